//! A field with a root of a polynomial adjoined: algebraic numbers and finite fields.

use std::fmt;
use std::sync::{Arc, OnceLock};

use jas_core::internal::principal::Quotient;
use jas_core::internal::text::abbreviate;
use jas_core::internal::{is_presented, rational_content};
use jas_core::{
    Coordinates, Element, Error, ErrorKind, Euclidean, Integer, Presentation, Presented, Random,
    Rational, Result, RingElem, RingFactory, context,
};

use super::accelerator::Accelerator;
use super::polynomials::base_presentation;
use crate::print::{TermWriter, write_monomial};
use crate::{PolyRing, Polynomial, Terms};

/// The ring K\[s\]/(f) over a field K: a field again where f is irreducible.
///
/// K may be an extension itself, so towers have any height.
///
/// ```
/// use jas_core::{QQ, RingFactory};
/// use jas_poly::Extension;
///
/// let field = Extension::adjoin(QQ, "s", "s^2 - 2")?;
/// assert_eq!(field.parse("1/(s + 1)")?.to_string(), "s - 1");
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Extension<R: RingFactory>(Arc<Parts<R>>);

struct Parts<R: RingFactory> {
    cover: PolyRing<R>,
    /// Monic.
    modulus: Terms<R::Value>,
    degree: usize,
    /// s^degree in lower powers of s, without the zero terms.
    rewriting: Vec<(usize, R::Value)>,
    is_field: bool,
    /// Built at the first product, since many extensions only carry values.
    accelerator: OnceLock<Option<Accelerator>>,
}

impl<R: RingFactory> PartialEq for Parts<R> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || self.cover == other.cover
                && self.modulus == other.modulus
                && self.is_field == other.is_field
    }
}

/// The coefficients of 1, s, s², ..., with no zero at the end.
type Value<R> = Vec<<R as RingFactory>::Value>;

impl<R: RingFactory> Extension<R> {
    /// The residue ring of a polynomial in one variable over a field, irreducible or not.
    ///
    /// Over a field where jas cannot factor, the modulus is taken to be irreducible. If it is
    /// not, inverting a zero divisor is an error that [carries a factor](Error::factor).
    pub fn new(modulus: &Polynomial<R>) -> Result<Self> {
        let field = Self::assume(modulus.ring(), modulus.value(), true)?;
        match field.proper_factor()? {
            Some(_) => Self::assume(modulus.ring(), modulus.value(), false),
            None => Ok(field),
        }
    }

    /// As [`new`](Self::new), but a reducible modulus is an error that
    /// [carries a factor](Error::factor).
    pub fn field(modulus: &Polynomial<R>) -> Result<Self> {
        let field = Self::assume(modulus.ring(), modulus.value(), true)?;
        let Some(factor) = field.proper_factor()? else { return Ok(field) };
        let shown = abbreviate(&factor.to_string());
        let message = format!("{field} is no field: its modulus has the factor {shown}");
        Err(Error::undefined(message).with_factor(factor))
    }

    /// The [field](Self::field) that adjoins a root `name` of an irreducible polynomial in it.
    pub fn adjoin(base: R, name: &str, modulus: &str) -> Result<Self> {
        Self::field(&PolyRing::new(base, [name])?.parse(modulus)?)
    }

    /// The residue ring modulo these relations, if they are one modulus.
    pub(crate) fn from_relations(
        ring: &PolyRing<R>,
        relations: &[Terms<R::Value>],
    ) -> Result<Option<Self>> {
        let [modulus] = relations else { return Ok(None) };
        Self::is_modulus(ring, modulus)
            .then(|| Self::new(&ring.element(modulus.clone())))
            .transpose()
    }

    fn is_modulus(ring: &PolyRing<R>, modulus: &Terms<R::Value>) -> bool {
        ring.variable_count() == 1 && ring.coefficients().is_field() && !ring.is_constant(modulus)
    }

    /// The residue ring, for a caller who knows whether the modulus is irreducible.
    pub(crate) fn assume(
        ring: &PolyRing<R>,
        modulus: &Terms<R::Value>,
        is_field: bool,
    ) -> Result<Self> {
        let base = ring.coefficients();
        if !Self::is_modulus(ring, modulus) {
            let modulus = abbreviate(&ring.text(modulus));
            return Err(Error::input(format!(
                "an extension needs a modulus of positive degree in one variable over a field, \
                 not {modulus} in {ring}"
            )));
        }

        let cover = PolyRing::new(base.clone(), ring.variable_names())?;
        let modulus = cover.element(cover.reorder(ring, modulus)?).monic()?.into_value();
        let degree = cover.exponents(&modulus, 0)[0];
        context::reserve(8.0 * degree as f64 * size_of::<R::Value>() as f64, "this extension")?;
        let tail = cover.unpack(&modulus).skip(1);
        let rewriting = tail.map(|(power, c)| (power[0] as usize, base.neg(c))).collect();

        let degree = degree as usize;
        let accelerator = OnceLock::new();
        Ok(Self(Arc::new(Parts { cover, modulus, degree, rewriting, is_field, accelerator })))
    }

