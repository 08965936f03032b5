//! Gaussian numbers, quaternions and octonions, by the doubling of Cayley and Dickson:
//! (a, b)(c, d) = (ac - d̄b, da + bc̄).

mod gaussian;

use std::fmt;
use std::sync::Arc;

use jas_core::internal::text::abbreviate;
use jas_core::internal::{foreign_value, is_presented, rational_content};
use jas_core::{
    Coordinates, Element, Error, ErrorKind, Euclidean, Gcd, Integer, Presentation, Presented,
    Random, Rational, Result, RingElem, RingFactory,
};

use super::polynomials::base_presentation;
use crate::PolyRing;
use crate::print::TermWriter;

/// The Gaussian numbers, quaternions or octonions with coordinates in a commutative ring.
///
/// The Gaussian integers have gcds and division with remainder. Quaternions do not commute, and
/// octonions are not associative either.
///
/// ```
/// use jas_core::{QQ, RingFactory};
/// use jas_poly::Hypercomplex;
///
/// let quaternions = Hypercomplex::quaternions(QQ)?;
/// assert_eq!(quaternions.parse("i*j - j*i")?.to_string(), "2*k");
/// assert_eq!(quaternions.parse("1/(1 + i)")?.to_string(), "1/2 - 1/2*i");
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Hypercomplex<R> {
    base: R,
    units: Arc<[String]>,
    /// Whether only zero is known to have norm zero.
    is_anisotropic: bool,
}

/// The coordinate of 1, then that of each imaginary unit.
type Value<R> = Vec<<R as RingFactory>::Value>;

/// The word for each algebra in text, and the usual names of its imaginary units.
pub(super) const ALGEBRAS: [(&str, &[&str]); 3] = [
    ("Gaussian", &["i"]),
    ("Quaternions", &["i", "j", "k"]),
    ("Octonions", &["e1", "e2", "e3", "e4", "e5", "e6", "e7"]),
];

/// Whether e_i · e_j is the negative of e_(i xor j), in an algebra of this dimension.
fn is_negative(i: usize, j: usize, dimension: usize) -> bool {
    let half = dimension / 2;
    match (i < half, j < half) {
        _ if dimension == 1 => false,
        (true, true) => is_negative(i, j, half),
        (true, false) => is_negative(j - half, i, half),
        (false, true) => is_negative(i - half, j, half) ^ (j != 0),
        (false, false) => is_negative(j - half, i - half, half) ^ (j == half),
    }
}

/// Whether a sum of this many squares in a domain is known to vanish only if each does.
fn is_anisotropic(domain: &Presentation, squares: usize) -> bool {
    match domain {
        Presentation::Integers | Presentation::Rationals => true,
        Presentation::Modulo(prime) => squares == 2 && prime.residue(4) == 3,
        Presentation::Polynomials { base, .. } | Presentation::Fractions(base) => {
            is_anisotropic(base, squares)
        }
        _ => false,
    }
}

impl<R: RingFactory> Hypercomplex<R> {
    /// The numbers a + b·`i`, with i² = -1.
    pub fn gaussian(base: R) -> Result<Self> {
        Self::with_units(base, ALGEBRAS[0].1.iter().copied())
    }

    /// Hamilton's quaternions, with the units `i`, `j` and `k`.
    pub fn quaternions(base: R) -> Result<Self> {
        Self::with_units(base, ALGEBRAS[1].1.iter().copied())
    }

    /// The octonions, with the units `e1` to `e7`.
    pub fn octonions(base: R) -> Result<Self> {
        Self::with_units(base, ALGEBRAS[2].1.iter().copied())
    }

    /// The algebra with one, three or seven imaginary units of these names.
    pub fn with_units(base: R, units: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        let units: Arc<[String]> = PolyRing::new(base.clone(), units)?.variable_names().into();
        if !matches!(units.len(), 1 | 3 | 7) {
            let message = format!("expected 1, 3 or 7 imaginary units, found {}", units.len());
            return Err(Error::input(message));
        }
        if !base.is_commutative() || !base.is_associative() {
            return Err(Error::input(format!("coordinates must commute, unlike those of {base}")));
        }
        let is_anisotropic = base.is_domain()
            && Presentation::of(&base).is_some_and(|base| is_anisotropic(&base, units.len() + 1));
        Ok(Self { base, units, is_anisotropic })
    }

