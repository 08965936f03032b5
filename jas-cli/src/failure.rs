//! Why a command gave no answer, and the exit status that says so.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use jas_apps::{Error, ErrorKind};

pub type Outcome<T> = Result<T, Failure>;

#[derive(Debug)]
pub struct Failure {
    status: u8,
    message: Option<String>,
}

impl Failure {
    /// Bad input, or a question with no answer.
    pub fn input(message: impl Display) -> Self {
        Self { status: 2, message: Some(message.to_string()) }
    }

    /// A fault of jas itself.
    pub fn internal() -> Self {
        Self { status: 101, message: Some("internal error; please report it".to_owned()) }
    }

    /// The status that shells give to a process ended by this signal.
    pub fn signal(number: i32) -> Self {
        Self { status: 128 + number as u8, message: None }
    }

    /// An error in a file, a flag or an argument with this name.
    pub fn within(source: impl Display, error: Error) -> Self {
        let space = if error.location().is_some() { "" } else { " " };
        Self { message: Some(format!("{source}:{space}{error}")), ..error.into() }
    }

    /// Whether it says what this error does.
    pub fn is(&self, error: &Error) -> bool {
        self.message.as_deref() == Some(error.message())
    }

    /// What other ranks are told.
    pub fn to_result(&self) -> Result<(), Error> {
        let message = self.message.clone().unwrap_or_default();
        Err(if self.status == 2 { Error::input(message) } else { Error::limit(message) })
    }

    pub fn report(self) -> ExitCode {
        if let Some(message) = self.message {
            let _ = writeln!(io::stderr(), "jas: {message}");
        }
        ExitCode::from(self.status)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Unable | ErrorKind::Limit | ErrorKind::Cancelled => 3,
            _ => 2,
        };
        Self { status, message: Some(error.to_string()) }
    }
}

/// A failure to write the answer. A reader that has had enough is not a fault.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        let message = Some(format!("cannot write the output: {error}"));
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self { status: 0, message: None },
            io::ErrorKind::StorageFull
            | io::ErrorKind::QuotaExceeded
            | io::ErrorKind::FileTooLarge => Self { status: 3, message },
            _ => Self { status: 2, message },
        }
    }
}
