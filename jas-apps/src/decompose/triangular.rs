//! Triangular systems, one for each minimal prime.
//!
//! In the lex basis of a prime, the least element with a given greatest variable is that
//! variable's minimal polynomial over the lesser ones (Aubry, Lazard and Moreno Maza, "On the
//! theories of triangular sets", 1999).

use jas_core::internal::Arrange;
use jas_core::{Result, RingElem, RingFactory};
use jas_gb::internal::prelude::*;
use jas_poly::{Order, PolyRing, Polynomial};

use crate::Ideal;
use crate::submodule::require_global;

/// Polynomials with distinct greatest variables, which can be solved one after the other.
///
/// Choose values for the [free variables](Self::free_variables), and solve each polynomial for its
/// greatest variable. The solutions at which no [initial](Self::initials) vanishes are dense in
/// the zero set of the [prime](Self::prime). In dimension zero they are all of it.
#[derive(Clone, Debug)]
pub struct TriangularSystem<R: RingFactory> {
    prime: Ideal<R>,
    polynomials: Vec<Polynomial<R>>,
    initials: Vec<Polynomial<R>>,
    free_variables: Vec<String>,
}

impl<R: RingFactory> TriangularSystem<R> {
    /// The system of a prime in a ring under lex, whose variables descend in this sequence.
    fn of_prime(prime: Ideal<R>, sequence: &[usize]) -> Result<Self> {
        let ring = prime.ring();
        let mut free = sequence.to_vec();
        let mut polynomials = Vec::new();
        let mut initials = Vec::new();
        for f in prime.basis()?.polynomials() {
            let lead = ring.exponents(f.value(), 0);
            let greatest = sequence.iter().find(|&&v| lead[v] > 0);
            if let Some(at) = free.iter().position(|v| Some(v) == greatest) {
                let initial = ring.split_by(f.value(), free.remove(at))?.remove(0).1;
                initials.push(ring.element(initial));
                polynomials.push(f);
            }
        }
        let free_variables = free.iter().map(|&v| ring.variable_names()[v].clone()).collect();
        Ok(Self { prime, polynomials, initials, free_variables })
    }

    /// The polynomials, by ascending greatest variable.
    pub fn polynomials(&self) -> &[Polynomial<R>] {
        &self.polynomials
    }

    /// The leading coefficient of each polynomial in its greatest variable.
    pub fn initials(&self) -> &[Polynomial<R>] {
        &self.initials
    }

    /// The variables that are the greatest of no polynomial. Their number is the dimension.
    pub fn free_variables(&self) -> &[String] {
        &self.free_variables
    }

    /// The saturation of the polynomials by the initials, in the ring under lex.
    pub fn prime(&self) -> &Ideal<R> {
        &self.prime
    }
}

/// The variables in descending sequence, and the ring under the lex order that ranks them so.
fn ranking<R: RingFactory>(ring: &PolyRing<R>) -> Result<(Vec<usize>, PolyRing<R>)> {
    let mut sequence: Vec<_> = (0..ring.variable_count()).collect();
    let monomial = |v| ring.exponents(&ring.variable_value(v), 0);
    sequence.arrange_by(|&a, &b| ring.compare_exponents(&monomial(b), &monomial(a)));
    let order = match sequence.is_sorted() {
        true => Order::lex(),
        false => Order::lex().over(sequence.iter().map(|&v| &ring.variable_names()[v])),
    };
    Ok((sequence, ring.with_order(order)?))
}

impl<R: RingFactory> Ideal<R> {
    /// Triangular systems whose zero sets are the irreducible components of this one's. They are
    /// under the lex order that ranks the variables as the ring's order does, which must be global.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(QQ, ["x", "y"])?;
    /// let systems = Ideal::parse(&ring, "x^2 + y^2 = 3, x y = 1")?.triangular_systems()?;
    /// assert_eq!(format!("{:?}", systems[0].polynomials()), "[y^2 - y - 1, x - y + 1]");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn triangular_systems(&self) -> Result<Vec<TriangularSystem<R>>> {
        self.triangular_systems_where(&[])
    }

    /// The [triangular systems](Self::triangular_systems) of the components on which none of
    /// `nonzero` vanishes everywhere. This is the extended Gröbner factoriser.
    pub fn triangular_systems_where(
        &self,
        nonzero: &[Polynomial<R>],
    ) -> Result<Vec<TriangularSystem<R>>> {
        require_global(self.ring(), "a triangular system")?;
        let (sequence, lex) = ranking(self.ring())?;
        let open_part = nonzero.iter().try_fold(self.clone(), |ideal, f| ideal.saturation_by(f))?;
        let modulus = self.modulus().map(|modulus| modulus.reordered(&lex)).transpose()?;
        let system = |prime: Self| {
            TriangularSystem::of_prime(
                prime.reordered(&lex)?.descended(modulus.as_ref())?,
                &sequence,
            )
        };
        open_part.minimal_primes()?.into_iter().map(system).collect()
    }
}
