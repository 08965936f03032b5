//! Which critical pairs must be reduced: the criteria that F4 and the generic engine share.
//!
//! Gebauer and Möller, "On an installation of Buchberger's algorithm" (1988). Over a principal
//! ideal ring they hold for leading terms in place of monomials (Eder and Hofmann, "Efficient
//! Gröbner bases computation over principal ideal rings", 2021).
//!
//! Monomials are sets of bits here, as in the [`DivisorIndex`]. The lcm of an old monomial with the
//! new one is known by the old one's *excess*: its bits that the new one lacks.

mod batch;
mod index;

pub(crate) use index::DivisorIndex;
use jas_core::internal::{pack, sort_u128, unpack};

/// What the criteria need to know of the leading coefficients. `()` stands for a field.
pub(crate) trait LeadingCoefficients {
    /// Whether that of k divides the lcm of those of i and j.
    fn divides_lcm(&self, _k: usize, _i: usize, _j: usize) -> bool {
        true
    }

    /// Whether those of i and j allow the product criterion.
    fn are_coprime(&self, _i: usize, _j: usize) -> bool {
        true
    }
}

impl LeadingCoefficients for () {}

/// The leading monomials of a growing basis.
#[derive(Clone, Debug)]
pub(crate) struct Pairs {
    leads: DivisorIndex,
    /// For each component: the members whose leading term no later one divides.
    minimal: Vec<Vec<u32>>,
    /// The number of true variables, where the product criterion holds.
    product_criterion: Option<usize>,
}

/// What a new member brings about.
pub(crate) struct Update {
    /// Those that it must be paired with.
    pub(crate) partners: Vec<usize>,
    /// Those whose leading term it divides, ascending.
    pub(crate) superseded: Vec<usize>,
}

/// The pair of an old member with the new one. They sort by the size of the excess, so divisors come
/// before their multiples, and among equal lcms first one that need not be reduced.
#[derive(Clone, Copy)]
struct Candidate {
    size: u32,
    is_needed: bool,
    member: usize,
}

impl Candidate {
    fn packed(self) -> u128 {
        pack([0, self.size, self.is_needed.into(), self.member as u32])
    }

    fn unpacked(packed: u128) -> Self {
        let [_, size, is_needed, member] = unpack(packed);
        Self { size, is_needed: is_needed == 1, member: member as usize }
    }
}

#[inline(always)]
fn is_subset(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a & !b == 0)
}

#[inline(always)]
fn excess<'a>(old: &'a [u64], new: &'a [u64]) -> impl Iterator<Item = u64> {
    old.iter().zip(new).map(|(old, new)| old & !new)
}

impl Pairs {
    pub(crate) fn new(exponents: usize, rank: usize, product_criterion: Option<usize>) -> Self {
        Self {
            leads: DivisorIndex::new(exponents),
            minimal: vec![Vec::new(); rank],
            product_criterion,
        }
    }

    pub(crate) fn leads(&self) -> &DivisorIndex {
        &self.leads
    }

    /// Leaves a superseded member out of searches. Whatever it divides, a later one does.
    pub(crate) fn retire(&mut self, member: usize) {
        self.leads.retire(member);
    }

    /// The members whose leading term no later one divides.
    pub(crate) fn minimal(&self) -> impl Iterator<Item = usize> {
        self.minimal.iter().flatten().map(|&member| member as usize)
    }

    /// Adds a member.
    #[inline(always)]
    pub(crate) fn insert(
        &mut self,
        exponents: &[u64],
        component: usize,
        coefficients: &impl LeadingCoefficients,
    ) -> Update {
        let new = self.register(exponents, component);
        let update = self.update(new, component, coefficients);
        self.supersede(component, &update.superseded);
        update
    }

    /// Gives a member its number.
    fn register(&mut self, exponents: &[u64], component: usize) -> usize {
        let new = self.leads.push(exponents);
        self.minimal[component].push(new as u32);
        new
    }

    /// What a member brings about among those before it.
    #[inline(always)]
    fn update(
        &self,
        new: usize,
        component: usize,
        coefficients: &impl LeadingCoefficients,
    ) -> Update {
        let (mut candidates, superseded) = self.candidates(new, component, coefficients);
        sort_u128(&mut candidates);
        let partners = self.criteria_m_and_f(new, &candidates, coefficients);
        Update { partners, superseded }
    }

    fn supersede(&mut self, component: usize, members: &[usize]) {
        debug_assert!(members.is_sorted());
        if !members.is_empty() {
            self.minimal[component].retain(|&own| members.binary_search(&(own as usize)).is_err());
        }
    }

