//! The exact check that a value is the combination of some generators with its cofactors.
//!
//! Over the rationals all is scaled to integers. Each coefficient of the difference is then less than a
//! known power of two, and is summed modulo that in a fixed number of words.

use std::borrow::Cow;

use hashbrown::HashMap;
use jas_core::internal::{add_truncated_product, foreign_value, negate};
use jas_core::{Integer, Kind, Rational, Result, RingFactory, context};
use jas_poly::internal::packed::{Layout, MonomialTable};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, Terms};

use crate::overflow::{Fault, fits, widening};

/// Whether a value is the combination of the generators with these factors.
pub(crate) fn is_combination<R: RingFactory>(
    module: &FreeModule<R>,
    value: &Terms<R::Value>,
    factors: &[Terms<R::Value>],
    generators: &[Terms<R::Value>],
) -> Result<bool> {
    let flat = module.flat();
    let numbers = module.ring().coefficients();
    let mut products = vec![[Cow::Borrowed(value), Cow::Owned(flat.neg(&flat.one_value()))]];
    for (factor, generator) in factors.iter().zip(generators) {
        let is_flat = flat == module.ring();
        let factor =
            if is_flat { Cow::Borrowed(factor) } else { Cow::Owned(module.scalar(factor)?) };
        products.push([factor, Cow::Borrowed(generator)]);
    }

    if numbers.kind() != Kind::Rationals || !flat.is_commutative() {
        let mut sum = flat.zero_value();
        products.iter().try_for_each(|[a, b]| flat.add_product(&mut sum, a, b))?;
        return Ok(sum.is_empty());
    }

    let all = products.iter().flatten().map(|value| &**value);
    widening(flat, flat.common_layout(all), |layout| {
        let mut sides = [Side::default(), Side::default()];
        for pair in &products {
            for (side, value) in sides.iter_mut().zip(pair) {
                side.keys.push(flat.keys(value, layout));
                for c in value.coefficients() {
                    side.numbers.push(numbers.to_rational(c).ok_or_else(foreign_value)?);
                }
            }
        }
        sums_to_zero(layout, &sides)
    })
}

/// The left or the right factors of all products.
#[derive(Default)]
struct Side<'a> {
    keys: Vec<Cow<'a, [u64]>>,
    /// The coefficients of one after another.
    numbers: Vec<Rational>,
}

/// The numbers of a side times their common denominator.
struct Cleared<'a> {
    /// For each denominator, the words of what it lacks of the common one.
    multipliers: HashMap<&'a Integer, Vec<u64>>,
    /// No cleared number is longer.
    bits: u64,
}

impl<'a> Cleared<'a> {
    fn new(numbers: &'a [Rational]) -> Self {
        let mut multipliers = HashMap::new();
        let mut common = Integer::ONE;
        let mut greatest = 0;
        for number in numbers {
            let denominator = number.denominator();
            greatest = greatest.max(number.numerator().bits().saturating_sub(denominator.bits()));
            if multipliers.insert(denominator, Vec::new()).is_none() {
                common = common.lcm(denominator);
            }
        }

        for (denominator, words) in &mut multipliers {
            let multiplier = &common / *denominator;
            words.resize(multiplier.bits().div_ceil(64) as usize, 0);
            multiplier.write_words(words);
        }
        Self { multipliers, bits: greatest + 1 + common.bits() }
    }

    /// The sizes of some of them, in so many words each.
    fn sizes(&self, numbers: &[Rational], width: usize) -> Vec<u64> {
        let mut sizes = vec![0; numbers.len() * width];
        let mut numerator = vec![0; width];
        for (number, size) in numbers.iter().zip(sizes.chunks_exact_mut(width)) {
            number.numerator().write_words(&mut numerator);
            add_truncated_product(size, &numerator, &self.multipliers[number.denominator()]);
        }
        sizes
    }
}

#[inline(never)]
fn sums_to_zero(layout: &Layout, [left, right]: &[Side<'_>; 2]) -> Result<bool, Fault> {
    let long = Cleared::new(&left.numbers);
    let short = Cleared::new(&right.numbers);

    // A monomial gets at most one product from each term on the right.
    let bits = long.bits + short.bits + u64::from(right.numbers.len().ilog2()) + 1;
    let width = bits.div_ceil(64) as usize;
    let short_width = short.bits.div_ceil(64) as usize;

    let mut table = MonomialTable::new(layout.words());
    let mut sums = Vec::new();
    let mut ids = Vec::new();
    let mut numbers = [&left.numbers[..], &right.numbers[..]];

    for (left_keys, right_keys) in left.keys.iter().zip(&right.keys) {
        let [a, b] = [(0, left_keys), (1, right_keys)].map(|(side, keys)| {
            numbers[side].split_off(..keys.len() / layout.words()).unwrap_or_default()
        });

        // The left factor and its negative, as two's complements.
        let mut signed = [long.sizes(a, width), Vec::new()];
        signed[1] = signed[0].clone();
        for (at, number) in a.iter().enumerate() {
            let which = usize::from(!number.numerator().is_negative());
            negate(&mut signed[which][at * width..][..width]);
        }

        let sizes = short.sizes(b, short_width);
        let terms = right_keys.chunks_exact(layout.words()).zip(sizes.chunks_exact(short_width));
        for ((key, size), number) in terms.zip(b) {
            context::check()?;
            ids.clear();
            fits(table.intern_products(layout, key, left_keys, 0..a.len(), &mut ids))?;
            sums.resize(table.len() * width, 0);

            let factors = &signed[usize::from(number.numerator().is_negative())];
            for (&id, factor) in ids.iter().zip(factors.chunks_exact(width)) {
                add_truncated_product(&mut sums[id as usize * width..][..width], factor, size);
            }
        }
    }
    Ok(sums.iter().all(|&word| word == 0))
}

#[cfg(test)]
mod tests {
    use jas_core::{QQ, RingElem};
    use jas_poly::PolyRing;

    use super::*;

    #[test]
    fn no_power_of_two_hides_an_error() -> Result<()> {
        let ring = PolyRing::new(QQ, ["x", "y"])?;
        let module = FreeModule::from(&ring);
        let value = |text: &str| ring.parse(text).map(|f| f.value().clone());
        let factors = ["x^100/3^50 - 5^40 y", "-7/2 x y + 1/5"];
        let generators = ["2^70/7 x^100 + y - 1", "x - y^2/11"];
        let [a, b] = [0, 1].map(|at| format!("({}) * ({})", factors[at], generators[at]));

        let [factors, generators] =
            [factors, generators].map(|texts| texts.map(|text| value(text).unwrap()));
        assert!(is_combination(&module, &value(&format!("{a} + {b}"))?, &factors, &generators)?);
        for power in (0..600).step_by(7) {
            for error in [format!("2^{power} y^2"), format!("x / 2^{power}")] {
                let wrong = value(&format!("{a} + {b} - {error}"))?;
                assert!(!is_combination(&module, &wrong, &factors, &generators)?);
            }
        }
        Ok(())
    }
}
