//! Power products as users see them.

/// A power product, as one exponent for each variable of its ring.
///
/// It does not know the ring, so `Ord` is lex. [`PolyRing::compare`](crate::PolyRing::compare) follows a ring's order.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Monomial(Vec<u64>);

impl Monomial {
    /// The exponents, in the ring's sequence of variables.
    pub fn exponents(&self) -> &[u64] {
        &self.0
    }

    /// The sum of the exponents.
    pub fn degree(&self) -> u128 {
        self.0.iter().map(|&e| u128::from(e)).sum()
    }

    /// Whether this is the empty product.
    pub fn is_one(&self) -> bool {
        self.0.iter().all(|&e| e == 0)
    }

    /// Whether `other` is a multiple of this.
    pub fn divides(&self, other: &Self) -> bool {
        self.0.len() == other.0.len() && self.0.iter().zip(&other.0).all(|(a, b)| a <= b)
    }
}

impl<T: Into<Vec<u64>>> From<T> for Monomial {
    fn from(exponents: T) -> Self {
        Self(exponents.into())
    }
}
