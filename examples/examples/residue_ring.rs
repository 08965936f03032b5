//! Residue classes modulo an ideal, as elements and as coefficients, after the JAS slides.

use jas_apps::prelude::*;

fn main() -> Result<()> {
    let cover = PolyRing::new(QQ, ["x0", "x1"])?;
    let relations = "x0^4 + 169/192 x0 + 13/152, x1^4 - 22/15 x1 - 1/24 x0 - 63/22";
    let residues = Ideal::parse(&cover, relations)?.residue_ring()?;
    println!("{residues} is a field: {}", residues.is_field());
    println!("1/x0 = {}", residues.parse("x0")?.inverse()?);

    let ring = PolyRing::new(residues, ["a", "b"])?;
    let list = [
        ring.parse("(x0 + 24/31) a^4 + a^3 + x0^2 x1^2 + x1^2 - 27/14 x0^2 + 75/8 x0")?,
        ring.parse("a^2 b^5 + (x1 + 30/17) b^3 + 2")?,
    ];
    println!("the list is a basis: {}", Divisors::of_polynomials(&ring, &list)?.is_basis()?);
    let basis = Basis::of_polynomials(&ring, &list, &Options::new())?;
    let leading: Vec<_> = basis.polynomials().iter().map(Polynomial::leading_term).collect();
    println!("its basis has the leading terms {leading:?}");

    // Nilpotent coefficients serve as well.
    let residues = Ideal::parse(&cover, "x0^2, x1^2 - x0")?.residue_ring()?;
    let ring = PolyRing::new(residues, ["a"])?;
    println!("in {ring}");
    println!("1/(x0*a + 1) = {}", ring.parse("x0*a + 1")?.inverse()?);
    let basis = Basis::of_polynomials(&ring, &[ring.parse("x0*a + x1")?], &Options::new())?;
    println!("x0*a + x1 has the basis {:?}", basis.polynomials());
    Ok(())
}
