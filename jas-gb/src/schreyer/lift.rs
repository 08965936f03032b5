//! Fills the frame, level by level and degree by degree, and finds which generators cancel.
//!
//! A syzygy is the record of dividing a multiple of its parent's image by the parent's level. The
//! remainder is known to be zero, so terms that nothing divides are ignored (Eröcal, Motsak,
//! Schreyer and Steenpaß, "Refined algorithms to compute syzygies", 2016). Always taking the first
//! divisor leaves the tails reduced, so a degree depends on lower degrees only.

use jas_core::{Result, context};

use super::division::{Column, Divisors, Term, divide};
use super::field::Field;
use super::frame::{Frame, Level};
use super::monomials::{Monomials, ONE};
use super::triangle::Echelon;

/// The image of each generator of a level, monic and with its leading term first.
pub(super) type Images<V> = Vec<Vec<Term<V>>>;

/// What becomes of a generator in the minimal resolution.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fate {
    Stays,
    /// It has a pivot among the constant entries of its image.
    CancelsBelow,
    /// It is the column of such a pivot.
    CancelsAbove,
}

struct Quotients<'a, V> {
    level: &'a Level,
    images: &'a Images<V>,
}

impl<V> Divisors<V> for Quotients<'_, V> {
    #[inline(always)]
    fn may_matter(&self, mask: u64, component: u32) -> bool {
        mask & self.level.masks[component as usize] != 0
    }

    fn column(
        &self,
        monomials: &mut Monomials,
        monomial: u32,
        component: u32,
    ) -> Option<Column<'_, V>> {
        let divisor = self.level.divisor(monomials, monomial, component)?;
        let quotient =
            monomials.quotient(monomial, self.level.generators[divisor as usize].monomial);
        let tail = self.images[divisor as usize].get(1..).unwrap_or_default();
        Some(Column { label: Some((quotient, divisor)), tail: (quotient, tail) })
    }
}

impl Frame {
    /// The images of a level's generators up to the degree `bound`, from those one level down.
    pub fn lift<F: Field>(
        &mut self,
        field: &F,
        step: usize,
        below: &Images<F::Value>,
        bound: i64,
    ) -> Result<Images<F::Value>> {
        let level = &self.levels[step];
        let divisors = Quotients { level: &self.levels[step - 1], images: below };
        let mut images = vec![Vec::new(); level.generators.len()];
        for (_, members) in level.by_degree.range(..=bound) {
            context::report("resolution", step, Some(self.levels.len()))?;
            let generators = members.iter().map(|&member| level.generators[member as usize]);
            let dividends: Vec<_> =
                generators.map(|g| (g.monomial, &below[g.parent as usize][..])).collect();
            let quotients = divide(field, &mut self.monomials, &divisors, &dividends)?;
            for (&member, mut terms) in members.iter().zip(quotients) {
                let generator = level.generators[member as usize];
                terms.iter_mut().for_each(|term| term.value = field.neg(&term.value));
                let (monomial, component) = (generator.monomial, generator.parent);
                terms.insert(0, Term { monomial, component, value: field.one() });
                images[member as usize] = terms;
            }
        }
        Ok(images)
    }

    /// Marks the generators of a level and of the one below that constant entries cancel, in
    /// the degrees given.
    pub fn cancel<F: Field>(
        &self,
        field: &F,
        step: usize,
        degrees: &[i64],
        images: &Images<F::Value>,
        fates: &mut [Vec<Fate>],
    ) -> Result<()> {
        let (level, below) = (&self.levels[step], &self.levels[step - 1]);
        let mut places = vec![None; below.generators.len()];
        let ranks = degrees.iter().map(|degree| {
            // The rows lie in the kernel of the constants one level down, so the coordinates of
            // that map's independent rows add nothing to the rank.
            let open = |&member: &u32| fates[step - 1][member as usize] == Fate::Stays;
            let columns: Vec<u32> = below.by_degree[degree].iter().copied().filter(open).collect();
            columns
                .iter()
                .zip(0..)
                .for_each(|(&member, place)| places[member as usize] = Some(place));
            (&level.by_degree[degree], columns)
        });
        let ranks: Vec<_> = ranks.collect();
        for (members, columns) in ranks {
            let constants = |&member: &u32| {
                let terms = images[member as usize].iter().filter(|term| term.monomial == ONE);
                terms
                    .filter_map(|t| Some((places[t.component as usize]?, t.value.clone())))
                    .collect()
            };
            let rows: Vec<_> = members.iter().map(constants).collect();
            for (row, column) in Echelon::new(field, columns.len(), &rows, columns.len())?.pivots {
                fates[step][members[row] as usize] = Fate::CancelsBelow;
                fates[step - 1][columns[column as usize] as usize] = Fate::CancelsAbove;
            }
        }
        Ok(())
    }

    /// For each level, the degrees that it shares with the one below: there entries can be constant.
    pub fn shared_degrees(&self) -> Vec<Vec<i64>> {
        let shared = |pair: &[Level]| {
            pair[1]
                .by_degree
                .keys()
                .copied()
                .filter(|d| pair[0].by_degree.contains_key(d))
                .collect()
        };
        [Vec::new()].into_iter().chain(self.levels.windows(2).map(shared)).collect()
    }

    /// The fates before anything is cancelled.
    pub fn open_fates(&self) -> Vec<Vec<Fate>> {
        self.levels.iter().map(|level| vec![Fate::Stays; level.generators.len()]).collect()
    }

    /// The fates, if only the constants in these degrees of each level count. It computes no more
    /// of the images than those depend on.
    pub fn fates<F: Field>(
        &mut self,
        field: &F,
        mut images: Images<F::Value>,
        degrees: &[Vec<i64>],
    ) -> Result<Vec<Vec<Fate>>> {
        let mut bounds: Vec<Option<i64>> = degrees.iter().map(|all| all.last().copied()).collect();
        for step in (1..bounds.len()).rev() {
            bounds[step - 1] = bounds[step - 1].max(bounds[step].map(|d| d.saturating_sub(1)));
        }
        let mut fates = self.open_fates();
        for step in 1..self.levels.len() {
            let Some(bound) = bounds[step] else { break };
            if step > 1 {
                // A term in a component without children can never be divided.
                let masks = &self.levels[step - 1].masks;
                for image in images.iter_mut().filter(|image| !image.is_empty()) {
                    let mut is_lead = true;
                    image.retain(|t| {
                        std::mem::take(&mut is_lead) || masks[t.component as usize] != 0
                    });
                    image.shrink_to_fit();
                }
                images = self.lift(field, step, &images, bound)?;
            }
            self.cancel(field, step, &degrees[step], &images, &mut fates)?;
        }
        Ok(fates)
    }
}
