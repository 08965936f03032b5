//! Rational functions without their coefficients, which all their images share.

use hashbrown::HashMap;
use jas_core::internal::sharing::put;
use jas_core::internal::{Field, foreign_value};
use jas_core::{Coordinates, Result, RingFactory};

use super::{MOST_POINTS, too_high};
use crate::univariate::{Dense, Poly, Products};
use crate::{DynRing, DynValue, PolyRing};

/// Distinct denominators. Each is its *factor*, times its parent if it has one.
#[derive(Clone, Debug, Default)]
pub(super) struct Denominators {
    /// A parent comes before its children.
    pub(super) parents: Vec<Option<usize>>,
    /// That of each function.
    pub(super) of: Vec<usize>,
}

impl Denominators {
    pub(super) fn len(&self) -> usize {
        self.parents.len()
    }
}

/// The *parts* of the functions are the factors, and then the numerators.
#[derive(Clone, Debug, Default)]
pub(super) struct Form {
    pub(super) parameters: usize,
    pub(super) denominators: Denominators,
    /// For each part, the exponents of one term after another.
    pub(super) supports: Vec<Vec<u32>>,
}

/// The terms of a polynomial.
fn terms(polynomial: &Coordinates, parameters: usize) -> Result<(Vec<u32>, Vec<Coordinates>)> {
    let Coordinates::Terms(terms) = polynomial else {
        return Ok((vec![0; parameters], vec![polynomial.clone()]));
    };

    let mut support = Vec::new();
    for (exponents, _) in terms {
        if exponents.len() != parameters {
            return Err(foreign_value());
        }
        if exponents.iter().any(|&exponent| exponent >= MOST_POINTS as u64) {
            return Err(too_high());
        }
        support.extend(exponents.iter().map(|&exponent| exponent as u32));
    }
    Ok((support, terms.iter().map(|term| term.1.clone()).collect()))
}

impl Form {
    /// The form of some functions, and the coefficients of each part.
    pub(super) fn of(
        domain: &PolyRing<DynRing>,
        functions: &[Coordinates],
    ) -> Result<(Self, Vec<Vec<DynValue>>)> {
        let parameters = domain.variable_count();
        let one = Coordinates::from(1);
        let mut parts = Vec::new();
        let mut numerators = Vec::new();
        let mut numbers = HashMap::new();
        let mut of = Vec::new();

        for function in functions {
            let (numerator, denominator) = match function {
                Coordinates::Fraction { parts, .. } => (&parts[0], &parts[1]),
                _ => (function, &one),
            };
            numerators.push(numerator);
            of.push(*numbers.entry(denominator).or_insert_with(|| {
                parts.push(denominator);
                parts.len() - 1
            }));
        }
        let denominators = Denominators { parents: vec![None; parts.len()], of };
        parts.append(&mut numerators);

        let mut supports = Vec::new();
        let mut coefficients = Vec::new();
        for part in parts {
            let (support, list) = terms(part, parameters)?;
            supports.push(support);
            coefficients.push(
                list.iter().map(|c| c.value_in(domain.coefficients())).collect::<Result<_>>()?,
            );
        }
        Ok((Self { parameters, denominators, supports }, coefficients))
    }

    /// The functions with these coefficients, which must be in lowest terms.
    pub(super) fn functions(
        &self,
        domain: &PolyRing<DynRing>,
        coefficients: Vec<Vec<DynValue>>,
    ) -> Result<Vec<Coordinates>> {
        let mut parts = self.supports.iter().zip(coefficients).map(|(support, list)| {
            let mut terms = Vec::with_capacity(list.len());
            for (exponents, c) in support.chunks(self.parameters).zip(list) {
                let exponents = exponents.iter().map(|&exponent| exponent.into()).collect();
                terms.push((exponents, Coordinates::of(domain.coefficients(), &c)?));
            }
            Ok(Coordinates::Terms(terms))
        });

        let mut products = Vec::new();
        for (parent, factor) in self.denominators.parents.iter().zip(parts.by_ref()) {
            let factor: Coordinates = factor?;
            let factor = factor.value_in(domain)?;
            products
                .push(parent.map_or(Ok(factor.clone()), |at| domain.mul(&factor, &products[at]))?);
        }
        let denominators: Vec<Coordinates> = products
            .iter()
            .map(|product| Coordinates::of(domain, product))
            .collect::<Result<_>>()?;

        let fraction = |(numerator, &at): (Result<Coordinates>, &usize)| {
            let parts = [numerator?, denominators[at].clone()].into();
            Ok(Coordinates::Fraction { parts, is_reduced: true })
        };
        parts.zip(&self.denominators.of).map(fraction).collect()
    }

