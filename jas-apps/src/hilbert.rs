//! Hilbert series, and the Hilbert function and polynomial that they determine.

use std::fmt;

use jas_core::internal::{Arrange, pad};
use jas_core::{Error, Integer, QQ, Rational, Rationals, Result, RingFactory, context};
use jas_gb::internal::monomial_ideal::Numerator;
use jas_gb::internal::prelude::*;
use jas_poly::{PolyRing, Polynomial};

/// A Hilbert series, as a numerator over Π (1 - t^w) for the weights w of the variables. Nothing
/// is cancelled. See [`Submodule::hilbert_series`](crate::Submodule::hilbert_series).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    pub(crate) numerator: Numerator,
    pub(crate) weights: Vec<u64>,
}

impl HilbertSeries {
    /// The terms of the numerator as (degree, coefficient), by ascending degree.
    pub fn numerator(&self) -> &[(Integer, Integer)] {
        self.numerator.terms()
    }

    /// The numerator as text in `t`. A module with negative degrees may give negative exponents.
    pub fn numerator_text(&self) -> String {
        sum_text(self.numerator().iter().map(|(degree, c)| (power_text("t", degree), c)))
    }

    /// The weights of the variables.
    pub fn weights(&self) -> &[u64] {
        &self.weights
    }

    /// The Hilbert function: the dimension of the quotient in one degree.
    pub fn function(&self, degree: impl Into<Integer>) -> Result<Integer> {
        self.numerator.series_coefficient(&self.weights, &degree.into())
    }

    /// The Hilbert polynomial in `t`, which agrees with the function in all large degrees. The
    /// weights must be 1.
    pub fn polynomial(&self) -> Result<Polynomial<Rationals>> {
        if self.weights.iter().any(|&weight| weight != 1) {
            return Err(Error::undefined(
                "a Hilbert polynomial needs variables of weight 1: other weights give a quasi-polynomial",
            ));
        }
        let ring = PolyRing::new(QQ, ["t"])?;
        let count = self.weights.len();
        let mut sum = ring.zero_value();
        // The term t^d of the numerator counts binomial(t - d + n - 1, n - 1) monomials.
        for (degree, c) in self.numerator().iter().filter(|_| count > 0) {
            let mut product = ring.integer_value(c);
            for k in 1..count {
                context::check()?;
                let constant = Rational::new(Integer::from(k) - degree, k)?;
                let factor = ring.collect([([1], Rational::new(1, k)?), ([0], constant)])?;
                product = ring.mul(&product, &factor)?;
            }
            sum = ring.add(&sum, &product)?;
        }
        Ok(ring.element(sum))
    }
}

/// As `(-t^2 + 1)/(1 - t)^3`.
impl fmt::Display for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let factors = self.weights.iter().map(|&weight| power_text("t", &weight.into()));
        write_fraction(f, &self.numerator_text(), factors)
    }
}

/// A Hilbert series in t1, t2, …, one for each grading, as a numerator over Π (1 - t^w) for the
/// multidegrees w of the variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MultigradedHilbertSeries {
    pub(crate) numerator: Vec<(Vec<Integer>, Integer)>,
    pub(crate) weights: Vec<Vec<i64>>,
}

impl MultigradedHilbertSeries {
    /// The terms of the numerator as (multidegree, coefficient), ascending lexicographically.
    pub fn numerator(&self) -> &[(Vec<Integer>, Integer)] {
        &self.numerator
    }

    /// The numerator as text in `t1`, `t2`, ….
    pub fn numerator_text(&self) -> String {
        sum_text(self.numerator.iter().map(|(degrees, c)| (monomial_text(degrees.clone()), c)))
    }

    /// The multidegree of each variable.
    pub fn weights(&self) -> &[Vec<i64>] {
        &self.weights
    }
}

impl fmt::Display for MultigradedHilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let factors = self.weights.iter().map(|w| monomial_text(w.iter().map(|&w| w.into())));
        write_fraction(f, &self.numerator_text(), factors)
    }
}

/// Empty for the exponent 0.
fn power_text(name: &str, exponent: &Integer) -> String {
    match exponent.to_i64() {
        Some(0) => String::new(),
        Some(1) => name.into(),
        _ if exponent.is_negative() => format!("{name}^({exponent})"),
        _ => format!("{name}^{exponent}"),
    }
}

fn monomial_text(exponents: impl IntoIterator<Item = Integer>) -> String {
    let powers = exponents.into_iter().zip(1..).map(|(e, k)| power_text(&format!("t{k}"), &e));
    powers.filter(|power| !power.is_empty()).collect::<Vec<_>>().join("*")
}

/// The sum of these terms, the last one first.
fn sum_text<'a>(terms: impl DoubleEndedIterator<Item = (String, &'a Integer)>) -> String {
    let term = |(monomial, c): (String, &Integer)| match c.to_i64() {
        _ if monomial.is_empty() => c.to_string(),
        Some(1) => monomial,
        Some(-1) => format!("-{monomial}"),
        _ => format!("{c}*{monomial}"),
    };
    let text = terms.rev().map(term).collect::<Vec<_>>().join(" + ").replace("+ -", "- ");
    if text.is_empty() { "0".into() } else { text }
}

fn write_fraction(
    f: &mut fmt::Formatter<'_>,
    numerator: &str,
    monomials: impl Iterator<Item = String>,
) -> fmt::Result {
    let mut monomials: Vec<String> = monomials.collect();
    monomials.arrange_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    let factor = |run: &[String]| power_text(&format!("(1 - {})", run[0]), &run.len().into());
    let text = match &monomials.chunk_by(PartialEq::eq).map(factor).collect::<Vec<_>>()[..] {
        [] => numerator.to_owned(),
        [only] => format!("({numerator})/{only}"),
        factors => format!("({numerator})/({})", factors.join("*")),
    };
    pad(f, &text)
}
