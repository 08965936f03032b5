//! Linear algebra modulo a prime below 2^31, on many rows at once.
//!
//! One operation does most of the work: add a linear combination of [`Lanes`] to another, with the
//! sums in registers and one reduction at the end.

mod echelon;
mod portable;
mod scatter;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(crate) use echelon::Echelon;
use jas_core::{Error, Kernel, PrimeField, Result, context};
pub(crate) use scatter::{Sums, WIDTH};

/// How many residues are worked on together.
pub(crate) const LANES: usize = 32;

/// Residues of size at most p/2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub(crate) struct Lanes(pub(crate) [i32; LANES]);

impl Lanes {
    pub(crate) const ZERO: Self = Self([0; LANES]);

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |any, lane| any | lane) == 0
    }
}

/// The shape of a sparse matrix by columns, whose rows are some consecutive entries of a vector of lanes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Panel {
    /// The entry that row 0 stands for.
    pub(crate) first: usize,
    /// The entries to add to, in the sequence in which that is done, each with its number of terms.
    pub(crate) columns: Vec<(u32, u32)>,
}

/// A term of a column of a [`Panel`].
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(8))]
pub(crate) struct Entry {
    pub(crate) row: u32,
    pub(crate) value: i32,
}

/// The sum of `count` terms added to some lanes, in one instruction set.
trait Combine: Copy {
    fn combine<'a>(
        self,
        modulus: &Modulus,
        sum: &Lanes,
        count: usize,
        term: impl Fn(usize) -> (&'a Lanes, i32),
    ) -> Lanes;
}

