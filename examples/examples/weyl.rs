//! Differential operators: the equations that x^2 satisfies, as an ideal of the Weyl algebra.

use jas_apps::prelude::*;

fn main() -> Result<()> {
    let weyl = PolyRing::weyl(QQ, ["x"])?;
    println!("Dx^2 * x^2 = {}", weyl.parse("Dx^2 * x^2")?);
    let operators = [weyl.parse("x^2 Dx^2 - 2")?, weyl.parse("Dx^3")?];
    for side in [Side::Left, Side::TwoSided] {
        let basis = Basis::of_polynomials(&weyl, &operators, &Options::new().side(side))?;
        println!("{side:?}: {:?}", basis.polynomials());
    }
    Ok(())
}
