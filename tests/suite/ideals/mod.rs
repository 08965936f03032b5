//! Ideals and modules: identities on random input, and values that other systems confirm.

mod cali;
mod constructions;
mod homological;
mod integers;
mod invariants;
mod operations;
mod quotient_rings;
mod regressions;
mod resolutions;
mod solvable;
mod stored;

use jas_apps::prelude::*;

/// Every test runs on this one type, which keeps the build short.
type Ring = PolyRing<DynRing>;

fn ring(text: &str, order: &str) -> Result<Ring> {
    jas_apps::io::reader().read_ring(text)?.with_order(order.parse()?)
}

fn weyl() -> Result<Ring> {
    PolyRing::weyl("QQ".parse()?, ["x"])
}

/// Asserts that `ideal` is the one of these generators.
#[track_caller]
fn assert_ideal(ideal: &Ideal<DynRing>, generators: &str) {
    let wanted = Ideal::parse(ideal.ring(), generators).unwrap();
    assert!(ideal.equals(&wanted).unwrap(), "{ideal} is not {wanted}");
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T>, kind: ErrorKind, words: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.message().contains(words), "{error:?}");
}

/// A sum of random terms of this degree, or with `exact` unset of degrees up to it.
fn polynomial(
    ring: &Ring,
    terms: u64,
    degree: u64,
    exact: bool,
    random: &mut Random,
) -> Result<Polynomial<DynRing>> {
    let term = |_| {
        let mut exponents = vec![0; ring.variable_count()];
        for _ in 0..if exact { degree } else { random.below(degree + 1) } {
            exponents[random.below(ring.variable_count() as u64) as usize] += 1;
        }
        (ring.coefficients().integer([1, -1, 2, 3][random.below(4) as usize]), exponents)
    };
    ring.from_terms((0..terms).map(term))
}

/// A few sparse vectors, homogeneous if `graded`.
fn submodule(
    module: &FreeModule<DynRing>,
    count: u64,
    graded: bool,
    random: &mut Random,
) -> Result<Submodule<DynRing>> {
    let vector = |_| {
        let (degree, terms) = (1 + random.below(2) as i64, 1 + random.below(3));
        let entry =
            |shift: &i64| polynomial(module.ring(), terms, (degree - shift) as u64, graded, random);
        module.vector(module.degrees().iter().map(entry).collect::<Result<Vec<_>>>()?)
    };
    Submodule::new(module, (0..count).map(vector).collect::<Result<Vec<_>>>()?)
}

fn ideal(ring: &Ring, count: u64, graded: bool, random: &mut Random) -> Result<Ideal<DynRing>> {
    Ok(submodule(&ring.into(), count, graded, random)?.as_ideal().unwrap())
}
