//! The ideals of finitely many points: the functionals are the values at them (Möller and
//! Buchberger, "The construction of multivariate polynomials with preassigned zeros", 1982).

use jas_core::internal::{Exact, Field, SparseRow};
use jas_core::{Error, Result, RingElem, RingFactory};
use jas_poly::{FreeModule, PolyRing};

use super::dependencies::Sparse;
use super::dual::{self, Origin, Verdict};
use crate::problem::Values;
use crate::skeleton::skeleton;

/// The values of the coordinates, if those are points of the ring's space.
pub(crate) fn coordinates<R: RingFactory>(
    ring: &PolyRing<R>,
    points: &[Vec<R::Elem>],
    is_projective: bool,
) -> Result<Vec<Vec<R::Value>>> {
    let field = ring.coefficients();
    if !field.is_field() || ring.has_relations() {
        return Err(Error::unable(format!(
            "an ideal of points needs variables that commute over a field, which {ring} is not; \
             parameters belong in a field of fractions"
        )));
    }

    let count = ring.variable_count();
    let values = |(point, number): (&Vec<R::Elem>, usize)| {
        if point.len() != count {
            let given = point.len();
            return Err(Error::input(format!(
                "point {number} has {given} coordinates for {count} variables"
            )));
        }
        let values: Vec<_> =
            point.iter().map(|c| c.value_in(field).cloned()).collect::<Result<_>>()?;
        if is_projective && values.iter().all(|c| field.is_zero(c)) {
            return Err(Error::input(format!("point {number} is zero, so it is not projective")));
        }
        Ok(values)
    };
    points.iter().zip(1..).map(values).collect()
}

/// The reduced basis of the polynomials that vanish at the points, under a global order.
///
/// For projective points each degree has functionals of its own, and the order must refine the
/// degree. The result then generates the ideal, but may fall short of a basis.
pub(crate) fn vanishing<R: RingFactory>(
    module: &FreeModule<R>,
    points: &[Vec<R::Value>],
    is_projective: bool,
) -> Result<Values<R>> {
    let monomials = skeleton(module)?;
    let relations = Exact::with(module.ring().coefficients(), |field| {
        let mut dependencies = Sparse::new(field, points.len());
        let mut examined: Vec<(usize, Vec<R::Value>)> = Vec::new();
        let mut hilbert_function: Vec<usize> = Vec::new();

        dual::kernel(&monomials, 1, &mut |origins| {
            let (degree, values) = match origins.first() {
                None => return Ok(Vec::new()),
                Some(Origin::Component(_)) => (0, vec![field.one(); points.len()]),
                Some(&Origin::Multiple { parent, variable }) => {
                    let (degree, values) = &examined[parent];
                    let products =
                        values.iter().zip(points).map(|(c, point)| field.mul(c, &point[variable]));
                    (degree + usize::from(is_projective), products.collect())
                }
            };

            if degree == hilbert_function.len() {
                // No generator has a degree beyond the first in which the function stalls.
                if matches!(hilbert_function[..], [.., before, last] if before == last) {
                    return Ok(vec![Verdict::Stop]);
                }
                hilbert_function.push(0);
                dependencies.begin_anew();
            }

            let mut row = SparseRow::default();
            for (point, value) in
                values.iter().enumerate().filter(|(_, value)| !field.is_zero(value))
            {
                row.push(point, value.clone());
            }
            let verdict = dependencies.examine(row)?;
            hilbert_function[degree] += usize::from(matches!(verdict, Verdict::Standard));
            examined.push((degree, values));
            Ok(vec![verdict])
        })
    })?;
    relations.values(module, &monomials)
}
