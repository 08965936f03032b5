//! The first ten Chebyshev polynomials, from their recursion.

use jas_apps::prelude::*;

fn main() -> Result<()> {
    let ring = PolyRing::new(ZZ, ["x"])?;
    let two_x = ring.parse("2 x")?;
    let mut t = vec![ring.one(), ring.variable("x")?];
    for n in 2..10 {
        t.push(&two_x * &t[n - 1] - &t[n - 2]);
    }
    for (n, polynomial) in t.iter().enumerate() {
        println!("T[{n}] = {polynomial}");
    }
    Ok(())
}
