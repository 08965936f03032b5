//! Determinants, minors and Pfaffians.
//!
//! Minors are the coordinates of wedge products of rows, so those with common rows share their
//! work. Large determinants are found by elimination free of fractions (Bareiss, 1968), or without
//! division (Bird, "A simple division-free algorithm for computing determinants", 2011).

use std::collections::BTreeMap;

use hashbrown::HashMap;
use jas_core::{Error, Result, RingFactory, context};

use super::{Matrix, Row};

/// Up to this size, expansion beats elimination on polynomial entries.
const EXPANSION_LIMIT: usize = 11;

/// The non-zero minors of some rows, by their columns.
type Wedge<R> = BTreeMap<Vec<usize>, <R as RingFactory>::Value>;

/// The subsets of `0..count` of this size, ascending lexicographically.
fn subsets(count: usize, size: usize, what: &str) -> Result<Vec<Vec<usize>>> {
    if size > count {
        return Ok(Vec::new());
    }
    let number: f64 =
        (0..size.min(count - size)).map(|k| (count - k) as f64 / (k + 1) as f64).product();
    context::reserve(number * (size + 6) as f64 * 8.0, what)?;
    let next = |subset: &Vec<usize>| {
        let at = (0..size).rfind(|&k| subset[k] < count - size + k)?;
        Some(subset[..at].iter().copied().chain(subset[at] + 1..).take(size).collect())
    };
    Ok(std::iter::successors(Some((0..size).collect()), next).collect())
}

impl<R: RingFactory> Matrix<R> {
    pub(super) fn require_commutative(&self, job: &str) -> Result<()> {
        if self.ring.is_commutative() {
            return Ok(());
        }
        Err(Error::undefined(format!("{job} needs a commutative ring, and {} is none", self.ring)))
    }

    /// The determinant of a square matrix over a commutative ring.
    pub fn determinant(&self) -> Result<R::Elem> {
        self.require_commutative("a determinant")?;
        let size = self.rows.len();
        let columns = self.columns;
        if size != columns {
            return Err(Error::undefined(format!("a {size}×{columns} matrix has no determinant")));
        }
        let value = if size <= EXPANSION_LIMIT {
            self.minors(size)?.into_values().next()
        } else if self.ring.is_field() || self.ring.is_domain() && self.ring.as_gcd().is_some() {
            self.by_elimination()?
        } else {
            self.without_division()?
        };
        Ok(value.map_or_else(|| self.ring.zero(), |value| self.ring.element(value)))
    }

    fn by_elimination(&self) -> Result<Option<R::Value>> {
        let ring = &self.ring;
        let mut rows = self.rows.clone();
        let mut previous = ring.one_value();
        let mut negative = false;
        for column in 0..self.columns {
            let leads = |row: &Row<R>| row.first().is_some_and(|entry| entry.0 == column);
            let shortest =
                (0..rows.len()).filter(|&i| leads(&rows[i])).min_by_key(|&i| rows[i].len());
            let Some(at) = shortest else { return Ok(None) };
            let pivot = rows.remove(at);
            negative ^= at % 2 == 1;
            for row in &mut rows {
                let factor = leads(row).then(|| ring.neg(&row[0].1));
                let summands = factor.iter().map(|factor| (factor, &pivot));
                *row = super::combination(ring, summands.chain([(&pivot[0].1, &*row)]))?;
                for (_, value) in row {
                    *value = ring.divide(value, &previous)?;
                }
            }
            previous = pivot[0].1.clone();
        }
        Ok(Some(if negative { ring.neg(&previous) } else { previous }))
    }

    fn without_division(&self) -> Result<Option<R::Value>> {
        let ring = &self.ring;
        let size = self.columns;
        let mut current = self.clone();
        for _ in 1..size {
            let mut trace = ring.zero_value();
            for i in (0..size).rev() {
                let diagonal = (i, ring.neg(&trace));
                if let Some(value) = current.value(i, i) {
                    trace = ring.add(&trace, value)?;
                }
                let upper = std::mem::take(&mut current.rows[i]).into_iter().filter(|e| e.0 > i);
                current.set_row(i, upper.chain([diagonal]));
            }
            current = current.try_mul(self)?;
        }
        Ok(current
            .value(0, 0)
            .map(|v| if size.is_multiple_of(2) { ring.neg(v) } else { v.clone() }))
    }

