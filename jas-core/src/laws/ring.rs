//! The laws of a ring.

use super::runner::{
    Verdicts, Violation, check_property, least_failure, shrink_list, shrink_value,
};
use crate::text::parse_value;
use crate::{Coordinates, ErrorKind, Integer, Kind, Presentation, Random, Result, RingFactory};

/// Checks the ring axioms, inverses, text, that equal elements have equal values, and each
/// property and capability that `ring` claims. A failure is shown on the smallest values found.
#[inline(never)]
pub fn check_ring<R: RingFactory>(ring: &R) -> Result<(), Violation> {
    // Slips hide at 0 and ±1, which a large ring never draws.
    let corners = [0, 1, -1].map(|n| ring.integer_value(&n.into()));
    for a in &corners {
        for b in &corners {
            check_values(ring, vec![a.clone(), b.clone(), ring.neg(b)]).map_err(Violation)?;
        }
    }

    let ring = ring.clone();
    check_property(move |random| check_values(&ring, draw(&ring, &corners, random)))
}

/// Three values. Some are corners, and some repeat or cancel the one before.
fn draw<R: RingFactory>(ring: &R, corners: &[R::Value], random: &mut Random) -> Vec<R::Value> {
    let mut values: Vec<R::Value> = Vec::new();
    for _ in 0..3 {
        let bits = [1, 3, 8, 70][random.below(4) as usize];
        let value = match (random.below(12), values.last()) {
            (0, _) => corners[random.below(corners.len() as u64) as usize].clone(),
            (1, Some(last)) => last.clone(),
            (2, Some(last)) => ring.neg(last),
            _ => ring.random_value(bits, random),
        };
        values.push(value);
    }
    values
}

fn check_values<R: RingFactory>(ring: &R, values: Vec<R::Value>) -> Result<(), String> {
    let laws = |values: &Vec<R::Value>| {
        let triple = std::array::from_fn(|at| values[at].clone());
        let mut verdicts = Vec::new();
        for suite in [canonical, arithmetic, units, claims, capabilities, presentation] {
            if verdicts.iter().all(|&(_, holds)| holds) {
                verdicts.extend(suite(ring, &triple)?);
            }
        }
        Ok(verdicts)
    };
    let smaller = |values: &Vec<R::Value>| shrink_list(values, &|c| shrink_value(ring, c));

    let Some((complaint, least)) = least_failure(values, &laws, &smaller) else { return Ok(()) };
    let shown: Vec<String> = least.iter().map(|value| ring.text(value)).collect();
    Err(format!("{complaint} in {ring} on {}", shown.join(", ")))
}

/// Each operation must give the one value of its result, as `==` and hashing rely on that.
fn canonical<R: RingFactory>(r: &R, [a, b, _]: &[R::Value; 3]) -> Result<Verdicts> {
    let is_canonical = |value: &R::Value| -> Result<bool> {
        let by_sum = r.add(value, &r.zero_value())?;
        let by_product = r.mul(value, &r.one_value())?;
        let by_negation = r.neg(&r.neg(value));
        Ok([by_sum, by_product, by_negation].iter().all(|same| same == value))
    };
    let zero = r.zero_value();
    let around_characteristic = [-1, 0, 1].map(|n| r.characteristic() + Integer::from(n));

    let mut verdicts = vec![
        ("the one value of zero", r.neg(&zero) == zero && r.sub(a, a)? == zero),
        ("the one value of an element", is_canonical(a)?),
        ("the one value of a negative", is_canonical(&r.neg(a))?),
        ("the one value of a sum", is_canonical(&r.add(a, b)?)?),
        ("the one value of a difference", is_canonical(&r.sub(a, b)?)?),
        ("the one value of a product", is_canonical(&r.mul(a, b)?)?),
    ];
    if let Ok(inverse) = r.inverse(a) {
        verdicts.push(("the one value of an inverse", is_canonical(&inverse)?));
    }
    for n in around_characteristic.iter().flat_map(|n| [n.clone(), -n]) {
        verdicts.push(("the one value of an integer", is_canonical(&r.integer_value(&n))?));
    }
    Ok(verdicts)
}

fn arithmetic<R: RingFactory>(r: &R, [a, b, c]: &[R::Value; 3]) -> Result<Verdicts> {
    let zero = r.zero_value();
    let one = r.one_value();
    let ab = r.mul(a, b)?;
    let sum = r.add(b, c)?;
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
        ("reading back", parse_value(r, &r.text(a))? == *a),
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
    let ac = r.mul(a, c)?;
    let bc = r.mul(b, c)?;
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

/// The names must mean in the ring what the presentation says, and the coordinates must be a
/// formula for the value in them.
fn presentation<R: RingFactory>(r: &R, [a, ..]: &[R::Value; 3]) -> Result<Verdicts> {
    let Some(presentation) = Presentation::of(r) else { return Ok(Vec::new()) };
    let coordinates = Coordinates::of(r, a)?;
    let mut verdicts = vec![("the value of coordinates", coordinates.value_in(r)? == *a)];

    let names: Option<Vec<_>> = presentation.names().iter().map(|n| r.named_value(n)).collect();
    verdicts.push(("the names of a presentation", names.is_some()));
    let Some(names) = names else { return Ok(verdicts) };

    let levels: Vec<_> = std::iter::successors(Some(&presentation), |ring| ring.below()).collect();
    if matches!(levels.last(), Some(Presentation::Product(_))) {
        return Ok(verdicts);
    }
    verdicts.push(("coordinates as a formula", coordinates.evaluate(r, &names)? == *a));

    for level in levels {
        let is_zero = match level {
            Presentation::Modulo(modulus) => r.is_zero(&r.integer_value(modulus)),
            Presentation::Extension { modulus, .. } => {
                r.is_zero(&modulus.evaluate(r, &names[..level.names().len()])?)
            }
            _ => continue,
        };
        verdicts.push(("the modulus of a presentation", is_zero));
    }
    Ok(verdicts)
}
