//! GF(p^n) for a small p, with one plane for each of 2n - 1 points.
//!
//! An element is a polynomial of degree below n, and its planes are its values at 0, 1, …, 2n - 2. A
//! sum of products is settled by interpolating it, and reducing it modulo p and the field's polynomial.
//! The values are taken modulo p where that has enough points. Otherwise they are taken modulo a
//! prime so large that the sum's coefficients come back as integers.

use std::fmt::Debug;

use jas_core::internal::{DenseEchelon, Field, Small};
use jas_core::{Random, Result};

use super::lane_field::Coding;
use super::{LANES, Lanes, Modulus};

const LARGE_PRIME: u64 = (1 << 30) - 35;

/// What the kernels need to know of an extension field, whatever its digits are.
pub(crate) trait Coordinates: Debug + Send + Sync {
    fn prime_field(&self) -> Small;

    /// The coefficients of the monic polynomial, from the constant one up.
    fn polynomial(&self) -> &[u32];

    /// The number of digits in an element.
    fn width(&self) -> usize;

    fn write_coordinates(&self, digits: &[u32], coordinates: &mut [u32]);

    fn write_digits(&self, coordinates: &[u32], digits: &mut [u32]);

    fn invert(&self, digits: &mut [u32]) -> Result<()>;
}

/// A matrix whose rows are the factors of linear combinations.
type Matrix = Vec<Vec<i32>>;

#[derive(Debug)]
pub(super) struct Evaluations {
    field: Box<dyn Coordinates>,
    prime: Modulus,
    modulus: Modulus,
    /// Modulo `modulus`: from coordinates to values, and from values to 2n - 1 coefficients.
    evaluation: Matrix,
    interpolation: Matrix,
    /// Modulo p: from those coefficients to coordinates.
    reduction: Matrix,
}

fn apply(modulus: &Modulus, matrix: &Matrix, inputs: &[Lanes], outputs: &mut [Lanes]) {
    for (sum, factors) in outputs.iter_mut().zip(matrix) {
        *sum = Lanes::ZERO;
        modulus.add_dense(sum, inputs, factors);
    }
}

fn centered(modulus: &Modulus, row: &[u32]) -> Vec<i32> {
    row.iter().map(|&c| modulus.center(c)).collect()
}

/// Row i has the coefficient of t^i in each power of t below `count`, modulo the polynomial.
fn reduction(field: &Small, polynomial: &[u32], count: usize) -> Vec<Vec<u32>> {
    let degree = polynomial.len() - 1;
    let mut rows = vec![Vec::new(); degree];
    let mut power = vec![0; degree + 1];
    power[0] = 1;

    for _ in 0..count {
        rows.iter_mut().zip(&power).for_each(|(row, &c)| row.push(c));
        power.rotate_right(1);
        let factor = field.neg(&power[degree]);
        field.add_multiple(&mut power, &factor, polynomial);
    }
    rows
}

impl Evaluations {
    pub(super) fn new(field: Box<dyn Coordinates>) -> Result<Option<Self>> {
        let prime_field = field.prime_field();
        let degree = field.polynomial().len() - 1;
        let points = 2 * degree - 1;
        let has_points = prime_field.prime() >= points as u64;
        let values = if has_points { Some(prime_field) } else { Small::new(LARGE_PRIME) };
        let Some(values) = values else { return Ok(None) };

        // Vandermonde's matrix beside the unit matrix gives its inverse.
        let modulus = Modulus::new(values)?;
        let mut evaluation = Vec::new();
        let mut echelon = DenseEchelon::new(&values, points);
        for point in 0..points {
            let mut row = values.powers(&(point as u32), points);
            evaluation.push(centered(&modulus, &row[..degree]));
            row.extend((0..points).map(|at| u32::from(at == point)));
            echelon.insert(row)?;
        }
        let interpolation = echelon.rows().iter().map(|row| centered(&modulus, &row[points..]));

        let prime = Modulus::new(prime_field)?;
        let reduction = reduction(&prime_field, field.polynomial(), points);
        Ok(Some(Self {
            evaluation,
            interpolation: interpolation.collect(),
            reduction: reduction.iter().map(|row| centered(&prime, row)).collect(),
            field,
            prime,
            modulus,
        }))
    }

    pub(super) fn modulus(&self) -> Modulus {
        self.modulus
    }

    pub(super) fn points(&self) -> usize {
        self.evaluation.len()
    }

    fn degree(&self) -> usize {
        self.reduction.len()
    }

    /// How many products a sum may have.
    pub(super) fn capacity(&self) -> usize {
        if self.modulus.field == self.prime.field {
            return usize::MAX;
        }
        let largest_product = self.degree() as u64 * (self.prime.field.prime() / 2).pow(2);
        (LARGE_PRIME / 2 / largest_product - 1) as usize
    }

    fn coordinates(&self, column: &[Lanes]) -> Vec<Lanes> {
        let mut coefficients = vec![Lanes::ZERO; self.points()];
        apply(&self.modulus, &self.interpolation, column, &mut coefficients);

        if self.modulus.field != self.prime.field {
            // With no terms, the kernel only reduces.
            coefficients.iter_mut().for_each(|lanes| self.prime.add_dense(lanes, &[], &[]));
        }

        let mut coordinates = vec![Lanes::ZERO; self.degree()];
        apply(&self.prime, &self.reduction, &coefficients, &mut coordinates);
        coordinates
    }
}

impl Coding for Evaluations {
    fn width(&self) -> usize {
        self.field.width()
    }

    fn encode(&self, digits: &[u32], column: &mut [Lanes]) {
        let mut coordinates = vec![Lanes::ZERO; self.degree()];
        let mut own = vec![0; self.degree()];
        for (lane, element) in digits.chunks_exact(self.width()).enumerate() {
            self.field.write_coordinates(element, &mut own);
            coordinates
                .iter_mut()
                .zip(&own)
                .for_each(|(all, &c)| all.0[lane] = self.prime.center(c));
        }
        apply(&self.modulus, &self.evaluation, &coordinates, column);
    }

    fn decode(&self, column: &[Lanes], digits: &mut [u32]) {
        let coordinates = self.coordinates(column);
        let mut own = vec![0; self.degree()];
        for (lane, element) in (0..LANES).zip(digits.chunks_exact_mut(self.width())) {
            own.iter_mut()
                .zip(&coordinates)
                .for_each(|(c, all)| *c = self.prime.residue(all.0[lane]));
            self.field.write_digits(&own, element);
        }
    }

    fn settle(&self, column: &mut [Lanes]) {
        apply(&self.modulus, &self.evaluation, &self.coordinates(column), column);
    }

    fn invert(&self, digits: &mut [u32]) -> Result<()> {
        self.field.invert(digits)
    }

    fn random(&self, random: &mut Random, column: &mut [Lanes]) {
        let mut coordinates = vec![Lanes::ZERO; self.degree()];
        coordinates.chunks_mut(1).for_each(|lanes| Coding::random(&self.prime, random, lanes));
        apply(&self.modulus, &self.evaluation, &coordinates, column);
    }

    fn random_bits(&self) -> f64 {
        self.degree() as f64 * self.prime.random_bits()
    }
}
