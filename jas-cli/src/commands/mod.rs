//! The commands, one file for each family.

mod basis;
mod constructions;
mod decompose;
mod ideals;
mod invariants;
mod manual;
mod polynomials;
mod solve;

use clap::Subcommand;

use crate::answer::Answer;
use crate::failure::Outcome;
use crate::session::{Session, argument};

#[derive(Debug, Subcommand)]
pub enum Command {
    #[command(flatten)]
    Basis(basis::Command),
    #[command(flatten)]
    Solve(solve::Command),
    #[command(flatten)]
    Ideals(ideals::Command),
    #[command(flatten)]
    Invariants(invariants::Command),
    #[command(flatten)]
    Polynomials(polynomials::Command),
    #[command(flatten)]
    Decompose(decompose::Command),
    #[command(flatten)]
    Constructions(constructions::Command),
    #[command(flatten)]
    Manual(manual::Command),
}

impl Command {
    pub fn run(self, session: &Session) -> Outcome<Answer> {
        match self {
            Self::Basis(command) => command.run(session),
            Self::Solve(command) => command.run(session),
            Self::Ideals(command) => command.run(session),
            Self::Invariants(command) => command.run(session),
            Self::Constructions(command) => command.run(session),
            Self::Manual(command) => command.run(),
            Self::Polynomials(command) => command.run(session),
            Self::Decompose(command) => command.run(session),
        }
    }
}

/// The names in arguments such as `x,y` and `z`.
fn names(arguments: &[String]) -> Outcome<Vec<String>> {
    argument(&arguments.join(","), jas_apps::io::parse_names)
}

/// A number that may have the blank in front which marks it as no flag.
fn integer(text: &str) -> Result<i64, std::num::ParseIntError> {
    text.trim().parse()
}
