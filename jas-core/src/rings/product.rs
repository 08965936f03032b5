//! Finite products of rings.

use std::fmt;
use std::sync::Arc;

use crate::presentation::{foreign_value, is_presented};
use crate::principal::euclidean;
use crate::text::{Dialect, Lexer, Parser, TokenKind, abbreviate};
use crate::{
    Coordinates, Element, Error, ErrorKind, Euclidean, Integer, Presentation, Presented, Random,
    Result, RingElem, RingFactory,
};

/// The product of some rings, with arithmetic in each component. Elements read `<1, 2/3>`.
///
/// A product of fields and Euclidean rings divides with remainder, so it has strong Gröbner
/// bases. For factors of different types take `DynRing`s.
///
/// ```
/// use jas_core::{PrimeField, Product, RingFactory};
///
/// let ring = Product::new([PrimeField::new(3)?, PrimeField::new(5)?])?;
/// assert_eq!(ring.parse("6 * <1, 2>")?.to_string(), "<0, 2>");
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Product<R>(Arc<[R]>);

type Tuple<R> = Vec<<R as RingFactory>::Value>;

impl<R: RingFactory> Product<R> {
    /// The product of two or more rings.
    pub fn new(factors: impl IntoIterator<Item = R>) -> Result<Self> {
        let factors: Arc<[R]> = factors.into_iter().collect();
        if factors.len() < 2 {
            return Err(Error::input("a product of rings needs at least two factors"));
        }
        Ok(Self(factors))
    }

    /// The factors.
    pub fn factors(&self) -> &[R] {
        &self.0
    }

    /// The element with one component from each factor.
    pub fn tuple(&self, components: &[R::Elem]) -> Result<Element<Self>> {
        if components.len() != self.0.len() {
            let given = components.len();
            let count = self.0.len();
            return Err(Error::input(format!("{self} has {count} components, not {given}")));
        }
        Ok(self.element(self.each(|ring, i| components[i].value_in(ring).cloned())?))
    }

    /// The components of an element.
    pub fn components(&self, element: &Element<Self>) -> Result<Vec<R::Elem>> {
        let value = element.value_in(self)?;
        self.each(|ring, i| Ok(ring.element(value[i].clone())))
    }

    fn each<'a, T, C: FromIterator<T>>(
        &'a self,
        mut map: impl FnMut(&'a R, usize) -> Result<T>,
    ) -> Result<C> {
        self.0.iter().enumerate().map(|(i, ring)| map(ring, i)).collect()
    }
}

impl<R: RingFactory> RingFactory for Product<R> {
    type Value = Tuple<R>;
    type Elem = Element<Self>;

    fn integer_value(&self, n: &Integer) -> Tuple<R> {
        self.0.iter().map(|ring| ring.integer_value(n)).collect()
    }

    fn add(&self, a: &Tuple<R>, b: &Tuple<R>) -> Result<Tuple<R>> {
        self.each(|ring, i| ring.add(&a[i], &b[i]))
    }

    fn neg(&self, a: &Tuple<R>) -> Tuple<R> {
        self.0.iter().zip(a).map(|(ring, a)| ring.neg(a)).collect()
    }

    fn mul(&self, a: &Tuple<R>, b: &Tuple<R>) -> Result<Tuple<R>> {
        self.each(|ring, i| ring.mul(&a[i], &b[i]))
    }

    fn pow(&self, a: &Tuple<R>, n: u64) -> Result<Tuple<R>> {
        self.each(|ring, i| ring.pow(&a[i], n))
    }

    fn is_zero(&self, a: &Tuple<R>) -> bool {
        self.0.iter().zip(a).all(|(ring, a)| ring.is_zero(a))
    }

    fn inverse(&self, a: &Tuple<R>) -> Result<Tuple<R>> {
        self.each(|ring, i| ring.inverse(&a[i])).map_err(|error| match error.kind() {
            ErrorKind::Undefined => {
                Error::undefined(format!("{} has no inverse in {self}", abbreviate(&self.text(a))))
            }
            _ => error,
        })
    }

    fn checked_divide(&self, a: &Tuple<R>, b: &Tuple<R>) -> Result<Option<Tuple<R>>> {
        if self.is_zero(b) {
            return Err(Error::division_by_zero());
        }
        self.each(|ring, i| match ring.is_zero(&b[i]) {
            true => Ok(ring.is_zero(&a[i]).then(|| ring.zero_value())),
            false => ring.checked_divide(&a[i], &b[i]),
        })
    }

    fn normalizing_unit(&self, a: &Tuple<R>) -> Result<Tuple<R>> {
        self.each(|ring, i| ring.normalizing_unit(&a[i]))
    }

    fn characteristic(&self) -> Integer {
        self.0.iter().fold(Integer::ONE, |all, ring| all.lcm(&ring.characteristic()))
    }

