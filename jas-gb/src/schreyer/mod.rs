//! Free resolutions over a field, by Schreyer's theorem: the syzygies of a Gröbner basis are the
//! records of reducing its pairs, and they are a basis again under the induced order.
//!
//! | Wanted | Method |
//! |---|---|
//! | Betti numbers over a polynomial ring | the ranks of the constants in a `frame` |
//! | a resolution without a grading | the whole frame |
//! | minimal graded maps; all over a quotient ring | `minimal`, degree by degree |
//!
//! All three reduce by the matrices of `division`, over the field that `fields` chooses.

mod algebra;
mod betti;
mod division;
mod elimination;
mod exchange;
mod fields;
mod fill;
mod frame;
mod homology;
mod lanes;
mod ledger;
mod minimal;
mod monomials;
mod ranks;
mod rational;
mod staircase;
mod task;

pub use betti::minimal_degrees;
pub use homology::{Cycles, Homology};
use jas_core::{Result, RingFactory};
use jas_poly::{PolyRing, Terms};
use monomials::Monomials;
use task::{Method, Task};

use crate::Basis;

/// One free module of a resolution, with its map to the one before.
#[derive(Debug)]
pub struct Step<V> {
    /// The degrees of the generators.
    pub degrees: Vec<i64>,
    /// For each generator, the non-zero entries of its image by ascending column.
    pub rows: Vec<Vec<(usize, Terms<V>)>>,
}

/// The free modules after the first in Schreyer's resolution of the quotient, at most `count` of
/// them. Their entries lie in `target`, which is the ring of the basis under any order. The basis
/// must be reduced, under a global order, in commuting variables over a field.
pub fn resolution<R: RingFactory>(
    basis: &Basis<R>,
    target: &PolyRing<R>,
    count: usize,
) -> Result<Vec<Step<R::Value>>> {
    let module = basis.module();
    let mut monomials = Monomials::new(module.ring().degree_weights());
    let vectors =
        basis.values().iter().map(|value| exchange::vector(module, value, 0, &mut monomials));
    let vectors = vectors.collect::<Result<_>>()?;

    let method = Method::Frame { degrees: module.degrees().to_vec(), top: count };
    let found = fields::run(&Task { monomials, method }, target.coefficients(), vectors)?;
    Ok(exchange::steps(found, target)?.into_iter().skip(1).take(count).collect())
}
