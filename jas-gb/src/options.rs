//! What basis to compute, and how.

use std::sync::Arc;

use jas_core::Integer;

use crate::hilbert_target::HilbertTarget;
use crate::monomial_ideal::Numerator;

/// A way to compute a basis. All give the same reduced basis under a global order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest known route for the ring and the order.
    #[default]
    Automatic,
    /// The generic engine: Buchberger's algorithm, and Mora's where the order is not global.
    Buchberger,
    /// The generic engine, postponing each reduction that would raise the ecart.
    Lazy,
    /// Lazard's homogenisation.
    Lazard,
    /// Faugère's F4 over a word-size prime field, and multi-modular F4 over the rationals.
    F4,
    /// A degree basis, converted by linear algebra. Needs dimension zero.
    Fglm,
    /// A degree basis, converted by the Gröbner walk.
    Walk,
    /// Driven by the Hilbert series of a degree basis.
    Hilbert,
}

/// From which side generators are multiplied, in a ring that is not commutative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Side {
    /// A left ideal or module.
    #[default]
    Left,
    /// A right ideal or module.
    Right,
    /// A two-sided ideal or module, described by its left basis.
    TwoSided,
}

/// Options for a [`Basis`](crate::Basis). Threads, limits and proofs are set on the
/// [`Context`](jas_core::Context).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) side: Side,
    pub(crate) ecart: Option<Vec<u64>>,
    pub(crate) non_zero_divisors: Vec<String>,
    pub(crate) keep_units: bool,
    pub(crate) cofactors: bool,
    pub(crate) pseudo: bool,
    pub(crate) expected: Option<Arc<HilbertTarget>>,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Forces an algorithm. One that does not apply is an error that says why.
    #[must_use]
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Chooses the side.
    #[must_use]
    pub fn side(self, side: Side) -> Self {
        Self { side, ..self }
    }

    /// Sets a positive weight for each variable, by which sugar and ecart are measured. The
    /// nearer the input is to homogeneous under them, the better. The default is the order's.
    #[must_use]
    pub fn ecart(self, weights: impl Into<Vec<u64>>) -> Self {
        Self { ecart: Some(weights.into()), ..self }
    }

    /// Promises that the generators are homogeneous under the [ecart weights](Self::ecart), and
    /// that the quotient's Hilbert series has this numerator over Π (1 - t^w), given as (degree,
    /// coefficient). Pairs that the series shows to be useless are skipped.
    #[must_use]
    pub fn hilbert_numerator(
        self,
        terms: impl IntoIterator<Item = (i64, impl Into<Integer>)>,
    ) -> Self {
        let numerator =
            Numerator::new(terms.into_iter().map(|(degree, c)| (degree.into(), c.into())));
        Self { expected: Some(Arc::new(HilbertTarget(numerator))), ..self }
    }

    /// Promises that these variables are no zero divisors modulo the ideal, so that they may be
    /// cancelled (CALI's `monset`).
    #[must_use]
    pub fn non_zero_divisors(self, variables: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { non_zero_divisors: variables.into_iter().map(Into::into).collect(), ..self }
    }

    /// Whether a monomial times a unit of the local ring is replaced by the monomial. On by default.
    #[must_use]
    pub fn detect_units(self, detect: bool) -> Self {
        Self { keep_units: !detect, ..self }
    }

    /// Whether to record how the basis arises from the input.
    #[must_use]
    pub fn cofactors(self, cofactors: bool) -> Self {
        Self { cofactors, ..self }
    }

    /// Whether to use pseudo-reduction, which multiplies by coefficients instead of dividing. Over
    /// a domain the result is a basis over its field of fractions, with no denominators.
    #[must_use]
    pub fn pseudo(self, pseudo: bool) -> Self {
        Self { pseudo, ..self }
    }
}
