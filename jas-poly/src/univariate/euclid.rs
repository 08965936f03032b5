//! Euclid's algorithm over a finite field.
//!
//! For high degrees it takes quasi-linear time: the first half of the quotients depends only on
//! the upper half of the coefficients (Thull and Yap, "A unified approach to HGCD algorithms for
//! polynomials and integers", 1990).

use std::mem::{replace, swap, take};

use jas_core::internal::threshold;
use jas_core::{Result, context};

use super::{Dense, Poly, Products};

/// The half-gcd pays from this multiple of the length at which products become fast: on words,
/// where the plain step is one tight loop, and on wider elements. Measured at 64 and 254 bits.
const HALF_GCD_LENGTHS: [usize; 2] = [48, 12];

/// Within the half-gcd, shorter polynomials take one step at a time.
const BASE_LENGTH: usize = 128;

/// Two consecutive remainders, or a column of a matrix.
type Pair<F> = [Poly<F>; 2];

/// A product of steps, by its columns.
type Steps<F> = [Pair<F>; 2];

impl<F: Products> Dense<'_, F> {
    /// The monic greatest common divisor.
    #[inline(never)]
    pub fn gcd(&self, a: &[F::Elem], b: &[F::Elem]) -> Result<Poly<F>> {
        let mut upper = a.to_vec();
        let mut lower = b.to_vec();
        if upper.len() < lower.len() {
            swap(&mut upper, &mut lower);
        }

        let lengths = HALF_GCD_LENGTHS[usize::from(self.0.cost(&self.0.zero()) > 1)];
        while lower.len() / threshold(lengths, 2) > self.0.fast_length() {
            let rest = self.div_rem(&upper, &lower)?.1;
            let pair = [lower, rest];
            [upper, lower] = self.apply(&self.half_gcd(&pair, 0)?, &pair);
        }

        while lower.len() > 1 {
            if lower.len().is_multiple_of(64) {
                context::check()?;
            }
            upper = match upper.len() <= lower.len() + 1 {
                true => self.pseudo_remainder(upper, &lower),
                false => self.div_rem(&upper, &lower)?.1,
            };
            swap(&mut upper, &mut lower);
        }
        if lower.is_empty() { self.monic(upper) } else { Ok(self.one()) }
    }

    /// The remainder of lc(b)² · a, for the usual step with a linear quotient. It needs no inverse.
    #[inline(never)]
    fn pseudo_remainder(&self, mut a: Poly<F>, b: &[F::Elem]) -> Poly<F> {
        let field = self.0;
        let n = b.len();
        debug_assert!(n >= 2 && a.len() <= n + 1);
        a.resize(n + 1, field.zero());

        // The quotient is -(linear · x + constant).
        let lead = &b[n - 1];
        let scale = field.mul(lead, lead);
        let linear = field.neg(&field.mul(lead, &a[n]));
        let constant = field.sub(&field.mul(&a[n], &b[n - 2]), &field.mul(lead, &a[n - 1]));

        a.truncate(n - 1);
        a[0] = field.add(&field.mul(&scale, &a[0]), &field.mul(&constant, &b[0]));
        field.euclid_step(&mut a[1..], [&scale, &linear, &constant], b);
        self.trimmed(a)
    }

    /// The steps that take the pair, without its lowest `skipped` coefficients, to the remainders on
    /// either side of half its degree.
    fn half_gcd(&self, [a, b]: &Pair<F>, skipped: usize) -> Result<Steps<F>> {
        context::check()?;
        let mut pair = [a[skipped..].to_vec(), b[skipped.min(b.len())..].to_vec()];
        let mut steps = [[self.one(), Vec::new()], [Vec::new(), self.one()]];
        let half = pair[0].len() / 2;
        let is_long = pair[0].len() > threshold(BASE_LENGTH, 6);

        if is_long && pair[1].len() > half {
            steps = self.half_gcd(&pair, half)?;
            pair = self.apply(&steps, &pair);
        }

        while pair[1].len() > half {
            let (quotient, rest) = self.div_rem(&pair[0], &pair[1])?;
            pair = [take(&mut pair[1]), rest];
            for column in &mut steps {
                self.advance(column, &quotient);
            }

            if is_long && pair[1].len() > half {
                let later = self.half_gcd(&pair, (2 * half + 1).saturating_sub(pair[0].len()))?;
                return Ok([self.apply(&later, &steps[0]), self.apply(&later, &steps[1])]);
            }
        }
        Ok(steps)
    }

    /// One step with this quotient, on a pair of cofactors.
    #[inline(never)]
    fn advance(&self, [upper, lower]: &mut Pair<F>, quotient: &[F::Elem]) {
        let next = self.sub(upper, &self.mul(quotient, lower));
        *upper = replace(lower, next);
    }

    #[inline(never)]
    fn apply(&self, [left, right]: &Steps<F>, [a, b]: &Pair<F>) -> Pair<F> {
        let row = |i: usize| self.add(&self.mul(&left[i], a), &self.mul(&right[i], b));
        [row(0), row(1)]
    }

    /// The inverse of `a` modulo a polynomial that is not constant, if they are coprime.
    #[inline(never)]
    pub fn inverse_modulo(&self, a: &[F::Elem], modulus: &[F::Elem]) -> Result<Option<Poly<F>>> {
        let mut upper = modulus.to_vec();
        let mut lower = self.div_rem(a, modulus)?.1;
        let mut cofactors = [Vec::new(), self.one()];

        while lower.len() > 1 {
            if lower.len().is_multiple_of(64) {
                context::check()?;
            }
            let (quotient, rest) = self.div_rem(&upper, &lower)?;
            upper = replace(&mut lower, rest);
            self.advance(&mut cofactors, &quotient);
        }

        let Some(unit) = lower.first() else { return Ok(None) };
        Ok(Some(self.scaled(take(&mut cofactors[1]), &self.0.inverse(unit)?)))
    }

    /// Whether no factor is repeated.
    #[inline(never)]
    pub fn is_squarefree(&self, a: &[F::Elem]) -> Result<bool> {
        Ok(self.gcd(a, &self.derivative(a))?.len() == 1)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use jas_core::internal::{Tuning, Word};
    use jas_core::{Context, Random};

    use super::*;

    #[test]
    fn the_half_gcd_agrees_with_plain_steps() -> Result<()> {
        let eager = Arc::new(Tuning::eager()).apply(Context::new());
        let mut random = Random::new(0);

        // Modulo 2 many quotients are not linear.
        for prime in [2, 32003, u64::MAX - 58] {
            let dense = Dense(&Word::new(prime));
            let [g, a, b] = [20, 90, 70].map(|length| dense.random(length, &mut random));
            let [a, b] = [a, b].map(|f| dense.mul(&f, &g));

            let gcd = dense.gcd(&a, &b)?;
            assert!(dense.div_rem(&gcd, &g)?.1.is_empty());
            assert_eq!(eager.run(|| dense.gcd(&a, &b))?, gcd);
            assert_eq!(dense.inverse_modulo(&a, &b)?, None);
        }
        Ok(())
    }
}
