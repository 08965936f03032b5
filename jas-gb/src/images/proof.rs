//! A proof that a lifted basis of homogeneous generators lies in their ideal, from replays modulo
//! so many primes that no error has room.
//!
//! In each matrix of the trace, let X be what the pivots leave of the rows over the rationals, and N
//! the new elements. The claim is that X less its combination of N is zero. Where a replay gives the
//! image of the basis, it is zero modulo that prime. Its entries have a bounded height, so enough
//! such primes make it zero. The square part of X is then invertible, as it is modulo a prime, and N
//! lies in the span of the rows.

use hashbrown::HashSet;
use jas_core::internal::sharing::{Plain, spread};
use jas_core::internal::{Small, is_word_prime, note};
use jas_core::{Context, Integer, Rational, Result, RingFactory, context};
use jas_poly::internal::residues;
use jas_poly::{FreeModule, Terms};

use super::rationals::numbers;
use super::registers::Stage;
use super::{Computation, Taped};
use crate::skeleton::all_monomials;

/// The primes lie between this power of two and the next.
const PRIME_BITS: u64 = 29;
/// So many are tried for each that is needed.
const PATIENCE: u64 = 2;

/// A bound on the bits of the common denominator of some monic polynomials, times 1 and the sum of
/// the sizes of the coefficients of any one of them.
fn height(polynomials: &[&[Rational]]) -> u64 {
    let denominators: HashSet<&Integer> =
        polynomials.iter().copied().flatten().map(Rational::denominator).collect();
    let common = denominators.into_iter().fold(Integer::ONE, |all, next| all.lcm(next));

    let size = |c: &Rational| (1 + c.numerator().bits()).saturating_sub(c.denominator().bits());
    let norm = |list: &&[Rational]| {
        list.iter().map(size).max().unwrap_or(0) + 1 + u64::from(list.len().ilog2())
    };
    common.bits() + polynomials.iter().map(norm).max().unwrap_or(0)
}

fn monic(list: &[Rational]) -> Result<Vec<Rational>> {
    list.iter().map(|c| jas_core::QQ.divide(c, &list[0])).collect()
}

/// Whether it is shown that the candidate lies in the ideal. `computation` is one run of F4.
#[inline(never)]
pub(crate) fn proves_membership<R: RingFactory>(
    computation: &mut Taped<'_>,
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    candidate: &[Terms<R::Value>],
) -> Result<bool> {
    let ring = module.ring().coefficients();
    let input = numbers(ring, generators)?;
    let result = numbers(ring, candidate)?;
    let mut primes = (1 << PRIME_BITS..2 << PRIME_BITS)
        .rev()
        .filter(|&n| is_word_prime(n))
        .filter_map(Small::new);

    let Some(first) = primes.next() else { return Ok(false) };
    let Some(image) = residues(&first, &input) else { return Ok(false) };
    let shape = all_monomials(&computation.shape().module, candidate);
    if computation.learn(&first.into(), &image)?.is_none()
        || computation.shape().polynomials != shape
    {
        return Ok(false);
    }
    replays_agree(computation, [&input, &result], &mut primes)
}

fn replays_agree(
    computation: &Taped<'_>,
    [input, result]: [&Vec<Vec<Rational>>; 2],
    primes: &mut dyn Iterator<Item = Small>,
) -> Result<bool> {
    let Some([Stage::F4 { trace, .. }]) = computation.recording.as_ref().map(|own| &own.stages[..])
    else {
        return Ok(false);
    };
    let generators = input.iter().filter(|list| !list.is_empty()).map(|list| monic(list));
    let all = [generators.collect::<Result<Vec<_>>>()?, result.clone()].concat();
    let height =
        |which: &[usize]| height(&which.iter().map(|&at| &all[at][..]).collect::<Vec<_>>());
    let Some(bits) = trace.height_of_errors(&height) else { return Ok(false) };

    let needed = bits / PRIME_BITS + 1;
    note(&|| format!("a proof needs {needed} primes"));
    let replay = |field: Small| {
        let (Some(input), Some(result)) = (residues(&field, input), residues(&field, result))
        else {
            return Ok(None);
        };
        let image =
            Context::current().threads(1).run(|| computation.replay(&field.into(), &input))?;
        Ok(image.map(|image| image == result))
    };

    let mut agreed = 0;
    let mut tried = 0;
    while agreed < needed {
        context::report("proving the basis", agreed as usize, Some(needed as usize))?;
        let fields: Vec<Small> = primes.take((needed - agreed) as usize).collect();
        tried += fields.len() as u64;
        let verdicts: Vec<Option<bool>> = spread(fields, &Plain, replay)?;
        if verdicts.is_empty() || verdicts.contains(&Some(false)) || tried > PATIENCE * needed + 2 {
            return Ok(false);
        }
        agreed += verdicts.iter().flatten().count() as u64;
    }
    Ok(true)
}
