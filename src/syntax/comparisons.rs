//! Comparisons, and chains of inequalities.

use pest::iterators::Pair;

use super::ast::{Comparator, ExprKind};
use super::build::Builder;
use super::grammar::Rule;
use crate::error::{Error, Result};

impl Builder<'_> {
    pub(super) fn comparison(&mut self, pair: Pair<Rule>) -> Result<ExprKind> {
        let signs = pair.clone().into_inner().skip(1).step_by(2);
        let comparators: Vec<_> = signs.clone().map(|sign| comparator(sign.as_rule())).collect();
        if let [only] = comparators[..] {
            return Ok(ExprKind::Comparison(only, self.two_operands(pair)?));
        }
        use Comparator::*;
        if let Some((sign, _)) =
            signs.zip(&comparators).find(|(_, own)| matches!(own, Equal | Unequal | In | NotIn))
        {
            let message = "only `<`, `<=`, `>` and `>=` can form a chain; join other comparisons with `and`, and put an equation before `in` in brackets";
            return Err(Error::new(message).at(self.span(&sign)));
        }
        Ok(ExprKind::Chain(comparators, self.all(pair.into_inner().step_by(2))?))
    }
}

fn comparator(rule: Rule) -> Comparator {
    match rule {
        Rule::equal => Comparator::Equal,
        Rule::unequal => Comparator::Unequal,
        Rule::less => Comparator::Less,
        Rule::at_most => Comparator::AtMost,
        Rule::greater => Comparator::Greater,
        Rule::at_least => Comparator::AtLeast,
        Rule::kw_in => Comparator::In,
        _ => Comparator::NotIn,
    }
}