    fn proper_factor(&self) -> Result<Option<Polynomial<R>>> {
        let factors = match self.modulus().factor() {
            Err(error) if error.kind() == ErrorKind::Unable => return Ok(None),
            factorization => factorization?.into_factors(),
        };
        let first = factors.first().map(|(factor, _)| factor.monic()).transpose()?;
        Ok(first.filter(|factor| *factor.value() != self.0.modulus))
    }

    /// The field that is extended.
    pub fn base(&self) -> &R {
        self.0.cover.coefficients()
    }

    /// The monic modulus.
    pub fn modulus(&self) -> Polynomial<R> {
        self.0.cover.element(self.0.modulus.clone())
    }

    /// The coefficients of the modulus, from the constant one up.
    pub(crate) fn dense_modulus(&self) -> Value<R> {
        let mut dense = vec![self.base().zero_value(); self.degree()];
        for (power, c) in &self.0.rewriting {
            dense[*power] = self.base().neg(c);
        }
        dense.push(self.base().one_value());
        dense
    }

    /// The dimension over the base.
    pub fn degree(&self) -> usize {
        self.0.degree
    }

    /// The root that was adjoined.
    pub fn generator(&self) -> Element<Self> {
        self.element(self.root())
    }

    /// The class of a polynomial from the ring of [the modulus](Self::modulus).
    pub fn class_of(&self, polynomial: &Polynomial<R>) -> Result<Element<Self>> {
        Ok(self.element(self.project(polynomial.value_in(&self.0.cover)?)?))
    }

    /// The polynomial of least degree in a class.
    pub fn representative(&self, element: &Element<Self>) -> Result<Polynomial<R>> {
        Ok(self.0.cover.element(self.lift(element.value_in(self)?)))
    }

    /// The ring of the modulus.
    pub(crate) fn cover(&self) -> &PolyRing<R> {
        &self.0.cover
    }

    /// A value, which lists the coefficients of 1, s, s², ..., as a polynomial of the cover.
    pub(crate) fn lift(&self, a: &[R::Value]) -> Terms<R::Value> {
        let terms = a.iter().enumerate().rev().map(|(power, c)| ([power as u64], c.clone()));
        // Distinct powers need no arithmetic, and each fits the widest layout.
        self.0.cover.collect(terms).unwrap_or_else(|_| self.0.cover.zero_value())
    }

    /// The class of a polynomial of the cover.
    pub(crate) fn project(&self, polynomial: &Terms<R::Value>) -> Result<Value<R>> {
        let mut low = Vec::new();
        let mut high = Vec::new();
        for (power, c) in self.0.cover.unpack(polynomial).rev() {
            if power[0] < 2 * self.0.degree as u64 {
                low.resize(power[0] as usize, self.base().zero_value());
                low.push(c.clone());
            } else {
                let term = self.mul(&self.pow(&self.root(), power[0])?, &vec![c.clone()])?;
                high = self.add(&high, &term)?;
            }
        }
        self.add(&self.reduce(low)?, &high)
    }

    /// The value of an element of the base.
    pub(crate) fn constant_value(&self, c: R::Value) -> Value<R> {
        self.trim(vec![c])
    }

    fn root(&self) -> Value<R> {
        match self.0.degree {
            1 => self.0.rewriting.iter().map(|(_, c)| c.clone()).collect(),
            _ => vec![self.base().zero_value(), self.base().one_value()],
        }
    }

    fn trim(&self, mut a: Value<R>) -> Value<R> {
        a.truncate(a.iter().rposition(|c| !self.base().is_zero(c)).map_or(0, |last| last + 1));
        a
    }

    fn reduce(&self, mut a: Value<R>) -> Result<Value<R>> {
        while a.len() > self.0.degree
            && let Some(top) = a.pop()
        {
            self.check_if_large()?;
            if !self.base().is_zero(&top) {
                let shift = a.len() - self.0.degree;
                for (power, c) in &self.0.rewriting {
                    self.base().add_product(&mut a[shift + power], &top, c)?;
                }
            }
        }
        Ok(self.trim(a))
    }

