//! Products, quotients, the toolkit, greatest common divisors and factorisation.

mod divisors;
mod factors;
mod products;
mod terms;
mod toolkit;

use jas_core::{Random, RingElem, RingFactory};
use jas_poly::{DynRing, PolyRing, Polynomial};

/// A non-zero random polynomial.
fn sample<R: RingFactory>(
    ring: &PolyRing<R>,
    bits: u64,
    terms: usize,
    degree: u64,
    random: &mut Random,
) -> Polynomial<R> {
    loop {
        let f = ring.random_polynomial(bits, terms, degree, 0.6, random).unwrap();
        if !f.is_zero() {
            return f;
        }
    }
}

/// Polynomials over the coefficients that this text names.
fn over(coefficients: &str, variables: usize) -> PolyRing<DynRing> {
    PolyRing::new(
        coefficients.parse().unwrap(),
        ["x", "y", "z", "u", "v", "w"][..variables].to_vec(),
    )
    .unwrap()
}
