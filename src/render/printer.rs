//! How values are to be written.

use itertools::Itertools;

use super::{Notation, latex};
use crate::value::Variable;

#[derive(Clone, Copy, Debug)]
pub struct Printer {
    pub notation: Notation,
    /// The columns that lists, grids and steps should keep within.
    pub width: Option<usize>,
    pub in_color: bool,
    /// Where only the start of a result is shown, the bytes after which a polynomial is cut.
    pub room: Option<usize>,
    /// Whether LaTeX shows names as they are typed, since two would look alike otherwise.
    pub is_literal: bool,
    /// The digits of coefficients that are to be written in decimals.
    pub decimals: Option<usize>,
    /// Whether a number without a formula is written in full, and not by its digits.
    pub is_exact: bool,
    /// The rows that a picture should keep within.
    pub height: Option<usize>,
}

impl Printer {
    pub const TEXT: Self = Self::plain(Notation::Text);

    pub const EXACT: Self = Self { is_exact: true, ..Self::TEXT };

    pub const fn plain(notation: Notation) -> Self {
        Self {
            notation,
            width: None,
            in_color: false,
            room: None,
            is_literal: false,
            decimals: None,
            is_exact: false,
            height: None,
        }
    }

    /// A printer for which these variables all look different.
    pub fn telling_apart<'v>(self, variables: impl IntoIterator<Item = &'v Variable>) -> Self {
        let is_ambiguous = self.notation == Notation::Latex
            && !variables.into_iter().map(|variable| latex::name(variable.name())).all_unique();
        Self { is_literal: self.is_literal || is_ambiguous, ..self }
    }
}
