//! The Krull dimension, which is that of the leading terms: the greatest among their fibres over
//! the primes p, and one more than that of their fibre over QQ.

use jas_core::internal::transfer;
use jas_core::{Integer, Result, RingFactory, ZZ};
use jas_gb::internal::monomial_ideal::MonomialIdeal;
use jas_gb::internal::prelude::*;

use super::factors::coprime_base;
use crate::Submodule;

/// A coefficient and its exponents.
type Term = (Integer, Vec<u64>);

impl<R: RingFactory> Submodule<R> {
    /// The dimension of the quotient, for coefficients in ZZ modulo this number.
    pub(crate) fn integral_dimension(&self, modulus: &Integer) -> Result<Option<usize>> {
        self.require_plain_ring("the dimension")?;
        let variables = self.ring().variable_count();
        let basis = self.cheapest()?.basis()?;
        let module = basis.module();

        let constant = (!modulus.is_zero()).then(|| (modulus.clone(), vec![0; variables]));
        let mut components = vec![Vec::from_iter(constant); module.rank()];
        for lead in basis.leading_values() {
            let exponents = module.flat().exponents(&lead, 0);
            let coefficient = transfer(self.ring().coefficients(), &ZZ, &lead.coefficients()[0])?;
            components[module.component(&exponents)].push((coefficient, exponents));
        }

        let dimensions = components.iter().map(|terms| dimension_of_terms(variables, terms));
        dimensions.into_iter().try_fold(None, |greatest, dimension| Ok(greatest.max(dimension?)))
    }
}

fn dimension_of_terms(variables: usize, terms: &[Term]) -> Result<Option<usize>> {
    // All primes in one element of the base have the same fibre.
    let fibre = |characteristic: &Integer| {
        let surviving = terms.iter().filter(|(c, _)| c.gcd(characteristic).is_one());
        MonomialIdeal::new(variables, surviving.map(|(_, exponents)| exponents.clone()))?
            .dimension()
    };

    let mut greatest = fibre(&Integer::ONE)?.map(|dimension| dimension + 1);
    for characteristic in coprime_base(terms.iter().map(|(c, _)| c))? {
        greatest = greatest.max(fibre(&characteristic)?);
    }
    Ok(greatest)
}
