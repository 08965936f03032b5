//! Statements for Singular.

use jas_core::{Kind, Result, RingFactory};

use super::names::{Names, is_letter_and_digits};
use super::{
    MAX_INT, commas, has_order, is_small_prime_field, suits_factory, unsupported,
    unsupported_coefficients, weight_rows,
};
use crate::io::Document;
use crate::{DynRing, Level, ModuleOrder, Order, PolyRing};

const PROGRAM: &str = "Singular";

/// With four or more variables, a ring that states no bound can hold no more.
const USUAL_MAX_DEGREE: u128 = 32767;

pub(super) fn write(document: &Document) -> Result<String> {
    let ring = document.ring();
    let module = document.module();
    if ring.variable_count() == 0 || module.rank() == 0 {
        return unsupported(PROGRAM, "a ring with no variables or a module of rank 0");
    }
    let names = Names::new(ring, is_letter_and_digits);
    let [r, i] = ["R", "I"].map(|letter| names.unused(letter));
    let mut order = match module.order() {
        _ if !document.has_vectors() => order(ring)?,
        ModuleOrder::TermOverPosition => format!("{},c", order(ring)?),
        ModuleOrder::PositionOverTerm => format!("c,{}", order(ring)?),
        _ => return unsupported(PROGRAM, "this module order"),
    };
    document.check_module_degrees(PROGRAM)?;
    let degree = document.degree_within(PROGRAM, MAX_INT)?;
    if degree > USUAL_MAX_DEGREE {
        order += &format!(",L({MAX_INT})");
    }

    let (coefficients, minimal_polynomial) = coefficients(ring.coefficients(), &names)?;
    let plain = if ring.has_relations() { "jasPlain" } else { &r };
    let variables = names.list(ring.variable_names());
    let mut out = names.comments("//");
    out +=
        &format!("ring {plain} = {coefficients}, ({variables}), ({order});\n{minimal_polynomial}");
    if ring.has_relations() {
        out += &relations(ring, &names)?;
        out += &format!("def {r} = nc_algebra(jasC, jasD);\nsetring {r};\n");
    }
    if !document.modulus.is_empty() {
        let modulus = names.rewrite(commas(document.modulus()));
        let basis = if ring.has_relations() { "twostd" } else { "std" };
        out += &format!("qring {} = {basis}(ideal({modulus}));\n", names.unused("Q"));
    }
    let mut rows = document.rows(|entry| names.rewrite(ring.text(entry)))?;
    if rows.is_empty() {
        rows.push(vec!["0".to_owned()]);
    }
    if !document.has_vectors() {
        return Ok(out + &format!("ideal {i} =\n  {};\n", rows.concat().join(",\n  ")));
    }
    let vectors: Vec<_> = rows.iter().map(|row| format!("[{}]", row.join(", "))).collect();
    out += &format!(
        "module {i} =\n  {};\nattrib({i}, \"rank\", {});\n",
        vectors.join(",\n  "),
        module.rank()
    );
    if module.degrees().iter().any(|&degree| degree != 0) {
        out += &format!("attrib({i}, \"isHomog\", intvec({}));\n", commas(module.degrees()));
    }
    Ok(out)
}

/// The coefficients in the ring's declaration, and a statement that must follow it.
fn coefficients(ring: &DynRing, names: &Names) -> Result<(String, String)> {
    let characteristic = ring.characteristic();
    let parameters = |over: &PolyRing<DynRing>| match suits_factory(over.coefficients()) {
        true => Ok(format!("({characteristic},{})", names.list(over.variable_names()))),
        false => unsupported_coefficients(PROGRAM, ring),
    };
    let text = match ring.level() {
        _ if is_small_prime_field(ring) => characteristic.to_string(),
        _ if ring.kind() == Kind::Integers => "integer".to_owned(),
        Level::Prime(_) | Level::Modular(_) => format!("(integer,{characteristic})"),
        Level::Fractions(fractions) => match fractions.domain().level() {
            Level::Polynomials(over) => parameters(over)?,
            _ => return unsupported_coefficients(PROGRAM, ring),
        },
        Level::Extension(field) if field.is_field() => {
            let statement = format!("minpoly = {};\n", names.rewrite(field.modulus()));
            return Ok((parameters(field.cover())?, statement));
        }
        _ => return unsupported_coefficients(PROGRAM, ring),
    };
    Ok((text, String::new()))
}

fn order(ring: &PolyRing<DynRing>) -> Result<String> {
    let known = [
        (Order::degrevlex(), "dp"),
        (Order::lex(), "lp"),
        (Order::deglex(), "Dp"),
        (Order::negdegrevlex(), "ds"),
        (Order::neglex(), "ls"),
        (Order::negdeglex(), "Ds"),
    ];
    if let Some((_, word)) = known.into_iter().find(|(order, _)| has_order(ring, order.clone())) {
        return Ok(word.to_owned());
    }
    let rows = weight_rows(PROGRAM, ring)?;
    Ok(commas(rows.iter().map(|row| format!("a({})", commas(row)))) + ",lp")
}

/// The matrices of b·a = C·a·b + D.
fn relations(ring: &PolyRing<DynRing>, names: &Names) -> Result<String> {
    let n = ring.variable_count();
    let mut out =
        format!("matrix jasC[{n}][{n}] = {};\nmatrix jasD[{n}][{n}];\n", commas(vec![1; n * n]));
    for (b, a, product) in ring.relations() {
        let place = format!("[{},{}]", ring.variable_index(a)? + 1, ring.variable_index(b)? + 1);
        let c = names.rewrite(product.leading_coefficient());
        let d = names.rewrite(product.tail());
        out += &format!("jasC{place} = {c}; jasD{place} = {d};\n");
    }
    Ok(out)
}
