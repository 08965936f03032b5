use jas_gb::internal::prelude::*;
use jas_gb::internal::syzygies;
use jas_gb::*;

use super::*;

fn combination<R: RingFactory>(
    module: &FreeModule<R>,
    factors: &[Polynomial<R>],
    vectors: &[Vector<R>],
    side: Side,
) -> Vector<R> {
    let times = |f: &Polynomial<R>, v: &Vector<R>| match side {
        Side::Right => module.vector(v.entries().into_iter().map(|entry| entry * f)).unwrap(),
        _ => f * v,
    };
    factors.iter().zip(vectors).fold(module.zero(), |sum, (f, v)| sum + times(f, v))
}

/// Buchberger's criterion, with the S-polynomials formed from the definition.
fn assert_closed<R: RingFactory>(basis: &Basis<R>, side: Side) {
    let (module, elements) = (basis.module(), basis.vectors());
    let (ring, field) = (module.ring(), module.ring().coefficients());
    let lead = |v: &Vector<R>| v.terms().next().unwrap();
    for (f, g) in elements.iter().flat_map(|f| elements.iter().map(move |g| (f, g))) {
        if lead(f).2 != lead(g).2 {
            continue;
        }
        let raise = |v: &Vector<R>, other: &Vector<R>| {
            let (own, other) = (lead(v).1, lead(other).1);
            let shift: Vec<u64> = other
                .exponents()
                .iter()
                .zip(own.exponents())
                .map(|(a, b)| a.saturating_sub(*b))
                .collect();
            combination(
                module,
                &[ring.from_terms([(field.one(), shift)]).unwrap()],
                std::slice::from_ref(v),
                side,
            )
        };
        let raised = [raise(f, g), raise(g, f)];
        let (a, b) = (lead(&raised[0]).0, lead(&raised[1]).0);
        let factors = match a.gcd(&b) {
            Ok(gcd) => [b.try_div(&gcd).unwrap(), -a.try_div(&gcd).unwrap()],
            Err(_) if field.is_division_ring() => [a.inverse().unwrap(), -b.inverse().unwrap()],
            Err(_) => [b, -a],
        };
        let s = combination(module, &factors.map(|c| ring.constant(&c).unwrap()), &raised, side);
        assert!(basis.vector_normal_form(&s).unwrap().is_zero(), "{f} and {g} in {module:?}");
    }
}

fn check_case<R: RingFactory>(
    module: &FreeModule<R>,
    input: &[Vector<R>],
    side: Side,
    dividend: &Vector<R>,
) {
    let options = Options::new().side(side);
    let compute = |options: &Options, threads| {
        Context::current()
            .threads(threads)
            .run(|| Basis::of_vectors(module, input, options))
            .unwrap()
    };
    let leads =
        |basis: &Basis<R>| basis.vectors().iter().map(Vector::leading_term).collect::<Vec<_>>();
    let recorded = compute(&options.clone().cofactors(true), 1);
    for (element, row) in recorded.vectors().iter().zip(recorded.cofactors().unwrap()) {
        assert_eq!(&combination(module, row, input, side), element);
    }
    let mut algorithms = vec![Algorithm::Automatic, Algorithm::Buchberger, Algorithm::Lazy];
    algorithms.extend(module.ring().is_commutative().then_some(Algorithm::Lazard));
    for algorithm in algorithms {
        let options = options.clone().algorithm(algorithm);
        let basis = compute(&options, 1);
        assert_eq!(leads(&basis), leads(&recorded), "{algorithm:?} on {input:?} in {module:?}");
        assert_eq!(basis.vectors(), compute(&options, 2).vectors());
        assert!(!module.ring().is_global() || basis.vectors() == recorded.vectors());
    }
    let basis = compute(&options, 1);
    assert_closed(&basis, side);
    assert!(input.iter().all(|v| basis.vector_normal_form(v).unwrap().is_zero()));
    assert!(basis.divisors().unwrap().is_basis().unwrap());
    let division = Divisors::of_vectors(module, input)
        .unwrap()
        .options(&options)
        .divide_vector(dividend)
        .unwrap();
    assert!(division.unit.leading_monomial().unwrap().is_one());
    assert_eq!(
        combination(module, &[division.unit], std::slice::from_ref(dividend), side),
        combination(module, &division.quotients, input, side) + division.remainder
    );
}

