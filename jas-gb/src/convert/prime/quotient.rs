//! The multiplication matrices of a finite quotient, from its border basis. Only the products that
//! leave the staircase are stored (Faugère and Mou, "Sparse FGLM algorithms", 2017).

use jas_core::{PrimeField, Random, Result, context};

use super::staircase::{Place, Recipe, Staircase};
use crate::Basis;
use crate::linear::{LANES, Lanes, Modulus};

/// Entry `i` of a vector.
#[inline]
pub(super) fn entry(vector: &[Lanes], i: usize) -> i32 {
    vector.get(i / LANES).map_or(0, |lanes| lanes.0[i % LANES])
}

#[inline]
pub(super) fn set(vector: &mut [Lanes], i: usize, value: i32) {
    vector[i / LANES].0[i % LANES] = value;
}

/// Rows of growing width, cut into panels of columns. A panel holds the last rows only.
#[derive(Clone, Debug, Default)]
struct Rows {
    count: usize,
    panels: Vec<Vec<Lanes>>,
}

impl Rows {
    fn push(&mut self, row: &[Lanes]) {
        self.panels.resize(row.len(), Vec::new());
        self.panels.iter_mut().zip(row).for_each(|(panel, lanes)| panel.push(*lanes));
        self.count += 1;
    }

    fn get(&self, row: usize) -> impl Iterator<Item = &Lanes> {
        self.panels
            .iter()
            .map_while(move |panel| panel.get((row + panel.len()).checked_sub(self.count)?))
    }
}

/// The quotient as a vector space on which the variables act.
pub(in crate::convert) struct Quotient<'a> {
    pub(in crate::convert) modulus: Modulus,
    pub(super) staircase: &'a Staircase,
    basis: &'a Basis<PrimeField>,
    /// For each variable, the normal forms of its products on the border.
    matrices: Vec<Rows>,
}

impl<'a> Quotient<'a> {
    /// Prepares the multiplication by these variables, and by no others.
    pub(in crate::convert) fn new(
        staircase: &'a Staircase,
        basis: &'a Basis<PrimeField>,
        variables: impl IntoIterator<Item = usize>,
    ) -> Result<Self> {
        let modulus = Modulus::of(*basis.module().ring().coefficients())?;
        let extents = staircase.extents(variables);
        let holders = |at: usize| {
            let extents = &extents;
            staircase.border[at].variables.iter().copied().filter(move |&v| at < extents[v])
        };
        let entries =
            staircase.border.iter().enumerate().map(|(at, m)| holders(at).count() * m.width);
        context::reserve(entries.sum::<usize>() as f64 * 4.0, "the multiplication matrices")?;
        let matrices = vec![Rows::default(); extents.len()];
        let mut quotient = Self { modulus, staircase, basis, matrices };
        let mut stored = vec![(0, 0); staircase.border.len()];
        for (at, monomial) in staircase.border.iter().enumerate() {
            let Some(holder) = holders(at).next() else { continue };
            context::check()?;
            let form = match monomial.recipe {
                Recipe::Lead(element) => quotient.tail(element),
                Recipe::Multiple { variable, border } => {
                    let (holder, row) = stored[border];
                    let form: Vec<_> = quotient.matrices[holder].get(row).copied().collect();
                    quotient.times(variable, &form)
                }
            };
            stored[at] = (holder, quotient.matrices[holder].count);
            holders(at)
                .for_each(|v| quotient.matrices[v].push(&form[..monomial.width.div_ceil(LANES)]));
        }
        Ok(quotient)
    }

    fn zero(&self) -> Vec<Lanes> {
        vec![Lanes::ZERO; self.staircase.len().div_ceil(LANES)]
    }

    /// The normal form of the monomial that leads an element of the basis.
    fn tail(&self, element: usize) -> Vec<Lanes> {
        let (flat, value) = (self.basis.module().flat(), &self.basis.values()[element]);
        let layout = flat.common_layout([value, &self.staircase.standard]);
        let (own, all) = (flat.keys(value, layout), flat.keys(&self.staircase.standard, layout));
        let mut standard = all.chunks_exact(layout.words()).rev().enumerate();
        let mut form = self.zero();
        for (key, &c) in own.chunks_exact(layout.words()).zip(value.coefficients()).skip(1).rev() {
            if let Some((at, _)) = standard.find(|(_, other)| other.iter().eq(key)) {
                set(&mut form, at, -self.modulus.center(c));
            }
        }
        form
    }

