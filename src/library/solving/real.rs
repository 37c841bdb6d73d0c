//! Real solutions: of inequalities, of roots and angles, and on curves.

use std::cmp::Reverse;

use itertools::Itertools;
use num_bigint::BigInt;

use super::families::{self, as_values};
use super::intervals;
use super::posed::Alternatives;
use super::problem::Problem;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::geometry::components::{Decomposer, Part};
use crate::algebra::geometry::real::{
    Angle, Constraint, Piecewise, RealPoint, RealSet, Relation, System, complexity,
};
use crate::algebra::geometry::solve::{Coordinate, Solution};
use crate::algebra::{self, Control, IntoVec, order_by_key};
use crate::error::{AllOk, Result, fail};
use crate::library::call::Call;
use crate::value::{self, DEFAULT_DIGITS, Point, Record, Value};

/// A solution in the unknowns of a problem, and those of its coordinates that are angles, with their cosines and sines.
pub struct Shown(Solution, Vec<Option<(Angle, [Coordinate; 2])>>);

impl Problem {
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
                let of_turn = |turn: [usize; 2]| {
                    let angle = point.angle(system.ring(), turn, digits, engine)?;
                    Ok((angle, turn.map(|own| solution.point[own].clone())))
                };
                let angle = self.turn_of(unknown).map(of_turn).transpose()?;
                let own = self.flat.position(name).map(|position| solution.point[position].clone());
                coordinates.extend(own.or_else(|| {
                    let (angle, [cosine, _]) = angle.as_ref()?;
                    Some(Coordinate::of_digits(angle.digits.clone(), cosine.im.clone()))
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
    ) -> Result<Option<value::Solution>> {
        let digits = call.digits_asked()?.unwrap_or(DEFAULT_DIGITS);
        for comparisons in alternatives {
            let system = self.system(call, comparisons)?;
            let Some(narrowed) = engine.proved_if_cheap(|engine| system.narrowed(engine))? else {
                continue;
            };
            let simplest = |engine: &Engine| {
                self.simplest(&narrowed, narrowed.some_solutions(engine)?, digits, engine)
            };
            if let Some(shown) = narrowed.proved_if_cheap(engine, simplest)? {
                return self.solution(&shown).map(Some);
            }
        }
        Ok(None)
    }

    pub fn solution(&self, Shown(solution, angles): &Shown) -> Result<value::Solution> {
        let coordinate =
            |(own, angle): (&Coordinate, &Option<(Angle, [Coordinate; 2])>)| match angle {
                Some((angle, turn)) => {
                    value::Coordinate::of_angle(angle, turn.each_ref(), &Control::of_thread())
                }
                None => Ok(own.into()),
            };
        let coordinates: Vec<_> =
            solution.point.iter().zip(angles).map(coordinate).try_collect()?;
        let point = Point::new(&self.ring.variables, coordinates);
        Ok(value::Solution::of_numbers(solution.multiplicity, true, point))
    }
}

/// With `prefers_points`, inequalities in one unknown give intervals only if they have to.
pub fn solutions(call: &mut Call, problem: &Problem, prefers_points: bool) -> Result<Vec<Record>> {
    let (alternatives, digits) =
        (problem.alternatives(0, false, call)?, call.digits_asked()?.unwrap_or(DEFAULT_DIGITS));
    let relations = || alternatives.iter().flatten().map(|own| own.relation);
    let has_inequality = relations().any(Relation::is_inequality);
    // Without a condition on signs, all angles are a family.
    let is_on_line = problem.is_real
        && problem.ring.variables.len() == 1
        && (problem.turn_of(0).is_none() || has_inequality || alternatives.len() > 1);
    let has_no_equation = has_inequality && relations().all(|own| own != Relation::Equal);
    if is_on_line && (alternatives.len() > 1 || (has_no_equation && !prefers_points)) {
        return intervals::of(call, problem, &alternatives, digits);
    }
    let (system, primes, points) = real_set(call, problem, digits)?;
    if !primes.is_empty() && is_on_line {
        return intervals::of(call, problem, &alternatives, digits);
    } else if !primes.is_empty() && has_inequality && !prefers_points {
        return super::regions::cells::solutions(call);
    } else if !primes.is_empty() && (has_inequality || !problem.is_real) {
        fail!(
            "there are infinitely many real solutions, of dimension {}; `real_point` gives one, `plot` draws those in the plane, and `solve` describes them all",
            primes[0].size.dimension
        );
    }
    records(call, problem, &system, primes, &points)
}

/// The real families and the real isolated points of equations.
pub fn with_families(call: &mut Call, problem: &Problem) -> Result<Vec<Record>> {
    let digits = call.digits_asked()?.unwrap_or(DEFAULT_DIGITS);
    let (system, primes, points) = real_set(call, problem, digits)?;
    records(call, problem, &system, primes, &points)
}

fn real_set(
    call: &mut Call,
    problem: &Problem,
    digits: usize,
) -> Result<(Piecewise, Vec<Part>, Vec<Shown>)> {
    let mut systems = cases(call, problem)?;
    let (primes, points) = systems[0].proved_if_cheap(call.engine, |engine| {
        let RealSet { families, points } = union(&systems, engine)?;
        Ok((families, problem.shown(&systems[0].common, points, digits, engine)?))
    })?;
    if systems.len() > 1 {
        call.wants_steps = false;
    }
    Ok((systems.swap_remove(0), primes, points))
}

/// One system, unless `or` joins inequalities.
fn cases(call: &Call, problem: &Problem) -> Result<Vec<Piecewise>> {
    let alternatives = match problem.posed[0].has_inequality() {
        true => problem.alternatives(0, false, call)?,
        false => problem.cases(0, call)?,
    };
    alternatives.iter().map(|own| problem.system(call, own)).all_ok()
}

fn union(systems: &[Piecewise], engine: &Engine) -> algebra::Result<RealSet> {
    let mut all = systems[0].solutions(engine)?;
    for (place, system) in systems.iter().enumerate().skip(1) {
        let mut own = system.solutions(engine)?;
        systems[..place]
            .iter()
            .try_for_each(|earlier| own.drop_points_of(&earlier.common, engine))?;
        all.join(own, engine)?;
    }
    Ok(all)
}

fn records(
    call: &mut Call,
    problem: &Problem,
    system: &Piecewise,
    primes: Vec<Part>,
    points: &[Shown],
) -> Result<Vec<Record>> {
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
    let points: Vec<_> =
        points.iter().map(|point| problem.solution(point).map(Record::Solution)).try_collect()?;
    if call.wants_steps {
        tell(call, problem, system, (&as_values(&all), &as_values(&points)))?;
    }
    Ok([all, points].concat())
}

pub fn count(call: &mut Call, problem: &Problem) -> Result<Value> {
    let systems = cases(call, problem)?;
    let RealSet { families, points } =
        systems[0].proved_if_cheap(call.engine, |engine| union(&systems, engine))?;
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
                Record::Solution(problem.solution(&shown[0])?).into(),
                problem.in_flat_ring(&conditions[index]),
            ));
        }
    }
    Ok(Some(rejected))
}
