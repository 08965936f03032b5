//! The common denominator of many fractions, from fewer primes than one fraction needs (Bright and
//! Storjohann, "Vector rational number reconstruction", 2011).
//!
//! Take k combinations aᵢ = nᵢ / d of the fractions. The vectors (x, y₁, …) with yᵢ = x · aᵢ modulo
//! all primes so far form a lattice. Once their product has 1 + 1/k times the bits of the nᵢ, where
//! Euclid's algorithm needs twice as many, (d, n₁, …) is its shortest vector.

use std::array::from_fn;

use jas_core::internal::{Field, Small};
use jas_core::{Integer, Random};

use crate::univariate::lll;

/// The k above. More would overflow the words of the small lattices.
const COMBINATIONS: usize = 4;
const RANK: usize = COMBINATIONS + 1;
/// So many fractions go into a combination, with factors of so many bits.
const SAMPLE: usize = 32;
const FACTOR_BITS: u32 = 8;
/// The basis is nearly orthogonal, so its leading bits show its shape.
const LEADING_BITS: u64 = 9;

/// A reduced basis of the lattice, which is updated one prime at a time.
#[derive(Debug)]
pub(super) struct Lattice {
    /// Places in the list, each with its factor in every combination.
    sample: Vec<(usize, [u32; COMBINATIONS])>,
    basis: [[Integer; RANK]; RANK],
    primes: usize,
    /// Whether it has given a denominator, or has failed.
    is_spent: bool,
}

impl Lattice {
    /// For a list of this length.
    pub(super) fn new(length: usize) -> Self {
        let mut random = Random::new(0);
        let mut factors = || from_fn(|_| random.below(1 << FACTOR_BITS) as u32);
        let places = (0..length).rev().step_by(length.div_ceil(SAMPLE).max(1));
        Self {
            sample: places.map(|place| (place, factors())).collect(),
            basis: from_fn(|row| from_fn(|column| i32::from(row == column).into())),
            primes: 0,
            is_spent: length <= 2 * RANK,
        }
    }

    /// Takes the images that it has not seen. Gives, once, the first entry of a vector that lies in
    /// the lattice of a further prime as it stands.
    pub(super) fn denominator(&mut self, fields: &[Small], images: &[Vec<u32>]) -> Option<Integer> {
        while !self.is_spent && self.primes < fields.len() {
            let field = fields[self.primes];
            let defects = self.defects(field, &images[self.primes]);
            self.primes += 1;

            let is_kept = |&row: &usize| defects[row] == [0; COMBINATIONS];
            let mut kept = (0..RANK).filter(is_kept).map(|row| self.basis[row][0].abs());
            if let Some(denominator) = kept.find(|entry| !entry.is_zero()) {
                self.is_spent = true;
                return Some(denominator);
            }
            self.is_spent = self.restrict(field, &defects).is_none();
        }
        None
    }

    /// yᵢ - x · aᵢ modulo a prime, for each vector of the basis.
    fn defects(&self, field: Small, image: &[u32]) -> [[u32; COMBINATIONS]; RANK] {
        let combination = |i: usize| {
            let mut sum = field.empty_sum();
            for (place, factors) in &self.sample {
                field.add_product(&mut sum, &factors[i], &image[*place]);
            }
            field.take(&mut sum)
        };
        let combinations: [u32; COMBINATIONS] = from_fn(combination);

        self.basis.each_ref().map(|vector| {
            let x = field.integer(&vector[0]);
            from_fn(|i| field.sub(&field.integer(&vector[1 + i]), &field.mul(&x, &combinations[i])))
        })
    }

    /// Passes to the vectors without defects. The work is done on words: each row has the factors of
    /// the old vectors, and then the leading bits of that combination.
    fn restrict(&mut self, field: Small, defects: &[[u32; COMBINATIONS]; RANK]) -> Option<()> {
        let longest = self.basis.as_flattened().iter().map(Integer::bits).max()?;
        let leading = |n: &Integer| (&(n << LEADING_BITS) >> longest).to_i64().unwrap_or(0);
        let row = |at: usize| {
            let factors = (0..RANK).map(|other| i64::from(other == at));
            factors.chain(self.basis[at].iter().map(leading)).collect()
        };
        let mut rows: [Vec<i64>; RANK] = from_fn(row);

        for i in 0..COMBINATIONS {
            let own = defects.map(|all| all[i]);
            let defect = |row: &Vec<i64>| {
                field.dot(&from_fn::<_, RANK, _>(|at| field.integer(&row[at].into())), &own)
            };
            let values = rows.each_ref().map(defect);
            keep_kernel(field, &mut rows, &values)?;
            lll::reduce(&mut rows).ok()?;
        }

        let entry = |row: usize, column: usize| {
            let mut sum = Integer::ZERO;
            for (old, &factor) in self.basis.iter().zip(&rows[row]) {
                sum.add_product(&old[column], &factor.into());
            }
            sum
        };
        self.basis = from_fn(|row| from_fn(|column| entry(row, column)));
        Some(())
    }
}

/// Replaces a basis by one of the kernel of the map with these values modulo a prime, unless a word
/// overflows.
fn keep_kernel(field: Small, rows: &mut [Vec<i64>; RANK], values: &[u32; RANK]) -> Option<()> {
    let Some(pivot) = values.iter().position(|&value| value != 0) else { return Some(()) };
    let inverse = field.inverse(&values[pivot]).ok()?;
    let old = rows[pivot].clone();

    for (at, row) in rows.iter_mut().enumerate() {
        let factor = match at == pivot {
            true => 1 - field.prime() as i64,
            false => field.word().symmetric(field.mul(&values[at], &inverse).into()),
        };
        for (c, d) in row.iter_mut().zip(&old) {
            *c = c.checked_sub(d.checked_mul(factor)?)?;
        }
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use jas_core::internal::random_prime;

    use super::*;

    #[test]
    fn a_denominator_takes_a_quarter_more_than_its_bits() {
        let mut random = Random::new(0);
        for bits in [600, 3000] {
            let denominator = random.natural(bits);
            let numerators: Vec<_> = (0..100).map(|_| random.integer(bits)).collect();
            let mut lattice = Lattice::new(numerators.len());
            let mut fields = Vec::new();
            let mut images = Vec::new();

            let found = loop {
                let field = Small::new(random_prime(30, &mut random)).unwrap();
                let inverse = field.inverse(&field.integer(&denominator)).unwrap();
                let residue = |n| field.mul(&field.integer(n), &inverse);
                fields.push(field);
                images.push(numerators.iter().map(residue).collect());

                assert!(29 * fields.len() as u64 <= 5 * bits / 4 + 120);
                if let Some(found) = lattice.denominator(&fields, &images) {
                    break found;
                }
            };
            // The combinations may share a small factor with it.
            assert!((&denominator % &found).is_zero() && found.bits() + 8 > denominator.bits());
        }
    }
}
