//! Inputs that once gave a wrong answer, or took far too long.

use super::*;
use crate::tuning::within_work;
use jas_gb::internal::prelude::*;

#[test]
fn syzygies_keep_position_over_term() -> Result<()> {
    let ring = ring("QQ[x,y,z]", "deglex")?;
    let free = FreeModule::new(&ring, 1)?.with_order(ModuleOrder::PositionOverTerm)?;
    let module = Submodule::new(&free, [free.parse("[6x z - z]")?, free.parse("[-y z]")?])?;
    assert_eq!(module.syzygies()?.basis()?.vectors()[0].to_string(), "[y, 6*x - 1]");
    Ok(())
}

#[test]
fn local_membership_does_not_wait_for_a_normal_form() -> Result<()> {
    within_work(1_700_000, || {
        let ring = ring("GF(32003)[x,y,z,w]", "lex(x,y) * negdegrevlex(z,w)")?;
        let text = "w + 6x y z + 3x y + 3z, 2^63 x y + 6x y^3 + z^2 + x, w x y^2 - 5y^2 z + z - 5y";
        let ideal = Ideal::parse(&ring, text)?;
        let lazard = Options::new().algorithm(Algorithm::Lazard);
        let members = Basis::of_polynomials(&ring, &ideal.generators(), &lazard)?.polynomials();
        assert!(ideal.includes(&Ideal::new(&ring, &members)?.into())?);
        assert!(!ideal.contains(&(&members[0] + ring.parse("w^30")?))?);
        Ok(())
    })
}

#[test]
fn parameters_do_not_swell_on_the_way_to_the_unit_ideal() -> Result<()> {
    within_work(25_000_000, || {
        let ring = ring("GF(7)(a,b)[x,y,z]", "wdeglex(x:4,y:2,z:3)")?;
        let points = Ideal::parse(&ring, "x^3 - z - 5y^2, y^3 + b x + a x y, z^2 + b y")?;
        assert!(points.singular_locus()?.is_whole()?);
        Ok(())
    })
}

#[test]
fn unused_variables_do_not_burden_a_decomposition() -> Result<()> {
    let ring = PolyRing::new(DynRing::from(QQ), (0..3000).map(|i| format!("x{i}")))?;
    let ideal = Ideal::parse(&ring, "x7^2 - x80*x2999, x80^2 - x7*x2999")?;
    let primes: Vec<_> = ideal.minimal_primes()?.iter().map(Ideal::to_string).collect();
    let cone = "(x7 + x80 + x2999, x80^2 + x80*x2999 + x2999^2)";
    assert_eq!(primes, ["(x80 - x2999, x7 - x2999)", "(x80, x7)", cone]);
    Ok(())
}

#[test]
fn a_long_principal_ideal_is_factored() -> Result<()> {
    let ring = ring("QQ[x,y,z]", "degrevlex")?;
    let [f, g] = ring.parse_each(["(x + y + z + 1)^20 + x", "x y - z"])?;
    let radical = Ideal::new(&ring, [&f * &g * &g])?.radical()?;
    assert_eq!(radical.basis()?.polynomials(), [f * g]);
    Ok(())
}

#[test]
fn staircases_that_cross() -> Result<()> {
    let ring = ring("GF(2)[x,y]", "degrevlex")?;
    let stairs = |corner: &dyn Fn(u64) -> [u64; 2]| {
        let monomial = |i| ring.from_terms([(ring.coefficients().one(), corner(i))]);
        Ideal::new(&ring, (0..=300).map(monomial).collect::<Result<Vec<_>>>()?)
    };
    let (a, b) = (stairs(&|i| [i, 600 - 2 * i])?, stairs(&|i| [600 - 2 * i, i])?);
    let (meet, join) = (a.intersection(&b)?, a.sum(&b)?);
    assert_eq!(meet.degree()? + join.degree()?, a.degree()? + b.degree()?);
    assert!(a.includes(&meet)? && b.includes(&meet)? && a.saturation(&b)?.is_whole()?);
    Ok(())
}

#[test]
fn long_powers_obey_the_context() -> Result<()> {
    let cancelled = Context::new();
    cancelled.cancel();
    for (ring, power) in [("ZZ", "3^99999999"), ("QQ[s]/(s^2 - 2)", "(s + 1)^99999999")] {
        let ring = parse_ring(ring)?;
        assert_refused(cancelled.run(|| ring.parse(power)), ErrorKind::Cancelled, "cancelled");
    }
    let pairs = parse_ring("Product(ZZ/12, QQ)")?;
    assert_refused(pairs.parse("<5, 7/2>^9223372036854775807"), ErrorKind::Limit, "memory");
    assert_eq!(ZZ.parse("3^700001")?, Integer::from(3).power(700_001));
    Ok(())
}

#[test]
fn sums_products_and_integer_operands() -> Result<()> {
    let ring = ring("ZZ[x,y]", "degrevlex")?;
    let [x, y] = ring.parse_each(["x", "y"])?;
    assert_eq!(ring.sum([2 * &x + 1, 3 - &y, y * 2 - 4])?.to_string(), "2*x + y");
    assert_eq!(ring.product((1..4).map(|k| &x - k))?.to_string(), "x^3 - 6*x^2 + 11*x - 6");
    assert_refused(weyl()?.sum([&x]), ErrorKind::Mismatch, "cannot mix");
    Ok(())
}

