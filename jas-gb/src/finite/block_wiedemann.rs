//! Wiedemann's sequences from [`LANES`] functionals at once (Coppersmith, "Solving homogeneous linear
//! equations over GF(2) via block Wiedemann algorithm", 1994; Hyun, Neiger, Rahkooy and Schost,
//! "Block-Krylov techniques in the context of sparse-FGLM algorithms", 2020).
//!
//! Take m functionals ℓᵢ, and n elements rⱼ of which the first are 1 and the variables. In dimension
//! D, the values ℓᵢ(t^k · rⱼ) for k up to about D/m + D/n determine n relations Σ Pⱼ(t) · rⱼ = 0.
//! Those continue the sequences of one functional at the cost of n dense rows, where the matrix of t
//! has many more. And the matrix is read once for all functionals, not once for each product.

use jas_core::internal::{Arrange, spend, threshold};
use jas_core::{Random, Result, context};

use super::dependencies::Dense;
use super::projection::Sequences;
use super::quotient::Quotient;
use super::staircase::Table;
use crate::kernels::{Bands, Echelon, LANES, LaneField, Lanes, Vector};

/// With fewer dense rows, finding and using the relations costs more than it saves.
pub(super) const DENSE_ROWS_FROM: usize = 400;
/// More elements shorten the sequences, and make the relations dearer. This was best on anemoi-5.
const RANDOM_ELEMENTS: usize = 48;
/// So many columns of the functionals stay in the first cache.
const CACHED_COLUMNS: usize = 192;
/// By so many terms the sequences may have to be longer than expected, by chance.
const SPARE_TERMS: usize = 4;

/// For each plane, some [`Lanes`].
type Planar = Vec<Vec<Lanes>>;

/// The sequences of a random functional under a variable. `None` if the functionals and the elements
/// do not show the whole quotient, as they nearly always do if the variable generates it.
pub(super) fn sequences(
    quotient: &Quotient<'_>,
    variable: usize,
    random: &mut Random,
) -> Result<Option<Sequences>> {
    let field = &*quotient.lanes;
    let degree = quotient.len();
    let mut elements = quotient.generators()?;
    let wanted = elements.len();
    let helpers = threshold(RANDOM_ELEMENTS, 2);
    let count = threshold((wanted + helpers).next_multiple_of(LANES), wanted + helpers);
    elements.resize_with(count, || Vector::random(field, degree, random));

    // The variables may add nothing, if they are polynomials of low degree in t.
    let length = degree.div_ceil(LANES) + degree.div_ceil(count - wanted) + SPARE_TERMS;
    let mut krylov = Krylov::new(quotient, variable, random)?;
    let mut series = Vec::new();
    for k in 0..length {
        context::report("powers of a variable", k, Some(length))?;
        series.push(krylov.values(&elements)?);
        krylov.advance()?;
    }
    drop(krylov);

    let Some(relations) = Approximants::new(field, &series).generator(degree)? else {
        return Ok(None);
    };
    let Some(sequences) = continued(field, &series, &relations, wanted, 2 * degree)? else {
        return Ok(None);
    };
    Ok(Some(Sequences::new(field, &sequences, degree)))
}

/// The functionals f ↦ ℓᵢ(t^k · f), one in each lane.
struct Krylov<'a> {
    field: &'a LaneField,
    table: &'a Table,
    /// The normal forms of the table's border.
    rows: Vec<Vector>,
    functionals: Planar,
}

impl<'a> Krylov<'a> {
    fn new(quotient: &'a Quotient<'_>, variable: usize, random: &mut Random) -> Result<Self> {
        let field = &*quotient.lanes;
        let table = quotient.staircase.products(variable)?;
        let mut rows = vec![Vector::default(); table.border.len()];
        quotient.for_each_form(table, &mut |at, form| rows[at] = form.trimmed())?;

        let mut functionals = vec![Vec::new(); field.planes().len()];
        let mut column = field.column();
        for _ in 0..quotient.len() {
            field.random(random, &mut column);
            functionals.iter_mut().zip(&column).for_each(|(plane, lanes)| plane.push(*lanes));
        }
        Ok(Self { field, table, rows, functionals })
    }

    /// Their values at some elements, as columns.
    fn values(&self, elements: &[Vector]) -> Result<Vec<Lanes>> {
        let planes = self.field.planes();
        spend((elements.len() * self.functionals[0].len() * planes.len()) as u64 * 4)?;

        let part = |elements: &[Vector]| {
            let mut sums = vec![Lanes::ZERO; elements.len() * planes.len()];
            for (at, plane) in planes.iter().enumerate() {
                for (chunk, sources) in self.functionals[at].chunks(CACHED_COLUMNS).enumerate() {
                    for (sum, element) in sums[at..].iter_mut().step_by(planes.len()).zip(elements)
                    {
                        if let Some(factors) = element.plane(at).get(chunk * CACHED_COLUMNS..) {
                            plane.add_dense(sum, sources, factors);
                        }
                    }
                }
            }
            self.field.settle(&mut sums);
            Ok(sums)
        };
        // Long rows come first, so threads need several parts each to finish together.
        let parts = if context::threads() == 1 { 1 } else { 4 * context::threads() };
        Ok(context::parallel_map(elements.chunks(elements.len().div_ceil(parts)), part)?.concat())
    }

