//! WebAssembly. The names are those of `system`.

pub mod files;
pub mod memory;
pub mod threads;
