//! quickcheck suites for rings, orders and modules.
//!
//! [`Order`](crate::Order) implements [`quickcheck::Arbitrary`], and so does the
//! [`Polynomial`](crate::Polynomial) in x, y and z over a ring that has a [`Default`].

pub(crate) mod arbitrary;

use jas_core::internal::{Verdicts, complaint};
pub use jas_core::laws::{Violation, check_property, check_ring, quickcheck};
use jas_core::{Random, Result, RingElem, RingFactory};

use crate::{FreeModule, Monomial, PolyRing};

fn first_broken(verdicts: Result<Verdicts>, place: &dyn std::fmt::Debug) -> Result<(), String> {
    complaint(verdicts).map_or(Ok(()), |complaint| Err(format!("{complaint} in {place:?}")))
}

/// Checks that the ring's order is total and respects products, for exponents of every size,
/// and that polynomials keep their terms in it.
pub fn check_order<R: RingFactory>(ring: &PolyRing<R>) -> Result<(), Violation> {
    let ring = ring.without_relations();
    check_property(move |random| first_broken(order_laws(&ring, random), &ring))
}

fn order_laws<R: RingFactory>(ring: &PolyRing<R>, random: &mut Random) -> Result<Verdicts> {
    let [a, b, c] = [(); 3].map(|()| {
        let bound = 1 << [1, 2, 5, 7, 14, 31, 62, 63][random.below(8) as usize];
        Monomial::from((0..ring.variable_count()).map(|_| random.below(bound)).collect::<Vec<_>>())
    });
    let term =
        |monomial: &Monomial| ring.from_terms([(ring.coefficients().one(), monomial.clone())]);
    let times_c = |monomial: &Monomial| -> Monomial {
        monomial
            .exponents()
            .iter()
            .zip(c.exponents())
            .map(|(e, f)| e + f)
            .collect::<Vec<_>>()
            .into()
    };
    let order = ring.compare(&a, &b)?;
    let product = term(&a)?.try_mul(&term(&c)?)?;
    let difference = term(&a)?.try_sub(&term(&b)?)?;
    let greater = order.is_ne().then(|| if order.is_gt() { a.clone() } else { b.clone() });
    Ok(vec![
        ("totality", order.is_eq() == (a == b) && order.reverse() == ring.compare(&b, &a)?),
        ("transitivity", order != ring.compare(&b, &c)? || order == ring.compare(&a, &c)?),
        ("compatibility with products", order == ring.compare(&times_c(&a), &times_c(&b))?),
        ("exponents add", product == term(&times_c(&a))?),
        ("exponents subtract", product.try_div(&term(&c)?)? == term(&a)?),
        ("the leading monomial is greatest", difference.leading_monomial() == greater),
        ("well-order", !ring.is_global() || ring.compare(&times_c(&a), &a)?.is_ge()),
    ])
}

/// Checks the axioms of a left module, and that the order respects products.
pub fn check_module<R: RingFactory>(module: &FreeModule<R>) -> Result<(), Violation> {
    let module = module.clone();
    check_property(move |random| first_broken(module_laws(&module, random), &module))
}

fn module_laws<R: RingFactory>(module: &FreeModule<R>, random: &mut Random) -> Result<Verdicts> {
    let ring = module.ring();
    let mut vector = || module.vector((0..module.rank()).map(|_| ring.random(4, random)));
    let v = vector()?;
    let w = vector()?;
    let f = ring.random(4, random);
    let g = ring.random(4, random);
    let leads = &f.leading_term() * &v.leading_term();
    Ok(vec![
        ("addition", &v + &w == &w + &v && &v + &w - &w == v),
        (
            "distribution",
            &f * &(&v + &w) == &f * &v + &f * &w && &(&f + &g) * &v == &f * &v + &g * &v,
        ),
        ("associativity", &f * &(&g * &v) == &(&f * &g) * &v),
        ("entries", (&f * &v).entries().into_iter().eq(v.entries().iter().map(|entry| &f * entry))),
        (
            "leading terms multiply",
            !ring.is_domain() || (&f * &v).leading_term() == leads.leading_term(),
        ),
        ("reading back", module.parse(&v.to_string())? == v),
    ])
}
