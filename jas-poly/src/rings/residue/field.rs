//! A field that is given by several relations, without an algorithm for Gröbner bases.
//!
//! Its relations are a basis already, so division gives the normal forms. For all else it is the
//! simple extension by a primitive element, which linear algebra finds.

use std::sync::{Arc, OnceLock};

use hashbrown::HashMap;
use jas_core::internal::{DenseEchelon, Exact, Field};
use jas_core::{Error, Random, Result, RingFactory, context};

use super::{Reduction, ResidueRing, Value};
use crate::{Extension, PolyRing};

/// How many elements are tried as the generator. An inseparable field may have none.
const ATTEMPTS: u64 = 64;

/// K\[x₁, …, xₙ\]/I as K\[θ\]/(m).
pub(crate) struct SimpleForm<R: RingFactory> {
    pub(crate) field: Extension<R>,
    cover: PolyRing<R>,
    /// The normal forms of 1, θ, θ², …
    powers: Vec<Value<R>>,
    /// Each xᵢ in the extension.
    variables: Vec<Vec<R::Value>>,
}

impl<R: RingFactory> SimpleForm<R> {
    /// For a maximal ideal.
    #[inline(never)]
    fn new(cover: &PolyRing<R>, ideal: &dyn Reduction<R::Value>) -> Result<Self> {
        let columns = staircase(cover, ideal.relations())?;
        let mut random = Random::new(0);

        for attempt in 0..ATTEMPTS {
            // A linear form with small integers has the smallest minimal polynomial. In a small
            // characteristic there may be no such generator.
            let is_plain = attempt < ATTEMPTS / 4;
            let base = cover.coefficients();
            let mut element = cover.builder();
            for monomial in &columns.monomials {
                if !is_plain {
                    element.push(monomial, base.random_value(attempt / 8, &mut random))?;
                } else if monomial.iter().sum::<u64>() == 1 {
                    let factor = 1 + random.below(2 << attempt);
                    element.push(monomial, base.integer_value(&factor.into()))?;
                }
            }

            if let Some(form) = Self::generated_by(cover, ideal, &columns, &element.finish()?)? {
                return Ok(form);
            }
        }
        Err(Error::unable(format!("no primitive element was found for this quotient of {cover}")))
    }

    /// `None` where the powers of the element do not span the ring.
    fn generated_by(
        cover: &PolyRing<R>,
        ideal: &dyn Reduction<R::Value>,
        columns: &Staircase,
        element: &Value<R>,
    ) -> Result<Option<Self>> {
        let base = cover.coefficients();
        let degree = columns.monomials.len();

        // A row holds a normal form, and then which combination of the powers it is.
        let row_of = |f: &Value<R>| {
            let mut row = vec![base.zero_value(); 2 * degree];
            for (exponents, c) in cover.unpack(f) {
                row[columns.places[&exponents]] = c.clone();
            }
            row
        };

        Exact::with(base, |field| {
            let mut echelon = DenseEchelon::new(field, degree);
            let mut powers = Vec::new();
            let mut power = cover.one_value();
            for exponent in 0..degree {
                let mut row = row_of(&power);
                row[degree + exponent] = field.neg(&field.one());
                if echelon.insert(row)?.is_some() {
                    return Ok(None);
                }
                let next = ideal.normal_form(cover.mul(&power, element)?)?;
                powers.push(std::mem::replace(&mut power, next));
            }

            let line = PolyRing::new(base.clone(), cover.fresh_names("t", 1))?;
            let in_powers = |f: &Value<R>| {
                let mut row = row_of(f);
                echelon.reduce(&mut row);
                line.collect((0..).map(|exponent| [exponent]).zip(row.split_off(degree)))
            };

            let top = line.pow(&line.variable_value(0), degree as u64)?;
            let field = Extension::assume(&line, &line.sub(&top, &in_powers(&power)?)?, true)?;
            let mut variables = Vec::new();
            for index in 0..cover.variable_count() {
                let variable = ideal.normal_form(cover.variable_value(index))?;
                variables.push(field.project(&in_powers(&variable)?)?);
            }
            Ok(Some(Self { field, cover: cover.clone(), powers, variables }))
        })
    }

    /// A class as a value of the extension.
    pub(crate) fn lower(&self, class: &Value<R>) -> Result<Vec<R::Value>> {
        let constant = |c: &R::Value| Ok(self.field.constant_value(c.clone()));
        self.cover.image_of(class, &self.field, &self.variables, constant)
    }

    /// The way back.
    pub(crate) fn raise(&self, value: &[R::Value]) -> Result<Value<R>> {
        let terms = value.iter().zip(&self.powers).map(|(c, power)| self.cover.scale(c, power));
        self.cover.sum_values(terms)
    }
}

/// The monomials that no leading monomial divides.
struct Staircase {
    monomials: Vec<Vec<u64>>,
    places: HashMap<Vec<u64>, usize>,
}

fn staircase<R: RingFactory>(cover: &PolyRing<R>, relations: &[Value<R>]) -> Result<Staircase> {
    let leads: Vec<_> = relations.iter().map(|f| cover.exponents(f, 0)).collect();
    Staircase::under(&leads, cover.variable_count())
}

