//! What a computation tells of itself.

use std::fmt;
use std::time::Duration;

/// One matrix of F4.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The degree of its pairs: their sugar, under an order that does not follow the degree. The
    /// matrix that reduces the tails at the end has none.
    pub degree: Option<i64>,
    /// The pairs and generators that the criteria have left.
    pub pairs: usize,
    /// The rows, with those that only reduce the others.
    pub rows: usize,
    /// The columns, one for each monomial.
    pub columns: usize,
    /// The entries that are stored.
    pub entries: usize,
    /// The rank of the whole matrix.
    pub rank: usize,
    /// The polynomials that it gave.
    pub new: usize,
    /// The time to build and to reduce it.
    pub time: Duration,
}

/// One line, as `degree 3: 4 pairs, matrix 20 x 31, rank 19, 3 new, 0.001 s`.
impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { pairs, rows, columns, rank, new, .. } = self;
        match self.degree {
            Some(degree) => write!(f, "degree {degree}: {pairs} pairs")?,
            None => write!(f, "tails")?,
        }
        let seconds = self.time.as_secs_f64();
        write!(f, ", matrix {rows} x {columns}, rank {rank}, {new} new, {seconds:.3} s")
    }
}

/// What the parts of a plan add up to, beside the basis.
#[derive(Clone, Debug, Default)]
pub(crate) struct Report {
    /// Whether some step relied on chance.
    pub(crate) is_probable: bool,
    /// Whether work was left undone because of its degree.
    pub(crate) is_truncated: bool,
    /// Whether the generators were left as they are.
    pub(crate) is_unreduced: bool,
    pub(crate) steps: Vec<Step>,
}

impl Report {
    pub(crate) fn merge(&mut self, other: Self) {
        self.is_probable |= other.is_probable;
        self.is_truncated |= other.is_truncated;
        self.is_unreduced |= other.is_unreduced;
        self.steps.extend(other.steps);
    }
}
