//! Solving systems with finitely many solutions, and the ideals of points.

use std::path::PathBuf;

use clap::Subcommand;
use jas_apps::prelude::*;
use jas_apps::{Coordinate, Interval, Kind};
use serde_json::{Value, json};

use super::count;
use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::session::{self, Session};

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The real solutions of a system over QQ; over another field, those in that field
    #[command(after_help = "Example:\n  echo 'x^2 + y^2 = 4, x*y = 1' | jas solve - --digits 30")]
    Solve {
        /// The equations, which must have finitely many solutions
        file: PathBuf,
        /// Significant digits of each coordinate
        #[arg(long, default_value_t = 15, value_name = "N")]
        digits: usize,
        /// List the complex solutions too
        #[arg(long)]
        complex: bool,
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
            Self::Solve { file, digits, complex } => {
                let options = SolveOptions::new().digits(digits).complex(complex);
                Ok(table(&system(session.ideal(&file)?)?.solve_with(&options)?))
            }
            Self::Rur { file } => representation(&system(session.ideal(&file)?)?),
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

/// Equations over the integers have the solutions that they have over the rationals.
fn system(ideal: Ideal<DynRing>) -> Outcome<Ideal<DynRing>> {
    let (ring, integers) = (ideal.ring(), ideal.ring().coefficients());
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

fn table(solutions: &Solutions<DynRing>) -> Answer {
    let describe = |solution: &Solution<DynRing>| {
        let each = |show: &dyn Fn(&Coordinate<DynRing>) -> Value| {
            solution.coordinates().iter().map(show).collect::<Value>()
        };
        let ends = |part: Option<&Interval>| {
            json!(part.map(|part| [part.lower(), part.upper()].map(Rational::to_string)))
        };
        let mut object = json!({
            "point": each(&|c| json!(c.decimal())),
            "exact": each(&|c| json!(c.exact().map(ToString::to_string))),
            "multiplicity": count(solution.multiplicity()),
        });
        if solution.coordinates().iter().any(|c| c.real_part().is_some()) {
            object["real"] = json!(solution.is_real());
            object["intervals"] = each(&|c| ends(c.real_part()));
            if !solution.is_real() {
                object["imaginary_intervals"] = each(&|c| ends(c.imaginary_part()));
            }
        }
        object
    };
    Answer::new()
        .field("variables", json!(solutions.variables()))
        .field("count", count(solutions.count()))
        .field("degree", count(solutions.count_with_multiplicities()))
        .field("proved", json!(solutions.is_proved()))
        .field("solutions", solutions.points().iter().map(describe).collect::<Value>())
        .text(format!("{solutions}\n"))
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
