//! The monomials of many rows at once.
//!
//! Rows with one multiplier have most of their monomials in common. So they are taken together,
//! and each distinct product is looked up once.

use hashbrown::HashMap;
use jas_core::context;
use jas_core::internal::{pack, sort_u128, threshold, unpack};
use jas_poly::packed::MonomialTable;

use super::matrix::{Columns, Row};
use super::store::Shapes;
use crate::overflow::{Fault, fits, parallel};
use crate::spares::Spares;

const NONE: u32 = u32::MAX;
/// A shorter tail is multiplied on its own.
const GROUPED_FROM: u32 = 12;
/// A segment ends at the first new multiplier past this many entries.
const SEGMENT: usize = 1 << 14;
/// Positions within a segment of groups have 16 bits.
const LONGEST_SEGMENT: usize = 1 << 16;

/// The entries of some rows, before the columns are known.
#[derive(Default)]
pub(super) struct Segment {
    /// Numbers of monomials of the matrix.
    products: Vec<u32>,
    /// Positions in `products`; none where each entry has a product of its own.
    entries: Vec<u16>,
}

impl Segment {
    pub(super) fn into_columns(self, column_of: &[u32]) -> Columns {
        let Self { mut products, mut entries } = self;
        products.iter_mut().for_each(|id| *id = column_of[*id as usize]);
        match (column_of.len() <= threshold(1 << 16, 40), entries.is_empty()) {
            (true, true) => Columns::Short(products.iter().map(|&column| column as u16).collect()),
            (true, false) => {
                entries.iter_mut().for_each(|entry| *entry = products[usize::from(*entry)] as u16);
                Columns::Short(entries)
            }
            (false, true) => Columns::Long(products),
            (false, false) => {
                Columns::Long(entries.iter().map(|&at| products[usize::from(at)]).collect())
            }
        }
    }
}

/// The rows whose tails make a segment, each with whether its multiplier is that of the one before.
#[derive(Default)]
struct Job {
    rows: Vec<(Row, bool)>,
    size: usize,
    is_grouped: bool,
    number: u32,
}

/// A segment, and the keys of those of its products that have no number yet.
type Draft = (Segment, Vec<u64>);

/// For each stored monomial, the count of products made when it was last multiplied.
struct Recent {
    counts: Vec<u32>,
    count: u32,
    factors: Vec<u32>,
}

pub(super) struct Products<'a> {
    shapes: &'a Shapes,
    pub(super) monomials: MonomialTable,
    segments: Vec<Segment>,
    multipliers: MonomialTable,
    /// The longest multiple so far of each shared support by each multiplier.
    longest: HashMap<(u32, u32), Row>,
    recents: Spares<Recent>,
}

impl<'a> Products<'a> {
    pub(super) fn new(shapes: &'a Shapes) -> Self {
        let words = shapes.layout.words();
        Self {
            shapes,
            monomials: MonomialTable::new(words),
            segments: Vec::new(),
            multipliers: MonomialTable::new(words),
            longest: HashMap::new(),
            recents: Spares::new(),
        }
    }

    pub(super) fn into_parts(self) -> (MonomialTable, Vec<Segment>) {
        (self.monomials, self.segments)
    }

    #[inline]
    fn multiplier(&self, row: &Row, key: &mut [u64]) -> Result<(), Fault> {
        let shapes = self.shapes;
        fits(shapes.layout.divide(
            self.monomials.key(row.lead),
            shapes.lead(row.element as usize),
            key,
        ))
    }

    /// Interns the monomials of these rows, and gives each row its place.
    pub(super) fn multiply(&mut self, rows: &mut [Row]) -> Result<(), Fault> {
        let jobs = self.plan(rows)?;
        let is_large = jobs.iter().map(|job| job.size).sum::<usize>() > threshold(SEGMENT, 8);
        let threads = if is_large { context::threads() } else { 1 };
        // In a short round few products are new, and only those are left to one thread.
        for round in jobs.chunks(8 * threads - 7) {
            context::check()?;
            for (job, draft) in
                round.iter().zip(parallel(round, |job| self.draft(job, threads > 1))?)
            {
                self.segments[job.number as usize] = self.complete(draft);
            }
        }
        Ok(())
    }

    fn plan(&mut self, rows: &mut [Row]) -> Result<Vec<Job>, Fault> {
        let (shapes, mut key) = (self.shapes, vec![0; self.shapes.layout.words()]);
        let (mut jobs, mut long) = (Jobs::new(self.segments.len()), Vec::new());
        let grouped_from = threshold(GROUPED_FROM, 2);
        for (at, row) in rows.iter_mut().enumerate() {
            if row.length < grouped_from {
                jobs.add(row, false, false);
            } else {
                self.multiplier(row, &mut key)?;
                let support = shapes.all[row.element as usize].support;
                long.push(pack([self.multipliers.intern(&key), support, !row.length, at as u32]));
            }
        }
        sort_u128(&mut long);
        let long: Vec<_> = long.into_iter().map(|n| <(_, _, _, _)>::from(unpack(n))).collect();
        for group in long.chunk_by(|a, b| a.0 == b.0) {
            let (is_grouped, mut follows) = (group[0].1 != group[group.len() - 1].1, false);
            for same in group.chunk_by(|a, b| a.1 == b.1) {
                let (multiplier, support, _, first) = same[0];
                let (mut own, row) = (Row::default(), rows[first as usize]);
                let longest = match shapes.supports[support as usize].shared {
                    true => self.longest.entry((support, multiplier)).or_default(),
                    false => &mut own,
                };
                if longest.length < row.length {
                    *longest = row;
                    let joins = is_grouped && row.length as usize <= LONGEST_SEGMENT;
                    jobs.add(longest, joins, joins && std::mem::replace(&mut follows, true));
                }
                same.iter().for_each(|entry| rows[entry.3 as usize].place = longest.place);
            }
        }
        self.segments.resize_with(jobs.count as usize, Segment::default);
        Ok(jobs.finish())
    }

