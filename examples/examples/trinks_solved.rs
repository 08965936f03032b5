//! The real solutions of Trinks's six equations.

use jas_apps::prelude::*;

const TRINKS: &str = "
    45 P + 35 S - 165 B - 36
    35 P + 40 Z + 25 T - 27 S
    15 W + 25 S P + 30 Z - 18 T - 165 B^2
    -9 W + 15 T P + 20 S Z
    P W + 2 T Z - 11 B^3
    99 W - 11 B S + 3 B^2";

fn main() -> Result<()> {
    let ring = PolyRing::new(QQ, ["W", "P", "Z", "T", "S", "B"])?;
    println!("{}", Ideal::parse(&ring, TRINKS)?.solve_with(&SolveOptions::new().digits(10))?);
    Ok(())
}
