//! A linear form t in the quotient, seen through one functional ℓ. The values ℓ(t^k) give the
//! minimal polynomial of t (Wiedemann, "Solving sparse linear equations over finite fields", 1986),
//! and the values ℓ(x · t^k) give each variable x as a function of t (Bostan, Salvy and Schost,
//! "Fast algorithms for zero-dimensional polynomial systems using duality", 2003).

use jas_core::internal::{Field, Word};
use jas_core::{Result, context};
use jas_poly::internal::{self as univariate, Dense};

use super::quotient::{Quotient, Transposed};
use crate::linear::Modulus;

/// Polynomials in t are dense, from the constant coefficient up.
pub(in crate::convert) struct Projection {
    pub(in crate::convert) field: Word,
    /// The monic f of least degree with ℓ(t^k · f(t)) = 0 for all k.
    pub(in crate::convert) minimal: Vec<u64>,
    /// A multiple of the inverse of the [weights](Self::weights) modulo f.
    cofactor: Vec<u64>,
    /// ℓ(t^k).
    powers: Vec<u64>,
    /// ℓ(x · t^k) for each variable.
    multiples: Vec<Vec<u64>>,
}

impl Projection {
    /// The form is given by its variables, each with a non-zero coefficient.
    pub(in crate::convert) fn new(
        quotient: &Quotient<'_>,
        form: &[(usize, i64)],
        mut functional: Vec<i32>,
    ) -> Result<Self> {
        let (modulus, degree) = (&quotient.modulus, functional.len());
        let field = Word::new(modulus.field.prime());
        let actions: Vec<_> = form.iter().map(|&(v, c)| (quotient.transposed(v), c)).collect();
        let variables = 0..quotient.staircase.variable_count();
        let sparse = |v| {
            let entries = quotient.variable(v).into_iter().flat_map(|lanes| lanes.0).enumerate();
            entries.filter(|entry| entry.1 != 0).collect::<Vec<_>>()
        };
        let forms: Vec<_> = variables.map(sparse).collect();
        let (mut powers, mut multiples) = (Vec::new(), vec![Vec::new(); forms.len()]);
        let (mut image, mut recurrence) = (vec![0; degree], Recurrence::new(field, 2 * degree));
        for k in 0..2 * degree {
            if k % 64 == 0 {
                context::report("powers of a linear form", k, Some(2 * degree))?;
            }
            recurrence.push(modulus.residue(functional[0]))?;
            if k < degree {
                powers.push(modulus.residue(functional[0]));
                for (values, form) in multiples.iter_mut().zip(&forms) {
                    values.push(form.iter().fold(0, |sum, &(at, c)| {
                        let [c, value] = [c, functional[at]].map(|lane| modulus.residue(lane));
                        modulus.field.times_plus(c, value, sum)
                    }));
                }
            }
            act(modulus, &actions, &functional, &mut image);
            std::mem::swap(&mut functional, &mut image);
        }
        let (minimal, cofactor) = recurrence.finish();
        Ok(Self { field, minimal, cofactor, powers, multiples })
    }

    pub(in crate::convert) fn degree(&self) -> usize {
        self.minimal.len() - 1
    }

    /// The numerator over f of the series Σ values\[k\] / t^(k + 1).
    fn numerator(&self, values: &[u64]) -> Vec<u64> {
        let reversed: Vec<_> = self.minimal.iter().rev().copied().collect();
        let mut numerator = Dense(&self.field).series_product(&reversed, values, self.degree());
        numerator.reverse();
        Dense(&self.field).trimmed(numerator)
    }

    /// Where ℓ is a sum of multiples of evaluations, this over f′ gives those multiples.
    pub(in crate::convert) fn weights(&self) -> Vec<u64> {
        self.numerator(&self.powers)
    }

    /// These variables times `factor`, as remainders modulo f, which must not be constant.
    pub(in crate::convert) fn coordinates(
        &self,
        factor: &[u64],
        variables: impl Iterator<Item = usize>,
    ) -> Result<Vec<Vec<u64>>> {
        let residues = univariate::Modulus::new(&self.field, self.minimal.clone());
        let constant = residues.mul(&self.weights(), &self.cofactor).first().copied();
        let scale = self.field.inverse(&constant.unwrap_or(0))?;
        let factor = Dense(&self.field).scaled(residues.mul(factor, &self.cofactor), &scale);
        let coordinate = |variable: usize| {
            context::check()?;
            Ok(residues.mul(&self.numerator(&self.multiples[variable]), &factor))
        };
        variables.map(coordinate).collect()
    }
}

/// The action of a linear form on a functional. The sizes of its coefficients sum to below 2^32.
fn act(modulus: &Modulus, form: &[(Transposed, i64)], functional: &[i32], image: &mut [i32]) {
    if let [(action, 1)] = form {
        return action.apply(functional, image);
    }
    let (mut part, mut sums) = (vec![0; image.len()], vec![0i64; image.len()]);
    for (action, c) in form {
        action.apply(functional, &mut part);
        let terms = sums.iter_mut().zip(&part);
        terms.for_each(|(sum, &value)| *sum = sum.wrapping_add(c.wrapping_mul(value.into())));
    }
    let prime = modulus.field.prime() as i64;
    for (value, sum) in image.iter_mut().zip(sums) {
        *value = modulus.center(sum.rem_euclid(prime) as u64);
    }
}

/// The shortest linear recurrence of a sequence (Massey, "Shift-register synthesis and BCH
/// decoding", 1969).
struct Recurrence {
    field: Word,
    /// The sequence, filled from the end.
    reversed: Vec<u64>,
    seen: usize,
    /// The connection polynomial, with as many coefficients as the recurrence is long, and one.
    current: Vec<u64>,
    /// The one before the last change of length, the inverse of its discrepancy, and its age.
    previous: (Vec<u64>, u64, usize),
}

impl Recurrence {
    fn new(field: Word, length: usize) -> Self {
        let previous = (vec![1], 1, 0);
        Self { field, reversed: vec![0; length], seen: 0, current: vec![1], previous }
    }

    fn push(&mut self, value: u64) -> Result<()> {
        self.seen += 1;
        let (field, at) = (&self.field, self.reversed.len() - self.seen);
        self.reversed[at] = value;
        let (previous, inverse, age) = &mut self.previous;
        *age += 1;
        let discrepancy = field.dot(&self.current, &self.reversed[at..]);
        if discrepancy == 0 {
            return Ok(());
        }
        let before = (previous.len() + *age > self.current.len()).then(|| self.current.clone());
        self.current.resize(self.current.len().max(previous.len() + *age), 0);
        let factor = field.neg(&field.mul(&discrepancy, inverse));
        field.add_multiple(&mut self.current[*age..], &factor, previous);
        if let Some(before) = before {
            self.previous = (before, field.inverse(&discrepancy)?, 0);
        }
        Ok(())
    }

    /// The denominators of the last two convergents of the sequence's series.
    fn finish(mut self) -> (Vec<u64>, Vec<u64>) {
        self.current.reverse();
        self.previous.0.reverse();
        (self.current, self.previous.0)
    }
}
