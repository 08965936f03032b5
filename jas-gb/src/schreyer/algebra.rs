//! The ring of a minimal resolution: variables that commute up to constants, modulo a two-sided
//! ideal. Polynomial rings, their quotients and exterior algebras are of this kind.

use hashbrown::HashMap;
use jas_core::internal::Field;
use jas_core::{Integer, Result};

use super::monomials::{Monomials, Place, Term, Vector};
use crate::monomial_ideal::support;

pub(super) struct Algebra<'a, F: Field> {
    field: &'a F,
    /// The reduced basis of the ideal, the shortest elements first.
    pub relations: Vec<Vector<F::Elem>>,
    /// Each (i, j, c) with i < j says that xⱼ·xᵢ = c·xᵢ·xⱼ. Other pairs commute.
    skews: Vec<(usize, usize, F::Elem)>,
    twists: HashMap<(u32, u32), F::Elem>,
}

impl<'a, F: Field> Algebra<'a, F> {
    /// `products` has the term c·xᵢ·xⱼ for each pair that does not commute.
    pub fn new(
        field: &'a F,
        products: Vector<F::Elem>,
        relations: Vec<Vector<F::Elem>>,
        monomials: &Monomials,
    ) -> Self {
        let skew = |term: Term<F::Elem>| {
            let variables: Vec<usize> = support(monomials.exponents(term.place.monomial)).collect();
            debug_assert_eq!(variables.len(), 2);
            (variables[0], variables[1], term.value)
        };
        let skews = products.into_iter().map(skew).collect();
        Self { field, relations, skews, twists: HashMap::new() }
    }

    /// The constant by which the product a·b differs from its monomial.
    fn twist(&mut self, a: u32, b: u32, monomials: &Monomials) -> &F::Elem {
        self.twists.entry((a, b)).or_insert_with(|| {
            let left = monomials.exponents(a);
            let right = monomials.exponents(b);

            let mut twist = self.field.one();
            for (i, j, c) in self.skews.iter().filter(|(i, j, _)| left[*j] > 0 && right[*i] > 0) {
                let swaps = Integer::from(left[*j]) * Integer::from(right[*i]);
                twist = self.field.mul(&twist, &self.field.pow(c, &swaps));
            }
            twist
        })
    }

    /// Turns terms into those of a multiple from the left of the monic vector that they belong to.
    /// The multiple is monic too, given the leading monomial `lead`.
    #[inline]
    pub fn multiply(
        &mut self,
        factor: u32,
        lead: u32,
        terms: &mut [Term<F::Elem>],
        monomials: &mut Monomials,
    ) -> Result<()> {
        if !self.skews.is_empty() {
            let field = self.field;
            let scale = field.inverse(self.twist(factor, lead, monomials))?;
            for Term { place, value } in terms.iter_mut() {
                let twist = self.twist(factor, place.monomial, monomials);
                *value = field.mul(value, &field.mul(twist, &scale));
            }
        }

        for Term { place: Place { monomial, .. }, .. } in terms {
            *monomial = monomials.product(factor, *monomial)?;
        }
        Ok(())
    }
}
