//! Divides many vectors at once, as F4 does: collects the multiples of divisors that their terms
//! call for, and solves one triangular system.
//!
//! The columns need not follow the monomial order. It is enough that each comes before those in
//! its divisor's tail.

use hashbrown::HashMap;
use jas_core::internal::threshold;
use jas_core::{Result, context};

use super::field::Field;
use super::monomials::Monomials;
use super::triangle::{Entry, Reducer, Triangle};
use crate::kernels::LANES;

/// A value times a monomial times a generator.
#[derive(Clone)]
pub(super) struct Term<V> {
    pub monomial: u32,
    pub component: u32,
    pub value: V,
}

/// A monomial times some terms.
pub(super) type Multiple<'a, V> = (u32, &'a [Term<V>]);

/// What becomes of the terms with one monomial and component.
pub(super) struct Column<'a, V> {
    /// The (monomial, component) under which the result lists the column's value, if it does.
    pub label: Option<(u32, u32)>,
    /// The tail of the monic vector that cancels the term.
    pub tail: Multiple<'a, V>,
}

/// The rules of one division.
pub(super) trait Divisors<V> {
    /// Whether a term in this component can matter, once multiplied by a monomial of this mask.
    fn may_matter(&self, mask: u64, component: u32) -> bool;

    /// The column of a term, unless it is to be ignored.
    fn column(
        &self,
        monomials: &mut Monomials,
        monomial: u32,
        component: u32,
    ) -> Option<Column<'_, V>>;
}

const IGNORED: u32 = u32::MAX;
/// Below this many rows, threads cost more than they save.
const ROWS_FOR_THREADS: usize = 8 * LANES;

struct Collector<'a, V, D> {
    monomials: &'a mut Monomials,
    divisors: &'a D,
    numbers: HashMap<u64, u32>,
    columns: Vec<Column<'a, V>>,
}

impl<V: Clone, D: Divisors<V>> Collector<'_, V, D> {
    fn append(&mut self, (factor, terms): Multiple<'_, V>, row: &mut Vec<Entry<V>>) -> Result<()> {
        let Self { monomials, divisors, numbers, columns } = self;
        let mask = monomials.mask(factor);
        for term in terms.iter().filter(|term| divisors.may_matter(mask, term.component)) {
            let monomial = monomials.product(factor, term.monomial)?;
            let key = u64::from(monomial) << 32 | u64::from(term.component);
            let number = *numbers.entry(key).or_insert_with(|| {
                divisors.column(monomials, monomial, term.component).map_or(IGNORED, |column| {
                    columns.push(column);
                    columns.len() as u32 - 1
                })
            });
            if number != IGNORED {
                row.push((number, term.value.clone()));
            }
        }
        Ok(())
    }
}

/// For each dividend, the values of the labelled columns: each a multiple of the tail that was
/// subtracted, or a term of the remainder.
pub(super) fn divide<F: Field>(
    field: &F,
    monomials: &mut Monomials,
    divisors: &impl Divisors<F::Value>,
    dividends: &[Multiple<'_, F::Value>],
) -> Result<Vec<Vec<Term<F::Value>>>> {
    let mut collector =
        Collector { monomials, divisors, numbers: HashMap::new(), columns: Vec::new() };
    let (mut entries, mut rows, mut tails) = (Vec::new(), Vec::new(), Vec::new());
    let mut given = Vec::new();
    for &dividend in dividends {
        context::check()?;
        let start = given.len();
        collector.append(dividend, &mut given)?;
        rows.push(start..given.len());
        // Following each dividend to its end keeps the columns that meet each other close.
        while let Some(column) = collector.columns.get(tails.len()) {
            let start = entries.len();
            collector.append(column.tail, &mut entries)?;
            tails.push(start..entries.len());
            if tails.len() % 1024 == 0 {
                context::check()?;
                context::reserve((entries.len() * 8 + tails.len() * 96) as f64, "this resolution")?;
            }
        }
    }
    let labels: Vec<_> = collector.columns.iter().map(|column| column.label).collect();
    drop(collector);
    let mut triangle = Triangle { tails, entries, sequence: Vec::new() };
    let sequence = sort_topologically(&mut triangle, &mut given);
    let labels: Vec<_> = sequence.iter().map(|&old| labels[old as usize]).collect();

    let solve = |rows: &[std::ops::Range<usize>]| {
        let (mut reducer, mut results) = (Reducer::new(field, labels.len()), Vec::new());
        for batch in rows.chunks(LANES) {
            let batch: Vec<_> = batch.iter().map(|row| &given[row.clone()]).collect();
            for met in reducer.reduce(&triangle, &batch)? {
                let mut terms = Vec::with_capacity(met.len() + 1);
                terms.extend(met.into_iter().filter_map(|(column, value)| {
                    labels[column as usize].map(|(monomial, component)| Term {
                        monomial,
                        component,
                        value,
                    })
                }));
                results.push(terms);
            }
        }
        Ok(results)
    };
    let share = rows.len().div_ceil(context::threads()).max(threshold(ROWS_FOR_THREADS, 2));
    Ok(context::parallel_map(rows.chunks(share), solve)?.into_iter().flatten().collect())
}

/// Renumbers the columns so that tails point forwards. Gives the old number of each.
fn sort_topologically<V>(triangle: &mut Triangle<V>, rows: &mut [Entry<V>]) -> Vec<u32> {
    let count = triangle.tails.len();
    let mut waiting = vec![0u32; count];
    triangle.entries.iter().for_each(|entry| waiting[entry.0 as usize] += 1);
    let mut ready: Vec<u32> = (0..count as u32).filter(|&c| waiting[c as usize] == 0).collect();
    let mut sequence = Vec::with_capacity(count);
    while let Some(column) = ready.pop() {
        sequence.push(column);
        for &(next, _) in &triangle.entries[triangle.tails[column as usize].clone()] {
            waiting[next as usize] -= 1;
            if waiting[next as usize] == 0 {
                ready.push(next);
            }
        }
    }
    let mut position = waiting;
    sequence.iter().zip(0..).for_each(|(&old, new)| position[old as usize] = new);
    triangle.entries.iter_mut().chain(rows).for_each(|entry| entry.0 = position[entry.0 as usize]);
    triangle.tails = sequence.iter().map(|&old| triangle.tails[old as usize].clone()).collect();
    triangle.sequence =
        (0..count as u32).filter(|&c| !triangle.tails[c as usize].is_empty()).collect();
    sequence
}
