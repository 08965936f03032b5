//! Numbers, series and resolutions that describe a quotient.

use std::path::PathBuf;

use clap::Subcommand;
use jas_apps::io::Document;
use jas_apps::{
    BettiTable, DynRing, Error, ErrorKind, FreeModule, Ideal, Integer, MultigradedHilbertSeries,
    Submodule,
};
use serde_json::{Value, json};

use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::listing::Listing;
use crate::session::{Session, polynomial};

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The dimension and the degree of the quotient
    #[command(after_help = "Example:\n  echo 'y - x^2, z - x^3' | jas dim -")]
    Dim {
        /// The ideal or module
        file: PathBuf,
        /// Also list the maximal independent sets of variables
        #[arg(long)]
        independent_sets: bool,
    },
    /// The Hilbert series of the quotient
    #[command(
        after_help = "Example:\n  echo 'w*y - x^2, w*z - x*y, x*z - y^2' | jas hilbert - --polynomial"
    )]
    Hilbert {
        /// The ideal or module
        file: PathBuf,
        /// The degrees of the variables; repeat the flag for a multigrading [default: those of the order]
        #[arg(long, value_name = "W1,W2,...", value_parser = weights)]
        weights: Vec<Vec<i64>>,
        /// Also give the Hilbert polynomial
        #[arg(long)]
        polynomial: bool,
        /// Also give the Hilbert function in these degrees
        #[arg(long, value_name = "D1,D2,...", value_delimiter = ',', value_parser = super::integer)]
        at: Vec<i64>,
        /// Take the leading terms under the order as it is, so that any weights suit any input
        #[arg(long, conflicts_with_all = ["polynomial", "at"])]
        leading: bool,
    },
    /// A free resolution of the quotient: minimal for homogeneous input, or under a local order
    #[command(
        after_help = "Example:\n  echo 'w*y - x^2, w*z - x*y, x*z - y^2' | jas resolve - --betti"
    )]
    Resolve {
        /// The ideal or module; one without degrees gets those that make it homogeneous
        file: PathBuf,
        /// Give the Betti numbers alone, which is faster; without a grading, the ranks
        #[arg(long)]
        betti: bool,
        /// Stop after this many steps; needed over a quotient ring
        #[arg(long, value_name = "N")]
        length: Option<usize>,
    },
    /// The standard monomials, a basis of a quotient of finite dimension
    #[command(after_help = "Example:\n  echo 'x^2 - y, y^2 - 1' | jas monomial-basis -")]
    MonomialBasis {
        /// The ideal or module
        file: PathBuf,
        /// Only those of this degree: a basis of that piece of a graded quotient
        #[arg(long, value_name = "D", value_parser = super::integer)]
        degree: Option<i64>,
    },
    /// The border basis that belongs to the standard monomials
    #[command(after_help = "Example:\n  echo 'x^2 - y, y^2 - 1' | jas border-basis -")]
    BorderBasis {
        /// The ideal or module
        file: PathBuf,
    },
    /// The minimal polynomial of an element of the quotient
    #[command(
        after_help = "Example:\n  echo 'x^2 - 2, y^2 - 3' | jas minimal-polynomial - 'x + y'"
    )]
    MinimalPolynomial {
        /// The ideal
        file: PathBuf,
        /// The element
        polynomial: String,
        /// The variable of the answer
        #[arg(long, default_value = "T")]
        variable: String,
    },
}

fn weights(text: &str) -> Result<Vec<i64>, std::num::ParseIntError> {
    text.split(',').map(super::integer).collect()
}

/// A JSON number, or a string where a reader that uses doubles would lose digits.
fn number(n: &Integer) -> Value {
    n.to_i64().filter(|_| n.bits() <= 53).map_or_else(|| json!(n.to_string()), Value::from)
}

impl Command {
    pub fn run(self, session: &Session) -> Outcome<Answer> {
        match self {
            Self::Dim { file, independent_sets } => {
                dimension(session, &session.operand(&file)?.submodule, independent_sets)
            }
            Self::Hilbert { file, mut weights, leading: true, .. } => {
                let module = session.operand(&file)?.submodule;
                if weights.is_empty() {
                    // The weights of an order have 63 bits.
                    weights
                        .push(module.ring().degree_weights().iter().map(|&w| w as i64).collect());
                }
                Ok(multigraded(&module.leading_hilbert_series(&weights)?, &weights))
            }
            Self::Hilbert { file, weights, polynomial, at, .. } => {
                hilbert(&session.operand(&file)?.submodule, &weights, polynomial, &at)
            }
            Self::Resolve { file, betti, length } => {
                resolve(&session.operand(&file)?.submodule, betti, length)
            }
            Self::MonomialBasis { ref file, .. } | Self::BorderBasis { ref file } => {
                let operand = session.operand(file)?;
                let vectors = match self {
                    Self::MonomialBasis { degree: Some(degree), .. } => {
                        operand.submodule.graded_piece(degree)?
                    }
                    Self::MonomialBasis { .. } => operand.submodule.monomial_basis()?,
                    _ => operand.submodule.border_basis()?,
                };
                let modulus =
                    operand.submodule.modulus().map(Ideal::generators).unwrap_or_default();
                let listed = Submodule::new(operand.submodule.module(), vectors)?;
                Ok(Answer::generators(
                    listed.to_document(operand.has_vectors)?.modulo(&modulus)?.into(),
                ))
            }
            Self::MinimalPolynomial { file, polynomial: text, variable } => {
                let ideal = session.ideal(&file)?;
                Answer::polynomial(
                    ideal.minimal_polynomial(&polynomial(ideal.ring(), &text)?, &variable)?,
                )
            }
        }
    }
}

