//! Substitution into every kind of value.
//!
//! It is one ring map, which sends variables and parameters at once. A function gets the image of its
//! argument, an equation or a condition those of its sides, and a list or a record those of its
//! parts. What a value assumes and where it is defined are mapped too, and must still hold.

mod provisos;

use std::cell::RefCell;
use std::sync::Arc;

use super::operators::{finished, plain_operands, record_functions};
use super::ring_map::common_ring;
use super::{Operators, check_operand};
use crate::algebra::IntoVec;
use crate::error::{Error, ErrorKind, Result, fail};
use crate::value::{
    Application, Choices, CommonRing, Condition, Coordinate, Form, Grounds, NamedIdeal,
    NamedModule, Record, Ring, Value, Variable,
};

pub struct Substitution<'a> {
    operators: Operators<'a>,
    choices: &'a Choices,
    given: Vec<(Variable, Value)>,
    /// The text of a value, for errors.
    spell: fn(&Value) -> String,
}

impl<'a> Substitution<'a> {
    pub fn new(
        operators: Operators<'a>,
        choices: &'a Choices,
        given: Vec<(Variable, Value)>,
        spell: fn(&Value) -> String,
    ) -> Self {
        Self { operators, choices, given, spell }
    }

    pub fn of(&self, value: &Value) -> Result<Value> {
        self.of_element(value)?
            .ok_or_else(|| Error::new("this holds on a condition, and these values do not meet it"))
    }

    /// `None` for a solution or a case whose own condition fails, which a list then leaves out.
    fn of_element(&self, value: &Value) -> Result<Option<Value>> {
        self.operators.engine.control.check()?;
        let mut grounds = Grounds::default();
        let inner = value.peeled_operand(&mut grounds);
        if let Value::Condition(own) = inner {
            // Each comparison of a joined one answers for its own domain.
            let of_parts = own.domain_of_parts();
            grounds.domain.retain(|own| !of_parts.contains(own));
        }
        if grounds.caveats.is_generic && !self.spares_parameters(inner) {
            fail!(
                "this result holds for generic parameters, and its exceptions are not listed; substitute first, and then compute"
            );
        }
        let mut grounds = self.of_grounds(grounds, inner.is_statement())?;
        let image = match inner {
            Value::List(_) => self.of_list(inner)?,
            Value::Ideal(_) | Value::Module(_) => self.of_generated(inner)?,
            Value::Condition(condition) => self.of_condition(condition)?,
            Value::Equation(own) => {
                self.operators.equation(&[self.of(&own.sides[0])?, self.of(&own.sides[1])?])?
            }
            Value::Record(record) => match &**record {
                Record::Coordinate(Coordinate::Formula(own)) => self.of_formula(own)?,
                Record::Coordinate(own) => match own.number().filter(|own| self.touches(own)) {
                    Some(number) => self.of_expression(&number)?,
                    None => inner.clone(),
                },
                _ => return Ok(self.of_record(record)?.map(|image| image.on(grounds))),
            },
            Value::Number(_) if self.choices.field.is_none() => inner.clone(),
            Value::Approximation(_) => self.of_expression(inner)?,
            _ if inner.is_arithmetic() => self.of_expression(inner)?,
            _ => inner.clone(),
        };
        finished(&[], image, &mut grounds, None).map(Some)
    }

    fn of_list(&self, list: &Value) -> Result<Value> {
        let items = list.to_list()?;
        if !items.iter().any(|item| item.plain().as_record().is_some()) {
            return items.try_mapped(&mut |item| self.of(item));
        }
        let mut images: Vec<Value> = Vec::new();
        for item in items.iter() {
            let Some(image) = self.of_element(item)? else { continue };
            if !is_formula(item) || !self.has_merged(&image, &mut images)? {
                images.push(image);
            }
        }
        Ok(images.into_iter().collect())
    }

