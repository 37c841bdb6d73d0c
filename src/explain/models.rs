//! The models that a design identifies: point by point, all of them, and the fraction that has a given one.

use super::{MAX_SHOWN, Narrator, number, say};
use crate::algebra::applications::design::Design;
use crate::algebra::applications::design::factorial::Levels;
use crate::algebra::applications::design::order_ideals::{self, Verdict};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::MonomialBuf;
use crate::algebra::{Control, IntoVec, Result};
use crate::value::Value;

const MAX_POINTS: usize = 20;
/// With more points, the order ideals are too many to try one by one.
const MAX_POINTS_OF_FAN: usize = 7;

impl Narrator {
    pub fn point_by_point(&mut self, points: &[Vec<Scalar>], engine: &Engine) -> Result<()> {
        self.title("The model, point by point,");
        say!(
            self,
            Line,
            "method",
            "A model is a list of monomials whose coefficients are fixed by any values at the points. Keep a basis of the polynomials that vanish at the points so far. At a new point, the smallest element that does not vanish gives its leading monomial to the model."
        );
        let (ring, points) = (self.algebra(), points.iter().distinct().cloned().into_vec());
        let (mut basis, mut model) = (vec![ring.one()], Vec::new());
        for (index, point) in points.iter().enumerate().take(MAX_POINTS) {
            say!(
                self,
                Heading,
                "point",
                "Point {index}: $({point})$",
                index = number(index),
                point = self.constants(point)
            );
            let values = basis.iter().map(|g| ring.evaluate(g, point)).into_vec();
            say!(
                self,
                Line,
                "values",
                "From the smallest up, the basis is ${basis}$. Its values here are ${values}$.",
                basis = self.polynomials(&basis),
                values = self.constants(&values)
            );
            let Some(first) = values.iter().position(|own| !ring.field.is_zero(own)) else {
                continue;
            };
            model.push(basis[first].leading_monomial().to_owned());
            say!(
                self,
                Line,
                "keep",
                "So ${monomial}$ joins the model, which is now ${model}$.",
                monomial = self.monomial(basis[first].leading_monomial()),
                model = self.monomials(&model)
            );
            if index + 1 < points.len() {
                say!(
                    self,
                    Line,
                    "update",
                    "From each later element, subtract the multiple of ${element}$ that makes it vanish here. Then replace ${element}$ by its products with ${differences}$, and reduce all.",
                    element = self.polynomial(&basis[first]),
                    differences = self.polynomials(
                        &points[index]
                            .iter()
                            .enumerate()
                            .map(|(variable, own)| ring
                                .sub(&ring.variable(variable), &ring.constant(own.clone())))
                            .into_vec()
                    )
                );
                let so_far = Design::new(ring.clone(), points[..=index].to_vec())?;
                basis =
                    so_far.ideal(&engine.scout())?.polynomials().iter().rev().cloned().into_vec();
            }
        }
        self.shortened(points.len().saturating_sub(MAX_POINTS));
        Ok(())
    }

    pub fn statistical_fan(&mut self, design: &Design, control: &Control) -> Result<()> {
        let (ring, size) = (self.algebra(), design.size());
        say!(
            self,
            Heading,
            "title",
            "The models with {count} monomials that hold every divisor of each",
            count = Value::integer(size)
        );
        say!(
            self,
            Line,
            "method",
            "The points identify one if the matrix of its values at them, with a row for each monomial, has a determinant that is not $0$."
        );
        if size > MAX_POINTS_OF_FAN || ring.variables > MAX_POINTS_OF_FAN {
            say!(self, Line, "shortened", "Shortened: there are too many to try one by one.");
            return Ok(());
        }
        let models = order_ideals::list(ring.variables, &ring.order, size, control, |_, _| {
            Ok(Verdict::Add)
        })?;
        for model in models.iter().take(MAX_SHOWN) {
            let rows = model.iter().map(|own| design.values(own)).into_vec();
            say!(self, Heading, "model", "The model ${model}$", model = self.monomials(model));
            self.matrix(rows.iter().map(|row| self.constants(row)).collect());
            let rows = rows
                .into_iter()
                .map(|row| row.into_iter().map(|own| ring.constant(own)).into_vec())
                .into_vec();
            match ring.determinant(&rows, control)? {
                own if own.is_zero() => {
                    say!(self, Line, "reject", "The determinant is $0$, so it is not identified.")
                }
                own => say!(
                    self,
                    Line,
                    "keep",
                    "The determinant is ${determinant}$, so it is identified.",
                    determinant = self.polynomial(&own)
                ),
            }
        }
        self.shortened(models.len().saturating_sub(MAX_SHOWN));
        Ok(())
    }

    pub fn fraction(
        &mut self,
        model: &[MonomialBuf],
        levels: &Levels<Domain>,
        control: &Control,
    ) -> Result<()> {
        let cutout = levels.cutout(model)?;
        say!(
            self,
            Heading,
            "title",
            "The least monomials outside the model that the full design still identifies are $[{cutout}]$",
            cutout = self.monomials(&cutout)
        );
        say!(
            self,
            Line,
            "method",
            "The distraction of a monomial has a factor for each of its variables: the variable less its first level, then less its second, and so on."
        );
        for monomial in cutout.iter().take(MAX_SHOWN) {
            let polynomial = self.polynomial(&levels.distraction(monomial, control)?);
            say!(
                self,
                Line,
                "distraction",
                "${monomial}$ gives ${polynomial}$.",
                monomial = self.monomial(monomial),
                polynomial = polynomial
            );
        }
        say!(
            self,
            Heading,
            "points",
            "All of these vanish at one point for each monomial of the model. The exponents say which of its levels, or allowed values, each variable has there, counted from $0$."
        );
        let variables = self.ring.variable_values(0..self.ring.variables.len());
        self.each(model.iter().distinct(), |this, monomial| {
            say!(
                this,
                Line,
                "point",
                "${monomial}$ gives $({variables}) = ({point})$.",
                monomial = this.monomial(monomial),
                variables = variables.clone(),
                point = this.constants(&levels.point(monomial))
            );
        });
        Ok(())
    }
}
