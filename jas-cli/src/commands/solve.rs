//! Solving systems, and the ideals of points.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use jas_apps::prelude::*;
use jas_apps::{Kind, Presentation, System};
use serde_json::{Value, json};

use super::solutions::{self, Exactness};
use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::operand::Operand;
use crate::problem::label;
use crate::session::{self, Session};

const SOLVE_EXAMPLES: &str = "Example:
  jas solve 'x^2 + y^2 = 4, x*y = 1' --digits 30
  jas solve '1/x + 1/y = 1, y = sqrt(2)*x, x > 0'
  jas solve 'x^2 + y^2 = 1' --families";

/// How real and complex numbers are found and shown.
#[derive(Debug, Args)]
pub struct Numbers {
    /// Significant digits of each coordinate
    #[arg(long, default_value_t = 15, value_name = "N")]
    digits: usize,
    /// Give the minimal polynomial of each coordinate too
    #[arg(long)]
    exact: bool,
    /// Over a number field, take a generator for its real value nearest to a number, as in s=1.4
    #[arg(long, value_name = "NAME=NUMBER")]
    root: Vec<String>,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The real solutions of a system over QQ; over another field, those in that field
    #[command(after_help = SOLVE_EXAMPLES)]
    Solve {
        /// The equations, which may have denominators and sqrt, and conditions such as x != 0, y > 1
        file: PathBuf,
        #[command(flatten)]
        numbers: Numbers,
        /// List the complex solutions too
        #[arg(long)]
        complex: bool,
        /// Describe the solutions in any dimension, in terms of parameters and free variables
        #[arg(long, conflicts_with_all = ["complex", "in_field", "exact", "root"])]
        families: bool,
        /// List and count only the points in the field; over a finite field, in any dimension
        #[arg(long, conflicts_with_all = ["complex", "exact", "root"])]
        in_field: bool,
        /// The most points that --in-field lists over a finite field
        #[arg(long, default_value_t = 100_000, value_name = "N", requires = "in_field")]
        limit: u64,
    },
    /// The roots of one polynomial: over QQ all complex ones, over another field those in it
    #[command(after_help = "Example:\n  jas roots 'x^3 - 1'")]
    Roots {
        /// A polynomial in one variable
        file: PathBuf,
        #[command(flatten)]
        numbers: Numbers,
    },
    /// The rational univariate representation of a system over QQ: x = g(t) / f'(t) where f(t) = 0
    #[command(after_help = "Example:\n  echo 'x^2 + y^2 = 4, x*y = 1' | jas rur -")]
    Rur {
        /// The equations, which must have finitely many solutions
        file: PathBuf,
    },
    /// The ideal of points, in QQ[x1,x2,...] or the ring that --ring names
    #[command(after_help = "Example:\n  jas points --ring 'QQ[x,y]' 0,0 1,1 4,2")]
    Points {
        /// The coordinates of each point, between commas, such as '[-1, 1/2]'
        #[arg(required = true)]
        points: Vec<String>,
        /// Take them for homogeneous coordinates
        #[arg(long)]
        projective: bool,
    },
    /// A lexicographic order under which the basis tends to be cheap
    #[command(after_help = "Example:\n  echo 'x^3 - y, y^2 - x*z' | jas varopt -")]
    Varopt {
        /// The generators
        file: PathBuf,
    },
}

impl Command {
    pub fn run(self, session: &Session) -> Outcome<Answer> {
        match self {
            Self::Solve { file, families: true, .. } => {
                let system = read_system(session, &file, &[])?;
                let families = system.families().map_err(|error| failure(&file, error))?;
                Ok(solutions::families(system.ring(), &families))
            }
            Self::Solve { file, numbers, complex, in_field, limit, .. } => {
                let system = read_system(session, &file, &numbers.root)?;
                let options = SolveOptions::new().complex(complex).in_field(in_field).limit(limit);
                solve(session, &file, &system, &numbers, options)
            }
            Self::Roots { file, numbers } => {
                let system = with_roots(univariate(session.ideal(&file)?)?.into(), &numbers.root)?;
                let is_rational = system.ring().coefficients().kind() == Kind::Rationals;
                let options = SolveOptions::new().complex(is_rational || !numbers.root.is_empty());
                solve(session, &file, &system, &numbers, options)
            }
            Self::Rur { file } => representation(&over_field(session.ideal(&file)?)?),
            Self::Points { points, projective } => {
                let count = points.first().map_or(0, |point| point.split(',').count());
                let variables: Vec<_> = (1..=count).map(|i| format!("x{i}")).collect();
                let ring = session.ring(&format!("QQ[{}]", variables.join(",")))?;
                let point = |text: &String| point(ring.coefficients(), text);
                let points = points.iter().map(point).collect::<Outcome<Vec<_>>>()?;
                Ok(Answer::ideal(&match projective {
                    true => Ideal::of_projective_points(&ring, points)?,
                    false => Ideal::of_affine_points(&ring, points)?,
                })?)
            }
            Self::Varopt { file } => {
                let variables = session.operand(&file)?.submodule.good_variable_order();
                let order = Order::lex().over(&variables).to_string();
                let answer = Answer::new().text(format!("{order}\n"));
                Ok(answer.field("variables", json!(variables)).field("order", json!(order)))
            }
        }
    }
}

fn read_system(session: &Session, file: &Path, roots: &[String]) -> Outcome<System<DynRing>> {
    if let Some(submodule) = session.saved(file)? {
        let ideal = Operand { submodule, has_vectors: false }.ideal()?;
        return with_roots(over_field(ideal)?.into(), roots);
    }

    let document = session.system_document(file)?;
    let system = match document.ring().coefficients().kind() {
        Kind::Integers => over_field(Operand::of(document)?.ideal()?)?.into(),
        _ => System::from_document(document)?,
    };
    with_roots(system, roots)
}

