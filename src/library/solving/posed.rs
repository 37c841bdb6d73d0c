//! A system as it is posed, and as lists of comparisons with zero.

use itertools::Itertools;

use crate::algebra::IntoVec;
use crate::algebra::geometry::real::Relation;
use crate::error::{AllOk, Error, Locate, Result, fail};
use crate::library::call::Argument;
use crate::source::Span;
use crate::value::{Calculator, Condition, Form, Junction, Operators, Restriction, Value};

/// The limit on the cases that `or` opens.
const MAX_ALTERNATIVES: usize = 1000;

/// The difference of the two sides stands in the relation to zero.
#[derive(Clone)]
pub struct Comparison {
    pub difference: Value,
    pub relation: Relation,
}

/// All comparisons of at least one of the lists hold.
pub type Alternatives = Vec<Vec<Comparison>>;

#[derive(Clone)]
pub struct Posed {
    /// Bare, with plain numbers.
    pub value: Value,
    /// With the sides of its equations, and its domain: all the letters that it mentions.
    pub given: Value,
    pub domain: Vec<Restriction>,
    pub span: Span,
}

impl Posed {
    pub fn of(Argument { value, given, span, .. }: &Argument) -> Self {
        Self { value: value.clone(), given: given.clone(), domain: given.domain(), span: *span }
    }

    /// Its bare value together with a further bare condition, and without its domain.
    pub fn beside(&self, condition: Value) -> Self {
        let value = Value::from_iter([self.value.clone(), condition]);
        Self { given: value.clone(), value, domain: Vec::new(), span: self.span }
    }

    /// Where it holds within a domain, or where it fails there.
    pub fn alternatives(
        &self,
        domain: &[Restriction],
        is_denied: bool,
        calculator: &Calculator,
    ) -> Result<Alternatives> {
        let own = match &self.value {
            Value::Text(_) | Value::Record(_) | Value::Order(_) | Value::Field(_) => {
                Err(self.value.mismatch("a list of polynomials"))
            }
            system => alternatives(system, is_denied, calculator),
        };
        joined(Junction::And, [Ok(within(domain)), own]).at(self.span)
    }

    /// Its alternatives, once the equations that `or` joins are multiplied.
    pub fn cases(&self, domain: &[Restriction], calculator: &Calculator) -> Result<Alternatives> {
        self.check_for_truth_values()?;
        let own = Self { value: multiplied(&self.value, calculator)?, ..self.clone() };
        own.alternatives(domain, false, calculator)
    }

    /// The same with no solution in two of them, and without a domain.
    pub fn disjoint_cases(&self, calculator: &Calculator) -> Result<Alternatives> {
        disjoint(&multiplied(&self.value, calculator)?, calculator).at(self.span)
    }

    /// Among equations to solve, a plain truth value is mostly a test of polynomials that was not meant as one.
    pub fn check_for_truth_values(&self) -> Result<()> {
        fn plain(value: &Value) -> Option<bool> {
            match value {
                Value::List(items) => items.stored().iter().find_map(plain),
                Value::Boolean(truth) => Some(*truth),
                _ => None,
            }
        }
        plain(&self.value).map_or(Ok(()), |truth| {
            Err(Error::new(format!(
                "expected an equation or a comparison of polynomials, but this is plainly `{truth}`"
            ))
            .at(self.span))
        })
    }

    pub fn has_inequality(&self) -> bool {
        fn has_one(value: &Value) -> bool {
            match value {
                Value::List(items) => items.iter().any(has_one),
                Value::Condition(condition) => condition.has_inequality(),
                _ => false,
            }
        }
        has_one(&self.value)
    }
}

/// That nothing in a domain is zero. Its functions are kept by their variables.
pub fn within(domain: &[Restriction]) -> Alternatives {
    let nonzero = |own: &Value| Comparison { difference: own.clone(), relation: Relation::Unequal };
    vec![domain.iter().filter_map(Restriction::nonzero).map(nonzero).into_vec()]
}