fn check_all_shapes<R: RingFactory>(ring: &PolyRing<R>, side: Side) {
    let schreyer = ModuleOrder::Schreyer(vec![[1, 0, 1].into(), [0, 1, 0].into()]);
    let plane = FreeModule::new(ring, 2).unwrap();
    let planes = [ModuleOrder::TermOverPosition, ModuleOrder::PositionOverTerm, schreyer]
        .map(|order| plane.with_order(order).unwrap());
    for module in [ring.into()].into_iter().chain(planes) {
        for seed in 0..4 {
            let terms =
                if module.rank() == 1 && ring.is_commutative() && ring.coefficients().is_field() {
                    3
                } else {
                    2
                };
            let count = if module.rank() == 1
                && ring.is_commutative()
                && ring.coefficients().names().is_empty()
            {
                4
            } else {
                3
            };
            let vectors = random_vectors(&module, count, (terms, 2), &mut Random::new(seed));
            check_case(&module, &vectors[1..], side, &vectors[0]);
        }
    }
}

#[test]
fn all_pairs_of_options_give_a_basis() {
    for order in ["degrevlex", "lex", "negdegrevlex", "neglex", "lex(x) * negdegrevlex(y,z)"] {
        check_all_shapes(&ring(PrimeField::new(7).unwrap(), "x,y,z", order), Side::Left);
        check_all_shapes(&ring(QQ, "x,y,z", order), Side::Left);
        check_all_shapes(&ring(dynamic("ZZ"), "x,y,z", order), Side::Left);
    }
}

fn dynamic(text: &str) -> DynRing {
    text.parse().unwrap()
}

#[test]
fn rings_with_zero_divisors_and_skew_fields_have_bases() {
    for coefficients in ["ZZ/12", "ZZ/90", "Product(GF(3),GF(5))", "GF(3)[t]", "Quaternions(QQ)"] {
        check_all_shapes(&ring(dynamic(coefficients), "x,y,z", "degrevlex"), Side::Left);
    }
    check_all_shapes(&ring(dynamic("Quaternions(QQ)"), "x,y,z", "deglex"), Side::Right);
    // Each factor has its own leading term x, and only their sum is the strong one.
    let split = ring(dynamic("Product(GF(3),GF(5))"), "x,y", "degrevlex");
    let basis = Basis::of_polynomials(&split, &parse(&split, "10x, 6x"), &Options::new());
    assert_eq!(basis.unwrap().polynomials(), parse(&split, "x"));
}

#[test]
fn cofactors_over_the_rationals_go_by_sugar_where_that_is_far_shorter() {
    let ring = ring(dynamic("QQ"), "x,y,z", "degrevlex");
    let text = "x^3 y^3 + 3 x^2 z^2 + 3 x^3 y^5 z, 2 x y z^2 + x^3 y^2 + 2 x y^3 z^5, \
                2 y^3 z^3 + 3 x z^3 + 2 x^2 y^2 z^3";
    let input = parse(&ring, text);
    let basis = Basis::of_polynomials(&ring, &input, &Options::new().cofactors(true)).unwrap();

    // The normal strategy gives eight times as much text.
    let cofactors = basis.cofactors().unwrap();
    assert!(format!("{cofactors:?}").len() < 20_000);
    for (element, row) in basis.polynomials().iter().zip(cofactors) {
        assert_eq!(element, &row.iter().zip(&input).fold(ring.zero(), |sum, (c, g)| sum + c * g));
    }
}

#[test]
fn polynomial_coefficients_have_cofactors() {
    let ring = ring(dynamic("QQ[a,b]"), "x,y", "degrevlex");
    let input = parse(&ring, "a x - 1, b x y");
    let basis = Basis::of_polynomials(&ring, &input, &Options::new().cofactors(true)).unwrap();
    assert_eq!(basis.polynomials(), parse(&ring, "b y, a x - 1"));
    for (element, row) in basis.polynomials().iter().zip(basis.cofactors().unwrap()) {
        assert_eq!(element, &(&row[0] * &input[0] + &row[1] * &input[1]));
    }
}

