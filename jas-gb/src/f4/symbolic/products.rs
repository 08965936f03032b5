//! The monomials of many rows at once.
//!
//! Rows with one multiplier have most of their monomials in common. So they are taken together as a
//! group, and each distinct product is looked up once.

use hashbrown::HashMap;
use jas_core::context;
use jas_core::internal::sharing::{self, Plain};
use jas_core::internal::{Arrange, pack, sort_u128, threshold, unpack};
use jas_poly::internal::packed::{Missing, MonomialTable};

use super::matrix::Segment;
use super::share::Kept;
use super::{Row, Shapes};
use crate::overflow::{Fault, parallel, unless_overflow};
use crate::pool::Pool;

const NONE: u32 = u32::MAX;
/// A shorter tail is multiplied on its own.
const GROUPED_FROM: u32 = 12;
/// A segment ends at the first new multiplier past this many entries.
const SEGMENT: usize = 1 << 14;
/// Positions within a segment of groups have 16 bits.
const LONGEST_SEGMENT: usize = 1 << 16;
/// Each helping thread gets so many segments in a round. A product that is new in a round is looked
/// up twice each time that it occurs, so rounds are short.
const SEGMENTS_FOR_A_HELPER: usize = 8;
/// So many new products are worth a further thread, and so many multipliers.
const MISSING_FOR_A_THREAD: usize = 1 << 11;
const MULTIPLIERS_AT_ONCE: usize = 1 << 11;
/// Ranks share a matrix from so many stored entries, if its rows are so long on average that the
/// dense elimination would be chosen anyway.
const SHARED_FROM: usize = 1 << 22;
const SHARED_ROW_LENGTH: usize = 128;

/// The entries of some rows, before the columns are known.
#[derive(Default)]
pub(super) struct Draft {
    /// Numbers of monomials of the matrix.
    products: Vec<u32>,
    /// Positions in `products`; none where each entry has a product of its own.
    entries: Vec<u16>,
}

impl Draft {
    pub(super) fn into_segment(self, column_of: &[u32]) -> Segment {
        let Self { mut products, mut entries } = self;
        products.iter_mut().for_each(|id| *id = column_of[*id as usize]);

        let is_short = Segment::is_short_for(column_of.len());
        match (is_short, entries.is_empty()) {
            (true, true) => Segment::Short(products.iter().map(|&column| column as u16).collect()),
            (true, false) => {
                entries.iter_mut().for_each(|entry| *entry = products[usize::from(*entry)] as u16);
                Segment::Short(entries)
            }
            (false, true) => Segment::Long(products),
            (false, false) => {
                Segment::Long(entries.iter().map(|&at| products[usize::from(at)]).collect())
            }
        }
    }
}

/// The rows whose tails make one segment.
#[derive(Default)]
struct Job {
    /// Each with whether it belongs to the group of the one before.
    rows: Vec<(Row, bool)>,
    entries: usize,
    is_grouped: bool,
    segment: u32,
}

pub(super) struct Products<'a> {
    shapes: &'a Shapes,
    pub(super) monomials: MonomialTable,
    drafts: Vec<Draft>,
    multipliers: MonomialTable,
    /// The longest multiple so far of each shared support by each multiplier.
    longest: HashMap<(u32, u32), Row>,
    mergers: Pool<Merger>,
    /// Whether the ranks may share the matrix. If so, all jobs so far are kept.
    pub(super) may_be_shared: bool,
    done: Vec<Job>,
    /// Whether they do. Then only the monomials are noted, and the jobs are done again in the end.
    pub(super) is_shared: bool,
}

impl<'a> Products<'a> {
    pub(super) fn new(shapes: &'a Shapes) -> Self {
        let words = shapes.monoid.words();
        Self {
            shapes,
            monomials: MonomialTable::new(words),
            drafts: Vec::new(),
            multipliers: MonomialTable::new(words),
            longest: HashMap::new(),
            mergers: Pool::new(),
            may_be_shared: false,
            done: Vec::new(),
            is_shared: false,
        }
    }

    /// Frees all but the drafts, unless the jobs are to be done again.
    pub(super) fn forget_unless_shared(&mut self) {
        if !self.is_shared {
            *self = Self { drafts: std::mem::take(&mut self.drafts), ..Self::new(self.shapes) };
        }
    }

