//! Solutions in terms of parameters and free variables: a triangular system for each irreducible
//! component, solved where an equation is linear or quadratic.

use std::fmt;

use jas_core::internal::text::is_compound;
use jas_core::internal::{pad, transfer};
use jas_core::{Error, Integer, Kind, Presentation, Rational, Result, RingElem, RingFactory};
use jas_gb::internal::prelude::*;
use jas_poly::internal::Relation;
use jas_poly::{DynRing, Order, PolyRing, Polynomial};

use super::constants::Fixed;
use super::problem::{Problem, parameters};
use super::{RealAlgebraic, radical, whole};
use crate::dynamic::{DynIdeal, Ring, Unfolded, all_moved, moved};
use crate::{Ideal, TriangularSystem};

type DynPolynomial = Polynomial<DynRing>;

/// The solutions on one irreducible component. See [`System::families`](crate::System::families).
///
/// Choose values for the [free variables](Self::free_variables), and solve the
/// [equations](Self::equations) in turn, each for its greatest variable. Where none of
/// [`nonzero`](Self::nonzero) vanishes, that gives solutions of the system: all but a set of lower
/// dimension. It displays with each equation solved, where that is linear or quadratic.
#[derive(Clone, Debug)]
pub struct Family<R: RingFactory> {
    equations: Vec<Polynomial<R>>,
    nonzero: Vec<Polynomial<R>>,
    description: Description,
}

/// The part of a family that has no coefficients.
#[derive(Clone, Debug)]
struct Description {
    free_variables: Vec<String>,
    count: Integer,
    constants: Vec<(String, RealAlgebraic)>,
    formulas: Vec<String>,
    /// The lines after the formulas.
    remarks: Vec<String>,
}

impl<R: RingFactory> Family<R> {
    /// The triangular system, by ascending greatest variable, in a ring under lex.
    pub fn equations(&self) -> &[Polynomial<R>] {
        &self.equations
    }

    /// Each equation as text, such as `x = (-b ± sqrt(b^2 - 4*a*c))/(2*a)`.
    pub fn formulas(&self) -> &[String] {
        &self.description.formulas
    }

    /// The variables that may take any value. Their number is the dimension.
    pub fn free_variables(&self) -> &[String] {
        &self.description.free_variables
    }

    /// The factors of the leading coefficients and of the inequations. None of them may vanish.
    pub fn nonzero(&self) -> &[Polynomial<R>] {
        &self.nonzero
    }

    /// The number of distinct solutions, for general values of the parameters and free variables.
    pub fn count(&self) -> &Integer {
        &self.description.count
    }

    /// Further variables of the equations' ring, which stand for the irrational numbers of the system.
    pub fn constants(&self) -> &[(String, RealAlgebraic)] {
        &self.description.constants
    }
}

impl Family<DynRing> {
    /// The same family over the caller's field.
    pub(super) fn raised<R: RingFactory>(self, field: &R) -> Result<Family<R>> {
        let raised = |all: &[DynPolynomial]| {
            let Some(source) = all.first().map(RingElem::ring) else { return Ok(Vec::new()) };
            let ring = source.with_coefficients(field.clone())?;
            let raise = |c: &_| transfer(source.coefficients(), field, c);
            all.iter()
                .map(|f| Ok(ring.element(ring.map_values(f.value(), raise)?)))
                .collect::<Result<Vec<_>>>()
        };
        Ok(Family {
            equations: raised(&self.equations)?,
            nonzero: raised(&self.nonzero)?,
            description: self.description,
        })
    }
}

impl<R: RingFactory> fmt::Display for Family<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Description { free_variables, count, formulas, remarks, .. } = &self.description;
        let mut text = format!("{count} solution{}", if count.is_one() { "" } else { "s" });
        if !free_variables.is_empty() {
            text += &format!(" for each {}", free_variables.join(", "));
        }
        for line in formulas.iter().chain(remarks) {
            text += &format!("\n  {line}");
        }
        pad(f, &text)
    }
}

