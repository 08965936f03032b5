//! The Gröbner walk (Collart, Kalkbrener and Mall, "Converting bases with the Gröbner walk", 1997),
//! towards a perturbed target (Amrhein, Gloor and Küchlin, "On the walk", 1997).
//!
//! Weights are computed as integers of any size. Where one does not fit an order, the walk takes
//! a less perturbed path, and at worst completes the basis that it has reached.

use jas_core::{Integer, Rational, Result, RingFactory, context};
use jas_poly::{FreeModule, Order, PolyRing, Terms};

use super::{direct, moved, reordered};
use crate::engine::Divider;
use crate::{Basis, Options};

/// The bits of a perturbed weight, which leave room for the weights on the way to it.
const PERTURBED_BITS: u64 = 24;
/// How often the perturbation is renewed for the degrees that have been reached.
const LEGS: usize = 3;

/// The basis in `target` of what `source` generates. The order of `source` starts with a degree,
/// and its module differs from `target` in the order of the ring alone.
pub(super) fn convert<R: RingFactory>(
    source: &Basis<R>,
    target: &FreeModule<R>,
) -> Result<Basis<R>> {
    let mut basis = Basis::assume(source.module(), source.values().to_vec(), source.is_proved());
    let mut steps = 0;
    for leg in 0..=LEGS {
        if let Some(arrived) = reordered(&basis, target)? {
            return Ok(arrived);
        }
        let rows = if leg == LEGS { 1 } else { usize::MAX };
        let from = perturbed(basis.module().ring(), 1, 1);
        let to = perturbed(target.ring(), rows, total_degree(&basis));
        let Some(goal) = between(&from, &to, &Rational::ONE) else { break };
        loop {
            steps += 1;
            context::report("walls crossed", steps, None)?;
            let position = next_wall(&basis, &from, &to)?.unwrap_or(Rational::ONE);
            let Some(wall) = between(&from, &to, &position) else { break };
            let order = Order::matrix([wall.clone(), goal.clone()]) * target.ring().order().clone();
            basis = cross(&basis, &wall, &target.over(&target.ring().with_order(order)?)?)?;
            if position.is_one() {
                break;
            }
        }
    }
    if let Some(arrived) = reordered(&basis, target)? {
        return Ok(arrived);
    }
    let mut completed = direct(target, &moved(&basis, target)?, &Options::new())?;
    completed.proved &= basis.is_proved();
    Ok(completed)
}

fn total_degree<R: RingFactory>(basis: &Basis<R>) -> u64 {
    let (flat, n) = (basis.module().flat(), basis.module().ring().variable_count());
    let monomials = basis.values().iter().flat_map(|value| flat.unpack(value));
    let degree = |monomial: Vec<u64>| monomial[..n].iter().fold(0, |d, &e| e.saturating_add(d));
    monomials.map(|(monomial, _)| degree(monomial)).max().unwrap_or(0)
}

/// One row of weights that stands for up to `rows` rows of the order, on monomials up to `degree`.
fn perturbed<R: RingFactory>(ring: &PolyRing<R>, rows: usize, degree: u64) -> Vec<Integer> {
    let mut weights = vec![Integer::ZERO; ring.variable_count()];
    for (i, row) in ring.order_rows().iter().take(rows).enumerate() {
        let largest = row.iter().map(|&(_, w)| w.unsigned_abs()).max().unwrap_or(1);
        let base = Integer::from(largest) * Integer::from(degree.max(1)) + Integer::ONE;
        let mut finer: Vec<_> = weights.iter().map(|w| w * &base).collect();
        row.iter().for_each(|&(variable, w)| finer[variable] += Integer::from(w));
        if i > 0 && finer.iter().any(|w| w.bits() > PERTURBED_BITS) {
            break;
        }
        weights = finer;
    }
    weights
}

/// The weight of a term, or `None` where the order tells it from `lead` by the components alone.
fn weigh<R: RingFactory>(
    module: &FreeModule<R>,
    weights: &[Integer],
    monomial: &[u64],
    lead: &[u64],
) -> Option<Integer> {
    let n = module.ring().variable_count();
    let schreyer = monomial.get(n + 3..).unwrap_or_default();
    let mut sum = Integer::ZERO;
    for (w, &e) in weights.iter().zip(monomial).chain(weights.iter().zip(schreyer)) {
        sum.add_product(w, &e.into());
    }
    (monomial.get(n + 2) == lead.get(n + 2)).then_some(sum)
}

/// The first position in [0, 1) on the way after which another term overtakes a leading one.
fn next_wall<R: RingFactory>(
    basis: &Basis<R>,
    from: &[Integer],
    to: &[Integer],
) -> Result<Option<Rational>> {
    let (module, flat) = (basis.module(), basis.module().flat());
    let mut nearest: Option<(Integer, Integer)> = None;
    for value in basis.values() {
        context::check()?;
        let lead = flat.exponents(value, 0);
        let top =
            [from, to].map(|weights| weigh(module, weights, &lead, &lead).unwrap_or_default());
        flat.for_each_term(value, |monomial, _| {
            let gap = |weights, top| Some(top - weigh(module, weights, monomial, &lead)?);
            if let Some(end) = gap(to, &top[1]).filter(Integer::is_negative)
                && let Some(start) = gap(from, &top[0])
            {
                let whole = &start - end;
                if nearest.as_ref().is_none_or(|(part, all)| &start * all < part * &whole) {
                    nearest = Some((start, whole));
                }
            }
            Ok(())
        })?;
    }
    nearest.map(|(part, all)| Rational::new(part, all)).transpose()
}

/// The least whole weights in the direction of this position on the way, if they fit an order.
fn between(from: &[Integer], to: &[Integer], position: &Rational) -> Option<Vec<i64>> {
    let (gone, left) = (position.numerator(), position.denominator() - position.numerator());
    let weights: Vec<_> = from.iter().zip(to).map(|(a, b)| a * &left + b * gone).collect();
    let content = weights.iter().fold(Integer::ZERO, |gcd, w| gcd.gcd(w)).max(Integer::ONE);
    weights.iter().map(|w| (w / &content).to_i64()).collect()
}

/// The basis in `beyond`, whose order starts with weights that border on the cone of `basis`.
fn cross<R: RingFactory>(
    basis: &Basis<R>,
    wall: &[i64],
    beyond: &FreeModule<R>,
) -> Result<Basis<R>> {
    let (module, flat) = (basis.module(), basis.module().flat());
    let wall: Vec<_> = wall.iter().map(|&w| Integer::from(w)).collect();
    let initial_form = |value: &Terms<R::Value>| {
        let lead = flat.exponents(value, 0);
        let top = weigh(module, &wall, &lead, &lead);
        beyond.flat().remap(flat, value, |old, new| {
            new.copy_from_slice(old);
            weigh(module, &wall, old, &lead) == top
        })
    };
    let forms = basis.values().iter().map(initial_form).collect::<Result<Vec<_>>>()?;
    let initial = direct(beyond, &forms, &Options::new())?;
    let forms = moved(&initial, module)?;
    let lift = |(form, rest)| beyond.flat().reorder(flat, &flat.sub(form, &rest)?);
    let lifted = forms.iter().zip(basis.normal_forms(&forms)?).map(lift);
    let lifted = lifted.collect::<Result<Vec<_>>>()?;
    let reduced = Divider::new(beyond, &lifted, false, &Options::new())?.with_reduced_tails()?;
    Ok(Basis::assume(beyond, reduced, basis.is_proved() && initial.is_proved()))
}
