//! Elimination one row at a time, visiting only the columns that the row reaches.

use jas_core::internal::{Arrange, threshold};
use jas_core::sharing::{self, Codec, get, put};
use jas_core::{Error, Result, RingFactory, context};

use super::eliminate::{Outcome, System, Task, Terms};
use super::matrix::Row;
use super::store::Residue;
use crate::linear::prefetch;
use crate::spares::Spares;

/// How many rows a thread takes at once.
const CHUNK: usize = 32;
/// How many rows are tried to estimate the cost of all.
const SAMPLES: usize = 12;
/// The cost of visiting a column, in scalar products.
const VISIT: usize = 10;
/// So many pivots stay in the cache.
const CACHED_PIVOTS: usize = 4096;

/// A dense row, with two levels of bits that mark where it may be non-zero.
struct Workspace {
    sums: Vec<u64>,
    marks: Vec<u64>,
    groups: Vec<u64>,
    /// The scalar products that may still be spent; past them a reduction gives up.
    budget: usize,
}

impl Workspace {
    fn new(columns: usize) -> Self {
        Self {
            sums: vec![0; columns],
            marks: vec![0; columns.div_ceil(64)],
            groups: vec![0; columns.div_ceil(4096)],
            budget: usize::MAX,
        }
    }

    /// What adds a multiple of a value at a column.
    #[inline(always)]
    fn adder<'a, C: Residue>(
        &'a mut self,
        system: System<'a, C>,
        factor: u64,
        count: usize,
    ) -> impl FnMut(usize, &C) + 'a {
        self.budget = self.budget.saturating_sub(VISIT + count);
        let (sums, marks, groups) = (&mut self.sums[..], &mut self.marks[..], &mut self.groups[..]);
        let (field, pivots) = (system.field, &system.matrix.pivots[..]);
        #[inline(always)]
        move |column, &value| {
            let sum = sums[column];
            if sum == 0 {
                marks[column / 64] |= 1 << (column % 64);
                groups[column / 4096] |= 1 << (column / 64 % 64);
                prefetch(pivots, column.min(pivots.len()));
            }
            sums[column] = C::accumulate(&field, sum, factor, value);
        }
    }

    /// Adds a multiple of the tail of a row of the matrix.
    #[inline(always)]
    fn add_tail<C: Residue>(&mut self, system: System<'_, C>, factor: u64, row: &Row) {
        let add = self.adder(system, factor, row.length as usize);
        system.matrix.for_each(row, &system.tails[row.element as usize], add);
    }

    /// Adds a multiple of terms in the free columns.
    #[inline]
    fn add<C: Residue>(
        &mut self,
        system: System<'_, C>,
        factor: u64,
        columns: &[u32],
        values: &[C],
    ) {
        let (led, mut add) =
            (system.matrix.pivots.len(), self.adder(system, factor, columns.len()));
        columns.iter().zip(values).for_each(|(&column, value)| add(led + column as usize, value));
    }

    fn load<C: Residue>(&mut self, system: System<'_, C>, row: &Row, task: Task) {
        self.add_tail(system, 1, row);
        if task != Task::Tails {
            self.adder(system, 1, 1)(row.lead as usize, &C::new(1));
        }
    }

    /// Fetches the pivot that is likely to come after those of this word of marks so far. A row
    /// meets few pivots, far apart, and would otherwise wait for memory at each.
    #[inline(always)]
    fn look_ahead<C: Residue>(&self, system: System<'_, C>, word: usize) {
        let later = self.groups[word / 64] & !(1 << (word % 64));
        let next = word / 64 * 64 + later.trailing_zeros() as usize;
        let word = if self.marks[word] == 0 { next } else { word };
        let column = self.marks.get(word).map(|marks| word * 64 + marks.trailing_zeros() as usize);
        if let Some(pivot) = column.and_then(|column| system.matrix.pivots.get(column)) {
            system.matrix.prefetch(pivot);
            prefetch(&system.tails[pivot.element as usize], 0);
        }
    }

    /// Reduces the row by the matrix's pivots and the `found` ones, and leaves zero behind.
    fn reduce<C: Residue>(&mut self, system: System<'_, C>, found: &Found<C>) -> Terms<C> {
        let (matrix, led) = (system.matrix, system.matrix.pivots.len());
        let mut rest = Terms::default();
        let looks_ahead = led > threshold(CACHED_PIVOTS, 8);
        // A pivot adds only to later columns, so one sweep meets all.
        for group in 0..self.groups.len() {
            while self.groups[group] != 0 && self.budget > 0 {
                let word = group * 64 + self.groups[group].trailing_zeros() as usize;
                while self.marks[word] != 0 {
                    let column = word * 64 + self.marks[word].trailing_zeros() as usize;
                    self.marks[word] &= self.marks[word] - 1;
                    let value = system.field.reduce(std::mem::take(&mut self.sums[column]));
                    if value == 0 {
                        continue;
                    }
                    let factor = system.field.prime() - value;
                    if let Some(pivot) = matrix.pivots.get(column) {
                        if looks_ahead {
                            self.look_ahead(system, word);
                        }
                        self.add_tail(system, factor, pivot);
                    } else if let Some(row) = found.leading(column - led) {
                        self.add(
                            system,
                            factor,
                            &row.columns[..row.columns.len() - 1],
                            &row.values,
                        );
                    } else {
                        rest.columns.push((column - led) as u32);
                        rest.values.push(C::new(value));
                    }
                }
                self.groups[group] &= !(1 << (word % 64));
            }
        }
        rest.columns.reverse();
        rest.values.reverse();
        rest
    }
}

