//! The shortest linear recurrence of a sequence (Massey, "Shift-register synthesis and BCH
//! decoding", 1969).

use crate::Result;
use crate::field::Field;

/// The algorithm of Berlekamp and Massey, which takes one value at a time.
#[derive(Clone, Debug)]
pub struct Recurrence<F: Field> {
    field: F,
    /// The values so far, the newest first, at the end of some room for more.
    reversed: Vec<F::Elem>,
    seen: usize,
    /// The connection polynomial, with one coefficient more than the recurrence is long.
    current: Vec<F::Elem>,
    /// The one before the last change of length, over its discrepancy, and the values since then.
    previous: Vec<F::Elem>,
    previous_scale: F::Elem,
    age: usize,
}

impl<F: Field> Recurrence<F> {
    /// For the empty sequence.
    pub fn new(field: &F) -> Self {
        Self {
            field: field.clone(),
            reversed: Vec::new(),
            seen: 0,
            current: vec![field.one()],
            previous: vec![field.one()],
            previous_scale: field.one(),
            age: 0,
        }
    }

    /// The length of the recurrence.
    pub fn degree(&self) -> usize {
        self.current.len() - 1
    }

    /// How many values it has met beyond the two for each degree that determine it.
    pub fn confirmations(&self) -> usize {
        self.seen.saturating_sub(2 * self.degree())
    }

    /// Takes the next value.
    pub fn push(&mut self, value: F::Elem) -> Result<()> {
        let field = &self.field;
        if self.seen == self.reversed.len() {
            self.reversed.splice(0..0, vec![field.zero(); self.seen + 8]);
        }
        self.seen += 1;
        self.age += 1;
        let newest = self.reversed.len() - self.seen;
        self.reversed[newest] = value;

        let discrepancy = field.dot(&self.current, &self.reversed[newest..]);
        if field.is_zero(&discrepancy) {
            return Ok(());
        }

        let needed = self.previous.len() + self.age;
        let before = (needed > self.current.len()).then(|| self.current.clone());
        self.current.resize(self.current.len().max(needed), field.zero());
        let factor = field.neg(&field.mul(&discrepancy, &self.previous_scale));
        field.add_multiple(&mut self.current[self.age..], &factor, &self.previous);

        if let Some(before) = before {
            self.previous = before;
            self.previous_scale = field.inverse(&discrepancy)?;
            self.age = 0;
        }
        Ok(())
    }

    /// The monic polynomial of least degree whose scalar product with each window of the values is
    /// 0, from its constant coefficient up.
    pub fn minimal_polynomial(&self) -> Vec<F::Elem> {
        self.current.iter().rev().cloned().collect()
    }

    /// The denominator of the convergent before the last one of the sequence's series. Modulo the
    /// minimal polynomial it is the inverse of the last numerator, up to a constant.
    pub fn previous_denominator(&self) -> Vec<F::Elem> {
        self.previous.iter().rev().cloned().collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::Small;

    #[test]
    fn fibonacci_numbers_have_their_recurrence() -> Result<()> {
        let mut recurrence = Recurrence::new(&Small::new(101).unwrap());
        for value in [0, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55] {
            recurrence.push(value)?;
        }
        assert_eq!(recurrence.minimal_polynomial(), [100, 100, 1]);
        assert_eq!(recurrence.confirmations(), 7);
        Ok(())
    }
}
