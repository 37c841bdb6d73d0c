//! Colours for the line that is being typed.

use colored::Colorize;
use itertools::Itertools;

use crate::algebra::IntoVec;
use crate::library;
use crate::syntax::{closer_of, code, is_closer, is_word, is_word_character};

/// The bracket at or before `cursor` is shown with its partner, and one that closes nothing in red.
pub fn highlight(line: &str, cursor: Option<usize>) -> String {
    let (pairs, strays) = brackets(line);
    let touched = cursor.and_then(|cursor| {
        [cursor.wrapping_sub(1), cursor]
            .into_iter()
            .find_map(|offset| pairs.iter().find(|pair| pair.contains(&offset)))
    });
    // A token starts at each character of code, except within a word or a number.
    let mut starts = code(line).into_vec();
    starts.dedup_by(|&mut (_, character), &mut (_, first)| {
        if first.is_ascii_digit() {
            character.is_ascii_digit() || character == '.'
        } else {
            is_word_character(first) && is_word_character(character)
        }
    });
    let tokens = starts.iter().map(|&(offset, _)| offset).chain([line.len()]).tuple_windows();
    let mut colored = tokens.map(|(start, end)| match &line[start..end] {
        token if touched.is_some_and(|pair| pair.contains(&start)) => token.bold().underline(),
        token if strays.contains(&start) => token.red().bold(),
        token if token.starts_with('#') => token.dimmed(),
        token if token.starts_with('"') => token.green(),
        token if token.starts_with(|c: char| c.is_ascii_digit()) => token.yellow(),
        token if library::find(token).is_some() => token.cyan(),
        token
            if crate::eval::constant(token).is_some()
                || (token.chars().all(|c| c.is_ascii_alphabetic()) && !is_word(token)) =>
        {
            token.magenta()
        }
        token => token.normal(),
    });
    colored.join("")
}

/// The offsets of the brackets that pair up, and of the closing ones that do not.
fn brackets(line: &str) -> (Vec<[usize; 2]>, Vec<usize>) {
    let (mut open, mut pairs, mut strays) = (Vec::new(), Vec::new(), Vec::new());
    for (offset, character) in code(line) {
        open.extend(closer_of(character).map(|closer| (offset, closer)));
        match open.pop_if(|&mut (_, closer)| closer == character) {
            Some((start, _)) => pairs.push([start, offset]),
            None => strays.extend(is_closer(character).then_some(offset)),
        }
    }
    (pairs, strays)
}
