//! What a built-in function sees of its call.

mod arguments;
mod bindings;
pub mod declaration;
mod generators;
mod host;
pub mod reach;
mod reading;
mod rings;
mod running;
mod unknowns;

use std::cell::RefCell;
use std::sync::Arc;

use self::declaration::Reading;
use self::host::Host;
pub use self::running::run;
use crate::algebra::bases::groebner::{Algorithm, Engine};
use crate::algebra::bases::ideal::Operations;
use crate::algebra::geometry::real::Relation;
use crate::algebra::{self, Control, Doubt};
use crate::error::{AllOk, Error, Locate, Result, fail};
use crate::eval::Output;
use crate::explain::Narrator;
use crate::source::Span;
use crate::syntax::{Expr, ExprKind};
use crate::value::{
    Calculator, Caveats, Choices, Explanation, Grounds, List, NamedField, Operators, Ring, Routine,
    Value,
};

pub const MAX_DIGITS: usize = 100_000;

#[derive(Clone)]
pub struct Argument {
    /// Bare, unless it is read whole.
    pub value: Value,
    /// What was taken off it, which the result then rests on.
    pub caveats: Caveats,
    /// As it was evaluated.
    pub given: Value,
    pub span: Span,
    /// If it is written like `F[3]`, that index, counted from zero.
    pub index: Option<usize>,
    pub is_rounded: bool,
    /// Whether it is written as a product of powers of variables, with no names in it.
    pub is_literal: bool,
    /// Whether variables were given as a list, even of one.
    pub is_list: bool,
}

pub struct Call<'a> {
    pub arguments: Vec<Argument>,
    /// As they stand in the text, with the options.
    pub written: &'a [Expr],
    pub engine: &'a Engine,
    pub host: &'a mut dyn Host,
    /// Whether the call stands inside `explain`.
    pub wants_steps: bool,
    /// Whether only its steps are wanted, and not its value.
    pub is_only_told: bool,
    /// What the result rests on beside the arguments and the work of the engine.
    pub grounds: RefCell<Grounds>,
    /// The fewest digits of any rounded number that the function computes with.
    pub digits: Option<usize>,
    narrator: Option<Narrator>,
    options: Vec<(&'static str, Argument)>,
    pub choices: Choices,
    in_force: Arc<Ring>,
    /// The field of the engine's work, if that has more parameters than the arguments.
    wider_field: Option<NamedField>,
}

impl Argument {
    pub fn new(given: Value, reading: Reading, expression: &Expr) -> Self {
        let mut grounds = Grounds::default();
        let value = match reading {
            Reading::Whole | Reading::Explained | Reading::Field => given.clone(),
            // A system does not rest on the truth values that its conditions print as.
            Reading::Equations => given.bare_on(&mut grounds),
            _ => given.bare(&mut grounds.caveats),
        };
        let index = match &expression.kind {
            ExprKind::Index(_, indices) => match &indices[..] {
                [Expr { kind: ExprKind::Number(number), .. }] => {
                    usize::try_from(number.numer() - 1).ok()
                }
                _ => None,
            },
            _ => None,
        };
        let (caveats, span) = (grounds.caveats, expression.span);
        Self {
            value,
            is_rounded: caveats.rounded_to.is_some(),
            caveats,
            given,
            span,
            index,
            is_literal: false,
            is_list: false,
        }
    }

    /// A system or an objective in its place.
    pub fn replaced(&self, given: Value) -> Self {
        let value = given.bare(&mut Caveats::default()).with_plain_numbers(&mut None);
        Self { value, given, caveats: self.caveats.clone(), ..*self }
    }

    /// Whether it is a basis whose only doubt a proof would remove.
    pub fn is_provable(&self) -> bool {
        self.value.is_provable() && self.caveats.doubt != Some(Doubt::Declared)
    }

    /// Converts, so that a value of the wrong kind is blamed on this argument.
    pub fn to<'a, T>(&'a self, convert: impl FnOnce(&'a Value) -> Result<T>) -> Result<T> {
        convert(&self.value).at(self.span)
    }
}

