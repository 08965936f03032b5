//! The Gröbner walk (Collart, Kalkbrener and Mall, "Converting bases with the Gröbner walk", 1997),
//! towards a perturbed target (Amrhein, Gloor and Küchlin, "On the walk", 1997).
//!
//! Weights are computed as integers of any size. Where one does not fit an order, the walk takes
//! a less perturbed path, and at worst completes the basis that it has reached.

use jas_core::{Integer, Rational, Result, RingFactory, context};
use jas_poly::internal::prelude::*;
use jas_poly::{FreeModule, Order, Terms};

use super::reorder::unchanged;
use crate::Options;
use crate::elements::Elements;
use crate::engine::Divider;
use crate::problem::{Problem, Values, moved};
use crate::skeleton::{Monomials, Skeleton, all_monomials, skeleton};

/// The bits of a perturbed weight, which leave room for the weights on the way to it.
const PERTURBED_BITS: u64 = 24;
/// How often the perturbation is renewed for the degrees that have been reached.
const LEGS: usize = 3;

/// Computes a reduced basis.
pub(crate) type Complete<'a, R> = &'a mut dyn FnMut(Problem<'_, R>) -> Result<Values<R>>;

/// The basis in `target` of what a basis generates. The order of `source` starts with a degree, and
/// it differs from `target` in the order of the ring alone.
#[inline(never)]
pub(crate) fn convert<R: RingFactory>(
    source: &FreeModule<R>,
    mut basis: Values<R>,
    target: &FreeModule<R>,
    complete: Complete<'_, R>,
) -> Result<Values<R>> {
    let mut module = source.clone();
    let mut walls = 0;
    for leg in 0..=LEGS {
        let here = skeleton(&module)?;
        let rows = if leg == LEGS { 1 } else { usize::MAX };
        let path = Path {
            from: perturbed(&here, 1, 1),
            to: perturbed(
                &skeleton(target)?,
                rows,
                total_degree(&here, &all_monomials(&here, &basis)),
            ),
        };
        let Some(goal) = path.at(&Rational::ONE) else { break };

        loop {
            walls += 1;
            context::report("walls crossed", walls, None)?;
            let here = skeleton(&module)?;
            let position = path.next_wall(&here, &all_monomials(&here, &basis))?;
            let Some(wall) = path.at(&position) else { break };

            let order = Order::matrix([wall.clone(), goal.clone()]) * target.ring().order().clone();
            let beyond = target.over(&target.ring().with_order(order)?)?;
            basis = cross(&module, &basis, &wall, &beyond, complete)?;
            module = beyond;
            if position.is_one() {
                break;
            }
        }

        if let Some(arrived) = unchanged(&module, &Elements::Values(basis.clone()), target)? {
            return Ok(arrived);
        }
    }
    complete(Problem::new(target, &moved(&module, &basis, target)?, &Options::new()))
}

fn total_degree(module: &Skeleton, basis: &[Monomials]) -> u64 {
    let count = module.ring().variable_count();
    let monomials = basis.iter().flat_map(|value| module.flat().unpack(value));
    let degree =
        |monomial: Vec<u64>| monomial[..count].iter().fold(0, |sum, &e| e.saturating_add(sum));
    monomials.map(|(monomial, _)| degree(monomial)).max().unwrap_or(0)
}

/// One row of weights that stands for up to `rows` rows of the order, on monomials up to `degree`.
fn perturbed(module: &Skeleton, rows: usize, degree: u64) -> Vec<Integer> {
    let mut weights = vec![Integer::ZERO; module.ring().variable_count()];
    for (at, row) in module.ring().order_rows().iter().take(rows).enumerate() {
        let largest = row.iter().map(|&(_, weight)| weight.unsigned_abs()).max().unwrap_or(1);
        let base = Integer::from(largest) * Integer::from(degree.max(1)) + Integer::ONE;

        let mut finer: Vec<_> = weights.iter().map(|weight| weight * &base).collect();
        row.iter().for_each(|&(variable, weight)| finer[variable] += Integer::from(weight));
        if at > 0 && finer.iter().any(|weight| weight.bits() > PERTURBED_BITS) {
            break;
        }
        weights = finer;
    }
    weights
}

/// The weight of a term, or `None` where the order tells it from `lead` by the components alone.
fn weigh(weights: &[Integer], monomial: &[u64], lead: &[u64]) -> Option<Integer> {
    // The slots of a vector are its component, two ranks of that, and a Schreyer monomial.
    let first_rank = weights.len() + 2;
    let schreyer = monomial.get(first_rank + 1..).unwrap_or_default();

    let mut sum = Integer::ZERO;
    for (weight, &exponent) in weights.iter().zip(monomial).chain(weights.iter().zip(schreyer)) {
        sum.add_product(weight, &exponent.into());
    }
    (monomial.get(first_rank) == lead.get(first_rank)).then_some(sum)
}

/// A line segment of weights. Its positions go from 0 to 1.
struct Path {
    from: Vec<Integer>,
    to: Vec<Integer>,
}

impl Path {
    /// The first position after which another term overtakes a leading one, or the end.
    fn next_wall(&self, module: &Skeleton, basis: &[Monomials]) -> Result<Rational> {
        let mut nearest = (Integer::ONE, Integer::ONE);
        for value in basis {
            context::check()?;
            let lead = module.flat().exponents(value, 0);
            let [first, last] =
                [&self.from, &self.to].map(|w| weigh(w, &lead, &lead).unwrap_or_default());

            module.flat().for_each_term(value, |monomial, _| {
                let gap = |weights, top: &Integer| Some(top - weigh(weights, monomial, &lead)?);
                if let Some(end) = gap(&self.to, &last).filter(Integer::is_negative)
                    && let Some(start) = gap(&self.from, &first)
                {
                    let whole = &start - end;
                    if &start * &nearest.1 < &nearest.0 * &whole {
                        nearest = (start, whole);
                    }
                }
                Ok(())
            })?;
        }
        Rational::new(nearest.0, nearest.1)
    }

    /// The least whole weights in the direction of a position, if they fit an order.
    fn at(&self, position: &Rational) -> Option<Vec<i64>> {
        let gone = position.numerator();
        let left = position.denominator() - gone;
        let weights: Vec<_> =
            self.from.iter().zip(&self.to).map(|(a, b)| a * &left + b * gone).collect();

        let content =
            weights.iter().fold(Integer::ZERO, |gcd, weight| gcd.gcd(weight)).max(Integer::ONE);
        weights.iter().map(|weight| (weight / &content).to_i64()).collect()
    }
}

/// The basis in `beyond`, whose order starts with weights that border on the cone of `basis`.
fn cross<R: RingFactory>(
    module: &FreeModule<R>,
    basis: &[Terms<R::Value>],
    wall: &[i64],
    beyond: &FreeModule<R>,
    complete: Complete<'_, R>,
) -> Result<Values<R>> {
    let flat = module.flat();
    let options = Options::new();
    let wall: Vec<Integer> = wall.iter().map(|&weight| weight.into()).collect();

    // The basis of the initial forms, beyond the wall.
    let initial_form = |value: &Terms<R::Value>| {
        let lead = flat.exponents(value, 0);
        let top = weigh(&wall, &lead, &lead);
        beyond.flat().remap(flat, value, |old, new| {
            new.copy_from_slice(old);
            weigh(&wall, old, &lead) == top
        })
    };
    let forms = basis.iter().map(initial_form).collect::<Result<Vec<_>>>()?;
    let forms = moved(beyond, &complete(Problem::new(beyond, &forms, &options))?, module)?;

    // Each of those, less its normal form, is a member with that initial form.
    let rests = Divider::new(module, basis, false, &options)?.remainders(&forms, true)?;
    let lift = |(form, rest)| beyond.flat().reorder(flat, &flat.sub(form, rest)?);
    let lifted = forms.iter().zip(&rests).map(lift).collect::<Result<Vec<_>>>()?;
    Divider::new(beyond, &lifted, false, &options)?.with_reduced_tails()
}
