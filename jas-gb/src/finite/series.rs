//! Polynomials in one variable modulo a small prime, by the plain quadratic methods. In the kernels
//! those beat fast multiplication up to a degree of some thousands.
//!
//! A polynomial a of lower degree than the monic f stands for the *series* a / f = Σ sₖ / t^(k + 1).

use jas_core::internal::Field;

use crate::kernels::{LANES, Lanes, Modulus};

/// The polynomials modulo a monic one of positive degree.
#[derive(Clone, Copy)]
pub(super) struct Remainders<'a> {
    pub(super) field: &'a Modulus,
    pub(super) monic: &'a [u32],
}

impl<'a> Remainders<'a> {
    fn degree(&self) -> usize {
        self.monic.len() - 1
    }

    /// Extends a sequence to this length, so that its scalar product with f, ending at the place k,
    /// is `wanted(k)`.
    fn solve(&self, sequence: &mut Vec<u32>, length: usize, wanted: &dyn Fn(usize) -> u32) {
        let degree = self.degree();
        for k in sequence.len()..length {
            let known = k.min(degree);
            let sum = self.field.dot(&self.monic[degree - known..degree], &sequence[k - known..]);
            sequence.push(self.field.sub(&wanted(k), &sum));
        }
    }

    /// Continues a sequence of which f is a recurrence.
    pub(super) fn extend(&self, sequence: &mut Vec<u32>, length: usize) {
        debug_assert!(sequence.len() >= self.degree());
        self.solve(sequence, length, &|_| 0);
    }

    /// The first terms of the series of a polynomial of lower degree.
    pub(super) fn series(&self, a: &[u32]) -> Vec<u32> {
        let degree = self.degree();
        let mut series = Vec::with_capacity(degree);
        self.solve(&mut series, degree, &|k| a.get(degree - 1 - k).copied().unwrap_or(0));
        series
    }

    /// The means to multiply by a polynomial of lower degree.
    pub(super) fn multiplier(&self, b: &[u32]) -> Multiplier<'a> {
        let Self { field, monic } = *self;
        let degree = self.degree();
        debug_assert!(b.len() <= degree);

        let coefficient = |f: &[u32], at: usize| f.get(at).map_or(0, |&c| field.center(c));
        let upper = |f| Hankel::new(degree, &|at| coefficient(f, at + 1));
        let lower = |f| Hankel::new(degree, &|at| coefficient(f, degree - 1 - at));
        Multiplier { field, upper: [monic, b].map(upper), lower: [b, monic].map(lower) }
    }
}

/// A square matrix whose entries depend on the sum of their indices, and vanish below the
/// antidiagonal. It holds the [`LANES`] entries from each sum on.
struct Hankel(Vec<Lanes>);

impl Hankel {
    fn new(size: usize, entry: &dyn Fn(usize) -> i32) -> Self {
        let mut entries: Vec<i32> = (0..size).map(entry).collect();
        entries.resize(size + LANES - 1, 0);

        let mut windows = vec![Lanes::ZERO; size];
        for (lanes, window) in windows.iter_mut().zip(entries.windows(LANES)) {
            lanes.0.copy_from_slice(window);
        }
        Self(windows)
    }

    fn times(&self, field: &Modulus, vector: &[i32]) -> Vec<i32> {
        let mut product = Vec::with_capacity(self.0.len() + LANES);
        for start in (0..self.0.len()).step_by(LANES) {
            let mut sum = Lanes::ZERO;
            field.add_dense(&mut sum, &self.0[start..], vector);
            product.extend(sum.0);
        }
        product.truncate(self.0.len());
        product
    }
}

/// The map a ↦ a · b modulo f. For the series s of a, that is ⌊f · s⌋ · b - ⌊b · s⌋ · f, where only
/// the lower terms count and ⌊ ⌋ is the polynomial part.
pub(super) struct Multiplier<'a> {
    field: &'a Modulus,
    /// They give those two polynomial parts,
    upper: [Hankel; 2],
    /// and these the lower terms of the two products, from the highest.
    lower: [Hankel; 2],
}

impl Multiplier<'_> {
    /// The product with the polynomial that has this series.
    pub(super) fn times(&self, series: &[u32]) -> Vec<u32> {
        let field = self.field;
        let series: Vec<i32> = series.iter().map(|&c| field.center(c)).collect();
        let product =
            |at: usize| self.lower[at].times(field, &self.upper[at].times(field, &series));

        let terms = product(0).into_iter().zip(product(1)).rev();
        terms.map(|(x, y)| field.sub(&field.residue(x), &field.residue(y))).collect()
    }
}

#[cfg(test)]
mod tests {
    use jas_core::Random;
    use jas_core::internal::Small;
    use jas_poly::internal::Dense;

    use super::*;

    #[test]
    fn products_are_those_of_a_long_division() {
        let field = &Modulus::new(Small::new(32003).unwrap()).unwrap();
        let dense = Dense(field.field.word());
        let wide = |f: &[u32]| dense.trimmed(f.iter().map(|&c| c.into()).collect());
        let mut random = Random::new(0);

        for (degree, length) in [(1, 1), (2, 1), (9, 0), (64, 64), (70, 17)] {
            let mut draw = |count| Vec::from_iter((0..count).map(|_| field.random(&mut random)));
            let [mut monic, a, b] = [degree, degree, length].map(&mut draw);
            monic.push(1);
            let remainders = Remainders { field, monic: &monic };

            let found = remainders.multiplier(&b).times(&remainders.series(&a));
            let expected = dense.rem_by_monic(&dense.mul(&wide(&a), &wide(&b)), &wide(&monic));
            assert_eq!(wide(&found), dense.trimmed(expected));
        }
    }
}
