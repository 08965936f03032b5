//! Bases over coefficient rings that are themselves made of polynomials.
//!
//! The names of the coefficient ring become further variables, less than all others, and its
//! relations further generators. A basis there is a basis over the coefficient ring (Adams and
//! Loustaunau, "An introduction to Gröbner bases", 1994, section 4.1), and reaches the fast paths.

mod flattening;

use flattening::Flattening;
use jas_core::internal::Arrange;
use jas_core::{Coordinates, Kind, Presentation, Result, RingFactory};
use jas_poly::internal::Tower;
use jas_poly::{DynRing, DynValue, FreeModule, Terms};

use crate::{Basis, Options};

/// Beyond this degree a finite field's own arithmetic is faster than a further variable.
const LARGEST_FINITE_DEGREE: u64 = 12;

/// The basis, where this route applies. Rational functions stay with the engine, since a basis
/// over the polynomials in the parameters can be far larger than the one that is asked for.
pub(crate) fn basis<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    options: &Options,
) -> Result<Option<Basis<R>>> {
    let Some((tower, ground)) = tower_of(module, options) else { return Ok(None) };
    let is_field = module.ring().coefficients().is_field();
    let is_faster = match ground.kind() {
        Kind::WordPrime(_) => tower.degree() <= LARGEST_FINITE_DEGREE,
        kind => kind == Kind::Rationals,
    };
    if is_field && !(is_faster && module.ring().is_global()) {
        return Ok(None);
    }

    let flat = Flattening::new(module, tower, ground)?;
    let generators = with_relations(&flat, module, generators)?;
    let found = Basis::compute(&flat.module, &generators, &Options::new())?;

    let mut values = Vec::new();
    for element in found.values() {
        let value = restore(&flat, module, element)?;
        // The others only repeat, in their leading terms, a relation of the coefficients.
        let lead = |terms| flat.module.flat().slice(terms, 0..1);
        if !value.is_empty()
            && lead(&flatten(&flat, module, &module.flat().slice(&value, 0..1))?) == lead(element)
        {
            values.push(value);
        }
    }

    // A modulus that was only taken to be irreducible may not be. The engine finds its factor.
    let is_monic = |f: &Terms<R::Value>| module.ring().coefficients().is_one(&f.coefficients()[0]);
    let holds = !is_field || values.iter().all(is_monic);
    Ok(holds.then(|| Basis::assume(module, values, found.is_proved())))
}

/// Normal forms modulo a basis whose coefficients have no division, with remainder or without.
#[derive(Clone, Debug)]
pub(crate) struct Reducer {
    flat: Flattening,
    basis: Box<Basis<DynRing>>,
}

impl Reducer {
    /// For a basis that [`basis`] computed. `None` where the engine divides, or nothing does.
    pub(crate) fn new<R: RingFactory>(
        module: &FreeModule<R>,
        basis: &[Terms<R::Value>],
        options: &Options,
    ) -> Result<Option<Self>> {
        let ring = module.ring().coefficients();
        if ring.is_division_ring() || ring.as_euclidean().is_some() {
            return Ok(None);
        }
        let Some((tower, ground)) = tower_of(module, options) else { return Ok(None) };
        let flat = Flattening::new(module, tower, ground)?;

        let mut values = with_relations(&flat, module, basis)?;
        let ring = flat.module.flat();
        values.arrange_by(|a, b| {
            ring.compare_exponents(&ring.exponents(a, 0), &ring.exponents(b, 0))
        });
        Ok(Some(Self { basis: Basis::assume(&flat.module, values, true).into(), flat }))
    }

    /// The normal forms of values of the module that the basis lies in.
    pub(crate) fn normal_forms<R: RingFactory>(
        &self,
        module: &FreeModule<R>,
        values: &[Terms<R::Value>],
    ) -> Result<Vec<Terms<R::Value>>> {
        let values = values.iter().map(|value| flatten(&self.flat, module, value));
        let forms = self.basis.normal_forms(&values.collect::<Result<Vec<_>>>()?)?;
        forms.iter().map(|form| restore(&self.flat, module, form)).collect()
    }
}

/// The tower of the coefficients and its ground. `None` where there are no parameters, or no bases
/// over the ground.
fn tower_of<R: RingFactory>(module: &FreeModule<R>, options: &Options) -> Option<(Tower, DynRing)> {
    let coefficients = module.ring().coefficients();
    if options.pseudo || !module.ring().is_commutative() {
        return None;
    }
    take_apart(&Presentation::of(coefficients)?, coefficients.as_euclidean().is_some())
}

fn take_apart(ring: &Presentation, is_euclidean: bool) -> Option<(Tower, DynRing)> {
    // The Gaussian integers keep the bases that their own remainders define.
    let is_gaussian = is_euclidean && matches!(ring, Presentation::Hypercomplex { .. });
    let tower = Tower::new(ring);
    if is_gaussian || tower.is_flat() {
        return None;
    }

    let ground = DynRing::from_presentation(tower.ground()).ok()?;
    (ground.is_field() || ground.as_euclidean().is_some()).then_some((tower, ground))
}

fn with_relations<R: RingFactory>(
    flat: &Flattening,
    module: &FreeModule<R>,
    values: &[Terms<R::Value>],
) -> Result<Vec<Terms<DynValue>>> {
    let mut all = flat.relations()?;
    for value in values.iter().filter(|value| !value.is_empty()) {
        all.push(flatten(flat, module, value)?);
    }
    Ok(all)
}

fn flatten<R: RingFactory>(
    flat: &Flattening,
    module: &FreeModule<R>,
    value: &Terms<R::Value>,
) -> Result<Terms<DynValue>> {
    let term = |(exponents, c)| Ok((exponents, Coordinates::of(module.ring().coefficients(), c)?));
    flat.flatten(&module.flat().unpack(value).map(term).collect::<Result<Vec<_>>>()?)
}

fn restore<R: RingFactory>(
    flat: &Flattening,
    module: &FreeModule<R>,
    value: &Terms<DynValue>,
) -> Result<Terms<R::Value>> {
    let mut sum = module.flat().builder();
    for (exponents, c) in flat.restore(value)? {
        sum.push(&exponents, c.value_in(module.ring().coefficients())?)?;
    }
    sum.finish()
}
