//! Proves that the diagonals of a parallelogram bisect each other.

use jas_apps::prelude::*;

fn main() -> Result<()> {
    // The corners are A = (0, 0), B = (a, 0), C = (b, c) and D = (d, e). The diagonals meet in (x, y).
    let ring = PolyRing::new(QQ, ["x", "y", "d", "e", "a", "b", "c"])?;
    let hypotheses =
        Ideal::parse(&ring, "e = c, (d - a) c = e b, x e = y d, (x - a) c = y (b - a)")?;
    let claims = ring.parse_list("2x - d, 2y - e")?;
    let follows = |hypotheses: &Ideal<_>| {
        claims.iter().try_fold(true, |all, claim| Ok(all && hypotheses.radical_contains(claim)?))
    };

    Context::new().certify(true).run(|| {
        println!("true of every figure: {}", follows(&hypotheses)?);
        // Saturation removes the figures whose corners lie on one line.
        let proper = hypotheses.saturation_by(&ring.parse("a c")?)?;
        println!("true where the area is not zero: {}", follows(&proper)?);

        if let Some(proof) = hypotheses.certificate(&ring.parse("a c (2y - e)")?)? {
            let products = proof.cofactors.iter().zip(hypotheses.generators()).map(|(f, h)| f * h);
            println!("the hypotheses combine to {}", ring.sum(products)?);
        }
        Ok(())
    })
}
