//! Designs, their models, and fans.

pub mod factorials;
pub mod factors;
pub mod fans;
pub mod fitting;
pub mod points;
