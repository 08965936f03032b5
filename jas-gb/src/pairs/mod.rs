//! Which critical pairs must be reduced: the criteria that F4 and the generic engine share.
//!
//! Gebauer and Möller, "On an installation of Buchberger's algorithm" (1988). Over a principal
//! ideal ring they hold for leading terms in place of monomials (Eder and Hofmann, "Efficient
//! Gröbner bases computation over principal ideal rings", 2021).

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
    /// For each component: the elements whose leading term no later one divides.
    minimal: Vec<Vec<u32>>,
    /// The number of true variables, where the product criterion holds.
    product_criterion: Option<usize>,
}

fn is_subset(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a & !b == 0)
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

    /// Leaves a superseded element out of searches. Whatever it divides, a later one does.
    pub(crate) fn retire(&mut self, i: usize) {
        self.leads.retire(i);
    }

    /// The elements whose leading term no later one divides.
    pub(crate) fn minimal(&self) -> impl Iterator<Item = usize> {
        self.minimal.iter().flatten().map(|&i| i as usize)
    }

    /// Adds an element. Returns those that it must be paired with, and those that it supersedes.
    #[inline(always)]
    pub(crate) fn insert(
        &mut self,
        exponents: &[u64],
        component: usize,
        coefficients: &impl LeadingCoefficients,
    ) -> (Vec<usize>, Vec<usize>) {
        let new = self.leads.push(exponents);
        let (leads, others) = (&self.leads, &mut self.minimal[component]);
        let own = leads.bits(new);
        // An lcm is known by what it has beyond the new monomial. Most have a bit that is all of
        // another's excess, and go at once.
        let mut single = vec![0; own.len()];
        let (mut candidates, mut superseded) = (Vec::new(), Vec::new());
        let variables = self.product_criterion.map(|count| leads.bits_of_variables(count));
        for i in others.iter().map(|&i| i as usize) {
            let bits = leads.bits(i);
            let (missing, dominated) = (own.iter().zip(bits).zip(&single))
                .fold((0, 0), |(m, d), ((own, bits), single)| (m | own & !bits, d | bits & single));
            if missing == 0 && coefficients.divides_lcm(new, i, i) {
                superseded.push(i);
            }
            if dominated != 0 {
                continue;
            }
            let excess = || bits.iter().zip(own).map(|(bits, own)| bits & !own);
            let size: u32 = excess().map(u64::count_ones).sum();
            if size == 1 && coefficients.divides_lcm(i, new, new) {
                single.iter_mut().zip(excess()).for_each(|(single, excess)| *single |= excess);
            }
            let disjoint =
                |mask: &Vec<u64>| mask.iter().zip(own).zip(bits).all(|((m, a), b)| m & a & b == 0);
            let coprime =
                variables.as_ref().is_some_and(disjoint) && coefficients.are_coprime(i, new);
            candidates.push(pack([0, size, u32::from(!coprime), i as u32]));
        }
        candidates.retain(|&candidate| {
            let [_, size, _, i] = unpack(candidate);
            size == 1 || leads.bits(i as usize).iter().zip(&single).all(|(b, s)| b & s == 0)
        });
        sort_u128(&mut candidates);
        let (mut kept, mut excesses, mut partners) = (Vec::new(), Vec::new(), Vec::new());
        for [_, _, needed, i] in candidates.into_iter().map(unpack) {
            let (needed, i) = (needed == 1, i as usize);
            let mut earlier = excesses.chunks_exact(own.len()).zip(&kept);
            if !earlier.any(|(excess, &k)| {
                is_subset(excess, leads.bits(i)) && coefficients.divides_lcm(k, i, new)
            }) {
                excesses.extend(leads.bits(i).iter().zip(own).map(|(bits, own)| bits & !own));
                kept.push(i);
                partners.extend(needed.then_some(i));
            }
        }
        if !superseded.is_empty() {
            others.retain(|&i| superseded.binary_search(&(i as usize)).is_err());
        }
        others.push(new as u32);
        (partners, superseded)
    }

    /// The chain criterion for the pair i < j with this lcm, against the elements added since.
    #[inline(always)]
    pub(crate) fn is_superfluous(
        &self,
        i: usize,
        j: usize,
        lcm: &[u64],
        coefficients: &impl LeadingCoefficients,
    ) -> bool {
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
