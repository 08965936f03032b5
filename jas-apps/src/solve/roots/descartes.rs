//! Real roots by Descartes' rule of signs, on approximate coefficients whose precision grows where
//! it falls short (Eigenwillig and others, "A Descartes algorithm for polynomials with bit-stream
//! coefficients", 2005). Every decision is exact.

use hashbrown::HashMap;
use jas_core::internal::{Arrange, sharing, threshold};
use jas_core::{Integer, Result, context};
use num_bigint::BigInt;

use super::bernstein::{Bernstein, Halves, exact_coefficients};
use super::refine::Bracket;
use super::{Dyadic, Evaluator, Root, Whole, scaled};

/// From this degree on, halving a cell is worth a thread or a message.
const SHARED_FROM: usize = 100;
const CELLS_FOR_A_WORKER: usize = 4;

/// The interval from index · 2^-depth to the next such number.
#[derive(Clone, PartialEq, Eq)]
struct Cell {
    index: Integer,
    depth: u64,
}

impl Cell {
    const WHOLE: Self = Self { index: Integer::ZERO, depth: 0 };

    fn halves(&self) -> [Self; 2] {
        [0, 1].map(|half| Self {
            index: (&self.index << 1) + Integer::from(half),
            depth: self.depth + 1,
        })
    }

    fn contains(&self, other: &Self) -> bool {
        other.depth >= self.depth && &other.index >> (other.depth - self.depth) == self.index
    }
}

/// A cell that waits, with the polynomial on it.
struct Task {
    side: usize,
    cell: Cell,
    form: Bernstein,
    /// The cells within it that an earlier round could not decide. Its other parts are done.
    goals: Vec<Cell>,
}

/// All real roots, in a sequence that depends on no thread.
pub(in crate::solve) fn real_roots(polynomial: &[Integer]) -> Result<Vec<Root>> {
    let zeros = polynomial.iter().take_while(|c| c.is_zero()).count();
    let rest = Whole::from(&polynomial[zeros..]);
    let sides = context::parallel_map([-1, 1], |sign| HalfLine::new(&rest, sign))?;
    let mut sides: Vec<_> = sides.into_iter().flatten().collect();

    // Each round descends again to the cells that the one before could not decide.
    let mut guard = 64 + rest.len() as u64 - 1;
    let is_large = rest.len() > threshold(SHARED_FROM, 3) && sharing::workers() > 1;
    let wave = if is_large { CELLS_FOR_A_WORKER * sharing::workers() } else { 1 };
    while sides.iter().any(|side| !side.undecided.is_empty()) {
        search(&mut sides, guard, wave)?;
        guard *= 2;
    }

    let mut roots: Vec<_> = sides.into_iter().flat_map(HalfLine::into_roots).collect();
    roots.extend((zeros > 0).then(|| Root::Exact(Dyadic::default())));
    Ok(roots)
}

/// One round with `guard` bits, in which up to `wave` cells are halved side by side.
fn search(sides: &mut [HalfLine], guard: u64, wave: usize) -> Result<()> {
    let mut stack = Vec::new();
    for (side, line) in sides.iter_mut().enumerate().filter(|(_, line)| !line.undecided.is_empty())
    {
        let form = Bernstein::new(&line.exact, guard);
        stack.push(Task {
            side,
            cell: Cell::WHOLE,
            form,
            goals: std::mem::take(&mut line.undecided),
        });
    }

    while !stack.is_empty() {
        context::report("real roots", sides.iter().map(|side| side.roots.len()).sum(), None)?;
        let mut tasks = Vec::new();
        while tasks.len() < wave
            && let Some(mut task) = stack.pop()
        {
            task.goals.retain(|goal| *goal != task.cell);
            if !task.goals.is_empty() || !sides[task.side].settles(&task.cell, &task.form)? {
                task.form.shorten(guard);
                tasks.push(task);
            }
        }

        let halves = sharing::spread(&tasks, &Halves, |task| task.form.halves())?;
        for (Task { side, cell, goals, .. }, forms) in tasks.into_iter().zip(halves) {
            for (cell, form) in cell.halves().into_iter().zip(forms) {
                let own: Vec<_> =
                    goals.iter().filter(|goal| cell.contains(goal)).cloned().collect();
                if goals.is_empty() || !own.is_empty() {
                    stack.push(Task { side, cell, form, goals: own });
                }
            }
        }
    }
    Ok(())
}

