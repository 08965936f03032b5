//! Gröbner bases and division.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use jas_apps::io::Document;
use jas_apps::{
    Algorithm, Basis, DynRing, Ideal, Options, Polynomial, RingFactory, Side, Step, Vector,
};
use serde_json::json;

use crate::answer::Answer;
use crate::arguments::choice;
use crate::failure::Outcome;
use crate::listing::Listing;
use crate::operand::Operand;
use crate::session::{Session, argument, polynomial};

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The reduced Gröbner basis, or a standard basis under a local order
    #[command(after_help = "Example:\n  echo 'y - x^2, z - x^3' | jas gb - --order lex")]
    Gb {
        /// The generators
        file: PathBuf,
        /// Print only the leading monomials
        #[arg(long, conflicts_with = "cofactors")]
        leading: bool,
        /// Also express each element by the input; as text, these rows are comments
        #[arg(long)]
        cofactors: bool,
        /// Leave out all work beyond this degree; the answer says if there was any
        #[arg(long, value_name = "D", allow_negative_numbers = true)]
        max_degree: Option<i64>,
        #[command(flatten)]
        method: Method,
    },
    /// Normal forms modulo an ideal or module
    #[command(after_help = "Example:\n  echo 'x^2 - y, y^2 - 1' | jas nf - 'x^5' '-x*y^3'")]
    Nf {
        /// The generators, which need not be a basis
        file: PathBuf,
        /// Polynomials, or vectors such as '[x, y]'
        #[arg(required = true)]
        polynomials: Vec<String>,
        #[command(flatten)]
        method: Method,
    },
    /// Divide by the generators as they stand: unit * dividend = Σ quotient * generator + remainder
    #[command(
        after_help = "Example:\n  echo 'x*y - 1, y^2 - 1' | jas divide - 'x^2*y + x*y^2 + y^2'"
    )]
    Divide {
        /// The divisors
        file: PathBuf,
        /// A polynomial, or a vector such as '[x, y]'
        dividend: String,
        /// Stop once the leading term is irreducible
        #[arg(long)]
        top: bool,
    },
    /// Whether the generators are a Gröbner basis already; over ZZ, a strong one
    #[command(after_help = "Example:\n  echo 'x^2 - y, x*y - 1' | jas is-gb -")]
    IsGb {
        /// The generators
        file: PathBuf,
    },
    /// Reduce the generators by each other, without completing them to a basis
    #[command(after_help = "Example:\n  echo 'x^2 - y, x^3 - 1' | jas interreduce -")]
    Interreduce {
        /// The generators
        file: PathBuf,
    },
}

#[derive(Args, Debug)]
pub struct Method {
    /// Force an algorithm [default: chosen for the ring and order]
    #[arg(long, ignore_case = true, value_parser = choice(Algorithm::ALL))]
    algorithm: Option<Algorithm>,
    /// The kind of ideal in a solvable algebra
    #[arg(long, ignore_case = true, default_value = "left", value_parser = choice(Side::ALL))]
    side: Side,
    /// One positive weight for each variable, for the ecart under a local order
    #[arg(long, value_name = "W1,W2,...", value_delimiter = ',')]
    ecart: Vec<u64>,
    /// Variables known to be no zero divisors modulo the ideal, which may be cancelled
    #[arg(long, value_name = "X,Y,...")]
    non_zero_divisors: Vec<String>,
    /// Under a local order, do not replace a monomial times a unit by the monomial
    #[arg(long)]
    keep_units: bool,
    /// Over a domain, use pseudo-reduction: a basis over its fractions, with none written
    #[arg(long)]
    pseudo: bool,
    /// Promise that the generators are a basis already
    #[arg(long)]
    assume_basis: bool,
}

impl Method {
    fn options(self) -> Outcome<Options> {
        let mut options = Options::new()
            .algorithm(self.algorithm.unwrap_or(Algorithm::Automatic))
            .side(self.side)
            .non_zero_divisors(super::names(&self.non_zero_divisors)?)
            .detect_units(!self.keep_units)
            .assume_basis(self.assume_basis)
            .pseudo(self.pseudo);
        if !self.ecart.is_empty() {
            options = options.ecart(self.ecart);
        }
        Ok(options)
    }
}

impl Command {
    pub fn run(self, session: &Session) -> Outcome<Answer> {
        match self {
            Self::Gb { file, leading, cofactors, max_degree, method } => {
                let mut options = method.options()?.cofactors(cofactors);
                if let Some(degree) = max_degree {
                    options = options.max_degree(degree);
                }
                match session.saved(&file)?.filter(|_| options == Options::new() && !leading) {
                    Some(saved) => Ok(Answer::generators(Listing::of_submodule(&saved, false)?)
                        .field("proved", json!(saved.basis()?.is_proved()))),
                    None => {
                        basis(session, &operand(session, &file)?, leading, max_degree, &options)
                    }
                }
            }
            Self::Nf { file, polynomials, method } => {
                let input = operand(session, &file)?;
                let vectors: Vec<_> =
                    polynomials.iter().map(|text| element(&input, text)).collect::<Outcome<_>>()?;
                let basis = input.submodule.basis_with(&method.options()?.reduced(false))?;
                let forms = vectors.iter().map(|vector| basis.vector_normal_form(vector));
                Ok(Answer::generators(like(&input, &forms.collect::<Result<Vec<_>, _>>()?)?.into()))
            }
            Self::Divide { file, dividend, top } => divide(session, &file, &dividend, top),
            Self::IsGb { file } => {
                Ok(Answer::truth(operand(session, &file)?.submodule.divisors()?.is_basis()?))
            }
            Self::Interreduce { file } => {
                let input = operand(session, &file)?;
                input.answer_as_given(&input.submodule.interreduced()?)
            }
        }
    }
}

