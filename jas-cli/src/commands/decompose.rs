//! Radicals and decompositions.

use clap::Subcommand;

use crate::answer::Answer;
use crate::failure::Outcome;
use crate::session::Session;

#[derive(Debug, Subcommand)]
pub enum Command {}

impl Command {
    pub fn run(self, _session: &Session) -> Outcome<Answer> {
        match self {}
    }
}
