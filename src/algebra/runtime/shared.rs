//! What several threads learn about one object.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use super::error::Result;

/// The value of a cell, which `find` fills the first time.
pub fn once<T>(cell: &OnceLock<T>, find: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(known) => Ok(known),
        None => find().map(|found| cell.get_or_init(|| found)),
    }
}

pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
