//! The Betti numbers over a polynomial ring, from a reduced basis.

use jas_core::internal::{Small, random_prime};
use jas_core::{Kind, Result, RingFactory};

use super::monomials::{Monomials, Vector};
use super::task::{Found, Method, Task};
use super::{exchange, fields, rational};
use crate::Basis;

/// The bits of the prime that stands in for the rationals.
const PRIME_BITS: u32 = 31;

/// The degrees in each step of a minimal resolution of the quotient, up to the step `length`. The
/// basis must be reduced and homogeneous, under a global order, over a field.
pub fn minimal_degrees<R: RingFactory>(
    basis: &Basis<R>,
    length: Option<usize>,
) -> Result<Vec<Vec<i64>>> {
    let module = basis.module();
    let field = module.ring().coefficients();
    let mut monomials = Monomials::new(module.ring().degree_weights());
    let vectors =
        basis.values().iter().map(|value| exchange::vector(module, value, 0, &mut monomials));
    let mut vectors = vectors.collect::<Result<Vec<_>>>()?;

    let variables = drop_regular_variables(&mut vectors, &monomials);
    let length = length.unwrap_or(usize::MAX).min(variables);
    let method = |only| Method::Ranks { degrees: module.degrees().to_vec(), top: length + 1, only };
    let mut task = Task { monomials, method: method(None) };

    let mut modular = None;
    if field.kind() == Kind::Rationals {
        let prime =
            random_prime(PRIME_BITS, &mut crate::problem::random_for(module, basis.values()));
        let fractions = rational::fractions(field, &vectors)?;
        if let Some(small) = Small::new(prime) {
            modular = rational::run_modulo(&task, &fractions, small)?.map(degrees_of);
        }
    }

    let mut steps = match modular {
        None => degrees_of(fields::run_exactly(&task, field, vectors)?),
        Some(mut steps) => {
            let doubtful = doubtful_degrees(&steps);
            if !doubtful.is_empty() {
                task.method = method(Some(doubtful.clone()));
                let exact = degrees_of(fields::run_exactly(&task, field, vectors)?);
                replace_degrees(&mut steps, exact, &doubtful);
            }
            steps
        }
    };
    steps.truncate(length + 1);
    Ok(steps)
}

fn degrees_of<E>(found: Found<E>) -> Vec<Vec<i64>> {
    found.modules.into_iter().map(|module| module.degrees).collect()
}

/// Sets the variables that occur in no leading term to 0, and counts the others. They are a regular
/// sequence on the quotient, so the Betti numbers stay as they are.
fn drop_regular_variables<E>(basis: &mut [Vector<E>], monomials: &Monomials) -> usize {
    let variables = monomials.weights().len();
    let leads: Vec<&[u64]> =
        basis.iter().map(|vector| monomials.exponents(vector[0].place.monomial)).collect();
    let regular: Vec<usize> =
        (0..variables).filter(|&v| leads.iter().all(|lead| lead[v] == 0)).collect();

    for vector in basis {
        vector.retain(|term| {
            regular.iter().all(|&v| monomials.exponents(term.place.monomial)[v] == 0)
        });
    }
    variables - regular.len()
}

/// Ranks can only drop modulo a prime, and one that dropped leaves generators of one degree in two
/// successive steps. So only the degrees with such pairs are in doubt. Each step must be sorted.
fn doubtful_degrees(steps: &[Vec<i64>]) -> Vec<i64> {
    let mut doubtful = Vec::new();
    for pair in steps.windows(2) {
        for run in pair[0].chunk_by(PartialEq::eq) {
            if pair[1].binary_search(&run[0]).is_ok() && !doubtful.contains(&run[0]) {
                doubtful.push(run[0]);
            }
        }
    }
    doubtful
}

/// Takes the generators of these degrees from `exact`.
fn replace_degrees(steps: &mut [Vec<i64>], exact: Vec<Vec<i64>>, degrees: &[i64]) {
    for (step, exact) in steps.iter_mut().zip(exact) {
        step.retain(|degree| !degrees.contains(degree));
        step.extend(exact.into_iter().filter(|degree| degrees.contains(degree)));
    }
}