fn with_roots(mut system: System<DynRing>, roots: &[String]) -> Outcome<System<DynRing>> {
    for choice in roots.iter().flat_map(|list| list.split(',')) {
        let Some((name, near)) = choice.split_once('=') else {
            return Err(Failure::input(format!("--root: expected NAME=NUMBER, found `{choice}`")));
        };
        let near = session::argument(near, |text| QQ.parse(text))?;
        system = system
            .with_root(name.trim(), near)
            .map_err(|error| Failure::within("--root", error))?;
    }
    Ok(system)
}

fn solve(
    session: &Session,
    file: &Path,
    system: &System<DynRing>,
    numbers: &Numbers,
    options: SolveOptions,
) -> Outcome<Answer> {
    let field = system.ring().coefficients();
    let found = system.solve_with(&options.digits(numbers.digits)).map_err(|error| {
        if error.kind() != ErrorKind::Undefined
            || error.location().is_some()
            || !error.message().contains("infinitely many")
        {
            return failure(file, error);
        }
        let is_finite = !field.characteristic().is_zero() && !has_parameters(field);
        let points = if is_finite {
            format!(", and --in-field lists those in {field}")
        } else {
            String::new()
        };
        Failure::input(format!("{error}; --families describes them{points}"))
    })?;

    let exactness = if numbers.exact { Exactness::MinimalPolynomials } else { Exactness::Radicals };
    let answer = solutions::table(&found, exactness, session.flags.json)?;
    if session.flags.json || !has_parameters(field) || found.count().is_zero() {
        return Ok(answer);
    }
    match system.families() {
        Err(error) if error.kind() == ErrorKind::Unable => Ok(answer),
        families => Ok(answer.text(format!("\n{}", solutions::families_text(&families?)))),
    }
}

/// An error, under the name of the file if it has a place there.
fn failure(file: &Path, error: Error) -> Failure {
    if error.location().is_some() { Failure::within(label(file), error) } else { error.into() }
}

fn has_parameters(field: &DynRing) -> bool {
    let mut level = Presentation::of(field);
    while let Some(Presentation::Extension { base, .. }) = level {
        level = Some(*base);
    }
    matches!(level, Some(Presentation::Fractions(_)))
}

/// The ideal of one polynomial, in the ring of its one variable.
fn univariate(ideal: Ideal<DynRing>) -> Outcome<Ideal<DynRing>> {
    let all = over_field(ideal)?.lift().generators();
    let [f] = &all[..] else {
        return Err(Failure::input(format!(
            "expected one polynomial, found {}: a system goes to `solve`",
            all.len()
        )));
    };
    if f.is_zero() {
        return Err(Failure::input("every number is a root of zero"));
    }

    let names = f.occurring_variables();
    if let [x, y, ..] = names[..] {
        return Err(Failure::input(format!(
            "roots need one variable, but `{x}` and `{y}` both occur: name the parameters, as with \
             --coefficients 'QQ({x})'"
        )));
    }
    let line = PolyRing::new(f.ring().coefficients().clone(), names)?;
    Ok(Ideal::new(&line, [f.to_ring(&line)?])?)
}

/// Equations over the integers have the solutions that they have over the rationals.
fn over_field(ideal: Ideal<DynRing>) -> Outcome<Ideal<DynRing>> {
    let ring = ideal.ring();
    let integers = ideal.ring().coefficients();
    if integers.kind() != Kind::Integers || ring.has_relations() {
        return Ok(ideal);
    }
    let wider = ring.with_coefficients(DynRing::from(QQ))?;
    let generators = ideal.lift().generators();
    let images =
        generators.iter().map(|f| f.map_coefficients(&wider, |c| wider.coefficients().coerce(c)));
    Ok(Ideal::new(&wider, images.collect::<Result<Vec<_>, _>>()?)?)
}

fn point(field: &DynRing, text: &str) -> Outcome<Vec<<DynRing as RingFactory>::Elem>> {
    let bare = text.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let coordinate = |part| session::argument(part, |part| field.parse(part));
    bare.unwrap_or(text).split(',').map(coordinate).collect::<Result<_, Failure>>()
}

fn representation(system: &Ideal<DynRing>) -> Outcome<Answer> {
    let ring = system.ring();
    let name =
        if ring.variable("t").is_ok() { ring.fresh_names("t", 1).remove(0) } else { "t".into() };
    let found = system.univariate_representation(&name)?;
    let mut form = ring.zero();
    for (c, variable) in found.form().iter().zip(ring.variables()) {
        form = form.try_add(&ring.integer(c.clone()).try_mul(&variable)?)?;
    }
    let [polynomial, denominator] =
        [found.polynomial(), found.denominator()].map(ToString::to_string);
    let numerators: Vec<_> = found.numerators().iter().map(ToString::to_string).collect();
    let mut text = format!("{name} = {form}\nf = {polynomial}\nf' = {denominator}\n");
    for (variable, numerator) in ring.variable_names().iter().zip(&numerators) {
        text += &format!("{variable} = ({numerator}) / f'\n");
    }
    let factors =
        found.factors().iter().map(|(f, multiplicity)| json!([f.to_string(), multiplicity]));
    Ok(Answer::new()
        .field("variable", json!(name))
        .field("form", json!(form.to_string()))
        .field("polynomial", json!(polynomial))
        .field("factors", factors.collect::<Value>())
        .field("denominator", json!(denominator))
        .field("numerators", json!(numerators))
        .field("proved", json!(found.is_proved()))
        .text(text))
}
