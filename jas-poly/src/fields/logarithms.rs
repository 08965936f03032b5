//! Small finite fields by Zech's logarithms: with a generator g of the units,
//! g^i + g^j = g^i · (1 + g^(j - i)), and a table holds the logarithm of each 1 + g^k.

use std::sync::Arc;

use jas_core::internal::{Field, FiniteField, Word, is_word_prime};
use jas_core::{Error, Integer, Random, Result, context};

use super::recent::Recent;
use super::{irreducible, reducible_modulus};
use crate::univariate::{Dense, Modulus, Products};

/// GF(p)\[t\]/(m) with at most 2^[`MOST_BITS`](Self::MOST_BITS) elements. The element g^k is stored
/// as k + 1.
#[derive(Clone, Debug)]
pub struct Logarithms {
    units: u32,
    minus_one: u32,
    /// At k, the element 1 + g^k.
    successors: Arc<[u32]>,
    numbering: Arc<Numbering>,
}

/// The number of an element has its coordinates for digits, to the base p.
#[derive(Debug)]
struct Numbering {
    prime: u32,
    modulus: Vec<u64>,
    /// Whether the modulus is the one that [`irreducible`] chooses.
    is_standard: bool,
    numbers: Vec<u32>,
    elements: Vec<u32>,
}

static RECENT: Recent<Logarithms> = Recent::new();

impl Logarithms {
    /// Larger tables take longer to build than most computations, and miss every cache.
    pub const MOST_BITS: u32 = 20;

    /// Whether GF(prime^degree) is small enough.
    pub fn fits(prime: u64, degree: usize) -> bool {
        let order = prime.checked_pow(degree.min(64) as u32);
        order.is_some_and(|order| order <= 1 << Self::MOST_BITS)
    }

    /// The field with this monic irreducible modulus, which must [fit](Self::fits).
    pub fn new(prime: u64, modulus: &[u64]) -> Result<Self> {
        match RECENT.find(|field| field.prime() == prime && field.numbering.modulus == modulus) {
            Some(known) => Ok(known),
            None => Self::tabulate(prime, modulus, false),
        }
    }

    /// A field of this degree, the same one each time.
    pub(super) fn of_degree(prime: u64, degree: usize) -> Result<Self> {
        let is_wanted = |field: &Self| {
            field.numbering.is_standard && field.prime() == prime && field.degree() == degree
        };
        match RECENT.find(is_wanted) {
            Some(known) => Ok(known),
            None => Self::tabulate(prime, &irreducible(&Word::new(prime), degree)?, true),
        }
    }

    /// Writes all coordinates of an element, without allocating.
    pub fn write_coordinates(&self, element: u32, coordinates: &mut [u32]) {
        let mut number = self.numbering.numbers[element as usize];
        for coordinate in coordinates {
            *coordinate = number % self.numbering.prime;
            number /= self.numbering.prime;
        }
    }

    /// The element with these coordinates, which are residues.
    pub fn with_coordinates(&self, coordinates: &[u32]) -> u32 {
        let number =
            coordinates.iter().rev().fold(0, |number, c| number * self.numbering.prime + c);
        self.numbering.elements[number as usize]
    }

    fn prime(&self) -> u64 {
        self.numbering.prime.into()
    }

    fn tabulate(prime: u64, modulus: &[u64], is_standard: bool) -> Result<Self> {
        let degree = modulus.len() - 1;
        debug_assert!(Self::fits(prime, degree));
        let base = Word::new(prime);
        let units = prime.pow(degree as u32) as u32 - 1;
        let generator = generator(&Modulus::new(&base, modulus.to_vec()), units)?;

        let mut numbers = vec![0];
        let mut elements = vec![0; units as usize + 1];
        let mut power = Dense(&base).padded(&[1], degree);
        let mut next = power.clone();
        for element in 1..=units {
            let number = power.iter().rev().fold(0, |number, digit| number * prime + digit);
            numbers.push(number as u32);
            elements[number as usize] = element;

            multiply(&base, &power, &generator, modulus, &mut next);
            std::mem::swap(&mut power, &mut next);
        }

        let prime = prime as u32;
        let successor = |&n: &u32| elements[(n - n % prime + (n + 1) % prime) as usize];
        Ok(RECENT.keep(Self {
            units,
            minus_one: elements[prime as usize - 1],
            successors: numbers[1..].iter().map(successor).collect(),
            numbering: Numbering {
                prime,
                modulus: modulus.to_vec(),
                is_standard,
                numbers,
                elements,
            }
            .into(),
        }))
    }
}

