//! What the leading terms tell about the quotient: dimension, degree and Hilbert series.

use std::collections::BTreeMap;

use jas_core::internal::Arrange;
use jas_core::{Error, Integer, Result, RingFactory};
use jas_gb::internal::monomial_ideal::{MonomialIdeal, Numerator};
use jas_gb::internal::prelude::*;

use super::orders::column_weights;
use super::{Submodule, degree_range};
use crate::{HilbertSeries, Ideal, MultigradedHilbertSeries};

impl<R: RingFactory> Submodule<R> {
    /// The submodule of the leading terms of all elements; over the commutative ring with the
    /// same variables, where this one has relations, and modulo the leading terms of a modulus.
    pub fn leading_submodule(&self) -> Result<Self> {
        if let Some(modulus) = self.modulus() {
            return self.with_changed_ring(modulus, &Self::leading_submodule);
        }

        let module = self.module().over(&self.ring().without_relations())?;
        Ok(Self::from_values(&module, self.basis()?.leading_values()))
    }

    /// The leading monomials in each component, under this submodule's own order.
    pub(crate) fn leading_monomials(&self) -> Result<Vec<MonomialIdeal>> {
        let module = self.module();
        let mut components = vec![Vec::new(); module.rank()];
        for lead in self.basis()?.leading_values() {
            let exponents = module.flat().exponents(&lead, 0);
            components[module.component(&exponents)].push(exponents);
        }
        let count = self.ring().variable_count();
        components.into_iter().map(|monomials| MonomialIdeal::new(count, monomials)).collect()
    }

    /// The Krull dimension of the quotient, or `None` if that is zero. Over a solvable algebra it
    /// is the Gelfand–Kirillov dimension. Under a mixed order it is the number of variables less the
    /// height. The coefficients must be a field, ZZ or ZZ/m.
    pub fn dimension(&self) -> Result<Option<usize>> {
        if let Some(modulus) = self.integral_modulus() {
            return self.integral_dimension(&modulus);
        }
        Ok(self.largest_independent_set()?.map(|set| set.len()))
    }

    /// The dimension of the ring, which may be a quotient ring, less the [dimension](Self::dimension).
    pub fn codimension(&self) -> Result<Option<usize>> {
        let Some(dimension) = self.dimension()? else { return Ok(None) };
        let zero = self.modulus().cloned().unwrap_or_else(|| Ideal::zero(self.ring()));
        Ok(zero.dimension()?.map(|whole| whole - dimension))
    }

    pub(crate) fn largest_independent_set(&self) -> Result<Option<Vec<usize>>> {
        self.require_field("the dimension")?;
        let components = self.cheapest()?.leading_monomials()?;
        let sets = components.iter().map(MonomialIdeal::largest_independent_set);
        Ok(sets.collect::<Result<Vec<_>>>()?.into_iter().flatten().max_by_key(Vec::len))
    }

    /// The maximal sets of variables in which, for some component, no leading monomial lies; the
    /// largest first. They depend on the order, and are independent modulo this.
    pub fn independent_sets(&self) -> Result<Vec<Vec<String>>> {
        self.require_field("finding independent sets")?;
        let mut sets: Vec<Vec<usize>> = Vec::new();
        for component in self.leading_monomials()? {
            let inside = |a: &[usize], b: &[usize]| a.iter().all(|v| b.contains(v));
            let mut new = component.independent_sets()?;
            new.retain(|set| !sets.iter().any(|old| inside(set, old)));
            sets.retain(|old| !new.iter().any(|set| inside(old, set)));
            sets.extend(new);
        }
        sets.arrange_by_key(|set| std::cmp::Reverse(set.len()));
        let names = self.ring().variable_names();
        Ok(sets.iter().map(|set| set.iter().map(|&v| names[v].clone()).collect()).collect())
    }

    /// The dimension of the quotient as a vector space, if that is finite.
    pub fn colength(&self) -> Result<Option<Integer>> {
        self.require_field("the dimension as a vector space")?;
        self.cheapest()?.leading_monomials()?.iter().try_fold(Some(Integer::ZERO), |sum, part| {
            Ok(sum.zip(part.colength()?).map(|(sum, colength)| sum + colength))
        })
    }

    /// The [colength](Self::colength) where it is finite. Otherwise the degree of the projective
    /// closure, or under a local order the multiplicity, with all variables of weight 1.
    pub fn degree(&self) -> Result<Integer> {
        if let Some(colength) = self.colength()? {
            return Ok(colength);
        }
        let series = self.series(&vec![1; self.ring().variable_count()], "the degree")?;
        Ok(series.numerator.order_at_one().map_or(Integer::ZERO, |(_, degree)| degree))
    }

