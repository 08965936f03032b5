//! Input whose structure spares the general routes. The bounds on work are far below what those take.

use jas_apps::{Ideal, RingMap};
use jas_gb::*;

use super::*;
use crate::own_rings::Million;
use crate::tuning::{also_eagerly, within_work};

also_eagerly!(blocks_are_completed_apart, unreduced_bases_give_the_same_normal_forms);

fn names(stem: &str, count: usize) -> String {
    (0..count).map(|i| format!("{stem}{i}")).collect::<Vec<_>>().join(",")
}

#[test]
fn three_way_tables_have_their_known_basis() -> Result<()> {
    let margins = ring(DynRing::from(QQ), &names("t", 27), "degrevlex");
    let cells = ring(DynRing::from(QQ), &names("x", 27), "degrevlex");
    let image = |cell: usize| {
        let [i, j, k] = [cell / 9, cell / 3 % 3, cell % 3];
        margins.parse(&format!("t{} t{} t{}", 3 * i + j, 9 + 3 * i + k, 18 + 3 * j + k))
    };
    let map = RingMap::new(&cells, &margins, (0..27).map(image).collect::<Result<Vec<_>>>()?)?;

    let basis = within_work(20_000_000, || Ok(map.kernel()?.basis()?.polynomials()))?;
    assert_eq!(basis.len(), 110);
    assert!(basis.iter().all(|move_| map.apply(move_).unwrap().is_zero()));
    Ok(())
}

#[test]
fn a_lattice_basis_is_saturated() -> Result<()> {
    let ring = ring(DynRing::from(ZZ), "x,y,z,w", "degrevlex");
    let saturation =
        Ideal::parse(&ring, "x z - y^2, y w - z^2")?.saturation_by(&ring.parse("x y z w")?)?;
    assert_eq!(saturation.basis()?.to_string(), "(z^2 - y*w, y*z - x*w, y^2 - x*z)");
    Ok(())
}

/// A chain of exclusive ors, whose reduced basis doubles with each gate.
fn parity(bits: usize, has_all_field_equations: bool) -> Result<Ideal<DynRing>> {
    let gates: Vec<String> = (0..bits).rev().map(|i| format!("g{i}")).collect();
    let ring = ring(DynRing::from(ZZ), &format!("{},{}", gates.join(","), names("b", bits)), "lex");
    let mut rows = vec!["g0 - b0".to_owned()];
    for i in 0..bits {
        rows.push(format!("b{i}^2 - b{i}"));
        rows.extend((i > 0).then(|| format!("g{i} - g{0} - b{i} + 2 g{0} b{i}", i - 1)));
        rows.extend(has_all_field_equations.then(|| format!("g{i}^2 - g{i}")));
    }
    Ideal::parse(&ring, &rows.join(","))
}

#[test]
fn a_circuit_is_a_basis_as_it_stands() -> Result<()> {
    for has_all_field_equations in [false, true] {
        let circuit = parity(40, has_all_field_equations)?;
        let ring = circuit.ring();
        within_work(1_000_000, || {
            assert!(Divisors::of_polynomials(ring, &circuit.generators())?.is_basis()?);
            assert_eq!(circuit.normal_form(&ring.parse("g1")?)?, ring.parse("b0 + b1 - 2 b0 b1")?);
            assert!(circuit.contains(&ring.parse("g39 - g38 - b39 + 2 g38 b39")?)?);
            Ok(())
        })?;
    }
    Ok(())
}

#[test]
fn unreduced_bases_give_the_same_normal_forms() -> Result<()> {
    let mut random = Random::new(0);
    let mut kept = 0;
    for round in 0..120 {
        let field = ["GF(3)", "QQ", "ZZ"][round % 3];
        let ring = ring(field.parse::<DynRing>()?, "x,y,z", ["lex", "degrevlex"][round % 2]);
        let module = FreeModule::new(&ring, 1 + round % 5 / 4)?;
        let mut input = random_vectors(&module, 2, (2, 2), &mut random);
        let reduced = Basis::of_vectors(&module, &input, &Options::new())?;
        if round % 4 < 2 {
            input.extend(reduced.vectors());
        }

        let any = Basis::of_vectors(&module, &input, &Options::new().reduced(false))?;
        kept += usize::from(!any.is_reduced());
        for vector in random_vectors(&module, 3, (4, 4), &mut random) {
            assert!(
                any.vector_normal_form(&vector)? == reduced.vector_normal_form(&vector)?,
                "{input:?}"
            );
        }
    }
    assert!((20..110).contains(&kept), "{kept}");
    Ok(())
}

#[test]
fn a_declared_basis_is_trusted_but_not_proved() -> Result<()> {
    let ring = ring(DynRing::from(QQ), "x,y", "lex");
    let declared = |text| {
        Basis::of_polynomials(&ring, &parse(&ring, text), &Options::new().assume_basis(true))
    };

    assert_eq!(declared("2 x - y^3, y^2 - 1, x y - 1/2")?.to_string(), "(y^2 - 1, x - 1/2*y)");
    assert!(!declared("x^2 - y, x y - 1")?.is_proved());
    assert_eq!(declared("x^2 - y, x y - 1")?.len(), 2);

    let proved = Context::new().certify(true).run(|| declared("x^2 - y, x y - 1"))?;
    assert_eq!(proved.to_string(), "(y^3 - 1, x - y^2)");
    Ok(())
}

