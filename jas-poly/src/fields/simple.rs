//! Any finite field as a simple extension GF(p)\[t\]/(m).
//!
//! A tower is collapsed one level at a time. An element is primitive if its powers are a basis over
//! GF(p), and linear algebra then rewrites everything in those powers.

use std::borrow::Cow;

use jas_core::internal::{Big, Field, FiniteField, Word, foreign_value};
use jas_core::{Integer, Random, Result, RingFactory, context};

use super::span::Span;
use super::{Binary, General, Logarithms, reducible_modulus};
use crate::tower::Tower;
use crate::univariate::{Dense, Modulus, Poly};

/// At least half of the elements of a finite field are primitive, so this many failures show that a
/// ring is no field.
const ATTEMPTS: usize = 128;

/// A presented finite field as GF(p)\[t\]/(m), with the maps of values both ways. A prime field has
/// the modulus t, and a single extension keeps its own.
///
/// ```
/// use jas_core::RingFactory;
/// use jas_core::internal::Field;
/// use jas_poly::DynRing;
/// use jas_poly::internal::SimpleExtension;
///
/// let ring: DynRing = "GF(2)[a]/(a^2 + a + 1)[b]/(b^2 + b + a)".parse()?;
/// let simple = SimpleExtension::of(&ring)?.unwrap();
/// let field = simple.binary().unwrap();
///
/// let b = simple.elements(&field, &ring, &[ring.named_value("b").unwrap()])?[0];
/// let square = simple.values(&field, &ring, &[field.mul(&b, &b)])?;
/// assert_eq!(ring.text(&square[0]), "b + a");
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SimpleExtension {
    tower: Tower,
    prime: Integer,
    /// Monic, with coefficients in `0..p`.
    modulus: Vec<Integer>,
    /// The coordinates of the tower's basis, where it has several levels.
    basis: Option<Span>,
}

impl SimpleExtension {
    /// `None` unless the ring is presented as a prime field or a tower of extensions of one.
    pub fn of<R: RingFactory>(ring: &R) -> Result<Option<Self>> {
        Tower::algebraic(ring).map_or(Ok(None), |tower| Self::of_tower(&tower))
    }

    /// `None` in characteristic zero.
    pub(crate) fn of_tower(tower: &Tower) -> Result<Option<Self>> {
        tower.prime().map(|prime| Self::modulo(tower, prime)).transpose()
    }

    /// The image of a tower modulo a prime. That of a number field is seldom a field, and it is an
    /// error of kind `Undefined` where that is in the way.
    pub(crate) fn modulo(tower: &Tower, prime: &Integer) -> Result<Self> {
        let modulus = vec![Integer::ZERO, Integer::ONE];
        let mut simple = Self { tower: tower.clone(), prime: prime.clone(), modulus, basis: None };

        for modulus in tower.moduli()? {
            if simple.degree() == 1 {
                let lead = &modulus[modulus.len() - 1];
                simple.modulus = simple.divided(&modulus, lead)?;
                simple.basis = None;
            } else {
                simple.adjoin(&modulus)?;
            }
        }
        Ok(simple)
    }

    fn divided(&self, integers: &[Integer], divisor: &Integer) -> Result<Vec<Integer>> {
        let base = Big(self.prime.clone());
        let inverse = base.inverse(&base.integer(divisor))?;
        Ok(integers.iter().map(|n| base.integer(&(n * &inverse))).collect())
    }

    /// Adjoins a root y of the polynomial whose coefficients have these vectors in the tower.
    fn adjoin(&mut self, vectors: &[Integer]) -> Result<()> {
        let inner = self.general();
        let dense = Dense(&inner);
        let coefficients = self.assemble_all(&inner, vectors);
        let outer = Modulus::new(&inner, dense.monic(coefficients)?);

        let (powers, top_power) = self.primitive_powers(&outer)?;
        let in_powers = |vector: &[Integer]| powers.factors(vector).ok_or_else(reducible_modulus);

        let mut basis = Vec::new();
        for exponent in 0..outer.degree() {
            for index in 0..self.degree() {
                let mut unit = vec![Integer::ZERO; self.degree()];
                unit[index] = Integer::ONE;
                let mut vector = vec![Integer::ZERO; exponent * self.degree()];
                vector.extend_from_slice(&self.coordinates(&unit));
                basis.push(in_powers(&vector)?);
            }
        }

        self.modulus = self.divided(&in_powers(&top_power)?, &(-1).into())?;
        self.modulus.push(Integer::ONE);
        self.basis = Span::new(&self.prime, self.degree(), &basis)?;
        debug_assert!(self.basis.is_some());
        Ok(())
    }

    /// The powers of a primitive element of an extension, as vectors over GF(p), and the next power.
    fn primitive_powers(&self, outer: &Modulus<General>) -> Result<(Span, Vec<Integer>)> {
        let inner = outer.field();
        let dense = Dense(inner);
        let degree = self.degree() * outer.degree();
        let mut random = Random::new(0);

        // The root itself mostly serves.
        let mut element = outer.reduce(dense.x());
        for _ in 0..ATTEMPTS {
            let mut vectors = Vec::new();
            let mut power = dense.one();
            for _ in 0..degree {
                context::check()?;
                vectors.push(padded_coordinates(inner, &power));
                power = outer.mul(&power, &element);
            }

            if let Some(powers) = Span::new(&self.prime, degree, &vectors)? {
                return Ok((powers, padded_coordinates(inner, &power)));
            }
            element = dense.random(outer.degree(), &mut random);
        }
        Err(reducible_modulus())
    }

