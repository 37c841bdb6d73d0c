//! The terms of a sum that the grammar has accepted as `expanded`.

pub struct PlainTerm<'a> {
    pub is_negative: bool,
    /// The digits above and below the stroke.
    pub coefficient: (&'a str, Option<&'a str>),
    powers: &'a str,
}

pub fn plain_terms(mut text: &str) -> impl Iterator<Item = PlainTerm<'_>> {
    std::iter::from_fn(move || {
        let (is_negative, rest) = (text.starts_with('-'), text.trim_start_matches(['+', '-', ' ']));
        let term;
        (term, text) = rest.split_at(
            rest.bytes().position(|byte| matches!(byte, b'+' | b'-')).unwrap_or(rest.len()),
        );
        let term = term.trim_end();
        let (number, powers) = match term.bytes().next()?.is_ascii_digit() {
            true => term.split_once('*').unwrap_or((term, "")),
            false => ("1", term),
        };
        let coefficient =
            number.split_once('/').map_or((number, None), |(above, below)| (above, Some(below)));
        Some(PlainTerm { is_negative, coefficient, powers })
    })
}

impl<'a> PlainTerm<'a> {
    /// Each word, with the digits of its exponent.
    pub fn powers(&self) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
        self.powers
            .split_terminator(['*'])
            .map(|power| power.split_once(['^']).unwrap_or((power, "1")))
    }
}
