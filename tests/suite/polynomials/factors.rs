use jas_core::{Context, ErrorKind, Random, Result, RingElem, RingFactory};
use jas_poly::{Order, PolyRing, Polynomial};

use super::{over, sample};

/// Checks that the product of these powers of irreducibles factors into exactly those.
fn recovers<R: RingFactory>(ring: &PolyRing<R>, powers: &[(Polynomial<R>, u64)]) -> Result<()> {
    let (mut product, mut expected) = (ring.one(), Vec::<(Polynomial<R>, u64)>::new());
    for (factor, power) in powers {
        product *= factor.pow(*power)?;
        let factor = factor.primitive_part()?;
        match expected.iter_mut().find(|known| known.0 == factor) {
            Some(known) => known.1 += power,
            None => expected.push((factor, *power)),
        }
    }
    let found = product.factor()?;
    assert!(
        found.factors().len() == expected.len()
            && expected.iter().all(|power| found.factors().contains(power)),
        "{found} in {ring}"
    );
    assert_eq!(
        (found.product()?, ring.parse(&found.to_string())?),
        (product.clone(), product.clone())
    );
    assert_eq!(Context::new().seed(99).run(|| product.factor())?, found);
    let squarefree = product.squarefree_decomposition()?;
    assert_eq!(squarefree.product()?, product);
    for (part, power) in squarefree.factors() {
        let members = expected.iter().filter(|known| known.1 == *power);
        assert_eq!(*part, members.fold(ring.one(), |all, known| all * &known.0).primitive_part()?);
    }
    Ok(())
}

fn recovers_text(coefficients: &str, powers: &[(&str, u64)]) -> Result<()> {
    let ring = over(coefficients, 3);
    recovers(
        &ring,
        &powers.iter().map(|(text, power)| (ring.parse(text).unwrap(), *power)).collect::<Vec<_>>(),
    )
}

/// a · v + b for coprime a and b that are free of the variable v.
fn irreducible<R: RingFactory>(
    ring: &PolyRing<R>,
    bits: u64,
    terms: usize,
    random: &mut Random,
) -> Result<Polynomial<R>> {
    let name = &ring.variable_names()[random.below(ring.variable_count() as u64) as usize];
    let rest = ring.contract([name])?;
    let [a, b] = [0; 2].map(|_| sample(&rest, bits, terms, 3, random).to_ring(ring));
    (a? * ring.variable(name)? + b?).primitive_part_in(name)
}

#[test]
fn products_of_known_irreducibles() -> Result<()> {
    let random = &mut Random::new(6);
    // Coefficients, the most variables, the bits and half the terms of a factor, and the factors.
    for (coefficients, most, bits, terms, count) in [
        ("ZZ", 6, 3, 4, 3),
        ("ZZ", 3, 100, 2, 3),
        ("QQ", 3, 4, 3, 4),
        ("GF(2)", 4, 1, 3, 4),
        ("GF(3)", 4, 1, 3, 3),
        ("GF(1031)", 4, 1, 6, 3),
        ("GF(9223372036854775783)", 4, 1, 3, 3),
        ("GF(618970019642690137449562111)", 3, 90, 2, 3),
        ("GF(2)[a]/(a^2+a+1)[b]/(b^2+b+a)", 3, 1, 2, 3),
        ("GF(32003)[a]/(a^2+1)", 3, 1, 2, 3),
        ("QQ[a]/(a^2-2)", 3, 2, 2, 2),
        ("QQ[a]/(a^2-2)[b]/(b^2-a)", 2, 2, 1, 2),
        ("ZZ[t]", 2, 2, 2, 3),
        ("QQ(s,t)", 2, 2, 1, 2),
        ("GF(2)(t)", 2, 1, 2, 3),
        ("QQ[a]/(a^2+1)(t)", 1, 2, 1, 2),
    ] {
        for round in 0..6 {
            let ring = over(coefficients, 1 + round % most);
            let power = |k| {
                Ok((
                    irreducible(&ring, bits, terms, random)?,
                    if k == 0 { 1 + round as u64 % 3 } else { 1 },
                ))
            };
            recovers(&ring, &(0..count).map(power).collect::<Result<Vec<_>>>()?)?;
        }
    }
    Ok(())
}

