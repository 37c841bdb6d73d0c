//! The built-in functions, in a folder for each chapter of the manual. Each is declared once, and
//! argument errors, help and `docs/functions.md` all come from the declaration.

mod call;
mod checking;
mod components;
mod designs;
mod files;
mod ideals;
mod language;
mod modules;
mod polynomials;
mod programs;
mod rings;
mod solving;
mod synonyms;
mod tables;

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

#[cfg(feature = "python")]
pub use self::call::declaration::Arity;
pub use self::call::declaration::{Builtin, Reading};
pub use self::files::saving;
pub use self::synonyms::{counterpart, synonym};
use crate::algebra::IntoVec;
use crate::error::{Result, fail};
use crate::eval::{Evaluator, Library, constant_names};
use crate::syntax::Expr;
use crate::value::Value;

/// All of them, as the evaluator sees them.
pub struct Builtins;

/// A page of the help, and a section of the reference.
pub struct Topic {
    /// The word after `:help`.
    pub key: &'static str,
    pub title: &'static str,
    parts: &'static [&'static [Builtin]],
}

const fn topic(
    key: &'static str,
    title: &'static str,
    parts: &'static [&'static [Builtin]],
) -> Topic {
    Topic { key, title, parts }
}

pub const TOPICS: &[Topic] = &[
    topic(
        "bases",
        "Bases and the quotient algebra",
        &[
            ideals::bases::FUNCTIONS,
            ideals::quotients::FUNCTIONS,
            ideals::hilbert::FUNCTIONS,
            ideals::conversion::FUNCTIONS,
        ],
    ),
    topic("classroom", "The classroom", &[ideals::classroom::FUNCTIONS, checking::FUNCTIONS]),
    topic(
        "ideals",
        "Ideals and standard systems",
        &[ideals::operations::FUNCTIONS, ideals::projective::FUNCTIONS, ideals::systems::FUNCTIONS],
    ),
    topic(
        "components",
        "Components and singularities",
        &[components::primes::FUNCTIONS, components::singularities::FUNCTIONS],
    ),
    topic(
        "modules",
        "Modules and resolutions",
        &[
            modules::submodules::FUNCTIONS,
            modules::resolutions::FUNCTIONS,
            modules::presented::FUNCTIONS,
        ],
    ),
    topic(
        "maps",
        "Rings, maps and invariants",
        &[
            rings::FUNCTIONS,
            rings::maps::FUNCTIONS,
            rings::invariants::FUNCTIONS,
            rings::normalization::FUNCTIONS,
        ],
    ),
    topic(
        "solving",
        "Solving and factoring",
        &[
            solving::FUNCTIONS,
            solving::cases::FUNCTIONS,
            solving::series::FUNCTIONS,
            polynomials::factoring::FUNCTIONS,
        ],
    ),
    topic(
        "real",
        "Inequalities, proofs and optima",
        &[solving::decisions::FUNCTIONS, solving::regions::FUNCTIONS],
    ),
    topic(
        "polynomials",
        "Polynomials",
        &[
            polynomials::parts::FUNCTIONS,
            polynomials::substitution::FUNCTIONS,
            polynomials::forms::FUNCTIONS,
        ],
    ),
    topic(
        "resultants",
        "Common divisors and resultants",
        &[polynomials::resultants::FUNCTIONS, polynomials::euclidean::FUNCTIONS],
    ),
    topic("matrices", "Matrices", &[language::matrices::FUNCTIONS]),
    topic("lists", "Lists", &[language::lists::FUNCTIONS, language::sorting::FUNCTIONS]),
    topic(
        "programs",
        "Programs",
        &[programs::control::FUNCTIONS, programs::data::FUNCTIONS, programs::random::FUNCTIONS],
    ),
    topic(
        "numbers",
        "Numbers",
        &[
            language::irrationals::FUNCTIONS,
            language::numbers::FUNCTIONS,
            language::arithmetic::FUNCTIONS,
        ],
    ),
    topic("orders", "Orders", &[language::orders::FUNCTIONS, language::orders::COMPARE]),
    topic("fans", "Fans", &[designs::fans::FUNCTIONS]),
    topic(
        "designs",
        "Designs and their models",
        &[designs::points::FUNCTIONS, designs::fitting::FUNCTIONS, designs::factorials::FUNCTIONS],
    ),
    topic(
        "tables",
        "Contingency tables and toric ideals",
        &[tables::significance::FUNCTIONS, tables::lattices::FUNCTIONS],
    ),
    topic(
        "files",
        "Pictures and files",
        &[files::pictures::FUNCTIONS, files::transfer::FUNCTIONS, files::restoring::FUNCTIONS],
    ),
];

impl Topic {
    pub fn functions(&self) -> impl Iterator<Item = &'static Builtin> + use<> {
        self.parts.iter().copied().flatten()
    }
}

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    TOPICS.iter().flat_map(Topic::functions)
}

pub fn find(name: &str) -> Option<&'static Builtin> {
    static BY_NAME: LazyLock<FxHashMap<&str, &Builtin>> =
        LazyLock::new(|| all().map(|builtin| (builtin.name, builtin)).collect());
    BY_NAME.get(name).copied()
}

pub fn makes_order(name: &str) -> bool {
    language::orders::FUNCTIONS.iter().any(|builtin| builtin.name == name)
}

/// Every word that means something before anything is defined.
pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    all().map(|builtin| builtin.name).chain(constant_names()).map(|name| -> &'a str { name })
}

impl Library for Builtins {
    fn names(&self) -> Vec<&'static str> {
        all().map(|builtin| builtin.name).into_vec()
    }

    fn function(&self, word: &str) -> Option<&'static str> {
        find(word).map(|builtin| builtin.name).or_else(|| synonyms::textbook_function(word))
    }

    fn call(&self, word: &str, arguments: &[Expr], evaluator: &mut Evaluator) -> Result<Value> {
        let Some(builtin) = find(word) else { fail!("there is no function `{word}`") };
        call::run(evaluator, builtin, arguments, false)
    }

    fn ideal(&self, generators: &[Expr], evaluator: &mut Evaluator) -> Result<Value> {
        self.call("ideal", generators, evaluator)
    }

    fn on_integers(&self, word: &str) -> Option<fn(i64, i64) -> Option<i64>> {
        (word == "mod").then_some(i64::checked_rem_euclid)
    }

    fn appends(&self, word: &str, arguments: usize) -> bool {
        word == "concat" || (word == "append" && arguments == 2)
    }

    fn appended(&self, word: &str, others: &[Expr], evaluator: &mut Evaluator) -> Result<Value> {
        match word {
            "append" => Ok(Value::List(evaluator.evaluate_all(others)?.into())),
            _ => self.call(word, others, evaluator),
        }
    }

    fn foreign_word(&self, word: &str) -> Option<&'static str> {
        synonyms::foreign_word(word)
    }

    fn notation(&self, word: &str, arguments: usize) -> Option<&'static str> {
        synonyms::notation(word, arguments)
    }

    fn counterpart(&self, word: &str) -> Option<String> {
        counterpart(word)
    }
}
