//! Elements of a free module.

use std::collections::BTreeMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Index, Mul, Neg};

use jas_core::internal::text::{Dialect, Lexer, Parser, TokenKind};
use jas_core::internal::{Memo, binary_operator, operate, pad};
use jas_core::{Error, Result, RingElem, RingFactory};

use crate::io::sparse;
use crate::{FreeModule, Monomial, Polynomial, Terms};

/// An element of a [`FreeModule`], with `+`, `-`, and `*` by a polynomial on the left.
///
/// The operators panic where the `try_` methods fail, as those of a [`RingElem`] do.
#[derive(Clone, PartialEq)]
pub struct Vector<R: RingFactory> {
    pub(super) module: FreeModule<R>,
    pub(super) value: Terms<R::Value>,
    /// For indexing, which must lend a polynomial.
    pub(super) entries: Memo<Vec<Polynomial<R>>>,
}

impl<R: RingFactory> FreeModule<R> {
    /// Reads a vector such as `[x, 0, y^2 - 1]`, or by positions from 1, `[1: x, 3: y^2 - 1]`.
    pub fn parse(&self, text: &str) -> Result<Vector<R>> {
        let mut parser = Parser::new(self.ring(), Lexer::new(text), Dialect::Commas);
        if sparse::is_next(&parser.lexer) {
            let entries = sparse::read(self.ring(), self.rank(), &mut parser.lexer)?;
            let value = self.join(entries.iter().map(|(component, entry)| (*component, entry)))?;
            return match parser.lexer.peek().kind {
                TokenKind::End => Ok(self.element(value)),
                _ => Err(parser.lexer.expected("the end of the vector")),
            };
        }

        parser.lexer.expect('[')?;
        let mut entries = Vec::new();
        while !parser.lexer.eat(']') {
            if !entries.is_empty() {
                parser.lexer.expect(',')?;
            }
            entries.push(self.ring().element(parser.expression()?));
        }
        match parser.lexer.peek().kind {
            TokenKind::End => self.vector(entries),
            _ => Err(parser.lexer.expected("the end of the vector")),
        }
    }
}

impl<R: RingFactory> Vector<R> {
    /// The module that this lies in.
    pub fn module(&self) -> &FreeModule<R> {
        &self.module
    }

    /// The entry in each component.
    pub fn entries(&self) -> Vec<Polynomial<R>> {
        // The terms of an entry are distinct and fit already, so this cannot fail.
        let entries = self.module.entries(&self.value).unwrap_or_default();
        entries.into_iter().map(|entry| self.module.ring().element(entry)).collect()
    }

    /// The entries that are not zero, by ascending component. The time does not grow with the rank.
    pub fn nonzero_entries(&self) -> Vec<(usize, Polynomial<R>)> {
        let ring = self.module.ring();
        let mut sums = BTreeMap::new();
        let visited = self.module.flat().for_each_term(&self.value, |flat, c| {
            let sum = sums.entry(self.module.component(flat)).or_insert_with(|| ring.builder());
            sum.push(&flat[..ring.variable_count()], c.clone())
        });

        // The terms of an entry are distinct and fit already, so none of this can fail.
        debug_assert!(visited.is_ok());
        let entries =
            sums.into_iter().filter_map(|(component, sum)| Some((component, sum.finish().ok()?)));
        entries.map(|(component, entry)| (component, ring.element(entry))).collect()
    }

    /// Whether all entries are zero.
    pub fn is_zero(&self) -> bool {
        self.value.is_empty()
    }

    /// The coefficients with their monomials and components, from 0, in descending order.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (R::Elem, Monomial, usize)> {
        let ring = self.module.ring();
        self.module.flat().unpack(&self.value).map(|(flat, c)| {
            let monomial = flat[..ring.variable_count()].into();
            (ring.coefficients().element(c.clone()), monomial, self.module.component(&flat))
        })
    }

    /// The greatest term; zero for zero.
    #[must_use]
    pub fn leading_term(&self) -> Self {
        self.module.element(self.module.flat().slice(&self.value, 0..self.value.len().min(1)))
    }

    /// All but the greatest term.
    #[must_use]
    pub fn tail(&self) -> Self {
        let length = self.value.len();
        self.module.element(self.module.flat().slice(&self.value, length.min(1)..length))
    }

    /// The sum.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        Ok(self.module.element(self.module.flat().add(&self.value, other.value_in(&self.module)?)?))
    }

    /// The difference.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.try_add(&-other)
    }

    /// This times a polynomial, from the left.
    pub fn try_scale(&self, factor: &Polynomial<R>) -> Result<Self> {
        let factor = self.module.scalar(factor.value_in(self.module.ring())?)?;
        Ok(self.module.element(self.module.flat().mul(&factor, &self.value)?))
    }

    /// The value in the flat ring.
    pub(crate) fn value(&self) -> &Terms<R::Value> {
        &self.value
    }

    /// The value in the flat ring, provided that this lies in `module`.
    pub(crate) fn value_in(&self, module: &FreeModule<R>) -> Result<&Terms<R::Value>> {
        Error::unless_same(module, &self.module).map(|()| &self.value)
    }
}

binary_operator!([R: RingFactory] Vector<R>, Add add, AddAssign add_assign, |a, b| operate(|| a.try_add(b)));
binary_operator!([R: RingFactory] Vector<R>, Sub sub, SubAssign sub_assign, |a, b| operate(|| a.try_sub(b)));

impl<R: RingFactory> Neg for &Vector<R> {
    type Output = Vector<R>;
    fn neg(self) -> Vector<R> {
        self.module.element(self.module.flat().neg(&self.value))
    }
}

impl<R: RingFactory> Neg for Vector<R> {
    type Output = Self;
    fn neg(self) -> Self {
        -&self
    }
}

/// Lets a scalar multiply a vector or a reference to one, given the scalar as a polynomial.
macro_rules! scaling {
    ($scalar:ty, |$this:ident, $ring:pat_param| $factor:expr) => {
        impl<R: RingFactory> Mul<&Vector<R>> for $scalar {
            type Output = Vector<R>;
            fn mul(self, vector: &Vector<R>) -> Vector<R> {
                let $this = self;
                let $ring = vector.module.ring();
                operate(|| vector.try_scale($factor))
            }
        }

        impl<R: RingFactory> Mul<Vector<R>> for $scalar {
            type Output = Vector<R>;
            fn mul(self, vector: Vector<R>) -> Vector<R> {
                self * &vector
            }
        }
    };
}
scaling!(&Polynomial<R>, |f, _| f);
scaling!(Polynomial<R>, |f, _| &f);
scaling!(i64, |n, ring| &ring.integer(n));

/// The entry in a component, from 0. It panics beyond the rank.
impl<R: RingFactory> Index<usize> for Vector<R> {
    type Output = Polynomial<R>;
    fn index(&self, component: usize) -> &Polynomial<R> {
        &self.entries.get(|| self.entries())[component]
    }
}

impl<R: RingFactory> Eq for Vector<R> {}

impl<R: RingFactory> Hash for Vector<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl<R: RingFactory> fmt::Display for Vector<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries: Vec<String> = self.entries().iter().map(ToString::to_string).collect();
        pad(f, &format!("[{}]", entries.join(", ")))
    }
}

impl<R: RingFactory> fmt::Debug for Vector<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
