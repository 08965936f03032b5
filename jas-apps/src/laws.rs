//! quickcheck suites for a ring of your own: the axioms, and the bases and ideals over it.
//!
//! ```
//! use jas_apps::laws;
//! use jas_apps::prelude::*;
//!
//! let field: DynRing = "GF(7^2)".parse()?;
//! laws::check_ring(&field)?;
//! laws::check_bases(&PolyRing::new(field, ["x", "y"])?)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! For properties of your own, [`quickcheck::Arbitrary`] is implemented, with shrinking, for
//! [`Integer`](crate::Integer), [`Rational`](crate::Rational), [`PrimeField`](crate::PrimeField)
//! and [`Order`](crate::Order). Over a ring that has a [`Default`] it is for
//! [`Element`](crate::Element), and for [`Polynomial`] and small [`Ideal`]s in x, y and z.
//!
//! ```
//! use jas_apps::laws::quickcheck::quickcheck;
//! use jas_apps::prelude::*;
//!
//! fn holds_its_square(ideal: Ideal<Rationals>) -> Result<bool> {
//!     ideal.includes(&ideal.power(2)?.into())
//! }
//! quickcheck(holds_its_square as fn(_) -> _);
//! ```

use jas_core::internal::{Verdicts, least_failure, operate, seeded, shrink_list};
use jas_core::{Random, Result, RingElem, RingFactory};
use jas_gb::{Algorithm, Basis, Divisors, Options};
use jas_poly::internal::{default_ring, shrink_polynomial, small_polynomial};
pub use jas_poly::laws::{
    Violation, check_module, check_order, check_property, check_ring, quickcheck,
};
use jas_poly::{PolyRing, Polynomial};
use quickcheck::{Arbitrary, Gen};

use crate::Ideal;

/// The number of polynomials in a case.
const CASE_LENGTH: usize = 4;

type Laws<R> = fn(&PolyRing<R>, &[Polynomial<R>]) -> Result<Verdicts>;

/// Up to three generators of degree two at most, in x, y and z under degrevlex.
impl<R: RingFactory + Default> Arbitrary for Ideal<R> {
    fn arbitrary(source: &mut Gen) -> Self {
        let ring = default_ring();
        let mut random = seeded(source);
        let count = 1 + random.below(3) as usize;
        operate(|| Self::new(&ring, draw(&ring, count, &mut random)?))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let ring = self.ring().clone();
        let ideal = move |mut generators: Vec<Polynomial<R>>| {
            generators.retain(|f| !f.is_zero());
            Self::new(&ring, generators).ok()
        };
        Box::new(shrink_list(&self.generators(), &shrink_polynomial).into_iter().filter_map(ideal))
    }
}

fn draw<R: RingFactory>(
    ring: &PolyRing<R>,
    count: usize,
    random: &mut Random,
) -> Result<Vec<Polynomial<R>>> {
    (0..count).map(|_| small_polynomial(ring, random)).collect()
}

fn check<R: RingFactory>(ring: &PolyRing<R>, laws: Laws<R>) -> Result<(), Violation> {
    let ring = ring.clone();
    check_property(move |random| {
        let case = draw(&ring, CASE_LENGTH, random).map_err(|error| error.to_string())?;
        let smaller = |case: &Vec<Polynomial<R>>| shrink_list(case, &shrink_polynomial);
        match least_failure(case, &|case| laws(&ring, case), &smaller) {
            Some((complaint, least)) => Err(format!("{complaint} in {ring:?} on {least:?}")),
            None => Ok(()),
        }
    })
}

/// Checks on small ideals that a basis generates its ideal, is closed, and is the same by the
/// fastest route as by the generic engine. The coefficients must be a field or Euclidean.
pub fn check_bases<R: RingFactory>(ring: &PolyRing<R>) -> Result<(), Violation> {
    check(ring, basis_laws)
}

fn basis_laws<R: RingFactory>(ring: &PolyRing<R>, case: &[Polynomial<R>]) -> Result<Verdicts> {
    let f = &case[0];
    let generators = &case[1..];
    let basis = Basis::of_polynomials(ring, generators, &Options::new())?;
    let engine = Options::new().algorithm(Algorithm::Buchberger).cofactors(true);
    let recorded = Basis::of_polynomials(ring, generators, &engine)?;

    // Under an order that is not global, only the leading terms are unique.
    let unique_part = |basis: &Basis<R>| -> Vec<Polynomial<R>> {
        let part = |g: Polynomial<R>| if ring.is_global() { g } else { g.leading_term() };
        basis.polynomials().into_iter().map(part).collect()
    };
    let mut verdicts = vec![("agreement of routes", unique_part(&basis) == unique_part(&recorded))];

    for (g, row) in recorded.polynomials().iter().zip(recorded.cofactors().unwrap_or_default()) {
        verdicts.push(("cofactors", combination(ring, row, generators)? == *g));
    }
    for g in generators {
        verdicts.push(("membership of a multiple", basis.normal_form(&f.try_mul(g)?)?.is_zero()));
    }

    let division = Divisors::of_polynomials(ring, generators)?.divide(f)?;
    let multiple = combination(ring, &division.quotients, generators)?;
    verdicts
        .push(("division", division.unit.try_mul(f)? == multiple.try_add(&division.remainder)?));
    verdicts.push(("closure", basis.divisors()?.is_basis()?));
    if ring.is_global() {
        let forms = [basis.normal_form(f)?, basis.normal_form(&division.remainder)?];
        verdicts.push(("one normal form for a class", forms[0] == forms[1]));
    }
    Ok(verdicts)
}

fn combination<R: RingFactory>(
    ring: &PolyRing<R>,
    factors: &[Polynomial<R>],
    generators: &[Polynomial<R>],
) -> Result<Polynomial<R>> {
    factors.iter().zip(generators).try_fold(ring.zero(), |sum, (c, g)| sum.try_add(&c.try_mul(g)?))
}

/// Checks the identities between sums, products, intersections, quotients and saturations of
/// small ideals. The ring must be commutative, over a field or a Euclidean ring.
pub fn check_ideals<R: RingFactory>(ring: &PolyRing<R>) -> Result<(), Violation> {
    check(ring, ideal_laws)
}

fn ideal_laws<R: RingFactory>(ring: &PolyRing<R>, case: &[Polynomial<R>]) -> Result<Verdicts> {
    let i = Ideal::new(ring, &case[..2])?;
    let j = Ideal::new(ring, &case[2..])?;
    let within = |part: &Ideal<R>, whole: &Ideal<R>| whole.includes(part);

    let sum = i.sum(&j)?;
    let product = i.product(&j)?;
    let meet = i.intersection(&j)?;
    let quotient = i.quotient(&j)?;
    let saturation = i.saturation(&j)?;

    Ok(vec![
        ("I, J ⊆ I + J", within(&i, &sum)? && within(&j, &sum)?),
        ("I ∩ J ⊆ I, J", within(&meet, &i)? && within(&meet, &j)?),
        ("I J ⊆ I ∩ J", within(&product, &meet)?),
        ("(I + J)(I ∩ J) ⊆ I J", within(&sum.product(&meet)?, &product)?),
        ("(I : J) J ⊆ I", within(&quotient.product(&j)?, &i)?),
        ("I ⊆ I J : J", within(&i, &product.quotient(&j)?)?),
        ("(I ∩ J) : J = I : J", meet.quotient(&j)?.equals(&quotient)?),
        ("I : J ⊆ I : J^∞", within(&quotient, &saturation)?),
        ("(I : J^∞) : J = I : J^∞", saturation.quotient(&j)?.equals(&saturation)?),
    ])
}
