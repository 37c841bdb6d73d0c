//! Back-substitution in a lex basis.

use itertools::Itertools;

use super::{Narrator, number, say};
use crate::algebra::domain::Domain;
use crate::algebra::field::Field;
use crate::algebra::ideal::Basis;
use crate::algebra::poly::Poly;
use crate::algebra::{Control, Result};
use crate::render::Printer;
use crate::value::{Level, Value};

impl Narrator {
    /// `points` holds the coordinates of each solution. If `only_real`, the others were left out.
    pub fn back_substitution(
        &mut self,
        basis: &Basis,
        points: &[Vec<Value>],
        only_real: bool,
        control: &Control,
    ) -> Result<()> {
        self.known_basis(basis);
        if basis.is_unit() {
            say!(self, Heading, "verdict", "The basis is $1$, so there is no solution.");
            return Ok(());
        }
        say!(
            self,
            Heading,
            "method",
            "Under lex, the last elements have only the last variables. So the variables are found from the last up."
        );
        if only_real {
            say!(
                self,
                Line,
                "only_real",
                "Only the values that lead to real solutions are followed."
            );
        } else if self.ring.algebra.field.size().is_some() {
            say!(
                self,
                Line,
                "only_field",
                "Only the values that lead to solutions within the field are followed."
            );
        }
        if points.is_empty() {
            say!(
                self,
                Heading,
                "verdict",
                "No value does: each zero of the basis has a coordinate outside, or makes a denominator zero."
            );
            return Ok(());
        }
        let variables = self.ring.variables.len();
        for variable in (0..variables).rev() {
            let equations = basis
                .polynomials()
                .iter()
                .positions(|g| g.leading_monomial().support().next() == Some(variable))
                .collect_vec();
            let name = self.polynomial(&self.ring.algebra.variable(variable));
            match equations.is_empty() {
                true => say!(
                    self,
                    Heading,
                    "free",
                    "No element leads with ${variable}$, so it is free",
                    variable = name.clone()
                ),
                false => say!(
                    self,
                    Heading,
                    "variable",
                    "${variable}$ comes from ${#elements}$",
                    variable = name.clone(),
                    elements = equations.iter().map(|&index| number(index)).collect()
                ),
            }
            let spelling = |point: &[Value]| {
                point.iter().map(|value| Printer::TEXT.inline(value)).collect_vec()
            };
            let groups = points.iter().into_group_map_by(|point| spelling(&point[variable + 1..]));
            for first in points.iter().unique_by(|point| spelling(&point[variable + 1..])) {
                if !self.has_room_for(Level::Detail) {
                    say!(self, Line, "shortened", "Shortened: the other values are not shown.");
                    break;
                }
                let values = groups[&spelling(&first[variable + 1..])]
                    .iter()
                    .map(|point| point[variable].clone())
                    .unique_by(|value| Printer::TEXT.inline(value));
                let values: Value = values.collect();
                if variable + 1 < variables {
                    let known = self.ring.variable_values(variable + 1..variables);
                    say!(
                        self,
                        Line,
                        "substitute",
                        "Where $({known}) = ({point})$:",
                        known = known,
                        point = first[variable + 1..].iter().cloned().collect()
                    );
                    for &index in &equations {
                        if let Some(left) =
                            self.specialized(&basis.polynomials()[index], variable, first, control)?
                        {
                            say!(
                                self,
                                Detail,
                                "equation",
                                "${#index}$ becomes ${polynomial}$",
                                index = number(index),
                                polynomial = self.polynomial(&left)
                            );
                        }
                    }
                }
                say!(
                    self,
                    Detail,
                    "values",
                    "${variable} = {values}$",
                    variable = name.clone(),
                    values = values
                );
            }
        }
        say!(
            self,
            Heading,
            "complete",
            "Each value makes all its elements vanish, so no extraneous zero arises."
        );
        Ok(())
    }

    /// `g` with the variables after `variable` replaced by their values, if those lie in the field.
    fn specialized(
        &self,
        g: &Poly<Domain>,
        variable: usize,
        point: &[Value],
        control: &Control,
    ) -> Result<Option<Poly<Domain>>> {
        let (ring, one) = (&self.ring.algebra, self.ring.algebra.one());
        let exact = |position: usize| {
            let Value::Record(coordinate) = &point[position] else { return None };
            Some((position, self.ring.polynomial(coordinate.field("exact")?).ok()?.into_owned()))
        };
        let Some(values) = g
            .support()
            .filter(|&position| position > variable)
            .map(exact)
            .collect::<Option<Vec<(usize, Poly<Domain>)>>>()
        else {
            return Ok(None);
        };
        Ok(Some(
            ring.substitute(
                g,
                &values.iter().map(|(position, value)| (*position, value, &one)).collect_vec(),
                control,
            )?
            .0,
        ))
    }
}
