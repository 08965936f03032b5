//! Commands on the polynomials themselves.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use clap::Subcommand;
use jas_apps::io::Document;
use jas_apps::io::abbreviate;
use jas_apps::{DynRing, Factorization, Polynomial, Submodule};
use serde_json::json;

use super::names;
use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::listing::Listing;
use crate::session::{Session, polynomial};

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
    /// Put values or polynomials in place of variables, all at once
    #[command(after_help = "Example:\n  jas substitute 'x^2 + y^2' x=1/2 y=t+1")]
    Substitute {
        /// The polynomials
        file: PathBuf,
        /// What replaces each variable, as in x=1/2 or 'x = y, y = x'
        #[arg(required = true)]
        replacements: Vec<String>,
    },
    /// The resultant of two polynomials, which vanishes where they have a common root
    #[command(after_help = "Example:\n  jas resultant 'x - t^2, y - t^3' t")]
    Resultant {
        /// The two polynomials
        file: PathBuf,
        /// The variable to eliminate, unless only one occurs
        variable: Option<String>,
    },
    /// The discriminant of each polynomial, which vanishes where it has a multiple root
    #[command(after_help = "Example:\n  jas discriminant 'x^3 + p*x + q' x")]
    Discriminant {
        /// The polynomials
        file: PathBuf,
        /// The variable of the roots, unless only one occurs
        variable: Option<String>,
    },
}

impl Command {
    pub fn run(self, session: &Session) -> Outcome<Answer> {
        match self {
            Self::Expand { file } => {
                let mut all = Vec::new();
                for mut document in session.unmoved(&file)? {
                    if !document.modulus().is_empty() {
                        let has_vectors = document.has_vectors();
                        document = Submodule::from_document(document)?.to_document(has_vectors)?;
                    }
                    all.push(Listing::from(document));
                }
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
            Self::Substitute { file, replacements } => substitute(session, &file, &replacements),
            Self::Resultant { file, variable } => {
                let all = session.document(&file)?.polynomials()?;
                let [f, g] = &all[..] else {
                    let message = format!("a resultant needs two polynomials, not {}", all.len());
                    return Err(Failure::input(message));
                };
                Answer::polynomial(f.resultant(g, &main_variable(&all, variable)?)?)
            }
            Self::Discriminant { file, variable } => {
                let input = session.document(&file)?;
                let all = input.polynomials()?;
                let variable = main_variable(&all, variable)?;
                let found = all.iter().map(|f| f.discriminant(&variable));
                let found = found.collect::<Result<Vec<_>, _>>()?;
                Ok(Answer::generators(Listing::of_polynomials(input.ring(), &found)?))
            }
            Self::Gcd { file } => {
                let input = session.document(&file)?;
                Answer::polynomial(input.ring().common_divisor(&input.polynomials()?)?)
            }
        }
    }
}

/// The variable that was named, or the only one that occurs.
pub(super) fn main_variable(all: &[Polynomial<DynRing>], named: Option<String>) -> Outcome<String> {
    if let Some(named) = named {
        return match &names(&[named])?[..] {
            [name] => Ok(name.clone()),
            _ => Err(Failure::input("name exactly one variable")),
        };
    }

    let occurring: BTreeSet<_> = all.iter().flat_map(Polynomial::occurring_variables).collect();
    match Vec::from_iter(occurring)[..] {
        [only] => Ok(only.to_owned()),
        [] => Err(Failure::input("no variable occurs: name one after the input")),
        ref several => Err(Failure::input(format!(
            "several variables occur: name one of {} after the input",
            abbreviate(&several.join(", "))
        ))),
    }
}

/// A ring that is guessed has the variables of the replacements too.
fn substitute(session: &Session, file: &Path, arguments: &[String]) -> Outcome<Answer> {
    let mut sides = Vec::new();
    for replacement in arguments.iter().flat_map(|argument| outside_brackets(argument)) {
        let Some((name, value)) = replacement.split_once('=') else {
            let text = abbreviate(replacement.trim());
            return Err(Failure::input(format!(
                "expected a replacement such as x=1, not '{text}'"
            )));
        };
        sides.push((main_variable(&[], Some(name.to_owned()))?, value));
    }
    let values: Vec<_> = sides.iter().map(|side| side.1).collect();
    let input = session.document_beside(file, &values.join(", "))?;

    let mut replacements = Vec::new();
    for (name, value) in &sides {
        if replacements.iter().any(|(earlier, _)| earlier == name) {
            return Err(Failure::input(format!("`{name}` is replaced twice")));
        }
        replacements.push((name.as_str(), polynomial(input.ring(), value)?));
    }
    let all = input.polynomials()?;
    let found = all.iter().map(|f| f.substitute(&replacements)).collect::<Result<Vec<_>, _>>()?;
    Ok(Answer::generators(Listing::of_polynomials(input.ring(), &found)?))
}

/// The parts between those commas that stand outside brackets.
fn outside_brackets(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    text.split(move |c| {
        depth += i32::from("([{<".contains(c)) - i32::from(")]}>".contains(c));
        c == ',' && depth == 0
    })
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
