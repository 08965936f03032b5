//! The one place that chooses how a basis is computed.

use jas_core::internal::foreign_value;
use jas_core::{Error, Kind, PrimeField, QQ, Result, RingFactory, context};
use jas_poly::{DynRing, DynValue, FreeModule, Terms};

use crate::engine::{self, Goal};
use crate::grading::Grading;
use crate::record::{Generators, Record};
use crate::{Algorithm, Basis, Options, convert, f4, lazard, modular, nested};

type Route = fn(&FreeModule<DynRing>, &[Terms<DynValue>], &Options) -> Result<Basis<DynRing>>;

/// Takes a route over [`DynRing`], which is compiled once for all built-in rings.
fn lowered<R: RingFactory>(
    route: Route,
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    options: &Options,
) -> Result<Basis<R>> {
    let ring = DynRing::lower(module.ring().coefficients()).ok_or_else(foreign_value)?;
    let (lower, generators) = carry(module, generators, ring)?;
    route(&lower, &generators, options)?.raised(module)
}

#[inline(never)]
pub(crate) fn basis<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    options: &Options,
) -> Result<Basis<R>> {
    if R::IS_PRECOMPILED {
        return lowered(basis, module, generators, options);
    }
    if options.expected.is_some() {
        require_homogeneous(module, generators, options)?;
    }
    if options.cofactors {
        return with_cofactors(module, generators, options);
    }
    let found = match options.algorithm {
        Algorithm::Buchberger | Algorithm::Lazy | Algorithm::F4 => None,
        Algorithm::Lazard => Some(lazard::basis(module, generators, options)?),
        Algorithm::Fglm | Algorithm::Walk | Algorithm::Hilbert => {
            convert::basis(module, generators, options)?
        }
        Algorithm::Automatic if !options.non_zero_divisors.is_empty() => None,
        Algorithm::Automatic => match nested::basis(module, generators, options)? {
            None if swells(module, generators, options)? => {
                Some(lazard::basis(module, generators, options)?)
            }
            None => convert::basis(module, generators, options)?,
            found => found,
        },
    };
    let basis = found.map_or_else(|| direct(module, generators, options), Ok)?;
    if !detects_units(module, options) {
        return Ok(basis);
    }
    let proved = basis.is_proved();
    let values = engine::with_monomials(module, basis.into_values(), options)?;
    Ok(Basis::assume(module, values, proved))
}

/// Whether leading terms that lie in the ideal are to stand for their elements.
fn detects_units<R: RingFactory>(module: &FreeModule<R>, options: &Options) -> bool {
    let ring = module.ring();
    let field = ring.coefficients();
    let divides = field.is_field() || field.as_euclidean().is_some();
    !ring.is_global() && ring.is_commutative() && divides && !options.keep_units && !options.pseudo
}

/// Whether a strong basis is wanted of input that cannot be treated degree by degree.
/// Coefficients then grow beyond all use, unless the input is made homogeneous.
fn swells<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    options: &Options,
) -> Result<bool> {
    let (ring, field) = (module.ring(), module.ring().coefficients());
    let is_strong = !field.is_division_ring() && field.as_euclidean().is_some() && !options.pseudo;
    if !is_strong || !ring.is_commutative() {
        return Ok(false);
    }
    let is_homogeneous =
        Grading::new(module, None)?.first_inhomogeneous(module, generators).is_none();
    Ok(!(is_homogeneous && ring.is_global() && ring.has_degree_order()))
}

/// F4 where it applies and the generic engine elsewhere, in the order as it is.
#[inline(never)]
pub(crate) fn direct<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    options: &Options,
) -> Result<Basis<R>> {
    if R::IS_PRECOMPILED {
        return lowered(direct, module, generators, options);
    }
    let (ring, field) = (module.ring(), module.ring().coefficients());
    let is_plain =
        ring.is_global() && !ring.has_relations() && options.non_zero_divisors.is_empty();
    let wants_f4 = !matches!(options.algorithm, Algorithm::Buchberger | Algorithm::Lazy);
    let is_liftable = is_plain
        || ring.is_global()
            && ring.has_relations()
            && options.algorithm == Algorithm::Automatic
            && !context::certifying();
    match field.kind() {
        // A matrix cannot postpone a step of large ecart, so F4 needs degrees that the order sees.
        Kind::WordPrime(_) | Kind::Rationals
            if is_plain
                && options.algorithm == Algorithm::F4
                && !ring.has_degree_order()
                && options.expected.is_none() =>
        {
            lazard::basis(module, generators, options)
        }
        Kind::WordPrime(prime) if is_plain && wants_f4 => {
            let (words, generators) = carry(module, generators, PrimeField::new(prime)?)?;
            let computed = f4::compute(&words, &generators, options, false)?;
            Ok(Basis::compact(module, computed.basis, computed.proved))
        }
        Kind::Rationals if is_liftable && wants_f4 && !is_trivial(generators, options) => {
            let (rational, generators) = carry(module, generators, QQ)?;
            let (basis, proved) = modular::basis(&rational, &generators, options)?;
            Ok(Basis::assume(module, carry_back(module, &QQ, basis)?, proved))
        }
        _ if options.algorithm == Algorithm::F4 => Err(Error::unable(
            "F4 needs a global order, commuting variables, none to cancel, and QQ or a prime field below 2^63",
        )),
        _ => Ok(Basis::assume(module, generic(module, generators, options, Goal::Basis)?, true)),
    }
}