pub(super) fn families(problem: Problem) -> Result<Vec<Family<DynRing>>> {
    let field = problem.ring.coefficients().clone();
    if problem.has_signs() {
        return Err(Error::unable(
            "families hold complex solutions, so they take no sign conditions",
        ));
    }
    let is_rational = |field: &Presentation| match field {
        Presentation::Fractions(domain) => matches!(
            &**domain,
            Presentation::Polynomials { base, .. } if matches!(**base, Presentation::Rationals | Presentation::Integers)
        ),
        _ => *field == Presentation::Rationals,
    };
    let instead = "for sqrt(f), take a new unknown r with r^2 = f";
    if problem.is_real() && !Presentation::of(&field).is_some_and(|field| is_rational(&field)) {
        return Err(Error::unable(format!("families over {field} take no roots: {instead}")));
    }

    let fixed = match problem.is_real() {
        true => Fixed::new(problem, &[])?,
        false => Fixed { problem, constants: Vec::new(), degree: 1, varying_roots: Vec::new() },
    };
    if !fixed.varying_roots.is_empty() {
        return Err(Error::unable(format!("families take only roots of numbers: {instead}")));
    }

    let ring = &fixed.problem.ring;
    let nonzero: Vec<_> =
        fixed.problem.all(Relation::Nonzero).map(|g| ring.element(g.clone())).collect();
    let systems = fixed.problem.equations().triangular_systems_where(&nonzero)?;
    systems.iter().map(|system| Writer::new(&fixed, system)?.family(system, &nonzero)).collect()
}

/// Writes equations in a ring that has the parameters as variables too, where they can be factored.
struct Writer<'a> {
    fixed: &'a Fixed,
    /// The ring under lex.
    ring: &'a Ring,
    unfolded: Unfolded,
    /// With the parameters first, as people write them.
    flat: Ring,
    /// The unknowns and the parameters.
    varying: Vec<String>,
    /// What holds among the constants and the generators of a number field.
    relations: DynIdeal,
}

impl<'a> Writer<'a> {
    fn new(fixed: &'a Fixed, system: &'a TriangularSystem<DynRing>) -> Result<Self> {
        let ring = system.prime().ring();
        let names = ring.variable_names();
        let unknowns = &names[..fixed.problem.unknowns];
        let field = Presentation::of(ring.coefficients())
            .ok_or_else(|| Error::unable("families need a presented field"))?;
        let varying = [unknowns, parameters(&field)].concat();

        // A polynomial without denominators has the coordinates of one over the domain.
        let domain = match field {
            Presentation::Fractions(domain) => *domain,
            field => field,
        };
        let unfolded = Unfolded::new(&domain.polynomials(names))?;
        let others = &unfolded.ring().variable_names()[unknowns.len()..];
        let flat =
            PolyRing::new(unfolded.ring().coefficients().clone(), [others, unknowns].concat())?;
        let flat = match unknowns.is_empty() || others.is_empty() {
            true => flat,
            false => flat
                .with_order(Order::degrevlex().over(unknowns) * Order::degrevlex().over(others))?,
        };

        let relations = all_moved(&flat, unfolded.ring(), &unfolded.relations()?)?;
        let relations = Ideal::from_values(&flat, relations);
        let mut writer = Self { fixed, ring, unfolded, flat, varying, relations };
        for f in system.polynomials() {
            if writer.greatest_variable(f) >= unknowns.len() {
                let f = writer.lower(&f.primitive_part()?)?;
                writer.relations = writer.relations.plus_values(vec![f.into_value()]);
            }
        }
        Ok(writer)
    }

