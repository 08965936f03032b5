//! Sums, products, division and Euclid's algorithm over a finite field.

use jas_core::internal::threshold;
use jas_core::{Integer, Random, Result, context};

use super::Field;

/// A polynomial over `F`.
pub(super) type Poly<F> = Vec<<F as Field>::Elem>;

/// The half-gcd pays from this multiple of the length at which products become fast.
const HALF_GCD_LENGTHS: usize = 48;

/// The polynomials over a field.
#[derive(Debug)]
pub struct Dense<'a, F>(pub &'a F);

impl<F: Field> Dense<'_, F> {
    /// Without the zeros at its end.
    pub fn trimmed(&self, mut a: Poly<F>) -> Poly<F> {
        while a.pop_if(|c| self.0.is_zero(c)).is_some() {}
        a
    }

    /// The image of a polynomial over the integers.
    pub fn lowered(&self, a: &[Integer]) -> Poly<F> {
        self.trimmed(a.chunks(1).map(|c| self.0.assemble(c)).collect())
    }

    /// The coefficients as natural numbers, over a prime field.
    pub fn lifted(&self, a: &[F::Elem]) -> Vec<Integer> {
        a.iter().map(|c| self.0.coordinates(c).pop().unwrap_or_default()).collect()
    }

    /// A random polynomial of at most this length.
    pub fn random(&self, length: usize, random: &mut Random) -> Poly<F> {
        self.trimmed((0..length).map(|_| self.0.random(random)).collect())
    }

    fn zip(
        &self,
        a: &[F::Elem],
        b: &[F::Elem],
        join: impl Fn(&F::Elem, &F::Elem) -> F::Elem,
    ) -> Poly<F> {
        let (mut result, zero) = (Vec::with_capacity(a.len().max(b.len())), F::Elem::default());
        result.extend(a.iter().zip(b).map(|(x, y)| join(x, y)));
        result.extend_from_slice(&a[result.len()..]);
        result.extend(b.iter().skip(a.len()).map(|y| join(&zero, y)));
        self.trimmed(result)
    }

    /// a + b.
    pub fn add(&self, a: &[F::Elem], b: &[F::Elem]) -> Poly<F> {
        self.zip(a, b, |x, y| self.0.add(x, y))
    }

    /// a - b.
    pub fn sub(&self, a: &[F::Elem], b: &[F::Elem]) -> Poly<F> {
        self.zip(a, b, |x, y| self.0.sub(x, y))
    }

    /// Each coefficient times `factor`.
    pub fn scaled(&self, mut a: Poly<F>, factor: &F::Elem) -> Poly<F> {
        a.iter_mut().for_each(|c| *c = self.0.mul(c, factor));
        a
    }

    /// The monic associate; zero for zero.
    pub fn monic(&self, a: Poly<F>) -> Poly<F> {
        match a.last().filter(|&lead| *lead != self.0.one()).map(|lead| self.0.inverse(lead)) {
            Some(inverse) => self.scaled(a, &inverse),
            None => a,
        }
    }

    /// a · b.
    pub fn mul(&self, a: &[F::Elem], b: &[F::Elem]) -> Poly<F> {
        if a.is_empty() || b.is_empty() { Vec::new() } else { self.trimmed(self.0.product(a, b)) }
    }

    /// The product of all, in a balanced tree.
    pub fn product_of(&self, factors: &[&[F::Elem]]) -> Poly<F> {
        match factors {
            [] => vec![self.0.one()],
            [factor] => factor.to_vec(),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                self.mul(&self.product_of(left), &self.product_of(right))
            }
        }
    }

    /// The derivative.
    pub fn derivative(&self, a: &[F::Elem]) -> Poly<F> {
        self.trimmed((1..a.len()).map(|i| self.0.mul(&self.0.natural(i), &a[i])).collect())
    }

    /// The value at a point.
    pub fn evaluate(&self, a: &[F::Elem], point: &F::Elem) -> F::Elem {
        a.iter().rev().fold(F::Elem::default(), |sum, c| self.0.add(&self.0.mul(&sum, point), c))
    }

    /// Exactly the first `length` coefficients of a · b.
    pub fn series_product(&self, a: &[F::Elem], b: &[F::Elem], length: usize) -> Poly<F> {
        let mut product = self.mul(&a[..length.min(a.len())], &b[..length.min(b.len())]);
        product.resize(length, F::Elem::default());
        product
    }

    /// Exactly the first `length` coefficients of a / b, where b starts with a unit.
    pub fn series_quotient(&self, a: &[F::Elem], b: &[F::Elem], length: usize) -> Poly<F> {
        let (field, zero) = (self.0, F::Elem::default());
        if length.min(b.len()) / 4 >= field.fast_length() {
            // Karp and Markstein: Newton's last step and the product in one.
            let half = length.div_ceil(2);
            let inverse = self.series_quotient(&[field.one()], b, half);
            let mut quotient = self.series_product(a, &inverse, half);
            let reached = self.series_product(&quotient, b, length);
            let error: Vec<_> =
                (half..length).map(|i| field.sub(a.get(i).unwrap_or(&zero), &reached[i])).collect();
            quotient.extend(self.series_product(&error, &inverse, length - half));
            return quotient;
        }
        let inverse = (b[0] != field.one()).then(|| field.inverse(&b[0]));
        let mut reversed = vec![zero.clone(); length];
        for i in 0..length {
            let rest =
                field.sub(a.get(i).unwrap_or(&zero), &field.dot(&b[1..], &reversed[length - i..]));
            reversed[length - 1 - i] =
                inverse.as_ref().map(|inverse| field.mul(&rest, inverse)).unwrap_or(rest);
        }
        reversed.reverse();
        reversed
    }

    /// The quotient by a non-zero b, without the remainder.
    pub fn quotient(&self, a: &[F::Elem], b: &[F::Elem]) -> Poly<F> {
        let length = (a.len() + 1).saturating_sub(b.len());
        let top = |f: &[F::Elem]| f.iter().rev().take(length.max(1)).cloned().collect::<Vec<_>>();
        let mut quotient = self.series_quotient(&top(a), &top(b), length);
        quotient.reverse();
        quotient
    }

    /// The quotient and the remainder by a non-zero b.
    pub fn div_rem(&self, a: &[F::Elem], b: &[F::Elem]) -> (Poly<F>, Poly<F>) {
        let (quotient, degree) = (self.quotient(a, b), b.len() - 1);
        if quotient.is_empty() {
            return (quotient, a.to_vec());
        }
        let low: Vec<_> = if quotient.len().min(degree) < self.0.fast_length() {
            let (reversed, top): (Vec<_>, _) =
                (quotient.iter().rev().cloned().collect(), quotient.len() - 1);
            (0..degree)
                .map(|k| {
                    self.0.dot(&b[k.saturating_sub(top)..], &reversed[top.saturating_sub(k)..])
                })
                .collect()
        } else {
            self.series_product(&quotient, b, degree)
        };
        (quotient, self.sub(&a[..degree], &low))
    }

    /// The remainder by a non-zero b.
    pub fn rem(&self, a: &[F::Elem], b: &[F::Elem]) -> Poly<F> {
        self.div_rem(a, b).1
    }

    /// The monic greatest common divisor. The usual step, which lowers the degree by one, needs
    /// no inversion.
    pub fn gcd(&self, a: &[F::Elem], b: &[F::Elem]) -> Result<Poly<F>> {
        let (field, (a, b)) = (self.0, if a.len() < b.len() { (b, a) } else { (a, b) });
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while b.len() / threshold(HALF_GCD_LENGTHS, 2) > field.fast_length() {
            let rest = self.rem(&a, &b);
            [a, b] = self.halve([b, rest])?;
        }
        while let [.., second, lead] = &b[..] {
            if b.len().is_multiple_of(64) {
                context::check()?;
            }
            let n = b.len();
            if a.len() <= n + 1 {
                a.resize(n + 1, F::Elem::default());
                let scale = field.mul(lead, lead);
                let linear = field.neg(&field.mul(lead, &a[n]));
                let constant = field.sub(&field.mul(&a[n], second), &field.mul(lead, &a[n - 1]));
                a.truncate(n - 1);
                a[0] = field.add(&field.mul(&scale, &a[0]), &field.mul(&constant, &b[0]));
                field.combine(&mut a[1..], [&scale, &linear, &constant], &b);
                a = self.trimmed(a);
            } else {
                a = self.rem(&a, &b);
            }
            std::mem::swap(&mut a, &mut b);
        }
        Ok(if b.is_empty() { self.monic(a) } else { vec![field.one()] })
    }

    /// The inverse of `a` modulo a polynomial that is not constant, if they are coprime.
    pub fn inverse_modulo(&self, a: &[F::Elem], modulus: &[F::Elem]) -> Option<Poly<F>> {
        let (mut upper, mut lower) = (modulus.to_vec(), self.rem(a, modulus));
        let (mut s, mut t) = (Vec::new(), vec![self.0.one()]);
        while lower.len() > 1 {
            let (quotient, rest) = self.div_rem(&upper, &lower);
            let next = self.sub(&s, &self.mul(&quotient, &t));
            (upper, lower, s, t) = (lower, rest, t, next);
        }
        lower.first().map(|unit| self.scaled(t, &self.0.inverse(unit)))
    }

    /// Whether no factor is repeated.
    pub fn is_squarefree(&self, a: &[F::Elem]) -> Result<bool> {
        Ok(self.gcd(a, &self.derivative(a))?.len() == 1)
    }
}
