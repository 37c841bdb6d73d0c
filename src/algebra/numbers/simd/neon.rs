//! NEON, which every 64-bit Arm processor has.

#![allow(unsafe_code)]

use std::arch::aarch64::{vreinterpretq_u32_u64 as narrow, vreinterpretq_u64_u32 as wide, *};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Neon;

instruction_set! {
    Neon, "neon", uint32x4_t, 4, columns: 8,
    load: vld1q_u32, store: |to, a| vst1q_u32(to, a), splat: vdupq_n_u32,
    non_zero: |a| vaddvq_u32(vandq_u32(vtstq_u32(a, a), vld1q_u32([1, 2, 4, 8].as_ptr()))),
    fn xor(a, b) = veorq_u32(a, b);
    fn dot_halves(a, b) = {
        let (a, b) = (vreinterpretq_s32_u32(a), vreinterpretq_s32_u32(b));
        let low = vmull_s16(vmovn_s32(a), vmovn_s32(b));
        vreinterpretq_u32_s32(vmlal_s16(low, vshrn_n_s32::<16>(a), vshrn_n_s32::<16>(b)))
    };
    fn widen_bytes(a) = vreinterpretq_u32_u16(vmovl_u8(vreinterpret_u8_u16(vmovn_u32(a))));
    fn add(a, b) = vaddq_u32(a, b);
    fn sub(a, b) = vsubq_u32(a, b);
    fn min(a, b) = vminq_u32(a, b);
    fn and(a, b) = vandq_u32(a, b);
    fn mul_wide(a, b) = narrow(vmull_u32(vmovn_u64(wide(a)), vmovn_u64(wide(b))));
    fn add_wide(a, b) = narrow(vaddq_u64(wide(a), wide(b)));
    fn shift_down(a) = narrow(vshrq_n_u64::<32>(wide(a)));
    fn shift_up(a) = narrow(vshlq_n_u64::<32>(wide(a)));
    fn blend(even, odd) = vbslq_u32(narrow(vdupq_n_u64(0xFFFF_FFFF)), even, odd);
    fn mul_low(a, b) = vmulq_u32(a, b);
    fn permute(a, indices) = {
        let lanes = vandq_u32(indices, vdupq_n_u32(3));
        let bytes = vmlaq_n_u32(vdupq_n_u32(0x0302_0100), lanes, 0x0404_0404);
        vreinterpretq_u32_u8(vqtbl1q_u8(vreinterpretq_u8_u32(a), vreinterpretq_u8_u32(bytes)))
    };
    fn zip(a, b) -> 2 = [vzip1q_u32(a, b), vzip2q_u32(a, b)];
    fn unzip(a, b) -> 2 = [vuzp1q_u32(a, b), vuzp2q_u32(a, b)];
}
