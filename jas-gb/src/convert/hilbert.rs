//! Hilbert-driven bases (Traverso, "Hilbert functions and the Buchberger algorithm", 1996). A basis
//! under a degree order gives the Hilbert series, which tells when a degree is complete.

use std::sync::Arc;

use jas_core::{PrimeField, Rationals, Result, RingFactory};
use jas_poly::{FreeModule, ModuleOrder, Terms};

use super::{direct, graded, move_all, moved, reordered};
use crate::grading::Grading;
use crate::hilbert_target::HilbertTarget;
use crate::lazard::Homogenization;
use crate::modular::{Images, TracedBasis, lift};
use crate::{Basis, Options};

/// The basis of generators that are homogeneous under these weights.
pub(super) fn homogeneous<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    weights: Vec<u64>,
) -> Result<Basis<R>> {
    let start = graded(module, &weights)?.with_degrees(module.degrees())?;
    let source = direct(&start, &move_all(module, generators, &start)?, &Options::new())?;
    match reordered(&source, module)? {
        Some(basis) => Ok(basis),
        None => {
            let mut basis = direct(module, generators, &driven(module, weights, &source)?)?;
            basis.proved &= source.is_proved();
            Ok(basis)
        }
    }
}

/// The homogenisation of what a basis generates, under the order that is wanted.
struct Homogenized<R: RingFactory> {
    extended: Homogenization<R>,
    weights: Vec<u64>,
    generators: Vec<Terms<R::Value>>,
    options: Options,
}

impl<R: RingFactory> Homogenized<R> {
    /// The order of `source` must compare degrees first, so that its elements generate it all.
    fn new(source: &Basis<R>, target: &FreeModule<R>) -> Result<Self> {
        let weights = source.module().ring().degree_weights();
        let extended = Homogenization::new(target, Some(&weights))?;
        let generators = extended.homogenize_all(&moved(source, target)?)?;
        let options = match target.order() {
            // Its components have degrees that the source knows nothing of.
            ModuleOrder::Schreyer(_) => Options::new(),
            _ => driven(&extended.module, [&weights[..], &[1]].concat(), source)?,
        };
        Ok(Self { extended, weights, generators, options })
    }
}

/// The basis in `target` of what `source`, under a degree order, generates.
pub(super) fn convert<R: RingFactory>(
    source: &Basis<R>,
    target: &FreeModule<R>,
) -> Result<Basis<R>> {
    let Homogenized { extended, generators, options, .. } = Homogenized::new(source, target)?;
    let basis = direct(&extended.module, &generators, &options)?;
    let values = extended.dehomogenize(basis.values(), &Options::new())?;
    Ok(Basis::assume(target, values, source.is_proved() && basis.is_proved()))
}

/// As [`convert`], but only the result is lifted, and not the larger homogeneous basis.
pub(super) fn convert_lifted(
    source: &Basis<Rationals>,
    target: &FreeModule<Rationals>,
) -> Result<Basis<Rationals>> {
    let Homogenized { extended, weights, generators, options } = Homogenized::new(source, target)?;
    let traced = TracedBasis::new(&extended.module, &generators).with_options(&options);
    let mut images = Dehomogenized { traced, target, weights };
    Ok(Basis::assume(
        target,
        lift(target.flat(), (&extended.module, &generators), &mut images)?,
        false,
    ))
}

struct Dehomogenized<'a> {
    traced: TracedBasis<'a>,
    target: &'a FreeModule<Rationals>,
    weights: Vec<u64>,
}

impl Dehomogenized<'_> {
    fn image(&self, basis: Option<Basis<PrimeField>>) -> Result<Option<Vec<Terms<u64>>>> {
        let Some(basis) = basis else { return Ok(None) };
        let ring = self.target.ring().with_coefficients(*basis.module().ring().coefficients())?;
        let extended = Homogenization::new(&self.target.over(&ring)?, Some(&self.weights))?;
        extended.dehomogenize(basis.values(), &Options::new()).map(Some)
    }
}

impl Images for Dehomogenized<'_> {
    fn learn(&mut self, field: PrimeField) -> Result<Option<Vec<Terms<u64>>>> {
        let basis = self.traced.learn(field)?;
        self.image(basis)
    }

    fn check(&mut self, field: PrimeField) -> Result<Option<Vec<Terms<u64>>>> {
        let basis = TracedBasis::check(&mut self.traced, field)?;
        self.image(basis)
    }

    fn replay(&self, field: PrimeField) -> Result<Option<Vec<Terms<u64>>>> {
        self.image(self.traced.replay(field)?)
    }
}

/// The options for homogeneous generators with the Hilbert series of the leading terms of `source`.
fn driven<R: RingFactory>(
    module: &FreeModule<R>,
    weights: Vec<u64>,
    source: &Basis<R>,
) -> Result<Options> {
    let leads = move_all(source.module(), &source.leading_values(), module)?;
    let leads: Vec<_> = leads.iter().map(|lead| module.flat().exponents(lead, 0)).collect();
    let grading = Grading::new(module, Some(&weights))?;
    let series = HilbertTarget::of(&grading, leads.iter().map(Vec::as_slice))?;
    Ok(Options { expected: Some(Arc::new(series)), ..Options::new().ecart(weights) })
}