    pub(super) fn into_drafts(self) -> Vec<Draft> {
        self.drafts
    }

    #[inline]
    fn multiplier(&self, row: &Row, key: &mut [u64]) -> Result<(), Fault> {
        let lead = self.shapes.lead(row.element as usize);
        self.shapes.monoid.divide(self.monomials.key(row.lead), lead, key)
    }

    /// The keys of the multipliers of the rows with these numbers.
    fn multipliers_of(&self, rows: &[Row], numbers: &[u32]) -> Result<Vec<u64>, Fault> {
        let words = self.shapes.monoid.words();
        let mut keys = vec![0; numbers.len() * words];
        for (&at, key) in numbers.iter().zip(keys.chunks_exact_mut(words)) {
            self.multiplier(&rows[at as usize], key)?;
        }
        Ok(keys)
    }

    /// Interns the monomials of these rows, and gives each row its place.
    pub(super) fn multiply(&mut self, rows: &mut [Row]) -> Result<(), Fault> {
        let jobs = self.plan(rows)?;
        if self.may_be_shared && !self.is_shared && is_worth_sharing(self.done.iter().chain(&jobs))
        {
            self.is_shared = true;
            self.drafts.fill_with(Draft::default);
        }

        if self.is_shared {
            self.note_monomials(&jobs)?;
        } else {
            self.draft_all(&jobs)?;
        }
        if self.may_be_shared {
            self.done.extend(jobs);
        }
        Ok(())
    }

    /// Each rank looks for new monomials in some of the jobs.
    fn note_monomials(&mut self, jobs: &[Job]) -> Result<(), Fault> {
        for round in jobs.chunks(SEGMENTS_FOR_A_HELPER * sharing::workers()) {
            context::check()?;
            let missing = |job| {
                let drafted = unless_overflow(self.draft(job))?;
                Ok(drafted.map(|(mut draft, keys)| self.look_up(&mut draft, &keys).keys().to_vec()))
            };
            for keys in sharing::spread(round, &Plain, missing)? {
                self.monomials.numbers(&keys.ok_or(Fault::Overflow)?);
            }
        }
        Ok(())
    }

    /// What this rank keeps of each segment, given its own number for the column of each monomial.
    pub(super) fn kept(&mut self, own_numbers: &[u32]) -> Result<Vec<Kept>, Fault> {
        self.done.arrange_by_word(|job| job.segment.into());
        parallel(&self.done, |job| {
            context::check()?;
            let (Draft { mut products, entries }, keys) = self.draft(job)?;
            self.monomials.find_all(&keys, &mut products);
            products.iter_mut().for_each(|id| *id = own_numbers[*id as usize]);

            let rows = job.rows.iter().map(|(row, _)| row);
            Ok(match job.is_grouped {
                true => Kept::new(rows, |at| products[usize::from(entries[at])]),
                false => Kept::new(rows, |at| products[at]),
            })
        })
    }

    fn draft_all(&mut self, jobs: &[Job]) -> Result<(), Fault> {
        let is_large = jobs.iter().map(|job| job.entries).sum::<usize>() > threshold(SEGMENT, 8);
        let helpers = if is_large { context::threads() - 1 } else { 0 };
        if helpers > 0 {
            let mut rounds = jobs.chunks(1 + SEGMENTS_FOR_A_HELPER * helpers);
            return rounds.try_for_each(|round| self.draft_on_threads(round));
        }

        for job in jobs {
            context::check()?;
            let (mut draft, keys) = self.draft(job)?;
            self.monomials.intern_all(&keys, &mut draft.products);
            self.drafts[job.segment as usize] = draft;
        }
        Ok(())
    }

