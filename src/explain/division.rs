//! Division, normal forms and S-polynomials.

use num_traits::Signed;

use super::{Narrator, S2, number, say, text};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Division, DivisionStep, Poly, SPolynomial};
use crate::algebra::{Control, Result};
use crate::value::{Level, Value};

impl Narrator {
    pub fn divide(
        &mut self,
        f: &Poly<Domain>,
        divisors: &[Poly<Domain>],
        control: &Control,
    ) -> Result<Division<Domain>> {
        self.title("Division");
        self.list(divisors);
        say!(
            self,
            Heading,
            "dividend",
            "Divide ${polynomial}$. The first divisor that fits cancels each leading term.",
            polynomial = self.polynomial(f)
        );
        let ring = self.algebra();
        let mut omitted = 0;
        let division = ring.divide(f, divisors, control, |step| {
            if !self.has_room_for(Level::Detail) {
                omitted += 1;
                return;
            }
            let (term, rest) = (self.polynomial(&step.term), self.polynomial(&step.rest()));
            let Some((divisor, multiplier)) = &step.subtracted else {
                return say!(
                    self,
                    Line,
                    "keep",
                    "${term}$ goes to the remainder, leaving ${rest}$",
                    term = term,
                    rest = rest
                );
            };
            let (operation, multiplier) = self.signed(multiplier);
            say!(
                self,
                Line,
                "cancel",
                "${term}$: {operation} ${(multiplier)}{#divisor}$, leaving ${rest}$",
                term = term,
                operation = operation,
                multiplier = multiplier,
                divisor = number(*divisor),
                rest = rest
            );
        })?;
        self.omitted_steps(omitted);

        say!(self, Heading, "result", "The quotients and the remainder");
        self.quotients_and_remainder(&division.quotients, &division.remainder);
        Ok(division)
    }

    pub(super) fn quotients_and_remainder(
        &mut self,
        quotients: &[Poly<Domain>],
        remainder: &Poly<Domain>,
    ) {
        self.each(quotients.iter().enumerate(), |this, (index, quotient)| {
            say!(
                this,
                Line,
                "quotient",
                "${q#index} = {polynomial}$, the multiplier of ${#index}$",
                index = number(index),
                polynomial = this.multiplier(quotient)
            );
        });
        say!(
            self,
            Line,
            "remainder",
            "$r = {polynomial}$",
            polynomial = self.polynomial(remainder)
        );
    }

    /// `basis` is a reduced basis.
    pub fn normal_forms(
        &mut self,
        polynomials: &[Poly<Domain>],
        basis: &[Poly<Domain>],
        control: &Control,
    ) -> Result<Vec<Poly<Domain>>> {
        self.title_of_basis();
        self.list(basis);
        let mut remainders = Vec::new();
        for f in polynomials {
            let is_told = self.has_room_for(Level::Line);
            if is_told {
                say!(
                    self,
                    Heading,
                    "dividend",
                    "Reduce ${polynomial}$",
                    polynomial = self.polynomial(f)
                );
            }
            let remainder = self.reduce(f, basis, control)?;
            if is_told && remainder.is_zero() {
                say!(
                    self,
                    Line,
                    "member",
                    "The normal form is $0$, so the polynomial lies in the ideal."
                );
            } else if is_told {
                say!(
                    self,
                    Line,
                    "remainder",
                    "The remainder ${polynomial}$ cannot be divided further: it is the normal form. It is not $0$, so the polynomial does not lie in the ideal.",
                    polynomial = self.polynomial(&remainder)
                );
            }
            remainders.push(remainder);
        }
        if !self.has_room_for(Level::Line) {
            say!(self, Line, "shortened", "Shortened: no further reduction is shown.");
        }
        Ok(remainders)
    }

