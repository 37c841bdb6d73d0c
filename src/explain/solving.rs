//! Back-substitution in a lex basis.

use itertools::Itertools;

use super::{Narrator, number, say};
use crate::algebra::bases::ideal::Basis;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{Control, IntoVec, Ordered, Result};
use crate::render::Printer;
use crate::value::{Level, Value};

const MAX_FACTORED: u64 = 100;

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
        say!(
            self,
            Line,
            "source",
            "It has the same zeros as the equations. The steps of groebner show how it is found."
        );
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
                .into_vec();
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
            let elements =
                equations.iter().map(|&index| (index, &basis.polynomials()[index])).into_vec();
            if let [(_, g)] = elements[..]
                && g.leading_monomial().degree() == 1
                && g.support().count() > 1
            {
                let rest = self.ring.algebra.sub(&self.ring.algebra.variable(variable), g);
                say!(
                    self,
                    Line,
                    "linear",
                    "It says that ${variable} = {polynomial}$.",
                    variable = name.clone(),
                    polynomial = self.polynomial(&rest)
                );
            }
            let spelling =
                |point: &[Value]| point.iter().map(|value| Printer::TEXT.inline(value)).into_vec();
            let groups = points.iter().into_group_map_by(|point| spelling(&point[variable + 1..]));
            for first in points.iter().distinct_by(|point| spelling(&point[variable + 1..])) {
                if !self.has_room_for(Level::Detail) {
                    say!(self, Line, "shortened", "Shortened: the other values are not shown.");
                    break;
                }
                let values = groups[&spelling(&first[variable + 1..])]
                    .iter()
                    .map(|point| point[variable].clone());
                let values = values.distinct_by(|value| Printer::TEXT.inline(value)).into_vec();
                self.branch(&elements, variable, first, values, control)?;
            }
        }
        say!(
            self,
            Heading,
            "complete",
            "Each value makes all the elements for its variable vanish, so each of these points solves the system."
        );
        Ok(())
    }

    pub fn excluded(&mut self, denominator: &Poly<Domain>) {
        say!(
            self,
            Heading,
            "denominators",
            "The equations are multiplied by their denominators. Solutions with ${denominator} = 0$ would be false, so they are removed before the basis is shown.",
            denominator = self.polynomial(denominator)
        );
    }

    /// The `values` of a variable where the later ones are as in `point`.
    fn branch(
        &mut self,
        elements: &[(usize, &Poly<Domain>)],
        variable: usize,
        point: &[Value],
        values: Vec<Value>,
        control: &Control,
    ) -> Result<()> {
        let (algebra, later) = (self.ring.algebra.clone(), variable + 1..point.len());
        if let [last] = &point[later.clone()] {
            say!(
                self,
                Line,
                "substitute",
                "Where ${known} = {point}$:",
                known = self.ring.variable_values(later.clone()),
                point = [last.clone()].into_iter().collect()
            );
        } else if !later.is_empty() {
            say!(
                self,
                Line,
                "substitute",
                "Where $({known}) = ({point})$:",
                known = self.ring.variable_values(later.clone()),
                point = point[later.clone()].iter().cloned().collect()
            );
        }
        let mut specialized = Vec::new();
        for &(index, g) in elements {
            let own = self.specialized(g, variable, point, control)?;
            if let Some(left) = own.as_ref().filter(|&left| left != g) {
                say!(
                    self,
                    Detail,
                    "equation",
                    "${#index}$ becomes ${polynomial}$",
                    index = number(index),
                    polynomial = self.polynomial(left)
                );
            }
            specialized.push(own);
        }
        let common = specialized
            .into_iter()
            .collect::<Option<Vec<_>>>()
            .map(|all| algebra.gcd_of(&all, control));
        match common.transpose()?.filter(|common| (2..=MAX_FACTORED).contains(&common.degree())) {
            Some(common) => self.roots(&common, variable, values, control),
            None => {
                say!(
                    self,
                    Detail,
                    "values",
                    "${variable} = {values}$",
                    variable = self.polynomial(&algebra.variable(variable)),
                    values = values.into_iter().collect()
                );
                Ok(())
            }
        }
    }

    /// Factors a polynomial in one variable, and tells which of its roots `values` each factor has.
    fn roots(
        &mut self,
        f: &Poly<Domain>,
        variable: usize,
        mut values: Vec<Value>,
        control: &Control,
    ) -> Result<()> {
        let (algebra, factors) = (self.ring.algebra.clone(), self.ring.algebra.factor(f, control)?);
        if f.len() > 1 && !matches!(factors[..], [(_, 1)]) {
            let product = self.ring.factorization(Value::integer(1), factors.iter().cloned());
            say!(
                self,
                Detail,
                "factors",
                "${polynomial} = {factors}$",
                polynomial = self.polynomial(f),
                factors = product
            );
        }
        let (small, large): (Vec<_>, Vec<_>) =
            factors.into_iter().map(|(g, _)| g).partition(|g| g.degree() <= 2);
        let rest =
            large.iter().try_fold(algebra.one(), |product, g| algebra.mul(&product, g, control))?;
        let small = small.into_iter().ordered_by_key(Poly::<Domain>::degree);
        for factor in small.chain((!large.is_empty()).then_some(rest)) {
            let is_root = |value: &Value| {
                factor.degree() > 2
                    || self.least_polynomial(value, variable).as_ref() == Some(&factor)
            };
            let roots: Vec<_>;
            (roots, values) = values.into_iter().partition(is_root);
            if factor.degree() <= 2 || large.len() == 1 {
                self.way_to_roots(&factor, variable, &roots, control)?;
            }
            let (polynomial, name) =
                (self.polynomial(&factor), self.polynomial(&algebra.variable(variable)));
            match roots.is_empty() {
                true => say!(
                    self,
                    Detail,
                    "no_values",
                    "${polynomial} = 0$ leads to no solution that counts here",
                    polynomial = polynomial
                ),
                false if factor.len() == 1 => say!(
                    self,
                    Detail,
                    "values",
                    "The factor ${variable}$ gives ${variable} = {values}$",
                    variable = name,
                    values = roots.into_iter().collect()
                ),
                false => say!(
                    self,
                    Detail,
                    "values",
                    "${polynomial} = 0$ gives ${variable} = {values}$",
                    polynomial = polynomial,
                    variable = name,
                    values = roots.into_iter().collect()
                ),
            }
        }
        Ok(())
    }

    /// That of a coordinate which lies in the field, or is quadratic.
    fn least_polynomial(&self, coordinate: &Value, variable: usize) -> Option<Poly<Domain>> {
        let (coordinate, algebra) = (coordinate.as_coordinate()?, &self.ring.algebra);
        let x = algebra.variable(variable);
        let exact = coordinate.exact()?;
        let Some(sum) = exact.as_sum_of_roots() else {
            return Some(algebra.sub(&x, &*self.ring.polynomial(exact).ok()?));
        };
        let ((coefficient, radicand), rational) = sum
            .terms()
            .split_last()
            .filter(|(_, rest)| rest.iter().all(|own| own.1 == 1.into()))?;
        let rational = rational.first().map(|own| own.0.clone()).unwrap_or_default();
        let offset = algebra.sub(&x, &algebra.constant(self.ring.field.number(&rational).ok()?));
        let square = self.ring.field.number(&(coefficient * coefficient * radicand)).ok()?;
        Some(
            algebra.sub(
                &algebra.power(&offset, 2, &Control::default()).ok()?,
                &algebra.constant(square),
            ),
        )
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
            let exact = point[position].as_coordinate()?.exact()?;
            Some((position, self.ring.polynomial(exact).ok()?.into_owned()))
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
                &values.iter().map(|(position, value)| (*position, value, &one)).into_vec(),
                control,
            )?
            .0,
        ))
    }
}
