//! Products, powers and compositions modulo a fixed polynomial.

use jas_core::{Integer, Result, context};

use super::dense::Poly;
use super::field::wrap;
use super::{Dense, Field, Multiplier};

/// The residues modulo a monic polynomial that is not constant.
#[derive(Clone, Debug)]
pub struct Modulus<F: Field> {
    field: F,
    polynomial: Poly<F>,
    /// For a high degree n: floor(x^(2n - 2) / f) and f, for Barrett's reduction.
    barrett: Option<[Multiplier<F::Elem>; 2]>,
}

impl<F: Field> Modulus<F> {
    /// Prepares the reduction.
    pub fn new(field: &F, polynomial: Poly<F>) -> Self {
        let degree = polynomial.len() - 1;
        let barrett = (degree >= field.fast_length()).then(|| {
            let mut power = vec![F::Elem::default(); 2 * degree - 2];
            power.push(field.one());
            let (reciprocal, size) =
                (Dense(field).quotient(&power, &polynomial), degree.next_power_of_two());
            [field.multiplier(&reciprocal, 2 * size), field.multiplier(&polynomial, size)]
        });
        Self { field: field.clone(), polynomial, barrett }
    }

    /// The modulus.
    pub fn polynomial(&self) -> &[F::Elem] {
        &self.polynomial
    }

    /// Its degree.
    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// The remainder.
    pub fn reduce(&self, a: Poly<F>) -> Poly<F> {
        let (field, n) = (&self.field, self.degree());
        match &self.barrett {
            _ if a.len() <= n => a,
            Some([reciprocal, modulus]) if a.len() < 2 * n && a.len() > n + 8 => {
                let quotient = field.cyclic_product(&a[n..], reciprocal);
                let multiple = field.cyclic_product(&quotient[n - 2..a.len() - 2], modulus);
                Dense(field).sub(&wrap(field, a, modulus.size)[..n], &multiple[..n])
            }
            _ => Dense(field).rem(&a, &self.polynomial),
        }
    }

    /// The remainder of a · b.
    pub fn mul(&self, a: &[F::Elem], b: &[F::Elem]) -> Poly<F> {
        self.reduce(Dense(&self.field).mul(a, b))
    }

    /// Multiplication by the remainder `b`, prepared for many uses.
    fn times<'a>(&'a self, b: &'a [F::Elem]) -> impl Fn(&[F::Elem]) -> Poly<F> + 'a {
        let fast = self.barrett.as_ref().filter(|_| b.len() > 8);
        let prepared = fast.map(|[reciprocal, _]| self.field.multiplier(b, reciprocal.size));
        move |a| match &prepared {
            Some(b) if !a.is_empty() => {
                self.reduce(Dense(&self.field).trimmed(self.field.cyclic_product(a, b)))
            }
            _ => self.mul(a, b),
        }
    }

    /// The remainder of a^n for n ≥ 0.
    pub fn pow(&self, a: &[F::Elem], n: &Integer) -> Result<Poly<F>> {
        let (n, a, mut power) = (n.to_bigint(), self.reduce(a.to_vec()), vec![self.field.one()]);
        let times = self.times(&a);
        for bit in (0..n.bits()).rev() {
            context::check()?;
            power = self.mul(&power, &power);
            if n.bit(bit) {
                power = times(&power);
            }
        }
        Ok(power)
    }

    /// Prepares about `uses` substitutions of the remainder `inner` into other remainders.
    pub(super) fn composition(&self, inner: &[F::Elem], uses: usize) -> Result<Composition<'_, F>> {
        let n = self.degree();
        let width = (n * uses).isqrt().min((1 << 22) / n).clamp(1, n);
        let (mut table, mut power) = (vec![F::Elem::default(); n * width], vec![self.field.one()]);
        let times = self.times(inner);
        for column in 0..width {
            context::check()?;
            let next = times(&power);
            table[column..].iter_mut().step_by(width).zip(power).for_each(|(entry, c)| *entry = c);
            power = next;
        }
        Ok(Composition { modulus: self, width, table, stride: power })
    }
}

/// Brent and Kung's modular composition ("Fast algorithms for manipulating formal power
/// series", 1978).
pub(super) struct Composition<'a, F: Field> {
    modulus: &'a Modulus<F>,
    width: usize,
    /// Row i holds the coefficients of x^i in the first `width` powers.
    table: Vec<F::Elem>,
    /// The next power.
    stride: Poly<F>,
}

impl<F: Field> Composition<'_, F> {
    pub(super) fn apply(&self, outer: &[F::Elem]) -> Result<Poly<F>> {
        let (field, times, mut sum) =
            (&self.modulus.field, self.modulus.times(&self.stride), Vec::new());
        for block in outer.chunks(self.width).rev() {
            context::check()?;
            let part: Vec<_> =
                self.table.chunks_exact(self.width).map(|row| field.dot(row, block)).collect();
            sum = Dense(field).add(&times(&sum), &part);
        }
        Ok(sum)
    }
}
