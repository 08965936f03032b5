//! Sums and differences, by merging.

use std::cmp::Ordering;

use jas_core::{Result, RingFactory};

use crate::{PolyRing, Terms};

#[inline(never)]
pub(super) fn merge<R: RingFactory>(
    ring: &PolyRing<R>,
    a: &Terms<R::Value>,
    b: &Terms<R::Value>,
    subtract: bool,
) -> Result<Terms<R::Value>> {
    let field = ring.coefficients();
    let layout = ring.common_layout([a, b]);
    let left_keys = ring.keys(a, layout);
    let right_keys = ring.keys(b, layout);
    let mut left = left_keys.chunks_exact(layout.words()).zip(&a.coefficients).peekable();
    let mut right = right_keys.chunks_exact(layout.words()).zip(&b.coefficients).peekable();

    let mut keys = Vec::with_capacity(left_keys.len() + right_keys.len());
    let mut coefficients = Vec::with_capacity(a.len() + b.len());
    loop {
        // A side that has ended is less than any term.
        let order = left.peek().map(|term| term.0).cmp(&right.peek().map(|term| term.0));
        let from_left = left.next_if(|_| order != Ordering::Less);
        let from_right = right.next_if(|_| order != Ordering::Greater);

        let (key, value) = match (from_left, from_right) {
            (Some((key, x)), Some((_, y))) if subtract => (key, field.sub(x, y)?),
            (Some((key, x)), Some((_, y))) => (key, field.add(x, y)?),
            (Some((key, x)), None) => (key, x.clone()),
            (None, Some((key, y))) => (key, if subtract { field.neg(y) } else { y.clone() }),
            (None, None) => return Ok(ring.from_keys(layout, keys, coefficients)),
        };
        if order.is_ne() || !field.is_zero(&value) {
            keys.extend_from_slice(key);
            coefficients.push(value);
        }
    }
}
