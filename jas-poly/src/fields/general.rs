//! One type for every finite field, so that an algorithm is compiled once for all the rarer ones.
//!
//! The choice is made anew at each call. That costs little beside a product of several words, and
//! nothing in the operations on slices.

use std::sync::Arc;

use jas_core::generic_array::GenericArray;
use jas_core::internal::{Big, Field, FiniteField, Limbs, Word};
use jas_core::typenum::{U2, U4, U6};
use jas_core::{Integer, Random, Result};

use super::{Binary, PowerBasis};
use crate::univariate::{Dense, Multiplier, Products, wrapped_product};

/// A finite field, or the integers modulo a number. Modulo an odd number of up to 384 bits its
/// arithmetic has a fixed width and does not allocate.
#[derive(Clone, Debug)]
pub struct General(Arc<Inner>);

/// A field that a [`General`] can hold.
trait Held: Products {
    /// A non-zero element.
    fn wrap(a: Self::Elem) -> Element;
    fn peel(a: &Element) -> &Self::Elem;
    fn peel_sum<'a>(&self, sum: &'a mut Sum) -> &'a mut Self::Sum;
}

macro_rules! held {
    ($($name:ident: $field:ty, $element:ty = $zero:expr, $sum:ty;)*) => {
        #[derive(Debug)]
        enum Inner {
            $($name($field),)*
        }

        /// An element of a [`General`].
        #[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Element {
            #[default]
            Zero,
            $($name($element),)*
        }

        /// A sum of products in a [`General`].
        #[derive(Clone, Debug)]
        pub enum Sum {
            Empty,
            $($name($sum),)*
        }

        $(impl Held for $field {
            #[inline]
            fn wrap(a: $element) -> Element {
                Element::$name(a)
            }

            #[inline]
            fn peel(a: &Element) -> &$element {
                static ZERO: $element = $zero;
                debug_assert!(matches!(a, Element::Zero | Element::$name(_)));
                if let Element::$name(a) = a { a } else { &ZERO }
            }

            #[inline]
            fn peel_sum<'a>(&self, sum: &'a mut Sum) -> &'a mut $sum {
                loop {
                    match sum {
                        Sum::$name(own) => return own,
                        _ => *sum = Sum::$name(self.empty_sum()),
                    }
                }
            }
        })*

        /// Evaluates one expression for whichever field is held.
        macro_rules! dispatch {
            ($general:expr, $held:ident => $body:expr) => {
                match &*$general.0 {
                    $(Inner::$name($held) => $body,)*
                }
            };
        }
    };
}

held! {
    Two: Limbs<U2>, GenericArray<u64, U2> = GenericArray::from_array([0; 2]), GenericArray<[u64; 2], U2>;
    Four: Limbs<U4>, GenericArray<u64, U4> = GenericArray::from_array([0; 4]), GenericArray<[u64; 2], U4>;
    Six: Limbs<U6>, GenericArray<u64, U6> = GenericArray::from_array([0; 6]), GenericArray<[u64; 2], U6>;
    Big: Big, Integer = Integer::ZERO, Integer;
    Binary: Binary, u64 = 0, u128;
    OverWord: PowerBasis<Word>, Vec<u64> = Vec::new(), Vec<[u64; 3]>;
    OverGeneral: PowerBasis<General>, Vec<Element> = Vec::new(), Vec<Sum>;
}

impl General {
    /// The integers modulo a number above 1, which is a prime wherever one divides by a non-unit.
    pub fn modulo(modulus: &Integer) -> Self {
        let inner = (Limbs::new(modulus).map(Inner::Two))
            .or_else(|| Limbs::new(modulus).map(Inner::Four))
            .or_else(|| Limbs::new(modulus).map(Inner::Six));
        Self(Arc::new(inner.unwrap_or_else(|| Inner::Big(Big(modulus.clone())))))
    }

    /// GF(p)\[t\]/(m) for a monic m of positive degree, given from its constant coefficient up.
    pub fn extension(prime: &Integer, modulus: &[Integer]) -> Self {
        if *prime == 2.into()
            && let Some(field) = Binary::with_modulus(modulus)
        {
            return Self(Arc::new(Inner::Binary(field)));
        }
        let inner = match prime.to_u64() {
            Some(prime) => {
                let base = Word::new(prime);
                Inner::OverWord(PowerBasis::new(&base, Dense(&base).lowered(modulus)))
            }
            None => {
                let base = Self::modulo(prime);
                Inner::OverGeneral(PowerBasis::new(&base, Dense(&base).lowered(modulus)))
            }
        };
        Self(Arc::new(inner))
    }
}

#[inline]
fn wrap<F: Held>(field: &F, a: F::Elem) -> Element {
    if field.is_zero(&a) { Element::Zero } else { F::wrap(a) }
}

#[inline]
fn peel<'a, F: Held>(_field: &F, a: &'a Element) -> &'a F::Elem {
    F::peel(a)
}

#[inline(never)]
fn wrap_all<F: Held>(field: &F, all: Vec<F::Elem>) -> Vec<Element> {
    let mut wrapped = Vec::with_capacity(all.len());
    for a in all {
        wrapped.push(wrap(field, a));
    }
    wrapped
}

#[inline(never)]
fn peel_all<F: Held>(_field: &F, all: &[Element]) -> Vec<F::Elem> {
    all.iter().map(|a| F::peel(a).clone()).collect()
}

#[inline(never)]
fn add_dot<F: Held>(field: &F, sum: &mut Sum, a: &[Element], b: &[Element]) {
    let sum = field.peel_sum(sum);
    for (x, y) in a.iter().zip(b) {
        field.add_product(sum, F::peel(x), F::peel(y));
    }
}

