//! The change of order in dimension zero, over any field: the functionals are the coefficients of
//! normal forms (Faugère, Gianni, Lazard and Mora, "Efficient computation of zero-dimensional
//! Gröbner bases by change of ordering", 1993).

use hashbrown::HashMap;
use jas_core::{Error, Integer, Result, RingFactory};
use jas_poly::{FreeModule, Terms};

use super::dual::{self, Dependencies, Origin, Verdict};
use super::leading_ideals;
use crate::Basis;

/// The dimension of the quotient as a vector space, if it is finite.
pub(super) fn colength<R: RingFactory>(basis: &Basis<R>) -> Result<Option<Integer>> {
    let ideals = leading_ideals(basis.module(), basis.values())?;
    let lengths = ideals.iter().map(|ideal| ideal.colength()).collect::<Result<Vec<_>>>()?;
    Ok(lengths.into_iter().try_fold(Integer::ZERO, |sum, length| Some(sum + length?)))
}

/// The dimension of the quotient by this basis.
pub(super) fn dimension<R: RingFactory>(basis: &Basis<R>) -> Result<usize> {
    let ideals = leading_ideals(basis.module(), basis.values())?;
    ideals.iter().try_fold(0, |most, ideal| Ok(most.max(ideal.dimension()?.unwrap_or(0))))
}

/// Fails unless FGLM applies.
pub(super) fn require_dimension_zero<R: RingFactory>(basis: &Basis<R>) -> Result<()> {
    match dimension(basis)? {
        0 => Ok(()),
        dimension => Err(Error::undefined(format!(
            "FGLM needs dimension 0, and the dimension is {dimension}; the walk and the \
             Hilbert-driven algorithm take any"
        ))),
    }
}

/// The basis in `target` of what `source`, of dimension zero, generates.
pub(super) fn convert<R: RingFactory>(
    source: &Basis<R>,
    target: &FreeModule<R>,
) -> Result<Vec<Terms<R::Value>>> {
    let (module, flat) = (source.module(), source.module().flat());
    let mut dependencies = Dependencies::new(flat.coefficients());
    let (mut forms, mut positions) = (Vec::new(), HashMap::new());
    dual::kernel(target, |origin| {
        let element = match origin {
            Origin::Component(component) => {
                module.join([(component, &module.ring().one_value())])?
            }
            Origin::Multiple { standard, variable } => {
                flat.mul(&flat.variable_value(variable), &forms[standard])?
            }
        };
        let form = source.normal_forms(&[element])?.remove(0);
        let verdict = dependencies.examine(flat.unpack(&form).rev().map(|(monomial, c)| {
            let next = positions.len();
            (*positions.entry(monomial).or_insert(next), c.clone())
        }))?;
        if let Verdict::Standard = verdict {
            forms.push(form);
        }
        Ok(verdict)
    })
}
