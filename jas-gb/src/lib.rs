//! Gröbner and standard bases.
