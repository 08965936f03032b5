//! The monomials of a resolution, each under a number. They are few, and are never compared.

use jas_core::Result;
use jas_poly::packed::{MonomialTable, exponent_overflow};

use crate::monomial_ideal::{divides, support_mask};

/// The number of the monomial 1.
pub(super) const ONE: u32 = 0;
const CACHE_BITS: u32 = 15;

/// Recent results of one operation, as (both operands, result).
struct Cache(Vec<(u64, u32)>);

impl Cache {
    /// An unused slot says that 1 and 1 give 1.
    fn new() -> Self {
        Self(vec![(0, ONE); 1 << CACHE_BITS])
    }

    /// The operands as a word, and the slot for them.
    #[inline]
    fn slot(&mut self, a: u32, b: u32) -> (u64, &mut (u64, u32)) {
        let operands = u64::from(a) << 32 | u64::from(b);
        (
            operands,
            &mut self.0
                [(operands.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - CACHE_BITS)) as usize],
        )
    }

    #[inline]
    fn get(&mut self, a: u32, b: u32) -> Option<u32> {
        let (operands, slot) = self.slot(a, b);
        (slot.0 == operands).then_some(slot.1)
    }

    fn put(&mut self, a: u32, b: u32, result: u32) -> u32 {
        let (operands, slot) = self.slot(a, b);
        *slot = (operands, result);
        result
    }
}

pub(super) struct Monomials {
    table: MonomialTable,
    masks: Vec<u64>,
    products: Cache,
    quotients: Cache,
    scratch: Vec<u64>,
}

impl Monomials {
    pub fn new(variables: usize) -> Self {
        let scratch = vec![0; variables.max(1)];
        let mut table = MonomialTable::new(scratch.len());
        table.intern(&scratch);
        Self { table, masks: vec![0], products: Cache::new(), quotients: Cache::new(), scratch }
    }

    /// The exponents, and one zero if there are no variables.
    pub fn exponents(&self, monomial: u32) -> &[u64] {
        self.table.key(monomial)
    }

    /// A bit for each variable that occurs, folded into a word.
    #[inline]
    pub fn mask(&self, monomial: u32) -> u64 {
        self.masks[monomial as usize]
    }

    pub fn intern(&mut self, exponents: &[u64]) -> u32 {
        self.scratch[..exponents.len()].copy_from_slice(exponents);
        self.intern_scratch()
    }

    fn intern_scratch(&mut self) -> u32 {
        let monomial = self.table.intern(&self.scratch);
        if monomial as usize == self.masks.len() {
            self.masks.push(support_mask(&self.scratch));
        }
        monomial
    }

    fn combine(&mut self, a: u32, b: u32, operation: impl Fn(u64, u64) -> u64) -> u32 {
        let pairs = self.table.key(a).iter().zip(self.table.key(b));
        self.scratch.iter_mut().zip(pairs).for_each(|(e, (&a, &b))| *e = operation(a, b));
        self.intern_scratch()
    }

    #[inline]
    pub fn divides(&self, a: u32, b: u32) -> bool {
        self.mask(a) & !self.mask(b) == 0
            && (a == b || divides(self.exponents(a), self.exponents(b)))
    }

    /// a / gcd(a, b).
    #[inline]
    pub fn quotient(&mut self, a: u32, b: u32) -> u32 {
        if self.mask(a) & self.mask(b) == 0 {
            return a;
        }
        self.quotients.get(a, b).unwrap_or_else(|| {
            let quotient = self.combine(a, b, u64::saturating_sub);
            self.quotients.put(a, b, quotient)
        })
    }

    #[inline]
    pub fn product(&mut self, a: u32, b: u32) -> Result<u32> {
        self.products.get(a, b).map_or_else(|| self.new_product(a, b), Ok)
    }

    #[inline(never)]
    fn new_product(&mut self, a: u32, b: u32) -> Result<u32> {
        if self.exponents(a).iter().zip(self.exponents(b)).any(|(&a, &b)| a > u64::MAX - b) {
            return Err(exponent_overflow());
        }
        let product = self.combine(a, b, u64::wrapping_add);
        Ok(self.products.put(a, b, product))
    }
}
