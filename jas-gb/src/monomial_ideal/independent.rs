//! Dimension and independent sets (Kredel and Weispfenning, "Computing dimension and independent
//! sets for polynomial ideals", 1988).
//!
//! A set of variables is independent if it holds the support of no generator. Its complement, a
//! cover, meets every support; the minimal covers are the minimal primes.

use jas_core::internal::Arrange;
use jas_core::{Result, context};

use super::connected::representatives;
use super::{MonomialIdeal, support};

impl MonomialIdeal {
    /// The Krull dimension of the quotient; `None` for the unit ideal.
    pub fn dimension(&self) -> Result<Option<usize>> {
        Ok(self.largest_independent_set()?.map(|set| set.len()))
    }

    /// An independent set with as many variables as the dimension, ascending, with a liking for
    /// the last variables; `None` for the unit ideal.
    pub fn largest_independent_set(&self) -> Result<Option<Vec<usize>>> {
        if self.has_finite_colength() {
            return Ok((!self.is_unit()).then(Vec::new));
        }

        // Groups of generators with no variable in common are covered one by one.
        let mut is_independent = vec![true; self.variables];
        for group in connected_groups(self.supports()?, self.variables) {
            let largest =
                Search::run(&group, self.variables, Goal::Least)?.pop().unwrap_or_default();
            for &variable in group.iter().flatten() {
                is_independent[variable] = largest.binary_search(&variable).is_ok();
            }
        }
        Ok(Some((0..self.variables).filter(|&variable| is_independent[variable]).collect()))
    }

    /// All independent sets that are maximal under inclusion, the largest first.
    pub fn independent_sets(&self) -> Result<Vec<Vec<usize>>> {
        let mut sets = Search::run(&self.supports()?, self.variables, Goal::AllMinimal)?;
        sets.arrange_by(|a, b| (b.len(), b).cmp(&(a.len(), a)));
        Ok(sets)
    }

    /// The minimal supports, the smallest first.
    fn supports(&self) -> Result<Vec<Vec<usize>>> {
        let squarefree =
            |generator: &Vec<u64>| generator.iter().map(|&exponent| exponent.min(1)).collect();
        let radical = Self::new(self.variables, self.generators.iter().map(squarefree))?;

        let descending = radical.generators.iter().rev();
        let mut supports: Vec<Vec<usize>> =
            descending.map(|generator| support(generator).collect()).collect();
        supports.arrange_by_key(Vec::len);
        Ok(supports)
    }
}

/// Sorts supports, none of which is empty, into groups with no variable in common.
fn connected_groups(supports: Vec<Vec<usize>>, variables: usize) -> Vec<Vec<Vec<usize>>> {
    let classes =
        representatives(variables, supports.iter().map(|support| support.iter().copied()));

    let mut groups = vec![Vec::new(); variables];
    for support in supports {
        groups[classes[support[0]]].push(support);
    }
    groups.retain(|group| !group.is_empty());
    groups
}

/// Which covers a search is after.
#[derive(Clone, Copy)]
enum Goal {
    AllMinimal,
    /// Ever smaller ones, of which the last has the least size.
    Least,
}

/// What a branch of the search has decided about a variable.
#[derive(Clone, Copy, PartialEq)]
enum State {
    Open,
    Covering,
    Independent,
}

/// Branch and bound over the covers.
struct Search<'a> {
    supports: &'a [Vec<usize>],
    goal: Goal,
    states: Vec<State>,
    /// The complements of the covers so far.
    found: Vec<Vec<usize>>,
}

impl Search<'_> {
    /// The complements of the covers that `goal` names.
    fn run(supports: &[Vec<usize>], variables: usize, goal: Goal) -> Result<Vec<Vec<usize>>> {
        let mut search =
            Search { supports, goal, states: vec![State::Open; variables], found: Vec::new() };
        search.extend(supports.iter().map(Vec::as_slice).collect())?;
        Ok(search.found)
    }

    /// The variables of a support that are in this state.
    fn those<'a>(&'a self, state: State, support: &'a [usize]) -> impl Iterator<Item = usize> {
        support.iter().copied().filter(move |&variable| self.states[variable] == state)
    }

    /// Tries each way to cover the supports that are still `unmet`.
    fn extend(&mut self, mut unmet: Vec<&[usize]>) -> Result<()> {
        let before = self.states.clone();

        while self.is_promising(&unmet) {
            context::check()?;
            let choices = |support: &&&[usize]| self.those(State::Open, support).count();
            let Some(tightest) = unmet.iter().min_by_key(choices) else {
                self.record()?;
                break;
            };
            let open: Vec<usize> = self.those(State::Open, tightest).collect();
            let Some(&variable) = open.first() else { break };

            self.states[variable] = State::Covering;
            let rest =
                unmet.iter().copied().filter(|support| !support.contains(&variable)).collect();
            if open.len() == 1 {
                // The support leaves no choice, so nothing branches.
                unmet = rest;
            } else {
                self.extend(rest)?;
                self.states[variable] = State::Independent;
            }
        }

        self.states = before;
        Ok(())
    }

    fn is_promising(&self, unmet: &[&[usize]]) -> bool {
        let covering = self.states.iter().filter(|&&state| state == State::Covering).count();
        match (self.goal, self.found.last()) {
            (Goal::AllMinimal, _) => self.count_indispensable() == covering,
            (Goal::Least, None) => true,
            (Goal::Least, Some(best)) => {
                covering + self.count_disjoint(unmet) < self.states.len() - best.len()
            }
        }
    }

    /// The covering variables that are the only one to meet some support. In a minimal cover, and
    /// in each part of it, all are.
    fn count_indispensable(&self) -> usize {
        let mut is_indispensable = vec![false; self.states.len()];
        for support in self.supports {
            let mut meeting = self.those(State::Covering, support);
            if let Some(only) = meeting.next()
                && meeting.next().is_none()
            {
                is_indispensable[only] = true;
            }
        }
        is_indispensable.into_iter().filter(|&is| is).count()
    }

    /// The size of a greedy set of supports without a common open variable. They need one each.
    fn count_disjoint(&self, unmet: &[&[usize]]) -> usize {
        let mut is_taken = vec![false; self.states.len()];
        let mut count = 0;
        for support in unmet {
            if self.those(State::Open, support).all(|variable| !is_taken[variable]) {
                self.those(State::Open, support).for_each(|variable| is_taken[variable] = true);
                count += 1;
            }
        }
        count
    }

    fn record(&mut self) -> Result<()> {
        let variables = self.states.len();
        let set_bytes = size_of::<Vec<usize>>() + variables * size_of::<usize>();
        context::reserve((self.found.len() * set_bytes) as f64, "the independent sets")?;

        let set = (0..variables).filter(|&variable| self.states[variable] != State::Covering);
        self.found.push(set.collect());
        Ok(())
    }
}
