//! The vector that the kernel works on.

pub const LANES: usize = 32;

/// The kernel's work follows the number of runs of this many lanes that are in use.
pub const RUN: usize = 8;

/// One residue for each lane, aligned to cache lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub struct Lanes(pub [u32; LANES]);

impl Lanes {
    pub const ZERO: Self = Self([0; LANES]);

    /// Bit `i` is set where lane `i` is not zero.
    #[inline(always)]
    pub fn support(&self) -> u32 {
        let mut support = 0;
        for lane in 0..LANES {
            support |= u32::from(self.0[lane] != 0) << lane;
        }
        support
    }

    /// The support, widened to whole runs of [`RUN`] lanes. This is fast without vector instructions.
    #[inline]
    pub fn coarse_support(&self) -> u32 {
        let runs = self.0.as_chunks::<RUN>().0.iter().enumerate();
        runs.fold(0, |support, (index, run)| {
            let is_used = run.iter().fold(0, |bits, lane| bits | lane) != 0;
            support | (u32::from(is_used) * ((1 << RUN) - 1)) << (index * RUN)
        })
    }
}

impl std::ops::BitXor for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitxor(mut self, other: Self) -> Self {
        for lane in 0..LANES {
            self.0[lane] ^= other.0[lane];
        }
        self
    }
}

/// The positions of the set bits, ascending.
#[inline(always)]
pub fn set_bits(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        bit
    })
}
