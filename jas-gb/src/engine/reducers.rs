//! The polynomials that reduce others, and the choice among them.

use std::sync::Arc;

use jas_core::{Result, RingFactory};
use jas_poly::internal::packed::Layout;
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, Terms};

use super::corner;
use super::domain::{Domain, Mode};
use crate::Options;
use crate::grading::Grading;
use crate::pairs::{DivisorIndex, LeadingCoefficients};

/// Under a local order, costs between the same two powers of this are alike, and the oldest such
/// reducer is taken.
const LIKE_COSTS: u64 = 4;

/// A polynomial in the layout of the computation.
#[derive(Clone, Debug)]
pub(crate) struct Element<V> {
    pub(super) keys: Vec<u64>,
    pub(super) coefficients: Vec<V>,
    /// The degree that it would have if the computation were homogenised.
    pub(super) sugar: i128,
}

#[derive(Debug)]
pub(super) struct Reducer<V> {
    pub(super) element: Element<V>,
    /// By how much the sugar exceeds the degree of the leading monomial.
    pub(super) ecart: i128,
    /// The words of its coefficients.
    pub(super) size: u64,
    cost: u64,
}

/// The setting of a computation and its reducers so far. Clones share the polynomials.
#[derive(Clone, Debug)]
pub(crate) struct Reducers<R: RingFactory> {
    pub(super) module: FreeModule<R>,
    pub(super) layout: Layout,
    pub(super) domain: Domain<R>,
    pub(super) grading: Grading,
    /// The components from here on only record what is done to the others.
    pub(super) recording_from: usize,
    pub(super) is_global: bool,
    /// Whether the degrees of the terms ascend, as under a local degree order.
    has_ascending_degrees: bool,
    /// Whether steps that raise the sugar are held back. An order that is not global needs that to
    /// end at all, and under one that ignores the degree it keeps degrees from exploding.
    pub(super) guards_sugar: bool,
    /// Whether the sugar of a reduced polynomial is just its degree.
    pub(super) forgets_sugar: bool,
    /// Monomials less than this key are known to lie in the ideal, and count as zero.
    pub(super) corner: Option<Vec<u64>>,
    pub(super) leads: DivisorIndex,
    pub(super) all: Vec<Arc<Reducer<R::Value>>>,
    /// The words of coefficients stored so far: a measure of work that no clock or thread changes.
    pub(super) size: u64,
}

impl<R: RingFactory> Reducers<R> {
    /// With `recording`, the lesser components of `module` only record.
    pub(crate) fn new(
        module: &FreeModule<R>,
        layout: &Layout,
        recording: bool,
        options: &Options,
    ) -> Result<Self> {
        if options.side == crate::Side::Right && module.ring().is_ore_algebra() {
            return Err(jas_core::Error::unable(
                "an Ore algebra keeps its coefficients on the left, and has no right bases or division",
            ));
        }
        Ok(Self {
            module: module.clone(),
            layout: layout.clone(),
            domain: Domain::new(module.ring().coefficients(), options)?,
            grading: Grading::new(module, options.ecart.as_deref())?,
            recording_from: if recording { module.split() } else { module.rank() },
            has_ascending_degrees: module.rank() == 1
                && !recording
                && options.ecart.is_none()
                && corner::applies(module),
            forgets_sugar: false,
            is_global: module.ring().is_global(),
            guards_sugar: !module.ring().is_global(),
            corner: None,
            leads: DivisorIndex::new(layout.variables()),
            all: Vec::new(),
            size: 0,
        })
    }

    pub(super) fn is_recording(&self) -> bool {
        self.recording_from < self.module.rank()
    }

    /// Whether any reducer may be used, whatever its ecart. When that changes, workspaces must
    /// forget which are best.
    pub(super) fn ignores_ecart(&self) -> bool {
        !self.guards_sugar || self.corner.is_some()
    }

    pub(super) fn is_recorded(&self, exponents: &[u64]) -> bool {
        self.grading.component(exponents) >= self.recording_from
    }

    /// The leading exponents, unless the element is zero in all components that count.
    pub(super) fn lead(&self, element: &Element<R::Value>) -> Option<Vec<u64>> {
        let lead = (!element.coefficients.is_empty()).then(|| self.layout.exponents(&element.keys));
        lead.filter(|lead| !self.is_recorded(lead))
    }

    pub(super) fn leading_coefficient(&self, i: usize) -> &R::Value {
        &self.all[i].element.coefficients[0]
    }

    /// Whether the leading coefficient of a reducer cancels any other.
    pub(super) fn is_monic(&self, i: usize) -> bool {
        self.domain.is_divisor(self.leading_coefficient(i), &self.domain.ring.one_value())
    }

    pub(super) fn value(&self, i: usize) -> Terms<R::Value> {
        self.export(self.all[i].element.clone())
    }

    /// The greatest degree of a term that counts.
    pub(super) fn degree(&self, keys: &[u64]) -> i128 {
        if !self.has_ascending_degrees {
            return self.greatest_degree(keys);
        }

        let degree = self.greatest_degree(&keys[keys.len().saturating_sub(self.layout.words())..]);
        debug_assert_eq!(degree, self.greatest_degree(keys));
        degree
    }

    fn greatest_degree(&self, keys: &[u64]) -> i128 {
        let mut exponents = vec![0; self.layout.variables()];
        let degrees = keys.chunks_exact(self.layout.words()).map_while(|key| {
            self.layout.unpack(key, &mut exponents);
            (!self.is_recorded(&exponents)).then(|| self.grading.degree(&exponents))
        });
        degrees.max().unwrap_or(0)
    }

