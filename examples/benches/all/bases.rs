//! Reduction and whole bases.

pub fn run(_: &mut criterion::Criterion) {}
