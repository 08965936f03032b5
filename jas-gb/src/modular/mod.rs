//! Results over the rationals from their images modulo many primes.

mod certify;
mod denominator;
mod fractions;
mod lift;
mod reconstruct;

use jas_core::{ErrorKind, PrimeField, Rational, Rationals, Result, context};
use jas_poly::{FreeModule, Terms};
pub(crate) use lift::{Images, lift};

use crate::f4::{self, Trace};
use crate::record::Generators;
use crate::{Basis, Options, route};

/// The bases modulo primes of one rational system.
pub(crate) struct TracedBasis<'a> {
    module: &'a FreeModule<Rationals>,
    generators: &'a [Terms<Rational>],
    options: Options,
    trace: Option<Trace>,
    /// Whether a whole run has succeeded at some prime.
    has_run: bool,
}

impl<'a> TracedBasis<'a> {
    pub(crate) fn new(
        module: &'a FreeModule<Rationals>,
        generators: &'a [Terms<Rational>],
    ) -> Self {
        Self { module, generators, options: Options::new(), trace: None, has_run: false }
    }

    /// Takes the ecart vector and the Hilbert series from these options.
    pub(crate) fn with_options(self, options: &Options) -> Self {
        Self { options: options.clone(), ..self }
    }

    /// The system modulo a prime, unless that divides a denominator or a leading coefficient.
    fn system(&self, field: PrimeField) -> Result<Option<Generators<PrimeField>>> {
        let mut leads =
            self.generators.iter().filter_map(|generator| generator.coefficients().first());
        if leads.any(|c| c.numerator().residue(field.prime()) == 0) {
            return Ok(None);
        }
        // The input is sound over the rationals, so only the prime can make its image fail.
        match route::carry(self.module, self.generators, field) {
            Err(error) if matches!(error.kind(), ErrorKind::Undefined | ErrorKind::Input) => {
                Ok(None)
            }
            image => image.map(Some),
        }
    }

    fn run(
        &self,
        field: PrimeField,
        learn: bool,
    ) -> Result<Option<(Basis<PrimeField>, Option<Trace>)>> {
        let Some((module, generators)) = self.system(field)? else { return Ok(None) };
        if module.ring().has_relations() {
            return Ok(Some((route::direct(&module, &generators, &self.options)?, None)));
        }
        match f4::compute(&module, &generators, &self.options, learn) {
            // Modulo an unlucky prime the series is another.
            Err(error) if self.has_run && error.kind() == ErrorKind::Input => Ok(None),
            computed => {
                computed.map(|c| Some((Basis::compact(&module, c.basis, c.proved), c.trace)))
            }
        }
    }

    /// A whole run, whose trace [`Self::replay`] follows from now on.
    pub(crate) fn learn(&mut self, field: PrimeField) -> Result<Option<Basis<PrimeField>>> {
        self.trace = None;
        Ok(self.run(field, true)?.map(|(basis, trace)| {
            (self.trace, self.has_run) = (trace, true);
            basis
        }))
    }

    /// A whole run that owes nothing to the trace, and is faster than learning. It ends the replays.
    pub(crate) fn check(&mut self, field: PrimeField) -> Result<Option<Basis<PrimeField>>> {
        self.trace = None;
        Ok(self.run(field, false)?.map(|(basis, _)| basis))
    }

    /// A run along the trace. A solvable algebra has none, and takes a whole run.
    pub(crate) fn replay(&self, field: PrimeField) -> Result<Option<Basis<PrimeField>>> {
        if self.module.ring().has_relations() {
            return Ok(self.run(field, false)?.map(|(basis, _)| basis));
        }
        let (Some(trace), Some((module, generators))) = (&self.trace, self.system(field)?) else {
            return Ok(None);
        };
        Ok(f4::replay(trace, &module, &generators)?
            .map(|basis| Basis::compact(&module, basis, false)))
    }
}

impl Images for TracedBasis<'_> {
    fn learn(&mut self, field: PrimeField) -> Result<Option<Vec<Terms<u64>>>> {
        Ok(TracedBasis::learn(self, field)?.map(Basis::into_values))
    }

    fn check(&mut self, field: PrimeField) -> Result<Option<Vec<Terms<u64>>>> {
        Ok(TracedBasis::check(self, field)?.map(Basis::into_values))
    }

    fn replay(&self, field: PrimeField) -> Result<Option<Vec<Terms<u64>>>> {
        Ok(TracedBasis::replay(self, field)?.map(Basis::into_values))
    }
}

/// The reduced basis under a global order, and whether it is proved.
pub(crate) fn basis(
    module: &FreeModule<Rationals>,
    generators: &[Terms<Rational>],
    options: &Options,
) -> Result<(Vec<Terms<Rational>>, bool)> {
    if context::certifying() {
        return Ok((certify::basis(module, generators, options)?, true));
    }
    Ok((
        lift(
            module.flat(),
            (module, generators),
            &mut TracedBasis::new(module, generators).with_options(options),
        )?,
        false,
    ))
}
