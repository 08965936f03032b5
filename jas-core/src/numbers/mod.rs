//! Integers, rationals and the number theory that modular algorithms need.

pub(crate) mod cofactors;
mod conversions;
pub(crate) mod integer;
pub(crate) mod lehmer;
pub(crate) mod primes;
mod rational;
pub(crate) mod remainders;
mod traits;
pub(crate) mod words;

pub use integer::Integer;
pub(crate) use primes::{inverse_mod, is_word_prime};
pub use rational::Rational;
