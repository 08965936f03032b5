//! The constructors of coefficient rings, which the systems name much alike.

use jas_core::Integer;
use jas_core::internal::prelude::*;
use jas_core::internal::text::abbreviate;

use super::calls::Call;
use super::scope::Scope;
use super::value::Value;
use super::{Fault, Outcome, System, conway, magma};

/// A larger prime power is not searched for its prime, and must be written as a power.
const MAX_FACTORED: u64 = 1 << 40;

/// The ring that a name stands for unless the script gives it another value.
pub(super) fn constant(scope: &mut Scope<'_>, name: &str, at: usize) -> Outcome<Option<Value>> {
    match name {
        "QQ" | "ZZ" => Ok(Some(Value::Ring(scope.ground_ring(name, at)?))),
        "RR" | "CC" | "RDF" | "CDF" | "QQbar" | "AA" | "SR" => {
            Ok(Some(Value::no_ideal(unsupported(name, at))))
        }
        "basering" => Ok(scope.current.map(Value::Ring)),
        _ => Ok(None),
    }
}

pub(super) fn unsupported(name: &str, at: usize) -> Fault {
    let name = abbreviate(name);
    Fault::new(
        at,
        format!("the coefficients `{name}` are not read: declare exact ones, such as QQ"),
    )
}

/// The ring that a call makes, if it is one of these constructors.
pub(super) fn construct(scope: &mut Scope<'_>, call: &Call<'_, '_>) -> Outcome<Option<usize>> {
    let at = call.at;
    let ring = match (call.word.as_str(), &call.arguments[..]) {
        ("rationals" | "rationalfield", []) => scope.ground_ring("QQ", at)?,
        ("integers" | "integerring", []) => scope.ground_ring("ZZ", at)?,
        (
            "integers" | "integerring" | "zmod" | "integermodring" | "residueclassring",
            [modulus],
        )
        | ("residuering", [Value::Ring(_), modulus]) => {
            let modulus = scope.big_integer(modulus, at)?;
            modular(scope, &modulus, at)?
        }
        ("gf" | "finitefield" | "galoisfield", _) => {
            return finite_field_call(scope, call).map(Some);
        }
        ("frac" | "fractionfield" | "fieldoffractions", [Value::Ring(domain)]) => {
            scope.fractions(*domain, at)?
        }
        ("tofield", [Value::Ring(ring)]) => *ring,
        ("functionfield" | "rationalfunctionfield", [Value::Ring(base), rest @ ..]) => {
            let names = match rest {
                [Value::Text(_) | Value::List(..)] => strings(&rest[0], at)?,
                _ => magma::variables(scope, call, rest.first())?,
            };
            scope.rational_functions(*base, names, at)?
        }
        ("numberfield", [modulus, rest @ ..]) | ("extension", [_, modulus, rest @ ..]) => {
            adjoin(scope, modulus, generator_name(call, rest)?, at)?
        }
        ("quadraticfield", [square, rest @ ..]) => {
            let square = scope.big_integer(square, at)?;
            let root = generator_name(call, rest)?;
            scope.add_ring(format!("QQ[{root}]/({root}^2 - ({square}))"), None, vec![root], at)?
        }

        _ => return Ok(None),
    };
    call.allow_options(&["cached", "name", "names"])?;
    Ok(Some(ring))
}

pub(super) fn modular(scope: &mut Scope<'_>, modulus: &Integer, at: usize) -> Outcome<usize> {
    let is_prime = modulus.test_primality().map_err(Fault::placing(at))?;
    scope.ground_ring(if is_prime { format!("GF({modulus})") } else { format!("ZZ/{modulus}") }, at)
}

/// The strings in a list, or the one string.
pub(super) fn strings(value: &Value, at: usize) -> Outcome<Vec<String>> {
    value.entries().iter().map(|entry| Ok(entry.text(at)?.to_owned())).collect()
}

/// The name for the generator of an extension: as an argument, as an option, or in `K.<a>`.
fn generator_name(call: &Call<'_, '_>, arguments: &[Value]) -> Outcome<String> {
    let option = ["name", "names", "Variable"].iter().find_map(|key| call.option(key));
    Ok(match (arguments, option, call.names) {
        ([name], ..) => name.text(call.at)?.to_owned(),
        ([], Some(name), _) => super::macaulay2::symbol(name)?.to_owned(),
        ([], None, [name]) => name.clone(),
        ([], None, []) => "a".to_owned(),
        _ => return Err(call.not_understood()),
    })
}

