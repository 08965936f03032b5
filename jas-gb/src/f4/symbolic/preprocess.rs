//! Symbolic preprocessing, in waves: the new monomials get pivots, whose monomials are the next wave.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;

use jas_core::internal::{Arrange, pause, spend, threshold};
use jas_core::{Result, context};
use jas_poly::internal::packed::MonomialTable;

use super::products::Products;
use super::{Deal, Matrix, Row, Shapes, Share};
use crate::kernels::vectorised;
use crate::overflow::Fault;
use crate::pairs::DivisorIndex;

const NONE: u32 = u32::MAX;
/// The counted work of finding the column of an entry.
const ENTRY_COST: u64 = 3;
/// Below this many monomials, threads cost more than they save.
const THREADS_FROM: usize = 1 << 12;
/// The search for divisors is cut into about so many tasks, of at least so many monomials.
const SEARCHES: usize = 256;
const LEAST_SEARCH: usize = 128;
/// The size of the sample that cuts the monomials into ranges, for each range.
const SAMPLE: usize = 32;

/// The elements that may serve as pivots.
#[derive(Clone, Copy)]
pub(crate) struct Reducers<'a> {
    pub(crate) leads: &'a DivisorIndex,
    /// The element of each monomial in `leads`.
    pub(crate) elements: &'a [usize],
}

impl<'a> Reducers<'a> {
    /// For each of these elements, whether one of them divides a monomial of its tail.
    pub(crate) fn meet_tails(self, shapes: &Shapes, elements: &[usize]) -> Result<Vec<bool>> {
        const UNKNOWN: u8 = 2;
        const ELEMENTS_AT_ONCE: usize = 32;

        let answers = Vec::from_iter((0..shapes.monomials.len()).map(|_| AtomicU8::new(UNKNOWN)));
        let task = |elements: &[usize]| {
            let mut exponents = vec![0; shapes.monoid.variables()];
            let mut is_reducible = |id: u32| {
                let answer = &answers[id as usize];
                if answer.load(Relaxed) == UNKNOWN {
                    shapes.monoid.unpack(shapes.monomials.key(id), &mut exponents);
                    let divisor = self.leads.find_divisor(&exponents, 0, |_| true);
                    answer.store(divisor.is_some().into(), Relaxed);
                }
                answer.load(Relaxed) == 1
            };

            let tails = elements.iter().map(|&element| shapes.tail(element));
            Ok(Vec::from_iter(tails.map(|tail| tail.iter().any(|&id| is_reducible(id)))))
        };

        let is_large = answers.len() >= threshold(THREADS_FROM, 8);
        let at_once = if is_large { threshold(ELEMENTS_AT_ONCE, 2) } else { usize::MAX };
        Ok(context::parallel_map(elements.chunks(at_once), task)?.concat())
    }
}

/// A matrix in the making, whose columns are still numbers of monomials.
pub(crate) struct Builder<'a> {
    shapes: &'a Shapes,
    products: Products<'a>,
    /// Pivots and rows to reduce alike.
    rows: Vec<Row>,
    /// The pivot row of each monomial.
    pivot_of: Vec<u32>,
    /// Whether the keys of all columns are wanted, and not only those of the free ones.
    pub(crate) names_all_columns: bool,
}

impl<'a> Builder<'a> {
    pub(crate) fn new(shapes: &'a Shapes) -> Self {
        let products = Products::new(shapes);
        Self { shapes, products, rows: Vec::new(), pivot_of: Vec::new(), names_all_columns: false }
    }

    /// Makes room for so many monomials, before any is known.
    pub(crate) fn expect(&mut self, monomials: usize) {
        debug_assert!(self.products.monomials.is_empty());
        self.products.monomials = MonomialTable::with_room(self.shapes.monoid.words(), monomials);
    }

    /// Lets each rank keep only a [`Share`] of the matrix, if it turns out to be large.
    pub(crate) fn allow_sharing(&mut self) {
        self.products.may_be_shared = true;
    }

