//! The arithmetic that a task runs on.
//!
//! | Coefficients | Field |
//! |---|---|
//! | a prime field | [`Small`], [`Word`], four [`Limbs`] or [`Big`], compiled once here |
//! | the rationals, where a probable answer will do | [`Small`], for many primes |
//! | any other | [`Exact`] |

use generic_array::typenum::U4;
use jas_core::internal::{
    Big, Exact, Field, Limbs, Residues, Small, Word, foreign_value, transfer,
};
use jas_core::{Coordinates, Integer, Kind, Presentation, Result, RingFactory, ZZ, context};
use jas_poly::DynRing;
use jas_poly::internal::prelude::*;

use super::lanes::{Sweep, Transposed};
use super::monomials::{Term, Vector};
use super::rational;
use super::task::{Found, Task};

/// A field that tasks run on.
pub(super) trait Scalars: Field {
    /// Whether a single row operation can take long enough to miss a limit.
    const IS_COSTLY: bool = false;

    /// A sweep without rows, if there are vector kernels for this field.
    fn sweep(&self, _columns: usize) -> Result<Option<Box<dyn Sweep<Self::Elem>>>> {
        Ok(None)
    }
}

impl Scalars for Small {
    fn sweep(&self, columns: usize) -> Result<Option<Box<dyn Sweep<u32>>>> {
        Ok(Some(Box::new(Transposed::new(*self, columns)?)))
    }
}

impl Scalars for Word {}

impl Scalars for Limbs<U4> {}

impl Scalars for Big {
    const IS_COSTLY: bool = true;
}

impl<R: RingFactory> Scalars for Exact<R> {
    const IS_COSTLY: bool = true;
}

/// The vectors with other coefficients.
pub(super) fn converted<E, T>(
    vectors: &[Vector<E>],
    convert: impl Fn(&E) -> Result<T>,
) -> Result<Vec<Vector<T>>> {
    let term = |term: &Term<E>| Ok(Term { place: term.place, value: convert(&term.value)? });
    vectors.iter().map(|vector| vector.iter().map(term).collect()).collect()
}

/// Runs a task over the field `ring`. Over the rationals the result is lifted, unless the context
/// asks for a proof.
pub(super) fn run<R: RingFactory>(
    task: &Task,
    ring: &R,
    vectors: Vec<Vector<R::Value>>,
) -> Result<Found<R::Value>> {
    if ring.kind() == Kind::Rationals && !context::certifying() {
        let found = rational::lifted(task, &rational::fractions(ring, &vectors)?)?;
        return found.try_map(|c| ring.rational_value(&c));
    }
    run_exactly(task, ring, vectors)
}

/// Runs a task in the arithmetic of the field `ring`.
pub(super) fn run_exactly<R: RingFactory>(
    task: &Task,
    ring: &R,
    vectors: Vec<Vector<R::Value>>,
) -> Result<Found<R::Value>> {
    if let Some(Presentation::Modulo(prime)) = Presentation::of(ring) {
        let residues = converted(&vectors, |c| Coordinates::of(ring, c)?.value_in(&ZZ))?;
        drop(vectors);
        return modulo_prime(task, &prime, residues)?.try_map(|c| Ok(ring.integer_value(&c)));
    }
    if !R::IS_PRECOMPILED {
        return Exact::with(ring, |field| task.run(field, vectors));
    }

    let lowered = DynRing::lower(ring).ok_or_else(foreign_value)?;
    let found = run_exactly(task, &lowered, converted(&vectors, |c| transfer(ring, &lowered, c))?)?;
    found.try_map(|c| transfer(&lowered, ring, &c))
}

#[inline(never)]
fn modulo_prime(
    task: &Task,
    prime: &Integer,
    vectors: Vec<Vector<Integer>>,
) -> Result<Found<Integer>> {
    if let Some(word) = prime.to_u64() {
        return match Small::new(word) {
            Some(field) => on_residues(task, &field, vectors),
            None => on_residues(task, &Word::new(word), vectors),
        };
    }
    match Limbs::<U4>::new(prime) {
        Some(field) => on_residues(task, &field, vectors),
        None => on_residues(task, &Big(prime.clone()), vectors),
    }
}

fn on_residues<F: Scalars + Residues>(
    task: &Task,
    field: &F,
    vectors: Vec<Vector<Integer>>,
) -> Result<Found<Integer>> {
    let elements = converted(&vectors, |c| Ok(field.integer(c)))?;
    drop(vectors);
    task.run(field, elements)?.try_map(|c| Ok(field.residue(&c)))
}
