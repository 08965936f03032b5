//! Quotients and graded pieces of finite dimension as vector spaces: their monomials and
//! multiplication.

use hashbrown::{HashMap, HashSet};
use jas_core::internal::Arrange;
use jas_core::{Error, Result, RingElem, RingFactory, context};
use jas_gb::internal::monomial_ideal::divides;
use jas_gb::internal::prelude::*;
use jas_poly::{Polynomial, Vector};

use super::{Submodule, Value};
use crate::Matrix;

impl<R: RingFactory> Submodule<R> {
    /// The standard monomials as exponents of the flat ring, ascending.
    fn staircase(&self, job: &str) -> Result<Vec<Vec<u64>>> {
        self.require_field(job)?;
        let module = self.module();
        let mut all = Vec::new();
        if self.colength()?.is_none() {
            return Err(Error::undefined(format!(
                "{job} needs dimension zero, and this quotient has infinitely many standard monomials"
            )));
        }
        for (component, leading) in self.leading_monomials()?.iter().enumerate() {
            let monomials = leading.standard_monomials()?.into_iter().flatten();
            all.extend(monomials.map(|m| [&m[..], module.slots(component)].concat()));
        }
        all.arrange_by(|a, b| module.flat().compare_exponents(a, b));
        Ok(all)
    }

    fn monomials(&self, exponents: &[Vec<u64>]) -> Result<Vec<Value<R>>> {
        let one = self.ring().coefficients().one_value();
        exponents.iter().map(|m| self.module().flat().collect([(m, one.clone())])).collect()
    }

    /// The combinations of standard monomials that equal `values` in a finite quotient.
    pub(crate) fn coordinates(&self, values: &[Value<R>], job: &str) -> Result<Vec<Value<R>>> {
        if self.ring().is_global() {
            return self.basis()?.normal_forms(values);
        }
        if !self.ring().is_local() {
            return Err(Error::unable(format!("{job} needs a global or a local order")));
        }
        super::require_commutative(self.ring(), job)?;
        let length = self.staircase(job)?.len() as u128;
        values.iter().map(|value| self.reduce_locally(value, length)).collect()
    }

    /// Plain division, which needs no unit and ends because all monomials of a degree from the
    /// colength on lie in the submodule.
    fn reduce_locally(&self, value: &Value<R>, colength: u128) -> Result<Value<R>> {
        let flat = self.module().flat();
        let field = self.ring().coefficients();
        let count = self.ring().variable_count();
        let basis: Vec<_> =
            self.basis()?.values().iter().map(|g| (flat.exponents(g, 0), g)).collect();
        let truncated = |value: &Value<R>| {
            flat.remap(flat, value, |old, new| {
                new.copy_from_slice(old);
                old[..count].iter().map(|&e| u128::from(e)).sum::<u128>() < colength
            })
        };
        let mut rest = truncated(value)?;
        let mut done = 0;
        while done < rest.len() {
            context::check()?;
            let monomial = flat.exponents(&rest, done);
            let Some((lead, g)) = basis.iter().find(|(lead, _)| divides(lead, &monomial)) else {
                done += 1;
                continue;
            };
            let quotient: Vec<u64> = monomial.iter().zip(lead).map(|(a, b)| a - b).collect();
            let c = field.divide(&rest.coefficients()[done], &g.coefficients()[0])?;
            rest = flat.sub(&rest, &truncated(&flat.mul(&flat.collect([(quotient, c)])?, g)?)?)?;
        }
        Ok(rest)
    }

    /// The monomials that no leading monomial divides, ascending: a basis of the quotient as a
    /// vector space, which must be finite.
    pub fn monomial_basis(&self) -> Result<Vec<Vector<R>>> {
        let monomials = self.monomials(&self.staircase("the monomial basis")?)?;
        Ok(monomials.into_iter().map(|value| self.module().element(value)).collect())
    }

    /// The monomials of one degree that no leading monomial divides, ascending: a basis of that
    /// graded piece of the quotient. This must be homogeneous.
    pub fn graded_piece(&self, degree: i64) -> Result<Vec<Vector<R>>> {
        let module = self.module();
        self.require_field("a graded piece")?;
        if self.graded()?.is_none_or(|graded| graded.module().degrees() != module.degrees()) {
            return Err(Error::undefined(
                "a graded piece needs input that is homogeneous with its degrees",
            ));
        }

        let weights = self.ring().degree_weights();
        let mut all = Vec::new();
        for (component, leading) in self.leading_monomials()?.iter().enumerate() {
            let shift = module.degrees()[component];
            if shift <= degree {
                let monomials =
                    leading.standard_monomials_of_degree(&weights, degree.abs_diff(shift))?;
                all.extend(monomials.iter().map(|m| [&m[..], module.slots(component)].concat()));
            }
        }

        all.arrange_by(|a, b| module.flat().compare_exponents(a, b));
        Ok(self.monomials(&all)?.into_iter().map(|value| module.element(value)).collect())
    }

    /// For each monomial on the border of the [monomial basis](Self::monomial_basis), ascending,
    /// the element that is this monomial less standard ones.
    pub fn border_basis(&self) -> Result<Vec<Vector<R>>> {
        let job = "the border basis";
        let module = self.module();
        let staircase = self.staircase(job)?;
        let count = self.ring().variable_count();
        let mut seen: HashSet<Vec<u64>> = staircase.iter().cloned().collect();
        let units = (0..module.rank()).map(|c| [&vec![0; count][..], module.slots(c)].concat());
        let successors = staircase.iter().flat_map(|monomial| {
            (0..count).map(|v| {
                let mut successor = monomial.clone();
                successor[v] += 1;
                successor
            })
        });
        let mut border: Vec<_> =
            units.chain(successors).filter(|m| seen.insert(m.clone())).collect();
        border.arrange_by(|a, b| module.flat().compare_exponents(a, b));
        let border = self.monomials(&border)?;
        let difference = |(m, rest)| Ok(module.element(module.flat().sub(m, &rest)?));
        border.iter().zip(self.coordinates(&border, job)?).map(difference).collect()
    }

    /// The matrix of multiplying by `f` in the quotient: row i holds the coordinates of f times
    /// the i-th element of the [monomial basis](Self::monomial_basis).
    pub fn multiplication_matrix(&self, f: &Polynomial<R>) -> Result<Matrix<R>> {
        let job = "a multiplication matrix";
        let field = self.ring().coefficients();
        if self.ring().is_ore_algebra() {
            return Err(Error::undefined(
                "in an Ore algebra, multiplying is not linear over the coefficients",
            ));
        }
        let staircase = self.staircase(job)?;
        let mut matrix = Matrix::zero(field, staircase.len(), staircase.len())?;
        let products = self.multiples(f.value_in(self.ring())?, &self.monomials(&staircase)?)?;
        let columns: HashMap<&[u64], usize> =
            staircase.iter().map(Vec::as_slice).zip(0..).collect();
        for (row, image) in self.coordinates(&products, job)?.iter().enumerate() {
            let terms = self.module().flat().unpack(image);
            matrix.set_row(row, terms.map(|(monomial, c)| (columns[&monomial[..]], c.clone())));
        }
        Ok(matrix)
    }
}
