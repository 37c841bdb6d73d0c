//! What a statement gives its user.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::Result;
use crate::source::Span;
use crate::value::{Caveats, Explanation, Value};

#[derive(Clone, Debug)]
pub enum Output {
    Value(Value),
    /// A value, or nothing, after the steps that led to it.
    Explained(Explanation, Value),
    /// A remark beside the results.
    Note(String),
}

/// Takes what a statement prints, as soon as it is printed.
pub type Sink<'a> = &'a mut (dyn FnMut(Output) -> Result<()> + Send);

/// What would be wrong if plain lists were meant as ideals.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ListArithmetic {
    Sum,
    /// A sum of multiples, such as a condition of Lagrange.
    Combination,
    DotProduct,
}

/// What a statement has still to say in notes, or to check for slips. None of it affects a value.
#[derive(Default)]
pub struct Remarks {
    /// Each word that is a product, and its factors.
    pub products: Vec<(String, String)>,
    /// Each word with a letter whose index could be an exponent, and that letter.
    pub possible_powers: Vec<(String, char)>,
    /// Whether it has a word that may be a slip beside another.
    pub has_suspects: bool,
    /// By the address of its text, and its place there.
    pub list_arithmetic: FxHashMap<(usize, Span), ListArithmetic>,
    pub matrix_products: u64,
    /// Those of all that it has printed or assigned.
    pub caveats: Caveats,
    /// Whether it has used a name that is not proved.
    pub inherits_doubt: bool,
    /// The notes that it has given.
    pub given: FxHashSet<String>,
}
