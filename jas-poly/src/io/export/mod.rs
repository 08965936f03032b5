//! Documents as input for other programs.

mod jas;
pub mod latex;
mod macaulay2;
mod msolve;
mod names;
mod singular;

use jas_core::{Error, Result, RingFactory};

use super::Document;
use crate::{DynRing, Order, PolyRing};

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

impl Document {
    /// The document in another language.
    ///
    /// A name that the program might take for one of its own is replaced, and a comment says
    /// so. What the program cannot express is an error of kind `Unable`. A document over a
    /// typed ring gets here by way of its text and a [`Reader`](super::Reader).
    ///
    /// ```
    /// use jas_poly::io::{Reader, Syntax};
    ///
    /// let document = Reader::new().read_one("x^2 - y/2")?;
    /// assert_eq!(document.export(Syntax::Msolve)?, "x,y\n0\nx^2-1/2*y\n");
    /// # Ok::<(), jas_core::Error>(())
    /// ```
    pub fn export(&self, syntax: Syntax) -> Result<String> {
        match syntax {
            Syntax::Native => Ok(self.to_string()),
            Syntax::Singular => singular::write(self),
            Syntax::Macaulay2 => macaulay2::write(self),
            Syntax::Msolve => msolve::write(self),
            Syntax::Jas => jas::write(self),
            Syntax::Latex => latex::write(self),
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

/// Whether the ring is QQ, or a prime field that fits a signed 32-bit word.
fn is_small_prime_field(ring: &DynRing) -> bool {
    use jas_core::Kind;
    matches!(ring.kind(), Kind::Rationals | Kind::WordPrime(..0x8000_0000))
}
