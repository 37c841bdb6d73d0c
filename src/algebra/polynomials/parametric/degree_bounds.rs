//! Bounds on the degrees in the parameters, which say how many points an interpolation needs.
//!
//! On a random line along which only some parameters move, a coefficient is a rational function of one
//! variable. Its degree is the coefficient's total degree in those parameters. Each such line, a
//! *section*, thus excludes some monomials, and further ones are taken while they cost less than they save.

use itertools::Itertools;

use super::batch::{Point, random_point, sample};
use super::line::{LineRestriction, SPARE, squarefree_part};
use super::lower_set::{Bound, LowerSet};
use super::{Family, Foresee, MAX_DEGREE};
use crate::algebra::numbers::field::{PrimeField, Rng};
use crate::algebra::numbers::simd::LANES;
use crate::algebra::polynomials::univariate::{Dense, UnivariateRing};
use crate::algebra::{Error, Gauge, IntoVec, Ordered, Result, tuning};

/// The most points of a grid.
const MAX_POINTS: usize = 1 << 22;

pub struct DegreeBounds<'a> {
    family: &'a Family<'a>,
    foresee: Foresee<'a>,
    pub prime: PrimeField,
    pub anchor: Point,
    pub direction: Point,
    /// The first has all parameters moving, and gives the total degrees.
    pub sections: Vec<Section>,
    /// The sets of parameters for further sections. The smallest and the largest exclude most, and come first.
    waiting: Box<dyn Iterator<Item = Vec<usize>>>,
    points_spent: usize,
}

/// The polynomials along one line, each with its coefficients over a common denominator.
pub struct Section {
    pub moving: Vec<bool>,
    /// For each polynomial, the highest degree among the numerators of its coefficients.
    pub degrees: Vec<usize>,
    pub denominators: Vec<Dense<PrimeField>>,
}

impl<'a> DegreeBounds<'a> {
    /// `None` if the computation fails at nearly every point of the first line.
    pub fn new(
        family: &'a Family,
        prime: PrimeField,
        foresee: Foresee<'a>,
        rng: &mut Rng,
    ) -> Result<Option<Self>> {
        let count = family.ring.variables;
        let [anchor, direction] = [(); 2].map(|()| random_point(prime, count, rng));
        let sizes = (1..count).ordered_by_key(|&size| size.min(count - size));
        let waiting = Box::new(sizes.flat_map(move |size| (0..count).combinations(size)));
        let sections = Vec::new();
        let mut degree_bounds =
            Self { family, foresee, prime, anchor, direction, sections, waiting, points_spent: 0 };
        Ok(degree_bounds.add_section(vec![true; count])?.then_some(degree_bounds))
    }

    /// The monomials that can occur, in the parameters from `first` on. `degree` reads the bound off a
    /// section. Each monomial will cost so many `points`, which decides how many sections are worth taking.
    pub fn grid(
        &mut self,
        first: usize,
        points: usize,
        degree: impl Fn(&Section) -> Result<usize>,
    ) -> Result<LowerSet> {
        let (mut bounds, mut limit) = (Vec::new(), (4 * LANES).div_ceil(points));
        while limit <= MAX_POINTS {
            for section in &self.sections[bounds.len()..] {
                bounds.push(Bound {
                    counted: section.moving[first..].to_vec(),
                    degree: degree(section)?,
                });
            }
            if let Some(set) = LowerSet::within(self.family.ring.variables - first, &bounds, limit)
            {
                (self.foresee)(self.family.work_through_primes(set.members.len() * points))?;
                return Ok(set);
            }
            (self.foresee)(self.family.work(limit * points))?;
            limit *= 2;
            while self.points_spent * tuning::DEGREE_BOUNDS_SHARE < limit * points
                && let Some(moving) = self.waiting.next()
            {
                self.add_section((0..self.anchor.len()).map(|v| moving.contains(&v)).into_vec())?;
            }
        }
        Err(Error::NoRoom)
    }

    /// False if the computation fails at too many points of the line.
    fn add_section(&mut self, moving: Vec<bool>) -> Result<bool> {
        let (family, prime) = (self.family, self.prime);
        let direction =
            self.direction.iter().zip(&moving).map(|(&step, &moves)| step * u32::from(moves));
        let direction = direction.into_vec();
        let ring = UnivariateRing::new(&prime, family.control);
        let mut line = LineRestriction::new(ring, &self.anchor, &direction);
        let source = |points: &[Point]| {
            sample(prime, points, family.control, |batch| {
                family.mixtures(batch, 0..family.sizes.len())
            })
        };
        let mut section = Section { moving, degrees: Vec::new(), denominators: Vec::new() };
        let mut count = 0;
        while section.degrees.len() < family.sizes.len() {
            if count > 2 * MAX_DEGREE + SPARE {
                return Err(Error::NoRoom);
            }
            let more = (count / 2 + 1).next_multiple_of(LANES);
            (count, self.points_spent) = (count + more, self.points_spent + more);
            (self.foresee)(family.work(more) + (count * count) as u64)?;
            family.control.report(Gauge::Points, count);
            if !line.fill(count, &source)? {
                return Ok(false);
            }
            while section.degrees.len() < family.sizes.len()
                && let Some([numerator, denominator]) = line.fraction(section.degrees.len())?
            {
                section.degrees.push(numerator.degree());
                section.denominators.push(denominator);
            }
        }
        self.sections.push(section);
        Ok(true)
    }
}

impl Section {
    /// The degree of the squarefree part of a polynomial's denominator.
    pub fn squarefree_degree(
        &self,
        ring: UnivariateRing<PrimeField>,
        index: usize,
    ) -> Result<usize> {
        Ok(squarefree_part(ring, &self.denominators[index])?.degree())
    }
}
