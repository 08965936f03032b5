//! Factorisation over the integers: factor modulo a prime, lift, and find which factors belong
//! together from the small coefficients of the logarithmic derivative f · g'/g (Hart, van Hoeij and
//! Novocin, "Practical polynomial factoring in polynomial time", 2011).

use jas_core::internal::{Arrange, Big, Field, Word, is_word_prime, threshold};
use jas_core::{Integer, Result, context};

use super::distinct_degree::DistinctDegrees;
use super::hensel::Lifting;
use super::knapsack::Knapsack;
use super::{Dense, cyclotomic, integer, reversed};
use crate::arithmetic::primitive::{height, remove_content};
use crate::fields::General;

/// Below this degree the lattice is quick on cyclotomic factors too.
const CYCLOTOMIC_DEGREE: u64 = 16;

/// The primes that are compared: the fewest, one more for so many modular factors, and the most.
/// The lattice costs more than a further prime only where there are many factors.
const FEWEST_PRIMES: usize = 3;
const FACTORS_PER_PRIME: usize = 16;
const MOST_PRIMES: usize = 8;

/// The primes start this far above the degree, where few of them divide the discriminant.
const FIRST_PRIME: u64 = 100;

/// The bits by which a modulus must pass a bound to be of any use.
const SPARE_BITS: u64 = 16;

/// The first lifting goes beyond the least bound by these bits, and by two for each modular factor.
const FIRST_BITS: u64 = 40;

/// The irreducible factors of a primitive squarefree polynomial that is not constant and has a
/// constant term, up to sign.
pub(crate) fn factor_squarefree(f: &[Integer]) -> Result<Vec<Vec<Integer>>> {
    debug_assert!(f.len() > 1 && !f[0].is_zero());
    if (f.len() as u64) <= threshold(CYCLOTOMIC_DEGREE, 2) {
        return by_deflation(f);
    }

    let (mut factors, rest) = cyclotomic::split(f)?;
    if rest.len() > 1 {
        factors.append(&mut by_deflation(&rest)?);
    }
    Ok(factors)
}

/// Where f = g(x^k), g is factored first, and the prime factors of k are put back one by one:
/// each step then has fewer modular factors to recombine.
fn by_deflation(f: &[Integer]) -> Result<Vec<Vec<Integer>>> {
    let stride = (0..f.len()).filter(|&power| !f[power].is_zero()).fold(0, num_integer::gcd);
    let is_prime_factor = |&d: &usize| stride.is_multiple_of(d) && is_word_prime(d as u64);
    let Some(prime) = (2..=stride).rfind(is_prime_factor) else { return by_lattice(f) };

    let deflated: Vec<_> = f.iter().step_by(prime).cloned().collect();
    let mut factors = Vec::new();
    for g in by_deflation(&deflated)? {
        let mut inflated = vec![Integer::ZERO; (g.len() - 1) * prime + 1];
        for (power, c) in g.into_iter().enumerate() {
            inflated[power * prime] = c;
        }
        factors.append(&mut by_lattice(&inflated)?);
    }
    Ok(factors)
}

fn by_lattice(f: &[Integer]) -> Result<Vec<Vec<Integer>>> {
    let Some((field, factors)) = modular_factors(f)? else { return Ok(vec![f.to_vec()]) };
    let count = factors.len();
    let degree = f.len() - 1;
    let mut lifting = Lifting::new(&field, factors)?;
    let mut knapsack = Knapsack::new(count);

    // The outermost `depth` coefficients at each end are used; they have the least bounds.
    let bounds = Bounds::new(f);
    let mut bits = bounds.bits(0).min(bounds.bits(degree - 2)) + 2 * count as u64 + FIRST_BITS;
    let mut depth = 4 + count / 2;

    loop {
        let ring = lifting.lift(f, bits)?;
        let lifted = Lifted::new(f, ring, &lifting.factors());
        if let Some(found) = lifted.recombine(&mut knapsack, &bounds, depth)? {
            return Ok(found);
        }

        // A partition that fails mostly lacks only the precision for its coefficients. Where it
        // has that, the columns so far could not tell some factors apart.
        let is_settled = knapsack.partition().is_some();
        let enough = height(f) + SPARE_BITS;
        if is_settled && bits < enough {
            bits = enough;
            continue;
        }
        if !is_settled || 2 * depth >= degree {
            bits *= 2;
        }
        depth = degree.min(3 * depth);
    }
}

