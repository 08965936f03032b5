//! Graded Betti numbers, and their table.

use std::collections::BTreeMap;
use std::fmt;

/// The graded Betti numbers of a minimal free resolution.
///
/// It displays as Macaulay2's table: the number of generators of degree d in step i stands in
/// column i and row d - i.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BettiTable(BTreeMap<(usize, i64), usize>);

impl BettiTable {
    /// The table for generators of these degrees in each step.
    pub(super) fn of_degrees(steps: &[Vec<i64>]) -> Self {
        let mut table = BTreeMap::new();
        for (step, degrees) in steps.iter().enumerate() {
            for run in degrees.chunk_by(PartialEq::eq) {
                *table.entry((step, run[0])).or_default() += run.len();
            }
        }
        Self(table)
    }

    /// The non-zero numbers as (step, degree, count), ascending.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = (usize, i64, usize)> {
        self.0.iter().map(|(&(step, degree), &count)| (step, degree, count))
    }

    /// The number of generators of one degree in one step.
    pub fn get(&self, step: usize, degree: i64) -> usize {
        self.0.get(&(step, degree)).copied().unwrap_or(0)
    }

    /// The rank in each step.
    pub fn totals(&self) -> Vec<usize> {
        let mut totals = vec![0; self.0.keys().last().map_or(0, |key| key.0 + 1)];
        self.entries().for_each(|(step, _, count)| totals[step] += count);
        totals
    }

    /// The last row of the table, unless it is empty: for a whole resolution, the
    /// Castelnuovo–Mumford regularity.
    pub fn regularity(&self) -> Option<i64> {
        self.entries().map(|(step, degree, _)| degree.saturating_sub(step as i64)).max()
    }
}

/// Longer runs of empty rows are left out.
const EMPTY_ROWS: i128 = 20;

impl fmt::Display for BettiTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut totals = self.totals();
        totals.resize(totals.len().max(1), 0);
        let empty = vec![".".to_owned(); totals.len()];
        let mut rows = BTreeMap::new();
        for (step, degree, count) in self.entries() {
            let row = rows.entry(i128::from(degree) - step as i128);
            row.or_insert_with(|| empty.clone())[step] = count.to_string();
        }
        for pair in rows.keys().copied().collect::<Vec<_>>().windows(2) {
            let gap = (pair[0] + 1..pair[1]).take_while(|_| pair[1] - pair[0] <= EMPTY_ROWS);
            rows.extend(gap.map(|row| (row, empty.clone())));
        }
        let mut lines: Vec<(String, Vec<String>)> = vec![
            (String::new(), (0..totals.len()).map(|step| step.to_string()).collect()),
            ("total:".into(), totals.iter().map(usize::to_string).collect()),
        ];
        lines.extend(rows.into_iter().map(|(row, cells)| (format!("{row}:"), cells)));
        let margin = lines.iter().map(|line| line.0.len()).max().unwrap_or(0);
        let width = |step: usize| lines[0].1[step].len().max(lines[1].1[step].len());
        for (i, (label, cells)) in lines.iter().enumerate() {
            write!(f, "{}{label:>margin$}", if i > 0 { "\n" } else { "" })?;
            for (step, cell) in cells.iter().enumerate() {
                write!(f, " {cell:>0$}", width(step))?;
            }
        }
        Ok(())
    }
}
