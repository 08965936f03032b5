//! Pseudo-division and the subresultant sequence (Collins 1967; Brown and Traub 1971), on dense
//! lists of coefficients from the constant one up.

use jas_core::{Error, Result, RingElem, RingFactory, context};

use crate::Polynomial;

/// Replaces `a` by the remainder of lc(b)^(deg a - deg b + 1) · a, and returns the leading
/// coefficients that were cancelled, from the highest down.
fn pseudo_reduce<S: RingFactory>(
    ring: &S,
    a: &mut Vec<S::Value>,
    b: &[S::Value],
) -> Result<Vec<S::Value>> {
    let Some((lead, tail)) = b.split_last() else { return Err(Error::division_by_zero()) };
    let mut cancelled = Vec::new();
    let is_monic = ring.is_one(lead);
    while a.len() > tail.len() {
        context::check()?;
        let Some(top) = a.pop() else { break };
        for c in a.iter_mut().filter(|c| !is_monic && !ring.is_zero(c)) {
            *c = ring.mul(c, lead)?;
        }
        if !ring.is_zero(&top) {
            let shift = a.len() - tail.len();
            let factor = ring.neg(&top);
            for (c, d) in a[shift..].iter_mut().zip(tail).filter(|(_, d)| !ring.is_zero(d)) {
                ring.add_product(c, &factor, d)?;
            }
        }
        cancelled.push(top);
    }
    while a.pop_if(|c| ring.is_zero(c)).is_some() {}
    Ok(cancelled)
}

/// The last non-zero member of the subresultant sequence of two non-zero polynomials over a
/// domain, and their resultant.
#[inline(never)]
pub(crate) fn subresultants<S: RingFactory>(
    ring: &S,
    mut a: Vec<S::Value>,
    mut b: Vec<S::Value>,
) -> Result<(Vec<S::Value>, S::Value)> {
    let both_odd =
        |a: &[S::Value], b: &[S::Value]| a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
    let mut negate = a.len() < b.len() && both_odd(&a, &b);
    if a.len() < b.len() {
        std::mem::swap(&mut a, &mut b);
    }
    let mut g = ring.one_value();
    let mut h = ring.one_value();
    let next_h = |h: &S::Value, g: &S::Value, gap: u64| match gap {
        0 => Ok(h.clone()),
        _ => ring.divide(&ring.pow(g, gap)?, &ring.pow(h, gap - 1)?),
    };
    while b.len() > 1 {
        let gap = (a.len() - b.len()) as u64;
        negate ^= both_odd(&a, &b);
        pseudo_reduce(ring, &mut a, &b)?;
        if a.is_empty() {
            return Ok((b, ring.zero_value()));
        }
        let divisor = ring.mul(&g, &ring.pow(&h, gap)?)?;
        let next = a.iter().map(|c| ring.divide(c, &divisor)).collect::<Result<_>>()?;
        a = std::mem::replace(&mut b, next);
        g = a[a.len() - 1].clone();
        h = next_h(&h, &g, gap)?;
    }
    let resultant = next_h(&h, &b[0], a.len() as u64 - 1)?;
    Ok((b, if negate { ring.neg(&resultant) } else { resultant }))
}

impl<R: RingFactory> Polynomial<R> {
    /// `(q, r)` with c^k · self = q · divisor + r and r of lower degree in `variable` than the
    /// divisor. Here c is the divisor's leading coefficient in `variable`, and k is one more than
    /// the difference of the degrees, or 0 if that is negative.
    pub fn pseudo_divide(&self, divisor: &Self, variable: &str) -> Result<(Self, Self)> {
        let ring = self.ring();
        let index = self.ring().variable_index(variable)?;
        ring.require_commutative("pseudo-division")?;
        let divisor = ring.dense_in(divisor.value_in(ring)?, index)?;
        let mut rest = ring.dense_in(self.value(), index)?;
        let mut quotient = Vec::new();
        let mut power = ring.one_value();
        for top in pseudo_reduce(ring, &mut rest, &divisor)?.iter().rev() {
            quotient.push(ring.mul(top, &power)?);
            power = ring.mul(&power, &divisor[divisor.len() - 1])?;
        }
        Ok((ring.element(ring.sum_in(&quotient, index)?), ring.element(ring.sum_in(&rest, index)?)))
    }

    /// The resultant with respect to `variable`, over a domain: the determinant of Sylvester's
    /// matrix. It is 0 if either polynomial is.
    ///
    /// ```
    /// use jas_core::{RingFactory, ZZ};
    ///
    /// let ring = jas_poly::PolyRing::new(ZZ, ["t", "x", "y"])?;
    /// let curve = ring.parse("t^2 - x")?.resultant(&ring.parse("t^3 - y")?, "t")?;
    /// assert_eq!(curve, ring.parse("y^2 - x^3")?);
    /// # Ok::<(), jas_core::Error>(())
    /// ```
    pub fn resultant(&self, other: &Self, variable: &str) -> Result<Self> {
        let ring = self.ring();
        let index = self.ring().variable_index(variable)?;
        ring.require_commutative("a resultant")?;
        if !ring.is_domain() {
            return Err(Error::unable(format!(
                "a resultant needs a domain, and {ring} may not be one"
            )));
        }
        let a = ring.dense_in(self.value(), index)?;
        let b = ring.dense_in(other.value_in(ring)?, index)?;
        if a.is_empty() || b.is_empty() {
            return Ok(ring.zero());
        }
        Ok(ring.element(subresultants(ring, a, b)?.1))
    }

    /// The discriminant with respect to `variable`, which must occur.
    pub fn discriminant(&self, variable: &str) -> Result<Self> {
        let parts = self.coefficients_in(variable)?;
        let Some((degree, leading)) = parts.first().filter(|part| part.0 > 0) else {
            return Err(Error::undefined(format!("a discriminant needs `{variable}` to occur")));
        };
        let derivative = self.derivative(variable)?;
        // In positive characteristic the derivative may fall short of its formal degree.
        let deficit = derivative.degree_in(variable)?.map_or(0, |actual| degree - 1 - actual);
        let resultant = self.resultant(&derivative, variable)?.try_mul(&leading.pow(deficit)?)?;
        let quotient = resultant.try_div(leading)?;
        Ok(if degree % 4 < 2 { quotient } else { -quotient })
    }
}
