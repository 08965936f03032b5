//! The Milnor and Tjurina numbers of a plane curve at the origin, from local standard bases.

use jas_apps::prelude::*;

fn main() -> Result<()> {
    let ring = PolyRing::new(QQ, ["x", "y"])?.with_order(Order::negdegrevlex())?;
    let f = ring.parse("x^5 + y^5 + x^2 y^2")?;
    let partials = [f.derivative("x")?, f.derivative("y")?];
    let jacobian = Ideal::new(&ring, partials)?;
    let tjurina = jacobian.sum(&Ideal::new(&ring, [f])?)?;
    println!("Milnor number {}", jacobian.degree()?);
    println!("Tjurina number {}", tjurina.degree()?);
    Ok(())
}