#[test]
fn solvable_algebras_have_bases_on_each_side() {
    let plain = ring(PrimeField::new(32003).unwrap(), "x,y,z", "degrevlex");
    let p = |text| plain.parse(text).unwrap();
    let weyl = plain.with_relations([("z", "x", p("xz + 1"))]).unwrap();
    let quantum = plain.with_relations([("y", "x", p("3xy")), ("z", "y", p("-yz"))]).unwrap();
    for side in [Side::Left, Side::Right] {
        check_all_shapes(&weyl, side);
        check_all_shapes(&quantum, side);
    }
    // The leading monomials are coprime, and yet z·x - x·z = 1.
    let basis = |list, side| {
        Basis::of_polynomials(&weyl, &parse(&weyl, list), &Options::new().side(side))
            .unwrap()
            .polynomials()
    };
    assert_eq!(basis("x, z", Side::Left), [weyl.one()]);
    assert_eq!(basis("x^2 y", Side::TwoSided), parse(&weyl, "y"));
}

#[test]
fn syzygies_are_relations() {
    for order in ["degrevlex", "negdegrevlex"] {
        let module = FreeModule::from(&ring(QQ, "x,y,z", order));
        for seed in 0..8 {
            let input = random_vectors(&module, 3, (2, 2), &mut Random::new(seed));
            let values: Vec<_> = input.iter().map(|v| v.value().clone()).collect();
            let (target, found) = syzygies(&module, &values).unwrap();
            let found: Vec<_> = found.into_iter().map(|value| target.element(value)).collect();
            assert!(
                found
                    .iter()
                    .all(|s| combination(&module, &s.entries(), &input, Side::Left).is_zero())
            );
            let koszul =
                [input[1].entries().remove(0), -input[0].entries().remove(0), module.ring().zero()];
            let basis = Basis::of_vectors(&target, &found, &Options::new()).unwrap();
            assert!(basis.vector_normal_form(&target.vector(koszul).unwrap()).unwrap().is_zero());
        }
    }
}

#[test]
fn known_bases() {
    fn shown<R: RingFactory>(ring: PolyRing<R>, list: &str, options: Options) -> String {
        format!(
            "{:?}",
            Basis::of_polynomials(&ring, &parse(&ring, list), &options).unwrap().polynomials()
        )
    }
    let generic = || Options::new().algorithm(Algorithm::Buchberger);
    assert_eq!(
        shown(ring(QQ, "x,y,z", "lex"), "x - y^300, y - z^300", generic()),
        "[y - z^300, x - z^90000]"
    );
    assert_eq!(
        shown(ring(dynamic("ZZ"), "x,y", "degrevlex"), "2x, 3y", generic()),
        "[3*y, 2*x, x*y]"
    );
    assert_eq!(
        shown(ring(dynamic("ZZ"), "x,y", "degrevlex"), "4x - 2y, 3y^2", generic().pseudo(true)),
        "[2*x - y, y^2]"
    );
    assert_eq!(shown(ring(QQ, "x,y", "negdegrevlex"), "x + x^2, y - xy", generic()), "[y, x]");
    assert_eq!(
        shown(ring(QQ, "x,y", "lex"), "x^2 y - x", generic().non_zero_divisors(["x"])),
        "[x*y - 1]"
    );
}

#[test]
fn interreduction_keeps_the_ideal() {
    let ring = ring(QQ, "x,y", "degrevlex");
    let list =
        Divisors::of_polynomials(&ring, &parse(&ring, "x^2 + y, 0, x^2 + x, 2y^2 + x")).unwrap();
    assert!(!list.is_basis().unwrap());
    assert_eq!(list.interreduced().unwrap().polynomials(), parse(&ring, "y, x"));
}

crate::tuning::also_eagerly!(
    all_pairs_of_options_give_a_basis,
    solvable_algebras_have_bases_on_each_side
);
