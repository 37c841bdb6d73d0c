//! Input that has one meaning here, and so likely had another for its writer that it is refused.

use itertools::Itertools;

use super::evaluator::Evaluator;
use super::output::ListArithmetic;
use super::spelling;
use crate::algebra::{IntoVec, Ordered};
use crate::error::{Error, Result, fail};
use crate::source::Span;
use crate::syntax::{Comparator, Expr, ExprKind, Scaling, code, is_word_character};
use crate::value::{CommonRing, OriginKind, Value, Variable};

/// From this length on, a run of letters is taken for a word.
const WORD_LENGTH: usize = 4;

impl Evaluator<'_> {
    /// Whether an undeclared word is meant as the product of these parts.
    pub(super) fn is_product(&self, word: &str, parts: &[&str]) -> bool {
        let longest = word.split(|c: char| !c.is_alphabetic()).map(|run| run.chars().count()).max();
        if !parts.iter().all_unique() {
            return false;
        } else if longest < Some(WORD_LENGTH) || self.scope.explained_words.contains(word) {
            return true;
        }
        let letters = parts.iter().filter(|part| !spelling::is_greek_name(part)).into_vec();
        let initials = letters.iter().filter_map(|part| part.chars().next()).map(u32::from);
        if initials.ordered().tuple_windows().all(|(one, next)| next == one + 1) {
            return true;
        }
        let text: String = code(&self.source.text).map(|(_, character)| character).collect();
        let words = text
            .split(|c| !is_word_character(c))
            .map(|own| own.trim_start_matches(char::is_numeric));
        let short = words.filter(|own| own.len() < WORD_LENGTH && self.builtin(own).is_none());
        let short = short.filter(|own| crate::syntax::is_word(own));
        let written = short.filter_map(spelling::undeclared_variables).flatten().into_vec();
        letters.into_iter().all(|part| {
            self.is_known(part) || self.scope.uses_as_variable(part) || written.contains(part)
        })
    }

    /// A word such as `x_i` or `F_1` is one variable, whatever its parts mean.
    pub(super) fn check_subscript(&self, word: &str) -> Result<()> {
        if !self.minds_slips || !self.functions_allowed || self.is_known(word) {
            return Ok(());
        }
        let is_counter = |name: &str| {
            (self.local(name).is_some() || matches!(name, "i" | "j" | "k"))
                && self.bound_value(name).is_some_and(|own| own.to_small::<u64>("").is_ok())
        };
        if word == "xi" && self.local("i").is_some() && is_counter("i") {
            fail!("xi is the Greek letter, and does not change with i; write x[i] or ξ");
        }
        if let Some(twin) = spelling::twin(word).filter(|twin| self.bound(twin).is_some()) {
            fail!("{word} is not defined, but {twin} is; spell it the same everywhere");
        }
        let Some((stem, index)) = word.split_once('_') else { return Ok(()) };
        let letters = index.split("").filter(|own| !matches!(*own, "" | "_")).into_vec();
        let indices = match letters.iter().all(|own| is_counter(own)) {
            true => letters,
            false => index.split('_').into_vec(),
        };
        if indices.iter().any(|own| is_counter(own)) {
            let index = indices.join(", ");
            fail!(
                "{word} is one variable, and does not change with {index}; write {stem}[{index}]"
            );
        }
        if let Some(list) = self.bound_value(stem).filter(|own| own.is_list() || own.is_generated())
            && index.bytes().all(|byte| byte.is_ascii_digit())
            && !self.scope.uses_as_variable(word)
            && !CommonRing::of([list]).rings().any(|ring| ring.declares(word))
        {
            fail!(
                "{stem} is a list, whose elements are {stem}[1], {stem}[2], ...; {word} would be a new variable"
            );
        }
        Ok(())
    }

    /// For what a statement prints or assigns.
    pub(super) fn check_result(&self, value: &Value) -> Result<()> {
        if self.remarks.has_suspects { self.check_spellings(&[value]) } else { Ok(()) }
    }

    /// Refuses `x_1` beside `x1`, and `x2` beside `x` if nothing says that digits are indices.
    pub(super) fn check_spellings(&self, values: &[&Value]) -> Result<()> {
        if self.scope.in_force.suspects.is_empty() || !self.minds_slips {
            return Ok(());
        }
        let common = CommonRing::of(values.iter().copied()).unfolded();
        let clash = |variables: Vec<&Variable>| {
            let names: rustc_hash::FxHashSet<_> = variables.iter().map(|own| own.name()).collect();
            let is_declared = |name| {
                common
                    .rings()
                    .any(|own| own.origin.kind == OriginKind::Declared && own.declares(name))
            };
            variables.iter().map(|own| own.name()).find_map(|name| {
                let word = self.scope.in_force.suspects.get(name).filter(|_| !is_declared(name))?;
                let Some((letter, _)) = spelling::letter_and_digits(name) else {
                    let twin = spelling::twin(name).filter(|twin| names.contains(&**twin))?;
                    return Some(two_spellings(name, &twin));
                };
                let bare = &name[..1];
                (names.contains(bare) && !self.scope.indexed_letters.contains(&letter)).then(|| {
                    Error::new(format!(
                        "beside {bare}, {name} may be a power or a variable of its own: write {}, or {bare}[{}] for the variable",
                        spelling::with_powers(word).join("*"),
                        &name[1..]
                    ))
                })
            })
        };
        // The rings settle most cases without a walk through the terms.
        clash(common.possible_variables().into_vec())
            .and_then(|_| clash(common.variables().iter().into_vec()))
            .map_or(Ok(()), Err)
    }

    pub(super) fn record_sum_of_lists(&mut self, span: Span, terms: &[Expr], values: &[Value]) {
        let is_subtracted = |term: &Expr| match &term.kind {
            ExprKind::Product(factors) => matches!(factors[0].1.kind, ExprKind::Negative(_)),
            kind => matches!(kind, ExprKind::Negative(_)),
        };
        if !terms.iter().any(is_subtracted) && values.iter().all(could_generate) {
            let is_scaled = terms.iter().any(|term| matches!(term.kind, ExprKind::Product(_)));
            let kind = if is_scaled { ListArithmetic::Combination } else { ListArithmetic::Sum };
            self.remarks.list_arithmetic.insert(self.place(span), kind);
        }
    }

    /// Whether this product with a list may have been meant as one of ideals.
    pub(super) fn record_product_of_lists(&mut self, left: &Value, right: &Value) -> bool {
        let is_matrix = |own: &Value| own.plain().is_list() && own.plain().width().is_some();
        self.remarks.matrix_products += u64::from(is_matrix(left) || is_matrix(right));
        could_generate(left) && could_generate(right)
    }

    /// Functions from several texts may run in one statement.
    pub(super) fn place(&self, span: Span) -> (usize, Span) {
        (std::sync::Arc::as_ptr(&self.source).addr(), span)
    }

    pub(super) fn list_arithmetic(&self, expression: &Expr) -> Option<ListArithmetic> {
        match &expression.kind {
            ExprKind::Group(inner) => self.list_arithmetic(inner),
            ExprKind::Word(word) => self.slot(word)?.arithmetic,
            ExprKind::Sum(_) | ExprKind::Product(_) => {
                self.remarks.list_arithmetic.get(&self.place(expression.span)).copied()
            }
            _ => None,
        }
    }

    /// For an expression that has been evaluated where an ideal is wanted, or a system to be solved.
    pub fn check_generators(&self, expression: &Expr, is_solved: bool) -> Result<()> {
        let message = match self.list_arithmetic(expression) {
            Some(ListArithmetic::DotProduct) => {
                "this is the dot product of two plain lists; for the product of their ideals write ideal(F)*ideal(G), and for that one polynomial [F*G]"
            }
            Some(ListArithmetic::Combination) if is_solved => return Ok(()),
            Some(_) => {
                "this adds plain lists element by element; for the sum of their ideals write ideal(F) + ideal(G), and for those elements concat(F + G)"
            }
            None => return Ok(()),
        };
        Err(Error::new(message).at(expression.span))
    }

    /// Numbers that differ as rationals, but not in the field in force, are ambiguous once they are computed.
    pub(super) fn check_plain_numbers(&self, sides: &[Expr; 2], values: [&Value; 2]) -> Result<()> {
        let field = &self.scope.ring().field;
        if let [Value::Number(a), Value::Number(b)] = values
            && a != b
            && sides.iter().any(is_field_arithmetic)
            && matches!([a, b].map(|own| field.number(&own.as_rational())), [Ok(a), Ok(b)] if a == b)
        {
            fail!(
                "these numbers are equal in {field}, but not as rationals: write mod(a - b, p) == 0 for the first, or abs(a - b) == 0 for the second"
            );
        }
        Ok(())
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
}

