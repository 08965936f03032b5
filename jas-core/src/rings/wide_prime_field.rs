//! Prime fields whose elements take a fixed number of words.

use std::fmt;
use std::sync::Arc;

use generic_array::{ArrayLength, GenericArray};

use crate::field::{Big, Field, Limbs, Residues};
use crate::text::abbreviate;
use crate::{
    Coordinates, Element, Error, Integer, IntegersMod, Kind, Presentation, Presented, Random,
    Rational, Result, RingFactory,
};

/// The field GF(p) for an odd prime p of at most `N` words of 64 bits, where `N` is a number of
/// [`typenum`](crate::typenum).
///
/// Its values are arrays in Montgomery's form, and their arithmetic neither divides nor allocates.
/// It does not run in constant time. Values print as the representative nearest to zero.
///
/// ```
/// use jas_core::typenum::U4;
/// use jas_core::{Integer, RingElem, RingFactory, WidePrimeField};
///
/// let prime = (&Integer::ONE << 255) - Integer::from(19);
/// let field = WidePrimeField::<U4>::new(prime)?;
/// assert_eq!(field.parse("2^255")?.to_string(), "19");
/// assert!((field.integer(3).inverse()? * 3).is_one());
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone)]
pub struct WidePrimeField<N: ArrayLength>(Arc<Parts<N>>);

struct Parts<N: ArrayLength> {
    prime: Big,
    limbs: Limbs<N>,
}

type Value<N> = GenericArray<u64, N>;

impl<N: ArrayLength> WidePrimeField<N> {
    /// The field with `prime` elements. Above 2^64 a composite passes with probability 2^-80.
    pub fn new(prime: impl Into<Integer>) -> Result<Self> {
        let prime = IntegersMod::prime_field(prime)?.modulus().clone();
        let Some(limbs) = Limbs::new(&prime) else {
            return Err(Error::unable(format!(
                "a field of {} words needs an odd prime below 2^{}, not {}",
                N::U64,
                64 * N::U64,
                abbreviate(&prime.to_string())
            )));
        };
        Ok(Self(Arc::new(Parts { prime: Big(prime), limbs })))
    }

    /// The number of elements.
    pub fn prime(&self) -> &Integer {
        &self.0.prime.0
    }

    fn symmetric(&self, a: &Value<N>) -> Integer {
        self.0.prime.symmetric(&self.0.limbs.residue(a))
    }
}

impl<N: ArrayLength> RingFactory for WidePrimeField<N> {
    type Value = Value<N>;
    type Elem = Element<Self>;

    const IS_PRECOMPILED: bool = true;

    fn integer_value(&self, n: &Integer) -> Value<N> {
        self.0.limbs.integer(n)
    }

    #[inline]
    fn zero_value(&self) -> Value<N> {
        self.0.limbs.zero()
    }

    #[inline]
    fn one_value(&self) -> Value<N> {
        self.0.limbs.one()
    }

    #[inline]
    fn add(&self, a: &Value<N>, b: &Value<N>) -> Result<Value<N>> {
        Ok(self.0.limbs.add(a, b))
    }

    #[inline]
    fn sub(&self, a: &Value<N>, b: &Value<N>) -> Result<Value<N>> {
        Ok(self.0.limbs.sub(a, b))
    }

    #[inline]
    fn neg(&self, a: &Value<N>) -> Value<N> {
        self.0.limbs.neg(a)
    }

    #[inline]
    fn mul(&self, a: &Value<N>, b: &Value<N>) -> Result<Value<N>> {
        Ok(self.0.limbs.mul(a, b))
    }

    fn inverse(&self, a: &Value<N>) -> Result<Value<N>> {
        self.0.limbs.inverse(a)
    }

    fn characteristic(&self) -> Integer {
        self.prime().clone()
    }

    fn is_field(&self) -> bool {
        true
    }

    fn kind(&self) -> Kind {
        self.prime().to_i64().map_or(Kind::Other, |prime| Kind::WordPrime(prime as u64))
    }

    fn to_rational(&self, a: &Value<N>) -> Option<Rational> {
        Some(self.symmetric(a).into())
    }

    fn as_presented(&self) -> Option<&dyn Presented<Value<N>>> {
        Some(self)
    }

    fn random_value(&self, _bits: u64, random: &mut Random) -> Value<N> {
        self.0.limbs.random(random)
    }

    fn write(&self, a: &Value<N>, out: &mut String) {
        self.symmetric(a).write(out);
    }
}

impl<N: ArrayLength> Presented<Value<N>> for WidePrimeField<N> {
    fn presentation(&self) -> Presentation {
        Presentation::modulo(self.prime().clone())
    }

    fn coordinates(&self, value: &Value<N>) -> Result<Coordinates> {
        Ok(self.0.limbs.residue(value).into())
    }

    fn value(&self, coordinates: &Coordinates) -> Result<Value<N>> {
        coordinates.evaluate(self, &[])
    }
}

impl<N: ArrayLength> PartialEq for WidePrimeField<N> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.prime() == other.prime()
    }
}

impl<N: ArrayLength> Eq for WidePrimeField<N> {}

impl<N: ArrayLength> fmt::Display for WidePrimeField<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.prime())
    }
}

crate::debug_as_display!([N: ArrayLength] WidePrimeField<N>);
