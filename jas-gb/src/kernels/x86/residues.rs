//! AVX2 on unsigned residues below 2^31, where the compiler's own vectors are far slower.

use std::arch::x86_64::*;
use std::mem::transmute;

use jas_core::internal::Small;

use super::Extension;
use crate::kernels::{LANES, Residues, Values, WIDTH};

impl Extension {
    /// The scalar product, over the length of the shorter side.
    #[inline]
    pub(in crate::kernels) fn dot(self, a: &[u32], b: &[u32]) -> u128 {
        // SAFETY: only `detect` makes an `Extension`, and each includes AVX2.
        unsafe { dot(a, b) }
    }

    /// Adds a multiple of a row to a sum as far as whole vectors go, and says how far that is.
    #[inline]
    pub(in crate::kernels) fn add_multiple(
        self,
        field: Small,
        sum: &mut [u32],
        factor: u32,
        row: &[u32],
    ) -> usize {
        // SAFETY: as above.
        unsafe { add_multiple(field, sum, factor, row) }
    }

    /// Numbers congruent to the sum of the columns with these numbers, each times its value.
    #[inline]
    pub(in crate::kernels) fn gather<I: Copy + Into<u32>>(
        self,
        field: Small,
        all: &[Residues],
        columns: &[I],
        values: &[u32],
    ) -> [u64; WIDTH] {
        // SAFETY: as above.
        unsafe { gather(field, all, columns, values) }
    }

    /// Adds a product in each lane to its sum, which stays below its prime times 2^32. In each
    /// [`WIDTH`] sums, those of the even lanes come first.
    #[inline]
    pub(in crate::kernels) fn add_products(
        self,
        sums: &mut [u64; LANES],
        [a, b]: [&Values; 2],
        bounds: &[u64; LANES],
    ) {
        // SAFETY: as above.
        unsafe { add_products(sums, a, b, bounds) }
    }
}

#[inline(always)]
fn vector(residues: &[u32; WIDTH]) -> __m256i {
    // SAFETY: both are 32 bytes of plain integers.
    unsafe { transmute::<[u32; WIDTH], __m256i>(*residues) }
}

/// The products in the even lanes, and those in the odd ones.
#[inline]
#[target_feature(enable = "avx2")]
fn products(a: __m256i, b: __m256i) -> [__m256i; 2] {
    let odd = _mm256_mul_epu32(_mm256_srli_epi64::<32>(a), _mm256_srli_epi64::<32>(b));
    [_mm256_mul_epu32(a, b), odd]
}

#[target_feature(enable = "avx2")]
fn dot(a: &[u32], b: &[u32]) -> u128 {
    let length = a.len().min(b.len());
    let (left, left_rest) = a[..length].as_chunks::<WIDTH>();
    let (right, right_rest) = b[..length].as_chunks::<WIDTH>();

    // The upper halves are summed once more, which tells what the whole sum has lost to overflow.
    let mut whole = _mm256_setzero_si256();
    let mut high = _mm256_setzero_si256();
    for (x, y) in left.iter().zip(right) {
        let [even, odd] = products(vector(x), vector(y));
        let sum = _mm256_add_epi64(even, odd);
        whole = _mm256_add_epi64(whole, sum);
        high = _mm256_add_epi64(high, _mm256_srli_epi64::<32>(sum));
    }

    let [whole, high] = [whole, high].map(|sums| {
        // SAFETY: both are 32 bytes of plain integers.
        let words = unsafe { transmute::<__m256i, [u64; 4]>(sums) };
        words.into_iter().fold(0, u64::wrapping_add)
    });
    let mut total = (u128::from(high) << 32) + u128::from(whole.wrapping_sub(high << 32));
    for (&x, &y) in left_rest.iter().zip(right_rest) {
        total += u128::from(u64::from(x) * u64::from(y));
    }
    total
}

/// By Shoup's multiplication with a fixed factor.
#[target_feature(enable = "avx2")]
fn add_multiple(field: Small, sum: &mut [u32], factor: u32, row: &[u32]) -> usize {
    let ratio = _mm256_set1_epi32((field.word().fixed(factor.into())[1] >> 32) as i32);
    let prime = _mm256_set1_epi32(field.prime() as i32);
    let factor = _mm256_set1_epi32(factor as i32);
    let settle = |n| _mm256_min_epu32(n, _mm256_sub_epi32(n, prime));

    let mut done = 0;
    for (sum, c) in sum.as_chunks_mut().0.iter_mut().zip(row.as_chunks().0) {
        let c = vector(c);
        let [even, odd] = products(c, ratio);
        let quotient = _mm256_blend_epi32::<0xAA>(_mm256_srli_epi64::<32>(even), odd);
        let product =
            _mm256_sub_epi32(_mm256_mullo_epi32(c, factor), _mm256_mullo_epi32(quotient, prime));

        let total = settle(_mm256_add_epi32(vector(sum), settle(product)));
        // SAFETY: both are 32 bytes of plain integers.
        *sum = unsafe { transmute::<__m256i, [u32; WIDTH]>(total) };
        done += WIDTH;
    }
    done
}

/// The lower half of a bound is zero, so only the upper half of a sum is compared with it.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn add_below(bound: __m256i, sum: __m256i, product: __m256i) -> __m256i {
    let total = _mm256_add_epi64(sum, product);
    _mm256_min_epu32(total, _mm256_sub_epi32(total, bound))
}

#[target_feature(enable = "avx2")]
fn gather<I: Copy + Into<u32>>(
    field: Small,
    all: &[Residues],
    columns: &[I],
    values: &[u32],
) -> [u64; WIDTH] {
    let bound = _mm256_set1_epi64x((field.prime() << 32) as i64);
    let mut sums = [_mm256_setzero_si256(); 2];
    for (&column, &value) in columns.iter().zip(values) {
        let source = vector(&all[column.into() as usize].0);
        let [even, odd] = products(source, _mm256_set1_epi32(value as i32));
        sums = [add_below(bound, sums[0], even), add_below(bound, sums[1], odd)];
    }

    // SAFETY: both are 64 bytes of plain integers.
    let halves = unsafe { transmute::<[__m256i; 2], [[u64; WIDTH / 2]; 2]>(sums) };
    std::array::from_fn(|lane| halves[lane % 2][lane / 2])
}

#[target_feature(enable = "avx2")]
fn add_products(sums: &mut [u64; LANES], a: &Values, b: &Values, bounds: &[u64; LANES]) {
    let factors = a.as_chunks().0.iter().zip(b.as_chunks().0);
    let places = sums.as_chunks_mut::<WIDTH>().0.iter_mut().zip(bounds.as_chunks::<WIDTH>().0);
    for ((sums, bounds), (x, y)) in places.zip(factors) {
        // SAFETY: both sides of each transmutation are 64 bytes of plain integers.
        unsafe {
            let bounds = transmute::<[u64; WIDTH], [__m256i; 2]>(*bounds);
            let mut totals = transmute::<[u64; WIDTH], [__m256i; 2]>(*sums);
            let products = products(vector(x), vector(y));

            for half in 0..2 {
                totals[half] = add_below(bounds[half], totals[half], products[half]);
            }
            *sums = transmute::<[__m256i; 2], [u64; WIDTH]>(totals);
        }
    }
}
