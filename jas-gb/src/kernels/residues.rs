//! A prime of any size in a residue number system: one plane for each of some small primes mᵢ.
//!
//! A product of b-bit numbers then costs b/15 products of lanes, where it would cost (b/30)² on
//! their digits. A settled element is an integer of size about p/2 at most, and a sum of products of
//! those is an integer x of size below M/4, for M = Π mᵢ. The formula of the [`Cofactors`] settles
//! it without leaving the lanes.

use jas_core::internal::{Cofactors, Field, Small, is_word_prime, write_complement};
use jas_core::{Error, Integer, Random, Result};

use super::lane_field::Coding;
use super::{LANES, Lanes, Modulus};

/// With one bit to spare the kernel folds its sums a quarter as often.
const MODULUS_BITS: u64 = 30;
/// A number of this many bits is below half of every modulus, and so is a lane in every plane.
const PIECE_BITS: usize = 28;

#[derive(Debug)]
pub(super) struct ResidueSystem {
    prime: Integer,
    /// The digits of x are those of x · unit.
    unit: Integer,
    words: usize,
    moduli: Vec<Modulus>,
    capacity: usize,
    /// The inverse of M/mᵢ modulo mᵢ, and 1/mᵢ.
    weights: Vec<i32>,
    reciprocals: Vec<f64>,
    /// From the pieces of some digits to the planes.
    encoding: Combination,
    /// From the yᵢ and q to the planes, and to the digits.
    settling: Combination,
    decoding: Combination,
}

/// The map from small integers aᵢ to the residue of Σ aᵢ · cᵢ modulo p, for fixed cᵢ. It takes off
/// the multiple of p that Σ aᵢ · cᵢ/p shows in floating point.
#[derive(Debug)]
struct Combination {
    fractions: Vec<f64>,
    /// The cᵢ, and then -p and -p · 2^PIECE_BITS for the halves of the quotient, in each plane.
    planes: Vec<Vec<i32>>,
    /// The same integers, in two's complement with one word to spare.
    words: Vec<Vec<u64>>,
}

impl Combination {
    fn new(mut constants: Vec<Integer>, prime: &Integer, moduli: &[Modulus], words: usize) -> Self {
        constants.iter_mut().for_each(|c| *c = c.div_mod_floor(prime).1);
        let fraction = |c: &Integer| ((c << 64) / prime).to_f64() / 2f64.powi(64);
        let fractions = constants.iter().map(fraction).collect();
        constants.extend([-prime, -(prime << PIECE_BITS as u64)]);

        let plane = |modulus: &Modulus| {
            constants.iter().map(|c| modulus.center(modulus.field.integer(c))).collect()
        };

        let complement = |c: &Integer| {
            let mut all = vec![0; words + 1];
            write_complement(c, &mut all);
            all
        };
        Self {
            fractions,
            planes: moduli.iter().map(plane).collect(),
            words: constants.iter().map(complement).collect(),
        }
    }

    /// Appends the two halves of the nearest quotient by p to the aᵢ.
    #[inline(always)]
    fn append_quotient(&self, inputs: &mut Vec<Lanes>) {
        let quotients = nearest_integers(inputs, &self.fractions);
        inputs.push(Lanes(quotients.map(|q| (q & ((1 << PIECE_BITS) - 1)) as i32)));
        inputs.push(Lanes(quotients.map(|q| (q >> PIECE_BITS) as i32)));
    }

    fn to_planes(&self, mut inputs: Vec<Lanes>, moduli: &[Modulus], column: &mut [Lanes]) {
        moduli[0].set.compile(
            #[inline(always)]
            || self.append_quotient(&mut inputs),
        );
        for ((sum, modulus), factors) in column.iter_mut().zip(moduli).zip(&self.planes) {
            *sum = Lanes::ZERO;
            modulus.add_dense(sum, &inputs, factors);
        }
    }
}

