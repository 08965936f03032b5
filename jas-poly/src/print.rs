//! Polynomials as text.

use jas_core::internal::text::is_sum;

/// Appends `*x^2*y`, with the leading `*`, and nothing for the monomial 1.
pub fn write_monomial(names: &[String], exponents: &[u64], out: &mut String) {
    for (name, &exponent) in names.iter().zip(exponents).filter(|(_, e)| **e > 0) {
        out.push('*');
        out.push_str(name);
        if exponent > 1 {
            out.push('^');
            out.push_str(itoa::Buffer::new().format(exponent));
        }
    }
}

/// Joins terms with signs, leaves out factors of 1, and brackets coefficients that are sums.
#[derive(Debug)]
pub struct TermWriter<'a> {
    out: &'a mut String,
    coefficient: String,
    first: bool,
}

impl<'a> TermWriter<'a> {
    /// Starts a polynomial at the end of `out`.
    pub fn new(out: &'a mut String) -> Self {
        Self { out, coefficient: String::new(), first: true }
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
        self.out.extend([' ', if coefficient < 0 { '-' } else { '+' }, ' ']);
        self.out.push_str(itoa::Buffer::new().format(coefficient.unsigned_abs()));
        self.out.push_str(monomial);
    }

    /// Ends the polynomial.
    pub fn finish(self) {
        if self.first {
            self.out.push('0');
        }
    }
}
