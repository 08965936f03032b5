//! Adds many members over a field, on several threads.
//!
//! A member changes the update of a later one only if it supersedes others, or if that one brings a
//! new bit. Both are rare. So the updates of a run are found side by side, and done again after a
//! member that supersedes. The pairs and their sequence are those of one member at a time.

use jas_core::internal::threshold;
use jas_core::{Result, context};

use super::{DivisorIndex, Pairs, Update};
use crate::kernels::vectorised;

/// A task has so many members, or more if they have fewer than so many candidates in all.
const MEMBERS_FOR_A_TASK: usize = 4;
const CANDIDATES_FOR_A_TASK: usize = 1 << 13;
/// A run has so many tasks for each thread.
const TASKS_FOR_A_THREAD: usize = 8;

/// A component, and the exponents of a leading monomial in it.
type Lead = (usize, Vec<u64>);

/// Makes something of a new member and its partners.
type Digest<'a, T> = &'a (dyn Fn(&DivisorIndex, usize, Vec<usize>) -> T + Sync);

impl Pairs {
    /// Adds members, and hands the digest of each to `take`, in turn and with its exponents. Those
    /// that they supersede are [retired](Self::retire).
    pub(crate) fn insert_all<T: Send>(
        &mut self,
        mut leads: &[Lead],
        digest: Digest<'_, T>,
        take: &mut dyn FnMut(&[u64], T),
    ) -> Result<()> {
        while let Some(((component, exponents), later)) = leads.split_first() {
            let first = self.register(exponents, *component);
            let candidates = self.minimal[*component].len();
            let at_once = threshold(MEMBERS_FOR_A_TASK.max(CANDIDATES_FOR_A_TASK / candidates), 1);

            let mut count = 1;
            for (component, exponents) in later.iter().take(further_members(at_once)) {
                if !self.leads.has_bits_for(exponents) {
                    break;
                }
                self.register(exponents, *component);
                count += 1;
            }

            let run = leads.split_off(..count).unwrap_or_default();
            self.update_run(first, run, at_once, digest, take)?;
        }
        Ok(())
    }

    /// For members that have the numbers from `first` on.
    fn update_run<T: Send>(
        &mut self,
        first: usize,
        run: &[Lead],
        at_once: usize,
        digest: Digest<'_, T>,
        take: &mut dyn FnMut(&[u64], T),
    ) -> Result<()> {
        let digested = |pairs: &Self, at: usize| {
            let Update { partners, superseded } = pairs.update_over_a_field(first + at, run[at].0);
            (digest(&pairs.leads, first + at, partners), superseded)
        };
        let task = |start: usize| {
            Ok(Vec::from_iter((start..run.len()).take(at_once).map(|at| digested(self, at))))
        };
        let mut ahead = match run.len() > at_once {
            true => context::parallel_map((0..run.len()).step_by(at_once), task)?,
            false => Vec::new(),
        }
        .into_iter()
        .flatten();

        let mut is_current = true;
        for (at, (component, exponents)) in run.iter().enumerate() {
            context::check()?;
            let found = ahead.next().filter(|_| is_current);
            let (digest, superseded) = found.unwrap_or_else(|| digested(self, at));
            take(exponents, digest);

            is_current &= superseded.is_empty();
            self.supersede(*component, &superseded);
            superseded.into_iter().for_each(|member| self.retire(member));
        }
        Ok(())
    }

    #[inline(never)]
    fn update_over_a_field(&self, new: usize, component: usize) -> Update {
        vectorised(
            #[inline(always)]
            || self.update(new, component, &()),
        )
    }
}

/// How many members may follow the first of a run.
fn further_members(for_a_task: usize) -> usize {
    match context::threads() {
        1 => 0,
        threads => threads * TASKS_FOR_A_THREAD * for_a_task - 1,
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use jas_core::internal::Tuning;
    use jas_core::{Context, Random};

    use super::*;

    #[test]
    fn threads_find_the_pairs_of_one_member_at_a_time() -> Result<()> {
        let mut random = Random::new(0);
        let mut draw =
            |side| (random.below(2) as usize, [(); 6].map(|()| random.below(side)).into());
        let leads: Vec<Lead> = (0..300).map(|at| draw(3 + at / 60)).collect();

        let mut alone = Pairs::new(6, 2, None);
        let updates: Vec<_> = leads.iter().map(|lead| alone.insert(&lead.1, lead.0, &())).collect();
        assert!(updates.iter().filter(|update| !update.superseded.is_empty()).count() > 10);

        let mut pairs = Pairs::new(6, 2, None);
        let mut found = Vec::new();
        Arc::new(Tuning::eager()).apply(Context::new().threads(3)).run(|| {
            pairs.insert_all(&leads, &|_, _, partners| partners, &mut |_, own| found.push(own))
        })?;
        assert!(found.iter().eq(updates.iter().map(|update| &update.partners)));
        assert!(pairs.minimal().eq(alone.minimal()));
        Ok(())
    }
}
