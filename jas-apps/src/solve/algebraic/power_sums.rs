//! Polynomials for sums and products of roots, from the sums of their powers (Bostan, Flajolet,
//! Salvy and Schost, "Fast computation of special resultants", 2006).

use jas_core::{Error, Integer, Rational, Result, context};

use crate::solve::whole::{self, Whole};

/// Beyond this degree a result could not be factored in reasonable time.
const GREATEST_DEGREE: u64 = 4096;

/// The product of two degrees, within the limit.
pub(super) fn joint_degree(a: usize, b: u64) -> Result<usize> {
    match (a as u64).saturating_mul(b) {
        degree @ ..=GREATEST_DEGREE => Ok(degree as usize),
        _ => Err(Error::limit(format!(
            "this algebraic number needs a polynomial past the limit of degree {GREATEST_DEGREE}"
        ))),
    }
}

/// The polynomial with the roots α + β, for the roots α of f and β of g.
pub(super) fn composed_sum(f: &[Integer], g: &[Integer]) -> Result<Whole> {
    let degree = joint_degree(f.len() - 1, g.len() as u64 - 1)?;
    let first = power_sums(f, degree)?;
    let second = power_sums(g, degree)?;

    let mut sums = Vec::new();
    for k in 0..=degree {
        context::check()?;
        let mut sum = Rational::ZERO;
        let mut binomial = Integer::ONE;
        for i in 0..=k {
            sum += Rational::from(binomial.clone()) * &first[i] * &second[k - i];
            binomial = binomial * Integer::from(k - i) / Integer::from(i + 1);
        }
        sums.push(sum);
    }
    from_power_sums(&sums)
}

/// The polynomial with the roots α · β.
pub(super) fn composed_product(f: &[Integer], g: &[Integer]) -> Result<Whole> {
    let degree = joint_degree(f.len() - 1, g.len() as u64 - 1)?;
    let pairs = power_sums(f, degree)?.into_iter().zip(power_sums(g, degree)?);
    from_power_sums(&pairs.map(|(a, b)| a * b).collect::<Vec<_>>())
}

/// The sums of the k-th powers of the roots, for k from 0 to `last`, by Newton's identities.
fn power_sums(f: &[Integer], last: usize) -> Result<Vec<Rational>> {
    let degree = f.len() - 1;
    let descending = f.iter().rev().map(|c| Rational::new(c.clone(), f[degree].clone()));
    let monic = descending.collect::<Result<Vec<_>>>()?;

    let mut sums = vec![Rational::from(degree)];
    for k in 1..=last {
        context::check()?;
        let mut sum = monic.get(k).map_or(Rational::ZERO, |c| c * Rational::from(k));
        for i in 1..k.min(degree + 1) {
            sum += &monic[i] * &sums[k - i];
        }
        sums.push(-sum);
    }
    Ok(sums)
}

fn from_power_sums(sums: &[Rational]) -> Result<Whole> {
    let mut descending = vec![Rational::ONE];
    for k in 1..sums.len() {
        context::check()?;
        let mut sum = Rational::ZERO;
        for i in 0..k {
            sum += &descending[i] * &sums[k - i];
        }
        descending.push(-sum / Rational::from(k));
    }

    descending.reverse();
    Ok(whole::cleared(&descending))
}
