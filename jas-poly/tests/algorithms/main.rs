//! Products, quotients, the toolkit, greatest common divisors and factorisation.

mod toolkit;

use jas_core::{Random, RingElem, RingFactory};
use jas_poly::{PolyRing, Polynomial};

fn ring<R: RingFactory>(coefficients: R, variables: usize) -> PolyRing<R> {
    PolyRing::new(coefficients, ["x", "y", "z", "u", "v", "w"][..variables].to_vec()).unwrap()
}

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
