//! Buchberger's algorithm on generators of a lattice ideal.
//!
//! Common factors cancel, since no variable is a zero divisor. If a bounded variable would cancel
//! from an S-vector, or on its way down, what is left has a lower degree in a grading, and reduces to
//! zero by induction (Bigatti, La Scala and Robbiano, "Computing toric ideals", 1999).

use std::collections::BTreeMap;

use jas_core::Result;
use jas_core::internal::{note, pause, spend};

use super::{Vector, subtract};
use crate::kernels::vectorised;
use crate::pairs::Pairs;

/// An order, and the coordinates that count as exponents.
pub(super) struct Ranking {
    /// The weights that are compared in turn.
    pub(super) rows: Vec<Vec<(usize, i64)>>,
    pub(super) restricted: Vec<usize>,
    /// Those among them in which some grading is positive.
    pub(super) bounded: Vec<usize>,
}

impl Ranking {
    /// Turns a vector so that its positive part leads. Says whether it is not zero.
    #[inline(always)]
    fn orient(&self, vector: &mut [i64]) -> bool {
        let weight = |row: &Vec<(usize, i64)>| {
            row.iter()
                .map(|&(v, w)| i128::from(w).saturating_mul(vector[v].into()))
                .fold(0, i128::saturating_add)
        };
        let Some(first) = self.rows.iter().map(weight).find(|&weight| weight != 0) else {
            return false;
        };
        if first < 0 {
            vector.iter_mut().for_each(|e| *e = -*e);
        }
        true
    }

    /// Writes the exponents of the leading monomial, or with the sign -1 of the other one.
    #[inline(always)]
    fn side(&self, vector: &[i64], sign: i64, exponents: &mut [u64]) {
        for (exponent, &v) in exponents.iter_mut().zip(&self.restricted) {
            *exponent = (sign * vector[v]).max(0) as u64;
        }
    }

    /// A bit for each bounded variable in the lesser monomial. Past 128 of them some are left out.
    #[inline(always)]
    fn tail_bits(&self, vector: &[i64]) -> u128 {
        let bounded = self.bounded.iter().take(u128::BITS as usize);
        bounded.fold(0, |bits, &v| bits << 1 | u128::from(vector[v] < 0))
    }
}

struct Completion<'a> {
    ranking: &'a Ranking,
    members: Vec<Vector>,
    tail_bits: Vec<u128>,
    pairs: Pairs,
    /// By the degree of their lcm.
    waiting: BTreeMap<u128, Vec<[u32; 2]>>,
    exponents: Vec<u64>,
}

/// The reduced basis of the lattice ideal that these vectors generate.
pub(super) fn reduced(generators: Vec<Vector>, ranking: &Ranking) -> Result<Vec<Vector>> {
    let count = ranking.restricted.len();
    let mut completion = Completion {
        ranking,
        members: Vec::new(),
        tail_bits: Vec::new(),
        pairs: Pairs::new(count, 1, Some(count)),
        waiting: BTreeMap::new(),
        exponents: vec![0; count],
    };

    let mut by_degree: BTreeMap<u128, Vec<Vector>> = BTreeMap::new();
    for vector in generators {
        let mut side = |sign| {
            ranking.side(&vector, sign, &mut completion.exponents);
            degree(&completion.exponents)
        };
        by_degree.entry(side(1).max(side(-1))).or_default().push(vector);
    }

    vectorised(
        #[inline(always)]
        || completion.run(by_degree),
    )?;
    let minimal: Vec<usize> = completion.pairs.minimal().collect();
    note(&|| {
        format!(
            "{} lattice vectors in {count} coordinates, of {}",
            minimal.len(),
            completion.members.len()
        )
    });
    let reduce = |member: usize| {
        let mut vector = completion.members[member].clone();
        completion.reduce_tail(&mut vector).map(|()| vector)
    };
    minimal.into_iter().map(reduce).collect()
}

fn degree(exponents: &[u64]) -> u128 {
    exponents.iter().map(|&exponent| u128::from(exponent)).sum()
}

