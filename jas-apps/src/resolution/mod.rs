//! Free resolutions of the quotient by a submodule.
//!
//! Over a field, a global or graded resolution comes from a Schreyer frame in jas-gb. Any other
//! is built from repeated syzygies, cancelling units after each step.

mod betti;
mod prune;

pub use betti::BettiTable;
use jas_core::{Error, Result, RingFactory, context};
use jas_gb::{Basis, schreyer};
use jas_poly::PolyRing;

use crate::{Matrix, Submodule};

/// A free resolution F₀ ← F₁ ← F₂ ← … of the quotient by a [`Submodule`], or its first steps.
#[derive(Clone, Debug)]
pub struct Resolution<R: RingFactory> {
    /// The rank of F₀.
    rank: usize,
    maps: Vec<Matrix<PolyRing<R>>>,
    /// The degrees of the generators in each step, where the resolution is graded.
    degrees: Option<Vec<Vec<i64>>>,
    is_minimal: bool,
}

impl<R: RingFactory> Resolution<R> {
    /// The maps F₁ → F₀, F₂ → F₁, …. Each has a row for the image of each generator, so a map
    /// times the one before it is zero.
    pub fn maps(&self) -> &[Matrix<PolyRing<R>>] {
        &self.maps
    }

    /// The ranks of F₀, F₁, …: for a minimal resolution, the Betti numbers.
    pub fn ranks(&self) -> Vec<usize> {
        [self.rank].into_iter().chain(self.maps.iter().map(Matrix::row_count)).collect()
    }

    /// Whether the resolution is known to be minimal, as a graded or local one over a field is.
    pub fn is_minimal(&self) -> bool {
        self.is_minimal
    }

    /// The degrees of the generators of F₀, F₁, …, if the resolution is graded.
    pub fn degrees(&self) -> Option<&[Vec<i64>]> {
        self.degrees.as_deref()
    }

    /// The graded Betti numbers.
    pub fn betti_table(&self) -> Result<BettiTable> {
        let steps = self.degrees().ok_or_else(not_graded)?.iter().enumerate();
        Ok(BettiTable::new(steps.flat_map(|(step, all)| all.iter().map(move |&d| (step, d, 1)))))
    }
}

fn not_graded() -> Error {
    Error::undefined(
        "graded Betti numbers need homogeneous input, over a field and in a commutative ring",
    )
}

impl<R: RingFactory> Submodule<R> {
    /// The graded Betti numbers of the quotient, up to the step `length` if one is given. This
    /// costs much less than the [resolution](Self::resolution).
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(QQ, ["w", "x", "y", "z"])?;
    /// let cubic = Ideal::parse(&ring, "w y - x^2, w z - x y, x z - y^2")?;
    /// let table = cubic.betti_table(None)?;
    /// assert_eq!(table.to_string(), "       0 1 2\ntotal: 1 3 2\n    0: 1 . .\n    1: . 3 2");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn betti_table(&self, length: Option<usize>) -> Result<BettiTable> {
        self.require_field("a Betti table")?;
        crate::submodule::require_commutative(self.ring(), "a Betti table")?;
        let basis = self.graded_basis()?.ok_or_else(not_graded)?;
        Ok(BettiTable::new(schreyer::betti_numbers(basis, length)?))
    }

    /// The reduced basis under the working order, if this is a graded submodule.
    fn graded_basis(&self) -> Result<Option<&Basis<R>>> {
        let ring = self.ring();
        if !(ring.is_global() || ring.is_local() && self.is_homogeneous()) {
            return Ok(None);
        }
        let (basis, weights) = (self.working()?.basis()?, ring.degree_weights());
        let range = |value| crate::submodule::degree_range(basis.module(), &weights, value);
        let graded =
            self.is_homogeneous() || basis.values().iter().filter_map(range).all(|(a, b)| a == b);
        Ok(graded.then_some(basis))
    }

    /// A free resolution of the quotient, with at most `length` maps if that is given.
    ///
    /// Over a field it is minimal where the input is homogeneous or the order local; then F₀ has
    /// a lower rank than [the module](Self::module) if a generator has a unit for an entry. Over
    /// other rings and in solvable algebras it need not end, and may need a `length`.
    pub fn resolution(&self, length: Option<usize>) -> Result<Resolution<R>> {
        let ring = self.ring();
        if !ring.coefficients().is_field() || !ring.is_commutative() {
            return self.by_syzygies(length, false);
        }
        let graded = self.graded_basis()?;
        if graded.is_none() && !ring.is_global() {
            return self.by_syzygies(length, ring.is_local());
        }
        let basis = self.working()?.basis()?;
        let (mut degrees, mut maps) = (Vec::<Vec<i64>>::new(), Vec::new());
        for step in schreyer::resolution(basis, ring, length, graded.is_some())? {
            if let Some(columns) = degrees.last().map(Vec::len) {
                maps.push(Matrix::from_sparse_rows(ring, columns, step.rows));
            }
            degrees.push(step.degrees);
        }
        if graded.is_none() {
            (1..maps.len()).try_for_each(|step| prune::cancel_units(&mut maps, step))?;
        }
        let rank = degrees.first().map_or(0, Vec::len);
        Ok(Resolution::of(rank, maps, length, graded.map(|_| degrees), graded.is_some()))
    }

    fn by_syzygies(&self, length: Option<usize>, is_minimal: bool) -> Result<Resolution<R>> {
        // Two more than the variables leave room for the dimension of the coefficients.
        let usual = self.ring().variable_count() + 2;
        let mut maps = vec![self.matrix()?];
        if is_minimal {
            prune::cancel_units(&mut maps, 0)?;
        }
        // The step after the last one tells which of its generators are redundant.
        while let Some(last) = maps.last().filter(|last| last.row_count() > 0)
            && length.is_none_or(|length| maps.len() <= length)
        {
            context::report("resolution", maps.len(), length)?;
            if length.is_none() && maps.len() > usual + 1 {
                return Err(Error::unable(format!(
                    "this resolution has not ended after {usual} steps, and may never: give a length"
                )));
            }
            maps.push(last.row_module()?.syzygies()?.matrix()?);
            let step = maps.len() - 1;
            prune::cancel_units(&mut maps, step)?;
        }
        let rank = maps.first().map_or(0, Matrix::column_count);
        Ok(Resolution::of(rank, maps, length, None, is_minimal))
    }
}

impl<R: RingFactory> Resolution<R> {
    /// Drops the steps that are zero or beyond the length.
    fn of(
        rank: usize,
        mut maps: Vec<Matrix<PolyRing<R>>>,
        length: Option<usize>,
        mut degrees: Option<Vec<Vec<i64>>>,
        is_minimal: bool,
    ) -> Self {
        let count = maps.iter().take_while(|map| map.row_count() > 0).count();
        maps.truncate(count.min(length.unwrap_or(count)));
        degrees.iter_mut().for_each(|degrees| degrees.truncate(maps.len() + 1));
        Self { rank, maps, degrees, is_minimal }
    }
}
