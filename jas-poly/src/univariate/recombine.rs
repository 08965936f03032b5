//! Factorisation over the integers: factor modulo a prime, lift, and find which factors belong
//! together from the small coefficients of f · g'/g (Hart, van Hoeij and Novocin, "Practical
//! polynomial factoring in polynomial time", 2011).

use jas_core::internal::Arrange;
use jas_core::numbers::is_word_prime;
use jas_core::{Integer, Result, context};

use super::hensel::Lifting;
use super::lattice::Knapsack;
use super::{Big, Dense, Field, Word, integer};
use crate::arithmetic::primitive::{height, remove_content};

/// How many primes are compared: the fewest, and one more for so many factors up to the most.
const PRIMES: [usize; 2] = [3, 8];
const FACTORS_PER_PRIME: usize = 16;

/// The irreducible factors of a primitive squarefree polynomial that is not constant and has a
/// constant term, up to sign.
///
/// Where f = g(x^k), g is factored first, and the prime factors of k are put back one by one:
/// each step then has fewer modular factors to recombine.
pub(crate) fn factor_squarefree(f: &[Integer]) -> Result<Vec<Vec<Integer>>> {
    let stride = (0..f.len()).filter(|&e| !f[e].is_zero()).fold(0, num_integer::gcd);
    let Some(prime) = (2..=stride).rfind(|&d| stride.is_multiple_of(d) && is_word_prime(d as u64))
    else {
        return by_lattice(f);
    };
    let mut factors = Vec::new();
    for g in factor_squarefree(&f.iter().step_by(prime).cloned().collect::<Vec<_>>())? {
        let mut inflated = vec![Integer::ZERO; (g.len() - 1) * prime + 1];
        inflated.iter_mut().step_by(prime).zip(g).for_each(|(entry, c)| *entry = c);
        factors.extend(by_lattice(&inflated)?);
    }
    Ok(factors)
}

fn by_lattice(f: &[Integer]) -> Result<Vec<Vec<Integer>>> {
    let Some((field, factors)) = modular_factors(f)? else { return Ok(vec![f.to_vec()]) };
    let (count, degree) = (factors.len(), f.len() - 1);
    let (mut lifting, mut lattice) = (Lifting::new(&field, factors), Knapsack::new(count));
    let sizes: Vec<f64> =
        f.iter().map(|c| if c.is_zero() { f64::MIN } else { c.bits() as f64 }).collect();
    let smallest = derivative_bound(&sizes, 0).min(derivative_bound(&sizes, degree - 2));
    let (mut bits, mut depth) = (smallest + 2 * count as u64 + 40, 4 + count / 2);
    loop {
        let ring = lifting.lift(f, bits)?;
        let factors = lifting.factors();
        let mut columns = None;
        let mut tried = 0;
        for step in 0.. {
            context::report("recombining factors", step, None)?;
            if let Some(partition) = lattice.partition().filter(|classes| classes.len() != tried) {
                tried = partition.len();
                if let Some(found) = assemble(f, &ring, &factors, partition)? {
                    return Ok(found);
                }
            }
            let columns = columns
                .get_or_insert_with(|| derivative_columns(f, &sizes, &ring, &factors, depth));
            let Some((size, values)) = columns.pop() else { break };
            lattice.constrain(&values, &ring.0, size)?;
        }
        // A partition that fails mostly lacks only the precision for its coefficients. Where it
        // has that, the columns so far could not tell some factors apart.
        let (enough, is_settled) = (height(f) + 16, lattice.partition().is_some());
        if is_settled && bits < enough {
            bits = enough;
        } else {
            if !is_settled || 2 * depth >= degree {
                bits *= 2;
            }
            depth = degree.min(3 * depth);
        }
    }
}

/// The factors modulo the best of a few primes, unless their degrees show f to be irreducible.
fn modular_factors(f: &[Integer]) -> Result<Option<(Word, Vec<Vec<u64>>)>> {
    let (mut possible, mut splits) = (vec![true; f.len()], Vec::new());
    let mut primes = (f.len() as u64 + 100..).filter(|&p| is_word_prime(p)).map(Word::new);
    while possible[1..f.len() - 1].contains(&true) {
        let fewest = splits.iter().map(|(count, _, _)| *count).min().unwrap_or(0);
        if splits.len() >= PRIMES[1].min(PRIMES[0] + fewest / FACTORS_PER_PRIME) {
            let Some((_, field, split)) = splits.into_iter().min_by_key(|(count, _, _)| *count)
            else {
                break;
            };
            return Ok(Some((field, Dense(&field).equal_degrees(split)?)));
        }
        context::check()?;
        let Some(field) = primes.next() else { break };
        let image = Dense(&field).monic(Dense(&field).lowered(f));
        if image.len() < f.len() || image[0] == 0 || !Dense(&field).is_squarefree(&image)? {
            continue;
        }
        let split = Dense(&field).distinct_degrees(&image)?;
        let degrees =
            split.parts.iter().flat_map(|(d, part)| std::iter::repeat_n(*d, (part.len() - 1) / d));
        let (mut sums, mut count) = (vec![false; f.len()], 0usize);
        sums[0] = true;
        for degree in degrees {
            (degree..f.len()).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
            count += 1;
        }
        possible.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
        splits.push((count, field, split));
    }
    Ok(None)
}

