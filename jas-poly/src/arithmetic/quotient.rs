//! The coefficients of an exact division over a commutative domain. Its monomials are those of a
//! [`Division`].

use jas_core::internal::{Field, Word, threshold};
use jas_core::{Integer, Kind, Rational, Result, RingFactory, ZZ};

use super::convolve::machine_words;
use super::division::{Division, Shape};
use super::primitive::{height, numerators, remove_content, residues, scaled_values};
use crate::PolyRing;
use crate::fields::SimpleExtension;
use crate::toolkit::Value;

/// A finite field beyond a word repays the conversion of the coefficients where the divisor has
/// this many terms, and its own setup where the dividend has.
const FIELD_TERMS: [usize; 2] = [8, 64];

/// The keys and the coefficients of a quotient, if there is one.
type Quotient<V> = Result<Option<(Vec<u64>, Vec<V>)>>;

/// The quotient a / b, if there is one, for a non-zero b.
#[inline(never)]
pub(super) fn in_domain<R: RingFactory>(
    ring: &PolyRing<R>,
    a: &Value<R>,
    b: &Value<R>,
) -> Result<Option<Value<R>>> {
    if a.is_empty() || ring.is_one(b) {
        return Ok(Some(a.clone()));
    }
    let layout = ring.common_layout([a, b]);
    let shape = Shape { layout, dividend: &ring.keys(a, layout), divisor: &ring.keys(b, layout) };

    let quotient = coefficients(shape, ring.coefficients(), a.coefficients(), b.coefficients())?;
    Ok(quotient.map(|(keys, coefficients)| ring.from_keys(layout, keys, coefficients)))
}

/// Chooses the arithmetic.
fn coefficients<R: RingFactory>(
    shape: Shape<'_>,
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
) -> Quotient<R::Value> {
    let is_long = || {
        [b.len(), a.len()]
            .into_iter()
            .zip(threshold(FIELD_TERMS, [2, 2]))
            .all(|(own, least)| own >= least)
    };

    match ring.kind() {
        Kind::WordPrime(prime) if b.len() > 2 => {
            let quotient =
                modulo(shape, prime, &residues(ring, a, prime)?, &residues(ring, b, prime)?)?;
            let Some((keys, quotient)) = quotient else { return Ok(None) };
            Ok(Some((keys, quotient.into_iter().map(|c| ring.integer_value(&c.into())).collect())))
        }
        kind @ (Kind::Integers | Kind::Rationals) if b.len() > 1 => {
            let (a, below) = numerators(ring, a)?;
            let (mut b, above) = numerators(ring, b)?;

            // By Gauss's lemma a primitive divisor leaves integers.
            let content =
                if kind == Kind::Rationals { remove_content(&mut b) } else { Integer::ONE };
            let Some((keys, quotient)) = over_integers(shape, &a, &b)? else { return Ok(None) };
            Ok(Some((
                keys,
                scaled_values(ring, &quotient, &Rational::new(above, below * content)?)?,
            )))
        }
        Kind::Other if b.len() > 1 && is_long() && !ring.characteristic().is_zero() => {
            let Some(simple) = SimpleExtension::of(ring)? else {
                return in_ring(shape, ring, a, b);
            };
            let field = simple.general();
            let [a, b] = [simple.elements(&field, ring, a)?, simple.elements(&field, ring, b)?];

            let Some((keys, quotient)) = in_field(shape, &field, &a, &b)? else { return Ok(None) };
            Ok(Some((keys, simple.values(&field, ring, &quotient)?)))
        }
        _ => in_ring(shape, ring, a, b),
    }
}

