//! Parameters that are not independent, as `sqrt(a)` and `a` are not.
//!
//! They are first taken for independent symbols, which gives the shortest formulas. That answer holds
//! wherever its assumptions do, so it is useless only if one of those is an identity, or if two of its
//! solutions are one. A random point that meets the relations shows that neither is so. Otherwise the
//! roots become unknowns, with their relations as equations.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Zero;
use rand::RngExt;

use super::problem::Problem;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::locus::Locus;
use crate::algebra::geometry::real::Relation;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{self, IntoVec};
use crate::error::{AllOk, Error, Result, fail};
use crate::library::call::Call;
use crate::value::{Caveats, Element, Function, Ring, Value};

/// Random values for the independent parameters, and with those all values of the others.
pub struct Witness<'a> {
    problem: &'a Problem,
    /// Of the variables of the problem, and then its parameters.
    ring: Arc<Ring>,
    relations: Vec<Poly<Domain>>,
    engine: Engine,
}

impl Problem {
    pub fn has_identities(&self) -> bool {
        self.ring.field.symbols().any(|symbol| symbol.application().is_some())
    }

    /// An engine that lists all its assumptions, if they have to be tested.
    pub fn listing_engine(&self, call: &Call) -> Engine {
        let mut engine = call.engine.apart();
        engine.certify |= self.has_identities();
        engine
    }
}

impl<'a> Witness<'a> {
    /// `None` if the parameters are independent.
    pub fn of(call: &Call, problem: &'a Problem) -> Result<Option<Self>> {
        let Some(tower) = problem.ring.field.tower().filter(|_| problem.has_identities()) else {
            return Ok(None);
        };
        let variables = [&problem.flat.variables[..], &tower.symbols].concat();
        let ring = Ring::new(tower.base.clone(), variables, Order::GREVLEX, Default::default())?;
        let (calculator, algebra, mut rng) = (call.calculator(), &ring.algebra, fixed_rng());
        let mut relations = Vec::new();
        for (position, symbol) in
            ring.variables.iter().enumerate().skip(problem.flat.variables.len())
        {
            let (power, value) = match symbol.application() {
                Some(own) if own.function == Function::Sin => {
                    calculator.square_of_sine(&own.argument)?
                }
                Some(own) if own.function != Function::Cos => {
                    let (degree, power) =
                        calculator.relation_of(own)?.unwrap_or((1, Value::Nothing));
                    (
                        degree,
                        problem
                            .flat
                            .flat_value(problem.fraction(&power, &calculator)?, call.control())?,
                    )
                }
                _ => (1, Value::integer(rng.random_range(1 << 10..1u32 << 20))),
            };
            let value = ring.fraction(&value, call.control())?;
            let power = algebra.power(&algebra.variable(position), power.into(), call.control())?;
            let scaled = algebra.mul(&power, &value.denominator, call.control())?;
            relations.push(algebra.sub(&scaled, &value.numerator));
        }
        Ok(Some(Self { problem, ring, relations, engine: call.engine.scout() }))
    }

