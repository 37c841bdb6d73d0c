//! Real solutions: of inequalities, of roots and angles, and on curves.

use std::cmp::Reverse;
use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::{Problem, digits, families, intervals};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::components::Decomposer;
use crate::algebra::geometry::real::{
    Absolute, Angle, Constraint, Piecewise, RealPoint, RealSet, Relation, System, complexity,
};
use crate::algebra::geometry::solve::{Coordinate, Solution};
use crate::algebra::polynomials::domain::{Domain, Fraction};
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{self, IntoVec, order_by_key};
use crate::error::{Result, fail};
use crate::eval::builtins::Call;
use crate::eval::builtins::comparisons::{Alternatives, Comparison};
use crate::eval::functions::DEFAULT_DIGITS;
use crate::value::{Value, Variable, angle_value, coordinate_value};

/// A solution in the unknowns of a problem, and those of its coordinates that are angles.
pub struct Shown(Solution, Vec<Option<Angle>>);

impl Problem {
    /// Square roots among the coefficients become further unknowns, which are positive.
    pub fn system(&self, call: &Call, comparisons: &[Comparison]) -> Result<Piecewise> {
        self.system_with(call, comparisons, &mut [])
    }

    /// The same, and `further` are moved from the flat ring to its ring.
    pub fn system_with(
        &self,
        call: &Call,
        comparisons: &[Comparison],
        further: &mut [Poly<Domain>],
    ) -> Result<Piecewise> {
        if !self.ring.field.is_real() {
            return Err(self.not_real());
        }
        let is_unknown_pi = |own: &&Variable| own.is_pi() && !call.in_force().declares(own.name());
        if let Some(pi) = self.ring.variables.iter().find(is_unknown_pi) {
            fail!(
                "{pi} is the number π only within an angle, and here it would be an unknown; write a fraction such as 3.14159 for it, or divide it out"
            );
        }
        let constraints = self.constraints(comparisons, &call.calculator())?;
        let (equations, others): (Vec<_>, Vec<_>) =
            constraints.into_iter().partition(|own| own.relation == Relation::Equal);
        let (mut polynomials, relations): (Vec<_>, Vec<_>) =
            others.into_iter().map(|own| (own.polynomial, own.relation)).unzip();
        let ideal = Ideal::new(
            self.flat.algebra.clone(),
            equations.into_iter().map(|own| own.polynomial).into_vec(),
        );
        ideal.with_roots_as_unknowns_in(further, call.control())?;
        let mut absolutes = Vec::new();
        for &Absolute { variable, ref argument } in &self.absolutes {
            let mut parts = [argument.numerator.clone(), argument.denominator.clone()];
            ideal.with_roots_as_unknowns_in(&mut parts, call.control())?;
            let [numerator, denominator] = parts;
            absolutes.push(Absolute { variable, argument: Fraction { numerator, denominator } });
        }
        let ideal = Arc::new(ideal.with_roots_as_unknowns_in(&mut polynomials, call.control())?);
        let roots = (self.flat.variables.len()..ideal.ring().variables)
            .map(|root| (ideal.ring().variable(root), Relation::Greater));
        let conditions = roots
            .chain(polynomials.into_iter().zip(relations))
            .map(|(polynomial, relation)| Constraint { polynomial, relation });
        Ok(Piecewise { common: System { conditions: conditions.into_vec(), ideal }, absolutes })
    }

    /// A constraint of a system, with its square roots as numbers again.
    fn in_flat_ring(&self, Constraint { polynomial, relation }: &Constraint) -> Constraint {
        Constraint {
            polynomial: self.flat.algebra.with_roots_as_numbers(polynomial),
            relation: *relation,
        }
    }

