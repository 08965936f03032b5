//! The commands, one file for each family.

mod basis;
mod comprehensive;
mod constructions;
mod decompose;
mod ideals;
mod invariants;
mod manual;
mod modules;
mod polynomials;
mod solutions;
mod solve;

use clap::Subcommand;
use jas_apps::Integer;
use serde_json::Value;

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
    Comprehensive(comprehensive::Command),
    #[command(flatten)]
    Ideals(ideals::Command),
    #[command(flatten)]
    Invariants(invariants::Command),
    #[command(flatten)]
    Modules(modules::Command),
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
            Self::Comprehensive(command) => command.run(session),
            Self::Ideals(command) => command.run(session),
            Self::Invariants(command) => command.run(session),
            Self::Constructions(command) => command.run(session),
            Self::Modules(command) => command.run(session),
            Self::Manual(command) => command.run(),
            Self::Polynomials(command) => command.run(session),
            Self::Decompose(command) => command.run(session),
        }
    }
}

/// A number where JSON can hold it, and a string beyond.
fn count(n: &Integer) -> Value {
    n.to_u64().filter(|&n| n < 1 << 53).map_or_else(|| n.to_string().into(), Value::from)
}

/// A JSON list of strings.
fn texts(items: &[impl ToString]) -> Value {
    items.iter().map(ToString::to_string).collect()
}

/// The names in arguments such as `x,y` and `z`.
fn names(arguments: &[String]) -> Outcome<Vec<String>> {
    argument(&arguments.join(","), jas_apps::io::parse_names)
}

/// A number that may have the blank in front which marks it as no flag.
fn integer(text: &str) -> Result<i64, std::num::ParseIntError> {
    text.trim().parse()
}
