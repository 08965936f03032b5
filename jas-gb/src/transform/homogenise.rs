//! Bases through homogenisation (Lazard, "Gröbner bases, Gaussian elimination and resolution of
//! systems of algebraic equations", 1983).

use jas_core::{Result, RingFactory};
use jas_poly::internal::packed::exponent_overflow;
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, ModuleOrder, Monomial, Order, Terms};

use crate::elements::Elements;
use crate::grading::Grading;
use crate::pairs::DivisorIndex;
use crate::problem::{Problem, Values, moved};
use crate::{Algorithm, Options};

/// A problem with one more variable, whose global order agrees with the original one on
/// homogeneous elements.
pub(crate) struct Homogenisation<R: RingFactory> {
    plain: FreeModule<R>,
    module: FreeModule<R>,
    generators: Values<R>,
    options: Options,
}

/// The degrees of the components that the order sees. It knows no column degrees.
fn shifts(order: &ModuleOrder, rank: usize, weights: &[u64]) -> Vec<i64> {
    let degree = |monomial: &Monomial| {
        let products =
            monomial.exponents().iter().zip(weights).map(|(e, w)| e.saturating_mul(*w) as i64);
        products.fold(0, i64::saturating_add)
    };
    let mut shifts = match order {
        ModuleOrder::Schreyer(monomials) => monomials.iter().map(degree).collect(),
        _ => Vec::new(),
    };
    shifts.resize(rank, 0);
    shifts
}

impl<R: RingFactory> Homogenisation<R> {
    #[inline(never)]
    pub(crate) fn new(problem: Problem<'_, R>) -> Result<Self> {
        let Problem { module: plain, generators, options } = problem;
        debug_assert!(!plain.ring().has_relations());
        let mut grading = Grading::new(plain, options.ecart.as_deref())?;
        grading.shifts = shifts(plain.order(), plain.rank(), &grading.weights);

        let weights = [&grading.weights[..], &[1]].concat();
        let row: Vec<i64> = weights.iter().map(|&weight| weight as i64).collect();
        let ring =
            plain.ring().with_fresh_variables("h", 1, |order, _| Order::weights(row) * order)?;
        let module = plain.over(&ring)?.with_degrees(grading.shifts.clone())?;

        let homogenised = |value| homogenised(plain, &grading, value, &module);
        let generators = generators.iter().map(homogenised).collect::<Result<_>>()?;
        let options = Options {
            algorithm: Algorithm::Automatic,
            ecart: options.homogenised_series.is_some().then_some(weights),
            expected: options.homogenised_series.clone(),
            homogenised_series: None,
            ..options.clone()
        };
        Ok(Self { plain: plain.clone(), module, generators, options })
    }

    pub(crate) fn problem(&self) -> Problem<'_, R> {
        Problem::new(&self.module, &self.generators, &self.options)
    }

    /// The basis that one of the homogenised problem gives. It is not reduced, and minimal only
    /// if it comes from F4.
    #[inline(never)]
    pub(crate) fn dehomogenised(&self, mut basis: Elements<R::Value>) -> Result<Values<R>> {
        if basis.as_compact().is_some() {
            let mut leads = basis.leads(&self.module);
            leads.iter_mut().for_each(|lead| lead[self.plain.ring().variable_count()] = 0);
            basis.retain(&are_minimal(&leads));
        }
        moved(&self.module, &basis.into_values(&self.module), &self.plain)
    }
}

fn homogenised<R: RingFactory>(
    plain: &FreeModule<R>,
    grading: &Grading,
    value: &Terms<R::Value>,
    target: &FreeModule<R>,
) -> Result<Terms<R::Value>> {
    let top = grading.top_degree(plain, value);
    let mut sum = target.flat().builder();
    plain.flat().for_each_term(value, |old, c| {
        let missing = u64::try_from(top - grading.degree(old)).map_err(|_| exponent_overflow())?;
        let slots = target.slots(plain.component(old));
        sum.push(&[&old[..grading.variables()], &[missing], slots].concat(), c.clone())
    })?;
    sum.finish()
}

/// For each monomial, whether no other divides it but a later copy.
fn are_minimal(leads: &[Vec<u64>]) -> Vec<bool> {
    let mut index = DivisorIndex::new(leads.first().map_or(0, Vec::len));
    leads.iter().for_each(|lead| _ = index.push(lead));

    let is_minimal = |(at, lead): (usize, &Vec<u64>)| {
        index.find_divisor(lead, 0, |other| other < at || leads[other] != *lead).is_none()
    };
    leads.iter().enumerate().map(is_minimal).collect()
}
