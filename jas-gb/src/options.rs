//! What basis to compute, and how.

use std::sync::Arc;

use jas_core::Integer;
use jas_core::internal::sharing::put;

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
    /// Faugère's F4 over any field. Over the rationals it runs modulo many primes.
    F4,
    /// A degree basis, converted by linear algebra. Needs dimension zero.
    Fglm,
    /// A degree basis, converted by the Gröbner walk.
    Walk,
    /// Driven by the Hilbert series of a degree basis.
    Hilbert,
}

impl Algorithm {
    /// Those that can be forced, by their names.
    pub const ALL: &[(&str, Self)] = &[
        ("buchberger", Self::Buchberger),
        ("f4", Self::F4),
        ("fglm", Self::Fglm),
        ("walk", Self::Walk),
        ("hilbert", Self::Hilbert),
        ("lazard", Self::Lazard),
        ("lazy", Self::Lazy),
    ];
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

impl Side {
    /// All, by their names.
    pub const ALL: &[(&str, Self)] =
        &[("left", Self::Left), ("right", Self::Right), ("two-sided", Self::TwoSided)];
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
    pub(crate) max_degree: Option<i64>,
    pub(crate) is_declared: bool,
    pub(crate) keeps_tails: bool,

    // What one part of a plan asks of another.
    pub(crate) goal: Goal,
    /// Whether the generators are a basis already, and are only to be made minimal and reduced.
    pub(crate) is_basis: bool,
    pub(crate) selection: Selection,
    /// The series of the homogenised generators, under the ecart weights.
    pub(crate) homogenised_series: Option<Arc<HilbertTarget>>,
    /// The order eliminates these variables, and only the elements without them are wanted.
    pub(crate) eliminated: Vec<usize>,
    /// The same for the components before this one.
    pub(crate) first_component: usize,
}

/// Which pairs the engine takes first, under a degree order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Selection {
    /// Those that would come first if the input were homogenised.
    #[default]
    Sugar,
    /// Those with the least lcm, so that a polynomial whose degree has fallen is used at once.
    Normal,
}

/// What becomes of the lesser components of a module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Goal {
    /// They count like the others.
    #[default]
    Basis,
    /// They only record how the basis in the greater ones arose.
    RecordedBasis,
    /// Generators of the part that lies in them are wanted.
    Syzygies,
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

    /// Leaves out all pairs and generators beyond this degree; [`Basis::is_truncated`] tells whether
    /// there were any. For homogeneous input the result is the part of the basis up to that degree.
    /// For other input it generates a part of the ideal, and depends on the algorithm.
    ///
    /// [`Basis::is_truncated`]: crate::Basis::is_truncated
    #[must_use]
    pub fn max_degree(self, degree: i64) -> Self {
        Self { max_degree: Some(degree), ..self }
    }

    /// Promises that the generators are a basis already, so that no pair is looked at. The result
    /// does not count as proved.
    #[must_use]
    pub fn assume_basis(self, assume: bool) -> Self {
        Self { is_declared: assume, ..self }
    }

    /// Whether the result must be minimal, monic and reduced, as it is by default. If not, generators
    /// that are a basis already may stay as they are. Normal forms are the same either way, and the
    /// reduced basis of a circuit can be exponentially larger than the circuit.
    #[must_use]
    pub fn reduced(self, reduced: bool) -> Self {
        Self { keeps_tails: !reduced, ..self }
    }

    /// Whether an element with this leading monomial belongs to the result.
    pub(crate) fn wants(&self, component: usize, lead: &[u64]) -> bool {
        component >= self.first_component
            && self.eliminated.iter().all(|&variable| lead[variable] == 0)
    }

    pub(crate) fn wants_all(&self) -> bool {
        self.eliminated.is_empty() && self.first_component == 0
    }

    /// Those that carry over to a problem with further variables at the end.
    pub(crate) fn flattened(&self) -> Self {
        let eliminated = self.eliminated.clone();
        Self { eliminated, first_component: self.first_component, ..Self::new() }
    }

    /// Writes them for a checkpoint. Those that format 1 lacks appear only where they are set.
    pub(crate) fn describe(&self, out: &mut Vec<u8>) {
        let flags = [self.keep_units, self.cofactors, self.pseudo];
        put(
            &(self.algorithm as u8, self.side as u8, &self.ecart, &self.non_zero_divisors, flags),
            out,
        );
        for (degree, c) in self.expected.iter().flat_map(|target| target.0.terms()) {
            put(&format!("{degree} {c}"), out);
        }

        // A greatest degree and the elements that are wanted change no step that is taken.
        if self.is_basis {
            put("a basis", out);
        }
        if self.goal == Goal::RecordedBasis && !jas_core::internal::resumes_format_1() {
            put("recorded", out);
        }
    }
}

/// The options that also suit other generators under another order: the algorithm, unless it is a
/// change of order.
pub fn inherited(options: &Options) -> Options {
    match options.algorithm {
        Algorithm::Fglm | Algorithm::Walk | Algorithm::Hilbert => Options::new(),
        algorithm => Options::new().algorithm(algorithm),
    }
}

/// Refuses options under which the result is not a basis of the left module of the generators.
pub fn require_whole_left_basis(options: &Options) -> jas_core::Result<()> {
    let culprit = if options.side != Side::Left {
        "side"
    } else if options.pseudo {
        "pseudo"
    } else if options.max_degree.is_some() {
        "max_degree"
    } else {
        return Ok(());
    };
    Err(jas_core::Error::input(format!(
        "the option `{culprit}` gives a basis of something else; pass it to `Basis` instead"
    )))
}
