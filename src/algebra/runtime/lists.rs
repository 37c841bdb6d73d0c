//! Lists from iterators, by a plain loop.
//!
//! `collect` compiles ten to twenty functions anew for each closure and each field, which took an
//! eighth of the compiler's time. Inner loops keep to it, since it can fill a list with vector
//! instructions, or in place.
//!
//! Whatever takes much memory makes lists, so this is also where an unheeded stop takes effect.

use super::error::Result;
use super::stop::checkpoint;

pub trait IntoVec: Iterator + Sized {
    fn into_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::with_capacity(self.size_hint().0);
        for item in self {
            checkpoint();
            items.push(item);
        }
        items
    }

    /// The items, or the first failure.
    fn try_vec<T>(self) -> Result<Vec<T>>
    where
        Self: Iterator<Item = Result<T>>,
    {
        let mut items = Vec::new();
        for item in self {
            checkpoint();
            items.push(item?);
        }
        Ok(items)
    }
}

impl<I: Iterator> IntoVec for I {}
