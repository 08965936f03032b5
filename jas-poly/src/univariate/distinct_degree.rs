//! Splits a polynomial over GF(q) by the degrees of its factors, with baby steps and giant steps
//! (Kaltofen and Shoup, "Subquadratic-time factoring of polynomials over finite fields", 1998).
//!
//! An irreducible polynomial divides x^(q^i) - x^(q^j) exactly if its degree divides i - j.

use jas_core::{Result, context};

use super::{Dense, Modulus, Poly, Products};

/// Up to this many bits in q, a q-th power takes fewer products than a composition.
const POWERING_BITS: u64 = 3;

/// A squarefree polynomial, split by the degrees of its factors.
pub(super) struct DistinctDegrees<F: Products> {
    /// Each degree, ascending, with the product of the factors that have it.
    pub(super) parts: Vec<(usize, Poly<F>)>,
    /// x^q modulo the polynomial.
    pub(super) frobenius: Poly<F>,
}

impl<F: Products> Dense<'_, F> {
    /// For a monic squarefree f that is not constant.
    #[inline(never)]
    pub(super) fn distinct_degrees(&self, f: &[F::Elem]) -> Result<DistinctDegrees<F>> {
        let entries = 4.0 * (f.len() as f64).powf(1.5);
        context::reserve(entries * size_of::<F::Elem>() as f64, "factoring at this degree")?;
        let modulus = Modulus::new(self.0, f.to_vec());
        let steps = (f.len() / 2).isqrt();

        let mut babies = self.baby_steps(&modulus, steps)?;
        let frobenius = babies[1].clone();
        let mut giant = babies.remove(steps);

        let mut parts = Vec::new();
        let mut rest = f.to_vec();
        let mut by_giant = None;
        let mut reached = 0;
        while rest.len() > 2 * (reached + 1) {
            context::report("distinct degrees", reached, Some(rest.len() / 2))?;
            if reached == steps {
                // The search ends at half the degree, and mostly earlier.
                by_giant = Some(modulus.composition(&giant, rest.len() / (3 * steps))?);
            }
            if let Some(composition) = &by_giant {
                giant = composition.apply(&giant)?;
            }

            let found = self.gcd(&rest, &self.interval(&modulus, &giant, &babies))?;
            rest = self.quotient_by_monic(&rest, &found);
            self.split_interval(found, &giant, &babies, reached, &mut parts)?;
            reached += steps;
        }

        // What has no factor up to half its degree is irreducible.
        if rest.len() > 1 {
            parts.push((rest.len() - 1, rest));
        }
        Ok(DistinctDegrees { parts, frobenius })
    }

    /// x^(q^i) for i up to `steps`, which is at least 1.
    fn baby_steps(&self, modulus: &Modulus<F>, steps: usize) -> Result<Vec<Poly<F>>> {
        let order = self.0.order();
        let mut babies = vec![self.x(), modulus.pow(&self.x(), &order)?];

        let mut by_frobenius = None;
        if steps > 1 && order.bits() > POWERING_BITS {
            by_frobenius = Some(modulus.composition(&babies[1], steps)?);
        }
        for last in 1..steps {
            babies.push(match &by_frobenius {
                Some(composition) => composition.apply(&babies[last])?,
                None => modulus.pow(&babies[last], &order)?,
            });
        }
        Ok(babies)
    }

    /// The product of the differences between a giant step and each baby step.
    fn interval(&self, modulus: &Modulus<F>, giant: &[F::Elem], babies: &[Poly<F>]) -> Poly<F> {
        let mut product = self.one();
        for baby in babies {
            product = modulus.mul(&product, &self.sub(giant, baby));
        }
        product
    }

    /// Sorts the factors of `found` into `parts`. Their degrees lie above `reached`, up to the giant
    /// step's.
    fn split_interval(
        &self,
        mut found: Poly<F>,
        giant: &[F::Elem],
        babies: &[Poly<F>],
        reached: usize,
        parts: &mut Vec<(usize, Poly<F>)>,
    ) -> Result<()> {
        for (degree, baby) in (reached + 1..).zip(babies.iter().rev()) {
            if found.len() <= 2 * degree {
                break;
            }
            let part = self.gcd(&found, &self.sub(giant, baby))?;
            if part.len() > 1 {
                found = self.quotient_by_monic(&found, &part);
                parts.push((degree, part));
            }
        }

        if found.len() > 1 {
            parts.push((found.len() - 1, found));
        }
        Ok(())
    }

    /// Whether a monic polynomial that is not constant is irreducible.
    pub fn is_irreducible(&self, f: &[F::Elem]) -> Result<bool> {
        Ok(self.is_squarefree(f)? && self.distinct_degrees(f)?.parts[0].0 == f.len() - 1)
    }
}

#[cfg(test)]
mod tests {
    use jas_core::internal::Word;

    use super::*;

    #[test]
    fn the_irreducibles_of_each_degree_are_counted() -> Result<()> {
        // x^64 - x over GF(2) holds each irreducible polynomial of a degree that divides 6.
        let mut f = vec![0; 65];
        f[1] = 1;
        f[64] = 1;

        let parts = Dense(&Word::new(2)).distinct_degrees(&f)?.parts;
        let counts: Vec<_> = parts.iter().map(|(d, part)| (*d, (part.len() - 1) / d)).collect();
        assert_eq!(counts, [(1, 2), (2, 1), (3, 2), (6, 9)]);
        Ok(())
    }
}
