//! Euclid's algorithm on big numbers, many quotients at a time.
//!
//! Lehmer, "Euclid's algorithm for large numbers" (1938), with double digits and the exit
//! condition of Jebelean, "Improving the multiprecision Euclidean algorithm" (1993).

use num_bigint::BigUint;

use super::words::with_words;
use super::{Integer, Rational};

type Limbs = Vec<u64>;

/// The product of some Euclidean steps, by the sizes of its entries; their signs alternate.
struct Steps {
    matrix: [u64; 4],
    odd: bool,
}

/// Two successive remainders of (m, a), and the sizes of their cofactors for a.
struct Remainders {
    upper: Limbs,
    lower: Limbs,
    cofactors: Option<(Limbs, Limbs)>,
    lower_is_negative: bool,
}

impl Remainders {
    /// Needs m >= a.
    fn new(m: &BigUint, a: &BigUint, with_cofactors: bool) -> Self {
        Self {
            upper: m.to_u64_digits(),
            lower: a.to_u64_digits(),
            cofactors: with_cofactors.then(|| (vec![], vec![1])),
            lower_is_negative: false,
        }
    }

    /// Runs to the first remainder with at most `stop` bits.
    fn run(&mut self, stop: u64) {
        while bits(&self.lower) > stop {
            let shift = bits(&self.upper).saturating_sub(127);
            match simulate(top(&self.upper, shift), top(&self.lower, shift), shift, stop) {
                Some(steps) => self.apply(&steps),
                None => self.divide(),
            }
        }
    }

    fn apply(&mut self, Steps { matrix, odd }: &Steps) {
        let [a, b, c, d] = matrix.map(u128::from);
        self.lower.resize(self.upper.len(), 0);
        let mut first = 0i128;
        let mut second = 0i128;
        for (x, y) in self.upper.iter_mut().zip(&mut self.lower) {
            let u = u128::from(*x);
            let v = u128::from(*y);
            let p = (a * u) as i128 - (b * v) as i128;
            let q = (d * v) as i128 - (c * u) as i128;
            (first, second) = if *odd { (first - p, second - q) } else { (first + p, second + q) };
            (*x, *y) = (first as u64, second as u64);
            (first, second) = (first >> 64, second >> 64);
        }
        trim(&mut self.upper);
        trim(&mut self.lower);
        self.lower_is_negative ^= odd;
        let Some((upper, lower)) = &mut self.cofactors else { return };
        lower.push(0);
        upper.resize(lower.len(), 0);
        let mut first = 0u128;
        let mut second = 0u128;
        for (x, y) in upper.iter_mut().zip(lower.iter_mut()) {
            let u = u128::from(*x);
            let v = u128::from(*y);
            (first, second) = (first + a * u + b * v, second + c * u + d * v);
            (*x, *y) = (first as u64, second as u64);
            (first, second) = (first >> 64, second >> 64);
        }
        trim(upper);
        trim(lower);
    }

    /// One step in full precision, for a quotient too large to simulate.
    fn divide(&mut self) {
        let (q, r) = num_integer::Integer::div_rem(&number(&self.upper), &number(&self.lower));
        self.upper = std::mem::replace(&mut self.lower, r.to_u64_digits());
        self.lower_is_negative ^= true;
        if let Some((upper, lower)) = &mut self.cofactors {
            let next = number(upper) + q * number(lower);
            *upper = std::mem::replace(lower, next.to_u64_digits());
        }
    }
}

/// The steps that the leading bits `x` and `y` determine, not passing `stop` bits.
fn simulate(mut x: u128, mut y: u128, shift: u64, stop: u64) -> Option<Steps> {
    // Truncation moves a remainder by less than 2^62 here, hence the margin.
    let floor = match (shift, stop.checked_sub(shift)) {
        (0, _) => 1 << stop,
        (_, Some(bits)) => (1 << bits) + (1 << 62),
        (_, None) => 1 << 63,
    };
    let [mut a, mut b, mut c, mut d] = [1u64, 0, 0, 1];
    let mut odd = false;
    while y >= floor {
        let Some((q, rest)) = small_quotient(x, y) else { break };
        let f = u128::from(b) + u128::from(q) * u128::from(d);
        if f >> 62 != 0 || shift > 0 && (rest < f || y - rest < f + u128::from(d)) {
            break;
        }
        (x, y, a, b, c, d, odd) = (y, rest, c, d, a + q * c, f as u64, !odd);
    }
    (b != 0).then_some(Steps { matrix: [a, b, c, d], odd })
}