/// Whether the input is sound, and only lacks what was asked for.
fn has_no_answer(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Undefined | ErrorKind::Unable)
}

fn dimension(session: &Session, module: &Submodule<DynRing>, with_sets: bool) -> Outcome<Answer> {
    let dimension = module.dimension()?.map_or(-1, |d| d as i64);
    let answer = Answer::new().fact("dimension", dimension, json!(dimension));
    let answer = match module.degree() {
        Ok(degree) => answer.fact("degree", &degree, number(&degree)),
        Err(error) if has_no_answer(&error) => {
            session.note(error.message());
            answer.field("degree", Value::Null)
        }
        Err(error) => return Err(error.into()),
    };
    if !with_sets {
        return Ok(answer);
    }
    let sets = module.independent_sets()?;
    let text: Vec<_> = sets.iter().map(|set| format!("{{{}}}", set.join(", "))).collect();
    Ok(answer.fact("independent_sets", text.join(", "), json!(sets)))
}

fn multigraded(series: &MultigradedHilbertSeries, rows: &[Vec<i64>]) -> Answer {
    Answer::new()
        .fact("series", series, json!(series.to_string()))
        .field("numerator", json!(series.numerator_text()))
        .field("weights", json!(rows))
}

fn hilbert(
    module: &Submodule<DynRing>,
    rows: &[Vec<i64>],
    with_polynomial: bool,
    degrees: &[i64],
) -> Outcome<Answer> {
    let series = match rows {
        [] => module.hilbert_series()?,
        [row] if row.iter().all(|&weight| weight > 0) => module
            .weighted_hilbert_series(&row.iter().map(|w| w.unsigned_abs()).collect::<Vec<_>>())?,
        _ if with_polynomial || !degrees.is_empty() => {
            return Err(Failure::input("--polynomial and --at need one row of positive weights"));
        }
        _ => return Ok(multigraded(&module.multigraded_hilbert_series(rows)?, rows)),
    };
    let mut answer = Answer::new()
        .fact("series", &series, json!(series.to_string()))
        .field("numerator", json!(series.numerator_text()))
        .field("weights", json!(series.weights()));
    if with_polynomial {
        let polynomial = series.polynomial()?.to_string();
        answer = answer.fact("polynomial", &polynomial, json!(polynomial));
    }
    if !degrees.is_empty() {
        let values: Vec<_> =
            degrees.iter().map(|&d| series.function(d)).collect::<Result<_, _>>()?;
        let text: Vec<_> = values.iter().map(Integer::to_string).collect();
        answer = answer.fact("function", text.join(", "), values.iter().map(number).collect());
    }
    Ok(answer)
}

fn resolve(
    module: &Submodule<DynRing>,
    betti_alone: bool,
    length: Option<usize>,
) -> Outcome<Answer> {
    if module.modulus().is_some() && length.is_none() {
        return Err(Failure::input("a resolution over a quotient ring seldom ends: give --length"));
    }
    if betti_alone {
        match module.betti_table(length) {
            Ok(table) => {
                return Ok(Answer::new().field("betti", rows(&table)).text(format!("{table}\n")));
            }
            Err(error) if has_no_answer(&error) => {}
            Err(error) => return Err(error.into()),
        }
    }

    let resolution = module.resolution(length)?;
    let ranks = resolution.ranks();
    let mut answer = Answer::new();
    let summary = if let Some(degrees) = resolution.degrees() {
        let table = resolution.betti_table()?;
        answer = answer.field("betti", rows(&table)).field("degrees", json!(degrees));
        table.to_string()
    } else {
        let texts: Vec<_> = ranks.iter().map(usize::to_string).collect();
        format!("ranks: {}\nminimal: {}", texts.join(", "), resolution.is_minimal())
    };
    answer = answer.field("ranks", json!(ranks)).field("minimal", json!(resolution.is_minimal()));
    if betti_alone {
        return Ok(answer.text(summary + "\n"));
    }

    let first_degrees =
        resolution.degrees().map_or_else(|| vec![0; ranks[0]], |degrees| degrees[0].clone());
    let listing = |image: Submodule<DynRing>| image.to_document(true).map(Listing::from);
    let maps = resolution.into_images()?.into_iter().map(listing).collect::<Result<Vec<_>, _>>()?;
    answer = answer.text(summary.lines().map(|line| format!("# {line}\n")).collect::<String>());
    if maps.is_empty() && length != Some(0) {
        // The quotient is free, and a pipe still needs a document that presents it.
        let free = FreeModule::new(module.ring(), ranks[0])?.with_degrees(first_degrees)?;
        let modulus = module.modulus().map(Ideal::generators).unwrap_or_default();
        answer = answer.document(Document::of_vectors(&free, &[])?.modulo(&modulus)?.into());
    }
    Ok(maps.iter().cloned().fold(answer, Answer::document).field("maps", maps))
}

fn rows(table: &BettiTable) -> Value {
    table.entries().map(|entry| json!(entry)).collect()
}