/// For each lane, the nearest integer to Σ inputs\[i\] · factors\[i\], which is below 2^51 in size.
#[inline(always)]
fn nearest_integers(inputs: &[Lanes], factors: &[f64]) -> [i64; LANES] {
    // Adding this leaves no bit for a fraction, so the sum's low bits are the rounded number.
    const ROUNDER: f64 = (3u64 << 51) as f64;

    let mut sums = [0.0; LANES];
    for (input, factor) in inputs.iter().zip(factors) {
        sums.iter_mut().zip(&input.0).for_each(|(sum, &a)| *sum += f64::from(a) * factor);
    }
    sums.map(|sum| (sum + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64)
}

impl ResidueSystem {
    /// About how many moduli [`new`](Self::new) takes.
    pub(super) fn size(bits: f64, terms: usize) -> usize {
        ((2.0 * bits + 1.0 + (terms as f64).log2()) / MODULUS_BITS as f64).ceil() as usize
    }

    pub(super) fn new(prime: &Integer, unit: &Integer, words: usize, terms: usize) -> Result<Self> {
        // A product is below p²/3, with the error of rounding, and a sum must be below M/4.
        let bound = prime * prime * Integer::from(2);
        let mut moduli = Vec::new();
        let mut product = Integer::ONE;
        for candidate in (1 << (MODULUS_BITS - 1)..1 << MODULUS_BITS).rev() {
            if product > &bound * Integer::from(terms.max(1)) {
                break;
            }
            if let Some(field) = Small::new(candidate).filter(|_| is_word_prime(candidate)) {
                moduli.push(Modulus::new(field)?);
                product *= Integer::from(candidate);
            }
        }

        let fields: Vec<_> = moduli.iter().map(|modulus| *modulus.field.word()).collect();
        let cofactors = Cofactors::new(&fields);
        let inverses = moduli.iter().zip(cofactors.inverses());
        let weights = inverses.map(|(modulus, inverse)| modulus.center(inverse as u32)).collect();
        let cofactors = cofactors.constants().to_vec();

        let inverse_unit = unit.extended_gcd(prime).1;
        let pieces = (prime.bits() as usize).div_ceil(PIECE_BITS);
        let place_values = (0..pieces).map(|at| &inverse_unit << (at * PIECE_BITS) as u64);
        let combination = |constants| Combination::new(constants, prime, &moduli, words);
        Ok(Self {
            encoding: combination(place_values.collect()),
            decoding: combination(cofactors.iter().map(|c| c * unit).collect()),
            settling: combination(cofactors),
            reciprocals: moduli.iter().map(|modulus| 1.0 / modulus.field.prime() as f64).collect(),
            weights,
            capacity: (product / bound).to_u64().map_or(usize::MAX, |n| n as usize),
            prime: prime.clone(),
            unit: unit.clone(),
            words,
            moduli,
        })
    }

    pub(super) fn moduli(&self) -> &[Modulus] {
        &self.moduli
    }

    pub(super) fn capacity(&self) -> usize {
        self.capacity
    }

    /// The yᵢ and q of a column.
    fn explicit(&self, column: &[Lanes]) -> Vec<Lanes> {
        let mut inputs = Vec::with_capacity(column.len() + 3);
        inputs.resize(column.len(), Lanes::ZERO);
        for (at, modulus) in self.moduli.iter().enumerate() {
            modulus.add_dense(&mut inputs[at], &column[at..=at], &self.weights[at..=at]);
        }

        let quotients = self.moduli[0].set.compile(
            #[inline(always)]
            || nearest_integers(&inputs, &self.reciprocals),
        );
        inputs.push(Lanes(quotients.map(|q| q as i32)));
        inputs
    }
}

/// Adds a small multiple of a number in two's complement to another.
#[inline]
fn add_signed_multiple(sum: &mut [u64], factor: i32, number: &[u64]) {
    let mut carry = 0i128;
    for (word, &other) in sum.iter_mut().zip(number) {
        let total = carry + i128::from(*word) + i128::from(factor) * i128::from(other);
        *word = total as u64;
        carry = total >> 64;
    }
}

impl Coding for ResidueSystem {
    fn width(&self) -> usize {
        2 * self.words
    }

    fn encode(&self, digits: &[u32], column: &mut [Lanes]) {
        let mut pieces = vec![Lanes::ZERO; self.encoding.fractions.len()];
        for (lane, element) in digits.chunks_exact(self.width()).enumerate() {
            let digit = |at: usize| u64::from(element.get(at).copied().unwrap_or(0));
            for (at, piece) in pieces.iter_mut().enumerate() {
                let start = at * PIECE_BITS;
                let both = digit(start / 32 + 1) << 32 | digit(start / 32);
                piece.0[lane] = (both >> (start % 32) & ((1 << PIECE_BITS) - 1)) as i32;
            }
        }
        self.encoding.to_planes(pieces, &self.moduli, column);
    }

    fn decode(&self, column: &[Lanes], digits: &mut [u32]) {
        let mut inputs = self.explicit(column);
        self.decoding.append_quotient(&mut inputs);
        let negated_prime = &self.decoding.words[self.decoding.fractions.len()];

        let mut sum = vec![0; self.words + 1];
        for (lane, element) in digits.chunks_exact_mut(self.width()).enumerate() {
            sum.fill(0);
            for (input, constant) in inputs.iter().zip(&self.decoding.words) {
                add_signed_multiple(&mut sum, input.0[lane], constant);
            }
            if (sum[self.words] as i64) < 0 {
                add_signed_multiple(&mut sum, -1, negated_prime);
            }

            debug_assert_eq!(sum[self.words], 0);
            for (halves, word) in element.chunks_exact_mut(2).zip(&sum) {
                halves.copy_from_slice(&[*word as u32, (word >> 32) as u32]);
            }
        }
    }

    fn settle(&self, column: &mut [Lanes]) {
        self.settling.to_planes(self.explicit(column), &self.moduli, column);
    }

    fn invert(&self, digits: &mut [u32]) -> Result<()> {
        let join = |halves: &[u32]| u64::from(halves[1]) << 32 | u64::from(halves[0]);
        let mut words: Vec<u64> = digits.chunks_exact(2).map(join).collect();
        let (gcd, inverse, _) = Integer::from_words(&words).extended_gcd(&self.prime);
        if !gcd.is_one() {
            return Err(Error::division_by_zero());
        }

        (inverse * &self.unit * &self.unit).div_mod_floor(&self.prime).1.write_words(&mut words);
        for (halves, word) in digits.chunks_exact_mut(2).zip(words) {
            halves.copy_from_slice(&[word as u32, (word >> 32) as u32]);
        }
        Ok(())
    }

    /// Small integers serve, and are the same in every plane.
    fn random(&self, random: &mut Random, column: &mut [Lanes]) {
        column.fill(Lanes(std::array::from_fn(|_| (random.word() >> (64 - PIECE_BITS)) as i32)));
    }

    fn random_bits(&self) -> f64 {
        PIECE_BITS as f64
    }
}
