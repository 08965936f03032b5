//! The inner loops of a product: each product of two terms is added to the sum at its place.

use jas_core::internal::Arrange;
use jas_core::{Result, context};

/// This many terms of one side, with their sums, stay in the first-level cache.
const TILE: usize = 256;

/// Shorter factors do not repay the pairing of their terms.
const PAIRING_TERMS: usize = 32;

/// For term i of the left side: appends the places of its products with a run of the right side,
/// and says where that run starts and how many places exist.
pub(super) type Row<'a> = &'a mut dyn FnMut(usize, &mut Vec<u32>) -> (usize, usize);

/// Where the product of two terms is added.
pub(super) enum Places<'a> {
    /// At the sum of their indices, which is below `cells`.
    Indices {
        indices: [&'a [u32]; 2],
        cells: usize,
    },
    Rows(Row<'a>),
}

/// A row on machine words is too short to check the context after each.
#[inline]
fn pause<S>(row: usize) -> Result<()> {
    if row.is_multiple_of(64) || std::mem::needs_drop::<S>() { context::check() } else { Ok(()) }
}

/// The terms by ascending index, so that the sums are met in the sequence of the memory.
#[inline(never)]
fn ascending<C: Copy>(indices: &[u32], coefficients: &[C]) -> Vec<(usize, C)> {
    let mut terms: Vec<_> =
        indices.iter().zip(coefficients).map(|(&i, &c)| (i as usize, c)).collect();
    terms.arrange_by_word(|term| term.0 as u64);
    terms
}

impl Places<'_> {
    /// The sum at each place, where `add` adds the product of two coefficients.
    #[inline]
    pub(super) fn sums<C: Copy, S: Clone + Default>(
        &mut self,
        a: &[C],
        b: &[C],
        add: impl Fn(&mut S, &C, &C),
    ) -> Result<Vec<S>> {
        match self {
            Self::Indices { indices, cells } => {
                at_indices(&ascending(indices[0], a), &ascending(indices[1], b), *cells, add)
            }
            Self::Rows(row) => by_rows(*row, a, b, add),
        }
    }

    /// The sums, which must fit two words.
    pub(super) fn wide_sums(&mut self, a: &[i64], b: &[i64]) -> Result<Vec<i128>> {
        let times = |x: i64, y: i64| i128::from(x) * i128::from(y);

        // Updating a sum costs more than a product, so neighbours go two at a time. That pays if it
        // saves a quarter of the updates.
        if let Self::Indices { indices, cells } = *self
            && a.len().min(b.len()) >= PAIRING_TERMS
        {
            let left = with_successors(&ascending(indices[0], a));
            let right = with_predecessors(&ascending(indices[1], b));
            if 4 * left.len() * right.len() < 3 * a.len() * b.len() {
                return at_indices(&left, &right, cells + 1, |sum: &mut i128, x, y| {
                    *sum = sum.wrapping_add(times(x[0], y[0]).wrapping_add(times(x[1], y[1])));
                });
            }
        }
        self.sums(a, b, |sum: &mut i128, &x, &y| *sum = sum.wrapping_add(times(x, y)))
    }
}

#[inline(never)]
fn at_indices<C: Copy, S: Clone + Default>(
    a: &[(usize, C)],
    b: &[(usize, C)],
    cells: usize,
    add: impl Fn(&mut S, &C, &C),
) -> Result<Vec<S>> {
    context::reserve((cells * size_of::<S>()) as f64, "this product")?;
    let mut sums = vec![S::default(); cells];

    for tile in b.chunks(TILE) {
        for (row, &(offset, x)) in a.iter().enumerate() {
            let shifted = &mut sums[offset..];
            for (index, y) in tile {
                add(&mut shifted[*index], &x, y);
            }
            pause::<S>(row)?;
        }
    }
    Ok(sums)
}

#[inline(never)]
fn by_rows<C, S: Clone + Default>(
    places_of: Row<'_>,
    a: &[C],
    b: &[C],
    add: impl Fn(&mut S, &C, &C),
) -> Result<Vec<S>> {
    let mut sums = Vec::new();
    let mut places = Vec::new();

    for (row, x) in a.iter().enumerate() {
        places.clear();
        let (start, count) = places_of(row, &mut places);
        sums.resize(count, S::default());
        for (&place, y) in places.iter().zip(&b[start..]) {
            add(&mut sums[place as usize], x, y);
        }
        pause::<S>(row)?;
    }
    Ok(sums)
}

/// The coefficients at i and i + 1, for so many i that each is there once.
fn with_successors(terms: &[(usize, i64)]) -> Vec<(usize, [i64; 2])> {
    let mut pairs: Vec<(usize, [i64; 2])> = Vec::new();
    for &(index, c) in terms {
        match pairs.last_mut() {
            Some(last) if last.0 + 1 == index => last.1[1] = c,
            _ => pairs.push((index, [c, 0])),
        }
    }
    pairs
}

/// The coefficients at i and i - 1, wherever one of them is set.
fn with_predecessors(terms: &[(usize, i64)]) -> Vec<(usize, [i64; 2])> {
    let mut pairs: Vec<(usize, [i64; 2])> = Vec::new();
    for &(index, c) in terms {
        match pairs.last_mut() {
            Some(last) if last.0 == index => last.1[0] = c,
            _ => pairs.push((index, [c, 0])),
        }
        pairs.push((index + 1, [0, c]));
    }
    pairs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paired_terms_give_the_plain_sums() -> Result<()> {
        let indices: Vec<u32> = (0..50).filter(|index| index % 7 != 3).collect();
        let a: Vec<i64> = indices.iter().map(|&index| i64::from(index) - 20).collect();
        let mut places = Places::Indices { indices: [&indices, &indices], cells: 99 };

        let mut plain = places.sums(&a, &a, |sum: &mut i128, x, y| *sum += i128::from(x * y))?;
        plain.push(0);
        assert_eq!(places.wide_sums(&a, &a)?, plain);
        Ok(())
    }
}