impl<'a> Call<'a> {
    pub fn new(
        arguments: Vec<Argument>,
        options: Vec<(&'static str, Argument)>,
        in_force: Arc<Ring>,
        engine: &'a mut Engine,
        host: &'a mut dyn Host,
    ) -> Result<Self> {
        let mut choices = Choices::default();
        for (name, option) in &options {
            match *name {
                "order" => choices.order = Some(option.to(Value::to_order)?),
                "field" => choices.field = Some(option.to(Value::to_field)?),
                "vars" => choices.variables = Some(option.to(Value::to_variables)?),
                "certify" => engine.certify = option.to(Value::to_boolean)?,
                "algorithm" => {
                    engine.algorithm = match option.to(Value::to_text)? {
                        "buchberger" => Algorithm::Buchberger,
                        "f4" => Algorithm::F4,
                        _ => Algorithm::Auto,
                    }
                }
                _ => {}
            }
        }
        for argument in arguments.iter().chain(options.iter().map(|(_, option)| option)) {
            if !(engine.certify && argument.is_provable()) {
                engine.caveats().add_doubt(argument.caveats.doubt);
            }
        }
        Ok(Self {
            arguments,
            written: &[],
            engine,
            host,
            wants_steps: false,
            is_only_told: false,
            grounds: RefCell::default(),
            digits: None,
            narrator: None,
            options,
            choices,
            in_force,
            wider_field: None,
        })
    }

    /// All that the result, or the failure, rests on. The engine knows which doubts still count.
    pub fn into_grounds(mut self) -> Result<Grounds> {
        let of_engine = std::mem::take(&mut *self.engine.caveats());
        let mut caveats = match of_engine.assumptions.is_empty() {
            true => of_engine.with_assumptions(Vec::new()),
            false => self.field_of_work()?.named(of_engine)?,
        };
        if caveats.is_generic || self.grounds.get_mut().caveats.is_generic {
            // A transcendental number is as general as a parameter can be.
            let field = self.field_of_work().ok().filter(NamedField::has_constants);
            if field.is_some_and(|own| !own.without_constants().domain.has_parameters()) {
                (caveats.is_generic, self.grounds.get_mut().caveats.is_generic) = (false, false);
            }
        }
        let options = self.options.iter_mut().map(|(_, option)| option);
        for argument in self.arguments.iter_mut().chain(options) {
            argument.caveats.doubt = None;
            caveats.join(&argument.caveats);
        }
        let mut grounds = self.grounds.into_inner();
        grounds.caveats.join(&caveats);
        Ok(grounds)
    }

    pub fn field(&self) -> Result<NamedField> {
        self.common_ring().unfolded().field_for_function(&self.in_force, &self.choices)
    }

    fn field_of_work(&self) -> Result<NamedField> {
        self.wider_field.clone().map_or_else(|| self.field(), Ok)
    }

    /// Says whose parameters the assumptions of the engine are in.
    pub fn works_over(&mut self, field: NamedField) {
        self.wider_field = Some(field);
    }

    /// Hands the call to another built-in function, which takes the same arguments.
    pub fn run_as(&mut self, name: &str) -> Result<Value> {
        (crate::library::find(name).expect("this function is declared").run)(self)
    }

    pub fn in_force(&self) -> &Arc<Ring> {
        &self.in_force
    }

    pub fn control(&self) -> &'a Control {
        &self.engine.control
    }

    pub fn value(&self, index: usize) -> &Value {
        &self.arguments[index].value
    }

    pub fn argument<'s, T>(
        &'s self,
        index: usize,
        convert: impl FnOnce(&'s Value) -> Result<T>,
    ) -> Result<T> {
        // What a basis shows is not proved by a proof of another basis of its ideal.
        self.engine.caveats().add_doubt(self.arguments[index].caveats.doubt);
        self.arguments[index].to(convert)
    }

    pub fn option<'s, T>(
        &'s self,
        name: &str,
        convert: impl FnOnce(&'s Value) -> Result<T>,
    ) -> Result<Option<T>> {
        self.given_option(name).map(|option| option.to(convert)).transpose()
    }

