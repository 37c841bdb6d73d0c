//! The solutions over the complex numbers, from a representation.

use std::sync::Arc;

use itertools::Itertools;
use num_rational::BigRational;

use super::coordinate::{Coordinate, Values};
use super::small_values::SmallValues;
use super::{Algebraic, Representation, Zero};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::geometry::roots::{Ball, bits_for};
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::polynomials::univariate::{Integral, UnivariateRing};
use crate::algebra::{Control, IntoVec, Result, parallel};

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

    /// In no particular sequence.
    pub fn solutions(
        self,
        only_real: bool,
        digits: usize,
        engine: &Engine,
    ) -> Result<Vec<Solution>> {
        let zeros = self.zeros(only_real, &engine.control)?;
        let mut solutions = Arc::new(self).solutions_at(zeros, digits, engine)?;
        let upper = solutions.iter().filter(|solution| !solution.is_real);
        let lower = upper
            .map(|solution| Solution {
                point: solution.point.iter().map(Coordinate::conjugate).into_vec(),
                ..*solution
            })
            .into_vec();
        solutions.extend(lower);
        Ok(solutions)
    }

    /// A solution for each of the zeros.
    pub fn solutions_at(
        self: &Arc<Self>,
        zeros: Vec<Zero>,
        digits: usize,
        engine: &Engine,
    ) -> Result<Vec<Solution>> {
        if zeros.is_empty() {
            return Ok(Vec::new());
        }
        let control = &engine.control;
        if !engine.certify && !self.is_direct() && zeros.iter().all(Zero::is_real) {
            engine.rely_on_chance();
            let values = SmallValues::of(&self.rur, engine)?;
            let identify =
                |place: Place, x: &Ball, bits| values.identify(place, x, digits, bits, control);
            return parallel::try_map(zeros, |zero| self.solution(zero, &identify, digits, engine));
        }
        let values = parallel::try_map(self.eliminants(engine)?.iter(), |f| {
            Values::new(&Integral::cleared(f), control)
        })?;
        let identify = |(zero, variable): Place, x: &Ball, bits| {
            values[variable].identify(x, zero.is_real(), digits, bits, control)
        };
        parallel::try_map(zeros, |zero| self.solution(zero, &identify, digits, engine))
    }

    /// Raises the precision until every coordinate is settled.
    fn solution(
        self: &Arc<Self>,
        mut zero: Zero,
        identify: &impl Fn(Place, &Ball, i64) -> Result<Option<Coordinate>>,
        digits: usize,
        engine: &Engine,
    ) -> Result<Solution> {
        let control = &engine.control;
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
        let (multiplicity, first) = (zero.multiplicity, Algebraic::of_zero(self, zero, engine));
        let point = point.into_iter().flatten().enumerate().map(|(variable, mut own)| {
            if own.exact.is_none() && own.solvable.is_none() {
                own.solvable = self.binomial_in(variable, control)?;
            }
            Ok(own.being(first.coordinate(variable)))
        });
        Ok(Solution { multiplicity, is_real, point: point.try_vec()? })
    }

    /// An equation such as `x^5 = 2`, which gives a formula without the eliminant.
    fn binomial_in(&self, variable: usize, control: &Control) -> Result<Option<Integral>> {
        let is_binomial = |g: &&Poly<Domain>| {
            g.len() == 2
                && g.monomial(1).is_one()
                && g.monomial(0).pure_power_of() == Some(variable)
        };
        let line = UnivariateRing::new(&Domain::Rationals, control);
        let dense = |g| Ok(Integral::cleared(&line.dense(g, variable)?.map(Scalar::rational)));
        self.ideal.generators().iter().find(is_binomial).map(dense).transpose()
    }
}
