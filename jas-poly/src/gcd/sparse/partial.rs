//! An unknown polynomial in t and in the variables that have been interpolated so far.

use super::{Grading, Support};

/// Its terms, by ascending level. The last is the single top one.
pub(super) struct Partial<E> {
    pub(super) skeleton: Skeleton,
    pub(super) values: Vec<E>,
}

/// The monomials of a [`Partial`].
pub(super) struct Skeleton {
    pub(super) levels: Vec<u32>,
    /// The exponents of the first few of [`Grading::others`].
    pub(super) columns: Vec<Vec<u32>>,
}

impl Skeleton {
    /// The monomials of a polynomial whose terms ascend in level.
    pub(super) fn of(support: &Support, grading: &Grading) -> jas_core::Result<Self> {
        let levels = grading.grade(support)?.levels;
        debug_assert!(levels.is_sorted());

        let mut columns = support.columns.clone();
        columns.remove(grading.pivot);
        Ok(Self { levels, columns })
    }

    /// With one more variable: the given terms, each times a power of it.
    pub(super) fn extended(&self, terms: &[u32], powers: Vec<u32>) -> Self {
        let pick = |column: &[u32]| terms.iter().map(|&term| column[term as usize]).collect();

        let mut columns = Vec::with_capacity(self.columns.len() + 1);
        for column in &self.columns {
            columns.push(pick(column));
        }
        columns.push(powers);
        Self { levels: pick(&self.levels), columns }
    }

    /// The support in all variables, unless the pivot's exponents do not fit.
    pub(super) fn into_support(self, grading: &Grading) -> Option<Support> {
        let Self { levels, mut columns } = self;
        let Grading { weights, pivot } = grading;
        columns.truncate(weights.len() - 1);

        // The pivot makes up what the other variables leave of the level.
        let mut exponents: Vec<i64> = levels.iter().map(|&level| level.into()).collect();
        for (variable, column) in grading.others().zip(&columns) {
            for (exponent, &own) in exponents.iter_mut().zip(column) {
                *exponent -= i64::from(weights[variable]) * i64::from(own);
            }
        }
        exponents.iter_mut().for_each(|exponent| *exponent *= i64::from(weights[*pivot]));

        let least = *exponents.iter().min()?;
        let mut column = Vec::with_capacity(exponents.len());
        for exponent in exponents {
            column.push(u32::try_from(exponent - least).ok()?);
        }
        columns.insert(*pivot, column);
        Some(Support::new(levels.len(), columns))
    }
}