/// Whether exact arithmetic has nothing to fear: there are no pairs, or no sums.
fn is_trivial<V>(generators: &[Terms<V>], options: &Options) -> bool {
    options.algorithm != Algorithm::F4
        && (generators.len() < 2 || generators.iter().all(|value| value.len() < 2))
}

/// The same generators over the concrete type of the ring that `R` says it is, or a quotient of it.
#[inline(never)]
pub(crate) fn carry<R: RingFactory, S: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    concrete: S,
) -> Result<Generators<S>> {
    let field = module.ring().coefficients();
    let convert = |c: &R::Value| match field.to_rational(c) {
        Some(q) => concrete.rational_value(&q),
        None => Err(Error::unable(format!(
            "{field} tells its kind, and so must implement `to_rational`"
        ))),
    };
    let target = module.over(&module.ring().image_over(concrete.clone(), &convert)?)?;
    let generators = generators
        .iter()
        .map(|value| target.flat().map_values(value, convert))
        .collect::<Result<_>>()?;
    Ok((target, generators))
}

/// The inverse of [`carry`].
pub(crate) fn carry_back<R: RingFactory, S: RingFactory>(
    module: &FreeModule<R>,
    concrete: &S,
    values: Vec<Terms<S::Value>>,
) -> Result<Vec<Terms<R::Value>>> {
    let field = module.ring().coefficients();
    let back = |c: &S::Value| field.rational_value(&concrete.to_rational(c).unwrap_or_default());
    let is_large = values.iter().map(Terms::len).sum::<usize>() > 10_000;
    let value = |value| module.flat().map_values(&value, back);
    if is_large {
        context::parallel_map(values, value)
    } else {
        values.into_iter().map(value).collect()
    }
}

/// The generic engine, on bare words where the coefficients are a word-size prime field.
fn generic<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    options: &Options,
    goal: Goal,
) -> Result<Vec<Terms<R::Value>>> {
    let field = module.ring().coefficients();
    let Kind::WordPrime(prime) = field.kind() else {
        return by_engine(module, generators, options, goal);
    };
    let (words, generators) = carry(module, generators, PrimeField::new(prime)?)?;
    carry_back(
        module,
        words.ring().coefficients(),
        complete_words(&words, &generators, options, goal)?,
    )
}

/// Not generic, so that it is compiled once.
#[inline(never)]
fn complete_words(
    module: &FreeModule<PrimeField>,
    generators: &[Terms<u64>],
    options: &Options,
    goal: Goal,
) -> Result<Vec<Terms<u64>>> {
    by_engine(module, generators, options, goal)
}

fn by_engine<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    options: &Options,
    goal: Goal,
) -> Result<Vec<Terms<R::Value>>> {
    let is_free = options.algorithm == Algorithm::Automatic && options.non_zero_divisors.is_empty();
    if is_free && !module.ring().is_global() && module.ring().is_commutative() {
        lazard::beside_mora(module, generators, options, goal)
    } else {
        engine::complete(module, generators, options, goal)
    }
}

fn with_cofactors<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    options: &Options,
) -> Result<Basis<R>> {
    if !matches!(options.algorithm, Algorithm::Automatic | Algorithm::Buchberger | Algorithm::Lazy)
    {
        return Err(Error::unable(format!(
            "cofactors come from the generic engine, not from {:?}",
            options.algorithm
        )));
    }
    let (record, options) =
        (Record::new(module, generators, 0)?, Options { expected: None, ..options.clone() });
    let mut proved = true;
    let (field, tagged) = (module.ring().coefficients(), record.tag_all(generators)?);
    // Where the engine cannot divide, a basis of the whole recording module holds the same.
    let is_nested = !field.is_division_ring() && field.as_euclidean().is_none();
    let tagged = match is_nested
        .then(|| nested::basis(&record.module, &tagged, &options))
        .transpose()?
        .flatten()
    {
        Some(whole) => {
            proved = whole.is_proved();
            whole.into_values().into_iter().filter(|value| !record.is_syzygy(value)).collect()
        }
        None if options.algorithm == Algorithm::Automatic
            && swells(module, generators, &options)? =>
        {
            lazard::by_engine(&record.module, &tagged, &options, Goal::RecordedBasis, u64::MAX)?
                .unwrap_or_default()
        }
        None => generic(&record.module, &tagged, &options, Goal::RecordedBasis)?,
    };
    let mut basis = Basis::assume(
        module,
        tagged.iter().map(|value| record.value(value)).collect::<Result<_>>()?,
        proved,
    );
    basis.cofactors =
        Some(tagged.iter().map(|value| record.factors(value)).collect::<Result<_>>()?);
    Ok(basis)
}

fn require_homogeneous<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    options: &Options,
) -> Result<()> {
    let grading = Grading::new(module, options.ecart.as_deref())?;
    match grading.first_inhomogeneous(module, generators) {
        Some(at) => Err(Error::input(format!(
            "a Hilbert numerator is given, but generator {} is not homogeneous",
            at + 1
        ))),
        None => Ok(()),
    }
}
