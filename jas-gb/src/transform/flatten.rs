//! A free module over a tower, as one over the tower's ground.
//!
//! The names of the coefficient ring become further variables, less than all others, and its
//! relations further generators. A basis there is a basis over the coefficient ring (Adams and
//! Loustaunau, "An introduction to Gröbner bases", 1994, section 4.1), and reaches the fast paths.
//!
//! The parameters must be compared last, after the component. Where there are several
//! components a Schreyer order does that, with two variables that never occur: the exponents
//! of the one stand for what the module's order compares before the monomial, and those of
//! the other for the component.

use jas_core::{Coordinates, Presentation, Result, RingFactory};
use jas_poly::internal::Tower;
use jas_poly::internal::prelude::*;
use jas_poly::{DynRing, DynValue, FreeModule, ModuleOrder, Monomial, Order, PolyRing, Terms};

use crate::problem::Values;

/// Exponents with the coordinates of their coefficient.
type Term = (Vec<u64>, Coordinates);

#[derive(Clone, Debug)]
pub(crate) struct Flattening {
    /// In the given variables, then the parameters, then the two markers.
    pub(crate) module: FreeModule<DynRing>,
    tower: Tower,
    variables: usize,
    parameters: usize,
    /// The slots of each component of the given module.
    slots: Vec<Vec<u64>>,
}

impl Flattening {
    /// `None` where there are no parameters, or no bases over the ground.
    #[inline(never)]
    pub(crate) fn new<R: RingFactory>(given: &FreeModule<R>) -> Result<Option<Self>> {
        let ring = given.ring();
        let presentation = Presentation::of(ring.coefficients()).filter(|_| !ring.has_relations());
        let is_euclidean = ring.coefficients().as_euclidean().is_some();
        let Some((tower, ground)) = presentation.and_then(|own| take_apart(&own, is_euclidean))
        else {
            return Ok(None);
        };

        let slots = (0..given.rank()).map(|c| given.slots(c).to_vec()).collect();
        let markers = ring.fresh_names("marker", if given.rank() > 1 { 2 } else { 0 });

        let flat = flat_ring(ring.variable_names(), ring.order(), &markers, &tower, ground)?;
        Self::over(&flat, ring.variable_count(), slots, given.degrees(), tower).map(Some)
    }

    pub(crate) fn tower(&self) -> &Tower {
        &self.tower
    }

    /// The relations, and then these values of the given module.
    #[inline(never)]
    pub(crate) fn generators<R: RingFactory>(
        &self,
        given: &FreeModule<R>,
        values: &[Terms<R::Value>],
    ) -> Result<Values<DynRing>> {
        let mut all = self.relations()?;
        for value in values.iter().filter(|value| !value.is_empty()) {
            all.push(self.flatten(given, value)?);
        }
        Ok(all)
    }

    /// The basis in the given module that a basis in this one is. `None` if that shows that the
    /// coefficients, which were taken for a field, are none.
    #[inline(never)]
    pub(crate) fn basis<R: RingFactory>(
        &self,
        given: &FreeModule<R>,
        flat: &[Terms<DynValue>],
    ) -> Result<Option<Values<R>>> {
        let lead = |value: &Terms<DynValue>| self.module.flat().slice(value, 0..1);
        let mut basis = Vec::new();
        for element in flat {
            // The others only repeat, in their leading terms, a relation of the coefficients.
            let value = self.restore(given, element)?;
            if !value.is_empty()
                && lead(&self.flatten(given, &given.flat().slice(&value, 0..1))?) == lead(element)
            {
                basis.push(value);
            }
        }

        let ring = given.ring().coefficients();
        let is_monic = |value: &Terms<R::Value>| ring.is_one(&value.coefficients()[0]);
        Ok((!ring.is_field() || basis.iter().all(is_monic)).then_some(basis))
    }

    pub(crate) fn flatten<R: RingFactory>(
        &self,
        given: &FreeModule<R>,
        value: &Terms<R::Value>,
    ) -> Result<Terms<DynValue>> {
        let term =
            |(exponents, c)| Ok((exponents, Coordinates::of(given.ring().coefficients(), c)?));
        self.flatten_terms(&given.flat().unpack(value).map(term).collect::<Result<Vec<_>>>()?)
    }

    /// The inverse of [`flatten`](Self::flatten).
    pub(crate) fn restore<R: RingFactory>(
        &self,
        given: &FreeModule<R>,
        value: &Terms<DynValue>,
    ) -> Result<Terms<R::Value>> {
        let mut sum = given.flat().builder();
        for (exponents, c) in self.restore_terms(value)? {
            sum.push(&exponents, c.value_in(given.ring().coefficients())?)?;
        }
        sum.finish()
    }

