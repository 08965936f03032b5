//! A linear form t in a quotient of a ring, seen through one functional ℓ: the values ℓ(t^k), and
//! ℓ(x · t^k) for each variable x (Wiedemann, "Solving sparse linear equations over finite fields", 1986).

use jas_core::internal::{spend, threshold};
use jas_core::{Random, Result, context};

use super::block_wiedemann;
use super::projection::{Projection, Sequences};
use super::quotient::{Quotient, Transposed};
use crate::kernels::{Bands, Vector};

const POWERS_FOR_A_REPORT: usize = 64;

/// A linear form by its variables, each with a coefficient that is not zero, and below 2^28 in size.
pub(crate) type Form = [(usize, i64)];

impl Quotient<'_> {
    /// The projection by a random functional, if that shows that the powers of the form span the
    /// quotient.
    pub(crate) fn cyclic_projection(
        &self,
        form: &Form,
        random: &mut Random,
    ) -> Result<Option<Projection>> {
        let sequences = match *form {
            [(variable, 1)] if self.is_dense_in(variable)? => {
                block_wiedemann::sequences(self, variable, random)?
            }
            _ => Some(self.sequences(form, Vector::random(&self.lanes, self.len(), random))?),
        };
        let projection = sequences.map(|all| Projection::new(self.field(), all)).transpose()?;
        Ok(projection.filter(|projection| projection.degree() == self.len()))
    }

    pub(crate) fn projection(&self, form: &Form, functional: Vector) -> Result<Projection> {
        Projection::new(self.field(), self.sequences(form, functional)?)
    }

    /// Whether the matrix of a variable has so many dense rows that blocks pay.
    fn is_dense_in(&self, variable: usize) -> Result<bool> {
        let rows = self.staircase.products(variable)?.border.len();
        Ok(rows >= threshold(block_wiedemann::DENSE_ROWS_FROM, 2))
    }

    fn sequences(&self, form: &Form, mut functional: Vector) -> Result<Sequences> {
        let lanes = &*self.lanes;
        let length = 2 * self.len();
        let action = |&(variable, c): &(usize, i64)| Ok((self.transposed(variable)?, c as i32));
        let actions: Vec<(Transposed<'_>, i32)> = form.iter().map(action).collect::<Result<_>>()?;

        let generators = self.generators()?;
        let mut probes = Bands::zero(lanes, generators.len());
        generators.iter().enumerate().for_each(|(at, element)| probes.set_row(at, element));

        let mut sequences = vec![Vector::zero(lanes, length); generators.len()];
        for k in 0..length {
            if k % POWERS_FOR_A_REPORT == 0 {
                context::report("powers of a linear form", k, Some(length))?;
                spend((POWERS_FOR_A_REPORT * self.len() * lanes.planes().len()) as u64)?;
            }

            let mut values = Vector::zero(lanes, generators.len());
            probes.add_product(lanes, &functional, &mut values);
            sequences.iter_mut().enumerate().for_each(|(at, all)| all.copy(k, &values, at..at + 1));

            functional = match &actions[..] {
                [(action, 1)] => action.apply(&functional),
                _ => {
                    let mut sum = Vector::zero(lanes, self.len());
                    actions.iter().for_each(|(action, c)| {
                        sum.add_multiple(lanes, *c, &action.apply(&functional))
                    });
                    sum
                }
            };
        }
        Ok(Sequences::new(lanes, &sequences, self.len()))
    }
}
