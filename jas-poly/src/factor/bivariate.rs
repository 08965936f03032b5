//! The planes of the factors, for the interpolation, from [lifted](super::lifting) lines.

use jas_core::Result;

use super::lifting::{expansions, lift, reserve};
use crate::gcd::sparse::{Oracle, Plane};
use crate::univariate::{Dense, Poly, Products, zeros};

/// The powers of z in a factor.
#[derive(Clone, Copy)]
struct Window {
    /// That in its top term, over the least one.
    lead: usize,
    width: usize,
}

/// Gives the planes of all factors but the last. The first call lifts as far as the input's
/// degree in z, and shows how few orders the later ones need.
pub(super) struct Lifter<'a, F: Products> {
    field: &'a F,
    /// The power of z in the input's top term.
    lead: usize,
    expansions: Plane<F::Elem>,
    /// After the first call, the [conversion](Self::conversion) for each factor.
    conversions: Vec<Plane<F::Elem>>,
}

impl<'a, F: Products> Lifter<'a, F> {
    pub(super) fn new(field: &'a F, lead: usize) -> Self {
        Self { field, lead, expansions: Plane::zero(0, 1), conversions: Vec::new() }
    }

    /// The matrix that multiplies a series by z^lead, cuts it at `width` orders, and writes it in
    /// powers of z. Row e gives the coefficient of z^e.
    #[inline(never)]
    fn conversion(&self, Window { lead, width }: Window) -> Plane<F::Elem> {
        let field = self.field;
        let dense = Dense(field);

        let mut top_order = dense.one();
        for _ in 1..width {
            top_order = self.times_u(&top_order);
        }

        // The image of u^j is u times that of u^(j - 1), less its part in u^(width - 1).
        let mut matrix = Plane::zero(width, width);
        let mut image: Poly<F> = zeros(width);
        image[lead] = field.one();
        for order in 0..width {
            matrix.set_column(order, &image);
            image.resize(width, field.zero());
            let excess = field.neg(&image[width - 1]);
            dense.add_multiple(&mut image, &excess, &top_order);
            image = self.times_u(&image[..width - 1]);
        }
        matrix
    }

    /// A polynomial in z times z - 1.
    #[inline(never)]
    fn times_u(&self, f: &[F::Elem]) -> Poly<F> {
        let dense = Dense(self.field);
        let mut shifted = dense.padded(f, f.len() + 1);
        shifted.rotate_right(1);
        dense.sub(&shifted, f)
    }

    /// The plane of a factor from its series.
    #[inline(never)]
    fn convert(&self, series: &Plane<F::Elem>, conversion: &Plane<F::Elem>) -> Plane<F::Elem> {
        let width = conversion.width;
        let mut by_level = Plane::zero(series.width, width);
        for order in 0..width {
            by_level.set_column(order, series.row(order));
        }

        let mut cells = Vec::with_capacity(by_level.cells.len());
        for level in 0..series.width {
            cells.append(&mut Dense(self.field).dots(
                &conversion.cells,
                width,
                by_level.row(level),
            ));
        }
        Plane { width, cells }
    }

    /// The known lines and what they leave of the input's, if they divide it.
    #[inline(never)]
    fn all_lines(
        &self,
        input: &Plane<F::Elem>,
        known: &[Plane<F::Elem>],
    ) -> Result<Option<Vec<Poly<F>>>> {
        let dense = Dense(self.field);
        let mut rest = dense.dots(&input.cells, input.width, self.expansions.row(0));

        let mut lines = Vec::new();
        for line in known {
            let (quotient, remainder) = dense.div_rem(&rest, &line.cells)?;
            if !remainder.is_empty() {
                return Ok(None);
            }
            lines.push(line.cells.clone());
            rest = quotient;
        }
        lines.push(dense.monic(rest)?);
        Ok(Some(lines))
    }

    /// Finds the powers of z in each factor from series of one order more than the input's `width`.
    /// Says whether they all end.
    #[inline(never)]
    fn learn_windows(&mut self, factors: &[Plane<F::Elem>], width: usize) -> bool {
        let widest = self.conversion(Window { lead: self.lead, width: width + 1 });

        let mut conversions = Vec::new();
        let mut precision = 1;
        for series in factors {
            let plane = self.convert(series, &widest);
            let mut lowest = width;
            let mut highest = 0;
            for level in 0..plane.height() {
                for power in plane.powers_in(level) {
                    lowest = lowest.min(power);
                    highest = highest.max(power);
                }
            }

            // A series that goes on past the input's degree belongs to no factor.
            if highest == width {
                return false;
            }
            let window = Window { lead: self.lead - lowest, width: highest - lowest + 1 };
            conversions.push(self.conversion(window));
            precision = precision.max(window.width);
        }

        self.conversions = conversions;
        self.expansions.cells.truncate(precision * width);
        true
    }
}

impl<F: Products> Oracle<F> for Lifter<'_, F> {
    fn image(
        &mut self,
        inputs: &[Plane<F::Elem>],
        known: &[Plane<F::Elem>],
    ) -> Result<Option<Vec<Plane<F::Elem>>>> {
        let input = &inputs[0];
        let is_first = self.conversions.is_empty();
        if is_first {
            reserve(2 * input.width * input.width)?;
            self.expansions = expansions(self.field, self.lead, input.width, input.width + 1);
        }

        let Some(lines) = self.all_lines(input, known)? else { return Ok(None) };
        let Some(factors) = lift(self.field, input, &self.expansions, &lines)? else {
            return Ok(None);
        };
        if is_first && !self.learn_windows(&factors[..known.len()], input.width) {
            return Ok(None);
        }

        let mut planes = Vec::new();
        for (series, conversion) in factors.iter().zip(&self.conversions) {
            planes.push(self.convert(series, conversion));
        }
        Ok(Some(planes))
    }
}
