//! Minimal graded resolutions over a polynomial ring or a quotient of one, degree by degree.
//!
//! There are free modules F₀, F₁, F₂, …, and in each a submodule with its Gröbner basis. An element
//! of that basis carries a *trace* in the next module, which says how the minimal generators make
//! it. Pairs are reduced together with their traces (Schreyer, "Die Berechnung von Syzygien mit
//! dem verallgemeinerten Weierstraßschen Divisionssatz", 1980), and the traces by the next basis:
//!
//! ```text
//!                 Fₛ      Fₛ₊₁
//! remainders   [ 1 * * | * * * ]   a new element of the basis in Fₛ
//!              [       | 1 * * ]   a minimal generator in Fₛ₊₁, and so a basis vector of Fₛ₊₂
//! ```
//!
//! Within a degree the later modules come first. So the next basis holds all that lower degrees
//! generate, and nothing that is not minimal ever arises. Hilbert functions tell the rank of the
//! remainders beforehand, and most often that it is 0 (Capani, De Dominicis, Niesi and Robbiano,
//! "Computing minimal finite free resolutions", 1997).
//!
//! The input is a *graph* in F₀ ⊕ F₁, and *boundaries* in F₁ that have no trace. The first minimal
//! generators are those of the graph's part in F₁, modulo the boundaries. So the same loop finds
//! kernels, subquotients and homology.

use jas_core::internal::{Field, SparseRow, threshold};
use jas_core::{Result, context};

use super::algebra::Algebra;
use super::division::{Column, Division, Rules};
use super::elimination::Elimination;
use super::fields::Scalars;
use super::ledger::{Ledger, Multiple};
use super::monomials::{Monomials, ONE, Place, Term, Vector};
use super::staircase::Staircase;
use super::task::{Found, Module};

/// The remainders of a matrix are found in so many parts, which bounds their memory. The last
/// parts are not needed if the rank is reached.
const PARTS: usize = 8;

/// A part has at least so many rows for each thread.
const SHORTEST_PART: usize = 128;

/// A problem without its vectors. These are, in sequence: the products of the variables that do
/// not commute, as one vector; the relations of the ring; the graph; the boundaries.
pub(super) struct Shape {
    /// The rows of weights that compare monomials, in terms of one degree.
    pub order: Vec<Vec<(usize, i64)>>,
    /// The degrees of the basis vectors of F₀ and F₁, which are numbered through both.
    pub degrees: [Vec<i64>; 2],
    pub relations: usize,
    pub graph: usize,
    /// How many modules are wanted, from F₂ on.
    pub count: usize,
    pub with_images: bool,
}

/// A vector with its trace.
struct Element<E> {
    terms: Vector<E>,
    /// Where the trace starts.
    split: usize,
}

#[derive(Clone, Copy)]
enum Divisor {
    /// A multiple of an element, with its trace or without.
    Element { multiple: Multiple, has_trace: bool },
    /// A multiple of a relation of the ring, in some component.
    Relation { factor: u32, relation: u32, component: u32 },
}

/// The rules that reduce some multiples by the basis in one module, and their traces by the next.
struct Reduction<'a, 'f, F: Field> {
    module: usize,
    multiples: &'a [Multiple],
    algebra: &'a mut Algebra<'f, F>,
    elements: &'a [Element<F::Elem>],
    ledger: &'a mut Ledger,
}

impl<F: Field> Rules<F::Elem> for Reduction<'_, '_, F> {
    type Divisor = Divisor;

    fn dividend(
        &mut self,
        index: usize,
        monomials: &mut Monomials,
        terms: &mut Vector<F::Elem>,
    ) -> Result<()> {
        let Multiple { factor, element } = self.multiples[index];
        terms.extend_from_slice(&self.elements[element as usize].terms);
        self.algebra.multiply(factor, ONE, terms, monomials)
    }

