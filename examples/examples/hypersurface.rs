//! The residue field over the cone x·y = z². Its resolution never ends, and from the third map on
//! it is that of a matrix factorisation (Eisenbud, "Homological algebra on a complete
//! intersection", 1980).

use jas_apps::prelude::*;

fn main() -> Result<()> {
    let ring = PolyRing::new(QQ, ["x", "y", "z"])?;
    let cone = Ideal::parse(&ring, "x y - z^2")?;
    let field = Ideal::parse(&ring, "x, y, z")?.modulo(&cone)?;

    let resolution = field.resolution(Some(6))?;
    println!("{}", resolution.betti_table()?);
    println!("projective dimension: {:?}", field.projective_dimension()?);

    // The depth of the syzygy modules grows until it is the dimension of the ring.
    for (step, relations) in resolution.images()?.iter().enumerate().take(4) {
        let depth = relations.depth()?.unwrap_or_default();
        println!(
            "syzygy module {step}: depth {depth}, Cohen-Macaulay: {}",
            relations.is_cohen_macaulay()?
        );
    }

    let square = &resolution.maps()[2];
    println!("third map:\n{square}\ndeterminant: {}", square.determinant()?);

    // A hypersurface is Gorenstein, so one Ext from the field into the ring is the field itself.
    for k in 0..4 {
        let ext = field.ext(&Ideal::zero(&ring), k)?;
        println!("Ext^{k}(k, A) has length {}", ext.degree()?);
    }
    Ok(())
}
