//! Factorisation over a finite field.
//!
//! In several variables the work may be done in an extension that has more points. The factors
//! there are conjugate in groups, and the product of a group is a factor over the given field.

use jas_core::internal::prelude::*;
use jas_core::internal::{Arrange, foreign_value};
use jas_core::{Integer, Random, Result, context};

use super::modular::{Image, Input, Outcome, Problem};
use super::nested::Depth;
use super::regroup::regroup;
use crate::fields::{Embedding, SimpleExtension, in_field};
use crate::gcd::sparse::{Interpolation, Sparse, Support};
use crate::packed::MonomialTable;
use crate::univariate::{Dense, Poly, Products, zeros};

impl Input<'_> {
    /// One variable needs no point, and its factors no check.
    pub(super) fn in_one_variable(
        &self,
        field: &SimpleExtension,
        support: &Support,
    ) -> Result<Outcome> {
        let (is_squarefree, parts) =
            in_field!(&field.chosen()?, embedding => self.split_line(embedding, support))?;
        if is_squarefree && self.depth == Depth::Squarefree {
            return Ok(self.whole());
        }

        let mut factors = Vec::new();
        for part in &parts {
            factors.push(self.frame.build(self.ring, self.tower, part)?.ok_or_else(foreign_value)?);
        }
        Ok(if is_squarefree {
            Outcome::Factors(factors)
        } else {
            Outcome::Repeated(factors.remove(0))
        })
    }

    /// Whether the polynomial is squarefree; and its factors, or else its gcd with its derivative.
    #[inline(never)]
    fn split_line<F: Products>(
        &self,
        embedding: &Embedding<'_, F>,
        support: &Support,
    ) -> Result<(bool, Vec<Sparse<Integer>>)> {
        let dense = Dense(&embedding.field);
        let f = dense.monic(embedding.line(support, &self.coefficients)?)?;
        let repeated = dense.gcd(&f, &dense.derivative(&f))?;

        let is_squarefree = repeated.len() == 1;
        let lines = match self.depth {
            _ if !is_squarefree => vec![repeated],
            Depth::Squarefree => Vec::new(),
            Depth::Linear => dense.linear_factors(&f)?,
            Depth::Irreducible => dense.factor_squarefree(&f)?,
        };

        let mut parts = Vec::new();
        for line in &lines {
            parts
                .push(embedding.project(Sparse::from_line(line, false)).ok_or_else(foreign_value)?);
        }
        Ok((is_squarefree, parts))
    }
}

impl Problem<'_> {
    pub(super) fn over_finite_field(
        &self,
        field: &SimpleExtension,
        random: &mut Random,
    ) -> Result<Outcome> {
        let graded = &self.graded[0];
        let mut outcome = None;
        let mut attempts = 0;

        field.until_lucky(graded.support.max_degree().max(graded.span), &mut |chosen| {
            attempts += 1;
            outcome = match in_field!(chosen, embedding => self.attempt(embedding, attempts, random))? {
                Image::Usable(candidates) => self.input.verify(&candidates)?,
                Image::Unlucky => None,
                Image::Finished(outcome) => Some(outcome),
            };
            Ok(outcome.is_some())
        })?;
        outcome.ok_or_else(foreign_value)
    }

    /// The candidates for the factors from one base point. One of them may be missing.
    #[inline(never)]
    fn attempt<F: Products>(
        &self,
        embedding: &Embedding<'_, F>,
        attempts: usize,
        random: &mut Random,
    ) -> Result<Image<Vec<Sparse<Integer>>>> {
        let field = &embedding.field;
        let coefficients = vec![embedding.elements(&self.input.coefficients)];
        let mut interpolation =
            Interpolation::at_random(field, self.grading, self.graded, coefficients, random);

        let lines = match self.examine(&interpolation)? {
            Image::Usable(line) => self.grouped_factors(&interpolation, &line, attempts, random)?,
            Image::Unlucky => return Ok(Image::Unlucky),
            Image::Finished(outcome) => return Ok(Image::Finished(outcome)),
        };
        if lines.len() == 1 {
            return Ok(Image::Finished(self.input.whole()));
        }
        let Some(factors) = self.recover(&mut interpolation, &lines, random)? else {
            return Ok(Image::Unlucky);
        };

        let mut candidates = Vec::new();
        for factor in factors {
            let Some(candidate) = embedding.project(norm(embedding, factor)?) else {
                return Ok(Image::Unlucky);
            };
            if !candidates.contains(&candidate) {
                candidates.push(candidate);
            }
        }
        Ok(Image::Usable(candidates))
    }

    /// The lines of the true factors, by ascending degree. A product of factors of the line that is
    /// a polynomial along each axis is one in all variables.
    #[inline(never)]
    pub(super) fn grouped_factors<F: Products>(
        &self,
        interpolation: &Interpolation<'_, F>,
        line: &[F::Elem],
        attempts: usize,
        random: &mut Random,
    ) -> Result<Vec<Poly<F>>> {
        let field = interpolation.field;
        let mut lines = Dense(field).factor_squarefree(line)?;

        for variable in self.grading.others() {
            if lines.len() > 1 {
                let plane = interpolation.plane(0, variable)?;
                let precision = precision(&field.characteristic(), plane.width, attempts);
                let lead = self.graded[0].lead(variable);
                lines = regroup(field, &plane, lead, lines, precision, random)?;
            }
        }
        lines.arrange_by_word(|line| line.len() as u64);
        Ok(lines)
    }
}

