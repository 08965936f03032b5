//! Rings built on polynomials.
