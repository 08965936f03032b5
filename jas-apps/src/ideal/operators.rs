//! `+`, `*` and `==` on ideals. They cannot be cancelled, and panic where [`Ideal::sum`],
//! [`Ideal::product`] and [`equals`](crate::Submodule::equals) fail.

use jas_core::RingFactory;
use jas_core::internal::{binary_operator, operate};

use crate::{Ideal, Submodule};

binary_operator!([R: RingFactory] Ideal<R>, Add add, AddAssign add_assign, |a, b| operate(|| a.sum(b)));
binary_operator!([R: RingFactory] Ideal<R>, Mul mul, MulAssign mul_assign, |a, b| operate(|| a.product(b)));

/// Whether both have the same elements, which may take a basis of each. It panics where
/// [`equals`](Self::equals) fails, except that submodules of different modules are unequal.
impl<R: RingFactory> PartialEq for Submodule<R> {
    fn eq(&self, other: &Self) -> bool {
        self.module() == other.module()
            && self.modulus() == other.modulus()
            && operate(|| self.equals(other))
    }
}

impl<R: RingFactory> Eq for Submodule<R> {}

/// As for a [`Submodule`].
impl<R: RingFactory> PartialEq for Ideal<R> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<R: RingFactory> Eq for Ideal<R> {}
