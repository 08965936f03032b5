//! A matrix cut into strips of consecutive rows. Each is transposed into a panel, so that a column
//! is a scalar product whose sums stay in registers.

use std::ops::{Range, RangeInclusive};

use jas_core::internal::{sort_u32, threshold};
use jas_core::{Result, context};

use super::Request;
use crate::f4::symbolic::{Matrix, Row, Share};
use crate::kernels::{Entry, LaneField, Lanes, Modulus, prefetch};

/// A strip grows in steps of this many rows, until its columns have `COLUMN_LENGTH` terms on
/// average, which repays their reduction, or it has `GREATEST_HEIGHT` rows.
const HEIGHT_STEP: usize = 32;
const COLUMN_LENGTH: usize = 24;
const GREATEST_HEIGHT: usize = 4096;
/// A thread cuts at least 2 to this power of entries, in up to so many parts.
const PART_BITS: u32 = 18;
const PARTS_FOR_A_THREAD: usize = 4;
/// A thread encodes the tails of so many elements at once.
const ELEMENTS_AT_ONCE: usize = 16;

#[derive(Clone, Debug)]
pub(super) struct Strip {
    pub(super) rows: Range<usize>,
    /// The columns that it has entries in, ascending, each with their number.
    pub(super) columns: Vec<(u32, u32)>,
}

/// The transposed shape of a matrix, which serves any coefficients.
#[derive(Clone, Debug)]
pub(super) struct Strips {
    pub(super) pivots: Vec<Strip>,
    /// The rows to reduce, if they are to be combined at random.
    pub(super) rows: Vec<Strip>,
}

impl Strips {
    /// They are made when they are first needed.
    pub(super) fn of(request: Request<'_>, is_random: bool) -> Result<&Self> {
        if let Some(strips) = request.method.strips.get() {
            return Ok(strips);
        }

        // Ranks that share a matrix must cut it alike.
        let heights = match &request.matrix.share {
            Some(share) => share.deal.run..=share.deal.run,
            None => 1..=threshold(GREATEST_HEIGHT, 4),
        };
        let matrix = request.matrix.own();
        let pivots = cut_all(matrix, &matrix.pivots, &heights)?;
        let rows = cut_all(matrix, if is_random { &matrix.rows } else { &[] }, &heights)?;
        Ok(request.method.strips.get_or_init(|| Self { pivots, rows }))
    }

    /// Where up to so many ranges of columns end that have about as many entries each. None divides
    /// the leading columns of a strip.
    pub(super) fn zone_ends(&self, matrix: &Matrix, count: usize) -> Vec<usize> {
        /// One in so many strips shows where the entries lie.
        const SAMPLE_GAP: usize = 8;

        if count == 1 {
            return vec![matrix.columns];
        }
        let mut entries = vec![0; matrix.columns];
        for strip in self.pivots.iter().chain(&self.rows).step_by(SAMPLE_GAP) {
            strip.columns.iter().for_each(|&(at, terms)| entries[at as usize] += terms as usize);
        }
        let share = entries.iter().sum::<usize>() / count + 1;

        let led = self.pivots.iter().map(|strip| strip.rows.clone());
        let free = (matrix.pivots.len()..matrix.columns).map(|column| column..column + 1);
        let mut ends = Vec::new();
        let mut sum = 0;
        for columns in led.chain(free) {
            sum += entries[columns.clone()].iter().sum::<usize>();
            if sum >= share || columns.end == matrix.columns {
                ends.push(columns.end);
                sum = 0;
            }
        }
        ends
    }
}

fn cut_all(matrix: &Matrix, rows: &[Row], heights: &RangeInclusive<usize>) -> Result<Vec<Strip>> {
    let most_parts = match context::threads() {
        1 => 1,
        threads => PARTS_FOR_A_THREAD * threads,
    };
    let parts = (Matrix::size(rows) >> threshold(PART_BITS, 5)).clamp(1, most_parts);
    let height = rows.len().div_ceil(parts).max(1).next_multiple_of(*heights.start());

    let part = |start| cut(matrix, &rows[..rows.len().min(start + height)], start, heights);
    let strips = context::parallel_map((0..rows.len()).step_by(height), part)?;
    Ok(strips.into_iter().flatten().collect())
}

fn cut(
    matrix: &Matrix,
    rows: &[Row],
    mut start: usize,
    heights: &RangeInclusive<usize>,
) -> Result<Vec<Strip>> {
    let step = threshold(HEIGHT_STEP, 2);

    debug_assert!(heights.end().is_multiple_of(step));
    let mut counts = vec![0u32; matrix.columns];
    let mut touched = vec![0; matrix.columns + 1];
    let mut strips = Vec::new();

    while start < rows.len() {
        context::check()?;
        let mut width = 0;
        let mut entries = 0;
        let mut end = start;
        while end < rows.len()
            && end - start < *heights.end()
            && (end - start < *heights.start() || entries <= COLUMN_LENGTH * width)
        {
            for row in rows[end..].iter().take(step) {
                // Each column is written down, and only a new one is counted: that needs no branch.
                matrix.for_each(row, 0..row.length, |column, _| {
                    let count = counts[column];
                    counts[column] = count + 1;
                    touched[width] = column as u32;
                    width += usize::from(count == 0);
                });
                entries += row.length as usize;
                end += 1;
            }
        }

        sort_u32(&mut touched[..width]);
        let counted = |&column: &u32| (column, std::mem::take(&mut counts[column as usize]));
        strips.push(Strip {
            rows: start..end,
            columns: touched[..width].iter().map(counted).collect(),
        });
        start = end;
    }
    Ok(strips)
}

/// The negated coefficients of a matrix, as the kernels read them.
pub(super) struct Values<'a> {
    form: Form<'a>,
    /// If there is one, the rows are those of this share.
    share: Option<&'a Share>,
}

