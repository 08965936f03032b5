//! The leading ideal L of the relations of a quotient ring, and the colon ideals that contain it.

use hashbrown::HashMap;
use jas_core::internal::sort_u32;
use jas_core::{Integer, Result};

use super::monomials::Monomials;
use crate::monomial_ideal::{MonomialIdeal, Numerator};

pub(super) struct Staircase {
    /// The leading monomial of each relation.
    leads: Vec<u32>,
    /// For each monomial that was asked for, the first relation that divides it, if one does.
    divisors: HashMap<u32, Option<usize>>,
    /// For each monomial m that was asked for, the minimal generators of L : m outside L.
    annihilators: HashMap<u32, Vec<u32>>,
    /// Ideals that contain L, by their further generators, and the number of each.
    colons: Vec<Vec<u32>>,
    colon_numbers: HashMap<Vec<u32>, usize>,
    /// Their Hilbert series and functions, as far as they were asked for.
    numerators: HashMap<usize, Numerator>,
    counts: HashMap<(usize, u64), Integer>,
}

impl Staircase {
    pub fn new(leads: Vec<u32>) -> Self {
        Self {
            leads,
            divisors: HashMap::new(),
            annihilators: HashMap::new(),
            colons: Vec::new(),
            colon_numbers: HashMap::new(),
            numerators: HashMap::new(),
            counts: HashMap::new(),
        }
    }

    /// The first relation whose leading monomial divides this one.
    pub fn divisor(&mut self, monomial: u32, monomials: &Monomials) -> Option<usize> {
        if self.leads.is_empty() {
            return None;
        }
        let search = || self.leads.iter().position(|&lead| monomials.divides(lead, monomial));
        *self.divisors.entry(monomial).or_insert_with(search)
    }

    /// The minimal generators of (L + `others`) : `monomial` that lie outside L.
    pub fn colon(
        &mut self,
        others: impl Iterator<Item = u32>,
        monomial: u32,
        monomials: &mut Monomials,
    ) -> Vec<u32> {
        if !self.annihilators.contains_key(&monomial) {
            let mut generators = Vec::new();
            self.add_quotients(
                &mut generators,
                self.leads.clone().into_iter(),
                monomial,
                monomials,
            );
            self.annihilators.insert(monomial, generators);
        }

        let mut generators = self.annihilators[&monomial].clone();
        self.add_quotients(&mut generators, others, monomial, monomials);
        generators
    }

    fn add_quotients(
        &mut self,
        generators: &mut Vec<u32>,
        dividends: impl Iterator<Item = u32>,
        monomial: u32,
        monomials: &mut Monomials,
    ) {
        for dividend in dividends {
            let quotient = monomials.quotient(dividend, monomial);
            if self.divisor(quotient, monomials).is_none() {
                monomials.add_generator(generators, quotient);
            }
        }
    }

    /// A number for the ideal of L and these monomials. Many elements share one.
    pub fn colon_number(&mut self, mut generators: Vec<u32>) -> usize {
        sort_u32(&mut generators);
        *self.colon_numbers.entry(generators).or_insert_with_key(|generators| {
            self.colons.push(generators.clone());
            self.colons.len() - 1
        })
    }

    /// How many monomials of a degree lie outside the ideal with this number.
    pub fn count_outside(
        &mut self,
        colon: usize,
        degree: u64,
        monomials: &Monomials,
    ) -> Result<Integer> {
        if let Some(count) = self.counts.get(&(colon, degree)) {
            return Ok(count.clone());
        }

        let weights = monomials.weights();
        if !self.numerators.contains_key(&colon) {
            let generators = self.leads.iter().chain(&self.colons[colon]);
            let exponents = generators.map(|&generator| monomials.exponents(generator).to_vec());
            let ideal = MonomialIdeal::new(weights.len(), exponents)?;
            self.numerators.insert(colon, ideal.hilbert_numerator(weights)?);
        }

        let count = self.numerators[&colon].series_coefficient(weights, &degree.into())?;
        self.counts.insert((colon, degree), count.clone());
        Ok(count)
    }
}
