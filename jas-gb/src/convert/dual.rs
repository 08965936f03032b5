//! The basis of the common kernel of finitely many linear functionals (Marinari, Möller and Mora,
//! "Gröbner bases of ideals defined by functionals", 1993). Changes of order and ideals of points
//! differ only in their functionals.

use std::cmp::Ordering;

use hashbrown::HashMap;
use jas_core::internal::Arrange;
use jas_core::{Result, RingFactory, context};
use jas_poly::{FreeModule, Terms};

/// The non-zero entries of a vector, as (position, value).
pub(super) type Sparse<V> = Vec<(usize, V)>;

/// How a monomial arises. Standard monomials are numbered as they are found.
#[derive(Clone, Copy, Debug)]
pub(super) enum Origin {
    /// It is the basis vector of this component.
    Component(usize),
    /// It is a variable times a standard monomial.
    Multiple { standard: usize, variable: usize },
}

/// What the functionals say of a monomial.
pub(super) enum Verdict<V> {
    /// Its values are independent of those before it.
    Standard,
    /// Adding these multiples of the standard monomials, by ascending number, gives the value zero.
    Relation(Sparse<V>),
    /// No more is wanted.
    Stop,
}

struct Candidate {
    monomial: Vec<u64>,
    origin: Origin,
    /// How many of its quotients by a variable are standard.
    parents: usize,
}

/// The reduced basis of the kernel, for which `examine` sees monomials in ascending order.
pub(super) fn kernel<R: RingFactory>(
    module: &FreeModule<R>,
    mut examine: impl FnMut(Origin) -> Result<Verdict<R::Value>>,
) -> Result<Vec<Terms<R::Value>>> {
    let (flat, n) = (module.flat(), module.ring().variable_count());
    let offer = |queue: &mut Vec<Candidate>, monomial: Vec<u64>, origin| match queue
        .binary_search_by(|other| flat.compare_exponents(&monomial, &other.monomial))
    {
        Ok(at) => queue[at].parents += 1,
        Err(at) => queue.insert(at, Candidate { monomial, origin, parents: 1 }),
    };
    let (mut descending, mut standard, mut basis) = (vec![], Vec::<Vec<u64>>::new(), vec![]);
    for component in 0..module.rank() {
        let monomial = [&vec![0; n], module.slots(component)].concat();
        offer(&mut descending, monomial, Origin::Component(component));
    }
    while let Some(Candidate { monomial, origin, parents }) = descending.pop() {
        if parents < monomial[..n].iter().filter(|&&e| e > 0).count() {
            continue;
        }
        context::report("standard monomials", standard.len(), None)?;
        match examine(origin)? {
            Verdict::Standard => {
                for variable in 0..n {
                    let mut multiple = monomial.clone();
                    multiple[variable] += 1;
                    let origin = Origin::Multiple { standard: standard.len(), variable };
                    offer(&mut descending, multiple, origin);
                }
                standard.push(monomial);
            }
            Verdict::Relation(tail) => {
                let tail = tail.into_iter().rev().map(|(i, c)| (&standard[i], c));
                let lead = (&monomial, flat.coefficients().one_value());
                basis.push(flat.collect([lead].into_iter().chain(tail))?);
            }
            Verdict::Stop => break,
        }
    }
    Ok(basis)
}

/// Gaussian elimination on the values of the functionals, over any field.
pub(super) struct Dependencies<'a, R: RingFactory> {
    field: &'a R,
    /// By their last position, without that entry, which is 1. The positions below `VALUES` record
    /// which standard monomials were combined.
    rows: HashMap<usize, Sparse<R::Value>>,
}

const VALUES: usize = usize::MAX / 2;

impl<'a, R: RingFactory> Dependencies<'a, R> {
    pub(super) fn new(field: &'a R) -> Self {
        Self { field, rows: HashMap::new() }
    }

    /// Takes the non-zero values on the next monomial.
    pub(super) fn examine(
        &mut self,
        values: impl IntoIterator<Item = (usize, R::Value)>,
    ) -> Result<Verdict<R::Value>> {
        let field = self.field;
        let mut row = vec![(self.rows.len(), field.one_value())];
        row.extend(values.into_iter().map(|(position, c)| (VALUES + position, c)));
        row.arrange_by_key(|entry| entry.0);
        while let Some((position, c)) = row.pop().filter(|entry| entry.0 >= VALUES) {
            context::check()?;
            let Some(pivot) = self.rows.get(&position) else {
                let inverse = field.inverse(&c)?;
                self.rows.insert(position, self.add_multiple(Vec::new(), &inverse, &row)?);
                return Ok(Verdict::Standard);
            };
            row = self.add_multiple(row, &field.neg(&c), pivot)?;
        }
        Ok(Verdict::Relation(row))
    }

    fn add_multiple(
        &self,
        row: Sparse<R::Value>,
        factor: &R::Value,
        other: &[(usize, R::Value)],
    ) -> Result<Sparse<R::Value>> {
        let mut sum = Vec::with_capacity(row.len().max(other.len()));
        let mut row = row.into_iter().peekable();
        for (position, c) in other {
            let mut entry = self.field.zero_value();
            while let Some((own, value)) = row.next_if(|own| own.0 <= *position) {
                match own.cmp(position) {
                    Ordering::Equal => entry = value,
                    _ => sum.push((own, value)),
                }
            }
            self.field.add_product(&mut entry, factor, c)?;
            if !self.field.is_zero(&entry) {
                sum.push((*position, entry));
            }
        }
        sum.extend(row);
        Ok(sum)
    }
}
