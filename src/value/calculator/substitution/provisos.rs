//! What a value assumes, where it is defined, and the conditions of a solution must all still hold after a substitution.

use std::cell::RefCell;

use super::Substitution;
use crate::algebra::IntoVec;
use crate::error::{AllOk, Error, Result, fail};
use crate::value::calculator::operators::{plain_operands, record_functions};
use crate::value::{Cell, Grounds, Provisos, Record, Region, Restriction, Value, Variable};

impl Substitution<'_> {
    pub(super) fn of_record(&self, record: &Record) -> Result<Option<Value>> {
        if let Some(unknown) = unknowns(record).into_iter().find(|own| self.value_of(own).is_some())
        {
            fail!(
                "this answer is about all values of {unknown}; `subs` one into a field of it, or test a point with `in`"
            );
        }
        if !self.meets_conditions_of(record)? {
            return Ok(None);
        }
        let (mut grounds, mut record) = (Grounds::default(), record.clone());
        // Quotients in the free variables miss the components that lie at their poles.
        if let Record::Family(own) = &mut record
            && own.has_poles()
        {
            own.point = None;
        }
        let mut image =
            record.with_images(&mut |part| Ok(self.of(part)?.bare(&mut grounds.caveats)))?;
        let open = |provisos: &mut Provisos| provisos.0.retain(Value::has_letters);
        match &mut image {
            Record::Solution(own) => open(&mut own.nonnegative),
            Record::Triangular(own) => {
                // Solutions may have met.
                own.at_most = Some(true);
                open(&mut own.nonnegative)
            }
            Record::Case(own) => own.zero.retain(Value::has_letters),
            Record::Family(own) => {
                if let Value::List(all) = &own.equations {
                    own.equations = all.iter().filter(|own| own.has_letters()).cloned().collect();
                }
                [&mut own.nonnegative, &mut own.nonzero].into_iter().for_each(open)
            }
            _ => {}
        }
        Ok(Some(Value::from(image).on(grounds)))
    }

    /// False if one of them fails, whatever the remaining letters are.
    fn meets_conditions_of(&self, record: &Record) -> Result<bool> {
        let signs = |values: &[Value]| -> Result<Vec<Sign>> {
            values.iter().map(|own| self.sign(self.of_formula(own)?.plain())).all_ok()
        };
        let may_vanish = |values: &[Value]| {
            signs(values).map(|all| all.iter().all(|own| matches!(own, Sign::Zero | Sign::Unknown)))
        };
        // An inner root comes first, and those after it need not be defined.
        let are_nonnegative = |provisos: &Provisos| {
            let mut each = provisos.0.chunks(1).map(&signs);
            each.try_fold(true, |all, own| Ok::<_, Error>(all && own? != [Sign::Other]))
        };
        Ok(match record {
            Record::Solution(own) => are_nonnegative(&own.nonnegative)?,
            Record::Triangular(own) => {
                are_nonnegative(&own.nonnegative)? && may_vanish(&own.equations.to_items())?
            }
            Record::Family(own) => {
                are_nonnegative(&own.nonnegative)?
                    && !signs(&own.nonzero.0)?.contains(&Sign::Zero)
                    && may_vanish(&own.equations.to_items())?
            }
            Record::Optimum(own) if let Some(condition) = &own.condition => {
                self.of(condition)?.plain().as_truth() != Some(false)
            }
            Record::Case(own) => {
                may_vanish(&own.zero)?
                    && signs(&own.nonzero)?.iter().any(|&sign| sign != Sign::Zero)
            }
            Record::Verdict(own) => {
                !signs(own.conditions.as_deref().unwrap_or_default())?.contains(&Sign::Zero)
            }
            _ => true,
        })
    }

    /// A value outside its domain is an error in an equation or a condition, and nowhere else.
    pub(super) fn of_grounds(&self, mut given: Grounds, is_statement: bool) -> Result<Grounds> {
        let assumptions = std::mem::take(&mut given.caveats.assumptions);
        for own in std::mem::take(&mut given.caveats.nonnegative) {
            let own = Value::Polynomial(own);
            let image = self.of_formula(&own)?.bare(&mut given.caveats);
            if self.sign(&image)? == Sign::Other {
                fail!(
                    "this holds only where {} is not negative, and at these values it is",
                    (self.spell)(&own)
                );
            }
            given.caveats.nonnegative.extend(image.with_sign_of().filter(|_| image.has_letters()));
        }
        let grounds = RefCell::new(Grounds::from(given.caveats));
        for assumption in assumptions {
            let expression = Value::Polynomial(assumption.clone());
            if !self.touches(&expression) {
                grounds.borrow_mut().caveats.assume(&assumption);
                continue;
            }
            let image = self.of_formula(&expression)?.bare(&mut grounds.borrow_mut().caveats);
            let image = self.operators.calculator(&grounds).tidied(image)?;
            if self.sign(&image)? == Sign::Zero {
                fail!(
                    "these values make {} zero, and this result assumes that it is not; substitute first, and then compute",
                    (self.spell)(&expression)
                );
            }
            self.operators.calculator(&grounds).assume_nonzero(&image)?;
        }
        let mut grounds = grounds.into_inner();
        for restriction in &given.domain {
            let is_met = self.restrict(restriction, &mut grounds);
            self.operators.engine.control.check()?;
            if is_statement && !is_met? {
                let text = (self.spell)(restriction.expression());
                match restriction.nonzero() {
                    Some(_) => fail!(
                        "division by zero: this divides by {text}, which these values make zero"
                    ),
                    None => fail!("this has {text} in it, which is not real at these values"),
                }
            }
        }
        Ok(grounds)
    }

    /// Adds the image of a restriction to `grounds`, and says whether it can hold.
    fn restrict(&self, restriction: &Restriction, grounds: &mut Grounds) -> Result<bool> {
        if !self.touches(restriction.expression()) {
            grounds.restrict(restriction.clone());
            return Ok(true);
        }
        let (image, mut own) = (self.of_expression(restriction.expression())?, Grounds::default());
        let image = plain_operands(&mut [&image].into_iter(), &mut own, &mut None).remove(0);
        record_functions(std::slice::from_ref(&image), &Value::Nothing, &mut own)?;
        let is_met = match restriction {
            Restriction::Function(_) => !image.is_imaginary(&self.operators.engine.control)?,
            Restriction::Pole(_)
                if matches!(image, Value::Polynomial(_)) && image.has_letters() =>
            {
                own.restrict(Restriction::Pole(image));
                true
            }
            _ => {
                own.divide_by(&image);
                self.sign(&image)? != Sign::Zero
            }
        };
        own.domain.into_iter().for_each(|own| grounds.restrict(own));
        Ok(is_met)
    }

    fn sign(&self, value: &Value) -> Result<Sign> {
        let value = value.with_plain_numbers(&mut None);
        Ok(match value.sign(&self.operators.engine.control)? {
            _ if value.is_zero() => Sign::Zero,
            Some(sign) if sign.is_gt() => Sign::Positive,
            _ if value.is_arithmetic() && !value.has_letters() => Sign::Other,
            _ => Sign::Unknown,
        })
    }
}

/// What can be seen of a value's sign at once.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sign {
    Zero,
    Positive,
    /// Negative, or not real.
    Other,
    Unknown,
}

/// The variables that a description of solutions is about, and that cannot be replaced in it.
fn unknowns(record: &Record) -> Vec<&Variable> {
    fn of_ring(equations: &Value) -> impl Iterator<Item = &Variable> {
        equations.ring().into_iter().flat_map(|ring| &ring.variables)
    }
    match record {
        Record::Family(own) => own.free.iter().chain(of_ring(&own.equations)).into_vec(),
        Record::Triangular(own) => of_ring(&own.equations).into_vec(),
        Record::Interval(own) => vec![&own.variable],
        Record::Cell(Cell { sample, .. }) | Record::Region(Region { sample, .. }) => {
            sample.point.variables().into_vec()
        }
        _ => Vec::new(),
    }
}
