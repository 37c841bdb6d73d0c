//! Fields as they are written: `GF(7)`, `QQ(a, b)`, `QQ(i | i^2 + 1)`.

use super::evaluator::{Evaluator, Local};
use super::rings::Naming;
use crate::algebra::domain::Domain;
use crate::algebra::poly::Order;
use crate::algebra::univariate::UnivariateRing;
use crate::error::{Locate, Result, fail};
use crate::render::Printer;
use crate::syntax::{Adjunction, Expr};
use crate::value::{NamedField, Ring, Variable};

impl Evaluator<'_> {
    pub fn field(
        &mut self,
        characteristic: Option<&Expr>,
        adjunctions: &[Adjunction],
    ) -> Result<NamedField> {
        let control = self.control;
        let mut field = match characteristic {
            Some(characteristic) => self.evaluate_as(characteristic, |value| {
                NamedField::prime(&value.to_integer()?, control)
            })?,
            None => NamedField::rationals(),
        };
        for Adjunction { symbols, minimal } in adjunctions {
            field = match (&self.variables(symbols, Naming::Declaring)?[..], minimal) {
                ([], _) => fail!("expected a parameter between these brackets"),
                (parameters, None) => {
                    field.with_parameters(parameters.to_vec(), self.control).at(symbols.span)?
                }
                ([root], Some(minimal)) if field.tower().is_none() => {
                    self.extension(&field, root, minimal).at(minimal.span)?
                }
                _ => fail!(
                    "one root can be adjoined to QQ or GF(p), before any parameters; for two, adjoin their sum, whose polynomial `minpoly` gives"
                ),
            };
        }
        Ok(field)
    }

    fn extension(
        &mut self,
        base: &NamedField,
        root: &Variable,
        minimal: &Expr,
    ) -> Result<NamedField> {
        let ring = Ring::new(
            base.clone(),
            vec![root.clone()],
            Order::GREVLEX,
            self.scope.ring().origin.chosen(),
        )?;
        self.locals.push(Local {
            name: root.name().to_owned(),
            content: ring.value(ring.algebra.variable(0)).into(),
            is_parameter: true,
        });
        let value = self.evaluate(minimal);
        self.locals.pop();

        let minimal = ring.algebra.monic(&*ring.polynomial(&value?)?);
        if minimal.is_constant() {
            fail!("expected the minimal polynomial of {root}, but found a constant");
        }
        let text = Printer::TEXT.inline(&ring.value(minimal.clone()));
        if !matches!(ring.algebra.factor(&minimal, self.control)?[..], [(_, 1)]) {
            fail!(
                "{text} is reducible over {base}, so it gives no field; expected an irreducible polynomial"
            );
        }
        let dense = UnivariateRing::<Domain>::new(&base.domain, self.control).dense(&minimal, 0)?;
        Ok(base.extended(root.clone(), dense, &text))
    }
}
