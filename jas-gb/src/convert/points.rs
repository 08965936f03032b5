//! The ideals of finitely many points: the functionals are the values at them (Möller and
//! Buchberger, "The construction of multivariate polynomials with preassigned zeros", 1982).

use jas_core::{Error, Result, RingElem, RingFactory};
use jas_poly::{FreeModule, Order, PolyRing, Terms};

use super::dual::{self, Dependencies, Origin, Verdict};
use crate::{Basis, Options};

#[doc(hidden)]
impl<R: RingFactory> Basis<R> {
    /// The basis of the polynomials that vanish at the points, or if `projective` of the ideal
    /// that the homogeneous ones generate.
    pub fn of_points(
        ring: &PolyRing<R>,
        points: &[Vec<R::Elem>],
        projective: bool,
    ) -> Result<Self> {
        let (module, n) = (FreeModule::from(ring), ring.variable_count());
        let points = coordinates(ring, points, projective)?;
        if ring.is_global() && !projective {
            return Ok(Self::assume(&module, vanishing(ring, &points, false)?, true));
        }
        let order = if ring.is_global() { ring.order().clone() } else { Order::degrevlex() };
        let graded = ring.with_order(Order::weights(vec![1; n]) * order)?;
        let generators = vanishing(&graded, &points, projective)?;
        let generators: Result<Vec<_>> =
            generators.iter().map(|value| ring.reorder(&graded, value)).collect();
        Self::compute(&module, &generators?, &Options::new())
    }
}

fn coordinates<R: RingFactory>(
    ring: &PolyRing<R>,
    points: &[Vec<R::Elem>],
    projective: bool,
) -> Result<Vec<Vec<R::Value>>> {
    let (field, n) = (ring.coefficients(), ring.variable_count());
    if !field.is_field() || ring.has_relations() {
        return Err(Error::unable(format!(
            "an ideal of points needs variables that commute over a field, which {ring} is not; \
             parameters belong in a field of fractions"
        )));
    }
    let values = |(point, number): (&Vec<R::Elem>, usize)| {
        if point.len() != n {
            let given = point.len();
            return Err(Error::input(format!(
                "point {number} has {given} coordinates for {n} variables"
            )));
        }
        let values: Vec<_> =
            point.iter().map(|c| c.value_in(field).cloned()).collect::<Result<_>>()?;
        if projective && values.iter().all(|c| field.is_zero(c)) {
            return Err(Error::input(format!("point {number} is zero, so it is not projective")));
        }
        Ok(values)
    };
    points.iter().zip(1..).map(values).collect()
}

/// If `projective`, each degree has functionals of its own, and the order must refine the degree.
/// The result then generates the ideal, but may fall short of a basis.
fn vanishing<R: RingFactory>(
    ring: &PolyRing<R>,
    points: &[Vec<R::Value>],
    projective: bool,
) -> Result<Vec<Terms<R::Value>>> {
    let field = ring.coefficients();
    let mut dependencies = Dependencies::new(field);
    let mut standard: Vec<(usize, Vec<R::Value>)> = Vec::new();
    let mut hilbert_function: Vec<usize> = Vec::new();
    dual::kernel(&ring.into(), |origin| {
        let (degree, values) = match origin {
            Origin::Component(_) => (0, vec![field.one_value(); points.len()]),
            Origin::Multiple { standard: parent, variable } => {
                let (degree, values) = &standard[parent];
                let products = values.iter().zip(points).map(|(c, p)| field.mul(c, &p[variable]));
                (degree + usize::from(projective), products.collect::<Result<_>>()?)
            }
        };
        if degree == hilbert_function.len() {
            // No generator has a degree beyond the first in which the function stalls.
            if matches!(hilbert_function[..], [.., before, last] if before == last) {
                return Ok(Verdict::Stop);
            }
            hilbert_function.push(0);
        }
        let entries = (degree * points.len()..).zip(values.iter().cloned());
        let verdict = dependencies.examine(entries.filter(|(_, c)| !field.is_zero(c)))?;
        if let Verdict::Standard = verdict {
            hilbert_function[degree] += 1;
            standard.push((degree, values));
        }
        Ok(verdict)
    })
}
