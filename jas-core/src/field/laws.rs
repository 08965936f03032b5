//! The laws that every [`Field`] keeps. They panic, and are for the tests of jas itself.

use super::{Field, FiniteField, Residues};
use crate::{ErrorKind, Integer, Random};

/// Long enough for a lazy sum to fill all its room.
const LONG: usize = 70;

/// 0, ±1, and ±2, near which carries go wrong, and then random elements.
fn samples<F: Field>(field: &F) -> Vec<F::Elem> {
    let mut random = Random::new(0);
    let mut samples: Vec<_> = (-2..=2).map(|n| field.integer(&n.into())).collect();
    samples.extend((0..6).map(|_| field.random(&mut random)));
    samples
}

/// Checks the axioms, and each operation on sums and slices against the plain ones.
pub fn check_field<F: Field>(field: &F) {
    let samples = samples(field);
    assert!(field.is_zero(&field.zero()) && !field.is_zero(&field.one()));
    assert_eq!(field.integer(&Integer::ONE), field.one());
    assert_eq!(field.inverse(&field.zero()).map_err(|e| e.kind()), Err(ErrorKind::Undefined));

    for a in &samples {
        check_element(field, a);
        for b in &samples {
            check_pair(field, a, b, &samples);
        }
    }
    assert_eq!(field.status(), Ok(()));
}

fn check_element<F: Field>(field: &F, a: &F::Elem) {
    assert_eq!(field.add(a, &field.neg(a)), field.zero());
    assert_eq!(field.mul(a, &field.one()), *a);
    assert_eq!(field.powers(a, 6)[5], field.pow(a, &5.into()));

    if !field.is_zero(a) {
        let inverse = field.inverse(a);
        assert_eq!(inverse.clone().map(|inverse| field.mul(a, &inverse)), Ok(field.one()));
        let both = field.inverses(&[a.clone(), field.one()]);
        assert_eq!(both, inverse.map(|inverse| vec![inverse, field.one()]));
    }
}

fn check_pair<F: Field>(field: &F, a: &F::Elem, b: &F::Elem, samples: &[F::Elem]) {
    let product = field.mul(a, b);
    assert_eq!(product, field.mul(b, a));
    assert_eq!(field.sub(&field.add(a, b), b), *a);

    let mut row = samples.to_vec();
    field.add_multiple(&mut row, a, &vec![b.clone(); samples.len()]);
    for (c, sum) in samples.iter().zip(row) {
        assert_eq!(sum, field.add(&product, c));
        assert_eq!(field.mul(&product, c), field.mul(a, &field.mul(b, c)));
        assert_eq!(field.mul(a, &field.add(b, c)), field.add(&product, &field.mul(a, c)));
    }

    let mut sum = field.empty_sum();
    (0..LONG).for_each(|_| field.add_product(&mut sum, a, b));
    field.add_dot(&mut sum, &vec![a.clone(); LONG], &vec![b.clone(); LONG + 1]);
    assert_eq!(field.take(&mut sum), field.mul(&product, &field.natural(2 * LONG)));
    assert_eq!(field.take(&mut sum), field.zero());
}

/// Also checks the order and the coordinates.
pub fn check_finite_field<F: FiniteField>(field: &F) {
    check_field(field);
    assert_eq!(F::Elem::default(), field.zero());
    assert!(field.is_zero(&field.integer(&field.characteristic())));

    for a in samples(field) {
        assert_eq!(field.pow(&a, &field.order()), a);
        assert_eq!(field.assemble(&field.coordinates(&a)), a);
    }
}

/// Also checks the arithmetic against that of the integers.
pub fn check_prime_field<F: Residues>(field: &F) {
    check_finite_field(field);
    let prime = field.characteristic();
    let mut random = Random::new(1);
    let mut words = vec![0; field.word_count()];

    for _ in 0..50 {
        let [m, n] =
            [(); 2].map(|()| random.integer(2 * prime.bits()) / random.natural(3).max(1.into()));
        let product = field.mul(&field.integer(&m), &field.integer(&n));
        assert_eq!(field.residue(&product), (m * n).div_mod_floor(&prime).1);

        field.write_words(&product, &mut words);
        assert!(Integer::from_words(&words) < prime && field.read_words(&words) == product);
    }
}

#[cfg(test)]
mod tests {
    use generic_array::typenum::{U1, U2, U4};

    use super::*;
    use crate::field::{Big, Exact, Limbs, Small, Word};
    use crate::{IntegersMod, QQ};

    /// The primes on both sides of 2^bits.
    fn around(bits: u64) -> [Integer; 2] {
        [-1, 1].map(|step| {
            let next = |n: &Integer| Some(n + Integer::from(step));
            let mut near = std::iter::successors(Some(&Integer::ONE << bits), next);
            near.find(Integer::is_prime).unwrap()
        })
    }

    #[test]
    fn prime_fields_keep_the_laws_at_every_boundary() {
        let primes = [2, 16, 31, 32, 63, 64, 127, 128, 255, 256].into_iter().flat_map(around);
        for prime in primes.chain([2.into()]) {
            let word = prime.to_u64();
            word.and_then(Small::new).inspect(check_prime_field);
            word.map(Word::new).inspect(check_prime_field);
            Limbs::<U1>::new(&prime).inspect(check_prime_field);
            Limbs::<U2>::new(&prime).inspect(check_prime_field);
            Limbs::<U4>::new(&prime).inspect(check_prime_field);
            check_prime_field(&Big(prime));
        }
    }

    #[test]
    fn a_ring_is_a_field_and_keeps_its_failure() {
        let laws = |field: &Exact<_>| {
            check_field(field);
            Ok(())
        };
        assert_eq!(Exact::with(&QQ, laws), Ok(()));

        let six = IntegersMod::new(6).unwrap();
        let error = Exact::with(&six, |ring| ring.inverse(&2.into())).unwrap_err();
        assert_eq!(error.factor(), Some("2"));
    }
}
