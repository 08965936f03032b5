//! Times products, gcds, factorisations and roots for `bench/polynomials.py`.
//!
//! Each line of the input is `operation;coefficients;variables;seconds;polynomial[;polynomial]`.
//! The operation is repeated for about that long, on one thread. Each line of the output is the
//! best time in seconds, then the result or each factor or root with its exponent.

use std::error::Error;
use std::time::Instant;

use jas_core::{Context, Kind, PrimeField, RingElem, RingFactory, ZZ};
use jas_poly::{DynRing, PolyRing};

type Outcome = Result<String, Box<dyn Error>>;

fn best<T>(budget: f64, work: impl Fn() -> jas_core::Result<T>) -> jas_core::Result<(f64, T)> {
    let (begin, mut least) = (Instant::now(), f64::MAX);
    loop {
        let start = Instant::now();
        let result = work()?;
        least = least.min(start.elapsed().as_secs_f64());
        if begin.elapsed().as_secs_f64() >= budget {
            return Ok((least, result));
        }
    }
}

fn run<R: RingFactory>(coefficients: R, fields: &[&str]) -> Outcome {
    let (ring, budget) = (PolyRing::new(coefficients, fields[2].split(','))?, fields[3].parse()?);
    let inputs = fields[4..].iter().map(|text| ring.parse(text)).collect::<Result<Vec<_>, _>>()?;
    let (seconds, result) = match (fields[0], &inputs[..]) {
        ("product", [a, b]) => best(budget, || a.try_mul(b))?,
        ("gcd", [a, b]) => best(budget, || a.gcd(b))?,
        ("factor", [f]) => {
            let (seconds, result) = best(budget, || f.factor())?;
            let factors =
                result.factors().iter().map(|(factor, power)| format!(";{factor};{power}"));
            return Ok(format!("{seconds}{}", factors.collect::<String>()));
        }
        ("roots", [f]) => {
            let (seconds, roots) = best(budget, || f.roots())?;
            let powers = roots.iter().map(|(root, power)| format!(";{root};{power}"));
            return Ok(format!("{seconds}{}", powers.collect::<String>()));
        }
        _ => return Err("product and gcd take two polynomials, and factor and roots one".into()),
    };
    Ok(format!("{seconds};{result}"))
}

fn answer(line: &str) -> Outcome {
    let fields: Vec<&str> = line.split(';').collect();
    let [_, coefficients, _, _, _, ..] = fields[..] else {
        return Err("a line needs five fields".into());
    };
    let coefficients: DynRing = coefficients.parse()?;
    match coefficients.kind() {
        Kind::Integers => run(ZZ, &fields),
        Kind::WordPrime(prime) => run(PrimeField::new(prime)?, &fields),
        _ => run(coefficients, &fields),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    for line in std::io::stdin().lines() {
        let line = line?;
        println!("{}", Context::new().threads(1).run(|| answer(&line))?);
    }
    Ok(())
}
