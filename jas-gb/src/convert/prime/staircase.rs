//! The standard monomials of a basis and their multiples: all of a finite quotient that depends on
//! the leading monomials alone, and so is shared by all lucky primes.

use hashbrown::HashMap;
use jas_core::internal::Arrange;
use jas_core::{PrimeField, Result, context};
use jas_poly::Terms;

use crate::Basis;
use crate::convert::leading_ideals;

/// Where a monomial lies. Both kinds are numbered in ascending order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    Standard(usize),
    Border(usize),
}

/// Where the normal form of a monomial on the border comes from.
#[derive(Clone, Copy, Debug)]
pub(super) enum Recipe {
    /// It leads this element of the basis.
    Lead(usize),
    /// It is a variable times a lesser monomial on the border.
    Multiple { variable: usize, border: usize },
}

#[derive(Debug)]
pub(super) struct Border {
    pub(super) recipe: Recipe,
    /// How many standard monomials are less.
    pub(super) width: usize,
    /// The variables by which it is a multiple of a standard monomial.
    pub(super) variables: Vec<usize>,
}

#[derive(Debug)]
pub(in crate::convert) struct Staircase {
    leads: Vec<Terms<u64>>,
    /// The sum of the standard monomials.
    pub(super) standard: Terms<u64>,
    pub(super) border: Vec<Border>,
    /// For each variable, its products with the standard monomials.
    pub(super) products: Vec<Vec<Place>>,
    /// The basis vectors of the free module.
    pub(super) components: Vec<Place>,
}

impl Staircase {
    /// The staircase of a reduced basis of dimension zero.
    pub(in crate::convert) fn new(basis: &Basis<PrimeField>) -> Result<Self> {
        let (module, flat) = (basis.module(), basis.module().flat());
        let (n, leads) = (module.ring().variable_count(), basis.leading_values());
        let in_component = |c: usize, monomial: &[u64]| [monomial, module.slots(c)].concat();
        let mut standard = Vec::new();
        for (c, ideal) in leading_ideals(module, &leads)?.iter().enumerate() {
            let monomials = ideal.standard_monomials()?.unwrap_or_default();
            standard.extend(monomials.iter().map(|monomial| (in_component(c, monomial), 1)));
        }
        let standard = flat.collect(standard)?;
        let ascending = |sum| flat.unpack(sum).rev().map(|term| term.0).collect::<Vec<_>>();
        let inside = ascending(&standard);
        let mut outside: Vec<_>;
        let mut places: HashMap<_, _> = inside.iter().zip((0..).map(Place::Standard)).collect();

        let times = |monomial: &[u64], variable: usize| {
            let mut product = monomial.to_vec();
            product[variable] += 1;
            product
        };
        let units: Vec<_> = (0..module.rank()).map(|c| in_component(c, &vec![0; n])).collect();
        let multiples = inside.iter().flat_map(|m| (0..n).map(|v| times(m, v)));
        outside = multiples.chain(units.clone()).filter(|m| !places.contains_key(m)).collect();
        outside.arrange_by(|a, b| flat.compare_exponents(a, b));
        outside.dedup();
        places.extend(outside.iter().zip((0..).map(Place::Border)));

        let elements: HashMap<_, _> = leads.iter().map(|m| flat.exponents(m, 0)).zip(0..).collect();
        let mut border = Vec::with_capacity(outside.len());
        for monomial in &outside {
            context::check()?;
            let (mut variables, mut recipe) = (Vec::new(), Recipe::Lead(0));
            for variable in (0..n).filter(|&v| monomial[v] > 0) {
                let mut quotient = monomial.clone();
                quotient[variable] -= 1;
                match places.get(&quotient) {
                    Some(&Place::Border(border)) => recipe = Recipe::Multiple { variable, border },
                    _ => variables.push(variable),
                }
            }
            let recipe = elements.get(monomial).map_or(recipe, |&element| Recipe::Lead(element));
            let width = inside.partition_point(|m| flat.compare_exponents(m, monomial).is_lt());
            border.push(Border { recipe, width, variables });
        }
        let products =
            (0..n).map(|v| inside.iter().map(|m| places[&times(m, v)]).collect()).collect();
        let components = units.iter().map(|unit| places[unit]).collect();
        Ok(Self { leads, standard, border, products, components })
    }

    /// The number of standard monomials.
    pub(in crate::convert) fn len(&self) -> usize {
        self.standard.len()
    }

    pub(in crate::convert) fn variable_count(&self) -> usize {
        self.products.len()
    }

    /// Whether this is the staircase of another basis too.
    pub(in crate::convert) fn fits(&self, basis: &Basis<PrimeField>) -> bool {
        self.leads == basis.leading_values()
    }

    /// For each variable, below which monomial of the border its products are needed for all
    /// products of the `wanted` variables.
    pub(super) fn extents(&self, wanted: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut extents = vec![0; self.products.len()];
        wanted.into_iter().for_each(|variable| extents[variable] = self.border.len());
        for (at, monomial) in self.border.iter().enumerate().rev() {
            if let Recipe::Multiple { variable, border } = monomial.recipe
                && monomial.variables.iter().any(|&v| at < extents[v])
            {
                extents[variable] = extents[variable].max(at);
                let holders = &self.border[border].variables;
                if let Some(&holder) = holders.iter().max_by_key(|&&v| extents[v]) {
                    extents[holder] = extents[holder].max(border + 1);
                }
            }
        }
        extents
    }
}
