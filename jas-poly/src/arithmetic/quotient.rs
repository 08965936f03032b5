//! Exact division over a commutative domain.
//!
//! The remainder is one sum for each monomial, found by hashing. Nearly all monomials of an exact
//! division are the dividend's, which come sorted; only the others pass through a heap. The sums
//! are machine words while they fit.

use std::collections::BinaryHeap;

use jas_core::numbers::{inverse_mod, mul_mod};
use jas_core::{Error, Integer, Kind, Rational, Result, RingFactory, ZZ, context};

use super::primitive::{height, numerators, remove_content, residues, scaled_values};
use crate::packed::{Layout, MonomialTable};
use crate::{PolyRing, Terms};

/// The quotient a / b, if there is one, for a non-zero b.
pub(super) fn in_domain<R: RingFactory>(
    ring: &PolyRing<R>,
    a: &Terms<R::Value>,
    b: &Terms<R::Value>,
) -> Result<Option<Terms<R::Value>>> {
    if a.is_empty() || ring.is_one(b) {
        return Ok(Some(a.clone()));
    }
    let (field, layout) = (ring.coefficients(), ring.common_layout([a, b]));
    let shape = Shape { layout, dividend: &ring.keys(a, layout), divisor: &ring.keys(b, layout) };
    let (a, b) = (a.coefficients(), b.coefficients());
    let (keys, coefficients) = match field.kind() {
        Kind::WordPrime(prime) if b.len() > 2 => {
            let (a, b) = (residues(field, a, prime)?, residues(field, b, prime)?);
            let (keys, quotient) = shape.modulo(prime, &a, &b)?;
            (keys, quotient.into_iter().map(|c| field.integer_value(&c.into())).collect())
        }
        kind @ (Kind::Integers | Kind::Rationals) if b.len() > 1 => {
            let ((a, below), (mut b, above)) = (numerators(field, a)?, numerators(field, b)?);
            // By Gauss's lemma a primitive divisor leaves integers.
            let content = if kind == Kind::Rationals { remove_content(&mut b) } else { 1.into() };
            let (keys, quotient) = shape.over_integers(a, &b)?;
            (keys, scaled_values(field, &quotient, &Rational::new(above, below * content)?)?)
        }
        _ => shape.over(field, a.to_vec(), b)?,
    };
    Ok(keys.map(|keys| ring.from_keys(layout, keys, coefficients)))
}

/// The keys of the quotient, if there is one, and its coefficients.
type Outcome<V> = Result<(Option<Vec<u64>>, Vec<V>)>;

/// The monomials of a division.
struct Shape<'a> {
    layout: &'a Layout,
    dividend: &'a [u64],
    divisor: &'a [u64],
}

/// What became of the greatest sum.
enum Step {
    Zero,
    Term,
    Inexact,
}

/// The coefficients of a division.
trait Remainder {
    /// Divides a sum by the leading coefficient, and keeps the result as the newest term.
    fn take(&mut self, id: usize) -> Result<Step>;

    /// Subtracts the newest term times the divisor's tail from the sums `ids`, of `count` in all.
    fn subtract(&mut self, ids: &[u32], count: usize) -> Result<()>;
}

