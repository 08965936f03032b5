//! Formulas as a Rust programmer writes them.

// The caches inside a ring take no part in comparisons.
#![allow(clippy::mutable_key_type)]

use std::collections::{BTreeSet, HashSet};

use jas_apps::io::{Document, Syntax};
use jas_apps::num_bigint::{BigInt, BigUint};
use jas_apps::num_complex::Complex;
use jas_apps::prelude::*;

#[test]
fn scalars_and_quotients() -> Result<()> {
    let ring = PolyRing::new(QQ, ["x", "y"])?;
    let [x, y]: [Polynomial<QQ>; 2] = ring.parse_each(["x", "y"])?;
    let third = Rational::new(1, 3)?;

    let mut f = &third * &x + &y / 2 - Integer::from(4);
    f -= 1;
    f *= third.clone() * 18;
    assert_eq!(f, ring.parse("2x + 3y - 30")?);
    assert_eq!((&x * &x - &y * &y) / (&x - &y), &x + &y);

    let numbers = Extension::adjoin(QQ, "s", "s^2 - 2")?;
    let s = numbers.generator();
    assert_eq!(1 / (&s + third), numbers.parse("(9s - 3)/17")?);
    let line = PolyRing::new(numbers, ["t"])?;
    assert_eq!(&s * line.variable("t")? / 2 + &s, line.parse("t/s + s")?);

    let nested = PolyRing::new(ring, ["z"])?;
    assert_eq!(&x * nested.variable("z")? - y, nested.parse("x z - y")?);
    Ok(())
}

#[test]
fn generic_code_needs_one_bound() -> Result<()> {
    fn formula<R: RingFactory<Elem: Operators>>(a: &R::Elem, b: &R::Elem) -> R::Elem {
        let mut total: R::Elem = [a * b, -a, b - 1].iter().sum();
        total *= a + b;
        total / b * 2
    }

    assert_eq!(formula::<ZZ>(&3.into(), &1.into()), 0.into());
    let field = PrimeField::new(11)?;
    assert_eq!(u64::from(formula::<PrimeField>(&field.integer(3), &field.integer(2))), 9);
    let ring = PolyRing::new(QQ, ["x"])?;
    let [a, b, expected] = ring.parse_each(["x", "2", "(x + 1)(x + 2)"])?;
    assert_eq!(formula::<PolyRing<QQ>>(&a, &b), expected);
    Ok(())
}

#[test]
fn sums_products_and_keys() -> Result<()> {
    let ring = PolyRing::new(QQ, ["x", "y"])?;
    let all = ring.parse_list("x, 2y, 0, y, x - 1, y, -3")?;
    assert_eq!(all.iter().sum::<Polynomial<QQ>>(), ring.parse("2x + 4y - 4")?);
    assert_eq!(ring.variables().into_iter().product::<Polynomial<QQ>>(), ring.parse("x y")?);
    assert_eq!(std::iter::empty::<Rational>().product::<Rational>(), Rational::ONE);

    let sorted: Vec<_> = BTreeSet::from_iter(all).into_iter().collect();
    assert_eq!(sorted, ring.parse_list("0, -3, y, 2y, x, x - 1")?);
    assert_eq!(HashSet::from([ring.clone(), PolyRing::new(QQ, ["x", "y"])?]).len(), 1);
    Ok(())
}

#[test]
fn numbers_convert() -> Result<()> {
    use jas_apps::num_integer::{Integer as _, Roots};
    use jas_apps::num_traits::{FromPrimitive, ToPrimitive};

    assert_eq!(Rational::try_from(0.1)?, QQ.parse("3602879701896397/2^55")?);
    assert_eq!(Rational::from_f64(0.1), Rational::try_from(0.1).ok());
    assert_eq!(Rational::try_from(f64::NAN).unwrap_err().kind(), ErrorKind::Input);

    let q = QQ.parse("-7/2")?;
    assert_eq!([q.floor(), q.ceil(), q.round()], [-4, -3, -4].map(Integer::from));
    assert_eq!(q.to_i64(), Some(-3));

    let n = Integer::from(&BigInt::from(-28));
    assert_eq!(
        (n.div_floor(&5.into()), n.cbrt(), &n & Integer::from(7)),
        ((-6).into(), (-3).into(), 4.into())
    );
    assert_eq!(i8::try_from(&n)?, -28);
    assert_eq!(format!("{:?}", BigUint::try_from(n).unwrap_err()), "-28 does not fit BigUint");
    Ok(())
}

#[test]
fn floats_go_in() -> Result<()> {
    let f = PolyRing::new(QQ, ["x", "y"])?.parse("x^2 + y/2")?;
    assert_eq!(
        f.evaluate_complex(&[Complex::i(), Complex::new(0.0, 3.0)])?,
        Complex::new(-1.0, 1.5)
    );
    assert_eq!(f.evaluate_f64(&[1.0]).unwrap_err().kind(), ErrorKind::Input);

    let modular = PolyRing::new(PrimeField::new(7)?, ["x"])?.parse("x + 1")?;
    assert_eq!(modular.evaluate_f64(&[1.0]).unwrap_err().kind(), ErrorKind::Undefined);
    Ok(())
}

#[test]
fn floats_come_out() -> Result<()> {
    let ideal = Ideal::parse(&PolyRing::new(QQ, ["x", "y"])?, "x^3 = 8, 2y = 1")?;
    let solutions = ideal.solve_with(&SolveOptions::new().complex(true))?;
    assert_eq!(format!("{0} {0:.1}", solutions.points()[0]), "(2, 1/2) (2.0, 0.5)");

    for solution in &solutions {
        assert_eq!(solution["y"].to_string(), "1/2");
        assert_eq!(solution[0].to_f64(), solution.is_real().then_some(2.0));
        let value = ideal.generators()[0].evaluate_complex(&solution.to_complex().unwrap())?;
        assert!(value.norm() < 1e-12);
    }
    Ok(())
}

