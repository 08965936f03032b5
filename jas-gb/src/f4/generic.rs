//! The rank of each matrix, known in advance for as long as the generators behave as generic ones do.
//!
//! Forms of degrees d_i have a Hilbert series that first differs from Π (1 - t^d_i) / Π (1 - t^w_j)
//! by being greater (Fröberg, "An inequality for Hilbert series of graded algebras", 1985). So where
//! the leading monomials have that series below some degree, it bounds what that degree can add.
//! Until a degree falls, a run on any generators is that on their homogenisations.

use jas_core::Result;
use jas_core::internal::threshold;

use super::selection::Selection;
use super::symbolic::Shapes;
use crate::hilbert_target::HilbertTarget;

/// With fewer stored terms, in all or for each element, a Hilbert series costs more than it saves.
const TERMS_FROM: usize = 10_000;
const TERMS_FOR_AN_ELEMENT: usize = 150;
/// Their number times the sum of their degrees bounds the work on the series of the generators.
const MOST_WORK: i128 = 50_000;

pub(super) struct GenericRanks {
    degrees: Vec<i128>,
    series: Option<HilbertTarget>,
}

impl GenericRanks {
    /// For generators of an ideal with these degrees, under an order that follows the degree.
    pub(super) fn new(degrees: Vec<i128>) -> Option<Self> {
        let sum = degrees.iter().try_fold(0i128, |sum, &degree| sum.checked_add(degree))?;
        let is_short = sum.checked_mul(degrees.len() as i128)? <= MOST_WORK;
        (is_short && degrees.iter().all(|&degree| degree > 0))
            .then_some(Self { degrees, series: None })
    }

    /// Whether a bound is worth asking for.
    pub(super) fn pays(shapes: &Shapes) -> bool {
        let terms: usize = shapes.all.iter().map(|shape| shape.length as usize).sum();
        terms >= threshold(TERMS_FROM.max(TERMS_FOR_AN_ELEMENT * shapes.all.len()), 0)
    }

    /// The most elements that this degree can add. After `None` no later degree has a bound.
    pub(super) fn bound(&mut self, selection: &Selection, degree: i128) -> Result<Option<usize>> {
        let grading = &selection.grading;
        let series = self.series.get_or_insert_with(|| {
            HilbertTarget::of_regular_sequence(grading, self.degrees.iter().copied())
        });
        series.shortfall(grading, selection.leads(), degree)
    }
}
