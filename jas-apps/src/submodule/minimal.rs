//! Minimal generators, by Nakayama's lemma: generators are minimal if they are linearly
//! independent modulo the submodule's product with the ideal of all variables.

use hashbrown::HashMap;
use jas_core::{Error, Result, RingFactory, context};
use jas_poly::PolyRing;

use super::{Submodule, Value, require_commutative};
use crate::Ideal;

/// For each value, whether it is independent of those before it; and the leading monomials of
/// their span.
fn echelon<R: RingFactory>(
    flat: &PolyRing<R>,
    values: Vec<Value<R>>,
) -> Result<(Vec<bool>, Vec<Vec<u64>>)> {
    let (mut pivots, mut independent) = (HashMap::<Vec<u64>, Value<R>>::new(), Vec::new());
    for mut value in values {
        while !value.is_empty()
            && let Some(pivot) = pivots.get(&flat.exponents(&value, 0))
        {
            context::check()?;
            let c =
                flat.coefficients().divide(&value.coefficients()[0], &pivot.coefficients()[0])?;
            value = flat.sub(&value, &flat.scale(&c, pivot)?)?;
        }
        independent.push(!value.is_empty());
        if !value.is_empty() {
            pivots.insert(flat.exponents(&value, 0), value);
        }
    }
    Ok((independent, pivots.into_keys().collect()))
}

impl<R: RingFactory> Submodule<R> {
    /// The same submodule with as few of its generators as will do, the earlier ones by
    /// preference. They must be homogeneous, or the order local. A module without degrees may
    /// have any under which they are.
    pub fn minimal_generators(&self) -> Result<Self> {
        let job = "finding minimal generators";
        self.require_field(job)?;
        require_commutative(self.ring(), job)?;
        let is_mixed = !self.ring().is_global() && !self.ring().is_local();
        let needed = if let Some(graded) = self.graded_copy()?.filter(|_| !is_mixed) {
            graded.needed_by_degree()?
        } else if self.ring().is_local() {
            self.needed_locally()?
        } else {
            return Err(Error::undefined(
                "minimal generators need homogeneous input under a global order, or a local order",
            ));
        };
        let values = self.values().iter().zip(needed).filter(|(_, needed)| *needed);
        let values = values.map(|(value, _)| value.clone()).collect();
        Ok(Self::from_parts(self.module().clone(), Some(values), self.known_basis().cloned()))
    }

    fn needed_by_degree(&self) -> Result<Vec<bool>> {
        let module = self.working()?.module();
        let values = super::transfer(module, self.module(), self.values())?;
        let weights = self.ring().degree_weights();
        let degree = |value| super::degree_range(module, &weights, value);
        // Multiples of the generators of the top degree can make no generator redundant.
        let top = values.iter().map(degree).max().flatten();
        let lower = values.iter().filter(|value| degree(value) < top).cloned().collect();
        let variables = Ideal::new(module.ring(), module.ring().variables())?;
        let multiples = Self::from_values(module, lower).product(&variables)?;
        Ok(echelon(module.flat(), multiples.basis()?.normal_forms(&values)?)?.0)
    }

    /// A generator is redundant where a syzygy has a unit, that is, a constant term.
    fn needed_locally(&self) -> Result<Vec<bool>> {
        let (syzygies, count) = (self.syzygies()?, self.values().len());
        let (module, variables) = (syzygies.module(), self.ring().variable_count());
        let constants = |value| {
            module.flat().remap(module.flat(), value, |old, new| {
                // Reversed, the last generator leads.
                new[variables..].copy_from_slice(module.slots(count - 1 - module.component(old)));
                old[..variables].iter().all(|&e| e == 0)
            })
        };
        let constants = syzygies.values().iter().map(constants).collect::<Result<_>>()?;
        let mut needed = vec![true; count];
        for monomial in echelon(module.flat(), constants)?.1 {
            needed[count - 1 - module.component(&monomial)] = false;
        }
        Ok(needed)
    }
}