    /// The number of a monomial in this matrix.
    pub(crate) fn intern(&mut self, key: &[u64]) -> u32 {
        self.products.monomials.intern(key)
    }

    /// Adds the multiple of an element that leads with `lead` as a row to reduce.
    pub(crate) fn add_row(&mut self, element: usize, lead: u32) {
        let length = self.shapes.all[element].length;
        self.rows.push(Row { element: element as u32, lead, length, place: [0; 2] });
    }

    /// Adds an element itself as a row to reduce.
    pub(crate) fn add_element(&mut self, element: usize) {
        let lead = self.intern(self.shapes.lead(element));
        self.add_row(element, lead);
    }

    /// Adds the multiple of an element that leads with `lead` as the pivot of that monomial.
    pub(crate) fn add_pivot(&mut self, element: usize, lead: u32) {
        self.pivot_of.resize(self.products.monomials.len(), NONE);
        debug_assert_eq!(self.pivot_of[lead as usize], NONE);
        self.pivot_of[lead as usize] = self.rows.len() as u32;
        self.add_row(element, lead);
    }

    /// Gives every reducible monomial a pivot. Returns the matrix, with its rows to reduce by
    /// descending column of their leads, and the keys of its last columns: the free ones, or all.
    pub(crate) fn finish(mut self, reducers: Reducers<'_>) -> Result<(Matrix, Vec<u64>), Fault> {
        let mut multiplied = 0;
        let mut searched = 0;
        while multiplied < self.rows.len() {
            spend(Matrix::size(&self.rows[multiplied..]) as u64 * ENTRY_COST)?;
            pause()?;
            self.products.multiply(&mut self.rows[multiplied..])?;
            multiplied = self.rows.len();

            let count = self.products.monomials.len();
            self.pivot_of.resize(count, NONE);
            for (monomial, member) in self.divisors(reducers.leads, searched..count)? {
                self.add_pivot(reducers.elements[member as usize], monomial);
            }
            searched = count;
        }
        self.number_columns()
    }

    /// The monomials among these that want a pivot, each with a divisor.
    fn divisors(&self, leads: &DivisorIndex, wave: Range<usize>) -> Result<Vec<(u32, u32)>> {
        let size = match wave.end < THREADS_FROM {
            true => threshold(THREADS_FROM, 8),
            false => LEAST_SEARCH.max(wave.len() / SEARCHES),
        };
        let search = |start: usize| self.search(leads, start..wave.end.min(start + size));
        Ok(context::parallel_map(wave.clone().step_by(size), search)?.concat())
    }

    fn search(&self, leads: &DivisorIndex, monomials: Range<usize>) -> Result<Vec<(u32, u32)>> {
        let monoid = &self.shapes.monoid;
        let mut exponents = vec![0; monoid.variables()];
        let mut found = Vec::new();
        vectorised(
            #[inline(always)]
            || {
                for monomial in monomials {
                    if self.pivot_of[monomial] != NONE {
                        continue;
                    }
                    monoid.unpack(self.products.monomials.key(monomial as u32), &mut exponents);

                    // The oldest divisor is short as a rule, and the first that the search meets.
                    if let Some(member) = leads.find_divisor(&exponents, 0, |_| true) {
                        found.push((monomial as u32, member as u32));
                    }
                }
            },
        );
        context::check().map(|()| found)
    }

