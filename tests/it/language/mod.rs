//! What can be typed, what it means, and what is refused.

mod blocks;
mod caveats;
mod checking;
mod errors;
mod every_function;
mod misreads;
mod programs;
pub mod properties;
mod slips;
mod soundness;
mod statements;
