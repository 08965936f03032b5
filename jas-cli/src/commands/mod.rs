//! The commands, one file for each family.

mod basis;
mod decompose;
mod polynomials;
mod solve;

use clap::Subcommand;

use crate::answer::Answer;
use crate::failure::Outcome;
use crate::session::Session;

#[derive(Debug, Subcommand)]
pub enum Command {
    #[command(flatten)]
    Basis(basis::Command),
    #[command(flatten)]
    Solve(solve::Command),
    #[command(flatten)]
    Polynomials(polynomials::Command),
    #[command(flatten)]
    Decompose(decompose::Command),
}

impl Command {
    pub fn run(self, session: &Session) -> Outcome<Answer> {
        match self {
            Self::Basis(command) => command.run(session),
            Self::Solve(command) => command.run(session),
            Self::Polynomials(command) => command.run(session),
            Self::Decompose(command) => command.run(session),
        }
    }
}
