//! The Betti table and the Hilbert polynomial of the rational quartic curve in projective space.

use jas_apps::prelude::*;

fn main() -> Result<()> {
    let ring = PolyRing::new(QQ, ["w", "x", "y", "z"])?;
    let curve = Ideal::projective_monomial_curve(&ring, &[0, 1, 3, 4])?;
    println!("ideal: {curve}");
    println!("Hilbert polynomial: {}", curve.hilbert_series()?.polynomial()?);

    let resolution = curve.resolution(None)?;
    println!("{}", resolution.betti_table()?);
    let length = resolution.maps().len();
    println!("Cohen-Macaulay: {}", curve.codimension()? == Some(length));
    Ok(())
}
