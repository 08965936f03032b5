//! Finds the equations of a parametrised surface and a parametrised curve.

use jas_apps::prelude::*;

fn main() -> Result<()> {
    // The tangent lines of the twisted cubic sweep out a surface. Eliminate its parameters.
    let ring = PolyRing::new(QQ, ["t", "u", "x", "y", "z"])?;
    let graph = Ideal::parse(&ring, "x = t + u, y = t^2 + 2 t u, z = t^3 + 3 t^2 u")?;
    let surface = graph.eliminate(["t", "u"])?;
    println!("tangent surface: {surface}");
    let singular = surface.singular_locus()?;
    println!("its singular locus has dimension {}", singular.dimension()?.unwrap_or(0));

    // The folium of Descartes has a rational parametrisation. Take the kernel of that map.
    let (plane, line) = (PolyRing::new(QQ, ["x", "y"])?, PolyRing::new(QQ, ["t"])?);
    let denominator = line.parse("1 + t^3")?;
    let images = [(line.parse("3t")?, denominator.clone()), (line.parse("3t^2")?, denominator)];
    let folium = RingMap::rational(&plane, &line, images)?.kernel()?;
    println!("folium: {folium}");
    println!("its tangent cone at the origin: {}", folium.tangent_cone()?);
    Ok(())
}