    fn draft_on_threads(&mut self, jobs: &[Job]) -> Result<(), Fault> {
        context::check()?;
        let drafted = parallel(jobs, |job| {
            let (mut draft, keys) = self.draft(job)?;
            let missing = self.look_up(&mut draft, &keys);
            Ok((draft, missing))
        })?;
        let (drafts, missing): (Vec<_>, Vec<_>) = drafted.into_iter().unzip();

        // Ranks that share a matrix must number its monomials alike, whatever their threads.
        let count: usize = missing.iter().map(Missing::count).sum();
        let most = if self.may_be_shared { 1 } else { context::threads() };
        let threads = (count / threshold(MISSING_FOR_A_THREAD, 2)).clamp(1, most);
        let numbers = match threads {
            1 => missing.iter().map(|list| self.monomials.numbers(list.keys())).collect(),
            _ => self.monomials.intern_missing(&missing, threads)?,
        };

        for ((job, mut draft), numbers) in jobs.iter().zip(drafts).zip(numbers) {
            let gaps = draft.products.iter_mut().filter(|id| **id == NONE);
            numbers.into_iter().zip(gaps).for_each(|(number, id)| *id = number);
            self.drafts[job.segment as usize] = draft;
        }
        Ok(())
    }

    /// Deals the rows out to jobs, with those of one multiplier together.
    fn plan(&mut self, rows: &mut [Row]) -> Result<Vec<Job>, Fault> {
        let mut jobs = Jobs::new(self.drafts.len());
        let grouped_from = threshold(GROUPED_FROM, 2);
        let mut long = Vec::new();
        for (row, at) in rows.iter_mut().zip(0..) {
            match row.length < grouped_from {
                true => jobs.add(row, false, false),
                false => long.push(at),
            }
        }

        // Sorted, these bring equal multipliers together, and then equal supports from the longest.
        let parts = long.chunks(threshold(MULTIPLIERS_AT_ONCE, 4));
        let keys = parallel(parts.clone(), |part| self.multipliers_of(rows, part))?;
        let mut long = Vec::with_capacity(long.len());
        for (part, keys) in parts.zip(keys) {
            for (&at, multiplier) in part.iter().zip(self.multipliers.numbers(&keys)) {
                let Row { element, length, .. } = rows[at as usize];
                let support = self.shapes.all[element as usize].support;
                long.push(pack([multiplier, support, !length, at]));
            }
        }
        sort_u128(&mut long);

        for group in long.chunk_by(|a, b| unpack(*a)[0] == unpack(*b)[0]) {
            self.plan_group(group, rows, &mut jobs);
        }
        self.drafts.resize_with(jobs.segments as usize, Draft::default);
        Ok(jobs.finish())
    }

    /// Of the rows with one multiplier and one support, only the longest is multiplied.
    fn plan_group(&mut self, group: &[u128], rows: &mut [Row], jobs: &mut Jobs) {
        let has_several_supports = unpack(group[0])[1] != unpack(group[group.len() - 1])[1];
        let mut has_begun = false;

        for sharing in group.chunk_by(|a, b| unpack(*a)[1] == unpack(*b)[1]) {
            let [multiplier, support, _, first] = unpack(sharing[0]);
            let row = rows[first as usize];
            let mut own = Row::default();
            let longest = match self.shapes.supports[support as usize].is_shared {
                true => self.longest.entry((support, multiplier)).or_default(),
                false => &mut own,
            };

            if longest.length < row.length {
                *longest = row;
                let is_grouped = has_several_supports && row.length as usize <= LONGEST_SEGMENT;
                jobs.add(longest, is_grouped, is_grouped && has_begun);
                has_begun |= is_grouped;
            }
            sharing.iter().for_each(|&entry| rows[unpack(entry)[3] as usize].place = longest.place);
        }
    }

    /// A segment whose products have no numbers yet, and their keys.
    fn draft(&self, job: &Job) -> Result<(Draft, Vec<u64>), Fault> {
        let shapes = self.shapes;
        let mut draft = Draft::default();
        let mut keys = Vec::new();
        let mut multiplier = vec![0; shapes.monoid.words()];
        let mut multiply = |row: &Row, factors: &[u32]| {
            self.multiplier(row, &mut multiplier)?;
            shapes.monoid.multiply(&multiplier, &shapes.monomials, factors, &mut keys)
        };

        if job.is_grouped {
            draft.entries = vec![0; job.entries];
            self.mergers.with(
                || Merger::new(shapes.monomials.len()),
                |merger| merger.merge(shapes, job, &mut draft.entries, &mut multiply),
            )?;
        } else {
            for (row, _) in job.rows.iter().filter(|(row, _)| row.length > 0) {
                multiply(row, shapes.tail(row.element as usize))?;
            }
        }

        draft.products.reserve_exact(keys.len() / shapes.monoid.words());
        Ok((draft, keys))
    }

