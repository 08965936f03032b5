//! The system Σ c_i · node_i^j = v_j for j below the number of nodes, solved in quadratic time
//! (Zippel, "Interpolating polynomials from their values", 1990).

use jas_core::Result;

use crate::univariate::{Dense, Poly, Products, zeros};

pub(crate) struct Vandermonde<F: Products> {
    nodes: Poly<F>,
    /// The monic polynomial with the nodes for roots. Its scalar product with one more v_j is 0.
    pub(super) master: Poly<F>,
    /// The inverse of its derivative at each node.
    scales: Poly<F>,
}

impl<F: Products> Vandermonde<F> {
    /// `None` unless the nodes are distinct.
    #[inline(never)]
    pub(crate) fn new(field: &F, nodes: Poly<F>) -> Result<Option<Self>> {
        let dense = Dense(field);
        let mut master = dense.one();
        let mut previous = Vec::new();
        for node in &nodes {
            previous.clone_from(&master);
            master.insert(0, field.zero());
            dense.add_multiple(&mut master, &field.neg(node), &previous);
        }

        // Horner's rule at all nodes at once, so that the products overlap in the processor.
        let mut slopes: Poly<F> = zeros(nodes.len());
        for c in dense.derivative(&master).iter().rev() {
            for (slope, node) in slopes.iter_mut().zip(&nodes) {
                *slope = field.add(&field.mul(slope, node), c);
            }
        }

        if slopes.iter().any(|slope| field.is_zero(slope)) {
            return Ok(None);
        }
        Ok(Some(Self { nodes, master, scales: field.inverses(&slopes)? }))
    }

    /// Writes the vector whose scalar product with the v_j is c_i: the master polynomial over
    /// x - node_i, scaled to be 1 at that node.
    #[inline(never)]
    pub(crate) fn write_row(&self, field: &F, i: usize, row: &mut [F::Elem]) {
        debug_assert_eq!(row.len(), self.nodes.len());
        let mut entry = field.zero();
        for (slot, c) in row.iter_mut().zip(&self.master[1..]).rev() {
            entry = field.add(&field.mul(&entry, &self.nodes[i]), &field.mul(c, &self.scales[i]));
            *slot = entry.clone();
        }
    }
}

#[cfg(test)]
mod tests {
    use jas_core::internal::{Field, Word};

    use super::*;

    #[test]
    fn the_coefficients_come_from_the_power_sums() -> Result<()> {
        // 4 · 2^j + 1 · 3^j + 6 · 5^j.
        let field = Word::new(1009);
        let sums = [11, 41, 175, 809];
        let system = Vandermonde::new(&field, vec![2, 3, 5])?.unwrap();
        assert_eq!(field.dot(&system.master, &sums), 0);

        let mut row = [0; 3];
        for (i, expected) in [4, 1, 6].into_iter().enumerate() {
            system.write_row(&field, i, &mut row);
            assert_eq!(field.dot(&row, &sums), expected);
        }
        assert!(Vandermonde::new(&field, vec![2, 3, 2])?.is_none());
        Ok(())
    }
}
