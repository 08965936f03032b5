//! Statements for Macaulay2.

use std::collections::BTreeSet;

use jas_core::{Kind, Result, RingElem, RingFactory};

use super::names::{Names, is_letter_and_digits};
use super::{
    MAX_INT, commas, has_order, suits_factory, unsupported, unsupported_coefficients, weight_rows,
};
use crate::io::Document;
use crate::{DynRing, Level, ModuleOrder, Order, PolyRing};

const PROGRAM: &str = "Macaulay2";

/// It accepts larger primes, and cuts the coefficients that it prints to 32 bits.
const MAX_PRIME: u64 = u32::MAX as u64;

pub(super) fn write(document: &Document) -> Result<String> {
    check_sizes(document)?;
    let ring = document.ring();
    let module = document.module();
    // `o1`, `o2` and so on hold earlier results.
    let is_output = |name: &str| name.starts_with('o') && name.len() > 1;
    let names = Names::new(ring, |name| is_letter_and_digits(name) && !is_output(name));
    let [k, r, i] = ["K", "R", "I"].map(|letter| names.unused(letter));
    let mut out = names.comments("--");
    let levels = coefficients(ring.coefficients(), &names, &k)?;
    out.extend(levels.iter().map(|level| format!("{k} = {level};\n")));
    let order = match module.order() {
        _ if !document.has_vectors() => order(ring)?,
        ModuleOrder::TermOverPosition => format!("{}, Position => Down", order(ring)?),
        ModuleOrder::PositionOverTerm => format!("Position => Down, {}", order(ring)?),
        _ => return unsupported(PROGRAM, "this module order"),
    };
    let mut options =
        vec![symbols(ring.variable_names(), &names), format!("MonomialOrder => {{{order}}}")];
    options.retain(|option| !option.is_empty());
    if !ring.is_global() {
        if !has_level(ring.coefficients(), DynRing::is_field) {
            return unsupported(PROGRAM, "a local or mixed order over the integers");
        }
        options.push("Global => false".to_owned());
    }
    if ring.has_relations() {
        options.push(weyl_pairs(ring, &names)?);
    }
    out += &format!("{r} = {k}[{}];\n", options.join(", "));
    if !document.modulus.is_empty() {
        if ring.has_relations() || !ring.is_global() {
            return unsupported(PROGRAM, "a quotient of a ring with relations or units");
        }
        let modulus = names.rewrite(commas(document.modulus()));
        out += &format!("{r} = {r}/ideal matrix({r}, {{{{{modulus}}}}});\n");
    }
    let rows = document.rows(|entry| names.rewrite(ring.text(entry)))?;
    let free = format!("{r}^{{{}}}", commas(module.degrees().iter().map(|&d| -i128::from(d))));
    let value = match (document.has_vectors(), rows.is_empty() || module.rank() == 0) {
        (false, true) => format!("ideal(0_{r})"),
        (false, false) => format!("ideal matrix({r}, {{{{\n  {}}}}})", rows.concat().join(",\n  ")),
        (true, true) => format!("image map({free}, {r}^0, 0)"),
        (true, false) => {
            let columns: Vec<_> =
                rows.iter().map(|row| format!("{{{}}}", row.join(", "))).collect();
            format!("image map({free}, , matrix({r}, transpose {{\n  {}}}))", columns.join(",\n  "))
        }
    };
    Ok(out + &format!("{i} = {value};\n"))
}

/// Quoted, so that a value which the name has already does not count.
fn symbols(variables: &[String], names: &Names) -> String {
    commas(variables.iter().map(|name| format!("symbol {}", names.rewrite(name))))
}

fn check_sizes(document: &Document) -> Result<()> {
    document.check_module_degrees(PROGRAM)?;
    document.degree_within(PROGRAM, MAX_INT)?;
    if has_order(document.ring(), Order::degrevlex()) || has_order(document.ring(), Order::lex()) {
        return Ok(());
    }
    let is_weighted = |row: &Vec<i64>| row.iter().any(|weight| weight.unsigned_abs() > 1);
    for weights in weight_rows(PROGRAM, document.ring())?.into_iter().filter(is_weighted) {
        let degree = document.greatest_degree(&weights)?;
        if degree > MAX_INT.into() {
            return unsupported(PROGRAM, format!("the weighted degree {degree}"));
        }
    }
    Ok(())
}

