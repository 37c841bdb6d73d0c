//! AVX2 and AVX-512. Each operation is one instruction, so the two differ only in names.

use std::arch::x86_64::*;

use super::job::Job;
use super::lanes::LANES;
use super::simd::Simd;
use super::sum::Reduction;

macro_rules! instruction_set {
    (
        $name:ident, $feature:tt, $register:ty, $width:literal, columns: $columns:literal,
        load: $load:ident, store: $store:ident, splat: $splat:ident,
        $(fn $method:ident($($argument:ident),+) = $instruction:expr;)+
    ) => {
        /// Exists only on a processor that has these instructions.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $name(());

        impl $name {
            pub fn detect() -> Option<Self> {
                is_x86_feature_detected!($feature).then_some(Self(()))
            }

            pub(super) fn run(self, job: Job, reduction: Reduction) {
                #[target_feature(enable = $feature)]
                fn compiled(simd: $name, job: Job, reduction: Reduction) {
                    job.run::<$name, { LANES / $width }, $columns>(simd, reduction);
                }
                // SAFETY: `self` shows that the feature was detected.
                unsafe { compiled(self, job, reduction) }
            }
        }

        impl Simd for $name {
            type Register = $register;
            const WIDTH: usize = $width;

            #[inline(always)]
            fn prefetch(self, line: &u32) {
                // SAFETY: every x86-64 processor has the instruction, and it cannot fault.
                unsafe { _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(line).cast()) }
            }

            #[inline(always)]
            fn load(self, from: &[u32]) -> $register {
                // SAFETY: the feature was detected, and slicing checks the length.
                unsafe { $load(from[..$width].as_ptr().cast()) }
            }

            #[inline(always)]
            fn store(self, a: $register, to: &mut [u32]) {
                // SAFETY: the feature was detected, and slicing checks the length.
                unsafe { $store(to[..$width].as_mut_ptr().cast(), a) }
            }

            #[inline(always)]
            fn splat(self, value: u32) -> $register {
                // SAFETY: the feature was detected.
                unsafe { $splat(value as i32) }
            }

            $(
                #[inline(always)]
                fn $method(self, $($argument: $register),+) -> $register {
                    // SAFETY: the feature was detected, and no memory is touched.
                    unsafe { $instruction }
                }
            )+
        }
    };
}

instruction_set! {
    Avx2, "avx2", __m256i, 8, columns: 1,
    load: _mm256_loadu_si256, store: _mm256_storeu_si256, splat: _mm256_set1_epi32,
    fn add(a, b) = _mm256_add_epi32(a, b);
    fn sub(a, b) = _mm256_sub_epi32(a, b);
    fn min(a, b) = _mm256_min_epu32(a, b);
    fn and(a, b) = _mm256_and_si256(a, b);
    fn mul_wide(a, b) = _mm256_mul_epu32(a, b);
    fn add_wide(a, b) = _mm256_add_epi64(a, b);
    fn shift_down(a) = _mm256_srli_epi64::<32>(a);
    fn shift_up(a) = _mm256_slli_epi64::<32>(a);
    fn blend(even, odd) = _mm256_blend_epi32::<0xAA>(even, odd);
}

instruction_set! {
    Avx512, "avx512f", __m512i, 16, columns: 4,
    load: _mm512_loadu_si512, store: _mm512_storeu_si512, splat: _mm512_set1_epi32,
    fn add(a, b) = _mm512_add_epi32(a, b);
    fn sub(a, b) = _mm512_sub_epi32(a, b);
    fn min(a, b) = _mm512_min_epu32(a, b);
    fn and(a, b) = _mm512_and_si512(a, b);
    fn mul_wide(a, b) = _mm512_mul_epu32(a, b);
    fn add_wide(a, b) = _mm512_add_epi64(a, b);
    fn shift_down(a) = _mm512_srli_epi64::<32>(a);
    fn shift_up(a) = _mm512_slli_epi64::<32>(a);
    fn blend(even, odd) = _mm512_mask_blend_epi32(0xAAAA, even, odd);
}
