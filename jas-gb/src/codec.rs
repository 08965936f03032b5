//! The values of any ring as bytes, for other ranks and for checkpoints. They go as the text that
//! their ring writes and reads.

use jas_core::internal::sharing::{self, get, put};
use jas_core::internal::text::{abbreviate, parse_value};
use jas_core::{Error, Result, RingFactory, context};

/// So many values of the input are tried before any work is done.
const SAMPLE: usize = 64;

pub(crate) fn put_values<R: RingFactory>(ring: &R, values: &[R::Value], out: &mut Vec<u8>) {
    values.iter().for_each(|value| put(&ring.text(value), out));
}

pub(crate) fn get_values<R: RingFactory>(
    ring: &R,
    count: usize,
    bytes: &mut &[u8],
) -> Result<Vec<R::Value>> {
    (0..count).map(|_| read(ring, &get::<String>(bytes)?)).collect()
}

/// Fails at once, and not after hours, if values are to travel and these would not arrive.
pub(crate) fn require_readable<'a, R: RingFactory>(
    ring: &R,
    values: impl Iterator<Item = &'a R::Value>,
) -> Result<()> {
    for value in values.take(if sharing::is_active() { SAMPLE } else { 0 }) {
        let text = ring.text(value);
        if read(ring, &text)? != *value {
            return Err(unreadable(ring, &text));
        }
    }
    Ok(())
}

fn read<R: RingFactory>(ring: &R, text: &str) -> Result<R::Value> {
    // A limit that was passed meanwhile is the true cause.
    parse_value(ring, text).or_else(|_| context::check().and(Err(unreadable(ring, text))))
}

fn unreadable(ring: &dyn std::fmt::Display, text: &str) -> Error {
    Error::unable(format!(
        "clusters and checkpoints need a ring that parses what it writes, and {ring} does not read `{}`",
        abbreviate(text)
    ))
}
