//! Residue rings.
