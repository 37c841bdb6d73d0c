//! Why a computation stopped without an answer.

/// The result of a computation that can be stopped or can outgrow a limit.
pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("interrupted")]
    Interrupted,
    #[error("the time limit set by --timeout ran out")]
    OutOfTime,
    #[error("the memory limit set by --memory was reached")]
    OutOfMemory,
    /// Caught by [`Control::attempt`](super::Control::attempt), which set the budget.
    #[error("the work budget ran out")]
    OverBudget,
    #[error("an exponent is too large: the limit is 2^31 - 1")]
    ExponentOverflow,
    #[error("{0} would be too large")]
    TooLarge(&'static str),
    #[error("F4 works over QQ, over GF(p) for p below 2^31, and over their algebraic extensions")]
    NoFastEngine,
}
