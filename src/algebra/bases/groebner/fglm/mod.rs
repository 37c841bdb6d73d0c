//! Change of order for zero-dimensional ideals modulo a prime, by linear algebra in the quotient
//! (Faugère, Gianni, Lazard and Mora).
//!
//! Sources: FGLM93.

mod action;
mod general;
mod products;
mod shape;

pub use self::action::{Action, ActionTrace, Points};
use self::products::{Products, ProductsTrace};
pub use self::shape::Krylov;
use super::f4::{F4, Replay};
use crate::algebra::numbers::field::{Field, PrimeField};
use crate::algebra::numbers::linalg::KernelField;
use crate::algebra::polynomials::modular::{Image, align_image};
use crate::algebra::polynomials::poly::{MonomialBuf, NamedOrder, Order, Poly, PolyRing};
use crate::algebra::{Control, IntoVec, Result};

/// Dense matrices have this order, at most.
pub const MAX_DIMENSION: usize = 20_000;

/// A basis is wanted in `ring`, of the ideal's part in the variables `kept`.
pub struct Goal<F: Field> {
    ring: PolyRing<F>,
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
    goal: Goal<PrimeField>,
    method: Method,
    products: ProductsTrace,
    /// Only its monomials count.
    result: Image,
}

/// The reduced basis in `order` of the polynomials without the first `eliminated` variables, from
/// a basis in the ring of `f4` whose standard monomials ascend in `staircase`.
pub fn convert<F: KernelField>(
    f4: F4<F>,
    basis: &[Poly<F>],
    staircase: &[MonomialBuf],
    order: &Order,
    eliminated: usize,
) -> Result<(Vec<Poly<F>>, Option<Trace>)> {
    let kept = (eliminated..f4.ring.variables).into_vec();
    let goal = Goal { ring: f4.ring.with_order(order.clone()), kept, dimension: staircase.len() };
    let mut method = goal.last_in_lex().map_or(Method::General, Method::Shape);
    loop {
        let (products, trace) =
            Products::compute(f4, basis, staircase, &method.wanted(&goal, staircase)?)?;
        if let Some(result) = method.run(&goal, &products, f4.control)? {
            let trace = trace.map(|products| {
                let result = result.iter().map(|g| g.map(|_| 1)).into_vec();
                Trace { goal: goal.over(PrimeField::LARGEST), method, products, result }
            });
            return Ok((result, trace));
        }
        method = Method::General;
    }
}

impl Trace {
    pub fn replay<F: Replay + Krylov>(
        &self,
        basis: Vec<Vec<F::Element>>,
        field: &F,
        control: &Control,
    ) -> Result<Option<Vec<Vec<F::Element>>>> {
        let Some(products) = self.products.replay(basis, field, control)? else {
            return Ok(None);
        };
        let result = self.method.run(&self.goal.over(field.clone()), &products, control)?;
        Ok(result.and_then(|result| align_image(&self.result, &result)))
    }
}

impl<F: Field> Goal<F> {
    fn over<G: Field>(&self, field: G) -> Goal<G> {
        Goal {
            ring: self.ring.with_field(field),
            kept: self.kept.clone(),
            dimension: self.dimension,
        }
    }

    /// The variable whose powers are below all other kept variables, if that is easy to see.
    fn last_in_lex(&self) -> Option<usize> {
        let is_kept =
            (0..self.ring.variables).map(|variable| self.kept.contains(&variable)).into_vec();
        match self.ring.order.restricted(&is_kept) {
            Order::Named(NamedOrder::Lex) => self.kept.last().copied(),
            Order::Named(NamedOrder::InvLex) => self.kept.first().copied(),
            _ => self.kept.first().copied().filter(|_| self.kept.len() == 1),
        }
    }
}

impl Method {
    /// The monomials whose normal forms the method needs, in the sequence that it expects.
    fn wanted<F: KernelField>(
        self,
        goal: &Goal<F>,
        staircase: &[MonomialBuf],
    ) -> Result<Vec<MonomialBuf>> {
        let multiples =
            |variable| staircase.iter().map(move |monomial| monomial.times_variable(variable));
        match self {
            Self::Shape(last) => multiples(last)
                .chain(goal.kept.iter().map(|&v| staircase[0].times_variable(v)))
                .try_vec(),
            Self::General => goal.kept.iter().copied().flat_map(multiples).try_vec(),
        }
    }

    fn run<F: Krylov>(
        self,
        goal: &Goal<F>,
        products: &Products<F>,
        control: &Control,
    ) -> Result<Option<Vec<Poly<F>>>> {
        let basis = match self {
            Self::Shape(last) => shape::basis(goal, last, products, control)?,
            Self::General => Some(general::basis(goal, products, control)?),
        };
        Ok(basis.map(|mut basis| {
            goal.ring.sort_by_leading_monomial(&mut basis);
            basis
        }))
    }
}
