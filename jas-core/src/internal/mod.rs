//! What the jas crates share among themselves. None of it is a stable interface.

mod sort;
mod tuning;
mod work;

pub use sort::{Arrange, pack, sort_u32, sort_u128, unpack};
pub use tuning::{Tuning, planted_prime, threshold};
pub use work::{Meter, spend};