    fn number_columns(self) -> Result<(Matrix, Vec<u64>), Fault> {
        let Self { shapes, mut products, rows: all, pivot_of, names_all_columns } = self;
        let monomials = &products.monomials;
        let columns = monomials.len();
        let threads = if columns < threshold(THREADS_FROM, 16) { 1 } else { context::threads() };

        // The led columns come first, and then the free ones.
        let sorted = match shapes.monoid.is_squarefree() {
            true => {
                descending(&shapes.monoid.repacked(monomials, shapes.monoid.layout())?, threads)?
            }
            false => descending(monomials, threads)?,
        };
        let (led, free): (Vec<u32>, Vec<u32>) =
            sorted.into_iter().partition(|&id| pivot_of[id as usize] != NONE);
        let named = if names_all_columns { &[&led[..], &free].concat() } else { &free };
        let words = shapes.monoid.words();
        let mut free_keys = vec![0; named.len() * words];
        fill(&mut free_keys, named, threads, |key, id| {
            key.iter_mut().zip(monomials.key(id)).for_each(|(own, word)| *own = *word);
        })?;
        products.forget_unless_shared();

        let mut pivots = vec![Row::default(); led.len()];
        fill(&mut pivots, &led, threads, |row, id| row[0] = all[pivot_of[id as usize] as usize])?;
        let count = all.len();
        let mut rows = Vec::with_capacity(count - pivots.len());
        for (row, at) in all.into_iter().zip(0..) {
            if pivot_of[row.lead as usize] != at {
                rows.push(row);
            }
        }

        // Numbers of monomials become numbers of columns.
        let mut column_of = pivot_of;
        led.iter().chain(&free).zip(0..).for_each(|(&id, column)| column_of[id as usize] = column);
        pivots.iter_mut().zip(0..).for_each(|(pivot, column)| pivot.lead = column);
        rows.iter_mut().for_each(|row| row.lead = column_of[row.lead as usize]);
        rows.arrange_by_word(|row| u64::from(!row.lead));
        let mut matrix = Matrix { pivots, rows, columns, segments: Arc::default(), share: None };
        if products.is_shared {
            let deal = Deal::new(columns, matrix.entries() / count);
            column_of.iter_mut().for_each(|column| *column = deal.own_number(*column));
            matrix.share = Some(Share::new(&matrix, deal, products.kept(&column_of)?).into());
        } else {
            let drafts = products.into_drafts();
            matrix.segments = Arc::new(match threads {
                1 => drafts.into_iter().map(|draft| draft.into_segment(&column_of)).collect(),
                _ => context::parallel_map(drafts, |draft| Ok(draft.into_segment(&column_of)))?,
            });
        }
        Ok((matrix, free_keys))
    }
}

/// Writes an equal part of `items` for each of these monomials, on so many threads.
fn fill<T: Send>(
    items: &mut [T],
    monomials: &[u32],
    threads: usize,
    write: impl Fn(&mut [T], u32) + Sync,
) -> Result<()> {
    let Some(width) = items.len().checked_div(monomials.len()) else { return Ok(()) };
    let size = monomials.len().div_ceil(threads);

    let parts = items.chunks_mut(size * width).zip(monomials.chunks(size));
    context::parallel_map(parts, |(items, monomials)| {
        items.chunks_exact_mut(width).zip(monomials).for_each(|(own, &id)| write(own, id));
        Ok(())
    })?;
    Ok(())
}

/// The numbers of all monomials, from the greatest. A sample cuts them into a range for each thread.
fn descending(monomials: &MonomialTable, threads: usize) -> Result<Vec<u32>> {
    let count = monomials.len() as u32;
    let mut sample = Vec::new();
    if threads > 1 {
        sample.extend((0..count).step_by(1 + count as usize / (SAMPLE * threads)));
        monomials.sort_descending(&mut sample);
    }
    let bound = |k: usize| sample.get(k * sample.len() / threads).map(|&id| monomials.key(id));

    let ranges = context::parallel_map(0..threads, |k| {
        let greatest = bound(k).filter(|_| k > 0);
        let below = bound(k + 1);
        let is_within = |&id: &u32| {
            let key = monomials.key(id);
            greatest.is_none_or(|greatest| key <= greatest) && below.is_none_or(|below| key > below)
        };

        let mut range: Vec<u32> = (0..count).filter(is_within).collect();
        monomials.sort_descending(&mut range);
        Ok(range)
    })?;
    Ok(ranges.concat())
}
