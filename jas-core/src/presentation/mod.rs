//! How a ring says what it is.
//!
//! Generic code cannot see through `R: RingFactory`. So a ring describes itself by a
//! [`Presentation`], and its values by [`Coordinates`], which every ring with the same
//! presentation reads.

mod coerce;
mod coordinates;
mod opaque;

pub(crate) use coerce::coerce;
pub use coordinates::Coordinates;
use opaque::is_opaque;
pub use opaque::{OpaqueField, OpaqueValue};

use crate::{Error, ErrorKind, Integer, Kind, Rational, Result, RingFactory};

/// A ring with values `V` that is isomorphic to a built-in one, and computes there what it could
/// not by itself: factors, roots, decompositions, and fast greatest common divisors.
///
/// Return `Some(self)` from [`RingFactory::as_presented`]. The names in the presentation must be
/// [those of the ring](RingFactory::named_value). A ring with a [`Kind`] needs none of this.
///
/// ```
/// use jas_core::{Coordinates, Presentation, Presented, Result};
/// # use jas_core::{Element, Error, Integer, Random, RingFactory};
///
/// /// The field with four elements. Bit 0 belongs to 1 and bit 1 to w, where w² + w + 1 = 0.
/// #[derive(Clone, Debug, PartialEq)]
/// struct Four;
///
/// impl Presented<u8> for Four {
///     fn presentation(&self) -> Presentation {
///         Presentation::modulo(2).extension("w", [1, 1, 1])
///     }
///
///     fn coordinates(&self, a: &u8) -> Result<Coordinates> {
///         Ok(Coordinates::dense([a & 1, a >> 1]))
///     }
///
///     fn value(&self, coordinates: &Coordinates) -> Result<u8> {
///         coordinates.evaluate(self, &[0b10])
///     }
/// }
/// # impl RingFactory for Four {
/// #     type Value = u8;
/// #     type Elem = Element<Self>;
/// #     fn integer_value(&self, n: &Integer) -> u8 { n.residue(2) as u8 }
/// #     fn add(&self, a: &u8, b: &u8) -> Result<u8> { Ok(a ^ b) }
/// #     fn neg(&self, a: &u8) -> u8 { *a }
/// #     fn mul(&self, a: &u8, b: &u8) -> Result<u8> {
/// #         let product = (a * (b & 1)) ^ (a * (b & 2));
/// #         Ok(product.min(product ^ 7))
/// #     }
/// #     fn inverse(&self, a: &u8) -> Result<u8> {
/// #         if *a == 0 { Err(Error::division_by_zero()) } else { self.mul(a, a) }
/// #     }
/// #     fn characteristic(&self) -> Integer { 2.into() }
/// #     fn is_field(&self) -> bool { true }
/// #     fn random_value(&self, _: u64, random: &mut Random) -> u8 { random.below(4) as u8 }
/// #     fn write(&self, a: &u8, out: &mut String) { *out += ["0", "1", "w", "w + 1"][*a as usize] }
/// #     fn named_value(&self, name: &str) -> Option<u8> { (name == "w").then_some(2) }
/// #     fn as_presented(&self) -> Option<&dyn Presented<u8>> { Some(self) }
/// # }
/// # impl std::fmt::Display for Four {
/// #     fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { f.write_str("F4") }
/// # }
///
/// assert_eq!(Coordinates::of(&Four, &0b11)?.value_in(&Four)?, 0b11);
/// # Ok::<(), Error>(())
/// ```
pub trait Presented<V> {
    /// The built-in ring that this one is.
    fn presentation(&self) -> Presentation;

    /// A value, written in the names of the presentation. In an extension its degree must be below
    /// that of the modulus.
    fn coordinates(&self, value: &V) -> Result<Coordinates>;

    /// The value with these coordinates. [`Coordinates::evaluate`] finds it in any ring.
    fn value(&self, coordinates: &Coordinates) -> Result<V>;

    /// Over QQ, the greatest common divisor of the numbers in the coordinates, leaving out those of
    /// denominators; otherwise 0. A ring implements it only to save building the coordinates.
    fn rational_content(&self, value: &V) -> Rational {
        if *self.presentation().numbers() != Presentation::Rationals {
            return Rational::ZERO;
        }
        self.coordinates(value).map(|coordinates| coordinates.content()).unwrap_or_default()
    }
}

/// How a ring is built from the integers.
///
/// ```
/// use jas_core::Presentation;
///
/// // GF(2^8) as AES has it, and QQ(√2)(t).
/// let bytes = Presentation::modulo(2).extension("a", [1, 1, 0, 1, 1, 0, 0, 0, 1]);
/// let functions = Presentation::Rationals.extension("s", [-2, 0, 1]).rational_functions(["t"]);
/// assert_eq!(functions.names(), ["s", "t"]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Presentation {
    /// ZZ.
    Integers,
    /// QQ.
    Rationals,
    /// The integers modulo this number: a prime field, where it is a prime.
    Modulo(Integer),
    /// Polynomials in variables that commute.
    Polynomials {
        /// The coefficients.
        base: Box<Self>,
        /// The variables.
        names: Vec<String>,
        /// The monomial order, as text.
        order: String,
    },
    /// Polynomials in variables that do not all commute.
    Solvable {
        /// The ring in which they do.
        cover: Box<Self>,
        /// Each `(b, a, p)` says b · a = p.
        relations: Vec<(String, String, Coordinates)>,
    },
    /// The field of fractions of a domain.
    Fractions(Box<Self>),
    /// A field with a root of a polynomial adjoined.
    Extension {
        /// The field.
        base: Box<Self>,
        /// The root.
        name: String,
        /// The polynomial.
        modulus: Coordinates,
        /// Whether that is irreducible.
        is_field: bool,
    },
    /// Polynomials modulo an ideal.
    Residue {
        /// The ring of polynomials.
        cover: Box<Self>,
        /// The reduced Gröbner basis of the ideal.
        relations: Vec<Coordinates>,
        /// Whether the ideal is known to be maximal.
        is_field: bool,
    },
    /// Gaussian numbers, quaternions or octonions.
    Hypercomplex {
        /// The ring of the coordinates.
        base: Box<Self>,
        /// The imaginary units.
        names: Vec<String>,
    },
    /// A product of rings.
    Product(Vec<Self>),
    /// A field that is known only by its own arithmetic and [`Factoring`](crate::Factoring).
    Opaque(OpaqueField),
}

