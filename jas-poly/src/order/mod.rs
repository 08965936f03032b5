//! Monomial orders as users describe them.
//!
//! Every order compares rows of weights in turn (Robbiano, "Term orderings on the polynomial
//! ring", 1985). A ring resolves the description to those rows.

mod rows;
mod text;

use std::ops::Mul;

pub(crate) use rows::{Row, Rows};

/// A monomial order: global, local or mixed.
///
/// An order is a product of blocks, compared left to right. A block covers all variables,
/// greatest first, unless it [names some](Self::over). Orders parse from and print as text.
///
/// ```
/// use jas_poly::Order;
///
/// let order = Order::degrevlex().over(["a", "b"]) * Order::negdegrevlex().over(["x", "y"]);
/// assert_eq!(order, "degrevlex(a,b) * negdegrevlex(x,y)".parse()?);
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Order(Vec<Block>);

/// How [`Order::from_degree_vectors`] decides where all degrees agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TieBreak {
    /// The greater exponent in the first variable that differs wins.
    Lex,
    /// The smaller exponent in the last variable that differs wins.
    Revlex,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Block {
    Named {
        style: Style,
        variables: Option<Vec<String>>,
        weights: Option<Vec<u64>>,
    },
    /// Rows with one weight for each variable of the ring.
    Matrix(Vec<Vec<i64>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Style {
    /// The sign of the degree that is compared first, or 0 for none.
    degree: i64,
    /// The sign with which single exponents are compared after that.
    exponents: i64,
    last_first: bool,
}

const fn style(degree: i64, exponents: i64, last_first: bool) -> Style {
    Style { degree, exponents, last_first }
}

const LEX: Style = style(0, 1, false);
const NEGLEX: Style = style(0, -1, false);
const REVLEX: Style = style(0, -1, true);
const DEGLEX: Style = style(1, 1, false);
const DEGREVLEX: Style = style(1, -1, true);
const NEGDEGLEX: Style = style(-1, 1, false);
const NEGDEGREVLEX: Style = style(-1, -1, true);

impl Order {
    fn named(style: Style) -> Self {
        Self(vec![Block::Named { style, variables: None, weights: None }])
    }

    fn weighted<S: Into<String>>(
        style: Style,
        weights: impl IntoIterator<Item = (S, u64)>,
    ) -> Self {
        let (variables, weights) = weights.into_iter().map(|(name, w)| (name.into(), w)).unzip();
        Self(vec![Block::Named { style, variables: Some(variables), weights: Some(weights) }])
    }

    /// The lexicographic order.
    pub fn lex() -> Self {
        Self::named(LEX)
    }

    /// Total degree, then lex.
    pub fn deglex() -> Self {
        Self::named(DEGLEX)
    }

    /// Total degree, then the smaller exponent in the last variable that differs. The default.
    pub fn degrevlex() -> Self {
        Self::named(DEGREVLEX)
    }

    /// The opposite of lex: a local order.
    pub fn neglex() -> Self {
        Self::named(NEGLEX)
    }

    /// Lower total degree, then lex: a local order.
    pub fn negdeglex() -> Self {
        Self::named(NEGDEGLEX)
    }

    /// Lower total degree, then as degrevlex: a local order.
    pub fn negdegrevlex() -> Self {
        Self::named(NEGDEGREVLEX)
    }

    /// Deglex on these variables with these positive weights.
    pub fn wdeglex<S: Into<String>>(weights: impl IntoIterator<Item = (S, u64)>) -> Self {
        Self::weighted(DEGLEX, weights)
    }

    /// Degrevlex on these variables with these positive weights.
    pub fn wdegrevlex<S: Into<String>>(weights: impl IntoIterator<Item = (S, u64)>) -> Self {
        Self::weighted(DEGREVLEX, weights)
    }

    /// Negdegrevlex on these variables with these positive weights.
    pub fn negwdegrevlex<S: Into<String>>(weights: impl IntoIterator<Item = (S, u64)>) -> Self {
        Self::weighted(NEGDEGREVLEX, weights)
    }

    /// Compares one weighted degree; multiply it by an order that breaks the ties.
    pub fn weights(row: impl Into<Vec<i64>>) -> Self {
        Self::matrix([row])
    }

    /// Compares these weighted degrees in turn.
    pub fn matrix(rows: impl IntoIterator<Item = impl Into<Vec<i64>>>) -> Self {
        Self(vec![Block::Matrix(rows.into_iter().map(Into::into).collect())])
    }

    /// CALI's form: degree vectors, then a tag.
    pub fn from_degree_vectors(
        rows: impl IntoIterator<Item = impl Into<Vec<i64>>>,
        tag: TieBreak,
    ) -> Self {
        Self::matrix(rows) * Self::named(if tag == TieBreak::Lex { LEX } else { REVLEX })
    }

    /// Restricts the blocks that name no variables to these, greatest first.
    #[must_use]
    pub fn over<S: Into<String>>(mut self, names: impl IntoIterator<Item = S>) -> Self {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        for block in &mut self.0 {
            if let Block::Named { variables: variables @ None, .. } = block {
                *variables = Some(names.clone());
            }
        }
        self
    }

    /// This order on the variables `old`, carried to a ring whose variables are `new`. It does
    /// not look at the variables that only `new` has.
    #[must_use]
    pub(crate) fn carried(&self, old: &[String], new: &[String]) -> Self {
        let place: hashbrown::HashMap<&String, usize> = old.iter().zip(0..).collect();
        let kept: hashbrown::HashSet<&String> = new.iter().collect();
        let is_subsequence = new.iter().map(|name| place.get(name)).is_sorted()
            && new.iter().all(|n| place.contains_key(n));
        let carry = |block: &Block| match block {
            Block::Matrix(rows) => {
                let entry = |row: &[i64], name| place.get(name).and_then(|&i| row.get(i).copied());
                let carry =
                    |row: &Vec<i64>| new.iter().map(|n| entry(row, n).unwrap_or(0)).collect();
                Some(Block::Matrix(rows.iter().map(carry).collect()))
            }
            Block::Named { variables: None, .. } if is_subsequence => Some(block.clone()),
            Block::Named { style, variables, weights } => {
                let names = variables.as_deref().unwrap_or(old);
                let stay: Vec<usize> =
                    (0..names.len()).filter(|&i| kept.contains(&names[i])).collect();
                (!stay.is_empty()).then(|| Block::Named {
                    style: *style,
                    variables: Some(stay.iter().map(|&i| names[i].clone()).collect()),
                    weights: weights.as_ref().map(|w| stay.iter().map(|&i| w[i]).collect()),
                })
            }
        };
        Self(self.0.iter().filter_map(carry).collect())
    }
}

impl Default for Order {
    fn default() -> Self {
        Self::degrevlex()
    }
}

/// The order that compares by the left one, and on a tie by the right one.
impl Mul for Order {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(self.0.into_iter().chain(other.0).collect())
    }
}