    fn is_field(&self) -> bool {
        false
    }

    fn is_commutative(&self) -> bool {
        self.0.iter().all(R::is_commutative)
    }

    fn is_associative(&self) -> bool {
        self.0.iter().all(R::is_associative)
    }

    fn as_euclidean(&self) -> Option<&dyn Euclidean<Tuple<R>>> {
        self.0.iter().all(|ring| ring.is_field() || ring.as_euclidean().is_some()).then_some(self)
    }

    fn as_presented(&self) -> Option<&dyn Presented<Tuple<R>>> {
        self.0.iter().all(is_presented).then_some(self)
    }

    fn bits(&self, a: &Tuple<R>) -> u64 {
        self.0.iter().zip(a).map(|(ring, a)| ring.bits(a)).sum()
    }

    fn random_value(&self, bits: u64, random: &mut Random) -> Tuple<R> {
        self.0.iter().map(|ring| ring.random_value(bits, random)).collect()
    }

    /// A tuple is one token, so it reaches this ring from inside any ring built over it.
    fn named_value(&self, name: &str) -> Option<Tuple<R>> {
        let mut lexer = Lexer::new(name.strip_prefix('<')?.strip_suffix('>')?);
        let tuple = self.each(|ring, i| {
            if i > 0 {
                lexer.expect(',')?;
            }
            let mut parser = Parser::new(ring, lexer.clone(), Dialect::Commas);
            let component = parser.expression();
            lexer = parser.lexer;
            component
        });
        tuple.ok().filter(|_| lexer.peek().kind == TokenKind::End)
    }

    fn write(&self, a: &Tuple<R>, out: &mut String) {
        for (i, (ring, a)) in self.0.iter().zip(a).enumerate() {
            out.push_str(if i == 0 { "<" } else { ", " });
            ring.write(a, out);
        }
        out.push('>');
    }
}

impl<R: RingFactory> Euclidean<Tuple<R>> for Product<R> {
    fn div_rem(&self, a: &Tuple<R>, b: &Tuple<R>) -> Result<(Tuple<R>, Tuple<R>)> {
        self.each(|ring, i| match (ring.is_zero(&b[i]), ring.is_field()) {
            (true, _) => Ok((ring.zero_value(), a[i].clone())),
            (false, true) => Ok((ring.divide(&a[i], &b[i])?, ring.zero_value())),
            (false, false) => euclidean(ring)?.div_rem(&a[i], &b[i]),
        })
    }

    fn extended_gcd(&self, a: &Tuple<R>, b: &Tuple<R>) -> Result<(Tuple<R>, Tuple<R>, Tuple<R>)> {
        self.each(|ring, i| {
            let a = &a[i];
            let b = &b[i];
            let zero = ring.zero_value();
            if !ring.is_field() {
                euclidean(ring)?.extended_gcd(a, b)
            } else if !ring.is_zero(a) {
                Ok((ring.one_value(), ring.inverse(a)?, zero))
            } else if !ring.is_zero(b) {
                Ok((ring.one_value(), zero, ring.inverse(b)?))
            } else {
                Ok((zero.clone(), ring.one_value(), zero))
            }
        })
    }

    fn annihilator(&self, a: &Tuple<R>) -> Result<Option<Tuple<R>>> {
        let killer = self.each(|ring, i| match (ring.is_zero(&a[i]), ring.is_field()) {
            (true, _) => Ok(ring.one_value()),
            (false, true) => Ok(ring.zero_value()),
            _ => Ok(euclidean(ring)?.annihilator(&a[i])?.unwrap_or_else(|| ring.zero_value())),
        })?;
        Ok((!self.is_zero(&killer)).then_some(killer))
    }
}

/// It holds only where [`RingFactory::as_presented`] gives it.
impl<R: RingFactory> Presented<Tuple<R>> for Product<R> {
    fn presentation(&self) -> Presentation {
        Presentation::Product(self.0.iter().filter_map(Presentation::of).collect())
    }

    fn coordinates(&self, value: &Tuple<R>) -> Result<Coordinates> {
        self.each(|ring, i| Coordinates::of(ring, &value[i])).map(Coordinates::Tuple)
    }

    fn value(&self, coordinates: &Coordinates) -> Result<Tuple<R>> {
        match coordinates {
            Coordinates::Tuple(components) if components.len() == self.0.len() => {
                self.each(|ring, i| components[i].value_in(ring))
            }
            Coordinates::Number(number) => self.rational_value(number),
            _ => Err(foreign_value()),
        }
    }
}

impl<R: RingFactory> fmt::Display for Product<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let factors: Vec<String> = self.0.iter().map(R::to_string).collect();
        write!(f, "Product({})", factors.join(","))
    }
}

crate::debug_as_display!([R: RingFactory] Product<R>);
