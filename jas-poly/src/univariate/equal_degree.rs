//! Factors of one degree over GF(q), and roots (Cantor and Zassenhaus, "A new algorithm for
//! factoring polynomials over finite fields", 1981).
//!
//! A trace is a constant modulo each factor (von zur Gathen and Shoup, "Computing Frobenius maps
//! and factoring polynomials", 1992). A character is 0 at about half of all constants, so a gcd
//! with the character of a trace splits the factors in two.

use jas_core::internal::{Arrange, random_for};
use jas_core::{Random, Result, context};

use super::distinct_degree::DistinctDegrees;
use super::{Dense, Modulus, Poly, Products};

impl<F: Products> Dense<'_, F> {
    /// The sorted irreducible factors of a monic squarefree polynomial that is not constant.
    #[inline(never)]
    pub fn factor_squarefree(&self, f: &[F::Elem]) -> Result<Vec<Poly<F>>> {
        if f.len() == 2 {
            return Ok(vec![f.to_vec()]);
        }
        self.equal_degrees(self.distinct_degrees(f)?)
    }

    /// The irreducible factors, sorted.
    #[inline(never)]
    pub(super) fn equal_degrees(&self, split: DistinctDegrees<F>) -> Result<Vec<Poly<F>>> {
        let mut random = random_for(&split.parts);
        let mut factors = Vec::new();
        for (degree, part) in split.parts {
            self.split_by_traces(part, degree, &split.frobenius, &mut factors, &mut random)?;
        }
        factors.arrange();
        Ok(factors)
    }

    /// Appends the factors of f, which all have this degree. `frobenius` is x^q modulo a multiple.
    fn split_by_traces(
        &self,
        f: Poly<F>,
        degree: usize,
        frobenius: &[F::Elem],
        factors: &mut Vec<Poly<F>>,
        random: &mut Random,
    ) -> Result<()> {
        let mut pending = vec![f];
        while let Some(f) = pending.pop() {
            if f.len() == degree + 1 {
                factors.push(f);
                continue;
            }
            let trace =
                if degree == 1 { self.x() } else { self.trace(&f, frobenius, degree, random)? };
            self.separate(f, degree, &trace, &mut pending, random)?;
        }
        Ok(())
    }

    /// a + a^q + ... + a^(q^(degree - 1)) modulo f for a random a, by doubling the number of terms.
    #[inline(never)]
    fn trace(
        &self,
        f: &[F::Elem],
        frobenius: &[F::Elem],
        degree: usize,
        random: &mut Random,
    ) -> Result<Poly<F>> {
        let modulus = Modulus::new(self.0, f.to_vec());
        let frobenius = modulus.reduce(frobenius.to_vec());
        let by_frobenius = modulus.composition(&frobenius, 2 * degree.count_ones() as usize - 2)?;
        let a = self.random(modulus.degree(), random);

        // With k terms in the sum, `power` is x^(q^k).
        let mut sum = a.clone();
        let mut power = frobenius;
        for bit in (0..degree.ilog2()).rev() {
            let is_last = bit == 0;
            let by_power = modulus.composition(&power, 2)?;
            sum = self.add(&sum, &by_power.apply(&sum)?);
            if !is_last {
                power = by_power.apply(&power)?;
            }

            if degree >> bit & 1 == 1 {
                sum = self.add(&a, &by_frobenius.apply(&sum)?);
                if !is_last {
                    power = by_frobenius.apply(&power)?;
                }
            }
        }
        Ok(sum)
    }

    /// Appends the parts of f, as far as the values of `trace` tell its factors of this degree apart.
    #[inline(never)]
    fn separate(
        &self,
        f: Poly<F>,
        degree: usize,
        trace: &[F::Elem],
        parts: &mut Vec<Poly<F>>,
        random: &mut Random,
    ) -> Result<()> {
        if f.len() == 1 {
            return Ok(());
        }
        let trace = self.rem_by_monic(trace, &f);
        if f.len() == degree + 1 || trace.len() < 2 {
            parts.push(f);
            return Ok(());
        }

        let modulus = Modulus::new(self.0, f);
        loop {
            context::check()?;
            let f = modulus.polynomial();
            let part = self.gcd(f, &self.character(&modulus, &trace, random)?)?;
            if 1 < part.len() && part.len() < f.len() {
                self.separate(self.quotient_by_monic(f, &part), degree, &trace, parts, random)?;
                return self.separate(part, degree, &trace, parts, random);
            }
        }
    }

    /// For odd q, (a + c)^((q - 1) / 2) - 1 with a random c. For even q, the trace of c · a to GF(2).
    #[inline(never)]
    fn character(
        &self,
        modulus: &Modulus<F>,
        a: &[F::Elem],
        random: &mut Random,
    ) -> Result<Poly<F>> {
        let field = self.0;
        if !self.has_characteristic_two() {
            let shifted = self.add(a, &[field.random(random)]);
            return Ok(self.sub(&modulus.pow(&shifted, &(&field.order() >> 1))?, &self.one()));
        }

        let scaled = self.scaled(a.to_vec(), &field.random_unit(random));
        let mut sum = scaled.clone();
        for _ in 1..field.degree() {
            sum = self.add(&scaled, &modulus.mul(&sum, &sum));
        }
        Ok(sum)
    }

    fn has_characteristic_two(&self) -> bool {
        self.0.characteristic() == 2.into()
    }

    /// The distinct monic linear factors of a monic polynomial that is not constant: those of
    /// gcd(f, x^q - x).
    #[inline(never)]
    pub(crate) fn linear_factors(&self, f: &[F::Elem]) -> Result<Vec<Poly<F>>> {
        if f.len() == 2 {
            return Ok(vec![f.to_vec()]);
        }
        let modulus = Modulus::new(self.0, f.to_vec());
        let x = self.x();

        let half_power = modulus.pow(&x, &(&self.0.order() >> 1))?;
        let mut frobenius = modulus.mul(&half_power, &half_power);
        if !self.has_characteristic_two() {
            frobenius = modulus.mul(&frobenius, &x);
        }
        let linear = self.gcd(f, &self.sub(&frobenius, &x))?;

        // For odd q the half power is a character, so the first and dearest split is free.
        let squares = self.gcd(&linear, &self.sub(&half_power, &self.one()))?;
        let others = self.quotient_by_monic(&linear, &squares);

        let mut random = random_for(&linear);
        let mut factors = Vec::new();
        self.separate(squares, 1, &x, &mut factors, &mut random)?;
        self.separate(others, 1, &x, &mut factors, &mut random)?;
        Ok(factors)
    }

    /// The distinct roots of a non-zero polynomial, sorted.
    #[inline(never)]
    pub fn roots(&self, f: &[F::Elem]) -> Result<Vec<F::Elem>> {
        let mut roots = Vec::new();
        if f.len() > 1 {
            for factor in self.linear_factors(&self.monic(f.to_vec())?)? {
                roots.push(self.0.neg(&factor[0]));
            }
        }
        roots.arrange();
        Ok(roots)
    }
}

#[cfg(test)]
mod tests {
    use jas_core::internal::Word;

    use super::*;

    #[test]
    fn the_roots_are_where_the_value_is_zero() -> Result<()> {
        let mut random = Random::new(0);
        for prime in [2, 3, 5, 101] {
            let dense = Dense(&Word::new(prime));
            for length in 0..30 {
                let f =
                    dense.mul(&dense.random(length, &mut random), &dense.random(4, &mut random));
                let zeros = (0..prime).filter(|point| dense.evaluate(&f, point) == 0);
                assert!(f.is_empty() || zeros.eq(dense.roots(&f)?), "{f:?} modulo {prime}");
            }
        }
        Ok(())
    }

    #[test]
    fn factors_of_one_degree_are_told_apart() -> Result<()> {
        let dense = Dense(&Word::new(2));
        let cubics = [vec![1, 0, 1, 1], vec![1, 1, 0, 1]];
        assert_eq!(dense.factor_squarefree(&dense.mul(&cubics[0], &cubics[1]))?, cubics);
        Ok(())
    }
}
