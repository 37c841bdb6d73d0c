//! A system with absolute values, as one system without them for each choice of their signs.
//!
//! Squaring would double the degree with each absolute value. But few choices of signs can occur
//! together: n lines cut the plane into about n^2/2 parts. So the signs are chosen one by one, and
//! a choice that contradicts the earlier ones is dropped.

use std::sync::Arc;

use super::{Constraint, Least, RealPoint, RealSet, Relation, System};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::roots::{Ball, Complex};
use crate::algebra::geometry::solve::Embedding;
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::{Control, Gauge, IntoVec, Result, tuning};

type Requirement = (Poly<Domain>, Relation);

pub struct Piecewise {
    /// It leaves the absolute values free, and keeps their denominators from being zero.
    pub common: System,
    /// One that occurs in the argument of another comes before that.
    pub absolutes: Vec<Absolute>,
}

/// A variable that stands for the absolute value of a quotient.
pub struct Absolute {
    pub variable: usize,
    pub argument: Fraction<Scalar>,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    /// The argument is not negative.
    Above,
    Below,
}

/// The choices of sides that may occur, depth first.
struct Choices<'a> {
    piecewise: &'a Piecewise,
    engine: &'a Engine,
    /// The regions have only the variables of the arguments, at these places.
    places: Vec<Option<usize>>,
    /// The first sides of further choices, each with the region on which they hold.
    open: Vec<(Vec<Side>, System)>,
}

impl Absolute {
    /// The same as one equation and one sign, where cases cannot be told apart.
    pub fn squared(&self, ring: &PolyRing<Domain>, control: &Control) -> Result<[Constraint; 2]> {
        let [above, below] =
            [Side::Above, Side::Below].map(|side| self.equation(side, ring, control));
        Ok([
            Constraint {
                polynomial: ring.mul(&above?.0, &below?.0, control)?,
                relation: Relation::Equal,
            },
            Constraint { polynomial: ring.variable(self.variable), relation: Relation::AtLeast },
        ])
    }

    fn equation(
        &self,
        side: Side,
        ring: &PolyRing<Domain>,
        control: &Control,
    ) -> Result<Requirement> {
        let Fraction { numerator, denominator } = &self.argument;
        let scaled = ring.mul(&ring.variable(self.variable), denominator, control)?;
        let equation = match side {
            Side::Above => ring.sub(&scaled, numerator),
            Side::Below => ring.add(&scaled, numerator),
        };
        Ok((equation, Relation::Equal))
    }

    /// `below` is the relation to zero on the lower side.
    fn sign(
        &self,
        (side, below): (Side, Relation),
        ring: &PolyRing<Domain>,
        control: &Control,
    ) -> Result<Requirement> {
        let product = ring.mul(&self.argument.numerator, &self.argument.denominator, control)?;
        Ok((product, if side == Side::Above { Relation::AtLeast } else { below }))
    }
}

impl Piecewise {
    /// Over QQ: the roots of the field become further variables, each with a condition that tells it from its conjugates.
    /// `further` are moved to its ring too.
    pub fn of(
        ring: &PolyRing<Domain>,
        embedding: &Embedding,
        constraints: Vec<Constraint>,
        absolutes: &[Absolute],
        further: &mut [Poly<Domain>],
        control: &Control,
    ) -> Result<Self> {
        let (equations, others): (Vec<_>, Vec<_>) =
            constraints.into_iter().partition(|own| own.relation == Relation::Equal);
        let (mut polynomials, relations): (Vec<_>, Vec<_>) =
            others.into_iter().map(|own| (own.polynomial, own.relation)).unzip();
        let ideal =
            Ideal::new(ring.clone(), equations.into_iter().map(|own| own.polynomial).into_vec());
        ideal.with_roots_as_unknowns_in(further, control)?;
        let moved = |&Absolute { variable, ref argument }: &Absolute| {
            let mut parts = [argument.numerator.clone(), argument.denominator.clone()];
            ideal.with_roots_as_unknowns_in(&mut parts, control)?;
            let [numerator, denominator] = parts;
            Ok(Absolute { variable, argument: Fraction { numerator, denominator } })
        };
        let absolutes = absolutes.iter().map(moved).try_vec()?;
        let ideal = Arc::new(ideal.with_roots_as_unknowns_in(&mut polynomials, control)?);
        let (flat, mut roots) = (ideal.ring(), Vec::new());
        for (index, root) in
            (ring.variables..flat.variables).map(|own| flat.variable(own)).enumerate()
        {
            let Some(Ball { center, radius }) = embedding.discs.get(index) else {
                roots.push((root, Relation::Greater));
                continue;
            };
            let offset = flat.sub(&root, &flat.constant(center.to_rational().into()));
            let bound = flat.constant(Complex::real(1, 2 * radius + 2).to_rational().into());
            roots
                .push((flat.sub(&bound, &flat.mul(&offset, &offset, control)?), Relation::Greater));
        }
        let conditions = roots
            .into_iter()
            .chain(polynomials.into_iter().zip(relations))
            .map(|(polynomial, relation)| Constraint { polynomial, relation });
        Ok(Self { common: System { conditions: conditions.into_vec(), ideal }, absolutes })
    }

