//! Matrices over any ring, stored by the non-zero entries of each row.

mod determinant;
mod linear;
mod operators;
mod polynomial;

use std::collections::BTreeMap;
use std::fmt;

use jas_core::internal::{Arrange, Memo};
use jas_core::{Error, Result, RingElem, RingFactory, context};

/// The non-zero entries of a row with their columns, ascending.
pub(crate) type Row<R> = Vec<(usize, <R as RingFactory>::Value)>;

/// A matrix over the ring `R`; a polynomial matrix is a `Matrix<PolyRing<_>>`. Rows and columns
/// count from 0. It has `+`, `-`, `*` and `m[(row, column)]`.
///
/// ```
/// use jas_apps::prelude::*;
///
/// let ring = PolyRing::new(ZZ, ["x", "y"])?;
/// let m = Matrix::parse(&ring, "[x, y], [y, x]")?;
/// assert_eq!(m.determinant()?.to_string(), "x^2 - y^2");
/// assert_eq!(m.try_mul(&m)?.to_string(), "[x^2 + y^2, 2*x*y],\n[2*x*y, x^2 + y^2]");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Matrix<R: RingFactory> {
    ring: R,
    columns: usize,
    rows: Vec<Row<R>>,
    /// For indexing, which must lend an element.
    elements: Memo<Elements<R>>,
}

/// Zero, and the non-zero entries of each row.
type Elements<R> = (<R as RingFactory>::Elem, Vec<Vec<<R as RingFactory>::Elem>>);

impl<R: RingFactory> Matrix<R> {
    /// The matrix with these rows, which must have one length.
    pub fn new(
        ring: &R,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = R::Elem>>,
    ) -> Result<Self> {
        let mut matrix = Self::zero(ring, 0, 0)?;
        for (i, row) in rows.into_iter().enumerate() {
            let values = row.into_iter().map(|entry| entry.value_in(ring).cloned());
            let values = values.collect::<Result<Vec<_>>>()?;
            if i > 0 && values.len() != matrix.columns {
                let place = i + 1;
                let given = values.len();
                let wanted = matrix.columns;
                return Err(Error::input(format!(
                    "row {place} has {given} entries, and the first one has {wanted}"
                )));
            }
            matrix.columns = values.len();
            matrix.rows.push(Vec::new());
            matrix.set_row(i, values.into_iter().enumerate());
        }
        Ok(matrix)
    }

    /// Reads rows between commas, such as `[x, y], [y, x]`.
    pub fn parse(ring: &R, text: &str) -> Result<Self> {
        use jas_core::internal::text::{Dialect, Lexer, Parser, TokenKind};
        let mut parser = Parser::new(ring, Lexer::new(text), Dialect::Commas);
        let mut rows = Vec::new();
        while !matches!(parser.lexer.peek().kind, TokenKind::End) {
            parser.lexer.expect('[')?;
            let mut row = Vec::new();
            while !parser.lexer.eat(']') {
                if !row.is_empty() {
                    parser.lexer.expect(',')?;
                }
                row.push(ring.element(parser.expression()?));
            }
            rows.push(row);
            parser.lexer.eat(',');
        }
        Self::new(ring, rows)
    }

    /// The matrix of zeros.
    pub fn zero(ring: &R, rows: usize, columns: usize) -> Result<Self> {
        context::reserve((rows as f64 + columns as f64) * 24.0, "a matrix of this size")?;
        Ok(Self::from_sparse_rows(ring, columns, vec![Vec::new(); rows]))
    }

    /// The identity matrix.
    pub fn identity(ring: &R, size: usize) -> Result<Self> {
        let mut matrix = Self::zero(ring, size, size)?;
        (0..size).for_each(|i| matrix.set_row(i, [(i, ring.one_value())]));
        Ok(matrix)
    }

    /// Replaces a row by entries with distinct columns.
    pub(crate) fn set_row(
        &mut self,
        i: usize,
        entries: impl IntoIterator<Item = (usize, R::Value)>,
    ) {
        self.rows[i] = entries.into_iter().filter(|entry| !self.ring.is_zero(&entry.1)).collect();
        self.rows[i].arrange_by_key(|entry| entry.0);
    }

    pub(crate) fn from_sparse_rows(
        ring: &R,
        columns: usize,
        rows: impl IntoIterator<Item = Row<R>>,
    ) -> Self {
        Self {
            ring: ring.clone(),
            columns,
            rows: rows.into_iter().collect(),
            elements: Memo::default(),
        }
    }

    pub(crate) fn sparse_rows(&self) -> &[Row<R>] {
        &self.rows
    }

    /// The matrix without these rows and columns, each ascending.
    pub(crate) fn without(&self, rows: &[usize], columns: &[usize]) -> Self {
        let moved = |(j, value): &(usize, R::Value)| {
            Some((j - columns.binary_search(j).err()?, value.clone()))
        };
        let kept = (0..self.rows.len()).filter(|i| rows.binary_search(i).is_err());
        let kept = kept.map(|i| self.rows[i].iter().filter_map(moved).collect());
        Self::from_sparse_rows(&self.ring, self.columns - columns.len(), kept)
    }

