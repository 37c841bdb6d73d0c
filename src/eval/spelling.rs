//! How a word that is no name comes apart into variables, and which name it may be a slip for.

use crate::algebra::IntoVec;
use crate::syntax::GREEK_LETTERS;

/// What someone might expect to work, and must not be read as a product of letters.
const TRANSCENDENTAL: [&str; 22] = [
    "sin", "cos", "tan", "cot", "sec", "csc", "asin", "acos", "atan", "arcsin", "arccos", "arctan",
    "sinh", "cosh", "tanh", "exp", "ln", "log", "log2", "log10", "sqrt", "abs",
];

pub fn is_transcendental(word: &str) -> bool {
    // `sinx` too.
    let without_last = word.strip_suffix(['x', 'y', 'z', 't']).unwrap_or(word);
    [word, without_last]
        .iter()
        .any(|name| TRANSCENDENTAL.iter().any(|known| known.eq_ignore_ascii_case(name)))
}

/// The parts of a name like `x2`.
pub fn letter_and_digits(name: &str) -> Option<(char, &str)> {
    let letter = name.chars().next().filter(char::is_ascii_alphabetic)?;
    let digits = &name[1..];
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
        .then_some((letter, digits))
}

/// `x1` for `x_1`.
pub fn without_underscore(name: &str) -> Option<String> {
    let (stem, index) = name.split_once('_')?;
    (stem.ends_with(char::is_alphabetic) && index.starts_with(|c: char| c.is_ascii_digit()))
        .then(|| format!("{stem}{index}"))
}

/// `x1` for `x_1`, and `x_1` for `x1`.
pub fn twin(name: &str) -> Option<String> {
    without_underscore(name).or_else(|| {
        let (stem, index) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
        (!stem.contains('_')).then(|| format!("{stem}_{index}"))
    })
}

pub fn are_twins(one: &str, other: &str) -> bool {
    twin(one).is_some_and(|twin| twin == other)
}

pub fn is_greek_name(variable: &str) -> bool {
    greek_prefix(variable).is_some()
}

/// Indices start at 0 or 1, and those of a matrix at 00, 01 or 11.
pub fn is_likely_exponent(digits: &str) -> bool {
    !digits.starts_with('0') && !matches!(digits, "1" | "11") && digits.len() <= 2
}

/// The factors of a word if its digits are exponents, as they are for Singular.
pub fn with_powers(word: &str) -> Vec<String> {
    let power = |part: &str| match letter_and_digits(part) {
        Some((letter, digits)) => format!("{letter}^{digits}"),
        None => part.to_owned(),
    };
    undeclared_variables(word).unwrap_or_default().into_iter().map(power).into_vec()
}

/// The variables of a word when none is declared: letters and names of Greek letters, each with
/// an optional index. A word with `_` before a letter is one variable.
pub fn undeclared_variables(word: &str) -> Option<Vec<&str>> {
    if word.split('_').skip(1).any(|rest| rest.starts_with(char::is_alphabetic)) {
        return Some(vec![word]);
    }
    let mut variables = Vec::new();
    let mut rest = word;
    while let Some(first) = rest.chars().next() {
        let stem = greek_prefix(rest).or(first.is_alphabetic().then(|| first.len_utf8()))?;
        let index = rest[stem..].trim_start_matches(|c: char| c.is_ascii_digit() || c == '_');
        let variable;
        (variable, rest) = rest.split_at(rest.len() - index.len());
        if variable.ends_with('_') {
            return None;
        }
        variables.push(variable);
    }
    Some(variables)
}

/// The length of the Greek letter's name that `word` starts with.
fn greek_prefix(word: &str) -> Option<usize> {
    let starts_with = |name: &&str| {
        word.get(1..name.len()) == Some(&name[1..]) && word[..1].eq_ignore_ascii_case(&name[..1])
    };
    GREEK_LETTERS.iter().map(|&(name, ..)| name).find(starts_with).map(str::len)
}

/// Up to two ways to write `word` as a sequence of known names.
pub fn splits(word: &str, is_known: impl Fn(&str) -> bool) -> Vec<Vec<&str>> {
    // By the offset of the suffix, from the end, so that no suffix is split twice.
    let mut ways: Vec<Vec<Vec<&str>>> = vec![Vec::new(); word.len() + 1];
    ways[word.len()].push(Vec::new());
    for (start, _) in word.char_indices().rev() {
        let ends = (start + 1..=word.len())
            .filter(|&end| !ways[end].is_empty() && is_known(&word[start..end]));
        let found = ends.flat_map(|end| {
            ways[end].iter().map(move |rest| [&[&word[start..end]], &rest[..]].concat())
        });
        ways[start] = found.take(2).into_vec();
    }
    ways.swap_remove(0)
}

/// A remark that offers the candidate which `word` is most likely a misspelling of.
pub fn suggestion<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    nearest(word, &mut candidates.into_iter())
}

fn nearest(word: &str, candidates: &mut dyn Iterator<Item = &str>) -> Option<String> {
    let lowercase = word.to_lowercase();
    let scored = candidates
        .map(|name| (strsim::damerau_levenshtein(&lowercase, &name.to_lowercase()), name));
    let close = scored.filter(|&(distance, name)| {
        distance <= word.chars().count() / 3 || (name.len() > 4 && lowercase.starts_with(name))
    });
    close.min().map(|(_, name)| format!(" (did you mean `{name}`?)"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn undeclared_words_split_into_letters_and_greek_names() {
        let split = |word| undeclared_variables(word).map(|variables| variables.join(" "));
        assert_eq!(split("x1x3y").unwrap(), "x1 x3 y");
        assert_eq!(split("p_01Alpha2β").unwrap(), "p_01 Alpha2 β");
        assert_eq!(split("unit_cost").unwrap(), "unit_cost");
        assert_eq!(split("x_"), None);
        assert_eq!(split("_1"), None);
    }

    #[test]
    fn declared_words_split_in_no_one_or_two_ways() {
        let known = |name: &str| ["a", "b", "c", "ab", "x1", "x12", "é"].contains(&name);
        assert_eq!(splits("x12x1é", known), [["x12", "x1", "é"]]);
        assert_eq!(splits("abc", known).len(), 2);
        assert!(splits("abd", known).is_empty());
    }
}
