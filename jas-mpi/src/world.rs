//! The one exchange that jas needs, on MPI's world.

use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use jas_core::Result;
use jas_core::cluster::Transport;
use mpi::datatype::PartitionMut;
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, CommunicatorCollectives};

/// MPI counts in 31 bits, so more than this goes in several rounds.
const ROUND_BYTES: usize = 1 << 30;
/// A wait longer than this leaves the core to others.
const EAGER_WAIT: Duration = Duration::from_millis(2);
const NAP: Duration = Duration::from_micros(100);

pub(crate) struct World {
    rank: usize,
    size: usize,
    /// MPI takes calls from one thread at a time.
    turn: Mutex<()>,
}

impl World {
    pub(crate) fn new() -> Self {
        let world = SimpleCommunicator::world();
        Self { rank: world.rank() as usize, size: world.size() as usize, turn: Mutex::new(()) }
    }

    /// Every rank's length. This is where ranks wait for each other.
    fn lengths(&self, world: &SimpleCommunicator, own: u64) -> Vec<u64> {
        let (mut lengths, start) = (vec![0; self.size], Instant::now());
        mpi::request::scope(|scope| {
            let mut request = world.immediate_all_gather_into(scope, &own, &mut lengths[..]);
            while let Err(unfinished) = request.test() {
                request = unfinished;
                if start.elapsed() < EAGER_WAIT { thread::yield_now() } else { thread::sleep(NAP) }
            }
        });
        lengths
    }
}

impl Transport for World {
    fn rank(&self) -> usize {
        self.rank
    }

    fn size(&self) -> usize {
        self.size
    }

    fn all_gather(&self, own: Vec<u8>) -> Result<Vec<Vec<u8>>> {
        let _turn = self.turn.lock().unwrap_or_else(PoisonError::into_inner);
        let world = SimpleCommunicator::world();
        let piece = ROUND_BYTES / self.size;
        let lengths = self.lengths(&world, own.len() as u64);
        let mut messages = vec![Vec::new(); self.size];
        for done in (0..lengths.iter().copied().max().unwrap_or(0) as usize).step_by(piece) {
            let count = |&length: &u64| (length as usize).saturating_sub(done).min(piece) as i32;
            let counts: Vec<i32> = lengths.iter().map(count).collect();
            let starts =
                counts.iter().scan(0, |end, count| Some(std::mem::replace(end, *end + count)));
            let starts: Vec<i32> = starts.collect();
            let mut all = vec![0u8; counts.iter().sum::<i32>() as usize];
            world.all_gather_varcount_into(
                &own[done.min(own.len())..][..counts[self.rank] as usize],
                &mut PartitionMut::new(&mut all[..], &counts[..], &starts[..]),
            );
            for ((message, &start), &count) in messages.iter_mut().zip(&starts).zip(&counts) {
                message.extend_from_slice(&all[start as usize..][..count as usize]);
            }
        }
        Ok(messages)
    }
}
