//! Change of order for zero-dimensional ideals modulo a prime, by linear algebra in the quotient
//! (Faugère, Gianni, Lazard and Mora).

mod general;
mod products;
mod shape;

use self::products::{Products, ProductsTrace};
use super::f4::F4;
use crate::algebra::field::PrimeField;
use crate::algebra::linalg::Kernel;
use crate::algebra::modular::{Coefficients, Image, align_image};
use crate::algebra::poly::{MonomialBuf, NamedOrder, Order, PolyRing, Polynomial};
use crate::algebra::{Control, Result};

/// A basis is wanted in `ring`, of the ideal's part in the variables `kept`.
#[derive(Clone)]
struct Goal {
    ring: PolyRing<PrimeField>,
    kept: Vec<usize>,
    /// The dimension of the quotient.
    dimension: usize,
}

#[derive(Clone, Copy)]
enum Method {
    /// The quotient has a basis of powers of this variable.
    Shape(usize),
    General,
}

pub struct Trace {
    goal: Goal,
    method: Method,
    products: ProductsTrace,
    result: Image,
}

/// The reduced basis in `order` of the polynomials without the first `eliminated` variables, from
/// a basis in the ring of `f4` whose standard monomials ascend in `staircase`.
pub fn convert(
    f4: F4,
    basis: &[Polynomial<u32>],
    staircase: &[MonomialBuf],
    order: &Order,
    eliminated: usize,
) -> Result<(Image, Option<Trace>)> {
    let kept = (eliminated..f4.ring.variables).collect();
    let goal = Goal { ring: f4.ring.with_order(order.clone()), kept, dimension: staircase.len() };
    let mut method = goal.last_in_lex().map_or(Method::General, Method::Shape);
    loop {
        let (products, trace) =
            Products::compute(f4, basis, staircase, &method.wanted(&goal, staircase)?)?;
        if let Some(result) = method.run(&goal, &products, f4.kernel, f4.control)? {
            let trace =
                trace.map(|products| Trace { goal, method, products, result: result.clone() });
            return Ok((result, trace));
        }
        method = Method::General;
    }
}

impl Trace {
    pub fn replay(
        &self,
        basis: Coefficients,
        kernel: &Kernel,
        control: &Control,
    ) -> Result<Option<Coefficients>> {
        let Some(products) = self.products.replay(basis, kernel, control)? else { return Ok(None) };
        let goal = Goal { ring: self.goal.ring.with_field(kernel.field()), ..self.goal.clone() };
        let result = self.method.run(&goal, &products, kernel, control)?;
        Ok(result.and_then(|result| align_image(&self.result, &result)))
    }
}

impl Goal {
    /// The variable whose powers are below all other kept variables, if that is easy to see.
    fn last_in_lex(&self) -> Option<usize> {
        let is_kept: Vec<_> =
            (0..self.ring.variables).map(|variable| self.kept.contains(&variable)).collect();
        match self.ring.order.restricted(&is_kept) {
            Order::Named(NamedOrder::Lex) => self.kept.last().copied(),
            Order::Named(NamedOrder::InvLex) => self.kept.first().copied(),
            _ => self.kept.first().copied().filter(|_| self.kept.len() == 1),
        }
    }
}

impl Method {
    /// The monomials whose normal forms the method needs, in the sequence that it expects.
    fn wanted(self, goal: &Goal, staircase: &[MonomialBuf]) -> Result<Vec<MonomialBuf>> {
        let multiples =
            |variable| staircase.iter().map(move |monomial| monomial.times_variable(variable));
        match self {
            Self::Shape(last) => multiples(last)
                .chain(goal.kept.iter().map(|&v| staircase[0].times_variable(v)))
                .collect(),
            Self::General => goal.kept.iter().copied().flat_map(multiples).collect(),
        }
    }

    fn run(
        self,
        goal: &Goal,
        products: &Products,
        kernel: &Kernel,
        control: &Control,
    ) -> Result<Option<Image>> {
        let basis = match self {
            Self::Shape(last) => shape::basis(goal, last, products, kernel, control)?,
            Self::General => Some(general::basis(goal, products, kernel, control)?),
        };
        Ok(basis.map(|mut basis| {
            goal.ring.sort_by_leading_monomial(&mut basis);
            basis
        }))
    }
}
