//! Linear algebra over a finite field, on many rows at once.
//!
//! One operation does most of the work: add a linear combination of [`Lanes`] to another, with the
//! sums in registers and one reduction at the end. It exists for primes below 2^31 ([`Modulus`]) and
//! for GF(2^n) ([`Binary`]). A larger field is cut into several such planes ([`LaneField`]).

mod binary;
mod bits;
mod echelon;
mod evaluations;
mod lane_field;
mod long_numbers;
mod modulus;
mod points;
mod portable;
mod residues;
mod scalars;
mod scatter;
mod vectors;
#[cfg(target_arch = "x86_64")]
mod x86;

use binary::Binary;
pub(crate) use bits::{BITS, BitEchelon, Bits};
pub(crate) use echelon::{Block, Echelon};
pub(crate) use evaluations::Coordinates;
use jas_core::{Error, Kernel, Result, context};
pub(crate) use lane_field::LaneField;
pub(crate) use long_numbers::LongNumbers;
pub(crate) use modulus::Modulus;
pub(crate) use points::{Points, Values};
pub(crate) use scatter::{Residues, Sums, WIDTH};
pub(crate) use vectors::{Bands, Vector};

/// How many elements are worked on together.
pub(crate) const LANES: usize = 32;

/// One element in each lane: a residue of size at most p/2, or the bits of a polynomial.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub(crate) struct Lanes(pub(crate) [i32; LANES]);

impl Lanes {
    pub(crate) const ZERO: Self = Self([0; LANES]);

    /// 1 in one lane.
    pub(crate) fn unit(lane: usize) -> Self {
        Self(std::array::from_fn(|at| i32::from(at == lane)))
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |any, lane| any | lane) == 0
    }
}

impl borsh::BorshSerialize for Lanes {
    fn serialize<W: std::io::Write>(&self, out: &mut W) -> std::io::Result<()> {
        out.write_all(self.0.map(i32::to_le_bytes).as_flattened())
    }
}

impl borsh::BorshDeserialize for Lanes {
    fn deserialize_reader<R: std::io::Read>(input: &mut R) -> std::io::Result<Self> {
        let mut bytes = [[0; 4]; LANES];
        input.read_exact(bytes.as_flattened_mut())?;
        Ok(Self(bytes.map(i32::from_le_bytes)))
    }
}

/// The lanes that the rows of a [`Panel`] stand for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Sources<'a> {
    /// The entries of the vector that is added to, from this one on.
    Within(usize),
    Given(&'a [Lanes]),
}

/// A sparse matrix by columns.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Panel<'a> {
    /// The column that the vector starts with.
    pub(crate) start: usize,
    pub(crate) sources: Sources<'a>,
    /// The columns to add to, in the sequence in which that is done, each with its number of terms.
    pub(crate) columns: &'a [(u32, u32)],
    pub(crate) entries: &'a [Entry],
    /// If there is one, the value of an entry is its position in this table.
    pub(crate) table: Option<&'a [i32]>,
}

/// A term of a column of a [`Panel`].
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(8))]
pub(crate) struct Entry {
    pub(crate) row: u32,
    pub(crate) value: i32,
}

/// The one operation, for one kind of field in one instruction set.
trait Combine: Copy {
    /// `sum` plus the `count` products that `term` gives.
    fn combine<'a>(
        self,
        sum: &Lanes,
        count: usize,
        term: impl Fn(usize) -> (&'a Lanes, i32),
    ) -> Lanes;
}

/// What a kernel is asked to do. The loops run inside it, where they are compiled for it.
enum Job<'a> {
    Dense { sum: &'a mut Lanes, sources: &'a [Lanes], factors: &'a [i32] },
    Sparse { sum: &'a mut Lanes, sources: &'a [Lanes], rows: &'a [u16], factors: &'a [i32] },
    Panel { vector: &'a mut [Lanes], panel: Panel<'a> },
}

impl Job<'_> {
    #[inline(always)]
    fn run(self, kernel: impl Combine) {
        match self {
            Job::Dense { sum, sources, factors } => {
                let count = sources.len().min(factors.len());
                *sum = kernel.combine(sum, count, |k| (&sources[k], factors[k]));
            }
            Job::Sparse { sum, sources, rows, factors } => {
                let count = rows.len().min(factors.len());
                *sum = kernel.combine(sum, count, |k| (&sources[usize::from(rows[k])], factors[k]));
            }
            Job::Panel { vector, panel } => match panel.table {
                None => panel.apply(kernel, vector, |value| value),
                Some(table) => panel.apply(kernel, vector, |at| table[at as u32 as usize]),
            },
        }
    }
}

impl Panel<'_> {
    #[inline(always)]
    fn apply(self, kernel: impl Combine, vector: &mut [Lanes], factor: impl Fn(i32) -> i32) {
        let mut entries = self.entries;
        for (at, &(column, count)) in self.columns.iter().enumerate() {
            // Prefetch: the columns are scattered, and each fills two lines of the cache.
            if let Some(&(next, _)) = self.columns.get(at + 2) {
                let lanes = &vector[next as usize - self.start].0;
                prefetch(lanes, 0);
                prefetch(lanes, LANES / 2);
            }

            let (these, rest) = entries.split_at(count as usize);
            let sources = match self.sources {
                Sources::Within(first) => &vector[first..],
                Sources::Given(sources) => sources,
            };
            let term = |k: usize| (&sources[these[k].row as usize], factor(these[k].value));
            let place = column as usize - self.start;
            vector[place] = kernel.combine(&vector[place], these.len(), term);
            entries = rest;
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum InstructionSet {
    Portable,
    #[cfg(target_arch = "x86_64")]
    X86(x86::Extension),
}

impl InstructionSet {
    fn of(kernel: Kernel) -> Result<Self> {
        #[cfg(target_arch = "x86_64")]
        if let Some(extension) = x86::Extension::detect(kernel) {
            return Ok(Self::X86(extension));
        }
        match kernel {
            Kernel::Automatic | Kernel::Portable => Ok(Self::Portable),
            _ => Err(Error::unable(format!(
                "this processor lacks the instructions for the {kernel:?} kernel"
            ))),
        }
    }

    /// Runs plain code compiled for this set, as far as it is inlined here.
    #[inline(always)]
    fn compile<T>(self, work: impl FnOnce() -> T) -> T {
        match self {
            Self::Portable => work(),
            #[cfg(target_arch = "x86_64")]
            Self::X86(extension) => extension.compile(work),
        }
    }
}

/// Runs plain code compiled for the context's instruction set, as far as it is inlined here.
#[inline(always)]
pub fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    InstructionSet::of(context::kernel()).unwrap_or(InstructionSet::Portable).compile(work)
}

/// Starts to fetch an item into the cache. The place need not exist.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
pub(crate) fn prefetch<T>(items: &[T], at: usize) {
    #[cfg(target_arch = "x86_64")]
    x86::prefetch(items.as_ptr().wrapping_add(at).cast());
}

/// Runs a test with each kernel that this processor has, and names the others as skipped.
#[cfg(test)]
#[allow(clippy::explicit_write)]
pub(crate) fn with_each_kernel(test: impl Fn()) {
    use std::io::Write;

    for kernel in [Kernel::Portable, Kernel::Avx2, Kernel::Avx512] {
        match InstructionSet::of(kernel) {
            Ok(_) => jas_core::Context::new().kernel(kernel).run(&test),
            // The harness would hide what `eprintln!` writes.
            Err(lack) => writeln!(std::io::stderr(), "skipped: {lack}").unwrap(),
        }
    }
}
