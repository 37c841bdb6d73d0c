//! Factorisations. A product is expanded as soon as it is evaluated, so its factors are taken from its text.

use num_bigint::BigInt;
use num_traits::Signed;

use super::{Answer, Fault, Marking, are_proportional, as_answer, polynomial, shown, spelt, wrong};
use crate::algebra::IntoVec;
use crate::error::{AllOk, Error, Result};
use crate::library::call::Call;
use crate::syntax::{Expr, ExprKind};
use crate::value::{Record, Value};

#[derive(Clone)]
pub struct Factor {
    value: Value,
    /// One that comes from a name or a call may have been written as a product there.
    is_spelt_out: bool,
}

impl Factor {
    fn read(call: &mut Call, expression: &Expr) -> Result<Self> {
        let is_spelt_out = matches!(
            expression.kind,
            ExprKind::Sum(_) | ExprKind::Expanded(_) | ExprKind::Number(_)
        );
        Ok(Self { value: call.host.evaluate(expression)?, is_spelt_out })
    }

    /// What follows when it has factors of its own.
    fn too_large(&self, reason: String) -> Fault {
        match self.is_spelt_out {
            true => Fault::Wrong(format!("The product is right, but {reason}.")),
            false => Error::new(format!("{} has been multiplied out, so `check` cannot see its factors; write the product in the call, or give a list of the factors", shown(&self.value))).into(),
        }
    }
}

/// Without their exponents.
pub fn as_written(call: &mut Call, expression: &Expr) -> Result<Vec<Factor>> {
    let parts: Vec<&Expr> = match &expression.kind {
        ExprKind::Product(factors) => factors.iter().map(|(_, own)| own).into_vec(),
        ExprKind::Power(parts) => vec![&parts[0]],
        ExprKind::Negative(inner) | ExprKind::Group(inner) => vec![inner],
        ExprKind::Call(name, arguments)
            if arguments.len() == 1 && !call.host.is_function(&name.text) =>
        {
            let first = Factor::read(
                call,
                &Expr { kind: ExprKind::Word(name.text.to_string()), span: name.span },
            )?;
            return Ok([vec![first], as_written(call, &arguments[0])?].concat());
        }
        _ => return Ok(vec![Factor::read(call, expression)?]),
    };
    Ok(parts.into_iter().map(|own| as_written(call, own)).all_ok()?.concat())
}

pub fn factors(call: &mut Call, own: &Value, answer: &Answer) -> Marking {
    let (ring, control) = (call.ring()?, call.control());
    let Some(Record::Factors(own)) = own.as_record() else {
        unreachable!("`factor` gives factors")
    };
    let is_of_number = own.factors.iter().any(|(factor, _)| matches!(factor, Value::Number(_)));
    let (product, factors) = product_and_factors(call, answer)?;
    let (f, product) = (call.polynomial(0, &ring)?, polynomial(&ring, &product)?);
    let may_lack_constant = answer.value.is_list() && !is_of_number;
    if product != f && !(may_lack_constant && are_proportional(&ring, [&f, &product])) {
        match are_proportional(&ring, [&f, &product]) && !is_of_number {
            true => wrong!("The product is off by a constant factor."),
            false => wrong!(
                "The product is {}, which is not what was to be factored.",
                spelt(&ring, &product)
            ),
        }
    }
    for written in &factors {
        let factor = written.value.plain().with_plain_numbers(&mut None);
        if is_of_number {
            let size = as_answer(factor.to_integer())?.abs();
            if size != BigInt::from(1)
                && !own
                    .factors
                    .iter()
                    .any(|(prime, _)| prime.to_integer().is_ok_and(|own| own == size))
            {
                return Err(written.too_large(format!("{size} is not prime")));
            }
            continue;
        }
        // A monomial shows its factors.
        let g = polynomial(&ring, &factor)?;
        if g.len() > 1 && !matches!(ring.algebra.factor(&g, control)?[..], [(_, 1)]) {
            let reason = format!("{} can be factored further over {}", shown(&factor), ring.field);
            return Err(written.too_large(reason));
        }
    }
    Ok("The product is right, and no factor can be factored further.".into())
}

/// The answer is a product, what `factor` gives, or a list of factors, each perhaps with its power.
fn product_and_factors(call: &Call, answer: &Answer) -> Marking<(Value, Vec<Factor>)> {
    let with = call.calculator();
    let (mut product, powers) = match (&answer.value, answer.value.as_record()) {
        (_, Some(Record::Factors(own))) => (own.unit.clone(), own.factors.clone()),
        (Value::List(items), _) => {
            let power = |item: &Value| match &item.to_items()[..] {
                [factor, power] if power.to_small::<u32>("").is_ok_and(|own| own > 0) => {
                    Ok((factor.clone(), power.to_integer()?))
                }
                [factor] => Ok((factor.clone(), 1.into())),
                _ => wrong!("{} is neither a factor, nor a factor and its power.", shown(item)),
            };
            (Value::integer(1), items.iter().map(power).collect::<Marking<_>>()?)
        }
        _ => return Ok((answer.value.clone(), answer.factors.clone())),
    };
    for (factor, power) in &powers {
        product =
            as_answer(with.power(factor, power).and_then(|own| with.product(&product, &own)))?;
    }
    Ok((
        product,
        powers.into_iter().map(|(value, _)| Factor { value, is_spelt_out: true }).into_vec(),
    ))
}
