//! What depends on the side in a solvable algebra: right syzygies, and quotients by two-sided ideals.

use jas_core::{Error, Result, RingElem, RingFactory};
use jas_gb::Side;
use jas_gb::internal::prelude::*;
use jas_poly::{PolyRing, Polynomial, Vector};

use super::{Submodule, Value};
use crate::Ideal;

/// A chain that may be infinite is followed for as many steps as there are variables, and these.
const FURTHER_STEPS: usize = 12;

impl<R: RingFactory> Submodule<R> {
    /// The relations (a₁, …, aₖ) with Σ generators\[i\]·aᵢ = 0. They form a right module, which
    /// these vectors generate; under a global order they are its right basis.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let plane = PolyRing::new(QQ, ["x", "y"])?.parse_relations("y*x = 2x*y")?;
    /// let origin = Ideal::parse(&plane, "x, y")?;
    /// assert_eq!(origin.syzygies()?.to_string(), "([-1/2*y, x])");
    /// assert_eq!(origin.right_syzygies()?[0].to_string(), "[-2*y, x]");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn right_syzygies(&self) -> Result<Vec<Vector<R>>> {
        if self.ring().is_commutative() {
            return Ok(self.syzygies()?.by_basis()?.generators());
        }
        Ok(self.syzygies_by_graph(Side::Right)?.generators())
    }

    /// The polynomials a with a·N ⊆ M, for the left module N of these vectors.
    ///
    /// That asks a·r·v ∈ M for all r, so a·r must lie in the [conductor](Self::conductor).
    pub(super) fn two_sided_conductor(&self, vectors: &[Value<R>]) -> Result<Ideal<R>> {
        self.conductor(vectors)?.lift().largest_two_sided()?.descended(self.modulus())
    }
}

impl<R: RingFactory> Ideal<R> {
    /// The largest two-sided ideal in this left one, by a descending chain: each step keeps the
    /// elements that stay within when they are multiplied by a generator from the right.
    fn largest_two_sided(&self) -> Result<Self> {
        let ring = self.ring();
        if ring.is_commutative() {
            return Ok(self.clone());
        }
        let mut factors = vec![ring.one_value()];
        factors.extend(ring.names().iter().filter_map(|name| ring.named_value(name)));

        // The annihilator of a module of finite dimension has a finite colength, over a central field.
        let is_finite =
            ring.coefficients().is_field() && !ring.is_ore_algebra() && self.colength()?.is_some();
        let steps = if is_finite { usize::MAX } else { ring.variable_count() + FURTHER_STEPS };

        let mut current = self.clone();
        for _ in 0..steps {
            let next = current.conductor(&factors)?;
            if next.includes(&current)? {
                return Ok(current);
            }
            if is_weyl_algebra(ring) {
                return Ok(Self::zero(ring));
            }
            current = next;
        }
        Err(Error::unable(format!(
            "the quotient is the limit of a chain of left ideals that has not ended after {steps} \
             steps; it ends at once if the first ideal is two-sided"
        )))
    }
}

/// Whether the ring is a Weyl algebra in characteristic 0, which has no proper two-sided ideal.
fn is_weyl_algebra<R: RingFactory>(ring: &PolyRing<R>) -> bool {
    let field = ring.coefficients();
    let relations = ring.relations();

    let is_paired =
        |name: &String| relations.iter().filter(|(b, a, _)| b == name || a == name).count() == 1;
    let is_canonical = |(_, _, product): &(_, _, Polynomial<R>)| {
        let constants = product.value().coefficients();
        constants.len() == 2 && field.is_one(&constants[0]) && product.tail().is_constant()
    };
    field.is_field()
        && !ring.is_ore_algebra()
        && field.characteristic().is_zero()
        && ring.variable_names().iter().all(is_paired)
        && relations.iter().all(is_canonical)
}
