//! Every route that draws primes meets an unlucky one at every draw.

use jas_apps::prelude::*;
use jas_apps::{Algorithm, Options};

use crate::tuning::{primes_of, with_primes};

/// Two primes of the size that is drawn.
const P: u64 = 1_073_741_789;
const Q: u64 = 1_073_741_783;

/// Systems in x, y and z that go wrong modulo `n`, each in its own way.
const SYSTEMS: [&str; 6] = [
    // Two planes become parallel.
    "x + y, x + (n + 1) y - 1, z^3 - x z - 2",
    // A reduction gives zero, so that a trace misses it.
    "x^2 - y z - 1, y^2 - z, z^2 - x - 2, x^2 - y z - 1 + n (z^2 - x - 2) y + n (x - 2)(z^2 - x - 2)",
    // A denominator, a leading coefficient, and a further one vanish.
    "x^2 - y/n, y^2 - z - 1, z^2 - x y",
    "n x^2 - y, y^2 - x z - 1, z^2 - x",
    "x^2 + n y - 3, x y + y^2 - z, z^2 - n x - y",
    // Two solutions meet.
    "(x - 1)(x - 1 - n), y^2 - x, z^2 - y z - 2 x",
];

/// Plants a bad prime at each draw in turn, and at each two draws that follow each other.
fn assert_unmoved(what: &str, expected: &str, work: &dyn Fn() -> Result<String>) {
    let total = primes_of(work).len();
    assert!(total > 0, "{what} draws no prime");

    let mut draws = 0;
    while draws < total {
        let chance = vec![None; draws];
        let answer = with_primes(&[&chance[..], &[Some(P)]].concat(), work).unwrap();
        assert_eq!(answer.as_deref(), Ok(expected), "{what}, at draw {draws}");

        // The first prime and the one that confirms it may not both be bad: that is the risk
        // which docs/proofs.md bounds.
        let twice = with_primes(&[&chance[..], &[Some(P), Some(Q)]].concat(), work);
        let twice = twice.filter(|_| draws > 0);
        assert!(twice.is_none_or(|answer| answer.as_deref() == Ok(expected)), "{what}, {draws}");
        // All draws in the middle of a long lift are alike.
        draws += if draws < 6 || draws + 4 >= total { 1 } else { total - 4 - draws };
    }
}

fn system(text: &str, order: &str) -> Result<Vec<Polynomial<DynRing>>> {
    let ring = PolyRing::new(DynRing::from(QQ), ["x", "y", "z"])?.with_order(order.parse()?)?;
    ring.parse_list(&text.replace('n', &format!("({})", P * Q)))
}

#[test]
fn unlucky_primes_change_nothing() -> Result<()> {
    for text in SYSTEMS {
        for (order, algorithm, certify) in [
            ("degrevlex", Algorithm::F4, false),
            ("degrevlex", Algorithm::F4, true),
            ("lex", Algorithm::Fglm, false),
            ("lex", Algorithm::Hilbert, false),
        ] {
            let input = system(text, order)?;
            let by = |algorithm| {
                let options = Options::new().algorithm(algorithm);
                Ok(Basis::of_polynomials(input[0].ring(), &input, &options)?.to_string())
            };
            let work = || Context::current().certify(certify).run(|| by(algorithm));
            assert_unmoved(&format!("{algorithm:?} on {text}"), &by(Algorithm::Buchberger)?, &work);
        }
    }
    Ok(())
}

#[test]
fn unlucky_primes_lose_no_solution() -> Result<()> {
    for text in SYSTEMS {
        let input = system(text, "degrevlex")?;
        let solve = || Ok(Ideal::new(input[0].ring(), &input)?.solve()?.to_string());
        assert_unmoved(text, &solve()?, &solve);
    }
    Ok(())
}

#[test]
fn unlucky_primes_add_no_syzygy() -> Result<()> {
    // Modulo n these are x y, x z and y^2 + z^2 with a linear syzygy.
    let input = system("x y + n z^2, x z + n y^2, y^2 + z^2 + n x^2", "degrevlex")?;
    let ideal = Ideal::new(input[0].ring(), &input)?;
    let expected = ideal.resolution(None)?.betti_table()?.to_string();
    ideal.basis()?;
    assert_unmoved("Betti numbers", &expected, &|| Ok(ideal.betti_table(None)?.to_string()));
    Ok(())
}

#[test]
fn exponents_and_orders_change_the_primes() -> Result<()> {
    // All have the same coefficients.
    let mut drawn = Vec::new();
    for (text, order) in [
        ("x - 2, x^3 y + x y", "degrevlex"),
        ("x - 2, x^4 y + x y", "degrevlex"),
        ("x - 2, x^4 y + x y", "deglex"),
    ] {
        let input = system(text, order)?;
        drawn
            .push(primes_of(|| Basis::of_polynomials(input[0].ring(), &input, &Options::new()))[0]);
    }
    assert!(drawn[0] != drawn[1] && drawn[1] != drawn[2], "{drawn:?}");
    Ok(())
}

#[test]
fn resolutions_do_not_depend_on_the_primes() -> Result<()> {
    // Modulo n two generators agree, a syzygy appears, and a coefficient of a syzygy vanishes.
    let systems = [
        "x^2 + y z, x^2 + (n + 1) y z, z^3",
        "x y + x z, y^2 + (n + 1) y z, x^2 + 3/7 z^2",
        "x y + 2 z^2, x z + y^2, x^2 + (n + 1) y z + 2 z^2 + x y, z^3",
    ];
    for text in systems {
        let generators = system(text, "degrevlex")?;
        let maps = || {
            let resolution = Ideal::new(generators[0].ring(), &generators)?.resolution(None)?;
            Ok(format!("{:?}", resolution.maps()))
        };
        assert_unmoved(text, &Context::new().certify(true).run(maps)?, &maps);
    }
    Ok(())
}
