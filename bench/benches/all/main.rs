//! The criterion benchmarks.

mod bases;
mod polynomials;

criterion::criterion_group!(all, bases::run, polynomials::run);
criterion::criterion_main!(all);