    /// Adds a · b to `sum`, and says so, where the [`Accelerator`] does it.
    fn accelerated(&self, sum: &mut Value<R>, a: &Value<R>, b: &Value<R>) -> Result<bool> {
        let Some(accelerator) = self.accelerator() else { return Ok(false) };
        self.check_if_large()?;
        Ok(accelerator.add_product(self.base(), sum, a, b))
    }

    fn accelerator(&self) -> Option<&Accelerator> {
        let build =
            || self.0.is_field.then(|| Accelerator::new(self.base(), &self.dense_modulus()))?;
        self.0.accelerator.get_or_init(build).as_ref()
    }

    #[inline(never)]
    fn schoolbook_product(&self, a: &Value<R>, b: &Value<R>) -> Result<Value<R>> {
        let base = self.base();
        let mut product = vec![base.zero_value(); (a.len() + b.len()).saturating_sub(1)];
        for (shift, a) in a.iter().enumerate().filter(|(_, a)| !base.is_zero(a)) {
            self.check_if_large()?;
            for (sum, b) in product[shift..].iter_mut().zip(b) {
                base.add_product(sum, a, b)?;
            }
        }
        self.reduce(product)
    }

    fn check_if_large(&self) -> Result<()> {
        if self.0.degree > 32 { context::check() } else { Ok(()) }
    }

    fn quotient(&self) -> Quotient<'_, PolyRing<R>> {
        Quotient { domain: &self.0.cover, modulus: &self.0.modulus }
    }
}

impl<R: RingFactory> RingFactory for Extension<R> {
    type Value = Value<R>;
    type Elem = Element<Self>;

    fn zero_value(&self) -> Value<R> {
        Vec::new()
    }

    fn integer_value(&self, n: &Integer) -> Value<R> {
        self.constant_value(self.base().integer_value(n))
    }

    fn rational_value(&self, q: &Rational) -> Result<Value<R>> {
        Ok(self.constant_value(self.base().rational_value(q)?))
    }

    fn add(&self, a: &Value<R>, b: &Value<R>) -> Result<Value<R>> {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let mut sum = Vec::with_capacity(long.len());
        for (a, b) in long.iter().zip(short) {
            sum.push(self.base().add(a, b)?);
        }
        sum.extend_from_slice(&long[short.len()..]);
        Ok(self.trim(sum))
    }

    fn neg(&self, a: &Value<R>) -> Value<R> {
        a.iter().map(|c| self.base().neg(c)).collect()
    }

    fn mul(&self, a: &Value<R>, b: &Value<R>) -> Result<Value<R>> {
        let mut product = Vec::new();
        if self.accelerated(&mut product, a, b)? {
            Ok(product)
        } else {
            self.schoolbook_product(a, b)
        }
    }

    fn add_product(&self, sum: &mut Value<R>, a: &Value<R>, b: &Value<R>) -> Result<()> {
        if !self.accelerated(sum, a, b)? {
            *sum = self.add(sum, &self.schoolbook_product(a, b)?)?;
        }
        Ok(())
    }

    fn is_zero(&self, a: &Value<R>) -> bool {
        a.is_empty()
    }

    fn is_one(&self, a: &Value<R>) -> bool {
        matches!(&a[..], [c] if self.base().is_one(c))
    }

    fn inverse(&self, a: &Value<R>) -> Result<Value<R>> {
        if let [c] = &a[..] {
            return Ok(vec![self.base().inverse(c)?]);
        }
        match self.accelerator().and_then(|own| own.inverse(self.base(), a)) {
            Some(inverse) => Ok(inverse),
            None => self.project(&self.quotient().inverse(&self.lift(a), self)?),
        }
    }

    fn checked_divide(&self, a: &Value<R>, b: &Value<R>) -> Result<Option<Value<R>>> {
        if self.0.is_field || b.is_empty() {
            return self.mul(a, &self.inverse(b)?).map(Some);
        }
        let (quotient, remainder) = self.div_rem(a, b)?;
        Ok(remainder.is_empty().then_some(quotient))
    }

    fn normalizing_unit(&self, a: &Value<R>) -> Result<Value<R>> {
        if self.0.is_field && !a.is_empty() {
            return self.inverse(a);
        }
        self.project(&self.quotient().normalizing_unit(&self.lift(a))?)
    }

    fn characteristic(&self) -> Integer {
        self.base().characteristic()
    }

    fn is_field(&self) -> bool {
        self.0.is_field
    }

