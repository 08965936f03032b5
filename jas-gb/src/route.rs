//! The one place that chooses how a basis is computed.

use jas_core::{Error, Kind, PrimeField, Result, RingFactory};
use jas_poly::{FreeModule, Terms};

use crate::engine::{self, Goal};
use crate::record::Record;
use crate::{Algorithm, Basis, Options, convert, lazard, nested};

pub(crate) fn basis<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
    options: &Options,
) -> Result<Basis<R>> {
    if options.cofactors {
        return with_cofactors(module, generators, options);
    }
    let found = match options.algorithm {
        Algorithm::Buchberger | Algorithm::Lazy => None,
        Algorithm::Lazard => Some(lazard::basis(module, generators, options)?),
        Algorithm::Fglm | Algorithm::Walk | Algorithm::Hilbert => {
            convert::basis(module, generators, options)?
        }
        Algorithm::F4 => None,
        Algorithm::Automatic if !options.non_zero_divisors.is_empty() => None,
        Algorithm::Automatic => match nested::basis(module, generators, options)? {
            None => convert::basis(module, generators, options)?,
            found => found,
        },
    };
    match found {
        Some(basis) => Ok(basis),
        None => Ok(Basis::assume(module, generic(module, generators, options, Goal::Basis)?, true)),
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
    let (Kind::WordPrime(prime), false) = (field.kind(), module.ring().has_relations()) else {
        return engine::complete(module, generators, options, goal);
    };
    let words = module.over(&module.ring().with_coefficients(PrimeField::new(prime)?)?)?;
    let word = |c: &R::Value| {
        field
            .to_rational(c)
            .and_then(|q| q.residue(prime))
            .ok_or_else(|| Error::unable("a prime field must implement `to_rational`"))
    };
    let generators = generators
        .iter()
        .map(|value| words.flat().map_values(value, word))
        .collect::<Result<Vec<_>>>()?;
    let basis = complete_words(&words, &generators, options, goal)?;
    basis
        .into_iter()
        .map(|value| module.flat().map_values(&value, |&c| Ok(field.integer_value(&c.into()))))
        .collect()
}

/// Not generic, so that it is compiled once.
fn complete_words(
    module: &FreeModule<PrimeField>,
    generators: &[Terms<u64>],
    options: &Options,
    goal: Goal,
) -> Result<Vec<Terms<u64>>> {
    engine::complete(module, generators, options, goal)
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
    let record = Record::new(module, generators, 0)?;
    let tagged =
        generic(&record.module, &record.tag_all(generators)?, options, Goal::RecordedBasis)?;
    let mut basis = Basis::assume(
        module,
        tagged.iter().map(|value| record.value(value)).collect::<Result<_>>()?,
        true,
    );
    basis.cofactors =
        Some(tagged.iter().map(|value| record.factors(value)).collect::<Result<_>>()?);
    Ok(basis)
}
