//! Contingency tables: their fibres, and tests of log-linear models.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::counts::{self, Counts};
use super::lattices::{moves, shape};
use crate::algebra::IntoVec;
use crate::algebra::applications::stats::{Expected, Fibre, Probability, Statistic, Walk};
use crate::algebra::geometry::roots::Decimal;
use crate::algebra::runtime::chance::Chance;
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, Keyword, value};
use crate::value::{MAX_LIST_LENGTH, Value};

const MODEL: &[Keyword] = &[Keyword::value("margins"), Keyword::value("matrix"), TOTALS];
const TOTALS: Keyword = Keyword::value("totals");
const DEFAULT_STEPS: u64 = 1_000_000;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "loglinear",
        parameters: &[value("shape"), value("margins")],
        options: &[],
        summary: "The matrix of the model that fixes these margins of a table. Its columns are the cells, with the last axis changing fastest.",
        example: "loglinear([2, 2], [[1], [2]])",
        run: loglinear,
    },
    Builtin {
        name: "fiber",
        parameters: &[value("T")],
        options: &[MODEL],
        summary: "All tables with the same margins as T. Here and below, the model is independence unless `margins` or `matrix` gives another.",
        example: "fiber([[1, 1], [0, 1]])",
        run: |call| {
            let given = Counts::of(call)?;
            let table = |counts: Vec<u64>| given.table(counts.into_iter().map(Value::integer));
            Ok(given.fibre.tables(call.control())?.into_iter().map(table).collect())
        },
    },
    Builtin {
        name: "fiber_size",
        parameters: &[value("T")],
        options: &[MODEL],
        summary: "The number of those tables, found without listing them.",
        example: "fiber_size([[3, 1, 0], [1, 4, 2], [0, 2, 5]])",
        run: |call| Ok(Value::integer(Counts::of(call)?.fibre.size(call.control())?)),
    },
    Builtin {
        name: "expected",
        parameters: &[value("T")],
        options: &[MODEL],
        summary: "The counts that the model expects: exact for a decomposable model, and otherwise fitted and rounded.",
        example: "expected([[1, 2], [3, 4]])",
        run: |call| {
            let given = Counts::of(call)?;
            let Expected { counts, error, .. } = given.fibre.expected(call.control())?;
            let cell = |count: BigRational| {
                if error == 0.0 || count.is_zero() {
                    count.into()
                } else {
                    Decimal::within(&count, error).into()
                }
            };
            Ok(given.table(counts.into_iter().map(cell)))
        },
    },
    Builtin {
        name: "chi2_test",
        parameters: &[value("T")],
        options: &[MODEL],
        summary: "Pearson's test without a correction for continuity, as `{statistic, df, p_value}`. Each test also gives the `shape` and `total` of the table, and any labels.",
        example: "chi2_test([[10, 20], [25, 5]])",
        run: chi2_test,
    },
    Builtin {
        name: "fisher_test",
        parameters: &[value("T")],
        options: &[
            MODEL,
            &[
                Keyword::choice("statistic", &["probability", "chi2"]),
                Keyword::choice("alternative", &["two_sided", "greater", "less"]),
            ],
        ],
        summary: "The exact test, as `{p_value}`: the chance of a table with the same margins that is no more probable, \
                  or whose chi-squared statistic is no smaller. For 2 by 2, `alternative` counts only the tables whose odds ratio is no smaller (`greater`) or no larger (`less`).",
        example: "fisher_test([[3, 1], [1, 3]])",
        run: |call| {
            let (given, control) = (Counts::to_test(call)?, call.control());
            let statistic = statistic(call, &given)?;
            let p_value = given.fibre.exact_test(statistic, control)?.to_decimal(0.0).into();
            given.tell(call, |narrator, observed| {
                narrator.exact_test(observed, statistic, &p_value, control)
            })?;
            Ok(given.tested(vec![("p_value", p_value)]))
        },
    },
    Builtin {
        name: "markov_test",
        parameters: &[value("T")],
        options: &[
            MODEL,
            &[
                Keyword::value("steps"),
                Keyword::value("burn_in"),
                Keyword::value("seed"),
                Keyword::value("moves"),
                Keyword::value("trust_moves"),
            ],
        ],
        summary: "The exact test on the chi-squared statistic, estimated by a random walk, as `{statistic, p_value, std_error, acceptance}`. \
                  By default it takes a million steps, after a tenth as many, with the moves of a Markov basis.",
        example: "markov_test([[3, 1, 0], [1, 4, 2], [0, 2, 5]], steps = 100000, seed = 1)",
        run: markov_test,
    },
    Builtin {
        name: "margins",
        parameters: &[value("T")],
        options: &[&[TOTALS]],
        summary: "The sums of the rows of a table, and then those of its columns; with more axes, the sums for the levels of each.",
        example: "margins([[1, 2], [3, 4]])",
        run: counts::one_way_margins,
    },
];

fn statistic(call: &Call, given: &Counts) -> Result<Statistic> {
    let Some(side) = call.option("alternative", Value::to_text)?.filter(|&own| own != "two_sided")
    else {
        let is_pearsons = call.option("statistic", Value::to_text)? == Some("chi2");
        return Ok(if is_pearsons { Statistic::ChiSquared } else { Statistic::Probability });
    };
    if given.shape != [2, 2]
        || ["margins", "matrix", "statistic"].iter().any(|own| call.has_option(own))
    {
        fail!(
            "a one-sided test is one of independence in a table of 2 rows and 2 columns, with no other model or statistic"
        );
    }
    Ok(Statistic::FirstCount(side == "greater"))
}