    /// Numbers the products that are known, which threads can do side by side. Returns the others.
    fn look_up(&self, draft: &mut Draft, keys: &[u64]) -> Missing {
        self.monomials.find_all(keys, &mut draft.products);

        let mut missing = Missing::default();
        for (key, &id) in keys.chunks_exact(self.shapes.monoid.words()).zip(&draft.products) {
            if id == NONE {
                missing.push(key);
            }
        }
        missing
    }
}

fn is_worth_sharing<'a>(jobs: impl Iterator<Item = &'a Job> + Clone) -> bool {
    let entries: usize = jobs.clone().map(|job| job.entries).sum();
    let rows: usize = jobs.map(|job| job.rows.len()).sum();
    entries >= threshold(SHARED_FROM.max(SHARED_ROW_LENGTH * rows), 200)
}

/// Finds the distinct monomials among the tails of a group.
struct Merger {
    /// For each stored monomial, the count of products made when it was last multiplied. So nothing
    /// has to be cleared between groups.
    stamps: Vec<u32>,
    count: u32,
    /// The distinct monomials of each group of a job, one group after another.
    factors: Vec<u32>,
}

impl Merger {
    fn new(monomials: usize) -> Self {
        Self { stamps: vec![0; monomials], count: 1, factors: Vec::new() }
    }

    /// Hands on the distinct monomials of each group, and writes where each entry is among them all.
    fn merge(
        &mut self,
        shapes: &Shapes,
        job: &Job,
        mut entries: &mut [u16],
        multiply: &mut impl FnMut(&Row, &[u32]) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        if self.count.checked_add(job.entries as u32).is_none() {
            *self = Self::new(self.stamps.len());
        }
        self.factors.resize(self.factors.len().max(job.entries + 1), 0);

        let stamps = &mut self.stamps[..];
        let factors = &mut self.factors[..];
        let base = self.count;
        let mut count = base;
        for group in job.rows.chunk_by(|_, (_, follows)| *follows) {
            let first = count;
            for (row, _) in group {
                let own = entries.split_off_mut(..row.length as usize).unwrap_or_default();
                for (&id, entry) in shapes.tail(row.element as usize).iter().zip(own) {
                    // This loop sees every entry of a matrix, and no branch could guess whether a
                    // monomial is new. So each is written, and only a new one is counted.
                    let stamp = stamps[id as usize];
                    let position = std::hint::select_unpredictable(stamp < first, count, stamp);
                    factors[(count - base) as usize] = id;
                    stamps[id as usize] = position;
                    *entry = (position - base) as u16;
                    count += u32::from(stamp < first);
                }
            }
            multiply(&group[0].0, &factors[(first - base) as usize..(count - base) as usize])?;
        }

        self.count = count;
        Ok(())
    }
}

/// Deals rows out to jobs. One with groups and one without are open at a time.
struct Jobs {
    open: [Option<Job>; 2],
    closed: Vec<Job>,
    segments: u32,
    enough_entries: usize,
}

impl Jobs {
    fn new(first_segment: usize) -> Self {
        Self {
            open: [None, None],
            closed: Vec::new(),
            segments: first_segment as u32,
            enough_entries: threshold(SEGMENT, 24),
        }
    }

    /// Gives a row its place. With `follows` it joins the group of the row before.
    #[inline]
    fn add(&mut self, row: &mut Row, is_grouped: bool, follows: bool) {
        let slot = &mut self.open[usize::from(is_grouped)];
        let is_full = |job: &mut Job| {
            // A row costs as much as two entries, even where it has none.
            let has_enough = job.entries + 2 * job.rows.len() > self.enough_entries;
            job.entries + row.length as usize > LONGEST_SEGMENT || has_enough && !follows
        };
        self.closed.extend(slot.take_if(is_full));

        let job = slot.get_or_insert_with(|| {
            self.segments += 1;
            Job { is_grouped, segment: self.segments - 1, ..Job::default() }
        });
        row.place = [job.segment, job.entries as u32];
        job.entries += row.length as usize;
        job.rows.push((*row, follows));
    }

    fn finish(mut self) -> Vec<Job> {
        self.closed.extend(self.open.into_iter().flatten());
        self.closed
    }
}
