//! Known values and identities, as a script sees them.

mod algebra;
mod angles;
mod arithmetic;
mod bases;
mod classroom;
mod components;
mod constants;
mod course;
mod designs;
pub mod families;
mod fields;
mod matrices;
mod modules;
mod paper;
mod real;
mod regions;
mod rings;
mod roots;
mod solving;
mod square_roots;
mod structure;
mod tables;
