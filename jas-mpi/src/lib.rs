//! Computations of jas on a cluster, through MPI.
//!
//! Start the same program on every rank, as with `mpirun -n 4 program`, and wrap the work in
//! [`Cluster::run`]. All ranks must make the same calls on the same input, and all get the result.
//!
//! ```no_run
#![doc = include_str!("../examples/cluster.rs")]
//! ```

mod world;

use std::fmt;
use std::sync::Arc;

use jas_core::cluster::{Team, Transport};
use jas_core::{Context, Error, Result};
use mpi::Threading;
use mpi::environment::{self, Universe};
use world::World;

/// This process's membership of the MPI world. MPI ends when it is dropped.
pub struct Cluster {
    world: Arc<World>,
    /// None where the program has started MPI itself, and so ends it too.
    _universe: Option<Universe>,
}

impl Cluster {
    /// Joins the other ranks. It starts MPI unless the program has, which must then have asked
    /// for serialised threads or better.
    pub fn start() -> Result<Self> {
        if environment::is_finalized() {
            return Err(Error::unable("MPI has ended, and a process can start it only once"));
        }
        let universe =
            mpi::initialize_with_threading(Threading::Serialized).map(|started| started.0);
        if environment::threading_support() < Threading::Serialized {
            return Err(Error::unable("jas needs MPI with MPI_THREAD_SERIALIZED or better"));
        }
        Ok(Self { world: Arc::new(World::new()), _universe: universe })
    }

    /// The number of this process, from 0.
    pub fn rank(&self) -> usize {
        self.world.rank()
    }

    /// The number of processes.
    pub fn size(&self) -> usize {
        self.world.size()
    }

    /// Runs `work` under `context`, with its basis computations spread over all ranks.
    ///
    /// Every rank uses as many threads as the one that has fewest. If one rank fails, all return
    /// an error, the others at their next exchange. Ranks that compute different things get an
    /// error of kind [`Mismatch`](jas_core::ErrorKind::Mismatch).
    pub fn run<T>(&mut self, context: &Context, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let (team, context) = Team::join(self.transport(), context.clone())?;
        let member = Member(team);
        let result = context.run(work);
        let others = member.0.leave(result.as_ref().map(drop).map_err(Error::clone));
        result.and_then(|value| others.map(|()| value))
    }

    /// The means to reach the other ranks, while this lives.
    pub fn transport(&self) -> Arc<dyn Transport> {
        self.world.clone()
    }
}

impl fmt::Debug for Cluster {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "rank {} of {}", self.rank(), self.size())
    }
}

/// Tells the other ranks of a panic, so that they do not wait for ever.
struct Member(Arc<Team>);

impl Drop for Member {
    fn drop(&mut self) {
        let _ = self.0.leave(Err(Error::unable("the program has panicked")));
    }
}