    fn over(
        ring: &PolyRing<DynRing>,
        variables: usize,
        slots: Vec<Vec<u64>>,
        degrees: &[i64],
        tower: Tower,
    ) -> Result<Self> {
        let parameters = tower.parameters().len();
        let mut module = FreeModule::new(ring, slots.len())?.with_degrees(degrees)?;

        if slots.len() > 1 {
            let shift = |slots: &Vec<u64>| {
                let mut exponents = slots[3..].to_vec();
                exponents.resize(variables + parameters, 0);
                exponents.extend([degrees.len() as u64 - slots[2], slots[1]]);
                Monomial::from(exponents)
            };
            module = module.with_order(ModuleOrder::Schreyer(slots.iter().map(shift).collect()))?;
        }
        Ok(Self { module, tower, variables, parameters, slots })
    }

    /// Each relation of the tower, in each component.
    fn relations(&self) -> Result<Vec<Terms<DynValue>>> {
        let ground = self.module.ring().coefficients();
        let one = vec![0; self.variables];

        let mut all = Vec::new();
        for relation in self.tower.relations()? {
            for component in 0..self.module.rank() {
                let mut sum = self.module.flat().builder();
                for (parameters, c) in &relation {
                    sum.push(&self.exponents(&one, parameters, component), c.value_in(ground)?)?;
                }
                all.push(sum.finish()?);
            }
        }
        Ok(all)
    }

    /// The value with these terms of the given module's flat ring.
    fn flatten_terms(&self, given: &[Term]) -> Result<Terms<DynValue>> {
        let ground = self.module.ring().coefficients();

        let mut sum = self.module.flat().builder();
        for (exponents, coefficient) in given {
            let (monomial, slots) = exponents.split_at(self.variables);
            let component = slots.first().map_or(0, |&c| c as usize);
            self.tower.flatten(coefficient, &mut |parameters, c| {
                sum.push(&self.exponents(monomial, parameters, component), c.value_in(ground)?)
            })?;
        }
        sum.finish()
    }

    fn restore_terms(&self, value: &Terms<DynValue>) -> Result<Vec<Term>> {
        let ground = self.module.ring().coefficients();

        // The parameters are compared last, so the terms of one coefficient are neighbours.
        let mut groups: Vec<(Vec<u64>, Vec<Term>)> = Vec::new();
        self.module.flat().for_each_term(value, |exponents, c| {
            let (monomial, rest) = exponents.split_at(self.variables);
            let given = [monomial, &self.slots[self.module.component(exponents)]].concat();
            let term = (rest[..self.parameters].to_vec(), Coordinates::of(ground, c)?);
            match groups.last_mut() {
                Some((last, terms)) if *last == given => terms.push(term),
                _ => groups.push((given, vec![term])),
            }
            Ok(())
        })?;

        Ok(groups.into_iter().map(|(given, terms)| (given, self.tower.nest(terms))).collect())
    }

    /// A monomial times one in the parameters, times a basis vector.
    fn exponents(&self, monomial: &[u64], parameters: &[u64], component: usize) -> Vec<u64> {
        let mut exponents = [monomial, parameters].concat();
        exponents.resize(self.module.ring().variable_count(), 0);
        exponents.extend(self.module.slots(component));
        exponents
    }
}

fn take_apart(ring: &Presentation, is_euclidean: bool) -> Option<(Tower, DynRing)> {
    // The Gaussian integers keep the bases that their own remainders define.
    let is_gaussian = is_euclidean && matches!(ring, Presentation::Hypercomplex { .. });
    let tower = Tower::through_solvable(ring);
    if is_gaussian || tower.is_flat() {
        return None;
    }

    let ground = DynRing::from_presentation(tower.ground()).ok()?;
    (ground.is_field() || ground.as_euclidean().is_some()).then_some((tower, ground))
}

/// The ring in the variables, the parameters and the markers.
fn flat_ring(
    variables: &[String],
    order: &Order,
    markers: &[String],
    tower: &Tower,
    ground: DynRing,
) -> Result<PolyRing<DynRing>> {
    let names = [variables, &tower.parameters(), markers].concat();

    let mut order = order.carried(variables, &names);
    if let [before, after] = markers {
        order = Order::lex().over([before]) * order * Order::lex().over([after]);
    }
    let order = tower.order_after(order, &names)?;

    let plain = PolyRing::ordered(ground, names, order)?;

    let mut relations = Vec::new();
    for (b, a, terms) in tower.commutators()? {
        let mut product = plain.builder();
        for (parameters, c) in terms {
            let exponents = [vec![0; variables.len()], parameters, vec![0; markers.len()]].concat();
            product.push(&exponents, c.value_in(plain.coefficients())?)?;
        }
        relations.push((b, a, plain.element(product.finish()?)));
    }
    if relations.is_empty() { Ok(plain) } else { plain.with_relations(relations) }
}
