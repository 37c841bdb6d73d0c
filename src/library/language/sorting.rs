//! Lists as sequences and as sets.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::sync::Arc;

use itertools::{EitherOrBoth, Itertools};

use super::set::{Set, comparable};
use crate::algebra::polynomials::domain::Scalar;
use crate::algebra::polynomials::poly::MonomialBuf;
use crate::algebra::{IntoVec, Ordered};
use crate::error::{AllOk, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, Keyword, RING, verbatim, whole};
use crate::value::{CommonRing, Function, Grounds, Junction, Operators, Ring, Value};

const BY: &[Keyword] = &[Keyword::value("by")];

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "sort",
        parameters: &[verbatim("list")],
        options: &[RING, BY],
        summary: "The elements from the smallest up: numbers by size, polynomials by their leading terms, strings and lists as in a dictionary. With `by`, the values of that function are ranked, and ties keep their places.",
        example: "sort([3, -1, 1/2]); sort([x^2, y^3, x*y], lex); sort([x^3, y, x*y], by = degree)",
        run: |call| {
            let items = call.elements(0)?;
            Ok(sorted(call, &items, false)?.into_iter().collect())
        },
    },
    Builtin {
        name: "min",
        parameters: &[verbatim("value").repeated()],
        options: &[RING, BY],
        summary: "The smallest element of a list, or the smallest argument, like `max`.",
        example: "min(3, 1/2); min([x^2, y^3], lex)",
        run: |call| extreme(call, false),
    },
    Builtin {
        name: "max",
        parameters: &[verbatim("value").repeated()],
        options: &[RING, BY],
        summary: "The largest element of a list, or the largest argument, as `sort` ranks them. Of separate polynomials with no order given, it is the function that has the larger value at each real point.",
        example: "max([x^2, y^3]); max([x^2, y^3], lex); max(x, 0)",
        run: |call| extreme(call, true),
    },
    Builtin {
        name: "reverse",
        parameters: &[whole("list")],
        options: &[],
        summary: "The elements from the last to the first.",
        example: "reverse([1, x, y])",
        run: |call| Ok(call.elements(0)?.iter().rev().cloned().collect()),
    },
    Builtin {
        name: "unique",
        parameters: &[verbatim("list")],
        options: &[],
        summary: "The elements without repetitions. Each stands where it first occurs.",
        example: "unique([x, 1, x])",
        run: union,
    },
    Builtin {
        name: "union",
        parameters: &[verbatim("list").repeated()],
        options: &[],
        summary: "The elements of all the lists, without repetitions.",
        example: "union([1, x], [x, y])",
        run: union,
    },
    Builtin {
        name: "difference",
        parameters: &[verbatim("list"), verbatim("other")],
        options: &[],
        summary: "The elements of the first list that are not in the second.",
        example: "difference([1, x, y], [x])",
        run: difference,
    },
    Builtin {
        name: "any",
        parameters: &[whole("conditions")],
        options: &[],
        summary: "Whether at least one element of a list is true.",
        example: "any([degree(f) > 2 for f in cyclic(3)])",
        run: |call| joined(call, Junction::Or),
    },
    Builtin {
        name: "all",
        parameters: &[whole("conditions")],
        options: &[],
        summary: "Whether every element of a list is true.",
        example: "all([degree(f) > 2 for f in cyclic(3)])",
        run: |call| joined(call, Junction::And),
    },
];

/// What a value is ranked by.
enum Rank {
    /// The monomials and the sizes of their coefficients. A number, even zero, is a multiple of 1.
    Terms(Vec<(MonomialBuf, Option<Value>)>),
    Infinity,
    Text(Arc<str>),
    List(Vec<Rank>),
}

fn joined(call: &Call, junction: Junction) -> Result<Value> {
    let parts = call.elements(0)?;
    call.argument(0, |_| {
        let is_statement = |own: &&Value| own.peeled(&mut Default::default()).is_statement();
        parts
            .iter()
            .filter(|own| !is_statement(own))
            .try_for_each(|own| own.plain().to_boolean().map(drop))?;
        Operators::joined(junction, &mut parts.iter().cloned().map(Ok))
    })
}

