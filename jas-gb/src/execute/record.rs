//! The plan that records cofactors.

use jas_core::internal::{Meter, sharing};
use jas_core::{Presentation, Result, RingFactory};
use jas_poly::DynRing;

use super::{Executor, Found};
use crate::Options;
use crate::elements::Elements;
use crate::images::modulo_prime;
use crate::options::Goal;
use crate::plan::{Plan, Rows, Sugar};
use crate::problem::Problem;
use crate::transform::Record;

/// A trial decides only the speed, so its prime need not be random.
const TRIAL_PRIME: u64 = (1 << 31) - 1;
/// Sugar must take at most one part in so many of the work without it.
const LEAST_GAIN: u64 = 2;

impl Executor<'_> {
    pub(super) fn record<R: RingFactory>(
        &mut self,
        inner: &Plan,
        sugar: Sugar,
        problem: Problem<'_, R>,
    ) -> Found<R> {
        let record = Record::new(problem.module, problem.generators, 0)?;
        let mut tagged = record.tag_all(problem.generators)?;
        tagged.retain(|value| !record.is_syzygy(value));

        // Weights make F4 go by sugar.
        let plain =
            Options { expected: None, goal: Goal::RecordedBasis, ..problem.options.clone() };
        let mut weighted = plain.clone();
        weighted.ecart.get_or_insert_with(|| problem.module.ring().degree_weights());

        let recorded = Problem::new(&record.module, &tagged, &plain);
        let is_by_sugar = match sugar {
            Sugar::OnTrial => sharing::from_first(|| sugar_pays(recorded, &weighted))?,
            _ => sugar == Sugar::Yes,
        };
        let options = if is_by_sugar { &weighted } else { &plain };

        let found = self.basis(inner, Problem { options, ..recorded })?;
        let mut values = found.into_values(&record.module);
        values.retain(|value| !record.is_syzygy(value));
        Ok(Elements::Values(values))
    }
}

/// Whether a problem over the rationals takes far less work modulo a prime with these options.
fn sugar_pays<R: RingFactory>(problem: Problem<'_, R>, weighted: &Options) -> Result<bool> {
    let field = DynRing::from_presentation(&Presentation::modulo(TRIAL_PRIME))?;
    let Some((module, generators)) = modulo_prime(&field, problem.module, problem.generators)?
    else {
        return Ok(false);
    };
    let run = |options| {
        let problem = Problem::new(&module, &generators, options);
        sharing::without_checkpoint(|| Executor::default().f4(Rows::Digits, problem)).map(drop)
    };

    let plain = Meter::new(u64::MAX);
    plain.run(|| run(problem.options))?;
    Ok(Meter::within(plain.spent() / LEAST_GAIN, || run(weighted))?.is_some())
}
