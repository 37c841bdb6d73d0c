//! Isolated solutions, and their coordinates.

use std::fmt;

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::polynomial::{Polynomial, Ring, shown_as};
use crate::error::{Error, Result, fail};
use crate::render::Format;
use crate::value::{self, Record, Value};

/// One of the finitely many zeros of an ideal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// One for each variable of the ring, in their sequence.
    pub coordinates: Vec<Coordinate>,
    /// How many times it counts.
    pub multiplicity: u64,
    /// `None` if that depends on parameters. A point over a finite field counts as real.
    pub is_real: Option<bool>,
}

/// An exact number, or a formula in the parameters. It displays as its formula, or else by its digits.
#[derive(Clone)]
pub struct Coordinate {
    ring: Ring,
    own: value::Coordinate,
}

impl Solution {
    pub(super) fn of(value: &Value, ring: &Ring) -> Result<Self> {
        let solution = match value.as_record() {
            Some(Record::Solution(solution)) => solution,
            Some(Record::Family(_)) => fail!("there are infinitely many solutions"),
            _ => fail!("the solutions have no formulas in the parameters"),
        };
        let coordinate = |variable| {
            let found = solution.point.0.iter().find(|(own, _)| own == variable);
            let own = found.ok_or_else(Error::defect)?.1.clone();
            Ok::<_, Error>(Coordinate { ring: ring.clone(), own })
        };
        Ok(Self {
            coordinates: ring.0.variables.iter().map(coordinate).try_collect()?,
            multiplicity: solution.multiplicity.to_u64().ok_or_else(Error::defect)?,
            is_real: solution.real,
        })
    }
}

impl Coordinate {
    /// Its real and imaginary part, to 15 digits. `None` over a finite field, or if it depends on parameters.
    pub fn to_complex(&self) -> Option<(f64, f64)> {
        let value::Coordinate::Number { re, im, .. } = &self.own else {
            let is_number = matches!(self.own, value::Coordinate::Formula(_));
            return Some((self.to_rational().filter(|_| is_number)?.to_f64()?, 0.0));
        };
        re.to_rational().to_f64().zip(im.to_rational().to_f64())
    }

    /// It as a constant of the ring, if it lies in the field.
    pub fn to_constant(&self) -> Option<Polynomial> {
        self.ring.import(self.own.element()?).ok()
    }

    /// Its value if it is rational, as in [`Polynomial::to_rational`].
    pub fn to_rational(&self) -> Option<BigRational> {
        self.to_constant()?.to_rational()
    }
}

shown_as! {
    Coordinate: |own| Format::TEXT.to_text(&own.own.exact().cloned().unwrap_or_else(|| {
        Record::Coordinate(own.own.clone()).into()
    }));
}
