//! All that a [minimal resolution](super::minimal) keeps without coefficients: basis vectors and
//! their order, leading terms, and the pairs that wait.

use std::collections::BTreeMap;

use hashbrown::HashMap;
use jas_core::internal::{Arrange, pack, sort_u128, unpack};
use jas_core::{Integer, Result};

use super::monomials::{Monomials, ONE, Place};
use super::staircase::Staircase;

/// A basis vector of one of the free modules. They are numbered through all of these.
pub(super) struct Component {
    /// Its module, and its position there.
    pub module: usize,
    pub position: u32,
    pub degree: i64,
    /// The component in which its image leads, if the order is induced by that.
    parent: Option<u32>,
    /// What the Schreyer order multiplies its terms by.
    weight: u32,
    /// Where that order has a tie, the lower rank is the greater term.
    rank: u32,
    /// The leading monomials here, each with its element.
    leads: Vec<(u32, u32)>,
}

/// A monomial times an element.
#[derive(Clone, Copy)]
pub(super) struct Multiple {
    pub factor: u32,
    pub element: u32,
}

/// One free module, and the basis of its submodule.
#[derive(Default)]
struct Module {
    components: Vec<u32>,
    /// What is still to be reduced, by degree.
    waiting: BTreeMap<i64, Vec<Multiple>>,
    /// How many components and how many elements there are of each degree and [colon
    /// ideal](Staircase::colon_number). Their multiples are all terms, and the leading ones.
    all_terms: BTreeMap<(i64, usize), usize>,
    leading_terms: BTreeMap<(i64, usize), usize>,
}

pub(super) struct Ledger {
    pub staircase: Staircase,
    pub components: Vec<Component>,
    modules: Vec<Module>,
    /// The rows of weights that compare monomials, in terms of one degree.
    order: Vec<Vec<(usize, i64)>>,
}

impl Ledger {
    pub fn new(staircase: Staircase, order: Vec<Vec<(usize, i64)>>) -> Self {
        Self { staircase, components: Vec::new(), modules: Vec::new(), order }
    }

    fn module(&mut self, module: usize) -> &mut Module {
        if self.modules.len() <= module {
            self.modules.resize_with(module + 1, Module::default);
        }
        &mut self.modules[module]
    }

    /// The degrees of the basis vectors of a module.
    pub fn degrees(&self, module: usize) -> Vec<i64> {
        let components = self.modules.get(module).into_iter().flat_map(|module| &module.components);
        components.map(|&component| self.components[component as usize].degree).collect()
    }

    /// Adds a basis vector, whose image leads at `lead` if it is to have the induced order.
    /// [`rank_components`](Self::rank_components) must follow.
    pub fn add_component(
        &mut self,
        module: usize,
        degree: i64,
        lead: Option<Place>,
        monomials: &mut Monomials,
    ) -> Result<u32> {
        let weight = lead.map_or(Ok(ONE), |lead| self.weighted(lead, monomials))?;
        let parent = lead.map(|lead| lead.component);
        let number = self.components.len() as u32;
        let whole_ring = self.staircase.colon_number(Vec::new());

        let own = self.module(module);
        let position = own.components.len() as u32;
        own.components.push(number);
        *own.all_terms.entry((degree, whole_ring)).or_default() += 1;

        let leads = Vec::new();
        self.components.push(Component {
            module,
            position,
            degree,
            parent,
            weight,
            rank: 0,
            leads,
        });
        Ok(number)
    }

    /// Settles the ties in a module: by the parents, and among siblings for the later one. Without
    /// parents the earlier one is greater.
    pub fn rank_components(&mut self, module: usize) {
        let mut members = self.module(module).components.clone();
        members.arrange_by_word(|&member| match self.components[member as usize].parent {
            Some(parent) => {
                u64::from(self.components[parent as usize].rank) << 32 | u64::from(!member)
            }
            None => member.into(),
        });
        for (rank, member) in members.into_iter().enumerate() {
            self.components[member as usize].rank = rank as u32;
        }
    }

    /// The monomial by which the Schreyer order compares a place.
    fn weighted(&self, place: Place, monomials: &mut Monomials) -> Result<u32> {
        monomials.product(place.monomial, self.components[place.component as usize].weight)
    }

