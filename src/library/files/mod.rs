//! Files, pictures and saved work.

pub mod pictures;
pub mod restoring;
pub mod saving;
pub mod transfer;
