//! The first ten Chebyshev polynomials, from their recursion.

use jas_apps::prelude::*;

fn main() -> Result<()> {
    let ring = PolyRing::new(ZZ, ["x"])?;
    let x = ring.variable("x")?;
    let mut t = vec![ring.one(), x.clone()];
    for n in 2..10 {
        t.push(2 * &x * &t[n - 1] - &t[n - 2]);
    }
    for (n, polynomial) in t.iter().enumerate() {
        println!("T[{n}] = {polynomial}");
    }
    Ok(())
}
