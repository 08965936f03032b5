//! The fields GF(p^n), by a search for an irreducible modulus.
//!
//! Candidates are tested as in Ben-Or, "Probabilistic algorithms in finite fields" (1981),
//! which discards most of them after a few steps.

use jas_core::portable::{Blueprint, blueprint};
use jas_core::{Error, ErrorKind, Integer, Result, RingFactory, context};

use crate::{Extension, PolyRing};

impl<R: RingFactory> Extension<R> {
    /// The field of this degree over a prime field, with a generator of this name.
    ///
    /// The modulus is always the same: the irreducible polynomial whose greatest coefficient,
    /// taken in `0..p`, is least, and among those the first in lexicographic order.
    ///
    /// ```
    /// use jas_core::PrimeField;
    /// use jas_poly::Extension;
    ///
    /// let field = Extension::finite_field(PrimeField::new(2)?, 8, "a")?;
    /// assert_eq!(field.to_string(), "GF(2)[a]/(a^8 + a^4 + a^3 + a + 1)");
    /// # Ok::<(), jas_core::Error>(())
    /// ```
    pub fn finite_field(prime_field: R, degree: usize, generator: &str) -> Result<Self> {
        let is_prime_ring = matches!(
            blueprint(&prime_field),
            Some(Blueprint::WordPrime(_) | Blueprint::Modular(_))
        );
        if !is_prime_ring || !prime_field.is_field() || degree == 0 {
            return Err(Error::input(format!(
                "a finite field needs GF(p) and a positive degree, not {prime_field} and {degree}"
            )));
        }
        context::reserve(256.0 * degree as f64, "this extension")?;
        let cover = PolyRing::new(prime_field, [generator])?;
        let (mut digits, mut greatest) = (vec![0u64; degree], 1);
        loop {
            context::check()?;
            match digits.iter().position(|&digit| digit < greatest) {
                Some(place) => {
                    digits[..place].fill(0);
                    digits[place] += 1;
                }
                None => (digits, greatest) = (vec![0; degree], greatest + 1),
            }
            if !digits.contains(&greatest) {
                continue;
            }
            let terms = digits.iter().chain(&[1]).zip(0..);
            let terms =
                terms.map(|(&c, power)| ([power], cover.coefficients().integer_value(&c.into())));
            let field = Self::assume(&cover, &cover.collect(terms)?, true)?;
            if field.has_no_small_factor()? {
                return Ok(field);
            }
        }
    }

    /// Whether s^(p^k) - s is a unit for each k up to half the degree.
    fn has_no_small_factor(&self) -> Result<bool> {
        let (prime, root) =
            (self.characteristic(), jas_core::RingElem::into_value(self.generator()));
        let mut power = root.clone();
        for _ in 0..self.degree() / 2 {
            power = self.big_power(&power, &prime)?;
            match self.inverse(&self.sub(&power, &root)?) {
                Err(error) if error.kind() == ErrorKind::Undefined => return Ok(false),
                other => other?,
            };
        }
        Ok(true)
    }

    fn big_power(&self, a: &Vec<R::Value>, n: &Integer) -> Result<Vec<R::Value>> {
        let (mut power, n) = (self.one_value(), n.to_bigint());
        for bit in (0..n.bits()).rev() {
            context::check()?;
            power = self.mul(&power, &power)?;
            if n.bit(bit) {
                power = self.mul(&power, a)?;
            }
        }
        Ok(power)
    }
}
