//! A ring of one's own: the field with four elements, on two bits.

use std::fmt;

use jas_apps::prelude::*;
use jas_apps::{Coordinates, Presentation, Presented};

/// Bit 0 is the coefficient of 1 and bit 1 that of w, where w² = w + 1.
#[derive(Clone, Debug, PartialEq)]
struct Four;

impl RingFactory for Four {
    type Value = u8;
    type Elem = Element<Self>;

    fn integer_value(&self, n: &Integer) -> u8 {
        n.residue(2) as u8
    }

    fn add(&self, a: &u8, b: &u8) -> Result<u8> {
        Ok(a ^ b)
    }

    fn neg(&self, a: &u8) -> u8 {
        *a
    }

    fn mul(&self, a: &u8, b: &u8) -> Result<u8> {
        let product = (a * (b & 1)) ^ (a * (b & 2));
        Ok(if product & 4 == 0 { product } else { product ^ 7 })
    }

    fn inverse(&self, a: &u8) -> Result<u8> {
        if *a == 0 { Err(Error::division_by_zero()) } else { self.mul(a, a) }
    }

    fn characteristic(&self) -> Integer {
        2.into()
    }

    fn is_field(&self) -> bool {
        true
    }

    fn random_value(&self, _bits: u64, random: &mut Random) -> u8 {
        random.below(4) as u8
    }

    fn write(&self, a: &u8, out: &mut String) {
        out.push_str(["0", "1", "w", "w + 1"][usize::from(*a)]);
    }

    fn named_value(&self, name: &str) -> Option<u8> {
        (name == "w").then_some(2)
    }

    fn names(&self) -> Vec<String> {
        vec!["w".into()]
    }

    fn as_presented(&self) -> Option<&dyn Presented<u8>> {
        Some(self)
    }
}

/// Saying which field it is opens factoring, solving and decomposition.
impl Presented<u8> for Four {
    fn presentation(&self) -> Presentation {
        Presentation::modulo(2).extension("w", [1, 1, 1])
    }

    fn coordinates(&self, a: &u8) -> Result<Coordinates> {
        Ok(Coordinates::dense([a & 1, a >> 1]))
    }

    fn value(&self, coordinates: &Coordinates) -> Result<u8> {
        coordinates.evaluate(self, &[2])
    }
}

impl fmt::Display for Four {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("F4")
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring = PolyRing::new(Four, ["x", "y"])?;
    jas_apps::laws::check_ring(&Four)?;
    jas_apps::laws::check_ring(&ring)?;
    println!("{Four} and {ring} keep the laws");

    let ideal = Ideal::parse(&ring, "x^2 + w*y, x*y + w + 1")?;
    for element in ideal.basis()?.polynomials() {
        println!("{element}");
    }
    println!("{}", ring.parse("x^3 + y^3")?.factor()?);
    println!("{}", ideal.solve()?);
    for prime in ideal.minimal_primes()? {
        println!("{prime}");
    }
    Ok(())
}
