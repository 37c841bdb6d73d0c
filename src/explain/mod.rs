//! Puts the events of a computation into words, for `explain`.

mod basis;
mod cases;
mod components;
mod design;
mod division;
mod euclid;
mod factors;
mod families;
mod labels;
mod lattices;
mod quotient;
mod real;
mod solving;
mod syzygies;
mod tables;

use std::sync::Arc;

pub use self::labels::labelled;
pub use self::tables::Observed;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Monomial, Poly};
use crate::render::ring_order_text;
use crate::value::{Explanation, Level, Ring, Step, Value};

/// After this many steps, only outcomes are told.
const DETAILED_STEPS: usize = 400;

/// After this many, only conclusions.
const ALL_STEPS: usize = 500;

const S1: &str = " (case S1 of the 1970 paper)";
const S2: &str = " (case S2 of the 1970 paper)";

/// Adds a step: its level, kind, template and data.
macro_rules! say {
    ($narrator:expr, $level:ident, $kind:literal, $template:literal $(, $name:ident = $value:expr)* $(,)?) => {{
        let data = vec![$((stringify!($name), $value)),*];
        $narrator.steps.push($crate::value::Step { level: $crate::value::Level::$level, kind: $kind, template: $template, data })
    }};
}
use say;

pub struct Narrator {
    ring: Arc<Ring>,
    /// The letters to label polynomials by, the best first.
    letters: &'static str,
    steps: Vec<Step>,
    cited: Vec<&'static str>,
}

impl Narrator {
    /// All polynomials that it is told of lie in `ring`.
    pub fn new(ring: &Arc<Ring>) -> Self {
        Self { ring: Arc::clone(ring), letters: "fghp", steps: Vec::new(), cited: Vec::new() }
    }

    /// The steps, and the letters that could label their polynomials, the best first.
    pub fn finish(self) -> (Explanation, Vec<char>) {
        let is_free = |letter: &char| {
            let starts_with_it = |name: &str| name.starts_with(*letter) && name.len() > 1;
            !self.ring.variables.iter().any(|variable| starts_with_it(variable.name()))
        };
        let letters = self.letters.chars().filter(is_free).collect();
        (Explanation { letter: 'F', names: Vec::new(), steps: self.steps }, letters)
    }

    /// Where a criterion comes from is said only the first time.
    fn source(&mut self, citation: &'static str) -> Value {
        let is_new = !self.cited.contains(&citation);
        self.cited.extend(is_new.then_some(citation));
        text(if is_new { citation } else { "" })
    }

    fn has_room_for(&self, level: Level) -> bool {
        self.steps.len() < if level == Level::Detail { DETAILED_STEPS } else { ALL_STEPS }
    }

    /// Says what is about to be done, and in which ring.
    fn title(&mut self, title: &str) {
        let (ring, order) = (text(&self.ring.to_string()), text(&ring_order_text(&self.ring)));
        say!(
            self,
            Heading,
            "title",
            "{title} in {ring} under {order}",
            title = text(title),
            ring = ring,
            order = order
        );
    }

    /// A basis gets another letter than generators, since its elements are other polynomials.
    fn title_of_basis(&mut self) {
        self.letters = "ghpf";
        self.title("The reduced basis");
    }

    /// Gives the polynomials their labels.
    fn list(&mut self, polynomials: &[Poly<Domain>]) {
        self.each(polynomials.iter().enumerate(), |this, (index, f)| this.element(index, f));
    }

    fn element(&mut self, index: usize, f: &Poly<Domain>) {
        say!(
            self,
            Line,
            "element",
            "${#index} = {polynomial}$",
            index = number(index),
            polynomial = self.polynomial(f)
        );
    }

    /// Tells of the first so many items, and counts the rest.
    fn each<T>(&mut self, items: impl IntoIterator<Item = T>, mut tell: impl FnMut(&mut Self, T)) {
        const SHOWN: usize = 60;
        let mut items = items.into_iter();
        items.by_ref().take(SHOWN).for_each(|item| tell(self, item));
        self.shortened(items.count());
    }

    pub fn shortened(&mut self, count: usize) {
        if count > 0 {
            say!(
                self,
                Line,
                "shortened",
                "Shortened: {count} more are not shown.",
                count = Value::integer(count)
            );
        }
    }

    fn polynomial(&self, f: &Poly<Domain>) -> Value {
        self.ring.value(f.clone())
    }

    fn monomial(&self, monomial: &Monomial) -> Value {
        self.ring.value(self.ring.algebra.monomial(monomial))
    }

    fn leading_monomials(&self, polynomials: &[Poly<Domain>]) -> Value {
        polynomials.iter().map(|f| self.monomial(f.leading_monomial())).collect()
    }
}

/// Readers count from 1.
fn number(index: usize) -> Value {
    Value::integer(index + 1)
}

fn text(text: &str) -> Value {
    Value::Text(text.into())
}
