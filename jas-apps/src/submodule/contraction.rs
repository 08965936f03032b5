//! From a localised ring back to the polynomial ring.
//!
//! Localising drops the primary components whose primes hold a unit, and keeps the others (Atiyah
//! and Macdonald, "Introduction to Commutative Algebra", 4.9).

use jas_core::{Error, ErrorKind, Result, RingElem, RingFactory};
use jas_gb::internal::prelude::*;
use jas_poly::internal::packed::exponent_overflow;

use super::{Submodule, Value, require_commutative, transfer};

impl<R: RingFactory> Submodule<R> {
    /// All vectors of polynomials that lie in this, under the [working](Self::working) order.
    pub(super) fn contraction(&self, job: &str) -> Result<Self> {
        require_commutative(self.ring(), job)?;
        let working = self.working()?;
        if self.ring().is_local() && self.ring().coefficients().is_field() {
            // Every component of a graded submodule passes through the origin.
            if self.graded_copy()?.is_some() {
                return Ok(working.clone());
            }
            if self.colength()?.is_some() {
                let powers = transfer(working.module(), self.module(), &self.pure_powers()?)?;
                return working.sum(&Self::from_values(working.module(), powers));
            }
        }

        let components = self.primary_decomposition().map_err(|error| match error.kind() {
            ErrorKind::Unable => Error::unable(format!("{job} needs a decomposition: {error}")),
            _ => error,
        })?;
        let mut contraction = Self::whole(working.module())?;
        for component in components {
            contraction = contraction.intersection(component.primary().working()?)?;
        }
        Ok(contraction)
    }

    /// Elements xᵏ·e for all variables and basis vectors, which a finite local quotient has. They
    /// cut off the zeros away from the origin.
    fn pure_powers(&self) -> Result<Vec<Value<R>>> {
        let mut powers = Vec::new();
        for component in 0..self.module().rank() {
            for variable in self.ring().variables() {
                let mut exponent = 1u64;
                loop {
                    let power =
                        self.module().join([(component, variable.pow(exponent)?.value())])?;
                    if self.contains_values(std::slice::from_ref(&power))? {
                        powers.push(power);
                        break;
                    }
                    exponent = exponent.checked_mul(2).ok_or_else(exponent_overflow)?;
                }
            }
        }
        Ok(powers)
    }
}
