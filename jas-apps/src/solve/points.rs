//! Ideals of points: the inverse of solving.

use jas_core::{Result, RingFactory};
use jas_gb::Basis;
use jas_gb::internal::prelude::*;
use jas_poly::PolyRing;

use crate::Ideal;

impl<R: RingFactory> Ideal<R> {
    /// The polynomials that vanish at these points, which may repeat. The coefficients must be a
    /// field; for coordinates with parameters, a field of fractions.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(QQ, ["x", "y"])?.with_order(Order::lex())?;
    /// let points = [[0, 0], [1, 1], [4, 2]].map(|point| point.map(Rational::from));
    /// let ideal = Ideal::of_affine_points(&ring, points)?;
    /// assert_eq!(ideal.to_string(), "(y^3 - 3*y^2 + 2*y, x - y^2)");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn of_affine_points(
        ring: &PolyRing<R>,
        points: impl IntoIterator<Item = impl Into<Vec<R::Elem>>>,
    ) -> Result<Self> {
        let points: Vec<_> = points.into_iter().map(Into::into).collect();
        Basis::of_points(ring, &points, false).map(Self::from_basis)
    }

    /// The homogeneous ideal of the points with these homogeneous coordinates, under the standard
    /// grading. See [`of_affine_points`](Self::of_affine_points).
    pub fn of_projective_points(
        ring: &PolyRing<R>,
        points: impl IntoIterator<Item = impl Into<Vec<R::Elem>>>,
    ) -> Result<Self> {
        let points: Vec<_> = points.into_iter().map(Into::into).collect();
        Basis::of_points(ring, &points, true).map(Self::from_basis)
    }
}
