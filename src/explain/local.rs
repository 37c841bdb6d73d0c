//! Mora's division, and standard bases under a local order.

use std::collections::VecDeque;

use super::{Narrator, number, say};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{LocalDivision, LocalStep, Poly};
use crate::algebra::{Control, IntoVec, Result};
use crate::value::{Level, Value};

impl Narrator {
    pub fn local_division(
        &mut self,
        f: &Poly<Domain>,
        divisors: &[Poly<Domain>],
        control: &Control,
    ) -> Result<LocalDivision<Domain>> {
        self.title("Mora's division");
        self.local_divisors(divisors);
        say!(self, Heading, "dividend", "Divide ${polynomial}$", polynomial = self.polynomial(f));
        let division = self.mora(f, divisors, control)?;
        say!(self, Heading, "result", "The unit, the quotients and the remainder");
        say!(
            self,
            Line,
            "unit",
            "$u = {polynomial}$ multiplies the dividend. It is not zero at the origin, so it has an inverse there.",
            polynomial = self.polynomial(&division.unit)
        );
        self.quotients_and_remainder(&division.quotients, &division.remainder);
        Ok(division)
    }

    /// `basis` is a standard basis.
    pub fn local_membership(
        &mut self,
        polynomials: &[Poly<Domain>],
        basis: &[Poly<Domain>],
        engine: &Engine,
    ) -> Result<()> {
        self.letters = "ghpf";
        self.title("A standard basis");
        self.local_divisors(basis);
        self.if_quick(engine, &|this, engine| {
            for f in polynomials.iter().take(super::MAX_SHOWN) {
                say!(this, Heading, "dividend", "Reduce ${polynomial}$", polynomial = this.polynomial(f));
                match this.mora(f, basis, &engine.control)?.remainder {
                    rest if rest.is_zero() => say!(this, Line, "member", "The remainder is $0$, so the polynomial lies in the ideal of the local ring."),
                    rest => say!(this, Line, "remainder", "No divisor fits the leading term of ${polynomial}$, so the polynomial does not lie in the ideal. Its normal form has that leading monomial, and only standard monomials after it.", polynomial = this.polynomial(&rest)),
                }
            }
            Ok(())
        })
    }

    /// Buchberger's algorithm with Mora's division.
    pub fn standard_basis(&mut self, generators: &[Poly<Domain>], engine: &Engine) -> Result<()> {
        let generators = generators.iter().filter(|f| !f.is_zero()).cloned().into_vec();
        self.title("A standard basis");
        self.local_divisors(&generators);
        self.if_quick(engine, &|this, engine| {
            let (ring, control, mut basis) = (this.algebra(), &engine.control, generators.clone());
            let pairs_with = |new: usize| (0..new).map(move |old| [old, new]);
            let mut waiting: VecDeque<_> = (0..basis.len()).flat_map(pairs_with).collect();
            while let Some(pair @ [first, second]) = waiting.pop_front() {
                if !this.has_room_for(Level::Detail) {
                    say!(this, Heading, "shortened", "Shortened: the other pairs are not shown, and the fast engine gives the result.");
                    return Ok(());
                }
                say!(this, Heading, "pair", "The pair ${#first}, {#second}$", first = number(first), second = number(second));
                let s = ring.s_polynomial(&basis[first], &basis[second], control)?;
                this.formed(pair, &s);
                let rest = this.mora(&s.polynomial, &basis, control)?.remainder;
                if rest.is_zero() {
                    say!(this, Line, "zero", "The remainder is $0$, so nothing is added.");
                } else {
                    say!(this, Line, "added", "No divisor fits its leading term, so it is added: ${#index} = {polynomial}$", index = number(basis.len()), polynomial = this.polynomial(&ring.monic(&rest)));
                    waiting.extend(pairs_with(basis.len()));
                    basis.push(ring.monic(&rest));
                }
            }
            say!(this, Heading, "result", "No pair is left, so the leading monomials ${leading}$ generate those of all members. The result has one element for each that no other divides, perhaps with other later terms.", leading = this.leading_monomials(&basis));
            Ok(())
        })
    }

    fn local_divisors(&mut self, divisors: &[Poly<Domain>]) {
        self.list(divisors);
        say!(
            self,
            Line,
            "ecart",
            "The ecart of a polynomial is its degree less that of its leading term. Of the divisors that fit, the first of least ecart is taken."
        );
    }

    fn mora(
        &mut self,
        f: &Poly<Domain>,
        divisors: &[Poly<Domain>],
        control: &Control,
    ) -> Result<LocalDivision<Domain>> {
        let (mut kept, mut omitted) = (Vec::new(), 0);
        let division = self.algebra().divide_locally(f, divisors, control, &mut |step: LocalStep<Domain>| {
            if !self.has_room_for(Level::Detail) {
                return omitted += 1;
            }
            if let Some(ecart) = step.higher_ecart {
                kept.push(self.polynomial(step.before));
                say!(self, Line, "kept", "The divisor has the ecart {ecart}, and ${polynomial}$ has only {own}, so this is kept as a further divisor.", ecart = Value::integer(ecart), polynomial = self.polynomial(step.before), own = Value::integer(step.before.ecart()));
            }
            let ((operation, multiplier), rest) = (self.signed(step.multiplier), self.polynomial(step.after));
            match step.divisor.checked_sub(divisors.len()) {
                None => say!(self, Line, "cancel", "{operation} ${(multiplier)}{#divisor}$, leaving ${rest}$", operation = operation, multiplier = multiplier, divisor = number(step.divisor), rest = rest),
                Some(own) => say!(self, Line, "cancel_kept", "{operation} ${multiplier}$ times the kept ${divisor}$, leaving ${rest}$", operation = operation, multiplier = multiplier, divisor = kept[own].clone(), rest = rest),
            }
        })?;
        self.omitted_steps(omitted);
        Ok(division)
    }
}
