//! A Gröbner basis on all ranks: `mpirun -n 2 cluster`.

use jas_apps::prelude::*;
use jas_mpi::Cluster;

fn main() -> Result<()> {
    let mut cluster = Cluster::start()?;
    let ring = PolyRing::new(QQ, ["x", "y", "z"])?;
    let ideal = Ideal::parse(&ring, "(x + 2y + 3)^5 = z, (y - 5z + 1)^5 = x, (7x + z - 2)^4 = y")?;
    let degree = cluster.run(&Context::new(), || ideal.degree())?;
    if cluster.rank() == 0 {
        println!("{degree} solutions, on {} ranks", cluster.size());
    }
    Ok(())
}
