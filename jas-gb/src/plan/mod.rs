//! How a basis is computed, as a value. [`choose`] makes one from the [`Facts`] of a problem, and is
//! the only place that decides between routes.

mod choice;
mod facts;
mod races;
mod structure;
#[cfg(test)]
mod tests;
mod weights;

use std::fmt;

pub(crate) use choice::choose;
pub(crate) use facts::Facts;
pub(crate) use races::head_start_for_long_numbers;

use jas_core::Presentation;

use crate::options::Selection;
use crate::transform::split::Block;

/// A way from generators to their basis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Plan {
    /// The generators are terms, and the minimal ones are kept.
    Terms,
    /// The generators are promised to be a basis. The plan reduces it, where that is wanted.
    Accept(Option<Box<Self>>),
    /// The generators stay as they are, if they pass Buchberger's criterion.
    Verify,
    /// The generators have no variable in common across these blocks, and each gets its own plan.
    Split(Vec<Block>),
    /// The generators are binomials of a lattice, and are worked on as integer vectors.
    Lattice,
    /// Buchberger's algorithm, or Mora's.
    Engine(Selection),
    /// The rival gets a share of the favourite's work, and the first to finish wins.
    Race {
        favourite: Box<Self>,
        rival: Box<Rival>,
    },
    F4(Rows),
    /// The basis of the homogenised generators. `finish` makes its image minimal and reduced.
    Homogenise {
        inner: Box<Self>,
        finish: Box<Self>,
    },
    /// The names of the coefficients become variables. `otherwise` serves if they were taken to
    /// be a field, and turn out not to be.
    Flatten {
        inner: Box<Self>,
        otherwise: Box<Self>,
    },
    /// The coefficients are written in this other form, which gets its own plan.
    Rewrite(Presentation),
    /// Further components record the cofactors.
    Record {
        inner: Box<Self>,
        sugar: Sugar,
    },
    /// The generators are homogeneous under these weights. A basis under a degree order gives the
    /// Hilbert series, which drives the second plan.
    Graded {
        weights: Vec<u64>,
        source: Box<Self>,
        driven: Box<Self>,
    },
    /// A basis under a degree order, converted.
    Reorder {
        source: Box<Self>,
        conversion: Conversion,
    },
    /// The plan runs modulo many primes.
    Lift(Box<Self>),
    /// The plan runs at many values of the parameters.
    Interpolate(Box<Self>),
    /// The probable basis of homogeneous generators is proved.
    Certify(Box<Self>),
}

/// A plan in a [race](jas_core::internal::race).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rival {
    pub(crate) plan: Plan,
    pub(crate) first_budget: u64,
    pub(crate) has_head_start: bool,
    pub(crate) odds: u64,
}

/// Whether F4 goes by sugar under a degree order. That keeps the degrees of cofactors low, and mostly
/// halves their terms or better. But its way is longer, and over QQ that can cost more in long numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sugar {
    No,
    Yes,
    /// Where it is seen to halve the work modulo a prime.
    OnTrial,
}

/// How F4 holds its coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rows {
    Bits,
    Digits,
    Values,
}

/// A way from a basis under a degree order to the one under another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Conversion {
    Fglm(Rows),
    /// The plan serves for the initial forms at each wall.
    Walk(Box<Plan>),
    /// The plan starts from the basis, and knows the Hilbert series of its homogenisation.
    Hilbert(Box<Plan>),
    /// The conversion runs modulo many primes.
    Lift(Box<Self>),
    /// The probable result of FGLM is proved.
    Certify(Box<Self>),
    /// The first one serves for a finite colength up to the limit.
    ByColength {
        limit: u64,
        small: Box<Self>,
        otherwise: Box<Self>,
    },
}

impl Plan {
    /// Whether its run modulo one prime can be [taped](crate::images) and replayed at others.
    pub(crate) fn is_replayable(&self) -> bool {
        match self {
            Self::F4(rows) => *rows == Rows::Digits,
            Self::Homogenise { inner: first, finish: second }
            | Self::Graded { source: first, driven: second, .. } => {
                first.is_replayable() && second.is_replayable()
            }
            Self::Reorder { source, conversion } => {
                source.is_replayable() && conversion.is_replayable()
            }
            Self::Race { favourite, .. } => favourite.is_replayable(),
            _ => false,
        }
    }
}

impl Conversion {
    pub(crate) fn is_replayable(&self) -> bool {
        match self {
            Self::Fglm(rows) => *rows == Rows::Digits,
            Self::Hilbert(plan) => plan.is_replayable(),
            Self::ByColength { small, otherwise, .. } => {
                small.is_replayable() && otherwise.is_replayable()
            }
            _ => false,
        }
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Terms => write!(f, "Terms"),
            Self::Accept(None) => write!(f, "Accept"),
            Self::Accept(Some(finish)) => write!(f, "Accept({finish})"),
            Self::Verify => write!(f, "Verify"),
            Self::Split(blocks) => write!(f, "Split({} blocks)", blocks.len()),
            Self::Lattice => write!(f, "Lattice"),
            Self::Engine(_) => write!(f, "Engine"),
            Self::Race { favourite, rival } => write!(f, "Race({favourite}, {})", rival.plan),
            Self::Interpolate(inner) => write!(f, "Interpolate({inner})"),
            Self::F4(rows) => write!(f, "F4{rows}"),
            Self::Homogenise { inner, .. } => write!(f, "Homogenise({inner})"),
            Self::Flatten { inner, .. } => write!(f, "Flatten({inner})"),
            Self::Rewrite(_) => write!(f, "Rewrite"),
            Self::Record { inner, .. } => write!(f, "Record({inner})"),
            Self::Graded { source, driven, .. } => {
                write!(f, "Reorder({source}, Hilbert({driven}))")
            }
            Self::Reorder { source, conversion } => write!(f, "Reorder({source}, {conversion})"),
            Self::Lift(inner) => write!(f, "Lift({inner})"),
            Self::Certify(inner) => write!(f, "Certify({inner})"),
        }
    }
}

impl fmt::Display for Rows {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Bits => " in bits",
            Self::Digits => "",
            Self::Values => " on values",
        })
    }
}

impl fmt::Display for Conversion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fglm(rows) => write!(f, "FGLM{rows}"),
            Self::Walk(plan) => write!(f, "Walk({plan})"),
            Self::Hilbert(plan) => write!(f, "Hilbert({plan})"),
            Self::Lift(inner) => write!(f, "Lift({inner})"),
            Self::Certify(inner) => write!(f, "Certify({inner})"),
            Self::ByColength { small, otherwise, .. } => write!(f, "{small} or {otherwise}"),
        }
    }
}
