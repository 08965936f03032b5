//! Random orders and polynomials for quickcheck, and their smaller versions.

use jas_core::internal::{operate, seeded, shrink_value};
use jas_core::{Random, Result, RingElem, RingFactory};
use quickcheck::{Arbitrary, Gen};

use crate::{Order, PolyRing, Polynomial};

const VARIABLES: [&str; 3] = ["x", "y", "z"];

/// The ring that arbitrary polynomials lie in.
pub fn default_ring<R: RingFactory + Default>() -> PolyRing<R> {
    operate(|| PolyRing::new(R::default(), VARIABLES))
}

/// From the simplest up.
fn plain_orders() -> [Order; 6] {
    [
        Order::degrevlex(),
        Order::deglex(),
        Order::lex(),
        Order::negdegrevlex(),
        Order::negdeglex(),
        Order::neglex(),
    ]
}

/// An order on x, y and z: global, local or mixed, with weights or in blocks.
impl Arbitrary for Order {
    fn arbitrary(source: &mut Gen) -> Self {
        let mut random = seeded(source);
        let weights = VARIABLES.map(|name| (name, 1 + random.below(4)));
        let [first, second] = [(); 2].map(|()| plain_orders()[random.below(6) as usize].clone());

        match random.below(8) {
            0 => Self::wdegrevlex(weights),
            1 => Self::negwdegrevlex(weights),
            2 => Self::weights(weights.map(|(_, weight)| weight as i64 - 1)) * first,
            3 => first.over(["y"]) * second.over(["z", "x"]),
            4 => first.over(["x", "y"]) * second.over(["z"]),
            _ => first,
        }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let own = self.clone();
        Box::new(plain_orders().into_iter().take_while(move |order| *order != own))
    }
}

/// A polynomial in x, y and z under degrevlex, with a few terms of low degree.
impl<R: RingFactory + Default> Arbitrary for Polynomial<R> {
    fn arbitrary(source: &mut Gen) -> Self {
        let mut random = seeded(source);
        let terms = random.below(2 + source.size() as u64 / 20) as usize;
        let bits = 1 + random.below(source.size() as u64);
        operate(|| default_ring().random_polynomial(bits, terms, 3, 0.5, &mut random))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(shrink_polynomial(self).into_iter())
    }
}

/// A polynomial of up to three terms of degree two at most, so that bases of a few come quickly.
pub fn small_polynomial<R: RingFactory>(
    ring: &PolyRing<R>,
    random: &mut Random,
) -> Result<Polynomial<R>> {
    let mut sum = ring.builder();
    for _ in 0..=random.below(3) {
        let mut exponents = vec![0; ring.variable_count()];
        for _ in 0..random.below(5).div_ceil(2) {
            let variable = random.below(ring.variable_count() as u64) as usize;
            exponents.iter_mut().skip(variable).take(1).for_each(|e| *e += 1);
        }
        sum.push(&exponents, ring.coefficients().random_value(2, random))?;
    }
    Ok(ring.element(sum.finish()?))
}

/// The polynomial without a term, with a simpler coefficient, or with a lower exponent.
pub fn shrink_polynomial<R: RingFactory>(polynomial: &Polynomial<R>) -> Vec<Polynomial<R>> {
    let ring = polynomial.ring();
    let terms: Vec<_> = ring.unpack(polynomial.value()).map(|(e, c)| (e, c.clone())).collect();

    let mut smaller = Vec::new();
    for (at, (exponents, c)) in terms.iter().enumerate() {
        let simpler = shrink_value(ring.coefficients(), c);
        let mut changes: Vec<_> = simpler.into_iter().map(|c| (exponents.clone(), c)).collect();
        for variable in (0..exponents.len()).filter(|&variable| exponents[variable] > 0) {
            let mut lower = exponents.clone();
            lower[variable] -= 1;
            changes.push((lower, c.clone()));
        }

        for change in changes {
            let mut changed = terms.clone();
            changed[at] = change;
            smaller.extend(ring.collect(changed).map(|value| ring.element(value)));
        }
    }
    smaller
}
