//! Integers, rationals and the number theory that modular algorithms need.

mod conversions;
mod integer;
mod lehmer;
mod primes;
mod rational;
pub(crate) mod remainders;
mod traits;

pub use integer::Integer;
#[doc(hidden)]
pub use lehmer::rational_reconstruction;
#[doc(hidden)]
pub use primes::{inverse_mod, is_word_prime, random_prime};
pub use rational::Rational;