    /// In the sequence of their coordinates.
    pub fn shown(
        &self,
        system: &System,
        mut points: Vec<RealPoint>,
        digits: usize,
        engine: &Engine,
    ) -> algebra::Result<Vec<Shown>> {
        let mut all = Vec::new();
        for (solution, point) in
            RealPoint::solutions(&points, digits, engine)?.into_iter().zip(&mut points)
        {
            let (mut coordinates, mut angles) = (Vec::new(), Vec::new());
            for (unknown, name) in self.ring.variables.iter().enumerate() {
                let angle = self
                    .turn_of(unknown)
                    .map(|turn| point.angle(system.ring(), turn, digits, engine))
                    .transpose()?;
                let own = self.flat.position(name).map(|position| solution.point[position].clone());
                coordinates.extend(own.or_else(|| {
                    Some(Coordinate {
                        re: angle.as_ref()?.digits.clone(),
                        exact: None,
                        ..solution.point[0].clone()
                    })
                }));
                angles.push(angle);
            }
            // Where a root is zero it has no derivative, and so the solution has no multiplicity.
            let is_smooth = solution.point[self.roots()]
                .iter()
                .all(|root| root.re.to_rational() != Default::default());
            let multiplicity = if is_smooth { solution.multiplicity } else { 1 };
            all.push(Shown(Solution { multiplicity, is_real: true, point: coordinates }, angles));
        }
        order_by_key(&mut all, |shown| shown.0.sort_key());
        Ok(all)
    }

    /// Of these points, a rational one if there is one, and then the one with the simplest coordinates.
    pub fn simplest(
        &self,
        system: &System,
        points: Vec<RealPoint>,
        digits: usize,
        engine: &Engine,
    ) -> algebra::Result<Option<Shown>> {
        let rank = |Shown(solution, _): &Shown| {
            let point = || solution.point.iter();
            let rational = point().filter_map(Coordinate::as_rational).map(complexity).into_vec();
            let negative = point().filter(|x| x.re.to_rational() < Default::default()).count();
            (
                point().filter(|x| x.exact.is_none()).count(),
                Reverse(rational.len()),
                rational.into_iter().map(|own| own.0).sum::<BigInt>(),
                negative,
            )
        };
        let simplest = self.shown(system, points, digits, engine)?.into_iter().min_by_key(rank);
        Ok(simplest
            .map(|Shown(solution, angles)| Shown(Solution { multiplicity: 1, ..solution }, angles)))
    }

    /// One solution of any of the alternatives, if there is one.
    pub fn point(
        &self,
        call: &Call,
        alternatives: &Alternatives,
        engine: &Engine,
    ) -> Result<Option<Value>> {
        let digits = digits(call)?.unwrap_or(DEFAULT_DIGITS);
        for comparisons in alternatives {
            let system = self.system(call, comparisons)?;
            let Some(narrowed) = engine.proved_if_cheap(|engine| system.narrowed(engine))? else {
                continue;
            };
            let simplest = |engine: &Engine| {
                self.simplest(&narrowed, narrowed.some_solutions(engine)?, digits, engine)
            };
            if let Some(shown) = narrowed.proved_if_cheap(engine, simplest)? {
                return self.solution_value(&shown).map(Some);
            }
        }
        Ok(None)
    }

    pub fn solution_value(&self, Shown(solution, angles): &Shown) -> Result<Value> {
        let coordinate = |(own, angle): (_, &Option<Angle>)| {
            angle.as_ref().map_or_else(|| Ok(coordinate_value(own)), angle_value)
        };
        let coordinates: Vec<_> =
            solution.point.iter().zip(angles).map(coordinate).try_collect()?;
        Ok(self.ring.solution_record(solution.multiplicity, true, coordinates.into_iter()))
    }
}

