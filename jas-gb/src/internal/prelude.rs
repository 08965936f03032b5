//! The methods that public types have for the other jas crates only. A file that calls some imports
//! all of this. Each is documented where it is defined.

use jas_core::internal::share;
use jas_core::{Result, RingFactory};
use jas_poly::{FreeModule, PolyRing, Terms};

use crate::{Basis, Division, Divisors, Options};

pub use jas_poly::internal::prelude::*;

share! {
    /// Bases of values of the flat ring.
    trait BasisValues<R: RingFactory> for Basis<R> {
        fn compute(
            module: &FreeModule<R>,
            generators: &[Terms<R::Value>],
            options: &Options,
        ) -> Result<Self>;
        fn compute_part(
            module: &FreeModule<R>,
            generators: &[Terms<R::Value>],
            eliminated: &[usize],
            options: &Options,
        ) -> Result<Self>;
        fn assume(module: &FreeModule<R>, values: Vec<Terms<R::Value>>, proved: bool) -> Self;
        fn of_points(ring: &PolyRing<R>, points: &[Vec<R::Elem>], projective: bool) -> Result<Self>;
        fn values(self: &Self) -> &[Terms<R::Value>];
        fn into_values(self: Self) -> Vec<Terms<R::Value>>;
        fn leading_values(self: &Self) -> Vec<Terms<R::Value>>;
        fn normal_forms(self: &Self, values: &[Terms<R::Value>]) -> Result<Vec<Terms<R::Value>>>;
        fn contains_all(self: &Self, values: &[Terms<R::Value>]) -> Result<bool>;
    }
}

share! {
    /// Division of values of the flat ring.
    trait DivisorValues<R: RingFactory> for Divisors<R> {
        fn new(module: &FreeModule<R>, divisors: &[Terms<R::Value>]) -> Result<Self>;
        fn divide_values(
            self: &Self,
            dividends: &[Terms<R::Value>],
        ) -> Result<Vec<Division<R, Terms<R::Value>>>>;
        fn remainders(self: &Self, dividends: &[Terms<R::Value>]) -> Result<Vec<Terms<R::Value>>>;
        fn spans(
            self: &Self,
            generators: &[Terms<R::Value>],
            values: &[Terms<R::Value>],
        ) -> Result<bool>;
        fn into_values(self: Self) -> Vec<Terms<R::Value>>;
    }
}
