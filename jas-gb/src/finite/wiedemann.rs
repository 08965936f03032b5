//! A linear form t in a quotient of a ring, seen through one functional ℓ: the values ℓ(t^k), and
//! ℓ(x · t^k) for each variable x (Wiedemann, "Solving sparse linear equations over finite fields", 1986).

use jas_core::internal::{Recurrence, spend, threshold};
use jas_core::{Random, Result, context};

use super::block_wiedemann;
use super::projection::{Projection, Sequences};
use super::quotient::{Quotient, Transposed};
use crate::kernels::{Bands, Modulus, Vector};

const POWERS_FOR_A_REPORT: usize = 64;
/// The square of the number of witnesses is that of the dense rows over this. A further one costs
/// about as much in the recurrence as so many rows do in a product.
const ROWS_FOR_A_WITNESS: usize = 4;
const MOST_WITNESSES: usize = 10;

/// A linear form by its variables, each with a coefficient that is not zero, and below 2^28 in size.
pub(crate) type Form = [(usize, i64)];

/// The same with the actions of its variables.
pub(super) type Actions<'a> = [(&'a Transposed<'a>, i64)];

/// Some coordinates of the functional ℓ(t^k · _), which cost nothing to read. With w such sequences,
/// (1 + 1/w) · D powers determine the minimal polynomial of t, where one sequence needs 2 D.
struct Witnesses {
    modulus: Modulus,
    places: Vec<usize>,
    recurrence: Recurrence<Modulus>,
}

impl Witnesses {
    /// Where they pay: modulo a small prime, and for a matrix with some dense rows.
    fn new(quotient: &Quotient<'_>, actions: &Actions<'_>) -> Option<Self> {
        let modulus = *quotient.lanes.as_small()?;
        let border = actions.first()?.0.border();
        let count = (border.len() / threshold(ROWS_FOR_A_WITNESS, 1)).isqrt().min(MOST_WITNESSES);

        // No monomial of the border is a power of the variable times another. They may all vanish at
        // some solution, which the monomial 1 does not.
        let spread = (1..count).map(|at| border[(at - 1) * border.len() / count]);
        let places = [0].into_iter().chain(spread).collect();
        let recurrence = (count > 1).then(|| Recurrence::of_several(&modulus, count))?;
        Some(Self { modulus, places, recurrence })
    }

    /// Takes the next functional, and gives the minimal polynomial once it is certain to have
    /// this degree, which is the greatest possible.
    fn hear(&mut self, functional: &Vector, degree: usize) -> Result<Option<Vec<u32>>> {
        for &place in &self.places {
            self.recurrence.push(self.modulus.residue(functional.plane(0)[place]))?;
        }

        let is_certain = self.recurrence.degree() == degree && self.recurrence.is_unique();
        Ok(is_certain.then(|| self.recurrence.minimal_polynomial()))
    }
}

impl Quotient<'_> {
    /// The projection by a random functional, if that shows that the powers of the form span the
    /// quotient.
    pub(crate) fn cyclic_projection(
        &self,
        form: &Form,
        random: &mut Random,
    ) -> Result<Option<Projection>> {
        let projection = match *form {
            [(variable, 1)] if self.is_dense_in(variable)? => {
                let sequences = block_wiedemann::sequences(self, variable, random)?;
                sequences.map(|all| Projection::new(self.field(), all)).transpose()?
            }
            _ => Some(self.projection(form, Vector::random(&self.lanes, self.len(), random))?),
        };
        Ok(projection.filter(|projection| projection.degree() == self.len()))
    }

    pub(crate) fn projection(&self, form: &Form, functional: Vector) -> Result<Projection> {
        let mut matrices = Vec::new();
        for &(variable, _) in form {
            matrices.push(self.transposed(variable)?);
        }
        let actions: Vec<_> = matrices.iter().zip(form.iter().map(|term| term.1)).collect();
        self.projection_by(&actions, functional)
    }

    /// Whether the matrix of a variable has so many dense rows that blocks pay.
    fn is_dense_in(&self, variable: usize) -> Result<bool> {
        let rows = self.staircase.products(variable)?.border.len();
        Ok(rows >= threshold(block_wiedemann::DENSE_ROWS_FROM, 8))
    }

    pub(super) fn projection_by(
        &self,
        actions: &Actions<'_>,
        mut functional: Vector,
    ) -> Result<Projection> {
        let lanes = &*self.lanes;
        let length = 2 * self.len();
        let generators = self.generators()?;
        let mut probes = Bands::zero(lanes, generators.len());
        generators.iter().enumerate().for_each(|(at, element)| probes.set_row(at, element));

        let mut sequences = vec![Vector::zero(lanes, length); generators.len()];
        let mut values = Vector::zero(lanes, generators.len());
        let mut next = Vector::zero(lanes, self.len());
        let mut witnesses = Witnesses::new(self, actions);

        for k in 0..length {
            if k % POWERS_FOR_A_REPORT == 0 {
                context::report("powers of a linear form", k, Some(length))?;
                spend((POWERS_FOR_A_REPORT * self.len() * lanes.planes().len()) as u64)?;
            }

            values.clear();
            probes.add_product(lanes, &functional, &mut values);
            sequences.iter_mut().enumerate().for_each(|(at, all)| all.copy(k, &values, at..at + 1));

            if let Some(witnesses) = &mut witnesses
                && let Some(minimal) = witnesses.hear(&functional, self.len())?
            {
                let mut all = Sequences::new(lanes, &sequences, self.len());
                all.continue_by(&witnesses.modulus, &minimal, k + 1);
                return Projection::new(self.field(), all);
            }

            self.write_image(actions, &functional, &mut next);
            std::mem::swap(&mut functional, &mut next);
        }
        Projection::new(self.field(), Sequences::new(lanes, &sequences, self.len()))
    }

    /// Writes f ↦ ℓ(t · f), for a functional ℓ.
    fn write_image(&self, actions: &Actions<'_>, functional: &Vector, image: &mut Vector) {
        if let [(action, 1)] = actions {
            return action.write_image(functional, image);
        }
        image.clear();
        for &(action, c) in actions {
            image.add_multiple(&self.lanes, c as i32, &action.apply(functional));
        }
    }
}
