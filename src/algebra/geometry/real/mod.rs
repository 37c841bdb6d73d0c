//! The real solutions of equations and inequalities over QQ.
//!
//! Only rational samples and the solver for finitely many points are needed. Near a smooth point of
//! a component, the solutions lie over an open set of its free variables, which [`covering`] finds
//! or rules out. Any other solution lies where a component is singular, or where the borders of the
//! inequalities do not cross cleanly, and [`strata`] goes on there in a lower dimension. What is
//! linear or convex is left to [`convex`], and absolute values are taken apart in [`pieces`].

mod cell;
mod constraint;
mod convex;
mod corners;
mod covering;
mod critical;
mod intervals;
mod lazard;
mod number;
mod optimum;
mod pieces;
mod point;
mod projection;
pub mod regions;
mod search;
mod solutions;
mod strata;
#[cfg(test)]
mod tests;
mod variety;
mod whole;

use std::sync::Arc;

use num_rational::BigRational;

pub use self::constraint::{Constraint, Relation, Signs};
pub use self::intervals::SignTable;
pub use self::lazard::projected;
use self::number::RealNumber;
pub use self::number::{complexity, simplest_between};
pub use self::optimum::Least;
pub use self::pieces::{Absolute, Piecewise};
pub use self::point::{Angle, RealPoint};
pub use self::solutions::RealSet;
pub use self::variety::independent;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Ideal, Operations};
use crate::algebra::geometry::components::Part;
use crate::algebra::geometry::solve::scaled;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::{Control, IntoVec, Result};

/// Its ring is over QQ, under grevlex.
#[derive(Clone)]
pub struct System {
    pub ideal: Arc<Ideal>,
    /// None is an equation.
    pub conditions: Vec<Constraint>,
}

impl System {
    /// It asks nothing of so many variables.
    fn everywhere(variables: usize) -> Self {
        let ring = PolyRing::new(Domain::Rationals, variables, Order::GREVLEX);
        Self { ideal: Arc::new(Ideal::new(ring, Vec::new())), conditions: Vec::new() }
    }

    pub fn ring(&self) -> &PolyRing<Domain> {
        self.ideal.ring()
    }

    /// Where the equations leave finitely many points, their number tells whether to try a proof.
    pub fn proved_if_cheap<T>(
        &self,
        engine: &Engine,
        job: impl Fn(&Engine) -> Result<T>,
    ) -> Result<T> {
        match self.ideal.any_basis(&engine.scout())?.leading_ideal().is_zero_dimensional() {
            true => self.ideal.proved_if_cheap(engine, job),
            false => engine.proved_if_cheap(job),
        }
    }

    /// With the quotient of two polynomials as a further variable, which is given too.
    fn with_quotient(
        &self,
        Fraction { numerator, denominator }: &Fraction<Scalar>,
        control: &Control,
    ) -> Result<(Self, Poly<Domain>)> {
        let (larger, raised) = self.with_new_variable();
        let (ring, denominator) = (larger.ring(), raised(denominator));
        let quotient = ring.variable(ring.variables - 1);
        let equation = ring.sub(&ring.mul(&quotient, &denominator, control)?, &raised(numerator));
        Ok((larger.with([(equation, Relation::Equal), (denominator, Relation::Unequal)]), quotient))
    }

    fn with_new_variable(&self) -> (Self, impl Fn(&Poly<Domain>) -> Poly<Domain>) {
        let count = self.ring().variables;
        let (ring, places) = (
            PolyRing::new(Domain::Rationals, count + 1, Order::GREVLEX),
            (0..count).map(Some).into_vec(),
        );
        let ideal = Arc::new(self.ideal.embedded(&ring, &places));
        let raised = move |f: &Poly<Domain>| ring.embed(f, &places);
        let conditions = self
            .conditions
            .iter()
            .map(|own| Constraint { polynomial: raised(&own.polynomial), ..*own });
        (Self { ideal, conditions: conditions.into_vec() }, raised)
    }

    fn with(&self, further: impl IntoIterator<Item = (Poly<Domain>, Relation)>) -> Self {
        let (mut generators, mut conditions) =
            (self.ideal.generators().to_vec(), self.conditions.clone());
        for (polynomial, relation) in further {
            match relation {
                Relation::Equal => generators.push(polynomial),
                _ => conditions.push(Constraint { polynomial, relation }),
            }
        }
        Self { ideal: Arc::new(self.ideal_of(generators)), conditions }
    }

    /// Its solutions at which `f` has this value.
    fn with_value(&self, f: &Poly<Domain>, value: &RealNumber, control: &Control) -> Result<Self> {
        let (ring, minimal) = (self.ring(), value.minimal(control)?);
        let horner = |sum: Poly<Domain>, c| {
            Ok(ring.add(&ring.mul(&sum, f, control)?, &ring.constant(ring.field.integer(c))))
        };
        let minimal_of_f = minimal.iter().try_rfold(ring.zero(), horner)?;
        let bounds = value.bounds().map(|bound| ring.sub(f, &ring.constant(bound.into())));
        let bounds = bounds
            .into_iter()
            .zip([Relation::Greater, Relation::Less])
            .filter(|_| minimal.degree() > 1);
        Ok(self.with(bounds.chain([(minimal_of_f, Relation::Equal)])))
    }

    /// The real values that `f` can have at the zeros of a part, ascending, if those are finitely many.
    fn values_on(&self, f: &Poly<Domain>, part: &Part, engine: &Engine) -> Result<Vec<RealNumber>> {
        let minimal =
            Operations { ring: self.ring(), engine }.minimal_polynomial(f, &part.ideal())?;
        minimal.map_or(Ok(Vec::new()), |own| {
            RealNumber::roots(&scaled::whole(&own, &engine.control)?, &engine.control)
        })
    }

    /// The real zeros that meet the conditions, of an ideal with finitely many.
    fn points_of(&self, ideal: &Ideal, engine: &Engine) -> Result<Vec<RealPoint>> {
        RealPoint::all(ideal, &self.conditions, engine)
    }

    /// With one equation for each coordinate of a point.
    fn at(&self, point: &[Scalar]) -> Self {
        let ring = self.ring();
        let equation = |(v, value): (usize, &Scalar)| {
            ring.sub(&ring.variable(v), &ring.constant(value.clone()))
        };
        self.on(self.ideal_of(point.iter().enumerate().map(equation).into_vec()))
    }

    fn is_solved_by(&self, point: &[Scalar]) -> bool {
        let sign = |f| self.ring().evaluate(f, point).rational().cmp(&BigRational::default());
        self.constraints().all(|(f, relation)| relation.admits(sign(f)))
    }

    /// The equations, and then the conditions.
    pub fn constraints(&self) -> impl Iterator<Item = (&Poly<Domain>, Relation)> {
        let equations = self.ideal.generators().iter().map(|f| (f, Relation::Equal));
        equations.chain(self.conditions.iter().map(|own| (&own.polynomial, own.relation)))
    }

    /// The same conditions, with other equations.
    fn on(&self, ideal: Ideal) -> Self {
        Self { ideal: Arc::new(ideal), conditions: self.conditions.clone() }
    }

    fn ideal_of(&self, generators: Vec<Poly<Domain>>) -> Ideal {
        Ideal::new(self.ring().clone(), generators)
    }
}
