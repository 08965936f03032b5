//! A tower of three levels, composed as types: √2, a parameter t, and a root of r² = t + √2.

use jas_apps::prelude::*;

fn main() -> Result<()> {
    let numbers = Extension::adjoin(QQ, "s", "s^2 - 2")?;
    let functions = Fractions::rational_functions(numbers, ["t"])?;
    let field = Extension::adjoin(functions, "r", "r^2 - t - s")?;
    println!("in {field}");
    println!("1/(r + s) = {}", field.parse("r + s")?.inverse()?);

    let ring = PolyRing::new(field, ["x", "y"])?.with_order(Order::lex())?;
    let circle_and_line = Ideal::parse(&ring, "x^2 + y^2 = t, r*x = s*y")?;
    for element in circle_and_line.basis()?.polynomials() {
        println!("{element}");
    }
    Ok(())
}
