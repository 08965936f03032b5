//! Powers, refused at once where the result cannot fit in memory.

use jas_core::{Result, RingFactory, context};

use crate::packed::exponent_overflow;
use crate::{PolyRing, Terms};

#[inline(never)]
pub(super) fn power<R: RingFactory>(
    ring: &PolyRing<R>,
    a: &Terms<R::Value>,
    n: u64,
) -> Result<Terms<R::Value>> {
    if n == 0 {
        return Ok(ring.one_value());
    }
    if n == 1 || a.is_empty() {
        return Ok(a.clone());
    }
    let lead = ring.exponents(a, 0);
    if a.len() == 1 && (ring.table().is_none() || lead.iter().filter(|&&e| e > 0).count() < 2) {
        let exponents: Option<Vec<u64>> = lead.iter().map(|e| e.checked_mul(n)).collect();
        let coefficient = ring.coefficients().pow(&a.coefficients[0], n)?;
        return ring.collect([(exponents.ok_or_else(exponent_overflow)?, coefficient)]);
    }
    if ring.is_domain() {
        context::reserve(predicted_bytes(ring, a, n), "this power")?;
    }
    // A power that keeps few terms is squared. Otherwise the short factor is the cheaper one
    // (Fateman, "On the computation of powers of sparse polynomials", 1974).
    let (mut power, mut reached) = (a.clone(), 1u64);
    for bit in (0..n.ilog2()).rev() {
        if power.len() as u64 <= reached.saturating_mul(a.len() as u64) {
            (power, reached) = (ring.mul(&power, &power)?, 2 * reached);
        }
        for _ in reached..n >> bit {
            power = ring.mul(&power, a)?;
        }
        reached = n >> bit;
    }
    Ok(power)
}

/// The size of a^n where no terms cancel but through the characteristic.
fn predicted_bytes<R: RingFactory>(ring: &PolyRing<R>, a: &Terms<R::Value>, n: u64) -> f64 {
    let choose = |top: f64, k: usize| (1..=k).map(|i| (top + i as f64) / i as f64).product::<f64>();
    let mut degrees = vec![0; ring.variable_count()];
    let mut total = 0f64;
    for (exponents, _) in ring.unpack(a) {
        degrees.iter_mut().zip(&exponents).for_each(|(most, &e)| *most = e.max(*most));
        total = total.max(exponents.iter().map(|&e| e as f64).sum());
    }
    degrees.retain(|&degree| degree > 0);
    let count = |n: u64| {
        let in_box: f64 = degrees.iter().map(|&degree| degree as f64 * n as f64 + 1.0).product();
        choose(n as f64, a.len() - 1).min(in_box).min(choose(total * n as f64, degrees.len()))
    };
    let term_bytes = (16 * ring.layout_of(a).words() + size_of::<R::Value>()) as f64;
    match ring.characteristic().to_u64() {
        Some(0) => {
            let bits =
                a.coefficients.iter().map(|c| ring.coefficients().bits(c)).max().unwrap_or(0);
            count(n) * (term_bytes + n as f64 * (bits as f64 + (a.len() as f64).log2()) / 16.0)
        }
        // The p-th power of a sum is the sum of the p-th powers.
        Some(p) if p > 1 => {
            let digits =
                std::iter::successors(Some(n), |rest| Some(rest / p).filter(|&rest| rest > 0));
            digits.map(|rest| count(rest % p)).product::<f64>().min(count(n)) * term_bytes
        }
        _ => count(n) * term_bytes,
    }
}
