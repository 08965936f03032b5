//! Solvable algebras whose variables do not commute with the coefficients.

use jas_apps::io::{self, Syntax};
use jas_apps::prelude::*;

fn algebra(field: &str, variables: &[&str], relations: &str) -> Result<PolyRing<DynRing>> {
    PolyRing::new(parse_ring(field)?, variables.iter().copied())?.parse_relations(relations)
}

#[test]
fn operators_pass_coefficients() -> Result<()> {
    for (field, relation, product, expected) in [
        ("QQ(x)", "D*x = x*D + 1", "D^2/x", "1/x*D^2 - 2/x^2*D + 2/x^3"),
        ("QQ(x)", "D*x = x*D + 1", "(x*D)^2", "x^2*D^2 + x*D"),
        ("QQ(n)", "D*n = n*D + D", "D^3/n", "1/(n + 3)*D^3"),
        ("QQ(n)", "D*n = (n + 1)*D + 1", "D*n^2", "(n + 1)^2*D + 2n + 1"),
        ("QQ(q,x)", "D*x = q*x*D + 1", "D*x^3", "q^3*x^3*D + (q^2 + q + 1)*x^2"),
        ("QQ(x)[r]/(r^2 - x)", "D*x = x*D + 1, D*r = r*D + 1/(2r)", "D*r^3", "r^3*D + 3/2*r"),
        ("QQ[i]/(i^2 + 1)", "D*i = -i*D", "(i*D)^2", "D^2"),
        ("GF(3)(x)", "D*x = x*D + 1", "D^3/(x + 1)", "1/(x + 1)*D^3"),
    ] {
        let ring = algebra(field, &["D"], relation)?;
        assert_eq!(ring.parse(product)?, ring.parse(expected)?, "{relation}");

        let mut random = Random::new(1);
        for _ in 0..4 {
            let [a, b, c] =
                [(); 3].map(|()| ring.random_polynomial(2, 2, 1, 0.7, &mut random).unwrap());
            assert_eq!(&a * &b * &c, &a * (&b * &c), "{relation}");
            assert!(b.is_zero() || &a * &b / &b == a);
            assert_eq!(ring.parse(&a.to_string())?, a);
        }
    }
    Ok(())
}

#[test]
fn contradictory_relations_are_refused() {
    for (field, relations, kind) in [
        ("QQ(x)", "D*x = x*D + E", ErrorKind::Input),
        ("QQ(x)", "D*x = 1", ErrorKind::Input),
        ("QQ(x)", "D*x = x*D + 1, E*x = x*E + x", ErrorKind::Input),
        ("QQ(x,y)", "D*x = (x + 1)*D, D*y = y*D + 1", ErrorKind::Input),
        ("QQ(x)[r]/(r^2 - x)", "D*x = x*D + 1", ErrorKind::Input),
        ("QQ(x)", "D*x = 2*D", ErrorKind::Unable),
        ("QQ(x)", "D*x = x^2*D", ErrorKind::Unable),
        ("QQ(x)", "D*x = x*D + 1, E*D = D*E + x", ErrorKind::Unable),
        ("QQ[x]", "D*x = x*D + 1", ErrorKind::Unable),
    ] {
        assert_eq!(algebra(field, &["D", "E"], relations).unwrap_err().kind(), kind, "{relations}");
    }

    // The vector fields d/dx and x d/dx do not commute.
    assert!(algebra("QQ(x)", &["D", "E"], "D*x = x*D + 1, E*x = x*E + x, E*D = D*E - D").is_ok());
}

#[test]
fn left_ideals_give_divisors_and_multiples() -> Result<()> {
    for relation in ["D*x = x*D + 1", "D*x = (x + 1)*D", "D*x = 2x*D + 1"] {
        let ring = algebra("QQ(x)", &["D"], relation)?;
        let [a, b, g] = ring.parse_each(["x*D + 3", "D^2 - x", "(x + 1)*D - 2x"])?;
        let ideal = Ideal::new(&ring, [&a * &g, &b * &g])?;
        assert_eq!(ideal.basis()?.polynomials(), [g.monic()?]);

        let basis =
            Basis::of_polynomials(&ring, &ideal.generators(), &Options::new().cofactors(true))?;
        let terms = basis.cofactors().unwrap()[0].iter().zip(ideal.generators());
        assert_eq!(ring.sum(terms.map(|(c, f)| c * f))?, g.monic()?);

        let multiple = Ideal::new(&ring, [&a])?.intersection(&Ideal::new(&ring, [&b])?)?;
        let multiple = &multiple.basis()?.polynomials()[0];
        assert_eq!(multiple.degree(), Some(3));
        assert!(multiple.try_div(&a).is_ok() && multiple.try_div(&b).is_ok());

        let side = |side| {
            Basis::of_polynomials(&ring, std::slice::from_ref(&g), &Options::new().side(side))
        };
        assert_eq!(side(Side::TwoSided)?.to_string(), "(1)");
        assert_eq!(side(Side::Right).unwrap_err().kind(), ErrorKind::Unable);
    }
    Ok(())
}

#[test]
fn legendre_polynomials_have_rank_two() -> Result<()> {
    let ring = algebra("QQ(n,x)", &["S", "D"], "S*n = (n + 1)*S, D*x = x*D + 1")?;
    let recurrence = "(n + 2)*S^2 - (2n + 3)*x*S + n + 1";
    let ideal = Ideal::parse(&ring, &format!("{recurrence}, (1 - x^2)*D + (n + 1)*S - (n + 1)*x"))?;
    assert_eq!((ideal.dimension()?, ideal.degree()?), (Some(0), 2.into()));

    let equation = ideal.eliminate(["S"])?;
    assert!(equation.ring().is_ore_algebra());
    assert_eq!(equation, Ideal::parse(equation.ring(), "(1 - x^2)*D^2 - 2x*D + n*(n + 1)")?);
    Ok(())
}

#[test]
fn the_relations_are_written_and_read() -> Result<()> {
    let document = io::reader().read_one("ring: QQ(n)[S]\nrelations: S*n = n*S + S\nS*n^2")?;
    let ring = document.ring();
    assert_eq!(io::reader().read_one(&document.to_string())?.ring(), ring);
    assert_eq!(Submodule::from_saved(Ideal::zero(ring).to_saved()?)?.ring(), ring);
    assert_eq!(document.export(Syntax::Singular).unwrap_err().kind(), ErrorKind::Unable);
    Ok(())
}