    /// The ring of the coordinates.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The names of the imaginary units.
    pub fn units(&self) -> &[String] {
        &self.units
    }

    /// The coordinate of 1, then that of each imaginary unit.
    pub fn coordinates(&self, element: &Element<Self>) -> Result<Vec<R::Elem>> {
        Ok(element.value_in(self)?.iter().map(|c| self.base.element(c.clone())).collect())
    }

    /// The element with the signs of the imaginary units changed.
    pub fn conjugate(&self, element: &Element<Self>) -> Result<Element<Self>> {
        Ok(self.element(self.conjugate_value(element.value_in(self)?)))
    }

    /// The sum of the squares of the coordinates.
    pub fn norm(&self, element: &Element<Self>) -> Result<R::Elem> {
        Ok(self.base.element(self.norm_value(element.value_in(self)?)?))
    }

    fn dimension(&self) -> usize {
        self.units.len() + 1
    }

    fn term(&self, index: usize, c: R::Value) -> Value<R> {
        let mut value = vec![self.base.zero_value(); self.dimension()];
        value[index] = c;
        value
    }

    fn conjugate_value(&self, a: &Value<R>) -> Value<R> {
        a.iter().take(1).cloned().chain(a.iter().skip(1).map(|c| self.base.neg(c))).collect()
    }

    fn norm_value(&self, a: &Value<R>) -> Result<R::Value> {
        let mut norm = self.base.zero_value();
        a.iter().try_for_each(|c| self.base.add_product(&mut norm, c, c))?;
        Ok(norm)
    }
}

impl<R: RingFactory> RingFactory for Hypercomplex<R> {
    type Value = Value<R>;
    type Elem = Element<Self>;

    fn integer_value(&self, n: &Integer) -> Value<R> {
        self.term(0, self.base.integer_value(n))
    }

    fn add(&self, a: &Value<R>, b: &Value<R>) -> Result<Value<R>> {
        a.iter().zip(b).map(|(a, b)| self.base.add(a, b)).collect()
    }

    fn neg(&self, a: &Value<R>) -> Value<R> {
        a.iter().map(|c| self.base.neg(c)).collect()
    }

    fn mul(&self, a: &Value<R>, b: &Value<R>) -> Result<Value<R>> {
        let mut product = self.zero_value();
        for (i, a) in a.iter().enumerate().filter(|(_, a)| !self.base.is_zero(a)) {
            let minus_a = self.base.neg(a);
            for (j, b) in b.iter().enumerate() {
                let signed = if is_negative(i, j, self.dimension()) { &minus_a } else { a };
                self.base.add_product(&mut product[i ^ j], signed, b)?;
            }
        }
        Ok(product)
    }

    fn is_zero(&self, a: &Value<R>) -> bool {
        a.iter().all(|c| self.base.is_zero(c))
    }

    fn inverse(&self, a: &Value<R>) -> Result<Value<R>> {
        match self.base.inverse(&self.norm_value(a)?) {
            Ok(scale) => self.conjugate_value(a).iter().map(|c| self.base.mul(c, &scale)).collect(),
            Err(error) if error.kind() == ErrorKind::Undefined && !self.is_zero(a) => {
                let a = abbreviate(&self.text(a));
                Err(Error::undefined(format!("{a} has no inverse in {self}")))
            }
            Err(error) => Err(error),
        }
    }

    fn checked_divide(&self, a: &Value<R>, b: &Value<R>) -> Result<Option<Value<R>>> {
        let norm = self.norm_value(b)?;
        if !self.base.is_domain() || self.base.is_zero(&norm) {
            return self.mul(a, &self.inverse(b)?).map(Some);
        }
        let product = self.mul(a, &self.conjugate_value(b))?;
        product.iter().map(|c| self.base.checked_divide(c, &norm)).collect()
    }

