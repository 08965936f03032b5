//! Systems as people state them: with denominators, roots, and conditions such as `x > 0`.
//!
//! Each statement is evaluated as a rational function in which a further variable stands for each
//! distinct root. Every divisor is noted on the way, since a cancelled one must not vanish either.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use jas_core::internal::text::{Dialect, Lexer, Parser, TokenKind};
use jas_core::{Element, Error, Integer, Kind, Location, QQ, Random, Result, RingFactory};

use super::header::Header;
use super::source::Span;
use super::{Document, flat, list};
use crate::{DynRing, DynValue, Fraction, Fractions, Order, PolyRing, Terms};

type Ring = PolyRing<DynRing>;
type Poly = Terms<DynValue>;
type Value = Fraction<DynValue>;

/// How many variables are set aside for roots, in each attempt to read a text.
const CAPACITIES: [usize; 4] = [0, 4, 16, 64];

/// How a polynomial compares with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// f = 0.
    Zero,
    /// f ≠ 0.
    Nonzero,
    /// f > 0.
    Positive,
    /// f ≥ 0.
    Nonnegative,
}

/// The root of a quotient that is not negative. It may hold the variables of earlier roots.
#[derive(Clone, Debug, PartialEq)]
pub struct Radical {
    /// The numerator and the denominator.
    pub radicand: [Poly; 2],
    /// 2 for a square root.
    pub index: u64,
    /// Where the first statement with this root starts.
    pub place: Option<Location>,
}

/// What a system says, in polynomials.
#[derive(Clone, Debug, PartialEq)]
pub struct Statements {
    /// The unknowns, and then a lesser variable for each of the radicals.
    pub ring: Ring,
    /// The roots, the inner ones first.
    pub radicals: Vec<Radical>,
    /// The equations and conditions.
    pub relations: Vec<(Poly, Relation)>,
}

/// They never change, and a document over any ring may hold them.
impl UnwindSafe for Statements {}
impl RefUnwindSafe for Statements {}

impl Statements {
    /// Those of a list over a field.
    pub fn parse(ring: &Ring, text: &str) -> Result<Self> {
        let (equations, mut statements) = read(ring, Span::new(text))?;
        for f in equations {
            statements.relations.push((moved(&statements.ring, ring, &f)?, Relation::Zero));
        }
        Ok(statements)
    }

    /// What a document says beyond its generators.
    pub fn of(document: &Document) -> Option<&Self> {
        document.statements.as_ref()
    }
}

/// The document of a system, unless the ring has no fractions or the list holds vectors.
pub(super) fn document(header: &Header<'_>, ring: &Ring) -> Result<Option<Document>> {
    let ring = match ring.coefficients().kind() {
        _ if !ring.is_commutative() => return Ok(None),
        Kind::Integers => ring.with_coefficients(QQ.into())?,
        _ => ring.clone(),
    };
    let has_vectors = header.read_list(|span| {
        Ok(list::start(span, false, Dialect::Lines).0.peek().kind == TokenKind::Symbol('['))
    })?;
    if has_vectors || !ring.coefficients().is_field() || ring.as_gcd().is_none() {
        return Ok(None);
    }

    let (equations, mut statements) = header.read_list(|span| read(&ring, span))?;
    if header.pasted.is_some() {
        // These places are in the translation.
        statements.radicals.iter_mut().for_each(|radical| radical.place = None);
    }

    let mut document = Document::of_values(&(&ring).into(), equations, false);
    document.statements =
        Some(statements).filter(|all| !all.relations.is_empty() || !all.radicals.is_empty());
    Ok(Some(document))
}

/// The equations without roots, and all else.
fn read(ring: &Ring, span: Span<'_>) -> Result<(Vec<Poly>, Statements)> {
    let mut capacities = CAPACITIES.into_iter().peekable();
    loop {
        let formulas = Formulas::new(ring, capacities.next().unwrap_or(0))?;
        match formulas.list(span) {
            Err(_) if formulas.notes().is_full && capacities.peek().is_some() => {}
            found => return found,
        }
    }
}

fn moved(target: &Ring, source: &Ring, f: &Poly) -> Result<Poly> {
    target.move_from(source, f, |c| Ok(c.clone()))
}

