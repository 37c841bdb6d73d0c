//! What parses, but is likely not what its writer meant.

use pest::iterators::Pair;

use super::ast::{Expr, ExprKind};
use super::build::{Builder, next};
use super::grammar::Rule;
use crate::error::{Error, Result};
use crate::source::Span;

/// The error for an equation that stands as a statement.
pub(super) fn misplaced_equation(left: &Expr) -> Error {
    let message = match &left.kind {
        ExprKind::Index(base, _) if base.as_word() == Some("_") => {
            "this is how Singular prints an ideal; leave out each `_[i]=` and write the polynomials as one list: [f, g]"
        }
        ExprKind::Index(..) => {
            "only a name can be assigned to, not an element; write the whole list, as in G = [f, g]. An equation goes inside brackets"
        }
        _ => "only a name can be assigned to; an equation goes inside brackets, and `==` compares",
    };
    Error::new(message).at(left.span)
}

impl Builder<'_> {
    pub(super) fn check_juxtaposition(&self, left: Span, right: &Pair<Rule>) -> Result<()> {
        self.check_same_line(left, self.span(right))?;
        let atom = next(&mut next(&mut right.clone().into_inner()).into_inner());
        let before = &self.text[left.range()];
        if before == "matrix" && atom.as_rule() == Rule::list {
            let message = "a matrix is a list of rows, with no word before it: [[1, 2], [3, 4]]";
            return Err(Error::new(message).at(left));
        }
        if before.ends_with('_') && atom.as_rule() == Rule::list {
            let message = "an index in braces is a number, and comes before any power; to compute one, write x[i + 1]";
            return Err(Error::new(message).at(left.to(self.span(&atom))));
        }
        let is_whole = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let is_mixed_number = atom.as_rule() == Rule::latex_fraction
            && is_whole(before)
            && atom.clone().into_inner().all(|part| is_whole(part.as_str().trim()));
        if is_mixed_number {
            let message =
                "a fraction after a number may be added to it or multiply it: write `+` or `*`";
            return Err(Error::new(message).at(self.span(&atom)));
        }
        if matches!(atom.as_rule(), Rule::number | Rule::lookalike | Rule::vulgar_fraction) {
            let message = format!(
                "a number cannot be the second factor: write `*{0}` to multiply, `^{0}` for a power, or a comma between elements",
                atom.as_str()
            );
            return Err(Error::new(message).at(self.span(&atom)));
        }
        Ok(())
    }

    pub(super) fn check_same_line(&self, left: Span, right: Span) -> Result<()> {
        if self.text[left.end..right.start].contains('\n') {
            let message = "only a line end separates this from what comes before it: is a comma missing? To multiply, write `*`";
            return Err(Error::new(message).at(right));
        }
        Ok(())
    }

    /// A line that starts with `-x` may be a new element whose comma was forgotten; `- x` goes on.
    pub(super) fn remark_on_signs_that_start_lines(&mut self, sum: &Pair<Rule>) {
        let starts_line =
            |sign: Span| self.text[..sign.start].trim_end_matches([' ', '\t']).ends_with('\n');
        let mut signs = sum
            .clone()
            .into_inner()
            .filter(|part| part.as_rule() == Rule::minus)
            .map(|sign| self.span(&sign));
        if signs.any(|sign| {
            starts_line(sign) && !self.text[sign.end..].starts_with(char::is_whitespace)
        }) {
            self.notes.push("a line that starts with `-` continues the polynomial before it; a new one needs a comma".into());
        }
    }

    /// `2e-1` is `2*e - 1`. Nobody writes a coefficient 1, so `1e-3` must have meant a number.
    pub(super) fn remark_on_lookalike(&mut self, span: Span) -> Result<()> {
        let (mantissa, rest) = (&self.text[span.range()], &self.text[span.end..]);
        let length = rest
            .char_indices()
            .skip(2)
            .find(|(_, c)| !c.is_ascii_digit())
            .map_or(rest.len(), |(offset, _)| offset);
        let exponent = &rest[..length];
        let polynomial =
            format!("{mantissa}*{}", exponent.replace('+', " + ").replace(['-', '−'], " - "));
        if mantissa == "1" {
            let message = format!(
                "`1{exponent}` is ambiguous: write `1.0{exponent}` for the number, or `{polynomial}` for the polynomial"
            );
            return Err(Error::new(message).at((span.start..span.end + length).into()));
        }
        self.notes.push(format!("`{mantissa}{exponent}` is read as {polynomial}; the number is written `{mantissa}.0{exponent}`"));
        Ok(())
    }
}
