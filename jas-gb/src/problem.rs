//! What a basis is asked for, and how clusters and checkpoints tell it from all other problems.

use jas_core::internal::sharing::put;
use jas_core::internal::unforeseeable;
use jas_core::{Random, Result, RingFactory};
use jas_poly::internal::packed::Layout;
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, Terms};

use crate::Options;

/// Polynomials or vectors, as values of the flat ring of their module.
pub(crate) type Values<R> = Vec<Terms<<R as RingFactory>::Value>>;

/// Generators in a free module, and which basis of them is wanted.
#[derive(Debug)]
pub(crate) struct Problem<'a, R: RingFactory> {
    pub(crate) module: &'a FreeModule<R>,
    pub(crate) generators: &'a [Terms<R::Value>],
    pub(crate) options: &'a Options,
}

impl<R: RingFactory> Clone for Problem<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R: RingFactory> Copy for Problem<'_, R> {}

impl<'a, R: RingFactory> Problem<'a, R> {
    pub(crate) fn new(
        module: &'a FreeModule<R>,
        generators: &'a [Terms<R::Value>],
        options: &'a Options,
    ) -> Self {
        Self { module, generators, options }
    }

    pub(crate) fn coefficients(&self) -> &'a R {
        self.module.ring().coefficients()
    }

    /// Writes what names the problem in a checkpoint. Stored steps hold keys, so how `layout` packs
    /// them is a part of it.
    pub(crate) fn describe(&self, layout: &Layout, out: &mut Vec<u8>) {
        let module = self.module;
        let ring = module.ring();
        put(
            &(ring.to_string(), module.rank(), module.split(), module.degrees(), layout.one()),
            out,
        );
        for (b, a, product) in ring.relations() {
            put(&format!("{b} {a} {product}"), out);
        }

        describe_layout(layout, out);
        self.options.describe(out);

        for generator in self.generators {
            put(&*module.flat().keys(generator, layout), out);
            crate::codec::put_values(ring.coefficients(), generator.coefficients(), out);
        }
    }
}

/// The source of the random choices for these generators.
pub(crate) fn random_for<R: RingFactory>(
    module: &FreeModule<R>,
    generators: &[Terms<R::Value>],
) -> Random {
    unforeseeable(&(format!("{module:?}"), generators))
}

fn describe_layout(layout: &Layout, out: &mut Vec<u8>) {
    let mut exponents = vec![0; layout.variables()];
    let mut key = vec![0; layout.words()];
    for variable in 0..exponents.len() {
        exponents[variable] = 1;
        put(&(layout.pack(&exponents, &mut key), &key), out);
        exponents[variable] = 0;
    }
}

/// The same values under the order of another module.
pub(crate) fn moved<R: RingFactory>(
    source: &FreeModule<R>,
    values: &[Terms<R::Value>],
    target: &FreeModule<R>,
) -> Result<Values<R>> {
    values.iter().map(|value| target.remap(source, value, Some)).collect()
}
