//! Where a plane arm of two links reaches, and where it is singular, for all targets at once.

use jas_apps::prelude::*;

fn main() -> Result<()> {
    // The target (x, y) and the length l of the second link are parameters; the first has length 1.
    // The unknowns are the cosines and sines of the angles that the links make with the x-axis.
    let parameters = PolyRing::new(QQ, ["x", "y", "l"])?;
    let ring = PolyRing::new(parameters, ["c1", "s1", "c2", "s2"])?;
    let arm = "c1^2 + s1^2 = 1, c2^2 + s2^2 = 1, c1 + l c2 = x, s1 + l s2 = y";

    println!("Poses that reach the target, complex ones included:");
    for branch in Ideal::parse(&ring, arm)?.comprehensive_system()? {
        println!("  {branch}");
    }

    // The hand cannot move in every direction where the links are parallel.
    println!("Singular poses:");
    let singular = Ideal::parse(&ring, &format!("{arm}, c1 s2 = s1 c2"))?;
    for branch in singular.comprehensive_system()? {
        if branch.dimension().is_some() {
            println!("  {branch}");
        }
    }
    Ok(())
}