    /// The non-zero entries, row by row.
    pub(crate) fn into_values(self) -> impl Iterator<Item = R::Value> {
        self.rows.into_iter().flatten().map(|entry| entry.1)
    }

    fn value(&self, row: usize, column: usize) -> Option<&R::Value> {
        let row = &self.rows[row];
        row.binary_search_by_key(&column, |entry| entry.0).ok().map(|at| &row[at].1)
    }

    fn dense_row(&self, i: usize) -> Vec<R::Value> {
        let mut values = vec![self.ring.zero_value(); self.columns];
        self.rows[i].iter().for_each(|(j, value)| values[*j] = value.clone());
        values
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// An entry, if the matrix has this place.
    pub fn entry(&self, row: usize, column: usize) -> Option<R::Elem> {
        (row < self.rows.len() && column < self.columns).then(|| {
            self.value(row, column)
                .map_or_else(|| self.ring.zero(), |v| self.ring.element(v.clone()))
        })
    }

    /// The rows.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Vec<R::Elem>> {
        let row = |i| self.dense_row(i).into_iter().map(|value| self.ring.element(value)).collect();
        (0..self.rows.len()).map(row)
    }

    /// Whether all entries are zero.
    pub fn is_zero(&self) -> bool {
        self.rows.iter().all(Vec::is_empty)
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let mut rows = vec![Vec::new(); self.columns];
        for (i, row) in self.rows.iter().enumerate() {
            row.iter().for_each(|(j, value)| rows[*j].push((i, value.clone())));
        }
        Self::from_sparse_rows(&self.ring, self.rows.len(), rows)
    }

    fn require_fit(&self, other: &Self, fits: bool, verb: &str) -> Result<()> {
        Error::unless_same(&self.ring, &other.ring)?;
        let [a, b] = [self, other].map(|m| format!("{}×{}", m.rows.len(), m.columns));
        if fits {
            Ok(())
        } else {
            Err(Error::input(format!("cannot {verb} matrices of sizes {a} and {b}")))
        }
    }

    /// The matrix of this one's height whose i-th row is a sum of rows, each times a factor.
    fn combined<'a, I: IntoIterator<Item = (&'a R::Value, &'a Row<R>)>>(
        &self,
        columns: usize,
        summands: impl Fn(usize) -> I,
    ) -> Result<Self> {
        let rows = (0..self.rows.len()).map(|i| combination(&self.ring, summands(i)));
        Ok(Self::from_sparse_rows(&self.ring, columns, rows.collect::<Result<Vec<_>>>()?))
    }

    fn plus_multiple(&self, factor: &R::Value, other: &Self) -> Result<Self> {
        let same = (self.rows.len(), self.columns) == (other.rows.len(), other.columns);
        self.require_fit(other, same, "add or subtract")?;
        let one = self.ring.one_value();
        self.combined(self.columns, |i| [(&one, &self.rows[i]), (factor, &other.rows[i])])
    }

    /// The sum.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.plus_multiple(&self.ring.one_value(), other)
    }

    /// The difference.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.plus_multiple(&self.ring.neg(&self.ring.one_value()), other)
    }

    /// The product.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.require_fit(other, self.columns == other.rows.len(), "multiply")?;
        self.combined(other.columns, |i| self.rows[i].iter().map(|(k, a)| (a, &other.rows[*k])))
    }

    /// This times an element, from the left.
    pub fn try_scale(&self, factor: &R::Elem) -> Result<Self> {
        let factor = factor.value_in(&self.ring)?;
        self.combined(self.columns, |i| [(factor, &self.rows[i])])
    }
}

/// The sum of rows, each times a factor from the left.
pub(crate) fn combination<'a, R: RingFactory>(
    ring: &R,
    summands: impl IntoIterator<Item = (&'a R::Value, &'a Row<R>)>,
) -> Result<Row<R>> {
    let mut sums = BTreeMap::new();
    for (factor, row) in summands {
        context::check()?;
        for (column, value) in row {
            ring.add_product(
                sums.entry(*column).or_insert_with(|| ring.zero_value()),
                factor,
                value,
            )?;
        }
    }
    Ok(sums.into_iter().filter(|entry| !ring.is_zero(&entry.1)).collect())
}

/// One row to a line, as [`Matrix::parse`] reads them.
impl<R: RingFactory> fmt::Display for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for i in 0..self.rows.len() {
            let entries: Vec<String> =
                self.dense_row(i).iter().map(|v| self.ring.text(v)).collect();
            write!(f, "{}[{}]", if i > 0 { ",\n" } else { "" }, entries.join(", "))?;
        }
        Ok(())
    }
}

impl<R: RingFactory> fmt::Debug for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