impl Completion<'_> {
    #[inline(always)]
    fn run(&mut self, mut generators: BTreeMap<u128, Vec<Vector>>) -> Result<()> {
        let mut vector = Vec::new();
        loop {
            pause()?;
            let lowest_pair = self.waiting.first_key_value().map_or(u128::MAX, |entry| *entry.0);
            if let Some(entry) =
                generators.first_entry().filter(|entry| *entry.key() <= lowest_pair)
            {
                for mut given in entry.remove() {
                    self.consider(&mut given, false)?;
                }
                continue;
            }

            let Some((_, pairs)) = self.waiting.pop_first() else { return Ok(()) };
            for [i, j] in pairs.into_iter().map(|pair| pair.map(|member| member as usize)) {
                self.pairs.leads().write_lcm(i, j, &mut self.exponents);
                if !self.pairs.is_superfluous(i, j, &self.exponents, &()) {
                    vector.clone_from(&self.members[i]);
                    subtract(&mut vector, 1, &self.members[j])?;
                    self.consider(&mut vector, true)?;
                }
            }
        }
    }

    /// A member whose leading monomial divides one side of a vector, and how often it does.
    #[inline(always)]
    fn reducer(&mut self, vector: &[i64], sign: i64) -> Result<Option<(usize, i64)>> {
        spend((vector.len() + self.members.len() / 16) as u64)?;
        self.ranking.side(vector, sign, &mut self.exponents);
        let leads = self.pairs.leads();
        let Some(member) = leads.find_divisor(&self.exponents, 0, |_| true) else {
            return Ok(None);
        };

        let mut times = u64::MAX;
        for (&own, &lead) in self.exponents.iter().zip(leads.exponents(member)).filter(|e| *e.1 > 0)
        {
            if own < 2 * lead {
                return Ok(Some((member, 1)));
            }
            times = times.min(own / lead);
        }
        debug_assert!(times < u64::MAX, "the order is a well-order on each fibre");
        Ok(Some((member, times as i64)))
    }

    /// Reduces a vector, and adds what is left to the basis.
    #[inline(always)]
    fn consider(&mut self, vector: &mut Vector, is_s_vector: bool) -> Result<()> {
        loop {
            if !self.ranking.orient(vector) {
                return Ok(());
            }
            let Some((member, times)) = self.reducer(vector, 1)? else { break };
            if is_s_vector && self.ranking.tail_bits(vector) & self.tail_bits[member] != 0 {
                return Ok(());
            }
            subtract(vector, times, &self.members[member])?;
        }

        while let Some((member, times)) = self.reducer(vector, -1)? {
            let reducer = &self.members[member];
            if is_s_vector && self.ranking.bounded.iter().any(|&v| vector[v] > 0 && reducer[v] < 0)
            {
                return Ok(());
            }
            subtract(vector, -times, reducer)?;
        }
        self.add_member(vector.clone())
    }

    fn reduce_tail(&mut self, vector: &mut [i64]) -> Result<()> {
        while let Some((member, times)) = self.reducer(vector, -1)? {
            subtract(vector, -times, &self.members[member])?;
        }
        Ok(())
    }

    #[inline(always)]
    fn add_member(&mut self, vector: Vector) -> Result<()> {
        spend(self.members.len() as u64)?;
        let new = self.members.len();
        let tail_bits = self.ranking.tail_bits(&vector);
        self.ranking.side(&vector, 1, &mut self.exponents);
        self.members.push(vector);
        self.tail_bits.push(tail_bits);

        let update = self.pairs.insert(&self.exponents, 0, &());
        update.superseded.into_iter().for_each(|member| self.pairs.retire(member));
        for partner in update.partners {
            if self.tail_bits[partner] & tail_bits == 0 {
                self.pairs.leads().write_lcm(partner, new, &mut self.exponents);
                let pairs = self.waiting.entry(degree(&self.exponents)).or_default();
                pairs.push([partner as u32, new as u32]);
            }
        }
        Ok(())
    }
}
