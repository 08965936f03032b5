//! Polynomials as text.

use hashbrown::HashMap;
use jas_core::internal::text::is_sum;
use jas_core::{Integer, Rational, RingFactory, ZZ};

/// Appends `*x^2*y`, with the leading `*`, and nothing for the monomial 1.
pub fn write_monomial(names: &[String], exponents: &[u64], out: &mut String) {
    for (name, &exponent) in names.iter().zip(exponents).filter(|(_, e)| **e > 0) {
        out.push('*');
        push_short(name, out);
        if exponent > 1 {
            out.push('^');
            push_short(itoa::Buffer::new().format(exponent), out);
        }
    }
}

/// Most names and exponents are so short that a call to copy them would cost more than the copy.
#[inline(always)]
fn push_short(text: &str, out: &mut String) {
    match text.len() {
        1 => out.push_str(&text[..1]),
        2 => out.push_str(&text[..2]),
        3 => out.push_str(&text[..3]),
        _ => out.push_str(text),
    }
}

/// Joins terms with signs, leaves out factors of 1, and brackets coefficients that are sums.
#[derive(Debug)]
pub struct TermWriter<'a> {
    out: &'a mut String,
    coefficient: String,
    first: bool,
    /// The texts of long denominators. Coefficients share few, which are half of all their digits.
    denominators: Option<HashMap<Integer, String>>,
}

impl<'a> TermWriter<'a> {
    /// Starts a polynomial at the end of `out`.
    pub fn new(out: &'a mut String) -> Self {
        Self { out, coefficient: String::new(), first: true, denominators: None }
    }

    /// Adds a term. `monomial` appends what [`write_monomial`] does.
    #[inline]
    pub fn term(
        &mut self,
        coefficient: impl FnOnce(&mut String),
        monomial: impl FnOnce(&mut String),
    ) {
        self.coefficient.clear();
        coefficient(&mut self.coefficient);
        let is_sum = is_sum(&self.coefficient);
        let size = self.coefficient.strip_prefix('-').filter(|_| !is_sum);
        self.out.push_str(match (std::mem::take(&mut self.first), size.is_some()) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        });
        let size = size.unwrap_or(&self.coefficient);
        let start = self.out.len();
        if is_sum {
            self.out.extend(["(", size, ")"]);
        } else {
            self.out.push_str(size);
        }
        monomial(self.out);
        if size == "1" && self.out.len() > start + 1 {
            self.out.replace_range(start..start + 2, "");
        }
    }

    /// Adds a term with an integer coefficient, and a monomial as [`write_monomial`] gives it.
    #[inline]
    pub fn integer_term(&mut self, coefficient: i64, monomial: &str) {
        if self.first || coefficient.unsigned_abs() == 1 {
            let mut digits = itoa::Buffer::new();
            return self.term(
                |out| out.push_str(digits.format(coefficient)),
                |out| out.push_str(monomial),
            );
        }
        self.push_sign(coefficient < 0);
        self.out.push_str(itoa::Buffer::new().format(coefficient.unsigned_abs()));
        self.out.push_str(monomial);
    }

    /// Adds a term with a rational coefficient.
    #[inline]
    pub fn fraction_term(&mut self, coefficient: &Rational, monomial: impl FnOnce(&mut String)) {
        if coefficient.is_integer() && coefficient.numerator().bits() == 1 {
            return self.term(|out| ZZ.write(coefficient.numerator(), out), monomial);
        }
        self.push_fraction(coefficient);
        monomial(self.out);
    }

    fn push_fraction(&mut self, fraction: &Rational) {
        let numerator = fraction.numerator();
        let start = self.out.len();
        if std::mem::take(&mut self.first) {
            ZZ.write(numerator, self.out);
        } else if numerator.is_negative() {
            self.out.push_str(" -");
            ZZ.write(numerator, self.out);
            self.out.replace_range(start + 2..start + 3, " ");
        } else {
            self.push_sign(false);
            ZZ.write(numerator, self.out);
        }
        if fraction.is_integer() {
            return;
        }

        self.out.push('/');
        let denominator = fraction.denominator();
        if denominator.to_i64().is_some() {
            return ZZ.write(denominator, self.out);
        }
        let text = self.denominators.get_or_insert_default().entry_ref(denominator).or_default();
        if text.is_empty() {
            ZZ.write(denominator, text);
        }
        self.out.push_str(text);
    }

    #[inline]
    fn push_sign(&mut self, is_negative: bool) {
        self.out.push_str(if is_negative { " - " } else { " + " });
    }

    /// Ends the polynomial.
    pub fn finish(self) {
        if self.first {
            self.out.push('0');
        }
    }
}