impl Staircase {
    fn under(leads: &[Vec<u64>], variables: usize) -> Result<Self> {
        let is_power_of = |lead: &[u64], v| (0..variables).all(|w| (lead[w] > 0) == (w == v));
        if !(0..variables).all(|v| leads.iter().any(|lead| is_power_of(lead, v))) {
            return Err(no_field());
        }

        let mut staircase = Self { monomials: Vec::new(), places: HashMap::new() };
        let mut pending = vec![vec![0; variables]];
        while let Some(monomial) = pending.pop() {
            if staircase.places.contains_key(&monomial)
                || leads.iter().any(|lead| cofactor(&monomial, lead).is_some())
            {
                continue;
            }
            let count = staircase.monomials.len();
            context::reserve(64.0 * (count as f64).powi(2), "a field of this degree")?;

            for variable in 0..variables {
                let mut next = monomial.clone();
                next[variable] += 1;
                pending.push(next);
            }
            staircase.places.insert(monomial.clone(), count);
            staircase.monomials.push(monomial);
        }
        if staircase.monomials.is_empty() { Err(no_field()) } else { Ok(staircase) }
    }
}

/// The quotient of two monomials, if it is one.
fn cofactor(monomial: &[u64], divisor: &[u64]) -> Option<Vec<u64>> {
    monomial.iter().zip(divisor).map(|(a, b)| a.checked_sub(*b)).collect()
}

fn no_field() -> Error {
    Error::input("these relations are not the reduced Gröbner basis of a maximal ideal")
}

/// The reduced basis of a maximal ideal.
struct Maximal<R: RingFactory> {
    cover: PolyRing<R>,
    relations: Vec<Value<R>>,
    simple: Arc<OnceLock<SimpleForm<R>>>,
}

impl<R: RingFactory> Maximal<R> {
    fn multiple(&self, monomial: Vec<u64>, c: R::Value, f: &Value<R>) -> Result<Value<R>> {
        self.cover.mul(&self.cover.collect([(monomial, c)])?, f)
    }

    /// Buchberger's criterion.
    #[cfg(feature = "serde")]
    fn is_basis(&self) -> Result<bool> {
        let cover = &self.cover;
        let raised = |f: &Value<R>, other: &Value<R>| {
            let leads = cover.exponents(other, 0).into_iter().zip(cover.exponents(f, 0));
            let factor = leads.map(|(a, b)| a.saturating_sub(b)).collect();
            self.multiple(factor, cover.coefficients().one_value(), f)
        };
        for (count, f) in self.relations.iter().enumerate() {
            for g in &self.relations[..count] {
                if !self.normal_form(cover.sub(&raised(f, g)?, &raised(g, f)?)?)?.is_empty() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

impl<R: RingFactory> Reduction<R::Value> for Maximal<R> {
    fn relations(&self) -> &[Value<R>] {
        &self.relations
    }

    fn normal_form(&self, mut a: Value<R>) -> Result<Value<R>> {
        let cover = &self.cover;
        let leads: Vec<_> = self.relations.iter().map(|f| cover.exponents(f, 0)).collect();

        // A step changes no term before the one that it cancels.
        let mut done = 0;
        while done < a.len() {
            let monomial = cover.exponents(&a, done);
            let mut divisors = leads.iter().zip(&self.relations);
            match divisors.find_map(|(lead, f)| Some((cofactor(&monomial, lead)?, f))) {
                Some((factor, f)) => {
                    context::check()?;
                    a = cover
                        .sub(&a, &self.multiple(factor, a.coefficients()[done].clone(), f)?)?;
                }
                None => done += 1,
            }
        }
        Ok(a)
    }

    fn quotient(&self, a: &Value<R>, b: &Value<R>) -> Result<Option<Value<R>>> {
        let form = simple_form(&self.simple, &self.cover, self)?;
        form.raise(&form.field.divide(&form.lower(a)?, &form.lower(b)?)?).map(Some)
    }

    fn is_prime(&self) -> bool {
        true
    }

    fn is_maximal(&self) -> bool {
        true
    }
}

fn simple_form<'a, R: RingFactory>(
    known: &'a OnceLock<SimpleForm<R>>,
    cover: &PolyRing<R>,
    ideal: &dyn Reduction<R::Value>,
) -> Result<&'a SimpleForm<R>> {
    if let Some(form) = known.get() {
        return Ok(form);
    }
    let form = SimpleForm::new(cover, ideal)?;
    Ok(known.get_or_init(|| form))
}

impl<R: RingFactory> ResidueRing<R> {
    /// The field modulo these relations, which are taken for the reduced basis of a maximal ideal.
    pub(crate) fn of_maximal(cover: &PolyRing<R>, relations: Vec<Value<R>>) -> Result<Self> {
        let base = cover.coefficients();
        let is_monic = |f: &Value<R>| f.coefficients().first().is_some_and(|c| base.is_one(c));
        if !(base.is_field()
            && cover.is_commutative()
            && cover.is_global()
            && relations.iter().all(is_monic))
        {
            return Err(no_field());
        }

        let simple = Arc::new(OnceLock::new());
        let ideal = Maximal { cover: cover.clone(), relations, simple: Arc::clone(&simple) };
        Ok(Self { simple, ..Self::assume(cover, Arc::new(ideal))? })
    }

    /// The same, after a proof.
    #[cfg(feature = "serde")]
    pub(crate) fn of_checked_maximal(
        cover: &PolyRing<R>,
        relations: Vec<Value<R>>,
    ) -> Result<Self> {
        let ring = Self::of_maximal(cover, relations.clone())?;
        let ideal = Maximal { cover: cover.clone(), relations, simple: Arc::default() };
        if ideal.is_basis()? && ring.simple_form()?.field.modulus().is_irreducible()? {
            return Ok(ring);
        }
        Err(no_field())
    }

    /// This field as a simple extension.
    pub(crate) fn simple_form(&self) -> Result<&SimpleForm<R>> {
        debug_assert!(self.is_field());
        simple_form(&self.simple, &self.cover, &*self.ideal)
    }
}
