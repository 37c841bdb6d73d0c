//! What any computation runs under: its stop, its failures, its progress, its random choices, and the
//! record of what its result rests on.

pub mod caveats;
pub mod chance;
pub mod control;
pub mod error;
pub mod lists;
pub mod ordering;
pub mod parallel;
pub mod progress;
pub mod shared;
pub mod stop;
pub mod trace;
pub mod tuning;