    pub fn s_polynomial(
        &mut self,
        pair: [Poly<Domain>; 2],
        indices: [usize; 2],
        control: &Control,
    ) -> Result<Poly<Domain>> {
        self.title("An S-polynomial");
        indices.into_iter().zip(&pair).for_each(|(index, f)| self.element(index, f));
        if self.module.as_ref().is_some_and(|own| own.lead_apart(&pair)) {
            say!(
                self,
                Heading,
                "apart",
                "The leading terms ${leading}$ stand in different positions, so no multiples of them cancel, and the S-vector is zero.",
                leading = self.leading_monomials(&pair)
            );
            return Ok(self.algebra().zero());
        }
        let s = self.algebra().s_polynomial(&pair[0], &pair[1], control)?;
        say!(
            self,
            Heading,
            "pair",
            "The leading monomials ${leading}$ have the lcm ${lcm}$",
            leading = self.leading_monomials(&pair),
            lcm = self.monomial(&s.lcm)
        );
        for (index, f, multiplier) in itertools::izip!(indices, &pair, &s.multipliers) {
            let product = self.polynomial(&self.algebra().mul(f, multiplier, control)?);
            say!(
                self,
                Line,
                "multiple",
                "${(multiplier)}{#index} = {polynomial}$",
                index = number(index),
                multiplier = self.multiplier(multiplier),
                polynomial = product
            );
        }
        self.formed(indices, &s);
        if self.module.is_none()
            && pair[0].leading_monomial().is_coprime_to(pair[1].leading_monomial())
        {
            say!(
                self,
                Line,
                "coprime",
                "The leading monomials are coprime, so this reduces to $0$ by the pair itself and can be skipped{source}.",
                source = self.source(S2)
            );
        }
        Ok(s.polynomial)
    }

    pub(super) fn formed(&mut self, pair: [usize; 2], s: &SPolynomial<Domain>) {
        say!(
            self,
            Line,
            "s_polynomial",
            "$S({#first}, {#second}) = {(left)}{#first} - {(right)}{#second} = {polynomial}$",
            first = number(pair[0]),
            second = number(pair[1]),
            left = self.multiplier(&s.multipliers[0]),
            right = self.multiplier(&s.multipliers[1]),
            polynomial = self.polynomial(&s.polynomial),
        );
    }

    /// Divides, and tells each subtraction on one line.
    pub(super) fn reduce(
        &mut self,
        f: &Poly<Domain>,
        divisors: &[Poly<Domain>],
        control: &Control,
    ) -> Result<Poly<Domain>> {
        let (ring, mut omitted) = (self.algebra(), 0);
        let division = ring.divide(f, divisors, control, |step| {
            omitted += usize::from(!self.subtraction(&step))
        })?;
        if self.has_room_for(Level::Line) {
            self.omitted_steps(omitted);
        }
        Ok(division.remainder)
    }

    /// Shows the whole polynomial after a subtraction. False if there was no room to.
    pub(super) fn subtraction(&mut self, step: &DivisionStep<Domain>) -> bool {
        let Some((divisor, multiplier)) = &step.subtracted else { return true };
        if !self.has_room_for(Level::Detail) {
            return false;
        }
        let whole = self.polynomial(&self.algebra().add(step.remainder, &step.rest()));
        let (operation, multiplier) = self.signed(multiplier);
        say!(
            self,
            Detail,
            "reduce",
            "{operation} ${(multiplier)}{#divisor}$:  ${polynomial}$",
            operation = operation,
            multiplier = multiplier,
            divisor = number(*divisor),
            polynomial = whole
        );
        true
    }

    /// Subtracting a negative multiple is told as adding.
    pub(super) fn signed(&self, multiplier: &Poly<Domain>) -> (Value, Value) {
        let algebra = &self.algebra();
        match algebra
            .field
            .to_rational(multiplier.leading_coefficient())
            .is_some_and(|c| c.is_negative())
        {
            true => (text("add"), self.multiplier(&algebra.neg(multiplier))),
            false => (text("subtract"), self.multiplier(multiplier)),
        }
    }

    pub(super) fn omitted_steps(&mut self, count: usize) {
        if count > 0 {
            say!(
                self,
                Detail,
                "shortened",
                "Shortened: {count} steps of this division are not shown.",
                count = Value::integer(count)
            );
        }
    }
}