    /// The positions of places of one degree: by ascending module, and in each from the greatest.
    pub fn descending(&self, places: &[Place], monomials: &mut Monomials) -> Result<Vec<usize>> {
        let weighted = places.iter().map(|&place| self.weighted(place, monomials));
        let weighted = weighted.collect::<Result<Vec<u32>>>()?;

        let mut ranks: HashMap<u32, u32> = weighted.iter().map(|&monomial| (monomial, 0)).collect();
        let mut distinct: Vec<u32> = ranks.keys().copied().collect();
        distinct.arrange_by_key(|&monomial| self.sort_key(monomials.exponents(monomial)));
        ranks.extend(distinct.into_iter().rev().zip(0..));

        let mut keys = Vec::with_capacity(places.len());
        for (position, (place, monomial)) in places.iter().zip(&weighted).enumerate() {
            let component = &self.components[place.component as usize];
            keys.push(pack([
                component.module as u32,
                ranks[monomial],
                component.rank,
                position as u32,
            ]));
        }
        sort_u128(&mut keys);
        Ok(keys.into_iter().map(|key| unpack(key)[3] as usize).collect())
    }

    fn sort_key(&self, exponents: &[u64]) -> Vec<i128> {
        let part = |&(variable, weight): &(usize, i64)| {
            i128::from(weight) * i128::from(exponents[variable])
        };
        self.order.iter().map(|row| row.iter().map(part).fold(0, i128::saturating_add)).collect()
    }

    /// The multiple that leads at a place, of the first element that has one.
    pub fn divisor(&self, place: Place, monomials: &mut Monomials) -> Option<Multiple> {
        let mut leads = self.components[place.component as usize].leads.iter();
        let &(lead, element) = leads.find(|(lead, _)| monomials.divides(*lead, place.monomial))?;
        Some(Multiple { factor: monomials.quotient(place.monomial, lead), element })
    }

    /// Enters an element with this leading term, and its pairs with the earlier ones and with the
    /// relations of the ring. A pair is the least multiple that another divides.
    pub fn add_lead(&mut self, lead: Place, element: u32, monomials: &mut Monomials) -> Result<()> {
        let component = &mut self.components[lead.component as usize];
        let earlier = component.leads.iter().map(|&(monomial, _)| monomial);
        let factors = self.staircase.colon(earlier, lead.monomial, monomials);
        component.leads.push((lead.monomial, element));

        let module = component.module;
        let degree = monomials.degree_above(component.degree, lead.monomial)?;
        for &factor in &factors {
            debug_assert_ne!(factor, ONE, "a new leading term is divisible");
            self.enqueue(
                module,
                monomials.degree_above(degree, factor)?,
                Multiple { factor, element },
            );
        }

        let colon = self.staircase.colon_number(factors);
        *self.module(module).leading_terms.entry((degree, colon)).or_default() += 1;
        Ok(())
    }

    /// Has a multiple reduced by the basis of a module, when its degree comes.
    pub fn enqueue(&mut self, module: usize, degree: i64, multiple: Multiple) {
        self.module(module).waiting.entry(degree).or_default().push(multiple);
    }

    /// Removes what waits next, and tells its module and degree: of the least degree, in the last
    /// module. It is `None` once nothing waits before the module `top`.
    pub fn next(&mut self, top: usize) -> Option<(usize, i64, Vec<Multiple>)> {
        if self.modules.iter().take(top).all(|module| module.waiting.is_empty()) {
            return None;
        }

        let firsts = self.modules.iter().enumerate().rev();
        let firsts =
            firsts.filter_map(|(at, module)| Some((at, *module.waiting.first_key_value()?.0)));
        let (module, degree) = firsts.min_by_key(|&(_, degree)| degree)?;
        Some((module, degree, self.modules[module].waiting.remove(&degree)?))
    }

    /// How many leading terms are missing in one degree, in a module and the next one together.
    ///
    /// The next module modulo its submodule is isomorphic to the submodule of this one. So it has
    /// as many standard terms as this has leading ones, once all of them are known.
    pub fn missing_leads(
        &mut self,
        module: usize,
        degree: i64,
        monomials: &Monomials,
    ) -> Result<usize> {
        self.module(module + 1);
        let mut count = |terms: &BTreeMap<(i64, usize), usize>| -> Result<Integer> {
            let mut sum = Integer::ZERO;
            for (&(start, colon), &copies) in terms.range(..=(degree, usize::MAX)) {
                let multiples =
                    self.staircase.count_outside(colon, degree.abs_diff(start), monomials)?;
                sum.add_product(&multiples, &copies.into());
            }
            Ok(sum)
        };

        let next = &self.modules[module + 1];
        let standard = count(&next.all_terms)? - count(&next.leading_terms)?;
        let missing = standard - count(&self.modules[module].leading_terms)?;
        debug_assert!(!missing.is_negative());
        Ok(missing.to_u64().and_then(|n| usize::try_from(n).ok()).unwrap_or(usize::MAX))
    }
}
