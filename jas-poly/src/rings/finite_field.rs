//! The fields GF(p^n), by a search for an irreducible modulus.

use jas_core::internal::Word;
use jas_core::{Coordinates, Error, Integer, Presentation, Result, RingFactory, context};

use crate::fields::General;
use crate::univariate::{Dense, Products};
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
        let modulus = first_irreducible(&cover.characteristic(), degree)?;
        let modulus = Coordinates::dense(modulus).value_in(&cover)?;
        Self::assume(&cover, &modulus, true)
    }
}

/// The coefficients of the modulus, from the constant one up.
fn first_irreducible(prime: &Integer, degree: usize) -> Result<Vec<Integer>> {
    // The coefficients count up to `greatest`, and then start again with a higher one.
    let mut digits = vec![0u64; degree];
    let mut greatest = 1;
    loop {
        context::check()?;
        let place = digits.iter().position(|&digit| digit < greatest);
        digits[..place.unwrap_or(degree)].fill(0);
        match place {
            Some(place) => digits[place] += 1,
            None => greatest += 1,
        }
        if !digits.contains(&greatest) {
            continue;
        }

        let modulus: Vec<Integer> = digits.iter().chain(&[1]).map(|&c| c.into()).collect();
        let found = match prime.to_u64() {
            Some(prime) => is_irreducible(&Word::new(prime), &modulus)?,
            None => is_irreducible(&General::modulo(prime), &modulus)?,
        };
        if found {
            return Ok(modulus);
        }
    }
}

/// Most candidates have a root at 0 or 1, which is quickly seen.
fn is_irreducible<F: Products>(field: &F, coefficients: &[Integer]) -> Result<bool> {
    let dense = Dense(field);
    let f = dense.lowered(coefficients);
    let has_root = field.is_zero(&f[0]) || field.is_zero(&dense.evaluate(&f, &field.one()));
    Ok(f.len() == 2 || !has_root && dense.is_irreducible(&f)?)
}
