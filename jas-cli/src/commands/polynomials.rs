//! Commands on the polynomials themselves.

use std::path::PathBuf;

use clap::Subcommand;
use jas_apps::{RingElem, RingFactory};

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
    /// The greatest common divisor of all the polynomials
    #[command(after_help = "Example:\n  echo 'x^2 - y^2, x^3 - y^3' | jas gcd -")]
    Gcd {
        /// The polynomials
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
            Self::Gcd { file } => {
                let input = session.document(&file)?;
                let zero = input.ring().zero();
                Answer::polynomial(input.polynomials()?.iter().try_fold(zero, |g, f| g.gcd(f))?)
            }
        }
    }
}
