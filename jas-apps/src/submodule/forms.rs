//! Initial forms. Those of a standard basis generate those of all elements, if the order compares
//! their weights first (Sturmfels, "Gröbner Bases and Convex Polytopes", 1996, 1.9).

use jas_core::{Result, RingFactory};
use jas_gb::internal::prelude::*;
use jas_poly::{FreeModule, ModuleOrder, Order};

use super::orders::{column_weights, term_degrees};
use super::{Submodule, Value, degree_range, require_commutative, transfer};

impl<R: RingFactory> Submodule<R> {
    /// The submodule of the lowest forms of all elements, by total degree. Over R/Q it lies
    /// over the quotient by the tangent cone of Q.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let node = Ideal::parse(&PolyRing::new(QQ, ["x", "y"])?, "y^2 - x^2 - x^3")?;
    /// assert_eq!(node.tangent_cone()?.basis()?.polynomials()[0].to_string(), "x^2 - y^2");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn tangent_cone(&self) -> Result<Self> {
        require_commutative(self.ring(), "the tangent cone")?;
        if let Some(modulus) = self.modulus() {
            return self.with_changed_ring(modulus, &Self::tangent_cone);
        }

        let local = self.ring().with_order(Order::negdegrevlex())?;
        self.initial_forms_in(&FreeModule::new(&local, self.module().rank())?)
    }

    /// The submodule of the forms of greatest weight, for the first row of weights that the order
    /// compares: the highest forms under a degree order, and the lowest under a local one. This is
    /// CALI's tangent cone. [Column degrees](FreeModule::with_column_degrees) count.
    ///
    /// ```
    /// use jas_apps::prelude::*;
    ///
    /// let ring = PolyRing::new(QQ, ["x", "y"])?.with_order("negwdegrevlex(x:2,y:3)".parse()?)?;
    /// let cusp = Ideal::parse(&ring, "y^2 - x^3 + x^2 y")?;
    /// assert_eq!(cusp.initial_forms()?.to_string(), "(x^3 - y^2)");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn initial_forms(&self) -> Result<Self> {
        require_commutative(self.ring(), "finding initial forms")?;
        if let Some(modulus) = self.modulus() {
            return self.with_changed_ring(modulus, &Self::initial_forms);
        }

        let module = self.module();
        match module.order() {
            ModuleOrder::PositionOverTerm => {
                self.initial_forms_in(&module.with_order(ModuleOrder::TermOverPosition)?)
            }
            _ => self.initial_forms_in(module),
        }
    }

    /// The initial forms for the first weights of `ordered`, which compares them before components.
    fn initial_forms_in(&self, ordered: &FreeModule<R>) -> Result<Self> {
        let mut weights = vec![0; ordered.ring().variable_count()];
        for &(variable, weight) in ordered.ring().order_rows().iter().take(1).flatten() {
            weights[variable] = weight;
        }
        let shifts = column_weights(ordered, &weights)?.unwrap_or_else(|| vec![0; ordered.rank()]);
        let graded = ordered.with_degrees(shifts)?;

        let moved = self.moved_to(ordered)?;
        let is_form = |value| degree_range(&graded, &weights, value).is_none_or(|(a, b)| a == b);
        if moved.values().iter().all(is_form) {
            return Ok(self.clone());
        }

        let initial_form = |value: &Value<R>| {
            let degrees: Vec<_> = term_degrees(&graded, &weights, value).collect();
            ordered.flat().slice(value, 0..degrees.partition_point(|d| *d == degrees[0]))
        };
        let forms: Vec<_> = moved.basis()?.values().iter().map(initial_form).collect();
        Ok(Self::from_values(self.module(), transfer(self.module(), ordered, &forms)?))
    }
}
