//! What parses, but is likely not what its writer meant.

use pest::iterators::Pair;

use super::ast::Expr;
use super::grammar::Rule;
use super::literal::EXPONENT_MARK;
use crate::error::{Error, Result};
use crate::source::Span;

/// The error for an equation that stands as a statement.
pub(super) fn misplaced_equation(left: &Expr) -> Error {
    let message = "only a name or a part of its value can be assigned to; an equation goes inside brackets, and `==` compares";
    Error::new(message).at(left.span)
}

/// `atom`, which is at `right`, starts a factor that stands beside the one at `left`.
pub(super) fn check_juxtaposition(
    text: &str,
    left: Span,
    atom: &Pair<Rule>,
    right: Span,
) -> Result<()> {
    let before = &text[left.range()];
    if before == "matrix" && atom.as_rule() == Rule::list {
        let message = "a matrix is a list of rows, with no word before it: [[1, 2], [3, 4]]";
        return Err(Error::new(message).at(left));
    }
    if before == "mod" && atom.as_rule() == Rule::number {
        return Err(Error::new("`mod` is a function: write mod(a, n)").at(left));
    }
    if before.ends_with('_') && atom.as_rule() == Rule::list {
        let message = "an index in braces is a number, and comes before any power; to compute one, write x[i + 1]";
        return Err(Error::new(message).at(left.to(right)));
    }
    let is_whole = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let is_mixed_number = atom.as_rule() == Rule::latex_fraction
        && is_whole(before)
        && atom.clone().into_inner().all(|part| is_whole(part.as_str().trim()));
    if is_mixed_number {
        let message =
            "a fraction after a number may be added to it or multiply it: write `+` or `*`";
        return Err(Error::new(message).at(right));
    }
    if matches!(atom.as_rule(), Rule::number | Rule::lookalike | Rule::vulgar_fraction) {
        let message = format!(
            "a number cannot be the second factor: write `*{0}` to multiply, `^{0}` for a power, or a comma between elements",
            atom.as_str().replace(EXPONENT_MARK, "e")
        );
        return Err(Error::new(message).at(right));
    }
    Ok(())
}

pub(super) fn check_same_line(text: &str, left: Span, right: Span) -> Result<()> {
    if text[left.end..right.start].contains('\n') {
        let message = "only a line end separates this from what comes before it: is a comma missing? To multiply, write `*`";
        return Err(Error::new(message).at(right));
    }
    Ok(())
}

/// Beside the variable e, `2e-1` is `2*e - 1`. Nobody writes a coefficient 1, so `1e-3` must have meant a number.
pub(super) fn remark_on_lookalike(text: &str, span: Span) -> Result<String> {
    let (mantissa, rest) = (&text[span.range()], &text[span.end..]);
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
    Ok(format!(
        "`{mantissa}{exponent}` is read as {polynomial}; the number is written `{mantissa}.0{exponent}`"
    ))
}