fn with_root_variables(ring: &Ring, count: usize) -> Result<Ring> {
    if count == 0 {
        return Ok(ring.clone());
    }
    ring.with_fresh_variables("root", count, |order, names| {
        order * Order::lex().over(names.iter().rev())
    })
}

/// Rational functions that note what they divide by, and what they take roots of.
#[derive(Clone)]
struct Formulas {
    unknowns: Ring,
    /// With the variables for roots.
    ring: Ring,
    field: Fractions<DynRing>,
    notes: Arc<Mutex<Notes>>,
}

#[derive(Default)]
struct Notes {
    divisors: Vec<Poly>,
    radicals: Vec<Radical>,
    /// Whether a root found no variable left.
    is_full: bool,
}

impl Formulas {
    fn new(unknowns: &Ring, capacity: usize) -> Result<Self> {
        let ring = with_root_variables(unknowns, capacity)?;
        let field = Fractions::new(DynRing::from(ring.clone()))?;
        Ok(Self { unknowns: unknowns.clone(), ring, field, notes: Arc::default() })
    }

    fn notes(&self) -> MutexGuard<'_, Notes> {
        self.notes.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn list(&self, span: Span<'_>) -> Result<(Vec<Poly>, Statements)> {
        let (mut lexer, dialect) = list::start(span, false, Dialect::Lines);
        let mut equations = Vec::new();
        let mut relations = Vec::new();
        list::items(&mut lexer, |lexer| {
            if let Some(f) = flat::written_out(&self.unknowns, lexer, dialect)? {
                equations.push(f);
                return Ok(());
            }

            let start = lexer.peek().start;
            for (f, relation) in self.statement(lexer, dialect)? {
                let roots = &self.ring.degrees_of(&f)[self.unknowns.variable_count()..];
                match relation == Relation::Zero && roots.iter().all(|&degree| degree == 0) {
                    true => equations.push(moved(&self.unknowns, &self.ring, &f)?),
                    false => relations.push((f, relation)),
                }
            }
            for radical in &mut self.notes().radicals {
                radical.place.get_or_insert_with(|| Location::of(span.text, start));
            }
            Ok(())
        })?;

        let Notes { divisors, mut radicals, .. } = std::mem::take(&mut *self.notes());
        relations.extend(divisors.into_iter().map(|f| (f, Relation::Nonzero)));

        // Some of the variables for roots were not needed.
        let ring = with_root_variables(&self.unknowns, radicals.len())?;
        let radicands = radicals.iter_mut().flat_map(|radical| &mut radical.radicand);
        for f in relations.iter_mut().map(|relation| &mut relation.0).chain(radicands) {
            *f = moved(&ring, &self.ring, f)?;
        }
        Ok((equations, Statements { ring, radicals, relations }))
    }

    /// An expression, or a chain such as `0 < x <= 1`.
    fn statement(&self, lexer: &mut Lexer<'_>, dialect: Dialect) -> Result<Vec<(Poly, Relation)>> {
        let mut parser = Parser::new(self, lexer.clone(), dialect);
        let is_call = lexer.peek().text == "Eq" && self.named_value("Eq").is_none();
        let mut left = if is_call { parser.equation()? } else { parser.expression()? };

        let mut relations = Vec::new();
        loop {
            let token = parser.lexer.peek();
            let (relation, is_reversed) = match token.kind {
                _ if is_call || token.starts_line && dialect == Dialect::Lines => break,
                TokenKind::Symbol('=') => (Relation::Zero, false),
                TokenKind::Symbol('≠') => (Relation::Nonzero, false),
                TokenKind::Symbol('>') => (Relation::Positive, false),
                TokenKind::Symbol('<') => (Relation::Positive, true),
                TokenKind::Symbol('≥') => (Relation::Nonnegative, false),
                TokenKind::Symbol('≤') => (Relation::Nonnegative, true),
                _ => break,
            };
            parser.lexer.advance();

            let right = parser.expression()?;
            let gap = if is_reversed { self.sub(&right, &left)? } else { self.sub(&left, &right)? };
            relations.push(self.cleared(&gap, relation)?);
            left = right;
        }

        if relations.is_empty() {
            relations.push(self.cleared(&left, Relation::Zero)?);
        }
        *lexer = lexer.resumed_at(parser.lexer.peek());
        Ok(relations)
    }

