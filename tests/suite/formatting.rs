//! Widths and precisions in `format!`.

use jas_apps::prelude::*;

#[test]
fn rationals_round_as_floats_do() -> Result<()> {
    assert_eq!(format!("{:.3}", Rational::new(22222, 7)?), "3174.571");
    assert_eq!(
        format!("{:+8}|{:<5}|", Rational::new(1, 2)?, Rational::new(-1, 2)?),
        "    +1/2|-1/2 |"
    );
    for numerator in -700..700 {
        let fraction = Rational::new(numerator, 64)?;
        let float = f64::from(numerator) / 64.0;
        for places in 0..8 {
            assert_eq!(format!("{fraction:08.places$}"), format!("{float:08.places$}"));
        }
    }
    Ok(())
}

#[test]
fn a_precision_cuts_no_formula() -> Result<()> {
    let ring = PolyRing::new(parse_ring("QQ")?, ["x", "α"])?;
    let f = ring.parse("22222/7 x^2 - α")?;
    let ideal = Ideal::new(&ring, [&f])?;
    let objects: [&dyn std::fmt::Display; 9] = [
        &Integer::from(123_456),
        &PrimeField::new(32003)?.integer(12345),
        &f.leading_coefficient(),
        &f,
        &f.factor()?,
        &ideal,
        ideal.module(),
        &ideal.module().vector([&f])?,
        &ideal.hilbert_series()?,
    ];
    for object in objects {
        let text = object.to_string();
        assert_eq!(format!("{object:.2}"), text);
        assert_eq!(format!("{object:*^41.2}"), format!("{text:*^41}"));
    }
    Ok(())
}

#[test]
fn coordinates_show_only_digits_that_are_known() -> Result<()> {
    let ring = PolyRing::new(parse_ring("QQ")?, ["x", "y"])?;
    let system = Ideal::parse(&ring, "x^3 = 2000000, 3y = 1")?;
    let solutions = system.solve_with(&SolveOptions::new().complex(true))?;
    let [x, y] = solutions.points()[0].coordinates() else { unreachable!() };
    assert_eq!(format!("{x:.2} {y:>8.4}"), "125.99   0.3333");
    assert_eq!(format!("{x:.200}"), x.decimal());
    assert_eq!(format!("{:.2}", x.real_part().unwrap()), "[125.99, 126.00]");
    assert_eq!(format!("{:.1}", solutions.points()[1].coordinates()[0]), "-63.0 - 109.1*i");
    assert!(format!("{solutions:.1}").ends_with("-63.0 + 109.1*i  0.3"));
    Ok(())
}
