//! How the elements of each field lie in a list.

use std::borrow::Borrow;

use jas_core::generic_array::{ArrayLength, GenericArray};
use jas_core::internal::sharing::undecodable;
use jas_core::internal::{Exact, Field, FiniteField, Limbs, Small, Word};
use jas_core::{Integer, Result, RingFactory};
use jas_poly::internal::{Binary, General, Logarithms};

use crate::codec::{get_values, put_values};
use crate::kernels::{LANES, Points, Values};

/// A field whose elements are stored as a fixed number of digits each.
pub(crate) trait Stored: Field {
    type Digit: Clone + Send + Sync;

    fn elements<'a>(
        &'a self,
        digits: &'a [Self::Digit],
    ) -> impl DoubleEndedIterator<Item = impl Borrow<Self::Elem>>;

    fn push(&self, element: Self::Elem, digits: &mut Vec<Self::Digit>);

    /// Writes elements for a checkpoint or another rank.
    fn put(&self, digits: &[Self::Digit], out: &mut Vec<u8>);

    /// Reads so many of them, and checks that they are elements.
    fn get(&self, count: usize, bytes: &mut &[u8]) -> Result<Vec<Self::Digit>>;

    fn digits(&self, elements: impl IntoIterator<Item = Self::Elem>) -> Vec<Self::Digit> {
        let elements = elements.into_iter();
        let mut digits = Vec::with_capacity(elements.size_hint().0);
        elements.for_each(|element| self.push(element, &mut digits));
        digits
    }

    #[inline(never)]
    fn values(&self, digits: &[Self::Digit]) -> Vec<Self::Elem> {
        self.elements(digits).map(|element| element.borrow().clone()).collect()
    }

    #[inline(never)]
    fn negated(&self, digits: &[Self::Digit]) -> Vec<Self::Digit> {
        self.digits(self.elements(digits).map(|element| self.neg(element.borrow())))
    }

    /// The ascending tail of the monic multiple of a polynomial with these descending coefficients.
    #[inline(never)]
    fn monic_tail(&self, digits: &[Self::Digit]) -> Result<Vec<Self::Digit>> {
        let mut values = self.values(digits);
        values.reverse();
        if let Some(lead) = values.pop().filter(|lead| *lead != self.one()) {
            self.scale(&mut values, &self.inverse(&lead)?);
        }
        Ok(self.digits(values))
    }
}

/// A finite field with digits of 32 bits.
pub(crate) trait Digits: Field {
    /// The number of digits in an element.
    fn width(&self) -> usize;

    fn read(&self, digits: &[u32]) -> Self::Elem;

    fn write(&self, element: &Self::Elem, digits: &mut Vec<u32>);

    /// Whether these are the digits of some element.
    fn is_element(&self, digits: &[u32]) -> bool;
}

pub(super) fn put_digits(digits: &[u32], out: &mut Vec<u8>) {
    out.extend(digits.iter().flat_map(|digit| digit.to_le_bytes()));
}

fn get_digits(
    length: usize,
    are_elements: &dyn Fn(&[u32]) -> bool,
    bytes: &mut &[u8],
) -> Result<Vec<u32>> {
    let own = bytes.split_off(..length.saturating_mul(4)).ok_or_else(undecodable)?;
    let digits: Vec<u32> = own.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect();
    if are_elements(&digits) { Ok(digits) } else { Err(undecodable()) }
}

/// Implements [`Stored`] for a [`Digits`] type.
macro_rules! stored_as_digits {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> Stored for $type {
            type Digit = u32;

            #[inline(always)]
            fn elements<'a>(
                &'a self,
                digits: &'a [u32],
            ) -> impl DoubleEndedIterator<Item = impl Borrow<Self::Elem>> {
                digits.chunks_exact(self.width()).map(|digits| self.read(digits))
            }

            #[inline]
            fn push(&self, element: Self::Elem, digits: &mut Vec<u32>) {
                self.write(&element, digits);
            }

            fn put(&self, digits: &[u32], out: &mut Vec<u8>) {
                put_digits(digits, out);
            }

            fn get(&self, count: usize, bytes: &mut &[u8]) -> Result<Vec<u32>> {
                let are_elements =
                    |all: &[u32]| all.chunks(self.width()).all(|one| self.is_element(one));
                get_digits(count.saturating_mul(self.width()), &are_elements, bytes)
            }
        }
    };
}

stored_as_digits!([] Small);
stored_as_digits!([] Word);
stored_as_digits!([N: ArrayLength] Limbs<N>);
stored_as_digits!([] Binary);
stored_as_digits!([] Logarithms);
stored_as_digits!([] General);

#[inline(always)]
pub(super) fn word(digits: &[u32]) -> u64 {
    u64::from(digits[0]) | u64::from(digits[1]) << 32
}

#[inline(always)]
fn write_words(words: &[u64], digits: &mut Vec<u32>) {
    digits.extend(words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]));
}

/// The number with these digits, the lowest first.
fn integer(digits: &[u32]) -> Integer {
    match digits {
        [digit] => (*digit).into(),
        _ => Integer::from_words(&digits.chunks_exact(2).map(word).collect::<Vec<_>>()),
    }
}

impl Digits for Small {
    #[inline(always)]
    fn width(&self) -> usize {
        1
    }

    #[inline(always)]
    fn read(&self, digits: &[u32]) -> u32 {
        digits[0]
    }

    #[inline(always)]
    fn write(&self, element: &u32, digits: &mut Vec<u32>) {
        digits.push(*element);
    }

    fn is_element(&self, digits: &[u32]) -> bool {
        u64::from(digits[0]) < self.prime()
    }
}

impl Digits for Word {
    #[inline(always)]
    fn width(&self) -> usize {
        2
    }

