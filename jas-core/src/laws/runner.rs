//! Runs laws on seeded cases, and shrinks a case that breaks one.

use std::fmt;

use quickcheck::{Arbitrary, Gen, QuickCheck, TestResult, Testable};

pub use super::arbitrary::{shrink_list, shrink_value};
use crate::{Random, Result};

const CASES: u64 = 40;

/// A law that does not hold, with the elements that show it.
#[derive(Clone, Debug)]
pub struct Violation(pub(super) String);

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Violation {}

/// Laws by name, each with whether it holds.
pub type Verdicts = Vec<(&'static str, bool)>;

/// A generator of ours, seeded from quickcheck's.
pub fn seeded(source: &mut Gen) -> Random {
    // quickcheck favours extreme numbers, so one alone would repeat seeds.
    Random::new((0..4).fold(0u64, |seed, _| seed.rotate_left(17) ^ u64::arbitrary(source)))
}

type Check = dyn Fn(&mut Random) -> Result<(), String>;

struct Property(Box<Check>);

impl Testable for Property {
    fn result(&self, source: &mut Gen) -> TestResult {
        match self.0(&mut seeded(source)) {
            Ok(()) => TestResult::passed(),
            Err(complaint) => TestResult::error(complaint),
        }
    }
}

/// Runs a property on seeded random cases, the same ones each time.
pub fn check_property(
    property: impl Fn(&mut Random) -> Result<(), String> + 'static,
) -> Result<(), Violation> {
    run(Property(Box::new(property)))
}

fn run(property: Property) -> Result<(), Violation> {
    let mut runner = QuickCheck::new().rng(Gen::from_size_and_seed(100, 0)).tests(CASES);
    match runner.quicktest(property) {
        Ok(_) => Ok(()),
        Err(failed) => Err(Violation(format!("{failed:?}"))),
    }
}

/// What is wrong, if a law fails or its computation does.
pub fn complaint(verdicts: Result<Verdicts>) -> Option<String> {
    match verdicts {
        Ok(verdicts) => verdicts.iter().find(|law| !law.1).map(|law| format!("{} fails", law.0)),
        Err(error) => Some(error.to_string()),
    }
}

/// Tries laws on a case. If one is broken, the complaint and the case are those that are left
/// when no smaller case breaks any.
pub fn least_failure<C>(
    case: C,
    laws: &dyn Fn(&C) -> Result<Verdicts>,
    smaller: &dyn Fn(&C) -> Vec<C>,
) -> Option<(String, C)> {
    let failure = |case| complaint(laws(&case)).map(|complaint| (complaint, case));

    let mut least = failure(case)?;
    while let Some(next) = smaller(&least.1).into_iter().find_map(failure) {
        least = next;
    }
    Some(least)
}
