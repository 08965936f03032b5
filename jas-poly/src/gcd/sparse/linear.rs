//! The linear algebra of interpolation.

use crate::univariate::Field;

/// The system Σ c_i · node_i^j = v_j for j below the number of nodes, solved in quadratic time
/// (Zippel, "Interpolating polynomials from their values", 1990).
pub(crate) struct Vandermonde<'a, F: Field> {
    field: &'a F,
    nodes: &'a [F::Elem],
    /// The monic polynomial with these roots. Its scalar product with one more v_j is 0.
    pub(crate) master: Vec<F::Elem>,
    scales: Vec<F::Elem>,
}

impl<'a, F: Field> Vandermonde<'a, F> {
    /// `None` unless the nodes are distinct.
    pub(crate) fn new(field: &'a F, nodes: &'a [F::Elem]) -> Option<Self> {
        let (mut master, mut lower) = (vec![field.one()], Vec::new());
        for node in nodes {
            lower.clone_from(&master);
            master.insert(0, F::Elem::default());
            field.add_multiple(&mut master, &field.neg(node), &lower);
        }
        let mut slopes = vec![F::Elem::default(); nodes.len()];
        for (power, c) in master.iter().enumerate().skip(1).rev() {
            let c = field.mul(c, &field.natural(power));
            slopes
                .iter_mut()
                .zip(nodes)
                .for_each(|(sum, node)| *sum = field.add(&field.mul(sum, node), &c));
        }
        Some(Self { field, nodes, scales: field.inverses(&slopes)?, master })
    }

    /// The vector whose scalar product with the v_j is c_i.
    pub(crate) fn row(&self, i: usize) -> Vec<F::Elem> {
        let (field, mut row) = (self.field, vec![self.scales[i].clone(); self.nodes.len()]);
        for j in (1..row.len()).rev() {
            row[j - 1] = field.add(
                &field.mul(&row[j], &self.nodes[i]),
                &field.mul(&self.master[j], &self.scales[i]),
            );
        }
        row
    }
}

/// Appends the unit matrix to the rows, which have `width` entries, and brings them to reduced
/// echelon form in those. Returns the pivot columns.
pub(crate) fn echelon<F: Field>(field: &F, rows: &mut [Vec<F::Elem>], width: usize) -> Vec<usize> {
    let (count, mut pivots) = (rows.len(), Vec::new());
    for (i, row) in rows.iter_mut().enumerate() {
        row.resize(width + count, F::Elem::default());
        row[width + i] = field.one();
    }
    for column in 0..width {
        let rank = pivots.len();
        let Some(found) = (rank..count).find(|&i| !field.is_zero(&rows[i][column])) else {
            continue;
        };
        rows.swap(rank, found);
        let inverse = field.inverse(&rows[rank][column]);
        let pivot: Vec<_> = rows[rank].iter().map(|c| field.mul(c, &inverse)).collect();
        for row in rows.iter_mut() {
            let factor = field.neg(&row[column]);
            field.add_multiple(&mut row[column..], &factor, &pivot[column..]);
        }
        rows[rank] = pivot;
        pivots.push(column);
    }
    pivots
}

/// The monic polynomial of least degree whose scalar product with each window of the values is 0,
/// by Berlekamp and Massey's algorithm.
pub(crate) fn recurrence<F: Field>(field: &F, values: &[F::Elem]) -> Vec<F::Elem> {
    // Both polynomials are kept from the leading coefficient down.
    let (mut current, mut earlier, mut scale, mut gap) =
        (vec![field.one()], vec![field.one()], field.one(), 0);
    let reversed: Vec<_> = values.iter().rev().cloned().collect();
    for n in 0..values.len() {
        gap += 1;
        let error = field.dot(&current, &reversed[values.len() - 1 - n..]);
        if field.is_zero(&error) {
            continue;
        }
        let before = current.clone();
        current.resize(before.len().max(gap + earlier.len()), F::Elem::default());
        field.add_multiple(&mut current[gap..], &field.neg(&field.mul(&error, &scale)), &earlier);
        if current.len() > before.len() {
            (earlier, scale, gap) = (before, field.inverse(&error), 0);
        }
    }
    current.reverse();
    current
}
