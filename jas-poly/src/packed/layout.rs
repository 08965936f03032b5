//! Monomials packed into words, so that comparing words compares in the order and adding words
//! multiplies (Bachmann and Schönemann, "Monomial representations for Gröbner bases
//! computations", 1998).
//!
//! A key has one field for each row of the order. The top bit of a field is a guard: it is set
//! exactly when a result does not fit, and the caller moves to the next, twice as wide level.

use jas_core::Error;

use crate::order::{Row, Rows};

/// Fields have 8 << level bits.
pub(crate) const LEVELS: u8 = 5;
/// At this level a field is two words, so that an exponent may use all of one.
const WIDE: u8 = LEVELS - 1;

/// The error for a monomial that fits no level.
pub fn exponent_overflow() -> Error {
    Error::limit("an exponent passes the limit of 64 bits, or a weighted degree that of 125 bits")
}

/// How the monomials of one ring are packed at one field width.
#[derive(Clone, Debug)]
pub struct Layout {
    level: u8,
    fields: Vec<Field>,
    /// The fields that are not the place of a variable.
    sums: Vec<usize>,
    /// For each variable: the word and shift of its field, and the mask that undoes a reversal.
    places: Vec<(usize, u32, u64)>,
    one: Vec<u64>,
    guard: Vec<u64>,
}

#[derive(Clone, Debug)]
struct Field {
    weights: Row,
    /// What the monomial 1 stores, which keeps negative weighted degrees above zero.
    bias: i128,
    max: i128,
}

impl Layout {
    fn field_rows(order: &Rows) -> Vec<Row> {
        let mut rows = order.rows.clone();
        rows.extend(order.implied().into_iter().map(|variable| vec![(variable, 1)]));
        // With both signs in a row, a divisor could weigh more than its multiple. A further field
        // for the sizes of the weights overflows before that matters.
        let mixed = |row: &&Row| row.iter().any(|e| e.1 > 0) && row.iter().any(|e| e.1 < 0);
        let sizes =
            |row: &Row| row.iter().flat_map(|&(v, w)| [(v, w.saturating_abs()); 2]).collect();
        rows.extend(order.rows.iter().filter(mixed).map(sizes));
        rows
    }

    /// The widest level that needs no more words than the narrowest.
    pub(crate) fn base_level(order: &Rows) -> u8 {
        let fields = Self::field_rows(order).len().max(1);
        (0..WIDE).rfind(|&level| (fields << level).div_ceil(8) == fields.div_ceil(8)).unwrap_or(0)
    }

    pub(crate) fn new(order: &Rows, level: u8) -> Self {
        let bits = 8u32 << level;
        let field = |weights: Row| {
            let max = match level {
                WIDE if weights.len() == 1 => i128::from(u64::MAX),
                _ => i128::MAX >> (128 - bits),
            };
            let bias = match weights.iter().filter(|e| e.1 < 0).count() {
                0 => 0,
                negative if negative == weights.len() => max,
                _ => max / 2 + 1,
            };
            Field { weights, bias, max }
        };
        let fields: Vec<Field> = Self::field_rows(order).into_iter().map(field).collect();
        let words = (fields.len().max(1) << level).div_ceil(8);
        let (mut one, mut guard) = (vec![0; words], vec![0; words]);
        let mut places = vec![(0, 0, 0); order.variables];
        let mut owned = vec![usize::MAX; order.variables];
        for (k, field) in fields.iter().enumerate() {
            put(level, &mut one, k, field.bias);
            put(level, &mut guard, k, !field.max & (u128::MAX >> (128 - bits)) as i128);
            if let [(variable, _)] = field.weights[..] {
                let (word, shift) = place(level, k);
                places[variable] = (word, shift, field.bias as u64);
                owned[variable] = k;
            }
        }
        let is_sum =
            |&k: &usize| !matches!(fields[k].weights[..], [(variable, _)] if owned[variable] == k);
        let sums = (0..fields.len()).filter(is_sum).collect();
        Self { level, fields, sums, places, one, guard }
    }

    /// Which of the widths this is.
    pub fn level(&self) -> u8 {
        self.level
    }

    /// The length of a key.
    #[inline]
    pub fn words(&self) -> usize {
        self.one.len()
    }

    /// The number of exponents.
    #[inline]
    pub fn variables(&self) -> usize {
        self.places.len()
    }

    /// The key of the monomial 1.
    #[inline]
    pub fn one(&self) -> &[u64] {
        &self.one
    }

    /// The guard bits, where a product is the wordwise a + b - one; `None` where words carry.
    #[inline]
    pub fn guard(&self) -> Option<&[u64]> {
        (self.level < WIDE).then_some(&self.guard)
    }

    /// Writes the key of `exponents`, and says whether they fit.
    #[must_use]
    pub fn pack(&self, exponents: &[u64], key: &mut [u64]) -> bool {
        // A reversed field starts as all ones, so flipping bits subtracts there, and adds elsewhere.
        key.copy_from_slice(&self.one);
        let mut bits = 0;
        for (&exponent, &(word, shift, _)) in exponents.iter().zip(&self.places) {
            if exponent != 0 {
                key[word] ^= exponent << shift;
                bits |= exponent;
            }
        }
        if self.level < WIDE && bits >> ((8 << self.level) - 1) != 0 {
            return false;
        }

        self.sums.iter().all(|&k| {
            let field = &self.fields[k];
            let value =
                field.weights.iter().try_fold(
                    field.bias,
                    |sum, &(variable, weight)| match exponents[variable] {
                        0 => Some(sum),
                        exponent => sum.checked_add(i128::from(weight) * i128::from(exponent)),
                    },
                );
            let value = value.filter(|value| (0..=field.max).contains(value));
            value.map(|value| put(self.level, key, k, value ^ field.bias)).is_some()
        })
    }

