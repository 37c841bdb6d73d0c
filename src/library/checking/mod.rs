//! `check`: whether an answer is a right one for a call, and if not, a witness that does not give the right one away.
//!
//! The call's arguments are read as always. Then the function for its kind of answer runs in the place of its own.

mod bases;
mod division;
mod factors;
mod quotients;
mod solutions;

use std::sync::Arc;

use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{NamedOrder, Order, Poly};
use crate::error::{Error, ErrorKind, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, Keyword, Parameter, Reading, value};
use crate::render::{Printer, beginning, ring_order_text};
use crate::syntax::ExprKind;
use crate::value::{CommonRing, Mark, Record, Ring, Value};

pub const FUNCTIONS: &[Builtin] = &[Builtin {
    name: "check",
    parameters: &[
        Parameter { reading: Reading::Checked, ..value("answer") },
        Parameter { reading: Reading::Checked, ..value("call") },
    ],
    options: &[&[Keyword::value("reduced")]],
    summary: "Whether an answer is a right one for the call, as `{correct, reason}`. It need not be gbsh's own, and the reason does not give that away. \
              `reduced = true` asks for the reduced basis. See [the classroom](classroom.md).",
    example: "F = [x^2 - y, x*y - 1]; check([y^2 - x, y^3 - 1], groebner(F, lex)); check(F, groebner(F, lex))",
    run: check,
}];

/// Those under which a wrong answer may be right.
const USUAL_ORDERS: [(&str, NamedOrder); 5] = [
    ("grevlex", NamedOrder::GrevLex),
    ("grlex", NamedOrder::GrLex),
    ("lex", NamedOrder::Lex),
    ("invlex", NamedOrder::InvLex),
    ("b1970", NamedOrder::B1970),
];

/// Why marking has ended early.
enum Fault {
    Wrong(String),
    Failure(Error),
}

/// What is said of a right answer.
type Marking<T = String> = std::result::Result<T, Fault>;

/// Ends the marking with this reason.
macro_rules! wrong {
    ($($reason:tt)+) => {
        return Err($crate::library::checking::Fault::Wrong(format!($($reason)+)))
    };
}
use wrong;

struct Answer {
    /// Bare, with plain numbers.
    value: Value,
    given: Value,
    /// The factors of a product as they are written.
    factors: Vec<factors::Factor>,
    must_be_reduced: bool,
}

impl Fault {
    fn followed_by(self, sentence: &str) -> Self {
        match self {
            Self::Wrong(reason) => Self::Wrong(reason + sentence),
            failure => failure,
        }
    }
}

impl<E: Into<Error>> From<E> for Fault {
    fn from(error: E) -> Self {
        Self::Failure(error.into())
    }
}

fn check(call: &mut Call) -> Result<Value> {
    let (written, mut question) = (call.deferred(0), call.deferred(1));
    if let ExprKind::Member(whole, field) = &question.kind
        && matches!(&whole.kind, ExprKind::Call(name, _) if name.text == "divide" && field.text == "remainder")
    {
        question = whole;
    }
    let given = call.host.evaluate(written)?;
    let mut digits = None;
    let value = given.bare(&mut call.grounds.get_mut().caveats).with_plain_numbers(&mut digits);
    call.digits = digits;
    call.check_exact()?;
    let is_factoring = matches!(&question.kind, ExprKind::Call(name, _) if name.text == "factor");
    let factors = if is_factoring && value.is_arithmetic() {
        factors::as_written(call, written)?
    } else {
        Vec::new()
    };
    let answer = Answer {
        value,
        given,
        factors,

        must_be_reduced: call.option("reduced", Value::to_boolean)?.unwrap_or(false),
    };
    match call.host.intercept(question, &|builtin, call| mark(of_call(builtin, call, &answer))) {
        Some(mark) => mark,
        None if matches!(question.kind, ExprKind::Word(_) | ExprKind::Given(_)) => {
            let own = call.host.evaluate(question)?;
            // A stored basis no longer says whether a basis was asked for.
            match own.plain().is_basis() {
                true => call.argument(1, |_| {
                    fail!("expected the call itself, such as groebner(F, lex), and not its result")
                }),
                false => mark(of_value(call, &own, &answer)),
            }
        }
        None => {
            let own = call.host.evaluate(question)?;
            mark(of_value(call, &own, &answer))
        }
    }
}

fn mark(marking: Marking) -> Result<Value> {
    let (correct, reason) = match marking {
        Ok(reason) => (true, reason),
        Err(Fault::Wrong(reason)) => (false, reason),
        Err(Fault::Failure(error)) => return Err(error),
    };
    Ok(Record::Mark(Mark { correct, reason: Value::Text(reason.into()) }).into())
}

