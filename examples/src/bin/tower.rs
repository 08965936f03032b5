//! A tower of three levels, composed as types: √2, a parameter t, and a root of r² = t + √2.

use jas_apps::prelude::*;

fn main() -> Result<()> {
    let numbers = Extension::field(&PolyRing::new(QQ, ["s"])?.parse("s^2 - 2")?)?;
    let functions = Fractions::rational_functions(numbers, ["t"])?;
    let field = Extension::field(&PolyRing::new(functions, ["r"])?.parse("r^2 - t - s")?)?;
    println!("in {field}");
    println!("1/(r + s) = {}", field.parse("r + s")?.inverse()?);

    let ring = PolyRing::new(field, ["x", "y"])?.with_order(Order::lex())?;
    let circle_and_line = [ring.parse("x^2 + y^2 - t")?, ring.parse("r*x - s*y")?];
    for element in Basis::of_polynomials(&ring, &circle_and_line, &Options::new())?.polynomials() {
        println!("{element}");
    }
    Ok(())
}