/// The factors modulo the best of a few primes, unless their degrees show f to be irreducible.
#[inline(never)]
fn modular_factors(f: &[Integer]) -> Result<Option<(Word, Vec<Vec<u64>>)>> {
    let degree = f.len() - 1;
    let mut is_possible = vec![true; degree + 1];
    let mut best: Option<(usize, Word, DistinctDegrees<Word>)> = None;
    let mut compared = 0;

    for prime in (f.len() as u64 + FIRST_PRIME..).filter(|&n| is_word_prime(n)) {
        if !is_possible[1..degree].contains(&true) {
            return Ok(None);
        }
        let fewest = best.as_ref().map_or(usize::MAX, |best| best.0);
        if compared >= MOST_PRIMES.min(FEWEST_PRIMES + fewest / FACTORS_PER_PRIME) {
            break;
        }

        context::check()?;
        let field = Word::new(prime);
        let dense = Dense(&field);
        let image = dense.monic(dense.lowered(f))?;
        if image.len() < f.len() || image[0] == 0 || !dense.is_squarefree(&image)? {
            continue;
        }

        let split = dense.distinct_degrees(&image)?;
        let count = exclude_degrees(&split, &mut is_possible);
        compared += 1;
        if count < fewest {
            best = Some((count, field, split));
        }
    }

    let Some((_, field, split)) = best else { return Ok(None) };
    Ok(Some((field, Dense(&field).equal_degrees(split)?)))
}

/// Rules out the degrees that no product of these factors has, and counts the factors.
fn exclude_degrees(split: &DistinctDegrees<Word>, is_possible: &mut [bool]) -> usize {
    let mut is_sum = vec![false; is_possible.len()];
    is_sum[0] = true;

    let mut count = 0;
    for (degree, part) in &split.parts {
        for _ in 0..(part.len() - 1) / degree {
            for sum in (*degree..is_sum.len()).rev() {
                is_sum[sum] |= is_sum[sum - degree];
            }
            count += 1;
        }
    }

    for (is_possible, is_sum) in is_possible.iter_mut().zip(is_sum) {
        *is_possible &= is_sum;
    }
    count
}

/// Bounds on the coefficients of f · g'/g for every factor g, from the bits of those of f.
struct Bounds(Vec<f64>);

impl Bounds {
    fn new(f: &[Integer]) -> Self {
        Self(f.iter().map(|c| if c.is_zero() { f64::MIN } else { c.bits() as f64 }).collect())
    }

    /// The bits of the coefficient of x^j.
    ///
    /// The polynomial is a sum of f / (x - a) over roots a. Its coefficient is the part of f(a) /
    /// a^(j + 1) up to j, and also minus the part above: for any radius, one is small on each side.
    /// Bisection finds the radius at which both bounds meet.
    #[inline(never)]
    fn bits(&self, j: usize) -> u64 {
        let length = self.0.len() as f64;
        let mut high = self.0.iter().copied().fold(1.0, f64::max);
        let mut low = -high;

        while (high - low) * length > 1.0 {
            let middle = (low + high) / 2.0;
            let [below, above] = self.largest_terms(j, middle);
            if below > above { low = middle } else { high = middle }
        }

        // There is a term for each power, and a sum for each root.
        let [below, above] = self.largest_terms(j, low);
        (below.max(above) + 2.0 * length.log2()) as u64 + 1
    }

    /// The bits of the largest term of each part, where |a| = 2^`radius`.
    #[inline(never)]
    fn largest_terms(&self, j: usize, radius: f64) -> [f64; 2] {
        let mut largest = [0.0f64; 2];
        for (power, size) in self.0.iter().enumerate() {
            let side = &mut largest[usize::from(power > j)];
            *side = side.max(size + (power as f64 - j as f64 - 1.0) * radius);
        }
        largest
    }
}

/// A coefficient of the logarithmic derivative of each modular factor, and its bound in bits.
struct Column {
    bound: u64,
    values: Vec<Integer>,
}

/// A polynomial with its monic factors modulo a power of a prime.
struct Lifted<'a> {
    f: &'a [Integer],
    integers: Big,
    /// The same ring, for polynomials.
    ring: General,
    factors: Vec<super::Poly<General>>,
}

impl<'a> Lifted<'a> {
    fn new(f: &'a [Integer], integers: Big, factors: &[Vec<Integer>]) -> Self {
        let ring = General::modulo(&integers.0);
        let factors = factors.iter().map(|g| Dense(&ring).lowered(g)).collect();
        Self { f, integers, ring, factors }
    }