    /// The matrix of the minors of this size. It has a row for each set of rows and a column for
    /// each set of columns, both ascending lexicographically.
    pub fn minors(&self, size: usize) -> Result<Self> {
        self.require_commutative("a minor")?;
        let row_sets = subsets(self.rows.len(), size, "these minors")?;
        let column_sets = subsets(self.columns, size, "these minors")?;
        let mut minors = Self::zero(&self.ring, row_sets.len(), column_sets.len())?;
        let mut wedges = vec![Wedge::<R>::from([(Vec::new(), self.ring.one_value())])];
        let mut previous: &[usize] = &[];
        for (i, rows) in row_sets.iter().enumerate().filter(|_| !column_sets.is_empty()) {
            let shared = rows.iter().zip(previous).take_while(|(a, b)| a == b).count();
            wedges.truncate(shared + 1);
            for k in shared..size {
                wedges.push(self.wedge(&wedges[k], &self.rows[rows[k]])?);
            }
            let place = |columns: &Vec<usize>| column_sets.partition_point(|set| set < columns);
            minors.set_row(i, wedges[size].iter().map(|(set, value)| (place(set), value.clone())));
            previous = rows;
        }
        Ok(minors)
    }

    fn wedge(&self, left: &Wedge<R>, row: &Row<R>) -> Result<Wedge<R>> {
        let (ring, mut product) = (&self.ring, Wedge::<R>::new());
        for (columns, minor) in left {
            context::check()?;
            context::reserve(product.len() as f64 * 256.0, "these minors")?;
            for (column, entry) in row {
                let Err(at) = columns.binary_search(column) else { continue };
                let key = [&columns[..at], &[*column], &columns[at..]].concat();
                let entry = if (columns.len() - at) % 2 == 1 { &ring.neg(entry) } else { entry };
                ring.add_product(
                    product.entry(key).or_insert_with(|| ring.zero_value()),
                    entry,
                    minor,
                )?;
            }
        }
        product.retain(|_, minor| !ring.is_zero(minor));
        Ok(product)
    }

    /// The Pfaffian of a skew-symmetric matrix, whose square is the determinant.
    pub fn pfaffian(&self) -> Result<R::Elem> {
        let value = self.pfaffians(self.columns.next_multiple_of(2))?.pop();
        Ok(value.map_or_else(|| self.ring.zero(), |value| self.ring.element(value)))
    }

    /// The non-zero Pfaffians of the principal submatrices of this size.
    pub(crate) fn pfaffians(&self, size: usize) -> Result<Vec<R::Value>> {
        self.require_commutative("a Pfaffian")?;
        if self.rows.len() != self.columns
            || !self.try_add(&self.transpose())?.is_zero()
            || (0..self.columns).any(|i| self.value(i, i).is_some())
        {
            return Err(Error::undefined(
                "a Pfaffian needs a skew-symmetric matrix with a zero diagonal",
            ));
        }
        if size % 2 == 1 {
            return Err(Error::input(format!("Pfaffians have an even size, not {size}")));
        }
        let mut known = HashMap::new();
        let mut found = Vec::new();
        for subset in subsets(self.columns, size, "these Pfaffians")? {
            found.push(self.expand_pfaffian(subset, &mut known)?);
        }
        found.retain(|value| !self.ring.is_zero(value));
        Ok(found)
    }

    fn expand_pfaffian(
        &self,
        indices: Vec<usize>,
        known: &mut HashMap<Vec<usize>, R::Value>,
    ) -> Result<R::Value> {
        let ring = &self.ring;
        let Some((&first, rest)) = indices.split_first() else { return Ok(ring.one_value()) };
        if let Some(value) = known.get(&indices) {
            return Ok(value.clone());
        }
        context::check()?;
        context::reserve(known.len() as f64 * 256.0, "these Pfaffians")?;
        let mut sum = ring.zero_value();
        for (at, &second) in rest.iter().enumerate() {
            let Some(entry) = self.value(first, second) else { continue };
            let entry = if at % 2 == 1 { &ring.neg(entry) } else { entry };
            let smaller = self.expand_pfaffian([&rest[..at], &rest[at + 1..]].concat(), known)?;
            ring.add_product(&mut sum, entry, &smaller)?;
        }
        known.insert(indices, sum.clone());
        Ok(sum)
    }
}
