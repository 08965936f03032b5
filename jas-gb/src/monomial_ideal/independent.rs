//! Dimension and independent sets (Kredel and Weispfenning, "Computing dimension and independent
//! sets for polynomial ideals", 1988).
//!
//! A set of variables is independent if it holds the support of no generator. Its complement, a
//! cover, meets every support; the minimal covers are the minimal primes.

use jas_core::internal::Arrange;
use jas_core::{Result, context};

use super::{MonomialIdeal, connect, support};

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
        let mut free = vec![true; self.variables];
        for group in connected_groups(self.supports()?, self.variables) {
            let set = search(&group, self.variables, true)?.pop().unwrap_or_default();
            group.iter().flatten().for_each(|&v| free[v] = set.binary_search(&v).is_ok());
        }
        Ok(Some((0..self.variables).filter(|&v| free[v]).collect()))
    }

    /// All independent sets that are maximal under inclusion, the largest first.
    pub fn independent_sets(&self) -> Result<Vec<Vec<usize>>> {
        let mut sets = search(&self.supports()?, self.variables, false)?;
        sets.arrange_by(|a, b| (b.len(), b).cmp(&(a.len(), a)));
        Ok(sets)
    }

    /// The minimal supports, the smallest first.
    fn supports(&self) -> Result<Vec<Vec<usize>>> {
        let squarefree = self.generators.iter().map(|g| g.iter().map(|&e| e.min(1)).collect());
        let radical = Self::new(self.variables, squarefree)?;
        let mut supports: Vec<Vec<usize>> =
            radical.generators.iter().rev().map(|g| support(g).collect()).collect();
        supports.arrange_by_key(Vec::len);
        Ok(supports)
    }
}

fn connected_groups(supports: Vec<Vec<usize>>, variables: usize) -> Vec<Vec<Vec<usize>>> {
    let roots = connect(variables, supports.iter().map(|support| support.iter().copied()));
    let mut groups = vec![Vec::new(); variables];
    supports.into_iter().for_each(|support| groups[roots[support[0]]].push(support));
    groups.retain(|group| !group.is_empty());
    groups
}

/// The complements of the minimal covers, or with `least_only` of ever smaller covers.
fn search(supports: &[Vec<usize>], variables: usize, least_only: bool) -> Result<Vec<Vec<usize>>> {
    let mut search =
        Search { supports, states: vec![State::Open; variables], least_only, found: Vec::new() };
    search.extend(supports.iter().map(Vec::as_slice).collect())?;
    Ok(search.found)
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Open,
    Covering,
    Independent,
}

/// Branch and bound over the covers.
struct Search<'a> {
    supports: &'a [Vec<usize>],
    states: Vec<State>,
    least_only: bool,
    found: Vec<Vec<usize>>,
}

impl Search<'_> {
    fn those<'a>(&'a self, state: State, among: &'a [usize]) -> impl Iterator<Item = usize> {
        among.iter().copied().filter(move |&v| self.states[v] == state)
    }

    /// Tries each way to cover the supports that are still `unmet`.
    fn extend(&mut self, mut unmet: Vec<&[usize]>) -> Result<()> {
        let before = self.states.clone();
        // Each turn rules out one variable, or takes the last one that a support has left.
        while self.is_promising(&unmet) {
            context::check()?;
            let Some(tightest) = unmet.iter().min_by_key(|s| self.those(State::Open, s).count())
            else {
                self.record()?;
                break;
            };
            let open: Vec<usize> = self.those(State::Open, tightest).collect();
            let Some(&variable) = open.first() else { break };
            self.states[variable] = State::Covering;
            let rest = unmet.iter().copied().filter(|s| !s.contains(&variable)).collect();
            if open.len() == 1 {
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
        let mut marked = vec![false; self.states.len()];
        if !self.least_only {
            // In a minimal cover, each variable is the only one to meet some support.
            for support in self.supports {
                let mut meeting = self.those(State::Covering, support);
                if let (Some(only), None) = (meeting.next(), meeting.next()) {
                    marked[only] = true;
                }
            }
            return marked.iter().filter(|&&needed| needed).count() == covering;
        }
        let Some(best) = self.found.last() else { return true };
        // Disjoint supports need a variable each.
        let mut disjoint = 0;
        for support in unmet {
            if self.those(State::Open, support).all(|v| !marked[v]) {
                self.those(State::Open, support).for_each(|v| marked[v] = true);
                disjoint += 1;
            }
        }
        covering + disjoint + best.len() < self.states.len()
    }

    fn record(&mut self) -> Result<()> {
        let count = self.states.len();
        context::reserve((self.found.len() * (count + 3) * 8) as f64, "the independent sets")?;
        self.found.push((0..count).filter(|&v| self.states[v] != State::Covering).collect());
        Ok(())
    }
}
