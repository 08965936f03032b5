//! Input files for the Java Algebra System, in which the last variable is the greatest.

use jas_core::{Kind, Result, RingElem, RingFactory};

use super::names::Names;
use super::{commas, has_order, unsupported, unsupported_coefficients, weight_rows};
use crate::io::Document;
use crate::print::write_monomial;
use crate::{DynRing, DynValue, Level, ModuleOrder, Order, PolyRing, Terms};

const PROGRAM: &str = "JAS";

pub(super) fn write(document: &Document) -> Result<String> {
    let ring = document.ring();
    let module = document.module();
    if *module.order() != ModuleOrder::default() || module.degrees().iter().any(|&d| d != 0) {
        return unsupported(PROGRAM, "a module order or degrees");
    }
    document.degree_within(PROGRAM, i64::MAX as u64)?;
    let names = Names::new(ring, |name| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    });
    let text = |terms: &Terms<DynValue>| format!("( {} )", names.rewrite(polynomial(ring, terms)));
    let (variables, order) = order(ring)?;
    let mut out = names.comments("#");
    out += &format!(
        "{} ({}) {order}\n",
        coefficients(ring.coefficients(), &names)?,
        names.list(variables)
    );
    if ring.has_relations() {
        let triple = |(b, a, product): (&str, &str, crate::Polynomial<DynRing>)| {
            format!(
                " ( {} ), ( {} ), {}",
                names.rewrite(b),
                names.rewrite(a),
                text(product.value())
            )
        };
        let triples: Vec<_> = ring.relations().into_iter().map(triple).collect();
        out += &format!("RelationTable\n(\n{}\n)\n", triples.join(",\n"));
    }
    let entry = |row: Vec<String>| match document.has_vectors() {
        true => format!(" ( {} )", row.join(", ")),
        false => format!(" {}", row.concat()),
    };
    let entries: Vec<_> = document.rows(text)?.into_iter().map(entry).collect();
    Ok(out + &format!("(\n{}\n)\n", entries.join(",\n")))
}

fn coefficients(ring: &DynRing, names: &Names) -> Result<String> {
    let characteristic = ring.characteristic();
    Ok(match ring.level() {
        Level::Rationals(_) => "Rat".to_owned(),
        Level::Integers(_) => "Int".to_owned(),
        Level::Prime(_) | Level::Modular(_) => format!("Mod {characteristic}"),
        Level::Polynomials(over) if over.coefficients().kind() == Kind::Rationals => {
            format!("IntFunc({})", names.list(over.variable_names()))
        }
        Level::Extension(extension) => {
            let prime = match extension.base().kind() {
                Kind::Rationals => String::new(),
                Kind::WordPrime(p) => format!("{p} "),
                _ => return unsupported_coefficients(PROGRAM, ring),
            };
            let [name, modulus] =
                [names.rewrite(extension.generator()), names.rewrite(extension.modulus())];
            format!("AN[ {prime}({name}) ({modulus}) ]")
        }
        _ => return unsupported_coefficients(PROGRAM, ring),
    })
}

/// Coefficients with parameters stand in braces.
fn polynomial(ring: &PolyRing<DynRing>, terms: &Terms<DynValue>) -> String {
    if terms.is_empty() || ring.coefficients().names().is_empty() {
        return ring.text(terms);
    }
    let term = |(exponents, coefficient): (Vec<u64>, _)| {
        let mut text = format!("{{ {} }}", ring.coefficients().text(coefficient));
        write_monomial(ring.variable_names(), &exponents, &mut text);
        text
    };
    ring.unpack(terms).map(term).collect::<Vec<_>>().join(" + ")
}

/// The variables as they must be listed, and the order's word.
fn order(ring: &PolyRing<DynRing>) -> Result<(Vec<&String>, String)> {
    let declared: Vec<_> = ring.variable_names().iter().collect();
    let reversed: Vec<_> = declared.iter().rev().copied().collect();
    for (order, word) in [(Order::lex(), "L"), (Order::deglex(), "G")] {
        if has_order(ring, order.clone().over(reversed.iter().copied())) {
            return Ok((declared, word.to_owned()));
        }
        // Relations fix the sequence of the variables.
        if !ring.has_relations() && has_order(ring, order) {
            return Ok((reversed, word.to_owned()));
        }
    }
    // JAS takes no negative weights; adding earlier rows to a row does not change the order.
    let (mut earlier, mut rows) = (vec![0i64; declared.len()], Vec::new());
    for row in weight_rows(PROGRAM, ring)? {
        let needed =
            row.iter().zip(&earlier).filter(|(_, e)| **e > 0).map(|(w, e)| -w.div_euclid(*e));
        let factor = needed.fold(0, i64::max);
        let row: Vec<_> = row
            .iter()
            .zip(&earlier)
            .map(|(w, e)| factor.saturating_mul(*e).saturating_add(*w))
            .collect();
        if row.iter().any(|&weight| !(0..=i64::from(i32::MAX)).contains(&weight)) {
            return unsupported(PROGRAM, format!("the order {}", ring.order()));
        }
        if row.iter().zip(&earlier).any(|(&w, &e)| w > 0 && e == 0) {
            earlier.iter_mut().zip(&row).for_each(|(e, w)| *e += w);
        }
        rows.push(format!("({})", commas(row)));
    }
    Ok((declared, format!("W({})", rows.join(","))))
}
