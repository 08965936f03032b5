//! Factorisation in several variables, by [sparse interpolation](crate::gcd::sparse) from a factored
//! image in one: what is the same over [finite fields](super::finite), the
//! [integers](super::integers) and [number fields](super::number_field).
//!
//! Every true factor is a product of the image's groups of factors. So if each group leads to a
//! divisor, all those divisors are irreducible.

use jas_core::internal::random_for;
use jas_core::{Gcd, Integer, Random, Result, RingFactory};

use super::bivariate::Lifter;
use super::nested::Depth;
use crate::fields::SimpleExtension;
use crate::gcd::sparse::{Frame, Graded, Grading, Interpolation, Oracle, Sparse};
use crate::tower::{Dynamic, Tower};
use crate::univariate::{Dense, Poly, Products};
use crate::{DynRing, PolyRing};

/// How a factorisation ended.
pub(super) enum Outcome {
    /// The polynomial is squarefree. These are its factors, to the depth that was asked for.
    Factors(Vec<Dynamic>),
    /// This is its greatest common divisor with a derivative, and is not constant.
    Repeated(Dynamic),
}

/// A primitive polynomial that no variable divides and that is no p-th power.
pub(super) struct Input<'a> {
    pub(super) ring: &'a PolyRing<DynRing>,
    pub(super) tower: &'a Tower,
    pub(super) f: &'a Dynamic,
    pub(super) frame: Frame,
    /// Vectors in the tower.
    pub(super) coefficients: Vec<Integer>,
    pub(super) depth: Depth,
}

/// Splits a polynomial over the integers, a number field, or the finite field `finite`.
pub(super) fn split(
    ring: &PolyRing<DynRing>,
    tower: &Tower,
    finite: Option<&SimpleExtension>,
    f: &Dynamic,
    depth: Depth,
) -> Result<Outcome> {
    let (frame, supports) = Frame::new(ring, [f], false)?;
    let (coefficients, _) = tower.vectors(ring.coefficients(), f.coefficients())?;
    let input = Input { ring, tower, f, frame, coefficients, depth };
    if let Some(field) = finite
        && supports[0].variables() == 1
    {
        return input.in_one_variable(field, &supports[0]);
    }

    let prime = tower.prime().and_then(|prime| prime.to_u64()?.try_into().ok());
    let (grading, graded) = Grading::find(&supports, prime)?;

    // Every factor has positive degree in t.
    if graded[0].span == 1 {
        return Ok(Outcome::Factors(vec![f.clone()]));
    }

    let mut random = random_for(&(&supports[0], &input.coefficients));
    let problem =
        Problem { input, grading: &grading, graded: &graded, is_squarefree: false.into() };
    match finite {
        Some(field) => problem.over_finite_field(field, &mut random),
        None if tower.is_flat() => problem.over_integers(&mut random),
        None => problem.over_number_field(&mut random),
    }
}

pub(super) struct Problem<'a> {
    pub(super) input: Input<'a>,
    pub(super) grading: &'a Grading,
    /// The one input.
    pub(super) graded: &'a [Graded<'a>],
    /// Whether it has been shown to be coprime to its derivative in t.
    is_squarefree: std::cell::Cell<bool>,
}

/// What the image at a base point shows.
pub(super) enum Image<T> {
    /// It is squarefree, and has all its levels.
    Usable(T),
    Unlucky,
    Finished(Outcome),
}

impl Problem<'_> {
    /// The monic line at the base point.
    #[inline(never)]
    pub(super) fn examine<F: Products>(
        &self,
        interpolation: &Interpolation<'_, F>,
    ) -> Result<Image<Poly<F>>> {
        let dense = Dense(interpolation.field);
        let line = interpolation.line(0);
        if !self.has_all_levels(&line, interpolation.field) {
            return Ok(Image::Unlucky);
        }

        if !dense.is_squarefree(&line)? {
            return Ok(self.repeated_part()?.map_or(Image::Unlucky, Image::Finished));
        }
        if self.input.depth == Depth::Squarefree {
            return Ok(Image::Finished(self.input.whole()));
        }
        Ok(Image::Usable(dense.monic(line)?))
    }

    /// Whether a line has kept the highest and the lowest level of the polynomial.
    pub(super) fn has_all_levels<F: Products>(&self, line: &[F::Elem], field: &F) -> bool {
        line.len() > self.graded[0].span && !field.is_zero(&line[0])
    }

    /// Decides for good what an image with a repeated factor only suggests.
    fn repeated_part(&self) -> Result<Option<Outcome>> {
        if self.is_squarefree.replace(true) {
            return Ok(None);
        }
        let Input { ring, f, .. } = self.input;
        let field = ring.coefficients();

        // t times the derivative in t.
        let mut term = 0;
        let derivative = ring.map_values(f, |c| {
            term += 1;
            field.mul(c, &field.integer_value(&self.graded[0].levels[term - 1].into()))
        })?;

        let gcd = ring.gcd(f, &derivative)?;
        Ok((!ring.is_constant(&gcd)).then_some(Outcome::Repeated(gcd)))
    }

    /// The factors with these lines at the base point, but for the last one, which a division gives.
    #[inline(never)]
    pub(super) fn recover<'b, F: Products>(
        &self,
        interpolation: &mut Interpolation<'b, F>,
        lines: &[Poly<F>],
        random: &mut Random,
    ) -> Result<Option<Vec<Sparse<F::Elem>>>> {
        let field = interpolation.field;
        let mut oracles = |variable: usize| -> Box<dyn Oracle<F> + 'b> {
            Box::new(Lifter::new(field, self.graded[0].lead(variable)))
        };
        interpolation.recover(&lines[..lines.len() - 1], &mut oracles, random)
    }
}

impl Input<'_> {
    /// The polynomial as its only factor.
    pub(super) fn whole(&self) -> Outcome {
        Outcome::Factors(vec![self.f.clone()])
    }

    /// The candidates and what they leave, if they all divide the polynomial.
    pub(super) fn verify(&self, candidates: &[Sparse<Integer>]) -> Result<Option<Outcome>> {
        let ring = self.ring;
        let mut rest = self.f.clone();
        let mut factors = Vec::new();

        for candidate in candidates {
            let Some(factor) = self.frame.build(ring, self.tower, candidate)? else {
                return Ok(None);
            };
            let Some(quotient) = ring.checked_divide(&rest, &factor)? else { return Ok(None) };
            rest = quotient;
            factors.push(factor);
        }

        if !ring.is_constant(&rest) {
            factors.push(rest);
        }
        Ok(Some(Outcome::Factors(factors)))
    }
}
