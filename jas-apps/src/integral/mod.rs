//! Dimension and primes over ZZ and ZZ/m.
//!
//! A prime of ZZ\[x\] meets ZZ in 0 or in some (p), and is then a prime over QQ or over GF(p). The
//! leading coefficients of a strong basis show which p can differ from QQ (Pfister, Sadiq and
//! Steidel, "An algorithm for primary decomposition in polynomial rings over the integers", 2011).

mod dimension;
mod factors;
mod primes;

use jas_core::{Integer, Presentation, Result, RingFactory};

use crate::Submodule;
use crate::submodule::{require_commutative, require_global};

impl<R: RingFactory> Submodule<R> {
    /// The number m if the coefficients are ZZ/m and no field; 0 for ZZ.
    pub(crate) fn integral_modulus(&self) -> Option<Integer> {
        let coefficients = self.ring().coefficients();
        if coefficients.is_field() {
            return None;
        }
        match Presentation::of(coefficients)? {
            Presentation::Integers => Some(Integer::ZERO),
            Presentation::Modulo(modulus) => Some(modulus),
            _ => None,
        }
    }

    fn require_plain_ring(&self, job: &str) -> Result<()> {
        let job = format!("{job} over {}", self.ring().coefficients());
        require_commutative(self.ring(), &job)?;
        require_global(self.ring(), &job)
    }
}
