//! From Wiedemann's sequences to the minimal polynomial f of a form t, and to each variable as a
//! function of t (Bostan, Salvy and Schost, "Fast algorithms for zero-dimensional polynomial systems
//! using duality", 2003).
//!
//! Polynomials in t are dense lists of digits, from the constant coefficient up.

use jas_core::internal::{Field, Recurrence, threshold};
use jas_core::{Result, context};

use super::series::Remainders;
use crate::digits::{DigitField, Divisor, Stored, with_arithmetic};
use crate::kernels::{LaneField, Modulus, Vector};

/// Up to this degree, the kernels for a small prime beat fast multiplication.
const QUADRATIC_UP_TO: usize = 5000;

/// The values of a functional ℓ, in a quotient of dimension D.
pub(super) struct Sequences {
    /// ℓ(t^k) for k below 2 D.
    powers: Vec<u32>,
    /// For each variable x, ℓ(x · t^k) for k below D.
    multiples: Vec<Vec<u32>>,
}

impl Sequences {
    /// From the sequence for 1, and then those for the variables.
    pub(super) fn new(field: &LaneField, all: &[Vector], dimension: usize) -> Self {
        Self {
            powers: all[0].digits(field, 2 * dimension),
            multiples: all[1..].iter().map(|sequence| sequence.digits(field, dimension)).collect(),
        }
    }

    /// Replaces all but the first `known` powers by those that a recurrence gives.
    pub(super) fn continue_by(&mut self, field: &Modulus, minimal: &[u32], known: usize) {
        let length = self.powers.len();
        self.powers.truncate(known);
        Remainders { field, monic: minimal }.extend(&mut self.powers, length);
    }
}

pub(crate) struct Projection {
    field: DigitField,
    sequences: Sequences,
    /// The monic f of least degree with ℓ(t^k · f(t)) = 0 for all k.
    minimal: Vec<u32>,
    /// A multiple of the inverse of the [weights](Self::weights) modulo f.
    cofactor: Vec<u32>,
}

/// The minimal polynomial of a sequence, and the denominator before it.
fn recurrence<F: Field>(field: &F, sequence: Vec<F::Elem>) -> Result<[Vec<F::Elem>; 2]> {
    let mut recurrence = Recurrence::new(field);
    for value in sequence {
        context::check()?;
        recurrence.push(value)?;
    }
    Ok([recurrence.minimal_polynomial(), recurrence.previous_denominator()])
}

fn stored_recurrence<F: Stored>(field: &F, sequence: &[F::Digit]) -> Result<[Vec<F::Digit>; 2]> {
    Ok(recurrence(field, field.values(sequence))?.map(|f| field.digits(f)))
}

impl Projection {
    pub(super) fn new(field: &DigitField, sequences: Sequences) -> Result<Self> {
        let [minimal, cofactor] = match field.as_small() {
            Some(small) => recurrence(&Modulus::new(small)?, sequences.powers.clone())?,
            None => with_arithmetic!(field, field => stored_recurrence(field, &sequences.powers))?,
        };
        Ok(Self { field: field.clone(), sequences, minimal, cofactor })
    }

    pub(crate) fn minimal(&self) -> &[u32] {
        &self.minimal
    }

    pub(crate) fn degree(&self) -> usize {
        self.minimal.len() / self.field.width() - 1
    }

    /// Where ℓ is a sum of multiples of evaluations, this over f′ gives those multiples.
    pub(crate) fn weights(&self) -> Vec<u32> {
        self.field.numerator(&self.minimal, &self.sequences.powers)
    }

    /// These variables times `factor`, as remainders modulo f, which must not be constant.
    pub(crate) fn coordinates(&self, factor: &[u32], variables: &[usize]) -> Result<Vec<Vec<u32>>> {
        if let Some(field) = self.field.as_small()
            && self.degree() <= threshold(QUADRATIC_UP_TO, 7)
        {
            return self.small_coordinates(&Modulus::new(field)?, factor, variables);
        }

        let numerator = |&variable: &usize| {
            self.field.numerator(&self.minimal, &self.sequences.multiples[variable])
        };
        let numerators: Vec<_> = variables.iter().map(numerator).collect();
        let divisor = Divisor {
            modulus: &self.minimal,
            polynomial: &self.weights(),
            cofactor: &self.cofactor,
        };
        self.field.quotients(&numerators, factor, divisor)
    }

    /// The sequences are the series of the weights, and of the variables times those.
    fn small_coordinates(
        &self,
        field: &Modulus,
        factor: &[u32],
        variables: &[usize],
    ) -> Result<Vec<Vec<u32>>> {
        let remainders = Remainders { field, monic: &self.minimal };
        let by_cofactor = remainders.multiplier(&self.cofactor);
        let constant = by_cofactor.times(&self.sequences.powers)[0];
        let mut quotient = by_cofactor.times(&remainders.series(factor));
        field.scale(&mut quotient, &field.inverse(&constant)?);
        let multiplier = remainders.multiplier(&quotient);

        let mut coordinates = Vec::new();
        for &variable in variables {
            context::check()?;
            let mut product = multiplier.times(&self.sequences.multiples[variable]);
            product.truncate(product.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1));
            coordinates.push(product);
        }
        Ok(coordinates)
    }
}
