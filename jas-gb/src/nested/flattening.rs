//! A free module over a tower, as one over the tower's ground.
//!
//! The parameters must be compared last, after the component. Where there are several
//! components a Schreyer order does that, with two variables that never occur: the exponents
//! of the one stand for what the module's order compares before the monomial, and those of
//! the other for the component.

use jas_core::{Coordinates, Result, RingFactory};
use jas_poly::internal::Tower;
use jas_poly::{DynRing, DynValue, FreeModule, ModuleOrder, Monomial, Order, PolyRing, Terms};

/// Exponents with the coordinates of their coefficient.
type Term = (Vec<u64>, Coordinates);

#[derive(Clone, Debug)]
pub(super) struct Flattening {
    /// In the given variables, then the parameters, then the two markers.
    pub(super) module: FreeModule<DynRing>,
    tower: Tower,
    variables: usize,
    parameters: usize,
    /// The slots of each component of the given module.
    slots: Vec<Vec<u64>>,
}

impl Flattening {
    pub(super) fn new<R: RingFactory>(
        given: &FreeModule<R>,
        tower: Tower,
        ground: DynRing,
    ) -> Result<Self> {
        let ring = given.ring();
        let slots = (0..given.rank()).map(|c| given.slots(c).to_vec()).collect();
        let markers = ring.fresh_names("marker", if given.rank() > 1 { 2 } else { 0 });

        let flat = flat_ring(ring.variable_names(), ring.order(), &markers, &tower, ground)?;
        Self::over(&flat, ring.variable_count(), slots, given.degrees(), tower)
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
    pub(super) fn relations(&self) -> Result<Vec<Terms<DynValue>>> {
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
    pub(super) fn flatten(&self, given: &[Term]) -> Result<Terms<DynValue>> {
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

    /// The inverse of [`flatten`](Self::flatten).
    pub(super) fn restore(&self, value: &Terms<DynValue>) -> Result<Vec<Term>> {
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

    PolyRing::ordered(ground, names, order)
}
