//! The formats that are read, and how a text shows its own.

use std::str::FromStr;

use jas_core::internal::text::abbreviate;
use jas_core::{Error, Result};

use super::source::Span;
use super::{jas, msolve, native, script, tex};

/// A format that a [`Reader`](super::Reader) knows.
///
/// Of another system's script or transcript, the declarations are read and nothing is run. The
/// generators are those of the last ideal that it declares.
///
/// ```
/// use jas_poly::io::{Format, Reader};
///
/// let script = "ring r = 7,(x,y),lp; poly f = x2y; ideal i = f, y-8; std(i);";
/// assert_eq!(Format::of(script), Format::Singular);
/// let document = Reader::new().read_one(script)?;
/// assert_eq!(document.to_string(), "ring: GF(7)[x,y]\norder: lex\nx^2*y,\ny - 1\n");
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Header lines such as `ring: QQ[x,y]`, then the generators.
    Native,
    /// That of the Java Algebra System.
    Jas,
    /// That of msolve and GamBa, or a basis that msolve printed.
    Msolve,
    /// Generators alone.
    Bare,
    /// A script or a transcript of Singular, or an ideal that it printed.
    Singular,
    /// A script or a transcript of Macaulay2.
    Macaulay2,
    /// A script or a transcript of Sage.
    Sage,
    /// A script or a transcript of Magma.
    Magma,
    /// A script or a transcript of OSCAR.
    Oscar,
    /// Formulas in LaTeX.
    Latex,
}

impl Format {
    /// Every format with its name.
    pub const ALL: &[(&str, Self)] = &[
        ("native", Self::Native),
        ("jas", Self::Jas),
        ("msolve", Self::Msolve),
        ("bare", Self::Bare),
        ("singular", Self::Singular),
        ("macaulay2", Self::Macaulay2),
        ("sage", Self::Sage),
        ("magma", Self::Magma),
        ("oscar", Self::Oscar),
        ("latex", Self::Latex),
    ];

    /// The format that a text has by its looks.
    pub fn of(text: &str) -> Self {
        let span = Span::new(text);
        if native::has_header(span) {
            let body = native::known_header(span).map(|header| header.body);
            return body.ok().and_then(Self::of_pasted).unwrap_or(Self::Native);
        }
        if span.as_str().trim_start().starts_with("---") && script::recognise(span).is_none() {
            return Self::Native;
        }
        if msolve::is_output(span) || msolve::header(span).is_some_and(|h| !h.body.is_blank()) {
            return Self::Msolve;
        }
        if jas::is_jas(span) {
            return Self::Jas;
        }

        match Self::of_pasted(span) {
            Some(format) => format,
            // A misspelt header gets the error that lists the right ones.
            None if native::keyword(span).is_some() => Self::Native,
            None if tex::has_subscripts(span) => Self::Latex,
            None => Self::Bare,
        }
    }

    fn of_pasted(span: Span<'_>) -> Option<Self> {
        let system = script::recognise(span).map(script::System::format);
        system.or_else(|| tex::has_commands(span).then_some(Self::Latex))
    }

    /// For the formats whose reader has no more to say.
    pub(super) fn description(self) -> &'static str {
        match self {
            Self::Native => "a native file",
            Self::Jas => "a JAS file",
            Self::Msolve => "msolve's input",
            Self::Bare => "a list of polynomials",
            Self::Latex => "LaTeX",
            _ => "a script",
        }
    }
}

impl FromStr for Format {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let found = Self::ALL.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
        found.map(|&(_, format)| format).ok_or_else(|| {
            let known: Vec<_> = Self::ALL.iter().map(|&(name, _)| name).collect();
            let word = abbreviate(text);
            Error::input(format!("unknown format `{word}`; known are {}", known.join(", ")))
        })
    }
}