    /// The prime p.
    pub fn characteristic(&self) -> &Integer {
        &self.prime
    }

    /// The degree of the modulus.
    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The monic modulus, from its constant coefficient up.
    pub fn modulus(&self) -> &[Integer] {
        &self.modulus
    }

    /// The field in bits, if it is GF(2^n) for n ≤ 63.
    pub fn binary(&self) -> Option<Binary> {
        (self.prime == 2.into()).then(|| Binary::with_modulus(&self.modulus))?
    }

    /// The field by logarithms, if it is small enough.
    pub fn logarithms(&self) -> Result<Option<Logarithms>> {
        let prime = self.prime.to_u64().filter(|&prime| Logarithms::fits(prime, self.degree()));
        let Some(prime) = prime else { return Ok(None) };
        Logarithms::new(prime, &Dense(&Word::new(prime)).lowered(&self.modulus)).map(Some)
    }

    /// The field, whatever it is.
    pub fn general(&self) -> General {
        match self.degree() {
            1 => General::modulo(&self.prime),
            _ => General::extension(&self.prime, &self.modulus),
        }
    }

    /// The images of values of the ring, in a field with this characteristic and modulus.
    pub fn elements<F: FiniteField, R: RingFactory>(
        &self,
        field: &F,
        ring: &R,
        values: &[R::Value],
    ) -> Result<Vec<F::Elem>> {
        let (mut vectors, denominator) = self.tower.vectors(ring, values)?;
        if !denominator.is_one() {
            vectors = self.divided(&vectors, &denominator)?;
        }
        Ok(self.assemble_all(field, &vectors))
    }

    /// The inverse of [`elements`](Self::elements).
    pub fn values<F: FiniteField, R: RingFactory>(
        &self,
        field: &F,
        ring: &R,
        elements: &[F::Elem],
    ) -> Result<Vec<R::Value>> {
        let vectors = self.vectors(padded_coordinates(field, elements));
        self.tower.values(ring, &vectors.ok_or_else(foreign_value)?)
    }

    /// The elements with these vectors in the tower.
    #[inline(never)]
    pub(super) fn assemble_all<F: FiniteField>(&self, field: &F, vectors: &[Integer]) -> Poly<F> {
        debug_assert_eq!(field.degree(), self.degree());
        vectors
            .chunks(self.degree())
            .map(|vector| field.assemble(&self.coordinates(vector)))
            .collect()
    }

    /// The coordinates of the element with this vector in the tower.
    #[inline]
    pub(super) fn coordinates<'a>(&self, vector: &'a [Integer]) -> Cow<'a, [Integer]> {
        match &self.basis {
            Some(basis) => basis.combination(vector).into(),
            None => vector.into(),
        }
    }

    /// The vectors in the tower of the elements with these coordinates, one after another.
    pub(super) fn vectors(&self, coordinates: Vec<Integer>) -> Option<Vec<Integer>> {
        let Some(basis) = &self.basis else { return Some(coordinates) };
        let mut vectors = Vec::with_capacity(coordinates.len());
        for element in coordinates.chunks(self.degree()) {
            vectors.append(&mut basis.factors(element)?);
        }
        Some(vectors)
    }
}

/// All coordinates of each element, one after another.
#[inline(never)]
fn padded_coordinates<F: FiniteField>(field: &F, elements: &[F::Elem]) -> Vec<Integer> {
    let degree = field.degree();
    let mut all = Vec::with_capacity(elements.len() * degree);
    for (count, element) in (1..).zip(elements) {
        all.append(&mut field.coordinates(element));
        all.resize(count * degree, Integer::ZERO);
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::DynRing;

    fn check_isomorphism<F: FiniteField>(
        simple: &SimpleExtension,
        field: &F,
        ring: &DynRing,
    ) -> Result<()> {
        let mut random = Random::new(0);
        for _ in 0..5 {
            let values = [(); 2].map(|()| ring.random_value(1, &mut random));
            let [a, b] = &simple.elements(field, ring, &values)?[..] else { unreachable!() };

            let expected = [ring.mul(&values[0], &values[1])?, ring.add(&values[0], &values[1])?];
            assert_eq!(simple.values(field, ring, &[field.mul(a, b), field.add(a, b)])?, expected);
        }
        Ok(())
    }

    #[test]
    fn every_form_of_a_tower_is_isomorphic_to_it() -> Result<()> {
        for name in [
            "GF(2)",
            "GF(2^8)",
            "GF(7)[a]/(a - 3)[b]/(2b^2 - 2a)[c]/(c - b)",
            "GF(2)[a]/(a^2 + a + 1)[b]/(b^2 + b + a)[c]/(c^2 + c + a b)",
            // The root of the outer modulus is not primitive.
            "GF(2)[a]/(a^2 + a + 1)[b]/(b^3 + b + 1)",
            "Gaussian(GF(2^127 - 1))[b]/(b^2 - i - 2)",
        ] {
            let ring: DynRing = name.parse()?;
            let simple = SimpleExtension::of(&ring)?.expect(name);

            check_isomorphism(&simple, &simple.general(), &ring)?;
            simple.binary().map_or(Ok(()), |field| check_isomorphism(&simple, &field, &ring))?;
            simple
                .logarithms()?
                .map_or(Ok(()), |field| check_isomorphism(&simple, &field, &ring))?;
        }
        assert!(SimpleExtension::of(&"QQ[a]/(a^2 - 2)".parse::<DynRing>()?)?.is_none());
        Ok(())
    }
}
