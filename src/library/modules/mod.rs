//! Submodules and resolutions.

pub mod resolutions;
pub mod submodules;
