//! Fields as they are written: `GF(7)`, `GF(9, w)`, `QQ(a, b)`, `QQ(sqrt(2))`, `QQ(s | s^2 - a)`, `QQ(i)`.

use std::sync::Arc;

use super::evaluator::Evaluator;
use super::rings::Naming;
use crate::algebra::IntoVec;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::algebra::polynomials::univariate::UnivariateRing;
use crate::error::{Error, Locate, Result, fail};
use crate::render::Printer;
use crate::syntax::{Adjunction, Expr, ExprKind, FiniteField};
use crate::value::{IMAGINARY_UNIT, MAX_FIELD_DEGREE, NamedField, Ring, Variable};

impl Evaluator<'_> {
    /// Outside a `ring` statement, a name for a root means that root.
    pub fn field(
        &mut self,
        finite: Option<&FiniteField>,
        adjunctions: &[Adjunction],
        is_declaration: bool,
    ) -> Result<NamedField> {
        let mut field = finite.map_or(Ok(NamedField::rationals()), |own| self.finite_field(own))?;
        for Adjunction { symbols, minimal } in adjunctions {
            let items = if let ExprKind::List(items) = &symbols.kind { &items[..] } else { &[] };
            let is_call = |item: &Expr| {
                matches!(&item.kind, ExprKind::Call(name, _) if self.builtin(&name.text).is_some())
                    || matches!(item.kind, ExprKind::Power(_))
                    || (!is_declaration
                        && item.as_word().and_then(|word| self.bound_value(word)).is_some_and(
                            |own| own.is_exact_number() && own.as_rational().is_none(),
                        ))
            };
            let is_unit = |item: &Expr| {
                item.as_word() == Some(IMAGINARY_UNIT) && field.has_numbers() && !is_call(item)
            };
            let has_unit = minimal.is_none() && items.iter().any(is_unit);
            let are_numbers = minimal.is_none()
                && !items.is_empty()
                && items.iter().all(|own| is_call(own) || is_unit(own));
            let calls = are_numbers.then(|| items.iter().filter(|own| is_call(own)).into_vec());
            let letters = match calls {
                Some(calls) => {
                    let mut letters = Vec::new();
                    for call in calls {
                        self.premise(call, |value| {
                            let value = &value.with_plain_numbers(&mut None);
                            match value.ring() {
                                _ if value.is_list() => letters.extend(value.to_variables()?),
                                Some(ring) if !value.is_symbolic() => {
                                    field = field
                                        .join(&ring.field)?
                                        .with_constants(&value.constants())?
                                }
                                None if value.is_arithmetic() => {}
                                _ => return Err(value.mismatch("a root of a number")),
                            }
                            Ok(())
                        })?;
                    }
                    if has_unit {
                        field = self.gaussian(&field).at(symbols.span)?;
                    }
                    if letters.is_empty() {
                        continue;
                    }
                    letters
                }
                None => self.variables(symbols, Naming::Declaring)?,
            };
            field = match (&letters[..], minimal) {
                ([], _) => fail!("expected a parameter between these brackets"),
                (parameters, None) => {
                    field.with_parameters(parameters.to_vec(), self.control).at(symbols.span)?
                }
                ([root], Some(minimal)) => {
                    let line = self.line(&field, root).at(symbols.span)?;
                    self.extension(&line, minimal).at(minimal.span)?
                }
                _ => fail!("roots are adjoined one at a time, as in QQ(s | s^2 - 2)(t | t^2 - s)"),
            };
        }
        Ok(field)
    }

    fn finite_field(
        &mut self,
        FiniteField { size, generator }: &FiniteField,
    ) -> Result<NamedField> {
        let control = self.control;
        let Some(generator) = generator else {
            return self.premise(size, |value| NamedField::prime(&value.to_integer()?, control));
        };
        let (base, degree) =
            self.premise(size, |value| NamedField::below_size(&value.to_integer()?, control))?;
        let [root] = &self.variables(generator, Naming::Declaring)?[..] else {
            return Err(Error::new("expected one name for the generator").at(generator.span));
        };
        check_degree(degree).at(size.span)?;
        let minimal = match &base.domain {
            Domain::Prime(prime) => UnivariateRing::new(prime, control)
                .standard_polynomial(degree)?
                .map(|&c| Scalar::Residue(c)),
            large => UnivariateRing::new(large, control).standard_polynomial(degree)?,
        };
        let line = self.line(&base, root)?;
        self.extended(&line, minimal.to_sparse(&line.algebra, 0))
    }

    /// The polynomials in a root that is about to be adjoined.
    fn line(&self, base: &NamedField, root: &Variable) -> Result<Arc<Ring>> {
        if base.has_constants() {
            fail!(
                "{root} cannot be adjoined to {base}; give that root a name too, as in QQ(c | c^3 - 2)"
            );
        } else if base.has_symbol(root.name()) {
            fail!("{root} is a symbol of {base} already");
        }
        Ring::new(
            base.clone(),
            vec![root.clone()],
            Order::GREVLEX,
            self.scope.ring().origin.chosen(),
        )
    }

    fn extension(&mut self, line: &Arc<Ring>, minimal: &Expr) -> Result<NamedField> {
        let (root, outer) = (&line.variables[0], self.locals.len());
        let earlier = line
            .field
            .symbols()
            .filter_map(|name| Some((name, line.constant_value(line.field.symbol(name.name())?))));
        for (name, value) in earlier.chain([(root, line.value(line.algebra.variable(0)))]) {
            self.bind(name.name(), value);
        }
        let value = self.premise(minimal, |value| Ok(value.clone()));
        self.locals.truncate(outer);

        // Square roots among the coefficients join the field below.
        let value = value?;
        let own = value.ring().filter(|ring| {
            ring.field.accepts(&line.field) && ring.field.symbols().eq(line.field.symbols())
        });
        let line = &own.map_or_else(|| Arc::clone(line), |ring| line.over(ring.field.clone()));
        let minimal = line.algebra.monic(&*line.polynomial(&value)?);
        if minimal.is_constant() {
            fail!("expected the minimal polynomial of {root}, but found a constant");
        }
        if line.field.tower().is_some() {
            check_degree((minimal.degree() as usize).saturating_mul(line.field.domain.degree()))?;
        }
        self.checked(line, minimal)
    }

    fn checked(&self, line: &Arc<Ring>, minimal: Poly<Domain>) -> Result<NamedField> {
        let factors = line.algebra.factor(&minimal, self.control)?;
        if !matches!(factors[..], [(_, 1)]) {
            let [text, factor] =
                [&minimal, &factors[0].0].map(|f| Printer::TEXT.inline(&line.value(f.clone())));
            fail!(
                "{text} is reducible over {}, so it gives no field: it has the factor {factor}",
                line.field
            );
        }
        self.extended(line, minimal)
    }

    fn extended(&self, line: &Arc<Ring>, minimal: Poly<Domain>) -> Result<NamedField> {
        let dense = UnivariateRing::new(&line.field.domain, self.control).dense(&minimal, 0)?;
        Ok(line.field.extended(
            line.variables[0].clone(),
            dense,
            &Printer::TEXT.inline(&line.value(minimal)),
        ))
    }

    fn gaussian(&self, base: &NamedField) -> Result<NamedField> {
        let line = self.line(base, &Variable::new(IMAGINARY_UNIT))?;
        let algebra = &line.algebra;
        self.checked(
            &line,
            algebra.add(&algebra.power(&algebra.variable(0), 2, self.control)?, &algebra.one()),
        )
    }
}

fn check_degree(degree: usize) -> Result<()> {
    if degree > MAX_FIELD_DEGREE {
        fail!("the degree of this field is too high: the limit is {MAX_FIELD_DEGREE}");
    }
    Ok(())
}
