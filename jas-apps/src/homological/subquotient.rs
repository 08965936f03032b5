//! Presentations of (Z + B) / B, for cycles Z and boundaries B in a free module.
//!
//! A graded one over a field is the start of a minimal resolution in jas-gb. Any other comes from
//! two preimages, after which units cancel generators against relations.

use jas_core::{Integer, Result, RingFactory};
use jas_gb::internal::prelude::*;
use jas_gb::internal::schreyer::{self, Homology};
use jas_poly::{FreeModule, PolyRing};

use crate::resolution::cancel_units;
use crate::submodule::{Value, degree_range, module_like, transfer, unit_vectors};
use crate::{Matrix, ModuleMap, Submodule};

/// A submodule of the free module in which the boundaries lie.
pub(super) enum Cycles<'a, R: RingFactory> {
    All,
    Generated(&'a [Value<R>]),
    /// The kernel of the map to the quotient by `target` that has these images of the basis vectors.
    Kernel {
        images: &'a [Value<R>],
        target: &'a Submodule<R>,
    },
}

/// A subquotient.
pub(super) struct Presented<R: RingFactory> {
    /// A row for the cycle that each basis vector stands for.
    pub generators: Matrix<PolyRing<R>>,
    pub relations: Submodule<R>,
}

impl<R: RingFactory> Submodule<R> {
    /// Relations for the same quotient with as few generators and relations as will do, if this is
    /// homogeneous or the order local, over a field. Otherwise only constant units are cancelled.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(QQ, ["x", "y"])?;
    /// let relations = Matrix::parse(&ring, "[x, 1], [0, y], [0, x y]")?.row_module()?;
    /// assert_eq!(relations.minimal_presentation()?.to_string(), "([x*y])");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn minimal_presentation(&self) -> Result<Self> {
        Ok(self.regraded()?.present(Cycles::All)?.relations)
    }

    /// The module (N + M) / M, where N is `generators` and M is this, by its inclusion in the
    /// quotient by this. Its [source](ModuleMap::source) is the presentation.
    pub fn subquotient(&self, generators: &Self) -> Result<ModuleMap<R>> {
        self.require_same_module(generators)?;
        let this = self.taken_over(self.common_modulus(generators)?)?;
        let found = this.present(Cycles::Generated(generators.own_values()))?;
        ModuleMap::assume(found.relations, this, &found.generators)
    }

    /// The subquotient of which this is the boundaries.
    pub(super) fn present(&self, cycles: Cycles<'_, R>) -> Result<Presented<R>> {
        match self.present_graded(&cycles)? {
            Some(found) => Ok(found),
            None => self.present_by_preimages(&cycles),
        }
    }

    /// `None` where something is not homogeneous, or the ring does not suit.
    fn present_graded(&self, cycles: &Cycles<'_, R>) -> Result<Option<Presented<R>>> {
        let Some(graded) = self.graded_as_given()? else { return Ok(None) };
        let module = graded.module();
        if module.degrees() != self.module().degrees() || !Homology::suits(module.ring()) {
            return Ok(None);
        }

        let steps = match *cycles {
            Cycles::All => graded.resolve_homology(
                schreyer::Cycles::Generated(&unit_vectors(module)?),
                self.ring(),
            )?,
            Cycles::Generated(values) => {
                let given = Self::from_values(module, transfer(module, self.module(), values)?);
                if !given.is_homogeneous() {
                    return Ok(None);
                }
                graded.resolve_homology(schreyer::Cycles::Generated(given.values()), self.ring())?
            }
            Cycles::Kernel { images, target } => {
                let Some(shifted) = level_target(module, images, target)? else { return Ok(None) };
                let kernel = schreyer::Cycles::Kernel {
                    images: &transfer(shifted.module(), target.module(), images)?,
                    target: shifted.module(),
                    relations: shifted.values(),
                };
                graded.resolve_homology(kernel, self.ring())?
            }
        };

        let mut steps = steps.into_iter();
        let (degrees, cycles) =
            steps.next().map(|step| (step.degrees, step.rows)).unwrap_or_default();
        let rows = steps.next().map(|step| step.rows).unwrap_or_default();
        let free = module_like(self.module(), self.ring(), &degrees)?;
        let relations = Matrix::from_sparse_rows(self.ring(), degrees.len(), rows);
        Ok(Some(Presented {
            generators: Matrix::from_sparse_rows(self.ring(), module.rank(), cycles),
            relations: relations.rows_over(&free, self.modulus())?,
        }))
    }

    /// Generators and relations, for a [graded](Self::graded) copy of the boundaries.
    fn resolve_homology(
        &self,
        cycles: schreyer::Cycles<'_, R>,
        ring: &PolyRing<R>,
    ) -> Result<Vec<schreyer::Step<R::Value>>> {
        let modulus = self.modulus_basis()?;
        Homology { modulus, module: self.module(), cycles, boundaries: self.own_values() }
            .resolve(2, Some(ring))
    }

    fn present_by_preimages(&self, cycles: &Cycles<'_, R>) -> Result<Presented<R>> {
        let mut generators = match *cycles {
            Cycles::All => unit_vectors(self.module())?,
            Cycles::Generated(values) => values.to_vec(),
            Cycles::Kernel { images, target } => {
                target.kernel_of(images, self.module())?.own_values().to_vec()
            }
        };
        let relations = match cycles {
            Cycles::All if !self.modulus().map_or(Ok(false), |modulus| modulus.is_whole())? => {
                self.matrix()?
            }
            _ => {
                generators = self.without_members(generators)?;
                self.kernel_of(&generators, &self.free_cover(&generators)?)?.matrix()?
            }
        };

        let mut maps = [Self::from_values(self.module(), generators).matrix()?, relations];
        cancel_units(&mut maps, 1)?;
        let [generators, relations] = maps;

        // Degrees that do not make the relations homogeneous would only mislead.
        let free = self.free_cover(generators.rows_in(self.module())?.values())?;
        let mut relations = relations.rows_over(&free, self.modulus())?;
        if !relations.is_homogeneous() {
            let plain = free.with_degrees(vec![0; free.rank()])?;
            relations =
                Self::of_normal_forms(&plain, relations.own_values().to_vec(), self.modulus())?;
        }
        Ok(Presented { generators, relations: relations.with_fewer_generators()? })
    }

    fn without_members(&self, values: Vec<Value<R>>) -> Result<Vec<Value<R>>> {
        let mut others = Vec::new();
        for value in values {
            if !self.contains_values(std::slice::from_ref(&value))? {
                others.push(value);
            }
        }
        Ok(others)
    }

    /// With minimal generators where there are such, and otherwise without those that are zero.
    fn with_fewer_generators(&self) -> Result<Self> {
        let ring = self.ring();
        if ring.coefficients().is_field() && (ring.is_local() || self.graded_as_given()?.is_some())
        {
            return self.minimal_generators();
        }
        let mut values = self.own_values().to_vec();
        values.retain(|value| !value.is_empty());
        Self::of_normal_forms(self.module(), values, self.modulus())
    }
}

