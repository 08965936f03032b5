//! Solvable polynomial rings (Kandri-Rody and Weispfenning, "Non-commutative Gröbner bases in
//! algebras of solvable type", 1990), with the associativity test of Levandovskyy (2005).

mod ore;
mod parameters;
mod table;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use jas_core::internal::Arrange;
use jas_core::{Error, Result, RingElem, RingFactory};
use parameters::Twists;
pub(crate) use table::RelationTable;

use crate::{PolyRing, Polynomial};

impl<R: RingFactory> PolyRing<R> {
    /// The solvable algebra in which each `(b, a, p)` says b · a = p, and other pairs commute.
    ///
    /// The variable b is declared after a, and a monomial of p stands for the word in the
    /// declared sequence. The leading term of p must be a central unit times a · b, and the
    /// product must be associative.
    ///
    /// Coefficients commute with the variables, unless a is a parameter of a field of coefficients.
    /// That makes an Ore algebra, as `D*x = x*D + 1` or `S*n = (n + 1)*S` do.
    ///
    /// ```
    /// use jas_core::{QQ, RingFactory};
    /// use jas_poly::PolyRing;
    ///
    /// let plain = PolyRing::new(QQ, ["x", "D"])?;
    /// let weyl = plain.with_relations([("D", "x", plain.parse("x*D + 1")?)])?;
    /// assert_eq!(weyl.parse("D*x^2")?.to_string(), "x^2*D + 2*x");
    /// # Ok::<(), jas_core::Error>(())
    /// ```
    pub fn with_relations<S: AsRef<str>>(
        &self,
        relations: impl IntoIterator<Item = (S, S, Polynomial<R>)>,
    ) -> Result<Self> {
        let relations: Vec<_> = relations.into_iter().collect();
        self.related(relations.iter().map(|(b, a, p)| (b.as_ref(), a.as_ref(), p)).collect())
    }

    #[inline(never)]
    fn related(&self, relations: Vec<(&str, &str, &Polynomial<R>)>) -> Result<Self> {
        let plain = self.without_relations();
        let mut table = BTreeMap::new();
        let mut named = hashbrown::HashSet::new();
        let mut with_parameters = Vec::new();
        for (b, a, product) in relations {
            if !named.insert((b, a)) {
                return Err(Error::input(format!("{b}*{a} has two relations")));
            }
            Error::unless_same(&plain, &product.ring().without_relations())?;
            if self.coefficients().named_value(a).is_some() {
                with_parameters.push((b, a, product));
                continue;
            }

            let j = self.variable_index(b)?;
            let i = self.variable_index(a)?;
            if j <= i {
                return Err(Error::input(format!(
                    "the relation for {b}*{a} needs {b} declared after {a}"
                )));
            }

            if *product.value() != plain.mul(&plain.variable_value(i), &plain.variable_value(j))? {
                table.insert(
                    (j, i),
                    plain.unpack(product.value()).map(|(e, c)| (e, c.clone())).collect::<Vec<_>>(),
                );
            }
        }

        let twists = Twists::new(&plain, &with_parameters)?;
        if table.is_empty() && twists.by_variable.is_empty() {
            return Ok(plain);
        }
        table.values_mut().for_each(|sum| sum.arrange_by(|a, b| a.0.cmp(&b.0)));
        let table =
            RelationTable::new(self.coefficients().clone(), self.variable_count(), table, twists);
        self.with_table(Some(Arc::new(table))).check_solvable()?.check_associative()
    }

    /// The same ring, relations included, over the image of its coefficients under a homomorphism.
    pub(crate) fn image_over<S: RingFactory>(
        &self,
        coefficients: S,
        map: &dyn Fn(&R::Value) -> Result<S::Value>,
    ) -> Result<PolyRing<S>> {
        let plain = self.with_coefficients(coefficients.clone())?;
        let Some(table) = self.table() else { return Ok(plain) };

        let mut relations = BTreeMap::new();
        for (&pair, product) in &table.relations {
            let mut image = Vec::new();
            for (exponents, c) in product {
                image.push((exponents.clone(), map(c)?));
            }
            image.retain(|(_, c)| !coefficients.is_zero(c));
            relations.insert(pair, image);
        }

        // An image of an associative product is associative, but it may lose a leading term.
        let twists = table.twists.image_over(&coefficients, map)?;
        let table = RelationTable::new(coefficients, self.variable_count(), relations, twists);
        plain.with_table(Some(Arc::new(table))).check_solvable()
    }

    /// The ring in which the variables commute. It shares its values with this one.
    #[must_use]
    pub fn without_relations(&self) -> Self {
        if self.table().is_some() { self.with_table(None) } else { self.clone() }
    }

    /// The relations `(b, a, b · a)` of the variables that do not commute. In an Ore algebra those
    /// follow in which a is a parameter.
    #[inline(never)]
    pub fn relations(&self) -> Vec<(&str, &str, Polynomial<R>)> {
        let mut relations = self.relations_of_variables();
        if let Some(table) = self.table() {
            relations.extend(table.twists.relations(self));
        }
        relations
    }

    /// Whether some variable does not commute with a parameter of the coefficients.
    pub fn is_ore_algebra(&self) -> bool {
        self.table().is_some_and(|table| !table.twists.by_variable.is_empty())
    }