/// By the ring's own arithmetic.
#[inline(never)]
fn in_ring<R: RingFactory>(
    shape: Shape<'_>,
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
) -> Quotient<R::Value> {
    let inverse = if ring.is_field() { Some(ring.inverse(&b[0])?) } else { None };
    let divide = |c: &R::Value| match &inverse {
        Some(inverse) => ring.mul(c, inverse).map(Some),
        None => ring.checked_divide(c, &b[0]),
    };
    let mut quotient = Vec::new();

    if b.len() == 1 {
        let Some(keys) = shape.by_one_term() else { return Ok(None) };
        for c in a {
            let Some(term) = divide(c)? else { return Ok(None) };
            quotient.push(term);
        }
        return Ok(Some((keys, quotient)));
    }

    let Some(mut division) = Division::new(shape) else { return Ok(None) };
    let mut sums = a.to_vec();
    while let Some(at) = division.next_sum() {
        if ring.is_zero(&sums[at]) {
            continue;
        }
        let Some(term) = divide(&sums[at])? else { return Ok(None) };
        let Some((places, count)) = division.cancel(at)? else { return Ok(None) };

        let factor = ring.neg(&term);
        sums.resize_with(count, || ring.zero_value());
        for (&place, c) in places.iter().zip(&b[1..]) {
            ring.add_product(&mut sums[place as usize], &factor, c)?;
        }
        quotient.push(term);
    }
    Ok(Some((division.into_keys(), quotient)))
}

/// It is not generic, so that it is compiled here once.
fn modulo(shape: Shape<'_>, prime: u64, a: &[u64], b: &[u64]) -> Quotient<u64> {
    in_field(shape, &Word::new(prime), a, b)
}

/// With sums that are reduced only when they are read.
#[inline(never)]
fn in_field<F: Field>(
    shape: Shape<'_>,
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
) -> Quotient<F::Elem> {
    let Some(mut division) = Division::new(shape) else { return Ok(None) };
    let inverse = field.inverse(&b[0])?;

    // A sum holds what has been taken from the dividend's coefficient, if there is one.
    let mut sums = vec![field.empty_sum(); a.len()];
    let mut quotient = Vec::new();
    while let Some(at) = division.next_sum() {
        let rest = field.sub(a.get(at).unwrap_or(&field.zero()), &field.take(&mut sums[at]));
        if field.is_zero(&rest) {
            continue;
        }
        let Some((places, count)) = division.cancel(at)? else { return Ok(None) };

        let term = field.mul(&rest, &inverse);
        sums.resize(count, field.empty_sum());
        for (&place, c) in places.iter().zip(&b[1..]) {
            field.add_product(&mut sums[place as usize], &term, c);
        }
        quotient.push(term);
    }
    Ok(Some((division.into_keys(), quotient)))
}

/// The dividend, and what is taken from it, each stay below this many bits, so a sum fits two words.
const WIDE_BITS: u64 = 125;

fn over_integers(shape: Shape<'_>, a: &[Integer], b: &[Integer]) -> Quotient<Integer> {
    let wide = |n: &Integer| match n.to_i64() {
        Some(n) => Some(n.into()),
        None => i128::try_from(&*n.to_bigint()).ok().filter(|_| n.bits() <= WIDE_BITS),
    };

    if let Some(divisor) = machine_words(b)
        && let Some(sums) = a.iter().map(wide).collect()
    {
        let most_bits = (WIDE_BITS - height(b) - u64::from(b.len().ilog2())).min(63);
        let mut has_overflowed = false;
        let quotient = in_words(shape, sums, &divisor, most_bits, &mut has_overflowed)?;
        if !has_overflowed {
            return Ok(quotient);
        }
    }
    in_ring(shape, &ZZ, a, b)
}

/// In machine words, while the quotient's coefficients have at most `most_bits` bits.
#[inline(never)]
fn in_words(
    shape: Shape<'_>,
    mut sums: Vec<i128>,
    b: &[i64],
    most_bits: u64,
    has_overflowed: &mut bool,
) -> Quotient<Integer> {
    let Some(mut division) = Division::new(shape) else { return Ok(None) };
    let lead = i128::from(b[0]);

    let mut quotient = Vec::new();
    while let Some(at) = division.next_sum() {
        if sums[at] == 0 {
            continue;
        }
        let term = sums[at] / lead;
        if term * lead != sums[at] {
            return Ok(None);
        }
        if term.unsigned_abs() >> most_bits != 0 {
            *has_overflowed = true;
            return Ok(None);
        }
        let Some((places, count)) = division.cancel(at)? else { return Ok(None) };

        let term = term as i64;
        sums.resize(count, 0);
        for (&place, &c) in places.iter().zip(&b[1..]) {
            sums[place as usize] -= i128::from(term) * i128::from(c);
        }
        quotient.push(term.into());
    }
    Ok(Some((division.into_keys(), quotient)))
}
