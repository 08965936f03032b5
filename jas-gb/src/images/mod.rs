//! Computations over the rationals and over rational functions, from their images in finite fields.
//!
//! A [`Computation`] maps the coefficients of its input to those of its result, over any finite
//! field. Most are [`Taped`]: a plan runs once, and its linear algebra is then repeated for other
//! coefficients. Plans with other arithmetic run [`whole`] at each prime.

mod functions;
mod proof;
mod rationals;
mod registers;
mod representation;
mod shape;
mod tape;

pub(crate) use functions::interpolated;
use jas_core::internal::Small;
use jas_core::{Random, Rational, Result};
use jas_poly::internal::Image;
pub(crate) use proof::proves_membership;
pub(crate) use rationals::{lifted, modulo_prime, whole};
pub use representation::{Parametrization, infinitely_many};
use shape::Shape;
pub(crate) use tape::{Tape, Taped};

use crate::digits::DigitField;

/// An input and a result are lists of digits, one for each polynomial, by descending monomial.
/// `None` marks coefficients that are seen to be unlucky.
pub(crate) trait Computation: Sync {
    /// Computes the result from scratch, which fixes its [shape](Self::shape).
    fn learn(&mut self, field: &DigitField, input: &Image) -> Result<Option<Image>>;

    /// Computes it by what was learnt.
    fn replay(&self, field: &DigitField, input: &Image) -> Result<Option<Image>>;

    /// Is told the input over the rationals, before replays modulo many primes.
    fn prepare(&mut self, _input: &[Vec<Rational>], _random: Random) -> Result<()> {
        Ok(())
    }

    /// How many single replays cost as much as a full [`replay_all`](Self::replay_all), if that serves.
    fn cost_side_by_side(&self) -> Option<usize>;

    /// A replay for each of some odd primes, with its own input.
    fn replay_all(&self, fields: &[Small], inputs: &[Image]) -> Result<Vec<Option<Image>>>;

    /// Computes it from scratch again. No replay follows.
    fn confirm(&mut self, field: &DigitField, input: &Image) -> Result<Option<Image>>;

    fn shape(&self) -> &Shape;

    /// Whether a replay is worth a thread.
    fn is_costly(&self) -> bool;
}
