//! The fields GF(p^n), by a search for an irreducible modulus.

use jas_core::{Error, Integer, Kind, Presentation, Result, RingFactory, context};

use crate::univariate::{Big, Dense, Field, Word};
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
        let is_prime_ring = matches!(Presentation::of(&prime_field), Some(Presentation::Modulo(_)));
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
            let modulus: Vec<Integer> = digits.iter().chain(&[1]).map(|&c| c.into()).collect();
            let found = match cover.coefficients().kind() {
                Kind::WordPrime(prime) => is_irreducible(&Word::new(prime), &modulus)?,
                _ => is_irreducible(&Big(cover.characteristic()), &modulus)?,
            };
            if found {
                let terms = modulus.iter().map(|c| cover.coefficients().integer_value(c));
                let modulus = cover.collect((0..).map(|power| [power]).zip(terms))?;
                return Self::assume(&cover, &modulus, true);
            }
        }
    }
}

/// Most candidates have a root at 0 or 1, which is quickly seen.
fn is_irreducible<F: Field>(field: &F, coefficients: &[Integer]) -> Result<bool> {
    let at_one = coefficients.iter().fold(Integer::ZERO, |sum, c| sum + c) % field.characteristic();
    if coefficients.len() > 2 && (coefficients[0].is_zero() || at_one.is_zero()) {
        return Ok(false);
    }
    Dense(field).is_irreducible(&Dense(field).lowered(coefficients))
}