    /// What the images generate. If those are numbers or quotients, they are just a list.
    fn of_generated(&self, value: &Value) -> Result<Value> {
        value.ring().map_or(Ok(()), |own| self.check_relations(own))?;
        if let Some(ring) = value.ring().filter(|own| own.order().is_local() && self.touches(value))
        {
            fail!(
                "an ideal of the local ring of {ring} has no values; `subs` into a list of its generators"
            );
        }
        let images = self.of_list(value)?;
        let entries = images.to_items().iter().flat_map(|own| own.to_items().to_vec()).into_vec();
        let is_polynomial = |own: &Value| matches!(own, Value::Number(_) | Value::Polynomial(_));
        let common = CommonRing::of([&images]);
        if !entries.iter().all(is_polynomial)
            || !common.functions().is_empty()
            || (common.occurring().iter().all(|own| own.constant().is_some())
                && !self.spares_variables(value))
        {
            return Ok(images);
        }
        let own = value.ring().filter(|own| common.variables_outside(own).is_empty());
        let own = own.filter(|own| {
            self.choices.is_empty() && common.rings().all(|other| own.field.accepts(&other.field))
        });
        let ring = match own {
            Some(own) => Some(Arc::clone(own)),
            None if common.constants().is_empty() => self.ring_for(&common)?,
            None => Some(common.for_function(self.operators.in_force, self.choices)?),
        };
        let Some(ring) = ring else { return Ok(images) };
        Ok(match value.as_module() {
            Some(own) => {
                let rank = own.module.free.rank();
                NamedModule::generated(&ring, rank, ring.vectors(&images, rank)?, own.position)?
                    .into()
            }
            None => Value::Ideal(NamedIdeal::generated(&ring, ring.polynomials(&images)?)),
        })
    }

