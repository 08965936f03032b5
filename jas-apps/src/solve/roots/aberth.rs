//! Complex roots by the Ehrlich–Aberth iteration, started from the Newton polygon (Bini, "Numerical
//! computation of polynomial zeros by means of Aberth's method", 1996).
//!
//! For degree n, some root lies within n · |f(z) / f′(z)| of any z. Once n such discs are far apart,
//! each holds exactly one root, and Newton's method converges to it from the centre.

use std::f64::consts::TAU;

use jas_core::internal::sharing::{Codec, Integers, get, put, spread, undecodable};
use jas_core::{Integer, Result, context};

use super::{Dyadic, Evaluator, Root, Whole, derivative};

/// A sweep moves one in so many points at a time, side by side. Neighbours then take turns, and
/// see each other's moves. It is fixed, so that threads change no result.
const TURNS: usize = 8;
/// A task evaluates about so many terms or more.
const TERMS_FOR_A_TASK: usize = 256;

/// A point, with a root at most 2^radius away.
#[derive(Clone)]
pub(in crate::solve) struct Disc {
    evaluators: [Evaluator; 2],
    /// The bits of the degree.
    spread: i64,
    center: Dyadic,
    radius: i64,
    /// Newton's correction at the centre.
    step: Dyadic,
}

impl Disc {
    /// Moves to a point near `center`, and finds the correction there to this many bits.
    fn move_to(&mut self, mut center: Dyadic, bits: i64) -> Result<()> {
        loop {
            let [value, slope] = &mut self.evaluators;
            let slope = slope.value(&center, bits + 4)?;
            if !slope.is_zero() {
                self.step = value.value(&center, bits + 4)?.over(&slope, bits + 2);
                (self.center, self.radius) = (center, self.step.size() + 2 + self.spread);
                return Ok(());
            }
            center = center.at(center.exponent - 8);
            center.im += Integer::ONE;
        }
    }

    /// The centre less a step, with `bits` more bits than the step leaves alone.
    fn stepped(&self, step: &Dyadic, bits: i64) -> Dyadic {
        let center = self.center.minus(step);
        center.rounded((center.size() - step.size()).max(0) + bits)
    }

    fn moved_to(&self, center: Dyadic) -> Result<Self> {
        let mut disc = self.clone();
        disc.move_to(center, 40).map(|()| disc)
    }

    pub(super) fn refine(&mut self, precision: i64) -> Result<Dyadic> {
        loop {
            let known = self.center.size() - 1 - self.radius;
            if known >= precision {
                return Ok(self.center.clone());
            }
            let bits = known.clamp(0, precision - known) + 64;
            self.move_to(self.stepped(&self.step, bits), 2 * bits)?;
        }
    }
}

/// How discs go to other ranks, with a gap for each that has not moved. It has one of the same
/// polynomial.
struct Moves<'a>(&'a Disc);

impl Codec<Vec<Option<Disc>>> for Moves<'_> {
    fn encode(&self, discs: &Vec<Option<Disc>>, out: &mut Vec<u8>) {
        put(&Vec::from_iter(discs.iter().map(Option::is_some)), out);
        for Disc { evaluators, center, radius, step, .. } in discs.iter().flatten() {
            let losses = evaluators.each_ref().map(Evaluator::loss);
            put(&(losses, radius, center.exponent, step.exponent), out);
            let parts = [&center.re, &center.im, &step.re, &step.im];
            Integers.encode(&parts.map(Integer::clone).into(), out);
        }
    }

    fn decode(&self, bytes: &mut &[u8]) -> Result<Vec<Option<Disc>>> {
        let have_moved: Vec<bool> = get(bytes)?;
        let mut next = || {
            let mut disc = self.0.clone();
            let Disc { evaluators: [value, slope], center, radius, step, .. } = &mut disc;
            ([value.loss, slope.loss], *radius, center.exponent, step.exponent) = get(bytes)?;
            [center.re, center.im, step.re, step.im] =
                Integers.decode(bytes)?.try_into().map_err(|_| undecodable())?;
            Ok(disc)
        };
        have_moved.into_iter().map(|has_moved| has_moved.then(&mut next).transpose()).collect()
    }
}

/// Points on the circles that the Newton polygon gives.
fn starting_points(polynomial: &[Integer]) -> Vec<Dyadic> {
    let mut hull: Vec<[f64; 2]> = Vec::new();
    for (j, c) in polynomial.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        let [x, y] = [j as f64, c.bits() as f64];
        while let [.., a, b] = hull[..]
            && (b[1] - a[1]) * (x - a[0]) <= (y - a[1]) * (b[0] - a[0])
        {
            hull.pop();
        }
        hull.push([x, y]);
    }
    let circle = |edge: &[[f64; 2]]| {
        let start = edge[0][0];
        let count = edge[1][0] - edge[0][0];
        let size = (edge[0][1] - edge[1][1]) / count;
        (0..count as usize).map(move |k| {
            // The offset breaks the symmetry in the real axis, which the iteration would keep.
            let (sin, cos) = (TAU * k as f64 / count + 0.7 + 2.4 * start).sin_cos();
            Dyadic::from_floats([cos, sin].map(|part| part * size.fract().exp2()), size as i64)
        })
    };
    hull.windows(2).flat_map(circle).collect()
}

