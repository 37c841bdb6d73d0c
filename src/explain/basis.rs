//! Buchberger's algorithm and criterion, and the passage to the reduced basis.

use super::{Narrator, S1, S2, number, say};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::groebner::textbook::{
    Criteria, Event, Rules, Selection, Skip, Textbook,
};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Monomial, Poly};
use crate::algebra::{Control, Result, tuning};
use crate::value::{Level, Value};

const TOLD_RULES: Rules =
    Rules { selection: Selection::Normal, criteria: Criteria::Chain, ..Rules::PAPER };

/// What is known of a run while its events arrive.
#[derive(Default)]
struct Run {
    /// Whether a remainder ends the run, instead of joining the basis.
    is_test: bool,
    is_monic: bool,
    rounds: usize,
    is_pair_told: bool,
    omitted_pairs: usize,
    omitted_steps: usize,
}

impl Narrator {
    pub fn is_groebner(&mut self, candidate: &[Poly<Domain>], control: &Control) -> Result<()> {
        self.title("Buchberger's criterion");
        self.list(candidate);
        self.leading(candidate);
        self.criterion(candidate, control)
    }

    pub(super) fn criterion(
        &mut self,
        candidate: &[Poly<Domain>],
        control: &Control,
    ) -> Result<()> {
        let (ring, mut run) = (self.ring.algebra.clone(), Run { is_test: true, ..Run::default() });
        let failure = Textbook::new(&ring, candidate, Rules::PAPER)
            .first_failure(control, &mut |event| self.event(&mut run, event))?;
        self.omitted_pairs(&run);
        match failure {
            Some(pair) => say!(
                self,
                Heading,
                "verdict",
                "Pair $({#pair})$ fails, so this is not a Gröbner basis.",
                pair = numbers(pair)
            ),
            None => say!(
                self,
                Heading,
                "verdict",
                "Every S-polynomial reduces to $0$, so this is a Gröbner basis."
            ),
        }
        Ok(())
    }

    /// The reduced basis, or `None` if the run is too long to follow and is left to the engine.
    pub fn groebner(
        &mut self,
        generators: &[Poly<Domain>],
        engine: &Engine,
    ) -> Result<Option<Vec<Poly<Domain>>>> {
        let outcome =
            engine.control.try_method("the textbook run", tuning::TOLD_BASIS_WORK, |control| {
                let basis = self.buchberger(generators, TOLD_RULES, engine, control)?;
                self.reduced(&basis, control)
            })?;
        if outcome.is_none() {
            say!(
                self,
                Heading,
                "shortened",
                "Shortened: this run is too long to follow, so the fast engine computes the basis from here."
            );
        }
        Ok(outcome)
    }

    /// The generators, and then each new remainder. `control` may have a budget.
    pub fn buchberger(
        &mut self,
        generators: &[Poly<Domain>],
        rules: Rules,
        engine: &Engine,
        control: &Control,
    ) -> Result<Vec<Poly<Domain>>> {
        self.title("Buchberger's algorithm");
        self.list(generators);
        self.leading(generators);
        let (ring, mut run) =
            (self.ring.algebra.clone(), Run { is_monic: rules.is_monic, ..Run::default() });
        let textbook = Textbook::new(&ring, generators, rules);
        let basis = engine.complete(textbook, control, &mut |event| self.event(&mut run, event))?;
        self.omitted_pairs(&run);
        match basis.iter().position(|g| !g.is_zero() && g.is_constant()) {
            Some(_) if rules.interreduces => say!(
                self,
                Heading,
                "complete",
                "Only a constant is left, which is a Gröbner basis."
            ),
            Some(index) => say!(
                self,
                Heading,
                "complete",
                "${#index}$ is a constant, so every other S-polynomial reduces to $0$.",
                index = number(index)
            ),
            None => say!(
                self,
                Heading,
                "complete",
                "No pair is left, so these polynomials are a Gröbner basis."
            ),
        }
        Ok(basis)
    }

