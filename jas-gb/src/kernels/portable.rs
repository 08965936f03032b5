//! The kernel for a small prime in plain Rust, shaped so that compilers vectorise it. The others
//! do the same steps.

use super::{Combine, Job, LANES, Lanes, Modulus};

/// So many terms go into one loop over the lanes.
const TERMS: usize = 4;

#[derive(Clone, Copy)]
struct Portable<'a>(&'a Modulus);

pub(super) fn run(job: Job<'_>, modulus: &Modulus) {
    job.run(Portable(modulus));
}

impl Combine for Portable<'_> {
    #[inline(always)]
    fn combine<'a>(
        self,
        sum: &Lanes,
        count: usize,
        term: impl Fn(usize) -> (&'a Lanes, i32),
    ) -> Lanes {
        let modulus = self.0;
        let mut sums = sum.0.map(i64::from);
        let mut done = 0;

        // Sums of 32 bits, for tiny primes.
        while done < count && modulus.narrow_room > 0 {
            let end = count.min(done + modulus.narrow_room);
            let mut narrow = [0i32; LANES];
            for (source, factor) in (done..end).map(&term) {
                narrow.iter_mut().zip(&source.0).for_each(|(sum, &lane)| *sum += lane * factor);
            }
            sums.iter_mut().zip(narrow).for_each(|(sum, narrow)| *sum += i64::from(narrow));
            done = end;
        }

        // Sums of 64 bits, folded whenever they are full.
        while done < count {
            if done > 0 {
                sums = sums.map(|sum| fold(modulus, sum));
            }
            let end = count.min(done + modulus.room);
            for first in (done..end).step_by(TERMS) {
                let padded = |k| if first + k < end { term(first + k) } else { (&Lanes::ZERO, 0) };
                add_products(&mut sums, std::array::from_fn(padded));
            }
            done = end;
        }

        let mut result = Lanes::ZERO;
        result.0.iter_mut().zip(&sums).for_each(|(lane, &sum)| *lane = reduce(modulus, sum));
        result
    }
}

#[inline(always)]
fn fold(modulus: &Modulus, sum: i64) -> i64 {
    i64::from((sum >> 32) as i32) * i64::from(modulus.wrap) + i64::from(sum as u32)
}

/// Writes the sum as high · 2^32 + low with both halves signed, and estimates its quotient by p
/// from them to within 1. The remainder then fits a lane, so 32-bit arithmetic finds it.
#[inline(always)]
fn reduce(modulus: &Modulus, sum: i64) -> i32 {
    let Modulus { prime, wrap, quotients: [upper, lower], .. } = *modulus;
    let high = ((sum + (1 << 31)) >> 32) as i32;
    let low = sum as i32;

    let scaled = i64::from(high) * i64::from(upper) + i64::from(low) * i64::from(lower);
    let quotient = ((scaled + (1 << 31)) >> 32) as i32;
    let rest = high.wrapping_mul(wrap).wrapping_add(low).wrapping_sub(quotient.wrapping_mul(prime));
    rest - if rest > prime / 2 { prime } else { 0 } + if rest < -(prime / 2) { prime } else { 0 }
}

/// LLVM finds ARM's widening multiplications only in a loop of its own that it does not unroll.
#[inline(never)]
fn add_products(sums: &mut [i64; LANES], terms: [(&Lanes, i32); TERMS]) {
    for (lane, sum) in sums.iter_mut().enumerate() {
        for (source, factor) in terms {
            *sum += i64::from(source.0[lane]) * i64::from(factor);
        }
    }
}
