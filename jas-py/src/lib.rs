//! The extension module `jas._native`: Python classes over the dynamic rings of jas-apps.
//!
//! Doc comments on classes and methods become docstrings. `python/jas/_native.pyi` has the types.

mod algebraic;
mod checkpoint;
mod comprehensive;
mod convert;
mod decompose;
mod files;
mod ideal;
mod matrix;
mod method;
mod modules;
mod polynomial;
mod ring;
mod solve;
mod submodule;
mod system;
mod toolkit;
mod trace;
mod work;

use pyo3::prelude::*;

/// The compiled part of jas.
#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        algebraic::RealAlgebraic,
        checkpoint::OpenCheckpoint,
        files::{load, parse, read},
        ideal::Ideal,
        matrix::Matrix,
        modules::ModuleMap,
        polynomial::Polynomial,
        ring::Ring,
        submodule::{Generated, Module},
        system::System,
        trace::Trace,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
