//! The declaration of a built-in function.

use std::path::Path;

use itertools::Itertools;

use super::Call;
use crate::algebra::IntoVec;
use crate::error::Result;
use crate::value::Value;

pub struct Builtin {
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    /// Groups of `name = value` options.
    pub options: &'static [&'static [Keyword]],
    pub summary: &'static str,
    /// A script that runs as it is.
    pub example: &'static str,
    pub run: fn(&mut Call) -> Result<Value>,
}

#[derive(Clone, Copy)]
pub struct Parameter {
    pub name: &'static str,
    pub arity: Arity,
    pub reading: Reading,
    /// Whether the result is defined only where this argument is.
    pub keeps_domain: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arity {
    Required,
    Optional,
    /// Takes all remaining arguments, perhaps none.
    Rest,
}

pub struct Keyword {
    pub name: &'static str,
    pub reading: Reading,
}

/// How an argument is read.
#[derive(Clone, Copy)]
pub enum Reading {
    Value,
    /// A value where a plain list is usual, so that a matrix of one column from Python is read as one.
    Vector,
    /// A value that is only shown or compared, so that rounded numbers stay what they are.
    Verbatim,
    /// The same where a string is expected, so that one from Python is not read as an expression.
    Text,
    /// A value with its grounds, which the function itself carries over to its result.
    Whole,
    /// A letter that is a variable throughout the call, whatever it means outside.
    Bound,
    /// A polynomial, or a list of them, that goes into an ideal.
    Generators,
    /// A list of polynomials or an ideal. A bare word must be a name, since `dim(I)` with no `I`
    /// defined is a slip and not a question about a variable.
    System,
    /// The same, but a word that is no name is a variable.
    SystemOrLetter,
    /// A system whose equations do not hold where something that they divide by is zero.
    Equations,
    /// A function to optimize, which is defined only where such a system would be.
    Objective,
    /// Variables by name, which need not be in any ring yet.
    Variables,
    /// The same, and within the call each of their names is one variable, and no product.
    Unknowns,
    /// A word as it is written, whatever it has been given.
    Name,
    /// `x = 1`, or a list of such. Coordinates stay what they are.
    Bindings,
    /// A call whose steps are to be shown.
    Explained,
    /// An expression that the function evaluates when it sees fit.
    Deferred,
    /// The same for an answer to check, or its call.
    Checked,
    /// `name = value`, as a list of the name and the whole value.
    Field,
    /// A list, or a range of numbers as a record of its ends, which may be far apart.
    Range,
    /// One of these words.
    Choice(&'static [&'static str]),
}

/// What any function of polynomials takes. All three can be given without their names.
pub const RING: &[Keyword] = &[Keyword::ORDER, Keyword::FIELD, Keyword::VARS];

/// What any function takes that may compute a basis.
pub const ENGINE: &[Keyword] =
    &[Keyword::choice("algorithm", &["auto", "buchberger", "f4"]), Keyword::value("certify")];

pub const CERTIFY: &[Keyword] = &[Keyword::value("certify")];
pub const DIGITS: &[Keyword] = &[Keyword::value("digits")];

/// What any function takes that gives a submodule or its basis.
pub const MODULE: &[Keyword] = &[Keyword::POSITION];

pub const fn value(name: &'static str) -> Parameter {
    Parameter { name, arity: Arity::Required, reading: Reading::Value, keeps_domain: false }
}

pub const fn vector(name: &'static str) -> Parameter {
    Parameter { reading: Reading::Vector, ..value(name) }
}

pub const fn verbatim(name: &'static str) -> Parameter {
    Parameter { reading: Reading::Verbatim, ..value(name) }
}

pub const fn text(name: &'static str) -> Parameter {
    Parameter { reading: Reading::Text, ..value(name) }
}

pub const fn whole(name: &'static str) -> Parameter {
    Parameter { reading: Reading::Whole, ..value(name) }
}

pub const fn generators(name: &'static str) -> Parameter {
    Parameter { reading: Reading::Generators, ..value(name) }
}

pub const fn system(name: &'static str) -> Parameter {
    Parameter { reading: Reading::System, ..value(name) }
}

