//! One polynomial factored over a growing field, then several variables and an imperfect field.

use jas_apps::prelude::*;

fn show(coefficients: &str, text: &str) -> Result<()> {
    let ring = PolyRing::new(coefficients.parse::<DynRing>()?, ["x", "y"])?;
    let f = ring.parse(text)?;
    println!("over {coefficients}: {f} = {}", f.factor()?);
    Ok(())
}

fn main() -> Result<()> {
    for field in ["QQ", "QQ[s]/(s^2 - 2)", "QQ[s]/(s^2 - 2)[i]/(i^2 + 1)", "GF(17)", "GF(2)"] {
        show(field, "x^4 + 1")?;
    }
    show("ZZ", "4y^6 - 2x y^3 - 6x^2")?;
    show("QQ(t)", "x^2/t - t y^2")?;
    // The derivative of x^3 - t is zero, and yet it is irreducible: t has no cube root.
    show("GF(3)(t)", "(x^3 - t)(x^3 - t^3)")
}
