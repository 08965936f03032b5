//! Greatest common divisors of polynomials.

mod generic;

use jas_core::{Error, Gcd, Result, RingFactory};

use crate::PolyRing;
use crate::toolkit::Value;

impl<R: RingFactory> PolyRing<R> {
    pub(crate) fn has_gcds(&self) -> bool {
        let field = self.coefficients();
        self.is_commutative() && (field.is_field() || field.is_domain() && field.as_gcd().is_some())
    }
}

/// The divisor is monic over a field. Coefficients that are neither a field nor a domain with
/// greatest common divisors give an error.
impl<R: RingFactory> Gcd<Value<R>> for PolyRing<R> {
    fn gcd(&self, a: &Value<R>, b: &Value<R>) -> Result<Value<R>> {
        if !self.has_gcds() {
            return Err(Error::unable(format!("{self} has no greatest common divisors")));
        }
        if a.is_empty() || b.is_empty() || a == b {
            return self.normalized(if a.is_empty() { b } else { a });
        }
        if self.is_one(a) || self.is_one(b) {
            return Ok(self.one_value());
        }
        if a.len() == 1 || b.len() == 1 {
            return generic::common_term(self, a, b);
        }
        self.normalized(&generic::gcd(self, a, b)?)
    }
}