pub const fn equations(name: &'static str) -> Parameter {
    Parameter { reading: Reading::Equations, ..value(name) }
}

pub const fn objective(name: &'static str) -> Parameter {
    Parameter { reading: Reading::Objective, ..value(name) }
}

pub const fn variables(name: &'static str) -> Parameter {
    Parameter { reading: Reading::Variables, ..value(name) }
}

pub const fn bindings(name: &'static str) -> Parameter {
    Parameter { reading: Reading::Bindings, ..value(name) }
}

pub const fn deferred(name: &'static str) -> Parameter {
    Parameter { reading: Reading::Deferred, ..value(name) }
}

pub const fn explained(name: &'static str) -> Parameter {
    Parameter { reading: Reading::Explained, ..value(name) }
}

impl Reading {
    pub fn is_system(self) -> bool {
        matches!(self, Self::System | Self::Equations | Self::Objective)
    }
}

impl Parameter {
    pub const fn optional(self) -> Self {
        Self { arity: Arity::Optional, ..self }
    }

    pub const fn keeping_domain(self) -> Self {
        Self { keeps_domain: true, ..self }
    }

    pub const fn repeated(self) -> Self {
        Self { arity: Arity::Rest, ..self }
    }
}

impl Keyword {
    pub const ORDER: Self = Self::value("order");
    pub const FIELD: Self = Self::value("field");
    pub const VARS: Self = Self { name: "vars", reading: Reading::Variables };
    pub const POSITION: Self = Self::choice("position", &["last", "first"]);

    pub const fn value(name: &'static str) -> Self {
        Self { name, reading: Reading::Value }
    }

    pub const fn text(name: &'static str) -> Self {
        Self { name, reading: Reading::Text }
    }

    pub const fn choice(name: &'static str, choices: &'static [&'static str]) -> Self {
        Self { name, reading: Reading::Choice(choices) }
    }
}

impl Builtin {
    /// The parameter that the argument with this index is for.
    pub fn parameter(&self, index: usize) -> Option<&Parameter> {
        self.parameters
            .get(index)
            .or(self.parameters.last().filter(|last| last.arity == Arity::Rest))
    }

    pub fn keywords(&self) -> impl Iterator<Item = &'static Keyword> {
        self.options.iter().copied().flatten()
    }

    pub fn takes_ring(&self) -> bool {
        self.keywords().any(|keyword| keyword.name == Keyword::ORDER.name)
    }

    /// Whether it may compute a basis.
    pub fn has_engine(&self) -> bool {
        self.keywords().any(|keyword| keyword.name == ENGINE[0].name)
    }

    /// Whether a list of variables after its system names the unknowns.
    pub fn solves(&self) -> bool {
        self.parameters.first().is_some_and(|first| matches!(first.reading, Reading::Equations))
            && self.parameters.len() == 1
    }

    /// Whether its first argument is a function to optimize.
    pub fn optimizes(&self) -> bool {
        self.parameters.first().is_some_and(|first| matches!(first.reading, Reading::Objective))
    }

    pub fn signature(&self) -> String {
        let mut parameters = self.parameters.iter().map(|parameter| match parameter.arity {
            Arity::Required => parameter.name.to_owned(),
            Arity::Optional => format!("{}?", parameter.name),
            Arity::Rest => format!("{}, ...", parameter.name),
        });
        format!("{}({})", self.name, parameters.join(", "))
    }

    /// The example with its files, the strings that hold a full stop, in `folder`.
    pub fn example_in(&self, folder: &Path) -> String {
        let placed = |(index, piece): (usize, &str)| match index % 2 == 1 && piece.contains('.') {
            true => folder.join(piece).display().to_string(),
            false => piece.to_owned(),
        };
        self.example.split('"').enumerate().map(placed).join("\"")
    }

    /// Each option, with its choices if it has any.
    pub fn option_list(&self) -> Vec<String> {
        let describe = |keyword: &Keyword| match keyword.reading {
            Reading::Choice(choices) => format!("{} = {}", keyword.name, choices.join("|")),
            _ => keyword.name.to_owned(),
        };
        self.keywords().map(describe).into_vec()
    }
}
