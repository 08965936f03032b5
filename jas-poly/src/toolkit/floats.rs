//! Values at real and complex floats.

use jas_core::{Error, Result, RingElem, RingFactory};
use num_complex::Complex;

use crate::Polynomial;

impl<R: RingFactory> Polynomial<R> {
    /// The value at a point in floating-point arithmetic, which rounds at each step. The coefficients
    /// must be rational numbers.
    ///
    /// ```
    /// use jas_core::{QQ, RingFactory};
    ///
    /// let f = jas_poly::PolyRing::new(QQ, ["x", "y"])?.parse("x^2 + y/4")?;
    /// assert_eq!(f.evaluate_f64(&[1.5, 1.0])?, 2.5);
    /// # Ok::<(), jas_core::Error>(())
    /// ```
    pub fn evaluate_f64(&self, point: &[f64]) -> Result<f64> {
        let mut sum = 0.0;
        self.for_each_float_term(point.len(), &mut |exponents, c| {
            sum += point.iter().zip(exponents).fold(c, |term, (x, &n)| term * power(*x, n));
        })?;
        Ok(sum)
    }

    /// As [`evaluate_f64`](Self::evaluate_f64), at a complex point.
    pub fn evaluate_complex(&self, point: &[Complex<f64>]) -> Result<Complex<f64>> {
        let mut sum = Complex::from(0.0);
        self.for_each_float_term(point.len(), &mut |exponents, c| {
            let powers = point.iter().zip(exponents).map(|(z, &n)| power(*z, n));
            sum += powers.fold(Complex::from(c), |term, power| term * power);
        })?;
        Ok(sum)
    }

    fn for_each_float_term(&self, given: usize, visit: &mut dyn FnMut(&[u64], f64)) -> Result<()> {
        let ring = self.ring();
        let field = ring.coefficients();
        let count = ring.variable_count();
        if given != count {
            return Err(Error::input(format!("{given} values are given for {count} variables")));
        }
        if !field.characteristic().is_zero() {
            return Err(Error::undefined(format!(
                "the elements of {field} have no values as floats"
            )));
        }

        ring.for_each_term(self.value(), |exponents, c| {
            let Some(number) = field.to_rational(c) else {
                return Err(Error::unable(format!("{} is no rational number", field.text(c))));
            };
            visit(exponents, number.to_f64());
            Ok(())
        })
    }
}

/// By squaring, since the exponent may not fit that of `powi`.
fn power<T: Copy + From<f64> + std::ops::MulAssign>(mut base: T, mut n: u64) -> T {
    let mut power = T::from(1.0);
    while n > 0 {
        if n & 1 == 1 {
            power *= base;
        }
        base *= base;
        n >>= 1;
    }
    power
}