    fn to_rational(&self, a: &Value<R>) -> Option<Rational> {
        match &a[..] {
            [] => Some(Rational::ZERO),
            [c] => self.base().to_rational(c),
            _ => None,
        }
    }

    fn as_euclidean(&self) -> Option<&dyn Euclidean<Value<R>>> {
        (!self.0.is_field).then_some(self)
    }

    fn as_presented(&self) -> Option<&dyn Presented<Value<R>>> {
        is_presented(self.base()).then_some(self)
    }

    fn bits(&self, a: &Value<R>) -> u64 {
        a.iter().map(|c| self.base().bits(c)).sum()
    }

    fn named_value(&self, name: &str) -> Option<Value<R>> {
        match self.0.cover.find_variable(name) {
            Some(_) => Some(self.root()),
            None => self.base().named_value(name).map(|c| self.constant_value(c)),
        }
    }

    fn names(&self) -> Vec<String> {
        self.0.cover.names()
    }

    fn random_value(&self, bits: u64, random: &mut Random) -> Value<R> {
        self.trim((0..self.0.degree).map(|_| self.base().random_value(bits, random)).collect())
    }

    fn write(&self, a: &Value<R>, out: &mut String) {
        let base = self.base();
        if let [c] = &a[..] {
            return base.write(c, out);
        }

        let mut writer = TermWriter::new(out);
        for (power, c) in a.iter().enumerate().rev().filter(|(_, c)| !base.is_zero(c)) {
            writer.term(
                |out| if base.is_one(c) { out.push('1') } else { base.write(c, out) },
                |out| write_monomial(self.0.cover.variable_names(), &[power as u64], out),
            );
        }
        writer.finish();
    }
}

impl<R: RingFactory> Euclidean<Value<R>> for Extension<R> {
    fn div_rem(&self, a: &Value<R>, b: &Value<R>) -> Result<(Value<R>, Value<R>)> {
        let (quotient, remainder) = self.quotient().div_rem(&self.lift(a), &self.lift(b))?;
        Ok((self.project(&quotient)?, self.project(&remainder)?))
    }

    fn extended_gcd(&self, a: &Value<R>, b: &Value<R>) -> Result<(Value<R>, Value<R>, Value<R>)> {
        let (g, s, t) = self.quotient().extended_gcd(&self.lift(a), &self.lift(b))?;
        Ok((self.project(&g)?, self.project(&s)?, self.project(&t)?))
    }

    fn annihilator(&self, a: &Value<R>) -> Result<Option<Value<R>>> {
        self.quotient().annihilator(&self.lift(a))?.map(|killer| self.project(&killer)).transpose()
    }
}

/// It holds only where [`RingFactory::as_presented`] gives it.
impl<R: RingFactory> Presented<Value<R>> for Extension<R> {
    fn presentation(&self) -> Presentation {
        Presentation::Extension {
            base: base_presentation(self.base()),
            name: self.0.cover.variable_names()[0].clone(),
            modulus: self.0.cover.coordinates(&self.0.modulus).unwrap_or(0.into()),
            is_field: self.0.is_field,
        }
    }

    fn coordinates(&self, value: &Value<R>) -> Result<Coordinates> {
        let mut terms = Vec::with_capacity(value.len());
        for (power, c) in value.iter().enumerate().rev() {
            if !self.base().is_zero(c) {
                terms.push((vec![power as u64], Coordinates::of(self.base(), c)?));
            }
        }
        Ok(Coordinates::Terms(terms))
    }

    fn value(&self, coordinates: &Coordinates) -> Result<Value<R>> {
        let degree = self.0.degree as u64;
        let is_reduced = |term: &(Vec<u64>, _)| matches!(term.0[..], [power] if power < degree);
        let terms = match coordinates {
            Coordinates::Terms(terms) if terms.iter().all(is_reduced) => terms,
            _ => return self.project(&self.0.cover.value(coordinates)?),
        };

        let mut value = Vec::new();
        for (exponents, c) in terms {
            let power = exponents[0] as usize;
            value.resize(value.len().max(power + 1), self.base().zero_value());
            value[power] = self.base().add(&value[power], &c.value_in(self.base())?)?;
        }
        Ok(self.trim(value))
    }

    fn rational_content(&self, value: &Value<R>) -> Rational {
        rational_content(self.base(), value)
    }
}

impl<R: RingFactory> Eq for Extension<R> {}

impl<R: RingFactory> fmt::Display for Extension<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/({})", self.0.cover, self.0.cover.text(&self.0.modulus))
    }
}

jas_core::internal::debug_as_display!([R: RingFactory] Extension<R>);
