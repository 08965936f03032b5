//! The ways to a resolution.
//!
//! | Input, over a field | Way |
//! |---|---|
//! | graded, in variables that commute up to constants | a minimal resolution in jas-gb |
//! | not graded, under a global order, over a polynomial ring | Schreyer's frame in jas-gb |
//! | any other, and over any ring | repeated syzygies, cancelling units after each step |

use jas_core::{Error, Result, RingFactory, context};
use jas_gb::internal::prelude::*;
use jas_gb::internal::schreyer::{self, Cycles, Homology, Step};
use jas_poly::{FreeModule, PolyRing};

use super::prune::cancel_units;
use super::{BettiTable, Resolution, not_graded};
use crate::submodule::unit_vectors;
use crate::{Matrix, Submodule};

type Map<R> = Matrix<PolyRing<R>>;

/// A resolution that ends is at most so much longer than there are variables, which leaves room
/// for the dimension of the coefficients.
const FURTHER_STEPS: usize = 2;

impl<R: RingFactory> Submodule<R> {
    /// The graded Betti numbers of the quotient, up to the step `length` if one is given. This
    /// costs less than the [resolution](Self::resolution).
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
        let job = "a Betti table";
        self.require_field(job)?;
        if !self.ring().coefficients().is_field() {
            crate::submodule::require_commutative(self.ring(), job)?;
        }
        self.require_length(length)?;