/// The generators of a file as they stand, without a basis that was saved with them.
fn operand(session: &Session, file: &Path) -> Outcome<Operand> {
    session.operands([file]).map(|[operand]| operand)
}

/// Other elements of the module of the input, under the same header.
fn like(input: &Operand, vectors: &[Vector<DynRing>]) -> Outcome<Document> {
    let modulus = input.submodule.modulus().map(Ideal::generators).unwrap_or_default();
    let document = Document::of_vectors(input.submodule.module(), vectors)?;
    Ok(document.with_vectors(input.has_vectors).modulo(&modulus)?)
}

fn element(input: &Operand, text: &str) -> Outcome<Vector<DynRing>> {
    let module = input.submodule.module();
    if module.rank() == 1 && !text.trim_start().starts_with('[') {
        return Ok(module.vector([polynomial(module.ring(), text)?])?);
    }
    argument(text, |text| module.parse(text))
}

/// The factors of the generators, without those of a modulus.
fn factors(input: &Operand, all: &[Polynomial<DynRing>]) -> Vec<String> {
    all.iter().take(input.submodule.generator_count()).map(ToString::to_string).collect()
}

fn step_as_json(step: &Step) -> serde_json::Value {
    json!({
        "degree": step.degree,
        "pairs": step.pairs,
        "rows": step.rows,
        "columns": step.columns,
        "entries": step.entries,
        "rank": step.rank,
        "new": step.new,
        "seconds": step.time.as_secs_f64(),
    })
}

/// The leading monomials of some elements of a basis.
fn leading_monomials(
    input: &Operand,
    basis: &Basis<DynRing>,
    positions: &[usize],
) -> Outcome<Document> {
    // Under relations the monomials would generate more than the leading terms of all elements.
    let ring = input.submodule.ring().without_relations();
    let module = input.submodule.module().over(&ring)?;

    let units = module.basis()?;
    let leads = basis.leading_terms();
    let mut monomials = Vec::new();
    for (_, monomial, component) in positions.iter().flat_map(|&at| leads[at].terms()) {
        let factor = ring.from_terms([(ring.coefficients().one(), monomial)])?;
        monomials.push(units[component].try_scale(&factor)?);
    }
    let modulus = input.submodule.modulus().map(Ideal::leading_ideal).transpose()?;
    let modulus = modulus.as_ref().map(Ideal::generators).unwrap_or_default();
    Ok(Document::of_vectors(&module, &monomials)?
        .with_vectors(input.has_vectors)
        .modulo(&modulus)?)
}

fn basis(
    session: &Session,
    input: &Operand,
    leading: bool,
    max_degree: Option<i64>,
    options: &Options,
) -> Outcome<Answer> {
    let basis = input.submodule.basis_with(options)?;
    let proved = basis.is_proved();
    let is_truncated = basis.is_truncated();
    let route = json!(basis.route());
    let steps: serde_json::Value = basis.steps().iter().map(step_as_json).collect();
    let positions = input.submodule.essential_positions(&basis)?;
    let cofactors = basis
        .cofactors()
        .map(|rows| positions.iter().map(|&at| factors(input, &rows[at])).collect::<Vec<_>>());

    let listing = if leading {
        leading_monomials(input, &basis, &positions)?.into()
    } else if input.submodule.modulus().is_some() {
        let essential: Vec<_> = positions.iter().filter_map(|&at| basis.vector(at)).collect();
        like(input, &essential)?.into()
    } else {
        Listing::of_basis(basis, input.has_vectors)?
    };

    let mut answer = Answer::generators(listing).field("proved", json!(proved));
    if let Some(degree) = max_degree {
        answer = answer.field("truncated", json!(is_truncated));
        if is_truncated {
            answer =
                answer.text(format!("# truncated at degree {degree}: this need not be a basis\n"));
        }
    }
    // Times differ from run to run, so they appear only on request.
    if session.is_verbose() {
        answer = answer.field("route", route).field("steps", steps);
    }
    if let Some(rows) = cofactors {
        let comments = rows.iter().map(|row| format!("# [{}]\n", row.join(", ")));
        answer = answer.text("# cofactors\n").text(comments.collect::<String>());
        answer = answer.field("cofactors", serde_json::Value::from(rows));
    }
    Ok(answer)
}

fn divide(session: &Session, file: &Path, dividend: &str, top: bool) -> Outcome<Answer> {
    let input = operand(session, file)?;
    let dividend = element(&input, dividend)?;
    let mut divisors = input.submodule.divisors()?;
    if top {
        divisors = divisors.complete(false);
    }
    let division = divisors.divide_vector(&dividend)?;
    let unit = division.unit.to_string();
    let quotients = factors(&input, &division.quotients);
    let mut remainder = String::new();
    let document =
        like(&input, std::slice::from_ref(&division.remainder))?.sparse(session.flags.sparse);
    document.write_vector(&division.remainder, "\"", &mut remainder)?;
    Ok(Answer::new()
        .text(format!("# unit: {unit}\n# quotients: [{}]\n# remainder:\n", quotients.join(", ")))
        .document(document.into())
        .field("unit", json!(unit))
        .field("quotients", json!(quotients))
        .field("remainder", crate::answer::Json::Text(remainder)))
}
