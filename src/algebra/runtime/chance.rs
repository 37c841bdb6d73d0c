//! The one source of random choices.
//!
//! A choice on which a probability bound rests depends on the whole input, the user's seed and a
//! key that each process draws. No input can then be fitted to it. A choice that is checked
//! afterwards affects only the work, and is fixed, so that what ends within a budget is the same
//! in every run.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::sync::LazyLock;

use rand::SeedableRng;

/// The generator behind every random choice. Its output is the same on all machines.
pub type Rng = rand::rngs::Xoshiro256PlusPlus;

static KEY: LazyLock<[u8; 16]> = LazyLock::new(crate::platform::entropy);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Chance {
    seed: u64,
    is_fixed: bool,
}

impl Chance {
    /// For choices on which no result rests.
    pub const FIXED: Self = Self { seed: 0, is_fixed: true };

    pub fn new(seed: u64) -> Self {
        Self { seed, is_fixed: false }
    }

    /// The seed of the choices for one computation, all of whose input is given.
    pub fn seed_for(self, input: impl Hash) -> u64 {
        let sip_hash = BuildHasherDefault::<DefaultHasher>::new();
        if self.is_fixed {
            sip_hash.hash_one(input)
        } else {
            sip_hash.hash_one((*KEY, self.seed, input))
        }
    }

    /// For samples that the user sees, which depend on the user's seed alone.
    pub fn visible(self) -> Rng {
        Rng::seed_from_u64(self.seed)
    }
}

/// For choices that are checked, and need not vary with the input.
pub fn fixed_rng() -> Rng {
    Chance::FIXED.visible()
}