#[test]
fn blocks_are_completed_apart() -> Result<()> {
    for order in ["degrevlex", "lex", "weights(1,2,3) * deglex"] {
        let variables = if order.starts_with('w') { "x0,x1,x2".into() } else { names("x", 30) };
        let ring = ring("GF(7)".parse::<DynRing>()?, &variables, order);
        let half = ring.variable_count() / 2;
        let block = |i: usize| format!("x{i}^2 + {i} x{0} - 1, x{i} x{0}^2 - x{i} + 2", i + half);
        let system = (0..half).map(block).collect::<Vec<_>>().join(",");

        let last = ring.variable_count() - 1;
        for system in [system.clone(), format!("{system}, x{last}^2 - 1, x{last}^2 - 2")] {
            let input = parse(&ring, &system);
            let found = Basis::of_polynomials(&ring, &input, &Options::new())?;
            let engine = Options::new().algorithm(Algorithm::Buchberger);
            assert!(
                found.polynomials() == Basis::of_polynomials(&ring, &input, &engine)?.polynomials()
            );
            assert!(half == 1 || found.route().starts_with("Split"));
        }
    }
    Ok(())
}

#[test]
fn high_powers_are_reduced_by_squaring() -> Result<()> {
    let ring = ring("GF(32003)".parse::<DynRing>()?, "x,y", "degrevlex");
    let ideal = Ideal::parse(&ring, "x^2 - y - 1, y^2 - x - 2")?;
    let mut step_by_step = ring.parse("y")?;
    for _ in 0..1001 {
        step_by_step = ideal.normal_form(&(step_by_step * ring.parse("x")?))?;
    }
    assert_eq!(ideal.normal_form(&ring.parse("x^1001 y")?)?, step_by_step);

    // The Fibonacci numbers modulo 5 have the period 20.
    let line = super::ring("ZZ/5".parse::<DynRing>()?, "x", "lex");
    let golden = Ideal::parse(&line, "x^2 - x - 1")?;
    let power = within_work(100_000, || golden.normal_form(&line.parse("x^1000000000002")?))?;
    assert_eq!(power, line.parse("x + 1")?);
    Ok(())
}

#[test]
fn nearly_triangular_input_takes_no_detour() -> Result<()> {
    let ring = ring("GF(32003)".parse::<DynRing>()?, "p,q,a,b,c,m4,m3,m2,m1", "lex");
    let moment = |k: u32| format!("p (a + b)^{k} + q (a + b + c)^{k} + (1 - p - q) a^{k} - m{k}");
    let input = parse(&ring, &(1..5).map(moment).collect::<Vec<_>>().join(","));

    let found =
        within_work(1_000_000_000, || Basis::of_polynomials(&ring, &input, &Options::new()))?;
    assert!(found.is_proved(), "the engine has not won");
    Ok(())
}

#[test]
fn long_numbers_are_not_lifted() -> Result<()> {
    let ring = ring(DynRing::from(QQ), "x,y", "degrevlex");
    let solved = |system: &str| Ideal::parse(&ring, system)?.univariate_representation("t");
    let system = "x - 3^1000 y - 1, y^2 - 5^500 y - 7^400";

    let found = solved(system)?;
    let line = found.polynomial().ring();
    let expected = parse(
        line,
        "t^2 - 5^500 t - 7^400, (3^1000*5^500 + 2) t + 2*3^1000*7^400 - 5^500, 5^500 t + 2*7^400",
    );
    assert_eq!(*found.polynomial(), expected[0]);
    assert_eq!(found.numerators(), &expected[1..]);
    assert!(crate::tuning::primes_of(|| solved(system)).len() < 10);

    // Where y is double, or tells no solutions apart, lifting takes over.
    assert_eq!(solved("x - 3^1000 y, y^2")?.factors()[0].1, 2);
    assert_ne!(solved("x^2 - 3^1001, y - 1")?.form()[0], Integer::ZERO);
    Ok(())
}

/// Three equations in four variables, whose zeros are not isolated.
fn curve_singularity<R: RingFactory>(field: R, options: &Options) -> Result<Basis<R>> {
    let ring = ring(field, "w,x,y,z", "negdegrevlex");
    let input = parse(
        &ring,
        "w^4 (x + y + z)^2 (x + 2 z) + w^3 y z^3 + x^7, w^4 (x - y + z)^3 + w^3 x^3 z + y^7, \
         w^4 (x + 3 y)^2 (y + z) + w^3 x y^3 + z^7",
    );
    Basis::of_polynomials(&ring, &input, options)
}

#[test]
fn without_a_corner_f4_comes_before_mora() -> Result<()> {
    let by_f4 = curve_singularity(PrimeField::new(1_000_003)?, &Options::new())?;
    assert!(!by_f4.steps().is_empty(), "Mora's algorithm has won");

    // The same field as a ring of the user's own.
    let by_mora =
        curve_singularity(Million::default(), &Options::new().algorithm(Algorithm::Lazy))?;
    let expected = by_mora.leading_terms().into_iter().map(|term| term.to_string());
    assert!(by_f4.leading_terms().iter().map(ToString::to_string).eq(expected));
    Ok(())
}

#[test]
fn a_local_unit_is_taken_first() -> Result<()> {
    let ring = ring(Million::default(), &names("x", 12), "negdegrevlex");
    let product = |start: usize, length| {
        Vec::from_iter((start..start + length).map(|i| format!("x{}", i % 12))).join(" ")
    };
    let sum = |length| Vec::from_iter((0..12).map(|start| product(start, length))).join(" + ");
    let cyclic = Vec::from_iter((1..12).map(sum)).join(",") + ", 1 - " + &product(0, 12);

    let input = parse(&ring, &cyclic);
    let basis = within_work(10_000, || Basis::of_polynomials(&ring, &input, &Options::new()))?;
    assert_eq!(basis.to_string(), "(1)");
    Ok(())
}
