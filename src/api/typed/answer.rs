//! A result with what it rests on.

use itertools::Itertools;

use super::polynomial::{Polynomial, Ring};
use crate::error::Result;
use crate::value::{self, Value};

/// What an [`Engine`](crate::Engine) has computed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer<T> {
    /// The result itself.
    pub value: T,
    /// What it rests on.
    pub caveats: Caveats,
}

/// What a result rests on.
///
/// ```
/// let mut engine = gbsh::Engine::new()?;
/// let ring = engine.parse_ring("QQ(a)[x]")?;
/// let ideal = ring.ideal(&[engine.parse(&ring, "(a - 1)*x - 1")?])?;
/// let answer = engine.basis(&ideal)?;
/// assert_eq!(answer.value[0].to_string(), "x - 1/(a - 1)");
/// assert_eq!(answer.caveats.nonzero[0].to_string(), "a - 1");
/// # Ok::<(), gbsh::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Caveats {
    /// False if it is only right with overwhelming probability. [`Engine::certify`](crate::Engine::certify) asks for proofs.
    pub is_proved: bool,
    /// Polynomials in the parameters. The result holds for their values wherever none of these is zero.
    pub nonzero: Vec<Polynomial>,
    /// Whether it can also fail for values of the parameters that `nonzero` does not exclude.
    pub has_further_exceptions: bool,
}

impl Caveats {
    pub(super) fn of(caveats: &value::Caveats, ring: &Ring) -> Result<Self> {
        let nonzero =
            caveats.assumptions.iter().map(|own| ring.import(&Value::Polynomial(own.clone())));
        Ok(Self {
            is_proved: caveats.is_proved(),
            nonzero: nonzero.try_collect()?,
            has_further_exceptions: caveats.is_generic || !caveats.nonnegative.is_empty(),
        })
    }
}
