//! From a Gröbner basis to the reduced one, and other elements that divide each other.

use super::{MAX_SHOWN, Narrator, number, say};
use crate::algebra::bases::groebner::buchberger;
use crate::algebra::bases::groebner::textbook::reducible_term;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Poly, minimal_members};
use crate::algebra::{Control, IntoVec, Result, order_by};
use crate::value::Level;

impl Narrator {
    pub(super) fn reduced(
        &mut self,
        basis: &[Poly<Domain>],
        control: &Control,
    ) -> Result<Vec<Poly<Domain>>> {
        let elements = (0..basis.len()).filter(|&index| !basis[index].is_zero()).into_vec();
        let leading = |index: usize| basis[index].leading_monomial();
        let minimal = minimal_members(&elements.iter().map(|&index| leading(index)).into_vec());
        let mut minimal = minimal.into_iter().map(|position| elements[position]).into_vec();
        minimal.sort_unstable();

        say!(self, Heading, "minimal", "To a minimal basis");
        let dropped = elements.iter().filter(|index| !minimal.contains(index));
        let dropped = dropped.filter_map(|&index| {
            Some((index, *minimal.iter().find(|&&by| leading(by).divides(leading(index)))?))
        });
        self.each(dropped, |this, (index, by)| {
            say!(this, Line, "drop", "Drop ${#index}$: its leading monomial ${monomial}$ is a multiple of ${divisor}$, that of ${#by}$.", index = number(index), monomial = this.monomial(leading(index)), divisor = this.monomial(leading(by)), by = number(by));
        });
        if minimal.len() == elements.len() {
            say!(
                self,
                Line,
                "already_minimal",
                "No leading monomial divides another, so all stay."
            );
        }

        let reduced = buchberger::reduced(
            &self.ring.algebra,
            minimal.iter().map(|&index| &basis[index]),
            control,
        )?;
        say!(
            self,
            Heading,
            "reduced",
            "To the reduced basis: each is made monic and divided by the others"
        );
        let monic = |&index: &usize| (index, self.ring.algebra.monic(&basis[index]));
        let mut current = vec![self.ring.algebra.zero(); basis.len()];
        minimal.iter().map(monic).into_vec().into_iter().for_each(|(index, g)| current[index] = g);
        for (told, &index) in minimal.iter().enumerate() {
            if !self.has_room_for(Level::Line) && told >= MAX_SHOWN {
                self.shortened(minimal.len() - told);
                break;
            }
            let own = std::mem::replace(&mut current[index], self.ring.algebra.zero());
            let is_final = reduced.contains(&own);
            match (own == basis[index], is_final) {
                (true, true) => say!(
                    self,
                    Line,
                    "unchanged",
                    "${#index}$ stays ${polynomial}$",
                    index = number(index),
                    polynomial = self.polynomial(&own)
                ),
                (false, true) => say!(
                    self,
                    Line,
                    "changed",
                    "${#index}$, made monic, becomes ${polynomial}$",
                    index = number(index),
                    polynomial = self.polynomial(&own)
                ),
                _ => say!(
                    self,
                    Line,
                    "dividend",
                    "${#index}$, made monic, is ${polynomial}$, which the others divide",
                    index = number(index),
                    polynomial = self.polynomial(&own)
                ),
            }
            current[index] = if is_final { own } else { self.reduce(&own, &current, control)? };
            if !is_final {
                say!(
                    self,
                    Line,
                    "changed",
                    "${#index}$ becomes ${polynomial}$",
                    index = number(index),
                    polynomial = self.polynomial(&current[index])
                );
            }
        }
        Ok(reduced)
    }

