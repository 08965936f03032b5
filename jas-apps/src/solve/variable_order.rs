//! A sequence of the variables that suits lexicographic bases (Boege, Gebauer and Kredel, "Some
//! examples for solving systems of algebraic equations by calculating Groebner bases", 1986).

use std::collections::BTreeMap;

use jas_core::RingFactory;
use jas_core::internal::Arrange;
use jas_gb::internal::prelude::*;

use crate::Submodule;

impl<R: RingFactory> Submodule<R> {
    /// The variables, greatest first, in a sequence under which a lexicographic basis tends to be
    /// cheap (CALI's `varopt`). Those with the lowest powers in the generators come first, and
    /// among them those that have these powers in the fewest terms.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(QQ, ["x", "y", "z"])?;
    /// let ideal = Ideal::parse(&ring, "x^3 - y, y^2 - x z")?;
    /// assert_eq!(ideal.good_variable_order(), ["z", "y", "x"]);
    /// let easy = ideal.with_order(Order::lex().over(ideal.good_variable_order()))?;
    /// # Ok::<(), Error>(())
    /// ```
    pub fn good_variable_order(&self) -> Vec<String> {
        let names = self.ring().variable_names();
        let mut counts = vec![BTreeMap::new(); names.len()];
        for (monomial, _) in self.values().iter().flat_map(|v| self.module().flat().unpack(v)) {
            for (count, &exponent) in counts.iter_mut().zip(&monomial).filter(|(_, e)| **e > 0) {
                *count.entry(exponent).or_insert(0usize) += 1;
            }
        }
        let mut variables: Vec<_> = names.iter().zip(counts).collect();
        variables.arrange_by(|(_, a), (_, b)| a.iter().rev().cmp(b.iter().rev()));
        variables.into_iter().map(|(name, _)| name.clone()).collect()
    }
}
