//! A free module over a tower, as one over the tower's ground.
//!
//! The parameters must be compared last, after the component. Where there are several
//! components a Schreyer order does that, with two variables that never occur: the exponents
//! of the one stand for what the module's order compares before the monomial, and those of
//! the other for the component.

use jas_core::portable::Plain;
use jas_core::{Result, RingFactory};
use jas_poly::{DynRing, DynValue, FreeModule, ModuleOrder, Monomial, Order, PolyRing, Terms};

use super::tower::{Term, Tower};

/// The terms of a value of the given module's flat ring.
type Given = [(Vec<u64>, Plain)];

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
    pub(super) fn new<R: RingFactory>(given: &FreeModule<R>, tower: Tower) -> Result<Self> {
        let ring = given.ring();
        let slots = (0..given.rank()).map(|c| given.slots(c).to_vec()).collect();
        let markers = ring.fresh_names("marker", if given.rank() > 1 { 2 } else { 0 });
        Self::build(ring.variable_names(), ring.order(), &markers, slots, given.degrees(), tower)
    }

    fn build(
        variables: &[String],
        order: &Order,
        markers: &[String],
        slots: Vec<Vec<u64>>,
        degrees: &[i64],
        tower: Tower,
    ) -> Result<Self> {
        let parameters = tower.names();
        let names = [variables, &parameters, markers].concat();
        let mut order = order.carried(variables, &names);
        if let [before, after] = markers {
            order = Order::lex().over([before]) * order * Order::lex().over([after]);
        }
        let order = tower.order_after(order, &names);
        let ring = PolyRing::ordered(tower.ground.clone(), names, order)?;
        let mut module = FreeModule::new(&ring, slots.len())?.with_degrees(degrees)?;
        if !markers.is_empty() {
            let shift = |slots: &Vec<u64>| {
                let mut exponents = slots[3..].to_vec();
                exponents.resize(variables.len() + parameters.len(), 0);
                exponents.extend([degrees.len() as u64 - slots[2], slots[1]]);
                Monomial::from(exponents)
            };
            module = module.with_order(ModuleOrder::Schreyer(slots.iter().map(shift).collect()))?;
        }
        Ok(Self { module, tower, variables: variables.len(), parameters: parameters.len(), slots })
    }

    /// Each relation of the tower, in each component.
    pub(super) fn relations(&self) -> Result<Vec<Terms<DynValue>>> {
        let (one, mut all) = (vec![0; self.variables], Vec::new());
        for relation in self.tower.relations()? {
            for component in 0..self.module.rank() {
                all.push(self.module.flat().collect(self.placed(&one, component, &relation))?);
            }
        }
        Ok(all)
    }

    pub(super) fn flatten(&self, given: &Given) -> Result<Terms<DynValue>> {
        let mut terms = Vec::new();
        for (exponents, c) in given {
            let (monomial, slots) = exponents.split_at(self.variables);
            let component = slots.first().map_or(0, |&c| c as usize);
            terms.extend(self.placed(monomial, component, &self.tower.expand(c)?));
        }
        self.module.flat().collect(terms)
    }

    pub(super) fn restore(&self, value: &Terms<DynValue>) -> Result<Vec<(Vec<u64>, Plain)>> {
        let mut groups: Vec<(Vec<u64>, Vec<Term>)> = Vec::new();
        self.module.flat().for_each_term(value, |exponents, c| {
            let (monomial, rest) = exponents.split_at(self.variables);
            let given = [monomial, &self.slots[self.module.component(exponents)]].concat();
            let term = (rest[..self.parameters].to_vec(), c.clone());
            match groups.last_mut() {
                Some((last, terms)) if *last == given => terms.push(term),
                _ => groups.push((given, vec![term])),
            }
            Ok(())
        })?;
        groups.into_iter().map(|(given, terms)| Ok((given, self.tower.contract(&terms)?))).collect()
    }

    /// Terms in the parameters, times a monomial and a basis vector.
    fn placed(&self, monomial: &[u64], component: usize, terms: &[Term]) -> Vec<Term> {
        let place = |(parameters, c): &Term| {
            let mut exponents = [monomial, parameters].concat();
            exponents.resize(self.module.ring().variable_count(), 0);
            exponents.extend(self.module.slots(component));
            (exponents, c.clone())
        };
        terms.iter().map(place).collect()
    }
}
