//! Integers, fields and linear algebra, down to the vector instructions.

pub mod field;
pub mod integer;
pub mod linalg;
pub mod simd;
pub mod transform;