    fn event(&mut self, run: &mut Run, event: Event<Domain>) {
        match event {
            Event::Round { elements } if self.has_room_for(Level::Line) => {
                run.rounds += 1;
                say!(
                    self,
                    Heading,
                    "round",
                    "Round {round}: the pairs of the first {count} polynomials that have not been tried",
                    round = Value::integer(run.rounds),
                    count = Value::integer(elements)
                );
            }
            Event::Skipped { pair, lcm, reason } if self.pair(run, pair, lcm) => {
                self.skipped(pair, reason)
            }
            Event::Formed { pair, s } if self.pair(run, pair, &s.lcm) => self.formed(pair, s),
            Event::Divided(step) => run.omitted_steps += usize::from(!self.subtraction(&step)),
            Event::Reduced { remainder, index } => {
                if run.is_pair_told {
                    self.omitted_steps(run.omitted_steps);
                    self.outcome(run, remainder, index);
                } else if run.is_test && !remainder.is_zero() {
                    self.outcome(run, remainder, index);
                }
            }
            Event::Rewriting { element, polynomial } => {
                (run.is_pair_told, run.omitted_steps) = (self.has_room_for(Level::Line), 0);
                if run.is_pair_told {
                    self.rewriting(element, polynomial);
                }
            }
            Event::Rewritten { element, remainder } if run.is_pair_told => {
                self.omitted_steps(run.omitted_steps);
                self.rewritten(element, remainder, run.is_monic);
            }
            Event::Superseded { element, by } if run.is_pair_told && !run.is_test => {
                say!(
                    self,
                    Line,
                    "superseded",
                    "The leading monomial of ${#by}$ divides that of ${#element}$, so this division has written ${#element}$ by the other elements. Its further pairs can be skipped{source}.",
                    source = self.source(S1),
                    element = number(element),
                    by = number(by)
                );
            }
            _ => {}
        }
    }

    /// Introduces a pair if there is room, and says whether there was.
    fn pair(&mut self, run: &mut Run, pair: [usize; 2], lcm: &Monomial) -> bool {
        (run.is_pair_told, run.omitted_steps) = (self.has_room_for(Level::Line), 0);
        if run.is_pair_told {
            say!(
                self,
                Heading,
                "pair",
                "Pair $({#pair})$, with lcm ${lcm}$",
                pair = numbers(pair),
                lcm = self.monomial(lcm)
            );
        } else {
            run.omitted_pairs += 1;
        }
        run.is_pair_told
    }

    fn skipped(&mut self, pair: [usize; 2], reason: Skip) {
        match reason {
            Skip::Coprime => say!(
                self,
                Line,
                "skip_coprime",
                "Skipped: the leading monomials are coprime, with no variable in common, and such a pair always reduces to $0${source}.",
                source = self.source(S2)
            ),
            Skip::Superseded { element, by } => {
                say!(
                    self,
                    Line,
                    "skip_superseded",
                    "Skipped: ${#by}$ has taken the place of ${#element}$ in pairs{source}.",
                    source = self.source(S1),
                    element = number(element),
                    by = number(by)
                );
            }
            Skip::Chain(through) => {
                say!(
                    self,
                    Line,
                    "skip_chain",
                    "Skipped by the chain criterion: the leading monomial of ${#through}$ divides the lcm, and the pairs $({#first}, {#through})$ and $({#second}, {#through})$ are done. This S-polynomial is a combination of theirs.",
                    through = number(through),
                    first = number(pair[0]),
                    second = number(pair[1])
                );
            }
        }
    }

    fn outcome(&mut self, run: &Run, remainder: &Poly<Domain>, index: usize) {
        if remainder.is_zero() {
            say!(self, Line, "zero", "The remainder is $0$.");
        } else if run.is_test {
            say!(
                self,
                Line,
                "remainder",
                "The remainder is ${polynomial}$, which is not $0$.",
                polynomial = self.polynomial(remainder)
            );
        } else if !run.is_monic || self.ring.algebra.monic(remainder) == *remainder {
            say!(
                self,
                Line,
                "new_element",
                "The remainder is new: ${#index} = {polynomial}$",
                index = number(index),
                polynomial = self.polynomial(remainder)
            );
        } else {
            let monic = self.polynomial(&self.ring.algebra.monic(remainder));
            say!(
                self,
                Line,
                "new_element",
                "The remainder is new. Made monic, it is ${#index} = {polynomial}$",
                index = number(index),
                polynomial = monic
            );
        }
    }

    fn omitted_pairs(&mut self, run: &Run) {
        if run.omitted_pairs > 0 {
            say!(
                self,
                Heading,
                "shortened",
                "Shortened: {count} more pairs are not shown.",
                count = Value::integer(run.omitted_pairs)
            );
        }
    }
}

fn numbers(pair: [usize; 2]) -> Value {
    pair.into_iter().map(number).collect()
}
