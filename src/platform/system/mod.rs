//! Linux, macOS, Windows and their like.

pub mod files;
pub mod memory;
pub mod threads;
