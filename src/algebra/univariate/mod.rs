//! Dense polynomials in one variable: arithmetic, extension fields, and factors.

mod extension;
mod finite;
mod hensel;
mod integer_factors;
mod ring;

pub use extension::Extension;
pub use integer_factors::factor_squarefree as factor_over_integers;
pub use ring::{Dense, Univariate, UnivariateRing};