/// The number by which a map raises all degrees, if it is homogeneous; 0 for the zero map.
pub(super) fn map_degree<R: RingFactory>(
    source: &FreeModule<R>,
    images: &[Value<R>],
    target: &FreeModule<R>,
) -> Option<i64> {
    let weights = target.ring().degree_weights();
    let mut shift = None;
    for (image, &degree) in images.iter().zip(source.degrees()) {
        let Some((low, high)) = degree_range(target, &weights, image) else { continue };
        let gap = &high - Integer::from(degree);
        if low != high || *shift.get_or_insert_with(|| gap.clone()) != gap {
            return None;
        }
    }
    shift.unwrap_or_default().to_i64()
}

/// The generators of `target` over the ring of `source`, with degrees under which the map has the
/// degree 0. `None` if the map or the target is not homogeneous.
fn level_target<R: RingFactory>(
    source: &FreeModule<R>,
    images: &[Value<R>],
    target: &Submodule<R>,
) -> Result<Option<Submodule<R>>> {
    let Some(shift) = map_degree(source, images, target.module()) else { return Ok(None) };
    let degrees = target.module().degrees().iter().map(|degree| degree.checked_sub(shift));
    let Some(degrees) = degrees.collect::<Option<Vec<_>>>() else { return Ok(None) };

    let module = module_like(source, source.ring(), &degrees)?;
    let relations =
        Submodule::from_values(&module, transfer(&module, target.module(), target.own_values())?);
    Ok(relations.is_homogeneous().then_some(relations))
}