pub(super) fn two_spellings(one: &str, other: &str) -> Error {
    let [plain, subscripted] = if one.len() < other.len() { [one, other] } else { [other, one] };
    Error::new(format!(
        "{subscripted} and {plain} would be different variables; spell them alike, or declare both with `ring`"
    ))
}

/// Whether it is a plain list of polynomials, and not one of numbers.
fn could_generate(value: &Value) -> bool {
    matches!(value.plain(), Value::List(items) if items.iter().any(|own| own.plain().has_letters()))
}

/// Whether it has powers, quotients or products other than those that indices are made with, such as `2*k + 1`.
fn is_field_arithmetic(expression: &Expr) -> bool {
    let is_number = |own: &Expr| matches!(own.kind, ExprKind::Number(_));
    match &expression.kind {
        ExprKind::Group(inner) | ExprKind::Negative(inner) => is_field_arithmetic(inner),
        ExprKind::Power(_) => true,
        ExprKind::Sum(terms) => {
            terms.iter().all(is_number) || terms.iter().any(is_field_arithmetic)
        }
        ExprKind::Product(factors) => {
            factors.iter().filter(|(_, own)| !is_number(own)).count() != 1
                || factors
                    .iter()
                    .any(|(scaling, own)| *scaling == Scaling::Over || is_field_arithmetic(own))
        }
        _ => false,
    }
}
