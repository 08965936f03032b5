//! Rings whose values are the number types of other crates.

#[cfg(feature = "ark-ff")]
mod ark;
mod num;

#[cfg(feature = "ark-ff")]
pub use ark::ArkField;
pub use num::{ExactNumber, NumRing};
