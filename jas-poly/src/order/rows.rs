//! An order resolved to rows of weights on the variables of a ring.

use std::cmp::Ordering;

use hashbrown::HashMap;
use jas_core::internal::Arrange;
use jas_core::{Error, Rational, Result, context};

use super::{Block, Order};

/// The non-zero weights of one row, as (variable, weight) by ascending variable.
pub(crate) type Row = Vec<(usize, i64)>;

/// Rows that tell all monomials apart. A row of one variable has the weight 1 or -1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rows {
    pub(crate) variables: usize,
    pub(crate) rows: Vec<Row>,
}

impl Rows {
    pub(crate) fn resolve(order: &Order, index: &HashMap<String, usize>) -> Result<Self> {
        let mut rows = Vec::new();
        for block in &order.0 {
            rows.extend(block_rows(block, index)?);
        }
        let rows = Self::new(index.len(), rows);
        if !rows.is_total()? {
            return Err(Error::input(format!(
                "the order {order} does not tell all monomials apart"
            )));
        }
        Ok(rows)
    }

    /// Drops the rows that only weigh exponents already compared one by one.
    pub(crate) fn new(variables: usize, rows: impl IntoIterator<Item = Row>) -> Self {
        let mut decided = vec![false; variables];
        let mut kept = Vec::new();
        for mut row in rows {
            row.retain(|&(variable, weight)| weight != 0 && !decided[variable]);
            row.arrange();
            if let [(variable, weight)] = &mut row[..] {
                *weight = weight.signum();
                decided[*variable] = true;
            }
            if !row.is_empty() {
                kept.push(row);
            }
        }
        Self { variables, rows: kept }
    }

    /// The variables that have no row of their own.
    pub(crate) fn implied(&self) -> Vec<usize> {
        let mut implied = vec![true; self.variables];
        self.rows.iter().filter(|row| row.len() == 1).for_each(|row| implied[row[0].0] = false);
        (0..self.variables).filter(|&variable| implied[variable]).collect()
    }

    fn is_total(&self) -> Result<bool> {
        let implied = self.implied();
        let weight = |row: &Row, v| row.binary_search_by_key(v, |e| e.0).map_or(0, |at| row[at].1);
        let mut rest: Vec<Vec<Rational>> = (self.rows.iter().filter(|row| row.len() > 1))
            .map(|row| implied.iter().map(|v| weight(row, v).into()).collect())
            .collect();
        for column in 0..implied.len() {
            context::check()?;
            let Some(at) = rest.iter().position(|row| !row[column].is_zero()) else {
                return Ok(false);
            };
            let pivot = rest.swap_remove(at);
            for row in rest.iter_mut().filter(|row| !row[column].is_zero()) {
                let factor = &row[column] / &pivot[column];
                row.iter_mut().zip(&pivot).for_each(|(entry, p)| *entry -= &factor * p);
            }
        }
        Ok(true)
    }

    /// For each variable, whether it is greater than 1.
    pub(crate) fn global_variables(&self) -> Vec<bool> {
        let mut global = vec![true; self.variables];
        self.rows.iter().rev().flatten().for_each(|&(variable, w)| global[variable] = w > 0);
        global
    }

    /// The sizes of the first row's weights, if it weighs all variables with one sign.
    pub(crate) fn grading(&self) -> Option<Vec<u64>> {
        let first = self.rows.first().filter(|row| row.len() == self.variables)?;
        let one_sign = first.iter().all(|&(_, w)| w.signum() == first[0].1.signum());
        one_sign.then(|| first.iter().map(|&(_, w)| w.unsigned_abs()).collect())
    }

    pub(crate) fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        let sign = |row: &Row| {
            // Two sums, so that no weights and exponents can overflow them.
            let mut high = 0i128;
            let mut low = 0i128;
            for &(variable, weight) in row {
                let term = i128::from(weight) * (i128::from(a[variable]) - i128::from(b[variable]));
                (high, low) = (high + (term >> 64), low + i128::from(term as u64));
            }
            (high + (low >> 64), low as u64).cmp(&(0, 0))
        };
        self.rows.iter().map(sign).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}

fn block_rows(block: &Block, index: &HashMap<String, usize>) -> Result<Vec<Row>> {
    let count = index.len();
    let (style, names, weights) = match block {
        Block::Named { style, variables, weights } => (style, variables, weights),
        Block::Matrix(rows) => {
            if let Some(row) = rows.iter().find(|row| row.len() != count) {
                let given = row.len();
                return Err(Error::input(format!(
                    "the order has {given} weights for {count} variables"
                )));
            }
            return Ok(rows.iter().map(|row| row.iter().copied().enumerate().collect()).collect());
        }
    };
    let mut seen = vec![false; count];
    let find = |name: &String| match index.get(name) {
        Some(&variable) if !std::mem::replace(&mut seen[variable], true) => Ok(variable),
        Some(_) => Err(Error::input(format!("a block of the order names `{name}` twice"))),
        None => Err(Error::input(format!("the order names `{name}`, which is not a variable"))),
    };
    let mut variables: Vec<usize> = match names {
        Some(names) => names.iter().map(find).collect::<Result<_>>()?,
        None => (0..count).collect(),
    };
    let weigh =
        |(i, &variable): (usize, &usize)| match i64::try_from(weights.as_ref().map_or(1, |w| w[i]))
        {
            Ok(weight) if weight > 0 => Ok((variable, style.degree * weight)),
            _ => Err(Error::input("the weights of a degree order must lie between 1 and 2^63 - 1")),
        };
    let mut rows = vec![variables.iter().enumerate().map(weigh).collect::<Result<Row>>()?];
    if style.last_first {
        variables.reverse();
    }
    rows.extend(variables.into_iter().map(|variable| vec![(variable, style.exponents)]));
    Ok(rows)
}
