//! Certified enclosures of the roots of a squarefree polynomial with integer coefficients.
//!
//! Numbers are binary fractions, and
//! every error bound is a power of two, kept as its exponent.

mod aberth;
pub mod angles;
mod ball;
mod complex;
mod decimal;
mod descartes;
mod fewnomial;
mod interval;

use self::aberth::Disc;
pub use self::ball::Ball;
pub use self::complex::Complex;
pub use self::decimal::{Decimal, bits_for};
pub use self::descartes::real_roots;
pub use self::interval::Interval;
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::{Control, IntoVec, Result};

/// One root, known to be the only one in its enclosure.
#[derive(Clone, Debug)]
pub enum Root {
    Real(Interval),
    /// In the upper half-plane. Its conjugate is a root too.
    Upper(Disc),
}

/// The real roots, and unless `only_real`, one of each pair of conjugate roots.
pub fn isolate(f: &Integral, only_real: bool, control: &Control) -> Result<Vec<Root>> {
    let mut real = real_roots(f, control)?;
    let upper = if only_real { Vec::new() } else { aberth::upper_roots(f, &mut real, control)? };
    Ok(real.into_iter().map(Root::Real).chain(upper.into_iter().map(Root::Upper)).into_vec())
}

impl Root {
    /// An enclosure with a relative error below `2^-bits`.
    pub fn refine(&mut self, f: &Integral, bits: i64, control: &Control) -> Result<Ball> {
        match self {
            Self::Real(interval) => interval.refine(f, bits, control),
            Self::Upper(disc) => disc.refine(f, bits, control),
        }
    }
}
