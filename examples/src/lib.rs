//! Example programs for jas: see `src/bin`.