    /// Feeds columns to the knapsack until a partition gives the true factors, or none is left.
    fn recombine(
        &self,
        knapsack: &mut Knapsack,
        bounds: &Bounds,
        depth: usize,
    ) -> Result<Option<Vec<Vec<Integer>>>> {
        let mut columns = Vec::new();
        let mut tried_classes = 0;

        for step in 0.. {
            context::report("recombining factors", step, None)?;
            if let Some(partition) = knapsack.partition().filter(|own| own.len() != tried_classes) {
                tried_classes = partition.len();
                if let Some(found) = self.assemble(partition)? {
                    return Ok(Some(found));
                }
            }

            // The first partition needs no column, and is right where nothing splits further.
            if step == 0 {
                columns = self.columns(bounds, depth, false)?;
                columns.append(&mut self.columns(bounds, depth, true)?);
                columns.arrange_by_word(|column| !column.bound);
            }
            let Some(column) = columns.pop() else { break };
            knapsack.constrain(&column.values, &self.integers.0, column.bound)?;
        }
        Ok(None)
    }

    /// The useful ones among the lowest or the highest `depth` coefficients, which power series give.
    #[inline(never)]
    fn columns(&self, bounds: &Bounds, depth: usize, from_top: bool) -> Result<Vec<Column>> {
        let degree = self.f.len() - 1;
        let mut places = Vec::new();
        let mut columns = Vec::new();
        for place in 0..depth.min(degree.div_ceil(2)) {
            let bound = bounds.bits(if from_top { degree - 1 - place } else { place });
            if bound + SPARE_BITS < self.integers.0.bits() {
                places.push(place);
                columns.push(Column { bound, values: Vec::new() });
            }
        }
        let Some(length) = places.last().map(|place| place + 1) else { return Ok(columns) };

        let dense = Dense(&self.ring);
        let series = |g: &[_]| if from_top { reversed(g) } else { g.to_vec() };
        let f = series(&dense.lowered(self.f));
        for g in &self.factors {
            // The prime is above the degree, so the derivative has its full length.
            let numerator = dense.series_product(&f, &series(&dense.derivative(g)), length);
            let quotient = dense.lifted(&dense.series_quotient(&numerator, &series(g), length)?);
            for (column, &place) in columns.iter_mut().zip(&places) {
                column.values.push(quotient[place].clone());
            }
        }
        Ok(columns)
    }

    /// The true factors, if each class of modular ones gives one. The last, of the highest degree,
    /// is what the others leave.
    fn assemble(&self, mut partition: Vec<Vec<usize>>) -> Result<Option<Vec<Vec<Integer>>>> {
        let degree =
            |class: &Vec<usize>| class.iter().map(|&at| self.factors[at].len() as u64 - 1).sum();
        partition.arrange_by_word(degree);

        let mut rest = self.f.to_vec();
        let mut found = Vec::new();
        for class in &partition[..partition.len() - 1] {
            let Some(candidate) = self.candidate(&rest, class) else { return Ok(None) };
            let Some(quotient) = integer::exact_quotient(&rest, &candidate)? else {
                return Ok(None);
            };
            rest = quotient;
            found.push(candidate);
        }
        found.push(rest);
        Ok(Some(found))
    }

    /// The primitive divisor of `rest` that a class would be, unless its constant term rules it out.
    fn candidate(&self, rest: &[Integer], class: &[usize]) -> Option<Vec<Integer>> {
        let dense = Dense(&self.ring);
        let lead = &rest[rest.len() - 1];
        let scale = self.ring.integer(lead);

        let mut constant = scale.clone();
        for &at in class {
            constant = self.ring.mul(&constant, &self.factors[at][0]);
        }
        let constant = self.integers.symmetric(&dense.lifted(&[constant])[0]);
        if constant.is_zero() || !(lead * &rest[0] % constant).is_zero() {
            return None;
        }

        let mut candidate =
            dense.lifted(&dense.scaled(dense.product_of(&self.factors, class), &scale));
        for c in &mut candidate {
            *c = self.integers.symmetric(c);
        }
        remove_content(&mut candidate);
        Some(candidate)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn polynomial(coefficients: &[i64]) -> Vec<Integer> {
        coefficients.iter().map(|&c| c.into()).collect()
    }

    #[test]
    fn factors_that_split_modulo_every_prime_are_recombined() -> Result<()> {
        let expected = [polynomial(&[1, 0, -10, 0, 1]), polynomial(&[2, 4, 6, 4, 1])];
        let mut found = factor_squarefree(&integer::product(&expected[0], &expected[1]))?;
        found.arrange();
        assert_eq!(found, expected);
        Ok(())
    }

    #[test]
    fn the_bounds_hold_for_a_factor() {
        let g = polynomial(&[-1_000_000, 1]);
        let cofactor = polynomial(&[1, -7, 0, 1000]);
        let bounds = Bounds::new(&integer::product(&g, &cofactor));

        // As g' = 1, the logarithmic derivative is the cofactor.
        assert!(cofactor.iter().enumerate().all(|(j, c)| c.bits() <= bounds.bits(j)));
    }
}