/// The orders to which a plane is lifted. One beyond its width mostly tells the factors apart; only
/// in small characteristic can many coefficients of a series vanish in a row.
fn precision(characteristic: &Integer, width: usize, attempts: usize) -> usize {
    let is_small = *characteristic <= (2 * width).into();
    width * (1 + attempts / 2 + usize::from(is_small)) + 1
}

/// The product of the distinct conjugates of a monic polynomial over the given field, with its terms
/// in a fixed sequence.
#[inline(never)]
fn norm<F: Products>(embedding: &Embedding<'_, F>, f: Sparse<F::Elem>) -> Result<Sparse<F::Elem>> {
    let Embedding { field, source, .. } = embedding;
    if field.degree() == source.degree() {
        return Ok(f);
    }
    let order = source.characteristic().power(source.degree() as u64);

    let mut monomials = Monomials::one(f.support.variables());
    let mut product = Dense(field).one();
    let mut conjugate = f.coefficients.clone();
    loop {
        let (next, places) = monomials.times(&f.support)?;
        let mut sums: Poly<F> = zeros(next.0.len());
        for (a, places) in product.iter().zip(places.chunks(conjugate.len())) {
            for (b, &place) in conjugate.iter().zip(places) {
                sums[place as usize] = field.add(&sums[place as usize], &field.mul(a, b));
            }
        }
        monomials = next;
        product = sums;

        for c in &mut conjugate {
            *c = field.pow(c, &order);
        }
        if conjugate == f.coefficients {
            break;
        }
    }

    let mut terms = Vec::new();
    let mut coefficients = Vec::new();
    for term in monomials.sorted() {
        if !field.is_zero(&product[term as usize]) {
            terms.push(term);
            coefficients.push(product[term as usize].clone());
        }
    }
    Ok(Sparse { support: monomials.support(&terms), coefficients })
}

/// Numbered monomials, with a word for each exponent.
struct Monomials(MonomialTable);

impl Monomials {
    fn one(variables: usize) -> Self {
        let mut table = MonomialTable::new(variables);
        table.intern(&vec![0; variables]);
        Self(table)
    }

    /// The products with the monomials of a support, and the number of each product, row by row.
    fn times(&self, support: &Support) -> Result<(Self, Vec<u32>)> {
        context::reserve(4.0 * self.0.len() as f64 * support.terms as f64, "this product")?;
        let mut products = MonomialTable::new(support.variables());
        let mut places = Vec::new();
        let mut product = vec![0; support.variables()];

        for own in 0..self.0.len() as u32 {
            context::check()?;
            for term in 0..support.terms {
                for (variable, exponent) in self.0.key(own).iter().enumerate() {
                    product[variable] = exponent + u64::from(support.columns[variable][term]);
                }
                places.push(products.intern(&product));
            }
        }
        Ok((Self(products), places))
    }

    fn sorted(&self) -> Vec<u32> {
        let mut terms: Vec<u32> = (0..self.0.len() as u32).collect();
        self.0.sort_descending(&mut terms);
        terms
    }

    fn support(&self, terms: &[u32]) -> Support {
        let mut columns = vec![Vec::new(); self.0.key(0).len()];
        for &term in terms {
            for (column, &exponent) in columns.iter_mut().zip(self.0.key(term)) {
                column.push(exponent as u32);
            }
        }
        Support::new(terms.len(), columns)
    }
}
