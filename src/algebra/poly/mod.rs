//! Sparse polynomials in several variables over any field. Variables are known by position.

mod arithmetic;
mod divisors;
mod hilbert;
mod monomial;
mod order;
mod polynomial;
mod reduce;
mod ring;
mod staircase;
mod term_sum;
pub mod univariate;

pub use arithmetic::MAX_COEFFICIENT_BITS;
pub use divisors::DivisorIndex;
pub use hilbert::{HilbertSeries, Size};
pub use monomial::{Exponent, Monomial, MonomialBuf};
pub use order::{Block, MatrixFault, NamedOrder, Order, weigh};
pub use polynomial::Polynomial;
pub use reduce::Reducer;
pub use ring::{Poly, PolyRing};
pub use staircase::{MonomialIdeal, minimal_members};
