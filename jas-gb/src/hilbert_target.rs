//! A known Hilbert series, which tells how many leading monomials each degree still lacks
//! (Traverso, "Hilbert functions and the Buchberger algorithm", 1996).

use jas_core::{Error, Integer, Result};

use crate::grading::Grading;
use crate::monomial_ideal::{MonomialIdeal, Numerator};

/// The numerator of the quotient's series, for generators that are homogeneous under the ecart
/// weights and the column degrees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct HilbertTarget(pub(crate) Numerator);

impl HilbertTarget {
    /// The series that these leading monomials give.
    pub(crate) fn of<'a>(
        grading: &Grading,
        leads: impl Iterator<Item = &'a [u64]>,
    ) -> Result<Self> {
        Self::of_ideals(grading, grading.ideals(leads)?)
    }

    /// The same for the ideal of each component.
    fn of_ideals(grading: &Grading, ideals: Vec<MonomialIdeal>) -> Result<Self> {
        let mut terms = Vec::new();
        for (ideal, &shift) in ideals.into_iter().zip(&grading.shifts) {
            let numerator = ideal.hilbert_numerator(&grading.weights)?;
            terms.extend(numerator.shifted(&shift.into()));
        }
        Ok(Self(Numerator::new(terms)))
    }

    /// That of a regular sequence of forms with these degrees.
    pub(crate) fn of_regular_sequence(
        grading: &Grading,
        degrees: impl Iterator<Item = i128>,
    ) -> Self {
        let one = Numerator::new([(grading.shifts[0].into(), Integer::ONE)]);
        Self(degrees.fold(one, |product, degree| product.modulo_regular_form(&degree.into())))
    }

    /// How many leading monomials of this degree are yet to come, once all lower ones are there.
    /// None of those may divide another.
    pub(crate) fn missing<'a>(
        &self,
        grading: &Grading,
        leads: impl Iterator<Item = &'a [u64]>,
        degree: i128,
    ) -> Result<usize> {
        self.shortfall(grading, leads, degree)?
            .ok_or_else(|| Error::input("the Hilbert numerator is not that of these generators"))
    }

    /// The same, or `None` if no further monomials from this degree on can give this series.
    pub(crate) fn shortfall<'a>(
        &self,
        grading: &Grading,
        leads: impl Iterator<Item = &'a [u64]>,
        degree: i128,
    ) -> Result<Option<usize>> {
        let minimal = |leads| MonomialIdeal::of_minimal(grading.variables(), leads);
        let ideals = grading.by_component(leads).into_iter().map(minimal).collect();
        let own = Self::of_ideals(grading, ideals)?.0.shifted(&Integer::ZERO);
        let negated = self.0.terms().iter().map(|(degree, c)| (degree.clone(), -c));
        let difference = Numerator::new(own.chain(negated));

        // The series agree below this degree, so their first difference is that of the numerators.
        Ok(match difference.terms().first() {
            None => Some(0),
            Some((first, _)) if *first > degree.into() => Some(0),
            Some((first, count)) if *first == degree.into() && !count.is_negative() => {
                Some(count.to_u64().map_or(usize::MAX, |n| n as usize))
            }
            Some(_) => None,
        })
    }
}
