//! Solving one shape of system many times.

use std::sync::Arc;

use jas_core::{Error, PrimeField, Result, RingFactory, context};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, PolyRing, Polynomial};

use crate::digits::DigitField;
use crate::division::polynomial_values;
use crate::f4::{self, Compact, Purpose};
use crate::problem::Problem;
use crate::report::Report;
use crate::skeleton::{Monomials, Skeleton, monomials, skeleton};
use crate::{Basis, Options};

/// The course that F4 took on one system, to be repeated on others of the same shape.
///
/// A replay selects no pairs, builds no matrices and skips every reduction that gave zero. So it
/// is right only where those still give zero: learn from a system that is as general as the
/// others, such as one with random coefficients modulo a large prime.
///
/// ```
/// use jas_core::{PrimeField, RingFactory};
/// use jas_gb::Trace;
/// use jas_poly::PolyRing;
///
/// let ring = PolyRing::new(PrimeField::new(65521)?, ["x", "y"])?;
/// let system = |r: u32| [format!("x^2 + y^2 - {r}"), "x y - 3".into()].map(|f| ring.parse(&f).unwrap());
/// let trace = Trace::learn(&ring, &system(1234))?;
/// let basis = trace.replay(&ring, &system(10))?;
/// assert_eq!(basis.polynomials()[2], ring.parse("y^3 + 3x - 10y")?);
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Trace {
    /// The variables and the order, over any prime field.
    ring: PolyRing<PrimeField>,
    steps: Option<Arc<f4::Trace>>,
}

impl Trace {
    /// Runs F4 on these generators, under a global order.
    pub fn learn(
        ring: &PolyRing<PrimeField>,
        generators: &[Polynomial<PrimeField>],
    ) -> Result<Self> {
        Self::learn_over(ring, generators)
    }

    /// The basis of other generators, in the same variables and order, modulo any prime. It is
    /// not proved. Where they are seen to take another course, it is computed from scratch.
    pub fn replay(
        &self,
        ring: &PolyRing<PrimeField>,
        generators: &[Polynomial<PrimeField>],
    ) -> Result<Basis<PrimeField>> {
        self.replay_over(ring, generators)
    }

    /// As [`learn`](Self::learn), over any finite field.
    pub fn learn_over<R: RingFactory>(
        ring: &PolyRing<R>,
        generators: &[Polynomial<R>],
    ) -> Result<Self> {
        let field = field_of(ring)?;
        let module = FreeModule::from(ring);
        let generators = polynomial_values(&module, generators)?;

        let options = Options::new();
        let problem = Problem::new(&module, &generators, &options);
        let (_, steps) =
            f4::over_finite_field(problem, &field, Purpose::Trace, &mut Report::default())?;
        let ring = ring.with_coefficients(PrimeField::new(2)?)?;
        Ok(Self { ring, steps: steps.map(Arc::new) })
    }

    /// As [`replay`](Self::replay), over any finite field. It need not be the one that was learnt over.
    pub fn replay_over<R: RingFactory>(
        &self,
        ring: &PolyRing<R>,
        generators: &[Polynomial<R>],
    ) -> Result<Basis<R>> {
        Error::unless_same(&self.ring.with_coefficients(ring.coefficients().clone())?, ring)?;
        let field = field_of(ring)?;
        let module = FreeModule::from(ring);
        let values = polynomial_values(&module, generators)?;

        let skeleton = skeleton(&module)?;
        let mut shapes = Vec::new();
        for value in values.iter().filter(|value| !value.is_empty()) {
            let digits = field.encode(ring.coefficients(), value.coefficients())?;
            shapes.push((monomials(&skeleton, value), digits));
        }
        match self.follow(&skeleton, &field, shapes)? {
            Some(basis) => Basis::replayed(&module, basis),
            None => Basis::compute(&module, &values, &Options::new()),
        }
    }

    fn follow(
        &self,
        skeleton: &Skeleton,
        field: &DigitField,
        generators: Vec<(Monomials, Vec<u32>)>,
    ) -> Result<Option<Compact>> {
        let Some(steps) = self.steps.as_deref().filter(|_| !context::certifying()) else {
            return Ok(None);
        };
        let aligned = steps.aligned(skeleton, field, generators);
        aligned.map_or(Ok(None), |aligned| steps.replay(field, &aligned))
    }
}

fn field_of<R: RingFactory>(ring: &PolyRing<R>) -> Result<DigitField> {
    if !ring.is_global() || !ring.is_commutative() {
        return Err(Error::unable("a trace needs a global order and variables that commute"));
    }
    let field = ring.coefficients();
    if !DigitField::serves(field) {
        return Err(Error::unable(format!(
            "a trace needs a prime field, or an extension of one below 2^31, not {field}"
        )));
    }
    DigitField::of(field)
}
