//! Factors in t and z from those at z = 1, by Hensel's linear lifting in powers of u = z - 1.

use jas_core::{Random, Result, context};

use crate::gcd::sparse::{Oracle, Plane, Poly, echelon};
use crate::univariate::{Dense, Field, classes};

/// A power series in u whose coefficients are polynomials in t, all of one length.
type Series<F> = Vec<Poly<F>>;

/// Row j holds the coefficient of u^j in each of z^(-lead), z^(1 - lead), ..., `width` in all.
fn expansions<F: Field>(field: &F, lead: usize, width: usize, precision: usize) -> Vec<Poly<F>> {
    let mut rows = vec![vec![F::Elem::default(); width]; precision];
    rows[0].fill(field.one());
    for j in 1..precision {
        for e in lead + 1..width {
            rows[j][e] = field.add(&rows[j][e - 1], &rows[j - 1][e - 1]);
        }
        for e in (0..lead).rev() {
            rows[j][e] = field.sub(&rows[j][e + 1], &rows[j - 1][e]);
        }
    }
    rows
}

/// Lifts monic coprime factors of the plane at z = 1 to as many orders as `expansions` has rows.
fn lift<F: Field>(
    field: &F,
    plane: &Plane<F::Elem>,
    expansions: &[Poly<F>],
    lines: &[Poly<F>],
) -> Result<Option<Vec<Series<F>>>> {
    let (dense, count) = (Dense(field), lines.len());
    context::reserve(
        16.0 * (expansions.len() * count * plane.rows().len()) as f64,
        "a lifting of this degree",
    )?;
    let unit = field.inverse(
        &plane.rows().next_back().map(|row| field.dot(row, &expansions[0])).unwrap_or_default(),
    );
    let order = |expansion: &Poly<F>| {
        dense.scaled(plane.rows().map(|row| field.dot(row, expansion)).collect(), &unit)
    };
    let whole = order(&expansions[0]);
    let inverse = |line: &Poly<F>| dense.inverse_modulo(&dense.quotient(&whole, line), line);
    let Some(inverses) = lines.iter().map(inverse).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    // The factors with t reversed, so that a product's coefficient is a scalar product; and the
    // product of each factor with all before it.
    let reversed = |f: &Poly<F>| f.iter().rev().cloned().collect::<Vec<_>>();
    let mut factors: Vec<Series<F>> = lines.iter().map(|line| vec![reversed(line)]).collect();
    let mut prefixes = vec![vec![lines[0].clone()]];
    for i in 1..count - 1 {
        prefixes.push(vec![dense.mul(&prefixes[i - 1][0], &lines[i])]);
    }
    for expansion in &expansions[1..] {
        context::check()?;
        // The next order of each product, as far as it does not involve that of a factor.
        let mut partial = vec![Vec::new()];
        for i in 1..count {
            let pairs = prefixes[i - 1][1..].iter().zip(factors[i][1..].iter().rev());
            let (left, top) = (prefixes[i - 1][0].len(), lines[i].len() - 1);
            let coefficient = |c: usize| {
                let (from, skip) = (c.saturating_sub(top), top.saturating_sub(c));
                let carried = partial[i - 1].get(from..).map(|a| (a, &factors[i][0][skip..]));
                field.dots(pairs.clone().map(|(a, b)| (&a[from..], &b[skip..])).chain(carried))
            };
            let sum: Poly<F> = (0..left + top - 1).map(coefficient).collect();
            partial.push(sum);
        }
        let (error, mut change) = (dense.sub(&order(expansion), &partial[count - 1]), Vec::new());
        for i in 0..count {
            let mut correction =
                dense.rem(&dense.mul(&dense.rem(&error, &lines[i]), &inverses[i]), &lines[i]);
            if i < count - 1 {
                change = match i {
                    0 => correction.clone(),
                    _ => dense.add(
                        &dense.mul(&change, &lines[i]),
                        &dense.mul(&prefixes[i - 1][0], &correction),
                    ),
                };
                let mut next = dense.add(&partial[i], &change);
                next.resize(prefixes[i][0].len(), F::Elem::default());
                prefixes[i].push(next);
            }
            correction.resize(lines[i].len(), F::Elem::default());
            factors[i].push(reversed(&correction));
        }
    }
    factors.iter_mut().flatten().for_each(|f| f.reverse());
    Ok(Some(factors))
}

/// Multiplies together the factors at z = 1 that no factor of the plane can separate. The top
/// term of the plane has the power `lead` of z.
///
/// For a true factor g, f · g'/g has no higher degree in z than f. That is a linear condition on
/// which factors g holds (Lecerf, "New recombination algorithms for bivariate polynomial
/// factorization based on Hensel lifting", 2010); here it is taken at random values of t.
pub(super) fn regroup<F: Field>(
    field: &F,
    plane: &Plane<F::Elem>,
    lead: usize,
    lines: Vec<Poly<F>>,
    precision: usize,
    random: &mut Random,
) -> Result<Vec<Poly<F>>> {
    let (dense, width) = (Dense(field), plane.width);
    context::reserve(32.0 * (width * precision) as f64, "a lifting of this degree")?;
    let Some(factors) = lift(field, plane, &expansions(field, lead, width, precision), &lines)?
    else {
        return Ok(lines);
    };
    let (plain, mut rows) = (expansions(field, 0, width, width), vec![Vec::new(); lines.len()]);
    for _ in 0..lines.len() + 2 {
        context::check()?;
        let powers = field.powers(&field.random(random), plane.rows().len());
        let slopes: Vec<_> =
            (0..powers.len()).map(|e| field.mul(&field.natural(e), &powers[e])).collect();
        let mut in_z = vec![F::Elem::default(); width];
        plane
            .rows()
            .zip(&powers)
            .for_each(|(row, power)| field.add_multiple(&mut in_z, power, row));
        let whole: Vec<_> = plain.iter().map(|expansion| field.dot(&in_z, expansion)).collect();
        if field.is_zero(&whole[0]) {
            continue;
        }
        for (row, factor) in rows.iter_mut().zip(&factors) {
            let at = |weights: &[F::Elem]| {
                factor.iter().map(|f| field.dot(f, weights)).collect::<Vec<_>>()
            };
            let numerator = dense.series_product(&whole, &at(&slopes), precision);
            row.extend(dense.series_quotient(&numerator, &at(&powers), precision).drain(width..));
        }
    }
    let equations = rows[0].len();
    let rank = echelon(field, &mut rows, equations).len();
    let groups = classes(lines.len(), |i, j| {
        rows[rank..].iter().all(|row| row[equations + i] == row[equations + j])
    });
    Ok(groups
        .iter()
        .map(|group| dense.product_of(&group.iter().map(|&i| &lines[i][..]).collect::<Vec<_>>()))
        .collect())
}

