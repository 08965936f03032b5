//! Finitely presented modules. Each is the quotient F/M by a [`Submodule`], whose generators are
//! its relations (Greuel and Pfister, "A Singular Introduction to Commutative Algebra", chapter 7).
//!
//! All that is made of such modules is a subquotient, and gets its presentation in [`subquotient`].
//!
//! [`Submodule`]: crate::Submodule

mod functors;
mod invariants;
mod map;
mod subquotient;

pub use map::ModuleMap;
