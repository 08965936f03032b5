//! The knapsack lattice of van Hoeij's recombination, fed a few bits at a time (van Hoeij and
//! Novocin, "Gradual sub-lattice reduction and a new complexity for factoring polynomials", 2010).
//!
//! ```text
//!   unit · identity | one column for each constraint: the top bits of its values over the modulus
//! ```

use jas_core::{Integer, Result};

use super::lll::{self, unstable};

/// The bits that one reduction takes in. With more, the entries would outgrow a word.
const STEP: u64 = 20;

/// A vector is dropped when its orthogonal part's square passes the bound by this factor, which is
/// far more than the error of the floats.
const MARGIN: f64 = 1.5;

/// An entry tells something once it is this many bits longer than a true factor's vector.
const TELLING_BITS: u64 = 6;

/// A constraint is worth a column if it has this many bits beyond those.
const LEAST_NEWS: u64 = 4;

/// A lattice that holds, for each true factor, a short vector whose first entries say which
/// modular factors it has.
pub(super) struct Knapsack {
    factors: usize,
    /// What stands for 1 in the first entries, to outweigh the rounding errors in the others.
    unit: i64,
    rows: Vec<Vec<i64>>,
}

impl Knapsack {
    /// For this many modular factors, of which nothing is known yet.
    pub(super) fn new(factors: usize) -> Self {
        let unit = factors as i64;
        let mut rows = vec![vec![0; factors]; factors];
        for (at, row) in rows.iter_mut().enumerate() {
            row[at] = unit;
        }
        Self { factors, unit, rows }
    }

    /// The classes of factors that every vector treats alike, if there are no more than vectors.
    pub(super) fn partition(&self) -> Option<Vec<Vec<usize>>> {
        let classes = classes(self.factors, &|i, j| self.rows.iter().all(|row| row[i] == row[j]));
        (classes.len() <= self.rows.len()).then_some(classes)
    }

    /// A bound on the square of a true factor's vector.
    fn bound(&self) -> f64 {
        let factors = self.factors as f64;
        let constraints = (self.rows[0].len() - self.factors) as f64;
        factors * (self.unit as f64).powi(2) + constraints * (factors + 1.0).powi(2)
    }

    /// Uses that each true factor's `values` sum to less than 2^`size` modulo `modulus`.
    pub(super) fn constrain(
        &mut self,
        values: &[Integer],
        modulus: &Integer,
        size: u64,
    ) -> Result<()> {
        let short_bits = self.bound().log2() as u64 / 2;
        let telling_bits = short_bits + TELLING_BITS;
        let bits = (modulus.bits() - 1).saturating_sub(size);
        if bits < telling_bits + LEAST_NEWS {
            return Ok(());
        }

        let fractions: Vec<Integer> =
            values.iter().map(|value| (value << bits) / modulus).collect();
        if self.rows.iter().all(|row| self.distance(row, &fractions, bits) < telling_bits) {
            return Ok(());
        }

        self.add_column();
        let mut fed = 0;
        while fed < bits && self.rows.len() > 1 {
            let step = if fed == 0 { telling_bits + STEP / 2 } else { STEP };
            let step = step.min(bits - fed);
            fed += step;
            self.feed(&fractions, bits - fed, step)?;

            let is_long = |row: &Vec<i64>| row[row.len() - 1].unsigned_abs() >> short_bits != 0;
            if self.rows.iter().any(is_long) {
                self.reduce()?;
            }
        }
        Ok(())
    }

    /// The bits in the distance of a row's combination of the fractions from a multiple of 2^`bits`.
    fn distance(&self, row: &[i64], fractions: &[Integer], bits: u64) -> u64 {
        let mut sum = Integer::ZERO;
        for (&c, fraction) in row.iter().zip(fractions) {
            sum.add_product(&(c / self.unit).into(), fraction);
        }

        let whole = &Integer::ONE << bits;
        let rest = sum.div_mod_floor(&whole).1;
        rest.bits().min((whole - rest).bits())
    }

    /// Adds a column of zeros, and the row that stands for its modulus.
    fn add_column(&mut self) {
        let mut modulus = vec![0; self.rows[0].len()];
        modulus.push(1);
        for row in &mut self.rows {
            row.push(0);
        }
        self.rows.insert(0, modulus);
    }

    /// Shifts into the last column the `step` bits of the fractions above the lowest `unfed`.
    fn feed(&mut self, fractions: &[Integer], unfed: u64, step: u64) -> Result<()> {
        let digits: Vec<u64> = fractions.iter().map(|f| (f >> unfed).residue(1 << step)).collect();

        for row in &mut self.rows {
            let last = row.len() - 1;
            let mut entry = i128::from(row[last]) << step;
            for (&c, &digit) in row.iter().zip(&digits) {
                entry += i128::from(c / self.unit) * i128::from(digit);
            }
            row[last] = i64::try_from(entry).map_err(|_| unstable())?;
        }
        Ok(())
    }

    /// Reduces the basis, and drops its last vectors while no short vector can involve them.
    fn reduce(&mut self) -> Result<()> {
        let limit = MARGIN * self.bound();
        let squares = lll::reduce(&mut self.rows)?;
        let last = squares.iter().rposition(|&square| square <= limit).ok_or_else(unstable)?;
        self.rows.truncate(last + 1);
        Ok(())
    }
}

/// The classes of an equivalence on `0..count`.
pub(crate) fn classes(count: usize, alike: &dyn Fn(usize, usize) -> bool) -> Vec<Vec<usize>> {
    let mut classes: Vec<Vec<usize>> = Vec::new();
    for member in 0..count {
        match classes.iter_mut().find(|class| alike(class[0], member)) {
            Some(class) => class.push(member),
            None => classes.push(vec![member]),
        }
    }
    classes
}

#[cfg(test)]
mod tests {
    use jas_core::Random;

    use super::*;

    #[test]
    fn values_that_cancel_end_in_one_class() -> Result<()> {
        let mut random = Random::new(0);
        let modulus = &Integer::ONE << 200;
        let [a, b] = [(); 2].map(|()| random.natural(199));
        let values = [&modulus - &a, &modulus - &b, a + Integer::from(5), b];

        let mut knapsack = Knapsack::new(4);
        knapsack.constrain(&values, &modulus, 3)?;
        assert_eq!(knapsack.partition(), Some(vec![vec![0, 2], vec![1, 3]]));
        Ok(())
    }
}