    pub fn is_reduced(&mut self, candidate: &[Poly<Domain>], control: &Control) -> Result<()> {
        self.title("A reduced basis");
        self.list(candidate);
        let field = self.ring.field.domain.clone();
        say!(self, Heading, "monic", "Is each leading coefficient $1$?");
        let is_monic =
            |g: &Poly<Domain>| g.coefficients().first().is_some_and(|own| field.is_one(own));
        if let Some(index) = candidate.iter().position(|g| !is_monic(g)) {
            say!(
                self,
                Line,
                "verdict",
                "No: ${#index}$ is not monic, so this is no reduced basis.",
                index = number(index)
            );
            return Ok(());
        }
        say!(self, Line, "verdict", "Yes.");
        say!(
            self,
            Heading,
            "divisible",
            "Does a leading monomial divide a term of another element?"
        );
        self.leading(candidate);
        if let Some((index, monomial, by)) = reducible_term(candidate) {
            say!(
                self,
                Line,
                "verdict",
                "Yes: ${divisor}$, that of ${#by}$, divides ${monomial}$ in ${#index}$. So this is no reduced basis.",
                divisor = self.monomial(candidate[by].leading_monomial()),
                by = number(by),
                monomial = self.monomial(monomial),
                index = number(index)
            );
            return Ok(());
        }
        say!(self, Line, "verdict", "No.");
        say!(self, Heading, "criterion", "Is it a Gröbner basis?");
        self.criterion(candidate, control)
    }

    /// As the engine does it: from the smallest up, each is divided by the smaller ones.
    pub fn interreduction(&mut self, generators: &[Poly<Domain>], control: &Control) -> Result<()> {
        self.title("Interreduction");
        self.list(generators);
        let (ring, mut current) = (self.algebra(), generators.to_vec());
        loop {
            let mut places =
                (0..current.len()).filter(|&own| !current[own].is_zero()).rev().into_vec();
            order_by(&mut places, |&a, &b| {
                ring.order.compare(current[a].leading_monomial(), current[b].leading_monomial())
            });
            let (mut smaller, mut is_settled) = (vec![ring.zero(); current.len()], true);
            for index in places {
                smaller[index] = current[index].clone();
                if reducible_term(&smaller).is_none() || !self.has_room_for(Level::Line) {
                    continue;
                }
                smaller[index] = ring.zero();
                if ring.divide(&current[index], &smaller, control, |_| {})?.remainder
                    != current[index]
                {
                    self.rewriting(index, &current[index]);
                    let remainder = self.reduce(&current[index], &smaller, control)?;
                    self.rewritten(index, &remainder, true);
                    (current[index], is_settled) = (ring.monic(&remainder), false);
                }
                smaller[index] = current[index].clone();
            }
            if is_settled {
                break;
            }
        }
        match self.has_room_for(Level::Line) {
            true => say!(
                self,
                Heading,
                "complete",
                "No leading monomial divides a term of another element. Made monic, these are the result."
            ),
            false => {
                say!(self, Heading, "shortened", "Shortened: the other divisions are not shown.")
            }
        }
        Ok(())
    }

    pub(super) fn leading(&mut self, polynomials: &[Poly<Domain>]) {
        let nonzero = polynomials.iter().filter(|f| !f.is_zero()).cloned().into_vec();
        if !nonzero.is_empty() {
            say!(
                self,
                Line,
                "leading",
                "The leading monomials are ${monomials}$.",
                monomials = self.leading_monomials(&nonzero)
            );
        }
    }

    pub(super) fn rewriting(&mut self, index: usize, f: &Poly<Domain>) {
        say!(
            self,
            Heading,
            "rewrite",
            "Divide ${#index} = {polynomial}$ by the others",
            index = number(index),
            polynomial = self.polynomial(f)
        );
    }

    pub(super) fn rewritten(&mut self, index: usize, remainder: &Poly<Domain>, is_monic: bool) {
        let (monic, index) = (self.ring.algebra.monic(remainder), number(index));
        match remainder.is_zero() {
            true => say!(
                self,
                Line,
                "drop",
                "Nothing is left, so ${#index}$ is dropped.",
                index = index
            ),
            false if is_monic && monic != *remainder => say!(
                self,
                Line,
                "changed",
                "Made monic, the remainder is the new ${#index} = {polynomial}$",
                index = index,
                polynomial = self.polynomial(&monic)
            ),
            false => say!(
                self,
                Line,
                "changed",
                "The remainder is the new ${#index} = {polynomial}$",
                index = index,
                polynomial = self.polynomial(remainder)
            ),
        }
    }
}
