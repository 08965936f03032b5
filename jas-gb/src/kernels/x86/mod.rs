//! The AVX2 and AVX-512 kernels: the steps of the portable one, on even and odd lanes apart.
#![allow(unsafe_code)]

mod residues;

use std::arch::asm;
use std::arch::x86_64::*;
use std::mem::transmute;

use jas_core::Kernel;

use super::binary::HalfProducts;
use super::scatter::Scatter;
use super::{Combine, Job, Lanes, Modulus, Sums};

/// An instruction set that this processor is known to have.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extension {
    wide: bool,
}

impl Extension {
    pub(super) fn detect(kernel: Kernel) -> Option<Self> {
        let narrow = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt");
        let wide = narrow && is_x86_feature_detected!("avx512f");
        match kernel {
            Kernel::Automatic | Kernel::Avx512 if wide => Some(Self { wide: true }),
            Kernel::Automatic | Kernel::Avx2 if narrow => Some(Self { wide: false }),
            _ => None,
        }
    }

    /// Runs `work`, compiled for this extension where it is inlined.
    #[inline(always)]
    pub(super) fn compile<T>(self, work: impl FnOnce() -> T) -> T {
        // SAFETY: only `detect` makes an `Extension`, and it saw the features that each needs.
        unsafe { if self.wide { with_avx512(work) } else { with_avx2(work) } }
    }

    #[inline]
    pub(super) fn scatter<I: Copy + Into<u32>>(self, job: Scatter<'_, I>) {
        // SAFETY: as above.
        unsafe { if self.wide { scatter_avx512(job) } else { scatter_avx2(job) } }
    }

    #[inline]
    pub(super) fn run(self, job: Job<'_>, modulus: &Modulus) {
        // SAFETY: as above.
        unsafe { if self.wide { run_avx512(job, modulus) } else { run_avx2(job, modulus) } }
    }

    /// Runs a job in a binary field of up to eight bits.
    pub(super) fn shuffle(self, job: Job<'_>, tables: &[HalfProducts]) {
        // SAFETY: as above; every extension includes AVX2.
        unsafe { run_shuffles(job, tables) }
    }
}

#[inline(always)]
pub(super) fn prefetch(address: *const i8) {
    // SAFETY: every x86-64 processor has SSE, and a prefetch reads nothing and never faults.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address) }
}

#[target_feature(enable = "avx512f,bmi1,bmi2,popcnt")]
fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[target_feature(enable = "avx512f")]
fn run_avx512(job: Job<'_>, modulus: &Modulus) {
    job.run(Avx512(modulus));
}

#[target_feature(enable = "avx2")]
fn run_avx2(job: Job<'_>, modulus: &Modulus) {
    job.run(Avx2(modulus));
}

#[target_feature(enable = "avx512f")]
fn scatter_avx512<I: Copy + Into<u32>>(
    Scatter { sums, columns, values, factors, bound }: Scatter<'_, I>,
) {
    // SAFETY: `Sums` and the vector are both 64 bytes of plain integers, so each is the other.
    unsafe {
        let factors = transmute::<Sums, __m512i>(factors);
        let bound = _mm512_set1_epi64(bound as i64);
        for (&column, &value) in columns.iter().zip(values) {
            let sum = &mut sums[column.into() as usize];
            let value = _mm512_set1_epi32(value as i32);
            let total = _mm512_add_epi64(
                transmute::<Sums, __m512i>(*sum),
                _mm512_mul_epu32(factors, value),
            );
            *sum =
                transmute::<__m512i, Sums>(_mm512_min_epu64(total, _mm512_sub_epi64(total, bound)));
        }
    }
}

#[target_feature(enable = "avx2")]
fn scatter_avx2<I: Copy + Into<u32>>(
    Scatter { sums, columns, values, factors, bound }: Scatter<'_, I>,
) {
    // SAFETY: `Sums` and two vectors are both 64 bytes of plain integers, so each is the other.
    unsafe {
        let factors = transmute::<Sums, [__m256i; 2]>(factors);
        let bound = _mm256_set1_epi64x(bound as i64);
        for (&column, &value) in columns.iter().zip(values) {
            let sum = &mut sums[column.into() as usize];
            let value = _mm256_set1_epi32(value as i32);
            let mut halves = transmute::<Sums, [__m256i; 2]>(*sum);
            for (half, factors) in halves.iter_mut().zip(factors) {
                *half = residues::add_below(bound, *half, _mm256_mul_epu32(factors, value));
            }
            *sum = transmute::<[__m256i; 2], Sums>(halves);
        }
    }
}

