//! The `jas` command on every rank of an MPI job.

use std::process::ExitCode;

use jas_mpi::Cluster;

#[global_allocator]
static ALLOCATOR: jas_cli::Allocator = jas_cli::Allocator;

fn main() -> ExitCode {
    let cluster = match Cluster::start() {
        Ok(cluster) => cluster,
        Err(error) => {
            eprintln!("jas: {error}");
            return ExitCode::from(3);
        }
    };
    let (status, is_joint) = jas_cli::run_on(Some(cluster.transport()), std::env::args_os());
    if !is_joint {
        // Ending MPI would wait for the others. Without that, the launcher stops them.
        std::mem::forget(cluster);
    }
    status
}
