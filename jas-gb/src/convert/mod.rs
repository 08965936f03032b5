//! Changes of order: a basis under a degree order, converted to the order that is wanted.

mod dual;
mod fglm;
mod hilbert;
mod lifted;
mod points;
mod prime;
mod representation;
mod walk;
mod weights;

use jas_core::internal::Arrange;
use jas_core::internal::foreign_value;
use jas_core::{Error, Integer, Kind, PrimeField, QQ, Result, RingFactory};
use jas_poly::{DynRing, FreeModule, Order, Terms};
#[doc(hidden)]
pub use representation::{Parametrization, infinitely_many};

use crate::grading::Grading;
use crate::linear::Modulus;
use crate::monomial_ideal::MonomialIdeal;
use crate::route::{carry, carry_back, direct};
use crate::{Algorithm, Basis, Options};

/// Beyond this colength the basis is sparse, or out of reach of linear algebra anyway.
const FGLM_COLENGTH: u64 = 30_000;

/// The basis, unless the choice is free and the direct route is the better one.
pub(crate) fn basis<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    options: &Options,
) -> Result<Option<Basis<R>>> {
    let algorithm = options.algorithm;
    let automatic = algorithm == Algorithm::Automatic;
    match obstacle(module, options) {
        Some(_) if automatic => return Ok(None),
        Some(need) => return Err(Error::unable(format!("a change of order needs {need}"))),
        None if automatic && is_direct(module, generators)? => return Ok(None),
        None => {}
    }
    if automatic || algorithm == Algorithm::Hilbert {
        if options.expected.is_some() {
            return direct(module, generators, options).map(Some);
        }
        let weights = match &options.ecart {
            Some(given) if weights::is_homogeneous(module, generators, given)? => {
                Some(given.clone())
            }
            _ => weights::find(module, generators)?,
        };
        if let Some(weights) = weights {
            return hilbert::homogeneous(module, generators, weights).map(Some);
        }
    }
    let weights = Grading::new(module, options.ecart.as_deref())?.weights;
    let start = match algorithm {
        Algorithm::Walk => module.over(graded(module, &weights)?.ring())?,
        _ => graded(module, &weights)?,
    };
    let source = direct(&start, &move_all(module, generators, &start)?, &Options::new())?;
    if algorithm == Algorithm::Fglm {
        fglm::require_dimension_zero(&source)?;
    }
    if let Some(basis) = reordered(&source, module)? {
        return Ok(Some(basis));
    }
    let is_small = |colength| colength <= Integer::from(FGLM_COLENGTH);
    let algorithm = match algorithm {
        Algorithm::Automatic if fglm::colength(&source)?.is_some_and(is_small) => Algorithm::Fglm,
        Algorithm::Automatic => Algorithm::Hilbert,
        forced => forced,
    };
    convert(&source, module, algorithm).map(Some)
}

/// Converts by the algorithm named, in the fastest arithmetic for the field.
fn convert<R: RingFactory>(
    source: &Basis<R>,
    target: &FreeModule<R>,
    algorithm: Algorithm,
) -> Result<Basis<R>> {
    match target.ring().coefficients().kind() {
        Kind::WordPrime(prime) => {
            convert_over(PrimeField::new(prime)?, convert_words, source, target, algorithm)
        }
        Kind::Rationals => convert_over(QQ, lifted::convert, source, target, algorithm),
        _ => convert_exactly(source, target, algorithm),
    }
}

/// Converts over the concrete type of the field that `R` says it is.
fn convert_over<R: RingFactory, S: RingFactory>(
    concrete: S,
    convert: impl Fn(&Basis<S>, &FreeModule<S>, Algorithm) -> Result<Basis<S>>,
    source: &Basis<R>,
    target: &FreeModule<R>,
    algorithm: Algorithm,
) -> Result<Basis<R>> {
    let (module, values) = carry(source.module(), source.values(), concrete.clone())?;
    let goal = target.over(&target.ring().with_coefficients(concrete.clone())?)?;
    let basis = convert(&Basis::assume(&module, values, source.is_proved()), &goal, algorithm)?;
    let proved = basis.is_proved();
    Ok(Basis::assume(target, carry_back(target, &concrete, basis.into_values())?, proved))
}

fn convert_words(
    source: &Basis<PrimeField>,
    target: &FreeModule<PrimeField>,
    algorithm: Algorithm,
) -> Result<Basis<PrimeField>> {
    if algorithm == Algorithm::Fglm && Modulus::fits(target.ring().coefficients().prime()) {
        let values = prime::fglm(&prime::Staircase::new(source)?, source, target)?;
        return Ok(Basis::assume(target, values, source.is_proved()));
    }
    convert_exactly(source, target, algorithm)
}

/// Converts in the arithmetic of the field itself.
fn convert_exactly<R: RingFactory>(
    source: &Basis<R>,
    target: &FreeModule<R>,
    algorithm: Algorithm,
) -> Result<Basis<R>> {
    if R::IS_PRECOMPILED {
        let ring = DynRing::lower(target.ring().coefficients()).ok_or_else(foreign_value)?;
        return convert_over(ring, convert_exactly, source, target, algorithm);
    }
    match algorithm {
        Algorithm::Fglm => {
            Ok(Basis::assume(target, fglm::convert(source, target)?, source.is_proved()))
        }
        Algorithm::Walk => walk::convert(source, target),
        _ => hilbert::convert(source, target),
    }
}

