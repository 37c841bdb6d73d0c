//! Puts the events of a computation into words, for `explain`.

mod basis;
mod cases;
mod cells;
mod components;
mod conversion;
mod design;
mod division;
mod euclid;
mod factors;
mod families;
mod forms;
mod labels;
mod lattices;
mod linear;
mod local;
mod models;
mod operations;
mod quotient;
mod real;
mod reduction;
mod refutation;
mod regions;
mod resultants;
mod roots;
mod solving;
mod syzygies;
mod tables;
mod triangular;

use std::sync::Arc;

pub use self::labels::labelled;
pub use self::tables::Observed;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::modules::FreeModule;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Monomial, MonomialBuf, Poly, PolyRing};
use crate::algebra::{Result, tuning};
use crate::render::ring_order_text;
use crate::value::{Explanation, Level, Ring, Step, Value};

/// After this many steps, only outcomes are told.
const DETAILED_STEPS: usize = 400;

/// After this many, only conclusions.
const ALL_STEPS: usize = 500;

/// Of a longer list, the rest is counted.
const MAX_SHOWN: usize = 60;

const S1: &str = " (case S1 in Buchberger's paper of 1970)";
const S2: &str = " (the product criterion, or case S2 in Buchberger's paper of 1970)";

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
    /// Where it is told of vectors, which are then written as polynomials.
    module: Option<FreeModule>,
    /// The letters to label polynomials by, the best first.
    letters: &'static str,
    steps: Vec<Step>,
    cited: Vec<&'static str>,
}

impl Narrator {
    /// All polynomials that it is told of lie in `ring`.
    pub fn new(ring: &Arc<Ring>) -> Self {
        Self {
            ring: Arc::clone(ring),
            module: None,
            letters: "fghp",
            steps: Vec::new(),
            cited: Vec::new(),
        }
    }

    pub fn on_vectors(&mut self, module: Option<FreeModule>) -> &mut Self {
        self.module = module;
        self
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
        let mut items = items.into_iter();
        items.by_ref().take(MAX_SHOWN).for_each(|item| tell(self, item));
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

    /// Tells what needs a computation of its own, unless that takes long.
    fn if_quick(
        &mut self,
        engine: &Engine,
        tell: &dyn Fn(&mut Self, &Engine) -> Result<()>,
    ) -> Result<()> {
        let told = engine
            .scout()
            .try_method("the steps", tuning::SIDE_BASIS_WORK, |engine| tell(self, engine))?;
        if told.is_none() {
            say!(
                self,
                Heading,
                "shortened",
                "Shortened: the rest is too long to follow, and the fast engine gives the result."
            );
        }
        Ok(())
    }

    fn algebra(&self) -> PolyRing<Domain> {
        self.module.as_ref().map_or(&self.ring.algebra, |own| &own.ring).clone()
    }

    /// Or the vector that it stands for.
    fn polynomial(&self, f: &Poly<Domain>) -> Value {
        match &self.module {
            Some(module) => whole(self.ring.values(module.decode(f))),
            None => self.ring.value(f.clone()),
        }
    }

    /// One that multiplies what [`Narrator::polynomial`] shows.
    fn multiplier(&self, f: &Poly<Domain>) -> Value {
        self.ring.value(self.module.as_ref().map_or_else(|| f.clone(), |own| own.scalar(f)))
    }

    fn polynomials<'a>(&self, all: impl IntoIterator<Item = &'a Poly<Domain>>) -> Value {
        all.into_iter().map(|f| self.polynomial(f)).collect()
    }

    fn variable(&self, position: usize) -> Value {
        self.ring.value(self.ring.algebra.variable(position))
    }

    fn constants<'a>(&self, all: impl IntoIterator<Item = &'a Scalar>) -> Value {
        all.into_iter().map(|own| self.ring.constant_value(own.clone())).collect()
    }

    fn monomial(&self, monomial: &Monomial) -> Value {
        self.polynomial(&self.algebra().monomial(monomial))
    }

    fn monomials(&self, all: &[MonomialBuf]) -> Value {
        self.ring.monomial_values(all)
    }

    /// Only a small one is shown.
    fn matrix(&mut self, rows: Value) {
        const MAX_SIDE: usize = 14;
        if rows.to_items().len().max(rows.width().unwrap_or(0)) <= MAX_SIDE {
            say!(self, Detail, "matrix", "${matrix}$", matrix = whole(rows));
        } else {
            say!(self, Detail, "shortened", "Shortened: this matrix is too large to show.");
        }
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

/// A step would show a bare list without its brackets.
fn whole(list: Value) -> Value {
    Value::from_iter([list])
}
