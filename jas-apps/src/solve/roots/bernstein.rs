//! A polynomial on an interval, by its Bernstein coefficients to a fixed absolute precision.

use jas_core::internal::sharing::{Codec, Integers, get, put};
use jas_core::{Integer, Result, context};
use jas_gb::internal::vectorised;
use num_bigint::{BigInt, BigUint};

use super::scaled;

/// How many rounds of sums the digits have room for before they are divided. It is even.
const ROUNDS: usize = 8;

/// The coefficients in some unit. Their sign changes bound the number of roots.
pub(super) struct Bernstein {
    coefficients: Vec<Integer>,
    /// No coefficient is further than this from the true one.
    error: u64,
}

/// The coefficients on the unit interval, each times its binomial coefficient.
pub(super) fn exact_coefficients(polynomial: impl Iterator<Item = Integer>) -> Result<Vec<BigInt>> {
    let mut sums: Vec<BigInt> = Vec::new();
    for c in polynomial {
        context::check()?;
        sums.push(c.into());
        for i in (1..sums.len()).rev() {
            let (lower, upper) = sums.split_at_mut(i);
            upper[0] += &lower[i - 1];
        }
    }
    Ok(sums)
}

impl Bernstein {
    /// From the [`exact_coefficients`], with `guard` bits in the first one.
    pub(super) fn new(exact: &[BigInt], guard: u64) -> Self {
        let shift = guard as i64 - exact[0].bits() as i64;
        let mut binomial = Integer::ONE;
        let rounded = |(i, c): (usize, &BigInt)| {
            let coefficient = scaled(&c.clone().into(), shift) / &binomial;
            binomial = &binomial * Integer::from(exact.len() - 1 - i) / Integer::from(i + 1);
            coefficient
        };
        Self { coefficients: exact.iter().enumerate().map(rounded).collect(), error: 2 }
    }

    fn sign(&self, c: &Integer) -> Option<i32> {
        (c.bits() > u64::from(self.error.ilog2()) + 1).then(|| c.sign())
    }

    fn ends(&self) -> [&Integer; 2] {
        [&self.coefficients[0], &self.coefficients[self.coefficients.len() - 1]]
    }

    /// Whether the values at the ends are known not to be zero.
    pub(super) fn has_clear_ends(&self) -> [bool; 2] {
        self.ends().map(|c| self.sign(c).is_some())
    }

    /// The number of sign changes, or at least 2 if it may be that many. An end that is not clear
    /// must be a root.
    pub(super) fn sign_changes(&self) -> usize {
        let [first, last] = self.has_clear_ends().map(|clear| usize::from(!clear));
        let mut changes = 0;
        let mut before = None;
        let mut unknown = 0;
        for c in &self.coefficients[first..self.coefficients.len() - last] {
            let Some(sign) = self.sign(c) else {
                unknown += 1;
                continue;
            };
            let is_change = before.replace(sign) == Some(-sign);
            changes += if unknown > usize::from(is_change) { 2 } else { usize::from(is_change) };
            unknown = 0;
        }
        changes + 2 * unknown
    }

    /// Drops the bits by which both ends are longer than `guard`.
    pub(super) fn shorten(&mut self, guard: u64) {
        let [first, last] = self.ends().map(Integer::bits);
        let excess = first.min(last).saturating_sub(guard);
        if excess >= 32 {
            self.coefficients.iter_mut().for_each(|c| *c = &*c >> excess);
            self.error = self.error.checked_shr(excess.min(64) as u32).unwrap_or(0) + 2;
        }
    }

    /// The two halves, by de Casteljau's averages.
    pub(super) fn halves(&self) -> Result<[Self; 2]> {
        let count = self.coefficients.len();
        let mut digits = Digits::new(&self.coefficients);
        let mut left = Vec::with_capacity(count);
        let mut right = Vec::with_capacity(count);
        let mut edges = vec![Vec::new(); 2 * ROUNDS];
        let mut spare = vec![0; count];
        for done in (0..count).step_by(ROUNDS) {
            context::check()?;
            let length = count - done;
            let rounds = ROUNDS.min(count - done);
            edges.iter_mut().for_each(Vec::clear);
            for row in &mut digits.rows {
                add_neighbours(&mut row[..length], &mut spare, &mut edges[..2 * rounds]);
            }
            for (round, edge) in edges.chunks(2).take(rounds).enumerate() {
                left.push(&digits.number(&edge[0]) >> round as u64);
                right.push(&digits.number(&edge[1]) >> round as u64);
            }
            digits.divide(length - rounds);
        }
        right.reverse();
        let error = self.error + count.div_ceil(ROUNDS) as u64;
        Ok([left, right].map(|coefficients| Self { coefficients, error }))
    }
}