/// Gives the planes of all factors but the last. The first call lifts as far as the input's
/// degree in z, and shows how few orders the later ones need.
pub(super) struct Lifter<'a, F: Field> {
    field: &'a F,
    /// The power of z in the input's top term.
    lead: usize,
    expansions: Vec<Poly<F>>,
    /// For each factor, once they are known, the power of z in its top term and its width.
    windows: Vec<(usize, usize)>,
    /// For each factor, row e maps its orders in u to the coefficient of z^e.
    maps: Vec<Vec<Poly<F>>>,
}

impl<'a, F: Field> Lifter<'a, F> {
    pub(super) fn new(field: &'a F, lead: usize) -> Self {
        Self { field, lead, expansions: Vec::new(), windows: Vec::new(), maps: Vec::new() }
    }

    /// Multiplies a series by z^lead, cuts it at `width` orders, and writes it in powers of z.
    fn map(&self, (lead, width): (usize, usize)) -> Vec<Poly<F>> {
        let field = self.field;
        let zero = || vec![F::Elem::default(); width];
        let binomials = expansions(field, 0, width, width);
        // The image of u^j is u times that of u^(j - 1), less its part in u^width.
        let signed = |e: usize, power: usize, c: &F::Elem| {
            if (power - e) % 2 == 1 { field.neg(c) } else { c.clone() }
        };
        let last: Vec<_> =
            (0..width).map(|e| signed(e, width - 1, &binomials[e][width - 1])).collect();
        let (mut image, mut rows) = (zero(), vec![zero(); width]);
        image[lead] = field.one();
        for j in 0..width {
            rows.iter_mut().zip(&image).for_each(|(row, c)| row[j] = c.clone());
            let excess = field.neg(&image[width - 1]);
            field.add_multiple(&mut image, &excess, &last);
            image =
                (0..width).map(|e| field.sub(&image[(e + width - 1) % width], &image[e])).collect();
        }
        rows
    }

    fn plane(&self, series: &Series<F>, map: &[Poly<F>]) -> Plane<F::Elem> {
        let mut cells = Vec::with_capacity(series[0].len() * map.len());
        for level in 0..series[0].len() {
            let orders: Vec<_> = series.iter().map(|f| f[level].clone()).collect();
            cells.extend(map.iter().map(|row| self.field.dot(row, &orders)));
        }
        Plane { width: map.len(), cells }
    }
}

impl<F: Field> Oracle<F> for Lifter<'_, F> {
    fn image(
        &mut self,
        inputs: &[Plane<F::Elem>],
        known: &[Poly<F>],
    ) -> Result<Option<Vec<Plane<F::Elem>>>> {
        let (field, dense, width) = (self.field, Dense(self.field), inputs[0].width);
        if self.windows.is_empty() {
            context::reserve(64.0 * (width * width) as f64, "a lifting of this degree")?;
            self.expansions = expansions(field, self.lead, width, width + 1);
        }
        let whole: Vec<_> =
            inputs[0].rows().map(|row| field.dot(row, &self.expansions[0])).collect();
        let (last, rest) = dense.div_rem(
            &whole,
            &dense.product_of(&known.iter().map(Vec::as_slice).collect::<Vec<_>>()),
        );
        let lines = [known, &[dense.monic(last)]].concat();
        let lifted =
            if rest.is_empty() { lift(field, &inputs[0], &self.expansions, &lines)? } else { None };
        let Some(factors) = lifted else { return Ok(None) };
        if self.windows.is_empty() {
            let map = self.map((self.lead, width + 1));
            for series in &factors[..known.len()] {
                let plane = self.plane(series, &map);
                let occurs = |&e: &usize| plane.rows().any(|row| !field.is_zero(&row[e]));
                let (low, high) =
                    ((0..=width).find(occurs).unwrap_or(0), (0..=width).rfind(occurs).unwrap_or(0));
                // A series that goes on past the input's degree belongs to no factor.
                if high == width {
                    return Ok(None);
                }
                self.windows.push((self.lead - low, high - low + 1));
            }
            self.maps = self.windows.iter().map(|&window| self.map(window)).collect();
            self.expansions.truncate(self.windows.iter().map(|window| window.1).max().unwrap_or(1));
        }
        Ok(Some(
            factors.iter().zip(&self.maps).map(|(series, map)| self.plane(series, map)).collect(),
        ))
    }
}