/// New monic rows, and for each free column the one that it leads.
#[derive(Default)]
struct Found<C> {
    rows: Vec<Terms<C>>,
    by_lead: Vec<u32>,
    terms: usize,
}

impl<C: Residue> Found<C> {
    /// The scalar products to reduce so many rows that are as dense as these.
    fn cost_for(&self, rows: usize) -> f64 {
        let density = self.terms as f64 / (self.rows.len() * self.by_lead.len()).max(1) as f64;
        rows as f64 * density * self.terms as f64
    }

    /// Reduces a row by those found since it was made, and says whether it is a new one.
    fn insert(
        &mut self,
        system: System<'_, C>,
        mut rest: Terms<C>,
        workspace: &mut Workspace,
    ) -> Result<bool> {
        if rest.columns.iter().any(|&column| self.leading(column as usize).is_some()) {
            context::check()?;
            workspace.add(system, 1, &rest.columns, &rest.values);
            rest = workspace.reduce(system, self);
        }
        let (Some(&lead), Some(&value)) = (rest.columns.last(), rest.values.last()) else {
            return Ok(false);
        };
        let inverse = system.field.inverse(&value.into())?;
        rest.values
            .iter_mut()
            .for_each(|value| *value = C::new(system.field.times((*value).into(), inverse)));
        self.by_lead[lead as usize] = self.rows.len() as u32;
        self.terms += rest.values.len();
        self.rows.push(rest);
        Ok(true)
    }

    #[inline]
    fn leading(&self, column: usize) -> Option<&Terms<C>> {
        self.rows.get(*self.by_lead.get(column)? as usize)
    }
}

/// How reduced rows go to other ranks.
struct Rows;

impl<C: Residue> Codec<Vec<Terms<C>>> for Rows {
    fn encode(&self, rows: &Vec<Terms<C>>, out: &mut Vec<u8>) {
        put(&rows.iter().map(|row| (&row.columns, &row.values)).collect::<Vec<_>>(), out);
    }

    fn decode(&self, bytes: &mut &[u8]) -> Result<Vec<Terms<C>>> {
        Ok(get::<Vec<_>>(bytes)?
            .into_iter()
            .map(|(columns, values)| Terms { columns, values })
            .collect())
    }
}