    fn advance(&mut self) -> Result<()> {
        let values = self.values(&self.rows)?;
        let planes = self.functionals.len();
        for (at, functionals) in self.functionals.iter_mut().enumerate() {
            // A product is greater than its factor, so nothing is overwritten before it is read.
            for &[first, number, count] in &self.table.runs {
                functionals.copy_within(number..number + count, first);
            }
            let values = values[at..].iter().step_by(planes);
            self.table
                .border
                .iter()
                .zip(values)
                .for_each(|(&place, lanes)| functionals[place] = *lanes);
        }
        Ok(())
    }
}

/// A vector Q(z) of n polynomials, for which the series S(z) · Q(z) has no terms from z^degree up to
/// the order that has been reached. Its reverse of that degree is a candidate for a relation.
struct Approximant {
    degree: usize,
    /// The coefficients of Q: for each power of z, n entries and zeros up to a multiple of [`LANES`].
    coefficients: Planar,
    /// The terms of S · Q, less the part of low degree, from the last one back to the order reached.
    residual: Planar,
}

/// A minimal approximant basis, one order at a time: the matrix form of Berlekamp and Massey's
/// algorithm (Giorgi, Jeannerod and Villard, "On the complexity of polynomial matrix computations", 2003).
struct Approximants<'a> {
    field: &'a LaneField,
    rows: Vec<Approximant>,
    /// The number of elements n, and how many [`Lanes`] they fill.
    count: usize,
    span: usize,
    length: usize,
}

impl<'a> Approximants<'a> {
    fn new(field: &'a LaneField, series: &[Vec<Lanes>]) -> Self {
        let planes = field.planes().len();
        let count = series[0].len() / planes;
        let span = count.div_ceil(LANES);

        let mut rows = Vec::new();
        for element in 0..count {
            let mut unit = vec![Lanes::ZERO; span];
            unit[element / LANES] = Lanes::unit(element % LANES);
            let terms =
                |plane| series.iter().rev().map(|term| term[element * planes + plane]).collect();
            let residual = (0..planes).map(terms).collect();
            rows.push(Approximant { degree: 0, coefficients: vec![unit; planes], residual });
        }

        // These rows cancel the part of low degree.
        for lane in 0..LANES {
            let mut terms = vec![Lanes::ZERO; series.len() - 1];
            terms.push(Lanes::unit(lane));
            let coefficients = vec![Vec::new(); planes];
            rows.push(Approximant { degree: 1, coefficients, residual: vec![terms; planes] });
        }
        Self { field, rows, count, span, length: series.len() }
    }

    /// The n relations, once they are certain for a quotient of this dimension.
    fn generator(mut self, dimension: usize) -> Result<Option<Vec<Approximant>>> {
        for order in 1..=self.length {
            context::check()?;
            self.raise_order()?;

            // The degrees of the true relations sum to the dimension at most, and none is less than
            // that of its candidate. So a candidate with that sum cannot change any more, once all
            // other rows have passed it (Kaltofen and Yuhasz, "On the matrix Berlekamp-Massey
            // algorithm", 2013).
            let (candidates, others) = self.rows.split_at(self.count);
            let sum: usize = candidates.iter().map(|row| row.degree).sum();
            if sum == dimension && others[0].degree > candidates[self.count - 1].degree {
                debug_assert!(candidates[self.count - 1].degree < order);
                self.rows.truncate(self.count);
                return Ok(Some(self.rows));
            }
        }
        Ok(None)
    }

    /// Cancels the next term of all residuals. The rows ascend in degree before and after.
    fn raise_order(&mut self) -> Result<()> {
        let planes = self.field.planes().len();
        let mut dependencies = Dense::new(self.field, LANES);
        let mut pivots = Vec::new();
        let mut updates = Vec::new();

        // A row whose term depends on those of earlier rows loses it to them.
        for (batch, rows) in self.rows.chunks(LANES).enumerate() {
            let mut columns = vec![Lanes::ZERO; LANES * planes];
            for (lane, row) in rows.iter().enumerate() {
                for (plane, term) in
                    row.residual.iter().filter_map(|terms| terms.last()).enumerate()
                {
                    (0..LANES).for_each(|at| columns[at * planes + plane].0[lane] = term.0[at]);
                }
            }

            let found = dependencies.insert(columns, rows.len())?;
            for (row, lane) in (batch * LANES..).zip(found.lanes) {
                let Some(lane) = lane else {
                    pivots.push(row);
                    continue;
                };
                let factors = |plane| {
                    found
                        .factors
                        .iter()
                        .skip(plane)
                        .step_by(planes)
                        .map(|all| all.0[lane])
                        .collect()
                };
                updates.push((row, (0..planes).map(factors).collect()));
            }
        }
        self.combine(&pivots, &updates, |row| &mut row.coefficients);
        self.combine(&pivots, &updates, |row| &mut row.residual);

        // The others are multiplied by z.
        for (at, row) in self.rows.iter_mut().enumerate() {
            if pivots.contains(&at) {
                row.degree += 1;
                row.coefficients
                    .iter_mut()
                    .for_each(|all| drop(all.splice(..0, vec![Lanes::ZERO; self.span])));
                row.residual.iter_mut().for_each(|terms| _ = terms.remove(0));
            } else {
                row.residual.iter_mut().for_each(|terms| _ = terms.pop());
            }
        }
        self.rows.arrange_by_word(|row| row.degree as u64);
        Ok(())
    }

