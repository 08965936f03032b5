//! Dimension and primes over ZZ and ZZ/m.

use super::*;

#[test]
fn known_primes() -> Result<()> {
    let semiprime = "2x, (2^89 - 1)*(2^107 - 1)*y, y^2";
    for (name, generators, dimension, primes) in [
        ("ZZ[x]", "0", Some(2), &["0"][..]),
        ("ZZ[x]", "2, 3", None, &[]),
        ("ZZ[x]", "2x - 1", Some(1), &["2x - 1"]),
        ("ZZ[x]", "12x", Some(1), &["x", "2", "3"]),
        ("ZZ[x]", "4, 2x, x^2", Some(0), &["2, x"]),
        ("ZZ[x]", "65, x^2 + 1", Some(0), &["5, x + 2", "5, x - 2", "13, x + 5", "13, x - 5"]),
        ("ZZ[x]", "1000003 * 1000033, x", Some(0), &["1000003, x", "1000033, x"]),
        ("ZZ[x,y]", "6x, 6y", Some(2), &["2", "3", "x, y"]),
        ("ZZ[x,y]", "2x - 1, 2y - 1", Some(1), &["x - y, 2y - 1"]),
        ("ZZ[x,y]", "4x^2 - y^2", Some(2), &["2x - y", "2x + y"]),
        // The large number lies in embedded primes only, and need not be factored.
        ("ZZ[x,y]", semiprime, Some(1), &["x, y", "2, y"]),
        ("ZZ/12[x,y]", "2x, 3y", Some(1), &["2, y", "3, x"]),
        ("ZZ/8[x]", "0", Some(1), &["2"]),
    ] {
        let ring = ring(name, "lex")?;
        let ideal = Ideal::parse(&ring, generators)?;
        assert_eq!(ideal.dimension()?, dimension, "{generators}");

        let found = ideal.minimal_primes()?;
        assert_eq!(found.len(), primes.len(), "{generators}");
        for prime in primes {
            let prime = Ideal::parse(&ring, prime)?;
            assert!(
                found.iter().any(|other| other.equals(&prime).unwrap()),
                "{prime} of {generators}"
            );
            assert!(prime.is_prime()?);
        }
        assert_eq!(ideal.is_prime()?, primes.len() == 1 && ideal.is_radical()?, "{generators}");
    }

    let ring = ring("ZZ[x,y]", "degrevlex")?;
    assert_ideal(&Ideal::parse(&ring, "4x, 18y^2")?.radical()?, "2x, 6y");
    assert_ideal(&Ideal::parse(&ring, "6x, 6y")?.unmixed_radical()?, "6");
    assert_eq!(Ideal::parse(&ring, "6x")?.codimension()?, Some(1));
    Ok(())
}

#[test]
fn the_primes_meet_in_the_radical() -> Result<()> {
    let mut random = Random::new(40);
    for round in 0..40 {
        let ring = ring(["ZZ[x,y]", "ZZ[x,y]", "ZZ/36[x,y]"][round % 3], "degrevlex")?;
        let free = FreeModule::new(&ring, 1 + round % 4 / 3)?;
        let factor = Ideal::parse(&ring, ["1", "6", "2, x", "5, y - 1"][round / 2 % 4])?;
        let module = submodule(&free, 2, false, &mut random)?.product(&factor)?;
        let case = format!("{module:?}");

        let annihilator = module.annihilator()?;
        let radical = module.radical()?;
        assert!(radical.includes(&annihilator)?, "{case}");
        for f in radical.generators() {
            assert!(annihilator.radical_contains(&f)?, "{case}");
        }

        let primes = module.minimal_primes()?;
        let greatest = primes.first().map(|prime| prime.dimension()).transpose()?;
        assert_eq!(module.dimension()?, greatest.flatten(), "{case}");
        for (i, prime) in primes.iter().enumerate() {
            assert!(primes[..i].iter().all(|other| !prime.includes(other).unwrap()), "{case}");

            // In a domain, nothing outside the ideal divides zero.
            let f = polynomial(&ring, 2, 2, false, &mut random)?;
            assert!(prime.contains(&f)? || prime.is_non_zero_divisor(&f)?, "{f} and {case}");
        }
    }
    Ok(())
}

crate::tuning::also_eagerly!(known_primes, the_primes_meet_in_the_radical);
