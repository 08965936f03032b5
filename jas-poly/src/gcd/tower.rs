//! Polynomials over polynomials or fractions, as polynomials over the ring below.

use jas_core::portable::transfer;
use jas_core::{Result, RingElem, RingFactory};

use crate::toolkit::Value;
use crate::{DynRing, DynValue, Extension, Fraction, Level, Order, PolyRing, Terms};

pub(crate) type Dynamic = Terms<DynValue>;

impl Extension<DynRing> {
    /// The coefficients of the modulus, from the constant one up.
    pub(crate) fn dense_modulus(&self) -> Vec<DynValue> {
        let mut dense = vec![self.base().zero_value(); self.degree() + 1];
        for (power, c) in self.cover().unpack(self.modulus().value()) {
            dense[power[0] as usize] = c.clone();
        }
        dense
    }
}

/// The same ring over run-time coefficients, with the maps there and back.
pub(crate) struct Lowered<'a, R: RingFactory> {
    typed: &'a PolyRing<R>,
    pub(crate) ring: PolyRing<DynRing>,
}

impl<'a, R: RingFactory> Lowered<'a, R> {
    pub(crate) fn new(typed: &'a PolyRing<R>) -> Result<Option<Self>> {
        let lowered =
            DynRing::lower(typed.coefficients()).map(|field| typed.with_coefficients(field));
        Ok(lowered.transpose()?.map(|ring| Self { typed, ring }))
    }

    pub(crate) fn down(&self, f: &Value<R>) -> Result<Dynamic> {
        self.ring
            .map_values(f, |c| transfer(self.typed.coefficients(), self.ring.coefficients(), c))
    }

    pub(crate) fn up(&self, f: &Dynamic) -> Result<Value<R>> {
        self.typed
            .map_values(f, |c| transfer(self.ring.coefficients(), self.typed.coefficients(), c))
    }
}

/// A ring with one level of its coefficients taken away: D\[x\] for Frac(D)\[x\], and K\[x,t\] for
/// K\[t\]\[x\]. By Gauss's lemma both have the same divisors of positive degree in x.
pub(crate) struct Flattened<'a> {
    nested: &'a PolyRing<DynRing>,
    pub(crate) ring: PolyRing<DynRing>,
}

impl<'a> Flattened<'a> {
    pub(crate) fn new(nested: &'a PolyRing<DynRing>) -> Result<Option<Self>> {
        let ring = match nested.coefficients().level() {
            Level::Fractions(fractions) => nested.with_coefficients(fractions.domain().clone())?,
            Level::Polynomials(inner) => {
                let names = [nested.variable_names(), inner.variable_names()].concat();
                PolyRing::ordered(inner.coefficients().clone(), names, Order::lex())?
            }
            _ => return Ok(None),
        };
        Ok(Some(Self { nested, ring }))
    }

    /// The polynomial, with its denominators cleared.
    pub(crate) fn down(&self, f: &Dynamic) -> Result<Dynamic> {
        let Level::Polynomials(inner) = self.nested.coefficients().level() else {
            let (domain, mut common) =
                (self.ring.coefficients(), self.ring.coefficients().one_value());
            for c in f.coefficients() {
                if let Some(denominator) = c.typed::<Fraction<DynValue>>()?.denominator() {
                    let shared = crate::toolkit::content::gcd_of_all(
                        domain,
                        &[common.clone(), denominator.clone()],
                    )?;
                    common = domain.mul(&common, &domain.divide(denominator, &shared)?)?;
                }
            }
            return self.ring.map_values(f, |c| {
                let c = c.typed::<Fraction<DynValue>>()?;
                match c.denominator() {
                    Some(denominator) => {
                        domain.mul(c.numerator(), &domain.divide(&common, denominator)?)
                    }
                    None => domain.mul(c.numerator(), &common),
                }
            });
        };
        let mut sum = self.ring.builder();
        for (outer, part) in self.nested.unpack(f) {
            inner.for_each_term(part.typed::<Dynamic>()?, |exponents, c| {
                sum.push(&[&outer, exponents].concat(), c.clone())
            })?;
        }
        sum.finish()
    }

    pub(crate) fn up(&self, f: &Dynamic) -> Result<Dynamic> {
        let Level::Polynomials(inner) = self.nested.coefficients().level() else {
            return self.nested.map_values(f, |c| Ok(DynValue::new(Fraction::whole(c.clone()))));
        };
        let (split, terms): (_, Vec<_>) =
            (self.nested.variable_count(), self.ring.unpack(f).collect());
        let mut sum = self.nested.builder();
        // Under lex, terms that agree in the outer variables are neighbours.
        for run in terms.chunk_by(|a, b| a.0[..split] == b.0[..split]) {
            let part = inner
                .collect(run.iter().map(|(exponents, c)| (&exponents[split..], (*c).clone())))?;
            sum.push(&run[0].0[..split], DynValue::new(part))?;
        }
        sum.finish()
    }
}
