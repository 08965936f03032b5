//! Sums, products, power series and division over a finite field.
//!
//! The methods are not inlined: they are called from many places, for each of three fields.

use jas_core::internal::Field;
use jas_core::{Error, Integer, Random, Result};

use super::Products;
use super::products::leading_schoolbook;

/// A polynomial over `F`.
pub(crate) type Poly<F> = Vec<<F as Field>::Elem>;

/// Newton's iteration takes about as long as this many products, so it pays from this multiple of
/// the length at which products become fast.
const NEWTON_PRODUCTS: usize = 4;

/// The polynomials over a field.
#[derive(Debug)]
pub struct Dense<'a, F>(pub &'a F);

/// This many zeros of a finite field.
#[inline(never)]
pub(crate) fn zeros<E: Clone + Default>(length: usize) -> Vec<E> {
    vec![E::default(); length]
}

/// The coefficients from the top down.
#[inline(never)]
pub(crate) fn reversed<E: Clone>(a: &[E]) -> Vec<E> {
    let mut copy = a.to_vec();
    copy.reverse();
    copy
}

impl<F: Products> Dense<'_, F> {
    /// The polynomial 1.
    #[inline(never)]
    pub fn one(&self) -> Poly<F> {
        vec![self.0.one()]
    }

    /// The variable.
    #[inline(never)]
    pub fn x(&self) -> Poly<F> {
        vec![self.0.zero(), self.0.one()]
    }

    /// Without the zeros at its end.
    #[inline(never)]
    pub fn trimmed(&self, mut a: Poly<F>) -> Poly<F> {
        while a.pop_if(|c| self.0.is_zero(c)).is_some() {}
        a
    }

    /// The image of a polynomial over the integers.
    #[inline(never)]
    pub fn lowered(&self, a: &[Integer]) -> Poly<F> {
        self.trimmed(a.iter().map(|c| self.0.integer(c)).collect())
    }

    /// The coefficients as natural numbers, over a prime field.
    #[inline(never)]
    pub fn lifted(&self, a: &[F::Elem]) -> Vec<Integer> {
        debug_assert_eq!(self.0.degree(), 1);
        a.iter().map(|c| self.0.coordinates(c).pop().unwrap_or_default()).collect()
    }

    /// A random polynomial of at most this length.
    #[inline(never)]
    pub fn random(&self, length: usize, random: &mut Random) -> Poly<F> {
        self.trimmed((0..length).map(|_| self.0.random(random)).collect())
    }

    /// [`Field::dot`], for all but the hottest loops.
    #[inline(never)]
    pub(crate) fn dot(&self, a: &[F::Elem], b: &[F::Elem]) -> F::Elem {
        self.0.dot(a, b)
    }

    /// [`Field::powers`], compiled once.
    #[inline(never)]
    pub(crate) fn powers(&self, a: &F::Elem, count: usize) -> Poly<F> {
        self.0.powers(a, count)
    }

    /// [`Field::add_multiple`], compiled once.
    #[inline(never)]
    pub(crate) fn add_multiple(&self, sum: &mut [F::Elem], factor: &F::Elem, row: &[F::Elem]) {
        self.0.add_multiple(sum, factor, row);
    }

    /// The scalar product of each row of a matrix with a vector.
    #[inline(never)]
    pub(crate) fn dots(&self, matrix: &[F::Elem], width: usize, vector: &[F::Elem]) -> Poly<F> {
        let mut products = Vec::with_capacity(matrix.len() / width);
        for row in matrix.chunks_exact(width) {
            products.push(self.0.dot(row, vector));
        }
        products
    }

    /// Exactly the first `length` coefficients.
    #[inline(never)]
    pub(crate) fn padded(&self, a: &[F::Elem], length: usize) -> Poly<F> {
        let mut copy = Vec::with_capacity(length);
        copy.extend_from_slice(&a[..length.min(a.len())]);
        copy.resize(length, self.0.zero());
        copy
    }

    /// a + b.
    #[inline(never)]
    pub fn add(&self, a: &[F::Elem], b: &[F::Elem]) -> Poly<F> {
        let mut sum = self.padded(a, a.len().max(b.len()));
        for (sum, c) in sum.iter_mut().zip(b) {
            *sum = self.0.add(sum, c);
        }
        self.trimmed(sum)
    }

    /// a - b.
    #[inline(never)]
    pub fn sub(&self, a: &[F::Elem], b: &[F::Elem]) -> Poly<F> {
        let mut difference = self.padded(a, a.len().max(b.len()));
        for (difference, c) in difference.iter_mut().zip(b) {
            *difference = self.0.sub(difference, c);
        }
        self.trimmed(difference)
    }

    /// Each coefficient times `factor`.
    #[inline(never)]
    pub fn scaled(&self, mut a: Poly<F>, factor: &F::Elem) -> Poly<F> {
        self.0.scale(&mut a, factor);
        a
    }

    /// The monic associate; zero for zero.
    #[inline(never)]
    pub fn monic(&self, a: Poly<F>) -> Result<Poly<F>> {
        let Some(lead) = a.last() else { return Ok(a) };
        Ok(match self.inverse_unless_one(lead)? {
            Some(inverse) => self.scaled(a, &inverse),
            None => a,
        })
    }

    fn inverse_unless_one(&self, c: &F::Elem) -> Result<Option<F::Elem>> {
        if *c == self.0.one() { Ok(None) } else { self.0.inverse(c).map(Some) }
    }

    /// a · b.
    #[inline(never)]
    pub fn mul(&self, a: &[F::Elem], b: &[F::Elem]) -> Poly<F> {
        if a.is_empty() || b.is_empty() { Vec::new() } else { self.trimmed(self.0.product(a, b)) }
    }

    /// The product of the chosen factors, in a balanced tree.
    #[inline(never)]
    pub(crate) fn product_of(&self, factors: &[Poly<F>], chosen: &[usize]) -> Poly<F> {
        match *chosen {
            [] => self.one(),
            [only] => factors[only].clone(),
            _ => {
                let (left, right) = chosen.split_at(chosen.len() / 2);
                self.mul(&self.product_of(factors, left), &self.product_of(factors, right))
            }
        }
    }

    /// At most `size` coefficients: those of `a` modulo x^size - 1.
    #[inline(never)]
    pub(super) fn wrapped(&self, mut a: Poly<F>, size: usize) -> Poly<F> {
        for power in (size..a.len()).rev() {
            a[power - size] = self.0.add(&a[power - size], &a[power]);
        }
        a.truncate(size);
        a
    }

    /// The derivative.
    #[inline(never)]
    pub fn derivative(&self, a: &[F::Elem]) -> Poly<F> {
        let mut derivative = Vec::with_capacity(a.len());
        for (power, c) in a.iter().enumerate().skip(1) {
            derivative.push(self.0.mul(&self.0.natural(power), c));
        }
        self.trimmed(derivative)
    }

    /// The value at a point.
    pub fn evaluate(&self, a: &[F::Elem], point: &F::Elem) -> F::Elem {
        let mut value = self.0.zero();
        for c in a.iter().rev() {
            value = self.0.add(&self.0.mul(&value, point), c);
        }
        value
    }

    /// Exactly the first `length` coefficients of a · b.
    #[inline(never)]
    pub fn series_product(&self, a: &[F::Elem], b: &[F::Elem], length: usize) -> Poly<F> {
        let a = &a[..length.min(a.len())];
        let b = &b[..length.min(b.len())];

        let mut product = match a.len().min(b.len()) {
            0 => Vec::new(),
            shorter if shorter < self.0.fast_length() => {
                leading_schoolbook(self.0, a, b, length.min(a.len() + b.len() - 1))
            }
            _ => self.0.product(a, b),
        };
        product.resize(length, self.0.zero());
        product
    }

    /// Exactly the first `length` coefficients of a / b.
    pub fn series_quotient(&self, a: &[F::Elem], b: &[F::Elem], length: usize) -> Result<Poly<F>> {
        let inverse = self.inverse_unless_one(b.first().ok_or_else(Error::division_by_zero)?)?;
        Ok(self.divide_series(a, b, length, inverse.as_ref()))
    }

    /// `inverse` is that of b's constant coefficient, unless that is 1.
    #[inline(never)]
    fn divide_series(
        &self,
        a: &[F::Elem],
        b: &[F::Elem],
        length: usize,
        inverse: Option<&F::Elem>,
    ) -> Poly<F> {
        if length.min(b.len()) / NEWTON_PRODUCTS >= self.0.fast_length() {
            return self.divide_by_newton(a, b, length, inverse);
        }

        // The quotient grows from the end of its room, so that each step is a scalar product.
        let mut quotient = self.padded(a, length);
        quotient.reverse();
        for at in (0..length).rev() {
            let rest = self.0.sub(&quotient[at], &self.0.dot(&b[1..], &quotient[at + 1..]));
            quotient[at] = match inverse {
                Some(inverse) => self.0.mul(&rest, inverse),
                None => rest,
            };
        }
        quotient.reverse();
        quotient
    }

    /// Newton's last step and the product with `a` in one (Karp and Markstein, "High-precision
    /// division and square root", 1997).
    fn divide_by_newton(
        &self,
        a: &[F::Elem],
        b: &[F::Elem],
        length: usize,
        inverse: Option<&F::Elem>,
    ) -> Poly<F> {
        let half = length.div_ceil(2);
        let reciprocal = self.divide_series(&self.one(), b, half, inverse);
        let mut quotient = self.series_product(a, &reciprocal, half);

        let reached = self.series_product(&quotient, b, length);
        let error = self.sub(&self.padded(a, length)[half..], &reached[half..]);
        quotient.append(&mut self.series_product(&error, &reciprocal, length - half));
        quotient
    }

    /// The quotient and the remainder.
    #[inline(never)]
    pub fn div_rem(&self, a: &[F::Elem], b: &[F::Elem]) -> Result<(Poly<F>, Poly<F>)> {
        let inverse = self.inverse_unless_one(b.last().ok_or_else(Error::division_by_zero)?)?;
        let quotient = self.quotient(a, b, inverse.as_ref());
        let remainder = self.remainder(a, b, &quotient);
        Ok((quotient, remainder))
    }

    /// The quotient by a monic b, without the remainder.
    pub fn quotient_by_monic(&self, a: &[F::Elem], b: &[F::Elem]) -> Poly<F> {
        debug_assert_eq!(b.last(), Some(&self.0.one()));
        self.quotient(a, b, None)
    }

    /// The remainder by a monic b.
    #[inline(never)]
    pub fn rem_by_monic(&self, a: &[F::Elem], b: &[F::Elem]) -> Poly<F> {
        self.remainder(a, b, &self.quotient_by_monic(a, b))
    }

    /// The quotient is that of the reversed polynomials as power series.
    #[inline(never)]
    fn quotient(&self, a: &[F::Elem], b: &[F::Elem], inverse: Option<&F::Elem>) -> Poly<F> {
        if a.len() < b.len() {
            return Vec::new();
        }
        let length = a.len() - b.len() + 1;
        let top_of_a = reversed(&a[a.len() - length..]);
        let top_of_b = reversed(&b[b.len().saturating_sub(length)..]);

        let mut quotient = self.divide_series(&top_of_a, &top_of_b, length, inverse);
        quotient.reverse();
        quotient
    }

    #[inline(never)]
    fn remainder(&self, a: &[F::Elem], b: &[F::Elem], quotient: &[F::Elem]) -> Poly<F> {
        if quotient.is_empty() {
            return a.to_vec();
        }
        let degree = b.len() - 1;
        self.sub(&a[..degree], &self.series_product(b, quotient, degree))
    }
}

#[cfg(test)]
mod tests {
    use jas_core::ErrorKind;
    use jas_core::internal::Word;

    use super::*;

    #[test]
    fn division_undoes_a_product_at_every_length() -> Result<()> {
        let dense = Dense(&Word::new(32003));
        let mut random = Random::new(0);

        for (quotient, divisor) in [(0, 3), (1, 1), (5, 2), (3, 400), (700, 500)] {
            let q = dense.random(quotient, &mut random);
            let b = dense.random(divisor, &mut random);
            let r = dense.random(divisor - 1, &mut random);
            assert_eq!(dense.div_rem(&dense.add(&dense.mul(&q, &b), &r), &b)?, (q, r));
        }
        Ok(())
    }

    #[test]
    fn a_missing_inverse_is_an_error() {
        let dense = Dense(&Word::new(6));
        assert_eq!(dense.monic(vec![1, 2]).unwrap_err().kind(), ErrorKind::Undefined);
        assert_eq!(dense.div_rem(&[1, 1], &[]).unwrap_err().kind(), ErrorKind::Undefined);
        assert_eq!(
            dense.series_quotient(&[1], &[0, 1], 3).unwrap_err().kind(),
            ErrorKind::Undefined
        );
    }
}
