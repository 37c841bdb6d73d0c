//! Dense polynomials in one variable: arithmetic, extension fields, and factors.

mod extension;
mod finite;
pub mod hensel;
mod integer_factors;
mod multiples;
mod recurrence;
mod ring;
mod small_factors;

pub use extension::Extension;
pub use integer_factors::factor_squarefree as factor_over_integers;
pub use ring::{Dense, Univariate, UnivariateRing};
pub use small_factors::{SmallFactors, small_factors};
