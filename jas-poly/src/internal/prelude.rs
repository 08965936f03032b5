//! The methods that public types have for the other jas crates only. A file that calls some imports
//! all of this. Each is documented where it is defined.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

use jas_core::internal::share;
use jas_core::{Result, RingFactory};

use crate::io::{Document, Reader};
use crate::packed::{Layout, TermsBuilder};
use crate::rings::{Completion, Held, Level, Reduction};
use crate::{
    DynRing, DynValue, Extension, Fraction, FreeModule, Order, PolyRing, ResidueRing, Terms, Vector,
};

pub use jas_core::internal::prelude::*;

share! {
    /// Polynomials as bare [`Terms`], and their packed monomials.
    trait RingValues<R: RingFactory> for PolyRing<R> {
        fn variable_value(self: &Self, index: usize) -> Terms<R::Value>;
        fn scale(
            self: &Self,
            factor: &R::Value,
            terms: &Terms<R::Value>,
        ) -> Result<Terms<R::Value>>;
        fn builder(self: &Self) -> TermsBuilder<'_, R>;
        fn collect(
            self: &Self,
            terms: impl IntoIterator<Item = (impl AsRef<[u64]>, R::Value)>,
        ) -> Result<Terms<R::Value>>;
        fn remap(
            self: &Self,
            source: &Self,
            terms: &Terms<R::Value>,
            map: impl FnMut(&[u64], &mut [u64]) -> bool,
        ) -> Result<Terms<R::Value>>;
        fn reorder(self: &Self, source: &Self, terms: &Terms<R::Value>) -> Result<Terms<R::Value>>;
        fn layout_of[V](self: &Self, terms: &Terms<V>) -> &Layout;
        fn wider(self: &Self, layout: &Layout) -> Result<&Layout>;
        fn common_layout['a, V: 'a](
            self: &Self,
            all: impl IntoIterator<Item = &'a Terms<V>>,
        ) -> &Layout;
        fn keys['a, V](self: &Self, terms: &'a Terms<V>, layout: &Layout) -> Cow<'a, [u64]>;
        fn from_keys[V](
            self: &Self,
            layout: &Layout,
            keys: Vec<u64>,
            coefficients: Vec<V>,
        ) -> Terms<V>;
        fn exponents[V](self: &Self, terms: &Terms<V>, index: usize) -> Vec<u64>;
        fn unpack['a, V](
            self: &'a Self,
            terms: &'a Terms<V>,
        ) -> impl DoubleEndedIterator<Item = (Vec<u64>, &'a V)> + ExactSizeIterator;
        fn for_each_term['a, V](
            self: &Self,
            terms: &'a Terms<V>,
            visit: impl FnMut(&[u64], &'a V) -> Result<()>,
        ) -> Result<()>;
        fn slice[V: Clone](
            self: &Self,
            terms: &Terms<V>,
            range: std::ops::Range<usize>,
        ) -> Terms<V>;
        fn map_values[V](
            self: &Self,
            terms: &Terms<V>,
            map: impl FnMut(&V) -> Result<R::Value>,
        ) -> Result<Terms<R::Value>>;
        fn constant_value(self: &Self, coefficient: R::Value) -> Terms<R::Value>;
        fn is_constant[V](self: &Self, terms: &Terms<V>) -> bool;
        fn ordered(coefficients: R, names: Vec<String>, order: Order) -> Result<Self>;
        fn with_fresh_variables(
            self: &Self,
            stem: &str,
            count: usize,
            order: impl FnOnce(Order, &[String]) -> Order,
        ) -> Result<Self>;
        fn compare_exponents(self: &Self, a: &[u64], b: &[u64]) -> Ordering;
        fn has_degree_order(self: &Self) -> bool;
        fn order_rows(self: &Self) -> &[Vec<(usize, i64)>];
        fn image_over[S: RingFactory](
            self: &Self,
            coefficients: S,
            map: &dyn Fn(&R::Value) -> Result<S::Value>,
        ) -> Result<PolyRing<S>>;
        fn degree_of[V](self: &Self, terms: &Terms<V>, variable: usize) -> u64;
        fn degrees_of[V](self: &Self, terms: &Terms<V>) -> Vec<u64>;
        fn image_of[S: RingFactory](
            self: &Self,
            terms: &Terms<R::Value>,
            target: &S,
            images: &[S::Value],
            coefficient: impl FnMut(&R::Value) -> Result<S::Value>,
        ) -> Result<S::Value>;
        fn derivative_of(
            self: &Self,
            terms: &Terms<R::Value>,
            variable: usize,
        ) -> Result<Terms<R::Value>>;
        fn normalized(self: &Self, terms: &Terms<R::Value>) -> Result<Terms<R::Value>>;
        fn substitute_value(
            self: &Self,
            terms: &Terms<R::Value>,
            variable: usize,
            image: &Terms<R::Value>,
        ) -> Result<Terms<R::Value>>;
        fn split_by(
            self: &Self,
            terms: &Terms<R::Value>,
            variable: usize,
        ) -> Result<Vec<(u64, Terms<R::Value>)>>;
        fn dense_in(
            self: &Self,
            terms: &Terms<R::Value>,
            variable: usize,
        ) -> Result<Vec<Terms<R::Value>>>;
        fn move_from[S: RingFactory](
            self: &Self,
            source: &PolyRing<S>,
            terms: &Terms<S::Value>,
            coefficient: impl FnMut(&S::Value) -> Result<R::Value>,
        ) -> Result<Terms<R::Value>>;
    }
}

share! {
    /// The generators as values of the flat ring.
    trait DocumentValues<R: RingFactory> for Document<R> {
        fn of_values(
            module: &FreeModule<R>,
            values: Vec<Terms<R::Value>>,
            has_vectors: bool,
        ) -> Self;
        fn values(self: &Self) -> &[Terms<R::Value>];
        fn into_values(self: Self) -> Vec<Terms<R::Value>>;
    }
}

share! {
    /// Lets the crates with Gröbner bases complete residue rings.
    trait ReaderHooks for Reader {
        fn completion(self: Self, completion: Completion) -> Self;
    }
}

share! {
    /// Vectors as polynomials of the module's flat ring.
    trait ModuleValues<R: RingFactory> for FreeModule<R> {
        fn with_lesser_components(self: &Self, degrees: &[i64]) -> Result<Self>;
        fn flat(self: &Self) -> &PolyRing<R>;
        fn split(self: &Self) -> usize;
        fn slots(self: &Self, component: usize) -> &[u64];
        fn component(self: &Self, exponents: &[u64]) -> usize;
        fn element(self: &Self, value: Terms<R::Value>) -> Vector<R>;
        fn join['a](
            self: &Self,
            entries: impl IntoIterator<Item = (usize, &'a Terms<R::Value>)>,
        ) -> Result<Terms<R::Value>>;
        fn entries(self: &Self, value: &Terms<R::Value>) -> Result<Vec<Terms<R::Value>>>;
        fn remap(
            self: &Self,
            source: &Self,
            value: &Terms<R::Value>,
            component: impl Fn(usize) -> Option<usize>,
        ) -> Result<Terms<R::Value>>;
        fn moved_from(
            self: &Self,
            source: &Self,
            values: &[Terms<R::Value>],
        ) -> Result<Vec<Terms<R::Value>>>;
        fn scalar(self: &Self, polynomial: &Terms<R::Value>) -> Result<Terms<R::Value>>;
    }
}

share! {
    /// The value of a vector in the flat ring.
    trait VectorValues<R: RingFactory> for Vector<R> {
        fn value(self: &Self) -> &Terms<R::Value>;
        fn value_in(self: &Self, module: &FreeModule<R>) -> Result<&Terms<R::Value>>;
    }
}

share! {
    /// An order on other variables.
    trait OrderMoves for Order {
        fn carried(self: &Self, old: &[String], new: &[String]) -> Self;
    }
}

share! {
    /// What a bare polynomial shows without its ring.
    trait TermList<V> for Terms<V> {
        fn len(self: &Self) -> usize;
        fn is_empty(self: &Self) -> bool;
        fn coefficients(self: &Self) -> &[V];
        fn level(self: &Self) -> u8;
    }
}

share! {
    /// The typed ring in a dynamic one, and the ways to a dynamic one.
    trait Levels for DynRing {
        fn level(self: &Self) -> &Level;
        fn parse_with(text: &str, complete: Completion) -> Result<Self>;
        fn lower[R: RingFactory](ring: &R) -> Option<Self>;
    }
}

share! {
    /// The typed value in a dynamic one.
    trait TypedValues for DynValue {
        fn new(typed: impl Held) -> Self;
        fn typed[T: Held](self: &Self) -> Result<&T>;
    }
}

share! {
    /// Values as lists of coefficients, and moduli that are taken on trust.
    trait ExtensionValues<R: RingFactory> for Extension<R> {
        fn from_relations(
            ring: &PolyRing<R>,
            relations: &[Terms<R::Value>],
        ) -> Result<Option<Self>>;
        fn assume(ring: &PolyRing<R>, modulus: &Terms<R::Value>, is_field: bool) -> Result<Self>;
        fn cover(self: &Self) -> &PolyRing<R>;
        fn lift(self: &Self, a: &[R::Value]) -> Terms<R::Value>;
        fn constant_value(self: &Self, c: R::Value) -> Vec<R::Value>;
    }
}

share! {
    /// The parts of a bare fraction.
    trait FractionParts<V> for Fraction<V> {
        fn whole(numerator: V) -> Self;
        fn numerator(self: &Self) -> &V;
        fn denominator(self: &Self) -> Option<&V>;
    }
}

share! {
    /// A residue ring from its normal forms.
    trait ResidueValues<R: RingFactory> for ResidueRing<R> {
        fn assume(cover: &PolyRing<R>, ideal: Arc<dyn Reduction<R::Value>>) -> Result<Self>;
    }
}
