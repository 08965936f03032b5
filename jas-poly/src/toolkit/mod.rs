//! Maps, derivatives, division and other operations on polynomials.
