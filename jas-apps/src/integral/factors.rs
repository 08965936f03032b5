//! Factors of integers.

use jas_core::internal::{Arrange, Big, Field};
use jas_core::{Integer, Result, context};
use jas_gb::internal::prelude::*;

/// Factors up to here are found by trying them all.
const TRIAL_LIMIT: u64 = 1 << 10;

/// So many differences are multiplied for one greatest common divisor.
const STEPS_FOR_A_GCD: u64 = 128;

/// Numbers above 1 without common factors, of which each of the given ones is a product, up to
/// its sign (Bach, Driscoll and Shallit, "Factor refinement", 1993).
pub(super) fn coprime_base<'a>(
    numbers: impl IntoIterator<Item = &'a Integer>,
) -> Result<Vec<Integer>> {
    let mut waiting: Vec<Integer> = numbers.into_iter().map(Integer::abs).collect();
    let mut base: Vec<Integer> = Vec::new();

    while let Some(number) = waiting.pop() {
        context::check()?;
        if number <= Integer::ONE {
            continue;
        }
        match base.iter().position(|known| !known.gcd(&number).is_one()) {
            None => base.push(number),
            Some(position) => {
                let known = base.swap_remove(position);
                let common = known.gcd(&number);
                waiting.extend([known / &common, number / &common, common]);
            }
        }
    }
    Ok(base)
}

/// The primes that divide one of some positive numbers, ascending. It is `None` if the search for
/// one factor takes more steps than `patience`.
pub(super) fn prime_divisors(
    mut waiting: Vec<Integer>,
    patience: u64,
) -> Result<Option<Vec<Integer>>> {
    let mut primes = Vec::new();
    while let Some(number) = waiting.pop() {
        if number <= Integer::ONE {
            continue;
        }
        if number.test_primality()? {
            primes.push(number);
            continue;
        }

        let Some(factor) = proper_factor(&number, patience)? else { return Ok(None) };
        let mut rest = number;
        while (&rest % &factor).is_zero() {
            rest /= &factor;
        }
        waiting.extend([rest, factor]);
    }

    primes.arrange();
    primes.dedup();
    Ok(Some(primes))
}

/// A factor of a composite number.
fn proper_factor(number: &Integer, patience: u64) -> Result<Option<Integer>> {
    if let Some(small) = (2..TRIAL_LIMIT).find(|&divisor| number.residue(divisor) == 0) {
        return Ok(Some(small.into()));
    }

    // The rho method is no faster on a power of a large prime than on any other multiple of it.
    for exponent in 2..=(number.bits() / u64::from(TRIAL_LIMIT.ilog2())) as u32 {
        context::check()?;
        let root = Integer::from(number.to_bigint().nth_root(exponent));
        if root.power(exponent.into()) == *number {
            return Ok(Some(root));
        }
    }

    let mut constant = Integer::ONE;
    loop {
        match rho(number, &constant, patience)? {
            Some(factor) if factor == *number => constant += Integer::ONE,
            found => return Ok(found),
        }
    }
}

/// A factor above 1, which may be the number, from a cycle of x² + `constant` modulo that factor
/// (Pollard, "A Monte Carlo method for factorization", 1975).
fn rho(number: &Integer, constant: &Integer, patience: u64) -> Result<Option<Integer>> {
    let ring = Big(number.clone());
    let next = |x: &Integer| ring.add(&ring.mul(x, x), constant);
    let mut slow = Integer::from(2);
    let mut fast = slow.clone();

    for _ in 0..patience / STEPS_FOR_A_GCD {
        context::check()?;
        let mut product = Integer::ONE;
        for _ in 0..STEPS_FOR_A_GCD {
            slow = next(&slow);
            fast = next(&next(&fast));
            let longer = ring.mul(&product, &ring.sub(&slow, &fast));
            if longer.is_zero() {
                // All factors have shown by now, and the steps before may tell some apart.
                let earlier = product.gcd(number);
                return Ok(Some(if earlier.is_one() { number.clone() } else { earlier }));
            }
            product = longer;
        }

        let factor = product.gcd(number);
        if !factor.is_one() {
            return Ok(Some(factor));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_base_is_coprime() -> Result<()> {
        let mut base = coprime_base(&[360, -84, 0, 1, 121].map(Integer::from))?;
        base.arrange();
        assert_eq!(base, [2, 3, 5, 7, 121].map(Integer::from));
        Ok(())
    }

    #[test]
    fn small_and_repeated_and_large_factors_are_found() -> Result<()> {
        let primes = [2u64, 1031, 1033, 1_000_003, 4_294_967_311, (1 << 61) - 1].map(Integer::from);
        let product = primes.iter().fold(primes[5].power(2), |product, prime| product * prime);
        assert_eq!(
            prime_divisors(vec![product.clone(), 8.into()], u64::MAX)?,
            Some(primes.to_vec())
        );
        assert_eq!(prime_divisors(vec![product], 256)?, None);
        Ok(())
    }
}