/// The element with the least number among those of the order `units`.
fn generator(modulus: &Modulus<Word>, units: u32) -> Result<Vec<u64>> {
    let prime = modulus.field().modulus();
    if !Dense(modulus.field()).is_irreducible(modulus.polynomial())? {
        return Err(reducible_modulus());
    }

    // An element generates unless its order divides one of these.
    let mut maximal_divisors = Vec::new();
    for divisor in (1..=units.isqrt()).filter(|&divisor| units.is_multiple_of(divisor)) {
        for factor in [divisor, units / divisor] {
            if is_word_prime(factor.into()) {
                maximal_divisors.push(Integer::from(units / factor));
            }
        }
    }

    let first = if modulus.degree() > 1 { prime } else { 1 };
    'candidates: for mut number in first..=u64::from(units) {
        context::check()?;
        let mut candidate = Vec::new();
        while number > 0 {
            candidate.push(number % prime);
            number /= prime;
        }
        for exponent in &maximal_divisors {
            if modulus.pow(&candidate, exponent)? == [1] {
                continue 'candidates;
            }
        }
        return Ok(candidate);
    }
    Err(reducible_modulus())
}

/// a · b modulo m by Horner's rule, in place, as it is done once for each element.
fn multiply(base: &Word, a: &[u64], b: &[u64], modulus: &[u64], product: &mut [u64]) {
    product.fill(0);
    for digit in b.iter().rev() {
        let overflow = base.neg(&product[product.len() - 1]);
        let mut lower = 0;
        for ((c, a), m) in product.iter_mut().zip(a).zip(modulus) {
            lower = std::mem::replace(c, base.reduce(lower + overflow * m + digit * a));
        }
    }
}

impl Field for Logarithms {
    type Elem = u32;
    type Sum = u32;

    #[inline]
    fn zero(&self) -> u32 {
        0
    }

    #[inline]
    fn one(&self) -> u32 {
        1
    }

    fn integer(&self, n: &Integer) -> u32 {
        self.numbering.elements[n.residue(self.prime()) as usize]
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        let low = *a.min(b);
        let high = *a.max(b);
        if low == 0 { high } else { self.mul(&low, &self.successors[(high - low) as usize]) }
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        self.mul(a, &self.minus_one)
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        let sum = (a + b).wrapping_sub(2);
        if *a == 0 || *b == 0 { 0 } else { sum.min(sum.wrapping_sub(self.units)) + 1 }
    }

    fn inverse(&self, a: &u32) -> Result<u32> {
        match a {
            0 => Err(Error::division_by_zero()),
            1 => Ok(1),
            _ => Ok(self.units + 2 - a),
        }
    }

    fn random(&self, random: &mut Random) -> u32 {
        random.below(u64::from(self.units) + 1) as u32
    }

    #[inline]
    fn empty_sum(&self) -> u32 {
        0
    }

    #[inline]
    fn add_product(&self, sum: &mut u32, a: &u32, b: &u32) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    #[inline]
    fn take(&self, sum: &mut u32) -> u32 {
        std::mem::take(sum)
    }
}

impl FiniteField for Logarithms {
    fn characteristic(&self) -> Integer {
        self.prime().into()
    }

    fn degree(&self) -> usize {
        self.numbering.modulus.len() - 1
    }

    fn assemble(&self, coordinates: &[Integer]) -> u32 {
        debug_assert!(coordinates.len() <= self.degree());
        let prime = self.prime();
        let number =
            coordinates.iter().rev().fold(0, |number, c| number * prime + c.residue(prime));
        self.numbering.elements[number as usize]
    }

    fn coordinates(&self, a: &u32) -> Vec<Integer> {
        let Numbering { prime, numbers, .. } = &*self.numbering;
        let mut coordinates = Vec::new();
        let mut number = numbers[*a as usize];
        while number > 0 {
            coordinates.push((number % prime).into());
            number /= prime;
        }
        coordinates
    }
}

impl Products for Logarithms {}

#[cfg(test)]
mod tests {
    use jas_core::internal::field_laws::check_finite_field;

    use super::*;

    #[test]
    fn the_laws_hold() -> Result<()> {
        for (prime, degree) in [(2, 1), (2, 2), (2, 11), (3, 1), (3, 7), (101, 2)] {
            check_finite_field(&Logarithms::of_degree(prime, degree)?);
        }
        Ok(())
    }

    #[test]
    fn the_given_modulus_is_kept_though_its_root_is_no_generator() -> Result<()> {
        let field = Logarithms::new(7, &[1, 0, 1])?;
        let root = field.assemble(&[0.into(), 1.into()]);
        assert_eq!(field.coordinates(&field.mul(&root, &root)), [6.into()]);

        assert_eq!(Logarithms::new(5, &[1, 0, 1]).unwrap_err(), reducible_modulus());
        Ok(())
    }
}
