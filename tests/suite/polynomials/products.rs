use jas_core::{Random, Result, RingElem, RingFactory};
use jas_poly::Order;

use super::{over, sample};

/// Every route of the fast product against the sum of the products of terms.
fn agree(coefficients: &str, sizes: &[u64]) -> Result<()> {
    let random = &mut Random::new(4);
    let shapes = [(1, 700, 300), (2, 150, 7), (3, 90, 3), (4, 40, 70), (2, 20, 1 << 62)];
    for (variables, terms, degree) in shapes {
        let mixed = Order::weights(&[2, -3, 1, 0][..variables]) * Order::lex();
        let orders = [Order::degrevlex(), Order::lex(), Order::negdeglex(), mixed];
        for (round, &bits) in sizes.iter().enumerate() {
            let ring = over(coefficients, variables)
                .with_order(orders[random.below(4) as usize].clone())?;
            let [mut a, mut b] = [0; 2].map(|_| sample(&ring, bits, terms, degree, random));
            if round % 2 == 1 && degree < 1000 {
                let stretch = [("x", ring.parse("x^2147483647")?)];
                (a, b) = (a.substitute(&stretch)? * ring.parse("x^3")?, b.substitute(&stretch)?);
            }
            let mut expected = ring.zero();
            for term in a.terms() {
                expected += ring.from_terms([term])? * &b;
            }
            assert_eq!(a.try_mul(&b)?, expected);
        }
    }
    Ok(())
}

#[test]
fn products_agree_with_the_schoolbook() -> Result<()> {
    agree("ZZ", &[2, 28, 31, 59, 63, 64, 200, 700])?;
    agree("QQ", &[2, 3, 12])?;
    [2, 32003, (1 << 31) - 1, (1u64 << 63) - 25]
        .into_iter()
        .try_for_each(|p| agree(&format!("GF({p})"), &[1, 1, 1]))
}

#[test]
fn terms_cancel() -> Result<()> {
    let ring = over("ZZ", 2);
    let [a, b, product] = ["(x + 10^30 y)^40", "(x - 10^30 y)^40", "(x^2 - 10^60 y^2)^40"]
        .map(|text| ring.parse(text));
    assert_eq!(a?.try_mul(&b?)?, product?);
    Ok(())
}

crate::tuning::also_eagerly!(products_agree_with_the_schoolbook, terms_cancel);