macro_rules! kernel {
    ($name:ident, $vector:ty, $count:literal, splat: $splat:ident $splat64:ident, wide: $mul:ident $add:ident $shift:ident,
     narrow: $mul32:ident $add32:ident $sub32:ident $and:ident, odd: $odd:ident $load_odd:ident, join: $join:expr, center: $center:expr) => {
        #[derive(Clone, Copy)]
        struct $name<'a>(&'a Modulus);

        impl Combine for $name<'_> {
            #[inline(always)]
            fn combine<'a>(
                self,
                sum: &Lanes,
                count: usize,
                term: impl Fn(usize) -> (&'a Lanes, i32),
            ) -> Lanes {
                let modulus = self.0;

                // SAFETY: this type is private, and used only by the function above that has its
                // feature. `Lanes` and the array of vectors are both 128 bytes of plain integers.
                unsafe {
                    let one = $splat(1);
                    let wrap = $splat(modulus.wrap);
                    let prime = $splat(modulus.prime);

                    // Each vector has one sum for its even lanes and one for its odd lanes.
                    let start = transmute::<Lanes, [$vector; $count]>(*sum);
                    let mut sums = [[one; 2]; $count];
                    for v in 0..$count {
                        sums[v] = [$mul(start[v], one), $mul($odd(start[v]), one)];
                    }

                    // Sums of 32 bits, for tiny primes.
                    let mut done = 0;
                    while done < count && modulus.narrow_room > 0 {
                        let end = count.min(done + modulus.narrow_room);
                        let mut narrow = [$splat(0); $count];
                        for k in done..end {
                            let (source, factor) = term(k);
                            let source = transmute::<Lanes, [$vector; $count]>(*source);
                            let factor = $splat(factor);
                            for v in 0..$count {
                                narrow[v] = $add32(narrow[v], $mul32(source[v], factor));
                            }
                        }
                        for v in 0..$count {
                            sums[v][0] = $add(sums[v][0], $mul(narrow[v], one));
                            sums[v][1] = $add(sums[v][1], $mul($odd(narrow[v]), one));
                        }
                        done = end;
                    }

                    // Sums of 64 bits, folded whenever they are full.
                    loop {
                        let end = count.min(done + modulus.room);
                        for k in done..end {
                            let (source, factor) = term(k);
                            let even = transmute::<Lanes, [$vector; $count]>(*source);
                            let odd = $load_odd(source);
                            let factor = $splat(factor);
                            for v in 0..$count {
                                sums[v][0] = $add(sums[v][0], $mul(even[v], factor));
                                sums[v][1] = $add(sums[v][1], $mul(odd[v], factor));
                            }
                        }
                        if end == count {
                            break;
                        }
                        done = end;
                        for sum in sums.as_flattened_mut() {
                            *sum = $add($mul($odd(*sum), wrap), $and(*sum, $splat64(0xFFFF_FFFF)));
                        }
                    }

                    // The reduction, as in the portable kernel.
                    let half = $splat64(1 << 31);
                    let upper = $splat(modulus.quotients[0]);
                    let lower = $splat(modulus.quotients[1]);
                    let mut result = start;
                    for v in 0..$count {
                        let [even, odd] = sums[v];
                        let high_even = $odd($add(even, half));
                        let high_odd = $odd($add(odd, half));
                        let quotient_even =
                            $add($add($mul(high_even, upper), $mul(even, lower)), half);
                        let quotient_odd =
                            $add($add($mul(high_odd, upper), $mul(odd, lower)), half);

                        let quotient = $join($odd(quotient_even), quotient_odd);
                        let high = $join(high_even, high_odd);
                        let low = $join(even, $shift::<32>(odd));
                        let rest = $sub32($add32($mul32(high, wrap), low), $mul32(quotient, prime));
                        result[v] = $center(
                            rest,
                            prime,
                            $splat(modulus.prime / 2),
                            $splat(-(modulus.prime / 2)),
                        );
                    }
                    transmute::<[$vector; $count], Lanes>(result)
                }
            }
        }
    };
}

/// Copies the odd lanes over the even ones.
#[inline]
#[target_feature(enable = "avx512f")]
fn odd_512(v: __m512i) -> __m512i {
    _mm512_castps_si512(_mm512_movehdup_ps(_mm512_castsi512_ps(v)))
}

#[inline]
#[target_feature(enable = "avx512f")]
fn load_odd_512(lanes: &Lanes) -> [__m512i; 2] {
    // SAFETY: both are 128 bytes of plain integers.
    let [low, high] = unsafe { transmute::<Lanes, [__m512i; 2]>(*lanes) };
    [odd_512(low), odd_512(high)]
}

#[inline]
#[target_feature(enable = "avx512f")]
fn join_512(even: __m512i, odd: __m512i) -> __m512i {
    _mm512_mask_blend_epi32(0xAAAA, even, odd)
}

#[inline]
#[target_feature(enable = "avx512f")]
fn center_512(rest: __m512i, prime: __m512i, most: __m512i, least: __m512i) -> __m512i {
    let lowered = _mm512_mask_sub_epi32(rest, _mm512_cmpgt_epi32_mask(rest, most), rest, prime);
    _mm512_mask_add_epi32(lowered, _mm512_cmpgt_epi32_mask(least, rest), rest, prime)
}

