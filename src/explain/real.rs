//! Sign tables, decisions and theorems.

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::Zero;

use super::families::equalities;
use super::{Narrator, say, text};
use crate::algebra::Result;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::geometry::real::{Constraint, SignTable};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::value::{Coordinate, Value, Variable};

impl Narrator {
    pub fn sign_table(&mut self, variable: &Value, table: &SignTable) {
        let cuts: Value =
            table.cuts.iter().map(|(cut, _)| Value::from(Coordinate::from(cut))).collect();
        match table.cuts.len() {
            0 => say!(
                self,
                Heading,
                "cuts",
                "Nothing changes its sign anywhere, so one value decides."
            ),
            _ => say!(
                self,
                Heading,
                "cuts",
                "The answer can change only at ${cuts}$. So one value decides for each interval between them.",
                cuts = cuts
            ),
        }
        let samples = table
            .samples
            .iter()
            .map(|(value, holds)| ("So does its interval.", value.clone().into(), *holds));
        let cuts =
            table.cuts.iter().map(|(cut, holds)| ("", Value::from(Coordinate::from(cut)), *holds));
        self.each(samples.interleave(cuts), |this, (remark, value, holds): (_, Value, _)| {
            let verdict =
                text(format!("{}. {remark}", if holds { "holds" } else { "fails" }).trim_end());
            say!(
                this,
                Line,
                "test",
                "${variable} = {value}$ {verdict}",
                variable = variable.clone(),
                value = value,
                verdict = verdict
            );
        });
    }

    /// The first `definitions` constraints of each system have been told.
    pub fn decision(
        &mut self,
        systems: &[Vec<Constraint>],
        definitions: usize,
        is_denial: bool,
        point: Option<&Value>,
        engine: &Engine,
    ) -> Result<()> {
        match is_denial {
            true => say!(self, Heading, "denial", "A counterexample would be a real solution of"),
            false => {
                say!(self, Heading, "system", "The question is whether there is a real solution of")
            }
        }
        self.each(systems.iter().enumerate(), |this, (index, system)| {
            let conditions = system[definitions..].iter().map(|own| this.condition(own)).collect();
            say!(
                this,
                Line,
                "case",
                "{word}${conditions}$",
                word = text(if index > 0 { "or " } else { "" }),
                conditions = conditions
            );
        });
        if let Some(point) = point {
            say!(self, Heading, "point", "A search finds ${point}$", point = equalities(point));
            self.test_of_point(systems, point);
            return Ok(());
        }
        self.if_quick(engine, &|this, engine| {
            for system in systems.iter().take(super::MAX_SHOWN) {
                say!(
                    this,
                    Heading,
                    "suppose",
                    "Suppose that ${conditions}$",
                    conditions = this.conditions(system)
                );
                this.refutation(system, engine)?;
            }
            say!(this, Heading, "verdict", "So there is no real solution.");
            Ok(())
        })
    }

    /// Puts in those coordinates that are rational, if all that occur are.
    fn test_of_point(&mut self, systems: &[Vec<Constraint>], point: &Value) {
        let (ring, zero) = (self.algebra(), BigRational::zero());
        let coordinate = |variable: &Variable| {
            let (_, own) = point.as_point()?.0.iter().find(|(name, _)| name == variable)?;
            Some(own.exact()?.to_rational()?.into())
        };
        let place: Option<Vec<_>> = self.ring.variables.iter().map(coordinate).collect();
        let Some(place) = place.filter(|_| ring.field.is_rationals()) else {
            return say!(self, Line, "test", "Put it in: each condition holds there.");
        };
        let value = |own: &Constraint| ring.evaluate(&own.polynomial, &place).rational();
        let met = systems
            .iter()
            .find(|system| system.iter().all(|own| own.relation.admits(value(own).cmp(&zero))));
        self.each(met.into_iter().flatten(), |this, own| {
            say!(
                this,
                Line,
                "test",
                "${condition}$ holds there: its left side is ${value}$.",
                condition = this.condition(own),
                value = value(own).into()
            );
        });
    }

    /// `conditions` are there if it holds.
    pub fn theorem(
        &mut self,
        hypotheses: &[Poly<Domain>],
        claims: &[Poly<Domain>],
        free: &[usize],
        conditions: Option<&Value>,
    ) {
        say!(
            self,
            Heading,
            "hypotheses",
            "The hypotheses, with ${free}$ as parameters",
            free = self.ring.variable_values(free.iter().copied())
        );
        self.list(hypotheses);
        self.each(claims, |this, claim| {
            say!(
                this,
                Heading,
                "denial",
                "Suppose that the claim ${claim} = 0$ fails. Then ${claim}$ has an inverse, so add an equation which says that its product with a new unknown is $1$.",
                claim = this.polynomial(claim)
            );
        });
        match conditions {
            None => say!(
                self,
                Line,
                "verdict",
                "The basis is then not $1$, so there are counterexamples for almost all values of the parameters."
            ),
            Some(none) if none.to_items().is_empty() => say!(
                self,
                Line,
                "verdict",
                "The reduced basis of all these is $1$, so $1 = 0$ would follow. The claim holds for all values of the parameters."
            ),
            Some(conditions) => say!(
                self,
                Line,
                "verdict",
                "The reduced basis of all these is $1$, so $1 = 0$ would follow. Finding it divides by ${conditions}$, so the claim holds where none of those is zero.",
                conditions = conditions.clone()
            ),
        }
    }
}