    #[inline(always)]
    fn read(&self, digits: &[u32]) -> u64 {
        word(digits)
    }

    #[inline]
    fn write(&self, element: &u64, digits: &mut Vec<u32>) {
        write_words(&[*element], digits);
    }

    fn is_element(&self, digits: &[u32]) -> bool {
        word(digits) < self.modulus()
    }
}

impl<N: ArrayLength> Digits for Limbs<N> {
    #[inline(always)]
    fn width(&self) -> usize {
        2 * N::USIZE
    }

    #[inline(always)]
    fn read(&self, digits: &[u32]) -> GenericArray<u64, N> {
        let mut number = self.zero();
        number.iter_mut().zip(digits.chunks_exact(2)).for_each(|(own, two)| *own = word(two));
        number
    }

    #[inline]
    fn write(&self, element: &GenericArray<u64, N>, digits: &mut Vec<u32>) {
        write_words(element, digits);
    }

    fn is_element(&self, digits: &[u32]) -> bool {
        // Adding zero takes the prime off a number that has reached it.
        let number = self.read(digits);
        self.add(&number, &self.zero()) == number
    }
}

impl Digits for Binary {
    #[inline(always)]
    fn width(&self) -> usize {
        if self.modulus() >> 32 == 0 { 1 } else { 2 }
    }

    #[inline(always)]
    fn read(&self, digits: &[u32]) -> u64 {
        if let [digit] = digits { (*digit).into() } else { word(digits) }
    }

    #[inline]
    fn write(&self, element: &u64, digits: &mut Vec<u32>) {
        digits.extend(&[*element as u32, (element >> 32) as u32][..self.width()]);
    }

    fn is_element(&self, digits: &[u32]) -> bool {
        self.read(digits) >> self.degree() == 0
    }
}

impl Digits for Logarithms {
    #[inline(always)]
    fn width(&self) -> usize {
        1
    }

    #[inline(always)]
    fn read(&self, digits: &[u32]) -> u32 {
        digits[0]
    }

    #[inline]
    fn write(&self, element: &u32, digits: &mut Vec<u32>) {
        digits.push(*element);
    }

    fn is_element(&self, digits: &[u32]) -> bool {
        Integer::from(digits[0]) < self.order()
    }
}

/// The digits are the coordinates: one for each modulo a small prime, and otherwise whole words.
impl Digits for General {
    fn width(&self) -> usize {
        let bits = self.characteristic().bits() as usize;
        self.degree() * if bits < 32 { 1 } else { 2 * bits.div_ceil(64) }
    }

    fn read(&self, digits: &[u32]) -> Self::Elem {
        self.assemble(&digits.chunks(digits.len() / self.degree()).map(integer).collect::<Vec<_>>())
    }

    fn write(&self, element: &Self::Elem, digits: &mut Vec<u32>) {
        let end = digits.len() + self.width();
        let each = self.width() / self.degree();
        let mut words = vec![0; each.div_ceil(2)];
        for coordinate in self.coordinates(element) {
            coordinate.write_words(&mut words);
            write_words(&words, digits);
            digits.truncate(digits.len() - each % 2);
        }
        digits.resize(end, 0);
    }

    fn is_element(&self, digits: &[u32]) -> bool {
        digits.chunks(digits.len() / self.degree()).all(|own| integer(own) < self.characteristic())
    }
}

/// Any other field keeps its own values.
impl<R: RingFactory> Stored for Exact<R> {
    type Digit = R::Value;

    fn elements<'a>(
        &'a self,
        digits: &'a [R::Value],
    ) -> impl DoubleEndedIterator<Item = impl Borrow<R::Value>> {
        digits.iter()
    }

    fn push(&self, element: R::Value, digits: &mut Vec<R::Value>) {
        digits.push(element);
    }

    fn put(&self, digits: &[R::Value], out: &mut Vec<u8>) {
        put_values(self.ring(), digits, out);
    }

    fn get(&self, count: usize, bytes: &mut &[u8]) -> Result<Vec<R::Value>> {
        get_values(self.ring(), count, bytes)
    }
}

impl Stored for Points {
    type Digit = Values;

    fn elements<'a>(
        &'a self,
        digits: &'a [Values],
    ) -> impl DoubleEndedIterator<Item = impl Borrow<Values>> {
        digits.iter()
    }

    fn push(&self, element: Values, digits: &mut Vec<Values>) {
        digits.push(element);
    }

    fn put(&self, digits: &[Values], out: &mut Vec<u8>) {
        put_digits(digits.as_flattened(), out);
    }

    fn get(&self, count: usize, bytes: &mut &[u8]) -> Result<Vec<Values>> {
        Ok(get_digits(count.saturating_mul(LANES), &|_| true, bytes)?.as_chunks().0.to_vec())
    }
}

#[cfg(test)]
mod tests {
    use jas_core::Random;

    use super::*;
    use crate::digits::{DigitField, with_arithmetic};

    #[test]
    fn elements_come_back_from_bytes_and_the_prime_does_not() {
        for exponent in [5, 31, 61, 89, 127, 521, 607] {
            let prime = (&Integer::ONE << exponent) - Integer::ONE;
            let digit_field = DigitField::prime(&prime);
            with_arithmetic!(digit_field, field => {
                let values = vec![field.zero(), field.random(&mut Random::new(exponent))];
                let mut bytes = Vec::new();
                field.put(&field.digits(values.clone()), &mut bytes);
                assert_eq!(field.values(&field.get(2, &mut &bytes[..]).unwrap()), values);
                assert!(field.get(3, &mut &bytes[..]).is_err());

                let mut words = vec![0; field.width().div_ceil(2)];
                prime.write_words(&mut words);
                let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
                assert!(field.get(1, &mut &bytes[..]).is_err());
            });
        }
    }
}