    /// The normal form of a monomial that is standard or leads an element.
    fn form(&self, place: Place) -> Vec<Lanes> {
        let mut form = self.zero();
        match place {
            Place::Standard(at) => set(&mut form, at, 1),
            Place::Border(at) => {
                if let Recipe::Lead(element) = self.staircase.border[at].recipe {
                    form = self.tail(element);
                }
            }
        }
        form
    }

    /// The normal form of a basis vector of the free module.
    pub(super) fn component(&self, component: usize) -> Vec<Lanes> {
        self.form(self.staircase.components[component])
    }

    /// The normal form of a variable, modulo a proper ideal.
    pub(super) fn variable(&self, variable: usize) -> Vec<Lanes> {
        self.form(self.staircase.products[variable][0])
    }

    /// The normal form of a variable times a normal form.
    pub(super) fn times(&self, variable: usize, form: &[Lanes]) -> Vec<Lanes> {
        let (matrix, mut product) = (&self.matrices[variable], self.zero());
        let mut factors = Vec::with_capacity(matrix.count);
        for (place, &c) in
            self.staircase.products[variable].iter().zip(form.iter().flat_map(|l| &l.0))
        {
            match *place {
                Place::Standard(at) => set(&mut product, at, c),
                Place::Border(_) => factors.push(c),
            }
        }
        factors.truncate(factors.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1));
        let first = factors.iter().position(|&c| c != 0).unwrap_or(0);
        for (sum, panel) in product.iter_mut().zip(&matrix.panels) {
            let missing = matrix.count - panel.len();
            if let Some(factors) = factors.get(first.max(missing)..) {
                self.modulus.add_dense(sum, &panel[first.saturating_sub(missing)..], factors);
            }
        }
        product
    }

    /// The action of a variable on functionals.
    pub(super) fn transposed(&self, variable: usize) -> Transposed {
        let matrix = &self.matrices[variable];
        let (mut copies, mut targets) = (Vec::<[usize; 3]>::new(), Vec::new());
        for (to, place) in self.staircase.products[variable].iter().enumerate() {
            match (*place, copies.last_mut()) {
                (Place::Border(_), _) => targets.push(to),
                (Place::Standard(from), Some([a, b, count]))
                    if (*a + *count, *b + *count) == (to, from) =>
                {
                    *count += 1
                }
                (Place::Standard(from), _) => copies.push([to, from, 1]),
            }
        }
        let panel = |first: usize| {
            let last = (first + LANES).min(matrix.count) - 1;
            let mut columns = vec![Lanes::ZERO; matrix.get(last).count() * LANES];
            for row in first..=last {
                for (columns, lanes) in columns.chunks_exact_mut(LANES).zip(matrix.get(row)) {
                    columns
                        .iter_mut()
                        .zip(lanes.0)
                        .for_each(|(column, c)| column.0[row - first] = c);
                }
            }
            while columns.pop_if(|column| column.is_zero()).is_some() {}
            columns
        };
        let panels = (0..matrix.count).step_by(LANES).map(panel).collect();
        Transposed { modulus: self.modulus, copies, targets, panels }
    }

    /// Random values on the standard monomials.
    pub(in crate::convert) fn random_functional(&self, random: &mut Random) -> Vec<i32> {
        let prime = self.modulus.field.prime();
        (0..self.staircase.len()).map(|_| self.modulus.center(random.below(prime))).collect()
    }
}

/// The map from a functional f ↦ ℓ(f) to f ↦ ℓ(x · f), on their values at the standard monomials.
pub(super) struct Transposed {
    modulus: Modulus,
    /// Runs of values that only move: where to, where from, and how many.
    copies: Vec<[usize; 3]>,
    /// Where the other values go, which come [`LANES`] from each panel.
    targets: Vec<usize>,
    panels: Vec<Vec<Lanes>>,
}

impl Transposed {
    pub(super) fn apply(&self, functional: &[i32], image: &mut [i32]) {
        for &[to, from, count] in &self.copies {
            image[to..to + count].copy_from_slice(&functional[from..from + count]);
        }
        for (targets, panel) in self.targets.chunks(LANES).zip(&self.panels) {
            let mut sum = Lanes::ZERO;
            self.modulus.add_dense(&mut sum, panel, functional);
            targets.iter().zip(sum.0).for_each(|(&to, value)| image[to] = value);
        }
    }
}
