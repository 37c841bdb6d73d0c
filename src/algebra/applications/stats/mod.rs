//! Contingency tables under log-linear models.
//!
//! The fibre of a table is all tables with the same sufficient statistics. Under the model, the
//! chance of each is inversely proportional to the product of the factorials of its counts.

mod chi_squared;
mod count;
mod exact;
mod expected;
mod fibre;
mod fitting;
mod fourfold;
mod halves;
mod layouts;
mod margins;
mod moves;
mod network;
mod probability;
mod scores;
mod shares;
#[cfg(test)]
mod tests;
mod walk;

pub use exact::Statistic;
pub use expected::Expected;
pub use fibre::Fibre;
pub use margins::Margins;
pub use probability::Probability;
pub use walk::{Estimate, Walk};
