//! Factorisation.
