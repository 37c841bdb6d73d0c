//! Lists from steps that can fail.
//!
//! Collecting into a `Result` compiles some twenty functions anew for each closure and each field.
//! A plain loop is as fast, and takes the compiler a fraction of the time.

use super::error::Result;

pub trait TryVec<T>: Iterator<Item = Result<T>> + Sized {
    /// The items, or the first failure.
    fn try_vec(self) -> Result<Vec<T>> {
        let mut items = Vec::new();
        for item in self {
            items.push(item?);
        }
        Ok(items)
    }
}

impl<T, I: Iterator<Item = Result<T>>> TryVec<T> for I {}