/// The field with a root of a polynomial in one variable.
fn adjoin(scope: &mut Scope<'_>, modulus: &Value, root: String, at: usize) -> Outcome<usize> {
    let Value::Polynomial(formula) = modulus else {
        return Err(modulus.instead_of("a polynomial", at));
    };
    let cover = match formula.ring {
        Some(ring) => ring,
        // Sage starts with a symbol `x`.
        None => {
            let rationals = scope.ground_ring("QQ", at)?;
            scope.polynomial_ring(rationals, vec!["x".to_owned()], Default::default(), at)?
        }
    };
    let ideal = scope.ideal(std::slice::from_ref(modulus), at)?;
    scope.quotient(cover, &ideal, &[root], at)
}

fn finite_field_call(scope: &mut Scope<'_>, call: &Call<'_, '_>) -> Outcome<usize> {
    call.allow_options(&["cached", "name", "names", "Variable", "modulus"])?;
    let at = call.at;
    let (size, rest) = match &call.arguments[..] {
        [Value::Ring(ring)] if scope.system == System::Macaulay2 => return Ok(*ring),
        [prime, degree @ Value::Polynomial(_), rest @ ..] => {
            let prime = scope.big_integer(prime, at)?;
            (Size { prime, degree: scope.integer(degree, at)? }, rest)
        }
        [size, rest @ ..] => (Size::of(scope, size, at)?, rest),
        [] => return Err(call.not_understood()),
    };
    let generator = generator_name(call, rest)?;

    let Some(modulus) = call.option("modulus") else {
        return finite_field(scope, size, generator, at);
    };
    let modulus = scope.value(modulus)?;
    let Value::Polynomial(formula) = &modulus else {
        return Err(modulus.instead_of("a polynomial", at));
    };
    let variables = formula.ring.map(|ring| scope.rings[ring].generators.clone());
    let prime_field = scope.ground_ring(format!("GF({})", size.prime), at)?;
    let variables = variables.unwrap_or_else(|| vec!["x".to_owned()]);
    let cover = scope.polynomial_ring(prime_field, variables, Default::default(), at)?;
    let modulus = scope.moved(&modulus, cover, at)?;
    adjoin(scope, &modulus, generator, at)
}

/// The number of elements of a finite field.
pub(super) struct Size {
    pub prime: Integer,
    pub degree: i64,
}

impl Size {
    /// A size that is no prime power stays whole, and is refused with the ring.
    pub fn of(scope: &mut Scope<'_>, value: &Value, at: usize) -> Outcome<Self> {
        let size = scope.big_integer(value, at)?;
        if let Some(small) = size.to_string().parse::<u64>().ok().filter(|&n| n <= MAX_FACTORED) {
            if let [prime] = conway::prime_factors(small)[..] {
                return Ok(Self { prime: prime.into(), degree: small.ilog(prime).into() });
            }
        } else if let Value::Polynomial(formula) = value
            && let Some((prime, degree)) = formula.text.split_once('^')
            && let (Ok(prime), Ok(degree)) = (prime.parse(), degree.parse())
        {
            return Ok(Self { prime, degree });
        }
        Ok(Self { prime: size, degree: 1 })
    }
}

/// The field with the generator that the systems give it.
pub(super) fn finite_field(
    scope: &mut Scope<'_>,
    Size { prime, degree }: Size,
    generator: String,
    at: usize,
) -> Outcome<usize> {
    if degree == 1 {
        return scope.ground_ring(format!("GF({prime})"), at);
    }

    let small = prime.to_string().parse::<u64>().ok().zip(u32::try_from(degree).ok());
    let is_small = |&(p, n): &(u64, u32)| p.checked_pow(n).is_some_and(|q| q <= conway::MAX_SIZE);
    let Some((prime, degree)) = small.filter(|pair| pair.1 > 0 && is_small(pair)) else {
        let message = format!(
            "the generator of GF({prime}^{degree}) depends on the system's tables: declare the \
             field by its minimal polynomial"
        );
        return Err(Fault::new(at, message));
    };
    let modulus = conway::polynomial(prime, degree, &generator).map_err(Fault::placing(at))?;
    scope.add_ring(format!("GF({prime})[{generator}]/({modulus})"), None, vec![generator], at)
}