#[test]
fn an_element_moves_where_a_homomorphism_takes_it() -> Result<()> {
    for (source, target, text, is_natural) in [
        ("QQ[s]/(s^2 - 2)", "QQ[s]/(s^2 - 2)(t)[x]", "s/3 + 1", true),
        ("QQ[x]", "GF(7)[y,x]", "x/2 + 9", true),
        ("ZZ/6", "GF(3)[x]", "5", true),
        ("QQ[a,b]/(a^2 - 2, b^2 - 3)", "QQ[b]/(b^2 - 3)[a]/(a^2 - 2)", "a b + a", true),
        ("Quaternions(QQ)", "Quaternions(QQ)[x]", "i + 2k", true),
        ("Product(QQ, ZZ)", "Product(QQ, ZZ)[x]", "<1/2, 3>", true),
        ("GF(7)", "QQ", "3", false),
        ("ZZ/6", "ZZ/60", "3", false),
        ("QQ[s]/(s^2 - 2)", "QQ[s]/(s^2 - 3)", "s", false),
        ("QQ[s]/(s^2 - 2)", "QQ[s]", "s", false),
        ("QQ[i,j]", "Quaternions(QQ)", "i j", false),
        ("QQ[x,y]", "QQ[x]", "y", false),
    ] {
        let target = parse_ring(target)?;
        let image = target.coerce(&parse_ring(source)?.parse(text)?).map_err(|error| error.kind());
        let expected = if is_natural { Ok(target.parse(text)?) } else { Err(ErrorKind::Mismatch) };
        assert_eq!(image, expected, "{source} to {target}");
    }

    let weyl = PolyRing::weyl(QQ, ["x"])?;
    let f = weyl.parse("Dx x")?;
    let over = PolyRing::new(weyl.clone(), ["t"])?;
    assert_eq!(over.coerce(&f)?, over.constant(&f)?);
    assert!(weyl.without_relations().coerce(&f).is_err());
    Ok(())
}

#[test]
fn matrices_and_vectors() -> Result<()> {
    let ring = PolyRing::new(ZZ, ["x"])?;
    let mut a = Matrix::parse(&ring, "[x, 1], [0, x]")?;
    assert!(a[(1, 0)].is_zero());
    a *= a.clone();
    assert_eq!(a[(0, 1)], ring.parse("2x")?);
    assert_eq!(3 * &a - &a + -&a, a);

    let v = ring.variable("x")? * (2 * FreeModule::new(&ring, 2)?.parse("[1, x]")?);
    assert_eq!(v[1], ring.parse("2x^2")?);
    Ok(())
}

#[test]
fn ideals_compare_iterate_and_take_options() -> Result<()> {
    let ring = PolyRing::new(QQ, ["x", "y"])?;
    let i = Ideal::parse(&ring, "x^2 - y, x y - 1")?;
    let j = Ideal::parse(&ring, "x - 1, y^2 - 1")?;
    assert_eq!(&i + &j, Ideal::parse(&ring, "x - y, y - 1")?);
    assert_ne!(&i * &j, i.intersection(&j)?);
    assert_eq!(i.basis()?.into_iter().count(), 3);
    assert_eq!(ring.parse("x^3 - x^2")?.factor()?.into_iter().map(|(_, e)| e).sum::<u64>(), 3);

    let exact = i.with_options(Options::new().algorithm(Algorithm::Buchberger).cofactors(true))?;
    assert!(exact.basis()?.cofactors().is_some());
    for (own, default) in
        [(exact.eliminate(["x"])?, i.eliminate(["x"])?), (exact.saturation(&j)?, i.saturation(&j)?)]
    {
        assert!(own.basis()?.is_proved());
        assert_eq!(own, default);
    }
    assert_eq!(i.with_options(Options::new().max_degree(2)).unwrap_err().kind(), ErrorKind::Input);

    let document = Document::of_polynomials(&ring, &j.generators())?;
    assert_eq!(document.export(Syntax::Msolve)?, "x,y\n0\nx-1,\ny^2-1\n");
    assert_eq!(ring.parse("x^2/2")?.to_latex(), r"\frac{1}{2} x^{2}");
    Ok(())
}

#[test]
fn ideals_and_matrices_are_stored() -> Result<(), Box<dyn std::error::Error>> {
    fn read_back<T: serde::Serialize + serde::de::DeserializeOwned>(
        value: &T,
    ) -> serde_json::Result<T> {
        serde_json::from_str(&serde_json::to_string(value)?)
    }

    let ring = PolyRing::new(parse_ring("QQ[a,b]/(a^2 - 2, b^2 - 3)")?, ["x", "y"])?;
    let ideal = Ideal::parse(&ring, "a x + b")?.modulo(&Ideal::parse(&ring, "y^2")?)?;
    assert_eq!(read_back(&ideal)?, ideal);
    assert_eq!(read_back(&ideal.syzygies()?)?, ideal.syzygies()?);
    for matrix in [Matrix::parse(&ring, "[a, 0], [x, 1/b]")?, Matrix::zero(&ring, 0, 3)?] {
        assert_eq!(read_back(&matrix)?, matrix);
    }

    // Relations that give no field are not believed.
    let text = serde_json::to_string(&ring)?;
    for wrong in ["b^2 - 2", "b^2 - 3\",\"a*b - 1", "0"] {
        assert!(
            serde_json::from_str::<PolyRing<DynRing>>(&text.replace("b^2 - 3", wrong)).is_err()
        );
    }
    Ok(())
}
