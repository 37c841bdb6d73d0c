//! Notes on input that has one meaning here, and may have had another for its writer.

use itertools::Itertools;

use super::evaluator::Evaluator;
use super::spelling;
use crate::algebra::{IntoVec, Ordered};
use crate::error::{Error, Result};
use crate::render::caveat_notes;
use crate::syntax::{Comparator, Expr, ExprKind, plain_terms};
use crate::value::{Caveats, CommonRing, Value, Variable};

impl Evaluator<'_> {
    /// `word` was typed, and no ring says that it stands for these `parts`.
    pub fn record_reading(&mut self, word: &str, parts: &[&str]) {
        if parts.len() > 1 && self.scope.explained_words.insert(word.to_owned()) {
            self.remarks.products.push((word.to_owned(), parts.join("*")));
        }
        for part in parts {
            match spelling::letter_and_digits(part) {
                _ if self.bound_value(part).is_some() => {}
                Some((letter, digits)) if !spelling::is_likely_exponent(digits) => {
                    self.scope.indexed_letters.insert(letter);
                }
                Some((letter, _)) if !self.scope.indexed_letters.contains(&letter) => {
                    let suspect = (word.to_owned(), letter);
                    if !self.remarks.possible_powers.contains(&suspect) {
                        self.remarks.possible_powers.push(suspect);
                    }
                }
                _ => {}
            }
        }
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
        // A word that is not in the text was written with subscripts.
        possible_powers.retain(|(word, letter)| {
            !self.scope.indexed_letters.contains(letter) && self.source.text.contains(word)
        });
        self.scope.indexed_letters.extend(possible_powers.iter().map(|(_, letter)| letter));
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

    /// Points out a variable of one operand that another lacks, but has in another spelling.
    pub fn note_lookalikes(&mut self, operands: &[&Value]) -> Result<()> {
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
                return self.note(format!("{a} and {b} are different variables"));
            }
        }
        Ok(())
    }

    /// In other systems, `F + G` has the generators of both.
    pub fn note_sum_of_lists(&mut self, generators: &Expr, value: &Value) -> Result<()> {
        let is_added = |term: &Expr| !matches!(term.kind, ExprKind::Negative(_));
        match &generators.kind {
            ExprKind::Group(inner) => self.note_sum_of_lists(inner, value),
            ExprKind::Sum(terms) if value.plain().is_list() && terms.iter().all(is_added) => self.note(
                "`+` adds lists element by element; for the generators of both write concat(F, G), or add ideals".into(),
            ),
            _ => Ok(()),
        }
    }

    /// Textbooks write `x, y > 0` for two conditions, but in a list the first would be `x = 0`.
    pub fn check_shared_condition(&self, system: &Expr) -> Result<()> {
        let ExprKind::List(items) = &system.kind else { return Ok(()) };
        let variable = |item: &'_ Expr| {
            item.as_word()
                .filter(|word| {
                    self.bound_value(word).is_none_or(|value| value.to_variable().is_ok())
                })
                .map(str::to_owned)
        };
        for pair in items.windows(2) {
            let next = match &pair[1].kind {
                ExprKind::Comparison(
                    Comparator::Less
                    | Comparator::AtMost
                    | Comparator::Greater
                    | Comparator::AtLeast,
                    sides,
                ) => variable(&sides[0]),
                _ => None,
            };
            if let Some((first, next)) = variable(&pair[0]).zip(next) {
                let message = format!(
                    "in this list, {first} alone would mean {first} = 0; write that, or give {first} the same condition as {next} has"
                );
                return Err(Error::new(message).at(pair[0].span));
            }
        }
        Ok(())
    }

    /// An equation whose unknown has been given a value says nothing about it. If no equation of a
    /// system that is to be solved has an unknown left, that is an error.
    pub fn mind_assigned_unknowns(
        &mut self,
        system: &Expr,
        value: &Value,
        is_solved: bool,
    ) -> Result<()> {
        let (equations, values) = match (&system.kind, value.plain()) {
            (ExprKind::List(items), Value::List(values)) => (&items[..], &values[..]),
            _ => (std::slice::from_ref(system), std::slice::from_ref(value)),
        };
        let is_constant = |value: &Value| {
            (match value.plain() {
                Value::Condition(condition) => {
                    condition.sides().iter().all(|side| side.as_rational().is_some())
                }
                plain => plain.as_rational().is_some(),
            }) && !(is_solved && CommonRing::of([value]).rings().next().is_some())
        };
        let source = std::sync::Arc::clone(&self.source);
        for (equation, value) in equations.iter().zip(values) {
            if !is_solved && !is_constant(value) {
                continue;
            }
            let mut words = Vec::new();
            add_operands(equation, &source.text, &mut words);
            let mut assigned = words.into_iter().filter(|word| {
                self.local(word).is_none() && self.bound_value(word).is_some_and(is_constant)
            });
            let Some(name) =
                assigned.find(|word| is_constant(value) || matches!(*word, "x" | "y" | "z"))
            else {
                continue;
            };
            let cause = format!("{name} has been assigned a value, so it is no unknown here");
            if is_solved && values.iter().all(is_constant) {
                let message = format!(
                    "{cause}, and nothing is left to solve for; unset({name}) makes it a variable again"
                );
                return Err(Error::new(message).at(equation.span));
            }
            self.note(cause)?;
        }
        Ok(())
    }
}

/// The words that a polynomial expression adds, multiplies and raises to powers.
fn add_operands<'a>(expression: &'a Expr, text: &'a str, words: &mut Vec<&'a str>) {
    let mut add = |part: &'a Expr| add_operands(part, text, words);
    match &expression.kind {
        ExprKind::Group(inner) | ExprKind::Negative(inner) => add(inner),
        ExprKind::Power(parts) => add(&parts[0]),
        ExprKind::Equation(sides) | ExprKind::Comparison(_, sides) => sides.iter().for_each(add),
        ExprKind::Sum(terms) => terms.iter().for_each(add),
        ExprKind::Product(factors) => factors.iter().for_each(|(_, factor)| add(factor)),
        ExprKind::Word(word) => words.push(word),
        ExprKind::Expanded(_) => {
            let powers = plain_terms(&text[expression.span.range()]).flat_map(|term| term.powers());
            words.extend(powers.map(|(word, _)| word).unique());
        }
        _ => {}
    }
}
