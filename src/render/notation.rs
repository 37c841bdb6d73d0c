//! The three ways to write mathematics, and how each spells the small things.

use std::fmt::Write;

use num_bigint::BigUint;

use super::latex;
use crate::algebra::geometry::real::Relation;
use crate::algebra::numbers::integer::long::Digits;
use crate::value::{Function, Variable};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// `Text` and `Pretty` read back as the same value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Text,
    Pretty,
    Latex,
}

impl Notation {
    pub fn minus(self) -> &'static str {
        if self == Self::Pretty { "−" } else { "-" }
    }

    pub fn times(self) -> &'static str {
        match self {
            Self::Text => "*",
            Self::Pretty => "·",
            Self::Latex => "\\cdot",
        }
    }

    pub fn relation(self, relation: Relation) -> &'static str {
        let [text, pretty, latex] = match relation {
            Relation::Equal => ["==", "==", "="],
            Relation::Unequal => ["!=", "≠", "\\ne"],
            Relation::Less => ["<"; 3],
            Relation::AtMost => ["<=", "≤", "\\le"],
            Relation::Greater => [">"; 3],
            Relation::AtLeast => [">=", "≥", "\\ge"],
        };
        match self {
            Self::Text => text,
            Self::Pretty => pretty,
            Self::Latex => latex,
        }
    }

    /// A function with the text of its argument.
    pub fn applied(self, function: Function, argument: &str) -> String {
        match (self, function) {
            (Self::Pretty, Function::SQRT) => format!("√({argument})"),
            (Self::Latex, Function::SQRT) => format!("\\sqrt{{{argument}}}"),
            (Self::Latex, Function::Root(degree)) => format!("\\sqrt[{degree}]{{{argument}}}"),
            (Self::Latex, Function::Abs) => format!("\\left|{argument}\\right|"),
            (Self::Latex, _) => format!("\\{}({argument})", function.name()),
            _ => function.of(argument),
        }
    }

    pub fn called(self, function: &str, arguments: &str) -> String {
        format!("{}({arguments})", self.words(function))
    }

    pub fn pi(self) -> &'static str {
        match self {
            Self::Text => "pi",
            Self::Pretty => "π",
            Self::Latex => "\\pi",
        }
    }

    /// What parts the clauses of a sentence.
    pub fn comma(self) -> &'static str {
        if self == Self::Latex { ",\\; " } else { ", " }
    }

    pub fn variable(self, variable: &Variable) -> String {
        let (stem, index) = variable.stem_and_index();
        match self {
            Self::Pretty if !stem.contains('_') => {
                stem.chars().chain(in_script(index, SUBSCRIPTS)).collect()
            }
            Self::Text | Self::Pretty => variable.name().to_owned(),
            Self::Latex => latex::name(variable.name()),
        }
    }

    /// That of a term, which is the first if nothing stands before it.
    pub fn push_sign(self, is_negative: bool, out: &mut String) {
        match (out.is_empty(), is_negative) {
            (true, false) => {}
            (true, true) => out.push_str(self.minus()),
            (false, false) => out.push_str(" + "),
            (false, true) => out.extend([" ", self.minus(), " "]),
        }
    }

    pub fn push_exponent(self, exponent: u32, out: &mut String) {
        let mut digits = itoa::Buffer::new();
        let digits = digits.format(exponent);
        match self {
            Self::Text => out.extend(["^", digits]),
            Self::Pretty => out.extend(in_script(digits, SUPERSCRIPTS)),
            Self::Latex => out.extend(["^{", digits, "}"]),
        }
    }

    pub fn push_fraction(self, numerator: &BigUint, denominator: &BigUint, out: &mut String) {
        let (numerator, denominator) = (Digits(numerator), Digits(denominator));
        let _ = match self {
            _ if denominator.0.bits() == 1 => write!(out, "{numerator}"),
            Self::Latex => write!(out, "\\frac{{{numerator}}}{{{denominator}}}"),
            Self::Text | Self::Pretty => write!(out, "{numerator}/{denominator}"),
        };
    }

    /// Words in the midst of mathematics.
    pub fn words(self, words: &str) -> String {
        if self == Self::Latex {
            format!("\\text{{{}}}", latex::escaped(words))
        } else {
            words.to_owned()
        }
    }
}

fn in_script(digits: &str, script: [char; 10]) -> impl Iterator<Item = char> {
    digits.bytes().map(move |digit| script[usize::from(digit - b'0')])
}
