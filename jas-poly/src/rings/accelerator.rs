//! The arithmetic of an [`Extension`](super::Extension) of a prime field, in one of the
//! [fields](crate::fields). Its values stay lists of coefficients, so each operation converts them.

use jas_core::internal::{Field, FiniteField};
use jas_core::{Integer, Presentation, RingFactory};

use crate::arithmetic::primitive::numerators;
use crate::fields::{Binary, General};

/// From this many coefficients in each factor on, a product repays the conversions: modulo a word,
/// and modulo a prime whose every product would allocate.
const LEAST_LENGTH: [usize; 2] = [12, 3];

pub(super) struct Accelerator {
    binary: Option<Binary>,
    general: General,
    least_length: usize,
}

impl Accelerator {
    /// For an irreducible monic modulus. `None` unless the base is a prime field.
    #[inline(never)]
    pub(super) fn new<R: RingFactory>(base: &R, modulus: &[R::Value]) -> Option<Self> {
        let Presentation::Modulo(prime) = Presentation::of(base)? else { return None };
        Some(Self::modulo(&prime, &integers(base, modulus)?))
    }

    fn modulo(prime: &Integer, modulus: &[Integer]) -> Self {
        Self {
            binary: if *prime == 2.into() { Binary::with_modulus(modulus) } else { None },
            general: General::extension(prime, modulus),
            least_length: LEAST_LENGTH[usize::from(prime.to_i64().is_none())],
        }
    }

    /// Adds a · b to `sum`, and says so, where that is quicker than in the base.
    pub(super) fn add_product<R: RingFactory>(
        &self,
        base: &R,
        sum: &mut Vec<R::Value>,
        a: &[R::Value],
        b: &[R::Value],
    ) -> bool {
        if let Some(field) = &self.binary {
            let total = bits(base, sum) ^ field.mul(&bits(base, a), &bits(base, b));
            set_bits(base, sum, total);
            return true;
        }
        if a.len().min(b.len()) < self.least_length {
            return false;
        }

        let [Some(old), Some(a), Some(b)] = [&sum[..], a, b].map(|c| integers(base, c)) else {
            return false;
        };
        *sum = values(base, &self.product_plus(&a, &b, &old));
        true
    }

    fn product_plus(&self, a: &[Integer], b: &[Integer], c: &[Integer]) -> Vec<Integer> {
        let field = &self.general;
        let product = field.mul(&field.assemble(a), &field.assemble(b));
        field.coordinates(&field.add(&product, &field.assemble(c)))
    }

    /// `None` leaves it to the extension to say why there is none.
    pub(super) fn inverse<R: RingFactory>(
        &self,
        base: &R,
        a: &[R::Value],
    ) -> Option<Vec<R::Value>> {
        let field = &self.general;
        let inverse = field.inverse(&field.assemble(&integers(base, a)?)).ok()?;
        Some(values(base, &field.coordinates(&inverse)))
    }
}

fn integers<R: RingFactory>(base: &R, values: &[R::Value]) -> Option<Vec<Integer>> {
    let (integers, denominator) = numerators(base, values).ok()?;
    denominator.is_one().then_some(integers)
}

#[inline(never)]
fn values<R: RingFactory>(base: &R, integers: &[Integer]) -> Vec<R::Value> {
    integers.iter().map(|n| base.integer_value(n)).collect()
}

/// Coefficients from GF(2), as the bits of a word.
#[inline(never)]
fn bits<R: RingFactory>(base: &R, a: &[R::Value]) -> u64 {
    a.iter().rev().fold(0, |bits, c| bits << 1 | u64::from(!base.is_zero(c)))
}

#[inline(never)]
fn set_bits<R: RingFactory>(base: &R, a: &mut Vec<R::Value>, bits: u64) {
    let digits = [base.zero_value(), base.one_value()];
    a.clear();
    a.extend((0..64 - bits.leading_zeros()).map(|bit| digits[(bits >> bit & 1) as usize].clone()));
}
