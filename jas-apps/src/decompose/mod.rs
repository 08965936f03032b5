//! Radicals, decompositions and the Gröbner factoriser.
