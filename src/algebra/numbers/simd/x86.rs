//! SSE2, which every x86-64 processor has, and AVX2 and AVX-512.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

/// The bytes that `widen_bytes` picks. A negative index gives zero.
// SAFETY: any 16 bytes are a vector.
const WIDENING: __m128i =
    unsafe { std::mem::transmute([0i8, -1, 1, -1, 4, -1, 5, -1, 8, -1, 9, -1, 12, -1, 13, -1]) };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sse2;

/// Exists only on a processor that has these instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Avx2(());

/// Exists only on a processor that has these instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Avx512(());

impl Avx2 {
    pub fn detect() -> Option<Self> {
        is_x86_feature_detected!("avx2").then_some(Self(()))
    }
}

impl Avx512 {
    pub fn detect() -> Option<Self> {
        is_x86_feature_detected!("avx512bw").then_some(Self(()))
    }
}

instruction_set! {
    Sse2, "sse2", __m128i, 4, columns: 4, prefetch: _mm_prefetch::<_MM_HINT_T0>,
    load: _mm_loadu_si128, store: |to, a| _mm_storeu_si128(to, a), splat: _mm_set1_epi32,
    non_zero: |a| {
        _mm_movemask_ps(_mm_castsi128_ps(_mm_cmpeq_epi32(a, _mm_setzero_si128()))) as u32 ^ 0xF
    },
    fn xor(a, b) = _mm_xor_si128(a, b);
    fn dot_halves(a, b) = _mm_madd_epi16(a, b);
    fn widen_bytes(a) = {
        let twice = _mm_shufflehi_epi16::<0xA0>(_mm_shufflelo_epi16::<0xA0>(a));
        _mm_srli_epi16::<8>(_mm_mullo_epi16(twice, _mm_set1_epi32(0x0001_0100)))
    };
    fn add(a, b) = _mm_add_epi32(a, b);
    fn sub(a, b) = _mm_sub_epi32(a, b);
    fn min(a, b) = {
        let sign = _mm_set1_epi32(i32::MIN);
        let is_larger = _mm_cmpgt_epi32(_mm_xor_si128(a, sign), _mm_xor_si128(b, sign));
        _mm_xor_si128(a, _mm_and_si128(_mm_xor_si128(a, b), is_larger))
    };
    fn non_negative(a, bound) = _mm_add_epi32(a, _mm_and_si128(_mm_srai_epi32::<31>(a), bound));
    fn and(a, b) = _mm_and_si128(a, b);
    fn mul_wide(a, b) = _mm_mul_epu32(a, b);
    fn add_wide(a, b) = _mm_add_epi64(a, b);
    fn shift_down(a) = _mm_srli_epi64::<32>(a);
    fn shift_up(a) = _mm_slli_epi64::<32>(a);
    fn blend(even, odd) = {
        let both = _mm_shuffle_ps::<0xD8>(_mm_castsi128_ps(even), _mm_castsi128_ps(odd));
        _mm_shuffle_epi32::<0xD8>(_mm_castps_si128(both))
    };
    fn mul_low(a, b) = {
        let odd = _mm_mul_epu32(_mm_srli_epi64::<32>(a), _mm_srli_epi64::<32>(b));
        let both = _mm_shuffle_ps::<0x88>(_mm_castsi128_ps(_mm_mul_epu32(a, b)), _mm_castsi128_ps(odd));
        _mm_shuffle_epi32::<0xD8>(_mm_castps_si128(both))
    };
    fn permute(a, indices) = {
        let [a, indices] = std::mem::transmute::<[__m128i; 2], [[u32; 4]; 2]>([a, indices]);
        _mm_loadu_si128(indices.map(|index| a[index as usize % 4]).as_ptr().cast())
    };
    fn zip(a, b) -> 2 = [_mm_unpacklo_epi32(a, b), _mm_unpackhi_epi32(a, b)];
    fn unzip(a, b) -> 2 = {
        let (a, b) = (_mm_castsi128_ps(a), _mm_castsi128_ps(b));
        [_mm_castps_si128(_mm_shuffle_ps::<0x88>(a, b)), _mm_castps_si128(_mm_shuffle_ps::<0xDD>(a, b))]
    };
}

instruction_set! {
    Avx2, "avx2", __m256i, 8, columns: 4, prefetch: _mm_prefetch::<_MM_HINT_T0>,
    load: _mm256_loadu_si256, store: |to, a| _mm256_storeu_si256(to, a), splat: _mm256_set1_epi32,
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
    Avx512, "avx512bw", __m512i, 16, columns: 8, prefetch: _mm_prefetch::<_MM_HINT_T0>,
    load: _mm512_loadu_si512, store: |to, a| _mm512_storeu_si512(to, a), splat: _mm512_set1_epi32,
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
