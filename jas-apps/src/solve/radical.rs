//! The roots of quadratics as text.

use jas_core::Integer;
use jas_core::internal::text::{is_compound, is_sum};

/// Square factors are looked for up to this divisor, and then in all that remains.
const GREATEST_DIVISOR: i64 = 10_000;

/// The k and d with k²·d = n, where d is squarefree unless it has large factors.
pub(super) fn square_part(n: &Integer) -> (Integer, Integer) {
    let mut root = Integer::ONE;
    let mut kept = Integer::from(n.sign());
    let mut rest = n.abs();
    for divisor in (2..GREATEST_DIVISOR).map(Integer::from) {
        if rest < divisor {
            break;
        }
        while (&rest % &divisor).is_zero() {
            rest /= &divisor;
            if (&kept % &divisor).is_zero() {
                kept /= &divisor;
                root *= &divisor;
            } else {
                kept *= &divisor;
            }
        }
    }

    let last = rest.isqrt();
    if &last * &last == rest && !rest.is_zero() { (root * last, kept) } else { (root, kept * rest) }
}

/// A root of the irreducible c + b·t + a·t² with a > 0: the greater or upper one, or the other.
pub(super) fn of_quadratic([c, b, a]: &[Integer; 3], is_greater: bool) -> String {
    let (factor, radicand) = square_part(&(b * b - Integer::from(4) * a * c));
    let denominator = a + a;
    let common = b.gcd(&factor).gcd(&denominator);

    let root = match radicand.abs() {
        size if size.is_one() => "i".to_owned(),
        size if radicand.is_negative() => format!("sqrt({size})*i"),
        size => format!("sqrt({size})"),
    };
    let [center, factor, denominator] =
        [-b, factor, denominator].map(|n| (n / &common).to_string());
    quotient(&sum(&center, if is_greater { "+" } else { "-" }, &factor, &root), &denominator)
}

/// The text of center ± factor·root, without a center of 0 or a factor of 1.
pub(super) fn sum(center: &str, sign: &str, factor: &str, root: &str) -> String {
    let term = match factor {
        "1" => root.to_owned(),
        _ if is_sum(factor) => format!("({factor})*{root}"),
        _ => format!("{factor}*{root}"),
    };
    match (center, sign) {
        ("0", "+") => term,
        ("0", _) => format!("{sign}{term}"),
        _ => format!("{center} {sign} {term}"),
    }
}

/// The text of a quotient, with the brackets that it needs.
pub(super) fn quotient(above: &str, below: &str) -> String {
    if below == "1" {
        return above.to_owned();
    }
    let bracketed =
        |text: &str, is_needed| if is_needed { format!("({text})") } else { text.into() };
    let is_sum = is_sum(&above.replace('±', "+"));
    format!("{}/{}", bracketed(above, is_sum), bracketed(below, is_compound(below)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quadratic_roots_are_in_lowest_terms() {
        let text = |f: [i64; 3], is_greater| of_quadratic(&f.map(Integer::from), is_greater);
        assert_eq!(text([-8, 0, 1], false), "-2*sqrt(2)");
        assert_eq!(text([-1, 0, 2], true), "sqrt(2)/2");
        assert_eq!(text([-1, -1, 1], true), "(1 + sqrt(5))/2");
        assert_eq!(text([1, 1, 1], false), "(-1 - sqrt(3)*i)/2");
        assert_eq!(text([5, -2, 1], true), "1 + 2*i");
        assert_eq!(text([-3 * 10_007 * 10_007, 0, 1], true), "10007*sqrt(3)");
    }
}
