//! Real solutions: of inequalities, of roots and angles, and on curves.

use std::sync::Arc;

use itertools::Itertools;

use super::{Problem, digits, families};
use crate::algebra::components::Decomposer;
use crate::algebra::groebner::Engine;
use crate::algebra::ideal::Ideal;
use crate::algebra::real::{Angle, Constraint, RealPoint, RealSet, Relation, System};
use crate::algebra::solve::{Coordinate, Solution};
use crate::algebra::{self};
use crate::error::{Result, fail};
use crate::eval::builtins::Call;
use crate::eval::builtins::generators::Comparison;
use crate::eval::functions::DEFAULT_DIGITS;
use crate::value::{Value, angle_value, coordinate_value};

/// A solution in the unknowns of a problem, and those of its coordinates that are angles.
pub struct Shown(Solution, Vec<Option<Angle>>);

impl Problem {
    /// Square roots among the coefficients become further unknowns, which are positive.
    pub fn system(&self, call: &Call, comparisons: &[Comparison]) -> Result<System> {
        let field = &self.ring.field;
        if !field.has_numbers() || field.square_roots().is_some_and(|roots| !roots.is_real()) {
            return Err(self.not_real());
        }
        let constraints = self.constraints(comparisons, &call.calculator())?;
        let (equations, others): (Vec<_>, Vec<_>) =
            constraints.into_iter().partition(|own| own.relation == Relation::Equal);
        let (mut polynomials, relations): (Vec<_>, Vec<_>) =
            others.into_iter().map(|own| (own.polynomial, own.relation)).unzip();
        let ideal = Ideal::new(
            self.flat.algebra.clone(),
            equations.into_iter().map(|own| own.polynomial).collect(),
        );
        let ideal = Arc::new(ideal.with_roots_as_unknowns_in(&mut polynomials, call.control())?);
        let roots = (self.flat.variables.len()..ideal.ring().variables)
            .map(|root| (ideal.ring().variable(root), Relation::Greater));
        let conditions = roots
            .chain(polynomials.into_iter().zip(relations))
            .map(|(polynomial, relation)| Constraint { polynomial, relation });
        Ok(System { conditions: conditions.collect(), ideal })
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
        all.sort_by_cached_key(|shown| shown.0.sort_key());
        Ok(all)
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

pub fn solutions(call: &mut Call, problem: &Problem) -> Result<Vec<Value>> {
    let comparisons = call.comparisons(0)?;
    let (system, digits) =
        (problem.system(call, &comparisons)?, digits(call)?.unwrap_or(DEFAULT_DIGITS));
    let (primes, points) = call.engine.proved_if_cheap(|engine| {
        let RealSet { families, points } = system.solutions(engine)?;
        Ok((families, problem.shown(&system, points, digits, engine)?))
    })?;
    if !primes.is_empty()
        && (!problem.is_real || comparisons.iter().any(|own| own.relation.is_inequality()))
    {
        fail!(
            "there are infinitely many real solutions, of dimension {}; `solve` lists the families of equations, and `sample_points` gives some solutions",
            primes[0].size.dimension
        );
    }
    let (algebra, mut all) = (&problem.flat.algebra, Vec::new());
    let excluded = system.conditions.iter().filter(|own| own.relation == Relation::Unequal);
    let excluded = excluded.map(|own| algebra.with_roots_as_numbers(&own.polynomial)).collect_vec();
    for prime in primes {
        let generators =
            prime.polynomials().iter().map(|g| algebra.with_roots_as_numbers(g)).collect();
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
        call.engine.proved_if_cheap(|engine| system.solutions(engine))?;
    Ok(if families.is_empty() { Value::integer(points.len()) } else { Value::Infinity })
}

/// Where the equations leave finitely many points, those that a condition rules out are named.
fn tell(
    call: &mut Call,
    problem: &Problem,
    system: &System,
    (families, points): (&[Value], &[Value]),
) -> Result<()> {
    const DIGITS: usize = 6;
    let (scout, algebra, mut rejected) = (call.engine.scout(), &problem.flat.algebra, Vec::new());
    let own = |Constraint { polynomial, relation }: &Constraint| Constraint {
        polynomial: algebra.with_roots_as_numbers(polynomial),
        relation: *relation,
    };
    let is_finite = system.ideal.any_basis(&scout)?.leading_ideal().is_zero_dimensional();
    if is_finite {
        let (of_field, conditions) =
            system.conditions.split_at(system.ring().variables - algebra.variables);
        for mut point in RealPoint::all(&system.ideal, of_field, &scout)? {
            if let Some(index) = point.violated(conditions, &scout)? {
                let shown = problem.shown(system, vec![point], DIGITS, &scout)?;
                rejected.push((problem.solution_value(&shown[0])?, own(&conditions[index])));
            }
        }
    }
    let equations = system
        .ideal
        .generators()
        .iter()
        .map(|f| algebra.with_roots_as_numbers(f))
        .filter(|f| !f.is_zero())
        .collect_vec();
    if let Some(narrator) = call.narrator(&problem.flat) {
        narrator.unfolding(&problem.expansions, &problem.definitions);
        narrator.real_system(&equations, is_finite.then_some(&rejected));
        narrator.families(families);
        narrator.isolated(points);
    }
    Ok(())
}