    /// The Hilbert series of the quotient, by the ring's [weights](jas_poly::PolyRing::degree_weights)
    /// and the module's degrees.
    ///
    /// Where this is not homogeneous, it is the series of the leading terms under a degree order:
    /// for an ideal, that of its highest forms, or under a local order of its lowest forms.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(QQ, ["w", "x", "y", "z"])?;
    /// let series = Ideal::parse(&ring, "w y - x^2, w z - x y, x z - y^2")?.hilbert_series()?;
    /// assert_eq!(series.to_string(), "(2*t^3 - 3*t^2 + 1)/(1 - t)^4");
    /// assert_eq!(series.polynomial()?.to_string(), "3*t + 1");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        self.weighted_hilbert_series(&self.ring().degree_weights())
    }

    /// The [Hilbert series](Self::hilbert_series) for these positive weights of the variables.
    pub fn weighted_hilbert_series(&self, weights: &[u64]) -> Result<HilbertSeries> {
        self.require_weights(weights.len())?;
        if weights.contains(&0) {
            return Err(Error::input("the weights of a Hilbert series must be positive"));
        }
        self.series(weights, "the Hilbert series")
    }

    fn series(&self, weights: &[u64], job: &str) -> Result<HilbertSeries> {
        self.require_field(job)?;
        let components = self.filtered_by(weights, job)?.leading_monomials()?;
        let mut terms = Vec::new();
        for (component, &shift) in components.iter().zip(self.module().degrees()) {
            terms.extend(component.hilbert_numerator(weights)?.shifted(&shift.into()));
        }
        Ok(HilbertSeries { numerator: Numerator::new(terms), weights: weights.to_vec() })
    }

    /// The Hilbert series for several gradings, each a row with a weight for each variable. This
    /// must be homogeneous in all. The module's degrees count in the first grading.
    pub fn multigraded_hilbert_series(
        &self,
        rows: &[Vec<i64>],
    ) -> Result<MultigradedHilbertSeries> {
        self.require_gradings(rows)?;
        let cheapest = self.cheapest()?;
        let mut module = cheapest.module().clone();
        for row in rows {
            let homogeneous = |values: &[_]| {
                values.iter().all(|g| degree_range(&module, row, g).is_none_or(|(a, b)| a == b))
            };
            if !homogeneous(cheapest.values()) && !homogeneous(cheapest.basis()?.values()) {
                return Err(Error::undefined(format!(
                    "there is no multigraded Hilbert series: the input is not homogeneous for the weights {row:?}"
                )));
            }
            module = module.with_degrees(vec![0; module.rank()])?;
        }
        cheapest.series_of_leading_terms(rows, &[self.module().degrees().to_vec()])
    }

    /// The [multigraded series](Self::multigraded_hilbert_series) of the leading terms under this
    /// order, as in CALI. This need not be homogeneous, and the series then depends on the order.
    /// [Column degrees](jas_poly::FreeModule::with_column_degrees) count in every grading.
    pub fn leading_hilbert_series(&self, rows: &[Vec<i64>]) -> Result<MultigradedHilbertSeries> {
        self.require_gradings(rows)?;
        let module = self.module();
        let by_monomials = rows.iter().map(|row| column_weights(module, row));
        let shifts = by_monomials.collect::<Result<Option<Vec<_>>>>()?;
        self.series_of_leading_terms(
            rows,
            &shifts.unwrap_or_else(|| vec![module.degrees().to_vec()]),
        )
    }

    /// `shifts` has the degrees of the basis vectors in the first few gradings.
    fn series_of_leading_terms(
        &self,
        rows: &[Vec<i64>],
        shifts: &[Vec<i64>],
    ) -> Result<MultigradedHilbertSeries> {
        let mut sum = BTreeMap::<Vec<Integer>, Integer>::new();
        for (component, leading) in self.leading_monomials()?.iter().enumerate() {
            for (mut degrees, c) in leading.multigraded_numerator(rows)? {
                for (degree, shifts) in degrees.iter_mut().zip(shifts) {
                    *degree += Integer::from(shifts[component]);
                }
                *sum.entry(degrees).or_default() += c;
            }
        }

        let numerator = sum.into_iter().filter(|term| !term.1.is_zero()).collect();
        let multidegree = |v: usize| rows.iter().map(|row| row[v]).collect();
        let weights = (0..self.ring().variable_count()).map(multidegree).collect();
        Ok(MultigradedHilbertSeries { numerator, weights })
    }

    fn require_gradings(&self, rows: &[Vec<i64>]) -> Result<()> {
        self.require_field("the Hilbert series")?;
        rows.iter().try_for_each(|row| self.require_weights(row.len()))?;
        let names = self.ring().variable_names();
        match (0..names.len()).find(|&v| rows.iter().all(|row| row[v] == 0)) {
            Some(v) => {
                Err(Error::input(format!("`{}` has the weight 0 in every grading", names[v])))
            }
            None => Ok(()),
        }
    }

    fn require_weights(&self, given: usize) -> Result<()> {
        match self.ring().variable_count() {
            count if count == given => Ok(()),
            count => Err(Error::input(format!("{given} weights are given for {count} variables"))),
        }
    }
}
