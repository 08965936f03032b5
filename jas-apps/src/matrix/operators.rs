//! Operators on matrices. They panic where the `try_` methods fail, as those of a
//! [`RingElem`](jas_core::RingElem) do.

use std::ops::{Index, Mul, Neg};

use jas_core::RingFactory;
use jas_core::internal::{binary_operator, operate};

use super::Matrix;

binary_operator!([R: RingFactory] Matrix<R>, Add add, AddAssign add_assign, |a, b| operate(|| a.try_add(b)));
binary_operator!([R: RingFactory] Matrix<R>, Sub sub, SubAssign sub_assign, |a, b| operate(|| a.try_sub(b)));
binary_operator!([R: RingFactory] Matrix<R>, Mul mul, MulAssign mul_assign, |a, b| operate(|| a.try_mul(b)));

impl<R: RingFactory> Mul<&Matrix<R>> for i64 {
    type Output = Matrix<R>;

    fn mul(self, matrix: &Matrix<R>) -> Matrix<R> {
        operate(|| matrix.try_scale(&matrix.ring.integer(self)))
    }
}

impl<R: RingFactory> Mul<Matrix<R>> for i64 {
    type Output = Matrix<R>;

    fn mul(self, matrix: Matrix<R>) -> Matrix<R> {
        self * &matrix
    }
}

impl<R: RingFactory> Neg for &Matrix<R> {
    type Output = Matrix<R>;

    fn neg(self) -> Matrix<R> {
        -1 * self
    }
}

impl<R: RingFactory> Neg for Matrix<R> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

/// The entry in a row and a column. It panics where [`Matrix::entry`] gives `None`.
impl<R: RingFactory> Index<(usize, usize)> for Matrix<R> {
    type Output = R::Elem;

    fn index(&self, (row, column): (usize, usize)) -> &R::Elem {
        assert!(
            row < self.rows.len() && column < self.columns,
            "a {}×{} matrix has no entry ({row}, {column})",
            self.rows.len(),
            self.columns
        );

        let (zero, rows) = self.elements.get(|| {
            let element = |entry: &(usize, R::Value)| self.ring.element(entry.1.clone());
            let rows = self.rows.iter().map(|row| row.iter().map(element).collect());
            (self.ring.zero(), rows.collect())
        });
        let place = self.rows[row].binary_search_by_key(&column, |entry| entry.0);
        place.map_or(zero, |at| &rows[row][at])
    }
}
