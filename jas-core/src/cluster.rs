//! For a program that runs on several processes at once, over a [`Transport`] such as MPI.
//!
//! All ranks run the same code on the same input, under the context that [`Team::join`] gives, and
//! the library spreads its work over them. The functions here are for what the program does beside
//! that. All ranks must call them in the same sequence. Without a team there is one rank.

use crate::Result;
use crate::sharing::{self, Plain};
pub use crate::sharing::{Team, Transport, rank, ranks};

/// Waits for all ranks, and fails if one of them has.
pub fn barrier() -> Result<()> {
    sharing::gather(|| Ok(())).map(drop)
}

/// What `work` gives on rank 0, which alone does it: the contents of a file, say.
pub fn broadcast(work: impl FnOnce() -> Result<Vec<u8>>) -> Result<Vec<u8>> {
    sharing::from_first(work)
}

/// Makes a text of each item on all threads of all ranks. Every rank gets them all, in sequence.
pub fn map_to_text<T: Send>(
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> Result<String> + Sync,
) -> Result<Vec<String>> {
    sharing::spread(items, &Plain, work)
}
