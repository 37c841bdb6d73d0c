//! The algorithm of Buchberger and Möller, monomial by monomial.

use super::{Narrator, say};
use crate::algebra::design::Design;
use crate::algebra::poly::{Monomial, Trial};
use crate::algebra::{Control, Result};
use crate::value::Value;

/// Exact arithmetic on many points is slow, and nobody reads on.
const MAX_TRIALS: usize = 60;

impl Narrator {
    pub fn buchberger_moeller(&mut self, design: &Design, control: &Control) -> Result<()> {
        self.title("The algorithm of Buchberger and Möller");
        say!(
            self,
            Line,
            "method",
            "Monomials are tried from the smallest up, by their values at the {count} points. Multiples of a rejected one are passed over.",
            count = Value::integer(design.size())
        );
        let mut kept = 0;
        for (tried, trial) in design.trials(control).enumerate() {
            if tried == MAX_TRIALS {
                say!(self, Line, "shortened", "Shortened: the other monomials are not shown.");
                break;
            }
            match trial? {
                Trial::Standard(monomial) => {
                    self.trial(design, &monomial);
                    kept += 1;
                    say!(
                        self,
                        Detail,
                        "keep",
                        "These are independent of those kept before: keep it, as number {kept}.",
                        kept = Value::integer(kept)
                    );
                }
                Trial::Relation(relation) => {
                    let (algebra, monomial) = (&self.ring.algebra, relation.leading_monomial());
                    let equal = algebra.sub(&algebra.monomial(monomial), &relation);
                    self.trial(design, monomial);
                    say!(
                        self,
                        Detail,
                        "reject",
                        "So has ${equal}$: reject it, with the relation ${relation} = 0$.",
                        equal = self.polynomial(&equal),
                        relation = self.polynomial(&relation)
                    );
                }
            }
        }
        Ok(())
    }

    fn trial(&mut self, design: &Design, monomial: &Monomial) {
        let values = design
            .values(monomial)
            .into_iter()
            .map(|value| self.ring.constant_value(value))
            .collect();
        say!(
            self,
            Line,
            "trial",
            "${monomial}$ has the values ${values}$.",
            monomial = self.monomial(monomial),
            values = values
        );
    }
}
