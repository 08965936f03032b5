//! The rational univariate representation, and its proof.

use jas_core::{
    Context, Error, Integer, Kind, QQ, Rational, Rationals, Result, RingElem, RingFactory, context,
};
use jas_gb::internal::prelude::*;
use jas_gb::internal::{Parametrization, infinitely_many};
use jas_poly::{PolyRing, Polynomial, Terms};

use super::in_field::distinct_count;
use crate::Ideal;
use crate::submodule::{require_commutative, require_global};

/// The solutions of a system over the rationals, as the values of rational functions at the roots
/// of one polynomial. See [`Ideal::univariate_representation`].
#[derive(Clone, Debug)]
pub struct UnivariateRepresentation {
    form: Vec<Integer>,
    polynomial: Polynomial<Rationals>,
    factors: Vec<(Polynomial<Rationals>, u64)>,
    denominator: Polynomial<Rationals>,
    numerators: Vec<Polynomial<Rationals>>,
    proved: bool,
}

impl<R: RingFactory> Ideal<R> {
    /// The solutions as xᵢ = gᵢ(t) / f′(t), one for each complex root of a squarefree f in a
    /// variable of this name. The coefficients must be rational, and the solutions finitely many.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(QQ, ["x", "y"])?;
    /// let found = Ideal::parse(&ring, "x y = 1, y^2 = 2")?.univariate_representation("t")?;
    /// assert_eq!(found.polynomial().to_string(), "t^2 - 2");
    /// assert_eq!(format!("{:?} / {}", found.numerators(), found.denominator()), "[2, 4] / 2*t");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn univariate_representation(&self, name: &str) -> Result<UnivariateRepresentation> {
        let ring = self.ring();
        let job = "a rational univariate representation";
        require_commutative(ring, job)?;
        require_global(ring, job)?;
        let field = ring.coefficients();
        if field.kind() != Kind::Rationals {
            return Err(Error::unable(format!("{job} needs coefficients in QQ, not in {field}")));
        }
        let rational = ring.with_coefficients(QQ)?;
        let number = |c: &R::Value| {
            field.to_rational(c).ok_or_else(|| Error::unable("QQ must implement `to_rational`"))
        };
        let values = self.values().iter().map(|value| rational.map_values(value, number));
        let system = Ideal::from_values(&rational, values.collect::<Result<_>>()?);
        UnivariateRepresentation::of(&system, &PolyRing::new(QQ, [name])?)
    }
}

impl UnivariateRepresentation {
    fn of(system: &Ideal<Rationals>, line: &PolyRing<Rationals>) -> Result<Self> {
        if !context::certifying() {
            return Self::lifted(system, line);
        }
        let Some(colength) = system.colength()? else {
            return Err(infinitely_many(system.dimension()?.unwrap_or(0)));
        };
        let mut random = context::random();
        loop {
            let attempt = Context::current().certify(false).seed(random.word());
            let found = attempt.run(|| Self::lifted(system, line))?;
            // No multiplicity falls modulo a prime, so where their sum is right, each one is.
            let count = Integer::from(found.count());
            if Integer::from(found.count_with_multiplicities()) == colength
                && found.solves(system)?
                && (count == colength || count == distinct_count(system)?)
            {
                return Ok(Self { proved: true, ..found });
            }
        }
    }

    fn lifted(system: &Ideal<Rationals>, line: &PolyRing<Rationals>) -> Result<Self> {
        let found = Parametrization::new(system.ring(), system.values(), line)?;
        let product =
            found.factors.iter().try_fold(line.one_value(), |p, (f, _)| line.mul(&p, f))?;
        Ok(Self {
            form: found.form.into_iter().map(Integer::from).collect(),
            denominator: line.element(line.derivative_of(&product, 0)?),
            polynomial: line.element(product),
            factors: found.factors.into_iter().map(|(f, m)| (line.element(f), m)).collect(),
            numerators: found.numerators.into_iter().map(|g| line.element(g)).collect(),
            proved: false,
        })
    }

    /// Whether the roots give distinct solutions: the form gives t back, and the equations hold.
    fn solves(&self, system: &Ideal<Rationals>) -> Result<bool> {
        let ring = system.ring();
        let line = self.polynomial.ring();
        let divides = |value: &Terms<Rational>| {
            Ok::<_, Error>(line.checked_divide(value, self.polynomial.value())?.is_some())
        };
        let mut form = line.neg(&line.mul(&line.variable_value(0), self.denominator.value())?);
        for (c, g) in self.form.iter().zip(&self.numerators) {
            form = line.add(&form, &line.scale(&c.clone().into(), g.value())?)?;
        }
        if !divides(&form)? {
            return Ok(false);
        }
        for equation in system.values() {
            let degree = |exponents: &[u64]| exponents.iter().sum::<u64>();
            let top = ring.unpack(equation).map(|term| degree(&term.0)).max().unwrap_or(0);
            let mut sum = line.zero_value();
            for (exponents, c) in ring.unpack(equation) {
                let mut term = line.pow(self.denominator.value(), top - degree(&exponents))?;
                for (g, &e) in self.numerators.iter().zip(&exponents).filter(|(_, e)| **e > 0) {
                    term = line.mul(&term, &line.pow(g.value(), e)?)?;
                }
                sum = line.add(&sum, &line.scale(c, &term)?)?;
            }
            if !divides(&sum)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(super) fn count(&self) -> u64 {
        degree(&self.polynomial)
    }

    pub(super) fn count_with_multiplicities(&self) -> u64 {
        self.factors.iter().map(|(f, multiplicity)| degree(f) * multiplicity).sum()
    }

    /// The coefficients of t as a linear form in the variables. It tells the solutions apart.
    pub fn form(&self) -> &[Integer] {
        &self.form
    }

    /// The monic squarefree f. Its degree is the number of distinct solutions.
    pub fn polynomial(&self) -> &Polynomial<Rationals> {
        &self.polynomial
    }

    /// For each multiplicity that occurs, the monic factor of f whose solutions have it.
    pub fn factors(&self) -> &[(Polynomial<Rationals>, u64)] {
        &self.factors
    }

    /// The derivative f′.
    pub fn denominator(&self) -> &Polynomial<Rationals> {
        &self.denominator
    }

    /// The gᵢ, one for each variable, of lower degree than f.
    pub fn numerators(&self) -> &[Polynomial<Rationals>] {
        &self.numerators
    }

    /// Whether no step relied on chance. [`Context::certify`] makes sure of that.
    pub fn is_proved(&self) -> bool {
        self.proved
    }
}

fn degree(f: &Polynomial<Rationals>) -> u64 {
    f.ring().degree_of(f.value(), 0)
}
