//! Products of standard monomials under commutator relations, with a cache of products of powers.

use std::collections::BTreeMap;
use std::sync::{Arc, PoisonError, RwLock};

use hashbrown::HashMap;
use jas_core::{Error, Result, RingFactory, context};

use super::parameters::Twists;
use crate::packed::exponent_overflow;
use crate::{PolyRing, Terms};

/// Rewriting may nest this deep.
const MAX_DEPTH: usize = 500;

/// Terms in no particular order, so that one table serves its ring under any order.
pub(super) type Sum<V> = Vec<(Vec<u64>, V)>;

/// The relations among the first variables of a ring; any further ones are central.
pub(crate) struct RelationTable<R: RingFactory> {
    field: R,
    pub(super) variables: usize,
    /// x_j · x_i under (j, i) with j > i, where it is not x_i · x_j.
    pub(super) relations: BTreeMap<(usize, usize), Sum<R::Value>>,
    pub(super) twists: Twists<R>,
    powers: RwLock<Cache<R::Value>>,
}

type Cache<V> = HashMap<[Power; 2], Arc<Sum<V>>>;

/// A variable and its exponent.
type Power = (usize, u64);

impl<R: RingFactory> PartialEq for RelationTable<R> {
    fn eq(&self, other: &Self) -> bool {
        self.relations == other.relations && self.twists == other.twists
    }
}

impl<R: RingFactory> RelationTable<R> {
    pub(super) fn new(
        field: R,
        variables: usize,
        relations: BTreeMap<(usize, usize), Sum<R::Value>>,
        twists: Twists<R>,
    ) -> Self {
        Self { field, variables, relations, twists, powers: RwLock::default() }
    }

    #[inline(never)]
    pub(crate) fn multiply(
        &self,
        ring: &PolyRing<R>,
        a: &Terms<R::Value>,
        b: &Terms<R::Value>,
    ) -> Result<Terms<R::Value>> {
        let n = self.variables;
        let mut product = ring.builder();
        for (u, x) in ring.unpack(a) {
            ring.for_each_term(b, |v, y| {
                let central = exponent_sum(&u[n..], &v[n..])?;
                let mut add = |left: &[u64], y: &R::Value| {
                    let factor = self.field.mul(x, y)?;
                    for (mut exponents, c) in self.monomials(left, &v[..n], 0)? {
                        exponents.extend_from_slice(&central);
                        product.push(&exponents, self.field.mul(&factor, &c)?)?;
                    }
                    Ok(())
                };

                if self.twists.by_variable.is_empty() {
                    return add(&u[..n], y);
                }
                self.past_coefficient(&u[..n], y)?.iter().try_for_each(|(left, y)| add(left, y))
            })?;
        }
        product.finish()
    }

    /// u · c in an Ore algebra, with the coefficients on the left. The last variable passes first.
    fn past_coefficient(&self, u: &[u64], c: &R::Value) -> Result<Sum<R::Value>> {
        let field = &self.field;
        let mut sum = vec![(u.to_vec(), c.clone())];
        if field.to_rational(c).is_some() {
            return Ok(sum);
        }

        for (&variable, twist) in self.twists.by_variable.iter().rev() {
            for (monomial, c) in std::mem::take(&mut sum) {
                // After k steps, entry i is the coefficient of X^(k - i).
                let mut passed = vec![c];
                for _ in 0..u[variable] {
                    context::check()?;
                    let mut carry = field.zero_value();
                    for c in &mut passed {
                        let images = twist.apply(c)?;
                        *c = field.add(&images.sigma, &carry)?;
                        carry = images.delta;
                    }
                    if !field.is_zero(&carry) {
                        passed.push(carry);
                    }
                }

                for (lost, c) in (0..).zip(passed).filter(|(_, c)| !field.is_zero(c)) {
                    let mut monomial = monomial.clone();
                    monomial[variable] -= lost;
                    sum.push((monomial, c));
                }
            }
        }
        Ok(sum)
    }