    /// The pairs with the new member, and the members that it supersedes.
    ///
    /// Most pairs have a bit that is the whole excess of another. Criterion M drops those here, at
    /// the cost of one test for all such others.
    #[inline(always)]
    fn candidates(
        &self,
        new: usize,
        component: usize,
        coefficients: &impl LeadingCoefficients,
    ) -> (Vec<u128>, Vec<usize>) {
        let own = self.leads.bits(new);
        let variables = self.product_criterion.map(|count| self.leads.bits_of_variables(count));
        let mut single_bits = vec![0; own.len()];
        let mut candidates = Vec::new();
        let mut superseded = Vec::new();

        let all = &self.minimal[component];
        let earlier = &all[..all.partition_point(|&member| (member as usize) < new)];
        for member in earlier.iter().map(|&member| member as usize) {
            let bits = self.leads.bits(member);
            let mut missing = 0;
            let mut singles = 0;
            for ((own, bits), single) in own.iter().zip(bits).zip(&single_bits) {
                missing |= own & !bits;
                singles |= bits & single;
            }
            if missing == 0 && coefficients.divides_lcm(new, member, member) {
                superseded.push(member);
            }
            if singles != 0 {
                continue;
            }

            let size: u32 = excess(bits, own).map(u64::count_ones).sum();
            if size == 1 && coefficients.divides_lcm(member, new, new) {
                single_bits.iter_mut().zip(excess(bits, own)).for_each(|(all, bit)| *all |= bit);
            }
            let is_needed = !product_criterion(variables.as_deref(), bits, own)
                || !coefficients.are_coprime(member, new);
            candidates.push(Candidate { size, is_needed, member }.packed());
        }

        // Some came before the pair with their single bit.
        candidates.retain(|&packed| {
            let Candidate { size, member, .. } = Candidate::unpacked(packed);
            size == 1
                || self
                    .leads
                    .bits(member)
                    .iter()
                    .zip(&single_bits)
                    .all(|(bits, single)| bits & single == 0)
        });
        (candidates, superseded)
    }

    /// Criterion M drops a pair whose lcm is a proper multiple of another's, and criterion F keeps
    /// one pair for each lcm. Returns the partners that are left and needed.
    #[inline(always)]
    fn criteria_m_and_f(
        &self,
        new: usize,
        sorted: &[u128],
        coefficients: &impl LeadingCoefficients,
    ) -> Vec<usize> {
        let own = self.leads.bits(new);
        let mut kept = Vec::new();
        let mut excesses = Vec::new();
        let mut partners = Vec::new();

        for Candidate { member, is_needed, .. } in sorted.iter().copied().map(Candidate::unpacked) {
            let bits = self.leads.bits(member);
            let divides = |(excess, &other)| {
                is_subset(excess, bits) && coefficients.divides_lcm(other, member, new)
            };
            if !excesses.chunks_exact(own.len()).zip(&kept).any(divides) {
                excesses.extend(excess(bits, own));
                kept.push(member);
                partners.extend(is_needed.then_some(member));
            }
        }
        partners
    }

    /// Criterion B, the chain criterion, for the pair i < j with this lcm: a member that has come
    /// since divides the lcm, and has other lcms with both.
    #[inline(always)]
    pub(crate) fn is_superfluous(
        &self,
        i: usize,
        j: usize,
        lcm: &[u64],
        coefficients: &impl LeadingCoefficients,
    ) -> bool {
        debug_assert!(i < j);
        let bits = |k| self.leads.bits(k).iter();
        let divides_lcm = |k, i, j| {
            bits(k).zip(bits(i)).zip(bits(j)).all(|((k, i), j)| k & !(i | j) == 0)
                && coefficients.divides_lcm(k, i, j)
        };
        let links =
            |k| coefficients.divides_lcm(k, i, j) && !divides_lcm(j, i, k) && !divides_lcm(i, j, k);
        self.leads.find_divisor(lcm, j + 1, links).is_some()
    }
}

/// Buchberger's first criterion: two monomials have none of these variables in common.
#[inline(always)]
fn product_criterion(variables: Option<&[u64]>, a: &[u64], b: &[u64]) -> bool {
    variables.is_some_and(|mask| mask.iter().zip(a).zip(b).all(|((mask, a), b)| mask & a & b == 0))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn insert_all(monomials: &[[u64; 3]]) -> (Pairs, Update) {
        let mut pairs = Pairs::new(3, 1, Some(3));
        let last = monomials.iter().map(|monomial| pairs.insert(monomial, 0, &())).last();
        (pairs, last.unwrap())
    }

    #[test]
    fn each_criterion_drops_its_pair() {
        // Coprime.
        assert_eq!(insert_all(&[[2, 0, 0], [0, 1, 1]]).1.partners, [0; 0]);
        // M: x·y·z divides x²·y·z.
        assert_eq!(insert_all(&[[2, 1, 0], [1, 0, 1], [0, 1, 1]]).1.partners, [1]);
        // F: both lcms are x·y·z.
        assert_eq!(insert_all(&[[1, 1, 0], [1, 0, 1], [0, 1, 1]]).1.partners, [0]);

        // B: x·y links x²·y and x·y².
        let (pairs, update) = insert_all(&[[2, 1, 0], [1, 2, 0], [1, 1, 0]]);
        assert!(pairs.is_superfluous(0, 1, &[2, 2, 0], &()));
        assert!(!pairs.is_superfluous(0, 2, &[2, 1, 0], &()));
        assert_eq!(update.superseded, [0, 1]);
        assert!(pairs.minimal().eq([2]));
    }
}