    fn tail(
        &mut self,
        divisor: Divisor,
        monomials: &mut Monomials,
        terms: &mut Vector<F::Elem>,
    ) -> Result<()> {
        match divisor {
            Divisor::Element { multiple, has_trace } => {
                let element = &self.elements[multiple.element as usize];
                let end = if has_trace { element.terms.len() } else { element.split };
                terms.extend_from_slice(&element.terms[1..end]);
                self.algebra.multiply(
                    multiple.factor,
                    element.terms[0].place.monomial,
                    terms,
                    monomials,
                )
            }
            Divisor::Relation { factor, relation, component } => {
                let relation = &self.algebra.relations[relation as usize];
                let lead = relation[0].place.monomial;
                terms.extend_from_slice(&relation[1..]);
                terms.iter_mut().for_each(|term| term.place.component = component);
                self.algebra.multiply(factor, lead, terms, monomials)
            }
        }
    }

    fn column(&mut self, place: Place, monomials: &mut Monomials) -> Option<Column<Divisor>> {
        if let Some(index) = self.ledger.staircase.divisor(place.monomial, monomials) {
            let relation = &self.algebra.relations[index];
            if relation.len() == 1 {
                return None;
            }
            let factor = monomials.quotient(place.monomial, relation[0].place.monomial);
            let divisor =
                Divisor::Relation { factor, relation: index as u32, component: place.component };
            return Some(Column { label: None, divisor: Some(divisor) });
        }

        let has_trace = self.ledger.components[place.component as usize].module == self.module;
        Some(match self.ledger.divisor(place, monomials) {
            Some(multiple) => {
                Column { label: None, divisor: Some(Divisor::Element { multiple, has_trace }) }
            }
            None => Column { label: Some(place), divisor: None },
        })
    }

    fn sequence(&self, labels: &[Place], monomials: &mut Monomials) -> Result<Vec<usize>> {
        self.ledger.descending(labels, monomials)
    }
}

struct Resolver<'a, F: Field> {
    field: &'a F,
    monomials: Monomials,
    algebra: Algebra<'a, F>,
    ledger: Ledger,
    /// The input, and the elements of all bases.
    elements: Vec<Element<F::Elem>>,
    /// The elements that are minimal generators.
    generators: Vec<u32>,
    /// The last module with a basis. Its elements have no traces.
    top: usize,
    /// The first module whose whole submodule is the image of the next.
    first_exact: usize,
}

/// The modules F₂, F₃, … of the resolution.
#[inline(never)]
pub(super) fn resolve<F: Scalars>(
    field: &F,
    shape: &Shape,
    monomials: Monomials,
    vectors: Vec<Vector<F::Elem>>,
) -> Result<Found<F::Elem>> {
    let mut resolver = Resolver::new(field, shape, monomials, vectors)?;
    let given = resolver.elements.len();

    while let Some((module, degree, multiples)) = resolver.ledger.next(resolver.top) {
        context::report(&format!("resolution, degree {degree}"), module, None)?;
        resolver.reduce(module, degree, &multiples)?;
    }
    Ok(resolver.finish(given, shape.with_images))
}

impl<'a, F: Scalars> Resolver<'a, F> {
    fn new(
        field: &'a F,
        shape: &Shape,
        mut monomials: Monomials,
        vectors: Vec<Vector<F::Elem>>,
    ) -> Result<Self> {
        let mut vectors = vectors.into_iter();
        let products = vectors.next().unwrap_or_default();
        let relations: Vec<_> = vectors.by_ref().take(shape.relations).collect();
        let leads = relations.iter().map(|relation| relation[0].place.monomial).collect();

        let mut ledger = Ledger::new(Staircase::new(leads), shape.order.clone());
        for (module, degrees) in shape.degrees.iter().enumerate() {
            for &degree in degrees {
                ledger.add_component(module, degree, None, &mut monomials)?;
            }
            ledger.rank_components(module);
        }

        let has_boundaries = vectors.len() > shape.graph;
        let mut elements = Vec::new();
        for (index, terms) in vectors.enumerate() {
            let Some(&Term { place, .. }) = terms.first() else { continue };
            let base = ledger.components[place.component as usize].degree;
            let degree = monomials.degree_above(base, place.monomial)?;

            let multiple = Multiple { factor: ONE, element: elements.len() as u32 };
            ledger.enqueue(usize::from(index >= shape.graph), degree, multiple);
            elements.push(Element { split: terms.len(), terms });
        }

        Ok(Self {
            field,
            algebra: Algebra::new(field, products, relations, &monomials),
            monomials,
            ledger,
            elements,
            generators: Vec::new(),
            top: shape.count,
            first_exact: if has_boundaries { 2 } else { 1 },
        })
    }