/// Whether a sample of the rows suggests that all take less than `budget` scalar products.
pub(super) fn is_cheaper<C: Residue>(system: System<'_, C>, budget: usize) -> bool {
    let rows = &system.matrix.rows;
    let mut sample = rows.iter().rev().step_by(rows.len().div_ceil(SAMPLES).max(16));
    let mut workspace = Workspace::new(system.matrix.columns);
    // A dense matrix shows at its first row, which may overdraw only so far.
    let (share, mut shares) = (budget / rows.len(), sample.len());
    workspace.budget = 0;
    sample.all(|row| {
        let granted = shares.min(if workspace.budget == 0 { 4 } else { 1 });
        (workspace.budget, shares) = (workspace.budget + granted * share, shares - granted);
        workspace.load(system, row, Task::Echelon);
        // What is left meets some of the new pivots, which are about as long.
        let rest = workspace.reduce(system, &Found::default()).values.len();
        workspace.budget = workspace.budget.saturating_sub(rest * rest.min(system.guess) / 16);
        workspace.budget > 0
    })
}

/// `None` once the new rows have filled in so far that reducing by them would pass `budget`.
pub(super) fn eliminate<C: Residue>(
    system: System<'_, C>,
    task: Task,
    budget: usize,
) -> Result<Option<Outcome<C>>> {
    let (matrix, led) = (system.matrix, system.matrix.pivots.len());
    let workers = if matrix.is_large() { sharing::workers() } else { 1 };
    let (spares, new) = (Spares::new(), || Workspace::new(matrix.columns));
    let reduce_all = |rows: &[Row], found: &Found<C>| {
        let size = if workers > 1 { CHUNK } else { rows.len().max(1) };
        let chunks = sharing::spread(rows.chunks(size), &Rows, |rows| {
            spares.with(new, |workspace| {
                let reduce = |row| {
                    context::check()?;
                    workspace.load(system, row, task);
                    Ok(workspace.reduce(system, found))
                };
                rows.iter().map(reduce).collect::<Result<Vec<_>>>()
            })
        });
        chunks.map(|chunks| chunks.into_iter().flatten())
    };
    if task == Task::Tails {
        let rows = reduce_all(&matrix.rows, &Found::default())?.collect();
        return Ok(Some(Outcome { rows, useful: None }));
    }
    let mut found =
        Found { rows: Vec::new(), by_lead: vec![u32::MAX; matrix.columns - led], terms: 0 };
    let (mut useful, mut done) = (Vec::new(), 0);
    while done < matrix.rows.len() && found.rows.len() < system.most {
        // Rows of one round do not see each other, and what they leave falls to one thread.
        let stride = if workers > 1 { CHUNK * workers * (2 + done / 1024).min(16) } else { CHUNK };
        let rows = &matrix.rows[done..matrix.rows.len().min(done + stride)];
        let rests = reduce_all(rows, &found)?;
        spares.with(new, |workspace| {
            for (row, rest) in (done..).zip(rests) {
                useful.extend(found.insert(system, rest, workspace)?.then_some(row));
            }
            Ok::<_, Error>(())
        })?;
        done += rows.len();
        if found.cost_for(matrix.rows.len() - done + found.rows.len()) > budget as f64 {
            return Ok(None);
        }
    }
    spares.with(new, |workspace| substitute_back(system, &mut found, workspace))?;
    found.rows.arrange_by_key(|row| row.columns.last().copied());
    Ok(Some(Outcome { rows: found.rows, useful: Some(useful) }))
}

/// Each row is reduced by those found before it, so the last ones are finished first.
fn substitute_back<C: Residue>(
    system: System<'_, C>,
    found: &mut Found<C>,
    workspace: &mut Workspace,
) -> Result<()> {
    for k in (0..found.rows.len()).rev() {
        let Some((&lead, tail)) = found.rows[k].columns.split_last() else { continue };
        if tail.iter().any(|&column| found.leading(column as usize).is_some()) {
            context::check()?;
            workspace.add(system, 1, tail, &found.rows[k].values);
            found.rows[k] = workspace.reduce(system, found);
            found.rows[k].columns.push(lead);
            found.rows[k].values.push(C::new(1));
        }
    }
    Ok(())
}
