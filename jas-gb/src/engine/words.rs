//! The integers modulo a number up to 2^64, in words. The engine takes this ring in place of any
//! other that is the same.

use std::any::Any;
use std::fmt;

use jas_core::internal::{Field, Word};
use jas_core::{
    Element, Euclidean, Integer, IntegersMod, Presentation, Random, Rational, Result, RingFactory,
};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Modulus {
    /// Below 2^31, so that a sum of products below its square has room for one more.
    Small(Word),
    /// A power of two, less one.
    Mask(u64),
    Other(Word),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Words {
    modulus: Modulus,
    /// The same ring, for what is seldom done.
    slow: IntegersMod,
}

impl Words {
    /// The same ring in words, if it is one of these.
    pub(super) fn of<R: RingFactory>(ring: &R) -> Option<Self> {
        let fits = |modulus: &Integer| !modulus.is_zero() && (modulus - Integer::ONE).bits() <= 64;
        if !fits(&ring.characteristic()) {
            return None;
        }
        let Presentation::Modulo(modulus) = Presentation::of(ring)? else { return None };

        let greatest = (&modulus - Integer::ONE).to_u64()?;
        let slow = IntegersMod::new(modulus).ok()?;
        let modulus = match greatest {
            _ if greatest & greatest.wrapping_add(1) == 0 => Modulus::Mask(greatest),
            _ if greatest < 1 << 31 => Modulus::Small(Word::new(greatest + 1)),
            _ => Modulus::Other(Word::new(greatest + 1)),
        };
        Some(Self { modulus, slow })
    }

    fn divides_modulus(&self, divisor: u64) -> bool {
        match self.modulus {
            Modulus::Mask(_) => divisor.is_power_of_two(),
            Modulus::Small(word) | Modulus::Other(word) => word.modulus().is_multiple_of(divisor),
        }
    }

    #[inline(always)]
    fn mul_add(&self, a: u64, b: u64, c: u64) -> u64 {
        match self.modulus {
            Modulus::Mask(mask) => a.wrapping_mul(b).wrapping_add(c) & mask,
            Modulus::Small(word) | Modulus::Other(word) => word.mul_add(a, b, c),
        }
    }

    /// Sums are not reduced where that can wait.
    fn scatter(&self, sums: &mut [u64], places: &[u32], factor: u64, values: &[u64]) {
        let terms = places.iter().map(|&place| place as usize).zip(values);
        match self.modulus {
            Modulus::Small(word) => {
                let square = word.modulus().pow(2);
                for (place, value) in terms {
                    let sum = sums[place].wrapping_add(factor.wrapping_mul(*value));
                    sums[place] = sum.min(sum.wrapping_sub(square));
                }
            }
            Modulus::Mask(_) => {
                terms.for_each(|(place, value)| {
                    sums[place] = sums[place].wrapping_add(factor.wrapping_mul(*value))
                });
            }
            Modulus::Other(word) => terms
                .for_each(|(place, &value)| sums[place] = word.mul_add(factor, value, sums[place])),
        }
    }

    #[inline]
    fn reduce(&self, sum: u64) -> u64 {
        match self.modulus {
            Modulus::Mask(mask) => sum & mask,
            Modulus::Small(word) | Modulus::Other(word) => word.reduce(sum),
        }
    }
}

/// Adds `factor` times each of the values from the number `skip` on to the sum at its place. The sums
/// may be no values after this, until they are [settled](settle).
#[inline]
#[allow(clippy::ptr_arg, reason = "a slice cannot be downcast")]
pub(super) fn scatter<R: RingFactory>(
    ring: &R,
    sums: &mut Vec<R::Value>,
    places: &[u32],
    factor: &R::Value,
    (values, skip): (&Vec<R::Value>, usize),
) -> Result<()> {
    if let Some(words) = (ring as &dyn Any).downcast_ref::<Words>()
        && let Some(sums) = (sums as &mut dyn Any).downcast_mut::<Vec<u64>>()
        && let Some(values) = (values as &dyn Any).downcast_ref::<Vec<u64>>()
        && let Some(&factor) = (factor as &dyn Any).downcast_ref::<u64>()
    {
        words.scatter(sums, places, factor, &values[skip..]);
        return Ok(());
    }

    let mut terms = places.iter().zip(&values[skip..]);
    terms.try_for_each(|(&place, value)| ring.add_product(&mut sums[place as usize], factor, value))
}

/// Makes a value of a sum from [`scatter`].
#[inline]
pub(super) fn settle<R: RingFactory>(ring: &R, sum: &mut R::Value) {
    if let Some(words) = (ring as &dyn Any).downcast_ref::<Words>()
        && let Some(sum) = (sum as &mut dyn Any).downcast_mut::<u64>()
    {
        *sum = words.reduce(*sum);
    }
}

impl fmt::Display for Words {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.slow.fmt(f)
    }
}

impl RingFactory for Words {
    type Value = u64;
    type Elem = Element<Self>;