enum Form<'a> {
    /// Modulo a small prime they are made from the tails on the way.
    Residues { modulus: Modulus, tails: &'a [Vec<u32>] },
    /// Otherwise the tails that the matrix uses are encoded once, into a table for each plane.
    Tables { starts: Vec<u32>, planes: Vec<Vec<i32>> },
}

impl<'a> Form<'a> {
    fn new(field: &LaneField, matrix: &Matrix, tails: &'a [Vec<u32>]) -> Result<Self> {
        if let Some(&modulus) = field.as_small() {
            return Ok(Self::Residues { modulus, tails });
        }

        let mut is_used = vec![false; tails.len()];
        for row in matrix.pivots.iter().chain(&matrix.rows) {
            is_used[row.element as usize] |= row.length > 0;
        }
        let used: Vec<usize> = (0..tails.len()).filter(|&element| is_used[element]).collect();
        let length = |element: usize| tails[element].len() / field.width();

        let mut starts = vec![0; tails.len()];
        let mut count = 0;
        for &element in &used {
            starts[element] = count as u32;
            count += length(element);
        }

        // Each task has some elements, and their part of every table.
        let mut planes: Vec<_> = field.planes().iter().map(|_| vec![0; count]).collect();
        let mut rests: Vec<&mut [i32]> = planes.iter_mut().map(Vec::as_mut_slice).collect();
        let at_once = if matrix.is_large() { threshold(ELEMENTS_AT_ONCE, 2) } else { usize::MAX };
        let tasks = used.chunks(at_once).map(|elements| {
            let size = elements.iter().map(|&element| length(element)).sum();
            let parts = rests.iter_mut().filter_map(|rest| rest.split_off_mut(..size));
            (elements, parts.collect::<Vec<_>>())
        });

        context::parallel_map(tasks, |(elements, mut parts)| {
            let mut encoded = vec![Vec::new(); parts.len()];
            elements.iter().for_each(|&element| field.encode_all(&tails[element], &mut encoded));
            for ((part, values), plane) in parts.iter_mut().zip(encoded).zip(field.planes()) {
                part.iter_mut().zip(values).for_each(|(own, value)| *own = plane.negated(value));
            }
            Ok(())
        })?;
        Ok(Self::Tables { starts, planes })
    }
}

impl<'a> Values<'a> {
    pub(super) fn new(
        field: &LaneField,
        matrix: &'a Matrix,
        tails: &'a [Vec<u32>],
    ) -> Result<Self> {
        Ok(Self { form: Form::new(field, matrix, tails)?, share: matrix.share.as_deref() })
    }

    pub(super) fn table(&self, plane: usize) -> Option<&[i32]> {
        match &self.form {
            Form::Residues { .. } => None,
            Form::Tables { planes, .. } => Some(&planes[plane]),
        }
    }

    /// Visits the columns of a row's tail, each with the value of its [`Entry`].
    #[inline(always)]
    fn for_each(&self, matrix: &Matrix, row: &Row, mut visit: impl FnMut(usize, i32)) {
        let element = row.element as usize;
        match (&self.form, self.share) {
            (Form::Residues { modulus, tails }, None) => {
                let values = &tails[element];
                matrix
                    .for_each(row, values, |column, &value| visit(column, -modulus.center(value)));
            }
            (Form::Residues { modulus, tails }, Some(share)) => {
                let values = &tails[element];
                share.for_each(row, |column, at| visit(column, -modulus.center(values[at])));
            }
            (Form::Tables { starts, .. }, None) => {
                let places = starts[element]..starts[element] + row.length;
                matrix.for_each(row, places, |column, place| visit(column, place as i32));
            }
            (Form::Tables { starts, .. }, Some(share)) => {
                share.for_each(row, |column, at| {
                    visit(column, (starts[element] + at as u32) as i32)
                });
            }
        }
    }

    /// Writes the negated tail of a row into one lane of one plane.
    pub(super) fn load(
        &self,
        matrix: &Matrix,
        row: &Row,
        plane: usize,
        lane: usize,
        vector: &mut [Lanes],
    ) {
        let table = self.table(plane);
        self.for_each(matrix, row, |column, value| {
            vector[column].0[lane] = table.map_or(value, |table| table[value as u32 as usize]);
        });
    }
}

/// The entries of one strip by columns. Strips are transposed anew in each pass, which costs less
/// than fetching them from memory would, and keeps no second copy of the matrix.
#[derive(Clone, Debug, Default)]
pub(super) struct Transposed {
    /// For each column, where its next entry goes.
    cursors: Vec<u32>,
    pub(super) entries: Vec<Entry>,
}

impl Transposed {
    #[inline(never)]
    pub(super) fn fill(
        &mut self,
        matrix: &Matrix,
        values: &Values<'_>,
        rows: &[Row],
        strip: &Strip,
    ) {
        self.cursors.resize(self.cursors.len().max(matrix.columns), 0);
        let cursors = &mut self.cursors[..];
        let mut size = 0;
        for &(column, count) in &strip.columns {
            cursors[column as usize] = size;
            size += count;
        }

        // The old entries are of no use, and go first so that they need not be copied.
        if self.entries.len() < size as usize {
            self.entries = Vec::new();
            self.entries.resize(size as usize, Entry::default());
        }

        let entries = &mut self.entries[..];
        for (row, number) in rows.iter().zip(0..) {
            values.for_each(matrix, row, |column, value| {
                let at = cursors[column] as usize;
                cursors[column] = at as u32 + 1;
                // Prefetch: the scattered stores would each miss the cache.
                prefetch(entries, at + 1);
                entries[at] = Entry { row: number, value };
            });
        }
    }
}
