//! Solving systems in dimension zero.
