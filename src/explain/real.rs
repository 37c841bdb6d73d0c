//! Sign tables, decisions and theorems.

use itertools::Itertools;

use super::families::equalities;
use super::{Narrator, say, text};
use crate::algebra::geometry::real::{Constraint, SignTable};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::value::{Coordinate, Value};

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
    ) {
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
        say!(
            self,
            Heading,
            "method",
            "Unless linear or convex conditions settle it, the variables get simple values in turn. A value that fails rules out an interval, whose ends are roots of resultants and discriminants."
        );
        match point {
            Some(point) => {
                say!(self, Line, "point", "This leads to ${point}$.", point = equalities(point))
            }
            None => say!(
                self,
                Line,
                "verdict",
                "No value is left, and there is no solution either where the borders are singular or touch."
            ),
        }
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
                "The claim is denied by a new unknown that is the inverse of ${claim}$.",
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
                "The basis is then $1$, for all values of the parameters."
            ),
            Some(conditions) => say!(
                self,
                Line,
                "verdict",
                "The basis is then $1$, so a counterexample makes one of ${conditions}$ zero.",
                conditions = conditions.clone()
            ),
        }
    }
}
