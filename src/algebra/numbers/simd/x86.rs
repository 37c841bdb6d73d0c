//! AVX2 and AVX-512. Most operations are one instruction, so the two differ mainly in names.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Job, LANES, Simd};

/// The bytes that `widen_bytes` picks. A negative index gives zero.
// SAFETY: any 16 bytes are a vector.
const WIDENING: __m128i =
    unsafe { std::mem::transmute([0i8, -1, 1, -1, 4, -1, 5, -1, 8, -1, 9, -1, 12, -1, 13, -1]) };

macro_rules! registers {
    ($register:ty) => {
        $register
    };
    ($register:ty, $count:literal) => {
        [$register; $count]
    };
}

macro_rules! instruction_set {
    (
        $name:ident, $feature:tt, $register:ty, $width:literal, columns: $columns:literal,
        load: $load:ident, store: $store:ident, splat: $splat:ident, non_zero: |$tested:ident| $non_zero:expr,
        $(fn $method:ident($($argument:ident),+) $(-> $count:literal)? = $instruction:expr;)+
    ) => {
        /// Exists only on a processor that has these instructions.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $name(());

        impl $name {
            pub fn detect() -> Option<Self> {
                is_x86_feature_detected!($feature).then_some(Self(()))
            }

            #[inline]
            pub(super) fn run<J: Job>(self, job: J) -> J::Output {
                #[target_feature(enable = $feature)]
                fn compiled<J: Job>(simd: $name, job: J) -> J::Output {
                    job.run::<$name, { LANES / $width }, $columns>(simd)
                }
                // SAFETY: `self` shows that the feature was detected.
                unsafe { compiled(self, job) }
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

            #[inline(always)]
            fn non_zero(self, $tested: $register) -> u32 {
                // SAFETY: the feature was detected.
                unsafe { $non_zero }
            }

            $(
                #[inline(always)]
                fn $method(self, $($argument: $register),+) -> registers!($register $(, $count)?) {
                    // SAFETY: the feature was detected, and no memory is touched.
                    unsafe { $instruction }
                }
            )+
        }
    };
}

instruction_set! {
    Avx2, "avx2", __m256i, 8, columns: 4,
    load: _mm256_loadu_si256, store: _mm256_storeu_si256, splat: _mm256_set1_epi32,
    non_zero: |a| {
        let is_zero = _mm256_cmpeq_epi32(a, _mm256_setzero_si256());
        _mm256_movemask_ps(_mm256_castsi256_ps(is_zero)) as u32 ^ 0xFF
    },
    fn xor(a, b) = _mm256_xor_si256(a, b);
    fn dot_halves(a, b) = _mm256_madd_epi16(a, b);
    fn widen_bytes(a) = _mm256_shuffle_epi8(a, _mm256_broadcastsi128_si256(WIDENING));
    fn add(a, b) = _mm256_add_epi32(a, b);
    fn sub(a, b) = _mm256_sub_epi32(a, b);
    fn min(a, b) = _mm256_min_epu32(a, b);
    fn and(a, b) = _mm256_and_si256(a, b);
    fn mul_wide(a, b) = _mm256_mul_epu32(a, b);
    fn add_wide(a, b) = _mm256_add_epi64(a, b);
    fn shift_down(a) = _mm256_srli_epi64::<32>(a);
    fn shift_up(a) = _mm256_slli_epi64::<32>(a);
    fn blend(even, odd) = _mm256_blend_epi32::<0xAA>(even, odd);
    fn mul_low(a, b) = _mm256_mullo_epi32(a, b);
    fn permute(a, indices) = _mm256_permutevar8x32_epi32(a, indices);
    fn zip(a, b) -> 2 = {
        let (low, high) = (_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b));
        [_mm256_permute2x128_si256::<0x20>(low, high), _mm256_permute2x128_si256::<0x31>(low, high)]
    };
    fn unzip(a, b) -> 2 = {
        let low = _mm256_castsi256_ps(_mm256_permute2x128_si256::<0x20>(a, b));
        let high = _mm256_castsi256_ps(_mm256_permute2x128_si256::<0x31>(a, b));
        let (even, odd) = (_mm256_shuffle_ps::<0x88>(low, high), _mm256_shuffle_ps::<0xDD>(low, high));
        [_mm256_castps_si256(even), _mm256_castps_si256(odd)]
    };
}

instruction_set! {
    Avx512, "avx512bw", __m512i, 16, columns: 8,
    load: _mm512_loadu_si512, store: _mm512_storeu_si512, splat: _mm512_set1_epi32,
    non_zero: |a| _mm512_test_epi32_mask(a, a).into(),
    fn xor(a, b) = _mm512_xor_si512(a, b);
    fn dot_halves(a, b) = _mm512_madd_epi16(a, b);
    fn widen_bytes(a) = _mm512_shuffle_epi8(a, _mm512_broadcast_i32x4(WIDENING));
    fn add(a, b) = _mm512_add_epi32(a, b);
    fn sub(a, b) = _mm512_sub_epi32(a, b);
    fn min(a, b) = _mm512_min_epu32(a, b);
    fn and(a, b) = _mm512_and_si512(a, b);
    fn mul_wide(a, b) = _mm512_mul_epu32(a, b);
    fn add_wide(a, b) = _mm512_add_epi64(a, b);
    fn shift_down(a) = _mm512_srli_epi64::<32>(a);
    fn shift_up(a) = _mm512_slli_epi64::<32>(a);
    fn blend(even, odd) = _mm512_mask_blend_epi32(0xAAAA, even, odd);
    fn mul_low(a, b) = _mm512_mullo_epi32(a, b);
    fn permute(a, indices) = _mm512_permutexvar_epi32(indices, a);
    fn zip(a, b) -> 2 = {
        let low = _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
        let high = _mm512_add_epi32(low, _mm512_set1_epi32(8));
        [_mm512_permutex2var_epi32(a, low, b), _mm512_permutex2var_epi32(a, high, b)]
    };
    fn unzip(a, b) -> 2 = {
        let even = _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
        let odd = _mm512_add_epi32(even, _mm512_set1_epi32(1));
        [_mm512_permutex2var_epi32(a, even, b), _mm512_permutex2var_epi32(a, odd, b)]
    };
}