    fn monomials(&self, u: &[u64], v: &[u64], depth: usize) -> Result<Sum<R::Value>> {
        if !self.relations.keys().any(|&(j, i)| u[j] > 0 && v[i] > 0) {
            return Ok(vec![(exponent_sum(u, v)?, self.field.one_value())]);
        }
        context::check()?;
        if depth > MAX_DEPTH {
            return Err(Error::limit(format!(
                "a product nests deeper than {MAX_DEPTH} rewritings"
            )));
        }
        let j = u.iter().rposition(|&e| e > 0).unwrap_or(0);
        let i = v.iter().position(|&e| e > 0).unwrap_or(0);
        let mut front = u.to_vec();
        let mut back = v.to_vec();
        let pair = [(j, std::mem::take(&mut front[j])), (i, std::mem::take(&mut back[i]))];
        self.sandwich(&front, &*self.powers(pair, depth)?, &back, depth)
    }

    /// front · middle · back.
    fn sandwich(
        &self,
        front: &[u64],
        middle: &Sum<R::Value>,
        back: &[u64],
        depth: usize,
    ) -> Result<Sum<R::Value>> {
        let mut sums: HashMap<Vec<u64>, R::Value> = HashMap::new();
        for (monomial, a) in middle {
            for (left, b) in self.monomials(front, monomial, depth + 1)? {
                let ab = self.field.mul(a, &b)?;
                for (whole, c) in self.monomials(&left, back, depth + 1)? {
                    let sum = sums.entry(whole).or_insert_with(|| self.field.zero_value());
                    self.field.add_product(sum, &ab, &c)?;
                }
            }
        }
        Ok(sums.into_iter().filter(|(_, c)| !self.field.is_zero(c)).collect())
    }

    fn exponents(&self, powers: &[Power]) -> Vec<u64> {
        let mut exponents = vec![0; self.variables];
        powers.iter().for_each(|&(variable, e)| exponents[variable] = e);
        exponents
    }

    /// x_j^p · x_i^q for j > i, one factor at a time from the largest product in the cache.
    fn powers(
        &self,
        pair @ [(j, p), (i, q)]: [Power; 2],
        depth: usize,
    ) -> Result<Arc<Sum<R::Value>>> {
        let swapped = |c| Ok(Arc::new(vec![(self.exponents(&pair), c)]));
        let relation = match self.relations.get(&(j, i)) {
            None => return swapped(self.field.one_value()),
            Some(relation) => relation,
        };
        if let [(_, c)] = &relation[..] {
            return swapped(self.field.pow(&self.field.pow(c, p)?, q)?);
        }
        let cached = |p, q| {
            self.powers
                .read()
                .unwrap_or_else(PoisonError::into_inner)
                .get(&[(j, p), (i, q)])
                .cloned()
        };
        if let Some(product) = cached(p, q) {
            return Ok(product);
        }
        context::reserve((p as f64 + q as f64) * p.min(q) as f64 * 200.0, "this product")?;
        let path = || (1..=q).map(|b| (1, b)).chain((1..p).map(|a| (a + 1, q)));
        let known = path().rev().find_map(|(a, b)| Some(((a, b), cached(a, b)?)));
        let (reached, mut product) = known.unwrap_or_else(|| ((1, 1), Arc::new(relation.clone())));
        for (a, b) in path().filter(|&step| step > reached) {
            let front = self.exponents(&[(j, u64::from(a > 1))]);
            let back = self.exponents(&[(i, u64::from(a == 1))]);
            product = Arc::new(self.sandwich(&front, &product, &back, depth)?);
            self.powers
                .write()
                .unwrap_or_else(PoisonError::into_inner)
                .insert([(j, a), (i, b)], product.clone());
        }
        Ok(product)
    }
}

fn exponent_sum(u: &[u64], v: &[u64]) -> Result<Vec<u64>> {
    u.iter().zip(v).map(|(a, b)| a.checked_add(*b).ok_or_else(exponent_overflow)).collect()
}
