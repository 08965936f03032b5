//! What most programs name, for `use jas_apps::prelude::*`.
//!
//! [`Result`] takes the error type as an optional second parameter, so it can stand in for the
//! standard one. Rarer types, and the modules, stay at the [root](crate).

pub use crate::{
    Algorithm, Basis, BettiTable, Context, Divisors, DynRing, Element, Error, ErrorKind, Extension,
    Factorization, Fractions, FreeModule, HilbertSeries, Hypercomplex, Ideal, Integer, Integers,
    IntegersMod, Matrix, ModuleMap, ModuleOrder, Monomial, Operators, Options, Order, PolyRing,
    Polynomial, PrimaryComponent, PrimeField, Product, QQ, Random, Rational, RationalFunctions,
    Rationals, ResidueRing, Resolution, Result, RingElem, RingFactory, RingMap, Side, Solution,
    Solutions, SolveOptions, Submodule, Vector, ZZ, parse_ring,
};
