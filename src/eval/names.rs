//! What a word means: a name, a variable, or a product of them.
//!
//! Functions and values have separate names. Before `(`, a function's name is a call. Elsewhere, a
//! name that the user has defined or declared is the user's.

use super::constants::{constant, constant_names, is_pi};
use super::evaluator::Evaluator;
use super::slot::Slot;
use super::spelling;
use crate::algebra::IntoVec;
use crate::error::{Error, Result, fail};
use crate::syntax::{Expr, Name, Spellings};
use crate::value::{PI, Value, Variable};

/// Splitting a word takes time quadratic in its length.
const MAX_WORD_LENGTH: usize = 1000;

impl Evaluator<'_> {
    /// The value that `name` was given, as a parameter, in a loop or by assignment.
    #[inline]
    pub(super) fn bound(&self, name: &str) -> Option<&Value> {
        self.slot(name).map(Slot::value).or_else(|| self.scope.last().filter(|_| name == "_"))
    }

    /// The same without its grounds, only to be looked at.
    pub fn bound_value(&self, name: &str) -> Option<&Value> {
        self.bound(name).map(Value::plain)
    }

    /// A value that came with the statement.
    pub(super) fn use_given(&mut self, index: usize) -> Value {
        self.remarks.inherits_doubt |= !self.given[index].is_proved();
        self.scope.updated(self.given[index].clone(), self.control)
    }

    pub fn is_known(&self, name: &str) -> bool {
        self.slot(name).is_some() || self.scope.declares(name) || self.bound(name).is_some()
    }

    /// The word that is meant among those that look alike in print.
    pub fn spelt<'w>(&self, spellings: &'w Spellings) -> &'w str {
        let is_in_use = |word: &&String| self.is_known(word) || self.scope.uses_as_variable(word);
        spellings.candidates.iter().find(is_in_use).unwrap_or(&spellings.usual)
    }

    /// Whether a call is like Macaulay2's `p_(1,2)`.
    pub fn is_subscripted(&self, Name { text, .. }: &Name) -> bool {
        text.len() > 1
            && text.ends_with('_')
            && !self.is_known(text)
            && self.function(text).is_none()
    }

    /// The variable that such a call means.
    pub fn subscripted(&mut self, name: &Name, indices: &[Expr]) -> Result<String> {
        let stem = name.text.trim_end_matches('_');
        let indices = self.indices(stem, indices)?.iter().map(u64::to_string).into_vec();
        let indices = indices.iter().map(String::as_str).into_vec();
        let variable = self.spelt(&Spellings::new(&[stem.to_owned()], &indices)).to_owned();
        self.record_indexed(&variable);
        Ok(variable)
    }

    /// The names and variables that `word` is the product of; mostly just itself.
    pub fn split_word<'w>(&mut self, word: &'w str, is_called: bool) -> Result<Vec<&'w str>> {
        if self.is_known(word) || constant(word).is_some() {
            return Ok(vec![word]);
        }
        self.check_set(word)?;
        if is_pi(word) {
            if self.scope.declares("p") && self.scope.declares("i") && word == PI {
                fail!("`pi` could be p*i or the number π; write `p*i` or `π`");
            }
            return Ok(vec![word]);
        }
        if word == "_" {
            fail!("`_` is the last value printed, and none has been printed yet");
        }
        let is_builtin = self.library.function(word) == Some(word);
        let is_declared_product = is_builtin && self.is_declared_product(word);
        if is_builtin && !is_declared_product && !self.functions_allowed {
            fail!("a data file holds polynomials only, and cannot call {word}");
        }
        if let Some(advice) = self.library.foreign_word(word).filter(|_| !is_declared_product) {
            fail!("`{word}` is not a name here: {advice}");
        }
        if (is_builtin && !is_declared_product) || self.function(word).is_some() {
            return Err(Error::uncalled(word));
        }
        self.check_subscript(word)?;
        if spelling::is_transcendental(word) && (is_called || !is_declared_product) {
            fail!(
                "`{word}` is not a polynomial operation: write a new variable for its value, as in u^2 - 3u + 2 = 0 for exp(2x) - 3exp(x) + 2 = 0"
            );
        }
        if word.len() > MAX_WORD_LENGTH {
            fail!("this word is too long: the limit is {MAX_WORD_LENGTH} characters");
        }
        if self.scope.has_declared_variables() && !Variable::new(word).is_new() {
            self.split_declared(word, is_called)
        } else {
            self.split_undeclared(word, is_called)
        }
    }

    pub(super) fn is_declared_product(&self, word: &str) -> bool {
        self.scope.has_declared_variables()
            && !spelling::splits(word, |name| self.is_known(name)).is_empty()
    }

    /// A name that a function has yet to assign must not pass for a variable.
    fn check_set(&self, name: &str) -> Result<()> {
        if self.is_unset(name) {
            fail!(
                "{name} has no value yet, and is no variable either, since this function assigns it; give it a value first, or choose another name"
            );
        }
        Ok(())
    }

    fn split_declared<'w>(&self, word: &'w str, is_called: bool) -> Result<Vec<&'w str>> {
        let mut ways = spelling::splits(word, |name| name != "_" && self.is_known(name));
        match &ways[..] {
            [] if is_called && word.chars().count() >= 3 => Err(self.unknown_function(word)),
            [] => fail!(
                "`{word}` is not a name, or a variable of the ring {}{}",
                self.scope.ring(),
                match self.suggestion(word) {
                    none if none.is_empty() =>
                        "; a new variable goes into the `ring` statement".into(),
                    suggestion => suggestion,
                }
            ),
            [one, other] => fail!(
                "`{word}` could be {} or {}; write it with `*`",
                one.join("*"),
                other.join("*")
            ),
            _ => Ok(ways.swap_remove(0)),
        }
    }

    fn split_undeclared<'w>(&mut self, word: &'w str, is_called: bool) -> Result<Vec<&'w str>> {
        let variables = spelling::undeclared_variables(word);
        let letters = word.chars().filter(|c| c.is_alphabetic()).count();
        if is_called
            && letters >= 3
            && (word.contains('_') || variables.as_ref().is_none_or(|all| all.len() > 1))
        {
            return Err(self.unknown_function(word));
        }
        let Some(variables) = variables.filter(|variables| self.is_product(word, variables)) else {
            if let Some(advice) = self.library.counterpart(word) {
                fail!("`{word}` is not a name: {advice}. A long variable is declared with `ring`");
            }
            let advice = format!("to use it as a variable, declare it: ring QQ[{word}, ...]");
            fail!(
                "`{word}` is not a name, and does not look like a product of variables{}; {advice}",
                self.suggestion(word)
            );
        };
        self.record_reading(word, &variables);
        Ok(variables)
    }

    /// The value of one part of a word.
    pub fn value_of(&mut self, name: &str) -> Result<Value> {
        if let Some(value) = self.bound(name).cloned() {
            self.remarks.inherits_doubt |= !value.is_proved() && self.local(name).is_none();
            return Ok(self.scope.updated(value, self.control));
        }
        if self.scope.declares(name) {
            return self.scope.variable(name);
        }
        if let Some(constant) = constant(name) {
            return Ok(constant);
        }
        self.check_set(name)?;
        if self.function(name).is_some() {
            return Err(Error::uncalled(name));
        }
        if is_pi(name) {
            return Ok(Value::pi());
        }
        if self.scope.has_declared_variables() && !Variable::new(name).is_new() {
            fail!("{name} is not a variable of the ring {}", self.scope.ring());
        }
        self.scope.variable(name)
    }

    pub fn unknown_function(&self, word: &str) -> Error {
        let advice = match self.suggestion(word) {
            none if none.is_empty() => {
                format!("; `:help` lists those that there are, and {word}(t) = ... defines one")
            }
            suggestion => suggestion,
        };
        Error::new(format!("there is no function `{word}`{advice}"))
    }

    /// A remark on what may have been meant, or nothing.
    fn suggestion(&self, word: &str) -> String {
        let variables = self.scope.ring().variables.iter().map(|variable| variable.name());
        let fixed = self.library.names().into_iter().chain(constant_names());
        let locals = self.visible().iter().map(|own| own.name.as_str());
        let names = locals
            .chain(self.scope.names())
            .chain(variables)
            .chain(fixed.map(|name| -> &str { name }));
        let powers = spelling::with_powers(word);
        let is_short_form = word.contains(|c: char| c.is_ascii_digit())
            && !powers.is_empty()
            && powers
                .iter()
                .filter_map(|power| power.split('^').next())
                .all(|base| self.scope.declares(base));
        self.library
            .counterpart(word)
            .map(|advice| format!(": {advice}"))
            .or_else(|| is_short_form.then(|| format!("; for a power write {}", powers.join("*"))))
            .or_else(|| spelling::suggestion(word, names))
            .unwrap_or_default()
    }
}
