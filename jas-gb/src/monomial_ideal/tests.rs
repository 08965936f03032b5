use jas_core::internal::Arrange;
use jas_core::{Integer, Random, Result};

use super::{MonomialIdeal, Numerator, support};

/// The exponents of generators are below half of this, so a cube of this side shows all.
const SIDE: u64 = 8;

fn random_ideals() -> impl Iterator<Item = MonomialIdeal> {
    let mut random = Random::new(1);
    (0..400).map(move |_| {
        let variables = random.below(5) as usize;
        let count = random.below(9);
        let mut exponent = || random.below(SIDE / 2) * random.below(2);
        let monomials = (0..count).map(|_| (0..variables).map(|_| exponent()).collect());
        MonomialIdeal::new(variables, monomials).unwrap()
    })
}

/// All monomials with exponents below `side`, ascending lexicographically.
fn cube(variables: usize, side: u64) -> impl Iterator<Item = Vec<u64>> {
    let digits =
        move |n: u64| (0..variables as u32).rev().map(|k| n / side.pow(k) % side).collect();
    (0..side.pow(variables as u32)).map(digits)
}

#[test]
fn series_and_staircases_agree_with_counting() -> Result<()> {
    let mut random = Random::new(2);
    for ideal in random_ideals() {
        let outside: Vec<_> = cube(ideal.variables, SIDE).filter(|m| !ideal.contains(m)).collect();
        let weights: Vec<u64> = (0..ideal.variables).map(|_| 1 + random.below(2)).collect();
        let weight = |m: &[u64]| m.iter().zip(&weights).map(|(e, w)| e * w).sum::<u64>();
        let numerator = ideal.hilbert_numerator(&weights)?;

        for degree in 0..SIDE {
            let layer: Vec<_> = outside.iter().filter(|m| weight(m) == degree).cloned().collect();
            assert_eq!(numerator.series_coefficient(&weights, &degree.into())?, layer.len().into());
            assert_eq!(ideal.standard_monomials_of_degree(&weights, degree)?, layer);
        }
        assert_eq!(ideal.standard_monomials()?, ideal.has_finite_colength().then_some(outside));

        let rows = [weights.iter().map(|&w| -(w as i64)).collect(), vec![1; ideal.variables]];
        let terms = ideal.multigraded_numerator(&rows)?;
        assert_eq!(Numerator::new(terms.into_iter().map(|(d, c)| (-&d[0], c))), numerator);
    }
    Ok(())
}

#[test]
fn independent_sets_agree_with_trying_all_sets() -> Result<()> {
    for ideal in random_ideals() {
        let variables = ideal.variables;
        let is_independent =
            |m: &Vec<u64>| !ideal.contains(&m.iter().map(|e| e * SIDE).collect::<Vec<_>>());
        let all: Vec<Vec<usize>> =
            cube(variables, 2).filter(is_independent).map(|m| support(&m).collect()).collect();

        let is_inside = |a: &Vec<usize>, b: &Vec<usize>| a != b && a.iter().all(|v| b.contains(v));
        let mut maximal: Vec<_> =
            all.iter().filter(|a| !all.iter().any(|b| is_inside(a, b))).cloned().collect();
        maximal.arrange_by(|a, b| (b.len(), b).cmp(&(a.len(), a)));
        assert_eq!(ideal.independent_sets()?, maximal);
        assert_eq!(ideal.dimension()?, maximal.first().map(Vec::len));

        let order = ideal.hilbert_numerator(&vec![1; variables])?.order_at_one();
        assert_eq!(order.map(|(codimension, _)| variables - codimension), ideal.dimension()?);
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