#[inline]
#[target_feature(enable = "avx2")]
fn odd_256(v: __m256i) -> __m256i {
    _mm256_castps_si256(_mm256_movehdup_ps(_mm256_castsi256_ps(v)))
}

/// A second load moves the odd lanes at no cost. The compiler would shuffle the first instead, and
/// take an eighth longer.
#[inline]
#[target_feature(enable = "avx2")]
fn load_odd_256(lanes: &Lanes) -> [__m256i; 4] {
    let (a, b, c, d);
    // SAFETY: it reads the 128 bytes of `lanes`, and writes only its outputs.
    unsafe {
        asm!(
            "vmovshdup {a}, [{lanes}]",
            "vmovshdup {b}, [{lanes} + 32]",
            "vmovshdup {c}, [{lanes} + 64]",
            "vmovshdup {d}, [{lanes} + 96]",
            lanes = in(reg) lanes,
            a = out(ymm_reg) a,
            b = out(ymm_reg) b,
            c = out(ymm_reg) c,
            d = out(ymm_reg) d,
            options(pure, readonly, nostack, preserves_flags),
        );
    }
    [a, b, c, d]
}

#[inline]
#[target_feature(enable = "avx2")]
fn center_256(rest: __m256i, prime: __m256i, most: __m256i, least: __m256i) -> __m256i {
    let lowered = _mm256_sub_epi32(rest, _mm256_and_si256(_mm256_cmpgt_epi32(rest, most), prime));
    _mm256_add_epi32(lowered, _mm256_and_si256(_mm256_cmpgt_epi32(least, rest), prime))
}

kernel!(Avx512, __m512i, 2,
    splat: _mm512_set1_epi32 _mm512_set1_epi64,
    wide: _mm512_mul_epi32 _mm512_add_epi64 _mm512_slli_epi64,
    narrow: _mm512_mullo_epi32 _mm512_add_epi32 _mm512_sub_epi32 _mm512_and_si512,
    odd: odd_512 load_odd_512, join: join_512, center: center_512);

kernel!(Avx2, __m256i, 4,
    splat: _mm256_set1_epi32 _mm256_set1_epi64x,
    wide: _mm256_mul_epi32 _mm256_add_epi64 _mm256_slli_epi64,
    narrow: _mm256_mullo_epi32 _mm256_add_epi32 _mm256_sub_epi32 _mm256_and_si256,
    odd: odd_256 load_odd_256, join: _mm256_blend_epi32::<0xAA>, center: center_256);

#[target_feature(enable = "avx2")]
fn run_shuffles(job: Job<'_>, tables: &[HalfProducts]) {
    job.run(Shuffles(tables));
}

#[derive(Clone, Copy)]
struct Shuffles<'a>(&'a [HalfProducts]);

impl Combine for Shuffles<'_> {
    #[inline(always)]
    fn combine<'a>(
        self,
        sum: &Lanes,
        count: usize,
        term: impl Fn(usize) -> (&'a Lanes, i32),
    ) -> Lanes {
        // SAFETY: this type is private, and used only by the function above that has its feature.
        // Both sides of each transmutation are plain integers, and of one size.
        unsafe {
            // All lanes fit one vector of bytes, in a sequence that the unpacking below undoes.
            let bytes = |lanes: &Lanes| {
                let [a, b, c, d] = transmute::<Lanes, [__m256i; 4]>(*lanes);
                _mm256_packus_epi16(_mm256_packus_epi32(a, b), _mm256_packus_epi32(c, d))
            };
            let table = |half| _mm256_broadcastsi128_si256(transmute::<[u8; 16], __m128i>(half));
            let low_half = _mm256_set1_epi8(0xF);

            let mut total = bytes(sum);
            for k in 0..count {
                let (source, factor) = term(k);
                let [low_products, high_products] = self.0[factor as usize];
                let source = bytes(source);
                let low = _mm256_and_si256(source, low_half);
                let high = _mm256_and_si256(_mm256_srli_epi16::<4>(source), low_half);
                total = _mm256_xor_si256(total, _mm256_shuffle_epi8(table(low_products), low));
                total = _mm256_xor_si256(total, _mm256_shuffle_epi8(table(high_products), high));
            }

            let zero = _mm256_setzero_si256();
            let first = _mm256_unpacklo_epi8(total, zero);
            let second = _mm256_unpackhi_epi8(total, zero);
            transmute::<[__m256i; 4], Lanes>([
                _mm256_unpacklo_epi16(first, zero),
                _mm256_unpackhi_epi16(first, zero),
                _mm256_unpacklo_epi16(second, zero),
                _mm256_unpackhi_epi16(second, zero),
            ])
        }
    }
}
