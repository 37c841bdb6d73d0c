//! The three ways to write mathematics, and how each spells the small things.

use std::fmt::Write;

use num_bigint::BigUint;

use crate::value::{GREEK_LETTERS, Variable};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
/// The capitals that do not look like Latin letters, and so have a LaTeX command.
const GREEK_CAPITALS: &str = "ΓΔΘΛΞΠΣΥΦΨΩ";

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

    pub fn variable(self, variable: &Variable) -> String {
        let (stem, index) = variable.stem_and_index();
        match self {
            Self::Pretty if !stem.contains('_') => {
                stem.chars().chain(in_script(index, SUBSCRIPTS)).collect()
            }
            Self::Text | Self::Pretty => variable.name().to_owned(),
            Self::Latex => latex_name(variable.name()),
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
        let _ = match self {
            _ if *denominator == BigUint::from(1u32) => write!(out, "{numerator}"),
            Self::Latex => write!(out, "\\frac{{{numerator}}}{{{denominator}}}"),
            Self::Text | Self::Pretty => write!(out, "{numerator}/{denominator}"),
        };
    }

    /// Words in the midst of mathematics.
    pub fn words(self, words: &str) -> String {
        if self == Self::Latex {
            format!("\\text{{{}}}", latex_escaped(words))
        } else {
            words.to_owned()
        }
    }
}

fn in_script(digits: &str, script: [char; 10]) -> impl Iterator<Item = char> {
    digits.bytes().map(move |digit| script[usize::from(digit - b'0')])
}

/// Text in which LaTeX finds no markup.
pub fn latex_escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '\\' => escaped.push_str("\\textbackslash{}"),
            '^' => escaped.push_str("\\textasciicircum{}"),
            '~' => escaped.push_str("\\textasciitilde{}"),
            '|' => escaped.push_str("\\textbar{}"),
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', character]),
            _ => escaped.push(character),
        }
    }
    escaped
}

fn latex_name(name: &str) -> String {
    let (stem, index) =
        name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').len());
    let index = index.trim_matches('_').replace('_', ",");
    let greek = GREEK_LETTERS.iter().find_map(|&(name, letter, capital)| {
        let capitalised = name[..1].to_uppercase() + &name[1..];
        let is_capital =
            GREEK_CAPITALS.contains(capital) && (stem == capitalised || stem.chars().eq([capital]));
        let is_small = name != "omicron" && (stem == name || stem.chars().eq([letter]));
        (is_small || is_capital)
            .then(|| format!("\\{}", if is_small { name } else { &capitalised }))
    });
    let stem = match greek {
        Some(command) => command,
        None if stem.chars().count() == 1 => stem.to_owned(),
        None => format!("\\mathit{{{}}}", latex_escaped(stem)),
    };
    if index.is_empty() { stem } else { format!("{stem}_{{{index}}}") }
}