/// The values that the name `k` takes in turn, the last being the ring.
fn coefficients(ring: &DynRing, names: &Names, k: &str) -> Result<Vec<String>> {
    let refusal = || unsupported_coefficients(PROGRAM, ring);
    let Some(mut levels) = levels(ring, names, k) else { return refusal() };

    // Over one declared field, a second one fails at its first inverse. So only the top is one.
    if matches!(ring.level(), Level::Extension(_)) && ring.is_field() {
        if !has_level(ring, |level| suits_factory(level) || level.kind() == Kind::Integers) {
            return refusal();
        }
        let quotient = levels.pop().unwrap_or_default();
        levels.push(format!("toField({quotient})"));
    }
    Ok(levels)
}

fn levels(ring: &DynRing, names: &Names, k: &str) -> Option<Vec<String>> {
    let (below, value) = match ring.level() {
        Level::Integers(_) | Level::Rationals(_) => return Some(vec![ring.to_string()]),
        Level::Prime(_) if matches!(ring.kind(), Kind::WordPrime(..=MAX_PRIME)) => {
            return Some(vec![format!("ZZ/{}", ring.characteristic())]);
        }
        Level::Fractions(_) => return fractions(ring, names, k),
        Level::Polynomials(over) if !over.has_relations() => {
            (over.coefficients().clone(), format!("{k}[{}]", symbols(over.variable_names(), names)))
        }
        Level::Extension(extension) => {
            let modulus = names.rewrite(extension.modulus());
            (extension.cover().clone().into(), format!("{k}/ideal({modulus})"))
        }
        Level::Residue(residues) => {
            let relations = names.rewrite(commas(residues.relations()));
            (residues.cover().clone().into(), format!("{k}/ideal matrix({k}, {{{{{relations}}}}})"))
        }
        _ => return None,
    };
    let mut levels = levels(&below, names, k)?;
    levels.push(value);
    Some(levels)
}

/// It has fractions of just one polynomial ring over numbers, so QQ(a)(b) becomes QQ(a,b).
fn fractions(field: &DynRing, names: &Names, k: &str) -> Option<Vec<String>> {
    let mut ground = field.clone();
    loop {
        ground = match ground.level() {
            Level::Fractions(fractions) => fractions.domain().clone(),
            Level::Polynomials(over) if !over.has_relations() => over.coefficients().clone(),
            _ => break,
        };
    }
    if !suits_factory(&ground) && ground.kind() != Kind::Integers {
        return None;
    }

    let mut levels = levels(&ground, names, k)?;
    if !field.names().is_empty() {
        levels.push(format!("{k}[{}]", symbols(&field.names(), names)));
    }
    levels.push(format!("frac {k}"));
    Some(levels)
}

/// The ring that this one is built on, if there is one.
fn base(ring: &DynRing) -> Option<DynRing> {
    match ring.level() {
        Level::Polynomials(over) => Some(over.coefficients().clone()),
        Level::Fractions(fractions) => Some(fractions.domain().clone()),
        Level::Extension(extension) => Some(extension.base().clone()),
        Level::Residue(residues) => Some(residues.cover().coefficients().clone()),
        _ => None,
    }
}

fn has_level(ring: &DynRing, test: fn(&DynRing) -> bool) -> bool {
    std::iter::successors(Some(ring.clone()), base).any(|level| test(&level))
}

fn order(ring: &PolyRing<DynRing>) -> Result<String> {
    let count = ring.variable_count();
    if has_order(ring, Order::degrevlex()) {
        return Ok(format!("GRevLex => {count}"));
    }
    let rows = if has_order(ring, Order::lex()) { Vec::new() } else { weight_rows(PROGRAM, ring)? };
    let weights: String =
        rows.iter().map(|row| format!("Weights => {{{}}}, ", commas(row))).collect();
    Ok(format!("{weights}Lex => {count}"))
}

fn weyl_pairs(ring: &PolyRing<DynRing>, names: &Names) -> Result<String> {
    let mut used = BTreeSet::new();
    let mut pairs = Vec::new();
    for (b, a, product) in ring.relations() {
        let is_weyl = product.leading_coefficient().is_one() && product.tail().is_one();
        if !(is_weyl && used.insert(a) && used.insert(b)) {
            return unsupported(PROGRAM, "relations other than those of a Weyl algebra");
        }
        pairs.push(format!("symbol {} => symbol {}", names.rewrite(a), names.rewrite(b)));
    }
    Ok(format!("WeylAlgebra => {{{}}}", pairs.join(", ")))
}
