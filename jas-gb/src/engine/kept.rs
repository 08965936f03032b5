//! Reduced polynomials as bytes, for other ranks and for checkpoints. Coefficients go as the text
//! that their ring writes and reads, which serves any ring.

use jas_core::sharing::{self, Codec, Steps, get, put, undecodable};
use jas_core::text::{abbreviate, parse_value};
use jas_core::{Error, Result, RingFactory};
use jas_poly::packed::Layout;
use jas_poly::{FreeModule, Terms};

use super::Goal;
use super::reduce::Reduced;
use super::reducers::{Element, Reducers};
use crate::Options;
use crate::problem::{are_monomials, describe};

/// The steps of one completion.
pub(super) fn begin<R: RingFactory>(
    module: &FreeModule<R>,
    layout: &Layout,
    generators: &[Terms<R::Value>],
    options: &Options,
    goal: Goal,
) -> Result<Steps> {
    let ring = module.ring().coefficients();
    for c in generators
        .iter()
        .flat_map(Terms::coefficients)
        .take_while(|_| sharing::is_active())
        .take(64)
    {
        read(ring, &ring.text(c)).and_then(|back| {
            if back == *c { Ok(()) } else { Err(unreadable(ring, &ring.text(c))) }
        })?;
    }
    Ok(Steps::new(&|out| {
        put(&("engine", goal as u8), out);
        describe(module, layout, generators, options, out);
    }))
}

fn unreadable<R: RingFactory>(ring: &R, text: &str) -> Error {
    Error::unable(format!(
        "clusters and checkpoints need a ring that parses what it writes, and {ring} does not read `{}`",
        abbreviate(text)
    ))
}

fn read<R: RingFactory>(ring: &R, text: &str) -> Result<R::Value> {
    parse_value(ring, text).or_else(|_| jas_core::context::check().and(Err(unreadable(ring, text))))
}

/// `None` is an overflow.
impl<R: RingFactory> Codec<Option<Reduced<R::Value>>> for Reducers<R> {
    fn encode(&self, reduced: &Option<Reduced<R::Value>>, out: &mut Vec<u8>) {
        let fields = reduced.as_ref().map(|Reduced { element, blocked_by, .. }| {
            let texts = element.coefficients.iter().map(|c| self.domain.ring.text(c));
            (&element.keys, texts.collect::<Vec<_>>(), element.sugar, blocked_by)
        });
        put(&fields, out);
    }

    fn decode(&self, bytes: &mut &[u8]) -> Result<Option<Reduced<R::Value>>> {
        type Fields = (Vec<u64>, Vec<String>, i128, Option<usize>);
        let Some((keys, texts, sugar, blocked_by)) = get::<Option<Fields>>(bytes)? else {
            return Ok(None);
        };
        let (ring, words) = (&self.domain.ring, self.layout.words());
        let coefficients = texts.iter().map(|text| read(ring, text)).collect::<Result<Vec<_>>>()?;
        if keys.len() != words * coefficients.len()
            || !are_monomials(&self.module, &self.layout, &keys)
            || sugar.unsigned_abs() >> 125 != 0
            || !keys.chunks_exact(words).is_sorted_by(|a, b| a > b)
            || coefficients.iter().any(|c| ring.is_zero(c))
            || blocked_by.is_some_and(|reducer| reducer >= self.all.len())
        {
            return Err(undecodable());
        }
        // A completion has no use for the scale.
        Ok(Some(Reduced {
            element: Element { keys, coefficients, sugar },
            scale: ring.one_value(),
            blocked_by,
        }))
    }
}