    fn family(
        &self,
        system: &TriangularSystem<DynRing>,
        inequations: &[DynPolynomial],
    ) -> Result<Family<DynRing>> {
        let mut equations = Vec::new();
        let mut formulas = Vec::new();
        let mut count = Integer::ONE;
        let mut nonzero = Vec::new();
        for f in system.polynomials() {
            let variable = self.greatest_variable(f);
            if variable >= self.fixed.problem.unknowns {
                continue;
            }

            let f = f.primitive_part()?;
            let coefficients =
                self.lower(&f)?.coefficients_in(&self.ring.variable_names()[variable])?;
            count *= Integer::from(self.separable_degree(&coefficients));
            formulas.push(self.with_values(&self.formula(variable, &f, &coefficients)?));
            nonzero.push(coefficients[0].1.clone());
            equations.push(f);
        }

        // Without parameters and free variables, the inequations hold throughout.
        let is_finite =
            system.free_variables().is_empty() && self.varying.len() == self.fixed.problem.unknowns;
        for g in inequations.iter().filter(|_| !is_finite) {
            let g = g.to_ring(self.ring)?;
            if self.ring.to_rational(system.prime().normal_form(&g)?.value()).is_none() {
                nonzero.push(self.lower(&g.primitive_part()?)?);
            }
        }
        let nonzero = self.distinct_factors(&nonzero)?;

        let name = |variable: usize| self.ring.variable_names()[variable].clone();
        let constants: Vec<_> =
            self.fixed.constants.iter().map(|(v, value)| (name(*v), value.clone())).collect();
        let remarks = self.remarks(&nonzero, &formulas, &constants);
        let free_variables = system.free_variables().to_vec();
        Ok(Family {
            equations,
            nonzero: nonzero.iter().map(|f| self.raise(f)).collect::<Result<_>>()?,
            description: Description { free_variables, count, constants, formulas, remarks },
        })
    }

    fn remarks(
        &self,
        nonzero: &[DynPolynomial],
        formulas: &[String],
        constants: &[(String, RealAlgebraic)],
    ) -> Vec<String> {
        let mut remarks = Vec::new();
        if !nonzero.is_empty() {
            let conditions: Vec<_> = nonzero.iter().map(|f| format!("{f} != 0")).collect();
            remarks.push(self.with_values(&format!("where {}", conditions.join(", "))));
        }
        for (name, value) in constants {
            if formulas.iter().chain(&remarks).flat_map(|line| words(line)).any(|word| word == name)
            {
                remarks.push(format!("with {name} = {value}"));
            }
        }
        remarks
    }

    fn lower(&self, f: &DynPolynomial) -> Result<DynPolynomial> {
        let unfolded = self.unfolded.lower(self.ring, f.value())?;
        Ok(self.flat.element(moved(&self.flat, self.unfolded.ring(), &unfolded)?))
    }

    fn raise(&self, f: &DynPolynomial) -> Result<DynPolynomial> {
        let unfolded = moved(self.unfolded.ring(), &self.flat, f.value())?;
        Ok(self.ring.element(self.unfolded.raise(self.ring, &unfolded)?))
    }

    fn greatest_variable(&self, f: &DynPolynomial) -> usize {
        let leading = self.ring.exponents(f.value(), 0);
        let monomial =
            |variable: &usize| self.ring.exponents(&self.ring.variable_value(*variable), 0);
        let variables = jas_gb::internal::monomial_ideal::support(&leading);
        variables
            .max_by(|a, b| self.ring.compare_exponents(&monomial(a), &monomial(b)))
            .unwrap_or(0)
    }

    /// The number of distinct roots of an irreducible polynomial. One in x^p has fewer than its degree.
    fn separable_degree(&self, coefficients: &[(u64, DynPolynomial)]) -> u64 {
        let mut exponents: Vec<_> = coefficients.iter().map(|term| term.0).collect();
        if let Some(prime @ 2..) = self.ring.characteristic().to_u64() {
            while exponents.iter().all(|exponent| exponent % prime == 0) {
                exponents.iter_mut().for_each(|exponent| *exponent /= prime);
            }
        }
        exponents[0]
    }

    /// The irreducible factors that are not constant.
    fn distinct_factors(&self, all: &[DynPolynomial]) -> Result<Vec<DynPolynomial>> {
        let mut distinct = Vec::new();
        for f in all {
            for (factor, _) in f.factor()?.into_factors() {
                let varies = factor
                    .occurring_variables()
                    .iter()
                    .any(|&name| self.varying.iter().any(|v| v == name));
                if varies && !distinct.contains(&factor) {
                    distinct.push(factor);
                }
            }
        }
        Ok(distinct)
    }