/// Elements of the same rank keep their sequence, also where the largest come first.
fn sorted(call: &mut Call, items: &[Value], is_descending: bool) -> Result<Vec<Value>> {
    let plain = match call.given_option("by").cloned() {
        Some(function) => {
            let keys = call.images(&function, &mut items.chunks(1))?;
            let caveats = &mut call.grounds.get_mut().caveats;
            keys.iter().map(|key| key.bare(caveats).with_plain_numbers(&mut None)).into_vec()
        }
        None => items.iter().map(comparable).into_vec(),
    };
    let directed = |ordering: Ordering| if is_descending { ordering.reverse() } else { ordering };
    if let Some(words) = plain.iter().map(Value::as_word).collect::<Option<Vec<_>>>() {
        let ranked = words.iter().zip(items).ordered_by(|a, b| directed(a.0.cmp(b.0)));
        return Ok(ranked.map(|(_, item)| item.clone()).into_vec());
    }
    let (call, mut symbolic) = (&*call, Vec::new());
    plain.iter().for_each(|own| add_symbolic(own, &mut symbolic));
    // An ideal lends its order to its elements.
    symbolic.extend(call.arguments.iter().map(|own| &own.value).filter(|own| own.is_generated()));
    let ring = CommonRing::of(symbolic).for_function(call.in_force(), &call.choices)?;
    let ranks: Vec<_> = plain.iter().map(|item| Rank::of(item, &ring, call)).try_collect()?;
    let failure = RefCell::new(None);
    let of_numbers = |a: &Value, b: &Value| {
        let ordering = call.calculator().ordering(a, b);
        ordering.map_err(|error| failure.replace(Some(error))).unwrap_or(Ordering::Equal)
    };
    let ranked =
        ranks.iter().zip(items).ordered_by(|a, b| directed(a.0.compare(b.0, &ring, &of_numbers)));
    let ranked = ranked.map(|(_, item)| item.clone()).into_vec();
    failure.into_inner().map_or(Ok(ranked), Err)
}

/// Numbers are compared in pairs, and need no field that holds them all.
fn add_symbolic<'a>(value: &'a Value, all: &mut Vec<&'a Value>) {
    match value {
        Value::List(items) => items.iter().for_each(|own| add_symbolic(own, all)),
        _ => all.extend(value.is_symbolic().then_some(value)),
    }
}

fn extreme(call: &mut Call, is_largest: bool) -> Result<Value> {
    let values = || call.arguments.iter().map(|own| comparable(&own.value));
    if let [first, others @ ..] = &call.arguments[..]
        && !others.is_empty()
        && call.choices.order.is_none()
        && !call.has_option("by")
        && values().all(|own| own.is_arithmetic())
        && values().any(|own| own.has_letters())
    {
        let with = call.operators();
        return others.iter().try_fold(first.given.clone(), |extreme, next| {
            let difference = with.sum(&[extreme.clone(), with.negative(&next.given)?])?;
            let distance = with.apply(Function::Abs, &difference)?;
            let distance = if is_largest { distance } else { with.negative(&distance)? };
            with.quotient(&with.sum(&[extreme, next.given.clone(), distance])?, &Value::integer(2))
        });
    }
    let items = match &call.arguments[..] {
        [only] => only.given.plain().to_items(),
        several => several.iter().map(|argument| argument.given.clone()).collect(),
    };
    match sorted(call, &items, is_largest)?.first() {
        Some(extreme) => Ok(extreme.clone()),
        None => fail!("expected at least one element"),
    }
}

