//! Random numbers and elements for quickcheck, and their smaller versions.

use quickcheck::{Arbitrary, Gen};

use super::runner::seeded;
use crate::internal::random_prime;
use crate::{Element, Integer, PrimeField, Rational, RingElem, RingFactory};

/// Sizes on both sides of each word boundary, where representations change.
const BITS: [u64; 10] = [1, 3, 8, 31, 32, 63, 64, 65, 128, 200];

const SMALL_PRIMES: [u64; 5] = [2, 3, 7, 101, 32003];

impl Arbitrary for Integer {
    fn arbitrary(source: &mut Gen) -> Self {
        let mut random = seeded(source);
        let bits = BITS[random.below(BITS.len() as u64) as usize].min(2 * source.size() as u64);
        if random.chance(0.8) {
            return random.integer(bits);
        }

        let near_power = (&Self::ONE << bits) + random.integer(1);
        if random.chance(0.5) { -near_power } else { near_power }
    }

    /// Zero, the absolute value, and then ever nearer to the number itself.
    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let number = self.clone();
        let halve = |gap: &Self| Some(gap / Self::from(2));
        let gaps = std::iter::successors(Some(self.clone()), halve).take_while(|n| !n.is_zero());
        let mut nearer = gaps.map(move |gap| &number - gap);

        let zero = nearer.next();
        let positive = self.is_negative().then(|| -self);
        Box::new(zero.into_iter().chain(positive).chain(nearer))
    }
}

impl Arbitrary for Rational {
    fn arbitrary(source: &mut Gen) -> Self {
        let numerator = Integer::arbitrary(source);
        Self::new(numerator.clone(), Integer::arbitrary(source)).unwrap_or(numerator.into())
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let parts = (self.numerator().clone(), self.denominator().clone());
        Box::new(parts.shrink().filter_map(|(above, below)| Self::new(above, below).ok()))
    }
}

impl Arbitrary for PrimeField {
    fn arbitrary(source: &mut Gen) -> Self {
        let mut random = seeded(source);
        loop {
            let prime = if random.chance(0.4) {
                SMALL_PRIMES[random.below(SMALL_PRIMES.len() as u64) as usize]
            } else {
                random_prime([16, 30, 31, 32, 33, 63][random.below(6) as usize], &mut random)
            };
            if let Ok(field) = Self::new(prime) {
                return field;
            }
        }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let own = self.prime();
        let lesser = SMALL_PRIMES.into_iter().filter(move |&prime| prime < own);
        Box::new(lesser.filter_map(|prime| Self::new(prime).ok()))
    }
}

impl<R: RingFactory<Elem = Self> + Default> Arbitrary for Element<R> {
    fn arbitrary(source: &mut Gen) -> Self {
        let mut random = seeded(source);
        R::default().random(1 + random.below(source.size() as u64), &mut random)
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let ring = self.ring().clone();
        Box::new(shrink_value(&ring, self.value()).into_iter().map(move |c| ring.element(c)))
    }
}

/// Simpler values of any ring: 0, 1, and the images of smaller numbers. Every chain of them ends.
pub fn shrink_value<R: RingFactory>(ring: &R, value: &R::Value) -> Vec<R::Value> {
    if ring.is_zero(value) {
        return Vec::new();
    }
    let mut simpler = vec![ring.zero_value()];
    if ring.is_one(value) {
        return simpler;
    }
    simpler.push(ring.one_value());

    // Modulo a number, a smaller fraction may come back as a greater one.
    for number in ring.to_rational(value).iter().flat_map(Rational::shrink) {
        let image = ring.rational_value(&number).ok();
        simpler.extend(image.filter(|image| ring.to_rational(image).as_ref() == Some(&number)));
    }
    simpler.retain(|other| other != value);
    simpler
}

/// The list with one item made smaller, in every way.
pub fn shrink_list<T: Clone>(list: &[T], smaller: &dyn Fn(&T) -> Vec<T>) -> Vec<Vec<T>> {
    let mut lists = Vec::new();
    for (at, item) in list.iter().enumerate() {
        for replacement in smaller(item) {
            let mut changed = list.to_vec();
            changed[at] = replacement;
            lists.push(changed);
        }
    }
    lists
}
