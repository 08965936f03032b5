//! Euclid's algorithm in quasi-linear time: the first half of the quotients depends only on the
//! upper half of the coefficients (Thull and Yap, "A unified approach to HGCD algorithms for
//! polynomials and integers", 1990).

use jas_core::internal::threshold;
use jas_core::{Result, context};

use super::dense::Poly;
use super::{Dense, Field};

/// Below this length, steps are taken one at a time.
const BASE_LENGTH: usize = 128;

type Pair<F> = [Poly<F>; 2];

impl<F: Field> Dense<'_, F> {
    /// The consecutive remainders on either side of half the degree of the first, longer one.
    pub(super) fn halve(&self, pair: Pair<F>) -> Result<Pair<F>> {
        Ok(self.apply(&self.half_gcd(pair.clone())?, &pair))
    }

    /// The matrix, given by its columns, times a column.
    fn apply(&self, [left, right]: &[Pair<F>; 2], [a, b]: &Pair<F>) -> Pair<F> {
        [0, 1].map(|row| self.add(&self.mul(&left[row], a), &self.mul(&right[row], b)))
    }

    fn half_gcd(&self, mut pair: Pair<F>) -> Result<[Pair<F>; 2]> {
        context::check()?;
        let (half, one) = (pair[0].len() / 2, || vec![self.0.one()]);
        let upper =
            |pair: &Pair<F>, from: usize| pair.each_ref().map(|f| f[from.min(f.len())..].to_vec());
        let (mut matrix, is_long) =
            ([[one(), Vec::new()], [Vec::new(), one()]], pair[0].len() > threshold(BASE_LENGTH, 6));
        if is_long && pair[1].len() > half {
            matrix = self.half_gcd(upper(&pair, half))?;
            pair = self.apply(&matrix, &pair);
        }
        while pair[1].len() > half {
            let (quotient, rest) = self.div_rem(&pair[0], &pair[1]);
            pair = [std::mem::take(&mut pair[1]), rest];
            matrix = matrix.map(|[upper, lower]| {
                let next = self.sub(&upper, &self.mul(&quotient, &lower));
                [lower, next]
            });
            if is_long && pair[1].len() > half {
                let later =
                    self.half_gcd(upper(&pair, (2 * half + 1).saturating_sub(pair[0].len())))?;
                return Ok(matrix.each_ref().map(|column| self.apply(&later, column)));
            }
        }
        Ok(matrix)
    }
}
