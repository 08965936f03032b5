//! Finite fields chosen at run time, whose elements are stored as digits of 32 bits.
//!
//! F4 and FGLM see every finite field as a [`DigitField`], so they are compiled once, in this crate,
//! whatever type a program has for its field. An element has a fixed number of digits, which are all
//! 0 for zero.

mod lanes;
mod stored;
mod univariate;
mod values;

use std::sync::{Arc, OnceLock};

use jas_core::internal::{Field, FiniteField, Limbs, Small, Word};
use jas_core::typenum::{U2, U4, U8};
use jas_core::{Integer, Result};
use jas_poly::internal::{Binary, General, Logarithms, SimpleExtension};
pub(crate) use stored::{Digits, Stored};
pub(crate) use univariate::Divisor;

use crate::kernels::LaneField;

/// The types that do the arithmetic on single elements.
#[derive(Clone, Debug)]
pub(crate) enum Arithmetic {
    Small(Small),
    Word(Word),
    TwoLimbs(Limbs<U2>),
    FourLimbs(Limbs<U4>),
    EightLimbs(Limbs<U8>),
    Binary(Binary),
    Logarithms(Logarithms),
    General(General),
}

impl Arithmetic {
    fn modulo(prime: &Integer) -> Self {
        if let Some(word) = prime.to_u64() {
            return Small::new(word).map_or_else(|| Self::Word(Word::new(word)), Self::Small);
        }
        (Limbs::new(prime).map(Self::TwoLimbs))
            .or_else(|| Limbs::new(prime).map(Self::FourLimbs))
            .or_else(|| Limbs::new(prime).map(Self::EightLimbs))
            .unwrap_or_else(|| Self::General(General::modulo(prime)))
    }
}

/// Evaluates one expression for whichever [`Digits`] type a [`DigitField`] holds.
macro_rules! with_arithmetic {
    ($digits:expr, $field:ident => $body:expr) => {
        match $digits.arithmetic() {
            $crate::digits::Arithmetic::Small($field) => $body,
            $crate::digits::Arithmetic::Word($field) => $body,
            $crate::digits::Arithmetic::TwoLimbs($field) => $body,
            $crate::digits::Arithmetic::FourLimbs($field) => $body,
            $crate::digits::Arithmetic::EightLimbs($field) => $body,
            $crate::digits::Arithmetic::Binary($field) => $body,
            $crate::digits::Arithmetic::Logarithms($field) => $body,
            $crate::digits::Arithmetic::General($field) => $body,
        }
    };
}
pub(crate) use with_arithmetic;

/// A finite field. Clones are cheap.
#[derive(Clone, Debug)]
pub(crate) struct DigitField(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    arithmetic: Arithmetic,
    /// The logarithm of the number of elements.
    bits: f64,
    /// The maps from and to the values of a ring, unless that is presented as a prime field.
    extension: Option<SimpleExtension>,
    /// These are made when they are first wanted.
    lanes: OnceLock<Arc<LaneField>>,
    general: OnceLock<General>,
}

impl From<Small> for DigitField {
    fn from(field: Small) -> Self {
        Self::new(Arithmetic::Small(field), (field.prime() as f64).log2(), None)
    }
}

impl DigitField {
    fn new(arithmetic: Arithmetic, bits: f64, extension: Option<SimpleExtension>) -> Self {
        Self(Arc::new(Parts {
            arithmetic,
            bits,
            extension,
            lanes: OnceLock::new(),
            general: OnceLock::new(),
        }))
    }

    /// The field of a prime.
    pub(crate) fn prime(prime: &Integer) -> Self {
        let bits = prime.to_u64().map_or((prime.bits() - 1) as f64, |word| (word as f64).log2());
        Self::new(Arithmetic::modulo(prime), bits, None)
    }

    fn extension(extension: SimpleExtension) -> Result<Self> {
        let prime = extension.characteristic();
        let arithmetic = if extension.degree() == 1 {
            Arithmetic::modulo(prime)
        } else if let Some(field) = extension.binary() {
            Arithmetic::Binary(field)
        } else {
            extension
                .logarithms()?
                .map_or_else(|| Arithmetic::General(extension.general()), Arithmetic::Logarithms)
        };
        Ok(Self::new(
            arithmetic,
            extension.degree() as f64 * prime.to_f64().log2(),
            Some(extension),
        ))
    }

    pub(crate) fn arithmetic(&self) -> &Arithmetic {
        &self.0.arithmetic
    }

    pub(crate) fn as_small(&self) -> Option<Small> {
        if let Arithmetic::Small(field) = self.arithmetic() { Some(*field) } else { None }
    }

    /// The number of digits in an element.
    pub(crate) fn width(&self) -> usize {
        with_arithmetic!(self, field => field.width())
    }

    pub(crate) fn characteristic(&self) -> Integer {
        with_arithmetic!(self, field => field.characteristic())
    }

    /// The logarithm of the number of elements, or a little less.
    pub(crate) fn bits(&self) -> f64 {
        self.0.bits
    }

    /// What a product in a sparse row operation costs, in those modulo a small prime.
    pub(crate) fn product_cost(&self) -> usize {
        match self.arithmetic() {
            Arithmetic::Small(_) => 1,
            Arithmetic::Word(_) => 2,
            Arithmetic::TwoLimbs(_) => 6,
            Arithmetic::FourLimbs(_) => 18,
            Arithmetic::EightLimbs(_) => 70,
            Arithmetic::Binary(field) if field.degree() <= 16 => 2,
            Arithmetic::Binary(_) => 30,
            Arithmetic::Logarithms(_) => 5,
            // Each element is made anew from its digits.
            Arithmetic::General(field) => 100 + 2 * field.cost(&field.one()) as usize,
        }
    }

    /// The digits of 1.
    pub(crate) fn one(&self) -> Vec<u32> {
        with_arithmetic!(self, field => field.digits([field.one()]))
    }

    /// The negatives of some elements.
    pub(crate) fn negated(&self, digits: &[u32]) -> Vec<u32> {
        with_arithmetic!(self, field => field.negated(digits))
    }

    /// The ascending tail of the monic multiple of a polynomial with these descending coefficients.
    pub(crate) fn monic_tail(&self, digits: &[u32]) -> Result<Vec<u32>> {
        with_arithmetic!(self, field => field.monic_tail(digits))
    }

    /// Reads so many elements that [`Stored::put`] wrote.
    pub(crate) fn get(&self, count: usize, bytes: &mut &[u8]) -> Result<Vec<u32>> {
        with_arithmetic!(self, field => field.get(count, bytes))
    }

    pub(crate) fn put(&self, digits: &[u32], out: &mut Vec<u8>) {
        stored::put_digits(digits, out);
    }
}

/// Whether the digits of an element are those of zero.
#[inline]
pub(crate) fn is_zero(element: &[u32]) -> bool {
    element.iter().all(|&digit| digit == 0)
}
