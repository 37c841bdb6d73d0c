//! The core's only calls to the system: files, the clock, memory, entropy and threads.
//!
//! `system` and `browser` offer the same names, and one of the two is compiled.

#[cfg(target_family = "wasm")]
mod browser;
pub mod heap;
#[cfg(not(target_family = "wasm"))]
mod system;

use std::time::Duration;

/// The standard library's, except in a browser, where that has none.
pub use web_time::Instant;

#[cfg(target_family = "wasm")]
pub use self::browser::{files, memory, threads};
#[cfg(not(target_family = "wasm"))]
pub use self::system::{files, memory, threads};

/// The time between two looks of a [`threads::Ticker`].
pub const TICK: Duration = Duration::from_millis(3);

/// Bits that nobody can foresee.
pub fn entropy() -> [u8; 16] {
    let mut bytes = [0; 16];
    getrandom::getrandom(&mut bytes).expect("the system gives random numbers");
    bytes
}
