//! The one error type of jas.

use std::fmt;

/// The result of anything in jas that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Text or arguments are malformed.
    Input,
    /// The question has no answer, as with the inverse of a zero divisor.
    Undefined,
    /// The question may have an answer, but this ring or algorithm cannot give it.
    Unable,
    /// The operands belong to different rings.
    Mismatch,
    /// A limit on time, memory, nesting or exponents was reached.
    Limit,
    /// [`Context::cancel`](crate::Context::cancel) was called.
    Cancelled,
}

/// A place in a text. Lines and columns count from 1, columns in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Location {
    /// The place of the byte `offset` in `text`.
    pub fn of(text: &str, offset: usize) -> Self {
        let before = &text.as_bytes()[..offset.min(text.len())];
        let line_start = before.iter().rposition(|&b| b == b'\n').map_or(0, |i| i + 1);
        Self {
            line: 1 + before.iter().filter(|&&b| b == b'\n').count(),
            column: 1 + before[line_start..].iter().filter(|&&b| b & 0xC0 != 0x80).count(),
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// A failure, with its [kind](ErrorKind), its cause in words, and its place where it has one.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.location() {
            Some(place) => write!(f, "{place}: {}", self.message()),
            None => f.write_str(self.message()),
        }
    }
}

// An error that `main` returns is printed in this form.
crate::debug_as_display!([] Error);

impl std::error::Error for Error {}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    location: Option<Location>,
    factor: Option<String>,
}

impl Error {
    /// An error of any kind.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), location: None, factor: None }))
    }

    /// An error of kind [`ErrorKind::Input`].
    pub fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    /// An error of kind [`ErrorKind::Undefined`].
    pub fn undefined(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Undefined, message)
    }

    /// An error of kind [`ErrorKind::Unable`].
    pub fn unable(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Unable, message)
    }

    /// An error of kind [`ErrorKind::Limit`].
    pub fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    /// The error for dividing by zero.
    pub fn division_by_zero() -> Self {
        Self::undefined("division by zero: zero has no inverse")
    }

    /// Succeeds where two rings or modules are the same one.
    pub fn unless_same<T: PartialEq + fmt::Debug>(left: &T, right: &T) -> Result<()> {
        if left == right {
            return Ok(());
        }
        Err(Self::new(ErrorKind::Mismatch, format!("cannot mix {left:?} with {right:?}")))
    }

    /// Attaches the place in the input, unless the error has one.
    #[must_use]
    pub fn at(mut self, location: Location) -> Self {
        self.0.location.get_or_insert(location);
        self
    }

    /// Attaches the proper factor of a modulus that a failed inversion found.
    #[must_use]
    pub fn with_factor(mut self, factor: impl fmt::Display) -> Self {
        self.0.factor = Some(factor.to_string());
        self
    }

    /// What sort of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The place in the input.
    pub fn location(&self) -> Option<Location> {
        self.0.location
    }

    /// The factor of the modulus that was found, as text that the modulus's ring parses.
    pub fn factor(&self) -> Option<&str> {
        self.0.factor.as_deref()
    }
}
