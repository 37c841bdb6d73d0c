//! WebAssembly's `simd128`, for a module that is built with that feature.

#![allow(unsafe_code)]

use std::arch::wasm32::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Simd128;

/// The bytes that `widen_bytes` picks. A negative index gives zero.
const WIDENING: v128 = i8x16(0, -1, 1, -1, 4, -1, 5, -1, 8, -1, 9, -1, 12, -1, 13, -1);

/// The same register. Where LLVM sees that it is a shuffle or a splat, it turns a product of
/// 32-bit lanes into one of 64-bit lanes, which processors lack and which takes twice as long.
#[inline(always)]
fn opaque(a: v128) -> v128 {
    u8x16_avgr(a, a)
}

#[inline(always)]
fn even_lanes(a: v128) -> v128 {
    opaque(u32x4_shuffle::<0, 2, 0, 2>(a, a))
}

#[inline(always)]
fn mul_all(a: v128, factor: v128) -> [v128; 2] {
    let factor = opaque(factor);
    [u64x2_extmul_low_u32x4(a, factor), u64x2_extmul_high_u32x4(a, factor)]
}

instruction_set! {
    Simd128, "simd128", v128, 4, columns: 4,
    load: v128_load, store: |to, a| v128_store(to, a), splat: u32x4_splat,
    non_zero: |a| i32x4_bitmask(i32x4_ne(a, i32x4_splat(0))).into(),
    fn xor(a, b) = v128_xor(a, b);
    fn dot_halves(a, b) = i32x4_dot_i16x8(a, b);
    fn widen_bytes(a) = i8x16_swizzle(a, WIDENING);
    fn add(a, b) = u32x4_add(a, b);
    fn sub(a, b) = u32x4_sub(a, b);
    fn min(a, b) = u32x4_min(a, b);
    fn and(a, b) = v128_and(a, b);
    fn mul_wide(a, b) = u64x2_extmul_low_u32x4(even_lanes(a), even_lanes(b));
    fn mul_all(a, factor) -> 2 = mul_all(a, factor);
    fn upper_halves(first, second) = u32x4_shuffle::<1, 3, 5, 7>(first, second);
    fn montgomery_multiples(first, second, scale, modulus) -> 2 =
        mul_all(u32x4_mul(u32x4_shuffle::<0, 2, 4, 6>(first, second), scale), modulus);
    fn add_wide(a, b) = u64x2_add(a, b);
    fn shift_down(a) = u64x2_shr(a, 32);
    fn shift_up(a) = u64x2_shl(a, 32);
    fn blend(even, odd) = u32x4_shuffle::<0, 5, 2, 7>(even, odd);
    fn mul_low(a, b) = u32x4_mul(a, b);
    fn permute(a, indices) = {
        let starts = u32x4_mul(v128_and(indices, u32x4_splat(3)), u32x4_splat(0x0404_0404));
        i8x16_swizzle(a, u32x4_add(starts, u32x4_splat(0x0302_0100)))
    };
    fn zip(a, b) -> 2 = [u32x4_shuffle::<0, 4, 1, 5>(a, b), u32x4_shuffle::<2, 6, 3, 7>(a, b)];
    fn unzip(a, b) -> 2 = [u32x4_shuffle::<0, 2, 4, 6>(a, b), u32x4_shuffle::<1, 3, 5, 7>(a, b)];
}
