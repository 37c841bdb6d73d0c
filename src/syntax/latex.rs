//! Names as LaTeX and Macaulay2 write them.

use itertools::Itertools;

use super::ast::Spellings;
use super::literal::normalize_word;
use crate::error::{Result, fail};

/// Each name, its letter, and its capital.
#[rustfmt::skip]
pub const GREEK_LETTERS: [(&str, char, char); 24] = [
    ("alpha", 'α', 'Α'), ("beta", 'β', 'Β'), ("gamma", 'γ', 'Γ'), ("delta", 'δ', 'Δ'),
    ("epsilon", 'ε', 'Ε'), ("zeta", 'ζ', 'Ζ'), ("eta", 'η', 'Η'), ("theta", 'θ', 'Θ'),
    ("iota", 'ι', 'Ι'), ("kappa", 'κ', 'Κ'), ("lambda", 'λ', 'Λ'), ("mu", 'μ', 'Μ'),
    ("nu", 'ν', 'Ν'), ("xi", 'ξ', 'Ξ'), ("omicron", 'ο', 'Ο'), ("pi", 'π', 'Π'),
    ("rho", 'ρ', 'Ρ'), ("sigma", 'σ', 'Σ'), ("tau", 'τ', 'Τ'), ("upsilon", 'υ', 'Υ'),
    ("phi", 'φ', 'Φ'), ("chi", 'χ', 'Χ'), ("psi", 'ψ', 'Ψ'), ("omega", 'ω', 'Ω'),
];

impl Spellings {
    /// `stem` is a word, a command such as `\alpha`, or `\mathit{word}`; `subscript` is like `_{1,2}`.
    pub(super) fn of_latex(stem: &str, subscript: &str) -> Result<Self> {
        let stems = match (stem.split_once('{'), stem.strip_prefix('\\')) {
            (Some((_, word)), _) => vec![normalize_word(&word.replace(['\\', '}'], ""))],
            (None, Some(command)) => greek_spellings(command)?,
            (None, None) => vec![normalize_word(stem)],
        };
        let indices = subscript.split(['_', '{', ',', ' ', '}']).filter(|index| !index.is_empty());
        Ok(Self {
            is_divisible: !stem.starts_with('\\'),
            ..Self::new(&stems, &indices.collect_vec())
        })
    }

    /// The last of `stems` is the usual one. One index usually follows `_`, and several are as in `p[1, 2]`.
    pub fn new(stems: &[String], indices: &[&str]) -> Self {
        let index = indices.join("_");
        let last_stem = &stems[stems.len() - 1];
        let joints: &[&str] = match indices {
            [] => &[""],
            _ if last_stem.ends_with(|c: char| c.is_ascii_digit()) => &["_"],
            _ if index.contains(char::is_alphabetic) => &["_"],
            [_] => &["_", ""],
            _ => &["", "_"],
        };
        let pairs = stems.iter().cartesian_product(joints);
        Self {
            candidates: pairs.map(|(stem, joint)| format!("{stem}{joint}{index}")).collect(),
            usual: format!("{last_stem}{}{index}", joints[0]),
            is_divisible: false,
        }
    }
}

/// The letter that a command sets, and its name.
fn greek_spellings(command: &str) -> Result<Vec<String>> {
    let name = command.strip_prefix("var").unwrap_or(command);
    match GREEK_LETTERS.iter().find(|(known, ..)| known.eq_ignore_ascii_case(name)) {
        Some((known, small, capital)) => {
            Ok(vec![if *known == name { small } else { capital }.to_string(), name.to_owned()])
        }
        None if command.starts_with("sqrt") => fail!("a square root is written \\sqrt{{2}}"),
        None if command.contains("frac") => fail!("a fraction needs its braces: \\frac{{1}}{{2}}"),
        None => fail!(
            "`\\{command}` is not understood; of LaTeX, gbsh reads indices, powers, \\frac, \\sqrt, \\cdot and Greek letters"
        ),
    }
}
