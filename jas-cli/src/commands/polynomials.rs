//! Commands on the polynomials themselves.

use std::path::PathBuf;

use clap::Subcommand;
use jas_apps::io::Document;
use jas_apps::{DynRing, Factorization, Polynomial, RingElem, RingFactory};
use serde_json::json;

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
    /// Factor each polynomial into irreducible ones
    #[command(after_help = "Example:\n  echo 'x^6 - y^6' | jas factor -")]
    Factor {
        /// The polynomials
        file: PathBuf,
        /// Only split by multiplicity, which is faster
        #[arg(long)]
        squarefree: bool,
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
            Self::Factor { file, squarefree } => factor(&session.document(&file)?, squarefree),
            Self::Gcd { file } => {
                let input = session.document(&file)?;
                let zero = input.ring().zero();
                Answer::polynomial(input.polynomials()?.iter().try_fold(zero, |g, f| g.gcd(f))?)
            }
        }
    }
}

/// As text, a native file of products.
fn factor(input: &Document, squarefree: bool) -> Outcome<Answer> {
    let split = if squarefree { Polynomial::squarefree_decomposition } else { Polynomial::factor };
    let all: Vec<_> = input.polynomials()?.iter().map(split).collect::<Result<_, _>>()?;
    let describe = |found: &Factorization<DynRing>| {
        let factors: Vec<_> = found.factors().iter().map(|(f, e)| (f.to_string(), e)).collect();
        json!({"unit": found.unit().to_string(), "factors": factors})
    };
    let products: Vec<_> = all.iter().map(ToString::to_string).collect();
    let header = Document::of_polynomials(input.ring(), &[])?.header();
    Ok(Answer::new()
        .text(format!("{header}{}\n", products.join(",\n")))
        .field("factorizations", all.iter().map(describe).collect::<Vec<_>>()))
}
