//! The values of the language: the objects of `algebra`, with names for their variables.

mod calculator;
mod caveats;
mod change;
mod common_ring;
mod condition;
mod constant;
mod coordinate;
mod element;
mod field;
mod function;
mod grounds;
mod ideal;
mod irrational;
mod label;
mod list;
mod members;
mod module;
mod number_field;
mod order;
mod parts;
pub mod picture;
mod record;
mod relations;
mod ring;
mod rounding;
mod routine;
mod steps;
mod variable;

use std::borrow::Cow;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

pub use self::calculator::{
    Calculator, MAX_MULTIPLE, MAX_ROOT_DEGREE, Matrix, Operators, Substitution, Turn,
    check_operand, exponent, identity, negative, square_matrix,
};
pub use self::caveats::Caveats;
pub use self::change::{Change, Key};
pub use self::common_ring::{Choices, CommonRing};
pub use self::condition::{Condition, Equation, Form, Junction};
pub use self::constant::{DEFAULT_DIGITS, ROOT_LETTER, complex_text};
pub use self::coordinate::{Coordinate, Exact, Hidden, Point};
pub use self::element::{Element, RationalFunction};
pub use self::field::{IMAGINARY_UNIT, INTEGERS, NamedField};
pub use self::grounds::{Grounds, Qualified, Restriction};
pub use self::ideal::NamedIdeal;
pub use self::list::{Guesses, Labels, List, MAX_DEPTH, MAX_LIST_LENGTH};
pub use self::members::Members;
pub use self::module::{NamedModule, common_rank};
pub use self::number_field::MAX_FIELD_DEGREE;
pub use self::order::{ORDER_NAMES, OrderSpec};
use self::picture::Picture;
pub use self::record::{
    Betti, Bound, Case, Cell, Cokernel, Cone, Counts, Factors, Family, Fit, Grid, Interval, Mark,
    Optimum, Provisos, Record, Region, Solution, Triangular, Verdict,
};
pub use self::ring::{MAX_VARIABLES, Origin, OriginKind, Ring};
pub use self::rounding::{Approximation, Rounding};
#[cfg(feature = "python")]
pub use self::routine::Foreign;
pub use self::routine::{Closure, Routine};
pub use self::steps::{Explanation, Level, Step};
pub use self::variable::{Application, Function, Notion, PI, Variable};
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::roots::Decimal;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::Poly;
use crate::error::{AllOk, Error, Result};

/// Cloning is cheap: anything large is shared. It is three words, and is moved much faster with a whole one for its tag.
#[derive(Clone, Debug)]
#[repr(u64)]
pub enum Value {
    /// What a function gives that is called for its effect.
    Nothing,
    Boolean(bool),
    /// Comparisons with their sides. If it has a truth value, it prints as that.
    Condition(Arc<Condition>),
    /// It prints and computes as the difference of its sides.
    Equation(Arc<Equation>),
    /// Any other kind, with what it rests on and where it is defined.
    Qualified(Arc<Qualified>),
    /// Rational whatever the ring, until it meets a polynomial: it may be an index or an exponent.
    Number(Scalar),
    /// A number of which only so many digits are known.
    Decimal(Arc<Decimal>),
    Infinity,
    MinusInfinity,
    Text(Arc<str>),
    Polynomial(Element),
    Fraction(RationalFunction),
    Approximation(Arc<Approximation>),
    List(List),
    Record(Arc<Record>),
    Ideal(NamedIdeal),
    Module(Arc<NamedModule>),
    /// An argument that lists variables by name. It never leaves the call.
    Variables(Arc<[Variable]>),
    /// An argument such as `x = 1`, with its two sides apart. It never leaves the call either.
    Bindings(Arc<[(Variable, Value)]>),
    Order(Arc<OrderSpec>),
    Field(Arc<NamedField>),
    /// A function of the language.
    Routine(Arc<Routine>),
    Picture(Arc<Picture>),
}

/// What is zero in a quotient ring. A ring holds these, and they hold values of another.
#[derive(Debug)]
pub struct Relations {
    /// The ring that they were declared in, without them.
    pub ambient: Arc<Ring>,
    pub generators: Vec<Poly<Domain>>,
    /// As they are typed.
    pub text: String,
    /// What they rest on, and what their normal forms assume of the parameters.
    pub caveats: Caveats,
    ideal: Ideal,
}

impl Value {
    /// Lists within lists of these lengths, filled with the next cells.
    pub fn nested(shape: &[usize], cells: &mut dyn Iterator<Item = Value>) -> Self {
        match shape.split_first() {
            Some((0, &[width])) => Self::without_rows(width as u32),
            Some((&length, inner)) => (0..length).map(|_| Self::nested(inner, cells)).collect(),
            None => cells.next().unwrap_or(Self::Nothing),
        }
    }

