//! Solutions of systems: which kind of answer a system gets.

pub mod cases;
pub mod decisions;
mod exclusions;
mod families;
mod formulas;
pub mod guards;
mod identities;
mod imaginary;
mod implicit;
mod intervals;
mod points;
mod posed;
mod problem;
pub mod ranges;
mod rational;
mod real;
pub mod regions;
pub mod series;
mod splitting;
pub mod transcendental;

use num_bigint::BigInt;

pub use self::implicit::implicit_equations;
pub use self::points::{polynomial_system, solutions};
pub use self::posed::{Comparison, Posed};
pub use self::problem::Problem;
use self::ranges::Wanted;
use crate::algebra::numbers::field::Field;
use crate::algebra::{IntoVec, order_by_key};
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, DIGITS, ENGINE, Keyword, RING, equations};
use crate::value::{Record, Value};

const RATIONAL: &[Keyword] = &[Keyword::value("rational")];

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "solve",
        parameters: &[equations("I")],
        options: &[DIGITS, RATIONAL, RING, ENGINE],
        summary: "Every complex solution once, with its multiplicity, after the families of infinitely many; over a finite field, the points in it. \
                  A list after the system names the unknowns, and other letters are then parameters. With roots, `abs`, `sin`, `cos` or `tan`, \
                  or an inequality, the real solutions; inequalities give intervals, or cells. `rational = true` keeps the rational points. See [solving](solving.md).",
        example: "solve([x^2 + y^2 = 3, y = x^2 - 1], digits = 5); solve([a*x + y = 1, x = b*y], [x, y])",
        run: |call| solve(call, false).map(Value::into_solutions),
    },
    Builtin {
        name: "real_solutions",
        parameters: &[equations("I")],
        options: &[DIGITS, RATIONAL, RING, ENGINE],
        summary: "The real solutions alone, if they are finitely many. The system may hold inequalities. See [real algebra](real.md).",
        example: "real_solutions([x^3 - 3x = 2y, y = 1])",
        run: |call| solve(call, true).map(Value::into_solutions),
    },
    Builtin {
        name: "count_solutions",
        parameters: &[equations("I")],
        options: &[RING, ENGINE],
        summary: "The number of distinct complex solutions, or `infinity`; over a finite field, of the points in it.",
        example: "count_solutions([x^3, y^2 - y])",
        run: |call| counted_within_ranges(call, count),
    },
    Builtin {
        name: "count_real_solutions",
        parameters: &[equations("I")],
        options: &[RING, ENGINE],
        summary: "The number of distinct real solutions, or `infinity`. The system may hold inequalities.",
        example: "count_real_solutions([(x - 1)^2 + 1/10^80])",
        run: |call| counted_within_ranges(call, count_real),
    },
    Builtin {
        name: "rur",
        parameters: &[equations("I")],
        options: &[RING, ENGINE],
        summary: "A rational univariate representation over QQ. At each root t of `polynomial`, the `numerators` over the `denominator` are one \
                  solution, where the `form` has the value t. `multiplicities` splits the polynomial by the multiplicity of the solutions.",
        example: "rur([x^2 - 2, (y - x)^2])",
        run: points::rational_univariate_representation,
    },
    Builtin {
        name: "sample_points",
        parameters: &[equations("I")],
        options: &[DIGITS, RING, ENGINE],
        summary: "Some of infinitely many solutions, found by giving values to independent variables. It prefers values with real and simple solutions, from which `series` can start.",
        example: "sample_points([x^2 + y^2 = 5])",
        run: |call| {
            guards::take(call, 0)?;
            transcendental::around(call, false, &points::sample_points)
        },
    },
];

fn solve(call: &mut Call, only_real: bool) -> Result<Value> {
    let is_rational = call.option("rational", Value::to_boolean)?.unwrap_or(false);
    let ranges = ranges::take(call, 0, Wanted::AllSolutions)?;
    guards::take(call, 0)?;
    let job = |call: &mut Call| on_circle(call, only_real, is_rational);
    let solutions = match formulas::in_transcendental(call, only_real)? {
        Some(solutions) => solutions.into_iter().map(Value::from).collect(),
        None => transcendental::around(call, false, &job)?,
    };
    let solutions = ranges::unrolled(call, &ranges, solutions)?;
    imaginary::check(call, &solutions)?;
    if !is_rational {
        return Ok(solutions);
    }
    let all = solutions.to_items().iter().filter_map(Value::as_record).cloned().into_vec();
    Ok(rational::kept(call, all)?.into_iter().map(Value::from).collect())
}

