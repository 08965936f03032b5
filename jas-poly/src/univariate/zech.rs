//! Small finite fields by tables of Zech's logarithms.

use std::sync::{Arc, Mutex, PoisonError};

use jas_core::{Integer, Random, Result, context};

use super::{Dense, Field, Modulus, Word};

/// How many fields keep their tables between calls.
const CACHED: usize = 4;

/// A field of at most [`Zech::LIMIT`] elements. The element g^(n - 1) is stored as n.
#[derive(Clone, Debug)]
pub(crate) struct Zech {
    prime: u32,
    degree: usize,
    /// The number of units.
    units: u32,
    /// At n: the element 1 + g^n.
    successors: Arc<[u32]>,
    /// For each element its coordinates as the digits of a number, and the inverse map.
    numbers: Arc<[u32]>,
    elements: Arc<[u32]>,
}

impl Zech {
    pub(crate) const LIMIT: u64 = 1 << 20;

    pub(crate) fn new(prime: u32, degree: usize) -> Result<Self> {
        static CACHE: Mutex<Vec<Zech>> = Mutex::new(Vec::new());
        let cache = || CACHE.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(field) = cache().iter().find(|f| (f.prime, f.degree) == (prime, degree)) {
            return Ok(field.clone());
        }
        let (field, mut cache) = (Self::tabulate(prime, degree)?, cache());
        cache.insert(0, field.clone());
        cache.truncate(CACHED);
        Ok(field)
    }

    fn tabulate(prime: u32, degree: usize) -> Result<Self> {
        let (base, units) = (Word::new(prime.into()), prime.pow(degree as u32) - 1);
        let modulus = primitive_polynomial(&base, degree, units)?;
        let (mut numbers, mut elements) = (vec![0], vec![0; units as usize + 1]);
        let mut power = vec![0; degree];
        power[0] = 1;
        for element in 1..=units {
            let number = power.iter().rev().fold(0, |n, &digit| n * prime + digit as u32);
            numbers.push(number);
            elements[number as usize] = element;
            let (factor, mut lower) = (base.neg(&power[degree - 1]), 0);
            for (c, m) in power.iter_mut().zip(&modulus) {
                lower = std::mem::replace(c, base.reduce(lower + factor * m));
            }
        }
        let successor = |&n: &u32| elements[(n - n % prime + (n + 1) % prime) as usize];
        let successors = numbers[1..].iter().map(successor).collect();
        Ok(Self {
            prime,
            degree,
            units,
            successors,
            numbers: numbers.into(),
            elements: elements.into(),
        })
    }
}

/// An irreducible polynomial modulo which x has the order `units`.
fn primitive_polynomial(base: &Word, degree: usize, units: u32) -> Result<Vec<u64>> {
    let divisors =
        (1..=units.isqrt()).filter(|&d| units.is_multiple_of(d)).flat_map(|d| [d, units / d]);
    let primes: Vec<u32> =
        divisors.filter(|&d| jas_core::numbers::is_word_prime(d.into())).collect();
    let random = &mut Random::new(0);
    loop {
        context::check()?;
        let candidate: Vec<u64> = (0..degree).map(|_| base.random(random)).chain([1]).collect();
        let mut is_primitive = candidate[0] != 0 && Dense(base).is_irreducible(&candidate)?;
        let modulus = Modulus::new(base, candidate);
        for prime in &primes {
            is_primitive = is_primitive && modulus.pow(&[0, 1], &(units / prime).into())? != [1];
        }
        if is_primitive {
            return Ok(modulus.polynomial().to_vec());
        }
    }
}

impl Field for Zech {
    type Elem = u32;

    fn characteristic(&self) -> Integer {
        self.prime.into()
    }

    fn degree(&self) -> usize {
        self.degree
    }

    fn assemble(&self, coordinates: &[Integer]) -> u32 {
        let prime = u64::from(self.prime);
        self.elements
            [coordinates.iter().rev().fold(0, |n, c| n * prime + c.residue(prime)) as usize]
    }

    fn coordinates(&self, a: &u32) -> Vec<Integer> {
        let numbers =
            std::iter::successors(Some(self.numbers[*a as usize]), |n| Some(n / self.prime));
        numbers.take_while(|&n| n > 0).map(|n| (n % self.prime).into()).collect()
    }

    #[inline]
    fn one(&self) -> u32 {
        1
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        let (low, high) = (*a.min(b), *a.max(b));
        if low == 0 { high } else { self.mul(&low, &self.successors[(high - low) as usize]) }
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        if self.prime == 2 { *a } else { self.mul(a, &(1 + self.units / 2)) }
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        let sum = (a + b).wrapping_sub(2);
        if *a == 0 || *b == 0 { 0 } else { sum.min(sum.wrapping_sub(self.units)) + 1 }
    }

    fn inverse(&self, a: &u32) -> u32 {
        if *a < 2 { *a } else { self.units + 2 - a }
    }

    fn random(&self, random: &mut Random) -> u32 {
        random.below(u64::from(self.units) + 1) as u32
    }
}