    /// The expression of an argument that is [`Reading::Deferred`].
    pub fn deferred(&self, index: usize) -> &'a Expr {
        let span = self.arguments[index].span;
        self.written.iter().find(|own| own.span == span).expect("each argument has been written")
    }

    /// The images of some values under the function that an argument is.
    pub fn images(
        &mut self,
        function: &Argument,
        rows: &mut dyn Iterator<Item = &[Value]>,
    ) -> Result<Vec<Value>> {
        function.to(|own| {
            own.as_routine().ok_or_else(|| own.mismatch("a function, such as `degree` or u -> u^2"))
        })?;
        rows.map(|values| self.host.apply(&function.given, values, function.span)).all_ok()
    }

    pub fn given_option(&self, name: &str) -> Option<&Argument> {
        self.options.iter().find(|(given, _)| *given == name).map(|(_, option)| option)
    }

    pub fn has_option(&self, name: &str) -> bool {
        self.given_option(name).is_some()
    }

    /// Applies `image` to an argument, or to each element of it at any depth of lists.
    pub fn each(
        &self,
        index: usize,
        mut image: impl FnMut(&Value) -> Result<Value>,
    ) -> Result<Value> {
        fn walk(
            value: &Value,
            control: &Control,
            image: &mut dyn FnMut(&Value) -> Result<Value>,
        ) -> Result<Value> {
            control.check()?;
            match value.to_list() {
                Ok(items) => items.iter().map(|item| walk(item, control, image)).collect(),
                Err(_) => image(value),
            }
        }
        self.argument(index, |value| walk(value, self.control(), &mut image))
    }

    pub fn is_rounded(&self) -> bool {
        self.digits.is_some()
            || self.arguments.iter().any(|argument| argument.caveats.rounded_to.is_some())
    }

    /// For a result that the last digit of an argument could change altogether.
    pub fn check_exact(&self) -> Result<()> {
        if self.is_rounded() { Err(rounded_digits()) } else { Ok(()) }
    }

    /// The result is a count, and stays a whole number although it rests on rounded digits.
    pub fn keep_whole(&mut self) {
        self.grounds.get_mut().caveats.add_rounding(self.digits.take());
    }

    pub fn calculator(&self) -> Calculator<'_> {
        Calculator { in_force: &self.in_force, engine: self.engine, grounds: &self.grounds }
    }

    pub fn operators(&self) -> Operators<'_> {
        Operators { in_force: &self.in_force, engine: self.engine }
    }

    /// Whether two numbers stand in a relation.
    pub fn holds(&self, relation: Relation, sides: [&Value; 2]) -> Result<bool> {
        self.operators().comparison(relation, sides)?.plain().to_boolean()
    }

    /// The elements of a list, each with its own grounds. The result rests on those of the list.
    pub fn elements(&self, index: usize) -> Result<List> {
        let Argument { given, span, .. } = &self.arguments[index];
        given.peeled(&mut self.grounds.borrow_mut()).plain().to_list().at(*span)
    }

    /// The option `digits`.
    pub fn digits_asked(&self) -> Result<Option<usize>> {
        self.option("digits", to_digits)
    }

    pub fn operations<'r>(&self, ring: &'r Ring) -> Operations<'r>
    where
        'a: 'r,
    {
        Operations { ring: &ring.algebra, engine: self.engine }
    }

    /// Whom to tell the steps, which are in `ring`, if they are wanted.
    pub fn narrator(&mut self, ring: &Arc<Ring>) -> Option<&mut Narrator> {
        self.wants_steps.then(|| self.narrator.get_or_insert_with(|| Narrator::new(ring)))
    }

    /// Lets `steps` tell what is in `ring`, if steps are wanted.
    pub fn tell(
        &mut self,
        ring: &Arc<Ring>,
        steps: impl FnOnce(&mut Narrator) -> algebra::Result<()>,
    ) -> Result<()> {
        Ok(self.narrator(ring).map_or(Ok(()), steps)?)
    }

    /// The value of another built-in function.
    pub fn apply(&mut self, name: &'static str, arguments: &[Value]) -> Result<Value> {
        self.host.apply(&Routine::Builtin(name).into(), arguments, self.arguments[0].span)
    }

    pub fn take_explanation(&mut self) -> Option<(Explanation, Vec<char>)> {
        self.narrator.take().map(Narrator::finish)
    }

    pub fn note(&mut self, note: impl Into<String>) -> Result<()> {
        self.host.emit(Output::Note(note.into()))
    }
}

fn rounded_digits() -> Error {
    Error::new(
        "rounded numbers cannot decide this; compute with the exact ones, without `approx` or `.re`",
    )
}

pub fn to_digits(value: &Value) -> Result<usize> {
    match value.to_integer()?.try_into() {
        Ok(digits @ 1..=MAX_DIGITS) => Ok(digits),
        _ => fail!("expected a number of digits from 1 to the limit of {MAX_DIGITS}"),
    }
}
