//! What programs need beside lists: output, failures, libraries, records, strings and random numbers.

pub mod control;
pub mod data;
pub mod random;