    fn draft(&self, job: &Job, finds: bool) -> Result<Draft, Fault> {
        let (shapes, words) = (self.shapes, self.shapes.layout.words());
        let (mut segment, mut keys, mut multiplier) =
            (Segment::default(), Vec::new(), vec![0; words]);
        let mut multiply = |row: &Row, factors: &[u32]| {
            self.multiplier(row, &mut multiplier)?;
            let (stored, factors) =
                (shapes.monomials.keys(), factors.iter().map(|&id| id as usize));
            fits(shapes.layout.extend_with_products(&multiplier, stored, factors, &mut keys))
        };
        if job.is_grouped {
            segment.entries = vec![0; job.size];
            let new = || Recent {
                counts: vec![0; shapes.monomials.len()],
                count: 1,
                factors: Vec::new(),
            };
            self.recents.with(new, |recent| {
                recent.merge(shapes, job, &mut segment.entries, &mut multiply)
            })?;
        } else {
            for (row, _) in job.rows.iter().filter(|(row, _)| row.length > 0) {
                multiply(row, shapes.tail(row.element as usize))?;
            }
        }
        segment.products.reserve_exact(keys.len() / words);
        if finds {
            self.monomials.find_all(&keys, &mut segment.products);
            let missing =
                keys.chunks_exact(words).zip(&segment.products).filter(|(_, id)| **id == NONE);
            let mut rest = Vec::new();
            missing.for_each(|(key, _)| rest.extend_from_slice(key));
            keys = rest;
        }
        Ok((segment, keys))
    }

    fn complete(&mut self, (mut segment, keys): Draft) -> Segment {
        if segment.products.is_empty() {
            self.monomials.intern_all(&keys, &mut segment.products);
            return segment;
        }
        let mut numbers = Vec::new();
        self.monomials.intern_all(&keys, &mut numbers);
        let missing = segment.products.iter_mut().filter(|id| **id == NONE);
        missing.zip(numbers).for_each(|(id, number)| *id = number);
        segment
    }
}

impl Recent {
    /// Hands on the distinct monomials of each group, and writes where each entry is among them all.
    fn merge(
        &mut self,
        shapes: &Shapes,
        job: &Job,
        mut entries: &mut [u16],
        multiply: &mut impl FnMut(&Row, &[u32]) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        if self.count.checked_add(job.size as u32).is_none() {
            self.counts.fill(0);
            self.count = 1;
        }
        self.factors.resize(self.factors.len().max(job.size + 1), 0);
        let (counts, factors, base) = (&mut self.counts[..], &mut self.factors[..], self.count);
        let mut count = base;
        for group in job.rows.chunk_by(|_, (_, follows)| *follows) {
            let first = count;
            for (row, _) in group {
                let own = entries.split_off_mut(..row.length as usize).unwrap_or_default();
                for (&id, entry) in shapes.tail(row.element as usize).iter().zip(own) {
                    // No branch could guess whether a monomial is new.
                    let last = counts[id as usize];
                    let position = std::hint::select_unpredictable(last < first, count, last);
                    factors[(count - base) as usize] = id;
                    (counts[id as usize], *entry) = (position, (position - base) as u16);
                    count += u32::from(last < first);
                }
            }
            multiply(&group[0].0, &factors[(first - base) as usize..(count - base) as usize])?;
        }
        self.count = count;
        Ok(())
    }
}

/// Deals rows out to jobs. One of each kind is open at a time.
struct Jobs {
    open: [Option<Job>; 2],
    closed: Vec<Job>,
    count: u32,
    segment: usize,
}

impl Jobs {
    fn new(first: usize) -> Self {
        Self {
            open: [None, None],
            closed: Vec::new(),
            count: first as u32,
            segment: threshold(SEGMENT, 24),
        }
    }

    #[inline]
    fn add(&mut self, row: &mut Row, is_grouped: bool, follows: bool) {
        let slot = &mut self.open[usize::from(is_grouped)];
        let is_full = |job: &mut Job| {
            job.size + row.length as usize > LONGEST_SEGMENT
                || !follows && job.size + 2 * job.rows.len() > self.segment
        };
        self.closed.extend(slot.take_if(is_full));
        let job = slot.get_or_insert_with(|| {
            self.count += 1;
            Job { is_grouped, number: self.count - 1, ..Job::default() }
        });
        row.place = [job.number, job.size as u32];
        job.size += row.length as usize;
        job.rows.push((*row, follows));
    }

    fn finish(mut self) -> Vec<Job> {
        self.closed.extend(self.open.into_iter().flatten());
        self.closed
    }
}
