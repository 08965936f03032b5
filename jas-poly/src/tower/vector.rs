//! The values of finite fields and number fields as vectors of integers.
//!
//! A vector has a block for each power of the outermost generator, from the 0th up, and so on
//! within the blocks.

use jas_core::internal::foreign_value;
use jas_core::{Coordinates, Integer, Presentation, QQ, Rational, Result, RingFactory};

use super::Tower;
use super::flatten::{Storey, walk};
use crate::arithmetic::primitive::{numerators, over_common_denominator};

impl Tower {
    /// The tower of ZZ, or of a field of finite degree over QQ or over a prime field.
    pub(crate) fn algebraic<R: RingFactory>(ring: &R) -> Option<Self> {
        Self::new(&Presentation::of(ring)?).if_algebraic(ring.is_field())
    }

    fn if_algebraic(self, is_field: bool) -> Option<Self> {
        let is_algebraic = match self.ground() {
            Presentation::Integers => self.is_flat(),
            Presentation::Rationals | Presentation::Modulo(_) => {
                is_field && self.storeys.iter().all(|storey| storey.degree.is_some())
            }
            _ => false,
        };
        is_algebraic.then_some(self)
    }

    /// The prime p of a tower over GF(p).
    pub(crate) fn prime(&self) -> Option<&Integer> {
        match self.ground() {
            Presentation::Modulo(prime) => Some(prime),
            _ => None,
        }
    }

    /// For each level, innermost first, the vectors of the coefficients of a multiple of its modulus.
    pub(crate) fn moduli(&self) -> Result<Vec<Vec<Integer>>> {
        let mut moduli = Vec::new();
        for depth in (0..self.storeys.len()).rev() {
            let storeys = &self.storeys[depth..];
            let mut vector = vec![Rational::ZERO; length(storeys) + length(&storeys[1..])];
            spread(storeys, &storeys[0].relations[0], &mut vector)?;
            moduli.push(over_common_denominator(&vector).0);
        }
        Ok(moduli)
    }

    /// The vectors of the values one after another, over a common denominator, and that denominator.
    pub(crate) fn vectors<R: RingFactory>(
        &self,
        ring: &R,
        values: &[R::Value],
    ) -> Result<(Vec<Integer>, Integer)> {
        if self.is_flat() {
            return numerators(ring, values);
        }

        let length = length(&self.storeys);
        let mut vectors = vec![Rational::ZERO; values.len() * length];
        for (value, vector) in values.iter().zip(vectors.chunks_mut(length)) {
            spread(&self.storeys, &Coordinates::of(ring, value)?, vector)?;
        }
        Ok(over_common_denominator(&vectors))
    }

    /// The values with these vectors, which come one after another.
    pub(crate) fn values<R: RingFactory>(
        &self,
        ring: &R,
        vectors: &[Integer],
    ) -> Result<Vec<R::Value>> {
        if self.is_flat() {
            return Ok(vectors.iter().map(|n| ring.integer_value(n)).collect());
        }

        let mut values = Vec::new();
        for vector in vectors.chunks(length(&self.storeys)) {
            values.push(gather(&self.storeys, vector).value_in(ring)?);
        }
        Ok(values)
    }
}

/// The length of a vector.
fn length(storeys: &[Storey]) -> usize {
    storeys.iter().map(degree).product()
}

fn degree(storey: &Storey) -> usize {
    debug_assert!(storey.degree.is_some());
    storey.degree.unwrap_or(1) as usize
}

/// Adds the numbers in a value to their places in a vector. The outermost exponent may be as high
/// as there is room for.
fn spread(storeys: &[Storey], value: &Coordinates, vector: &mut [Rational]) -> Result<()> {
    walk(storeys, value, &mut Vec::new(), &mut |exponents, coefficient| {
        let mut place = exponents[0].min(vector.len() as u64) as usize;
        for (storey, &exponent) in storeys.iter().zip(exponents).skip(1) {
            if exponent >= degree(storey) as u64 {
                return Err(foreign_value());
            }
            place = place * degree(storey) + exponent as usize;
        }

        let entry = vector.get_mut(place).ok_or_else(foreign_value)?;
        *entry = &*entry + coefficient.value_in(&QQ)?;
        Ok(())
    })
}

fn gather(storeys: &[Storey], vector: &[Integer]) -> Coordinates {
    let Some((_, inner)) = storeys.split_first() else { return vector[0].clone().into() };
    Coordinates::dense(vector.chunks(length(inner)).map(|block| gather(inner, block)))
}

#[cfg(test)]
mod tests {
    use jas_core::RingElem;

    use super::*;
    use crate::DynRing;

    fn integers<const N: usize>(numbers: [i32; N]) -> Vec<Integer> {
        numbers.map(Integer::from).into()
    }

    #[test]
    fn the_outermost_generator_numbers_the_blocks() -> Result<()> {
        let field: DynRing = "QQ[a]/(a^2 - 2)[b]/(b^2 - a/3)".parse()?;
        let tower = Tower::algebraic(&field).unwrap();
        assert_eq!(tower.moduli()?, [integers([-2, 0, 1]), integers([0, -1, 0, 0, 3, 0])]);

        let (vector, denominator) =
            tower.vectors(&field, &[field.parse("a + b/2")?.into_value()])?;
        assert_eq!((&vector, denominator), (&integers([0, 2, 1, 0]), 2.into()));
        assert_eq!(tower.values(&field, &vector)?, [field.parse("2a + b")?.into_value()]);
        Ok(())
    }

    #[test]
    fn other_rings_have_no_vectors() {
        for name in ["ZZ/6", "QQ(t)", "QQ[t]", "QQ[a]/(a^2 - 1)", "QQ(t)[a]/(a^2 - t)"] {
            assert!(Tower::algebraic(&name.parse::<DynRing>().unwrap()).is_none(), "{name}");
        }
    }
}
