//! Long vectors and dense matrices over a [`LaneField`], with consecutive entries in the lanes.

use std::ops::Range;

use super::{LANES, LaneField, Lanes};

/// For each plane, the numbers of all entries, with zeros up to a multiple of [`LANES`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Vector(Vec<Vec<i32>>);

impl Vector {
    pub(crate) fn zero(field: &LaneField, length: usize) -> Self {
        Self(vec![vec![0; length.next_multiple_of(LANES)]; field.planes().len()])
    }

    pub(crate) fn unit(field: &LaneField, length: usize, at: usize) -> Self {
        let mut vector = Self::zero(field, length);
        vector.0.iter_mut().for_each(|plane| plane[at] = 1);
        vector
    }

    /// The vector with the negatives of these elements at these places.
    pub(crate) fn negated_terms(
        field: &LaneField,
        length: usize,
        places: &[u32],
        digits: &[u32],
    ) -> Self {
        let mut values = vec![Vec::with_capacity(places.len()); field.planes().len()];
        field.encode_all(digits, &mut values);

        let mut vector = Self::zero(field, length);
        for ((own, values), plane) in vector.0.iter_mut().zip(values).zip(field.planes()) {
            places
                .iter()
                .zip(values)
                .for_each(|(&at, value)| own[at as usize] = plane.negated(value));
        }
        vector
    }

    pub(crate) fn random(field: &LaneField, length: usize, random: &mut jas_core::Random) -> Self {
        let mut vector = Self::zero(field, length);
        let mut column = field.column();
        for at in 0..vector.columns() {
            field.random(random, &mut column);
            vector.set_column(at, &column);
        }
        vector.0.iter_mut().for_each(|plane| plane[length..].fill(0));
        vector
    }

    /// Sets all entries to zero.
    pub(crate) fn clear(&mut self) {
        self.0.iter_mut().for_each(|plane| plane.fill(0));
    }

    /// Its length with the zeros at the end.
    pub(crate) fn len(&self) -> usize {
        self.0[0].len()
    }

    /// The same without the columns of zeros at its end.
    pub(crate) fn trimmed(mut self) -> Self {
        let is_used = |&at: &usize| (0..self.0.len()).any(|plane| !self.lanes(plane, at).is_zero());
        let length = (0..self.columns()).rfind(is_used).map_or(0, |last| (last + 1) * LANES);
        for plane in &mut self.0 {
            plane.truncate(length);
            plane.shrink_to_fit();
        }
        self
    }

    fn columns(&self) -> usize {
        self.len() / LANES
    }

    #[inline]
    pub(crate) fn plane(&self, plane: usize) -> &[i32] {
        &self.0[plane]
    }

    pub(crate) fn plane_mut(&mut self, plane: usize) -> &mut [i32] {
        &mut self.0[plane]
    }

    /// Copies some entries of another vector to the places from `to` on.
    #[inline]
    pub(crate) fn copy(&mut self, to: usize, other: &Self, from: Range<usize>) {
        for (own, other) in self.0.iter_mut().zip(&other.0) {
            own[to..to + from.len()].copy_from_slice(&other[from.clone()]);
        }
    }

    /// Copies the entries of another vector for these pairs (to, from).
    #[inline]
    pub(crate) fn copy_each(
        &mut self,
        other: &Self,
        pairs: impl Iterator<Item = (usize, usize)> + Clone,
    ) {
        for (own, other) in self.0.iter_mut().zip(&other.0) {
            pairs.clone().for_each(|(to, from)| own[to] = other[from]);
        }
    }

    #[inline]
    fn lanes(&self, plane: usize, at: usize) -> Lanes {
        Lanes(self.0[plane].as_chunks().0[at])
    }

    /// Writes the [`LANES`] entries with this number.
    #[inline]
    pub(crate) fn set_column(&mut self, at: usize, column: &[Lanes]) {
        self.0
            .iter_mut()
            .zip(column)
            .for_each(|(plane, lanes)| plane.as_chunks_mut().0[at] = lanes.0);
    }

    /// Adds `factor` times another vector. The factor is a small integer.
    pub(crate) fn add_multiple(&mut self, field: &LaneField, factor: i32, other: &Self) {
        self.update(field, |sum, plane, at| {
            field.planes()[plane].add_dense(sum, &[other.lanes(plane, at)], &[factor]);
        });
    }

