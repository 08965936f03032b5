//! The maps of the minimal resolution. Each is a Schur complement of the frame's map: the images
//! that stay, divided by those with a constant pivot.

use hashbrown::HashMap;
use jas_core::Result;

use super::division::{Column, Divisors, Term, divide};
use super::field::Field;
use super::frame::Frame;
use super::lift::{Fate, Images};
use super::monomials::{Monomials, ONE};
use super::triangle::Echelon;

/// The generators one level down that cancel, each in terms of others.
struct Substitutions<'a, V> {
    fates: &'a [Fate],
    /// The place of each generator among those that stay.
    places: Vec<u32>,
    tails: Images<V>,
}

impl<V> Divisors<V> for Substitutions<'_, V> {
    fn may_matter(&self, _mask: u64, component: u32) -> bool {
        self.fates[component as usize] != Fate::CancelsBelow
    }

    fn column(&self, _: &mut Monomials, monomial: u32, component: u32) -> Option<Column<'_, V>> {
        let component = component as usize;
        let label =
            (self.fates[component] == Fate::Stays).then(|| (monomial, self.places[component]));
        Some(Column { label, tail: (monomial, &self.tails[component]) })
    }
}

impl Frame {
    /// The maps up to the step `length`: minimal ones for a graded resolution, else the frame's.
    pub fn maps<F: Field>(
        &mut self,
        field: &F,
        mut images: Images<F::Value>,
        length: usize,
        graded: bool,
    ) -> Result<super::Maps<F::Value>> {
        let (mut fates, mut maps, mut degrees) =
            (self.open_fates(), Vec::new(), self.shared_degrees());
        degrees.iter_mut().filter(|_| !graded).for_each(Vec::clear);
        self.cancel(field, 1, &degrees[1], &images, &mut fates)?;
        for step in 1..=length.min(self.levels.len() - 2) {
            let bound = if step < length { Some(&i64::MAX) } else { degrees[step + 1].last() };
            let above = self.lift(field, step + 1, &images, bound.copied().unwrap_or(i64::MIN))?;
            self.cancel(field, step + 1, &degrees[step + 1], &above, &mut fates)?;
            maps.push(self.minimal_map(field, step, &images, &fates)?);
            images = above;
        }
        Ok((fates, maps))
    }

    fn minimal_map<F: Field>(
        &mut self,
        field: &F,
        step: usize,
        images: &Images<F::Value>,
        fates: &[Vec<Fate>],
    ) -> Result<Images<F::Value>> {
        let (below, level) = (&fates[step - 1], &self.levels[step]);
        let mut places = vec![0; below.len()];
        self.levels[step - 1]
            .staying(below)
            .zip(0..)
            .for_each(|(member, place)| places[member] = place);
        let mut tails = vec![Vec::new(); below.len()];
        for (degree, members) in &level.by_degree {
            // The pivots come first among the columns.
            let peers = self.levels[step - 1].by_degree.get(degree).into_iter().flatten();
            let pivots = peers.filter(|&&peer| below[peer as usize] == Fate::CancelsAbove);
            let mut columns: Vec<(u32, u32)> = pivots.map(|&peer| (ONE, peer)).collect();
            let mut numbers: HashMap<(u32, u32), u32> = columns.iter().copied().zip(0..).collect();
            let mut entry = |term: &Term<F::Value>| {
                let number = numbers.entry((term.monomial, term.component)).or_insert_with(|| {
                    columns.push((term.monomial, term.component));
                    columns.len() as u32 - 1
                });
                (*number, term.value.clone())
            };
            let matters =
                |term: &&Term<F::Value>| below[term.component as usize] != Fate::CancelsBelow;
            let cancelling =
                members.iter().filter(|&&m| fates[step][m as usize] == Fate::CancelsBelow);
            let row = |&member: &u32| {
                images[member as usize].iter().filter(matters).map(&mut entry).collect()
            };
            let rows: Vec<Vec<_>> = cancelling.map(row).collect();
            let Echelon { triangle, pivots } =
                Echelon::new(field, columns.len(), &rows, rows.len())?;
            let term = |(column, value): &(u32, F::Value)| {
                let (monomial, component) = columns[*column as usize];
                Term { monomial, component, value: value.clone() }
            };
            for (_, pivot) in pivots {
                let tail = &triangle.entries[triangle.tails[pivot as usize].clone()];
                tails[columns[pivot as usize].1 as usize] = tail.iter().map(term).collect();
            }
        }
        let dividends: Vec<_> =
            level.staying(&fates[step]).map(|member| (ONE, &images[member][..])).collect();
        divide(
            field,
            &mut self.monomials,
            &Substitutions { fates: below, places, tails },
            &dividends,
        )
    }
}
