//! A basis from another by linear algebra: FGLM, and the polynomials of section 6 of the paper.

use std::sync::Arc;

use itertools::Itertools;

use super::{Narrator, number, say, text};
use crate::algebra::bases::ideal::Basis;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{Control, IntoVec, Ordered, Result};
use crate::render::ring_order_text;
use crate::value::{Level, Ring};

/// With more standard monomials, nobody would follow.
const MAX_MONOMIALS: usize = 60;

impl Narrator {
    /// Its own ring is that of the `source`. Both are bases of one ideal with finitely many zeros.
    pub fn conversion(
        &mut self,
        source: &Basis,
        target: &Basis,
        ring: &Arc<Ring>,
        control: &Control,
    ) -> Result<()> {
        self.known_basis(source);
        say!(
            self,
            Heading,
            "method",
            "Take the monomials from the smallest up under {order}, and reduce each by that basis (FGLM)",
            order = text(&ring_order_text(ring))
        );
        let Some(standard) = target.leading_ideal().standard_monomials(
            ring.order(),
            u64::MAX,
            MAX_MONOMIALS,
            control,
        )?
        else {
            say!(
                self,
                Line,
                "shortened",
                "Shortened: there are too many standard monomials to follow."
            );
            return Ok(());
        };
        say!(
            self,
            Line,
            "rule",
            "A normal form that is a linear combination of the earlier ones gives an element, and the multiples of its monomial are then passed over."
        );
        let leading = target.polynomials().iter().map(|g| (g.leading_monomial(), Some(g)));
        let trials = standard
            .iter()
            .map(|own| (&**own, None))
            .chain(leading)
            .ordered_by(|a, b| ring.order().compare(a.0, b.0));
        let reducer = source.reducer(control)?;
        for (monomial, element) in trials.take(super::ALL_STEPS) {
            let own = ring.algebra.monomial(monomial);
            let form = self.polynomial(
                &reducer
                    .remainder(&self.ring.algebra.embed(&own, &self.ring.places(ring)), control)?,
            );
            match element {
                None => say!(
                    self,
                    Line,
                    "keep",
                    "${monomial}$ reduces to ${form}$, which is new.",
                    monomial = ring.value(own),
                    form = form
                ),
                Some(g) => {
                    say!(
                        self,
                        Line,
                        "relation",
                        "${monomial}$ reduces to ${form}$, and so does ${lower}$.",
                        monomial = ring.value(own.clone()),
                        form = form,
                        lower = ring.value(ring.algebra.sub(&own, g))
                    );
                    if self.has_room_for(Level::Line) {
                        say!(
                            self,
                            Detail,
                            "found",
                            "So the difference ${polynomial}$ lies in the ideal.",
                            polynomial = ring.value(g.clone())
                        );
                    }
                }
            }
        }
        say!(
            self,
            Heading,
            "complete",
            "Every other monomial is a multiple of one that gave an element, so those elements are the reduced basis."
        );
        Ok(())
    }

    /// `sequence` has the least element of the `basis` for each variable.
    pub fn successive(
        &mut self,
        sequence: &[Poly<Domain>],
        basis: &[Poly<Domain>],
        ring: &Arc<Ring>,
    ) {
        say!(
            self,
            Heading,
            "sequence",
            "Section 6 of Buchberger's paper of 1970 takes the first that is found for each variable"
        );
        self.each(sequence.iter().enumerate(), |this, (index, f)| {
            say!(
                this,
                Line,
                "successive",
                "${p#index} = {polynomial}$",
                index = number(index),
                polynomial = ring.value(f.clone())
            );
        });
        say!(
            self,
            Line,
            "method",
            "The first gives the values of the first variable. With each of them put in, the second gives those of the next, and so on. Where one then becomes $0$, it says nothing, and a further element of the basis is needed."
        );
        match &basis.iter().filter(|g| !sequence.iter().contains(g)).cloned().into_vec()[..] {
            [] => say!(
                self,
                Line,
                "verdict",
                "They are the whole basis, so every zero of theirs solves the system."
            ),
            others => say!(
                self,
                Line,
                "verdict",
                "They may have extraneous zeros. A zero solves the system only if it is one of ${others}$ too.",
                others = ring.values(others.iter().cloned())
            ),
        }
    }
}
