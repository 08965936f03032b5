//! For clusters and checkpoints: what tells one basis computation from all others, and what belongs to it.

use jas_core::RingFactory;
use jas_core::sharing::put;
use jas_poly::packed::Layout;
use jas_poly::{FreeModule, Terms};

use crate::Options;

/// Stored steps hold keys, so how `layout` packs them is part of the problem.
pub(crate) fn describe<R: RingFactory>(
    module: &FreeModule<R>,
    layout: &Layout,
    generators: &[Terms<R::Value>],
    options: &Options,
    out: &mut Vec<u8>,
) {
    let (flat, ring) = (module.flat(), module.ring());
    put(&(ring.to_string(), module.rank(), module.split(), module.degrees(), layout.one()), out);
    for (b, a, product) in ring.relations() {
        put(&format!("{b} {a} {product}"), out);
    }
    let (mut exponents, mut key) = (vec![0; layout.variables()], vec![0; layout.words()]);
    for variable in 0..exponents.len() {
        exponents[variable] = 1;
        put(&(layout.pack(&exponents, &mut key), &key), out);
        exponents[variable] = 0;
    }
    let Options {
        algorithm,
        side,
        ecart,
        non_zero_divisors,
        keep_units,
        cofactors,
        pseudo,
        expected,
    } = options;
    put(
        &(*algorithm as u8, *side as u8, ecart, non_zero_divisors, [keep_units, cofactors, pseudo]),
        out,
    );
    for (degree, c) in expected.iter().flat_map(|target| target.0.terms()) {
        put(&format!("{degree} {c}"), out);
    }
    for generator in generators {
        put(&*flat.keys(generator, layout), out);
        generator.coefficients().iter().for_each(|c| put(&ring.coefficients().text(c), out));
    }
}

/// The source of the random choices for these generators.
pub(crate) fn random_for<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
) -> jas_core::Random {
    jas_core::internal::unforeseeable(&(format!("{module:?}"), generators))
}

/// Whether keys that were read are those of monomials of the module.
pub(crate) fn are_monomials<R: RingFactory>(
    module: &FreeModule<R>,
    layout: &Layout,
    keys: &[u64],
) -> bool {
    let (mut exponents, mut packed) = (vec![0; layout.variables()], vec![0; layout.words()]);
    keys.chunks(layout.words()).all(|key| {
        key.len() == packed.len() && {
            layout.unpack(key, &mut exponents);
            let (component, slots) =
                (module.component(&exponents), &exponents[module.ring().variable_count()..]);
            component < module.rank()
                && module.slots(component) == slots
                && layout.pack(&exponents, &mut packed)
                && packed == key
        }
    })
}
