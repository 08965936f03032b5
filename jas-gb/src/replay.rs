//! Solving one shape of system many times.

use std::sync::Arc;

use jas_core::{Error, PrimeField, Result, RingFactory, context};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, PolyRing, Polynomial, Terms};

use crate::digits::DigitField;
use crate::division::polynomial_values;
use crate::f4::{self, Compact, Purpose};
use crate::problem::Problem;
use crate::report::Report;
use crate::skeleton::{monomials, skeleton};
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
    ring: PolyRing<PrimeField>,
    steps: Option<Arc<f4::Trace>>,
}

impl Trace {
    /// Runs F4 on these generators, under a global order.
    pub fn learn(
        ring: &PolyRing<PrimeField>,
        generators: &[Polynomial<PrimeField>],
    ) -> Result<Self> {
        if !ring.is_global() || !ring.is_commutative() {
            return Err(Error::unable("a trace needs a global order and variables that commute"));
        }
        let module = FreeModule::from(ring);
        let generators = polynomial_values(&module, generators)?;
        let options = Options::new();
        let problem = Problem::new(&module, &generators, &options);
        let (_, steps) = f4::over_finite_field(
            problem,
            &field_of(ring),
            Purpose::Trace,
            &mut Report::default(),
        )?;
        Ok(Self { ring: ring.clone(), steps: steps.map(Arc::new) })
    }

    /// The basis of other generators, in the same variables and order, modulo any prime. It is
    /// not proved. Where they are seen to take another course, it is computed from scratch.
    pub fn replay(
        &self,
        ring: &PolyRing<PrimeField>,
        generators: &[Polynomial<PrimeField>],
    ) -> Result<Basis<PrimeField>> {
        Error::unless_same(&self.ring.with_coefficients(*ring.coefficients())?, ring)?;
        let module = FreeModule::from(ring);
        let values = polynomial_values(&module, generators)?;
        match self.follow(&module, &values)? {
            Some(basis) => Ok(Basis::replayed(&module, basis)),
            None => Basis::compute(&module, &values, &Options::new()),
        }
    }

    fn follow(
        &self,
        module: &FreeModule<PrimeField>,
        values: &[Terms<u64>],
    ) -> Result<Option<Compact>> {
        let Some(steps) = self.steps.as_deref().filter(|_| !context::certifying()) else {
            return Ok(None);
        };
        let field = field_of(module.ring());
        let skeleton = skeleton(module)?;

        let mut generators = Vec::new();
        for value in values.iter().filter(|value| !value.is_empty()) {
            let digits = field.encode(module.ring().coefficients(), value.coefficients())?;
            generators.push((monomials(&skeleton, value), digits));
        }
        steps
            .aligned(&skeleton, &field, generators)
            .map_or(Ok(None), |aligned| steps.replay(&field, &aligned))
    }
}

fn field_of(ring: &PolyRing<PrimeField>) -> DigitField {
    DigitField::prime(&ring.characteristic())
}