fn quotient([a, b]: [f64; 2], [c, d]: [f64; 2]) -> [f64; 2] {
    let norm = c * c + d * d;
    [(a * c + b * d) / norm, (b * c - a * d) / norm]
}

/// The sum of step / (z - w) over the other centres w, and the [size](Dyadic::size) of the least
/// z - w or less.
fn repulsion(discs: &[Disc], floats: &[[f64; 2]], i: usize) -> ([f64; 2], i64) {
    let z = floats[i];
    let step = discs[i].step.to_floats();
    let length = z[0].abs().max(z[1].abs());
    let (mut sum, mut nearest, mut nearest_float) = ([0.0; 2], i64::MAX / 2, f64::MAX);
    for (j, w) in floats.iter().enumerate().filter(|&(j, _)| j != i) {
        let gap = [z[0] - w[0], z[1] - w[1]];
        let width = gap[0].abs().max(gap[1].abs());
        let fits = |part: &f64| part.abs() < 1e100;
        let term = if width > (1e-9 * length).max(1e-100) && gap.iter().chain(&step).all(fits) {
            nearest_float = nearest_float.min(width);
            quotient(step, gap)
        } else {
            let gap = discs[i].center.minus(&discs[j].center);
            nearest = nearest.min(gap.size());
            discs[i].step.over(&gap, 50).to_floats()
        };
        sum = [sum[0] + term[0], sum[1] + term[1]];
    }
    if nearest_float < f64::MAX {
        nearest = nearest.min(nearest_float.log2().floor() as i64);
    }
    (sum, nearest)
}

/// Where a disc goes next, unless it is far from all others.
fn next_center(discs: &[Disc], floats: &[[f64; 2]], i: usize) -> Option<Dyadic> {
    let disc = &discs[i];
    let ([re, im], nearest) = repulsion(discs, floats, i);
    if disc.radius + disc.spread + 6 < nearest {
        return None;
    }

    let damping = [1.0 - re, -im];
    let is_usable = damping.iter().all(|part| part.is_finite()) && damping != [0.0; 2];
    let damping = Dyadic::from_floats(if is_usable { damping } else { [1.0, 1.0] }, 0);
    let step = disc.step.over(&damping, 50);

    // Points that have met may move at the same time, so each turns by an angle of its own.
    let size_of_zero = Dyadic::default().size();
    if step.is_zero() || nearest == size_of_zero {
        let angle = 0.1 * (1.0 + i as f64 / discs.len() as f64);
        return Some(disc.center.times(&Dyadic::from_floats([1.0, angle], 0)));
    }
    Some(disc.stepped(&step, 40))
}

/// The roots above the real axis, of a polynomial that does not have the root 0.
pub(in crate::solve) fn upper_roots(polynomial: &Whole) -> Result<Vec<Root>> {
    let blank = Disc {
        evaluators: [polynomial, &derivative(polynomial)].map(Evaluator::new),
        spread: Integer::from(polynomial.len()).bits() as i64,
        center: Dyadic::default(),
        radius: 0,
        step: Dyadic::default(),
    };
    let at_once = TERMS_FOR_A_TASK.div_ceil(polynomial.len());

    let start = |points: &[Dyadic]| {
        points.iter().map(|point| blank.moved_to(point.clone()).map(Some)).collect()
    };
    let started = spread(starting_points(polynomial).chunks(at_once), &Moves(&blank), start)?;
    let mut discs: Vec<Disc> = started.into_iter().flatten().flatten().collect();
    let mut floats: Vec<_> = discs.iter().map(|disc| disc.center.to_floats()).collect();

    let mut settled = 0;
    while settled < discs.len() {
        context::report("complex roots", settled, Some(discs.len()))?;
        settled = 0;
        for turn in 0..TURNS {
            let numbers: Vec<usize> = (turn..discs.len()).step_by(TURNS).collect();
            let moved = |&i: &usize| {
                next_center(&discs, &floats, i).map(|center| discs[i].moved_to(center)).transpose()
            };
            let task = |numbers: &[usize]| numbers.iter().map(moved).collect();
            let moves = spread(numbers.chunks(at_once), &Moves(&blank), task)?;

            for (&i, disc) in numbers.iter().zip(moves.into_iter().flatten()) {
                let Some(disc) = disc else {
                    settled += 1;
                    continue;
                };
                floats[i] = disc.center.to_floats();
                discs[i] = disc;
            }
        }
    }

    // A disc near the axis is near its mirror image, so its root is its own conjugate.
    let is_above = |disc: &Disc| {
        let height = Dyadic::real(disc.center.im.clone(), disc.center.exponent);
        height.re.sign() > 0 && height.size() - 1 > disc.radius
    };
    Ok(discs.into_iter().filter(is_above).map(Root::Complex).collect())
}
