//! Ideals of geometry: determinantal ones and monomial curves.

use jas_core::{Result, RingElem, RingFactory};
use jas_poly::PolyRing;

use crate::{Ideal, Matrix, RingMap};

impl<R: RingFactory> Ideal<R> {
    /// The ideal of the minors of this size.
    pub fn of_minors(matrix: &Matrix<PolyRing<R>>, size: usize) -> Result<Self> {
        Ok(Self::from_values(matrix.ring(), matrix.minors(size)?.into_values().collect()))
    }

    /// The ideal of the Pfaffians of the principal submatrices of this even size.
    pub fn of_pfaffians(matrix: &Matrix<PolyRing<R>>, size: usize) -> Result<Self> {
        Ok(Self::from_values(matrix.ring(), matrix.pfaffians(size)?))
    }

    /// The ideal of the Pfaffians that have this degree in the entries, as in CALI: those of the
    /// size 2 · `degree`.
    pub fn of_pfaffians_of_degree(matrix: &Matrix<PolyRing<R>>, degree: usize) -> Result<Self> {
        // Any degree past the size of the matrix gives the zero ideal.
        Self::of_pfaffians(matrix, 2 * degree.min(matrix.row_count() + 1))
    }

    /// The zero ideal of the exterior algebra in these variables. Its ring has variables that
    /// anticommute, and its [modulus](crate::Submodule::modulus) is the ideal of their squares.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let zero = Ideal::exterior_algebra(QQ, ["x", "y", "z"])?;
    /// let ideal = zero.sum(&Ideal::parse(zero.ring(), "(x + y)*(x - y)")?)?;
    /// assert_eq!(ideal.to_string(), "(-2*x*y)");
    /// assert_eq!(ideal.colength()?, Some(6.into()));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn exterior_algebra(
        coefficients: R,
        variables: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        let ring = PolyRing::new(coefficients, variables)?.anticommuting()?;
        let squares = ring.variables().into_iter().map(|variable| variable.pow(2));
        Self::zero(&ring).modulo(&Self::new(&ring, squares.collect::<Result<Vec<_>>>()?)?)
    }

    /// The ideal of the curve (t^a₁, …, t^aₙ), with one exponent for each variable.
    pub fn affine_monomial_curve(ring: &PolyRing<R>, exponents: &[u64]) -> Result<Self> {
        Self::toric(ring, 1, exponents.iter().map(|&a| vec![a]))
    }

    /// The ideal of the curve (s^(d - a₁)·t^a₁ : … : s^(d - aₙ)·t^aₙ), where d is the greatest
    /// exponent.
    pub fn projective_monomial_curve(ring: &PolyRing<R>, exponents: &[u64]) -> Result<Self> {
        let top = exponents.iter().copied().max().unwrap_or(0).max(1);
        Self::toric(ring, 2, exponents.iter().map(|&a| vec![top - a, a]))
    }

    fn toric(
        ring: &PolyRing<R>,
        parameters: usize,
        monomials: impl Iterator<Item = Vec<u64>>,
    ) -> Result<Self> {
        let field = ring.coefficients();
        let target = PolyRing::new(field.clone(), ring.fresh_names("t", parameters))?;
        let images = monomials.map(|monomial| target.from_terms([(field.one(), monomial)]));
        RingMap::new(ring, &target, images.collect::<Result<Vec<_>>>()?)?.kernel()
    }
}
