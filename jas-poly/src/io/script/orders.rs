//! Monomial orders as the systems declare them: blocks that take the variables in turn.

use super::{Fault, Outcome};
use crate::Order;

#[derive(Clone, Debug)]
pub(super) enum Block {
    /// A native order on so many variables, or on all that are left.
    Named(&'static str, Option<usize>),
    /// A native order with a weight for each of its variables.
    Weighted(&'static str, Vec<i64>),
    /// A weighted degree of the next variables, which are left for the blocks that follow.
    Weights(Vec<i64>),
    /// The entries of a square matrix, row by row.
    Matrix(Vec<i64>),
}

/// Lex with the last variable as the greatest, which has no native word.
pub(super) const INVERSE_LEX: &str = "invlex";

/// The order that the blocks make. They must take all variables.
pub(super) fn order(blocks: &[Block], variables: &[String], at: usize) -> Outcome<Order> {
    let misfit = || Fault::new(at, "this order does not fit the number of variables");
    let mut factors = Vec::new();
    let mut taken = 0;

    for block in blocks {
        let rest = &variables[taken..];
        let size = match block {
            Block::Named(_, size) => size.unwrap_or(rest.len()),
            Block::Weighted(_, weights) | Block::Weights(weights) => weights.len(),
            Block::Matrix(entries) => entries.len().isqrt(),
        };
        let names = rest.get(..size).ok_or_else(misfit)?;
        let padded = |weights: &[i64]| {
            let mut row = vec![0; variables.len()];
            row[taken..taken + size].copy_from_slice(weights);
            row
        };

        let factor = match block {
            _ if size == 0 => continue,
            Block::Weights(weights) => Ok(Order::weights(padded(weights))),
            Block::Matrix(entries) if entries.len() != size * size => return Err(misfit()),
            Block::Matrix(entries) => Ok(Order::matrix(entries.chunks(size).map(padded))),
            Block::Named(INVERSE_LEX, _) => Ok(Order::lex().over(names.iter().rev())),
            Block::Named(word, _) if size == variables.len() => word.parse(),
            Block::Named(word, _) => word.parse().map(|order: Order| order.over(names)),
            Block::Weighted(word, weights) => {
                let pairs = names.iter().zip(weights).map(|(name, w)| format!("{name}:{w}"));
                format!("{word}({})", pairs.collect::<Vec<_>>().join(",")).parse()
            }
        };
        factors.push(factor.map_err(Fault::placing(at))?);
        if !matches!(block, Block::Weights(_)) {
            taken += size;
        }
    }

    if taken < variables.len() {
        return Err(misfit());
    }
    Ok(factors.into_iter().reduce(|left, right| left * right).unwrap_or_default())
}

/// A count of variables.
pub(super) fn size(count: i64, at: usize) -> Outcome<usize> {
    let size = usize::try_from(count).map_err(|_| Fault::new(at, "this count is negative"))?;
    super::value::limit_entries(size, at).map(|()| size)
}

pub(super) fn unknown(word: &str, at: usize) -> Fault {
    Fault::new(
        at,
        format!("the order `{}` is not read", jas_core::internal::text::abbreviate(word)),
    )
}
