//! Solutions in loops, by index, and as floats.

use std::fmt;
use std::ops::Index;

use jas_core::RingFactory;
use num_complex::Complex;

use super::{Coordinate, Solution, Solutions};

impl<R: RingFactory> Coordinate<R> {
    /// The value as a float, if it is a real number.
    pub fn to_f64(&self) -> Option<f64> {
        let imaginary = self.imaginary_part()?;
        let is_real = imaginary.lower().is_zero() && imaginary.upper().is_zero();
        self.to_complex().filter(|_| is_real).map(|value| value.re)
    }

    /// The value as floats, if it is a real or complex number.
    pub fn to_complex(&self) -> Option<Complex<f64>> {
        let [re, im] = [self.real_part()?, self.imaginary_part()?];
        Some(Complex::new(re.midpoint().to_f64(), im.midpoint().to_f64()))
    }
}

impl<R: RingFactory> Solution<R> {
    /// The coordinates as floats, if they are real or complex numbers.
    pub fn to_complex(&self) -> Option<Vec<Complex<f64>>> {
        self.coordinates().iter().map(Coordinate::to_complex).collect()
    }
}

/// The coordinate of the variable with this position. It panics where there is none.
impl<R: RingFactory> Index<usize> for Solution<R> {
    type Output = Coordinate<R>;

    fn index(&self, variable: usize) -> &Coordinate<R> {
        &self.coordinates()[variable]
    }
}

/// The coordinate of the variable with this name. It panics where there is none.
impl<R: RingFactory> Index<&str> for Solution<R> {
    type Output = Coordinate<R>;

    fn index(&self, name: &str) -> &Coordinate<R> {
        let place = self.variables.iter().position(|variable| variable == name);
        &self[place.unwrap_or_else(|| panic!("`{name}` is not a variable of this solution"))]
    }
}

/// As `(1.41421356237310, -2)`. The [`Coordinate`]s obey a precision.
impl<R: RingFactory> fmt::Display for Solution<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = |coordinate: &Coordinate<R>| match f.precision() {
            Some(places) => format!("{coordinate:.places$}"),
            None => coordinate.to_string(),
        };
        let texts: Vec<_> = self.coordinates().iter().map(text).collect();
        jas_core::internal::pad(f, &format!("({})", texts.join(", ")))
    }
}

/// The [points](Solutions::points).
impl<R: RingFactory> IntoIterator for Solutions<R> {
    type Item = Solution<R>;
    type IntoIter = std::vec::IntoIter<Solution<R>>;

    fn into_iter(self) -> Self::IntoIter {
        self.points.into_iter()
    }
}

impl<'a, R: RingFactory> IntoIterator for &'a Solutions<R> {
    type Item = &'a Solution<R>;
    type IntoIter = std::slice::Iter<'a, Solution<R>>;

    fn into_iter(self) -> Self::IntoIter {
        self.points.iter()
    }
}
