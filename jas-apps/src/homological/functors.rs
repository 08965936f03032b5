//! Tensor products, Hom, Ext and Tor.
//!
//! For a free module F, both F ⊗ N and Hom(F, N) are sums of copies of N, and a map of free modules
//! acts on the copies by its matrix or by the transpose. Tor and Ext are the homology of what a
//! resolution becomes in this way (Eisenbud, "Commutative Algebra", sections A3.10 and A3.11).

use jas_core::{Error, Result, RingFactory, context};
use jas_gb::internal::prelude::*;
use jas_poly::{FreeModule, PolyRing};

use super::subquotient::{Cycles, Presented};
use crate::submodule::{Value, module_like, require_commutative};
use crate::{Matrix, ModuleMap, Submodule};

type Map<R> = Matrix<PolyRing<R>>;

/// Three free modules in a row.
struct Segment<R: RingFactory> {
    incoming: Map<R>,
    /// The degrees of the middle one, and of the last.
    middle: Vec<i64>,
    outgoing: Map<R>,
    last: Vec<i64>,
}

/// The modules F(k-1), F(k) and F(k+1) of a resolution, and the two maps between them.
struct Window<R: RingFactory> {
    degrees: [Vec<i64>; 3],
    maps: [Map<R>; 2],
}

impl<R: RingFactory> Window<R> {
    fn of_resolution(submodule: &Submodule<R>, step: usize) -> Result<Self> {
        let resolution = submodule.resolution(Some(step.saturating_add(1)))?;
        let steps = [step.checked_sub(1), Some(step), step.checked_add(1)];
        let degrees =
            steps.map(|step| step.map(|step| resolution.step_degrees(step)).unwrap_or_default());

        let map = |at: usize| match steps[at].and_then(|step| resolution.maps().get(step)) {
            Some(map) => Ok(map.clone()),
            None => Matrix::zero(submodule.ring(), degrees[at + 1].len(), degrees[at].len()),
        };
        Ok(Self { maps: [map(0)?, map(1)?], degrees })
    }

    /// The window at step 0, with the generators and relations as they are.
    fn of_presentation(submodule: &Submodule<R>) -> Result<Self> {
        let module = submodule.module();
        let cover = submodule.free_cover(submodule.own_values())?;
        Ok(Self {
            degrees: [Vec::new(), module.degrees().to_vec(), cover.degrees().to_vec()],
            maps: [Matrix::zero(submodule.ring(), module.rank(), 0)?, submodule.matrix()?],
        })
    }

    fn into_segment(self) -> Segment<R> {
        let [last, middle, _] = self.degrees;
        let [outgoing, incoming] = self.maps;
        Segment { incoming, middle, outgoing, last }
    }

    fn into_dual_segment(self) -> Result<Segment<R>> {
        let negated = |degrees: Vec<i64>| -> Result<Vec<i64>> {
            degrees
                .into_iter()
                .map(|degree| degree.checked_neg().ok_or_else(degree_overflow))
                .collect()
        };
        let [_, middle, last] = self.degrees;
        let [incoming, outgoing] = self.maps.map(|map| map.transpose());
        Ok(Segment { incoming, middle: negated(middle)?, outgoing, last: negated(last)? })
    }
}

fn degree_overflow() -> Error {
    Error::limit("a degree passes the limit of 63 bits")
}

impl<R: RingFactory> Submodule<R> {
    /// The relations of the tensor product of the quotients by this and by `other`. Its basis
    /// vectors are the eᵢ ⊗ fⱼ, by i and then by j. The ring must be commutative.
    pub fn tensor_product(&self, other: &Self) -> Result<Self> {
        let [first, second] = self.paired(other, "a tensor product")?;
        let first = first.regraded()?;
        let second = second.regraded()?;
        second.copies(first.module().degrees(), &first.matrix()?)
    }

    /// The relations of the module of all maps from the quotient by this to that by `other`. The
    /// ring must be commutative.
    pub fn hom(&self, other: &Self) -> Result<Self> {
        let [source, target] = self.paired(other, "Hom")?;
        Ok(source.presented_hom(&target)?.relations)
    }