    /// Two formulas can give one point, whose multiplicity is then the sum of theirs.
    fn has_merged(&self, image: &Value, earlier: &mut [Value]) -> Result<bool> {
        let Some(Record::Solution(solution)) = image.as_record() else { return Ok(false) };
        let (work, point) =
            (RefCell::default(), Value::from(Record::Point(solution.point.clone())));
        let is_open = |own: &Coordinate| own.element().is_none_or(Value::has_functions);
        for other in earlier.iter_mut().filter(|_| !solution.point.coordinates().any(is_open)) {
            if let Some(Record::Solution(own)) = other.as_record()
                && !own.point.coordinates().any(is_open)
                && (self.operators.calculator(&work))
                    .are_equal(&point, &Record::Point(own.point.clone()).into())?
            {
                let mut merged = own.clone();
                merged.multiplicity += &solution.multiplicity;
                *other = Record::Solution(merged).into();
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn of_condition(&self, condition: &Condition) -> Result<Value> {
        match &condition.form {
            Form::Comparison(relation, [left, right]) => {
                let mut grounds =
                    Grounds { domain: condition.domain.clone(), ..Grounds::default() };
                record_functions(&[left.clone(), right.clone()], &Value::Nothing, &mut grounds)?;
                let grounds = self.of_grounds(grounds, true)?;
                let sides = [self.of(left)?, self.of(right)?];
                let image = self.operators.comparison(*relation, sides.each_ref())?;
                // An equation beside `and` or `or` is still no test of polynomials.
                let was_open = condition.truth.is_none() && !relation.is_inequality();

                Ok(if was_open { image.undecided() } else { image }.on(grounds))
            }
            Form::Joined(junction, parts) => {
                let mut undefined = None;
                let mut images = parts.iter().filter_map(|part| match self.of_condition(part) {
                    Err(error) if error.kind() == ErrorKind::Input => {
                        undefined.get_or_insert(error);
                        None
                    }
                    image => Some(image),
                });
                let whole = Operators::joined(*junction, &mut images)?;
                // An undefined part does not matter if another settles the whole.
                let truth = if let Value::Condition(own) = whole.plain() {
                    own.constant()
                } else {
                    whole.plain().as_truth()
                };
                let is_settled = truth == Some(junction.decisive());
                undefined.filter(|_| !is_settled).map_or(Ok(whole), Err)
            }
        }
    }

    /// The image of an expression in the parameters, in the ring of just its own letters.
    fn of_formula(&self, formula: &Value) -> Result<Value> {
        let mut grounds = Grounds::default();
        let image = self.of_expression(formula)?.bare_on(&mut grounds);
        Ok(image.in_own_ring(&self.operators.engine.control)?.on(grounds))
    }

    fn of_expression(&self, value: &Value) -> Result<Value> {
        let (mut grounds, mut digits) = (Grounds::default(), None);
        let value = &value.with_plain_numbers(&mut digits);
        check_operand(value)?;
        let (mut letters, mut images) = (Vec::new(), Vec::new());
        let symbols = value.ring().into_iter().flat_map(|ring| ring.field.symbols());
        for letter in CommonRing::of([value]).occurring().into_iter().chain(symbols) {
            if let Some(image) = self.of_letter(letter)? {
                letters.push(letter);
                images.push(image);
            }
        }
        let operands = plain_operands(&mut images.iter(), &mut grounds, &mut digits);
        let images = letters.into_iter().zip(operands.iter().cloned()).into_vec();
        let grounds = RefCell::new(grounds);
        let image = match self.ring_for(&common_ring(value, &images))? {
            Some(ring) => {
                self.check_relations(&ring)?;
                self.operators.calculator(&grounds).mapped(&ring, value, &images)?
            }
            None => value.clone(),
        };
        let image = image.without_idle_parameters(&self.operators.engine.control)?;
        finished(&operands, image, &mut grounds.into_inner(), digits)
    }

    /// An element of a quotient ring has an image only if all its representatives have the same.
    fn check_relations(&self, ring: &Arc<Ring>) -> Result<()> {
        let Some(relations) = &ring.relations else { return Ok(()) };
        for relation in relations.values().to_items().iter() {
            // In their own rings, they are free of the relations.
            let plain = |own: &Value| {
                own.bare(&mut Default::default())
                    .with_plain_numbers(&mut None)
                    .in_own_ring(&self.operators.engine.control)
            };
            let image = self
                .operators
                .calculator(&RefCell::default())
                .replaced(&plain(relation)?, &mut |letter| {
                    self.value_of(letter).map(plain).transpose()
                })?;
            if !image.is_zero() && !ring.polynomial(&image).is_ok_and(|own| own.is_zero()) {
                fail!(
                    "these values do not keep the relation {} = 0, so they give an element of {ring} no value",
                    (self.spell)(relation)
                );
            }
        }
        Ok(())
    }

    fn of_letter(&self, letter: &Variable) -> Result<Option<Value>> {
        Ok(Some(match (self.value_of(letter), open_call(letter)) {
            (Some(value), _) => {
                let mut grounds = Grounds::default();
                value.peeled(&mut grounds).plain().clone().on(grounds)
            }
            (_, Some(own)) if self.touches(&own.argument) => {
                self.operators.apply(own.function, &self.of_expression(&own.argument)?)?
            }
            // As an operand, it is remembered if it cancels.
            _ if letter.application().is_some() => letter.to_value()?,
            _ => return Ok(None),
        }))
    }

    /// That of a function of these values, if it can hold them all.
    fn ring_for(&self, common: &CommonRing) -> Result<Option<Arc<Ring>>> {
        if !common.functions().is_empty() {
            if self.choices.field.is_some() {
                fail!("a field cannot be given where there are functions such as `sqrt`");
            }
            return common.for_arithmetic();
        } else if self.choices.is_empty() && !common.constants().is_empty() {
            return common.for_arithmetic();
        }
        let ring = common.for_function(self.operators.in_force, self.choices)?;
        let is_wide =
            self.choices.variables.is_some() || common.variables_outside(&ring).is_empty();
        if is_wide { Ok(Some(ring)) } else { common.for_arithmetic() }
    }

    fn value_of(&self, letter: &Variable) -> Option<&Value> {
        self.given.iter().find(|(own, _)| own == letter).map(|(_, value)| value)
    }

    /// Whether the value lies over parameters, none of which is given a value.
    fn spares_parameters(&self, value: &Value) -> bool {
        let common = CommonRing::of([value]);
        let mut parameters = common.rings().flat_map(|ring| ring.field.parameters()).peekable();
        parameters.peek().is_some() && parameters.all(|own| self.value_of(own).is_none())
    }

    fn spares_variables(&self, value: &Value) -> bool {
        CommonRing::of([value])
            .occurring()
            .into_iter()
            .any(|own| own.constant().is_none() && self.value_of(own).is_none())
    }

    /// Whether a letter that is given a value may occur in this.
    fn touches(&self, value: &Value) -> bool {
        let common = CommonRing::of([value]).unfolded();
        let symbols = common.rings().flat_map(|ring| ring.field.symbols());
        let is_inside = |own: &Variable| {
            own.constant().and(open_call(own)).is_some_and(|own| self.touches(&own.argument))
        };
        common
            .occurring()
            .into_iter()
            .chain(symbols)
            .any(|own| self.value_of(own).is_some() || is_inside(own))
    }
}

/// The π in `cos(pi/7)` is only part of the name of an algebraic number.
fn open_call(variable: &Variable) -> Option<&Application> {
    variable.call().filter(|_| !variable.constant().is_some_and(|own| own.number.is_algebraic()))
}

fn is_formula(value: &Value) -> bool {
    matches!(value.as_record(), Some(Record::Solution(own)) if own.real.is_none())
}