impl Shape<'_> {
    fn degrees(&self, keys: &[u64]) -> Vec<u64> {
        let column = |variable| {
            let keys = keys.chunks_exact(self.layout.words());
            keys.map(|key| self.layout.exponent(key, variable)).max().unwrap_or(0)
        };
        (0..self.layout.variables()).map(column).collect()
    }

    fn divide(&self, remainder: &mut dyn Remainder) -> Result<Option<Vec<u64>>> {
        let (layout, words) = (self.layout, self.layout.words());
        let (count, (lead, tail)) = (self.dividend.len() / words, self.divisor.split_at(words));
        let (mut keys, mut key) = (Vec::new(), vec![0; words]);
        if tail.is_empty() {
            for (id, term) in self.dividend.chunks_exact(words).enumerate() {
                if !layout.divide(term, lead, &mut key)
                    || !matches!(remainder.take(id)?, Step::Term)
                {
                    return Ok(None);
                }
                keys.extend_from_slice(&key);
            }
            return Ok(Some(keys));
        }
        let (most, less) = (self.degrees(self.dividend), self.degrees(self.divisor));
        let room: Option<Vec<u64>> = most.iter().zip(less).map(|(a, b)| a.checked_sub(b)).collect();
        let last = |keys: &'_ [u64]| keys[keys.len() - words..].to_vec();
        let mut least = vec![0; words];
        let Some(room) =
            room.filter(|_| layout.divide(&last(self.dividend), &last(tail), &mut least))
        else {
            return Ok(None);
        };
        let mut table = MonomialTable::new(words);
        for term in self.dividend.chunks_exact(words) {
            table.intern(term);
        }
        let mut index = BoxIndex::new(self, &most);
        let (mut next, mut others, mut ids) = (0, BinaryHeap::<(Vec<u64>, u32)>::new(), Vec::new());
        while next < count as u32 || !others.is_empty() {
            let id = match others.peek() {
                Some((other, _)) if next == count as u32 || &other[..] > table.key(next) => {
                    others.pop().map_or(0, |(_, id)| id)
                }
                _ => {
                    next += 1;
                    next - 1
                }
            };
            match remainder.take(id as usize)? {
                Step::Zero => continue,
                Step::Inexact => return Ok(None),
                Step::Term => context::check()?,
            }
            let known = table.len();
            ids.clear();
            // The products of an exact division lie in the dividend's Newton polytope, so they fit.
            let exact = layout.divide(table.key(id), lead, &mut key)
                && key >= least
                && room.iter().enumerate().all(|(i, &most)| layout.exponent(&key, i) <= most)
                && match &mut index {
                    Some(index) => index.products(self, &key, &mut table, &mut ids),
                    None => {
                        table.intern_products(layout, &key, tail, 0..tail.len() / words, &mut ids)
                    }
                };
            if !exact {
                return Ok(None);
            }
            if table.len() > known {
                context::reserve((table.len() * (32 * words + 96)) as f64, "this quotient")?;
                others.extend(
                    (known as u32..table.len() as u32).map(|id| (table.key(id).to_vec(), id)),
                );
            }
            remainder.subtract(&ids, table.len())?;
            keys.extend_from_slice(&key);
        }
        Ok(Some(keys))
    }

    fn over<R: RingFactory>(
        &self,
        ring: &R,
        a: Vec<R::Value>,
        b: &[R::Value],
    ) -> Outcome<R::Value> {
        let inverse = if ring.is_field() { Some(ring.inverse(&b[0])?) } else { None };
        let mut sums = Values { ring, sums: a, divisor: b, inverse, quotient: Vec::new() };
        Ok((self.divide(&mut sums)?, sums.quotient))
    }

    fn modulo(&self, prime: u64, a: &[u64], b: &[u64]) -> Outcome<u64> {
        let inverse = inverse_mod(b[0], prime).ok_or_else(Error::division_by_zero)?;
        let sums = a.iter().map(|&c| c.into()).collect();
        let mut sums = Residues { prime, sums, tail: &b[1..], inverse, quotient: Vec::new() };
        Ok((self.divide(&mut sums)?, sums.quotient))
    }

    fn over_integers(&self, a: Vec<Integer>, b: &[Integer]) -> Outcome<Integer> {
        let wide = |n: &Integer| match n.to_i64() {
            Some(n) => Some(n.into()),
            None => i128::try_from(&*n.to_bigint()).ok().filter(|_| n.bits() < 126),
        };
        if let Some(divisor) = b.iter().map(Integer::to_i64).collect::<Option<Vec<_>>>()
            && let Some(sums) = a.iter().map(wide).collect()
        {
            let room = (125 - height(b) - u64::from(b.len().ilog2())).min(63);
            let mut sums = Words { sums, divisor, room, overflowed: false, quotient: Vec::new() };
            let keys = self.divide(&mut sums)?;
            if !sums.overflowed {
                return Ok((keys, sums.quotient.into_iter().map(Integer::from).collect()));
            }
        }
        self.over(&ZZ, a, b)
    }
}

/// The number of each monomial in the box of the dividend's degrees: faster than hashing.
struct BoxIndex {
    strides: Vec<usize>,
    /// The cells of the divisor's tail.
    tail: Vec<usize>,
    ids: Vec<u32>,
}

impl BoxIndex {
    const UNKNOWN: u32 = u32::MAX;

    /// `None` where the box is too empty to repay its setup.
    fn new(shape: &Shape<'_>, degrees: &[u64]) -> Option<Self> {
        let (words, mut strides, mut cells) = (shape.layout.words(), Vec::new(), 1usize);
        let most = (shape.dividend.len() / words)
            .saturating_mul((shape.divisor.len() / words / 8).min(64));
        for &degree in degrees {
            strides.push(cells);
            cells = cells
                .checked_mul(usize::try_from(degree).ok()?.checked_add(1)?)
                .filter(|&cells| cells <= most)?;
        }
        let mut index = Self { strides, tail: Vec::new(), ids: vec![Self::UNKNOWN; cells] };
        index.tail =
            shape.divisor.chunks_exact(words).skip(1).map(|key| index.cell(shape, key)).collect();
        Some(index)
    }