fn of_call(builtin: &Builtin, call: &mut Call, answer: &Answer) -> Marking {
    // A question that has no answer is an error, whatever is handed in.
    let own = (builtin.run)(call)?;
    let has_vectors = call.arguments.iter().any(|own| own.value.has_vectors());
    if call.ring().is_ok_and(|own| !own.is_plain()) && builtin.takes_ring() {
        return match builtin.name {
            "groebner" | "gcd" | "lcm" | "spoly" => Err(Error::new(format!(
                "`check` marks `{}` only over a field, under a global order and without relations",
                builtin.name
            ))
            .into()),
            _ => of_value(call, &own, answer),
        };
    }
    let judge = match builtin.name {
        "lift" => division::cofactors,
        "rref" | "inverse" | "adjugate" | "transpose" | "sylvester" | "mult_matrix"
        | "jacobian" | "z_matrix" | "multidegree" | "lm" | "lt" | "lc" | "hilbert_function"
            if own.is_list() =>
        {
            entries
        }
        _ if has_vectors || (builtin.name == "spoly" && own.is_list()) => {
            return of_value(call, &own, answer);
        }
        "groebner" | "fglm" | "buchberger" => bases::groebner,
        "minimal_basis" => bases::minimal,
        "interreduce" => bases::interreduced,
        "divide" => division::division,
        "spoly" => division::s_polynomial,
        "bezout" | "extended_gcd" => division::bezout,
        "gcd" | "lcm" => division::up_to_a_constant,
        "normal_form" => quotients::normal_form,
        "standard_monomials" | "est" => quotients::standard_monomials,
        "mult_table" => quotients::table,
        "factor" => factors::factors,
        "solve" | "real_solutions" => solutions::solutions,
        _ => return of_value(call, &own, answer),
    };
    judge(call, own.plain(), answer)
}

/// For a question with one right answer, or an ideal with many generators.
fn of_value(call: &mut Call, own: &Value, answer: &Answer) -> Marking {
    let own = own.bare(&mut call.grounds.get_mut().caveats).with_plain_numbers(&mut call.digits);
    call.check_exact()?;
    match &own {
        Value::Ideal(ideal) if !ideal.ring().is_plain() => entries(call, &own, answer),
Value::Ideal(ideal) => bases::generators(call, ideal, answer),
        Value::Infinity | Value::MinusInfinity => entries(call, &own, answer),
        _ if own.is_arithmetic() || own.as_truth().is_some() => entries(call, &own, answer),
        _ => Err(Error::new("this call may have many right answers, which `check` cannot tell; `:help manual classroom` lists the calls that it takes").into()),
    }
}

/// They must be equal one by one.
fn entries(call: &mut Call, own: &Value, answer: &Answer) -> Marking {
    fn compare(call: &Call, [own, given]: [&Value; 2], place: &str) -> Marking<()> {
        let which = if place.is_empty() {
            "This".to_owned()
        } else {
            format!("The entry [{}]", place.trim_start_matches(", "))
        };
        match (own, given) {
            (Value::List(own), Value::List(given)) if own.len() == given.len() => {
                (1..).zip(own.iter().zip(given.iter())).try_for_each(|(index, pair)| {
                    compare(call, pair.into(), &format!("{place}, {index}"))
                })
            }
            (Value::List(own), _) => wrong!("{which} should be a list of length {}.", own.len()),
            _ if as_answer(call.calculator().are_equal(own, given))? => Ok(()),
            _ => wrong!("{which} is {}, which is not the value.", shown(given)),
        }
    }
    compare(call, [own, &answer.value], "").map(|()| "This is the value.".into())
}

/// What the answer cannot be read as makes it wrong, and is no error.
fn as_answer<T>(read: Result<T>) -> Marking<T> {
    match read {
        Err(error) if error.kind() == ErrorKind::Input => {
            wrong!("This cannot be the answer: {}.", error.message())
        }
        other => Ok(other?),
    }
}

fn polynomial(ring: &Ring, value: &Value) -> Marking<Poly<Domain>> {
    let letters = CommonRing::of([value]).occurring();
    if let Some(letter) =
        letters.iter().find(|own| own.is_letter() && !own.is_pi() && !ring.declares(own.name()))
    {
        wrong!("{} has {letter} in it, but the answer lies in {ring}.", shown(value));
    }
    Ok(as_answer(ring.polynomial(value))?.into_owned())
}

fn polynomials(ring: &Ring, value: &Value) -> Marking<Vec<Poly<Domain>>> {
    value.to_items().iter().map(|own| polynomial(ring, own)).collect()
}

/// A field of a record, or else the element at its place in a list of so many.
fn part(value: &Value, name: &str, [place, count]: [usize; 2]) -> Option<Value> {
    match value {
        Value::List(items) if items.len() == count => Some(items[place].clone()),
        _ => Some(value.as_record()?.member(name)?.plain().clone()),
    }
}

/// A sentence on the first other order under which the answer `is_right`, or nothing.
fn other_order(ring: &Ring, mut is_right: impl FnMut(&Order) -> Result<bool>) -> Result<String> {
    for (name, order) in USUAL_ORDERS.map(|(name, own)| (name, Order::Named(own))) {
        if order != *ring.order() && is_right(&order)? {
            return Ok(format!(
                " It would be right under {name}, but the order is {}.",
                ring_order_text(ring)
            ));
        }
    }
    Ok(String::new())
}

fn are_proportional(ring: &Ring, pair: [&Poly<Domain>; 2]) -> bool {
    ring.algebra.monic(pair[0]) == ring.algebra.monic(pair[1])
}

/// A long value is cut.
fn shown(value: &Value) -> String {
    const ROOM: usize = 160;
    let printer = Printer { room: Some(ROOM), ..Printer::TEXT };
    let (text, is_all) = beginning(1, 2 * ROOM, |out| printer.write(value, out));
    if is_all { text } else { text + "..." }
}

fn spelt(ring: &Arc<Ring>, f: &Poly<Domain>) -> String {
    shown(&ring.value(f.clone()))
}
