//! From one problem to another, and from its basis back. Nothing here chooses a route.

mod flatten;
mod homogenise;
mod record;
pub(crate) mod reorder;
pub(crate) mod rewrite;
pub(crate) mod split;
pub(crate) mod walk;

pub(crate) use flatten::Flattening;
pub(crate) use homogenise::Homogenisation;
pub(crate) use record::{Record, is_combination, leading_part};
