//! Functions must come back from their own values, whatever points and primes are unlucky.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use jas_core::internal::Tuning;
use jas_core::{
    Context, Coordinates, ErrorKind, Presentation, Random, Result, RingElem, RingFactory,
};

use super::{Specialised, interpolate};
use crate::DynRing;

/// The identity, with planted bad luck.
#[derive(Default)]
struct Echo {
    /// One in so many points is refused.
    refused: Option<u64>,
    /// The first attempt learns another map.
    is_misled: bool,
    attempts: usize,
    points: AtomicUsize,
}

impl Specialised for Echo {
    fn learn(&mut self, _: &Presentation, input: &[u64]) -> Result<Option<Vec<u64>>> {
        self.attempts += 1;
        Ok(Some(input.to_vec()))
    }

    fn replay(&self, _: &Presentation, inputs: &[Vec<u64>]) -> Result<Vec<Option<Vec<u64>>>> {
        self.points.fetch_add(inputs.len(), Ordering::Relaxed);
        let answer = |input: &Vec<u64>| {
            let hash =
                input.iter().fold(0u64, |hash, &word| hash.wrapping_mul(31).wrapping_add(word));
            let mut output = input.clone();
            if self.is_misled && self.attempts == 1 {
                output.reverse();
            }
            self.refused.is_none_or(|one_in| hash % one_in != 0).then_some(output)
        };
        Ok(inputs.iter().map(answer).collect())
    }

    fn confirm(&mut self, _: &Presentation, input: &[u64]) -> Result<Option<Vec<u64>>> {
        Ok(Some(input.to_vec()))
    }
}

fn check(echo: &mut Echo, field: &str, functions: &str) -> Result<()> {
    let ring: DynRing = field.parse()?;
    let values = functions.split(',').map(|text| Ok(ring.parse(text)?.into_value()));
    let values: Vec<_> = values.collect::<Result<_>>()?;
    let input: Vec<_> = values.iter().map(|c| Coordinates::of(&ring, c)).collect::<Result<_>>()?;

    let found = interpolate(echo, &Presentation::of(&ring).unwrap(), &input, Random::new(5))?;
    let found: Vec<_> = found.iter().map(|c| c.value_in(&ring)).collect::<Result<_>>()?;
    assert_eq!(found, values, "{field}: {functions}");
    Ok(())
}

const MIXED: &str =
    "1, a^5 b/c, (a + b + c + 1)^3/(a b + c), c/((a b + c)(b^2 + 1)), 1/(b^2 + 1), b^40 + 1/a";

#[test]
fn functions_come_back_over_every_ground() -> Result<()> {
    for ground in ["QQ", "GF(32003)", "GF(2)", "GF(7)", "GF(2^61 - 1)", "GF(2^127 - 1)"] {
        check(&mut Echo::default(), &format!("{ground}(a,b,c)"), MIXED)?;
    }
    check(&mut Echo::default(), "GF(3)[s]/(s^2 + 1)(a,b)", "(s a + b^3)/(a + s), s")?;
    check(&mut Echo::default(), "QQ(a)", "(2^200 a^3 + 1)/(3^100 a - 7), 1/a^9, 5")?;
    check(&mut Echo::default(), "QQ(a,b,c)", "2, b")
}

#[test]
fn homogeneous_functions_need_one_parameter_less() -> Result<()> {
    let points = |functions| {
        let mut echo = Echo::default();
        check(&mut echo, "QQ(a,b,c)", functions).map(|()| echo.points.into_inner())
    };
    let homogeneous = points("(a + b + c)^9/(a b - c^2), 1/b^2")?;
    assert!(2 * homogeneous < points("(a + b + c + 1)^9/(a b - c^2), 1/b^2")?);
    Ok(())
}

#[test]
fn unlucky_points_and_primes_change_nothing() -> Result<()> {
    for field in ["QQ(a,b,c)", "GF(32003)(a,b,c)"] {
        check(&mut Echo { refused: Some(4), ..Echo::default() }, field, MIXED)?;

        let mut misled = Echo { is_misled: true, ..Echo::default() };
        check(&mut misled, field, MIXED)?;
        assert!(misled.attempts > 1);
    }

    // Modulo this prime the function cancels.
    let prime = 1_073_741_789;
    for place in 0..4 {
        let planted = (0..=place).map(|at| (at == place).then_some(prime));
        let tuning = Arc::new(Tuning::default().primes(planted));
        let function = format!("(a b + 1 + {prime})/(a b + 1), a + b");
        let context = tuning.apply(Context::new().threads(1));
        context.run(|| check(&mut Echo::default(), "QQ(a,b)", &function))?;
        assert!(tuning.drawn().contains(&prime));
    }
    Ok(())
}

#[test]
fn a_high_degree_is_refused() {
    let error = check(&mut Echo::default(), "GF(32003)(a)", "a^32003").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unable);
}
