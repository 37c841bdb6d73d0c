//! How the cases of the parameters are found.

use super::{Narrator, say};
use crate::algebra::geometry::locus::CaseEvent;
use crate::value::{Level, Value};

impl Narrator {
    pub fn cases(&mut self) -> impl FnMut(CaseEvent) {
        self.title("The cases, with the parameters as the last variables,");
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
                        [] => say!(self, Heading, "case", "With no equation for the parameters"),
                        _ => say!(
                            self,
                            Heading,
                            "case",
                            "Where these vanish: ${zero}$",
                            zero = values(zero)
                        ),
                    }
                    say!(self, Line, "basis", "The basis is $[{basis}]$.", basis = values(basis));
                }
                CaseEvent::Conditions(further) => say!(
                    self,
                    Line,
                    "conditions",
                    "It has ${further}$ without an unknown. There is no solution unless that vanishes, so the basis is $1$ elsewhere.",
                    further = values(further)
                ),
                CaseEvent::Leading { kept, factors } => {
                    say!(
                        self,
                        Line,
                        "kept",
                        "The elements with the least leading monomials in the unknowns are $[{kept}]$.",
                        kept = values(kept)
                    );
                    match factors {
                        [] => say!(
                            self,
                            Line,
                            "verdict",
                            "No leading coefficient vanishes here, so they are a basis throughout."
                        ),
                        _ => say!(
                            self,
                            Line,
                            "factors",
                            "They are a basis unless one of ${factors}$ vanishes, as these divide their leading coefficients. Each opens a case.",
                            factors = values(factors)
                        ),
                    }
                }
            }
        }
    }
}
