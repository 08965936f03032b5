//! What is asked and what is found, in any field.

use jas_core::Result;

use super::fields::Scalars;
use super::frame::Frame;
use super::minimal::{self, Shape};
use super::monomials::{Monomials, Place, Term, Vector};

/// A problem without its vectors.
pub(super) struct Task {
    pub monomials: Monomials,
    pub method: Method,
}

pub(super) enum Method {
    /// The frame of a reduced basis up to the level `top`, with all images.
    Frame { degrees: Vec<i64>, top: usize },
    /// The degrees that are left of that frame in a minimal resolution: all, or `only` these.
    Ranks { degrees: Vec<i64>, top: usize, only: Option<Vec<i64>> },
    /// A [minimal resolution](minimal).
    Minimal(Shape),
}

/// One free module of a resolution.
pub(super) struct Module<E> {
    pub degrees: Vec<i64>,
    /// The image of each basis vector, if those were asked for.
    pub images: Vec<Vector<E>>,
}

pub(super) struct Found<E> {
    pub monomials: Monomials,
    pub modules: Vec<Module<E>>,
    /// The leading terms that the field has had a say in. They determine the images.
    pub leads: Vec<Place>,
}

impl<E> Found<E> {
    /// The same with other coefficients.
    pub fn try_map<T>(self, mut map: impl FnMut(E) -> Result<T>) -> Result<Found<T>> {
        let mut modules = Vec::new();
        for module in self.modules {
            let mut images = Vec::with_capacity(module.images.len());
            for old in module.images {
                let mut image = Vec::with_capacity(old.len());
                for Term { place, value } in old {
                    image.push(Term { place, value: map(value)? });
                }
                images.push(image);
            }
            modules.push(Module { degrees: module.degrees, images });
        }
        Ok(Found { monomials: self.monomials, modules, leads: self.leads })
    }
}

impl Task {
    /// Solves the problem with these vectors.
    #[inline(never)]
    pub fn run<F: Scalars>(
        &self,
        field: &F,
        vectors: Vec<Vector<F::Elem>>,
    ) -> Result<Found<F::Elem>> {
        let monomials = self.monomials.clone();
        match &self.method {
            Method::Frame { degrees, top } => {
                let (frame, images) = Frame::of_basis(monomials, degrees, vectors, *top)?;
                frame.into_resolution(field, images)
            }
            Method::Ranks { degrees, top, only } => {
                let (frame, images) = Frame::of_basis(monomials, degrees, vectors, *top)?;
                frame.into_minimal_degrees(field, images, only.as_deref())
            }
            Method::Minimal(shape) => minimal::resolve(field, shape, monomials, vectors),
        }
    }
}
