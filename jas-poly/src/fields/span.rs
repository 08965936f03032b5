//! Vectors over a prime field, as combinations of given ones.

use jas_core::internal::{DenseEchelon, Field};
use jas_core::{Integer, Result};

use super::General;
use super::general::Element;
use crate::univariate::{Dense, zeros};

/// Independent vectors of one length. Zeros at the end of a vector may be missing.
#[derive(Clone, Debug)]
pub(super) struct Span {
    field: General,
    width: usize,
    vectors: Vec<Vec<Element>>,
    /// After its `width` entries, each row records which combination of the vectors it is.
    echelon: DenseEchelon<General>,
}

impl Span {
    /// `None` where the vectors are dependent.
    pub(super) fn new(
        prime: &Integer,
        width: usize,
        given: &[Vec<Integer>],
    ) -> Result<Option<Self>> {
        let field = General::modulo(prime);
        let dense = Dense(&field);
        let mut echelon = DenseEchelon::new(&field, width);

        let mut vectors = Vec::new();
        for vector in given {
            let vector = dense.lowered(vector);
            let mut row = dense.padded(&vector, width + vectors.len());
            row.push(field.one());
            if echelon.insert(row)?.is_some() {
                return Ok(None);
            }
            vectors.push(vector);
        }
        Ok(Some(Self { field, width, vectors, echelon }))
    }

    /// The combination with these factors.
    pub(super) fn combination(&self, factors: &[Integer]) -> Vec<Integer> {
        let mut sum = zeros(self.width);
        for (factor, vector) in factors.iter().zip(&self.vectors) {
            self.field.add_multiple(&mut sum, &self.field.integer(factor), vector);
        }
        Dense(&self.field).lifted(&sum)
    }

    /// The factors of the combination that is this vector, if there is one.
    pub(super) fn factors(&self, vector: &[Integer]) -> Option<Vec<Integer>> {
        let dense = Dense(&self.field);

        // Clearing the negative of the vector leaves the factors in the record.
        let negative = dense.sub(&[], &dense.lowered(vector));
        let mut row = dense.padded(&negative, self.width + self.vectors.len());
        self.echelon.reduce(&mut row);

        let (rest, record) = row.split_at(self.width);
        rest.iter().all(|c| self.field.is_zero(c)).then(|| dense.lifted(record))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn vector<const N: usize>(entries: [i32; N]) -> Vec<Integer> {
        entries.map(Integer::from).into()
    }

    #[test]
    fn factors_are_found_inside_the_span_only() -> Result<()> {
        let span = Span::new(&7.into(), 3, &[vector([0, 1, 2]), vector([3, 1])])?.unwrap();
        assert_eq!(span.combination(&vector([2, 5])), vector([1, 0, 4]));
        assert_eq!(span.factors(&vector([1, 0, 4])), Some(vector([2, 5])));
        assert_eq!(span.factors(&vector([1, 0, 5])), None);

        assert!(Span::new(&7.into(), 2, &[vector([1, 2]), vector([4, 1])])?.is_none());
        Ok(())
    }
}