    fn relations_of_variables(&self) -> Vec<(&str, &str, Polynomial<R>)> {
        let padded = |(exponents, c): &(Vec<u64>, R::Value)| {
            let mut exponents = exponents.clone();
            exponents.resize(self.variable_count(), 0);
            (exponents, c.clone())
        };
        let names = self.variable_names();
        (self.table().into_iter().flat_map(|table| &table.relations))
            .filter_map(|(&(j, i), sum)| {
                Some((
                    &*names[j],
                    &*names[i],
                    self.element(self.collect(sum.iter().map(padded)).ok()?),
                ))
            })
            .collect()
    }

    /// Whether some variables do not commute.
    pub fn has_relations(&self) -> bool {
        self.table().is_some()
    }

    /// The Weyl algebra with these variables x and their derivations Dx, where Dx·x = x·Dx + 1.
    pub fn weyl(
        coefficients: R,
        variables: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        let variables: Vec<String> = variables.into_iter().map(Into::into).collect();
        let derivations: Vec<String> = variables.iter().map(|x| format!("D{x}")).collect();
        let plain = Self::new(coefficients, variables.iter().chain(&derivations))?;
        plain.enveloping(derivations.iter().zip(&variables).map(|(d, x)| (d, x, plain.one())))
    }

    /// The algebra in which any two variables anticommute. Modulo their squares it is the exterior
    /// algebra.
    pub fn anticommuting(&self) -> Result<Self> {
        let plain = self.without_relations();
        let names = self.variable_names();
        let variables = plain.variables();

        let mut relations = Vec::new();
        for (j, later) in variables.iter().enumerate() {
            for (i, earlier) in variables[..j].iter().enumerate() {
                let product = plain.neg(earlier.try_mul(later)?.value());
                relations.push((&names[j], &names[i], plain.element(product)));
            }
        }
        self.with_relations(relations)
    }

    /// The enveloping algebra of the Lie algebra in which each `(a, b, p)` says \[a, b\] = p.
    pub fn enveloping<S: AsRef<str>>(
        &self,
        brackets: impl IntoIterator<Item = (S, S, Polynomial<R>)>,
    ) -> Result<Self> {
        let plain = self.without_relations();
        let relation = |(a, b, bracket): (S, S, Polynomial<R>)| {
            let word = plain.variable(a.as_ref())?.try_mul(&plain.variable(b.as_ref())?)?;
            Ok(if self.variable_index(a.as_ref())? > self.variable_index(b.as_ref())? {
                (a, b, word.try_add(&bracket)?)
            } else {
                (b, a, word.try_sub(&bracket)?)
            })
        };
        self.with_relations(brackets.into_iter().map(relation).collect::<Result<Vec<_>>>()?)
    }

    /// Refuses relations that do not suit the order.
    #[inline(never)]
    pub(crate) fn check_solvable(self) -> Result<Self> {
        let plain = self.without_relations();
        let field = self.coefficients();
        let Some(table) = self.table() else { return Ok(self) };

        if let Some(&local) =
            table.twists.by_variable.keys().find(|&&v| !self.global_variables()[v])
        {
            return Err(Error::unable(format!(
                "{} does not commute with the coefficients, so the order must make it greater than 1",
                self.variable_names()[local]
            )));
        }

        for (b, a, product) in self.relations_of_variables() {
            let word = plain.variable(a)?.try_mul(&plain.variable(b)?)?;
            if product.leading_monomial() != word.leading_monomial() {
                let order = self.order();
                return Err(Error::input(format!(
                    "the relation {b}*{a} = {product} must lead with {a}*{b} in the order {order}"
                )));
            }
            if !product.leading_coefficient().is_unit()? {
                return Err(Error::input(format!(
                    "the relation {b}*{a} = {product} must lead with a unit"
                )));
            }
            let mut is_central = true;
            for c in product.value().coefficients() {
                is_central &= field.is_commutative() || field.to_rational(c).is_some();
                is_central &= table.twists.fix(c)?;
            }
            if !is_central {
                return Err(Error::unable(format!(
                    "the relation {b}*{a} = {product} needs central coefficients"
                )));
            }
            if [a, b]
                .iter()
                .any(|x| self.find_variable(x).is_some_and(|i| !self.global_variables()[i]))
            {
                return Err(Error::unable(format!(
                    "{a} and {b} do not commute, so the order must make them greater than 1"
                )));
            }
        }
        Ok(self)
    }

    #[inline(never)]
    fn check_associative(self) -> Result<Self> {
        let Some(table) = self.table() else { return Ok(self) };
        let mut partners = vec![Vec::new(); table.variables];
        for &(j, i) in table.relations.keys() {
            partners[j].push(i);
            partners[i].push(j);
        }
        // A variable that commutes with all those of a relation associates with its two.
        let mut triples = BTreeSet::new();
        for (&(j, i), sum) in &table.relations {
            let occurring = (0..table.variables).filter(|&v| sum.iter().any(|term| term.0[v] > 0));
            for &k in occurring.flat_map(|v| &partners[v]) {
                let mut triple = [i, j, k];
                triple.arrange();
                triples.insert(triple);
            }
        }
        for triple in triples {
            let [x, y, z] = triple.map(|index| self.variable_value(index));
            if self.mul(&self.mul(&z, &y)?, &x)? != self.mul(&z, &self.mul(&y, &x)?)? {
                return Err(not_associative(triple.map(|index| &self.variable_names()[index])));
            }
        }
        table.twists.check_associative(&self)?;
        Ok(self)
    }
}

fn not_associative([x, y, z]: [&String; 3]) -> Error {
    Error::input(format!(
        "the relations are not associative: ({z}*{y})*{x} differs from {z}*({y}*{x})"
    ))
}
