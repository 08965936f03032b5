//! Products in a ring whose variables commute.

use jas_core::internal::{Word, threshold};
use jas_core::{Kind, Presentation, Rational, Result, RingFactory, context};

use super::numeric;
use super::primitive::{numerators, scaled_values};
use crate::PolyRing;
use crate::packed::{Layout, MonomialTable};
use crate::toolkit::Value;

/// From this many products of terms on, machine words repay the conversion.
const NUMERIC_PRODUCTS: usize = 128;

/// Unrelated denominators would make every numerator as long as all of them together. So the common
/// ones may have these bits, and this multiple of those of the longest coefficients.
const FREE_DENOMINATOR_BITS: u64 = 256;
const DENOMINATOR_GROWTH: u64 = 16;

#[inline(never)]
pub(super) fn product<R: RingFactory>(
    ring: &PolyRing<R>,
    a: &Value<R>,
    b: &Value<R>,
) -> Result<Value<R>> {
    let shorter = a.len().min(b.len());
    if shorter > 2
        && a.len() * b.len() >= threshold(NUMERIC_PRODUCTS, 0)
        && let Some(product) = by_numbers(ring, a, b)?
    {
        return Ok(product);
    }

    let attempt = if shorter <= 1 { by_one_term } else { by_hashing };
    let mut layout = ring.common_layout([a, b]);
    loop {
        match attempt(ring, layout, a, b)? {
            Some(product) => return Ok(product),
            None => layout = ring.wider(layout)?,
        }
    }
}

/// Over the integers, the rationals and the integers modulo a number. `None` leaves the product to
/// the ring.
#[inline(never)]
fn by_numbers<R: RingFactory>(
    ring: &PolyRing<R>,
    a: &Value<R>,
    b: &Value<R>,
) -> Result<Option<Value<R>>> {
    let field = ring.coefficients();
    let word = match field.kind() {
        Kind::WordPrime(prime) => Some(Word::new(prime)),
        Kind::Integers | Kind::Rationals => None,
        _ if is_modular(field) => None,
        _ => return Ok(None),
    };

    let (left, left_denominator) = numerators(field, &a.coefficients)?;
    let (right, right_denominator) = numerators(field, &b.coefficients)?;
    let denominator = left_denominator * right_denominator;
    let longest = |f: &Value<R>| f.coefficients.iter().map(|c| field.bits(c)).max().unwrap_or(0);
    if denominator.bits() > FREE_DENOMINATOR_BITS
        && denominator.bits()
            > FREE_DENOMINATOR_BITS + DENOMINATOR_GROWTH * (longest(a) + longest(b))
    {
        return Ok(None);
    }

    let mut layout = ring.common_layout([a, b]);
    while !numeric::holds_products(layout, [&ring.keys(a, layout), &ring.keys(b, layout)]) {
        if layout.guard().is_none() {
            return Ok(None);
        }
        layout = ring.wider(layout)?;
    }

    let keys = [&ring.keys(a, layout)[..], &ring.keys(b, layout)];
    let (keys, sums) = numeric::product(layout, keys, [&left, &right], word)?;
    let product =
        ring.from_keys(layout, keys, scaled_values(field, &sums, &Rational::new(1, denominator)?)?);

    // Sums that were found over the integers may vanish in the ring.
    if field.kind() == Kind::Other && product.coefficients.iter().any(|c| field.is_zero(c)) {
        return ring.map_values(&product, |c| Ok(c.clone())).map(Some);
    }
    Ok(Some(product))
}

fn is_modular<R: RingFactory>(ring: &R) -> bool {
    !ring.characteristic().is_zero()
        && matches!(Presentation::of(ring), Some(Presentation::Modulo(_)))
}

/// With a single term on one side the products come sorted. `None` is an overflow.
fn by_one_term<R: RingFactory>(
    ring: &PolyRing<R>,
    layout: &Layout,
    a: &Value<R>,
    b: &Value<R>,
) -> Result<Option<Value<R>>> {
    let field = ring.coefficients();
    let words = layout.words();
    let left = ring.keys(a, layout);
    let right = ring.keys(b, layout);

    let mut keys = vec![0; a.len() * b.len() * words];
    let mut coefficients = Vec::with_capacity(a.len() * b.len());
    for (u, x) in left.chunks_exact(words).zip(&a.coefficients) {
        for (v, y) in right.chunks_exact(words).zip(&b.coefficients) {
            let value = field.mul(x, y)?;
            if field.is_zero(&value) {
                continue;
            }
            if !layout.multiply(u, v, &mut keys[coefficients.len() * words..][..words]) {
                return Ok(None);
            }
            coefficients.push(value);
        }
    }

    keys.truncate(coefficients.len() * words);
    Ok(Some(ring.from_keys(layout, keys, coefficients)))
}

/// Accumulates each product at the number of its monomial. `None` is an overflow.
fn by_hashing<R: RingFactory>(
    ring: &PolyRing<R>,
    layout: &Layout,
    a: &Value<R>,
    b: &Value<R>,
) -> Result<Option<Value<R>>> {
    let field = ring.coefficients();
    let words = layout.words();
    let right = ring.keys(b, layout);

    let mut table = MonomialTable::new(words);
    let mut sums = Vec::new();
    let mut ids = Vec::new();
    for (u, x) in ring.keys(a, layout).chunks_exact(words).zip(&a.coefficients) {
        context::check()?;
        context::reserve((table.len() * (16 * words + 48)) as f64, "this product")?;
        ids.clear();
        if !table.intern_products(layout, u, &right, 0..b.len(), &mut ids) {
            return Ok(None);
        }
        sums.resize(table.len(), field.zero_value());
        for (&id, y) in ids.iter().zip(&b.coefficients) {
            field.add_product(&mut sums[id as usize], x, y)?;
        }
    }

    ids.clear();
    ids.extend((0..table.len() as u32).filter(|&id| !field.is_zero(&sums[id as usize])));
    table.sort_descending(&mut ids);

    let take = |&id: &u32| std::mem::replace(&mut sums[id as usize], field.zero_value());
    let coefficients = ids.iter().map(take).collect();
    Ok(Some(ring.from_keys(layout, numeric::picked(table.keys(), words, &ids), coefficients)))
}
