//! quickcheck suites that hold a ring to the axioms and to what it says of itself.
//!
//! ```
//! use jas_core::{PrimeField, laws};
//!
//! laws::check_ring(&PrimeField::new(101)?)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use quickcheck::{Arbitrary, Gen, QuickCheck, TestResult, Testable};

use crate::{ErrorKind, Kind, Random, Result, RingFactory};

const CASES: u64 = 40;

/// A law that does not hold, with the elements that show it.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Violation(String);

struct Property<F>(F);

impl<F: Fn(&mut Random) -> Result<(), String> + 'static> Testable for Property<F> {
    fn result(&self, source: &mut Gen) -> TestResult {
        // quickcheck favours extreme numbers, so one alone would repeat seeds.
        let seed = (0..4).fold(0u64, |seed, _| seed.rotate_left(17) ^ u64::arbitrary(source));
        self.0(&mut Random::new(seed)).map_or_else(TestResult::error, |()| TestResult::passed())
    }
}

/// Runs a property on seeded random cases, the same ones each time.
pub fn check_property(
    property: impl Fn(&mut Random) -> Result<(), String> + 'static,
) -> Result<(), Violation> {
    let mut runner = QuickCheck::new().rng(Gen::from_size_and_seed(100, 0)).tests(CASES);
    runner
        .quicktest(Property(property))
        .map(drop)
        .map_err(|failed| Violation(format!("{failed:?}")))
}

type Verdicts = Vec<(&'static str, bool)>;

/// Checks the ring axioms, inverses, text, and each property and capability that `ring` claims.
pub fn check_ring<R: RingFactory>(ring: &R) -> Result<(), Violation> {
    let ring = ring.clone();
    check_property(move |random| {
        let values = [(); 3].map(|()| {
            let bits = [1, 3, 8, 70][random.below(4) as usize];
            ring.random_value(bits, random)
        });
        let shown = || values.each_ref().map(|value| ring.text(value)).join(", ");
        for suite in [arithmetic, units, claims, capabilities] {
            let verdicts =
                suite(&ring, &values).map_err(|e| format!("{e} in {ring} on {}", shown()))?;
            if let Some((law, _)) = verdicts.iter().find(|(_, holds)| !holds) {
                return Err(format!("{law} fails in {ring} on {}", shown()));
            }
        }
        Ok(())
    })
}

fn arithmetic<R: RingFactory>(r: &R, [a, b, c]: &[R::Value; 3]) -> Result<Verdicts> {
    let (zero, one) = (r.zero_value(), r.one_value());
    let (ab, sum) = (r.mul(a, b)?, r.add(b, c)?);
    let mut fused = c.clone();
    r.add_product(&mut fused, a, b)?;
    Ok(vec![
        ("commutative addition", sum == r.add(c, b)?),
        ("associative addition", r.add(a, &sum)? == r.add(&r.add(a, b)?, c)?),
        ("zero", r.add(a, &zero)? == *a && r.is_zero(a) == (*a == zero)),
        ("negation", r.is_zero(&r.add(a, &r.neg(a))?)),
        ("subtraction", r.sub(&sum, c)? == *b),
        ("one", r.mul(a, &one)? == *a && r.mul(&one, a)? == *a && r.is_one(a) == (*a == one)),
        ("left distribution", r.mul(a, &sum)? == r.add(&ab, &r.mul(a, c)?)?),
        ("right distribution", r.mul(&sum, a)? == r.add(&r.mul(b, a)?, &r.mul(c, a)?)?),
        ("add_product", fused == r.add(c, &ab)?),
        ("powers", r.pow(a, 3)? == r.mul(&r.mul(a, a)?, a)? && r.pow(a, 0)? == one),
        ("integers", r.integer_value(&(-2).into()) == r.neg(&r.add(&one, &one)?)),
        ("reading back", crate::text::parse_value(r, &r.text(a))? == *a),
    ])
}

fn units<R: RingFactory>(r: &R, [a, b, _]: &[R::Value; 3]) -> Result<Verdicts> {
    let inverse = match r.inverse(a) {
        Ok(inverse) => inverse,
        Err(error) if error.kind() == ErrorKind::Unable => return Ok(vec![]),
        Err(error) => {
            return Ok(vec![
                ("a missing inverse is undefined", error.kind() == ErrorKind::Undefined),
                ("only units are units", !r.is_unit(a)?),
                ("division ring", !r.is_division_ring() || r.is_zero(a)),
            ]);
        }
    };
    Ok(vec![
        ("inverse", r.is_one(&r.mul(a, &inverse)?) && r.is_one(&r.mul(&inverse, a)?)),
        ("units are units", r.is_unit(a)?),
        ("division by a unit", r.divide(&r.mul(b, a)?, a)? == *b),
    ])
}

fn claims<R: RingFactory>(r: &R, [a, b, c]: &[R::Value; 3]) -> Result<Verdicts> {
    let ab = r.mul(a, b)?;
    let rational = r.to_rational(a).map(|q| r.rational_value(&q)).transpose()?;
    Ok(vec![
        ("commutativity", !r.is_commutative() || ab == r.mul(b, a)?),
        ("associativity", !r.is_associative() || r.mul(&ab, c)? == r.mul(a, &r.mul(b, c)?)?),
        ("domain", !r.is_domain() || !r.is_zero(&ab) || r.is_zero(a) || r.is_zero(b)),
        ("field", !r.is_field() || r.is_commutative() && r.is_division_ring()),
        ("characteristic", r.is_zero(&r.integer_value(&r.characteristic()))),
        ("to_rational", rational.map_or(r.kind() == Kind::Other, |value| value == *a)),
    ])
}

fn capabilities<R: RingFactory>(r: &R, [a, b, c]: &[R::Value; 3]) -> Result<Verdicts> {
    let (ac, bc) = (r.mul(a, c)?, r.mul(b, c)?);
    let mut verdicts = vec![];
    if let Some(divisors) = r.as_gcd() {
        let divides = |d, n| Ok(r.is_zero(n) || r.checked_divide(n, d)?.is_some());
        let gcd = divisors.gcd(&ac, &bc)?;
        verdicts.push(("a gcd divides", divides(&gcd, &ac)? && divides(&gcd, &bc)?));
        verdicts.push(("a gcd is greatest", divides(c, &gcd)?));
    }
    if let Some(euclid) = r.as_euclidean() {
        let (quotient, remainder) = euclid.div_rem(a, b)?;
        let (gcd, s, t) = euclid.extended_gcd(a, b)?;
        let divides = |d, n| euclid.div_rem(n, d).map(|(_, rest)| r.is_zero(&rest));
        let killer = if r.is_zero(a) { None } else { euclid.annihilator(a)? };
        verdicts.extend([
            ("division with remainder", r.add(&r.mul(&quotient, b)?, &remainder)? == *a),
            ("canonical remainders", euclid.div_rem(&r.add(a, &bc)?, b)?.1 == remainder),
            ("Bézout", r.add(&r.mul(&s, a)?, &r.mul(&t, b)?)? == gcd),
            ("an extended gcd divides", divides(&gcd, a)? && divides(&gcd, b)?),
            ("annihilator", killer.map_or(Ok(true), |k| r.mul(&k, a).map(|p| r.is_zero(&p)))?),
        ]);
    }
    Ok(verdicts)
}
