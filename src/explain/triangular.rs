//! Pseudo-division, and the rounds of Wu's method.

use super::{Narrator, say};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::polynomials::poly::euclidean::{PseudoDivision, Round};
use crate::algebra::{Control, Result};
use crate::value::{Level, Value};

impl Narrator {
    pub fn pseudo_division(
        &mut self,
        [f, g]: [&Poly<Domain>; 2],
        variable: usize,
        control: &Control,
    ) -> Result<()> {
        let (ring, mut count) = (self.algebra(), 0);
        let leading = ring.leading_in(g, variable);
        say!(
            self,
            Heading,
            "title",
            "Pseudo-division of ${dividend}$ by ${divisor}$ in ${variable}$",
            dividend = self.polynomial(f),
            divisor = self.polynomial(g),
            variable = self.variable(variable)
        );
        say!(
            self,
            Line,
            "method",
            "The divisor has the leading coefficient ${leading}$. Each step first multiplies by that, so that no fraction arises.",
            leading = self.polynomial(&leading)
        );
        let PseudoDivision { multiplier, quotient, remainder } = ring.pseudo_divide([f, g], variable, control, &mut |part, rest| {
            count += 1;
            if self.has_room_for(Level::Detail) {
                say!(self, Line, "cancel", "Multiply by ${leading}$, and subtract ${part}$ times the divisor: ${rest}$", leading = self.polynomial(&leading), part = self.polynomial(part), rest = self.polynomial(rest));
            }
        })?;
        say!(
            self,
            Line,
            "complete",
            "The degree in ${variable}$ is now below that of the divisor.",
            variable = self.variable(variable)
        );
        if ring.power(&leading, count, control)? != multiplier {
            say!(
                self,
                Line,
                "spare",
                "Some degrees needed no step. All is multiplied by ${leading}$ once for each of those too.",
                leading = self.polynomial(&leading)
            );
        }
        say!(
            self,
            Heading,
            "result",
            "$({multiplier}) * ({dividend}) = ({quotient}) * ({divisor}) + ({remainder})$",
            multiplier = self.polynomial(&multiplier),
            dividend = self.polynomial(f),
            quotient = self.polynomial(&quotient),
            divisor = self.polynomial(g),
            remainder = self.polynomial(&remainder)
        );
        Ok(())
    }

    /// The observer of a characteristic set.
    pub fn characteristic_set(
        &mut self,
        variables: &[usize],
    ) -> impl FnMut(Round<Domain>) + use<'_> {
        say!(
            self,
            Heading,
            "title",
            "Wu's method, for the variables ${variables}$ from the lowest up",
            variables = self.ring.variable_values(variables.iter().copied())
        );
        say!(
            self,
            Line,
            "method",
            "A chain has at most one polynomial for each highest variable, of the least degree in it. Each has lower degrees than the earlier ones in their highest variables."
        );
        say!(
            self,
            Line,
            "rule",
            "The others are pseudo-divided by the chain from its top down, and constant factors are dropped. Remainders join the next round."
        );
        let mut count = 0;
        move |Round { chain, remainders }| {
            count += 1;
            if self.has_room_for(Level::Detail) {
                say!(
                    self,
                    Heading,
                    "round",
                    "Round {round} has the chain ${chain}$",
                    round = Value::integer(count),
                    chain = self.polynomials(chain)
                );
                self.each(remainders, |this, [f, remainder]| {
                    say!(
                        this,
                        Line,
                        "remainder",
                        "${polynomial}$ leaves ${remainder}$.",
                        polynomial = this.polynomial(f),
                        remainder = this.polynomial(remainder)
                    );
                });
            }
            if remainders.iter().all(|[_, own]| own.is_zero()) {
                say!(
                    self,
                    Heading,
                    "complete",
                    "No remainder is left, so the last chain is a characteristic set. Where none of its leading coefficients vanishes, it has the zeros of the system."
                );
            }
        }
    }
}
