//! The one record of what a result rests on.
//!
//! An engine gathers it while it computes, a cached basis keeps that of its own computation, and
//! the evaluator joins those of everything that a value comes from.

/// `P` is a polynomial in the parameters: bare in `algebra`, and with names in a value.
#[derive(Clone, Debug)]
pub struct Caveats<P> {
    /// `None` if every step is proved.
    pub doubt: Option<Doubt>,
    /// The fewest digits of any rounded number that went in.
    pub rounded_to: Option<usize>,
    /// Monic, irreducible and distinct. The result is right wherever none of them vanishes.
    pub assumptions: Vec<P>,
    /// The result is right only where none of these is negative.
    pub nonnegative: Vec<P>,
    /// Whether it also fails for values of the parameters that are not listed.
    pub is_generic: bool,
}

/// Why a step is not proved. Where both apply, the later one is told.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    /// A saved basis was too large to check.
    Trust,
    /// It is right with overwhelming probability.
    Chance,
    /// A user's function has said so, and no option can prove it.
    Declared,
}

impl<P> Caveats<P> {
    pub const NONE: Self = Self {
        doubt: None,
        rounded_to: None,
        assumptions: Vec::new(),
        nonnegative: Vec::new(),
        is_generic: false,
    };

    pub fn is_proved(&self) -> bool {
        self.doubt.is_none()
    }

    pub fn is_empty(&self) -> bool {
        self.is_proved()
            && self.rounded_to.is_none()
            && self.assumptions.is_empty()
            && self.nonnegative.is_empty()
            && !self.is_generic
    }

    pub fn add_doubt(&mut self, doubt: Option<Doubt>) {
        self.doubt = self.doubt.max(doubt);
    }

    pub fn add_rounding(&mut self, digits: Option<usize>) {
        self.rounded_to = self.rounded_to.into_iter().chain(digits).min();
    }

    /// For an engine, which assumes no signs.
    pub fn with_assumptions<Q>(self, assumptions: Vec<Q>) -> Caveats<Q> {
        let Self { doubt, rounded_to, is_generic, .. } = self;
        Caveats { doubt, rounded_to, assumptions, nonnegative: Vec::new(), is_generic }
    }
}

impl<P: Clone + PartialEq> Caveats<P> {
    pub fn join(&mut self, other: &Self) {
        self.add_doubt(other.doubt);
        self.add_rounding(other.rounded_to);
        self.is_generic |= other.is_generic;
        other.assumptions.iter().for_each(|assumption| self.assume(assumption));
        for own in &other.nonnegative {
            if !self.nonnegative.contains(own) {
                self.nonnegative.push(own.clone());
            }
        }
    }

    pub fn assume(&mut self, assumption: &P) {
        if !self.assumptions.contains(assumption) {
            self.assumptions.push(assumption.clone());
        }
    }
}

impl<P> Default for Caveats<P> {
    fn default() -> Self {
        Self::NONE
    }
}
