//! Betti numbers from the frame, without a minimal resolution.
//!
//! They are the dimensions of the homology that is left when all variables are set to 0. So in
//! each degree, the rank of the constant entries of a map cancels as many generators on either side.

use std::collections::BTreeMap;

use jas_core::Result;
use jas_core::internal::{Arrange, SparseRow};

use super::elimination::Elimination;
use super::fields::Scalars;
use super::frame::{Frame, Level};
use super::monomials::{ONE, Vector};
use super::task::{Found, Module};

impl Frame {
    /// The degrees in a minimal resolution, given the images of the first level. They are right in
    /// all levels but the last, and with `only`, in those degrees.
    pub fn into_minimal_degrees<F: Scalars>(
        mut self,
        field: &F,
        mut images: Vec<Vector<F::Elem>>,
        only: Option<&[i64]>,
    ) -> Result<Found<F::Elem>> {
        let shared = self.shared_degrees(only);
        let bounds = degree_bounds(&shared);
        let mut counts: Vec<_> = self.levels.iter().map(counts_by_degree).collect();
        let mut has_pivot = vec![false; self.levels[0].generators.len()];

        for step in 1..self.levels.len() {
            let Some(bound) = bounds[step] else { break };
            if step > 1 {
                drop_barren_terms(&mut images, &self.levels[step - 1]);
                images = self.fill(field, step, &images, bound)?;
            }

            // The rows lie in the kernel of the constants one level down, so their coordinates at
            // the independent rows of that map add nothing to the rank.
            let skipped = std::mem::replace(&mut has_pivot, vec![false; images.len()]);
            let mut columns = vec![None; skipped.len()];

            for &degree in &shared[step] {
                let below = self.levels[step - 1].by_degree[&degree].iter();
                let mut width = 0;
                for &member in below.filter(|&&member| !skipped[member as usize]) {
                    columns[member as usize] = Some(width);
                    width += 1;
                }

                let members = &self.levels[step].by_degree[&degree];
                let independent = independent_constants(field, members, &images, &columns, width)?;
                for side in &mut counts[step - 1..=step] {
                    side.entry(degree).and_modify(|count| *count -= independent.len());
                }
                independent.into_iter().for_each(|member| has_pivot[member as usize] = true);
            }
        }

        let module = |counts| Module { degrees: listed_degrees(counts), images: Vec::new() };
        let modules = counts.into_iter().map(module).collect();
        Ok(Found { monomials: self.monomials, modules, leads: Vec::new() })
    }

    /// For each level, the degrees that it shares with the one below: there entries can be constant.
    fn shared_degrees(&self, only: Option<&[i64]>) -> Vec<Vec<i64>> {
        let mut shared = vec![Vec::new()];
        for pair in self.levels.windows(2) {
            let mut degrees: Vec<i64> = pair[1].by_degree.keys().copied().collect();
            degrees.retain(|degree| pair[0].by_degree.contains_key(degree));
            degrees.retain(|degree| only.is_none_or(|only| only.contains(degree)));
            shared.push(degrees);
        }
        shared
    }
}

fn counts_by_degree(level: &Level) -> BTreeMap<i64, usize> {
    level.by_degree.iter().map(|(&degree, members)| (degree, members.len())).collect()
}

fn listed_degrees(counts: BTreeMap<i64, usize>) -> Vec<i64> {
    counts.into_iter().flat_map(|(degree, count)| std::iter::repeat_n(degree, count)).collect()
}

/// For each level, the last degree in which its images are needed, if any are: for their own
/// constants, or for images of a higher degree one level up.
fn degree_bounds(shared: &[Vec<i64>]) -> Vec<Option<i64>> {
    let mut bounds: Vec<_> = shared.iter().map(|degrees| degrees.last().copied()).collect();
    for step in (1..bounds.len()).rev() {
        let for_above = bounds[step].map(|degree| degree.saturating_sub(1));
        bounds[step - 1] = bounds[step - 1].max(for_above);
    }
    bounds
}

/// Drops the terms in components without children, of which no multiple is ever divisible.
fn drop_barren_terms<E>(images: &mut [Vector<E>], level: &Level) {
    for image in images {
        image.retain(|term| level.masks[term.place.component as usize] != 0);
        image.shrink_to_fit();
    }
}

/// Members whose images have independent constant entries in the `width` components that have
/// `columns`, and as many as possible.
fn independent_constants<F: Scalars>(
    field: &F,
    members: &[u32],
    images: &[Vector<F::Elem>],
    columns: &[Option<usize>],
    width: usize,
) -> Result<Vec<u32>> {
    let mut rows = Vec::new();
    for &member in members {
        let mut row = SparseRow::default();
        for term in images[member as usize].iter().filter(|term| term.place.monomial == ONE) {
            if let Some(column) = columns[term.place.component as usize] {
                row.push(column, term.value.clone());
            }
        }
        if !row.is_empty() {
            rows.push((member, row));
        }
    }

    // Short rows come first, since they cause the least fill-in.
    rows.arrange_by_word(|(_, row)| row.len() as u64);
    let (members, rows): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    let independent = Elimination::new(field, width)?.insert(&rows, width)?;
    Ok(independent.into_iter().map(|position| members[position]).collect())
}
