//! Products, powers and compositions modulo a fixed polynomial.

use jas_core::{Integer, Result, context};

use super::{Dense, Multiplier, Poly, Products, zeros};

/// A factor or a quotient with up to this many coefficients is quicker by the schoolbook than by
/// transforms that are half prepared.
const SHORT: usize = 8;

/// The most coefficients in the table of a [`Composition`].
const TABLE_ENTRIES: usize = 1 << 22;

/// The residues modulo a monic polynomial f of positive degree n.
#[derive(Clone, Debug)]
pub struct Modulus<F: Products> {
    field: F,
    polynomial: Poly<F>,
    barrett: Option<Barrett<F::Elem>>,
}

/// Barrett's reduction, which takes the place of division where products are fast.
#[derive(Clone, Debug)]
struct Barrett<E> {
    /// The quotient of x^(2n - 2) by f.
    reciprocal: Multiplier<E>,
    /// f. As the remainder is short, the multiple of f is needed only modulo an x^size - 1.
    modulus: Multiplier<E>,
}

/// A remainder that is a factor of many products.
struct Factor<E> {
    coefficients: Vec<E>,
    prepared: Option<Multiplier<E>>,
}

impl<F: Products> Modulus<F> {
    /// Prepares the reduction.
    #[inline(never)]
    pub fn new(field: &F, polynomial: Poly<F>) -> Self {
        debug_assert!(polynomial.len() > 1 && polynomial.last() == Some(&field.one()));
        let dense = Dense(field);
        let degree = polynomial.len() - 1;

        let barrett = (degree >= field.fast_length()).then(|| {
            let mut power = zeros(2 * degree - 1);
            power[2 * degree - 2] = field.one();
            let size = degree.next_power_of_two();
            Barrett {
                reciprocal: field
                    .multiplier(&dense.quotient_by_monic(&power, &polynomial), 2 * size),
                modulus: field.multiplier(&dense.wrapped(polynomial.clone(), size), size),
            }
        });
        Self { field: field.clone(), polynomial, barrett }
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        &self.field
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
    #[inline(never)]
    pub fn reduce(&self, a: Poly<F>) -> Poly<F> {
        let field = &self.field;
        let dense = Dense(field);
        let n = self.degree();

        match &self.barrett {
            _ if a.len() <= n => a,
            Some(Barrett { reciprocal, modulus }) if n + SHORT < a.len() && a.len() < 2 * n => {
                let shifted_quotient = field.cyclic_product(&a[n..], reciprocal, a.len() - 2);
                let multiple = field.cyclic_product(&shifted_quotient[n - 2..], modulus, n);
                dense.sub(&dense.wrapped(a, modulus.size())[..n], &multiple)
            }
            _ => dense.rem_by_monic(&a, &self.polynomial),
        }
    }

    /// The remainder of a · b.
    #[inline(never)]
    pub fn mul(&self, a: &[F::Elem], b: &[F::Elem]) -> Poly<F> {
        self.reduce(Dense(&self.field).mul(a, b))
    }

    #[inline(never)]
    fn factor(&self, coefficients: Poly<F>) -> Factor<F::Elem> {
        debug_assert!(coefficients.len() <= self.degree());
        let barrett = self.barrett.as_ref().filter(|_| coefficients.len() > SHORT);
        let prepared =
            barrett.map(|own| self.field.multiplier(&coefficients, own.reciprocal.size()));
        Factor { coefficients, prepared }
    }

    #[inline(never)]
    fn times(&self, a: &[F::Elem], b: &Factor<F::Elem>) -> Poly<F> {
        match &b.prepared {
            Some(prepared) if !a.is_empty() => {
                let length = a.len() + b.coefficients.len() - 1;
                let product = self.field.cyclic_product(a, prepared, length);
                self.reduce(Dense(&self.field).trimmed(product))
            }
            _ => self.mul(a, &b.coefficients),
        }
    }

    /// The remainder of a^n for n ≥ 0.
    #[inline(never)]
    pub fn pow(&self, a: &[F::Elem], n: &Integer) -> Result<Poly<F>> {
        let base = self.factor(self.reduce(a.to_vec()));
        let n = n.to_bigint();

        let mut power = Dense(&self.field).one();
        for bit in (0..n.bits()).rev() {
            context::check()?;
            power = self.mul(&power, &power);
            if n.bit(bit) {
                power = self.times(&power, &base);
            }
        }
        Ok(power)
    }

    /// Prepares about `uses` substitutions of the remainder `inner` into other remainders.
    #[inline(never)]
    pub(super) fn composition(&self, inner: &[F::Elem], uses: usize) -> Result<Composition<'_, F>> {
        // The table takes `width` products, and each use n / `width`.
        let n = self.degree();
        let width = (n * uses).isqrt().min(TABLE_ENTRIES / n).clamp(1, n);
        let inner = self.factor(inner.to_vec());

        let mut table = zeros(n * width);
        let mut power = Dense(&self.field).one();
        for column in 0..width {
            context::check()?;
            for (row, c) in power.iter().enumerate() {
                table[row * width + column] = c.clone();
            }
            power = self.times(&power, &inner);
        }
        Ok(Composition { modulus: self, width, table, stride: self.factor(power) })
    }
}

/// Brent and Kung's modular composition ("Fast algorithms for manipulating formal power
/// series", 1978).
pub(super) struct Composition<'a, F: Products> {
    modulus: &'a Modulus<F>,
    width: usize,
    /// Row i holds the coefficients of x^i in the first `width` powers of the inner polynomial.
    table: Vec<F::Elem>,
    /// The next power.
    stride: Factor<F::Elem>,
}

impl<F: Products> Composition<'_, F> {
    /// Horner's rule, on blocks of `width` coefficients.
    #[inline(never)]
    pub(super) fn apply(&self, outer: &[F::Elem]) -> Result<Poly<F>> {
        let dense = Dense(&self.modulus.field);

        let mut sum = Vec::new();
        for block in outer.chunks(self.width).rev() {
            context::check()?;
            let part = dense.dots(&self.table, self.width, block);
            sum = dense.add(&self.modulus.times(&sum, &self.stride), &part);
        }
        Ok(sum)
    }
}

#[cfg(test)]
mod tests {
    use jas_core::Random;
    use jas_core::internal::Word;

    use super::*;

    #[test]
    fn reduction_and_composition_agree_with_division() -> Result<()> {
        let field = Word::new(101);
        let dense = Dense(&field);
        let mut random = Random::new(0);

        // At a power of two the modulus itself wraps around.
        for degree in [1, 7, 127, 128, 129] {
            let f = [dense.padded(&dense.random(degree, &mut random), degree), vec![1]].concat();
            let modulus = Modulus::new(&field, f.clone());
            let a = dense.random(degree, &mut random);
            assert_eq!(modulus.mul(&a, &a), dense.div_rem(&dense.mul(&a, &a), &f)?.1);

            let frobenius = modulus.pow(&dense.x(), &101.into())?;
            assert_eq!(
                modulus.composition(&frobenius, 1)?.apply(&a)?,
                modulus.pow(&a, &101.into())?
            );
        }
        Ok(())
    }
}
