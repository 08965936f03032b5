//! The serde forms of polynomials, vectors, and the rings that are made of polynomials.

use jas_core::internal::stored;
use jas_core::{Result, RingElem, RingFactory};

use super::Level;
use crate::{
    DynRing, Extension, Fractions, FreeModule, Hypercomplex, ModuleOrder, PolyRing, Polynomial,
    ResidueRing, Vector,
};

stored!([R: RingFactory] PolyRing<R>, |ring| {
    coefficients: R = ring.coefficients(),
    variables: Vec<String> = ring.variable_names(),
    order: String = ring.order().to_string(),
    relations: Vec<(String, String, String)> =
        Vec::from_iter(ring.relations().into_iter().map(|(b, a, f)| (b, a, f.to_string()))),
} => {
    let ring = Self::ordered(coefficients, variables, order.parse()?)?;
    let relations = relations.iter().map(|(b, a, f)| Ok((b, a, ring.parse(f)?)));
    let relations = relations.collect::<Result<Vec<_>>>()?;
    if relations.is_empty() { Ok(ring) } else { ring.with_relations(relations) }
});

stored!([R: RingFactory] Polynomial<R>, |polynomial| {
    ring: PolyRing<R> = polynomial.ring(),
    value: String = polynomial.to_string(),
} => ring.parse(&value));

#[derive(serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
enum StoredOrder {
    Top,
    Pot,
    Schreyer(Vec<Vec<u64>>),
}

stored!([R: RingFactory] FreeModule<R>, |module| {
    ring: PolyRing<R> = module.ring(),
    degrees: Vec<i64> = module.degrees(),
    order: StoredOrder = match module.order() {
        ModuleOrder::TermOverPosition => StoredOrder::Top,
        ModuleOrder::PositionOverTerm => StoredOrder::Pot,
        ModuleOrder::Schreyer(monomials) => {
            StoredOrder::Schreyer(monomials.iter().map(|m| m.exponents().to_vec()).collect())
        }
    },
} => Self::new(&ring, degrees.len())?.with_degrees(degrees)?.with_order(match order {
    StoredOrder::Top => ModuleOrder::TermOverPosition,
    StoredOrder::Pot => ModuleOrder::PositionOverTerm,
    StoredOrder::Schreyer(rows) => ModuleOrder::Schreyer(rows.into_iter().map(Into::into).collect()),
}));

stored!([R: RingFactory] Vector<R>, |vector| {
    module: FreeModule<R> = vector.module(),
    value: String = vector.to_string(),
} => module.parse(&value));

stored!([R: RingFactory] Fractions<R>, |field| { domain: R = field.domain() } => Self::new(domain));

stored!([R: RingFactory] Extension<R>, |ring| {
    modulus: Polynomial<R> = ring.modulus(),
} => Self::new(&modulus));

stored!([R: RingFactory] Hypercomplex<R>, |ring| {
    base: R = ring.base(),
    units: Vec<String> = ring.units(),
} => Self::with_units(base, units));

/// The relations of a field, as text. Those of another ring refuse to be written, since reading them
/// back would take a Gröbner basis.
struct FieldRelations<'a, R: RingFactory>(&'a ResidueRing<R>);

impl<R: RingFactory> serde::Serialize for FieldRelations<'_, R> {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        if !self.0.is_field() {
            return Err(serde::ser::Error::custom(format!(
                "{} is no field, so it is stored only as its text",
                self.0
            )));
        }
        out.collect_seq(self.0.relations().iter().map(ToString::to_string))
    }
}

stored!([R: RingFactory] ResidueRing<R>, |ring| {
    cover: PolyRing<R> = ring.cover(),
    relations: Vec<String> = FieldRelations(ring),
} => {
    let relations = relations.iter().map(|text| Ok(cover.parse(text)?.into_value()));
    Self::of_checked_maximal(&cover, relations.collect::<Result<_>>()?)
});

stored!([] DynRing, |ring| { ring: Level = ring.level() } => Ok(Self::from_level(ring)));
