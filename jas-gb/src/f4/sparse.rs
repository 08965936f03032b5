//! Elimination one row at a time, visiting only the columns that the row reaches.

use std::sync::{Mutex, PoisonError};

use jas_core::{Result, RingFactory, context};

use super::eliminate::{Outcome, System, Task, Terms};
use super::matrix::Row;
use super::store::Residue;

/// How many rows a thread takes at once.
const CHUNK: usize = 64;
/// How many rows are tried to estimate the cost of all.
const SAMPLES: usize = 12;
/// The cost of visiting a column, in scalar products.
const VISIT: usize = 10;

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

    #[inline]
    fn add<C: Residue>(
        &mut self,
        system: System<'_, C>,
        factor: u64,
        offset: usize,
        columns: &[u32],
        values: &[C],
    ) {
        self.budget = self.budget.saturating_sub(VISIT + columns.len());
        for (&column, &value) in columns.iter().zip(values) {
            let column = offset + column as usize;
            let sum = self.sums[column];
            if sum == 0 {
                self.marks[column / 64] |= 1 << (column % 64);
                self.groups[column / 4096] |= 1 << (column / 64 % 64);
            }
            self.sums[column] = C::accumulate(&system.field, sum, factor, value);
        }
    }

    fn load<C: Residue>(&mut self, system: System<'_, C>, row: &Row, task: Task) {
        self.add(system, 1, 0, system.matrix.tail(row), &system.tails[row.element as usize]);
        if task != Task::Tails {
            self.add(system, 1, 0, &[row.lead], &[C::new(1)]);
        }
    }

    /// Reduces the row by the matrix's pivots and the `found` ones, and leaves zero behind.
    fn reduce<C: Residue>(&mut self, system: System<'_, C>, found: &Found<C>) -> Terms<C> {
        let (matrix, led) = (system.matrix, system.matrix.pivots.len());
        let mut rest = Terms::default();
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
                        self.add(
                            system,
                            factor,
                            0,
                            matrix.tail(pivot),
                            &system.tails[pivot.element as usize],
                        );
                    } else if let Some(row) = found.leading(column - led) {
                        self.add(
                            system,
                            factor,
                            led,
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
}

impl<C> Found<C> {
    #[inline]
    fn leading(&self, column: usize) -> Option<&Terms<C>> {
        self.rows.get(*self.by_lead.get(column)? as usize)
    }
}

/// Whether a sample of the rows suggests that all take less than `budget` scalar products.
pub(super) fn is_cheaper<C: Residue>(system: System<'_, C>, budget: usize) -> bool {
    let rows = &system.matrix.rows;
    let mut sample = rows.iter().rev().step_by(rows.len().div_ceil(SAMPLES).max(12));
    let mut workspace = Workspace::new(system.matrix.columns);
    workspace.budget = budget / rows.len() * sample.len();
    sample.all(|row| {
        workspace.load(system, row, Task::Echelon);
        // What is left meets some of the new pivots, which are about as long.
        let rest = workspace.reduce(system, &Found::default()).values.len();
        workspace.budget = workspace.budget.saturating_sub(rest * rest.min(system.guess) / 16);
        workspace.budget > 0
    })
}

pub(super) fn eliminate<C: Residue>(system: System<'_, C>, task: Task) -> Result<Outcome<C>> {
    let (matrix, led) = (system.matrix, system.matrix.pivots.len());
    let spares = Mutex::new(Vec::new());
    let take = || {
        spares
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .pop()
            .unwrap_or_else(|| Workspace::new(matrix.columns))
    };
    let give = |workspace| spares.lock().unwrap_or_else(PoisonError::into_inner).push(workspace);
    let reduce_all = |rows: &[Row], found: &Found<C>| {
        let chunks = context::parallel_map(rows.chunks(CHUNK), |rows| {
            let mut workspace = take();
            let reduce = |row| {
                context::check()?;
                workspace.load(system, row, task);
                Ok(workspace.reduce(system, found))
            };
            let rests = rows.iter().map(reduce).collect::<Result<Vec<_>>>();
            give(workspace);
            rests
        });
        chunks.map(|chunks| chunks.into_iter().flatten())
    };
    if task == Task::Tails {
        return Ok(Outcome {
            rows: reduce_all(&matrix.rows, &Found::default())?.collect(),
            useful: None,
        });
    }
    let mut found = Found { rows: Vec::new(), by_lead: vec![u32::MAX; matrix.columns - led] };
    let (mut useful, stride) = (Vec::new(), CHUNK * (2 * context::threads() - 1));
    for (round, rows) in matrix.rows.chunks(stride).enumerate() {
        if found.rows.len() >= system.most {
            break;
        }
        let rests = reduce_all(rows, &found)?;
        let mut workspace = take();
        for (k, mut rest) in rests.enumerate() {
            if rest.columns.iter().any(|&column| found.leading(column as usize).is_some()) {
                context::check()?;
                workspace.add(system, 1, led, &rest.columns, &rest.values);
                rest = workspace.reduce(system, &found);
            }
            let (Some(&lead), Some(&value)) = (rest.columns.last(), rest.values.last()) else {
                continue;
            };
            let inverse = system.field.inverse(&value.into())?;
            rest.values
                .iter_mut()
                .for_each(|value| *value = C::new(system.field.times((*value).into(), inverse)));
            found.by_lead[lead as usize] = found.rows.len() as u32;
            found.rows.push(rest);
            useful.push(round * stride + k);
        }
        give(workspace);
    }
    substitute_back(system, &mut found, &mut take())?;
    found.rows.sort_by_key(|row| row.columns.last().copied());
    Ok(Outcome { rows: found.rows, useful: Some(useful) })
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
            workspace.add(system, 1, system.matrix.pivots.len(), tail, &found.rows[k].values);
            found.rows[k] = workspace.reduce(system, found);
            found.rows[k].columns.push(lead);
            found.rows[k].values.push(C::new(1));
        }
    }
    Ok(())
}
