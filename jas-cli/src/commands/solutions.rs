//! Solutions and families, as text and as JSON.

use jas_apps::prelude::*;
use jas_apps::{Coordinate, Family, Interval};
use serde_json::{Map, Value, json};

use super::{count, texts};
use crate::answer::Answer;
use crate::failure::Outcome;

/// Radicals need a factorisation. Up to so many solutions it costs too little to ask first.
const RADICALS_UP_TO: u64 = 100;

/// What is said of a coordinate beyond its digits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exactness {
    Radicals,
    MinimalPolynomials,
}

/// The exact forms of a coordinate, as far as they were asked for.
#[derive(Default)]
struct Exact {
    radical: Option<String>,
    minimal_polynomial: Option<String>,
}

impl Exact {
    fn of(coordinate: &Coordinate<DynRing>, exactness: Exactness) -> Outcome<Self> {
        let minimal_polynomial = match exactness {
            Exactness::MinimalPolynomials => Some(coordinate.minimal_polynomial()?.to_string()),
            Exactness::Radicals => None,
        };
        Ok(Self { radical: coordinate.radical()?, minimal_polynomial })
    }

    /// A line for under the table.
    fn remark(&self, coordinate: &Coordinate<DynRing>) -> Option<String> {
        match (&self.radical, &self.minimal_polynomial) {
            _ if coordinate.exact().is_some() => None,
            (Some(radical), _) => Some(format!("{coordinate} = {radical}\n")),
            (_, Some(f)) => Some(format!("{coordinate} is a root of {f}\n")),
            _ => None,
        }
    }
}

pub fn table(
    solutions: &Solutions<DynRing>,
    exactness: Exactness,
    as_json: bool,
) -> Outcome<Answer> {
    let is_exact =
        exactness == Exactness::MinimalPolynomials || *solutions.count() <= RADICALS_UP_TO.into();
    let is_exact = is_exact && solutions.real_count().is_some();

    let mut objects = Vec::new();
    let mut remarks = Vec::new();
    for solution in solutions.points() {
        let mut object = if as_json { describe(solution) } else { Value::Null };
        if is_exact {
            let all = solution.coordinates().iter().map(|c| Exact::of(c, exactness));
            let all = all.collect::<Outcome<Vec<_>>>()?;
            object["radicals"] = all.iter().map(|exact| json!(exact.radical)).collect();
            if exactness == Exactness::MinimalPolynomials {
                object["minimal_polynomials"] =
                    all.iter().map(|exact| json!(exact.minimal_polynomial)).collect();
            }
            for remark in
                all.iter().zip(solution.coordinates()).filter_map(|(exact, c)| exact.remark(c))
            {
                if !remarks.contains(&remark) {
                    remarks.push(remark);
                }
            }
        }
        objects.push(object);
    }

    let mut text = solutions.to_string();
    if solutions.real_count() == Some(0)
        && solutions.points().is_empty()
        && !solutions.count().is_zero()
    {
        text += "; --complex lists the others";
    }
    text += if remarks.is_empty() { "\n" } else { "\n\n" };
    Ok(Answer::new()
        .field("variables", json!(solutions.variables()))
        .field("count", count(solutions.count()))
        .field("degree", count(solutions.count_with_multiplicities()))
        .field("proved", json!(solutions.is_proved()))
        .field("solutions", Value::from(objects))
        .text(text + &remarks.concat()))
}

fn describe(solution: &Solution<DynRing>) -> Value {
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
}

pub fn families(ring: &PolyRing<DynRing>, all: &[Family<DynRing>]) -> Answer {
    let describe = |family: &Family<DynRing>| {
        let mut object = json!({
            "equations": texts(family.equations()),
            "free": family.free_variables(),
            "nonzero": texts(family.nonzero()),
            "count": count(family.count()),
            "formulas": family.formulas(),
        });
        if !family.constants().is_empty() {
            let constants = family
                .constants()
                .iter()
                .map(|(name, value)| (name.clone(), json!(value.to_string())));
            object["constants"] = constants.collect::<Map<_, _>>().into();
        }
        object
    };
    Answer::new()
        .field("variables", json!(ring.variable_names()))
        .field("families", all.iter().map(describe).collect::<Value>())
        .text(families_text(all))
}

pub fn families_text(all: &[Family<DynRing>]) -> String {
    if all.is_empty() {
        return "no solutions\n".to_owned();
    }
    all.iter().map(|family| format!("{family}\n")).collect()
}
