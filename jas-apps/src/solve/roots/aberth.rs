//! Complex roots by the Ehrlich–Aberth iteration, started from the Newton polygon (Bini, "Numerical
//! computation of polynomial zeros by means of Aberth's method", 1996).
//!
//! For degree n, some root lies within n · |f(z) / f′(z)| of any z. Once n such discs are far apart,
//! each holds exactly one root, and Newton's method converges to it from the centre.

use std::f64::consts::TAU;

use jas_core::{Integer, Result, context};

use super::{Dyadic, Evaluator, Root, Whole, derivative};

/// A point, with a root at most 2^radius away.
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

/// The roots above the real axis, of a polynomial that does not have the root 0.
pub(in crate::solve) fn upper_roots(polynomial: &Whole) -> Result<Vec<Root>> {
    let derivative = &derivative(polynomial);
    let spread = Integer::from(polynomial.len()).bits() as i64;
    let mut discs = Vec::new();
    for point in starting_points(polynomial) {
        let (center, step) = Default::default();
        let evaluators = [polynomial, derivative].map(Evaluator::new);
        let mut disc = Disc { evaluators, spread, center, radius: 0, step };
        disc.move_to(point, 40)?;
        discs.push(disc);
    }
    let mut floats: Vec<_> = discs.iter().map(|disc| disc.center.to_floats()).collect();
    let mut settled = 0;
    while settled < discs.len() {
        context::report("complex roots", settled, Some(discs.len()))?;
        settled = 0;
        for i in 0..discs.len() {
            let ([re, im], nearest) = repulsion(&discs, &floats, i);
            let disc = &mut discs[i];
            if disc.radius + spread + 6 < nearest {
                settled += 1;
                continue;
            }
            let damping = [1.0 - re, -im];
            let is_usable = damping.iter().all(|part| part.is_finite()) && damping != [0.0; 2];
            let damping = Dyadic::from_floats(if is_usable { damping } else { [1.0, 1.0] }, 0);
            let center = match disc.step.over(&damping, 50) {
                // Two points have met in one root.
                step if step.is_zero() => disc.center.times(&Dyadic::from_floats([1.0, 0.1], 0)),
                step => disc.stepped(&step, 40),
            };
            disc.move_to(center, 40)?;
            floats[i] = disc.center.to_floats();
        }
    }
    // A disc near the axis is near its mirror image, so its root is its own conjugate.
    let is_above = |disc: &Disc| {
        let height = Dyadic::real(disc.center.im.clone(), disc.center.exponent);
        height.re.sign() > 0 && height.size() - 1 > disc.radius
    };
    Ok(discs.into_iter().filter(is_above).map(Root::Complex).collect())
}
