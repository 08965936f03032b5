//! From the values of a ring to digits, and back.

use jas_core::internal::{Field, FiniteField, foreign_value};
use jas_core::{Coordinates, Integer, Presentation, Result, RingFactory};
use jas_poly::DynRing;
use jas_poly::internal::{General, SimpleExtension, push_element};

use super::{Arithmetic, DigitField, Digits, with_arithmetic};

/// The kernels serve extensions of primes below this size.
const EXTENDED_PRIME_BITS: u64 = 31;

impl DigitField {
    /// Whether a ring says that it is one of these fields.
    pub(crate) fn serves<R: RingFactory>(ring: &R) -> bool {
        let prime = ring.characteristic();
        let is_served = |presentation: Presentation| match presentation {
            Presentation::Modulo(_) => true,
            _ => {
                prime.bits() <= EXTENDED_PRIME_BITS
                    && SimpleExtension::of(ring).is_ok_and(|found| found.is_some())
            }
        };
        ring.is_field() && !prime.is_zero() && Presentation::of(ring).is_some_and(is_served)
    }

    /// The field that such a ring is.
    pub(crate) fn of<R: RingFactory>(ring: &R) -> Result<Self> {
        match Presentation::of(ring) {
            Some(Presentation::Modulo(prime)) => Ok(Self::prime(&prime)),
            _ => Self::extension(SimpleExtension::of(ring)?.ok_or_else(foreign_value)?),
        }
    }

    /// A ring that it is the field of, if it was made from a prime or a single extension.
    pub(crate) fn ring(&self) -> Result<DynRing> {
        let prime_field = Presentation::modulo(self.characteristic());
        DynRing::from_presentation(&match &self.0.extension {
            Some(extension) => prime_field.extension("_t", extension.modulus().to_vec()),
            None => prime_field,
        })
    }

    /// How many coordinates an element has, and how many words each of those.
    fn word_counts(&self) -> [usize; 2] {
        let degree = self.0.extension.as_ref().map_or(1, SimpleExtension::degree);
        [degree, self.characteristic().bits().div_ceil(64) as usize]
    }

    /// The coordinates of some elements, as [interpolation](jas_poly::internal::Specialised) takes them.
    pub(crate) fn words(&self, digits: &[u32]) -> Vec<u64> {
        if self.as_small().is_some() {
            return digits.iter().map(|&digit| digit.into()).collect();
        }

        let counts = self.word_counts();
        let mut words = Vec::new();
        for element in digits.chunks_exact(self.width()) {
            push_element(&self.coordinates(element), counts, &mut words);
        }
        words
    }

    /// The way back.
    pub(crate) fn read_words(&self, words: &[u64]) -> Vec<u32> {
        if self.as_small().is_some() {
            return words.iter().map(|&word| word as u32).collect();
        }

        let [degree, count] = self.word_counts();
        let coordinates: Vec<Integer> = words.chunks(count).map(Integer::from_words).collect();
        let mut digits = Vec::new();
        coordinates.chunks(degree).for_each(|element| self.assemble(element, &mut digits));
        digits
    }

    /// The digits of some values of that ring.
    pub(crate) fn encode<R: RingFactory>(&self, ring: &R, values: &[R::Value]) -> Result<Vec<u32>> {
        if let Some(extension) = &self.0.extension {
            return Ok(
                self.digits_of(self.general(), &extension.elements(self.general(), ring, values)?)
            );
        }

        let mut digits = Vec::with_capacity(values.len() * self.width());
        for value in values {
            self.push_number(&Coordinates::of(ring, value)?, &mut digits)?;
        }
        Ok(digits)
    }

    /// The values in that ring of some elements.
    pub(crate) fn decode<R: RingFactory>(&self, ring: &R, digits: &[u32]) -> Result<Vec<R::Value>> {
        match &self.0.extension {
            Some(extension) => {
                extension.values(self.general(), ring, &self.elements_in(self.general(), digits))
            }
            None => Ok(digits
                .chunks_exact(self.width())
                .map(|one| ring.integer_value(&self.residue(one)))
                .collect()),
        }
    }

    /// Whether every element is the image of an integer, and the ring says so.
    pub(crate) fn is_prime_field(&self) -> bool {
        self.0.extension.is_none()
    }

    /// The residue in `0..p` of an element of a prime field.
    #[inline]
    pub(crate) fn residue(&self, element: &[u32]) -> Integer {
        match self.arithmetic() {
            Arithmetic::Small(_) => element[0].into(),
            _ => self.coordinates(element).pop().unwrap_or_default(),
        }
    }

    /// The residue that is nearest to zero, in a prime field of one word.
    #[inline]
    pub(crate) fn symmetric(&self, element: &[u32]) -> Option<i64> {
        match self.arithmetic() {
            Arithmetic::Small(field) => Some(field.word().symmetric(element[0].into())),
            Arithmetic::Word(field) => Some(field.symmetric(field.read(element))),
            _ => None,
        }
    }

    /// The same field as the algorithms on polynomials take it.
    pub(super) fn general(&self) -> &General {
        self.0.general.get_or_init(|| match &self.0.extension {
            Some(extension) => extension.general(),
            None => General::modulo(&self.characteristic()),
        })
    }

    /// The same elements in another type for this field.
    pub(super) fn elements_in<F: FiniteField>(&self, field: &F, digits: &[u32]) -> Vec<F::Elem> {
        digits
            .chunks_exact(self.width())
            .map(|one| field.assemble(&self.coordinates(one)))
            .collect()
    }

    /// The way back.
    pub(super) fn digits_of<F: FiniteField>(&self, field: &F, elements: &[F::Elem]) -> Vec<u32> {
        let mut digits = Vec::with_capacity(elements.len() * self.width());
        elements.iter().for_each(|one| self.assemble(&field.coordinates(one), &mut digits));
        digits
    }

    fn push_number(&self, coordinates: &Coordinates, digits: &mut Vec<u32>) -> Result<()> {
        let Coordinates::Number(number) = coordinates else { return Err(foreign_value()) };
        if number.is_integer() {
            self.assemble(std::slice::from_ref(number.numerator()), digits);
            return Ok(());
        }

        let field = self.general();
        let inverse = field.inverse(&field.integer(number.denominator()))?;
        digits.extend(
            self.digits_of(field, &[field.mul(&field.integer(number.numerator()), &inverse)]),
        );
        Ok(())
    }

    #[inline(never)]
    pub(super) fn assemble(&self, coordinates: &[Integer], digits: &mut Vec<u32>) {
        with_arithmetic!(self, field => field.write(&field.assemble(coordinates), digits));
    }

    #[inline(never)]
    pub(super) fn coordinates(&self, element: &[u32]) -> Vec<Integer> {
        with_arithmetic!(self, field => field.coordinates(&field.read(element)))
    }
}