        let graded = self.graded()?.ok_or_else(not_graded)?;
        let degrees = if self.ring().is_commutative() && self.modulus().is_none() {
            schreyer::minimal_degrees(graded.basis()?, length)?
        } else if Homology::suits(graded.ring()) {
            graded.minimal_steps(length, None)?.into_iter().map(|step| step.degrees).collect()
        } else {
            return self.resolution(length)?.betti_table();
        };
        Ok(BettiTable::of_degrees(&degrees))
    }

    /// A free resolution of the quotient, with at most `length` maps if that is given.
    ///
    /// Over a field it is minimal where the input is homogeneous or the order local; then F₀ has
    /// a lower rank than [the module](Self::module) if a generator has a unit for an entry. Over
    /// other coefficients it need not end, and may need a `length`. Over R/Q it always needs one.
    ///
    /// If the module has no degrees, those are taken that make this homogeneous, where there are
    /// any. [`Resolution::degrees`] tells them.
    pub fn resolution(&self, length: Option<usize>) -> Result<Resolution<R>> {
        self.require_length(length)?;
        let ring = self.ring();
        let is_field = ring.coefficients().is_field();

        let mut resolution = match if is_field { self.graded()? } else { None } {
            Some(graded) if Homology::suits(graded.ring()) => {
                Resolution::of_steps(ring, graded.minimal_steps(length, Some(ring))?)
            }
            Some(graded) => graded.graded_by_syzygies(length)?,
            None if is_field
                && ring.is_commutative()
                && ring.is_global()
                && self.modulus().is_none() =>
            {
                self.by_frame(length)?
            }
            None => {
                let is_minimal = is_field && ring.is_commutative() && ring.is_local();
                Resolution::of_maps(self.by_syzygies(length, is_minimal)?.0, length, is_minimal)
            }
        };

        // Normal forms under the order that the work took need not be such under this one.
        if let Some(modulus) = self.modulus() {
            if resolution.degrees.is_none() || !ring.has_degree_order() {
                for map in &mut resolution.maps {
                    *map = map
                        .rows_over(&FreeModule::new(ring, map.column_count())?, Some(modulus))?
                        .matrix()?;
                }
            }
            resolution.modulus = modulus.values().to_vec();
        }
        Ok(resolution)
    }

    fn require_length(&self, length: Option<usize>) -> Result<()> {
        if self.modulus().is_some() && length.is_none() {
            return Err(Error::input(
                "a resolution over a quotient ring seldom ends: give a length",
            ));
        }
        Ok(())
    }

    /// F₀, F₁, … for a [graded](Self::graded) copy, with entries in `ring` if one is given.
    fn minimal_steps(
        &self,
        length: Option<usize>,
        ring: Option<&PolyRing<R>>,
    ) -> Result<Vec<Step<R::Value>>> {
        let module = self.module();
        let modulus = self.modulus_basis()?;
        let length = length.unwrap_or(usize::MAX);

        let is_zero_ring = modulus.iter().any(|relation| self.ring().is_constant(relation));
        if is_zero_ring || self.has_constant_entry() {
            let cycles = Cycles::Generated(&unit_vectors(module)?);
            let quotient = Homology { modulus, module, cycles, boundaries: self.own_values() };
            return quotient.resolve(length.saturating_add(1), ring);
        }

        // The basis vectors are minimal generators, and so keep their places.
        let cycles = Cycles::Generated(self.own_values());
        let mut steps =
            Homology { modulus, module, cycles, boundaries: &[] }.resolve(length, ring)?;
        steps.insert(0, Step { degrees: module.degrees().to_vec(), rows: Vec::new() });
        Ok(steps)
    }

    /// For homogeneous generators, in which a constant is a whole entry.
    fn has_constant_entry(&self) -> bool {
        let variables = self.ring().variable_count();
        let mut terms =
            self.own_values().iter().flat_map(|value| self.module().flat().unpack(value));
        terms.any(|(exponents, _)| exponents[..variables].iter().all(|&exponent| exponent == 0))
    }

    fn by_frame(&self, length: Option<usize>) -> Result<Resolution<R>> {
        let ring = self.ring();
        let count = length.unwrap_or(usize::MAX).max(1);

        let mut maps: Vec<Map<R>> = Vec::new();
        for step in schreyer::resolution(self.working()?.basis()?, ring, count)? {
            let columns = maps.last().map_or(self.module().rank(), Matrix::row_count);
            maps.push(Matrix::from_sparse_rows(ring, columns, step.rows));
        }
        for step in 1..maps.len() {
            cancel_units(&mut maps, step)?;
        }
        Ok(Resolution::of_maps(maps, length, false))
    }

    /// At least one map, and the basis vectors that were cancelled in F₀ if it is to be minimal.
    fn by_syzygies(
        &self,
        length: Option<usize>,
        is_minimal: bool,
    ) -> Result<(Vec<Map<R>>, Vec<usize>)> {
        let mut maps = vec![self.matrix()?];
        let mut cancelled = Vec::new();
        if is_minimal {
            // Over the zero ring only the lift shows the units.
            if self.modulus().map_or(Ok(false), |modulus| modulus.is_whole())? {
                maps[0] = Matrix::identity(self.ring(), self.module().rank())?;
            }
            cancelled = cancel_units(&mut maps, 0)?;
        }

        // The step after the last one tells which of its generators are redundant.
        let usual = self.ring().variable_count() + FURTHER_STEPS;
        while let Some(last) = maps.last().filter(|last| last.row_count() > 0)
            && length.is_none_or(|length| maps.len() <= length)
        {
            context::report("resolution", maps.len(), length)?;
            if length.is_none() && maps.len() > usual + 1 {
                return Err(Error::unable(format!(
                    "this resolution has not ended after {usual} steps, and may never: give a length"
                )));
            }

            let image = last
                .rows_over(&FreeModule::new(self.ring(), last.column_count())?, self.modulus())?;
            maps.push(image.syzygies()?.matrix()?);
            let step = maps.len() - 1;
            cancel_units(&mut maps, step)?;
        }
        Ok((maps, cancelled))
    }

    /// For a [graded](Self::graded) copy. Syzygies stay homogeneous, and without units they are minimal.
    fn graded_by_syzygies(&self, length: Option<usize>) -> Result<Resolution<R>> {
        let (maps, cancelled) = self.by_syzygies(length, true)?;
        let mut resolution = Resolution::of_maps(maps, length, true);

        let given = self.module().degrees().iter().enumerate();
        let kept = given.filter(|(component, _)| !cancelled.contains(component));
        let mut degrees = vec![kept.map(|(_, &degree)| degree).collect::<Vec<i64>>()];
        for map in &resolution.maps {
            let below = &degrees[degrees.len() - 1];
            let image =
                map.rows_in(&FreeModule::new(self.ring(), below.len())?.with_degrees(&below[..])?)?;
            degrees.push(image.free_cover(image.values())?.degrees().to_vec());
        }

        resolution.degrees = Some(degrees);
        Ok(resolution)
    }
}

impl<R: RingFactory> Resolution<R> {
    /// A minimal graded one. No steps stand for the zero module.
    fn of_steps(ring: &PolyRing<R>, steps: Vec<Step<R::Value>>) -> Self {
        let mut degrees: Vec<Vec<i64>> = Vec::new();
        let mut maps = Vec::new();
        for step in steps {
            if let Some(below) = degrees.last() {
                maps.push(Matrix::from_sparse_rows(ring, below.len(), step.rows));
            }
            degrees.push(step.degrees);
        }

        degrees.resize(maps.len() + 1, Vec::new());
        Self {
            rank: degrees[0].len(),
            maps,
            degrees: Some(degrees),
            is_minimal: true,
            modulus: Vec::new(),
        }
    }

    /// Drops the steps that are zero or beyond the length.
    fn of_maps(mut maps: Vec<Map<R>>, length: Option<usize>, is_minimal: bool) -> Self {
        let rank = maps.first().map_or(0, Matrix::column_count);
        let count = maps.iter().take_while(|map| map.row_count() > 0).count();
        maps.truncate(count.min(length.unwrap_or(count)));
        Self { rank, maps, degrees: None, is_minimal, modulus: Vec::new() }
    }
}
