//! Notes on input that has one meaning here, and may have had another for its writer.

use itertools::Itertools;

use super::evaluator::Evaluator;
use super::slips::two_spellings;
use super::spelling;
use crate::algebra::{IntoVec, Ordered};
use crate::error::Result;
use crate::render::caveat_notes;
use crate::value::{Caveats, CommonRing, Value, Variable};

impl Evaluator<'_> {
    /// `word` was typed, and no ring says that it stands for these `parts`.
    pub fn record_reading(&mut self, word: &str, parts: &[&str]) {
        if parts.len() > 1 && self.scope.explained_words.insert(word.to_owned()) {
            self.remarks.products.push((word.to_owned(), parts.join("*")));
        }
        for part in parts {
            let is_suspect = match spelling::letter_and_digits(part) {
                _ if self.bound_value(part).is_some() => false,
                Some((letter, _)) if self.scope.indexed_letters.contains(&letter) => false,
                // A word that is not in the text was written with subscripts.
                Some((letter, digits))
                    if self.minds_slips
                        && spelling::is_likely_exponent(digits)
                        && self.source.text.contains(word) =>
                {
                    let suspect = (word.to_owned(), letter);
                    if !self.remarks.possible_powers.contains(&suspect) {
                        self.remarks.possible_powers.push(suspect);
                    }
                    true
                }
                Some((letter, _)) => {
                    self.scope.indexed_letters.insert(letter);
                    false
                }
                None => self.minds_slips && spelling::without_underscore(part).is_some(),
            };
            if is_suspect && !self.scope.in_force.suspects.contains_key(*part) {
                self.scope.in_force.suspects.insert((*part).to_owned(), word.to_owned());
            }
        }
        self.remarks.has_suspects = self.minds_slips && !self.scope.in_force.suspects.is_empty();
    }

    /// A variable that was made by an index, listed by name or computed is no power.
    pub fn record_indexed(&mut self, variable: &str) {
        let letter = spelling::letter_and_digits(variable).map(|(letter, _)| letter);
        self.scope.indexed_letters.extend(letter);
    }

    /// After `cyclic(4)`, nobody means a square by `x2`.
    pub fn record_result(&mut self, value: &Value) {
        if !self.scope.has_declared_variables() {
            let common = CommonRing::of([value]);
            let variables = common.rings().flat_map(|ring| &ring.variables);
            variables
                .filter(|variable| variable.stem_and_index().1 == "1")
                .for_each(|first| self.record_indexed(first.name()));
        }
    }

    pub fn note_readings(&mut self) -> Result<()> {
        const SHOWN: usize = 5;
        let products = std::mem::take(&mut self.remarks.products);
        let mut possible_powers = std::mem::take(&mut self.remarks.possible_powers);
        if let [(first, reading), others @ ..] = &products[..] {
            let shown = others.iter().take(SHOWN - 1);
            let mut others = shown.map(|(word, reading)| format!(", {word} as {reading}")).join("");
            if products.len() > SHOWN {
                others += &format!(", and {} more alike", products.len() - SHOWN);
            }
            self.note(format!(
                "{first} is read as {reading}{others}; to make it one variable, declare it: ring QQ[{first}, ...]"
            ))?;
        }
        possible_powers.retain(|(_, letter)| {
            !self.scope.indexed_letters.contains(letter)
                && self.scope.explained_words.insert(letter.to_string())
        });
        possible_powers.first().map_or(Ok(()), |(word, _)| {
            self.note(format!(
                "digits after a letter are an index, so {word} holds no power; for Singular's short form write {}",
                spelling::with_powers(word).join("*")
            ))
        })
    }

    /// The statement will say that it rests on these, even if it fails.
    pub fn will_note(&mut self, caveats: &Caveats) {
        self.remarks.caveats.join(caveats);
    }

    pub(super) fn note_caveats(&mut self) -> Result<()> {
        let caveats = std::mem::take(&mut self.remarks.caveats);
        let notes = caveat_notes(&caveats, self.remarks.inherits_doubt);
        notes.into_iter().try_for_each(|note| self.note(note))
    }

    /// Points out a variable of one operand that another has only in the other case.
    pub fn mind_spellings(&mut self, operands: &[&Value]) -> Result<()> {
        self.check_spellings(operands)?;
        if operands.len() < 2 || self.scope.has_declared_variables() {
            return Ok(());
        }
        let look = |variable: &Variable| variable.name().replace('_', "").to_lowercase();
        // The rings settle most cases without a walk through the terms.
        if CommonRing::of(operands.iter().copied()).possible_variables().map(look).all_unique() {
            return Ok(());
        }
        let sets = operands.iter().map(|&operand| CommonRing::of([operand]).variables());
        for [one, other] in sets.into_vec().iter().array_combinations() {
            let lacking = other.iter().filter(|variable| !one.contains(variable)).ordered();
            let mut pairs = one.iter().ordered().cartesian_product(lacking);
            if let Some((a, b)) = pairs.find(|(a, b)| look(a) == look(b) && !other.contains(a)) {
                if spelling::are_twins(a.name(), b.name()) {
                    return Err(two_spellings(a.name(), b.name()));
                }
                return self.note(format!("{a} and {b} are different variables"));
            }
        }
        Ok(())
    }
}
