//! Input files for msolve. They have no comments, so a name that does not fit is refused.

use jas_core::{Result, RingFactory};

use super::{has_order, is_small_prime_field, unsupported, unsupported_coefficients};
use crate::Order;
use crate::io::Document;

const PROGRAM: &str = "msolve";

pub(super) fn write(document: &Document) -> Result<String> {
    let ring = document.ring();
    let names = document.ring().variable_names();
    if !is_small_prime_field(ring.coefficients()) {
        return unsupported_coefficients(PROGRAM, ring.coefficients());
    }
    if ring.has_relations() || document.module().rank() != 1 || names.is_empty() {
        return unsupported(PROGRAM, "relations, vectors or a ring with no variables");
    }
    if !has_order(ring, Order::degrevlex()) {
        return unsupported(PROGRAM, "an order other than degrevlex");
    }
    if let Some(name) = names.iter().find(|name| !name.is_ascii() || name.contains(',')) {
        return unsupported(PROGRAM, format!("the name `{name}`"));
    }
    // It keeps exponents in 16 bits, and lets larger ones wrap around.
    document.degree_within(PROGRAM, u16::MAX.into())?;

    let mut polynomials = document.rows(|entry| ring.text(entry).replace(' ', ""))?.concat();
    polynomials.retain(|text| text != "0");
    if polynomials.is_empty() {
        return unsupported(PROGRAM, "the zero ideal");
    }
    Ok(format!("{}\n{}\n{}\n", names.join(","), ring.characteristic(), polynomials.join(",\n")))
}
