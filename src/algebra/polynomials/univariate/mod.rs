//! Dense polynomials in one variable: arithmetic, extension fields, and factors.

mod conway;
mod cyclotomic;
mod division;
mod euclid;
mod extension;
mod finite;
mod hensel;
mod integer_factors;
mod integral;
mod knapsack;
mod modulus;
mod recurrence;
mod ring;
mod small_factors;
#[cfg(test)]
mod tests;
mod vandermonde;

pub use cyclotomic::{cyclotomic, split_cyclotomic};
pub use extension::Extension;
pub use integer_factors::factor_squarefree as factor_over_integers;
pub use integral::Integral;
pub use modulus::Modulus;
pub use ring::{Dense, Univariate, UnivariateRing};
pub use small_factors::{SmallFactors, small_factors};
pub use vandermonde::Vandermonde;