/// What a kernel is asked to do; the loops run inside it, where they are compiled for it.
enum Job<'a> {
    Dense(&'a mut Lanes, &'a [Lanes], &'a [i32]),
    Sparse(&'a mut Lanes, &'a [Lanes], &'a [u16], &'a [i32]),
    Panel(&'a mut [Lanes], &'a Panel, &'a [Entry]),
}

impl Job<'_> {
    #[inline(always)]
    fn run(self, kernel: impl Combine, modulus: &Modulus) {
        match self {
            Job::Dense(sum, sources, factors) => {
                let count = sources.len().min(factors.len());
                *sum = kernel.combine(modulus, sum, count, |k| (&sources[k], factors[k]));
            }
            Job::Sparse(sum, sources, rows, factors) => {
                let count = rows.len().min(factors.len());
                *sum = kernel
                    .combine(modulus, sum, count, |k| (&sources[usize::from(rows[k])], factors[k]));
            }
            Job::Panel(vector, panel, mut entries) => {
                for &(column, count) in &panel.columns {
                    let (sources, (these, rest)) =
                        (&vector[panel.first..], entries.split_at(count as usize));
                    let term = |k: usize| (&sources[these[k].row as usize], these[k].value);
                    vector[column as usize] =
                        kernel.combine(modulus, &vector[column as usize], these.len(), term);
                    entries = rest;
                }
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum InstructionSet {
    Portable,
    #[cfg(target_arch = "x86_64")]
    X86(x86::Extension),
}

/// A prime with its constants, and the kernel to use.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus {
    pub(crate) field: PrimeField,
    prime: i32,
    /// 2^32 modulo p.
    wrap: i32,
    /// The nearest integers to wrap · 2^32 / p and 2^32 / p, by which a quotient is estimated.
    quotients: [i32; 2],
    /// How many products a folded 64-bit sum has room for.
    room: usize,
    /// How many products a 32-bit sum has room for, or 0 where that is too few to pay.
    narrow_room: usize,
    set: InstructionSet,
}

impl Modulus {
    /// Whether a prime is small enough.
    pub(crate) fn fits(prime: u64) -> bool {
        prime < 1 << 31
    }

    pub(crate) fn of(field: PrimeField) -> Result<Self> {
        let prime = field.prime();
        if !Self::fits(prime) {
            return Err(Error::unable("the vector kernels need a prime below 2^31"));
        }
        let wrap = field.symmetric(field.reduce(1 << 32));
        let nearest = |n: i64| {
            (2 * i128::from(n << 32) + prime as i128)
                .div_euclid(2 * prime as i128)
                .min(i32::MAX.into()) as i32
        };
        let folded = (wrap.unsigned_abs() << 31) + (1 << 33);
        Ok(Self {
            field,
            prime: prime as i32,
            wrap: wrap as i32,
            quotients: [nearest(wrap), nearest(1)],
            room: ((i64::MAX as u64 - folded) / (prime / 2).pow(2)).min(1 << 30) as usize,
            narrow_room: Some(i32::MAX as usize / (prime as usize / 2).pow(2))
                .filter(|&room| room >= 4)
                .unwrap_or(0),
            set: instruction_set(context::kernel())?,
        })
    }

    /// The lane for a residue in `0..p`.
    #[inline]
    pub(crate) fn center(&self, residue: u64) -> i32 {
        let residue = residue as i32;
        residue - if residue > self.prime / 2 { self.prime } else { 0 }
    }

    /// The residue in `0..p` of a lane.
    #[inline]
    pub(crate) fn residue(&self, lane: i32) -> u64 {
        (lane + (lane >> 31 & self.prime)) as u64
    }

    #[inline]
    fn run(&self, job: Job<'_>) {
        match self.set {
            InstructionSet::Portable => portable::run(job, self),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::X86(extension) => extension.run(job, self),
        }
    }

    /// Adds Σ factors\[k\] · sources\[k\] to `sum`. Factors have size at most p/2, as lanes do.
    #[inline]
    pub(crate) fn add_dense(&self, sum: &mut Lanes, sources: &[Lanes], factors: &[i32]) {
        self.run(Job::Dense(sum, sources, factors));
    }

    /// Adds Σ factors\[k\] · sources\[rows\[k\]\] to `sum`.
    #[inline]
    pub(crate) fn add_sparse(
        &self,
        sum: &mut Lanes,
        sources: &[Lanes],
        rows: &[u16],
        factors: &[i32],
    ) {
        self.run(Job::Sparse(sum, sources, rows, factors));
    }

    /// Adds the product of the panel, with these entries, and its rows of `vector` to `vector`.
    pub(crate) fn add_panel(&self, vector: &mut [Lanes], panel: &Panel, entries: &[Entry]) {
        self.run(Job::Panel(vector, panel, entries));
    }
}

/// Runs plain code compiled for the context's instruction set, as far as it is inlined here.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if let Some(extension) = x86::Extension::detect(context::kernel()) {
        return extension.compile(work);
    }
    work()
}

/// Starts to fetch an item into the cache. The place need not exist.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
pub(crate) fn prefetch<T>(items: &[T], at: usize) {
    #[cfg(target_arch = "x86_64")]
    x86::prefetch(items.as_ptr().wrapping_add(at).cast());
}

impl borsh::BorshSerialize for Lanes {
    fn serialize<W: std::io::Write>(&self, out: &mut W) -> std::io::Result<()> {
        out.write_all(self.0.map(i32::to_le_bytes).as_flattened())
    }
}

impl borsh::BorshDeserialize for Lanes {
    fn deserialize_reader<R: std::io::Read>(input: &mut R) -> std::io::Result<Self> {
        let mut bytes = [[0; 4]; LANES];
        input.read_exact(bytes.as_flattened_mut()).map(|()| Self(bytes.map(i32::from_le_bytes)))
    }
}

fn instruction_set(kernel: Kernel) -> Result<InstructionSet> {
    #[cfg(target_arch = "x86_64")]
    if let Some(extension) = x86::Extension::detect(kernel) {
        return Ok(InstructionSet::X86(extension));
    }
    match kernel {
        Kernel::Automatic | Kernel::Portable => Ok(InstructionSet::Portable),
        _ => Err(Error::unable(format!(
            "this processor lacks the instructions for the {kernel:?} kernel"
        ))),
    }
}

/// The kernels that this processor has. It names the others as skipped, also where tests pass.
#[cfg(test)]
fn kernels_to_test() -> Vec<Kernel> {
    use std::io::Write;

    let all = [Kernel::Portable, Kernel::Avx2, Kernel::Avx512];
    let (present, lacking): (_, Vec<_>) = all.iter().partition(|&&k| instruction_set(k).is_ok());
    for kernel in lacking {
        // The harness would hide what `eprintln!` writes.
        writeln!(std::io::stderr(), "skipped: this processor lacks the {kernel:?} kernel").unwrap();
    }
    present
}

#[cfg(test)]
mod tests {
    use jas_core::{Context, Random};

    use super::*;

    #[test]
    fn every_kernel_agrees_with_wide_arithmetic() {
        let mut random = Random::new(0);
        for kernel in kernels_to_test() {
            for p in
                [2, 3, 5, 251, 32003, 46337, 65537, 1073741827, 1717986917, 2147483629, 2147483647]
            {
                let field = PrimeField::new(p).unwrap();
                let modulus = Context::new().kernel(kernel).run(|| Modulus::of(field)).unwrap();
                for (count, extreme) in (0..70).flat_map(|count| [(count, false), (count, true)]) {
                    let mut draw =
                        || if extreme { (p / 2) as i32 } else { modulus.center(random.below(p)) };
                    let mut lanes = || {
                        Lanes(std::array::from_fn(|l| if l % 3 == 0 { -draw() } else { draw() }))
                    };
                    let (start, sources) =
                        (lanes(), (0..count).map(|_| lanes()).collect::<Vec<_>>());
                    let factors: Vec<i32> = (0..count).map(|_| draw()).collect();
                    let mut sum = start;
                    modulus.add_dense(&mut sum, &sources, &factors);
                    for l in 0..LANES {
                        let products = sources
                            .iter()
                            .zip(&factors)
                            .map(|(s, &f)| i128::from(s.0[l]) * i128::from(f));
                        let exact =
                            (products.sum::<i128>() + i128::from(start.0[l])).rem_euclid(p.into());
                        assert_eq!(
                            modulus.residue(sum.0[l]),
                            exact as u64,
                            "{kernel:?} modulo {p}"
                        );
                        assert!(u64::from(sum.0[l].unsigned_abs()) <= p / 2);
                    }
                }
            }
        }
    }
}