#[test]
fn factors_that_split_further_in_images() -> Result<()> {
    recovers_text(
        "QQ",
        &[("x^2 + y^2", 1), ("x^4 - 10x^2 y^2 + y^4", 1), ("x^2 - y", 1), ("x^2 - y z", 2)],
    )?;
    recovers_text(
        "GF(32003)",
        &[("x^2 + y^2", 1), ("x^2 - y", 1), ("x^2 - z", 1), ("x^2 - y z", 1)],
    )?;
    recovers_text(
        "GF(2)",
        &[
            ("x^2 + x y + y^2", 1),
            ("x^3 + x (y + z)^2 + (y + z)^3", 1),
            ("x y + 1", 1),
            ("x + 1", 1),
            ("y + 1", 1),
        ],
    )?;
    recovers_text(
        "GF(3)",
        &[("x^3 - y", 1), ("y^3 - z", 3), ("z^3 - x", 4), ("x^9 - y^3 + z^2", 1)],
    )?;
    recovers_text("GF(2)[a]/(a^127+a+1)", &[("x + a", 1), ("x + a^100 y", 2), ("x^2 + x + 1", 1)])
}

#[test]
fn algebraic_and_imperfect_fields() -> Result<()> {
    recovers_text(
        "QQ[a]/(a^2-2)[b]/(b^2-3)",
        &[("x - a - b", 1), ("x + a - b", 1), ("x - a + b", 1), ("x + a + b", 1), ("x^2 - 5", 1)],
    )?;
    recovers_text("QQ[a]/(a^3-2)", &[("x - a y", 1), ("x^2 + a x y + a^2 y^2", 1)])?;
    recovers_text("QQ(t)[a]/(a^2-t)", &[("x - a y", 1), ("x + a y", 2), ("x^2 - a", 1)])?;
    recovers_text("GF(3)(t)", &[("x^3 - t", 2), ("x - t", 3)])?;
    recovers_text(
        "GF(3)(t)[a]/(a^2-t)",
        &[("x^3 - a", 1), ("x - 1/(a + 1)", 3), ("x + a", 1), ("x - a", 1)],
    )?;
    recovers_text(
        "GF(2)(t)[a]/(a^2+t)",
        &[("x + a", 2), ("x^2 + a", 1), ("x^2 + x + a", 1), ("x + a + 1", 1), ("x + t", 1)],
    )?;
    recovers_text(
        "GF(2)(t)[a]/(a^4+a^2+t)(s)[b]/(b^2+s)",
        &[("x + a b", 2), ("x^2 + b", 1), ("x + a", 1), ("x + a + 1", 1)],
    )
}

#[test]
fn many_modular_factors() -> Result<()> {
    let ring = over("ZZ", 2);
    let swinnerton_dyer = |primes: &[u32]| {
        primes.iter().try_fold(ring.parse("x")?, |f, p| {
            f.substitute(&[("x", ring.parse("x + y")?)])?
                .resultant(&ring.parse(&format!("y^2 - {p}"))?, "y")
        })
    };
    let (large, small) =
        (swinnerton_dyer(&[2, 3, 5, 7, 11, 13])?, swinnerton_dyer(&[2, 3, 5, 17])?);
    let scaled = small.substitute(&[("x", ring.parse("1000x + 7")?)])?;
    recovers(&ring, &[(large, 1), (small, 1), (scaled, 1)])?;
    let degrees = |f: Polynomial<_>| {
        Ok(f.factor()?.factors().iter().filter_map(|(f, _)| f.degree()).collect::<Vec<_>>())
    };
    assert_eq!(
        degrees(ring.parse("x^120 - 1")?)?,
        [1, 1, 2, 2, 2, 4, 4, 4, 4, 8, 8, 8, 8, 16, 16, 32]
    );
    Ok(())
}

#[test]
fn all_irreducibles_of_a_degree() -> Result<()> {
    // x^(q^n) - x is the product of the monic irreducibles whose degree divides n.
    for (coefficients, order, count) in
        [("GF(2)", 1024, 108), ("GF(23)", 529, 276), ("GF(3)[a]/(a^2+1)", 729, 249)]
    {
        let f = over(coefficients, 1).parse(&format!("x^{order} - x"))?;
        let found = f.factor()?;
        assert_eq!((found.factors().len(), found.product()?), (count, f));
    }
    Ok(())
}

