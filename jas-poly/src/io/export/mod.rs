//! Documents as input for other programs.

mod jas;
pub mod latex;
mod macaulay2;
mod msolve;
mod names;
mod singular;

use std::any::Any;

use jas_core::{Error, Kind, Result, RingFactory};

use super::{Document, Reader};
use crate::{DynRing, Order, PolyRing};

/// What Singular and Macaulay2 keep exponents and degrees in.
const MAX_INT: u64 = i32::MAX as u64;

/// Both take gcds from the library Factory, which aborts on a larger characteristic.
const MAX_FACTORY_PRIME: u64 = 1 << 29;

/// A language that a [`Document`] can be written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// A native file.
    #[default]
    Native,
    /// Singular statements that define the ring `R` and the ideal or module `I`.
    Singular,
    /// Macaulay2 statements that define the ring `R` and the ideal or module `I`.
    Macaulay2,
    /// An input file of msolve.
    Msolve,
    /// An input file of the Java Algebra System.
    Jas,
    /// A LaTeX display, which needs amsmath and amssymb.
    Latex,
}

impl Syntax {
    /// Every syntax with its name.
    pub const ALL: &[(&str, Self)] = &[
        ("native", Self::Native),
        ("singular", Self::Singular),
        ("macaulay2", Self::Macaulay2),
        ("msolve", Self::Msolve),
        ("jas", Self::Jas),
        ("latex", Self::Latex),
    ];
}

impl<R: RingFactory> Document<R> {
    /// The document in another language.
    ///
    /// A name that the program might take for one of its own is replaced, and a comment says
    /// so. What the program cannot express, or would miscompute, is an error of kind `Unable`.
    /// So are coefficients that have no name in text.
    ///
    /// ```
    /// use jas_poly::io::{Reader, Syntax};
    ///
    /// let document = Reader::new().read_one("x^2 - y/2")?;
    /// assert_eq!(document.export(Syntax::Msolve)?, "x,y\n0\nx^2-1/2*y\n");
    /// # Ok::<(), jas_core::Error>(())
    /// ```
    pub fn export(&self, syntax: Syntax) -> Result<String> {
        if let Some(dynamic) = (self as &dyn Any).downcast_ref::<Document>() {
            return dynamic.written_in(syntax);
        }
        if syntax == Syntax::Native {
            return Ok(self.to_string());
        }

        let coefficients = self.ring().coefficients().to_string();
        if coefficients.parse::<DynRing>().is_err() {
            return unsupported("another program", format!("the coefficients {coefficients}"));
        }
        Reader::new().read_one(&self.to_string())?.written_in(syntax)
    }
}

impl Document {
    fn written_in(&self, syntax: Syntax) -> Result<String> {
        if self.ring().is_ore_algebra() && !matches!(syntax, Syntax::Native | Syntax::Latex) {
            return unsupported(&format!("{syntax:?}"), "a relation with a parameter");
        }
        match syntax {
            Syntax::Native => Ok(self.to_string()),
            Syntax::Singular => singular::write(self),
            Syntax::Macaulay2 => macaulay2::write(self),
            Syntax::Msolve if !self.modulus.is_empty() => unsupported("msolve", "a quotient ring"),
            Syntax::Jas if !self.modulus.is_empty() => unsupported("JAS", "a quotient ring"),
            Syntax::Msolve => msolve::write(self),
            Syntax::Jas => jas::write(self),
            Syntax::Latex => latex::write(self),
        }
    }

    /// The greatest degree of a term under these weights, whatever their signs.
    fn greatest_degree(&self, weights: &[i64]) -> Result<u128> {
        let degree = |exponents: &[u64]| {
            let parts = exponents.iter().zip(weights);
            let parts = parts.map(|(&e, w)| u128::from(e) * u128::from(w.unsigned_abs()));
            parts.fold(0, u128::saturating_add)
        };
        let mut greatest = 0;
        for value in self.values() {
            jas_core::context::check()?;
            for entry in self.module().entries(value)?.iter() {
                let degrees = self.ring().unpack(entry).map(|(exponents, _)| degree(&exponents));
                greatest = degrees.fold(greatest, u128::max);
            }
        }
        Ok(greatest)
    }

    /// The greatest total degree of a term, provided that the program can hold it.
    fn degree_within(&self, program: &str, limit: u64) -> Result<u128> {
        let degree = self.greatest_degree(&vec![1; self.ring().variable_count()])?;
        if degree > limit.into() {
            return unsupported(program, format!("the degree {degree}: its limit is {limit}"));
        }
        Ok(degree)
    }

    /// Refuses degrees of basis vectors that pass 32 bits.
    fn check_module_degrees(&self, program: &str) -> Result<()> {
        match self.module().degrees().iter().find(|degree| degree.unsigned_abs() > MAX_INT) {
            Some(degree) => unsupported(program, format!("the degree {degree} of a basis vector")),
            None => Ok(()),
        }
    }

    /// Each generator's entries, as `text` writes them.
    fn rows(
        &self,
        text: impl Fn(&crate::Terms<crate::DynValue>) -> String,
    ) -> Result<Vec<Vec<String>>> {
        let row = |value| {
            jas_core::context::check()?;
            Ok(self.module().entries(value)?.iter().map(&text).collect())
        };
        self.values().iter().map(row).collect()
    }
}

fn unsupported<T>(program: &str, what: impl std::fmt::Display) -> Result<T> {
    Err(Error::unable(format!("output for {program} cannot express {what}")))
}

fn unsupported_coefficients<T>(program: &str, ring: &DynRing) -> Result<T> {
    unsupported(program, format!("the coefficients {ring}"))
}

fn has_order(ring: &PolyRing<DynRing>, order: Order) -> bool {
    ring.with_order(order).is_ok_and(|other| other == *ring)
}

/// The rows of weights that make up the order, with one entry for each variable.
fn weight_rows(program: &str, ring: &PolyRing<DynRing>) -> Result<Vec<Vec<i64>>> {
    let dense = |row: &Vec<(usize, i64)>| {
        let mut weights = vec![0; ring.variable_count()];
        for &(variable, weight) in row {
            if i32::try_from(weight).is_err() {
                return unsupported(program, format!("the weight {weight}"));
            }
            weights[variable] = weight;
        }
        Ok(weights)
    };
    ring.order_rows().iter().map(dense).collect()
}

fn commas(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(",")
}

/// Whether the ring is QQ, or a prime field over which Factory can cancel and invert.
fn suits_factory(ring: &DynRing) -> bool {
    matches!(ring.kind(), Kind::Rationals | Kind::WordPrime(..MAX_FACTORY_PRIME))
}

/// Whether the ring is QQ, or a prime field that fits a signed 32-bit word.
fn is_small_prime_field(ring: &DynRing) -> bool {
    matches!(ring.kind(), Kind::Rationals | Kind::WordPrime(..0x8000_0000))
}
