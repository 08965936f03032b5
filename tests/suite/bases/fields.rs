//! Every finite field on the fast paths, against the generic engine.

use jas_gb::*;

use super::*;
use crate::tuning::also_eagerly;

also_eagerly!(
    bases_agree_on_both_sides_of_each_word,
    bases_agree_over_extensions,
    shape_position_agrees
);

/// The primes next to a power of two.
fn primes_around(bits: u64) -> [Integer; 2] {
    [-1, 1].map(|step| {
        let candidates = (1..).map(|k: i64| (&Integer::ONE << bits) + Integer::from(step * k));
        candidates.into_iter().find(|n| IntegersMod::prime_field(n.clone()).is_ok()).unwrap()
    })
}

fn basis(
    ring: &PolyRing<DynRing>,
    input: &[Polynomial<DynRing>],
    algorithm: Algorithm,
) -> Basis<DynRing> {
    Basis::of_polynomials(ring, input, &Options::new().algorithm(algorithm)).unwrap()
}

/// Dense polynomials of these degrees. Half of the coefficients are just below 0, or near one half.
fn dense(
    ring: &PolyRing<DynRing>,
    degrees: &[u64],
    random: &mut Random,
) -> Vec<Polynomial<DynRing>> {
    let field = ring.coefficients();
    let whole = ring.with_coefficients(DynRing::from(ZZ)).unwrap();
    let linear = whole.sum(whole.variables()).unwrap() + 1;
    let mut coefficient = || match random.below(4) {
        0 => field.integer(-1 - random.below(3) as i64),
        1 => field
            .integer(field.characteristic() / Integer::from(2) + Integer::from(random.below(2))),
        _ => field.random(8, random),
    };
    let mut polynomial = |degree: u64| {
        ring.from_terms(
            linear.pow(degree).unwrap().terms().map(|(_, monomial)| (coefficient(), monomial)),
        )
        .unwrap()
    };
    degrees.iter().map(|&degree| polynomial(degree)).collect()
}

fn agrees(field: DynRing) {
    let mut random = Random::new(0);
    for (order, degrees) in [
        ("degrevlex", &[2, 2, 3][..]),
        ("lex", &[2, 2, 2]),
        ("lex", &[2, 2]),
        ("lex(x) * deglex(y,z)", &[2, 3, 2]),
    ] {
        let ring = ring(field.clone(), "x,y,z", order);
        let input = dense(&ring, degrees, &mut random);
        let fast = basis(&ring, &input, Algorithm::Automatic);

        assert!(fast.route().contains("F4"), "{} in {ring:?}", fast.route());
        let expected = basis(&ring, &input, Algorithm::Buchberger).polynomials();
        assert!(fast.polynomials() == expected, "{input:?} in {ring:?}");
    }
}

#[test]
fn bases_agree_on_both_sides_of_each_word() {
    for prime in [31, 32, 63, 64, 128, 192, 256, 512].into_iter().flat_map(primes_around) {
        agrees(IntegersMod::new(prime).unwrap().into());
    }
}

#[test]
fn bases_agree_over_extensions() {
    let tower = "GF(2)[a]/(a^2 + a + 1)[b]/(b^3 + b + 1)";
    for name in [
        "GF(2)",
        "GF(2^2)",
        "GF(2^8)",
        "GF(2^17)",
        "GF(2^33)",
        "GF(3^4)",
        "GF(2147483647^2)",
        tower,
    ] {
        agrees(name.parse().unwrap());
    }
    agrees("Gaussian(GF(2^61 - 1))".parse().unwrap());
}

/// The generic engine would take long here, so the walk is the witness.
#[test]
fn shape_position_agrees() {
    for name in ["GF(3)", "GF(2^31 - 1)", "GF(2^64 - 59)", "GF(2^8)", "GF(7^3)"] {
        let ring = ring(name.parse::<DynRing>().unwrap(), "x,y,z", "lex");
        let input = dense(&ring, &[3, 4, 4], &mut Random::new(1));
        assert!(
            basis(&ring, &input, Algorithm::Fglm).polynomials()
                == basis(&ring, &input, Algorithm::Walk).polynomials(),
            "{name}"
        );
    }
}

#[test]
fn a_trace_is_replayed_over_other_fields() -> Result<()> {
    let system = |name: &str| {
        let ring = ring(name.parse::<DynRing>().unwrap(), "x,y,z", "degrevlex");
        let monomials = parse(&ring, "x^2, x y, y^2, x z, y z, z^2, x, y, z, 1");
        let mut random = Random::new(3);
        let mut quadric = || {
            let terms = monomials
                .iter()
                .map(|m| m * ring.constant(&ring.coefficients().random(300, &mut random)).unwrap());
            terms.fold(ring.zero(), |sum, term| sum + term)
        };
        (ring.clone(), [quadric(), quadric(), quadric()])
    };

    let (wide, input) = system("GF(2^127 - 1)");
    let trace = Trace::learn_over(&wide, &input)?;
    for name in ["GF(2^255 - 19)", "GF(2^31 - 1)", "GF(65537^2)"] {
        let (ring, input) = system(name);
        let replayed = trace.replay_over(&ring, &input)?;
        assert_eq!(replayed.route(), "Replay(F4)");
        assert!(
            replayed.polynomials() == basis(&ring, &input, Algorithm::Buchberger).polynomials()
        );
    }

    let (ring, input) = system("QQ");
    assert_eq!(trace.replay_over(&ring, &input).unwrap_err().kind(), ErrorKind::Unable);
    Ok(())
}

#[test]
fn a_truncated_basis_is_the_start_of_the_whole() {
    for name in ["GF(2)", "GF(101)", "QQ", "ZZ", "QQ(t)"] {
        let ring = ring(name.parse::<DynRing>().unwrap(), "x,y,z,w", "degrevlex");
        let input = parse(&ring, "x^2 + y z + w^2, x y + z^2 + z w, y^3 + x w^2 + z^2 w");
        let whole = basis(&ring, &input, Algorithm::Automatic).polynomials();
        let degree = |f: &Polynomial<DynRing>| {
            f.terms().map(|(_, monomial)| monomial.degree()).max().unwrap() as i64
        };

        for most in 1..12 {
            let part =
                Basis::of_polynomials(&ring, &input, &Options::new().max_degree(most)).unwrap();
            let expected: Vec<_> = whole.iter().filter(|f| degree(f) <= most).cloned().collect();
            assert_eq!(part.polynomials(), expected);
            assert!(part.is_truncated() || expected == whole);
            assert!(!part.is_truncated() || most < 11);
        }
    }
}

#[test]
fn steps_tell_of_each_matrix() {
    let ring = ring(QQ, "x,y", "degrevlex");
    let basis =
        Basis::of_polynomials(&ring, &parse(&ring, "x^2 + y^2 - 1, x y - 2"), &Options::new())
            .unwrap();
    let steps: Vec<_> =
        basis.steps().iter().map(|step| (step.degree, step.pairs, step.rank, step.new)).collect();
    assert_eq!(steps[..2], [(Some(2), 2, 2, 2), (Some(3), 1, 2, 1)]);
}

#[test]
fn promises_are_not_proofs() {
    let ring = ring(QQ, "x,y", "degrevlex");
    let cancelling = |text| {
        Basis::of_polynomials(&ring, &parse(&ring, text), &Options::new().non_zero_divisors(["x"]))
    };
    assert!(!cancelling("x y").unwrap().is_proved());

    Context::new().certify(true).run(|| {
        assert_eq!(cancelling("x y").unwrap_err().kind(), ErrorKind::Input);
        assert!(cancelling("x y - 1").unwrap().is_proved());
    });
}
