//! How each S-pair gives a relation.

use super::{Narrator, number, say};
use crate::algebra::bases::modules::schreyer::{Outcome, follow_pairs};
use crate::algebra::bases::modules::{Submodule, Vector};
use crate::algebra::{Control, IntoVec, Result, tuning};
use crate::value::{Level, Value};

impl Narrator {
    /// `relations` are those of the result.
    pub fn syzygies(
        &mut self,
        module: &Submodule,
        are_vectors: bool,
        relations: &[Vector],
        control: &Control,
    ) -> Result<()> {
        self.title("Relations from S-pairs");
        say!(
            self,
            Line,
            "method",
            "A relation is a list of factors, one for each generator, whose products add up to zero. An S-polynomial that divides to zero gives one."
        );
        let generators = module.generators();
        self.each(generators.iter().enumerate(), |this, (index, vector)| {
            let element = this.shown(vector, are_vectors);
            say!(
                this,
                Line,
                "element",
                "${#index} = {polynomial}$",
                index = number(index),
                polynomial = element
            );
            if vector.iter().all(|entry| entry.is_zero()) {
                say!(this, Detail, "zero", "It is zero, which is a relation by itself.");
            }
        });
        let is_complete =
            control.try_method("Schreyer's pairs", tuning::TOLD_SYZYGIES_WORK, |control| {
                follow_pairs(&module.free, &generators, control, |outcome| {
                    self.relation(outcome, are_vectors);
                    self.has_room_for(Level::Detail)
                })
            })?;
        if is_complete != Some(true) {
            say!(self, Heading, "shortened", "Shortened: the other pairs are not shown.");
        }
        say!(
            self,
            Heading,
            "result",
            "By Schreyer's theorem, the relations from all pairs generate every relation."
        );
        say!(
            self,
            Line,
            "count",
            "Those that are combinations of others can go. The result generates the same relations:"
        );
        self.each(relations, |this, relation| {
            say!(
                this,
                Line,
                "check",
                "${relation}$, since these add up to zero:",
                relation = this.shown(relation, true)
            );
            this.each(
                relation.iter().zip(&generators).filter(|(own, _)| !own.is_zero()),
                |this, (factor, generator)| {
                    say!(
                        this,
                        Detail,
                        "product",
                        "$({factor}) * ({generator})$",
                        factor = this.polynomial(factor),
                        generator = this.shown(generator, are_vectors)
                    );
                },
            );
        });
        Ok(())
    }

    fn relation(&mut self, outcome: Outcome, are_vectors: bool) {
        let Outcome {
            pair: [first, second],
            multipliers,
            s_vector,
            quotients,
            remainder,
            combination,
        } = outcome;
        say!(
            self,
            Heading,
            "pair",
            "Pair $({#pair})$",
            pair = [first, second].map(number).into_iter().collect()
        );
        say!(
            self,
            Line,
            "s_polynomial",
            "$S = {(a)}{#first} - {(b)}{#second} = {polynomial}$",
            a = self.polynomial(&multipliers[0]),
            first = number(first),
            b = self.polynomial(&multipliers[1]),
            second = number(second),
            polynomial = self.shown(&s_vector, are_vectors),
        );
        for (index, quotient) in quotients.iter().enumerate().filter(|(_, own)| !own.is_zero()) {
            say!(
                self,
                Detail,
                "quotient",
                "Division takes away ${(quotient)}{#index}$.",
                quotient = self.polynomial(quotient),
                index = number(index)
            );
        }
        let mut factors = quotients.iter().map(|own| self.ring.algebra.neg(own)).into_vec();
        factors[first] = self.ring.algebra.add(&factors[first], &multipliers[0]);
        factors[second] = self.ring.algebra.sub(&factors[second], &multipliers[1]);
        say!(
            self,
            Line,
            "factors",
            "So the remainder is the combination of ${#all}$ with the factors ${factors}$.",
            all = (0..factors.len()).map(number).collect(),
            factors = self.shown(&factors, true)
        );
        let is_trivial = combination.iter().all(|entry| entry.is_zero());
        let combination = self.shown(&combination, true);
        match remainder {
            Some(remainder) => say!(
                self,
                Line,
                "new",
                "The remainder ${#index} = {polynomial}$ is new. With each later element written by the generators, its factors are ${combination}$.",
                index = number(quotients.len()),
                polynomial = self.shown(&remainder, are_vectors),
                combination = combination,
            ),
            None if is_trivial => say!(
                self,
                Line,
                "trivial",
                "The remainder is $0$. With each later element written by the generators, all factors cancel, so nothing is learnt."
            ),
            None => say!(
                self,
                Line,
                "relation",
                "The remainder is $0$. With each later element written by the generators, that is the relation ${relation}$.",
                relation = combination
            ),
        }
    }

    fn shown(&self, vector: &Vector, is_vector: bool) -> Value {
        match is_vector {
            true => super::whole(self.polynomials(vector)),
            false => self.polynomial(&vector[0]),
        }
    }
}