    fn integer_value(&self, n: &Integer) -> u64 {
        match self.modulus {
            Modulus::Mask(_) => self.slow.integer_value(n).to_u64().unwrap_or(0),
            Modulus::Small(word) | Modulus::Other(word) => word.integer(n),
        }
    }

    #[inline]
    fn zero_value(&self) -> u64 {
        0
    }

    #[inline]
    fn one_value(&self) -> u64 {
        1
    }

    fn add(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.mul_add(*a, 1, *b))
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        match self.modulus {
            Modulus::Mask(mask) => a.wrapping_neg() & mask,
            Modulus::Small(word) | Modulus::Other(word) => word.neg(a),
        }
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.mul_add(*a, *b, 0))
    }

    #[inline]
    fn add_product(&self, sum: &mut u64, a: &u64, b: &u64) -> Result<()> {
        *sum = self.mul_add(*a, *b, *sum);
        Ok(())
    }

    fn inverse(&self, a: &u64) -> Result<u64> {
        if let Modulus::Small(word) | Modulus::Other(word) = self.modulus
            && let Ok(inverse) = word.inverse(a)
        {
            return Ok(inverse);
        }
        Ok(self.integer_value(&self.slow.inverse(&(*a).into())?))
    }

    fn is_unit(&self, a: &u64) -> Result<bool> {
        Ok(*a != 0 && (self.is_field() || self.slow.modulus().gcd(&(*a).into()).is_one()))
    }

    fn normalizing_unit(&self, a: &u64) -> Result<u64> {
        Ok(self.integer_value(&self.slow.normalizing_unit(&(*a).into())?))
    }

    fn characteristic(&self) -> Integer {
        self.slow.characteristic()
    }

    fn is_field(&self) -> bool {
        self.slow.is_field()
    }

    fn to_rational(&self, a: &u64) -> Option<Rational> {
        Some((*a).into())
    }

    fn as_euclidean(&self) -> Option<&dyn Euclidean<u64>> {
        (!self.is_field()).then_some(self)
    }

    fn random_value(&self, _bits: u64, random: &mut Random) -> u64 {
        self.reduce(random.word())
    }

    fn write(&self, a: &u64, out: &mut String) {
        self.slow.write(&(*a).into(), out);
    }
}

/// The leading coefficients of a basis divide the modulus, and only those need be fast. Modulo a
/// prime power one of any two divides the other: the one of lesser valuation is the pivot.
impl Euclidean<u64> for Words {
    fn div_rem(&self, a: &u64, b: &u64) -> Result<(u64, u64)> {
        if *b == 1 {
            return Ok((*a, 0));
        }
        if !self.divides_modulus(*b) {
            let (quotient, rest) = self.slow.div_rem(&(*a).into(), &(*b).into())?;
            return Ok((self.integer_value(&quotient), self.integer_value(&rest)));
        }

        // The remainder is the one that is nearest to zero.
        let rest = a % b;
        Ok(if rest > b / 2 { (a / b + 1, self.neg(&(b - rest))) } else { (a / b, rest) })
    }

    fn extended_gcd(&self, a: &u64, b: &u64) -> Result<(u64, u64, u64)> {
        if self.divides_modulus(*b) && a.is_multiple_of(*b) {
            return Ok((*b, 0, 1));
        }
        if self.divides_modulus(*a) && b.is_multiple_of(*a) {
            return Ok((*a, 1, 0));
        }
        let (gcd, s, t) = self.slow.extended_gcd(&(*a).into(), &(*b).into())?;
        Ok([gcd, s, t].map(|n| self.integer_value(&n)).into())
    }

    fn annihilator(&self, a: &u64) -> Result<Option<u64>> {
        Ok(self.slow.annihilator(&(*a).into())?.map(|n| self.integer_value(&n)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use jas_poly::internal::prelude::*;

    #[test]
    fn words_compute_as_the_integers_do() -> Result<()> {
        let mut random = Random::new(0);
        let two = Integer::from(2);
        for modulus in [
            two.clone(),
            360.into(),
            (1u64 << 31).into(),
            Integer::from(3).power(40),
            u64::MAX.into(),
            two.power(64),
        ] {
            let slow = IntegersMod::new(modulus.clone())?;
            let words = Words::of(&slow).unwrap();
            for _ in 0..200 {
                let a = words.random_value(0, &mut random);
                let b = words
                    .integer_value(&Integer::from(random.word() << random.below(64)).gcd(&modulus));
                let (quotient, rest) = slow.div_rem(&a.into(), &b.into())?;
                assert_eq!(
                    words.div_rem(&a, &b)?,
                    (quotient.to_u64().unwrap(), rest.to_u64().unwrap())
                );

                let mut sums = vec![b];
                (0..3).try_for_each(|_| scatter(&words, &mut sums, &[0], &a, (&vec![0, a], 1)))?;
                settle(&words, &mut sums[0]);
                assert_eq!(
                    sums[0],
                    words.integer_value(
                        &(Integer::from(a).power(2) * Integer::from(3) + Integer::from(b))
                    )
                );
            }
        }
        assert!(Words::of(&IntegersMod::new(two.power(64) + Integer::ONE)?).is_none());
        Ok(())
    }
}