/// What is missing for any change of order.
fn obstacle<R: RingFactory>(module: &FreeModule<R>, options: &Options) -> Option<&'static str> {
    let ring = module.ring();
    if !ring.coefficients().is_field() || options.pseudo {
        Some("division in a field of coefficients")
    } else if ring.has_relations() {
        Some("variables that commute")
    } else {
        (!ring.is_global()).then_some("a global order")
    }
}

/// Whether the order is a degree order, or the input is so near to a basis that one under a
/// degree order would be a detour. Binomials stay binomials under any order.
fn is_direct<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
) -> Result<bool> {
    let (flat, n) = (module.flat(), module.ring().variable_count());
    if module.ring().has_degree_order() || generators.iter().all(|value| value.len() <= 2) {
        return Ok(true);
    }
    let nonzero = || generators.iter().filter(|value| !value.is_empty());
    let leads: Vec<_> = nonzero().map(|value| flat.exponents(value, 0)).collect();
    let is_linear = |monomial: &[u64]| {
        monomial[..n].iter().try_fold(1u64, |left, &e| left.checked_sub(e)).is_some()
    };
    let are_coprime = (0..n).all(|v| leads.iter().filter(|lead| lead[v] > 0).count() <= 1);
    if are_coprime
        || nonzero().all(|value| flat.unpack(value).all(|(monomial, _)| is_linear(&monomial)))
        || leading_ideals(module, generators)?.iter().all(MonomialIdeal::has_finite_colength)
    {
        return Ok(true);
    }
    // The output of an earlier computation is monic and ascends.
    Ok(leads.len() > 2
        && nonzero().all(|value| flat.coefficients().is_one(&value.coefficients()[0]))
        && leads.is_sorted_by(|a, b| flat.compare_exponents(a, b).is_lt())
        && neighbours_agree(module, &nonzero().cloned().collect::<Vec<_>>(), &leads)?)
}

/// Whether the S-polynomials of neighbours among these monic values reduce to zero, as in a basis.
fn neighbours_agree<R: RingFactory>(
    module: &FreeModule<R>,
    values: &[Terms<R::Value>],
    leads: &[Vec<u64>],
) -> Result<bool> {
    let (flat, supposed) = (module.flat(), Basis::assume(module, values.to_vec(), false));
    let raised = |i: usize, other: usize| {
        let factor: Vec<_> =
            leads[other].iter().zip(&leads[i]).map(|(a, b)| a.saturating_sub(*b)).collect();
        flat.mul(&flat.collect([(factor, flat.coefficients().one_value())])?, &values[i])
    };
    for i in 1..values.len() {
        let overlap = leads[i - 1].iter().zip(&leads[i]).any(|(a, b)| *a.min(b) > 0);
        if overlap
            && module.component(&leads[i - 1]) == module.component(&leads[i])
            && !supposed.contains_all(&[flat.sub(&raised(i - 1, i)?, &raised(i, i - 1)?)?])?
        {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The module of the same rank whose order compares this degree first.
fn graded<R: RingFactory>(module: &FreeModule<R>, weights: &[u64]) -> Result<FreeModule<R>> {
    let ring = module.ring();
    // The variable that is least in the target stays least, which makes FGLM's matrix sparse.
    let order = descending_variables(module)
        .into_iter()
        .map(|v| (ring.variable_names()[v].clone(), weights[v]));
    FreeModule::new(&ring.with_order(Order::wdegrevlex(order))?, module.rank())
}

fn descending_variables<R: RingFactory>(module: &FreeModule<R>) -> Vec<usize> {
    let (ring, n) = (module.ring(), module.ring().variable_count());
    let monomial = |v: usize| (0..n).map(|i| u64::from(i == v)).collect::<Vec<_>>();
    let mut variables: Vec<usize> = (0..n).collect();
    variables.arrange_by(|&a, &b| ring.compare_exponents(&monomial(b), &monomial(a)));
    variables
}

/// For each component, the ideal of the leading monomials that lie in it.
fn leading_ideals<R: RingFactory>(
    module: &FreeModule<R>,
    values: &[Terms<R::Value>],
) -> Result<Vec<MonomialIdeal>> {
    let nonzero = values.iter().filter(|value| !value.is_empty());
    let leads: Vec<_> = nonzero.map(|value| module.flat().exponents(value, 0)).collect();
    Grading::new(module, None)?.ideals(leads.iter().map(Vec::as_slice))
}

fn move_all<R: RingFactory>(
    source: &FreeModule<R>,
    values: &[Terms<R::Value>],
    target: &FreeModule<R>,
) -> Result<Vec<Terms<R::Value>>> {
    values.iter().map(|value| target.remap(source, value, Some)).collect()
}

/// The elements of a basis under another order.
fn moved<R: RingFactory>(basis: &Basis<R>, target: &FreeModule<R>) -> Result<Vec<Terms<R::Value>>> {
    move_all(basis.module(), basis.values(), target)
}

/// The same basis under another order, if that chooses the same leading terms.
fn reordered<R: RingFactory>(basis: &Basis<R>, target: &FreeModule<R>) -> Result<Option<Basis<R>>> {
    let (module, flat) = (basis.module(), target.flat());
    let mut values = Vec::new();
    for (value, lead) in basis.values().iter().zip(basis.leading_values()) {
        let value = target.remap(module, value, Some)?;
        if flat.slice(&value, 0..1) != target.remap(module, &lead, Some)? {
            return Ok(None);
        }
        values.push(value);
    }
    values.arrange_by(|a, b| flat.compare_exponents(&flat.exponents(a, 0), &flat.exponents(b, 0)));
    Ok(Some(Basis::assume(target, values, basis.is_proved())))
}
