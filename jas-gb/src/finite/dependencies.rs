//! Which of a sequence of vectors depend on earlier ones, and how.
//!
//! Each vector gets a 1 in a further column of its own. Once elimination has cleared its entries,
//! those columns show the combination.

use jas_core::Result;
use jas_core::internal::{Accumulator, SparseEchelon, SparseRow};

use super::dual::Verdict;
use crate::digits::{Stored, is_zero};
use crate::kernels::{Block, Echelon, LANES, LaneField, Lanes, Vector};

/// For sparse vectors over any field, one at a time.
pub(super) struct Sparse<F: Stored> {
    field: F,
    length: usize,
    independent: usize,
    echelon: SparseEchelon<F>,
    workspace: Accumulator<F>,
}

impl<F: Stored> Sparse<F> {
    pub(super) fn new(field: &F, length: usize) -> Self {
        let workspace = Accumulator::new(field, length);
        Self {
            field: field.clone(),
            length,
            independent: 0,
            echelon: SparseEchelon::new(field),
            workspace,
        }
    }

    /// Later vectors lie in another space, and their numbers go on.
    pub(super) fn begin_anew(&mut self) {
        self.echelon = SparseEchelon::new(&self.field);
    }

    pub(super) fn examine(&mut self, mut vector: SparseRow<F::Elem>) -> Result<Verdict<F::Digit>> {
        let own = self.length + self.independent;
        vector.push(own, self.field.one());
        self.workspace.widen(&self.field, own + 1);

        let mut rest = self.echelon.remainder(vector, &mut self.workspace);
        self.field.status()?;
        if (rest.columns[0] as usize) < self.length {
            self.echelon.insert(rest)?;
            self.independent += 1;
            return Ok(Verdict::Standard);
        }

        rest.columns.pop();
        rest.values.pop();
        rest.columns.iter_mut().for_each(|column| *column -= self.length as u32);
        Ok(Verdict::Relation(rest.columns, self.field.digits(rest.values)))
    }
}

/// For dense vectors over a finite field, up to [`LANES`] at a time.
pub(super) struct Dense<'a> {
    field: &'a LaneField,
    length: usize,
    echelon: Echelon<'a>,
}

/// What is left of a batch of vectors.
pub(super) struct Remainders {
    /// For each vector, the lane that has its relation, unless it is independent.
    pub(super) lanes: Vec<Option<usize>>,
    /// The factors of all independent vectors so far, as settled columns.
    pub(super) factors: Vec<Lanes>,
}

impl<'a> Dense<'a> {
    pub(super) fn new(field: &'a LaneField, length: usize) -> Self {
        Self { field, length, echelon: Echelon::new(field) }
    }

    /// Takes `count` vectors that lie in the lanes of these columns.
    pub(super) fn insert(&mut self, mut columns: Vec<Lanes>, count: usize) -> Result<Remainders> {
        let planes = self.field.planes().len();
        let own = (self.length + self.echelon.rank()) * planes;
        columns.resize(own, Lanes::ZERO);
        columns.extend((0..count * planes).map(|at| Lanes::unit(at / planes)));

        self.echelon.reduce(&mut columns, 0)?;
        let (mut block, rows) = Block::new(self.field, columns, self.length)?;
        let lane_of = |row: usize| rows.iter().position(|&other| other == row);
        let lanes: Vec<_> =
            (0..count).map(|row| lane_of(row).filter(|&lane| lane >= block.pivots.len())).collect();

        // No relation has a dependent vector but its own, so those need no columns.
        let last = block.columns.split_off(own);
        for (column, _) in last.chunks_exact(planes).zip(&lanes).filter(|(_, lane)| lane.is_none())
        {
            block.columns.extend(column);
        }

        let has_relations = lanes.iter().any(Option::is_some);
        let factors =
            if has_relations { block.columns[self.length * planes..].to_vec() } else { Vec::new() };
        self.echelon.push(block);
        Ok(Remainders { lanes, factors })
    }

    pub(super) fn examine(&mut self, vectors: &[Vector]) -> Result<Vec<Verdict<u32>>> {
        let planes = self.field.planes().len();
        let mut columns = vec![Lanes::ZERO; self.length * planes];
        for (lane, vector) in vectors.iter().enumerate() {
            for plane in 0..planes {
                let places = columns.iter_mut().skip(plane).step_by(planes);
                places.zip(vector.plane(plane)).for_each(|(lanes, &value)| lanes.0[lane] = value);
            }
        }
        let Remainders { lanes, factors } = self.insert(columns, vectors.len())?;

        let width = self.field.width();
        let mut digits = vec![0; factors.len() / planes * LANES * width];
        for (column, digits) in
            factors.chunks_exact(planes).zip(digits.chunks_exact_mut(LANES * width))
        {
            self.field.decode(column, digits);
        }
        let relation = |lane: usize| {
            let all = digits.chunks_exact(width).skip(lane).step_by(LANES).zip(0..);
            let (elements, places): (Vec<&[u32]>, _) =
                all.filter(|(element, _)| !is_zero(element)).unzip();
            Verdict::Relation(places, elements.concat())
        };
        Ok(lanes.into_iter().map(|lane| lane.map_or(Verdict::Standard, relation)).collect())
    }
}

#[cfg(test)]
mod tests {
    use jas_core::Random;
    use jas_core::internal::{Field, Small};

    use super::*;
    use crate::digits::DigitField;

    #[test]
    fn both_eliminations_find_the_same_relations() -> Result<()> {
        let field = Small::new(3).unwrap();
        let lanes = DigitField::from(field).lanes(100)?.unwrap();
        let mut sparse = Sparse::new(&field, 50);
        let mut dense = Dense::new(&lanes, 50);
        let mut random = Random::new(0);

        for count in [1, 32, 7, 32, 20] {
            let mut rows = vec![SparseRow::default(); count];
            for row in &mut rows {
                (0..50).filter(|_| random.chance(0.04)).for_each(|column| row.push(column, 2));
            }
            let vector = |row: &SparseRow<u32>| {
                Vector::negated_terms(&lanes, 50, &row.columns, &vec![field.one(); row.len()])
            };

            for (verdict, row) in
                dense.examine(&rows.iter().map(vector).collect::<Vec<_>>())?.into_iter().zip(rows)
            {
                match (verdict, sparse.examine(row)?) {
                    (Verdict::Standard, Verdict::Standard) => {}
                    (Verdict::Relation(a, b), Verdict::Relation(c, d)) => {
                        assert_eq!((a, b), (c, d))
                    }
                    _ => panic!("the verdicts differ"),
                }
            }
        }
        Ok(())
    }
}