    /// The same relation for a polynomial. The denominator divides a product of the divisors, so
    /// it does not vanish.
    fn cleared(&self, a: &Value, relation: Relation) -> Result<(Poly, Relation)> {
        let [numerator, denominator] = self.parts(a)?;
        Ok(match relation {
            Relation::Zero | Relation::Nonzero => (numerator, relation),
            _ => (self.ring.mul(&numerator, &denominator)?, relation),
        })
    }

    fn parts(&self, a: &Value) -> Result<[Poly; 2]> {
        let denominator = a.denominator().map(DynValue::typed::<Poly>).transpose()?;
        let denominator = denominator.cloned().unwrap_or_else(|| self.ring.one_value());
        Ok([a.numerator().typed::<Poly>()?.clone(), denominator])
    }

    fn note_divisor(&self, a: &Value) -> Result<()> {
        let numerator: &Poly = a.numerator().typed()?;
        if numerator.is_empty() {
            return Err(Error::division_by_zero());
        }
        let mut notes = self.notes();
        if !self.ring.is_constant(numerator) && !notes.divisors.contains(numerator) {
            notes.divisors.push(numerator.clone());
        }
        Ok(())
    }

    fn root_variable(&self, a: &Value, index: u64) -> Result<Value> {
        let radicand = self.parts(a)?;
        let first = self.unknowns.variable_count();
        let mut notes = self.notes();

        let is_same = |known: &Radical| known.radicand == radicand && known.index == index;
        let count = notes.radicals.len();
        let position = notes.radicals.iter().position(is_same).unwrap_or(count);
        if first + position == self.ring.variable_count() {
            notes.is_full = true;
            return Err(Error::limit(format!("a system may have up to {count} distinct roots")));
        }

        if position == count {
            notes.radicals.push(Radical { radicand, index, place: None });
        }
        Ok(Fraction::whole(DynValue::new(self.ring.variable_value(first + position))))
    }
}

impl RingFactory for Formulas {
    type Value = Value;
    type Elem = Element<Self>;

    fn integer_value(&self, n: &Integer) -> Value {
        self.field.integer_value(n)
    }

    fn add(&self, a: &Value, b: &Value) -> Result<Value> {
        self.field.add(a, b)
    }

    fn neg(&self, a: &Value) -> Value {
        self.field.neg(a)
    }

    fn mul(&self, a: &Value, b: &Value) -> Result<Value> {
        self.field.mul(a, b)
    }

    fn pow(&self, a: &Value, n: u64) -> Result<Value> {
        self.field.pow(a, n)
    }

    fn inverse(&self, a: &Value) -> Result<Value> {
        self.note_divisor(a)?;
        self.field.inverse(a)
    }

    fn checked_divide(&self, a: &Value, b: &Value) -> Result<Option<Value>> {
        self.note_divisor(b)?;
        self.field.checked_divide(a, b)
    }

    fn positive_root(&self, a: &Value, n: u64) -> Option<Result<Value>> {
        Some(self.root_variable(a, n))
    }

    fn characteristic(&self) -> Integer {
        self.field.characteristic()
    }

    fn is_field(&self) -> bool {
        true
    }

    fn to_rational(&self, a: &Value) -> Option<jas_core::Rational> {
        self.field.to_rational(a)
    }

    fn random_value(&self, bits: u64, random: &mut Random) -> Value {
        self.field.random_value(bits, random)
    }

    fn write(&self, a: &Value, out: &mut String) {
        self.field.write(a, out);
    }

    /// The variables for roots have no names in the text.
    fn named_value(&self, name: &str) -> Option<Value> {
        let variable = self.ring.find_variable(name);
        let is_root = variable.is_some_and(|index| index >= self.unknowns.variable_count());
        if is_root { None } else { self.field.named_value(name) }
    }
}

impl PartialEq for Formulas {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.notes, &other.notes)
    }
}

impl fmt::Display for Formulas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.unknowns.fmt(f)
    }
}

jas_core::internal::debug_as_display!([] Formulas);
