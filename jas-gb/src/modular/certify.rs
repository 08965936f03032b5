//! A proof for a lifted basis (Arnold, "Modular algorithms for computing Gröbner bases", 2003).
//!
//! Let the generators be homogeneous, G a Gröbner basis whose ideal contains them, and let G have
//! the leading monomials of their basis modulo some prime. No degree of an ideal grows modulo a
//! prime, so the two ideals have the same dimension in each degree, and are equal.

use jas_core::{Context, Rational, Rationals, Result, context};
use jas_poly::{FreeModule, Terms};

use super::{TracedBasis, lift};

use crate::lazard::Homogenization;
use crate::{Algorithm, Basis, Options};

pub(super) fn basis(
    module: &FreeModule<Rationals>,
    generators: &[Terms<Rational>],
    options: &Options,
) -> Result<Vec<Terms<Rational>>> {
    let homogeneous = Homogenization::new(module, options.ecart.as_deref())?;
    let generators = homogeneous.homogenize_all(generators)?;
    let (module, mut random) = (&homogeneous.module, context::random());
    loop {
        // The leading monomials are those of the exact run that the trace was learnt from.
        let context = Context::current().certify(false).seed(random.word());
        let candidate = context.run(|| {
            lift(module.flat(), (module, &generators), &mut TracedBasis::new(module, &generators))
        })?;
        let exact = Options::new().algorithm(Algorithm::Buchberger);
        let completed = Basis::compute(module, &candidate, &exact)?;
        if completed.values() == candidate && completed.contains_all(&generators)? {
            return homogeneous.dehomogenize(&candidate, &Options::new());
        }
    }
}
