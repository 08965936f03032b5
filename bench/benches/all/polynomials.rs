//! Coefficient arithmetic, products, gcds and factorisation.

use std::hint::black_box;

use criterion::Criterion;
use jas_apps::prelude::*;

pub fn run(criterion: &mut Criterion) {
    let all = [coefficients, products, divisors, factors];
    all.iter().try_for_each(|group| group(criterion)).expect("the benchmarks' inputs are valid");
}

fn multiply_add<R: RingFactory>(criterion: &mut Criterion, ring: &R, bits: u64) {
    let random = &mut Random::new(1);
    let [a, b, c] = [0; 3].map(|_| ring.random_value(bits, random));
    criterion.bench_function(&format!("multiply-add/{ring}, {bits} bits"), |bencher| {
        bencher.iter(|| ring.add(&ring.mul(black_box(&a), black_box(&b))?, black_box(&c)));
    });
}

fn coefficients(criterion: &mut Criterion) -> Result<()> {
    multiply_add(criterion, &PrimeField::new(32003)?, 15);
    multiply_add(criterion, &PrimeField::new((1 << 61) - 1)?, 61);
    for bits in [16, 1024] {
        multiply_add(criterion, &ZZ, bits);
        multiply_add(criterion, &QQ, bits);
    }
    for ring in ["GF(2)[a]/(a^8+a^4+a^3+a+1)", "QQ[a]/(a^3-2)", "QQ(s,t)"] {
        multiply_add(criterion, &ring.parse::<DynRing>()?, 16);
    }
    Ok(())
}

/// The product p · (p + 1) of the slides on JAS.
fn products(criterion: &mut Criterion) -> Result<()> {
    let ring = PolyRing::new(ZZ, ["x", "y", "z"])?;
    for (name, base) in [
        ("slides", "1 + x + y + z"),
        ("big coefficients", "10000000001 (1 + x + y + z)"),
        ("big exponents", "1 + x^2147483647 + y^2147483647 + z^2147483647"),
    ] {
        let p = ring.parse(base)?.pow(20)?;
        let q = p.try_add(&ring.one())?;
        criterion
            .bench_function(&format!("product/{name}"), |bencher| bencher.iter(|| p.try_mul(&q)));
    }
    Ok(())
}

/// Named triples of random polynomials.
fn samples() -> Result<Vec<(String, [Polynomial<Integers>; 3])>> {
    let (random, mut all) = (&mut Random::new(2), Vec::new());
    for (variables, degree) in [(3, 15), (8, 4)] {
        let ring = PolyRing::new(ZZ, (0..variables).map(|i| format!("x{i}")))?;
        let [g, a, b] = [0; 3].map(|_| ring.random_polynomial(10, 60, 10, 0.9, random));
        all.push((format!("sparse, {variables} variables"), [g?, a?, b?]));
        let full = ring.parse(&format!("(1 + {})^{degree}", ring.variable_names().join(" + ")))?;
        let [g, a, b] = [0; 3].map(|_| full.map_coefficients(&ring, |_| Ok(ZZ.random(10, random))));
        all.push((format!("dense, {variables} variables"), [g?, a?, b?]));
    }
    Ok(all)
}

fn divisors(criterion: &mut Criterion) -> Result<()> {
    let ring = PolyRing::new(ZZ, ["s", "t"])?;
    let tiny = [ring.parse("s + 2t")?, ring.parse("s t - 3")?, ring.parse("s^2 + t + 1")?];
    for (name, [g, a, b]) in samples()?.into_iter().chain([("tiny".into(), tiny)]) {
        let (a, b) = (a.try_mul(&g)?, b.try_mul(&g)?);
        criterion.bench_function(&format!("gcd/{name}"), |bencher| bencher.iter(|| a.gcd(&b)));
    }
    Ok(())
}

fn factors(criterion: &mut Criterion) -> Result<()> {
    let ring = PolyRing::new(ZZ, ["x", "y"])?;
    let (mut swinnerton_dyer, shift) = (ring.parse("x")?, [("x", ring.parse("x + y")?)]);
    for prime in [2, 3, 5, 7, 11, 13, 17] {
        let root = ring.parse(&format!("y^2 - {prime}"))?;
        swinnerton_dyer = swinnerton_dyer.substitute(&shift)?.resultant(&root, "y")?;
    }
    let mut inputs = vec![
        ("x^1155 - 1".into(), ring.parse("x^1155 - 1")?),
        ("Swinnerton-Dyer 128".into(), swinnerton_dyer),
    ];
    for (name, [_, a, b]) in samples()? {
        inputs.push((name, a.try_mul(&b)?));
    }
    let mut group = criterion.benchmark_group("factor");
    group.sample_size(10);
    for (name, f) in inputs {
        group.bench_function(name, |bencher| bencher.iter(|| f.factor()));
    }
    let f = PolyRing::new(PrimeField::new(32003)?, ["x"])?.random_polynomial(
        15,
        5000,
        1000,
        0.99,
        &mut Random::new(3),
    )?;
    group.bench_function("degree 1000 modulo 32003", |bencher| bencher.iter(|| f.factor()));
    group.finish();
    Ok(())
}
