//! Submodules, presented modules and resolutions.

pub mod grading;
pub mod presented;
pub mod resolutions;
pub mod submodules;