#[test]
fn edges() -> Result<()> {
    let integers = over("ZZ", 2);
    for constant in ["0", "-6"] {
        let f = integers.parse(constant)?;
        assert_eq!((f.factor()?.to_string().as_str(), f.is_irreducible()?), (constant, false));
    }
    assert!(
        integers.parse("2x + y")?.is_irreducible()?
            && !integers.parse("2x + 2y")?.is_irreducible()?
    );
    assert_eq!(
        integers.parse("y (y + 3)^2 (2y - 1)")?.roots()?,
        [(integers.coefficients().integer(-3), 2), (integers.coefficients().zero(), 1)]
    );
    assert_eq!(over("GF(5)", 1).parse("x^5 - x")?.roots()?.len(), 5);
    assert_eq!(integers.parse("4(x + y)^2 x^3")?.squarefree_part()?, integers.parse("x (x + y)")?);

    let kind = |result: Result<()>| result.unwrap_err().kind();
    assert_eq!(kind(integers.parse("x y")?.roots().map(drop)), ErrorKind::Input);
    assert_eq!(kind(integers.zero().roots().map(drop)), ErrorKind::Undefined);
    assert_eq!(kind(integers.parse("x^99999999999 + x + 1")?.factor().map(drop)), ErrorKind::Limit);
    for coefficients in ["ZZ/(6)", "QQ[a]/(a^2-1)"] {
        assert_eq!(
            kind(over(coefficients, 1).parse("x^2 - 1")?.factor().map(drop)),
            ErrorKind::Unable
        );
    }
    let (f, run) = (integers.parse("x^30 - y^20")?, Context::new());
    run.cancel();
    assert_eq!(kind(run.run(|| f.factor().map(drop))), ErrorKind::Cancelled);

    let mixed = over("QQ", 2).with_order(Order::lex().over(["x"]) * Order::neglex().over(["y"]))?;
    let (unit, rest) = mixed.parse("y (1 + y)^2 (1 + x)")?.split_units()?;
    assert_eq!((unit, rest), (mixed.parse("(1 + y)^2")?, mixed.parse("y (1 + x)")?));
    Ok(())
}

crate::tuning::also_eagerly!(
    products_of_known_irreducibles,
    many_modular_factors,
    all_irreducibles_of_a_degree
);

#[test]
fn several_variables_over_number_fields() -> Result<()> {
    let cyclotomic = "QQ[a]/(a^8 - a^7 + a^5 - a^4 + a^3 - a + 1)";
    recovers_text(
        cyclotomic,
        &[("x^3 + a y^2 z + a^2 z + a^3", 1), ("x y z + a^4 z^3 + y^2 + a x + 1", 2)],
    )?;

    // Conjugate factors, one that splits only in a larger field, and one that is free of a.
    recovers_text(
        "QQ[a]/(a^2 - 2)",
        &[("x^2 - a y + z", 1), ("x^2 + a y + z", 1), ("x^2 - 3 (y + z)^2", 1), ("x y + z", 1)],
    )?;

    // A modulus that is not integral, a tower, and coefficients that need many primes.
    recovers_text(
        "QQ[a]/(3a^3 - a - 1)[b]/(b^2 - a/5)",
        &[("(10^40 a + b/7^30) x^2 y - z^2 + 1", 1), ("x y^2 + a b z^2 x - 3^50", 1), ("y", 3)],
    )?;

    // The modulus has a repeated root modulo the first large prime, 2^62 - 57.
    recovers_text("QQ[a]/(a^2 - 2^62 + 57)", &[("a x^2 + y + z^2", 1), ("a x y - a z^3 + 1", 2)])
}

#[test]
fn cyclotomic_factors_are_found_beside_others() -> Result<()> {
    let ring = over("ZZ", 1);
    for (text, count) in [
        ("(x^1155 - 1) (x + 2)", 16 + 1),
        ("(x^385 + 1) (x^4 + 3x^3 + x^2 + 3x + 1)", 8 + 1),
        ("(x^210 - 1) (x^143 - 1) (2x^30 - 3)", 16 + 3 + 1),
    ] {
        let f = ring.parse(text)?;
        let found = f.factor()?;
        assert_eq!((found.factors().len(), found.product()?), (count, f));
    }
    Ok(())
}

#[test]
fn exponents_on_a_line_are_those_of_one_variable() -> Result<()> {
    recovers_text("ZZ", &[("x^2 - y^3", 2), ("x^4 + x^2 y^3 + 2y^6", 1), ("z", 2), ("x", 1)])?;
    recovers_text("GF(2)", &[("x y + z^2", 4), ("x^2 y^2 + x y z^2 + z^4", 1)])?;
    recovers_text("QQ[a]/(a^2 + 1)", &[("x y - a", 1), ("x y + a", 1), ("x^2 y^2 - 2", 1)])?;

    let f = over("QQ", 2).parse("x^1155 - y^1155")?;
    assert_eq!(f.factor()?.factors().len(), 16);
    Ok(())
}
