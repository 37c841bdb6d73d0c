//! The zeros of polynomials: points and their digits, components, families, and real algebra.

pub mod components;
pub mod constants;
mod genus;
pub mod locus;
pub mod normalization;
pub mod real;
pub mod roots;
pub mod singularities;
pub mod solve;
pub mod surds;
