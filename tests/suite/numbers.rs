//! Integers, rationals and prime fields against num-bigint and the ring laws.

use jas_core::internal::rational_reconstruction;
use jas_core::*;
use num_bigint::BigInt;
use num_integer::Integer as _;

#[test]
fn basic_rings_obey_the_laws() {
    laws::check_ring(&ZZ).unwrap();
    laws::check_ring(&QQ).unwrap();
    for p in [2, 3, 32003, 2147483647, 4294967291, 4294967311, 9223372036854775783] {
        laws::check_ring(&PrimeField::new(p).unwrap()).unwrap();
    }
}

#[test]
fn arithmetic_agrees_with_num_bigint_around_the_word_boundary() {
    let edges = [0, 1, 2, 1 << 31, (1 << 63) - 1, 1 << 63, (1 << 63) + 1, 1 << 64, 1i128 << 100];
    let edges: Vec<i128> = edges.iter().flat_map(|&n| [n, -n]).collect();
    for (&a, &b) in edges.iter().flat_map(|a| edges.iter().map(move |b| (a, b))) {
        let (x, y, u, v) = (Integer::from(a), Integer::from(b), BigInt::from(a), BigInt::from(b));
        assert_eq!(&x + &y, (&u + &v).into());
        assert_eq!(&x - &y, (&u - &v).into());
        assert_eq!(&x * &y, (&u * &v).into());
        assert_eq!(x.gcd(&y), u.gcd(&v).into());
        assert_eq!(x.cmp(&y), a.cmp(&b));
        if b != 0 {
            assert_eq!((&x / &y, &x % &y), ((a / b).into(), (a % b).into()));
        }
    }
}

#[test]
fn lehmer_agrees_with_the_binary_gcd() {
    let mut random = Random::new(1);
    for _ in 0..2000 {
        let [a, b, common] = [700, 700, 200].map(|most| {
            let bits = random.below(most);
            random.integer(bits)
        });
        let (a, b) = (a * &common, b * &common);
        let (g, s, t) = a.extended_gcd(&b);
        assert_eq!(g, a.to_bigint().gcd(&b.to_bigint()).into());
        assert_eq!(g, a.gcd(&b));
        assert_eq!(g, s * a + t * b);
    }
}

#[test]
fn fractions_are_reconstructed_at_the_bound() {
    let mut random = Random::new(2);
    for _ in 0..2000 {
        let (top, bottom) = (1 + random.below(500), 1 + random.below(500));
        let Ok(q) = Rational::new(random.integer(top), random.natural(bottom)) else { continue };
        let modulus = random.natural(top + bottom) + (&Integer::ONE << (top + bottom + 1));
        let (g, inverse, _) = q.denominator().extended_gcd(&modulus);
        if g.is_one() {
            let residue = q.numerator() * inverse;
            assert_eq!(rational_reconstruction(&residue, &modulus, top, bottom), Some(q));
        }
    }
}

#[test]
fn primes_are_told_from_pseudoprimes() {
    for (n, prime) in [
        ("3215031751", false),
        ("3825123056546413051", false),
        ("318665857834031151167461", false),
        ("2305843009213693951", true),
        ("170141183460469231731687303715884105727", true),
    ] {
        assert_eq!(n.parse::<Integer>().unwrap().is_prime(), prime, "{n}");
    }
    assert_eq!(PrimeField::new(15).unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn numbers_are_read_exactly() {
    for (text, value) in [("0.25", "1/4"), ("2e-3", "1/500"), ("-2^2", "-4"), ("2⁻¹·3", "3/2")]
    {
        assert_eq!(QQ.parse(text).unwrap().to_string(), value);
    }
    let long = "1234567890".repeat(700);
    assert_eq!(ZZ.parse(&long).unwrap().to_string(), long);
}

#[test]
fn bad_numbers_name_their_cause_and_place() {
    let deep = "(".repeat(100_000);
    for (text, kind, words) in [
        ("1/0", ErrorKind::Undefined, "1:2: division by zero"),
        ("1 000", ErrorKind::Input, "1:3: expected an operator"),
        ("1 +\n sqrt(2)", ErrorKind::Input, "2:2: the function `sqrt`"),
        ("2^99999999999", ErrorKind::Limit, "memory"),
        (&deep, ErrorKind::Limit, "nest"),
    ] {
        let error = QQ.parse(text).unwrap_err();
        assert_eq!(error.kind(), kind);
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn fields_do_not_mix() {
    let [a, b] = [5, 7].map(|p| PrimeField::new(p).unwrap().one());
    assert_eq!(a.try_add(&b).unwrap_err().kind(), ErrorKind::Mismatch);
}
