//! The library's own types. They wrap values of the language, so a result is the one that a script gets.

mod answer;
mod engine;
mod polynomial;
mod solution;

pub use self::answer::{Answer, Caveats};
pub use self::engine::{Engine, Factors, Field, Order};
pub use self::polynomial::{Ideal, Polynomial, Ring};
pub use self::solution::{Coordinate, Solution};
