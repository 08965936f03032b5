//! Comprehensive Gröbner systems: a basis for every value of the parameters.
//!
//! This file has the public call. It writes the parameters as variables, and [cover] does the work.

mod block;
mod branch;
mod cover;
mod weights;

pub use branch::Branch;
use cover::{Cover, Piece};
use jas_core::{Error, Presentation, Result, RingElem, RingFactory};
use jas_gb::internal::monomial_ideal::MonomialIdeal;
use jas_gb::internal::prelude::*;
use jas_poly::{Order, PolyRing};

use crate::Ideal;
use crate::dynamic::{DynIdeal, Poly, Ring, Unfolded, all_moved};
use crate::strata::Stratum;
use crate::submodule::{Value, require_commutative, require_global};

const JOB: &str = "a comprehensive Gröbner system";
impl<R: RingFactory> Ideal<R> {
    /// A Gröbner basis for every value of the parameters, which are the variables of the
    /// coefficient ring, as a and b are in `QQ[a,b][x,y]`. The order must be global.
    ///
    /// The branches are disjoint and cover all values in the algebraic closure, where none is
    /// empty. More general ones come first.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(PolyRing::new(QQ, ["a", "b"])?, ["x"])?;
    /// let branches = Ideal::parse(&ring, "a x = b")?.comprehensive_system()?;
    /// assert_eq!(branches[0].to_string(), "where a != 0: 1 solution");
    /// assert_eq!(branches[1].to_string(), "where a = 0, b != 0: no solutions");
    /// assert_eq!(branches[2].dimension(), Some(1));
    /// assert_eq!(branches[0].generators()[0].to_string(), "a*x - b");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn comprehensive_system(&self) -> Result<Vec<Branch<R>>> {
        let ring = self.ring();
        require_commutative(ring, JOB)?;
        require_global(ring, JOB)?;

        let (rings, generators) = Rings::new(ring, self.values())?;
        let pieces = rings.pieces(&generators)?;
        pieces.iter().map(|piece| rings.branch(ring, piece)).collect()
    }
}

/// A ring with its parameters as variables.
struct Rings {
    /// The unknowns under their order, and then the parameters.
    all: Unfolded,
    parameters: Unfolded,
    /// What holds among the parameters in any case.
    relations: DynIdeal,
}

impl Rings {
    /// The rings that suit these generators, and the generators there.
    fn new<R: RingFactory>(ring: &PolyRing<R>, given: &[Value<R>]) -> Result<(Self, Vec<Poly>)> {
        let coefficients = ring.coefficients();
        let refusal = || {
            Error::unable(format!(
                "{JOB} needs coefficients that are polynomials in the parameters over a field, as \
                 in QQ[a,b][x,y], and not {coefficients}"
            ))
        };
        let parameters = Unfolded::new(&Presentation::of(coefficients).ok_or_else(refusal)?)?;
        let names = parameters.ring().variable_names();
        let ground = parameters.ring().coefficients();
        if coefficients.is_field() || names.is_empty() || !ground.is_field() {
            return Err(refusal());
        }

        let all = Unfolded::new(&Presentation::of(ring).ok_or_else(refusal)?)?;
        let graded = all.ring().clone();
        let generators = given.iter().map(|f| all.lower(ring, f)).collect::<Result<Vec<_>>>()?;
        let weights = weights::of_parameters(&graded, ring.variable_count(), &generators);

        let first = ring.order().carried(ring.variable_names(), graded.variable_names());
        let last = Order::wdegrevlex(names.iter().zip(weights));
        let all = all.with_order(first * last.clone())?;
        let parameters = parameters.with_order(last)?;

        let generators = all_moved(all.ring(), &graded, &generators)?;
        let relations = Ideal::from_values(parameters.ring(), parameters.relations()?);
        Ok((Self { all, parameters, relations }, generators))
    }

    fn pieces(&self, generators: &[Poly]) -> Result<Vec<Piece>> {
        let cover = Cover::new(self.all.ring(), self.parameters.ring());
        cover.pieces(Stratum::of(self.relations.clone()), generators)
    }

    fn branch<R: RingFactory>(&self, ring: &PolyRing<R>, piece: &Piece) -> Result<Branch<R>> {
        let coefficients = ring.coefficients();
        let conditions = |all: &[Poly]| {
            let mut raised = Vec::new();
            for f in self.relations.basis()?.normal_forms(all)? {
                if !f.is_empty() {
                    let f = without_content(self.parameters.ring(), &f)?;
                    raised.push(coefficients.element(self.parameters.raise(coefficients, &f)?));
                }
            }
            Ok::<_, Error>(raised)
        };

        let mut generators = Vec::new();
        let mut leading = Vec::new();
        for f in &piece.generators {
            let f = self.all.raise(ring, &without_content(self.all.ring(), f)?)?;
            leading.push(ring.exponents(&f, 0));
            generators.push(ring.element(f));
        }
        let leading = MonomialIdeal::new(ring.variable_count(), leading)?;

        // In a number field, the generator stands among the parameters and cannot vanish.
        let mut all_nonzero = Vec::new();
        for f in conditions(&piece.stratum.nonzero)? {
            if !f.is_unit()? {
                all_nonzero.push(f);
            }
        }

        Ok(Branch {
            zero: conditions(piece.stratum.ideal.basis()?.values())?,
            all_nonzero,
            some_nonzero: conditions(&piece.some_nonzero)?,
            parameters: coefficients.clone(),
            generators,
            dimension: leading.dimension()?,
            count: leading.colength()?,
        })
    }
}

/// Over QQ, the multiple with coprime whole coefficients.
fn without_content(ring: &Ring, f: &Poly) -> Result<Poly> {
    Ok(ring.element(f.clone()).primitive_part()?.into_value())
}