    /// The maps that the basis vectors of [`hom`](Self::hom) stand for. They generate all.
    pub fn homomorphisms(&self, other: &Self) -> Result<Vec<ModuleMap<R>>> {
        let [source, target] = self.paired(other, "Hom")?;
        let width = target.module().rank();

        let mut maps = Vec::new();
        for generator in source.presented_hom(&target)?.generators.sparse_rows() {
            let mut rows = vec![Vec::new(); source.module().rank()];
            for (column, entry) in generator {
                rows[column / width].push((column % width, entry.clone()));
            }
            let matrix = Matrix::from_sparse_rows(self.ring(), width, rows);
            maps.push(ModuleMap::assume(source.clone(), target.clone(), &matrix)?);
        }
        Ok(maps)
    }

    fn presented_hom(&self, target: &Self) -> Result<Presented<R>> {
        let segment = Window::of_presentation(&self.regraded()?)?.into_dual_segment()?;
        target.regraded()?.homology_of_copies(&segment)
    }

    /// The relations of Ext^k of the quotients by this and by `other`, with their grading. They are
    /// as small as a [minimal presentation](Self::minimal_presentation). The ring must be commutative.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// // The canonical module of the twisted cubic has two generators.
    /// let ring = PolyRing::new(QQ, ["w", "x", "y", "z"])?;
    /// let cubic = Ideal::parse(&ring, "w y - x^2, w z - x y, x z - y^2")?;
    /// assert_eq!(cubic.ext(&Ideal::zero(&ring), 2)?.module().degrees(), [-3, -3]);
    /// assert!(cubic.ext(&Ideal::zero(&ring), 1)?.is_whole()?);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn ext(&self, other: &Self, k: usize) -> Result<Self> {
        let [first, second] = self.paired(other, "Ext")?;
        let segment = Window::of_resolution(&first, k)?.into_dual_segment()?;
        Ok(second.minimal_presentation()?.homology_of_copies(&segment)?.relations)
    }

    /// The relations of Tor_k of the quotients by this and by `other`; see [`ext`](Self::ext).
    pub fn tor(&self, other: &Self, k: usize) -> Result<Self> {
        let [first, second] = self.paired(other, "Tor")?;
        let segment = Window::of_resolution(&first, k)?.into_segment();
        Ok(second.minimal_presentation()?.homology_of_copies(&segment)?.relations)
    }

    /// Both over their common modulus.
    fn paired(&self, other: &Self, job: &str) -> Result<[Self; 2]> {
        Error::unless_same(self.ring(), other.ring())?;
        require_commutative(self.ring(), job)?;
        let modulus = self.common_modulus(other)?;
        Ok([self.taken_over(modulus)?, other.taken_over(modulus)?])
    }

    /// The homology in the middle of a segment, tensored with the quotient by this.
    fn homology_of_copies(&self, segment: &Segment<R>) -> Result<Presented<R>> {
        let boundaries = self.copies(&segment.middle, &segment.incoming)?;
        let target =
            self.copies(&segment.last, &Matrix::zero(self.ring(), 0, segment.last.len())?)?;
        let images = self.acting_on_copies(&segment.outgoing, target.module())?;
        boundaries.present(Cycles::Kernel { images: &images, target: &target })
    }

    /// The relations of a copy of the quotient for each shift, and then the image of a map.
    fn copies(&self, shifts: &[i64], map: &Map<R>) -> Result<Self> {
        let own = self.module();
        let count = shifts.len() as f64 * (own.rank() + self.own_values().len()) as f64;
        context::reserve(count * size_of::<Value<R>>() as f64, "this module")?;

        let mut degrees = Vec::new();
        for shift in shifts {
            for degree in own.degrees() {
                degrees.push(degree.checked_add(*shift).ok_or_else(degree_overflow)?);
            }
        }
        let sum = module_like(own, self.ring(), &degrees)?;

        let mut values = Vec::new();
        for copy in 0..shifts.len() {
            context::check()?;
            for relation in self.own_values() {
                values.push(
                    sum.remap(own, relation, |component| Some(copy * own.rank() + component))?,
                );
            }
        }
        values.extend(self.acting_on_copies(map, &sum)?);
        Self::of_normal_forms(&sum, values, self.modulus())
    }

    /// The rows of the Kronecker product of a map and the identity of this one's free module.
    fn acting_on_copies(&self, map: &Map<R>, sum: &FreeModule<R>) -> Result<Vec<Value<R>>> {
        let rank = self.module().rank();
        let mut images = Vec::new();
        for row in map.sparse_rows() {
            context::check()?;
            for component in 0..rank {
                images.push(
                    sum.join(row.iter().map(|(copy, entry)| (copy * rank + component, entry)))?,
                );
            }
        }
        Ok(images)
    }
}