fn alternatives(value: &Value, is_denied: bool, calculator: &Calculator) -> Result<Alternatives> {
    calculator.control().check()?;
    match value {
        Value::Condition(condition) if is_denied => of_condition(&condition.negated(), calculator),
        Value::Condition(condition) => of_condition(condition, calculator),
        _ if value.is_arithmetic() => {
            let relation = if is_denied { Relation::Unequal } else { Relation::Equal };
            Ok(vec![vec![Comparison { difference: value.clone(), relation }]])
        }
        Value::List(_) | Value::Ideal(_) => joined(
            if is_denied { Junction::Or } else { Junction::And },
            value.to_items().iter().map(|item| alternatives(item, is_denied, calculator)),
        ),
        Value::Boolean(truth) => Ok(vec![Vec::new(); usize::from(*truth != is_denied)]),
        _ => Err(value.mismatch("a polynomial or an equation")),
    }
}

/// Each part of an `or` counts only where the earlier ones fail.
fn disjoint(value: &Value, calculator: &Calculator) -> Result<Alternatives> {
    let Some((junction, parts)) = value.cases() else {
        return alternatives(value, false, calculator);
    };
    let each = parts.iter().map(|own| disjoint(own.plain(), calculator));
    if junction == Junction::And {
        return joined(junction, each);
    }
    let (mut all, mut remaining) = (Vec::new(), vec![Vec::new()]);
    for (place, own) in each.enumerate() {
        if let Some(earlier) = parts[..place].last() {
            let fails = disjoint(Operators::negation(earlier)?.plain(), calculator);
            remaining = joined(Junction::And, [Ok(remaining), fails])?;
        }
        all.push(joined(Junction::And, [Ok(remaining.clone()), own]));
    }
    joined(junction, all)
}

/// With products in the place of equations that `or` joins.
fn multiplied(value: &Value, calculator: &Calculator) -> Result<Value> {
    let (junction, parts) = match value {
        Value::Condition(own) if let Form::Joined(junction, parts) = &own.form => {
            (*junction, parts)
        }
        Value::List(items) => return items.try_mapped(&mut |own| multiplied(own, calculator)),
        _ => return Ok(value.clone()),
    };
    let parts =
        parts.iter().map(|own| multiplied(&Value::Condition(own.clone()), calculator)).all_ok()?;
    if junction == Junction::And {
        return Ok(parts.into_iter().collect());
    }
    let mut products = vec![Value::integer(1)];
    for part in &parts {
        match &alternatives(part, false, calculator)?[..] {
            [only]
                if only.iter().all(|own| own.relation == Relation::Equal)
                    && products.len() * only.len() <= MAX_ALTERNATIVES =>
            {
                products = products
                    .iter()
                    .cartesian_product(only)
                    .map(|(a, b)| calculator.product(a, &b.difference))
                    .all_ok()?;
            }
            _ => return Ok(value.clone()),
        }
    }
    Ok(products.into_iter().collect())
}

fn of_condition(condition: &Condition, calculator: &Calculator) -> Result<Alternatives> {
    match &condition.form {
        Form::Joined(junction, parts) => {
            joined(*junction, parts.iter().map(|part| of_condition(part, calculator)))
        }
        Form::Comparison(relation, [left, right]) => {
            let difference = calculator.difference(left, right)?;
            Ok(vec![vec![Comparison { difference, relation: *relation }]])
        }
    }
}

pub fn joined(
    junction: Junction,
    parts: impl IntoIterator<Item = Result<Alternatives>>,
) -> Result<Alternatives> {
    let mut whole = if junction == Junction::And { vec![Vec::new()] } else { Vec::new() };
    for part in parts {
        match (junction, &part?[..]) {
            (Junction::Or, part) => whole.extend_from_slice(part),
            (Junction::And, [only]) => whole.iter_mut().for_each(|own| own.extend_from_slice(only)),
            (Junction::And, part) => {
                whole = whole
                    .iter()
                    .cartesian_product(part)
                    .take(MAX_ALTERNATIVES + 1)
                    .map(|(a, b)| [&a[..], b].concat())
                    .into_vec()
            }
        }
        if whole.len() > MAX_ALTERNATIVES {
            fail!("this condition has too many cases: the limit is {MAX_ALTERNATIVES}");
        }
    }
    Ok(whole)
}
