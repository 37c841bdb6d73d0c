//! Optima on polyhedra that are found on their faces.

use itertools::Itertools;
use num_rational::BigRational;

use super::convex::{Lowest, Polyhedron};
use super::number::RealNumber;
use super::optimum::Least;
use super::{Relation, Signs, System};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{Gauge, IntoVec, Result};

/// Of more sets of borders, the later ones are not tried as corners.
const MAX_CORNERS: usize = 64;

impl System {
    /// For any quadratic function on a closed and bounded polyhedron. Each minimum lies on a face on which it is convex.
    pub(super) fn least_on_faces(
        &self,
        f: &Poly<Domain>,
        engine: &Engine,
    ) -> Result<Option<Least>> {
        let (ring, control) = (self.ring(), &engine.control);
        let whole = Polyhedron::of(self, control)?;
        if f.degree() != 2
            || !whole.is_whole_system
            || self.conditions.iter().any(|own| own.relation.is_strict())
        {
            return Ok(None);
        }
        for direction in
            (0..ring.variables).map(|own| ring.variable(own)).flat_map(|own| [ring.neg(&own), own])
        {
            if !matches!(whole.lowest(&direction)?, Lowest::At(_)) {
                return Ok(None);
            }
        }
        let (mut open, mut convex) = (vec![(self.clone(), 0)], Vec::new());
        while let Some((face, first)) = open.pop() {
            control.report(Gauge::Cases, convex.len());
            let polyhedron = Polyhedron::of(&face, control)?;
            if polyhedron.point()?.is_none() {
                continue;
            } else if let Lowest::At(point) = polyhedron.lowest(f)? {
                convex.push((ring.evaluate(f, &point).rational(), face));
                continue;
            }
            let borders = self.conditions.iter().enumerate().skip(first);
            open.extend(borders.map(|(place, own)| {
                (face.with([(own.polynomial.clone(), Relation::Equal)]), place + 1)
            }));
        }
        let mut least = Least::Nowhere;
        for (_, face) in convex.iter().min_set_by_key(|own| &own.0).into_iter().take(MAX_CORNERS) {
            least =
                least.lower(face.least_if_convex(f, engine)?.unwrap_or(Least::Nowhere), control)?;
        }
        Ok(Some(least))
    }

    /// For a quotient on a polyhedron with interior points, if it is nowhere below its least value at a corner.
    pub(super) fn least_at_corner(
        &self,
        Fraction { numerator, denominator }: &Fraction<Scalar>,
        engine: &Engine,
    ) -> Result<Option<Least>> {
        let (ring, control) = (self.ring(), &engine.control);
        let borders = self.conditions.iter().filter(|own| own.relation.is_inequality()).into_vec();
        let strict = borders.iter().map(|own| (own.polynomial.clone(), Relation::Unequal));
        if !self.ideal.generators().is_empty()
            || borders.iter().any(|own| own.polynomial.degree() > 1)
            || !self.with(strict).is_solvable(engine)?
        {
            return Ok(None);
        }
        let (closure, mut values) = (self.closure(), Vec::<BigRational>::new());
        for active in borders.iter().combinations(ring.variables).take(MAX_CORNERS) {
            let corner =
                closure.with(active.iter().map(|own| (own.polynomial.clone(), Relation::Equal)));
            let point = Polyhedron::of(&corner, control)?.point()?;
            let parts = point.map(|own| [numerator, denominator].map(|f| ring.evaluate(f, &own)));
            values.extend(
                parts
                    .filter(|[_, below]| !ring.field.is_zero(below))
                    .map(|[above, below]| above.rational() / below.rational()),
            );
        }
        let Some(value) = values.into_iter().min() else { return Ok(None) };
        let excess = ring.sub(numerator, &ring.scale(denominator, &value.clone().into()));
        let defined = self.with([(denominator.clone(), Relation::Unequal)]);
        if defined
            .with([(ring.mul(&excess, denominator, control)?, Relation::Less)])
            .is_solvable(engine)?
        {
            return Ok(None);
        }
        let level = defined.with([(excess, Relation::Equal)]);
        Ok(Some(Least::Bound(
            RealNumber::rational(&value, control)?,
            level.some_solutions(engine)?,
        )))
    }

    /// Whether the signs of the variables, as the conditions give them, keep the terms of a constraint from satisfying it.
    pub(super) fn has_wrong_signs(&self) -> bool {
        let mut signs = vec![Signs::ALL; self.ring().variables];
        for own in self
            .conditions
            .iter()
            .filter(|own| own.polynomial.len() == 1 && own.polynomial.degree() == 1)
        {
            let (variable, admitted) =
                (own.polynomial.support().sum::<usize>(), Signs::from(own.relation));
            let is_rising =
                own.polynomial.leading_coefficient().rational() > BigRational::default();
            signs[variable] =
                signs[variable] & if is_rising { admitted } else { admitted.mirrored() };
        }
        self.constraints().any(|(f, relation)| {
            Signs::of_terms(f, &|own| signs[own]) & relation.into() == Signs::NONE
        })
    }
}
