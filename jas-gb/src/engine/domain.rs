//! How coefficients cancel: by division, by division with remainder, or by cross-multiplying.

use jas_core::internal::Arrange;
use jas_core::{Error, Euclidean, Result, RingFactory};

use crate::{Options, Side};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    /// A division ring; elements are monic.
    Monic,
    /// Elements are primitive, and a reduction step scales its dividend. It serves fields of
    /// fractions as well, where it saves a gcd in every operation.
    Pseudo,
    /// A principal ideal ring; bases are strong.
    Strong,
}

/// The coefficient ring with its way of cancelling.
#[derive(Clone, Debug)]
pub(crate) struct Domain<R> {
    pub(crate) ring: R,
    pub(crate) mode: Mode,
    /// Whether multipliers stand on the right.
    pub(crate) is_right: bool,
    /// Whether results are made monic and exact at the end.
    pub(crate) divides: bool,
}

/// One step on a term c against a leading coefficient a: scale · c + factor · a = rest.
pub(super) struct Cancellation<V> {
    pub(super) scale: Option<V>,
    pub(super) factor: V,
    pub(super) rest: Option<V>,
}

impl<R: RingFactory> Domain<R> {
    pub(crate) fn new(ring: &R, options: &Options) -> Result<Self> {
        if !ring.is_associative() {
            return Err(Error::unable(format!(
                "Gröbner bases need associative coefficients, and {ring} is not"
            )));
        }
        let divides = ring.is_division_ring();
        let has_long_fractions = ring.as_gcd().is_some() && ring.bits(&ring.one_value()) > 0;
        if !divides && !ring.is_commutative() {
            return Err(Error::unable(format!(
                "Gröbner bases over {ring} need it to be commutative or a division ring"
            )));
        }

        let mode = if divides {
            if has_long_fractions { Mode::Pseudo } else { Mode::Monic }
        } else if options.pseudo {
            Mode::Pseudo
        } else if ring.as_euclidean().is_some() {
            Mode::Strong
        } else {
            return Err(Error::unable(format!(
                "Gröbner bases need a field or a Euclidean ring as coefficients; {ring} allows only pseudo-reduction"
            )));
        };
        Ok(Self { ring: ring.clone(), mode, is_right: options.side == Side::Right, divides })
    }

    pub(super) fn euclidean(&self) -> Result<&dyn Euclidean<R::Value>> {
        self.ring
            .as_euclidean()
            .ok_or_else(|| Error::unable(format!("{} has no division with remainder", self.ring)))
    }

    /// A coefficient times a multiplier, on the multiplier's side.
    #[inline]
    pub(super) fn times(&self, multiplier: &R::Value, c: &R::Value) -> Result<R::Value> {
        if self.is_right { self.ring.mul(c, multiplier) } else { self.ring.mul(multiplier, c) }
    }

    pub(super) fn scale(&self, multiplier: &R::Value, values: &mut [R::Value]) -> Result<()> {
        if self.ring.is_one(multiplier) {
            return Ok(());
        }
        values.iter_mut().try_for_each(|c| self.times(multiplier, c).map(|product| *c = product))
    }

    /// Whether a divides c, where that matters.
    pub(super) fn is_divisor(&self, a: &R::Value, c: &R::Value) -> bool {
        // An error here costs a shortcut at most; the arithmetic that follows reports it.
        self.mode != Mode::Strong
            || a == c
            || self
                .euclidean()
                .and_then(|ring| ring.div_rem(c, a))
                .is_ok_and(|(_, rest)| self.ring.is_zero(&rest))
    }

    /// The multipliers (x, y) of least size with x · a = y · b.
    pub(super) fn cross(&self, a: &R::Value, b: &R::Value) -> Result<(R::Value, R::Value)> {
        let ring = &self.ring;
        match (self.mode, ring.as_gcd()) {
            (Mode::Strong, divisors) => {
                let euclid = self.euclidean()?;
                let gcd = match divisors {
                    Some(divisors) => divisors.gcd(a, b)?,
                    None => euclid.extended_gcd(a, b)?.0,
                };
                Ok((euclid.div_rem(b, &gcd)?.0, euclid.div_rem(a, &gcd)?.0))
            }
            (Mode::Pseudo, Some(divisors)) if !ring.is_one(b) => {
                let gcd = divisors.gcd(a, b)?;
                Ok((ring.divide(b, &gcd)?, ring.divide(a, &gcd)?))
            }
            _ => Ok((b.clone(), a.clone())),
        }
    }

    #[inline]
    pub(super) fn cancel(&self, c: &R::Value, a: &R::Value) -> Result<Cancellation<R::Value>> {
        let ring = &self.ring;
        Ok(match self.mode {
            Mode::Monic => Cancellation { scale: None, factor: ring.neg(c), rest: None },
            Mode::Pseudo => {
                let (mut scale, mut factor) = self.cross(c, a)?;

                // A sign is not worth a pass over the whole dividend.
                if self.divides && ring.is_one(&ring.neg(&scale)) {
                    scale = ring.neg(&scale);
                    factor = ring.neg(&factor);
                }
                Cancellation {
                    scale: (!ring.is_one(&scale)).then_some(scale),
                    factor: ring.neg(&factor),
                    rest: None,
                }
            }
            Mode::Strong => {
                let (quotient, rest) = self.euclidean()?.div_rem(c, a)?;
                Cancellation {
                    scale: None,
                    factor: ring.neg(&quotient),
                    rest: (!ring.is_zero(&rest)).then_some(rest),
                }
            }
        })
    }

    /// The gcd of `values`, unless it is 1 or the ring has none.
    pub(super) fn content<'a>(
        &self,
        values: impl Iterator<Item = &'a R::Value>,
    ) -> Result<Option<R::Value>> {
        let ring = &self.ring;
        let Some(divisors) = ring.as_gcd() else { return Ok(None) };

        // Small values come first, since they bring the gcd down soonest.
        let mut values: Vec<_> = values.filter(|c| !ring.is_zero(c)).collect();
        values.arrange_by_key(|c| ring.bits(c));
        let mut content = ring.zero_value();
        for value in values {
            content = divisors.gcd(&content, value)?;
            // In a field of fractions a later denominator may still change it.
            if !self.divides && ring.is_one(&content) {
                break;
            }
        }
        Ok((!ring.is_one(&content) && !ring.is_zero(&content)).then_some(content))
    }

    /// Scales the coefficients of a non-zero element to the form that reduction expects.
    pub(super) fn normalize(&self, values: &mut [R::Value]) -> Result<()> {
        if self.mode == Mode::Pseudo
            && let Some(content) = self.content(values.iter())?
        {
            values
                .iter_mut()
                .try_for_each(|c| self.ring.divide(c, &content).map(|quotient| *c = quotient))?;
        }
        if self.mode == Mode::Pseudo && self.divides { Ok(()) } else { self.make_canonical(values) }
    }

    /// Scales them to the form that results have.
    pub(super) fn make_canonical(&self, values: &mut [R::Value]) -> Result<()> {
        let unit = if self.divides {
            self.ring.inverse(&values[0])
        } else {
            self.ring.normalizing_unit(&values[0])
        };
        self.scale(&unit?, values)
    }
}