/// With each angle in (-π, π]. With `is_rational`, some points that are not rational may be left out.
fn on_circle(call: &mut Call, only_real: bool, is_rational: bool) -> Result<Value> {
    Posed::of(&call.arguments[0]).check_for_truth_values()?;
    if !only_real
        && regions::cells::has_parameters(call)
        && Posed::of(&call.arguments[0]).has_inequality()
    {
        return Ok(regions::cells::solutions(call)?.into_iter().map(Value::from).collect());
    }
    let problem = Problem::of(call)?;
    if splitting::has_cases(call)? {
        call.wants_steps = false;
        // Intervals take cases. Finitely many solutions are found together, with their multiplicities.
        let is_solved_whole = match problem.is_real {
            true if !problem.ring.field.has_numbers() => false,
            true if problem.ring.variables.len() == 1 => true,
            true => !matches!(real::count(call, &problem)?, Value::Infinity),
            false => problem.as_one_system(call, &call.engine.scout())?.is_some(),
        };
        if !is_solved_whole {
            let each = splitting::each_case(call, &|call| on_circle(call, only_real, is_rational))?;
            let mut all = each.iter().flat_map(|own| own.to_items().to_vec()).into_vec();
            order_by_key(&mut all, |own| !matches!(own.as_record(), Some(Record::Family(_))));
            return Ok(all.into_iter().collect());
        }
    }
    // Equations that outnumber the unknowns agree only by an exact coincidence.
    let equations = call.value(0).to_items().iter().filter(|own| own.is_arithmetic()).count();
    if equations > problem.ring.variables.len() {
        call.check_exact()?;
    }
    let field = &problem.ring.field;
    let solutions = match (field.has_numbers(), problem.is_real) {
        (true, true) => real::solutions(call, &problem, only_real)?,
        (true, false) => points::with_families(call, &problem, only_real, is_rational)?,
        _ if only_real => return Err(problem.not_real()),
        _ if field.domain.size().is_some() && !problem.is_real => {
            points::in_finite_field(call, &problem)?
        }
        _ => formulas::solutions(call, &problem)?,
    };
    if is_identity(call, &problem) && !solutions.is_empty() {
        fail!(
            "no unknown is left in these equations, so they hold for all values; name the unknowns, as in solve(F, [x])"
        );
    }
    exclusions::note(call, &problem)?;
    Ok(solutions.into_iter().map(Value::from).collect())
}

fn counted_within_ranges(call: &mut Call, count: fn(&mut Call) -> Result<Value>) -> Result<Value> {
    call.check_exact()?;
    Posed::of(&call.arguments[0]).check_for_truth_values()?;
    let ranges = ranges::take(call, 0, Wanted::Count)?;
    guards::take(call, 0)?;
    let total = |call: &mut Call| {
        if !splitting::has_cases(call)? {
            return count(call);
        }
        call.wants_steps = false;
        let each = splitting::each_case(call, &count)?;
        let total: Option<BigInt> = each.iter().map(|own| own.to_integer().ok()).sum();
        Ok(total.map_or(Value::Infinity, Value::integer))
    };
    let on_circle = transcendental::around(call, false, &total)?;
    if ranges.is_empty() || on_circle.as_rational().is_none() {
        return Ok(on_circle);
    }
    let points = transcendental::around(call, false, &|call| self::on_circle(call, true, false))?;
    Ok(Value::integer(ranges::unrolled(call, &ranges, points)?.to_items().len()))
}

fn count(call: &mut Call) -> Result<Value> {
    let (problem, engine) = (Problem::of(call)?, call.engine);
    let count = if problem.is_real {
        real::count(call, &problem)?
    } else if problem.ring.field.domain.size().is_some() {
        Value::integer(problem.equations(call, engine)?.points_in_field(engine)?.len())
    } else {
        identities::count(call, &problem)?.map_or(Value::Infinity, Value::integer)
    };
    counted(call, &problem, count)
}

fn count_real(call: &mut Call) -> Result<Value> {
    let (problem, engine) = (Problem::of(call)?, call.engine);
    if !problem.is_real && problem.ring.field.has_numbers() {
        let ideal = problem.equations(call, engine)?.ideal;
        if ideal.independent_variables(engine)?.is_empty() {
            let count = ideal.count_real(&problem.ring.field.embedding(call.control())?, engine)?;
            return counted(call, &problem, Value::integer(count));
        }
    }
    let count = real::count(call, &problem)?;
    counted(call, &problem, count)
}

fn counted(call: &mut Call, problem: &Problem, count: Value) -> Result<Value> {
    exclusions::note(call, problem)?;
    match is_identity(call, problem) && count.to_integer().is_ok_and(|own| own > 0.into()) {
        true if problem.ring.field.domain.size().is_some() => fail!(
            "no unknown is left in these equations, so they hold for all values; name the unknowns, as in count_solutions(F, [x])"
        ),
        true => Ok(Value::Infinity),
        false => Ok(count),
    }
}

/// Whether all unknowns have cancelled, so that one solution stands for every value of them.
fn is_identity(call: &Call, problem: &Problem) -> bool {
    problem.ring.variables.is_empty() && call.choices.variables.is_none()
}
