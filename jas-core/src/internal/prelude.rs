//! The methods that public types have for the other jas crates only. A file that calls some imports
//! all of this. Each is documented where it is defined.

use super::share;
use crate::{Integer, Rational, Result};

share! {
    /// Unbounded powers, and a primality test that can be cancelled.
    trait IntegerTools for Integer {
        fn power(self: &Self, n: u64) -> Self;
        fn test_primality(self: &Self) -> Result<bool>;
    }
}

share! {
    /// Fractions that skip their gcd, and their images modulo a word.
    trait RationalTools for Rational {
        fn from_lowest_terms(numerator: Integer, denominator: Integer) -> Self;
        fn residue(self: &Self, modulus: u64) -> Option<u64>;
    }
}
