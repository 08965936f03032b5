//! The knapsack lattice of van Hoeij's recombination, fed a few bits at a time (van Hoeij and
//! Novocin, "Gradual sub-lattice reduction and a new complexity for factoring polynomials", 2010).
//!
//! The basis is exact and fits machine words. Its orthogonalisation is in floating point, and is
//! computed afresh from the reduced basis before any vector is dropped.

use jas_core::{Error, Integer, Result, context};

/// The bits that one reduction takes in.
const STEP: u64 = 20;
/// Lovász's constant.
const DELTA: f64 = 0.8;
/// A vector is dropped when its orthogonal part's square passes the bound by this factor.
const MARGIN: f64 = 1.5;

/// A lattice that holds, for each true factor, a short vector whose first entries say which
/// modular factors it has.
pub(super) struct Knapsack {
    factors: usize,
    /// What stands for 1 in the first entries, to outweigh the rounding errors in the others.
    unit: i64,
    rows: Vec<Vec<i64>>,
}

impl Knapsack {
    pub(super) fn new(factors: usize) -> Self {
        let unit = factors as i64;
        let row = |i| (0..factors).map(|j| if i == j { unit } else { 0 }).collect();
        Self { factors, unit, rows: (0..factors).map(row).collect() }
    }

    /// The classes of factors that every vector treats alike, if there are no more than vectors.
    pub(super) fn partition(&self) -> Option<Vec<Vec<usize>>> {
        let classes = classes(self.factors, |i, j| self.rows.iter().all(|row| row[i] == row[j]));
        (classes.len() <= self.rows.len()).then_some(classes)
    }

    /// A bound on the square of a true factor's vector.
    fn bound(&self) -> f64 {
        let (factors, unit) = (self.factors as f64, self.unit as f64);
        factors * unit * unit + (self.rows[0].len() - self.factors) as f64 * (factors + 1.0).powi(2)
    }

    /// Uses that each true factor's `values` sum to less than 2^`size` modulo `modulus`.
    /// Says whether that was news.
    pub(super) fn constrain(
        &mut self,
        values: &[Integer],
        modulus: &Integer,
        size: u64,
    ) -> Result<bool> {
        let (factors, unit, least) = (self.factors, self.unit, self.bound().log2() as u64 / 2 + 6);
        let bits = (modulus.bits() - 1).saturating_sub(size);
        if bits < least + 4 {
            return Ok(false);
        }
        let fractions: Vec<Integer> =
            values.iter().map(|value| (value << bits) / modulus).collect();
        let whole = &Integer::ONE << bits;
        let is_met = |row: &Vec<i64>| {
            let mut sum = Integer::ZERO;
            row.iter()
                .zip(&fractions)
                .for_each(|(&c, value)| sum.add_product(&(c / unit).into(), value));
            let rest = sum.div_mod_floor(&whole).1;
            rest.bits().min((&whole - rest).bits()) < least
        };
        if self.rows.iter().all(is_met) {
            return Ok(false);
        }
        self.rows.iter_mut().for_each(|row| row.push(0));
        let column = self.rows[0].len() - 1;
        self.rows.insert(0, (0..=column).map(|j| i64::from(j == column)).collect());
        let mut fed = 0;
        while fed < bits && self.rows.len() > 1 {
            let step = (if fed == 0 { least + STEP / 2 } else { STEP }).min(bits - fed);
            fed += step;
            let digit = |value: &Integer| (value >> (bits - fed)).residue(1 << step) as i64;
            let digits: Vec<i64> = fractions.iter().map(digit).collect();
            for row in &mut self.rows {
                let sum: i128 = row[..factors]
                    .iter()
                    .zip(&digits)
                    .map(|(&c, &d)| i128::from(c / unit) * i128::from(d))
                    .sum();
                row[column] = i64::try_from((i128::from(row[column]) << step) + sum)
                    .map_err(|_| unstable())?;
            }
            if self.rows.iter().any(|row| row[column].unsigned_abs() >> (least - 6) != 0) {
                self.reduce()?;
            }
        }
        Ok(true)
    }

    /// LLL, then drops the last vectors while no short vector can involve them.
    fn reduce(&mut self) -> Result<()> {
        let mut triangle = self.triangle();
        for _ in 0..64 {
            let swaps = self.pass(&mut triangle)?;
            triangle = self.triangle();
            let is_tame =
                |row: &Vec<f64>| row.iter().all(|c| c.abs() < 1e7 * row[row.len() - 1].abs());
            if swaps == 0 || triangle.iter().all(is_tame) {
                let limit = MARGIN * self.bound();
                let needed = triangle.iter().rposition(|row| row[row.len() - 1].powi(2) <= limit);
                self.rows.truncate(needed.ok_or_else(unstable)? + 1);
                return Ok(());
            }
        }
        Err(unstable())
    }

