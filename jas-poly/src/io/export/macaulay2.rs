//! Statements for Macaulay2.

use std::collections::BTreeSet;

use jas_core::{Result, RingElem, RingFactory};

use super::names::{Names, is_letter_and_digits};
use super::{commas, has_order, unsupported, unsupported_coefficients, weight_rows};
use crate::io::Document;
use crate::{DynRing, Level, ModuleOrder, Order, PolyRing};

const PROGRAM: &str = "Macaulay2";

pub(super) fn write(document: &Document) -> Result<String> {
    let (ring, module) = (document.ring(), document.module());
    // `o1`, `o2` and so on hold earlier results.
    let is_output = |name: &str| name.starts_with('o') && name.len() > 1;
    let names = Names::new(ring, |name| is_letter_and_digits(name) && !is_output(name));
    let [k, r, i] = ["K", "R", "I"].map(|letter| names.unused(letter));
    let mut out = names.comments("--");
    coefficients(ring.coefficients(), &names, &k, &mut out)?;
    let order = match module.order() {
        _ if !document.has_vectors() => order(ring)?,
        ModuleOrder::TermOverPosition => format!("{}, Position => Down", order(ring)?),
        ModuleOrder::PositionOverTerm => format!("Position => Down, {}", order(ring)?),
        _ => return unsupported(PROGRAM, "this module order"),
    };
    let mut options = vec![symbols(ring, &names), format!("MonomialOrder => {{{order}}}")];
    options.retain(|option| !option.is_empty());
    if !ring.is_global() {
        options.push("Global => false".to_owned());
    }
    if ring.has_relations() {
        options.push(weyl_pairs(ring, &names)?);
    }
    out += &format!("{r} = {k}[{}];\n", options.join(", "));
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
fn symbols(ring: &PolyRing<DynRing>, names: &Names) -> String {
    commas(ring.variable_names().iter().map(|name| format!("symbol {}", names.rewrite(name))))
}

/// Appends the statements that build the ring, level by level, under the name `k`.
fn coefficients(ring: &DynRing, names: &Names, k: &str, out: &mut String) -> Result<()> {
    let mut below = |ring: DynRing| coefficients(&ring, names, k, out);
    let value = match ring.level() {
        Level::Integers(_) | Level::Rationals(_) => ring.to_string(),
        Level::Prime(_) => format!("ZZ/{}", ring.characteristic()),
        Level::Polynomials(over) if !over.has_relations() => {
            below(over.coefficients().clone())?;
            format!("{k}[{}]", symbols(over, names))
        }
        Level::Fractions(fractions) => {
            below(fractions.domain().clone())?;
            format!("frac {k}")
        }
        Level::Extension(extension) => {
            below(extension.cover().clone().into())?;
            let quotient = format!("{k}/ideal({})", names.rewrite(extension.modulus()));
            if ring.is_field() { format!("toField({quotient})") } else { quotient }
        }
        Level::Residue(residues) => {
            below(residues.cover().clone().into())?;
            format!(
                "{k}/ideal matrix({k}, {{{{{}}}}})",
                names.rewrite(commas(residues.relations()))
            )
        }
        _ => return unsupported_coefficients(PROGRAM, ring),
    };
    *out += &format!("{k} = {value};\n");
    Ok(())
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
    let (mut used, mut pairs) = (BTreeSet::new(), Vec::new());
    for (b, a, product) in ring.relations() {
        let is_weyl = product.leading_coefficient().is_one() && product.tail().is_one();
        if !(is_weyl && used.insert(a) && used.insert(b)) {
            return unsupported(PROGRAM, "relations other than those of a Weyl algebra");
        }
        pairs.push(format!("symbol {} => symbol {}", names.rewrite(a), names.rewrite(b)));
    }
    Ok(format!("WeylAlgebra => {{{}}}", pairs.join(", ")))
}
