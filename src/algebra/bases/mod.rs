//! Gröbner bases, and the ideals and modules that keep them.

pub mod groebner;
pub mod ideal;
pub mod modules;
