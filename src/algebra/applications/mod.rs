//! What the layers below are used for: designs, tables, lattices, fans, invariants and pictures.

pub mod curves;
pub mod design;
pub mod fan;
pub mod invariants;
pub mod moves;
pub mod stats;
pub mod surfaces;
pub mod toric;
