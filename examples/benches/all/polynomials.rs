//! Coefficient arithmetic, products, gcds and factorisation.

pub fn run(_: &mut criterion::Criterion) {}
