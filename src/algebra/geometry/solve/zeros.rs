//! The zeros of a representation before they get digits, and the signs of polynomials at them.

use std::cmp::Ordering;
use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::Representation;
use super::chart::Chart;
use super::scaled::{line, off_line, on_line, with_whole_coefficients};
use crate::algebra::bases::groebner::{Engine, MAX_DIMENSION};
use crate::algebra::bases::ideal::{Ideal, Operations};
use crate::algebra::geometry::roots::{self, Ball, Complex, Root};
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::runtime::shared::locked;
use crate::algebra::{Control, Error, IntoVec, Result};

/// A value that is still not clear of zero when the coordinates have so many bits may well be zero.
const BITS_BEFORE_ALGEBRA: i64 = 200;

/// A root of the representation's polynomial.
#[derive(Clone)]
pub struct Zero {
    pub multiplicity: u64,
    root: Root,
    /// The factor of that polynomial in which the root is isolated.
    part: Arc<Integral>,
    /// The working precision, and the coordinates at it.
    enclosure: (i64, Vec<Ball>),
}

impl Zero {
    pub fn is_real(&self) -> bool {
        matches!(self.root, Root::Real(_))
    }

    /// A guess at the bits that are lost on the way from the root to the coordinates.
    pub(super) fn cancellation(&self) -> i64 {
        if let Root::Real(interval) = &self.root { interval.cancellation() } else { 0 }
    }

    /// Whether this precision shows that it is no root of `f`.
    pub(super) fn is_clear_of(
        &mut self,
        f: &Integral,
        bits: i64,
        control: &Control,
    ) -> Result<bool> {
        Ok(self.root.refine(&self.part, bits, control)?.apply(f, bits, control)?.accuracy() > 0)
    }

    /// [`Chart::coordinates`], once the root is refined to the working precision.
    pub(super) fn coordinates(
        &mut self,
        chart: &Chart,
        variables: impl Iterator<Item = usize>,
        [bits, wanted]: [i64; 2],
        control: &Control,
    ) -> Result<Option<Vec<Ball>>> {
        let t = self.root.refine(&self.part, bits, control)?;
        chart.coordinates(&t, variables, [bits, wanted], control)
    }
}

impl Representation {
    /// The real zeros, and unless `only_real`, one of each pair of conjugates.
    pub fn zeros(&self, only_real: bool, control: &Control) -> Result<Vec<Zero>> {
        if !only_real && self.rur.polynomial.degree() > MAX_DIMENSION {
            return Err(Error::TooMany("solutions", MAX_DIMENSION));
        }
        let mut zeros = Vec::new();
        for (part, multiplicity) in &self.parts {
            let part = Arc::new(Integral::cleared(part));
            zeros.extend(roots::isolate(&part, only_real, control)?.into_iter().map(|root| Zero {
                multiplicity: *multiplicity,
                root,
                part: Arc::clone(&part),
                enclosure: (0, Vec::new()),
            }));
        }
        Ok(zeros)
    }

