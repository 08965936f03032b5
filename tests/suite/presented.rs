//! Fields of a user's that say what they are, and then compute in the built-in ones.

use std::fmt;

use jas_apps::laws::check_ring;
use jas_apps::prelude::*;
use jas_apps::{Coordinates, DynValue, Presentation, Presented};

use crate::tuning::eagerly;

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// A ring with hidden arithmetic that the library knows only by what it claims.
#[derive(Clone, Debug, PartialEq)]
struct Own {
    hidden: DynRing,
    claim: Presentation,
    /// Whether it writes each value as 3 t a / 3 t.
    is_unreduced: bool,
}

impl Own {
    fn new(hidden: &str, claim: Presentation) -> Self {
        Self { hidden: hidden.parse().unwrap(), claim, is_unreduced: false }
    }
}

impl RingFactory for Own {
    type Value = DynValue;
    type Elem = Element<Self>;

    fn integer_value(&self, n: &Integer) -> DynValue {
        self.hidden.integer_value(n)
    }

    fn add(&self, a: &DynValue, b: &DynValue) -> Result<DynValue> {
        self.hidden.add(a, b)
    }

    fn neg(&self, a: &DynValue) -> DynValue {
        self.hidden.neg(a)
    }

    fn mul(&self, a: &DynValue, b: &DynValue) -> Result<DynValue> {
        self.hidden.mul(a, b)
    }

    fn inverse(&self, a: &DynValue) -> Result<DynValue> {
        self.hidden.inverse(a)
    }

    fn characteristic(&self) -> Integer {
        self.hidden.characteristic()
    }

    fn is_field(&self) -> bool {
        true
    }

    fn random_value(&self, bits: u64, random: &mut Random) -> DynValue {
        self.hidden.random_value(bits.min(4), random)
    }

    fn write(&self, a: &DynValue, out: &mut String) {
        self.hidden.write(a, out);
    }

    fn named_value(&self, name: &str) -> Option<DynValue> {
        self.hidden.named_value(name)
    }

    fn as_presented(&self) -> Option<&dyn Presented<DynValue>> {
        Some(self)
    }
}

impl Presented<DynValue> for Own {
    fn presentation(&self) -> Presentation {
        self.claim.clone()
    }

    fn coordinates(&self, a: &DynValue) -> Result<Coordinates> {
        if !self.is_unreduced {
            return Coordinates::of(&self.hidden, a);
        }
        let multiple = self.mul(a, self.hidden.parse("3t")?.value())?;
        let numerator = Coordinates::of(&self.hidden, &multiple)?;
        Ok(Coordinates::fraction(numerator, Coordinates::dense([0, 3])))
    }

    fn value(&self, coordinates: &Coordinates) -> Result<DynValue> {
        let names = self.claim.names();
        let values: Vec<_> = names.iter().filter_map(|name| self.named_value(name)).collect();
        coordinates.evaluate(self, &values)
    }
}

impl fmt::Display for Own {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Own")
    }
}

#[test]
fn presented_fields_factor_and_decompose() -> Outcome {
    let four = Presentation::modulo(2).extension("w", [1, 1, 1]);
    let sixteen = four.extension("c", [Coordinates::dense([0, 1]), 1.into(), 1.into()]);
    let numbers = Presentation::Rationals.extension("c", [-4, 0, 2]);
    let functions = Own::new("QQ(t)", Presentation::Rationals.rational_functions(["t"]));

    for (field, c) in [
        (Own::new("GF(2^127 - 1)", Presentation::modulo(i128::MAX)), "5"),
        (Own::new("GF(2)[w]/(w^2 + w + 1)[c]/(c^2 + c + w)", sixteen), "(c + w)"),
        (Own::new("QQ[c]/(c^2 - 2)", numbers), "(c/3)"),
        (Own { is_unreduced: true, ..functions }, "(1/(t + 1))"),
    ] {
        check_ring(&field)?;
        let ring = PolyRing::new(field.clone(), ["x", "y"])?;
        let [f, g] = ring.parse_each([&format!("x + {c} y"), &format!("x y + {c}")])?;

        let factors = (&f * &f * &g).factor()?.into_factors();
        assert_eq!(factors, [(f.clone(), 2), (g.clone(), 1)]);
        assert_eq!((&f * &g).gcd(&(&g * (&f + 1)))?, g);

        let roots = ring.parse(&format!("(x - {c})^2"))?.roots()?;
        assert_eq!(roots, [(field.parse(c)?, 2)]);

        let ideal = Ideal::new(&ring, [&f * &f * &g])?;
        assert_eq!(ideal.minimal_primes()?.len(), 2);
        assert!(ideal.radical()?.contains(&(&f * &g))?);

        let curve = jas_apps::System::from(ideal).nonzero(&g)?.families()?;
        assert_eq!(curve[0].equations()[0].to_ring(&ring)?.monic()?, f);
        let point = jas_apps::System::parse(&ring, &format!("x y = 0, y/x = x - {c}"))?.solve()?;
        assert_eq!(point.points()[0].coordinates()[0].exact(), Some(&field.parse(c)?));
    }
    Ok(())
}

#[test]
fn a_false_claim_is_caught() {
    for (hidden, claim, law) in [
        ("GF(7)", Presentation::modulo(11), "the modulus of a presentation"),
        ("QQ[c]/(c^2 - 2)", Presentation::Rationals.extension("c", [-3, 0, 1]), "the modulus"),
        ("QQ", Presentation::Rationals.extension("c", [-3, 0, 1]), "the names"),
    ] {
        let complaint = check_ring(&Own::new(hidden, claim)).unwrap_err().to_string();
        assert!(complaint.contains(law), "{complaint}");
    }
}

#[test]
fn coordinates_of_another_shape_are_refused() -> Outcome {
    let coordinates = Coordinates::Terms(vec![(vec![1, 2, 3, 4], 1.into())]);
    for name in ["QQ", "QQ[t]", "QQ(t)", "GF(2^3)", "Quaternions(QQ)", "Product(QQ,QQ)"] {
        let error = coordinates.value_in(&name.parse::<DynRing>()?).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Mismatch, "{name}");
    }
    Ok(())
}

#[test]
fn a_presented_field_takes_the_routes_for_structure() -> Outcome {
    let field = Own::new("GF(32003)", Presentation::modulo(32003));
    let ring = PolyRing::new(field, ["x", "y", "z", "w"])?;
    let quadrics =
        "(x + y + z + w)^2 - 1, (x - 2y + 3z)^2 + w^2 - x, x y + y z + z w + 5, w x + y^2 - z";
    let by_engine = Options::new().algorithm(Algorithm::Buchberger);

    for (text, route) in [(quadrics, "F4"), ("y - x^2, z - x^3, w - x^5", "Lattice")] {
        let generators = ring.parse_list(text)?;
        let basis = eagerly(|| Basis::of_polynomials(&ring, &generators, &Options::new()))?;
        assert!(basis.route().contains(route));

        let expected = Basis::of_polynomials(&ring, &generators, &by_engine)?;
        assert_eq!(basis.polynomials(), expected.polynomials());
    }
    Ok(())
}
