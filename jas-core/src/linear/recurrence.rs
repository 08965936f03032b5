//! The shortest linear recurrence of a sequence (Massey, "Shift-register synthesis and BCH
//! decoding", 1969), or of several at once (Schmidt and Sidorenko, "Multi-sequence linear
//! shift-register synthesis: the varying length case", 2006).

use crate::Result;
use crate::field::Field;

/// The algorithm of Berlekamp and Massey, which takes one value at a time.
#[derive(Clone, Debug)]
pub struct Recurrence<F: Field> {
    field: F,
    /// The connection polynomial, with one coefficient more than the recurrence is long.
    current: Vec<F::Elem>,
    sequences: Vec<Sequence<F::Elem>>,
    /// The sequence that the next value belongs to.
    turn: usize,
}

#[derive(Clone, Debug)]
struct Sequence<E> {
    /// The values so far, the newest first, at the end of some room for more.
    reversed: Vec<E>,
    seen: usize,
    /// The connection polynomial before this sequence last changed the length, the inverse of its
    /// discrepancy, and the number of values since then.
    previous: Vec<E>,
    previous_scale: E,
    age: usize,
}

impl<F: Field> Recurrence<F> {
    /// For the empty sequence.
    pub fn new(field: &F) -> Self {
        Self::of_several(field, 1)
    }

    /// For so many empty sequences, which take turns to give a value.
    pub fn of_several(field: &F, count: usize) -> Self {
        debug_assert!(count > 0);
        let sequence = Sequence {
            reversed: Vec::new(),
            seen: 0,
            previous: vec![field.one()],
            previous_scale: field.one(),
            age: 0,
        };
        let sequences = vec![sequence; count];
        Self { field: field.clone(), current: vec![field.one()], sequences, turn: 0 }
    }

    /// The length of the recurrence.
    pub fn degree(&self) -> usize {
        self.current.len() - 1
    }

    /// How many values of a single sequence it has met beyond the two for each degree that
    /// determine it.
    pub fn confirmations(&self) -> usize {
        self.sequences[0].seen.saturating_sub(2 * self.degree())
    }

    /// Whether no other recurrence of this length fits the values. With k generic sequences that
    /// takes 1 + 1/k values of each for each degree.
    pub fn is_unique(&self) -> bool {
        self.sequences.iter().all(|own| own.previous.len() + own.age > self.degree())
    }

    /// Takes the next value.
    pub fn push(&mut self, value: F::Elem) -> Result<()> {
        let Self { field, current, sequences, turn } = self;
        let count = sequences.len();
        let own = &mut sequences[std::mem::replace(turn, (*turn + 1) % count)];

        if own.seen == own.reversed.len() {
            own.reversed.splice(0..0, vec![field.zero(); own.seen + 8]);
        }
        own.seen += 1;
        own.age += 1;
        let newest = own.reversed.len() - own.seen;
        own.reversed[newest] = value;

        // A recurrence says nothing of the values that start it.
        if own.seen < current.len() {
            return Ok(());
        }
        let discrepancy = field.dot(current, &own.reversed[newest..]);
        if field.is_zero(&discrepancy) {
            return Ok(());
        }

        let needed = own.previous.len() + own.age;
        let before = (needed > current.len()).then(|| current.clone());
        current.resize(current.len().max(needed), field.zero());
        let factor = field.neg(&field.mul(&discrepancy, &own.previous_scale));
        field.add_multiple(&mut current[own.age..], &factor, &own.previous);

        if let Some(before) = before {
            own.previous = before;
            own.previous_scale = field.inverse(&discrepancy)?;
            own.age = 0;
        }
        Ok(())
    }

    /// The monic polynomial of least degree whose scalar product with each window of the values is
    /// 0, from its constant coefficient up.
    pub fn minimal_polynomial(&self) -> Vec<F::Elem> {
        self.current.iter().rev().cloned().collect()
    }

    /// The denominator of the convergent before the last one of a single sequence's series. Modulo
    /// the minimal polynomial it is the inverse of the last numerator, up to a constant.
    pub fn previous_denominator(&self) -> Vec<F::Elem> {
        self.sequences[0].previous.iter().rev().cloned().collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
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

    /// The number of values of each sequence after which the recurrence is unique and of full length.
    /// It must then be the one that made them.
    fn values_needed(field: Small, degree: usize, count: usize, random: &mut Random) -> usize {
        let mut draw = || Vec::from_iter((0..degree).map(|_| field.random(random)));
        let tail = draw();
        let mut sequences: Vec<_> = (0..count).map(|_| draw()).collect();
        let mut recurrence = Recurrence::of_several(&field, count);

        for at in 0..2 * degree {
            for sequence in &mut sequences {
                sequence.push(field.neg(&field.dot(&tail, &sequence[at..])));
                recurrence.push(sequence[at]).unwrap();
            }
            if recurrence.degree() == degree && recurrence.is_unique() {
                assert_eq!(recurrence.minimal_polynomial()[..degree], tail);
                return at + 1;
            }
        }
        assert!(recurrence.degree() < degree);
        2 * degree
    }

    #[test]
    fn several_sequences_need_fewer_values() {
        let mut random = Random::new(0);
        let large = Small::new((1 << 31) - 1).unwrap();
        assert_eq!(
            [1, 2, 5].map(|count| values_needed(large, 60, count, &mut random)),
            [120, 90, 72]
        );

        // Tiny fields take every irregular course.
        for round in 0..3000 {
            let field = Small::new([2, 3][round % 2]).unwrap();
            values_needed(field, 1 + round % 11, 1 + round % 5, &mut random);
        }
    }
}
