//! The processor's vector instructions, behind safe functions.
//!
//! A loop is written once, as a [`Job`] over [`Simd`], and is compiled for each instruction set.
//! The best one that the processor has is picked at run time.
//!
//! No closure in a job calls a vector operation: it would not inherit the instruction set.

#[macro_use]
#[allow(unused_macros)]
mod declare;
mod lanes;
mod modulus;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon;
mod operations;
#[cfg(any(
    test,
    not(any(
        target_arch = "x86_64",
        all(target_arch = "aarch64", target_endian = "little"),
        all(target_arch = "wasm32", target_feature = "simd128")
    ))
))]
mod scalar;
pub mod sum;
#[cfg(test)]
mod tests;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod wasm;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::sync::OnceLock;

pub use self::lanes::{LANES, Lanes, RUN, set_bits};
pub use self::modulus::{Modulus, Multiplier};
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
use self::neon::Neon as Portable;
pub use self::operations::Simd;
#[cfg(not(any(
    target_arch = "x86_64",
    all(target_arch = "aarch64", target_endian = "little"),
    all(target_arch = "wasm32", target_feature = "simd128")
)))]
use self::scalar::Scalar as Portable;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
use self::wasm::Simd128 as Portable;
#[cfg(target_arch = "x86_64")]
use self::x86::Sse2 as Portable;

/// The arguments of a loop. Its `run` must be inlined, with all that it calls.
pub trait Job {
    type Output;

    /// `N` registers of `S` hold one [`Lanes`], and there are enough for `C` sums at once.
    fn run<S: Simd, const N: usize, const C: usize>(self, simd: S) -> Self::Output;
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InstructionSet {
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    /// What every processor of the target has: SSE2, NEON or `simd128`, and elsewhere plain Rust.
    Portable,
}

static DEFAULT: OnceLock<InstructionSet> = OnceLock::new();

impl InstructionSet {
    /// The fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let vector = [x86::Avx512::detect().map(Self::Avx512), x86::Avx2::detect().map(Self::Avx2)];
        #[cfg(not(target_arch = "x86_64"))]
        let vector: [Option<Self>; 0] = [];
        vector.into_iter().flatten().chain([Self::Portable])
    }

    /// Makes this the default of the process, if nothing has been computed yet.
    pub fn prefer(self) {
        DEFAULT.get_or_init(|| self);
    }

    pub fn name(self) -> &'static str {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => "avx512",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => "avx2",
            Self::Portable => "portable",
        }
    }

    #[inline]
    pub fn run<J: Job>(self, job: J) -> J::Output {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(simd) => simd.run(job),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(simd) => simd.run(job),
            Self::Portable => Portable.run(job),
        }
    }
}

impl Default for InstructionSet {
    #[inline]
    fn default() -> Self {
        *DEFAULT.get_or_init(|| Self::available().next().unwrap_or(Self::Portable))
    }
}
