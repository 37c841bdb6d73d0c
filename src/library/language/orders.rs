//! Monomial orders.

use itertools::Itertools;

use crate::algebra::IntoVec;
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::poly::NamedOrder;
use crate::error::{AllOk, Error, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, RING, value, variables};
use crate::value::{OrderSpec, Value};

macro_rules! named_order {
    ($name:literal, $order:ident, $summary:literal) => {
        Builtin {
            name: $name,
            parameters: &[variables("x").repeated()],
            options: &[],
            summary: $summary,
            example: concat!("ideal(x*z + y^2 + x + z^3, ", $name, ")"),
            run: |call| named(call, NamedOrder::$order),
        }
    };
}

pub const FUNCTIONS: &[Builtin] = &[
    named_order!(
        "lex",
        Lex,
        "By the exponent of the first variable, then the second, and so on. Like the next orders, it stands alone or lists the ring's variables."
    ),
    named_order!("grlex", GrLex, "By total degree, then by `lex`."),
    named_order!("deglex", GrLex, "Another name for `grlex`."),
    named_order!(
        "grevlex",
        GrevLex,
        "By total degree, then by the smaller exponent of the last variable, and so on. The default."
    ),
    named_order!("degrevlex", GrevLex, "Another name for `grevlex`."),
    named_order!("invlex", InvLex, "`lex` from the last variable."),
    named_order!("b1970", B1970, "The order of the 1970 paper: `grevlex` from the last variable."),
    named_order!(
        "neglex",
        NegLex,
        "The reverse of `lex`. It is local, like the next: 1 is the largest monomial, and ideals are those of the ring at the origin."
    ),
    named_order!(
        "neggrevlex",
        NegGrevLex,
        "The lower total degree is the larger, and `grevlex` breaks ties."
    ),
    Builtin {
        name: "weights",
        parameters: &[value("w"), value("ties").optional()],
        options: &[],
        summary: "By a weighted degree, then by the order `ties` (`grevlex`). No weight is negative.",
        example: "groebner([x^2 - y, x*y - 1], weights([1, 3], lex))",
        run: weights,
    },
    Builtin {
        name: "block",
        parameters: &[value("order"), value("order").repeated()],
        options: &[],
        summary: "By the variables of the first order, then by those of the next. One that lists none takes the rest.",
        example: "groebner([x - t^2, y - t^3], block(lex(t), grevlex(x, y)))",
        run: |call| {
            checked(OrderSpec::Blocks(
                call.arguments.iter().map(|block| block.to(spec)).try_collect()?,
            ))
        },
    },
    Builtin {
        name: "matrix_order",
        parameters: &[value("M")],
        options: &[],
        summary: "By the weights in each row of an integer matrix in turn.",
        example: "groebner([x^2 - y, x*y - 1], matrix_order([[0, 1], [1, 0]]))",
        run: matrix_order,
    },
];

fn spec(value: &Value) -> Result<OrderSpec> {
    match value.to_order()? {
        local if local.is_local() => {
            fail!("a local order stands alone, and cannot be part of another")
        }
        order => Ok((*order).clone()),
    }
}

fn checked(order: OrderSpec) -> Result<Value> {
    match order.ranked().iter().duplicates().next() {
        Some(repeated) => fail!("this order ranks {repeated} twice"),
        None => Ok(Value::Order(order.into())),
    }
}

fn named(call: &mut Call, order: NamedOrder) -> Result<Value> {
    checked(OrderSpec::Named(
        order,
        call.arguments
            .iter()
            .map(|argument| argument.to(Value::to_variables))
            .flatten_ok()
            .try_collect()?,
    ))
}

fn integers(row: &[Value]) -> Result<Vec<i64>> {
    row.iter()
        .map(|entry| {
            entry
                .to_integer()?
                .try_into()
                .map_err(|_| Error::new("this weight is too large: it must fit in 64 bits"))
        })
        .all_ok()
}

fn weights(call: &mut Call) -> Result<Value> {
    let weights = call.argument(0, |value| {
        let weights = integers(&value.to_list()?)?;
        if weights.iter().any(|&weight| weight < 0) {
            fail!("a negative weight gives no monomial order: its variable would rank below 1");
        }
        Ok(weights)
    })?;
    let ties = call.arguments.get(1).map(|ties| ties.to(spec)).transpose()?;
    checked(OrderSpec::Weighted(
        weights,
        Box::new(ties.unwrap_or(OrderSpec::Named(NamedOrder::GrevLex, Vec::new()))),
    ))
}

fn matrix_order(call: &mut Call) -> Result<Value> {
    call.argument(0, |value| {
        let rows: Vec<_> = value.to_matrix()?.iter().map(|row| integers(row)).try_collect()?;
        let Some(columns) = rows.first().map(Vec::len) else { fail!("the matrix of an order needs a row") };
        let exact = rows.iter().map(|row| row.iter().map(|&w| Rationals.integer(&w.into())).into_vec());
        let rank = Span::of(&Rationals, exact, call.control())?.rank();
        if rank < columns {
            fail!("this matrix gives no monomial order: it has {columns} columns but rank {rank}, so some monomials tie");
        }
        match (0..columns).find(|&column| rows.iter().map(|row| row[column]).find(|&w| w != 0) < Some(0)) {
            Some(column) => fail!("this matrix gives no monomial order: the first non-zero entry of column {} is negative", column + 1),
            None => checked(OrderSpec::Matrix(rows)),
        }
    })
}

/// Apart from the functions that make orders.
pub const COMPARE: &[Builtin] = &[Builtin {
    name: "compare",
    parameters: &[value("m"), value("n")],
    options: &[RING],
    summary: "-1, 0 or 1, as the monomial m is lower than n in the order, the same, or higher.",
    example: "compare(x*y^2, x^2, lex); compare(x*y^2, x^2, grlex)",
    run: |call| {
        let ring = call.ring()?;
        let [first, second] = [0, 1].map(|index| call.argument(index, |own| ring.monomial(own)));
        let (first, second) = (first?, second?);
        call.narrator(&ring)
            .into_iter()
            .for_each(|narrator| narrator.comparison([&first, &second]));
        Ok(Value::integer(ring.order().compare(&first, &second) as i8))
    },
}];