    pub fn integer(n: impl Into<BigInt>) -> Self {
        BigRational::from_integer(n.into()).into()
    }

    pub fn word(n: i64) -> Self {
        Self::Number(Scalar::Integer(n))
    }

    /// A bare whole number that fits a machine word.
    #[inline]
    pub fn as_word(&self) -> Option<i64> {
        if let Self::Number(Scalar::Integer(n)) = *self { Some(n) } else { None }
    }

    /// The `type` of JSON output.
    pub fn type_name(&self) -> &'static str {
        match self {
            Self::Nothing => "nothing",
            Self::Equation(_) | Self::Qualified(_) => self.plain().type_name(),
            Self::Condition(condition) if condition.truth.is_none() => "condition",
            Self::Boolean(_) | Self::Condition(_) => "boolean",
            Self::Number(_) | Self::Decimal(_) | Self::Infinity | Self::MinusInfinity => "number",
            Self::Text(_) => "text",
            Self::Approximation(own) => own.value.type_name(),
            Self::Polynomial(_) | Self::Fraction(_) if self.as_irrational().is_some() => "number",
            Self::Polynomial(_) => "polynomial",
            Self::Fraction(_) => "rational_function",
            Self::List(_) | Self::Variables(_) | Self::Bindings(_) => "list",
            Self::Record(_) if self.as_cokernel().is_some() => "module",
            Self::Record(_) => "record",
            Self::Ideal(ideal) if ideal.basis().is_some() => "basis",
            Self::Ideal(_) => "ideal",
            Self::Module(_) => "submodule",
            Self::Order(_) => "order",
            Self::Field(_) => "field",
            Self::Routine(_) => "function",
            Self::Picture(_) => "picture",
        }
    }

    /// The kind of value, as a sentence names it.
    pub fn description(&self) -> String {
        match self {
            Self::Nothing => "no value".into(),
            Self::Equation(_) | Self::Qualified(_) => self.plain().description(),
            Self::Infinity | Self::MinusInfinity => "infinity".into(),
            _ if self.as_truth().is_some() => "a truth value".into(),
            Self::Text(_) => "a string".into(),
            Self::Decimal(_) => "a rounded number".into(),
            _ if self.as_irrational().is_some() => "an irrational number".into(),
            _ if self.as_coordinate().is_some() => {
                "a rounded complex number, whose parts are `.re` and `.im`".into()
            }
            Self::Fraction(_) => "a rational function".into(),
            Self::Number(number) if !number.as_rational().is_integer() => "a fraction".into(),
            _ => {
                let name = self.type_name();
                format!("{} {name}", if name.starts_with(['i', 'o']) { "an" } else { "a" })
            }
        }
    }

    /// The error for finding this value where `expected` should be.
    pub fn mismatch(&self, expected: &str) -> Error {
        let advice = match self.as_routine().and_then(Routine::name) {
            Some(name) => format!(": {name} is a function; call it as {name}(...)"),
            None => String::new(),
        };
        Error::new(format!("expected {expected}, but found {}{advice}", self.description()))
    }

    /// Whether this is a number, a polynomial or a rational function.
    pub fn is_arithmetic(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Polynomial(_) | Self::Fraction(_))
    }

    /// Whether it lies in a ring and is no real or complex number, so that it has no size or sign by itself.
    pub fn is_symbolic(&self) -> bool {
        self.ring().is_some() && self.as_irrational().is_none()
    }

    /// Whether it is a polynomial or a rational function in which a variable or a parameter occurs.
    pub fn has_letters(&self) -> bool {
        match self {
            Self::Polynomial(own) => !own.is_number(),
            Self::Fraction(own) => [&own.fraction.numerator, &own.fraction.denominator]
                .iter()
                .any(|f| own.ring.has_letters_in(f)),
            _ => false,
        }
    }

    pub fn is_zero(&self) -> bool {
        match self {
            Self::Number(_) => self.as_word() == Some(0),
            Self::Polynomial(own) => own.polynomial.is_zero(),
            _ => false,
        }
    }

    pub fn is_list(&self) -> bool {
        matches!(self, Self::List(_))
    }

    pub fn is_ideal(&self) -> bool {
        matches!(self, Self::Ideal(_))
    }

    pub fn ring(&self) -> Option<&Arc<Ring>> {
        match self {
            Self::Polynomial(element) => Some(&element.ring),
            Self::Fraction(function) => Some(&function.ring),
            Self::Ideal(ideal) => Some(ideal.ring()),
            Self::Module(module) => Some(&module.ring),
            _ => None,
        }
    }

    pub fn as_rational(&self) -> Option<Cow<'_, BigRational>> {
        match self {
            Self::Number(number) => Some(number.as_rational()),
            _ => None,
        }
    }

    pub fn to_rational(&self) -> Option<BigRational> {
        self.as_rational().map(Cow::into_owned)
    }

    pub fn to_integer(&self) -> Result<BigInt> {
        let integer = self.as_rational().filter(|number| number.is_integer());
        integer.map(|number| number.numer().clone()).ok_or_else(|| self.mismatch("a whole number"))
    }

    /// A whole number in the range of `T`; `expected` names that range.
    pub fn to_small<T: TryFrom<BigInt>>(&self, expected: &str) -> Result<T> {
        let integer = self.to_integer()?;
        let problem = if integer < BigInt::ZERO { "negative" } else { "too large" };
        T::try_from(integer)
            .map_err(|_| Error::new(format!("expected {expected}, but this number is {problem}")))
    }

    pub fn as_truth(&self) -> Option<bool> {
        match self {
            Self::Boolean(truth) => Some(*truth),
            Self::Condition(condition) => condition.truth,
            Self::Record(record) => match &**record {
                Record::Verdict(verdict) => Some(verdict.holds),
                Record::Mark(mark) => Some(mark.correct),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn to_boolean(&self) -> Result<bool> {
        self.to_verdict()?.ok_or_else(Condition::undecided)
    }

    /// What `if` makes of it; `None` if only values of its variables can tell.
    pub fn to_verdict(&self) -> Result<Option<bool>> {
        match self {
            Self::Condition(condition) => Ok(condition.verdict()),
            _ => self.as_truth().map(Some).ok_or_else(|| self.mismatch("`true` or `false`")),
        }
    }

    pub fn to_text(&self) -> Result<&str> {
        match self {
            Self::Text(text) => Ok(text),
            _ => Err(self.mismatch("a string in double quotes")),
        }
    }

    pub fn to_variable(&self) -> Result<Variable> {
        let variable =
            if let Self::Polynomial(element) = self { element.as_variable() } else { None };
        variable.filter(|own| !own.is_coefficient()).ok_or_else(|| self.mismatch("a variable"))
    }

    pub fn to_variables(&self) -> Result<Vec<Variable>> {
        match self {
            Self::Variables(variables) => Ok(variables.to_vec()),
            _ => self.to_items().iter().map(Self::to_variable).collect(),
        }
    }

    pub fn to_bindings(&self) -> Result<Vec<(Variable, Value)>> {
        match self {
            Self::Bindings(bindings) => Ok(bindings.to_vec()),
            _ => Err(self.mismatch("a substitution such as x = 1")),
        }
    }

    pub fn to_order(&self) -> Result<Arc<OrderSpec>> {
        match self {
            Self::Order(order) => Ok(Arc::clone(order)),
            _ => Err(self.mismatch("a monomial order such as `lex`")),
        }
    }

    pub fn to_field(&self) -> Result<NamedField> {
        match self {
            Self::Field(field) => Ok((**field).clone()),
            _ => Err(self.mismatch("a field such as `QQ` or `GF(7)`")),
        }
    }

    /// The elements of a list, or the generators of an ideal or a submodule.
    pub fn to_list(&self) -> Result<List> {
        match self {
            Self::List(items) => Ok(items.clone()),
            Self::Module(module) => module.vectors.to_list(),
            Self::Ideal(ideal) => {
                Ok((0..ideal.generators().len()).map(|index| ideal.generator(index)).collect())
            }
            _ => Err(self.mismatch("a list")),
        }
    }

    /// Like [`Value::to_list`], but a value that is no list stands for a list of itself.
    pub fn to_items(&self) -> List {
        self.to_list().unwrap_or_else(|_| List::from_iter([self.clone()]))
    }

    pub fn to_lists(&self, expected: &str) -> Result<Vec<List>> {
        let items = self.to_list().map_err(|_| self.mismatch(expected))?;
        items
            .iter()
            .map(|own| own.to_list().map_err(|_| Error::new(format!("expected {expected}"))))
            .all_ok()
    }

    /// The rows of a list of equally long lists.
    pub fn to_matrix(&self) -> Result<Vec<List>> {
        let rows = self.to_lists("a matrix: a list of rows, such as [[1, 0], [0, 1]]")?;
        match rows.iter().position(|row| row.len() != rows[0].len()) {
            Some(odd) => Err(Error::new(format!(
                "row {} of this matrix has length {}, but row 1 has length {}",
                odd + 1,
                rows[odd].len(),
                rows[0].len()
            ))),
            None => Ok(rows),
        }
    }
}

impl From<BigRational> for Value {
    fn from(number: BigRational) -> Self {
        Self::Number(number.into())
    }
}

impl From<Decimal> for Value {
    fn from(decimal: Decimal) -> Self {
        Self::Decimal(Arc::new(decimal))
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Boolean(truth)
    }
}