/// The codec of the [halves](Bernstein::halves) of an interval.
pub(super) struct Halves;

impl Codec<[Bernstein; 2]> for Halves {
    fn encode(&self, halves: &[Bernstein; 2], out: &mut Vec<u8>) {
        for half in halves {
            Integers.encode(&half.coefficients, out);
            put(&half.error, out);
        }
    }

    fn decode(&self, bytes: &mut &[u8]) -> Result<[Bernstein; 2]> {
        let mut half = || -> Result<_> {
            Ok(Bernstein { coefficients: Integers.decode(bytes)?, error: get(bytes)? })
        };
        Ok([half()?, half()?])
    }
}

/// Replaces each entry by its sum with the next, once for each pair of `edges`. Those get the first and
/// the last entry before their round. Only an even number of rounds leaves the sums in `row`.
fn add_neighbours<'a>(mut row: &'a mut [i64], mut spare: &'a mut [i64], edges: &mut [Vec<i64>]) {
    let length = row.len();
    vectorised(
        #[inline(always)]
        move || {
            // The rounds go back and forth, since sums in place would not vectorise.
            for (round, edge) in edges.chunks_exact_mut(2).enumerate() {
                let terms = &row[..length - round];
                edge[0].push(terms[0]);
                edge[1].push(terms[terms.len() - 1]);
                for (sum, (a, b)) in spare.iter_mut().zip(terms.iter().zip(&terms[1..])) {
                    *sum = a.wrapping_add(*b);
                }
                std::mem::swap(&mut row, &mut spare);
            }
        },
    );
}

/// Numbers as signed digits that may exceed their base, so that sums need no carries. A row holds
/// one digit of each number.
struct Digits {
    rows: Vec<Vec<i64>>,
    bits: usize,
}

impl Digits {
    fn new(numbers: &[Integer]) -> Self {
        // Each division may add the base to a digit.
        let bits = 61 - ROUNDS - (numbers.len() / ROUNDS + 2).ilog2() as usize;
        let longest = numbers.iter().map(Integer::bits).max().unwrap_or(0) as usize;
        let mut rows = vec![vec![0; numbers.len()]; longest / bits + 1];
        for (i, number) in numbers.iter().enumerate() {
            let big = number.to_bigint();
            let sign = i64::from(number.sign());
            let mut words = big.iter_u64_digits();
            let mut window = 0u128;
            let mut held = 0;
            for row in rows.iter_mut().take(number.bits() as usize / bits + 1) {
                if held < bits {
                    window |= u128::from(words.next().unwrap_or(0)) << held;
                    held += 64;
                }
                row[i] = sign * (window as i64 & ((1 << bits) - 1));
                (window, held) = (window >> bits, held - bits);
            }
        }
        Self { rows, bits }
    }

    /// Divides the first `count` numbers by 2^ROUNDS.
    fn divide(&mut self, count: usize) {
        let mask = (1 << ROUNDS) - 1;
        let shift = self.bits - ROUNDS;
        for at in 0..self.rows.len() {
            let (lower, upper) = self.rows.split_at_mut(at + 1);
            let row = &mut lower[at][..count];
            match upper.first() {
                Some(next) => {
                    let digits = row.iter_mut().zip(next);
                    digits.for_each(|(d, n)| *d = (*d >> ROUNDS).wrapping_add((n & mask) << shift));
                }
                None => row.iter_mut().for_each(|digit| *digit >>= ROUNDS),
            }
        }
    }

    fn number(&self, digits: &[i64]) -> Integer {
        let mut window = 0i128;
        let mut held = 0;
        let mut halves = Vec::with_capacity(digits.len() * self.bits / 32 + 4);
        for &digit in digits {
            window += i128::from(digit) << held;
            held += self.bits;
            while held >= 32 {
                halves.push(window as u32);
                (window, held) = (window >> 32, held - 32);
            }
        }
        // What is left ends the two's complement.
        halves.extend([0, 32, 64, 96].map(|shift| (window >> shift) as u32));
        if window >= 0 {
            return BigUint::new(halves).into();
        }
        halves.iter_mut().for_each(|half| *half = !*half);
        (-BigInt::from(BigUint::new(halves) + 1u32)).into()
    }
}