    /// The rows in an orthonormal basis, by the modified Gram–Schmidt process.
    fn triangle(&self) -> Vec<Vec<f64>> {
        let (mut basis, mut triangle) = (Vec::<Vec<f64>>::new(), Vec::new());
        for row in &self.rows {
            let (mut rest, mut coordinates): (Vec<f64>, _) =
                (row.iter().map(|&c| c as f64).collect(), Vec::new());
            for direction in &basis {
                let part = dot(&rest, direction);
                rest.iter_mut().zip(direction).for_each(|(c, d)| *c -= part * d);
                coordinates.push(part);
            }
            let length = dot(&rest, &rest).sqrt();
            coordinates.push(length);
            basis.push(rest.iter().map(|c| c / length).collect());
            triangle.push(coordinates);
        }
        triangle
    }

    /// One run of LLL that keeps the triangle up by Givens rotations. Counts the swaps.
    fn pass(&mut self, triangle: &mut [Vec<f64>]) -> Result<usize> {
        let (mut k, mut swaps) = (1, 0usize);
        while k < self.rows.len() {
            self.shorten(triangle, k, k - 1)?;
            let (above, beside, own) = (triangle[k - 1][k - 1], triangle[k][k - 1], triangle[k][k]);
            let square = beside * beside + own * own;
            if DELTA * above * above <= square {
                (0..k - 1).rev().try_for_each(|j| self.shorten(triangle, k, j))?;
                k += 1;
                continue;
            }
            swaps += 1;
            if swaps.is_multiple_of(1024) {
                context::check()?;
            }
            self.rows.swap(k - 1, k);
            triangle.swap(k - 1, k);
            triangle[k].push(0.0);
            let (cosine, sine) = (beside / square.sqrt(), own / square.sqrt());
            for row in &mut triangle[k - 1..] {
                (row[k - 1], row[k]) =
                    (cosine * row[k - 1] + sine * row[k], cosine * row[k] - sine * row[k - 1]);
            }
            triangle[k - 1].pop();
            k = (k - 1).max(1);
        }
        Ok(swaps)
    }

    /// Subtracts the nearest multiple of row j from the later row k.
    #[inline]
    fn shorten(&mut self, triangle: &mut [Vec<f64>], k: usize, j: usize) -> Result<()> {
        if triangle[k][j].abs() <= 0.51 * triangle[j][j].abs() {
            return Ok(());
        }
        let ratio = triangle[k][j] / triangle[j][j];
        let multiple = (ratio + 0.5f64.copysign(ratio)) as i64;
        let (earlier, later) = triangle.split_at_mut(k);
        later[0].iter_mut().zip(&earlier[j]).for_each(|(c, d)| *c -= multiple as f64 * d);
        let ((earlier, later), mut overflowed) = (self.rows.split_at_mut(k), !ratio.is_finite());
        for (c, d) in later[0].iter_mut().zip(&earlier[j]) {
            let (product, first) = d.overflowing_mul(multiple);
            let (difference, second) = c.overflowing_sub(product);
            (*c, overflowed) = (difference, overflowed | first | second);
        }
        if overflowed { Err(unstable()) } else { Ok(()) }
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, left), (b, right), mut sums) = (a.as_chunks::<4>(), b.as_chunks::<4>(), [0.0; 4]);
    a.iter().zip(b).for_each(|(x, y)| sums = std::array::from_fn(|i| sums[i] + x[i] * y[i]));
    sums.iter().sum::<f64>() + left.iter().zip(right).map(|(x, y)| x * y).sum::<f64>()
}

fn unstable() -> Error {
    Error::limit("there are too many modular factors for the precision of the lattice reduction")
}

/// The classes of an equivalence on `0..count`.
pub(crate) fn classes(count: usize, alike: impl Fn(usize, usize) -> bool) -> Vec<Vec<usize>> {
    let mut classes: Vec<Vec<usize>> = Vec::new();
    for i in 0..count {
        match classes.iter_mut().find(|class| alike(class[0], i)) {
            Some(class) => class.push(i),
            None => classes.push(vec![i]),
        }
    }
    classes
}
