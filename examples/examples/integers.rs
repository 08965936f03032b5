//! A strong basis over the integers shows the primes modulo which a system has solutions.

use jas_apps::prelude::*;

fn main() -> Result<()> {
    let ring = PolyRing::new(ZZ, ["x"])?;
    let ideal = Ideal::parse(&ring, "x^2 + 1, x^2 + x - 6")?;
    println!("{:?}", ideal.basis()?.polynomials());
    for text in ["10 x + 30", "25"] {
        println!("{text}: {}", ideal.contains(&ring.parse(text)?)?);
    }
    Ok(())
}
