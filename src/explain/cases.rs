//! How the cases of the parameters are found.

use super::{Narrator, say};
use crate::algebra::IntoVec;
use crate::algebra::geometry::locus::CaseEvent;
use crate::value::{Level, Value};

impl Narrator {
    pub fn cases(&mut self, unknowns: usize) -> impl FnMut(CaseEvent) {
        self.title("The cases, with the parameters as the last variables,");
        say!(
            self,
            Line,
            "method",
            "A basis in this ring stays one when the parameters get values, unless those make a leading coefficient zero. Each such coefficient opens a case."
        );
        move |event| {
            let ring = self.ring.clone();
            let values = |polynomials: &[_]| ring.values(polynomials.iter().cloned());
            match event {
                CaseEvent::Joined(before, after) if after < before => say!(
                    self,
                    Heading,
                    "joined",
                    "Cases that can share a basis are joined, which leaves {after} of {before}.",
                    before = Value::integer(before),
                    after = Value::integer(after)
                ),
                CaseEvent::Joined(..) => {}
                _ if !self.has_room_for(Level::Line) => {}
                CaseEvent::Basis { zero, basis } => {
                    match zero {
                        [] => say!(self, Heading, "case", "The general case"),
                        _ => say!(
                            self,
                            Heading,
                            "case",
                            "The case in which all of $[{zero}]$ vanish, which join the equations",
                            zero = values(zero)
                        ),
                    }
                    say!(
                        self,
                        Line,
                        "basis",
                        "The reduced basis is $[{basis}]$.",
                        basis = values(basis)
                    );
                }
                CaseEvent::Conditions(further) if further.iter().any(|own| own.is_constant()) => {
                    say!(
                        self,
                        Line,
                        "conditions",
                        "It holds $1$, so there is no solution in this case."
                    )
                }
                CaseEvent::Conditions(further) => say!(
                    self,
                    Line,
                    "conditions",
                    "Its elements $[{further}]$ have no unknown. Where one of them is not zero, there is no solution, and the basis is $1$. Go on where all vanish.",
                    further = values(further)
                ),
                CaseEvent::Leading { kept, factors } => {
                    let is_parameter =
                        (0..ring.variables.len()).map(|own| own >= unknowns).into_vec();
                    self.each(kept, |this, g| {
                        let parts = ring.algebra.coefficients_over(g, &is_parameter);
                        if let Some((monomial, coefficient)) = parts.iter().max_by(|a, b| ring.order().compare(&a.0, &b.0)) {
                            say!(this, Line, "kept", "In the unknowns, ${polynomial}$ leads with ${monomial}$, whose coefficient is ${coefficient}$.", polynomial = this.polynomial(g), monomial = this.monomial(monomial), coefficient = this.polynomial(coefficient));
                        }
                    });
                    match factors {
                        [] => say!(
                            self,
                            Line,
                            "verdict",
                            "None of these coefficients can vanish here, so these elements are a basis throughout this case."
                        ),
                        _ => say!(
                            self,
                            Line,
                            "factors",
                            "The coefficients have the factors $[{factors}]$. Where none of those is zero, these elements are a basis.",
                            factors = values(factors)
                        ),
                    }
                }
            }
        }
    }
}
