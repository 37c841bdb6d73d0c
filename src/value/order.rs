//! A monomial order as the user writes it: with variables by name, and before the ring is known.

use itertools::Itertools;

use super::Variable;
use crate::algebra::IntoVec;
use crate::algebra::polynomials::poly::{Block, NamedOrder, Order};
use crate::error::{Result, fail};

/// The first name of each order is the one that is printed.
pub const ORDER_NAMES: [(&str, NamedOrder); 9] = [
    ("lex", NamedOrder::Lex),
    ("grlex", NamedOrder::GrLex),
    ("grevlex", NamedOrder::GrevLex),
    ("invlex", NamedOrder::InvLex),
    ("b1970", NamedOrder::B1970),
    ("neglex", NamedOrder::NegLex),
    ("neggrevlex", NamedOrder::NegGrevLex),
    ("deglex", NamedOrder::GrLex),
    ("degrevlex", NamedOrder::GrevLex),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum OrderSpec {
    /// With the variables that it ranks, if any were given.
    Named(NamedOrder, Vec<Variable>),
    Weighted(Vec<i64>, Box<OrderSpec>),
    Blocks(Vec<OrderSpec>),
    /// Known to define an order.
    Matrix(Vec<Vec<i64>>),
}

impl OrderSpec {
    /// How a ring's order is written. Only blocks need to name their variables.
    pub fn of(order: &Order, variables: &[Variable]) -> Self {
        Self::naming(order, variables, false)
    }

    fn naming(order: &Order, mut variables: &[Variable], is_block: bool) -> Self {
        match order {
            Order::Named(named) => {
                Self::Named(*named, if is_block { variables.to_vec() } else { Vec::new() })
            }
            Order::Weighted(weights, ties) => {
                Self::Weighted(weights.clone(), Box::new(Self::naming(ties, variables, is_block)))
            }
            Order::Matrix(rows) => Self::Matrix(rows.clone()),
            Order::Blocks(blocks) => Self::Blocks(
                (blocks.iter())
                    .map(|block| {
                        let own;
                        (own, variables) = variables.split_at(block.variables);
                        Self::naming(&block.order, own, true)
                    })
                    .into_vec(),
            ),
        }
    }

    pub fn is_local(&self) -> bool {
        matches!(self, Self::Named(named, _) if Order::Named(*named).is_local())
    }

    /// The variables that it names.
    pub fn ranked(&self) -> Vec<Variable> {
        match self {
            Self::Named(_, variables) => variables.clone(),
            Self::Weighted(_, ties) => ties.ranked(),
            Self::Blocks(blocks) => blocks.iter().flat_map(Self::ranked).into_vec(),
            Self::Matrix(_) => Vec::new(),
        }
    }

    /// The order on `variables`, and their sequence under it.
    pub fn arrange(&self, variables: &[Variable]) -> Result<(Order, Vec<Variable>)> {
        let ranked = self.ranked();
        if let Some(stranger) = ranked.iter().find(|variable| !variables.contains(variable)) {
            fail!(
                "the order ranks {stranger}, which is not among the variables [{}]",
                variables.iter().join(", ")
            );
        }
        let mut unranked =
            variables.iter().filter(|variable| !ranked.contains(variable)).cloned().into_vec();
        let (order, arranged) = self.take(&mut unranked, None)?;
        if !unranked.is_empty() {
            fail!(
                "the order must rank every variable, but leaves out {}",
                unranked.iter().join(", ")
            );
        }
        Ok((order, arranged))
    }

    /// Takes its variables: those it names, or else `count` or all of the `unranked`.
    fn take(
        &self,
        unranked: &mut Vec<Variable>,
        count: Option<usize>,
    ) -> Result<(Order, Vec<Variable>)> {
        let mut next = |count: Option<usize>| {
            unranked.drain(..count.unwrap_or(usize::MAX).min(unranked.len())).into_vec()
        };
        let check_width = |what: &str, width: usize, variables: &[Variable]| {
            if width != variables.len() {
                fail!(
                    "the order has {width} {what}, but the variables are [{}]",
                    variables.iter().join(", ")
                );
            }
            Ok(())
        };
        Ok(match self {
            Self::Named(named, ranked) => {
                (Order::Named(*named), if ranked.is_empty() { next(count) } else { ranked.clone() })
            }
            Self::Matrix(rows) => {
                let variables = next(count);
                check_width("columns", rows[0].len(), &variables)?;
                (Order::Matrix(rows.clone()), variables)
            }
            Self::Weighted(weights, ties) => {
                let (ties, variables) = ties.take(unranked, count)?;
                check_width("weights", weights.len(), &variables)?;
                (Order::Weighted(weights.clone(), Box::new(ties)), variables)
            }
            Self::Blocks(specs) => {
                let (mut blocks, mut all) = (Vec::new(), Vec::new());
                for spec in specs {
                    let (order, variables) = spec.take(unranked, spec.width())?;
                    if variables.is_empty() {
                        fail!(
                            "a block has no variables; list them, as in block(lex(t), grevlex(x, y))"
                        );
                    }
                    blocks.push(Block { variables: variables.len(), order });
                    all.extend(variables);
                }
                (Order::Blocks(blocks), all)
            }
        })
    }

    /// The number of variables that its weights or columns call for.
    fn width(&self) -> Option<usize> {
        match self {
            Self::Weighted(weights, _) => Some(weights.len()),
            Self::Matrix(rows) => Some(rows[0].len()),
            Self::Named(..) | Self::Blocks(_) => None,
        }
    }
}