    pub(super) fn import(&self, terms: &Terms<R::Value>) -> Element<R::Value> {
        let keys = self.module.flat().keys(terms, &self.layout).into_owned();
        Element { sugar: self.degree(&keys), keys, coefficients: terms.coefficients().to_vec() }
    }

    pub(super) fn export(&self, element: Element<R::Value>) -> Terms<R::Value> {
        self.module.flat().from_keys(&self.layout, element.keys, element.coefficients)
    }

    fn words(&self, element: &Element<R::Value>) -> u64 {
        element.coefficients.iter().map(|c| 1 + self.domain.ring.bits(c) / 64).sum()
    }

    fn reducer(
        &self,
        mut element: Element<R::Value>,
        lead: &[u64],
    ) -> Result<Arc<Reducer<R::Value>>> {
        self.domain.normalize(&mut element.coefficients)?;
        let ring = &self.domain.ring;
        let size = self.words(&element);

        // In a pseudo-reduction the leading coefficient multiplies the whole dividend.
        let cost = size.saturating_mul(1 + ring.bits(&element.coefficients[0]) / 64);
        Ok(Arc::new(Reducer {
            ecart: element.sugar - self.grading.degree(lead),
            element,
            size,
            cost,
        }))
    }

    /// Adds an element with this leading monomial, and returns its number.
    pub(super) fn push(&mut self, element: Element<R::Value>, lead: &[u64]) -> Result<usize> {
        let reducer = self.reducer(element, lead)?;
        self.size += reducer.size;
        self.all.push(reducer);
        Ok(self.leads.push(lead))
    }

    /// Puts an element in the place of one with the same leading monomial. Workspaces must
    /// forget their multiples after this.
    pub(super) fn replace(&mut self, i: usize, element: Element<R::Value>) -> Result<()> {
        self.all[i] = self.reducer(element, self.leads.exponents(i))?;
        Ok(())
    }

    /// The best reducer for a monomial, given the best among the first `considered`.
    pub(super) fn best(
        &self,
        exponents: &[u64],
        considered: usize,
        mut best: Option<usize>,
    ) -> Option<usize> {
        self.leads.for_each_divisor(exponents, considered, |i| {
            if best.is_none_or(|best| self.is_better(i, best)) {
                best = Some(i);
            }
        });
        best
    }

    /// The best reducer that cancels a whole term.
    pub(super) fn cancelling(&self, exponents: &[u64], coefficient: &R::Value) -> Option<usize> {
        let mut best = None;
        self.leads.for_each_divisor(exponents, 0, |i| {
            if best.is_none_or(|best| self.rank(i) < self.rank(best))
                && self.domain.is_divisor(self.leading_coefficient(i), coefficient)
            {
                best = Some(i);
            }
        });
        best
    }

    /// The lower, the better a reducer is.
    #[inline]
    fn rank(&self, i: usize) -> (i128, u64, usize) {
        let Reducer { ecart, cost, .. } = *self.all[i];
        if self.ignores_ecart() {
            (0, cost, 0)
        } else if self.is_global {
            (ecart, cost, 0)
        } else {
            // Mora's normal form ends when it meets a multiple of an earlier stage of itself. A
            // choice that changes with every new reducer can put that off for hours.
            (ecart, cost.ilog(LIKE_COSTS).into(), i)
        }
    }

    /// In a strong basis, the lesser leading coefficient leaves the lesser remainder.
    fn is_better(&self, i: usize, j: usize) -> bool {
        let domain = &self.domain;
        let [a, b] = [i, j].map(|k| self.leading_coefficient(k));
        if domain.mode != Mode::Strong || a == b {
            return self.rank(i) < self.rank(j);
        }
        domain.is_divisor(a, b)
            || domain.ring.bits(a) < domain.ring.bits(b) && !domain.is_divisor(b, a)
    }
}

/// The leading coefficients of the members of a basis, as the criteria see them.
pub(super) struct MemberCoefficients<'a, R: RingFactory> {
    pub(super) reducers: &'a Reducers<R>,
    pub(super) members: &'a [usize],
}

impl<R: RingFactory> MemberCoefficients<'_, R> {
    fn of(&self, member: usize) -> &R::Value {
        self.reducers.leading_coefficient(self.members[member])
    }
}

impl<R: RingFactory> LeadingCoefficients for MemberCoefficients<'_, R> {
    fn divides_lcm(&self, k: usize, i: usize, j: usize) -> bool {
        let domain = &self.reducers.domain;
        let divides = |multiple: &R::Value| domain.is_divisor(self.of(k), multiple);
        let lcm = || domain.ring.mul(&domain.cross(self.of(i), self.of(j))?.0, self.of(i));
        divides(self.of(i))
            || i != j && (divides(self.of(j)) || lcm().is_ok_and(|lcm| divides(&lcm)))
    }

    fn are_coprime(&self, i: usize, j: usize) -> bool {
        let domain = &self.reducers.domain;
        let is_unit = |c: &R::Value| domain.ring.is_unit(c).unwrap_or(false);
        match domain.mode {
            Mode::Strong if domain.ring.is_domain() => {
                let gcd =
                    domain.euclidean().and_then(|ring| ring.extended_gcd(self.of(i), self.of(j)));
                gcd.is_ok_and(|gcd| is_unit(&gcd.0))
            }
            Mode::Strong => is_unit(self.of(i)) && is_unit(self.of(j)),
            _ => true,
        }
    }
}
