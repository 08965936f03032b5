//! Maps between finitely presented modules.

use jas_core::{Error, ErrorKind, Result, RingFactory};
use jas_poly::{FreeModule, PolyRing, Vector};

use super::subquotient::{Cycles, map_degree};
use crate::{Matrix, Submodule};

/// A map F/M → G/N between the quotients by two [`Submodule`]s, given by the images of the basis
/// vectors of F. In a solvable algebra the modules are left ones.
///
/// ```
/// use jas_apps::prelude::*;
///
/// // Multiplication by x on QQ[x,y]/(x^2, x*y).
/// let ring = PolyRing::new(QQ, ["x", "y"])?;
/// let ideal = Ideal::parse(&ring, "x^2, x y")?;
/// let map = ModuleMap::new(&ideal, &ideal, &Matrix::parse(&ring, "[x]")?)?;
/// assert_eq!(map.kernel()?.matrix()?.to_string(), "[x],\n[y]");
/// assert_eq!(map.image()?.source().colength()?, Some(1.into()));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ModuleMap<R: RingFactory> {
    source: Submodule<R>,
    target: Submodule<R>,
    /// In the free module of the target, and over the same modulus as both.
    images: Submodule<R>,
}

impl<R: RingFactory> ModuleMap<R> {
    /// The map whose matrix has a row for the image of each basis vector. It must take the
    /// generators of `source` into `target`.
    pub fn new(
        source: &Submodule<R>,
        target: &Submodule<R>,
        matrix: &Matrix<PolyRing<R>>,
    ) -> Result<Self> {
        Error::unless_same(source.ring(), target.ring())?;
        Error::unless_same(source.ring(), matrix.ring())?;
        let given = [matrix.row_count(), matrix.column_count()];
        let wanted = [source.module().rank(), target.module().rank()];
        if given[0] != wanted[0] || given[0] > 0 && given[1] != wanted[1] {
            return Err(Error::input(format!(
                "a map from rank {} to rank {} cannot have a {}×{} matrix",
                wanted[0], wanted[1], given[0], given[1]
            )));
        }

        let modulus = source.common_modulus(target)?;
        let map = Self::assume(source.taken_over(modulus)?, target.taken_over(modulus)?, matrix)?;
        for (index, image) in map.images_of(&map.source)?.generators().iter().enumerate() {
            if !map.target.contains(image)? {
                return Err(Error::undefined(format!(
                    "this matrix gives no map: it takes relation {} of the source to {image}, which is \
                     not zero in the target",
                    index + 1
                )));
            }
        }
        Ok(map)
    }

    /// The map with this matrix from a free module, whose basis vectors have the degrees of the rows.
    pub fn from_free(target: &Submodule<R>, matrix: &Matrix<PolyRing<R>>) -> Result<Self> {
        let plain = FreeModule::new(target.ring(), matrix.row_count())?;
        let map = Self::new(&Submodule::from_values(&plain, Vec::new()), target, matrix)?;

        let graded = target.free_cover(map.images.own_values())?;
        Ok(Self { source: Submodule::over(&graded, Vec::new(), target.modulus())?, ..map })
    }

    /// For a matrix that is known to give a map.
    pub(super) fn assume(
        source: Submodule<R>,
        target: Submodule<R>,
        matrix: &Matrix<PolyRing<R>>,
    ) -> Result<Self> {
        let images = matrix.rows_over(target.module(), target.modulus())?;
        Ok(Self { source, target, images })
    }

    /// The relations M of the source.
    pub fn source(&self) -> &Submodule<R> {
        &self.source
    }

    /// The relations N of the target.
    pub fn target(&self) -> &Submodule<R> {
        &self.target
    }

    /// The submodule of G whose generators are the images of the basis vectors.
    pub fn images(&self) -> &Submodule<R> {
        &self.images
    }

    /// The matrix, with a row for the image of each basis vector.
    pub fn matrix(&self) -> Result<Matrix<PolyRing<R>>> {
        self.images.matrix()
    }

    /// The number by which the matrix raises all degrees, if it is homogeneous.
    pub fn degree(&self) -> Option<i64> {
        map_degree(self.source.module(), self.images.own_values(), self.target.module())
    }

    /// A vector whose class is the image of that of `vector`.
    pub fn apply(&self, vector: &Vector<R>) -> Result<Vector<R>> {
        let given = Submodule::new(self.source.module(), [vector])?;
        Ok(self.images_of(&given)?.generators().remove(0))
    }

    fn images_of(&self, vectors: &Submodule<R>) -> Result<Submodule<R>> {
        let product = vectors.matrix()?.try_mul(&self.matrix()?)?;
        product.rows_over(self.target.module(), self.target.modulus())
    }

    /// This map, followed by `next`.
    pub fn then(&self, next: &Self) -> Result<Self> {
        let ranks = [&self.target, &next.source].map(|middle| middle.module().rank());
        let is_same = ranks[0] == ranks[1]
            && self.target.modulus().is_some() == next.source.modulus().is_some()
            && self.target.in_module(next.source.module())?.equals(&next.source)?;
        if !is_same {
            let message = "the target of the first map is not the source of the second";
            return Err(Error::new(ErrorKind::Mismatch, message));
        }

        let images = next.images_of(&self.images)?;
        Ok(Self { source: self.source.clone(), target: next.target.clone(), images })
    }

    /// Whether all images are zero.
    pub fn is_zero(&self) -> Result<bool> {
        self.target.includes(&self.images)
    }

    /// Whether the kernel is zero.
    pub fn is_injective(&self) -> Result<bool> {
        self.source
            .includes(&self.target.kernel_of(self.images.own_values(), self.source.module())?)
    }

    /// Whether the cokernel is zero.
    pub fn is_surjective(&self) -> Result<bool> {
        self.cokernel()?.is_whole()
    }

    fn cycles(&self) -> Cycles<'_, R> {
        Cycles::Kernel { images: self.images.own_values(), target: &self.target }
    }

    /// The kernel, by its inclusion in the source.
    pub fn kernel(&self) -> Result<Self> {
        let found = self.source.present(self.cycles())?;
        Self::assume(found.relations, self.source.clone(), &found.generators)
    }

    /// The image, by its inclusion in the target.
    pub fn image(&self) -> Result<Self> {
        self.target.subquotient(&self.images)
    }

    /// The relations of the cokernel: those of the target, and the images.
    pub fn cokernel(&self) -> Result<Submodule<R>> {
        self.target.sum(&self.images)
    }

    /// The relations of the kernel of `next` modulo the image of this. The two must compose to zero.
    pub fn homology(&self, next: &Self) -> Result<Submodule<R>> {
        if !self.then(next)?.is_zero()? {
            return Err(Error::undefined(
                "there is no homology: the two maps do not compose to zero",
            ));
        }
        Ok(self.cokernel()?.present(next.cycles())?.relations)
    }
}