    pub(super) fn describe(&self, out: &mut Vec<u8>) {
        put(&(&self.denominators.parents, &self.denominators.of, &self.supports), out);
    }

    /// The greatest exponent of each parameter.
    pub(super) fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.parameters];
        for exponents in self.supports.iter().flat_map(|support| support.chunks(self.parameters)) {
            degrees.iter_mut().zip(exponents).for_each(|(most, &own)| *most = own.max(*most));
        }
        degrees
    }
}

/// The powers of the coordinates of a point.
pub(super) struct Powers<'a, F: Products> {
    field: &'a F,
    tables: Vec<Poly<F>>,
}

impl<'a, F: Products> Powers<'a, F> {
    pub(super) fn new(field: &'a F, point: &[F::Elem], degrees: &[u32]) -> Self {
        let table = |(x, &degree)| Dense(field).powers(x, degree as usize + 1);
        Self { field, tables: point.iter().zip(degrees).map(table).collect() }
    }

    pub(super) fn monomial(&self, exponents: &[u32]) -> F::Elem {
        let mut product: Option<F::Elem> = None;
        for (table, &exponent) in self.tables.iter().zip(exponents).filter(|pair| *pair.1 > 0) {
            let power = &table[exponent as usize];
            product = Some(product.map_or_else(|| power.clone(), |x| self.field.mul(&x, power)));
        }
        product.unwrap_or_else(|| self.field.one())
    }

    fn polynomial(&self, support: &[u32], coefficients: &[F::Elem]) -> F::Elem {
        let mut sum = self.field.empty_sum();
        for (exponents, c) in support.chunks(self.tables.len()).zip(coefficients) {
            self.field.add_product(&mut sum, c, &self.monomial(exponents));
        }
        self.field.take(&mut sum)
    }
}

/// Functions over a finite field.
pub(super) struct Functions<'a, F: Products> {
    field: &'a F,
    form: &'a Form,
    coefficients: &'a [Poly<F>],
    degrees: Vec<u32>,
}

impl<'a, F: Products> Functions<'a, F> {
    pub(super) fn new(field: &'a F, form: &'a Form, coefficients: &'a [Poly<F>]) -> Self {
        debug_assert_eq!(form.supports.len(), coefficients.len());
        Self { field, form, coefficients, degrees: form.degrees() }
    }

    pub(super) fn parameters(&self) -> usize {
        self.form.parameters
    }

    /// Their values, unless the point is a pole.
    #[inline(never)]
    pub(super) fn at(&self, point: &[F::Elem]) -> Result<Option<Poly<F>>> {
        let field = self.field;
        let powers = Powers::new(field, point, &self.degrees);
        let mut parts = (self.form.supports.iter().zip(self.coefficients))
            .map(|(support, coefficients)| powers.polynomial(support, coefficients));

        let mut denominators: Poly<F> = Vec::new();
        for (parent, factor) in self.form.denominators.parents.iter().zip(parts.by_ref()) {
            denominators
                .push(parent.map_or(factor.clone(), |at| field.mul(&factor, &denominators[at])));
        }
        if denominators.iter().any(|value| field.is_zero(value)) {
            return Ok(None);
        }
        if denominators == [field.one()] {
            return Ok(Some(parts.collect()));
        }

        let inverses = field.inverses(&denominators)?;
        let value = |(numerator, &at): (F::Elem, &usize)| field.mul(&numerator, &inverses[at]);
        Ok(Some(parts.zip(&self.form.denominators.of).map(value).collect()))
    }
}

/// Scales the parts so that the last term of each factor has the coefficient 1, as all images must
/// agree on that. Says whether it could.
pub(super) fn normalise<F: Products>(
    field: &F,
    denominators: &Denominators,
    coefficients: &mut [Poly<F>],
) -> Result<bool> {
    let (factors, numerators) = coefficients.split_at_mut(denominators.len());
    let mut scales: Poly<F> = Vec::new();
    for (factor, parent) in factors.iter_mut().zip(&denominators.parents) {
        let Some(last) = factor.last().filter(|last| !field.is_zero(last)) else {
            return Ok(false);
        };
        let scale = field.inverse(last)?;
        Field::scale(field, factor, &scale);
        scales.push(parent.map_or(scale.clone(), |at| field.mul(&scale, &scales[at])));
    }

    for (numerator, &at) in numerators.iter_mut().zip(&denominators.of) {
        field.scale(numerator, &scales[at]);
    }
    Ok(true)
}