fn loglinear(call: &mut Call) -> Result<Value> {
    let shape = call.argument(0, shape)?;
    let cells = shape.iter().fold(1usize, |cells, &levels| cells.saturating_mul(levels));
    let margins = call.argument(1, |value| counts::margins(value, &shape))?;
    let Some(sums) = (cells <= MAX_LIST_LENGTH)
        .then(|| margins.sums())
        .filter(|sums| sums.len() * cells <= MAX_LIST_LENGTH)
    else {
        fail!("this matrix is too large: the limit is {MAX_LIST_LENGTH} entries");
    };
    let (zero, one) = (Value::integer(0), Value::integer(1));
    let row = |summed: Vec<usize>| {
        let mut row = vec![zero.clone(); cells];
        summed.into_iter().for_each(|cell| row[cell] = one.clone());
        Value::from_iter(row)
    };
    Ok(sums.into_iter().map(row).collect())
}

fn decimal(number: f64, error: f64) -> Value {
    Decimal::within(&BigRational::from_float(number).unwrap_or_default(), error).into()
}

fn chi2_test(call: &mut Call) -> Result<Value> {
    let given = Counts::to_test(call)?;
    let fibre = &given.fibre;
    let expected = fibre.expected(call.control())?;
    let positive = expected.counts.iter().filter(|count| count.is_positive()).into_vec();
    let small =
        positive.iter().filter(|count| ***count < BigRational::from_integer(5.into())).count();
    if small > 0 && expected.degrees_of_freedom > 0 {
        call.note(format!(
            "{small} of {} expected counts are below 5, so this p-value may be far off; `fisher_test` and `markov_test` do not rest on large counts",
            positive.len()
        ))?;
    }
    let statistic = fibre.chi_squared(&expected);
    let p_value = Probability::of_chi_squared(statistic, expected.degrees_of_freedom);
    // The gamma function loses digits as its argument grows.
    let error = expected.error + 10.0 * f64::EPSILON * expected.degrees_of_freedom as f64;
    let p_value = p_value.to_decimal(error).into();
    given.tell(call, |narrator, observed| {
        narrator.chi_squared_test(observed, &p_value);
        Ok(())
    })?;
    Ok(given.tested(vec![
        ("statistic", decimal(statistic, expected.error)),
        ("df", Value::integer(expected.degrees_of_freedom)),
        ("p_value", p_value),
    ]))
}

fn markov_test(call: &mut Call) -> Result<Value> {
    let steps = call.option("steps", |value| match value.to_small("a number of steps")? {
        0 => fail!("expected at least one step"),
        steps => Ok(steps),
    })?;
    let steps = steps.unwrap_or(DEFAULT_STEPS);
    let burn_in =
        call.option("burn_in", |value| value.to_small("a number of steps"))?.unwrap_or(steps / 10);
    let seed = call.option("seed", |value| value.to_small("a seed below 2^64"))?;
    let chance = seed.map_or(call.engine.chance, Chance::new);
    let given = Counts::to_test(call)?;
    let fibre = &given.fibre;
    let expected = fibre.expected(call.control())?;
    let walk = Walk { steps, burn_in, chance, moves: given_moves(call, fibre)? };
    let estimate = walk.run(fibre, &expected, call.control())?;
    if !estimate.has_mixed && (estimate.accepted > 0 || fibre.size(call.control())? != 1u32.into())
    {
        fail!(
            "the walk has not mixed in {steps} steps, so its p-value cannot be trusted; give more `steps`, or for large counts use `chi2_test`"
        );
    }
    given.tell(call, |narrator, observed| {
        narrator.walk(observed, &walk, &estimate);
        Ok(())
    })?;
    if estimate.extreme == 0 {
        call.note(format!("no table in {steps} steps was as extreme, so the p-value may be far below this estimate"))?;
    }
    let share = |count: u64, digits: usize| {
        Decimal::of_exact(&BigRational::new(count.into(), steps.into()), digits).into()
    };
    // The observed table is one that is as extreme.
    let extreme = estimate.extreme.max(1);
    let error = match estimate.extreme {
        0 => estimate.standard_error.max(1.0 / steps as f64),
        _ => estimate.standard_error,
    };
    Ok(given.tested(vec![
        ("statistic", decimal(fibre.chi_squared(&expected), expected.error)),
        ("p_value", share(extreme, 6)),
        ("std_error", decimal(error, 1e-3)),
        ("acceptance", share(estimate.accepted, 3)),
    ]))
}

fn given_moves(call: &mut Call, fibre: &Fibre) -> Result<Option<Vec<Vec<BigInt>>>> {
    let given = call.option("moves", |value| {
        let moves = moves(value, fibre.counts.len())?;
        match fibre.first_invalid_move(&moves) {
            Some(index) => fail!("move {} changes a margin that the model fixes", index + 1),
            None => Ok(moves),
        }
    })?;
    let Some(moves) = given else { return Ok(None) };
    if call.option("trust_moves", Value::to_boolean)? != Some(true) {
        match fibre.is_connected_by(&moves, call.engine)? {
            Some(true) => {}
            Some(false) => fail!(
                "these moves are no Markov basis, so the walk may miss tables; if they reach all with these margins, give `trust_moves = true`"
            ),
            None => fail!(
                "this table is too large to check that the moves reach every table; `is_markov_basis` tests that, and `trust_moves = true` says so"
            ),
        }
    }
    Ok(Some(moves))
}