/// A k such that the positive roots are below 2^k (Kioustelidis, 1986), if there can be any.
fn root_bound(polynomial: &[Integer]) -> Option<i64> {
    let (lead, rest) = polynomial.split_last()?;
    let opposed = rest.iter().rev().zip(1..).filter(|(c, _)| c.sign() == -lead.sign());
    let size = |(c, gap): (&Integer, i64)| (c.bits() as i64 - lead.bits() as i64).div_euclid(gap);
    opposed.map(size).max().map(|size| size + 2)
}

/// The search for the roots of one sign, which are mapped into the unit interval.
struct HalfLine {
    polynomial: Whole,
    sign: i32,
    /// The roots are below 2 to this power in size.
    bound: i64,
    exact: Vec<BigInt>,
    evaluator: Evaluator,
    /// The ends of cells at which the polynomial has been evaluated.
    is_root: HashMap<Dyadic, bool>,
    /// Each with a cell whose left end tells its place: of its own, or the one that it starts.
    roots: Vec<(Cell, Root)>,
    undecided: Vec<Cell>,
}

impl HalfLine {
    /// `None` if the signs of the coefficients allow no root. 0 must be none.
    fn new(polynomial: &Whole, sign: i32) -> Result<Option<Self>> {
        let mirror =
            |(j, c): (usize, &Integer)| if sign < 0 && j % 2 == 1 { -c } else { c.clone() };
        let mirrored: Vec<_> = polynomial.iter().enumerate().map(mirror).collect();
        let Some(bound) = root_bound(&mirrored) else { return Ok(None) };

        let degree = polynomial.len() as i64 - 1;
        let stretched = |(c, j): (Integer, i64)| scaled(&c, bound * j - bound.min(0) * degree);
        let bits = (degree * (bound.abs() + 1)) as f64 + polynomial[0].bits() as f64;
        context::reserve(bits * degree as f64 / 2.0, "isolating the real roots")?;

        Ok(Some(Self {
            polynomial: polynomial.clone(),
            sign,
            bound,
            exact: exact_coefficients(mirrored.into_iter().zip(0..).map(stretched))?,
            evaluator: Evaluator::new(polynomial),
            is_root: HashMap::new(),
            roots: Vec::new(),
            undecided: vec![Cell::WHOLE],
        }))
    }

    /// Whether a cell need not be halved: it has one root or none, or needs more precision.
    fn settles(&mut self, cell: &Cell, form: &Bernstein) -> Result<bool> {
        let is_clear = form.has_clear_ends();
        for end in (0..2).filter(|&end| !is_clear[end]) {
            let next = Cell { index: &cell.index + Integer::from(end), depth: cell.depth };
            if !self.starts_at_root(next)? {
                self.undecided.push(cell.clone());
                return Ok(true);
            }
        }

        let changes = form.sign_changes();
        let has_one = changes == 1 && is_clear == [true; 2];
        if has_one {
            let index =
                if self.sign < 0 { -&cell.index - Integer::ONE } else { cell.index.clone() };
            let bracket = Bracket::new(&self.polynomial, index, self.bound - cell.depth as i64);
            self.roots.push((cell.clone(), Root::Real(bracket)));
        }
        Ok(has_one || changes == 0)
    }

    /// Whether the left end of a cell is a root. If so, it is noted once.
    fn starts_at_root(&mut self, cell: Cell) -> Result<bool> {
        let index = &cell.index * Integer::from(self.sign);
        let point = Dyadic::real(index, self.bound - cell.depth as i64);
        if let Some(&is_root) = self.is_root.get(&point) {
            return Ok(is_root);
        }

        let is_root = self.evaluator.value(&point, 1)?.is_zero();
        if is_root {
            self.roots.push((cell, Root::Exact(point.clone())));
        }
        self.is_root.insert(point, is_root);
        Ok(is_root)
    }

    /// By descending size.
    fn into_roots(mut self) -> impl Iterator<Item = Root> {
        self.roots.arrange_by(|(a, _), (b, _)| (&b.index << a.depth).cmp(&(&a.index << b.depth)));
        self.roots.into_iter().map(|(_, root)| root)
    }
}
