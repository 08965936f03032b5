//! Graded modules as they are given to a minimal resolution.

use jas_core::internal::Arrange;
use jas_core::{Result, RingElem, RingFactory};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, PolyRing, Terms};

use super::minimal::Shape;
use super::monomials::{Monomials, ONE, Place, Term, Vector};
use super::task::{Method, Task};
use super::{Step, exchange, fields};

type Values<'a, R> = &'a [Terms<<R as RingFactory>::Value>];

type Graph<R> = Vec<Vector<<R as RingFactory>::Value>>;

/// The graded module (Z + B) / B, for cycles Z and boundaries B in a free module over R/Q.
///
/// All vectors must be homogeneous, and R must be [suitable](Self::suits).
#[derive(Debug)]
pub struct Homology<'a, R: RingFactory> {
    /// The reduced basis of the two-sided ideal Q.
    pub modulus: Values<'a, R>,
    /// The free module.
    pub module: &'a FreeModule<R>,
    /// Z.
    pub cycles: Cycles<'a, R>,
    /// Generators of B.
    pub boundaries: Values<'a, R>,
}

/// A submodule of a free module.
#[derive(Debug)]
pub enum Cycles<'a, R: RingFactory> {
    /// What these vectors generate.
    Generated(Values<'a, R>),
    /// The kernel of a map of degree 0.
    Kernel {
        /// The image of each basis vector.
        images: Values<'a, R>,
        /// The free module that these lie in.
        target: &'a FreeModule<R>,
        /// What counts as zero there.
        relations: Values<'a, R>,
    },
}

impl<R: RingFactory> Homology<'_, R> {
    /// Whether a ring has a global order, a field for coefficients, and variables that commute up
    /// to constants.
    pub fn suits(ring: &PolyRing<R>) -> bool {
        let is_skew = ring.relations().iter().all(|(_, _, product)| product.term_count() == 1);
        ring.is_global() && ring.coefficients().is_field() && is_skew
    }

    /// Up to `count` free modules of the minimal resolution, as far as they are not zero. The rows
    /// of the first are cycles. The entries lie in `ring`, which may have another order; without
    /// one there are only degrees.
    #[inline(never)]
    pub fn resolve(&self, count: usize, ring: Option<&PolyRing<R>>) -> Result<Vec<Step<R::Value>>> {
        let own = self.module.ring();
        debug_assert!(Self::suits(own));
        if count == 0 {
            return Ok(Vec::new());
        }

        let mut monomials = Monomials::new(own.degree_weights());
        let mut vectors = self.ring_vectors(&mut monomials)?;
        let (target_degrees, graph) = self.graph(&mut monomials)?;
        let first = target_degrees.len();
        let shape = Shape {
            order: order_within_a_degree(own),
            degrees: [target_degrees, self.module.degrees().to_vec()],
            relations: self.modulus.len(),
            graph: graph.len(),
            count: count.min(usize::MAX - 2),
            with_images: ring.is_some(),
        };

        vectors.extend(graph);
        for boundary in self.boundaries {
            vectors.push(exchange::vector(self.module, boundary, first, &mut monomials)?);
        }

        let task = Task { monomials, method: Method::Minimal(shape) };
        exchange::steps(fields::run(&task, own.coefficients(), vectors)?, ring.unwrap_or(own))
    }

    /// The products of the variables that do not commute, then the relations, the shortest first.
    fn ring_vectors(&self, monomials: &mut Monomials) -> Result<Vec<Vector<R::Value>>> {
        let plain = FreeModule::from(self.module.ring());
        let mut products = Vec::new();
        for (_, _, product) in self.module.ring().relations() {
            products.extend(exchange::vector(&plain, product.value(), 0, monomials)?);
        }

        let mut vectors = vec![products];
        for relation in self.modulus {
            vectors.push(exchange::vector(&plain, relation, 0, monomials)?);
        }
        vectors[1..].arrange_by_word(|relation| relation.len() as u64);
        Ok(vectors)
    }

    /// The degrees of a further free module, and vectors in its sum with the own one. What they
    /// generate within the own one is the cycles.
    fn graph(&self, monomials: &mut Monomials) -> Result<(Vec<i64>, Graph<R>)> {
        let mut graph = Vec::new();
        match self.cycles {
            Cycles::Generated(generators) => {
                for generator in generators {
                    graph.push(exchange::vector(self.module, generator, 0, monomials)?);
                }
                Ok((Vec::new(), graph))
            }
            Cycles::Kernel { images, target, relations } => {
                debug_assert_eq!(images.len(), self.module.rank());
                for value in images.iter().chain(relations) {
                    graph.push(exchange::vector(target, value, 0, monomials)?);
                }

                let one = target.ring().coefficients().one_value();
                for (source, vector) in graph[..images.len()].iter_mut().enumerate() {
                    let place = Place { monomial: ONE, component: (target.rank() + source) as u32 };
                    vector.push(Term { place, value: one.clone() });
                }
                Ok((target.degrees().to_vec(), graph))
            }
        }
    }
}

/// The rows of the ring's order. One for the degree comes last: terms of one degree have monomials
/// of several, and revlex keeps its virtues only if it compares those first.
fn order_within_a_degree<R: RingFactory>(ring: &PolyRing<R>) -> Vec<Vec<(usize, i64)>> {
    let mut rows = ring.order_rows().to_vec();
    if ring.has_degree_order() && !rows.is_empty() {
        rows.rotate_left(1);
    }
    rows
}
