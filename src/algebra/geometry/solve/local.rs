//! The multiplicities of zeros with coordinates in the field, also beside curves and surfaces.
//!
//! Saturating by `x - c` removes the components on which x is the constant c. A component of
//! positive dimension has a variable that is not constant on it, so a zero is isolated exactly if
//! it survives no such saturation.

use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Ideal, Operations};
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{MonomialBuf, Order, Poly};
use crate::algebra::{Control, Error, IntoVec, Result, tuning};

/// To saturate by more values of a variable than this costs more than to thin them out first.
const FEW_VALUES: usize = 8;

/// A zero, and its place in the caller's list.
type Candidate<'a> = (usize, &'a Vec<Scalar>);

impl Ideal {
    /// The dimension of the local algebra at each of these zeros, or 1 where that is infinite.
    pub(super) fn multiplicities(
        &self,
        zeros: &[Vec<Scalar>],
        engine: &Engine,
    ) -> Result<Vec<u64>> {
        // By Krull's theorem, fewer equations than variables leave no point isolated.
        if zeros.is_empty() || self.generators().len() < self.ring().variables {
            return Ok(vec![1; zeros.len()]);
        }
        let by_series =
            |own: &Engine| zeros.iter().map(|zero| self.size_by_series(zero, own)).try_vec();
        Ok(engine
            .by_turns(
                ["multiplicities by bases", "multiplicities by power series"],
                tuning::MULTIPLICITY_TURN_WORK,
                |own| self.multiplicities_by_bases(zeros, own),
                by_series,
            )?
            .into_inner())
    }

    fn multiplicities_by_bases(&self, zeros: &[Vec<Scalar>], engine: &Engine) -> Result<Vec<u64>> {
        let (ring, mut multiplicities) = (self.ring(), vec![1; zeros.len()]);
        let basis = self.any_basis(engine)?;
        let Some(size) = basis.size(&engine.control)? else { return Ok(multiplicities) };
        // Nor is one isolated if the quotient is free over the polynomials in some variable.
        let is_free = |v| basis.polynomials().iter().all(|g| g.leading_monomial()[v] == 0);
        if (0..ring.variables).any(is_free)
            || (size.dimension, &size.degree) == (0, &zeros.len().into())
        {
            return Ok(multiplicities);
        }
        let mut candidates = zeros.iter().enumerate().into_vec();
        for variable in (0..ring.variables).rev().filter(|_| size.dimension > 0) {
            self.keep_fixed(variable, &mut candidates, engine)?;
        }
        let jacobian = self
            .generators()
            .iter()
            .map(|f| (0..ring.variables).map(|variable| ring.derivative(f, variable)).into_vec());
        let jacobian = jacobian.into_vec();
        for (index, zero) in candidates {
            if !self.is_simple_at(&jacobian, zero, &engine.control)? {
                multiplicities[index] = self.multiplicity_at(zero, engine)?;
            }
        }
        Ok(multiplicities)
    }

    /// Drops the zeros that lie on a component along which `variable` changes.
    fn keep_fixed(
        &self,
        variable: usize,
        zeros: &mut Vec<Candidate>,
        engine: &Engine,
    ) -> Result<()> {
        let (ring, control) = (self.ring(), &engine.control);
        let values = |zeros: &[Candidate]| {
            zeros.iter().map(|(_, zero)| zero[variable].clone()).distinct().into_vec()
        };
        if values(zeros).len() > FEW_VALUES {
            let leading = self.leading_coefficients_in(variable, engine)?;
            let vanishes = |zero: &[Scalar]| {
                leading.iter().any(|h| ring.field.is_zero(&ring.evaluate(h, zero)))
            };
            zeros.retain(|(_, zero)| vanishes(zero));
        }
        if zeros.is_empty() {
            return Ok(());
        }
        let product = values(zeros).iter().try_fold(ring.one(), |product, value| {
            ring.mul(&product, &self.offset(variable, value), control)
        })?;
        let moving = Operations { ring, engine }.away_from(self.generators().to_vec(), &product)?;
        let is_off = |zero: &[Scalar]| {
            moving.generators().iter().any(|g| !ring.field.is_zero(&ring.evaluate(g, zero)))
        };
        zeros.retain(|(_, zero)| is_off(zero));
        Ok(())
    }

    /// Those of a basis, as polynomials in the other variables. Where none of them vanishes, the
    /// quotient is free over the polynomials in `variable`.
    fn leading_coefficients_in(
        &self,
        variable: usize,
        engine: &Engine,
    ) -> Result<Vec<Poly<Domain>>> {
        let (ring, last) = (self.ring(), self.ring().variables - 1);
        let kept = (0..ring.variables).map(|own| own == variable).into_vec();
        let mut task = self.elimination_task(&kept, &Order::GREVLEX);
        task.eliminated = 0;
        let coefficient = |g: &Poly<Domain>| {
            let others = &g.leading_monomial().exponents()[..last];
            let terms = g.terms().filter(|(_, monomial)| monomial.exponents()[..last] == *others);
            ring.collect(terms.map(|(c, monomial)| {
                let mut power = MonomialBuf::one(ring.variables);
                power[variable] = monomial[last];
                (c.clone(), power)
            }))
        };
        Ok(engine.basis(&task)?.basis.iter().map(coefficient).into_vec())
    }

    fn is_simple_at(
        &self,
        jacobian: &[Vec<Poly<Domain>>],
        zero: &[Scalar],
        control: &Control,
    ) -> Result<bool> {
        let ring = self.ring();
        let rows = jacobian.iter().map(|row| row.iter().map(|f| ring.evaluate(f, zero)).into_vec());
        Ok(Span::of(&ring.field, rows, control)?.rank() == ring.variables)
    }

    /// Adds higher and higher powers of the equations of an isolated zero. By Nakayama's lemma, once
    /// the size of the quotient stops growing it is that of the local ring.
    pub fn multiplicity_at(&self, zero: &[Scalar], engine: &Engine) -> Result<u64> {
        let (mut size, mut exponent) = (1.into(), 2);
        loop {
            let powers = zero.iter().enumerate().map(|(variable, value)| {
                self.ring().power(&self.offset(variable, value), exponent, &engine.control)
            });
            let next = self.with_generators(powers.try_vec()?).count_with_multiplicity(engine)?;
            if next == size {
                return u64::try_from(next).map_err(|_| Error::TooLarge("a multiplicity"));
            }
            (size, exponent) = (next, 2 * exponent);
        }
    }

    fn offset(&self, variable: usize, value: &Scalar) -> Poly<Domain> {
        let ring = self.ring();
        ring.sub(&ring.variable(variable), &ring.constant(value.clone()))
    }
}
