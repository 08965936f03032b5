//! Bases through homogenisation (Lazard, "Gröbner bases, Gaussian elimination and resolution of
//! systems of algebraic equations", 1983).

use jas_core::internal::{Arrange, threshold};
use jas_core::{Error, Result, RingFactory};
use jas_poly::{FreeModule, ModuleOrder, Monomial, Order, Terms};

use crate::engine::{self, Divider, Goal};
use crate::grading::Grading;
use crate::{Algorithm, Basis, Options};

/// The size of Mora's work at which Lazard's method is first tried beside it.
const FIRST_TRIAL: u64 = 5000;

/// A module with one more variable, whose global order agrees with the original one on
/// homogeneous elements.
pub(crate) struct Homogenization<R: RingFactory> {
    plain: FreeModule<R>,
    pub(crate) module: FreeModule<R>,
    grading: Grading,
}

impl<R: RingFactory> Homogenization<R> {
    pub(crate) fn new(plain: &FreeModule<R>, ecart: Option<&[u64]>) -> Result<Self> {
        if plain.ring().has_relations() {
            return Err(Error::unable("homogenisation needs variables that commute"));
        }
        // The order must see the degree that is made equal, and it knows no column degrees.
        let shift = |monomial: &Monomial, weights: &[u64]| {
            monomial
                .exponents()
                .iter()
                .zip(weights)
                .map(|(e, w)| e.saturating_mul(*w) as i64)
                .fold(0, i64::saturating_add)
        };
        let weights = Grading::new(plain, ecart)?.weights;
        let shifts = match plain.order() {
            ModuleOrder::Schreyer(monomials) => monomials
                .iter()
                .map(|m| shift(m, &weights))
                .chain(std::iter::repeat(0))
                .take(plain.rank())
                .collect(),
            _ => vec![0; plain.rank()],
        };
        let row: Vec<i64> = weights.iter().map(|&w| w as i64).chain([1]).collect();
        let ring =
            plain.ring().with_fresh_variables("h", 1, |order, _| Order::weights(row) * order)?;
        let grading = Grading::new(&plain.with_degrees(shifts.clone())?, ecart)?;
        Ok(Self { plain: plain.clone(), module: plain.over(&ring)?.with_degrees(shifts)?, grading })
    }

    fn homogenize(&self, value: &Terms<R::Value>) -> Result<Terms<R::Value>> {
        let (flat, n) = (self.plain.flat(), self.grading.variables());
        let top = flat
            .unpack(value)
            .map(|(exponents, _)| self.grading.degree(&exponents))
            .max()
            .unwrap_or(0);
        let mut sum = self.module.flat().builder();
        flat.for_each_term(value, |old, c| {
            let missing = u64::try_from(top - self.grading.degree(old))
                .map_err(|_| jas_poly::packed::exponent_overflow())?;
            sum.push(
                &[&old[..n], &[missing], self.module.slots(self.plain.component(old))].concat(),
                c.clone(),
            )
        })?;
        sum.finish()
    }

    pub(crate) fn homogenize_all(
        &self,
        values: &[Terms<R::Value>],
    ) -> Result<Vec<Terms<R::Value>>> {
        values.iter().map(|value| self.homogenize(value)).collect()
    }

    /// The minimal basis that a basis of the homogenised generators gives.
    #[inline(never)]
    pub(crate) fn dehomogenize(
        &self,
        basis: &[Terms<R::Value>],
        options: &Options,
    ) -> Result<Vec<Terms<R::Value>>> {
        let values = basis.iter().map(|value| self.plain.remap(&self.module, value, Some));
        minimize(&self.plain, values.collect::<Result<_>>()?, options)
    }
}

/// The minimal basis within a basis, with reduced tails. Cofactors, if any, follow along.
pub(crate) fn minimize<R: RingFactory>(
    module: &FreeModule<R>,
    mut basis: Vec<Terms<R::Value>>,
    options: &Options,
) -> Result<Vec<Terms<R::Value>>> {
    let flat = module.flat();
    let lead = |value: &Terms<R::Value>| flat.exponents(value, 0);
    // Divisors come before their multiples.
    basis.arrange_by_key(|value| (Monomial::from(lead(value)).degree(), value.len()));
    let mut kept: Vec<(Divider<R>, Terms<R::Value>)> = Vec::new();
    for value in basis {
        if !kept.iter().any(|(divider, _)| divider.reduces_lead(&value)) {
            let divider = Divider::new(module, &[flat.slice(&value, 0..1)], false, options)?;
            kept.retain(|(_, other)| !divider.reduces_lead(other));
            kept.push((divider, value));
        }
    }
    let mut kept: Vec<_> = kept.into_iter().map(|(_, value)| value).collect();
    kept.arrange_by(|a, b| flat.compare_exponents(&lead(a), &lead(b)));
    Divider::new(module, &kept, options.cofactors, options)?.with_reduced_tails()
}

pub(crate) fn basis<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    options: &Options,
) -> Result<Basis<R>> {
    let homogeneous = Homogenization::new(module, options.ecart.as_deref())?;
    let generators = homogeneous.homogenize_all(generators)?;
    let inner =
        Options { algorithm: Algorithm::Automatic, ecart: None, expected: None, ..options.clone() };
    let basis = Basis::compute(&homogeneous.module, &generators, &inner)?;
    Ok(Basis::assume(module, homogeneous.dehomogenize(basis.values(), options)?, basis.is_proved()))
}

/// The basis from the generic engine, unless that passes this size on the way.
pub(crate) fn by_engine<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    options: &Options,
    goal: Goal,
    most: u64,
) -> Result<Option<Vec<Terms<R::Value>>>> {
    let homogeneous = Homogenization::new(module, options.ecart.as_deref())?;
    let (generators, mut is_cut) = (homogeneous.homogenize_all(generators)?, false);
    let inner = Options { ecart: None, expected: None, ..options.clone() };
    let mut cut = |size| {
        is_cut = size > most;
        Ok(is_cut.then(Vec::new))
    };
    let basis = engine::complete_beside(&homogeneous.module, &generators, &inner, goal, &mut cut)?;
    (!is_cut).then(|| homogeneous.dehomogenize(&basis, options)).transpose()
}

/// Mora's algorithm may go on for hours where Lazard's takes a moment, and the other way round. So
/// each time that Mora's work has tripled, Lazard's method gets a tenth as much.
pub(crate) fn beside_mora<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    options: &Options,
    goal: Goal,
) -> Result<Vec<Terms<R::Value>>> {
    let mut due = threshold(FIRST_TRIAL, 10);
    engine::complete_beside(module, generators, options, goal, &mut |size| {
        if size < due {
            return Ok(None);
        }
        due = 3 * size;
        by_engine(module, generators, options, goal, size / 10)
    })
}
