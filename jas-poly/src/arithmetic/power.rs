//! Powers, refused at once where the result cannot fit in memory.

use jas_core::{Result, RingFactory, context};

use crate::PolyRing;
use crate::packed::exponent_overflow;
use crate::toolkit::Value;

#[inline(never)]
pub(super) fn power<R: RingFactory>(ring: &PolyRing<R>, a: &Value<R>, n: u64) -> Result<Value<R>> {
    if n == 0 {
        return Ok(ring.one_value());
    }
    if n == 1 || a.is_empty() {
        return Ok(a.clone());
    }
    if ring.is_constant(a) {
        return Ok(ring.constant_value(ring.coefficients().pow(&a.coefficients[0], n)?));
    }

    // In a solvable algebra only the powers of one variable are single terms.
    let mut lead = ring.exponents(a, 0);
    let is_plain = || {
        lead.iter().filter(|&&e| e > 0).count() < 2
            && (!ring.is_ore_algebra() || ring.coefficients().is_one(&a.coefficients[0]))
    };
    if a.len() == 1 && (ring.table().is_none() || is_plain()) {
        let coefficient = ring.coefficients().pow(&a.coefficients[0], n)?;
        for exponent in &mut lead {
            *exponent = exponent.checked_mul(n).ok_or_else(exponent_overflow)?;
        }
        return ring.collect([(lead, coefficient)]);
    }

    if ring.is_domain() {
        let size = Size::of(ring, a);
        context::reserve(size.bytes_of_power(n, ring.characteristic().to_u64()), "this power")?;
    }

    // A power that keeps few terms is squared. Otherwise the short factor is the cheaper one
    // (Fateman, "On the computation of powers of sparse polynomials", 1974).
    let mut power = a.clone();
    let mut reached = 1u64;
    for bit in (0..n.ilog2()).rev() {
        if power.len() as u64 <= reached.saturating_mul(a.len() as u64) {
            power = ring.mul(&power, &power)?;
            reached *= 2;
        }
        for _ in reached..n >> bit {
            power = ring.mul(&power, a)?;
        }
        reached = n >> bit;
    }
    Ok(power)
}

/// What predicts the size of a polynomial's powers, where no terms cancel but through the
/// characteristic.
struct Size {
    terms: usize,
    /// Those of the variables that occur.
    degrees: Vec<u64>,
    total_degree: f64,
    /// Of the longest coefficient.
    bits: u64,
    /// Of a term, without what its coefficient allocates.
    bytes: usize,
}

impl Size {
    fn of<R: RingFactory>(ring: &PolyRing<R>, a: &Value<R>) -> Self {
        let mut size = Self {
            terms: a.len(),
            degrees: ring.degrees_of(a),
            total_degree: 0.0,
            bits: 0,
            bytes: 16 * ring.layout_of(a).words() + size_of::<R::Value>(),
        };
        size.degrees.retain(|&degree| degree > 0);

        for (exponents, c) in ring.unpack(a) {
            size.total_degree = size.total_degree.max(exponents.iter().map(|&e| e as f64).sum());
            size.bits = size.bits.max(ring.coefficients().bits(c));
        }
        size
    }

    /// The least of three bounds: the products of n terms, the box, and the simplex.
    #[inline(never)]
    fn terms_of_power(&self, n: u64) -> f64 {
        let n = n as f64;
        let in_box: f64 = self.degrees.iter().map(|&degree| degree as f64 * n + 1.0).product();
        let in_simplex = monomials(self.total_degree * n, self.degrees.len());
        monomials(n, self.terms - 1).min(in_box).min(in_simplex)
    }

    fn bytes_of_power(&self, n: u64, characteristic: Option<u64>) -> f64 {
        let mut terms = self.terms_of_power(n);
        let mut bytes = self.bytes as f64;

        match characteristic {
            // The average coefficient has about half the bits of the longest.
            Some(0) => bytes += n as f64 * (self.bits as f64 + (self.terms as f64).log2()) / 16.0,
            // The p-th power of a sum is the sum of the p-th powers.
            Some(p) if p > 1 => {
                let rests = std::iter::successors(Some(n), |rest| Some(rest / p));
                let digits = rests.take_while(|&rest| rest > 0).map(|rest| rest % p);
                terms = terms.min(digits.map(|digit| self.terms_of_power(digit)).product());
            }
            _ => {}
        }
        terms * bytes
    }
}

/// The number of monomials up to a degree.
fn monomials(degree: f64, variables: usize) -> f64 {
    (1..=variables).map(|i| (degree + i as f64) / i as f64).product()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_terms_of_a_power_are_predicted() {
        // 1 + x + y.
        let size = Size { terms: 3, degrees: vec![1, 1], total_degree: 1.0, bits: 1, bytes: 1 };
        assert_eq!(size.bytes_of_power(10, None), 66.0);
        assert_eq!(size.bytes_of_power(10, Some(2)), 9.0);
    }
}
