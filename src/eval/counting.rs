//! A short cut for the arithmetic that loops count with: whole numbers that fit in a word.
//!
//! It has no effects, and gives up on anything else, such as a number with caveats. The general way then starts afresh.

use num_traits::ToPrimitive;

use super::evaluator::Evaluator;
use crate::algebra::geometry::real::Relation;
use crate::syntax::{Expr, ExprKind, Scaling};
use crate::value::Value;

impl Evaluator<'_> {
    #[inline]
    pub fn small_integer(&self, expression: &Expr) -> Option<i64> {
        match &expression.kind {
            ExprKind::Number(number) => number.is_integer().then(|| number.numer().to_i64())?,
            ExprKind::Word(word) => self.slot(word)?.value().as_word(),
            _ => self.small_compound(expression),
        }
    }

    fn small_compound(&self, expression: &Expr) -> Option<i64> {
        match &expression.kind {
            ExprKind::Index(list, indices) if indices.len() == 1 => {
                let Value::List(items) = self.bound(list.as_word()?)? else { return None };
                let number = usize::try_from(self.small_integer(&indices[0])?).ok()?;
                items.get(number.checked_sub(1)?)?.as_word()
            }
            ExprKind::Group(inner) => self.small_integer(inner),
            ExprKind::Negative(inner) => self.small_integer(inner)?.checked_neg(),
            ExprKind::Sum(terms) => {
                terms.iter().try_fold(0i64, |sum, term| sum.checked_add(self.small_integer(term)?))
            }
            ExprKind::Product(factors) => {
                factors.iter().try_fold(1i64, |product, (scaling, factor)| {
                    (*scaling != Scaling::Over)
                        .then(|| product.checked_mul(self.small_integer(factor)?))?
                })
            }
            ExprKind::Power(parts) => self
                .small_integer(&parts[0])?
                .checked_pow(self.small_integer(&parts[1])?.try_into().ok()?),
            ExprKind::Call(name, arguments) => {
                let [a, b] = &arguments[..] else { return None };
                let function = self.library.on_integers(&name.text)?;
                self.builtin(&name.text)?;
                function(self.small_integer(a)?, self.small_integer(b)?)
            }
            _ => None,
        }
    }

    pub fn compare_small(&self, relation: Relation, [left, right]: &[Expr; 2]) -> Option<bool> {
        let ordering = self.small_integer(left)?.cmp(&self.small_integer(right)?);
        // Over other fields, unequal numbers may be ambiguous.
        let is_plain = relation.is_inequality()
            || ordering.is_eq()
            || self.scope.ring().field.domain.is_rationals();
        is_plain.then(|| relation.admits(ordering))
    }
}