    /// A bound on the rank of the remainders in a module, which is the rank itself below the top.
    fn rank_bound(&mut self, module: usize, degree: i64) -> Result<usize> {
        let lower = module.min(self.top - 1);
        if lower < self.first_exact {
            return Ok(usize::MAX);
        }
        self.ledger.missing_leads(lower, degree, &self.monomials)
    }

    /// Reduces the multiples that wait in one module and degree, and enters what is left of them.
    fn reduce(&mut self, module: usize, degree: i64, multiples: &[Multiple]) -> Result<()> {
        let bound = self.rank_bound(module, degree)?;
        if bound == 0 {
            return Ok(());
        }

        let mut rules = Reduction {
            module,
            multiples,
            algebra: &mut self.algebra,
            elements: &self.elements,
            ledger: &mut self.ledger,
        };
        let division = Division::new(self.field, &mut self.monomials, &mut rules, multiples.len())?;
        let places = division.labels().to_vec();

        let mut elimination = Elimination::new(self.field, places.len())?;
        let shortest = threshold(SHORTEST_PART, 2) * context::threads();
        let part = multiples.len().div_ceil(PARTS).max(shortest);
        for start in (0..multiples.len()).step_by(part) {
            if elimination.rank() < bound {
                let remainders = division.solve(start..multiples.len().min(start + part))?;
                elimination.insert(&remainders.into_separate(), bound)?;
            }
        }
        drop(division);
        debug_assert!(elimination.rank() == bound || module == self.top || bound == usize::MAX);

        for row in elimination.into_reduced()? {
            self.enter(module, degree, row, &places)?;
        }
        self.ledger.rank_components(module + 2);
        Ok(())
    }

    /// Makes a remainder an element of the basis in `module`, or a minimal generator in the next.
    fn enter(
        &mut self,
        module: usize,
        degree: i64,
        row: SparseRow<F::Elem>,
        places: &[Place],
    ) -> Result<()> {
        let mut terms = Vec::with_capacity(row.len() + 1);
        terms.extend(
            row.into_entries().map(|(column, value)| Term { place: places[column], value }),
        );

        let module_of =
            |term: &Term<F::Elem>| self.ledger.components[term.place.component as usize].module;
        let lead = terms[0].place;
        let home = module_of(&terms[0]);
        let split = terms.partition_point(|term| module_of(term) == home);
        let number = self.elements.len() as u32;

        if home > module {
            let component =
                self.ledger.add_component(home + 1, degree, Some(lead), &mut self.monomials)?;
            if home < self.top {
                terms.push(Term {
                    place: Place { monomial: ONE, component },
                    value: self.field.one(),
                });
            }
            self.generators.push(number);
        }

        self.elements.push(Element { terms, split });
        self.ledger.add_lead(lead, number, &mut self.monomials)
    }

    /// The first `given` elements are the input.
    fn finish(mut self, given: usize, with_images: bool) -> Found<F::Elem> {
        let leads = self.elements[given..].iter().map(|element| element.terms[0].place).collect();

        let mut modules = Vec::new();
        for degrees in (2..=self.top + 1).map(|module| self.ledger.degrees(module)) {
            if degrees.is_empty() {
                break;
            }
            modules.push(Module { degrees, images: Vec::new() });
        }

        for &generator in self.generators.iter().filter(|_| with_images) {
            let element = &mut self.elements[generator as usize];
            let mut image = std::mem::take(&mut element.terms);
            image.truncate(element.split);

            let home = self.ledger.components[image[0].place.component as usize].module;
            for Term { place, .. } in &mut image {
                place.component = self.ledger.components[place.component as usize].position;
            }
            modules[home - 1].images.push(image);
        }
        Found { monomials: self.monomials, modules, leads }
    }
}