    /// An equation with these coefficients in a variable, solved for that if possible.
    fn formula(
        &self,
        variable: usize,
        f: &DynPolynomial,
        coefficients: &[(u64, DynPolynomial)],
    ) -> Result<String> {
        let name = &self.ring.variable_names()[variable];
        let coefficient = |power: u64| {
            let term = coefficients.iter().find(|term| term.0 == power);
            term.map_or_else(|| self.flat.zero(), |term| term.1.clone())
        };

        let value = match coefficients[0].0 {
            1 => {
                let [above, below] = self.in_lowest_terms([-coefficient(0), coefficient(1)])?;
                radical::quotient(&above.to_string(), &below.to_string())
            }
            2 if self.ring.characteristic() != Integer::from(2) => {
                self.quadratic_formula(&coefficient(2), &coefficient(1), &coefficient(0))?
            }
            _ => return Ok(format!("{} = 0", self.lower(f)?)),
        };
        Ok(format!("{name} = {value}"))
    }

    fn quadratic_formula(
        &self,
        a: &DynPolynomial,
        b: &DynPolynomial,
        c: &DynPolynomial,
    ) -> Result<String> {
        let twice = |f: &DynPolynomial| f.try_add(f);
        let discriminant = b.try_mul(b)?.try_sub(&twice(a)?.try_mul(&twice(c)?)?)?;
        let (factor, radicand) = self.square_part(&self.relations.normal_form(&discriminant)?)?;

        let [center, factor, below] = self.in_lowest_terms([-b, factor, twice(a)?])?;
        let is_negative = factor.to_string().starts_with('-');
        let factor = if is_negative { -factor } else { factor };
        let above = radical::sum(
            &center.to_string(),
            "±",
            &factor.to_string(),
            &format!("sqrt({radicand})"),
        );
        Ok(radical::quotient(&above, &below.to_string()))
    }

    /// The k and d with k²·d = f.
    fn square_part(&self, f: &DynPolynomial) -> Result<(DynPolynomial, DynPolynomial)> {
        let field = self.flat.coefficients();
        let parts = f.squarefree_decomposition()?;

        let mut root = self.flat.one();
        if let Some(unit) = field.to_rational(parts.unit().value()) {
            // Modulo a prime, the 2 cancels that of the quadratic formula.
            let mut square_root = Rational::from(2);
            if field.kind() == Kind::Rationals {
                let (above, _) = radical::square_part(&(unit.numerator() * unit.denominator()));
                square_root = Rational::new(above, unit.denominator().clone())?;
            }
            root = self.flat.element(self.flat.rational_value(&square_root)?);
        }
        for (part, power) in parts.factors() {
            root = root.try_mul(&part.pow(power / 2)?)?;
        }
        let rest = f.try_div(&root.try_mul(&root)?)?;
        Ok((root, rest))
    }

    /// The parts of a quotient without a common factor. The last is the denominator.
    fn in_lowest_terms<const N: usize>(
        &self,
        mut parts: [DynPolynomial; N],
    ) -> Result<[DynPolynomial; N]> {
        let common = parts.iter().try_fold(self.flat.zero(), |common, f| common.gcd(f))?;
        for part in &mut parts {
            *part = part.try_div(&common)?;
        }

        let field = self.flat.coefficients();
        let unit = parts[N - 1].leading_coefficient().inverse()?;
        for part in &mut parts {
            *part = part.scale(&unit)?;
        }
        if field.kind() == Kind::Rationals {
            let numbers = parts.iter().flat_map(|f| f.value().coefficients());
            let numbers: Vec<_> = numbers.filter_map(|c| field.to_rational(c)).collect();
            let denominator = field.integer(whole::common_denominator(&numbers));
            for part in &mut parts {
                *part = part.scale(&denominator)?;
            }
        }
        Ok(parts)
    }

    /// The text with radicals in place of the constants that have one.
    fn with_values(&self, text: &str) -> String {
        let replaced = |word: &str| {
            let constant = self
                .fixed
                .constants
                .iter()
                .find(|entry| self.ring.variable_names()[entry.0] == word);
            match constant.and_then(|entry| entry.1.closed_form()) {
                Some(value) if is_compound(&value) => format!("({value})"),
                Some(value) => value,
                None => word.to_owned(),
            }
        };
        words(text).map(replaced).collect()
    }
}

/// The text in pieces, of which each name is one.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let mut rest = text;
    std::iter::from_fn(move || {
        let is_name = is_in_name(rest.chars().next()?);
        let (word, after) =
            rest.split_at(rest.find(|c| is_in_name(c) != is_name).unwrap_or(rest.len()));
        rest = after;
        Some(word)
    })
}
