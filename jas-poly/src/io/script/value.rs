//! What the names of a script stand for.

use std::rc::Rc;

use jas_core::Error;

use super::formula::Formula;
use super::orders::Block;
use super::{Fault, Outcome};

/// The most entries of a list, a range or an ideal. A short script can double one many times.
const MAX_ENTRIES: usize = 1 << 20;

/// The rows of a matrix in a list are as deep as declarations go.
const MAX_LIST_DEPTH: usize = 3;

#[derive(Clone, Debug)]
pub(super) enum Value {
    Polynomial(Formula),
    Text(Rc<str>),
    /// The entries, and how deep lists nest in it.
    List(Rc<[Value]>, usize),
    /// An index into the scope's rings.
    Ring(usize),
    Order(Rc<[Block]>),
    Ideal(Ideal),
    /// Generators of an ideal, such as its Gröbner basis, that the script has not made an ideal.
    Generators(Ideal),
    /// What only running the script would tell.
    Unknown(Rc<Unknown>),
}

#[derive(Clone, Debug)]
pub(super) struct Ideal {
    /// Indices of stored formulas.
    pub generators: Rc<[usize]>,
    pub ring: Option<usize>,
    /// Whether the system would have computed other generators from these.
    pub is_recomputed: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Unknown {
    /// What to report if the value is needed.
    pub fault: Fault,
    pub may_be_ideal: bool,
}

impl Value {
    /// A value of which nothing is known, so that it may be the ideal to read.
    pub fn unknown(fault: Fault) -> Self {
        Self::Unknown(Rc::new(Unknown { fault, may_be_ideal: true }))
    }

    /// An unknown number, polynomial or the like.
    pub fn no_ideal(fault: Fault) -> Self {
        Self::Unknown(Rc::new(Unknown { fault, may_be_ideal: false }))
    }

    pub fn list(entries: Vec<Self>, at: usize) -> Outcome<Self> {
        limit_entries(entries.len(), at)?;
        let depth = |entry: &Self| if let Self::List(_, depth) = entry { *depth } else { 0 };
        let below = entries.iter().map(depth).max().unwrap_or(0);
        if below == MAX_LIST_DEPTH {
            return Ok(Self::no_ideal(Fault::new(at, "lists that nest this deep are not read")));
        }
        Ok(Self::List(entries.into(), below + 1))
    }

    pub fn may_be_ideal(&self) -> bool {
        match self {
            Self::Ideal(_) => true,
            Self::Unknown(unknown) => unknown.may_be_ideal,
            _ => false,
        }
    }

    /// The entries of a list, or else the value alone.
    pub fn entries(&self) -> &[Self] {
        match self {
            Self::List(entries, _) => entries,
            _ => std::slice::from_ref(self),
        }
    }

    /// The fault for a value that is not what its place needs.
    pub fn instead_of(&self, wanted: &str, at: usize) -> Fault {
        let found = match self {
            Self::Unknown(unknown) => return unknown.fault.clone(),
            Self::Polynomial(formula) if formula.is_integer => "an integer",
            Self::Polynomial(_) => "a polynomial",
            Self::Text(_) => "a string",
            Self::List(..) | Self::Generators(_) => "a list",
            Self::Ring(_) => "a ring",
            Self::Order(_) => "an order",
            Self::Ideal(_) => "an ideal",
        };
        Fault::new(at, format!("expected {wanted}, found {found}"))
    }

    pub fn text(&self, at: usize) -> Outcome<&str> {
        match self {
            Self::Text(text) => Ok(text),
            _ => Err(self.instead_of("a string", at)),
        }
    }

    pub fn ring(&self, at: usize) -> Outcome<usize> {
        match self {
            Self::Ring(ring) => Ok(*ring),
            _ => Err(self.instead_of("a ring", at)),
        }
    }
}

pub(super) fn limit_entries(count: usize, at: usize) -> Outcome<()> {
    if count <= MAX_ENTRIES {
        return Ok(());
    }
    let error = Error::limit(format!("this list passes the limit of {MAX_ENTRIES} entries"));
    Err(Fault { error, at })
}

/// The integers from `first` to `last`, downwards if need be.
pub(super) fn range(first: i64, last: i64, at: usize) -> Outcome<Vec<i64>> {
    limit_entries(usize::try_from(first.abs_diff(last)).unwrap_or(usize::MAX), at)?;
    Ok(if first <= last { (first..=last).collect() } else { (last..=first).rev().collect() })
}
