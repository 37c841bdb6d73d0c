//! The solutions over the complex numbers, from a representation.

use itertools::Itertools;
use num_rational::BigRational;

use super::coordinate::{Coordinate, Values, bits_for};
use super::small_values::SmallValues;
use super::{Representation, Zero};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::geometry::roots::Ball;
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::{Control, IntoVec, Result, order_by_key, parallel};

/// A zero, and a variable.
type Place<'a> = (&'a mut Zero, usize);

#[derive(Clone, Debug)]
pub struct Solution {
    pub multiplicity: u64,
    pub is_real: bool,
    pub point: Vec<Coordinate>,
}

impl Solution {
    /// The real ones come first, and then the coordinates decide in turn.
    pub fn sort_key(&self) -> (bool, Vec<[BigRational; 2]>) {
        (
            !self.is_real,
            self.point.iter().map(|x| [x.re.to_rational(), x.im.to_rational()]).into_vec(),
        )
    }
}

impl Representation {
    /// A solution is real exactly if its root is, since each is a real function of the other.
    pub fn count_real(&self, control: &Control) -> Result<usize> {
        Ok(self.zeros(true, control)?.len())
    }

    /// In the sequence of [`Solution::sort_key`].
    pub fn solutions(
        &self,
        only_real: bool,
        digits: usize,
        engine: &Engine,
    ) -> Result<Vec<Solution>> {
        let mut solutions =
            self.solutions_at(self.zeros(only_real, &engine.control)?, digits, engine)?;
        let upper = solutions.iter().filter(|solution| !solution.is_real);
        let lower = upper
            .map(|solution| Solution {
                point: solution.point.iter().map(Coordinate::conjugate).into_vec(),
                ..*solution
            })
            .into_vec();
        solutions.extend(lower);
        order_by_key(&mut solutions, Solution::sort_key);
        Ok(solutions)
    }

    /// A solution for each of the zeros.
    pub fn solutions_at(
        &self,
        zeros: Vec<Zero>,
        digits: usize,
        engine: &Engine,
    ) -> Result<Vec<Solution>> {
        if zeros.is_empty() {
            return Ok(Vec::new());
        }
        let control = &engine.control;
        if !engine.certify && self.only_zero.is_none() && zeros.iter().all(Zero::is_real) {
            engine.rely_on_chance();
            let values = SmallValues::of(&self.rur, engine)?;
            let identify =
                |place: Place, x: &Ball, bits| values.identify(place, x, digits, bits, control);
            return parallel::try_map(zeros, |zero| {
                self.solution(zero, &identify, digits, control)
            });
        }
        let values = parallel::try_map(self.eliminants(engine)?.iter(), |f| {
            Values::new(&Integral::cleared(f), control)
        })?;
        let identify = |(zero, variable): Place, x: &Ball, bits| {
            values[variable].identify(x, zero.is_real(), digits, bits, control)
        };
        parallel::try_map(zeros, |zero| self.solution(zero, &identify, digits, control))
    }

    /// Raises the precision until every coordinate is settled.
    fn solution(
        &self,
        mut zero: Zero,
        identify: &impl Fn(Place, &Ball, i64) -> Result<Option<Coordinate>>,
        digits: usize,
        control: &Control,
    ) -> Result<Solution> {
        let (is_real, mut point) = (zero.is_real(), vec![None; self.rur.numerators.len()]);
        let mut bits = 2 * bits_for(digits);
        while point.iter().any(Option::is_none) {
            let open = point.iter().positions(Option::is_none).into_vec();
            let balls = zero.coordinates(
                &self.chart,
                open.iter().copied(),
                [bits, bits_for(digits)],
                control,
            )?;
            for (variable, x) in open.into_iter().zip(balls.into_iter().flatten()) {
                point[variable] = identify((&mut zero, variable), &x, bits)?;
            }
            bits = (bits + bits / 2).max(zero.cancellation() + 2 * bits_for(digits));
        }
        Ok(Solution {
            multiplicity: zero.multiplicity,
            is_real,
            point: point.into_iter().flatten().into_vec(),
        })
    }
}