#[test]
fn a_local_basis_does_not_wait_for_mora() -> Result<()> {
    within_work(15_000_000, || {
        let ring = ring("GF(7)[x,y,z]", "negdegrevlex")?;
        let free = FreeModule::new(&ring, 3)?.with_order(ModuleOrder::PositionOverTerm)?;
        let rows = "[0, -x z, 6y + 6x z], [12x z + y z, -y^2, y^2], \
        [3z + 6x y, 3x + 6z^2, 1 + 3z], [-x^2 + x z, 12y, -y z]";
        let vectors = Matrix::parse(&ring, rows)?
            .rows()
            .map(|row| free.vector(row))
            .collect::<Result<Vec<_>>>()?;
        let leads = |options: Options| -> Result<Vec<_>> {
            let basis = Basis::of_vectors(&free, &vectors, &options)?;
            Ok(basis.vectors().iter().map(Vector::leading_term).collect())
        };
        let expected = leads(Options::new().algorithm(Algorithm::Lazard))?;
        assert_eq!(leads(Options::new())?, expected);
        assert_eq!(leads(Options::new().cofactors(true))?, expected);
        Ok(())
    })
}

#[test]
fn a_local_normal_form_keeps_to_its_first_reducers() -> Result<()> {
    within_work(50_000, || {
        let ring = ring("GF(32003)[x,y,z,u,v,w]", "negdegrevlex")?;
        let text = "z^2 u^2 - (z - 1)^2 (v^2 + w^2),
            (2z - 1) (z (y - 1) ((u - w)^2 + v^2) - 2y (y - 1) (v^2 + w^2)),
            (2z - 1) (x - 1) (2x u^2 + (z - 1) ((u - w)^2 + v^2))";
        let mora = Options::new().algorithm(Algorithm::Lazy);
        let basis = Basis::of_polynomials(&ring, &ring.parse_list(text)?, &mora)?;
        assert_eq!(basis.len(), 3);
        Ok(())
    })
}

#[test]
fn finished_degrees_do_not_pass_on_their_long_integers() -> Result<()> {
    const COUNT: usize = 12;
    let ring = PolyRing::new(ZZ, (0..COUNT).map(|i| format!("x{i}")))?;
    let x = ring.variables();
    let window = |start, length| ring.product((start..start + length).map(|i| &x[i % COUNT]));
    let mut input = Vec::new();
    for length in 1..COUNT {
        input.push(window(0, length)? + window(1, length)? + window(2, length)?);
    }

    let basis = within_work(10_000_000, || Basis::of_polynomials(&ring, &input, &Options::new()))?;
    assert_eq!(basis.len(), 185);
    Ok(())
}

#[test]
fn local_cofactors_over_the_integers_stay_small() -> Result<()> {
    within_work(280_000, || {
        let ring = ring("ZZ[x,y,z]", "negwdegrevlex(x:3,y:1,z:1)")?;
        let input = ring.parse_list("y z^2 - x z^2 + 3x y z, x + 12x y z - z, x^2 y - 5y")?;
        let basis = Basis::of_polynomials(&ring, &input, &Options::new().cofactors(true))?;
        for (element, row) in basis.polynomials().iter().zip(basis.cofactors().unwrap()) {
            assert_eq!(ring.sum(row.iter().zip(&input).map(|(c, f)| c * f))?, *element);
        }
        assert!(
            basis.divisors()?.is_basis()?
                && Ideal::new(&ring, basis.polynomials())?.contains(&input[0])?
        );
        Ok(())
    })
}

#[test]
fn local_bases_show_the_monomials_of_the_ideal() -> Result<()> {
    for (name, order, generators, basis) in [
        ("QQ[x,y]", "negdegrevlex", "x*(x + 1), x^2 - y^2 + (x - 2)*y", "(y, x)"),
        ("QQ[x,y]", "neglex", "x + y^2, y + x^2", "(x, y)"),
        ("GF(7)[x,y,z]", "negdegrevlex", "x + y*z, y + x*z", "(y, x)"),
        ("ZZ[x,y,z]", "negdegrevlex", "2x + 2y*z, 2y + 4x*z", "(2*y, 2*x)"),
        ("QQ[x,y,z]", "lex(x) * neglex(y,z)", "x + x*z + y, y + y*z", "(y, x)"),
        ("QQ[x,y,z]", "negdegrevlex", "x + z^5, y + (x + z^5)*z + y^2", "(y, x + z^5)"),
        ("QQ[x,y]", "negdegrevlex", "x + y^2 + x^2", "(x + x^2 + y^2)"),
    ] {
        let ring = ring(name, order)?;
        for algorithm in [Algorithm::Automatic, Algorithm::Buchberger, Algorithm::Lazard] {
            let options = Options::new().algorithm(algorithm);
            let found = Basis::of_polynomials(&ring, &ring.parse_list(generators)?, &options)?;
            assert_eq!(found.to_string(), basis, "{generators} by {algorithm:?}");
        }
    }
    Ok(())
}