impl Field for General {
    type Elem = Element;
    type Sum = Sum;

    #[inline]
    fn zero(&self) -> Element {
        Element::Zero
    }

    #[inline(never)]
    fn one(&self) -> Element {
        dispatch!(self, field => wrap(field, field.one()))
    }

    #[inline(never)]
    fn integer(&self, n: &Integer) -> Element {
        dispatch!(self, field => wrap(field, field.integer(n)))
    }

    #[inline]
    fn is_zero(&self, a: &Element) -> bool {
        matches!(a, Element::Zero)
    }

    #[inline(never)]
    fn add(&self, a: &Element, b: &Element) -> Element {
        dispatch!(self, field => wrap(field, field.add(peel(field, a), peel(field, b))))
    }

    #[inline(never)]
    fn sub(&self, a: &Element, b: &Element) -> Element {
        dispatch!(self, field => wrap(field, field.sub(peel(field, a), peel(field, b))))
    }

    fn neg(&self, a: &Element) -> Element {
        self.sub(&Element::Zero, a)
    }

    #[inline(never)]
    fn mul(&self, a: &Element, b: &Element) -> Element {
        dispatch!(self, field => wrap(field, field.mul(peel(field, a), peel(field, b))))
    }

    #[inline(never)]
    fn inverse(&self, a: &Element) -> Result<Element> {
        dispatch!(self, field => Ok(wrap(field, field.inverse(peel(field, a))?)))
    }

    #[inline(never)]
    fn random(&self, random: &mut Random) -> Element {
        dispatch!(self, field => wrap(field, field.random(random)))
    }

    #[inline]
    fn empty_sum(&self) -> Sum {
        Sum::Empty
    }

    #[inline]
    fn add_product(&self, sum: &mut Sum, a: &Element, b: &Element) {
        self.add_dot(sum, std::slice::from_ref(a), std::slice::from_ref(b));
    }

    #[inline(never)]
    fn add_dot(&self, sum: &mut Sum, a: &[Element], b: &[Element]) {
        dispatch!(self, field => add_dot(field, sum, a, b));
    }

    #[inline(never)]
    fn take(&self, sum: &mut Sum) -> Element {
        dispatch!(self, field => wrap(field, field.take(field.peel_sum(sum))))
    }

    fn cost(&self, a: &Element) -> u64 {
        dispatch!(self, field => field.cost(peel(field, a)))
    }
}

impl FiniteField for General {
    #[inline(never)]
    fn characteristic(&self) -> Integer {
        dispatch!(self, field => field.characteristic())
    }

    #[inline(never)]
    fn degree(&self) -> usize {
        dispatch!(self, field => field.degree())
    }

    #[inline(never)]
    fn assemble(&self, coordinates: &[Integer]) -> Element {
        dispatch!(self, field => wrap(field, field.assemble(coordinates)))
    }

    #[inline(never)]
    fn coordinates(&self, a: &Element) -> Vec<Integer> {
        dispatch!(self, field => field.coordinates(peel(field, a)))
    }
}

impl Products for General {
    #[inline(never)]
    fn fast_length(&self) -> usize {
        dispatch!(self, field => field.fast_length())
    }

    #[inline(never)]
    fn product(&self, a: &[Element], b: &[Element]) -> Vec<Element> {
        dispatch!(self, field => {
            wrap_all(field, field.product(&peel_all(field, a), &peel_all(field, b)))
        })
    }

    #[inline(never)]
    fn multiplier(&self, b: &[Element], size: usize) -> Multiplier<Element> {
        match &*self.0 {
            Inner::Two(field) => field.multiplier(&peel_all(field, b), size).cast(),
            Inner::Four(field) => field.multiplier(&peel_all(field, b), size).cast(),
            Inner::Six(field) => field.multiplier(&peel_all(field, b), size).cast(),
            _ => Multiplier::plain(b, size),
        }
    }

    #[inline(never)]
    fn cyclic_product(
        &self,
        a: &[Element],
        b: &Multiplier<Element>,
        length: usize,
    ) -> Vec<Element> {
        fn by_transforms<F: Held>(
            field: &F,
            a: &[Element],
            b: &Multiplier<Element>,
            length: usize,
        ) -> Vec<Element> {
            wrap_all(field, field.cyclic_product(&peel_all(field, a), &b.cast(), length))
        }

        match &*self.0 {
            Inner::Two(field) => by_transforms(field, a, b, length),
            Inner::Four(field) => by_transforms(field, a, b, length),
            Inner::Six(field) => by_transforms(field, a, b, length),
            _ => wrapped_product(self, a, b, length),
        }
    }
}

#[cfg(test)]
mod tests {
    use jas_core::internal::field_laws::check_finite_field;

    use super::*;
    use crate::fields::irreducible;
    use crate::univariate::check_products;

    fn check(field: &General) {
        check_finite_field(field);
        check_products(field, &field.integer(&(-1).into()));
    }

    fn mersenne(exponent: u64) -> Integer {
        (&Integer::ONE << exponent) - Integer::ONE
    }

    #[test]
    fn each_prime_field_keeps_the_laws() {
        let p25519 = mersenne(255) - Integer::from(18);
        let p383 = mersenne(383) - Integer::from(30);
        for prime in [2.into(), 3.into(), mersenne(127), p25519, p383, mersenne(521)] {
            check(&General::modulo(&prime));
        }
    }

    #[test]
    fn each_extension_keeps_the_laws() -> Result<()> {
        for (prime, degree) in [(2.into(), 8), (2.into(), 64), (7.into(), 3), (mersenne(89), 2)] {
            let base = General::modulo(&prime);
            check(&General::extension(&prime, &Dense(&base).lifted(&irreducible(&base, degree)?)));
        }
        Ok(())
    }
}