    /// Adds to one part of some rows the multiples of that of the pivots, by factors for each plane.
    fn combine(
        &mut self,
        pivots: &[usize],
        updates: &[(usize, Vec<Vec<i32>>)],
        part: fn(&mut Approximant) -> &mut Planar,
    ) {
        let planes = self.field.planes();
        let length =
            pivots.iter().map(|&row| part(&mut self.rows[row])[0].len()).max().unwrap_or(0);
        let mut sources = vec![vec![Lanes::ZERO; pivots.len()]; planes.len()];
        let mut column = self.field.column();

        for at in 0..length {
            for (pivot, &row) in pivots.iter().enumerate() {
                for (sources, own) in sources.iter_mut().zip(part(&mut self.rows[row])) {
                    sources[pivot] = own.get(at).copied().unwrap_or_default();
                }
            }

            for (row, factors) in updates {
                let own = part(&mut self.rows[*row]);
                for (plane, sum) in column.iter_mut().enumerate() {
                    *sum = own[plane].get(at).copied().unwrap_or_default();
                    planes[plane].add_dense(sum, &sources[plane], &factors[plane]);
                }
                self.field.settle(&mut column);

                if at < own[0].len() || !column.iter().all(Lanes::is_zero) {
                    for (own, sum) in own.iter_mut().zip(&column) {
                        own.resize(own.len().max(at + 1), Lanes::ZERO);
                        own[at] = *sum;
                    }
                }
            }
        }
    }
}

/// The matrix that gives the next n values of any functional from those before, the oldest first.
/// Also returns how many terms it looks back.
fn recurrence(field: &LaneField, relations: &[Approximant]) -> Result<Option<(Bands, usize)>> {
    let planes = field.planes().len();
    let stride = relations.len().next_multiple_of(LANES);
    let depth = relations.iter().map(|row| row.degree).max().unwrap_or(0);

    // Solve the relations for their constant terms, which meet the newest values.
    let mut echelon = Echelon::new(field);
    for rows in relations.chunks(LANES) {
        let mut columns = vec![Lanes::ZERO; (depth + 1) * stride * planes];
        for (lane, row) in rows.iter().enumerate() {
            for (plane, coefficients) in row.coefficients.iter().enumerate() {
                let places = columns[plane..].iter_mut().step_by(planes);
                places
                    .zip(coefficients.iter().flat_map(|lanes| lanes.0))
                    .for_each(|(all, c)| all.0[lane] = c);
            }
        }
        echelon.insert(columns, 0)?;
    }

    let mut matrix = Bands::zero(field, stride);
    let mut solved = 0;
    for mut block in echelon.finish()? {
        field.settle(&mut block.columns);
        for (lane, &element) in
            block.pivots.iter().enumerate().filter(|(_, pivot)| **pivot < relations.len())
        {
            let mut row = Vector::zero(field, depth * stride);
            for (at, plane) in field.planes().iter().enumerate() {
                let terms = block.columns.chunks_exact(stride * planes).skip(1).rev();
                let values = terms.flat_map(|term| term[at..].iter().step_by(planes));
                row.plane_mut(at)
                    .iter_mut()
                    .zip(values)
                    .for_each(|(c, all)| *c = plane.negated(all.0[lane]));
            }
            matrix.set_row(element, &row);
            solved += 1;
        }
    }
    Ok((solved == relations.len()).then_some((matrix, depth)))
}

/// The sequences of the first functional at the first `wanted` elements, up to this length.
fn continued(
    field: &LaneField,
    series: &[Vec<Lanes>],
    relations: &[Approximant],
    wanted: usize,
    length: usize,
) -> Result<Option<Vec<Vector>>> {
    let Some((matrix, depth)) = recurrence(field, relations)? else { return Ok(None) };
    let planes = field.planes().len();
    let stride = relations.len().next_multiple_of(LANES);
    let mut sequences = vec![Vector::zero(field, length); wanted];
    let mut window = Vector::zero(field, depth * stride);

    for k in 0..length {
        let mut values = Vector::zero(field, stride);
        match series.get(k) {
            Some(term) => term.iter().enumerate().for_each(|(at, lanes)| {
                values.plane_mut(at % planes)[at / planes] = lanes.0[0];
            }),
            None => matrix.add_product(field, &window, &mut values),
        }
        sequences.iter_mut().enumerate().for_each(|(at, all)| all.copy(k, &values, at..at + 1));

        (0..planes).for_each(|plane| window.plane_mut(plane).copy_within(stride.., 0));
        window.copy((depth - 1) * stride, &values, 0..stride);
        context::check()?;
    }
    Ok(Some(sequences))
}
