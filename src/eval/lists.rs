//! Ranges, comprehensions, elements of lists and fields of records.

use itertools::Itertools;
use num_bigint::BigInt;

use super::evaluator::Evaluator;
use super::frame::Local;
use crate::algebra::IntoVec;
use crate::error::{Error, Locate, Result, fail};
use crate::source::Span;
use crate::syntax::{Clause, Expr, ExprKind, Name};
use crate::value::{Coordinate, Grounds, MAX_LIST_LENGTH, MAX_VARIABLES, Value, Variable};

impl Evaluator<'_> {
    /// What stands in brackets or braces.
    pub(super) fn list(&mut self, list: &Expr) -> Result<Value> {
        let value = match &list.kind {
            ExprKind::Comprehension(item, clauses) => self.comprehension(item, clauses)?,
            ExprKind::List(items) => match &items[..] {
                // As in `ring QQ[x1..x4]`, these brackets add no level.
                [Expr { kind: ExprKind::Range(ends), .. }] => self.range(ends)?,
                _ => Value::List(self.evaluate_all(items)?.into()),
            },
            _ => return self.evaluate(list),
        };
        Ok(if self.source.slice(list.span).starts_with('{') { value.into_set() } else { value })
    }

    /// `1..4`, `x1..x4` or `a..d`.
    pub fn range(&mut self, ends: &[Expr; 2]) -> Result<Value> {
        let values = self.ends(ends)?;
        self.range_between(&values, [ends[0].span, ends[1].span])
    }

    fn ends(&mut self, [first, last]: &[Expr; 2]) -> Result<[Value; 2]> {
        let mut end = |own| self.premise(own, |value| Ok(value.clone()));
        Ok([end(first)?, end(last)?])
    }

    fn range_between(&mut self, ends: &[Value; 2], spans: [Span; 2]) -> Result<Value> {
        if let [Ok(first), Ok(last)] = ends.each_ref().map(Value::to_variable) {
            return variable_range(&first, &last)?
                .iter()
                .map(|variable| self.value_of(variable.name()))
                .collect();
        }
        let start = ends[0].to_integer().at(spans[0])?;
        let length = range_length(&start, &ends[1].to_integer().at(spans[1])?)?;
        self.control.reserve((length * size_of::<Value>()) as u64)?;
        Ok((0..length).map(|offset| Value::integer(&start + offset)).collect())
    }

    /// The values that a loop goes through. A range of numbers is not written out.
    fn cases(&mut self, list: &Expr) -> Result<Box<dyn Iterator<Item = Value>>> {
        let value = match &list.kind {
            ExprKind::Range(ends) => {
                let values = self.ends(ends)?;
                if let [Ok(first), Ok(last)] = values.each_ref().map(|end| end.to_small::<i64>(""))
                {
                    return Ok(Box::new((first..=last).map(Value::word)));
                }
                self.range_between(&values, [ends[0].span, ends[1].span])?
            }
            _ => self.evaluate(list)?,
        };
        let mut grounds = Grounds::default();
        let items = value.peeled(&mut grounds).plain().to_list()?;
        self.premises.join(&grounds.caveats);
        Ok(Box::new((0..items.len()).map(move |index| items[index].clone())))
    }

    fn comprehension(&mut self, item: &Expr, clauses: &[Clause]) -> Result<Value> {
        let mut items = Vec::new();
        self.for_each_case(clauses, &mut |this| {
            if items.len() == MAX_LIST_LENGTH {
                fail!("this list is too long: the limit is {MAX_LIST_LENGTH} elements");
            }
            items.push(this.evaluate(item)?);
            Ok(true)
        })?;
        items.shrink_to_fit();
        Ok(Value::List(items.into()))
    }

    /// Calls `visit` with the loop variables bound to each combination that the conditions allow, as
    /// long as it says to go on.
    pub fn for_each_case(
        &mut self,
        clauses: &[Clause],
        visit: &mut dyn FnMut(&mut Self) -> Result<bool>,
    ) -> Result<bool> {
        let Some((clause, inner)) = clauses.split_first() else { return visit(self) };
        self.deeper(|this| match clause {
            Clause::If(condition) => {
                Ok(!this.holds(condition)? || this.for_each_case(inner, visit)?)
            }
            Clause::For(target, list) => {
                let outer = this.locals.len();
                for value in this.cases(list).at(list.span)? {
                    this.control.check()?;
                    let bound = this.unpack(target, value, &mut |this, place, part| {
                        let (name, slot) = (place.name.text.clone(), Some(part.into()));
                        this.locals.push(Local { name, slot, is_parameter: false });
                        Ok(())
                    });
                    let goes_on = bound.and_then(|()| this.for_each_case(inner, visit));
                    this.locals.truncate(outer);
                    if !goes_on? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
        })
    }

    /// `L[i]`, `M[i, j]`, or with a list of indices, a list of elements.
    pub fn element(&mut self, container: Value, indices: &[Expr]) -> Result<Value> {
        if indices.is_empty() {
            fail!("an index is missing between these brackets");
        }
        indices.iter().try_fold(container, |container, index| {
            let mut grounds = Grounds::default();
            let container = container.peeled(&mut grounds).plain();
            let element = self.premise(index, |position| match position {
                Value::List(all) => all.iter().map(|own| element_at(container, own)).collect(),
                _ => element_at(container, position),
            });
            Ok(element?.on(grounds))
        })
    }

    pub fn member(&mut self, value: &Value, name: &Name) -> Result<Value> {
        let mut grounds = Grounds::default();
        let mut value = value.peeled(&mut grounds).clone();
        // What is computed from coordinates has their fields.
        if value.is_exact_number() && matches!(name.text.as_str(), "re" | "im") {
            value = Coordinate::of_number(&value, None, self.control)?.into();
        }
        let Some(record) = value.as_record() else {
            fail!(
                "only a record has fields, and this is {}; to multiply, write `*`",
                value.description()
            );
        };
        record.member(&name.text).map(|value| value.on(grounds)).ok_or_else(|| {
            let coordinates = record.point().into_iter().flat_map(|own| own.variables());
            let fields = record.fields().into_iter().map(|(field, _)| field.to_string());
            let fields = fields.chain(coordinates.map(ToString::to_string)).distinct().join(", ");
            Error::new(format!("there is no field `{}`; this record has {fields}", name.text))
                .at(name.span)
        })
    }
}

fn element_at(container: &Value, position: &Value) -> Result<Value> {
    let length = match container {
        Value::List(items) => items.len(),
        Value::Ideal(ideal) => ideal.generators().len(),
        Value::Module(module) => return element_at(&module.vectors, position),
        Value::Field(field) => fail!("a ring is not a value; declare it: ring {field}[x, y]"),
        _ => fail!(
            "only a list has elements, and this index follows {}; to multiply, use round brackets",
            container.description()
        ),
    };
    let offset = position.to_offset(length)?;
    Ok(match container {
        Value::Ideal(ideal) => ideal.generator(offset),
        _ => container.to_items().at(offset).clone(),
    })
}

fn range_length(first: &BigInt, last: &BigInt) -> Result<usize> {
    let length = usize::try_from((last - first + 1u32).max(BigInt::ZERO))
        .ok()
        .filter(|&length| length <= MAX_LIST_LENGTH);
    length.ok_or_else(|| {
        Error::new(format!("this range is too long: the limit is {MAX_LIST_LENGTH} elements"))
    })
}

/// `x1..x4` or `a..d`.
pub fn variable_range(first: &Variable, last: &Variable) -> Result<Vec<Variable>> {
    let ((stem, start), (last_stem, end)) = (first.stem_and_index(), last.stem_and_index());
    if let (true, Ok(from), Ok(to)) =
        (stem == last_stem, start.parse::<BigInt>(), end.parse::<BigInt>())
    {
        let width = if start.starts_with('0') { start.len() } else { 0 };
        if &to - &from >= MAX_VARIABLES.into() {
            fail!("there are too many variables: the limit is {MAX_VARIABLES}");
        }
        return Ok((0..range_length(&from, &to)?)
            .map(|offset| {
                let index = (&from + offset).to_string();
                Variable::new(
                    &[stem, &"0".repeat(width.saturating_sub(index.len())), &index].concat(),
                )
            })
            .into_vec());
    }
    match [first, last].map(|variable| {
        variable.name().chars().exactly_one().ok().filter(char::is_ascii_alphabetic)
    }) {
        [Some(from), Some(to)] if from <= to && from.is_lowercase() == to.is_lowercase() => {
            Ok((from..=to).map(|letter| Variable::new(&letter.to_string())).into_vec())
        }
        _ => fail!("a range of variables looks like x1..x8 or a..f"),
    }
}
