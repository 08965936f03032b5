use jas_core::internal::Arrange;
use jas_core::{Integer, Random, Result};

use super::{MonomialIdeal, Numerator, support};

fn random_ideal(random: &mut Random) -> Result<MonomialIdeal> {
    let (variables, count) = (random.below(5) as usize, random.below(9));
    let mut exponent = || random.below(4) * random.below(2);
    let monomials: Vec<_> =
        (0..count).map(|_| (0..variables).map(|_| exponent()).collect()).collect();
    MonomialIdeal::new(variables, monomials)
}

/// All monomials with exponents below `side`, ascending lexicographically.
fn cube(variables: usize, side: u64) -> impl Iterator<Item = Vec<u64>> {
    let digits =
        move |n: u64| (0..variables as u32).rev().map(|k| n / side.pow(k) % side).collect();
    (0..side.pow(variables as u32)).map(digits)
}

#[test]
fn invariants_agree_with_counting() -> Result<()> {
    let mut random = Random::new(1);
    for _ in 0..400 {
        let ideal = random_ideal(&mut random)?;
        let n = ideal.variables;
        let outside: Vec<_> = cube(n, 8).filter(|m| !ideal.contains(m)).collect();
        let weights: Vec<u64> = (0..n).map(|_| 1 + random.below(2)).collect();
        let numerator = ideal.hilbert_numerator(&weights)?;
        for degree in 0..8u64 {
            let weight = |m: &[u64]| m.iter().zip(&weights).map(|(e, w)| e * w).sum::<u64>();
            let count = outside.iter().filter(|m| weight(m) == degree).count();
            assert_eq!(numerator.series_coefficient(&weights, &degree.into())?, count.into());
        }
        assert_eq!(ideal.standard_monomials()?, ideal.has_finite_colength().then_some(outside));

        let rows = [weights.iter().map(|&w| -(w as i64)).collect(), vec![1; n]];
        let terms = ideal.multigraded_numerator(&rows)?;
        assert_eq!(Numerator::new(terms.into_iter().map(|(d, c)| (-&d[0], c))), numerator);

        let free: Vec<Vec<usize>> = cube(n, 2)
            .filter(|m| !ideal.contains(&m.iter().map(|e| e * 9).collect::<Vec<_>>()))
            .map(|m| support(&m).collect())
            .collect();
        let inside = |a: &Vec<usize>, b: &Vec<usize>| a != b && a.iter().all(|v| b.contains(v));
        let mut maximal: Vec<_> =
            free.iter().filter(|a| !free.iter().any(|b| inside(a, b))).cloned().collect();
        maximal.arrange_by(|a, b| (b.len(), b).cmp(&(a.len(), a)));
        assert_eq!(ideal.independent_sets()?, maximal);
        assert_eq!(ideal.dimension()?, maximal.first().map(Vec::len));
        let order = ideal.hilbert_numerator(&vec![1; n])?.order_at_one();
        assert_eq!(order.map(|(codimension, _)| n - codimension), ideal.dimension()?);
    }
    Ok(())
}

#[test]
fn large_exponents_and_many_variables() -> Result<()> {
    let huge = MonomialIdeal::new(2, [vec![u64::MAX, 0], vec![0, u64::MAX], vec![1, 1]])?;
    assert_eq!(huge.colength()?, Some(Integer::from(u64::MAX) * Integer::from(2) - Integer::ONE));
    let edge = |i: usize| (0..200).map(|v| u64::from(v == i || v == i + 1)).collect();
    let path = MonomialIdeal::new(200, (0..199).map(edge))?;
    assert_eq!(path.dimension()?, Some(100));
    assert_eq!(path.hilbert_numerator(&[1; 200])?.order_at_one(), Some((100, 101.into())));
    Ok(())
}
