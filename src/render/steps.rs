//! The steps of a computation: like a blackboard in text, and as paragraphs in LaTeX.

use std::io::{self, Write};

use itertools::Itertools;

use super::conditions::condition;
use super::families::{family, triangular};
use super::polynomial::{PolynomialWriter, is_sum};
use super::records::product;
use super::{Notation, Printer, latex, matrix};
use crate::algebra::IntoVec;
use crate::value::{Explanation, Level, Record, Step, Value, Variable};

/// A polynomial in a step is cut short after about this many bytes.
const MAX_POLYNOMIAL_LENGTH: usize = 400;

/// A list in a step is cut short after this many elements.
const MAX_LIST_LENGTH: usize = 40;

/// Those that a template may have in its mathematics, as they look in `pretty` and in LaTeX.
const SIGNS: [(&str, &str, &str); 3] =
    [(" <= ", " ≤ ", " \\le "), (" != ", " ≠ ", " \\ne "), (")^2", ")²", ")^2")];

pub fn write(printer: Printer, explanation: &Explanation, out: &mut dyn Write) -> io::Result<()> {
    for (index, step) in explanation.steps.iter().enumerate() {
        let text = sentence(printer.notation, explanation, step);
        let depth = step.level as usize;
        let is_new_part = step.level == Level::Heading && index > 0;
        if printer.notation == Notation::Latex {
            let (skip, style) = (
                if is_new_part { "\\medskip" } else { "" },
                if depth == 0 { "\\bfseries " } else { "" },
            );
            writeln!(
                out,
                "{skip}{{\\noindent\\raggedright\\hangindent={}em\\hspace*{{{depth}em}}{style}{text}\\par}}",
                depth + 2
            )?;
            continue;
        }
        let (indent, hanging) = ("  ".repeat(depth), "  ".repeat(depth + 2));
        if step.kind == "matrix" {
            writeln!(out, "{}", textwrap::indent(&text, &indent))?;
            continue;
        }
        let options = textwrap::Options::new(printer.width.unwrap_or(usize::MAX))
            .initial_indent(&indent)
            .subsequent_indent(&hanging);
        // A sign stays with the term after it.
        let tied = [" + ", " - ", " − ", " = "]
            .iter()
            .fold(text, |text, sign| text.replace(sign, &format!("{}\u{a0}", sign.trim_end())));
        let lines = textwrap::fill(
            &tied,
            options.break_words(false).word_splitter(textwrap::WordSplitter::NoHyphenation),
        );
        writeln!(out, "{}{}", if is_new_part { "\n" } else { "" }, lines.replace('\u{a0}', " "))?;
    }
    Ok(())
}

/// A step's template, filled in.
pub fn sentence(notation: Notation, explanation: &Explanation, step: &Step) -> String {
    parts(notation, explanation, step).join(if notation == Notation::Latex { "$" } else { "" })
}

/// Its words and its mathematics in turn.
pub fn parts(notation: Notation, explanation: &Explanation, step: &Step) -> Vec<String> {
    let (filler, parts) = (Filler { notation, explanation, step }, step.template.split('$'));
    parts.enumerate().map(|(index, part)| filler.fill(part, index % 2 == 1)).into_vec()
}

struct Filler<'a> {
    notation: Notation,
    explanation: &'a Explanation,
    step: &'a Step,
}

impl Filler<'_> {
    fn fill(&self, part: &str, is_math: bool) -> String {
        let piece = |(index, piece): (usize, &str)| match (index % 2 == 1, is_math) {
            (true, true) => self.reference(piece),
            (true, false) => self.in_words(piece),
            (false, true) => self.symbols(piece),
            (false, false) => piece.to_owned(),
        };
        part.split(['{', '}']).enumerate().map(piece).collect()
    }

    fn symbols(&self, math: &str) -> String {
        let times = match self.notation {
            Notation::Text => "*",
            Notation::Pretty => "·",
            Notation::Latex => " \\cdot ",
        };
        let spelt = |math: String, &(sign, pretty, latex): &(&str, &str, &str)| match self.notation
        {
            Notation::Text => math,
            Notation::Pretty => math.replace(sign, pretty),
            Notation::Latex => math.replace(sign, latex),
        };
        let math = SIGNS.iter().fold(math.to_owned(), spelt);
        math.replace(" - ", &format!(" {} ", self.notation.minus())).replace(" * ", times)
    }

    fn in_words(&self, name: &str) -> String {
        let text = match self.datum(name) {
            Value::Text(text) => text.to_string(),
            other => other.to_items().iter().map(|item| Printer::TEXT.inline(item)).join(", "),
        };
        match self.notation {
            // A ring or an order is shown as it is typed.
            Notation::Latex if matches!(name, "ring" | "order") => {
                format!("\\texttt{{{}}}", latex::escaped(&text))
            }
            Notation::Latex => latex::escaped(&text),
            _ => text,
        }
    }

    fn reference(&self, reference: &str) -> String {
        if let Some((letter, name)) = reference.split_once('#') {
            let label = |number: &Value| {
                let number = number.to_small("").unwrap_or(0);
                let label = if letter.is_empty() {
                    self.explanation.label(number)
                } else {
                    format!("{letter}{number}")
                };
                self.notation.variable(&Variable::new(&label))
            };
            return self.datum(name).to_items().iter().map(label).join(", ");
        }
        let name = reference.trim_matches(['(', ')']);
        let items = self.datum(name).to_items();
        let omitted = (items.len() > MAX_LIST_LENGTH)
            .then(|| self.notation.words(&format!("... ({} more)", items.len() - MAX_LIST_LENGTH)));
        let separator = if self.notation == Notation::Latex { ",\\allowbreak\\; " } else { ", " };
        let text = items
            .iter()
            .take(MAX_LIST_LENGTH)
            .map(|item| self.value(item))
            .chain(omitted)
            .join(separator);
        match text.as_str() {
            _ if name == reference => text,
            "1" => String::new(),
            _ if is_sum(&text) => format!("({text}){}", self.symbols(" * ")),
            _ => text + &self.symbols(" * "),
        }
    }

    fn value(&self, value: &Value) -> String {
        let printer = Printer::plain(self.notation);
        match value {
            Value::Polynomial(element) => PolynomialWriter::new(&element.ring, printer)
                .abridged(&element.polynomial, MAX_POLYNOMIAL_LENGTH),
            Value::List(_) if self.step.kind == "matrix" => match self.notation {
                Notation::Latex => matrix::in_latex(value, printer),
                _ => matrix::aligned_apart(value, printer, usize::MAX),
            }
            .unwrap_or_else(|| printer.inline(value)),
            Value::Condition(own) => condition(own, printer).replace(" == ", " = "),
            _ => match value.as_record() {
                Some(Record::Family(own)) => family(own, printer),
                Some(Record::Triangular(own)) => triangular(own, printer),
                Some(Record::Factors(own)) => product(own, printer),
                _ => printer.inline(value),
            },
        }
    }

    fn datum(&self, name: &str) -> &Value {
        self.step.datum(name).expect("a template refers only to its step's data")
    }
}