    pub fn ring(&self) -> &PolyRing<Domain> {
        self.common.ring()
    }

    /// As one system, with an equation and a sign for each absolute value.
    pub fn squared(&self, control: &Control) -> Result<System> {
        let squares =
            self.absolutes.iter().map(|own| own.squared(self.ring(), control)).try_vec()?;
        Ok(self
            .common
            .with(squares.into_iter().flatten().map(|own| (own.polynomial, own.relation))))
    }

    /// Systems with no solution in common, which together have all.
    pub fn pieces<'a>(&'a self, engine: &'a Engine) -> impl Iterator<Item = Result<System>> {
        self.pieces_with(Relation::Less, engine)
    }

    pub fn proved_if_cheap<T>(
        &self,
        engine: &Engine,
        job: impl Fn(&Engine) -> Result<T>,
    ) -> Result<T> {
        match self.absolutes.is_empty() {
            true => self.common.proved_if_cheap(engine, job),
            false => engine.proved_if_cheap(job),
        }
    }

    pub fn solutions(&self, engine: &Engine) -> Result<RealSet> {
        let mut all = RealSet::default();
        for piece in self.pieces(engine) {
            all.join(piece?.solutions(engine)?, engine)?;
        }
        Ok(all)
    }

    /// [`System::narrowed`] of the first piece that has solutions.
    pub fn narrowed(&self, engine: &Engine) -> Result<Option<System>> {
        if !self.absolutes.is_empty() && self.relaxed(&engine.control)?.is_plainly_empty(engine)? {
            return Ok(None);
        }
        self.pieces(engine)
            .find_map(|piece| piece.and_then(|own| own.narrowed(engine)).transpose())
            .transpose()
    }

    pub fn least(&self, objective: &Fraction<Scalar>, engine: &Engine) -> Result<Least> {
        let (Fraction { numerator, denominator }, control) = (objective, &engine.control);
        if !self.absolutes.is_empty() && denominator.is_constant() {
            match self.relaxed(control)?.least_if_convex(numerator, engine)? {
                Some(Least::Bound(value, points)) if self.is_met_by(&points, engine)? => {
                    return Ok(Least::Bound(value, points));
                }
                Some(Least::Nowhere) => return Ok(Least::Nowhere),
                _ => {}
            }
        }
        let at_corner = |engine: &Engine| self.common.least_at_corner(objective, engine);
        if self.absolutes.is_empty()
            && !denominator.is_constant()
            && let Some(Some(least)) =
                engine.try_method("the value at a corner", tuning::CORNER_WORK, at_corner)?
        {
            return Ok(least);
        }
        let mut least = Least::Nowhere;
        // Closed pieces have minima that are easier to find, and their overlap does no harm.
        for piece in self.pieces_with(Relation::AtMost, engine) {
            let (piece, f) = match denominator.is_constant() {
                true => (piece?, numerator.clone()),
                false => piece?.with_quotient(objective, control)?,
            };
            least = least.lower(piece.least(&f, engine)?, control)?;
            if matches!(least, Least::Unbounded) {
                break;
            }
        }
        Ok(least)
    }

    fn pieces_with<'a>(
        &'a self,
        below: Relation,
        engine: &'a Engine,
    ) -> impl Iterator<Item = Result<System>> {
        let (ring, control) = (self.ring(), &engine.control);
        Choices::new(self, engine).zip(0u64..).map(move |(sides, count)| {
            control.report(Gauge::Cases, count);
            let mut requirements = Vec::new();
            for (own, side) in self.absolutes.iter().zip(sides?) {
                requirements.push(own.equation(side, ring, control)?);
                requirements.push(own.sign((side, below), ring, control)?);
            }
            Ok(if requirements.is_empty() {
                self.common.clone()
            } else {
                self.common.with(requirements)
            })
        })
    }

    /// A system with more solutions, in which each variable is only at least the absolute value.
    /// That is linear if the arguments are, and where less is better, it has the same minimum.
    fn relaxed(&self, control: &Control) -> Result<System> {
        let mut bounds = Vec::new();
        for own in self.absolutes.iter().filter(|own| own.argument.denominator.is_constant()) {
            for side in [Side::Above, Side::Below] {
                bounds.push((own.equation(side, self.ring(), control)?.0, Relation::AtLeast));
            }
        }
        Ok(self.common.with(bounds))
    }

    /// Whether these are solutions, and not only of the relaxed system.
    fn is_met_by(&self, points: &[RealPoint], engine: &Engine) -> Result<bool> {
        for mut point in points.iter().cloned() {
            for own in &self.absolutes {
                let mut is_on = |side| {
                    let (equation, _) = own.equation(side, self.ring(), &engine.control)?;
                    point.sign(&equation, engine).map(|sign| sign.is_eq())
                };
                if !own.argument.denominator.is_constant()
                    || !(is_on(Side::Above)? || is_on(Side::Below)?)
                {
                    return Ok(false);
                }
            }
        }
        Ok(!points.is_empty())
    }
}

