//! Solving one shape of system many times.

use std::sync::Arc;

use jas_core::{Error, PrimeField, Result, RingFactory};
use jas_poly::{FreeModule, PolyRing, Polynomial};

use crate::division::polynomial_values;
use crate::{Basis, Options, f4};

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
        let computed =
            f4::compute(&module, &polynomial_values(&module, generators)?, &Options::new(), true)?;
        Ok(Self { ring: ring.clone(), steps: computed.trace.map(Arc::new) })
    }

    /// The basis of other generators, in the same variables and order, modulo any prime. It is
    /// not proved. Where they are seen to take another course, it is computed from scratch.
    pub fn replay(
        &self,
        ring: &PolyRing<PrimeField>,
        generators: &[Polynomial<PrimeField>],
    ) -> Result<Basis<PrimeField>> {
        Error::unless_same(&self.ring.with_coefficients(*ring.coefficients())?, ring)?;
        let (module, steps) = (
            FreeModule::from(ring),
            self.steps.as_deref().filter(|_| !jas_core::context::certifying()),
        );
        let values = polynomial_values(&module, generators)?;
        match steps.map(|steps| f4::replay(steps, &module, &values)).transpose()?.flatten() {
            Some(basis) => Ok(Basis::compact(&module, basis, false)),
            None => Basis::compute(&module, &values, &Options::new()),
        }
    }
}
