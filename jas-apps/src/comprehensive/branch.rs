//! One branch of a comprehensive Gröbner system.

use std::fmt;

use jas_core::internal::pad;
use jas_core::{Integer, Result, RingElem, RingFactory};
use jas_poly::Polynomial;

/// A set of values of the parameters, and a Gröbner basis that holds for each of them.
///
/// The branch holds where all of [`zero`](Self::zero) vanish, and not all of
/// [`nonzero`](Self::nonzero) do. It displays as that condition and the number of solutions.
/// See [`Ideal::comprehensive_system`](crate::Ideal::comprehensive_system).
#[derive(Clone, Debug)]
pub struct Branch<R: RingFactory> {
    pub(super) parameters: R,
    pub(super) zero: Vec<R::Elem>,
    /// None of these vanishes.
    pub(super) all_nonzero: Vec<R::Elem>,
    /// Unless there are none, one of these does not vanish.
    pub(super) some_nonzero: Vec<R::Elem>,
    pub(super) generators: Vec<Polynomial<R>>,
    pub(super) dimension: Option<usize>,
    pub(super) count: Option<Integer>,
}

impl<R: RingFactory> Branch<R> {
    /// Polynomials in the parameters that all vanish on the branch.
    pub fn zero(&self) -> &[R::Elem] {
        &self.zero
    }

    /// Polynomials in the parameters that do not all vanish; 1 where there is no such condition.
    /// They are multiplied out from the factors that the branch displays.
    pub fn nonzero(&self) -> Result<Vec<R::Elem>> {
        let product = self.parameters.product(&self.all_nonzero)?;
        if self.some_nonzero.is_empty() {
            return Ok(vec![product]);
        }
        self.some_nonzero.iter().map(|f| f.try_mul(&product)).collect()
    }

    /// With any values from the branch put in, these are a minimal Gröbner basis, and no leading
    /// coefficient vanishes.
    pub fn generators(&self) -> &[Polynomial<R>] {
        &self.generators
    }

    /// The dimension of the set of solutions, unless there are none.
    pub fn dimension(&self) -> Option<usize> {
        self.dimension
    }

    /// The number of solutions in the algebraic closure, with multiplicities, if it is finite.
    pub fn count_with_multiplicities(&self) -> Option<&Integer> {
        self.count.as_ref()
    }

    fn conditions(&self) -> Vec<String> {
        let equations = self.zero.iter().map(|f| format!("{f} = 0"));
        let inequations = self.all_nonzero.iter().map(|f| format!("{f} != 0"));
        let mut conditions: Vec<_> = equations.chain(inequations).collect();

        let options: Vec<_> = self.some_nonzero.iter().map(|f| format!("{f} != 0")).collect();
        match &options[..] {
            [] => {}
            [only] => conditions.push(only.clone()),
            _ => conditions.push(format!("({})", options.join(" or "))),
        }
        conditions
    }
}

/// As `where a = 0, b != 0: 2 solutions`, counted with multiplicities.
impl<R: RingFactory> fmt::Display for Branch<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let conditions = self.conditions();
        let place = match conditions.is_empty() {
            true => "everywhere".to_owned(),
            false => format!("where {}", conditions.join(", ")),
        };
        let solutions = match (self.dimension, &self.count) {
            (None, _) => "no solutions".to_owned(),
            (_, Some(count)) if count.is_one() => "1 solution".to_owned(),
            (_, Some(count)) => format!("{count} solutions"),
            (Some(dimension), None) => format!("solutions of dimension {dimension}"),
        };
        pad(f, &format!("{place}: {solutions}"))
    }
}
