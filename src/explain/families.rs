//! Solving beyond finitely many numbers: families, formulas, roots and angles.

use super::{Narrator, say};
use crate::algebra::geometry::real::{Constraint, Relation};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::value::{Condition, Coordinate, Value, Variable};

impl Narrator {
    pub fn families(&mut self, families: &[Value]) {
        if !families.is_empty() {
            say!(
                self,
                Heading,
                "families",
                "Each component of positive dimension is a family. Its free variables can take almost any values."
            );
        }
        self.each(families, |this, family| {
            say!(this, Line, "family", "${family}$", family = family.clone())
        });
    }

    pub fn isolated(&mut self, points: &[Value]) {
        if !points.is_empty() {
            say!(self, Heading, "points", "The solutions that lie on no family");
        }
        self.points(points);
    }

    /// The lex basis of a prime with finitely many zeros, and those if they have formulas.
    pub fn triangular(&mut self, equations: &Value, points: Option<&[Value]>) {
        say!(
            self,
            Heading,
            "triangular",
            "A component has the triangular basis $[{equations}]$.",
            equations = equations.clone()
        );
        let Some(points) = points else {
            return say!(
                self,
                Line,
                "verdict",
                "One square root for each variable does not solve it, so the basis is the answer."
            );
        };
        match points {
            [_, _, ..] => say!(
                self,
                Line,
                "method",
                "From the last variable up, a linear element gives a value, and a quadratic one gives two by the quadratic formula."
            ),
            _ => {
                say!(self, Line, "method", "From the last variable up, each element gives a value.")
            }
        }
        self.points(points);
    }

    /// How functions become variables of the ring.
    pub fn unfolding(&mut self, expansions: &[(Variable, Value)], definitions: &[Constraint]) {
        if definitions.is_empty() {
            return;
        }
        say!(
            self,
            Heading,
            "functions",
            "Each root, and the cosine and the sine of each angle, is an unknown of its own."
        );
        self.each(expansions, |this, (variable, image)| {
            if let Ok(function) = variable.to_value()
                && image.to_variable().ok().as_ref() != Some(variable)
            {
                say!(
                    this,
                    Line,
                    "expansion",
                    "${function} = {image}$",
                    function = function,
                    image = image.clone()
                );
            }
        });
        self.each(definitions, |this, own| {
            say!(this, Line, "definition", "${condition}$", condition = this.condition(own))
        });
    }

    pub fn absolute_values(&mut self) {
        say!(
            self,
            Heading,
            "absolute",
            "An absolute value is its argument where that is not negative, and else the opposite. Each choice of signs that can occur is a case of its own."
        );
    }

    /// The signs of the arguments of the absolute values, if there are any.
    pub fn piece(&mut self, signs: &[Constraint]) {
        if !signs.is_empty() {
            let signs = signs.iter().map(|own| self.condition(own)).collect();
            say!(self, Heading, "case", "The case ${signs}$", signs = signs);
        }
    }

    /// `rejected` has the real zeros that fail a condition, if the zeros are finitely many.
    pub fn real_system(
        &mut self,
        equations: &[Poly<Domain>],
        rejected: Option<&Vec<(Value, Constraint)>>,
    ) {
        if !equations.is_empty() {
            say!(self, Heading, "system", "The polynomial equations");
            self.list(equations);
        }
        let Some(rejected) = rejected else {
            return say!(
                self,
                Heading,
                "method",
                "There are infinitely many complex zeros. Each component is searched for real ones, first where it is smooth and then where it is not."
            );
        };
        say!(
            self,
            Heading,
            "method",
            "They have finitely many zeros. At each real one, the sign in every condition is decided exactly."
        );
        self.each(rejected, |this, (point, own)| {
            say!(
                this,
                Line,
                "rejected",
                "${point}$ is dropped, as ${condition}$ fails there.",
                point = equalities(point),
                condition = this.condition(own)
            );
        });
    }

    fn points(&mut self, points: &[Value]) {
        self.each(points, |this, point| {
            say!(this, Line, "point", "${point}$", point = equalities(point))
        });
    }

    pub(super) fn condition(&self, Constraint { polynomial, relation }: &Constraint) -> Value {
        Condition::comparison(*relation, [self.polynomial(polynomial), Value::integer(0)], None)
            .into()
    }
}

/// A solution as a list such as `x = 1, y = 2`.
pub(super) fn equalities(point: &Value) -> Value {
    let equality = |(variable, own): &(Variable, Coordinate)| {
        let sides = [variable.to_value().ok()?, own.clone().into()];
        Some(Value::from(Condition::comparison(Relation::Equal, sides, None)))
    };
    point.as_point().into_iter().flat_map(|own| &own.0).filter_map(equality).collect()
}
