//! The `ring` statement, and lists of variables.

use std::sync::Arc;

use itertools::Itertools;

use super::evaluator::Evaluator;
use super::lists::variable_range;
use crate::algebra::Ordered;
use crate::algebra::polynomials::poly::{NamedOrder, Order};
use crate::error::{Error, Locate, Result, fail};
use crate::render::Printer;
use crate::syntax::{Expr, ExprKind};
use crate::value::{
    Caveats, INTEGERS, NamedField, OrderSpec, OriginKind, Relations, Ring, Value, Variable,
};

/// What a word means where variables are listed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Naming {
    /// The variable of that name, whatever the name is bound to, unless that is a list.
    Declaring,
    /// What the name is bound to, or else the variable of that name, in the ring or not.
    Referring,
}

impl Evaluator<'_> {
    #[inline(never)]
    pub fn declare_ring(
        &mut self,
        field: &Expr,
        variables: Option<&Expr>,
        relations: Option<&Expr>,
        order: Option<&Expr>,
    ) -> Result<()> {
        let field = match (field.as_word(), field.as_word().and_then(|word| self.bound_value(word)))
        {
            (Some("auto"), _) => NamedField::rationals(),
            (_, Some(Value::Field(field))) => (**field).clone(),
            (Some("Q"), _) => NamedField::rationals(),
            (Some(INTEGERS | "Z" | "ℤ"), _) => NamedField::integers(0.into()),
            (Some(_), _) => {
                return Err(Error::new("expected a field such as `QQ` or `GF(7)`, `ZZ` or `auto`")
                    .at(field.span));
            }
            (None, _) => match &field.kind {
                ExprKind::Field(finite, adjunctions) => {
                    self.field(finite.as_deref(), adjunctions, true).at(field.span)?
                }
                _ => self.premise(field, Value::to_field)?,
            },
        };
        let spec = match order {
            Some(order) => self.premise(order, Value::to_order)?,
            None => Arc::new(OrderSpec::Named(NamedOrder::GrevLex, Vec::new())),
        };
        let declared = variables.map(|list| self.variables(list, Naming::Declaring)).transpose()?;
        let ring = match (
            declared.or_else(|| Some(spec.ranked()).filter(|ranked| !ranked.is_empty())),
            &*spec,
        ) {
            (Some(declared), _) => {
                let (arranged_order, arranged) = spec.arrange(&declared).map_err(|error| {
                    order.iter().fold(error, |error, order| error.at(order.span))
                })?;
                Ring::new(
                    field,
                    arranged,
                    arranged_order,
                    self.scope.next_origin(OriginKind::Declared),
                )?
            }
            (None, OrderSpec::Named(named, _)) => Ring::new(
                field,
                Vec::new(),
                Order::Named(*named),
                self.scope.next_origin(OriginKind::Open),
            )?,
            (None, _) => fail!(
                "this order needs the ring's variables, as in ring QQ[x, y], weights([2, 1], lex)"
            ),
        };
        let declared = ring.variables.iter().chain(ring.field.symbols()).map(Variable::name);
        let hidden = declared.filter(|name| self.scope.slot(name).is_some()).ordered().join(", ");
        if self.is_in_function() {
            self.frame.outer_ring.get_or_insert_with(|| Box::new(self.scope.in_force.clone()));
        } else if !hidden.is_empty() {
            self.note(format!("in this ring {hidden} means the variable; what was assigned to it is kept for later"))?;
        }
        self.scope.set_ring(Arc::clone(&ring));
        let Some(relations) = relations else { return Ok(()) };
        let quotient = self.quotient_ring(&ring, relations).at(relations.span)?;
        self.scope.set_ring(quotient);
        self.rest_on_relations();
        Ok(())
    }

    /// `ring` is in force.
    fn quotient_ring(&mut self, ring: &Arc<Ring>, relations: &Expr) -> Result<Arc<Ring>> {
        let mut caveats = Caveats::NONE;
        let given = self
            .evaluate(relations)?
            .bare(&mut caveats)
            .with_plain_numbers(&mut caveats.rounded_to);
        if caveats.rounded_to.is_some() {
            fail!("relations must be exact, and these are rounded");
        } else if let Some(own) =
            given.ring().filter(|own| given.is_ideal() && own.relations.is_some())
        {
            fail!("this is an ideal of {own}; list those relations and its generators together");
        }
        let mut generators = ring.polynomials(&given)?;
        generators.retain(|f| !f.is_zero());
        if generators.is_empty() {
            return Ok(Arc::clone(ring));
        }
        let text =
            generators.iter().map(|f| Printer::EXACT.inline(&ring.value(f.clone()))).join(", ");
        ring.modulo(Some(&Relations::new(ring, generators, text, caveats)?))
    }

    /// Whatever is computed in a quotient ring rests on what its normal forms assume.
    pub(super) fn rest_on_relations(&mut self) {
        self.scope.ring().relations.iter().for_each(|own| self.premises.join(&own.caveats));
    }

    /// The variables that an expression lists. Its words are never split.
    pub fn variables(&mut self, expression: &Expr, naming: Naming) -> Result<Vec<Variable>> {
        Ok(self.listed_variables(expression, naming)?.0)
    }

    /// The same, and whether they are a list, as one variable alone is not.
    pub fn listed_variables(
        &mut self,
        expression: &Expr,
        naming: Naming,
    ) -> Result<(Vec<Variable>, bool)> {
        let mut variables = Vec::new();
        let is_list = self.add_variables(expression, naming, &mut variables)?;
        match variables.iter().duplicates().next() {
            Some(repeated) => {
                Err(Error::new(format!("the variable {repeated} is listed twice"))
                    .at(expression.span))
            }
            None => Ok((variables, is_list)),
        }
    }

    fn add_variables(
        &mut self,
        expression: &Expr,
        naming: Naming,
        variables: &mut Vec<Variable>,
    ) -> Result<bool> {
        let mut is_list = matches!(
            expression.kind,
            ExprKind::List(_) | ExprKind::Comprehension(..) | ExprKind::Range(_)
        );
        let is_literal = |this: &Self, word: &str| match this.bound_value(word) {
            Some(Value::List(_)) => false,
            Some(_) => naming == Naming::Declaring && this.local(word).is_none(),
            None => word != "_",
        };
        self.deeper(|this| {
            match &expression.kind {
                ExprKind::Word(word) if is_literal(this, word) => {
                    this.record_indexed(word);
                    variables.push(Variable::new(word))
                }
                ExprKind::Latex(spellings) if is_literal(this, this.spelt(spellings)) => {
                    variables.push(Variable::new(this.spelt(spellings)))
                }
                ExprKind::Call(name, indices) if this.is_subscripted(name) => {
                    variables.push(Variable::new(&this.subscripted(name, indices)?))
                }
                ExprKind::Index(base, indices)
                    if base.as_word().is_some_and(|word| is_literal(this, word)) =>
                {
                    variables.push(Variable::new(
                        &this.indexed_name(base.as_word().unwrap_or_default(), indices)?,
                    ));
                }
                ExprKind::List(items) => {
                    items.iter().try_for_each(|item| this.add_variables(item, naming, variables).map(drop))?
                }
                ExprKind::Comprehension(item, clauses) => {
                    this.for_each_case(clauses, &mut |this| {
                        this.add_variables(item, naming, variables).map(|_| true)
                    })?;
                }
                ExprKind::Range(ends) => {
                    let ([first], [last]) = (
                        &this.variables(&ends[0], naming)?[..],
                        &this.variables(&ends[1], naming)?[..],
                    ) else {
                        fail!("expected one variable at each end of this range");
                    };
                    variables.extend(variable_range(first, last)?);
                }
                _ => variables.extend(this.premise(expression, |value| {
                    is_list = value.to_list().is_ok();
value.to_variables().map_err(|error| match expression.as_word() {
                        Some(word) => Error::new(format!(
                            "{}: {word} has been given a value, and unset({word}) makes it a variable again",
                            error.message()
                        )),
                        None => error,
                    })
                })?),
            }
            Ok(is_list)
        })
        .at(expression.span)
    }
}