impl<'a> Choices<'a> {
    fn new(piecewise: &'a Piecewise, engine: &'a Engine) -> Self {
        let mut places = vec![None; piecewise.ring().variables];
        for Absolute { argument, .. } in &piecewise.absolutes {
            for variable in argument.numerator.support().chain(argument.denominator.support()) {
                places[variable] = Some(0);
            }
        }
        let count = places.iter_mut().flatten().zip(0..).map(|(place, next)| *place = next).count();
        Self { piecewise, engine, places, open: vec![(Vec::new(), System::everywhere(count))] }
    }

    fn advance(&mut self) -> Result<Option<Vec<Side>>> {
        let (ring, control) = (self.piecewise.ring(), &self.engine.control);
        while let Some((sides, region)) = self.open.pop() {
            let Some(next) = self.piecewise.absolutes.get(sides.len()) else {
                return Ok(Some(sides));
            };
            let moved =
                |(f, relation): Requirement| (region.ring().embed(&f, &self.places), relation);
            let sign = |side| next.sign((side, Relation::Less), ring, control).map(moved);
            let mut parts = vec![
                (Side::Below, region.with([sign(Side::Below)?])),
                (Side::Above, region.with([sign(Side::Above)?])),
            ];
            for index in 0..2 {
                let is_solvable = |own: &Engine| parts[index].1.is_solvable(own);
                if self.engine.try_method(
                    "ruling out a choice of signs",
                    tuning::IMPOSSIBLE_SIGNS_WORK,
                    is_solvable,
                )? == Some(false)
                {
                    parts = vec![(parts[1 - index].0, region.clone())];
                    break;
                }
            }
            for (side, mut part) in parts {
                if self.places[next.variable].is_some() {
                    part = part.with([moved(next.equation(side, ring, control)?)]);
                }
                self.open.push(([&sides[..], &[side]].concat(), part));
            }
        }
        Ok(None)
    }
}

impl Iterator for Choices<'_> {
    type Item = Result<Vec<Side>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance().transpose()
    }
}
