//! Syzygies, and kernels of maps from free modules.

use jas_core::{Result, RingFactory};
use jas_gb::internal::prelude::*;
use jas_gb::{Basis, Options, Side};
use jas_poly::FreeModule;

use super::modulo::in_each_component;
use super::orders::working_module;
use super::{Submodule, Value, degree_range, module_like, transfer, unit_vectors};

impl<R: RingFactory> Submodule<R> {
    /// The relations (a₁, …, aₖ) with Σ aᵢ·generators\[i\] = 0. The basis vectors of their free
    /// module have the generators' degrees. It is under position over term if this one is.
    pub fn syzygies(&self) -> Result<Self> {
        if self.modulus().is_some() {
            return self.syzygies_by_graph(Side::Left);
        }

        let working = self.working()?.module();
        let generators = transfer(working, self.module(), self.values())?;
        let (module, relations) = jas_gb::internal::syzygies(working, &generators)?;
        let target = module_like(self.module(), self.ring(), module.degrees())?;
        Self::from_values(&module, relations).moved_to(&target)
    }

    /// For the right side, only the generators of the result mean anything.
    pub(super) fn syzygies_by_graph(&self, side: Side) -> Result<Self> {
        self.zero_submodule()?.sided_kernel(
            self.own_values(),
            &self.free_cover(self.own_values())?,
            side,
        )
    }

    /// The free module with a basis vector for each of these vectors, of its greatest degree.
    pub(crate) fn free_cover(&self, values: &[Value<R>]) -> Result<FreeModule<R>> {
        let weights = self.ring().degree_weights();
        let degree = |value| match degree_range(self.module(), &weights, value) {
            Some((_, greatest)) => greatest.to_i64().unwrap_or(i64::MAX),
            None => 0,
        };
        module_like(self.module(), self.ring(), &values.iter().map(degree).collect::<Vec<_>>())
    }

    /// The kernel of the map from `source` to the quotient by this, given the images of its basis.
    pub(crate) fn kernel_of(&self, images: &[Value<R>], source: &FreeModule<R>) -> Result<Self> {
        self.sided_kernel(images, source, Side::Left)
    }

    fn sided_kernel(
        &self,
        images: &[Value<R>],
        source: &FreeModule<R>,
        side: Side,
    ) -> Result<Self> {
        debug_assert_eq!(images.len(), source.rank());
        if images.is_empty() {
            return Self::over(source, Vec::new(), self.modulus());
        }

        let working = self.working()?;
        let domain = working_module(source)?;
        let images = transfer(working.module(), self.module(), images)?;
        let mut sources = unit_vectors(&domain)?;
        if let Some(modulus) = self.modulus() {
            sources.extend(in_each_component(&domain, modulus.working()?.short_values())?);
        }

        let (stacked, generators) = working.graph_generators(&images, &domain, &sources, 0)?;
        let graph = Basis::compute(&stacked, &generators, &Options::new().side(side))?;
        Self::lesser_part(&graph, &domain)?.moved_to(source)?.descended(self.modulus())
    }
}
