//! Modules and polynomials without their coefficients, so that code on monomials is compiled once.

use jas_core::internal::Arrange;
use jas_core::{Presentation, Result, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{DynRing, FreeModule, Terms};

/// The prime of a skeleton's coefficients, which serve as [labels](crate::images) and for nothing else.
pub(crate) const LABEL_PRIME: u64 = (1 << 31) - 1;

/// A module of which only the monomials and their order count.
pub(crate) type Skeleton = FreeModule<DynRing>;

/// The monomials of a polynomial.
pub(crate) type Monomials = Terms<()>;

/// The exponents of a monomial of a flat ring.
pub(crate) type Exponents = Vec<u64>;

/// The same module, without the relations of a solvable ring.
pub(crate) fn skeleton<R: RingFactory>(module: &FreeModule<R>) -> Result<Skeleton> {
    static LABELS: std::sync::OnceLock<Result<DynRing>> = std::sync::OnceLock::new();
    let labels =
        LABELS.get_or_init(|| DynRing::from_presentation(&Presentation::modulo(LABEL_PRIME)));
    module.over(&module.ring().with_coefficients(labels.clone()?)?)
}

/// The monomials of a value of any module with this skeleton.
pub(crate) fn monomials<V>(skeleton: &Skeleton, value: &Terms<V>) -> Monomials {
    with_coefficients(skeleton, value, vec![(); value.len()])
}

pub(crate) fn all_monomials<V>(skeleton: &Skeleton, values: &[Terms<V>]) -> Vec<Monomials> {
    values.iter().map(|value| monomials(skeleton, value)).collect()
}

/// The same monomials with other coefficients, of which none may be zero.
pub(crate) fn with_coefficients<U, V>(
    skeleton: &Skeleton,
    value: &Terms<U>,
    coefficients: Vec<V>,
) -> Terms<V> {
    let flat = skeleton.flat();
    let layout = flat.layout_of(value);
    flat.from_keys(layout, flat.keys(value, layout).into_owned(), coefficients)
}

/// The leading monomials of the values that are not zero.
pub(crate) fn leads<R: RingFactory, V>(
    module: &FreeModule<R>,
    values: &[Terms<V>],
) -> Vec<Exponents> {
    let nonzero = values.iter().filter(|value| !value.is_empty());
    nonzero.map(|value| module.flat().exponents(value, 0)).collect()
}

/// Sorts non-zero values by ascending leading monomial.
pub(crate) fn sort_by_leads<R: RingFactory>(
    module: &FreeModule<R>,
    values: &mut [Terms<R::Value>],
) {
    let flat = module.flat();
    let layout = flat.common_layout(&*values);
    let lead = |value: &Terms<R::Value>| flat.keys(&flat.slice(value, 0..1), layout).into_owned();
    let mut keyed: Vec<_> = values
        .iter_mut()
        .map(|value| (lead(value), std::mem::replace(value, flat.zero_value())))
        .collect();

    keyed.arrange_by(|a, b| a.0.cmp(&b.0));
    values.iter_mut().zip(keyed).for_each(|(place, (_, value))| *place = value);
}

/// The monomial 1 in a component.
pub(crate) fn unit(skeleton: &Skeleton, component: usize) -> Exponents {
    [&vec![0; skeleton.ring().variable_count()], skeleton.slots(component)].concat()
}

/// The variables from the greatest to the least.
pub(crate) fn descending_variables(skeleton: &Skeleton) -> Vec<usize> {
    let ring = skeleton.ring();
    let count = ring.variable_count();
    let monomial =
        |variable: usize| (0..count).map(|v| u64::from(v == variable)).collect::<Vec<_>>();

    let mut variables: Vec<usize> = (0..count).collect();
    variables.arrange_by(|&a, &b| ring.compare_exponents(&monomial(b), &monomial(a)));
    variables
}

/// Whether exponents that were read are those of a monomial of the module.
pub(crate) fn is_monomial<R: RingFactory>(module: &FreeModule<R>, exponents: &[u64]) -> bool {
    let component = module.component(exponents);
    let slots = &exponents[module.ring().variable_count()..];
    component < module.rank() && module.slots(component) == slots
}
