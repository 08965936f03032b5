//! Reduction and whole bases.

use criterion::Criterion;
use jas_apps::prelude::*;

fn cyclic<R: RingFactory>(coefficients: R, n: usize) -> Result<Vec<Polynomial<R>>> {
    let ring = PolyRing::new(coefficients, (0..n).map(|i| format!("x{i}")))?;
    let word = |start: usize, length: usize| {
        (0..length).map(|k| format!("x{}", (start + k) % n)).collect::<Vec<_>>().join("*")
    };
    let sums =
        (1..n).map(|length| (0..n).map(|start| word(start, length)).collect::<Vec<_>>().join("+"));
    sums.chain([word(0, n) + "-1"]).map(|text| ring.parse(&text)).collect()
}

fn basis<R: RingFactory>(input: &[Polynomial<R>], algorithm: Algorithm) -> Result<Basis<R>> {
    Basis::of_polynomials(input[0].ring(), input, &Options::new().algorithm(algorithm))
}

fn measure(criterion: &mut Criterion) -> Result<()> {
    let mut group = criterion.benchmark_group("bases");
    group.sample_size(10);
    let (modular, rational) = (cyclic(PrimeField::new(2147483647)?, 7)?, cyclic(QQ, 6)?);
    for algorithm in [Algorithm::F4, Algorithm::Buchberger] {
        group.bench_function(format!("cyclic-7 modulo a prime, {algorithm:?}"), |b| {
            b.iter(|| basis(&modular, algorithm))
        });
        group.bench_function(format!("cyclic-6 over QQ, {algorithm:?}"), |b| {
            b.iter(|| basis(&rational, algorithm))
        });
    }
    let (reducers, dividend) =
        (basis(&modular, Algorithm::F4)?, modular[0].ring().parse("(x1 + x2 + x3 + x5 + 1)^12")?);
    group.bench_function("normal form modulo cyclic-7", |b| {
        b.iter(|| reducers.normal_form(&dividend))
    });
    Ok(())
}

pub fn run(criterion: &mut Criterion) {
    Context::new().threads(1).run(|| measure(criterion)).expect("the benchmarks' input is valid");
}