fn union(call: &mut Call) -> Result<Value> {
    let (mut seen, mut kept) = (Set::new(call), Vec::new());
    for index in 0..call.arguments.len() {
        for item in call.elements(index)?.iter() {
            match seen.find(item)? {
                // The one that stays is defined only where both are.
                Some(first) if !item.is_bare() => {
                    let mut grounds = Grounds::default();
                    item.bare_on(&mut grounds);
                    kept[first] = Value::clone(&kept[first]).on(grounds);
                }
                Some(_) => {}
                None => {
                    seen.insert(item, kept.len());
                    kept.push(item.clone());
                }
            }
        }
    }
    Ok(kept.into_iter().collect())
}

fn difference(call: &mut Call) -> Result<Value> {
    let mut others = Set::new(call);
    call.argument(1, Value::to_list)?.iter().for_each(|item| others.insert(item, 0));
    let kept = |item: &Value| {
        others.find(item).map(|found| found.is_none().then(|| item.clone())).transpose()
    };
    call.elements(0)?.iter().filter_map(kept).collect()
}

impl Rank {
    fn of(value: &Value, ring: &Arc<Ring>, call: &Call) -> Result<Self> {
        call.control().check()?;
        let constant = |number: Value| {
            Self::Terms(vec![(MonomialBuf::one(ring.variables.len()), Some(number))])
        };
        Ok(match value {
            _ if value.is_imaginary(call.control())? => fail!("complex numbers have no order"),
            _ if value.is_exact_number() => constant(value.clone()),
            Value::Polynomial(_) => {
                let (f, field) = (ring.polynomial(value)?, &ring.field.domain);
                call.engine.assume_leading(field, [&*f])?;
                match f.is_zero() {
                    true => constant(Value::integer(0)),
                    false => Self::Terms(
                        f.terms()
                            .map(|(c, monomial)| Ok((monomial.to_owned(), size(c, ring, call)?)))
                            .all_ok()?,
                    ),
                }
            }
            Value::Infinity => Self::Infinity,
            Value::Text(text) => Self::Text(Arc::clone(text)),
            Value::List(_) | Value::Ideal(_) => Self::List(
                value.to_items().iter().map(|item| Self::of(item, ring, call)).try_collect()?,
            ),
            _ => return Err(value.mismatch("real numbers, polynomials, strings or lists to rank")),
        })
    }

    fn compare(
        &self,
        other: &Self,
        ring: &Ring,
        of_numbers: &dyn Fn(&Value, &Value) -> Ordering,
    ) -> Ordering {
        match (self, other) {
            (Self::Terms(a), Self::Terms(b)) => in_turn(a, b, |a, b| {
                ring.order().compare(&a.0, &b.0).then_with(|| match (&a.1, &b.1) {
                    (Some(a), Some(b)) => of_numbers(a, b),
                    (a, b) => a.is_none().cmp(&b.is_none()),
                })
            }),
            (Self::Text(a), Self::Text(b)) => a.cmp(b),
            (Self::List(a), Self::List(b)) => in_turn(a, b, |a, b| a.compare(b, ring, of_numbers)),
            _ => self.kind().cmp(&other.kind()),
        }
    }

    fn kind(&self) -> u8 {
        match self {
            Self::Terms(_) => 0,
            Self::Infinity => 1,
            Self::Text(_) => 2,
            Self::List(_) => 3,
        }
    }
}

/// The real number that a coefficient is. One that is none ranks above all others.
fn size(c: &Scalar, ring: &Arc<Ring>, call: &Call) -> Result<Option<Value>> {
    let own = ring
        .field
        .domain
        .to_rational(c)
        .map_or_else(|| ring.constant_value(c.clone()), Value::from);
    Ok(own.sign(call.control())?.map(|_| own))
}

/// As in a dictionary.
fn in_turn<T>(a: &[T], b: &[T], compare: impl Fn(&T, &T) -> Ordering) -> Ordering {
    let mut orderings = a.iter().zip_longest(b).map(|pair| match pair {
        EitherOrBoth::Both(a, b) => compare(a, b),
        EitherOrBoth::Left(_) => Ordering::Greater,
        EitherOrBoth::Right(_) => Ordering::Less,
    });
    orderings.find(|ordering| ordering.is_ne()).unwrap_or(Ordering::Equal)
}
