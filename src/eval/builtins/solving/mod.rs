//! Solutions of systems: which kind of answer a system gets.

mod families;
mod formulas;
mod intervals;
mod points;
mod problem;
mod real;

use self::points::independent_variables;
pub use self::points::solutions;
pub use self::problem::Problem;
use super::Call;
use super::declaration::{Builtin, ENGINE, Keyword, RING, equations};
use crate::algebra::numbers::field::Field;
use crate::error::{Result, fail};
use crate::value::{Layout, Value};

pub const DIGITS: &[Keyword] = &[Keyword::value("digits")];
const RATIONAL: &[Keyword] = &[Keyword::value("rational")];
pub const MAX_DIGITS: usize = 100_000;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "solve",
        parameters: &[equations("I")],
        options: &[DIGITS, RATIONAL, RING, ENGINE],
        summary: "Every complex solution once, with its multiplicity, after the families of infinitely many; over a finite field, the points in it. \
                  A list after the system names the unknowns, and other letters are then parameters. With `sqrt`, `abs`, `sin`, `cos` or `tan`, \
                  or an inequality, the real solutions; in one unknown, inequalities give intervals. `rational = true` keeps the rational points. See [solving](solving.md).",
        example: "solve([x^2 + y^2 = 3, y = x^2 - 1], digits = 5); solve([a*x + y = 1, x = b*y], [x, y])",
        run: |call| solve(call, false),
    },
    Builtin {
        name: "real_solutions",
        parameters: &[equations("I")],
        options: &[DIGITS, RATIONAL, RING, ENGINE],
        summary: "The real solutions alone, if they are finitely many. The system may hold inequalities. See [real algebra](real.md).",
        example: "real_solutions([x^3 - 3x = 2y, y = 1])",
        run: |call| solve(call, true),
    },
    Builtin {
        name: "count_solutions",
        parameters: &[equations("I")],
        options: &[RING, ENGINE],
        summary: "The number of distinct complex solutions, or `infinity`; over a finite field, of the points in it.",
        example: "count_solutions([x^3, y^2 - y])",
        run: count,
    },
    Builtin {
        name: "count_real_solutions",
        parameters: &[equations("I")],
        options: &[RING, ENGINE],
        summary: "The number of distinct real solutions, or `infinity`. The system may hold inequalities.",
        example: "count_real_solutions([(x - 1)^2 + 1/10^80])",
        run: count_real,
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
        run: points::sample_points,
    },
];

fn solve(call: &mut Call, only_real: bool) -> Result<Value> {
    let is_rational = call.option("rational", Value::to_boolean)?.unwrap_or(false);
    let problem = Problem::of(call)?;
    let field = &problem.ring.field;
    let mut solutions = match (field.has_numbers(), problem.is_real) {
        (true, true) => real::solutions(call, &problem, only_real)?,
        (true, false) => points::with_families(call, &problem, only_real, is_rational)?,
        _ if only_real => return Err(problem.not_real()),
        _ if field.domain.size().is_some() && !problem.is_real => {
            points::in_finite_field(call, &problem.ring)?
        }
        _ => formulas::solutions(call, &problem)?,
    };
    if problem.ring.variables.is_empty() && !solutions.is_empty() {
        call.note("no unknown is left in these equations, so they hold for all values; to see that as a family, name the unknowns, as in solve(F, [x])")?;
    }
    if is_rational {
        solutions.retain(may_be_rational);
        if solutions
            .iter()
            .any(|own| matches!(own, Value::Record(record) if record.layout == Layout::Family))
        {
            call.note("a family is listed whole, although not all its points are rational")?;
        }
    }
    Ok(solutions.into_iter().collect())
}

/// Whether it is a family of infinitely many, or a point without roots or angles in it.
fn may_be_rational(solution: &Value) -> bool {
    let is_rational = |coordinate: &Value| {
        let Value::Record(record) = coordinate else { return false };
        let has_root = |exact: &Value| exact.has_functions() || exact.has_square_roots();
        coordinate.as_angle().is_none()
            && record.field("exact").is_some_and(|exact| !has_root(exact))
    };
    match solution {
        Value::Record(record) if matches!(record.layout, Layout::Family | Layout::Interval) => {
            record.field("count").is_none()
        }
        _ => solution.coordinates().is_some_and(|point| point.iter().all(is_rational)),
    }
}

fn count(call: &mut Call) -> Result<Value> {
    let problem = Problem::of(call)?;
    if problem.is_real {
        return real::count(call, &problem);
    }
    let equations = call.equations(0, &problem.ring)?;
    if problem.ring.field.domain.size().is_some() {
        return Ok(Value::integer(equations.points_in_field(call.engine)?.len()));
    }
    let ideal = equations.ideal;
    let count = match independent_variables(call, &ideal)?.is_empty() {
        true => ideal.proved_if_cheap(call.engine, |engine| ideal.count_distinct(engine))?,
        false => None,
    };
    Ok(count.map_or(Value::Infinity, Value::integer))
}

fn count_real(call: &mut Call) -> Result<Value> {
    let problem = Problem::of(call)?;
    if !problem.is_real && problem.ring.field.has_numbers() {
        let ideal = call.equations(0, &problem.ring)?.ideal;
        if independent_variables(call, &ideal)?.is_empty() {
            return points::count_real(call, &problem.ring, &ideal).map(Value::integer);
        }
    }
    real::count(call, &problem)
}

pub fn digits(call: &Call) -> Result<Option<usize>> {
    call.option("digits", to_digits)
}

pub fn to_digits(value: &Value) -> Result<usize> {
    match value.to_integer()?.try_into() {
        Ok(digits @ 1..=MAX_DIGITS) => Ok(digits),
        _ => fail!("expected a number of digits from 1 to the limit of {MAX_DIGITS}"),
    }
}
