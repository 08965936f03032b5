//! Polynomial rings, orders, modules and solvable algebras against their laws and known values.

use jas_core::*;
use jas_poly::{FreeModule, ModuleOrder, Order, PolyRing, laws};

const ORDERS: [&str; 15] = [
    "lex",
    "deglex",
    "degrevlex",
    "neglex",
    "negdeglex",
    "negdegrevlex",
    "lex(z,x,y)",
    "wdegrevlex(x:1,y:3,z:200)",
    "wdeglex(z:2,y:3,x:5)",
    "negwdegrevlex(x:2,y:3,z:1)",
    "weights(2,0,1) * lex",
    "weights(2,-3,1) * degrevlex",
    "matrix([1,1,1],[0,2,1],[1,1,0])",
    "degrevlex(x,z) * negdegrevlex(y)",
    "weights(1,1,1) * negrevlex",
];

fn ring(order: &str) -> PolyRing<Rationals> {
    PolyRing::new(QQ, ["x", "y", "z"]).unwrap().with_order(order.parse().unwrap()).unwrap()
}

#[test]
fn every_order_obeys_the_laws() {
    for order in ORDERS {
        let ring = ring(order);
        assert_eq!(ring.order().to_string(), order);
        laws::check_order(&ring).unwrap();
        laws::check_ring(&ring).unwrap();
        let schreyer =
            ModuleOrder::Schreyer(vec![[1, 0, 0].into(), [0, 0, 2].into(), [1, 0, 0].into()]);
        for order in [ModuleOrder::TermOverPosition, ModuleOrder::PositionOverTerm, schreyer] {
            laws::check_module(&FreeModule::new(&ring, 3).unwrap().with_order(order).unwrap())
                .unwrap();
        }
    }
}

#[test]
fn rings_nest_and_have_any_number_of_variables() {
    laws::check_ring(&PolyRing::new(PolyRing::new(ZZ, ["a", "b"]).unwrap(), ["x"]).unwrap())
        .unwrap();
    for count in [0, 1, 1000] {
        let ring = PolyRing::new(PrimeField::new(7).unwrap(), (0..count).map(|i| format!("x{i}")))
            .unwrap();
        laws::check_ring(&ring).unwrap();
        laws::check_order(&ring).unwrap();
    }
}

#[test]
fn exponents_use_64_bits_and_never_wrap() {
    let ring = ring("degrevlex");
    assert_eq!(ring.parse("(x^2147483647)^40").unwrap().to_string(), "x^85899345880");
    let top = ring.parse("x^18446744073709551615 * y^18446744073709551615").unwrap();
    assert_eq!(top.degree(), Some(2 * u128::from(u64::MAX)));
    assert_eq!(top.try_mul(&ring.parse("y + 1").unwrap()).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(ring.parse("(x+y)^99999999999").unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn polynomials_are_read_as_typed() {
    for (text, expanded) in [
        ("2xy^2 - x*-y", "2*x*y^2 + x*y"),
        ("(x+1)(x-1) = -x²", "2*x^2 - 1"),
        ("x/2 − 0.25·z**3", "-1/4*z^3 + 1/2*x"),
        ("(x^2-y^2)/(x+y)", "x - y"),
    ] {
        assert_eq!(ring("degrevlex").parse(text).unwrap().to_string(), expanded);
    }
}

#[test]
fn bad_orders_are_refused() {
    for order in ["matrix([1,1,1],[2,2,2],[0,0,1])", "lex(x,y)", "lex(x,y,w)", "weights(1,2) * lex"]
    {
        let error = ring("lex").with_order(order.parse().unwrap()).unwrap_err();
        assert!(error.to_string().contains("order"), "{error}");
    }
    assert!("degrevlx".parse::<Order>().unwrap_err().to_string().contains("degrevlex"));
}

#[test]
fn solvable_algebras_obey_the_laws() {
    let weyl = PolyRing::weyl(QQ, ["x", "y"]).unwrap();
    assert_eq!(weyl.parse("Dx^2*x^2").unwrap().to_string(), "x^2*Dx^2 + 4*x*Dx + 2");
    let plain = ring("degrevlex");
    let p = |text| plain.parse(text).unwrap();
    let sl2 =
        plain.enveloping([("x", "y", p("z")), ("z", "x", p("2x")), ("z", "y", p("-2y"))]).unwrap();
    let quantum = plain.with_relations([("y", "x", p("3xy")), ("z", "x", p("-xz"))]).unwrap();
    for algebra in [weyl, sl2, quantum] {
        laws::check_ring(&algebra).unwrap();
        laws::check_module(&FreeModule::new(&algebra, 2).unwrap()).unwrap();
    }
    let error =
        plain.with_relations([("y", "x", p("xy + z")), ("z", "x", p("xz + x"))]).unwrap_err();
    assert!(error.to_string().contains("associative"));
    assert!(
        plain
            .with_relations([("y", "x", p("xy + x^3"))])
            .unwrap_err()
            .to_string()
            .contains("order")
    );
}
