//! Rings and values as plain data, so that they can move between types.
//!
//! Generic code cannot see through `R: RingFactory`. A built-in ring therefore describes itself
//! by a [`Blueprint`], and its values as [`Plain`] trees, which every ring with the same
//! blueprint reads. Shared by the jas crates, and not a stable interface.

use crate::{Error, ErrorKind, IntegersMod, Kind, Rational, Result, RingFactory};

/// How a ring is built.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Blueprint {
    Integers,
    Rationals,
    WordPrime(u64),
    Modular(IntegersMod),
    Polynomials { base: Box<Self>, names: Vec<String>, order: String },
    Fractions(Box<Self>),
    Extension { base: Box<Self>, name: String, modulus: Plain, is_field: bool },
    Residue { cover: Box<Self>, relations: Vec<Plain> },
    Hypercomplex { base: Box<Self>, names: Vec<String> },
    Product(Vec<Self>),
}

/// A value without a type.
#[derive(Clone, Debug, PartialEq)]
pub enum Plain {
    /// The image of a number.
    Number(Rational),
    /// Exponents with their coefficients, in any sequence.
    Terms(Vec<(Vec<u64>, Self)>),
    /// A numerator and a denominator, or the components in a product.
    List(Vec<Self>),
}

impl Plain {
    /// The terms, if this has that shape.
    pub fn terms(&self) -> Result<&[(Vec<u64>, Self)]> {
        if let Self::Terms(terms) = self { Ok(terms) } else { Err(foreign_value()) }
    }

    /// The entries, if this is a list of that length.
    pub fn list(&self, length: usize) -> Result<&[Self]> {
        match self {
            Self::List(entries) if entries.len() == length => Ok(entries),
            _ => Err(foreign_value()),
        }
    }
}

/// The error for a bare value that was handed to the wrong ring.
#[cold]
pub fn foreign_value() -> Error {
    Error::new(ErrorKind::Mismatch, "this value belongs to another ring")
}

/// A ring that is built from others. Call the functions of this module, not these methods:
/// they also know the rings of numbers.
pub trait Portable<V> {
    /// See [`blueprint`].
    fn blueprint(&self) -> Option<Blueprint>;

    /// See [`export`].
    fn export(&self, value: &V) -> Result<Plain>;

    /// See [`import`].
    fn import(&self, plain: &Plain) -> Result<V>;

    /// See [`gather_content`].
    fn gather_content(&self, _value: &V, _content: &mut Rational) {}
}

/// How a ring is built, if all its levels are built in.
pub fn blueprint<R: RingFactory>(ring: &R) -> Option<Blueprint> {
    match ring.kind() {
        Kind::Integers => Some(Blueprint::Integers),
        Kind::Rationals => Some(Blueprint::Rationals),
        Kind::WordPrime(prime) => Some(Blueprint::WordPrime(prime)),
        Kind::Other => ring.as_portable()?.blueprint(),
    }
}

/// A value of a ring that has a blueprint, as plain data.
pub fn export<R: RingFactory>(ring: &R, value: &R::Value) -> Result<Plain> {
    match ring.as_portable() {
        Some(portable) if ring.kind() == Kind::Other => portable.export(value),
        _ => ring.to_rational(value).map(Plain::Number).ok_or_else(foreign_value),
    }
}

/// The value that a ring with the same blueprint exported. It is trusted to be reduced.
pub fn import<R: RingFactory>(ring: &R, plain: &Plain) -> Result<R::Value> {
    match plain {
        Plain::Number(number) => ring.rational_value(number),
        _ => ring.as_portable().ok_or_else(foreign_value)?.import(plain),
    }
}

/// Moves a value between two rings with the same blueprint.
pub fn transfer<R: RingFactory, S: RingFactory>(
    from: &R,
    to: &S,
    value: &R::Value,
) -> Result<S::Value> {
    import(to, &export(from, value)?)
}

/// Replaces `content` by its gcd with the coordinates of `value`, where those lie in QQ.
pub fn gather_content<R: RingFactory>(ring: &R, value: &R::Value, content: &mut Rational) {
    if ring.kind() == Kind::Rationals {
        *content = content.gcd(&ring.to_rational(value).unwrap_or_default());
    } else if let Some(portable) = ring.as_portable() {
        portable.gather_content(value, content);
    }
}
