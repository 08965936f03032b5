//! The prime fields of arkworks.

use std::fmt;
use std::marker::PhantomData;

use ark_ff::PrimeField;
use jas_core::{
    Coordinates, Element, Error, Integer, Kind, Presentation, Presented, Random, Rational, Result,
    RingFactory, ZZ,
};
use num_bigint::BigUint;

/// The prime field whose values are the type `F` of ark-ff, such as `ark_bn254::Fr`.
///
/// [`element`](RingFactory::element) takes an `F`, and [`value`](jas_core::RingElem::value) gives it
/// back. All algorithms run as they do over the built-in field of the same prime.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ArkField<F>(PhantomData<F>);

impl<F: PrimeField> ArkField<F> {
    /// The field.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

/// The representative in `0..p`.
fn residue<F: PrimeField>(a: &F) -> Integer {
    Integer::from_words(a.into_bigint().as_ref())
}

/// The representative that is nearest to zero.
fn symmetric<F: PrimeField>(a: &F) -> Integer {
    if a.into_bigint() > F::MODULUS_MINUS_ONE_DIV_TWO { -residue(&-*a) } else { residue(a) }
}

impl<F: PrimeField> RingFactory for ArkField<F> {
    type Value = F;
    type Elem = Element<Self>;

    const IS_PRECOMPILED: bool = true;

    fn integer_value(&self, n: &Integer) -> F {
        if let Some(small) = n.to_i64() {
            return F::from(small);
        }

        let mut words = F::BigInt::default();
        n.write_words(words.as_mut());
        let reduced = F::from_bigint(words).filter(|_| n.bits() <= F::MODULUS_BIT_SIZE.into());
        let size = reduced.unwrap_or_else(|| {
            F::from_le_bytes_mod_order(&BigUint::to_bytes_le(n.to_bigint().magnitude()))
        });
        if n.is_negative() { -size } else { size }
    }

    fn zero_value(&self) -> F {
        F::ZERO
    }

    fn one_value(&self) -> F {
        F::ONE
    }

    fn add(&self, a: &F, b: &F) -> Result<F> {
        Ok(*a + b)
    }

    fn sub(&self, a: &F, b: &F) -> Result<F> {
        Ok(*a - b)
    }

    fn neg(&self, a: &F) -> F {
        -*a
    }

    fn mul(&self, a: &F, b: &F) -> Result<F> {
        Ok(*a * b)
    }

    fn inverse(&self, a: &F) -> Result<F> {
        a.inverse().ok_or_else(Error::division_by_zero)
    }

    fn characteristic(&self) -> Integer {
        Integer::from_words(F::MODULUS.as_ref())
    }

    fn is_field(&self) -> bool {
        true
    }

    fn kind(&self) -> Kind {
        if F::MODULUS_BIT_SIZE < 64 { Kind::WordPrime(F::MODULUS.as_ref()[0]) } else { Kind::Other }
    }

    fn to_rational(&self, a: &F) -> Option<Rational> {
        Some(symmetric(a).into())
    }

    fn as_presented(&self) -> Option<&dyn Presented<F>> {
        Some(self)
    }

    fn random_value(&self, _bits: u64, random: &mut Random) -> F {
        self.integer_value(&random.natural(u64::from(F::MODULUS_BIT_SIZE) + 64))
    }

    fn write(&self, a: &F, out: &mut String) {
        ZZ.write(&symmetric(a), out);
    }
}

impl<F: PrimeField> Presented<F> for ArkField<F> {
    fn presentation(&self) -> Presentation {
        Presentation::modulo(self.characteristic())
    }

    fn coordinates(&self, value: &F) -> Result<Coordinates> {
        Ok(residue(value).into())
    }

    fn value(&self, coordinates: &Coordinates) -> Result<F> {
        coordinates.evaluate(self, &[])
    }
}

impl<F: PrimeField> fmt::Display for ArkField<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.characteristic())
    }
}

jas_core::internal::debug_as_display!([F: PrimeField] ArkField<F>);