    /// One exponent.
    #[inline]
    pub fn exponent(&self, key: &[u64], variable: usize) -> u64 {
        let (word, shift, reversal) = self.places[variable];
        (key[word] >> shift & u64::MAX >> (64 - (8 << self.level.min(3)))) ^ reversal
    }

    /// Replaces `column` by the exponents of one variable in these keys.
    pub(crate) fn read_column(&self, keys: &[u64], variable: usize, column: &mut Vec<u64>) {
        column.clear();
        column.extend(keys.chunks_exact(self.words()).map(|key| self.exponent(key, variable)));
    }

    /// Writes the first exponents, as many as `exponents` has room for.
    #[inline]
    pub fn unpack(&self, key: &[u64], exponents: &mut [u64]) {
        let mask = u64::MAX >> (64 - (8 << self.level.min(3)));
        for (exponent, &(word, shift, reversal)) in exponents.iter_mut().zip(&self.places) {
            *exponent = (key[word] >> shift & mask) ^ reversal;
        }
    }

    /// All exponents.
    pub fn exponents(&self, key: &[u64]) -> Vec<u64> {
        let mut exponents = vec![0; self.variables()];
        self.unpack(key, &mut exponents);
        exponents
    }

    /// Writes the key of a · b / c, and says whether that is a monomial that fits.
    ///
    /// Either one of the three is 1, or c divides a.
    #[inline]
    #[must_use]
    pub fn combine(&self, a: &[u64], b: &[u64], c: &[u64], key: &mut [u64]) -> bool {
        if self.level == WIDE {
            return self.combine_wide(a, b, c, key);
        }
        let mut faults = 0;
        for ((((word, a), b), c), guard) in key.iter_mut().zip(a).zip(b).zip(c).zip(&self.guard) {
            *word = a.wrapping_add(*b).wrapping_sub(*c);
            faults |= *word & guard;
        }
        faults == 0
    }

    #[cold]
    fn combine_wide(&self, a: &[u64], b: &[u64], c: &[u64], key: &mut [u64]) -> bool {
        (0..key.len()).step_by(2).all(|at| {
            let field = |key: &[u64]| u128::from(key[at]) << 64 | u128::from(key[at + 1]);
            let value = field(a).wrapping_add(field(b)).wrapping_sub(field(c));
            (key[at], key[at + 1]) = ((value >> 64) as u64, value as u64);
            value & field(&self.guard) == 0
        })
    }

    /// Writes the key of a · b, and says whether it fits.
    #[inline]
    #[must_use]
    pub fn multiply(&self, a: &[u64], b: &[u64], key: &mut [u64]) -> bool {
        self.combine(a, b, &self.one, key)
    }

    /// Appends `factor` times the keys at these positions of `keys`, and says whether all fit.
    #[inline]
    #[must_use]
    pub fn extend_with_products(
        &self,
        factor: &[u64],
        keys: &[u64],
        positions: impl ExactSizeIterator<Item = usize>,
        out: &mut Vec<u64>,
    ) -> bool {
        let start = out.len();
        let words = self.words();
        out.resize(start + positions.len() * words, 0);
        match words {
            1 if self.level < WIDE => {
                self.short_products::<1>(factor, keys, positions, &mut out[start..])
            }
            2 if self.level < WIDE => {
                self.short_products::<2>(factor, keys, positions, &mut out[start..])
            }
            3 if self.level < WIDE => {
                self.short_products::<3>(factor, keys, positions, &mut out[start..])
            }
            _ => positions.zip(out[start..].chunks_exact_mut(words)).fold(
                true,
                |fits, (at, product)| {
                    fits & self.multiply(factor, &keys[at * words..][..words], product)
                },
            ),
        }
    }

    /// The same with the key length known, so that a key stays in registers.
    fn short_products<const WORDS: usize>(
        &self,
        factor: &[u64],
        keys: &[u64],
        positions: impl Iterator<Item = usize>,
        out: &mut [u64],
    ) -> bool {
        let shift: [u64; WORDS] = std::array::from_fn(|k| factor[k].wrapping_sub(self.one[k]));
        let (keys, mut seen) = (keys.as_chunks::<WORDS>().0, [0; WORDS]);
        for (at, product) in positions.zip(out.as_chunks_mut::<WORDS>().0) {
            *product = std::array::from_fn(|k| keys[at][k].wrapping_add(shift[k]));
            seen = std::array::from_fn(|k| seen[k] | product[k]);
        }
        seen.iter().zip(&self.guard).all(|(seen, guard)| seen & guard == 0)
    }

    /// Writes the key of a / b, and says whether b divides a.
    #[inline]
    #[must_use]
    pub fn divide(&self, a: &[u64], b: &[u64], key: &mut [u64]) -> bool {
        self.combine(a, &self.one, b, key)
    }
}

/// The word that holds the low bits of field k, and their shift.
#[inline]
fn place(level: u8, k: usize) -> (usize, u32) {
    let end = (k + 1) * (8 << level);
    ((end - 1) / 64, (end.wrapping_neg() % 64) as u32)
}

/// Flips these bits of a field.
#[inline]
fn put(level: u8, key: &mut [u64], k: usize, value: i128) {
    let (word, shift) = place(level, k);
    key[word] ^= (value as u64) << shift;
    if level == WIDE {
        key[word - 1] ^= (value >> 64) as u64;
    }
}
