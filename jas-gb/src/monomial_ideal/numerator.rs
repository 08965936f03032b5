//! The numerator of a Hilbert series, and what is read off it (Bruns and Herzog, "Cohen–Macaulay
//! rings", 1993, section 4.1).

use jas_core::internal::Arrange;
use jas_core::{Integer, Result, context};

/// About what one term, and one integer in a table, take.
const TERM_BYTES: f64 = 64.0;
const COUNT_BYTES: f64 = 32.0;

/// A sparse Laurent polynomial in t. Neither its degrees nor its coefficients can overflow.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Numerator(Vec<(Integer, Integer)>);

impl Numerator {
    /// The sum of these (degree, coefficient).
    pub fn new(terms: impl IntoIterator<Item = (Integer, Integer)>) -> Self {
        Self::collected(terms.into_iter().collect())
    }

    fn collected(mut terms: Vec<(Integer, Integer)>) -> Self {
        terms.arrange_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|(degree, c), (kept_degree, sum)| {
            let is_same = degree == kept_degree;
            if is_same {
                *sum += &*c;
            }
            is_same
        });
        terms.retain(|(_, c)| !c.is_zero());
        Self(terms)
    }

    /// The non-zero terms as (degree, coefficient), by ascending degree.
    pub fn terms(&self) -> &[(Integer, Integer)] {
        &self.0
    }

    pub(super) fn into_terms(self) -> Vec<(Integer, Integer)> {
        self.0
    }

    /// The terms of this times t^shift.
    pub fn shifted(self, shift: &Integer) -> impl Iterator<Item = (Integer, Integer)> {
        self.0.into_iter().map(move |(degree, c)| (degree + shift, c))
    }

    /// The numerator for the zero ideal.
    pub(super) fn one() -> Self {
        Self(vec![(Integer::ZERO, Integer::ONE)])
    }

    pub(super) fn times(&self, other: &Self) -> Result<Self> {
        let count = self.0.len() as f64 * other.0.len() as f64;
        context::reserve(count * TERM_BYTES, "a Hilbert series")?;

        let mut products = Vec::new();
        for (shift, factor) in &other.0 {
            products.extend(self.0.iter().map(|(degree, c)| (degree + shift, c * factor)));
        }
        Ok(Self::collected(products))
    }

    /// This times 1 - t^degree, as it is modulo a form of that degree which is no zero divisor.
    pub fn modulo_regular_form(&self, degree: &Integer) -> Self {
        let negated = self.0.iter().map(|(power, c)| (power + degree, -c));
        Self::new(negated.chain(self.0.iter().cloned()))
    }

    /// The greatest c such that (1 - t)^c divides this, and the value of the quotient at 1: the
    /// codimension and the degree under the standard grading. `None` for zero.
    pub fn order_at_one(&self) -> Option<(usize, Integer)> {
        // The coefficient of (1 - t)^k in a·t^d is (-1)^k · a · binomial(d, k).
        let mut summands: Vec<Integer> = self.0.iter().map(|(_, c)| c.clone()).collect();

        // By Descartes's rule of signs, the order is less than the number of terms.
        for order in 0..self.0.len() {
            let sum = summands.iter().fold(Integer::ZERO, |sum, summand| sum + summand);
            if !sum.is_zero() {
                return Some((order, sum));
            }
            for (summand, (degree, _)) in summands.iter_mut().zip(&self.0) {
                *summand = &*summand * (Integer::from(order) - degree) / Integer::from(order + 1);
            }
        }

        debug_assert!(self.0.is_empty());
        None
    }

    /// The coefficient of t^degree in this over Π (1 - t^w), for positive weights w.
    pub fn series_coefficient(&self, weights: &[u64], degree: &Integer) -> Result<Integer> {
        // Each term counts the monomials that fill the gap up to `degree`.
        let below = self.0.iter().take_while(|(own, _)| own <= degree);
        let gaps: Vec<(Integer, &Integer)> = below.map(|(own, c)| (degree - own, c)).collect();
        let Some((widest, _)) = gaps.first() else { return Ok(Integer::ZERO) };

        let mut sum = Integer::ZERO;
        if !weights.is_empty() && weights.iter().all(|&weight| weight == 1) {
            for (gap, c) in &gaps {
                context::check()?;
                sum.add_product(c, &count_of_monomials(weights.len(), gap));
            }
        } else {
            let counts = counts_of_weighted_monomials(weights, widest)?;
            for (gap, c) in &gaps {
                sum.add_product(c, &counts[position(gap)]);
            }
        }
        Ok(sum)
    }
}

/// The number of monomials of a degree, binomial(degree + variables - 1, variables - 1).
fn count_of_monomials(variables: usize, degree: &Integer) -> Integer {
    let mut count = Integer::ONE;
    for k in (1..variables).map(Integer::from) {
        count = count * (degree + &k) / k;
    }
    count
}

/// The number of monomials in each degree up to `last`.
fn counts_of_weighted_monomials(weights: &[u64], last: &Integer) -> Result<Vec<Integer>> {
    context::reserve(last.to_f64() * COUNT_BYTES, "a weighted Hilbert function in this degree")?;
    let mut counts = vec![Integer::ZERO; position(last) + 1];
    counts[0] = Integer::ONE;

    // Each pass divides the series by 1 - t^weight.
    for &weight in weights {
        context::check()?;
        for degree in weight as usize..counts.len() {
            counts[degree] = &counts[degree] + &counts[degree - weight as usize];
        }
    }
    Ok(counts)
}

/// A degree for which a table has been reserved.
fn position(degree: &Integer) -> usize {
    debug_assert!(degree.to_u64().is_some());
    degree.to_u64().unwrap_or(0) as usize
}
