//! An embedded component: the square of a space curve's prime ideal is not primary.

use jas_apps::prelude::*;

fn main() -> Result<()> {
    let ring = PolyRing::new(QQ, ["x", "y", "z"])?;
    let curve = Ideal::affine_monomial_curve(&ring, &[3, 4, 5])?;
    println!("P = {curve} is prime: {}", curve.is_prime()?);

    let square = curve.power(2)?;
    for component in square.primary_decomposition()? {
        let kind = if component.is_embedded() { "embedded" } else { "isolated" };
        let degree = component.primary().degree()?;
        println!("P^2 has an {kind} component of degree {degree} at {}", component.prime());
    }

    for f in curve.symbolic_power(2)?.generators() {
        if !square.contains(&f)? {
            println!("{f} vanishes twice along the curve, and is not in P^2");
        }
    }
    Ok(())
}
