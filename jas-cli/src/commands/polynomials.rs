//! Commands on the polynomials themselves.

use std::path::PathBuf;

use clap::Subcommand;

use crate::answer::Answer;
use crate::failure::Outcome;
use crate::listing::Listing;
use crate::session::Session;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Multiply out the input, or convert it to another format
    #[command(after_help = "Example:\n  echo '(x + y)^3' | jas expand -")]
    Expand {
        /// The polynomials or vectors
        file: PathBuf,
    },
}

impl Command {
    pub fn run(self, session: &Session) -> Outcome<Answer> {
        match self {
            Self::Expand { file } => {
                let mut all: Vec<_> =
                    session.unmoved(&file)?.into_iter().map(Listing::from).collect();
                if all.len() == 1 {
                    return Ok(Answer::generators(all.remove(0)));
                }
                Ok(all
                    .iter()
                    .cloned()
                    .fold(Answer::new(), Answer::document)
                    .field("documents", all))
            }
        }
    }
}
