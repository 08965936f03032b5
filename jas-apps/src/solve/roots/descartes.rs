//! Real roots by Descartes' rule of signs, on approximate coefficients whose precision grows where
//! it falls short (Eigenwillig and others, "A Descartes algorithm for polynomials with bit-stream
//! coefficients", 2005). Every decision is exact.

use hashbrown::HashMap;
use jas_core::{Integer, Result, context};

use super::bernstein::{Bernstein, exact_coefficients};
use super::refine::Bracket;
use super::{Dyadic, Evaluator, Root, Whole, scaled};

/// The interval from index · 2^-depth to the next such number.
#[derive(Clone, PartialEq, Eq)]
struct Cell {
    index: Integer,
    depth: u64,
}

impl Cell {
    fn contains(&self, other: &Self) -> bool {
        other.depth >= self.depth && &other.index >> (other.depth - self.depth) == self.index
    }
}

/// All real roots.
pub(in crate::solve) fn real_roots(polynomial: &[Integer]) -> Result<Vec<Root>> {
    let zeros = polynomial.iter().take_while(|c| c.is_zero()).count();
    let rest = Whole::from(&polynomial[zeros..]);
    let sides = context::parallel_map([-1, 1], |side| half_line(&rest, side))?;
    let zero = (zeros > 0).then(|| Root::Exact(Dyadic::default()));
    Ok(sides.into_iter().flatten().chain(zero).collect())
}

/// A k such that the positive roots are below 2^k (Kioustelidis, 1986), if there can be any.
fn root_bound(polynomial: &[Integer]) -> Option<i64> {
    let (lead, rest) = polynomial.split_last()?;
    let opposed = rest.iter().rev().zip(1..).filter(|(c, _)| c.sign() == -lead.sign());
    let size = |(c, gap): (&Integer, i64)| (c.bits() as i64 - lead.bits() as i64).div_euclid(gap);
    opposed.map(size).max().map(|size| size + 2)
}

/// The roots with the sign of `side`, where 0 is none.
fn half_line(polynomial: &Whole, side: i32) -> Result<Vec<Root>> {
    let mirror = |(j, c): (usize, &Integer)| if side < 0 && j % 2 == 1 { -c } else { c.clone() };
    let mirrored: Vec<_> = polynomial.iter().enumerate().map(mirror).collect();
    let Some(bound) = root_bound(&mirrored) else { return Ok(Vec::new()) };
    let degree = polynomial.len() as i64 - 1;
    let stretched = |(c, j): (Integer, i64)| scaled(&c, bound * j - bound.min(0) * degree);
    let bits = (degree * (bound.abs() + 1)) as f64 + polynomial[0].bits() as f64;
    context::reserve(bits * degree as f64 / 2.0, "isolating the real roots")?;
    let exact = exact_coefficients(mirrored.into_iter().zip(0..).map(stretched))?;

    let mut evaluator = Evaluator::new(polynomial);
    let mut is_root = HashMap::new();
    let whole = Cell { index: Integer::ZERO, depth: 0 };
    let mut roots = Vec::new();
    let mut open = vec![whole.clone()];
    let mut guard = 64 + degree as u64;
    while !open.is_empty() {
        // Each round descends again to the cells that the one before could not decide.
        let mut stack =
            vec![(whole.clone(), Bernstein::new(&exact, guard), std::mem::take(&mut open))];
        'cells: while let Some((cell, mut form, goals)) = stack.pop() {
            context::report("real roots", roots.len(), None)?;
            let is_reached = goals.iter().all(|goal| *goal == cell);
            if is_reached {
                let exponent = bound - cell.depth as i64;
                let clear = form.has_clear_ends();
                for end in (0..2).filter(|&end| !clear[end]) {
                    let index = (&cell.index + Integer::from(end)) * Integer::from(side);
                    let point = Dyadic::real(index, exponent);
                    if !is_root.contains_key(&point) {
                        let vanishes = evaluator.value(&point, 1)?.is_zero();
                        roots.extend(vanishes.then(|| Root::Exact(point.clone())));
                        is_root.insert(point.clone(), vanishes);
                    }
                    if !is_root[&point] {
                        open.push(cell);
                        continue 'cells;
                    }
                }
                match form.sign_changes() {
                    0 => continue,
                    1 if clear == [true; 2] => {
                        let index = if side < 0 { -cell.index - Integer::ONE } else { cell.index };
                        roots.push(Root::Real(Bracket::new(polynomial, index, exponent)));
                        continue;
                    }
                    _ => {}
                }
            }
            form.shorten(guard);
            for (half, form) in form.halves()?.into_iter().enumerate() {
                let index = (&cell.index << 1) + Integer::from(half);
                let child = Cell { index, depth: cell.depth + 1 };
                let goals: Vec<_> =
                    goals.iter().filter(|goal| child.contains(goal)).cloned().collect();
                if is_reached || !goals.is_empty() {
                    stack.push((child, form, goals));
                }
            }
        }
        guard *= 2;
    }
    Ok(roots)
}
