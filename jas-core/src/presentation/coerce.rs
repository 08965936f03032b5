//! The natural map from one ring to another: numbers go to their images, and names to themselves.

use super::{Coordinates, Presentation};
use crate::text::parse_value;
use crate::{Error, ErrorKind, Result, RingFactory};

/// The image of a value, where that map is a homomorphism.
#[inline(never)]
pub(crate) fn coerce<S: RingFactory, T: RingFactory>(
    source: &S,
    value: &S::Value,
    target: &T,
) -> Result<T::Value> {
    if let Some(presentation) = Presentation::of(source)
        && let Some(images) = images_of_names(&presentation, target)?
    {
        return Coordinates::of(source, value)?.evaluate(target, &images);
    }

    // What has no formulas in commuting names can still be a level of the target.
    let is_level = occurs_as_level(&source.to_string(), &target.to_string());
    if is_level && commute_alike(source, target)? {
        return parse_value(target, &source.text(value));
    }
    Err(Error::new(
        ErrorKind::Mismatch,
        format!("there is no natural map from {source} to {target}"),
    ))
}

/// The values in `target` of the names, if it has them all, and they commute and keep the relations.
fn images_of_names<T: RingFactory>(
    source: &Presentation,
    target: &T,
) -> Result<Option<Vec<T::Value>>> {
    let images: Option<Vec<_>> =
        source.names().iter().map(|name| target.named_value(name)).collect();
    let Some(images) = images else { return Ok(None) };

    if !target.is_commutative() {
        for (count, a) in images.iter().enumerate() {
            for b in &images[..count] {
                if target.mul(a, b)? != target.mul(b, a)? {
                    return Ok(None);
                }
            }
        }
    }

    let Some(relations) = source.relations() else { return Ok(None) };
    for (relation, names) in relations {
        if !target.is_zero(&relation.evaluate(target, &images[..names])?) {
            return Ok(None);
        }
    }
    Ok(Some(images))
}

/// Whether the name of one ring is a whole level in that of another, as `F` in `Gaussian(F[x])`.
fn occurs_as_level(inner: &str, outer: &str) -> bool {
    outer.match_indices(inner).any(|(start, _)| {
        let before = outer[..start].chars().next_back();
        let after = outer[start + inner.len()..].chars().next();
        matches!(before, None | Some('(')) && matches!(after, None | Some('[' | '(' | ')' | ','))
    })
}

/// Whether the names have the same products in both rings. The name of a ring omits its relations.
fn commute_alike<S: RingFactory, T: RingFactory>(source: &S, target: &T) -> Result<bool> {
    let names = source.names();
    for (count, a) in names.iter().enumerate() {
        for b in &names[..count] {
            let word = format!("{a}*{b}");
            let product = source.text(&parse_value(source, &word)?);
            if parse_value(target, &word)? != parse_value(target, &product)? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