/// With `prefers_points`, inequalities in one unknown give intervals only if they have to.
pub fn solutions(call: &mut Call, problem: &Problem, prefers_points: bool) -> Result<Vec<Value>> {
    let (alternatives, digits) =
        (call.alternatives(0, false)?, digits(call)?.unwrap_or(DEFAULT_DIGITS));
    let relations = || alternatives.iter().flatten().map(|own| own.relation);
    let has_inequality = relations().any(Relation::is_inequality);
    let is_on_line =
        problem.is_real && problem.ring.variables.len() == 1 && problem.turn_of(0).is_none();
    let has_no_equation = has_inequality && relations().all(|own| own != Relation::Equal);
    if is_on_line && (alternatives.len() > 1 || (has_no_equation && !prefers_points)) {
        return intervals::of(call, problem, &alternatives, digits);
    }
    let system = problem.system(call, &call.comparisons(0)?)?;
    let (primes, points) = system.proved_if_cheap(call.engine, |engine| {
        let RealSet { families, points } = system.solutions(engine)?;
        Ok((families, problem.shown(&system.common, points, digits, engine)?))
    })?;
    if !primes.is_empty() && is_on_line {
        return intervals::of(call, problem, &alternatives, digits);
    } else if !primes.is_empty() && (has_inequality || !problem.is_real) {
        fail!(
            "there are infinitely many real solutions, of dimension {}; `real_point` gives one, `plot` draws those in the plane, and `solve` lists the families of equations",
            primes[0].size.dimension
        );
    }
    let (algebra, mut all) = (&problem.flat.algebra, Vec::new());
    let excluded = system.common.conditions.iter().filter(|own| own.relation == Relation::Unequal);
    let excluded = excluded.map(|own| algebra.with_roots_as_numbers(&own.polynomial)).into_vec();
    for prime in primes {
        let generators =
            prime.polynomials().iter().map(|g| algebra.with_roots_as_numbers(g)).into_vec();
        if let Some(prime) = Decomposer::new(algebra, call.engine).generated(generators)? {
            all.push(families::record(call, problem, &prime, &excluded, call.engine)?);
        }
    }
    let points: Vec<_> = points.iter().map(|point| problem.solution_value(point)).try_collect()?;
    if call.wants_steps {
        tell(call, problem, &system, (&all, &points))?;
    }
    Ok([all, points].concat())
}

pub fn count(call: &mut Call, problem: &Problem) -> Result<Value> {
    let system = problem.system(call, &call.comparisons(0)?)?;
    let RealSet { families, points } =
        system.proved_if_cheap(call.engine, |engine| system.solutions(engine))?;
    Ok(if families.is_empty() { Value::integer(points.len()) } else { Value::Infinity })
}

fn tell(
    call: &mut Call,
    problem: &Problem,
    system: &Piecewise,
    (families, points): (&[Value], &[Value]),
) -> Result<()> {
    /// Further cases are not told.
    const CASES: usize = 16;
    let (scout, algebra) = (call.engine.scout(), &problem.flat.algebra);
    let Some(narrator) = call.narrator(&problem.flat) else { return Ok(()) };
    problem.unfold(narrator);
    let mut pieces = system.pieces(&scout);
    for piece in pieces.by_ref().take(CASES) {
        let piece = piece?;
        let signs = &piece.conditions[system.common.conditions.len()..];
        narrator.piece(&signs.iter().map(|own| problem.in_flat_ring(own)).into_vec());
        let equations = piece.ideal.generators().iter().map(|f| algebra.with_roots_as_numbers(f));
        let equations = equations.filter(|f| !f.is_zero()).into_vec();
        narrator.real_system(&equations, rejected(problem, &piece, &scout)?.as_ref());
    }
    narrator.shortened(pieces.process_results(|rest| rest.count())?);
    narrator.families(families);
    narrator.isolated(points);
    Ok(())
}

/// If the equations leave finitely many points, the real ones that fail a condition, each with that.
fn rejected(
    problem: &Problem,
    system: &System,
    engine: &Engine,
) -> Result<Option<Vec<(Value, Constraint)>>> {
    const DIGITS: usize = 6;
    let basis = system.ideal.any_basis(engine)?;
    if !basis.is_unit() && !basis.leading_ideal().is_zero_dimensional() {
        return Ok(None);
    }
    let (of_field, conditions) =
        system.conditions.split_at(system.ring().variables - problem.flat.variables.len());
    let mut rejected = Vec::new();
    for mut point in RealPoint::all(&system.ideal, of_field, engine)? {
        if let Some(index) = point.violated(conditions, engine)? {
            let shown = problem.shown(system, vec![point], DIGITS, engine)?;
            rejected.push((
                problem.solution_value(&shown[0])?,
                problem.in_flat_ring(&conditions[index]),
            ));
        }
    }
    Ok(Some(rejected))
}
