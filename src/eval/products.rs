//! Products as people write them.
//!
//! One piece of syntax can stand for several factors: `xy`, or `x(x + 1)`. Operators then bind as
//! if the factors were written apart: an exponent or an index goes to the last, and a division or
//! a sign to the first. So `xy^2` is `x*y^2`, and `x^ny` is `x^n*y`.

use itertools::Itertools;
use smallvec::{SmallVec, smallvec};

use super::evaluator::Evaluator;
use super::output::ListArithmetic;
use crate::error::{AllOk, Error, Locate, Result, fail};
use crate::source::Span;
use crate::syntax::{Expr, ExprKind, Name, Scaling};
use crate::value::{Value, exponent};

/// Never empty.
type Factors = SmallVec<[Value; 2]>;

impl Evaluator<'_> {
    pub fn product<'e>(
        &mut self,
        operands: impl IntoIterator<Item = (Scaling, &'e Expr)>,
    ) -> Result<Value> {
        let (mut product, mut follows_list): (Option<Value>, _) = (None, false);
        let (mut whole, mut divisor, mut has_dot) = (None::<Span>, None, false);
        let mut operands = operands.into_iter().peekable();
        while let Some((mut scaling, operand)) = operands.next() {
            let mut factors = self.factors(operand, &mut None)?;
            while factors.last().is_some_and(|own| own.as_routine().is_some())
                && let Some((_, call)) = operands.next_if(|(sign, own)| {
                    *sign == Scaling::Beside && self.source.slice(own.span).starts_with('(')
                })
            {
                let result = self.factors(call, &mut factors.pop())?;
                factors.extend(result);
            }
            whole = Some(whole.map_or(operand.span, |start| start.to(operand.span)));
            match (scaling, divisor.take()) {
                (Scaling::Over, _) if factors.len() > 1 => {
                    return Err(self.unclear_divisor(operand.span));
                }
                (Scaling::Over, _) => {
                    divisor = Some(operand).filter(|own| !matches!(own.kind, ExprKind::Number(_)))
                }
                (Scaling::Beside, Some(start)) => {
                    return Err(self.unclear_divisor(start.span.to(operand.span)));
                }
                _ => {}
            }
            for factor in factors {
                let is_list = factor.plain().is_list();
                let touches_list = std::mem::replace(&mut follows_list, is_list) || is_list;
                product = Some(match (product, std::mem::replace(&mut scaling, Scaling::Beside)) {
                    (None, _) => factor,
                    (Some(left), Scaling::Beside)
                        if touches_list
                            && !left.plain().is_ideal()
                            && !factor.plain().is_ideal() =>
                    {
                        let message =
                            "a list is multiplied only by `*`; is that missing here, or a comma?";
                        return Err(Error::new(message).at(operand.span));
                    }
                    (Some(left), Scaling::Cross) => {
                        self.operate(|with| with.cross(&left, &factor))?
                    }
                    (Some(left), Scaling::Times | Scaling::Beside) => {
                        if let Some(word) =
                            left.as_word().zip(factor.as_word()).and_then(|(a, b)| a.checked_mul(b))
                        {
                            product = Some(Value::word(word));
                            continue;
                        }
                        has_dot |= is_list && self.record_product_of_lists(&left, &factor);
                        self.operate(|with| with.product(&left, &factor))?
                    }
                    (Some(left), Scaling::Over) => {
                        self.operate(|with| with.quotient(&left, &factor)).at(operand.span)?
                    }
                });
            }
        }
        if let Some(span) = whole.filter(|_| has_dot) {
            self.remarks.list_arithmetic.insert(self.place(span), ListArithmetic::DotProduct);
        }
        Ok(product.unwrap_or_else(|| Value::integer(1)))
    }

    fn unclear_divisor(&self, span: Span) -> Error {
        let message = format!(
            "this may divide by all these factors or by the first: write `/({})` with brackets, or put `*` after the divisor",
            self.source.slice(span)
        );
        Error::new(message).at(span)
    }

    /// After a `function` such as `R.f`, the brackets that the expression starts with hold its arguments.
    fn factors(&mut self, expression: &Expr, function: &mut Option<Value>) -> Result<Factors> {
        self.deeper(|this| match &expression.kind {
            ExprKind::Group(_) | ExprKind::List(_) | ExprKind::Comprehension(..)
                if function.is_some() =>
            {
                let arguments = match &expression.kind {
                    ExprKind::Group(only) => std::slice::from_ref(&**only),
                    ExprKind::List(all) => all,
                    _ => std::slice::from_ref(expression),
                };
                function
                    .take()
                    .into_iter()
                    .map(|own| this.call(&own, arguments, expression.span))
                    .collect()
            }
            ExprKind::Member(record, name) if function.is_some() => {
                this.factors(record, function)?.iter().map(|own| this.member(own, name)).collect()
            }
            ExprKind::Word(word) => match this.formula(word, expression.span)? {
                Some(polynomial) => Ok(smallvec![polynomial]),
                None => this.word_factors(word),
            },
            ExprKind::Latex(spellings) => match this.spelt(spellings) {
                word if spellings.is_divisible => this.word_factors(word),
                word => {
                    this.check_subscript(word).and_then(|()| Ok(smallvec![this.value_of(word)?]))
                }
            },
            ExprKind::Call(name, arguments) => this.call_or_product(name, arguments),
            ExprKind::Index(base, indices) => this.indexed(base, indices, function),
            ExprKind::Negative(operand) => {
                let mut factors = this.factors(operand, &mut None)?;
                match factors[0].as_word().and_then(i64::checked_neg) {
                    Some(word) => factors[0] = Value::word(word),
                    // The sign of `-R.f(2)` waits for the call.
                    None if factors[0].as_routine().is_some() => factors.insert(0, Value::word(-1)),
                    None => factors[0] = this.operate(|with| with.negative(&factors[0]))?,
                }
                Ok(factors)
            }
            ExprKind::Power(parts) => {
                let (mut factors, mut above) = (
                    this.factors(&parts[0], function)?,
                    this.factors(&parts[1], &mut None)?.into_iter(),
                );
                if let (Some(base), Some(first)) = (factors.last_mut(), above.next()) {
                    let power = exponent(&first.bare(&mut this.premises)).at(parts[1].span)?;
                    *base = this.operate(|with| with.power(base, &power))?;
                }
                factors.extend(above);
                Ok(factors)
            }
            _ => Ok(smallvec![this.evaluate(expression)?]),
        })
        .inspect(|factors| factors.iter().for_each(|own| self.note_attempted(own)))
        .at(expression.span)
    }

    fn word_factors(&mut self, word: &str) -> Result<Factors> {
        self.split_word(word, false)?.into_iter().map(|name| self.value_of(name)).collect()
    }

    fn call_or_product(&mut self, name: &Name, arguments: &[Expr]) -> Result<Factors> {
        if self.is_subscripted(name) {
            let variable = self.subscripted(name, arguments)?;
            return Ok(smallvec![self.value_of(&variable)?]);
        }
        if let Some(result) = self.try_call(name, arguments)? {
            return Ok(smallvec![result]);
        }
        let is_factor =
            |this: &Self, word: &str| this.is_known(word) || this.scope.uses_as_variable(word);
        if let Some(advice) = self.library.notation(&name.text, arguments.len())
            && !is_factor(self, &name.text)
        {
            let message = format!("there is no function `{}`: {advice}", name.text);
            return Err(Error::new(message).at(name.span));
        }
        let parts = self.split_word(&name.text, true).at(name.span)?;
        // Nobody puts a single factor in brackets.
        let is_single = |own: &Expr| matches!(own.kind, ExprKind::Word(_) | ExprKind::Number(_));
        if !is_factor(self, parts[parts.len() - 1]) && arguments.iter().all(is_single) {
            if let [Expr { kind: ExprKind::Number(number), .. }] = arguments {
                let word = &name.text;
                let message = format!(
                    "there is no function `{word}`; an indexed variable is written {word}[{number}]"
                );
                return Err(Error::new(message).at(name.span));
            }
            return Err(self.unknown_function(&name.text).at(name.span));
        }
        let mut factors = parts
            .iter()
            .map(|part| self.value_of(part))
            .collect::<Result<Factors>>()
            .at(name.span)?;
        let (word, last) = (&name.text, parts[parts.len() - 1]);
        let is_constant = matches!(arguments, [Expr { kind: ExprKind::Number(_), .. }]);
        match self.bound_value(last) {
            Some(Value::List(_) | Value::Ideal(_)) => {
                fail!("{last} is a list; its elements are {last}[1], {last}[2], ...")
            }
            Some(Value::Polynomial(_) | Value::Fraction(_))
                if is_constant || !self.local(last).is_some_and(|local| local.is_parameter) =>
            {
                fail!(
                    "{last} is a polynomial, not a function: write subs({last}, x = ...) to evaluate it, or {last}*(...) to multiply"
                )
            }
            None if is_constant => {
                let number = self.source.slice(arguments[0].span);
                fail!(
                    "{word} is not a function: write {word}*{number} to multiply, or {word}[{number}] for an indexed variable"
                )
            }
            _ => {}
        }
        let [argument] = arguments else { return Err(self.unknown_function(word).at(name.span)) };
        factors.push(self.evaluate(argument)?);
        Ok(factors)
    }

    fn indexed(
        &mut self,
        base: &Expr,
        indices: &[Expr],
        function: &mut Option<Value>,
    ) -> Result<Factors> {
        let mut factors;
        let container = match base.as_word() {
            None => {
                factors = self.factors(base, function)?;
                factors.pop().unwrap_or(Value::Nothing)
            }
            Some("Subscript") if indices.len() > 1 && !self.is_known("Subscript") => {
                fail!("this is how Mathematica writes an index; here it is x[1], or x1")
            }
            Some(word) => {
                // With `price1` declared, `price[1]` is that, though `price` alone means nothing.
                let is_stem = self.is_known(word)
                    || self
                        .scope
                        .ring()
                        .variables
                        .iter()
                        .any(|variable| variable.stem_and_index().0 == word);
                let mut parts = if is_stem {
                    vec![word]
                } else {
                    self.split_indexed_word(word).at(base.span)?
                };
                let stem = parts.pop().unwrap_or(word);
                factors =
                    parts.into_iter().map(|part| self.value_of(part)).collect::<Result<_>>()?;
                match self.bound_value(stem) {
                    Some(container) if !container.is_arithmetic() => self.value_of(stem)?,
                    bound => {
                        let bound = bound.filter(|_| self.local(stem).is_none());
                        let is_sum =
                            bound.map(|own| own.has_letters() && own.to_variable().is_err());
                        let name = self.indexed_name(stem, indices)?;
                        let is_in_use = self.is_known(&name) || self.scope.uses_as_variable(&name);
                        if is_sum == Some(true) && !is_in_use {
                            fail!(
                                "{stem} is a polynomial, and no list: write terms({stem})[...] for a term, or {name} for the variable"
                            );
                        } else if is_sum.is_some() && !is_in_use {
                            self.note(format!(
                                "{stem} is not a list, so {stem}[i] means {stem}1, {stem}2, ..."
                            ))?;
                        }
                        factors.push(self.value_of(&name)?);
                        return Ok(factors);
                    }
                }
            }
        };
        let element = self.element(container, indices)?;
        factors.push(self.scope.updated(element, self.control));
        Ok(factors)
    }

    /// A single letter before an index need not be a variable itself.
    fn split_indexed_word<'w>(&mut self, word: &'w str) -> Result<Vec<&'w str>> {
        if word.chars().count() == 1 && word != "_" {
            return Ok(vec![word]);
        }
        self.split_word(word, false)
    }

    /// `x[1]` names x1, or x_1 if only that is defined or declared. `x[1, 2]` names x1_2.
    pub fn indexed_name(&mut self, stem: &str, indices: &[Expr]) -> Result<String> {
        let separator = if stem.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
        let index = self.indices(stem, indices)?.iter().join("_");
        let name = format!("{stem}{separator}{index}");
        if !self.is_known(&name)
            && let other = format!("{stem}_{index}")
            && self.is_known(&other)
        {
            return Ok(other);
        }
        self.record_indexed(&name);
        Ok(name)
    }

    pub fn indices(&mut self, stem: &str, indices: &[Expr]) -> Result<Vec<u64>> {
        let expected = format!(
            "a whole number from 0 up, since {stem} is no list and {stem}[i] is a variable"
        );
        let index = |value: &Value| {
            value.to_small::<u64>(&expected).map_err(|_| Error::new(format!("expected {expected}")))
        };
        let indices = indices.iter().map(|expression| self.premise(expression, index)).all_ok()?;
        if indices.is_empty() {
            fail!("an index is missing between these brackets");
        }
        Ok(indices)
    }
}
