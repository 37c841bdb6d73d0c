//! What the stack of local names is made of.

use smol_str::SmolStr;

use super::scope::InForce;
use super::slot::Slot;

pub struct Local {
    /// Empty for an argument, until its call begins.
    pub(super) name: SmolStr,
    /// `None` until the function has assigned it.
    pub(super) slot: Option<Slot>,
    pub(super) is_parameter: bool,
}

#[derive(Clone, Default)]
pub(super) struct Frame {
    /// Where its names start on the stack.
    pub base: usize,
    pub is_function: bool,
    /// The caller's ring, once the function has declared another.
    pub outer_ring: Option<Box<InForce>>,
}

impl Local {
    /// Names are short, so a loop is faster than a call of `memcmp`.
    #[inline]
    pub(super) fn is_called(&self, name: &str) -> bool {
        self.name.len() == name.len() && self.name.bytes().zip(name.bytes()).all(|(a, b)| a == b)
    }
}