    /// The exact sign of `f` at a real zero; at another, only whether it is zero has a meaning.
    /// Enclosures show that a value is not zero, or else that the root is none of those at which it is not.
    pub fn sign(&self, zero: &mut Zero, f: &Poly<Domain>, engine: &Engine) -> Result<Ordering> {
        let control = &engine.control;
        if f.is_zero() {
            return Ok(Ordering::Equal);
        } else if let Some(zero) = &self.only_zero {
            return Ok(self.ideal.ring().evaluate(f, zero).rational().cmp(&Rationals.zero()));
        }
        let (whole, only) = (with_whole_coefficients(f), f.support().exactly_one().ok());
        // In one variable, Horner's rule is faster unless the terms are few.
        let dense = only.filter(|_| f.degree() < 4 * f.len() as u64).map(|variable| {
            let mut coefficients = vec![BigInt::ZERO; f.degree() as usize + 1];
            whole
                .terms()
                .for_each(|(c, monomial)| coefficients[monomial[variable] as usize] = c.clone());
            (variable, Integral::new(coefficients))
        });
        if zero.enclosure.1.is_empty() {
            self.narrow(zero, control)?;
        }
        loop {
            let (bits, point) = &zero.enclosure;
            control.spend(f.len() * *bits as usize)?;
            let value = match &dense {
                Some((variable, f)) => point[*variable].apply(f, *bits, control)?,
                None => Ball::of_terms(
                    whole.terms().map(|(c, m)| (Ball::exact(Complex::real(c.clone(), 0)), m)),
                    point,
                ),
            };
            if let Some(sign) = value.sign() {
                return Ok(sign.then(Ordering::Greater));
            }
            if point.iter().all(|x| x.radius < x.center.upper().max(0) - BITS_BEFORE_ALGEBRA) {
                let root = match only {
                    Some(variable) => point[variable].clone(),
                    None => zero.root.refine(&zero.part, *bits, control)?,
                };
                if root.apply(&*self.support(f, only, engine)?, *bits, control)?.accuracy() > 0 {
                    return Ok(Ordering::Equal);
                }
            }
            self.narrow(zero, control)?;
        }
    }

    /// A coordinate that is not zero, with so many right bits.
    pub fn enclosed(
        &self,
        zero: &mut Zero,
        variable: usize,
        bits: i64,
        control: &Control,
    ) -> Result<Ball> {
        while zero.enclosure.1.get(variable).is_none_or(|x| x.accuracy() < bits) {
            self.narrow(zero, control)?;
        }
        Ok(zero.enclosure.1[variable].clone())
    }

    fn narrow(&self, zero: &mut Zero, control: &Control) -> Result<()> {
        let mut bits = zero.enclosure.0;
        loop {
            bits = (2 * bits).max(128);
            let all = 0..self.rur.numerators.len();
            if let Some(point) = zero.coordinates(&self.chart, all, [bits, 2], control)? {
                zero.enclosure = (bits, point);
                return Ok(());
            }
        }
    }

    /// The polynomial of the roots at which `f` is not zero; of its values there, if `f` has `only` one variable.
    fn support(
        &self,
        f: &Poly<Domain>,
        only: Option<usize>,
        engine: &Engine,
    ) -> Result<Arc<Integral>> {
        let known = || locked(&self.supports);
        if let Some(support) = known().get(f) {
            return Ok(Arc::clone(support));
        }
        let (ring, line, control) = (self.ideal.ring(), line(Domain::Rationals), &engine.control);
        let all = on_line(only.map_or(Ok(&self.rur.polynomial), |variable| {
            self.eliminants(engine).map(|all| &all[variable])
        })?);
        let is_generator = || {
            let own = ring.monic(&ring.sorted(f));
            self.ideal.generators().iter().any(|g| g.len() == own.len() && ring.monic(g) == own)
        };
        let vanishing = match only {
            Some(variable) => {
                let places = (0..f.leading_monomial().exponents().len())
                    .map(|own| (own == variable).then_some(0));
                line.gcd(&all, &line.embed(f, &places.into_vec()), control)?
            }
            None if is_generator() || self.ideal.contains(std::slice::from_ref(f), engine)? => {
                all.clone()
            }
            None => {
                let ideal =
                    Ideal::new(ring.clone(), [self.ideal.generators(), &[ring.sorted(f)]].concat());
                let minimal = Operations { ring, engine }
                    .minimal_polynomial(&self.rur.form_in(ring), &ideal)?;
                line.gcd(&all, &minimal.unwrap_or_else(|| line.one()), control)?
            }
        };
        let support = Arc::new(Integral::cleared(&off_line(
            &line.divide_exactly(&all, &vanishing, control)?,
            control,
        )?));
        known().insert(f.clone(), Arc::clone(&support));
        Ok(support)
    }
}
