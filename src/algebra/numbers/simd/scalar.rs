//! The operations in plain Rust, for any other processor, and as the twin of the instructions in tests.

use super::{Job, LANES, Simd};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scalar;

impl Scalar {
    #[inline(never)]
    pub(super) fn run<J: Job>(self, job: J) -> J::Output {
        job.run::<Self, { LANES / Self::WIDTH }, 4>(self)
    }
}

type Quad = [u32; 4];

#[inline(always)]
fn lanewise(a: Quad, b: Quad, operation: impl Fn(u32, u32) -> u32) -> Quad {
    std::array::from_fn(|lane| operation(a[lane], b[lane]))
}

#[inline(always)]
fn pairwise(a: Quad, b: Quad, operation: impl Fn(u64, u64) -> u64) -> Quad {
    let wide = |quad: Quad, even: usize| u64::from(quad[even]) | u64::from(quad[even + 1]) << 32;
    let [low, high] = [0, 2].map(|even| operation(wide(a, even), wide(b, even)));
    [low as u32, (low >> 32) as u32, high as u32, (high >> 32) as u32]
}

impl Simd for Scalar {
    type Register = Quad;
    const WIDTH: usize = 4;

    #[inline(always)]
    fn load(self, from: &[u32]) -> Quad {
        std::array::from_fn(|lane| from[lane])
    }

    #[inline(always)]
    fn store(self, a: Quad, to: &mut [u32]) {
        to[..Self::WIDTH].copy_from_slice(&a);
    }

    #[inline(always)]
    fn splat(self, value: u32) -> Quad {
        [value; 4]
    }

    #[inline(always)]
    fn add(self, a: Quad, b: Quad) -> Quad {
        lanewise(a, b, u32::wrapping_add)
    }

    #[inline(always)]
    fn sub(self, a: Quad, b: Quad) -> Quad {
        lanewise(a, b, u32::wrapping_sub)
    }

    #[inline(always)]
    fn min(self, a: Quad, b: Quad) -> Quad {
        lanewise(a, b, u32::min)
    }

    #[inline(always)]
    fn and(self, a: Quad, b: Quad) -> Quad {
        lanewise(a, b, |a, b| a & b)
    }

    #[inline(always)]
    fn xor(self, a: Quad, b: Quad) -> Quad {
        lanewise(a, b, |a, b| a ^ b)
    }

    #[inline(always)]
    fn non_zero(self, a: Quad) -> u32 {
        (0..Self::WIDTH).fold(0, |bits, lane| bits | u32::from(a[lane] != 0) << lane)
    }

    #[inline(always)]
    fn dot_halves(self, a: Quad, b: Quad) -> Quad {
        let product = |a: u32, b: u32| (i32::from(a as i16) * i32::from(b as i16)) as u32;
        lanewise(a, b, |a, b| product(a, b).wrapping_add(product(a >> 16, b >> 16)))
    }

    #[inline(always)]
    fn widen_bytes(self, a: Quad) -> Quad {
        lanewise(a, a, |a, _| a & 0xFF | (a & 0xFF00) << 8)
    }

    #[inline(always)]
    fn mul_wide(self, a: Quad, b: Quad) -> Quad {
        pairwise(a, b, |a, b| u64::from(a as u32) * u64::from(b as u32))
    }

    #[inline(always)]
    fn add_wide(self, a: Quad, b: Quad) -> Quad {
        pairwise(a, b, u64::wrapping_add)
    }

    #[inline(always)]
    fn shift_down(self, a: Quad) -> Quad {
        [a[1], 0, a[3], 0]
    }

    #[inline(always)]
    fn shift_up(self, a: Quad) -> Quad {
        [0, a[0], 0, a[2]]
    }

    #[inline(always)]
    fn blend(self, even: Quad, odd: Quad) -> Quad {
        [even[0], odd[1], even[2], odd[3]]
    }

    #[inline(always)]
    fn mul_low(self, a: Quad, b: Quad) -> Quad {
        lanewise(a, b, u32::wrapping_mul)
    }

    #[inline(always)]
    fn permute(self, a: Quad, indices: Quad) -> Quad {
        indices.map(|index| a[index as usize % Self::WIDTH])
    }

    #[inline(always)]
    fn zip(self, a: Quad, b: Quad) -> [Quad; 2] {
        [[a[0], b[0], a[1], b[1]], [a[2], b[2], a[3], b[3]]]
    }

    #[inline(always)]
    fn unzip(self, a: Quad, b: Quad) -> [Quad; 2] {
        [[a[0], a[2], b[0], b[2]], [a[1], a[3], b[1], b[3]]]
    }
}