impl Presentation {
    /// The presentation that a ring gives, or that its [`Kind`] implies.
    pub fn of<R: RingFactory>(ring: &R) -> Option<Self> {
        match ring.kind() {
            Kind::Integers => Some(Self::Integers),
            Kind::Rationals => Some(Self::Rationals),
            Kind::WordPrime(prime) => Some(Self::modulo(prime)),
            Kind::Other if is_opaque(ring) => Some(Self::Opaque(OpaqueField::new(ring))),
            Kind::Other => Some(ring.as_presented()?.presentation()),
        }
    }

    /// The integers modulo a number, such as the prime field GF(p).
    pub fn modulo(modulus: impl Into<Integer>) -> Self {
        Self::Modulo(modulus.into())
    }

    /// This field with a root of an irreducible polynomial adjoined, which is given by its
    /// coefficients from the constant one up.
    #[must_use]
    pub fn extension(
        self,
        name: impl Into<String>,
        modulus: impl IntoIterator<Item = impl Into<Coordinates>>,
    ) -> Self {
        let modulus = Coordinates::dense(modulus);
        Self::Extension { base: self.into(), name: name.into(), modulus, is_field: true }
    }

    /// The polynomials over this ring.
    #[must_use]
    pub fn polynomials(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let names = names.into_iter().map(Into::into).collect();
        Self::Polynomials { base: self.into(), names, order: "degrevlex".into() }
    }

    /// The rational functions over this domain.
    #[must_use]
    pub fn rational_functions(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self::Fractions(self.polynomials(names).into())
    }

    /// The names of all levels, innermost first. Those in the factors of a product do not count.
    pub fn names(&self) -> Vec<String> {
        let mut all = self.below().map(Self::names).unwrap_or_default();
        match self {
            Self::Polynomials { names, .. } | Self::Hypercomplex { names, .. } => {
                all.extend_from_slice(names);
            }
            Self::Extension { name, .. } => all.push(name.clone()),
            _ => {}
        }
        all
    }

    /// The one ring that this is built on.
    pub(crate) fn below(&self) -> Option<&Self> {
        match self {
            Self::Integers
            | Self::Rationals
            | Self::Modulo(_)
            | Self::Product(_)
            | Self::Opaque(_) => None,
            Self::Polynomials { base, .. }
            | Self::Fractions(base)
            | Self::Extension { base, .. }
            | Self::Residue { cover: base, .. }
            | Self::Solvable { cover: base, .. }
            | Self::Hypercomplex { base, .. } => Some(base),
        }
    }

    /// See [`relations_of`].
    fn relations(&self) -> Option<Vec<(Coordinates, usize)>> {
        let own = match self {
            Self::Integers | Self::Rationals | Self::Polynomials { .. } | Self::Fractions(_) => {
                Vec::new()
            }
            Self::Modulo(modulus) => vec![modulus.clone().into()],
            Self::Extension { modulus, .. } => vec![modulus.clone()],
            Self::Residue { relations, .. } => relations.clone(),
            Self::Hypercomplex { names, .. } if names.len() == 1 => {
                vec![Coordinates::dense([1, 0, 1])]
            }
            Self::Solvable { .. }
            | Self::Hypercomplex { .. }
            | Self::Product(_)
            | Self::Opaque(_) => return None,
        };

        let mut all = self.below().map_or(Some(Vec::new()), Self::relations)?;
        let names = self.names().len();
        all.extend(own.into_iter().map(|relation| (relation, names)));
        Some(all)
    }

    /// The innermost level.
    fn numbers(&self) -> &Self {
        self.below().map_or(self, Self::numbers)
    }
}

/// The formulas that are zero in a ring, each with how many of the names it is written in. `None`
/// unless the ring is made of numbers and commuting names.
pub fn relations_of(ring: &Presentation) -> Option<Vec<(Coordinates, usize)>> {
    ring.relations()
}

/// Whether the ring has a [`Presentation`], without building it.
pub fn is_presented<R: RingFactory>(ring: &R) -> bool {
    ring.kind() != Kind::Other || ring.as_presented().is_some() || is_opaque(ring)
}

/// Moves a value between two rings with the same presentation.
pub fn transfer<R: RingFactory, S: RingFactory>(
    from: &R,
    to: &S,
    value: &R::Value,
) -> Result<S::Value> {
    Coordinates::of(from, value)?.value_in(to)
}

/// The greatest common divisor of [the rational numbers](Presented::rational_content) in values.
pub fn rational_content<R: RingFactory>(ring: &R, values: &[R::Value]) -> Rational {
    let mut content = Rational::ZERO;
    if ring.kind() == Kind::Rationals {
        for value in values {
            content = content.gcd(&ring.to_rational(value).unwrap_or_default());
        }
    } else if let Some(presented) = ring.as_presented() {
        for value in values {
            content = content.gcd(&presented.rational_content(value));
        }
    }
    content
}

/// The error for a bare value, or for coordinates, that were handed to the wrong ring.
#[cold]
pub fn foreign_value() -> Error {
    Error::new(ErrorKind::Mismatch, "this value belongs to another ring")
}
