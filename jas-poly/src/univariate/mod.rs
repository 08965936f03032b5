//! Dense arithmetic in one variable.
