//! Products in a ring whose variables commute.

use jas_core::internal::threshold;
use jas_core::{Kind, Rational, Result, RingFactory, context};

use super::numeric;
use super::primitive::{numerators, scaled_values};
use crate::packed::{Layout, MonomialTable};
use crate::{PolyRing, Terms};

/// From this many products of terms on, machine words repay the conversion.
const NUMERIC_PRODUCTS: usize = 128;

#[inline(never)]
pub(super) fn product<R: RingFactory>(
    ring: &PolyRing<R>,
    a: &Terms<R::Value>,
    b: &Terms<R::Value>,
) -> Result<Terms<R::Value>> {
    if a.len().min(b.len()) > 2
        && a.len() * b.len() >= threshold(NUMERIC_PRODUCTS, 0)
        && let Some(product) = by_numbers(ring, a, b)?
    {
        return Ok(product);
    }
    let mut layout = ring.common_layout([a, b]);
    loop {
        let attempt = if a.len().min(b.len()) <= 1 { by_one_term } else { by_hashing };
        match attempt(ring, layout, a, b)? {
            Some(product) => return Ok(product),
            None => layout = ring.wider(layout)?,
        }
    }
}

/// Over the integers, the rationals and word primes. `None` leaves the product to the ring.
fn by_numbers<R: RingFactory>(
    ring: &PolyRing<R>,
    a: &Terms<R::Value>,
    b: &Terms<R::Value>,
) -> Result<Option<Terms<R::Value>>> {
    let field = ring.coefficients();
    let prime = match field.kind() {
        Kind::WordPrime(prime) => Some(prime),
        Kind::Integers | Kind::Rationals => None,
        _ => return Ok(None),
    };
    let ((left, first), (right, second)) =
        (numerators(field, &a.coefficients)?, numerators(field, &b.coefficients)?);
    // Unrelated denominators would make every numerator as long as all of them together.
    let longest =
        |f: &Terms<R::Value>| f.coefficients.iter().map(|c| field.bits(c)).max().unwrap_or(0);
    if first.bits() + second.bits() > 256 + 16 * (longest(a) + longest(b)) {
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
    let (keys, sums) = numeric::product(layout, keys, [&left, &right], prime)?;
    Ok(Some(ring.from_keys(
        layout,
        keys,
        scaled_values(field, &sums, &Rational::new(1, first * second)?)?,
    )))
}

/// With a single term on one side the products come sorted. `None` is an overflow.
fn by_one_term<R: RingFactory>(
    ring: &PolyRing<R>,
    layout: &Layout,
    a: &Terms<R::Value>,
    b: &Terms<R::Value>,
) -> Result<Option<Terms<R::Value>>> {
    let (field, words) = (ring.coefficients(), layout.words());
    let (left, right) = (ring.keys(a, layout), ring.keys(b, layout));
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
    a: &Terms<R::Value>,
    b: &Terms<R::Value>,
) -> Result<Option<Terms<R::Value>>> {
    let (field, words) = (ring.coefficients(), layout.words());
    let (left, right) = (ring.keys(a, layout), ring.keys(b, layout));
    let (mut table, mut sums, mut ids) = (MonomialTable::new(words), Vec::new(), Vec::new());
    for (u, x) in left.chunks_exact(words).zip(&a.coefficients) {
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
    ids = (0..table.len() as u32).filter(|&id| !field.is_zero(&sums[id as usize])).collect();
    table.sort_descending(&mut ids);
    let keys = ids.iter().flat_map(|&id| table.key(id)).copied().collect();
    let take = |&id: &u32| std::mem::replace(&mut sums[id as usize], field.zero_value());
    Ok(Some(ring.from_keys(layout, keys, ids.iter().map(take).collect())))
}