    /// Lets `add` change each column in each plane, and settles it.
    #[inline]
    fn update(&mut self, field: &LaneField, add: impl Fn(&mut Lanes, usize, usize)) {
        if let [plane] = &mut self.0[..] {
            for (at, entries) in plane.as_chunks_mut().0.iter_mut().enumerate() {
                let mut sum = Lanes(*entries);
                add(&mut sum, 0, at);
                *entries = sum.0;
            }
            return;
        }

        let mut column = field.column();
        for at in 0..self.columns() {
            for (plane, sum) in column.iter_mut().enumerate() {
                *sum = self.lanes(plane, at);
                add(sum, plane, at);
            }
            field.settle(&mut column);
            self.set_column(at, &column);
        }
    }

    /// The digits of the first entries.
    pub(crate) fn digits(&self, field: &LaneField, count: usize) -> Vec<u32> {
        let mut digits = vec![0; count.next_multiple_of(LANES) * field.width()];
        for (at, digits) in digits.chunks_exact_mut(LANES * field.width()).enumerate() {
            let column: Vec<Lanes> = (0..self.0.len()).map(|plane| self.lanes(plane, at)).collect();
            field.decode(&column, digits);
        }
        digits.truncate(count * field.width());
        digits
    }
}

/// A matrix in bands of [`LANES`] rows. A band ends with its last column that is not zero.
#[derive(Clone, Debug)]
pub(crate) struct Bands {
    /// For each plane and band, its columns.
    planes: Vec<Vec<Vec<Lanes>>>,
}

impl Bands {
    pub(crate) fn zero(field: &LaneField, rows: usize) -> Self {
        Self { planes: vec![vec![Vec::new(); rows.div_ceil(LANES)]; field.planes().len()] }
    }

    pub(crate) fn set_row(&mut self, row: usize, values: &Vector) {
        for (bands, values) in self.planes.iter_mut().zip(&values.0) {
            let band = &mut bands[row / LANES];
            let length = values.iter().rposition(|&value| value != 0).map_or(0, |last| last + 1);
            if band.len() < length {
                band.reserve_exact(length - band.len());
                band.resize(length, Lanes::ZERO);
            }
            band.iter_mut().zip(values).for_each(|(lanes, &value)| lanes.0[row % LANES] = value);
        }
    }

    pub(crate) fn set_column(&mut self, column: usize, values: &Vector) {
        for (plane, bands) in self.planes.iter_mut().enumerate() {
            for (at, band) in bands.iter_mut().enumerate().take(values.columns()) {
                let lanes = values.lanes(plane, at);
                if !lanes.is_zero() {
                    band.resize(band.len().max(column + 1), Lanes::ZERO);
                    band[column] = lanes;
                }
            }
        }
    }

    /// Adds its product with `factors` to `sum`.
    pub(crate) fn add_product(&self, field: &LaneField, factors: &Vector, sum: &mut Vector) {
        debug_assert_eq!(sum.columns(), self.planes[0].len());
        sum.update(field, |sum, plane, band| {
            field.planes()[plane].add_dense(sum, &self.planes[plane][band], factors.plane(plane));
        });
    }
}

#[cfg(test)]
mod tests {
    use jas_core::{Integer, Random};

    use super::*;
    use crate::digits::DigitField;

    #[test]
    fn rows_and_columns_give_the_same_matrix() {
        for prime in [Integer::from(32003), (&Integer::ONE << 127) - Integer::ONE] {
            let field = DigitField::prime(&prime).lanes(100).unwrap().unwrap();
            let mut random = Random::new(0);
            let rows: Vec<Vector> =
                (0..40).map(|_| Vector::random(&field, 70, &mut random)).collect();

            let mut by_rows = Bands::zero(&field, 40);
            let mut by_columns = Bands::zero(&field, 40);
            rows.iter().enumerate().for_each(|(at, row)| by_rows.set_row(at, row));
            for at in 0..70 {
                let mut column = Vector::zero(&field, 40);
                by_rows.add_product(&field, &Vector::unit(&field, 70, at), &mut column);
                by_columns.set_column(at, &column);

                let width = field.width();
                assert_eq!(
                    column.digits(&field, 40)[39 * width..],
                    rows[39].digits(&field, at + 1)[at * width..]
                );
            }

            let factors = Vector::random(&field, 70, &mut random);
            let [first, second] = [by_rows, by_columns].map(|matrix| {
                let mut product = Vector::zero(&field, 40);
                matrix.add_product(&field, &factors, &mut product);
                product.digits(&field, 40)
            });
            assert_eq!(first, second);
        }
    }
}