    fn cell(&self, shape: &Shape<'_>, key: &[u64]) -> usize {
        self.strides
            .iter()
            .enumerate()
            .map(|(k, stride)| shape.layout.exponent(key, k) as usize * stride)
            .sum()
    }

    /// As [`MonomialTable::intern_products`], for the tail times a factor that keeps it in the box.
    fn products(
        &mut self,
        shape: &Shape<'_>,
        factor: &[u64],
        table: &mut MonomialTable,
        ids: &mut Vec<u32>,
    ) -> bool {
        let (offset, words, mut key) = (self.cell(shape, factor), factor.len(), factor.to_vec());
        let row = &mut self.ids[offset..];
        ids.resize(self.tail.len(), 0);
        for (term, (id, &cell)) in ids.iter_mut().zip(&self.tail).enumerate() {
            if row[cell] == Self::UNKNOWN {
                if !shape.layout.multiply(
                    factor,
                    &shape.divisor[(term + 1) * words..][..words],
                    &mut key,
                ) {
                    return false;
                }
                row[cell] = table.intern(&key);
            }
            *id = row[cell];
        }
        true
    }
}

struct Values<'a, R: RingFactory> {
    ring: &'a R,
    sums: Vec<R::Value>,
    divisor: &'a [R::Value],
    inverse: Option<R::Value>,
    quotient: Vec<R::Value>,
}

impl<R: RingFactory> Remainder for Values<'_, R> {
    fn take(&mut self, id: usize) -> Result<Step> {
        let sum = &self.sums[id];
        if self.ring.is_zero(sum) {
            return Ok(Step::Zero);
        }
        let term = match &self.inverse {
            Some(inverse) => Some(self.ring.mul(sum, inverse)?),
            None => self.ring.checked_divide(sum, &self.divisor[0])?,
        };
        let Some(term) = term else { return Ok(Step::Inexact) };
        self.quotient.push(term);
        Ok(Step::Term)
    }

    fn subtract(&mut self, ids: &[u32], count: usize) -> Result<()> {
        self.sums.resize_with(count, || self.ring.zero_value());
        let factor = self.ring.neg(&self.quotient[self.quotient.len() - 1]);
        for (&id, c) in ids.iter().zip(&self.divisor[1..]) {
            self.ring.add_product(&mut self.sums[id as usize], &factor, c)?;
        }
        Ok(())
    }
}

/// Sums stay below prime · 2^64.
struct Residues<'a> {
    prime: u64,
    sums: Vec<u128>,
    tail: &'a [u64],
    inverse: u64,
    quotient: Vec<u64>,
}

impl Remainder for Residues<'_> {
    fn take(&mut self, id: usize) -> Result<Step> {
        let sum = (self.sums[id] % u128::from(self.prime)) as u64;
        if sum == 0 {
            return Ok(Step::Zero);
        }
        self.quotient.push(mul_mod(sum, self.inverse, self.prime));
        Ok(Step::Term)
    }

    fn subtract(&mut self, ids: &[u32], count: usize) -> Result<()> {
        self.sums.resize(count, 0);
        let factor = u128::from(self.prime - self.quotient[self.quotient.len() - 1]);
        let limit = u128::from(self.prime) << 64;
        for (&id, &c) in ids.iter().zip(self.tail) {
            let sum = self.sums[id as usize] + factor * u128::from(c);
            self.sums[id as usize] = sum.min(sum.wrapping_sub(limit));
        }
        Ok(())
    }
}

/// Sums cannot overflow while the quotient's coefficients have at most `room` bits.
struct Words {
    sums: Vec<i128>,
    divisor: Vec<i64>,
    room: u64,
    overflowed: bool,
    quotient: Vec<i64>,
}

impl Remainder for Words {
    fn take(&mut self, id: usize) -> Result<Step> {
        let (sum, lead) = (self.sums[id], i128::from(self.divisor[0]));
        if sum == 0 {
            return Ok(Step::Zero);
        }
        let term = sum / lead;
        if term * lead != sum {
            return Ok(Step::Inexact);
        }
        self.overflowed = term.unsigned_abs() >> self.room != 0;
        self.quotient.push(term as i64);
        Ok(if self.overflowed { Step::Inexact } else { Step::Term })
    }

    fn subtract(&mut self, ids: &[u32], count: usize) -> Result<()> {
        self.sums.resize(count, 0);
        let factor = i128::from(self.quotient[self.quotient.len() - 1]);
        for (&id, &c) in ids.iter().zip(&self.divisor[1..]) {
            self.sums[id as usize] -= factor * i128::from(c);
        }
        Ok(())
    }
}