/// Bits that bound the coefficient of x^j in f · g'/g for every factor g, from those of f.
///
/// That polynomial is a sum of f / (x - a) over roots a. Its coefficient is the part of f(a) /
/// a^(j + 1) up to j, and also minus the part above: for any radius, one is small on each side.
fn derivative_bound(sizes: &[f64], j: usize) -> u64 {
    let parts = |radius: f64| {
        let term = |i: usize| sizes[i] + (i as f64 - j as f64 - 1.0) * radius;
        [0..j + 1, j + 1..sizes.len()].map(|range| range.map(term).fold(0.0, f64::max))
    };
    let reach = sizes.iter().copied().fold(1.0, f64::max);
    let (mut low, mut high) = (-reach, reach);
    while (high - low) * sizes.len() as f64 > 1.0 {
        let [below, above] = parts((low + high) / 2.0);
        *(if below > above { &mut low } else { &mut high }) = (low + high) / 2.0;
    }
    let [below, above] = parts(low);
    (below.max(above) + 2.0 * (sizes.len() as f64).log2()) as u64 + 1
}

/// The first and last `depth` coefficients of f · g'/g for each modular factor g, each with its
/// bound, the smallest last.
fn derivative_columns(
    f: &[Integer],
    sizes: &[f64],
    ring: &Big,
    factors: &[&[Integer]],
    depth: usize,
) -> Vec<(u64, Vec<Integer>)> {
    let (dense, degree, mut columns) = (Dense(ring), f.len() - 1, Vec::new());
    let depth = depth.min(degree.div_ceil(2));
    for from_top in [false, true] {
        let end = |g: &[Integer]| -> Vec<Integer> {
            let at = |i: usize| ring.reduce(&g[if from_top { g.len() - 1 - i } else { i }]);
            (0..depth.min(g.len())).map(at).collect()
        };
        let place =
            |i: usize| (i, derivative_bound(sizes, if from_top { degree - 1 - i } else { i }));
        let useful: Vec<_> =
            (0..depth).map(place).filter(|(_, size)| size + 16 < ring.0.bits()).collect();
        let Some(length) = useful.last().map(|(i, _)| i + 1) else { continue };
        let start = end(f);
        let series = |g: &&[Integer]| {
            let derivative: Vec<_> = (1..g.len()).map(|i| ring.mul(&g[i], &i.into())).collect();
            dense.series_quotient(
                &dense.series_product(&start, &end(&derivative), length),
                &end(g),
                length,
            )
        };
        let all: Vec<_> = factors.iter().map(series).collect();
        columns.extend(
            useful.iter().map(|&(i, size)| (size, all.iter().map(|s| s[i].clone()).collect())),
        );
    }
    columns.arrange_by_key(|(size, _)| std::cmp::Reverse(*size));
    columns
}

/// The true factors, if each class of modular ones gives one.
fn assemble(
    f: &[Integer],
    ring: &Big,
    factors: &[&[Integer]],
    mut partition: Vec<Vec<usize>>,
) -> Result<Option<Vec<Vec<Integer>>>> {
    partition.arrange_by_key(|class| class.iter().map(|&i| factors[i].len() - 1).sum::<usize>());
    let (mut rest, mut found) = (f.to_vec(), Vec::new());
    for class in &partition[..partition.len() - 1] {
        let (lead, parts): (_, Vec<_>) =
            (&rest[rest.len() - 1], class.iter().map(|&i| factors[i]).collect());
        let constant =
            ring.symmetric(&parts.iter().fold(ring.reduce(lead), |c, g| ring.mul(&c, &g[0])));
        if constant.is_zero() || !(lead * &rest[0] % constant).is_zero() {
            return Ok(None);
        }
        let scaled = Dense(ring).scaled(Dense(ring).product_of(&parts), &ring.reduce(lead));
        let mut candidate: Vec<_> = scaled.iter().map(|c| ring.symmetric(c)).collect();
        remove_content(&mut candidate);
        let Some(quotient) = integer::exact_quotient(&rest, &candidate)? else { return Ok(None) };
        rest = quotient;
        found.push(candidate);
    }
    found.push(rest);
    Ok(Some(found))
}
