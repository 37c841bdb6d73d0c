//! Why a computation stopped without an answer.

/// The result of a computation that can be stopped or can outgrow a limit.
pub type Result<T> = std::result::Result<T, Error>;

const MEMORY_ADVICE: &str = match cfg!(target_family = "wasm") {
    true => "; outside a browser, gbsh can use more",
    false => "; --memory sets it",
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("interrupted")]
    Interrupted,
    #[error("the time limit set by --timeout ran out")]
    OutOfTime,
    #[error("the timeout of `attempt` ran out")]
    Overdue,
    #[error("the memory limit was reached{MEMORY_ADVICE}")]
    OutOfMemory,
    #[error("this would be too large for the memory limit{MEMORY_ADVICE}")]
    NoRoom,
    /// Caught by [`Control::attempt`](crate::algebra::Control::attempt), which set the budget.
    #[error("the work budget ran out")]
    OverBudget,
    /// Caught by [`widening`](crate::algebra::numbers::integer::widening), which then takes longer integers.
    #[error("a machine integer overflowed")]
    WordOverflow,
    #[error("there are too many {0}: the limit is {1}")]
    TooMany(&'static str, usize),
    #[error("an exponent is too large: the limit is 2^31 - 1")]
    ExponentOverflow,
    #[error("{0} would be too large")]
    TooLarge(&'static str),
    #[error("{0}")]
    Unsupported(&'static str),
}
