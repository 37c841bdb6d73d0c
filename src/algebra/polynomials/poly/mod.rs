//! Sparse polynomials in several variables over any field. Variables are known by position.

mod arithmetic;
mod ascent;
mod calculus;
mod classical;
mod division;
mod divisor_tree;
mod divisors;
mod grading;
mod hilbert;
mod monomial;
mod order;
mod polynomial;
mod product;
mod ranked;
mod reduce;
mod reduction;
mod ring;
mod sorting;
mod staircase;
mod term_sum;

pub use arithmetic::MAX_COEFFICIENT_BITS;
pub use ascent::{Ascent, Images, Trial};
pub use calculus::dense_length;
pub use division::{Division, DivisionStep, SPolynomial};
pub use divisors::DivisorIndex;
pub use grading::{Grading, positive_weights};
pub use hilbert::{HilbertSeries, Size};
pub use monomial::{Exponent, MAX_EXPONENT, Monomial, MonomialBuf};
pub use order::{Block, NamedOrder, Order, weigh};
pub use polynomial::Polynomial;
pub use reduce::Reducer;
pub use reduction::{Divisors, Reduction};
pub use ring::{DegreeLimit, Poly, PolyRing};
pub use sorting::SortKeys;
pub use staircase::{MonomialIdeal, minimal_members};
