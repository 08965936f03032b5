//! From one problem to another, and from its basis back. Nothing here chooses a route.

mod flatten;
mod homogenise;
mod identity;
mod record;
pub(crate) mod reorder;
pub(crate) mod rewrite;
pub(crate) mod split;
pub(crate) mod walk;

pub(crate) use flatten::Flattening;
pub(crate) use homogenise::Homogenisation;
pub(crate) use identity::is_combination;
pub(crate) use record::{Record, leading_part};