/// The quotient, if it has 62 bits at most, and the remainder. One division of words finds most.
#[inline]
fn small_quotient(x: u128, y: u128) -> Option<(u64, u128)> {
    let shift = 64 - ((x >> 64) as u64).leading_zeros();
    let upper = (x >> shift) as u64;
    let lower = (y >> shift) as u64;
    let estimate = upper.checked_div(lower).filter(|&q| q >> 32 == 0).map(u128::from);
    // The estimate is never too small.
    let q = estimate.filter(|q| q.checked_mul(y).is_some_and(|p| p <= x)).unwrap_or_else(|| x / y);
    (q >> 62 == 0).then(|| (q as u64, x - q * y))
}

fn bits(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |last| 64 * limbs.len() as u64 - u64::from(last.leading_zeros()))
}

fn top(limbs: &[u64], shift: u64) -> u128 {
    let limb = |k: usize| u128::from(limbs.get((shift / 64) as usize + k).copied().unwrap_or(0));
    let offset = (shift % 64) as u32;
    (limb(1) << 64 | limb(0)) >> offset | limb(2).checked_shl(128 - offset).unwrap_or(0)
}

fn trim(limbs: &mut Limbs) {
    while limbs.last() == Some(&0) {
        limbs.pop();
    }
}

pub(super) fn number(limbs: &[u64]) -> BigUint {
    with_words(2 * limbs.len(), |halves| {
        for (pair, &limb) in halves.as_chunks_mut().0.iter_mut().zip(limbs) {
            *pair = [limb as u32, (limb >> 32) as u32];
        }
        BigUint::from_slice(halves)
    })
}

fn signed(limbs: &[u64], negative: bool) -> Integer {
    let size = Integer::from(number(limbs));
    if negative { -size } else { size }
}

pub(super) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let mut remainders = Remainders::new(a.max(b), a.min(b), false);
    remainders.run(0);
    number(&remainders.upper)
}

/// The remainders of (|m|, a mod |m|), down to `stop` bits.
fn with_cofactors(a: &Integer, m: &Integer, stop: u64) -> Remainders {
    let a = a.div_mod_floor(&m.abs()).1;
    let mut remainders =
        Remainders::new(m.to_bigint().magnitude(), a.to_bigint().magnitude(), true);
    remainders.run(stop);
    remainders
}

/// The gcd g and an s with s · a = g modulo the non-zero m.
pub(super) fn gcd_with_cofactor(a: &Integer, m: &Integer) -> (Integer, Integer) {
    let Remainders { upper, cofactors, lower_is_negative, .. } = with_cofactors(a, m, 0);
    (signed(&upper, false), signed(&cofactors.unwrap_or_default().0, !lower_is_negative))
}

/// The fraction congruent to `residue` whose numerator and denominator have at most the given
/// numbers of bits. It is unique where their sum is below the bits of `modulus` less one.
pub fn rational_reconstruction(
    residue: &Integer,
    modulus: &Integer,
    numerator_bits: u64,
    denominator_bits: u64,
) -> Option<Rational> {
    let found = with_cofactors(residue, modulus, numerator_bits);
    let denominator = found.cofactors?.1;
    if bits(&denominator) > denominator_bits {
        return None;
    }
    let denominator = signed(&denominator, false);
    let fraction =
        Rational::new(signed(&found.lower, found.lower_is_negative), denominator.clone());
    fraction.ok().filter(|fraction| *fraction.denominator() == denominator)
}
