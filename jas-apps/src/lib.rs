//! Ideals, modules and what is computed from them. This crate re-exports the ones below it, and
//! its [`prelude`] has all that a program needs.
//!
//! ```
//! use jas_apps::prelude::*;
//!
//! let ring = PolyRing::new(QQ, ["x", "y"])?;
//! let points = Ideal::parse(&ring, "x^2 + y^2 = 5, x y = 2")?;
//! assert_eq!(points.degree()?, Integer::from(4));
//! assert_eq!(points.eliminate(["x"])?.to_string(), "(y^4 - 5*y^2 + 4)");
//! # Ok::<(), Error>(())
//! ```
//!
//! | To | See |
//! |---|---|
//! | choose coefficients | [`QQ`](const@QQ), [`ZZ`](const@ZZ), [`PrimeField`], [`WidePrimeField`], [`Extension`], [`Fractions`], [`parse_ring`] |
//! | make and combine elements | [`RingFactory`], [`RingElem`], [`Operators`] |
//! | work with polynomials | [`PolyRing`], [`Order`], [`Polynomial`] |
//! | eliminate, decompose or solve | [`Ideal`], which has the methods of [`Submodule`] too |
//! | work over a quotient ring | [`Submodule::modulo`] |
//! | find Hom, Ext, Tor, kernels and homology | [`Submodule::ext`], [`ModuleMap`] |
//! | solve with denominators, roots or signs | [`System`], [`RealAlgebraic`] |
//! | steer a Gröbner basis | [`Basis`], [`Options`] |
//! | set limits and threads, or ask for proofs | [`Context`] |
//! | resume a long run | [`Checkpoint`] |
//! | read and write files | [`io`] |
//! | write a ring of your own | [`RingFactory`], [`Presented`], [`Factoring`] |
//! | use the numbers of other crates | [`NumRing`], and `ArkField` with the feature `ark-ff` |
//! | find a name from JAS, CALI or OSCAR | [`names`] |
//!
//! The feature `serde` stores rings and elements, and `laws` tests a ring with quickcheck.

mod adapters;
mod comprehensive;
mod decompose;
mod dynamic;
mod hilbert;
mod homological;
mod ideal;
mod integral;
pub mod io;
#[cfg(feature = "laws")]
pub mod laws;
mod map;
mod matrix;
pub mod prelude;
mod residue;
mod resolution;
mod solve;
#[cfg(feature = "serde")]
mod stored;
mod strata;
mod submodule;

#[doc = include_str!("../names.md")]
pub mod names {}

pub use adapters::{ExactNumber, NumRing};
pub use comprehensive::Branch;
pub use decompose::{PrimaryComponent, TriangularSystem};
pub use hilbert::{HilbertSeries, MultigradedHilbertSeries};
pub use homological::ModuleMap;
pub use ideal::Ideal;
pub use jas_core::cluster;
pub use jas_core::{
    Checkpoint, Context, Coordinates, Element, Error, ErrorKind, Euclidean, Factoring, Gcd,
    Integer, Integers, IntegersMod, Kernel, Kind, Location, Operators, OutputFile, Presentation,
    Presented, PrimeField, Product, Progress, QQ, Random, Rational, Rationals, Result, RingElem,
    RingFactory, WidePrimeField, ZZ, extended_euclid, generic_array, typenum,
};
pub use jas_gb::{Algorithm, Basis, Division, Divisors, Options, Side, Step, Trace};
#[cfg(feature = "ark-ff")]
pub use {adapters::ArkField, ark_ff};
pub use {num_bigint, num_complex, num_integer, num_rational, num_traits};

pub use jas_poly::{
    DynRing, DynValue, Extension, Factorization, Fraction, Fractions, FreeModule, Hypercomplex,
    ModuleOrder, Monomial, Order, PolyRing, Polynomial, RationalFunctions, ResidueRing, Terms,
    TieBreak, Vector,
};
pub use map::RingMap;
pub use matrix::Matrix;
pub use residue::parse_ring;
pub use resolution::{BettiTable, Resolution};
pub use solve::{
    AA, Coordinate, Family, Interval, RealAlgebraic, RealAlgebraics, Solution, Solutions,
    SolveOptions, System, UnivariateRepresentation,
};
pub use submodule::{Certificate, Submodule};

/// What a ring of your own calls in a slow operation, to obey the enclosing [`Context`].
pub mod context {
    pub use jas_core::context::{
        certifying, check, parallel_map, random, report, reserve, threads,
    };
}
