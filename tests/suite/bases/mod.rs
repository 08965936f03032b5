//! Bases against their defining identities, and the fast paths against the generic engine.

mod engine;
mod fast;
mod fields;
mod nested;
mod parameters;
mod sharing;
mod structure;
mod unlucky;

use jas_core::*;
use jas_poly::*;

fn ring<R: RingFactory>(coefficients: R, variables: &str, order: &str) -> PolyRing<R> {
    PolyRing::new(coefficients, variables.split(','))
        .unwrap()
        .with_order(order.parse().unwrap())
        .unwrap()
}

fn parse<R: RingFactory>(ring: &PolyRing<R>, list: &str) -> Vec<Polynomial<R>> {
    list.split(',').map(|text| ring.parse(text).unwrap()).collect()
}

fn random_vectors<R: RingFactory>(
    module: &FreeModule<R>,
    count: usize,
    (terms, degree): (usize, u64),
    random: &mut Random,
) -> Vec<Vector<R>> {
    let mut entry = || module.ring().random_polynomial(3, terms, degree, 0.45, random).unwrap();
    (0..count).map(|_| module.vector((0..module.rank()).map(|_| entry())).unwrap()).collect()
}
