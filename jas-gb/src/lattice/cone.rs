//! The vectors in the span of a lattice whose restricted coordinates are not negative, and the
//! simplex method on them (Bland, "New finite pivoting rules for the simplex method", 1977).

use jas_core::internal::spend;
use jas_core::{Integer, Result};

use super::Echelon;

/// The counted work of an entry of the tableau.
const ENTRY_COST: u64 = 8;

pub(super) struct Cone {
    /// A basis of the span. Each is positive in its own restricted coordinate, and 0 in the others'.
    edges: Vec<Vec<Integer>>,
    owners: Vec<usize>,
    is_restricted: Vec<bool>,
    /// Coordinates that are known to be 0 on the whole cone. It only shrinks.
    is_bounded: Vec<bool>,
    /// Whether the edges are still the triangular basis.
    is_triangular: bool,
}

impl Cone {
    /// With the pivot columns restricted.
    pub(super) fn new(lattice: &Echelon, columns: usize) -> Self {
        let edges =
            lattice.rows.iter().map(|row| row.iter().map(|&e| e.into()).collect()).collect();
        Self {
            edges,
            owners: lattice.pivots.clone(),
            is_restricted: (0..columns).map(|column| lattice.pivots.contains(&column)).collect(),
            is_bounded: vec![false; columns],
            is_triangular: true,
        }
    }

    pub(super) fn restricted(&self) -> Vec<usize> {
        (0..self.is_restricted.len()).filter(|&at| self.is_restricted[at]).collect()
    }

    pub(super) fn free(&self) -> Vec<usize> {
        (0..self.is_restricted.len()).filter(|&at| !self.is_restricted[at]).collect()
    }

    pub(super) fn restrict(&mut self, coordinate: usize) {
        self.is_restricted[coordinate] = true;
    }

    pub(super) fn restrict_all(&mut self) {
        self.is_restricted.fill(true);
    }

    /// Gives an edge another coordinate, in which it must not be 0.
    fn pivot(&mut self, edge: usize, coordinate: usize) -> Result<()> {
        let mut own = std::mem::take(&mut self.edges[edge]);
        if own[coordinate].is_negative() {
            own.iter_mut().for_each(|e| *e = -&*e);
        }

        for other in
            self.edges.iter_mut().filter(|e| e.get(coordinate).is_some_and(|e| !e.is_zero()))
        {
            spend(ENTRY_COST * own.len() as u64)?;
            let factor = other[coordinate].clone();
            let mut content = Integer::ZERO;
            for (e, along) in other.iter_mut().zip(&own) {
                *e = &*e * &own[coordinate] - &factor * along;
                if !content.is_one() {
                    content = content.gcd(e);
                }
            }
            if !content.is_one() {
                other.iter_mut().for_each(|e| *e = &*e / &content);
            }
        }
        self.edges[edge] = own;
        self.owners[edge] = coordinate;
        Ok(())
    }

    /// A vector of the cone that is positive in this coordinate, if there is one.
    pub(super) fn ray(&mut self, coordinate: usize) -> Result<Option<Vec<Integer>>> {
        if std::mem::take(&mut self.is_triangular) {
            (0..self.edges.len()).rev().try_for_each(|edge| self.pivot(edge, self.owners[edge]))?;
        }

        // All vertices coincide, so only Bland's rule keeps the method from cycling.
        loop {
            let rises = |&edge: &usize| self.edges[edge][coordinate] > Integer::ZERO;
            let Some(edge) = (0..self.edges.len()).filter(rises).min_by_key(|&e| self.owners[e])
            else {
                return Ok(None);
            };

            let mut entries = self.edges[edge].iter().zip(&self.is_restricted);
            match entries.position(|(e, &is_restricted)| is_restricted && e.is_negative()) {
                Some(blocking) => self.pivot(edge, blocking)?,
                None => return Ok(Some(self.edges[edge].clone())),
            }
        }
    }

    /// The restricted coordinates that are 0 on the whole cone. Some grading of the lattice ideal is
    /// positive in exactly these.
    pub(super) fn bounded(&mut self) -> Result<Vec<usize>> {
        let restricted = self.restricted();
        let mut is_known = self.is_bounded.clone();
        for &coordinate in &restricted {
            if is_known[coordinate] {
                continue;
            }
            match self.ray(coordinate)? {
                Some(ray) => {
                    is_known.iter_mut().zip(ray).for_each(|(known, e)| *known |= !e.is_zero())
                }
                None => self.is_bounded[coordinate] = true,
            }
        }
        Ok(restricted.into_iter().filter(|&at| self.is_bounded[at]).collect())
    }
}