    fn normalizing_unit(&self, a: &Value<R>) -> Result<Value<R>> {
        if self.is_gaussian_integers() {
            return Ok(self.turn_to_first_quadrant(a));
        }
        if self.is_unit(a)? { self.inverse(a) } else { Ok(self.one_value()) }
    }

    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }

    fn is_field(&self) -> bool {
        self.dimension() == 2 && self.is_division_ring()
    }

    fn is_division_ring(&self) -> bool {
        self.is_anisotropic && self.base.is_field()
    }

    fn is_domain(&self) -> bool {
        self.is_anisotropic
    }

    fn is_commutative(&self) -> bool {
        self.dimension() == 2 || self.characteristic() == 2.into()
    }

    fn is_associative(&self) -> bool {
        self.dimension() <= 4 || self.is_commutative()
    }

    fn to_rational(&self, a: &Value<R>) -> Option<Rational> {
        self.base.to_rational(&a[0]).filter(|_| a[1..].iter().all(|c| self.base.is_zero(c)))
    }

    fn as_gcd(&self) -> Option<&dyn Gcd<Value<R>>> {
        self.is_gaussian_integers().then_some(self)
    }

    fn as_euclidean(&self) -> Option<&dyn Euclidean<Value<R>>> {
        self.is_gaussian_integers().then_some(self)
    }

    fn as_presented(&self) -> Option<&dyn Presented<Value<R>>> {
        is_presented(&self.base).then_some(self)
    }

    fn bits(&self, a: &Value<R>) -> u64 {
        a.iter().map(|c| self.base.bits(c)).sum()
    }

    fn named_value(&self, name: &str) -> Option<Value<R>> {
        match self.units.iter().position(|unit| unit == name) {
            Some(index) => Some(self.term(index + 1, self.base.one_value())),
            None => self.base.named_value(name).map(|c| self.term(0, c)),
        }
    }

    fn names(&self) -> Vec<String> {
        [&self.base.names(), self.units()].concat()
    }

    fn random_value(&self, bits: u64, random: &mut Random) -> Value<R> {
        (0..self.dimension()).map(|_| self.base.random_value(bits, random)).collect()
    }

    fn write(&self, a: &Value<R>, out: &mut String) {
        let mut writer = TermWriter::new(out);
        for (index, c) in a.iter().enumerate().filter(|(_, c)| !self.base.is_zero(c)) {
            let unit = index.checked_sub(1).map(|index| ["*", &self.units[index]]);
            writer
                .term(|out| self.base.write(c, out), |out| out.extend(unit.into_iter().flatten()));
        }
        writer.finish();
    }
}

/// It holds only where [`RingFactory::as_presented`] gives it.
/// A Gaussian field presents itself as the extension by a root of i² + 1.
impl<R: RingFactory> Presented<Value<R>> for Hypercomplex<R> {
    fn presentation(&self) -> Presentation {
        let base = base_presentation(&self.base);
        if self.is_field() {
            return base.extension(&self.units[0], [1, 0, 1]);
        }
        Presentation::Hypercomplex { base, names: self.units.to_vec() }
    }

    fn coordinates(&self, value: &Value<R>) -> Result<Coordinates> {
        let mut terms = Vec::new();
        for (index, c) in value.iter().enumerate() {
            let exponents = (1..self.dimension()).map(|unit| u64::from(unit == index)).collect();
            terms.push((exponents, Coordinates::of(&self.base, c)?));
        }
        Ok(Coordinates::Terms(terms))
    }

    fn value(&self, coordinates: &Coordinates) -> Result<Value<R>> {
        let Coordinates::Terms(terms) = coordinates else {
            return Ok(self.term(0, coordinates.value_in(&self.base)?));
        };

        let mut sum = self.zero_value();
        for (exponents, c) in terms {
            if exponents.len() != self.units.len() {
                return Err(foreign_value());
            }
            let mut term = self.term(0, c.value_in(&self.base)?);
            for (unit, &exponent) in (1..).zip(exponents).filter(|(_, e)| **e > 0) {
                let power = self.pow(&self.term(unit, self.base.one_value()), exponent)?;
                term = self.mul(&term, &power)?;
            }
            sum = self.add(&sum, &term)?;
        }
        Ok(sum)
    }

    fn rational_content(&self, value: &Value<R>) -> Rational {
        rational_content(&self.base, value)
    }
}

impl<R: RingFactory> fmt::Display for Hypercomplex<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (word, usual) = ALGEBRAS[self.dimension().ilog2() as usize - 1];
        match self.units() == usual {
            true => write!(f, "{word}({})", self.base),
            false => write!(f, "{word}({},{})", self.base, self.units.join(",")),
        }
    }
}

jas_core::internal::debug_as_display!([R: RingFactory] Hypercomplex<R>);
