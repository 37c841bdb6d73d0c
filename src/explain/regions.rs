//! A cylindrical decomposition: its projection, its cells, and the signs on them.

use itertools::Itertools;

use super::{Narrator, say, text};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::geometry::real::Relation;
use crate::algebra::geometry::real::regions::{Outline, Question};
use crate::algebra::geometry::roots::Decimal;
use crate::algebra::{IntoVec, Result};
use crate::value::{Condition, Value};

const DIGITS: usize = 4;

impl Narrator {
    /// For all values, the question is that for a counterexample.
    pub fn quantifier(
        &mut self,
        question: &Question,
        is_universal: bool,
        engine: &Engine,
    ) -> Result<()> {
        self.decomposition(question, &question.free(), is_universal, engine)
    }

    pub fn undefined_claim(&mut self) {
        say!(
            self,
            Line,
            "undefined",
            "Cells on which the claim is defined for no value that matters are then left out."
        );
    }

    pub fn cells(&mut self, question: &Question, free: &[usize], engine: &Engine) -> Result<()> {
        self.decomposition(question, free, false, engine)
    }

    fn decomposition(
        &mut self,
        question: &Question,
        free: &[usize],
        is_universal: bool,
        engine: &Engine,
    ) -> Result<()> {
        say!(
            self,
            Heading,
            "title",
            "Cut the values of the letters into cells: connected pieces on which the answer cannot change"
        );
        if question.ring.variables > self.ring.variables.len() {
            say!(
                self,
                Line,
                "shortened",
                "Shortened: with roots among the coefficients, the cells are not shown."
            );
            return Ok(());
        }
        self.if_quick(engine, &|this, engine| {
            let outline = question.outline(free, &engine.control)?;
            this.projection(&outline);
            this.tested_cells(&outline, is_universal);
            Ok(())
        })
    }

    fn projection(&mut self, Outline { levels, .. }: &Outline) {
        let mut first = levels.iter().map(|(_, own)| own.len()).sum::<usize>();
        for (level, (variable, members)) in levels.iter().enumerate().rev() {
            let variable = self.variable(*variable);
            if level + 1 == levels.len() {
                say!(
                    self,
                    Line,
                    "level",
                    "The factors with ${variable}$ in them:",
                    variable = variable
                );
            } else {
                say!(
                    self,
                    Line,
                    "projection",
                    "Their real roots can appear, meet or leave only where a leading coefficient, a discriminant or a resultant is zero. Those and the given conditions have these factors in ${variable}$:",
                    variable = variable
                );
            }
            first -= members.len();
            self.each(members.iter().enumerate(), |this, (place, f)| {
                this.element(first + place, f)
            });
            if members.is_empty() {
                say!(self, Detail, "level", "There are none.");
            }
        }
    }

    fn tested_cells(&mut self, Outline { levels, cells }: &Outline, is_universal: bool) {
        say!(
            self,
            Heading,
            "cells",
            "Test one point of each cell: at each root, and between the roots"
        );
        self.each(cells, |this, cell| {
            let coordinates =
                cell.sample.iter().zip(levels).map(|((number, is_exact), (variable, _))| {
                    let number = if *is_exact {
                        number.clone().into()
                    } else {
                        Value::Decimal(Decimal::rounded(number, DIGITS).into())
                    };
                    Value::from(Condition::comparison(
                        Relation::Equal,
                        [this.variable(*variable), number],
                        None,
                    ))
                });
            let signs =
                cell.signs.iter().map(|&own| ["-", "0", "+"][(own as i8 + 1) as usize]).join(" ");
            say!(
                this,
                Detail,
                "cell",
                "At ${point}$, the condition is {verdict}. The signs of ${#first}$ and the next factors are ({signs}).",
                point = coordinates.into_vec().into_iter().collect(),
                first = Value::integer(1),
                signs = text(&signs),
                verdict = text(if cell.holds != is_universal { "true" } else { "false" })
            );
        });
        say!(self, Line, "conclusion", "The answer describes the true cells by their signs.");
    }
}