    /// Whether none of the assumptions is an identity, for any signs of the roots.
    pub fn admits(&self, caveats: &Caveats) -> Result<bool> {
        // A polynomial in independent letters is no identity, and neither is one root.
        let is_doubtful = |own: &&Element| {
            own.polynomial.len() > 1 && Value::Polynomial((*own).clone()).has_functions()
        };
        for assumption in caveats.assumptions.iter().filter(is_doubtful) {
            let f = self.ring.polynomial(&Value::Polynomial(assumption.clone()))?.into_owned();
            if !self.beside(vec![f]).any_basis(&self.engine)?.is_unit() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether so many isolated solutions are still so many.
    pub fn keeps_apart(&self, locus: &Locus, count: BigInt) -> Result<bool> {
        let Some(points) = locus.isolated(&self.engine)?.filter(|_| count > 1.into()) else {
            return Ok(true);
        };
        let (flat, control) = (&self.problem.flat, &self.engine.control);
        let moved = |f: &Poly<Domain>| {
            let value = flat.flat_polynomial(&flat.algebra.sorted(f), control)?;
            Ok::<_, Error>(self.ring.fraction(&value, control)?.numerator)
        };
        let equations = points.any_basis(&self.engine)?.polynomials().iter().map(moved).all_ok()?;
        let origin =
            (0..flat.variables.len()).map(|own| self.ring.algebra.variable(own)).into_vec();
        let [all, values] =
            [equations, origin].map(|own| self.beside(own).count_distinct(&self.engine));
        Ok(all? == values?.map(|values| values * count))
    }

    fn beside(&self, equations: Vec<Poly<Domain>>) -> Ideal {
        Ideal::new(self.ring.algebra.clone(), [self.relations.clone(), equations].concat())
    }
}

/// The number of distinct complex solutions; `None` if they are infinitely many.
pub fn count(call: &mut Call, problem: &Problem) -> Result<Option<BigInt>> {
    if !problem.has_identities() {
        let engine = call.engine;
        let (ideal, field) = (problem.equations(call, engine)?.ideal, &problem.ring.field.domain);
        // At a value from a finite field, only the points in that field count.
        engine.caveats().is_generic |= field.has_parameters() && !field.characteristic().is_zero();
        return match ideal.count_solutions(engine) {
            // Inseparable equations have no squarefree parts.
            Err(algebra::Error::Unsupported(_)) if field.has_parameters() => {
                let conjugates = Locus::of(&ideal, engine)?.conjugates(engine)?;
                Ok(Some(conjugates.iter().map(|own| &own.count).sum()))
            }
            count => Ok(count?),
        };
    } else if let Some(count) = counted(call, problem)? {
        return Ok(count);
    }
    let related = problem.with_relations(call)?;
    let count = counted(call, &related)?.ok_or_else(unresolved)?;
    // If the relations are prime, each choice of the signs of the roots has as many solutions.
    let (algebra, scout) = (&related.flat.algebra, call.engine.scout());
    let definitions = [related.squares(call)?, related.definitions.clone()].concat();
    let relations = definitions.into_iter().filter(|own| own.relation == Relation::Equal);
    let origin = (related.roots().end..algebra.variables).map(|own| algebra.variable(own));
    let values =
        Ideal::new(algebra.clone(), relations.map(|own| own.polynomial).chain(origin).into_vec());
    match Locus::of(&values, &scout)?.primes().1 {
        [only] => Ok(count.map(|count| count / &only.size.degree)),
        _ => fail!(
            "the number of solutions may depend on the signs of the parameters; `solve` lists the cases"
        ),
    }
}

/// `None` if the count rests on an identity.
fn counted(call: &mut Call, problem: &Problem) -> Result<Option<Option<BigInt>>> {
    let engine = problem.listing_engine(call);
    let count = problem.equations(call, &engine)?.ideal.count_solutions(&engine)?;
    let caveats = problem.ring.field.named(engine.into_caveats())?;
    if !Witness::of(call, problem)?.map_or(Ok(true), |own| own.admits(&caveats))? {
        return Ok(None);
    }
    rest_on(call, problem, caveats).map(|()| Some(count))
}

/// Makes them caveats of the call, with their assumptions simplified by the relations.
pub fn rest_on(call: &Call, problem: &Problem, mut caveats: Caveats) -> Result<()> {
    let calculator = call.calculator();
    if problem.has_identities() {
        for assumption in std::mem::take(&mut caveats.assumptions) {
            let lowered = calculator.reduced(Value::Polynomial(assumption))?;
            calculator.assume_nonzero(&calculator.tidied(lowered)?)?;
        }
    }
    call.grounds.borrow_mut().caveats.join(&caveats);
    Ok(())
}

pub fn unresolved() -> Error {
    Error::new(
        "this system rests on an identity among the sines and cosines of its parameters; name those angles as unknowns too, or give them values",
    )
}
