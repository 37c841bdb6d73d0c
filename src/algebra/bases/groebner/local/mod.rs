//! Standard bases under local orders. Three methods take turns.
//!
//! If the generators are made homogeneous, any engine will do (Lazard). Where the degrees of the terms lie far
//! apart, that basis is mostly redundant, and Mora's algorithm is faster. At an isolated zero, all terms
//! past some degree lie in the ideal, and without them division ends as it does in a global order.
//!
//! Sources: Laz83, Mor82, GP08.

mod mora;

use crate::algebra::bases::groebner::buchberger::{minimal, scaled_s_polynomial};
use crate::algebra::bases::groebner::pairs::PairSet;
use crate::algebra::bases::groebner::task::Answer;
use crate::algebra::bases::groebner::{Algorithm, Engine, Task};
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{
    HilbertSeries, MonomialIdeal, NamedOrder, Order, Poly, PolyRing, Reducer,
};
use crate::algebra::{Control, Gauge, IntoVec, Result, tuning};

type Polynomials = Vec<Poly<Domain>>;
type Method = fn(&Engine, &Task<Domain>) -> Result<Outcome>;

const LAZARD: &str = "Lazard's homogenisation";
const CUTTING: &str = "cutting off high terms";

enum Outcome {
    Basis(Polynomials),
    /// Generators, and a degree in which all monomials are members.
    Isolated(Task<Domain>, u64),
}

impl Engine {
    /// It is minimal and monic. At an isolated zero its tails are reduced too, if that is quick.
    pub(super) fn standard_basis(&self, task: &Task<Domain>) -> Result<Answer<Scalar>> {
        let ring = &task.ring;
        let mut basis =
            minimal(&self.by_local_turns(task)?).iter().map(|g| ring.monic(g)).into_vec();
        ring.sort_by_leading_monomial(&mut basis);
        if let Some(reducer) = Reducer::at_isolated_zero(ring, &basis, &self.control)? {
            let reduced = |g: &Poly<Domain>, control: &Control| {
                let leading = ring.monomial(g.leading_monomial());
                Ok(ring.add(&leading, &reducer.remainder(&ring.sub(g, &leading), control)?))
            };
            let all = |control: &Control| basis.iter().map(|g| reduced(g, control)).try_vec();
            basis = self
                .control
                .try_method("reduction of the tails", tuning::LOCAL_TAILS_WORK, all)?
                .unwrap_or(basis);
        }
        Ok(Answer { basis, proved: true })
    }

    fn by_local_turns(&self, task: &Task<Domain>) -> Result<Polynomials> {
        let outcome = match self.algorithm {
            Algorithm::F4 => return self.by_lazard(task),
            Algorithm::Buchberger => self.by_mora(task)?,
            Algorithm::Auto => self.first_outcome(task)?,
        };
        match outcome {
            Outcome::Basis(basis) => Ok(basis),
            Outcome::Isolated(members, highest) if self.algorithm == Algorithm::Buchberger => {
                self.cut_basis(&members, highest)
            }
            Outcome::Isolated(members, highest) => {
                let (cut, by_lazard) = (
                    |own: &Self| own.cut_basis(&members, highest),
                    |own: &Self| own.by_lazard(task),
                );
                Ok(self
                    .by_turns([CUTTING, LAZARD], tuning::CUT_BASIS_TURN_WORK, cut, by_lazard)?
                    .into_inner())
            }
        }
    }

    fn first_outcome(&self, task: &Task<Domain>) -> Result<Outcome> {
        let mut methods: Vec<(_, Method)> = vec![
            ("Mora's algorithm", Self::by_mora),
            (LAZARD, |own, task| own.by_lazard(task).map(Outcome::Basis)),
        ];
        if task.generators.len() >= task.ring.variables
            && task.ring.order == Order::Named(NamedOrder::NegGrevLex)
        {
            methods.insert(1, (CUTTING, |own, task| own.by_cutting(task).map(Outcome::Basis)));
        }
        let mut budget = tuning::LOCAL_TURN_WORK;
        loop {
            for &(name, method) in &methods {
                if let Some(outcome) =
                    self.try_method(name, budget, |engine| method(engine, task))?
                {
                    return Ok(outcome);
                }
            }
            budget = budget.saturating_mul(4);
        }
    }

    fn by_lazard(&self, Task { ring, generators, .. }: &Task<Domain>) -> Result<Polynomials> {
        let count = ring.variables;
        let ties = match ring.order {
            Order::Named(NamedOrder::NegGrevLex) => Order::Weighted(
                (0..=count).map(|own| i64::from(own == count)).into_vec(),
                Box::new(Order::GREVLEX),
            ),
            _ => Order::two_blocks((count, Order::Matrix(ring.order.rows(count))), (1, Order::LEX)),
        };
        let larger =
            ring.with_variables(count + 1, Order::Weighted(vec![1; count + 1], Box::new(ties)));
        let homogeneous = generators.iter().map(|f| ring.homogenize(f)).try_vec()?;
        Ok(self
            .basis(&Task::new(&larger, homogeneous))?
            .basis
            .iter()
            .map(|g| ring.dehomogenize(g))
            .into_vec())
    }

    /// If all monomials of the highest degree that is kept lead something, then by Nakayama's lemma they are members.
    fn by_cutting(&self, task: &Task<Domain>) -> Result<Polynomials> {
        let degrees = task.generators.iter().map(|f| f.leading_monomial().degree());
        let mut highest = degrees.max().unwrap_or(0) + 2;
        loop {
            self.control.spend_total(highest.saturating_mul(1000))?;
            let basis = self.cut_basis(task, highest)?;
            if vanishing_degree(&task.ring, &basis, &self.control)?
                .is_some_and(|own| own <= highest)
            {
                return Ok(basis);
            }
            highest += highest.div_ceil(3);
        }
    }

    /// A standard basis modulo the monomials above a degree.
    fn cut_basis(
        &self,
        Task { ring, generators, .. }: &Task<Domain>,
        highest: u64,
    ) -> Result<Polynomials> {
        let (mut reducer, mut pairs, control) =
            (Reducer::new(ring, []), PairSet::new(ring), &self.control);
        let (mut basis, mut waiting) = (Polynomials::new(), generators.iter().cloned());
        reducer.highest = highest;
        loop {
            let f = match waiting.next() {
                Some(generator) => generator,
                None => match pairs.take_smallest(&Order::GREVLEX) {
                    Some(pair) if pair.lcm.degree() > reducer.highest => continue,
                    Some(pair) => {
                        scaled_s_polynomial(ring, pair.elements.map(|own| &basis[own]), control)?
                            .polynomial
                    }
                    None => return Ok(basis),
                },
            };
            let remainder = reducer.scaled_remainder(&f, control)?;
            if !remainder.is_zero() {
                self.assume_leading(&ring.field, [&remainder])?;
                let g = ring.primitive(&remainder);
                control.report(Gauge::Degree, g.leading_monomial().degree());
                pairs.insert(&[g.leading_monomial()], 0, control)?;
                reducer.push(&g);
                basis.push(g);
                reducer.highest = reducer
                    .highest
                    .min(vanishing_degree(ring, &basis, control)?.unwrap_or(u64::MAX));
            }
        }
    }
}

impl Reducer<Domain> {
    /// For a standard basis with a finite quotient. The terms that it drops lie in the ideal.
    pub fn at_isolated_zero(
        ring: &PolyRing<Domain>,
        basis: &[Poly<Domain>],
        control: &Control,
    ) -> Result<Option<Self>> {
        Ok(vanishing_degree(ring, basis, control)?.map(|degree| {
            let mut reducer = Self::new(ring, basis);
            reducer.highest = degree;
            reducer
        }))
    }
}

/// A degree in which all monomials are members, as the leading terms of these members show.
fn vanishing_degree<'a>(
    ring: &PolyRing<Domain>,
    members: impl IntoIterator<Item = &'a Poly<Domain>>,
    control: &Control,
) -> Result<Option<u64>> {
    let leading =
        MonomialIdeal::new(ring.variables, members.into_iter().map(|g| g.leading_monomial()));
    if !leading.is_zero_dimensional() {
        return Ok(leading.is_unit().then_some(0));
    }
    let series = HilbertSeries::of(&leading, control)?;
    Ok(match ring.order {
        Order::Named(NamedOrder::NegGrevLex) => {
            series.numerator().next_back().map(|(degree, _)| degree + 1 - ring.variables as u64)
        }
        _ => series.size(control)?.and_then(|size| size.degree.try_into().ok()),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{random_over, seeded};

    #[test]
    fn the_three_methods_find_one_leading_ideal() {
        let (mut rng, engine, mut compared) = (seeded(84), &Engine::default(), [0; 2]);
        let fields = [Domain::Rationals, Domain::prime(3u32.into()).unwrap()];
        let orders = [NamedOrder::NegGrevLex, NamedOrder::NegLex];
        for (field, order, count, _) in itertools::iproduct!(fields, orders, 2..=4, 0..12) {
            let ring = &PolyRing::new(field, 3, Order::Named(order));
            let through_origin = |_| {
                random_over(&mut rng, ring, 3, 3)
                    .filter_map(|c, own| (own.degree() > 0).then(|| c.clone()))
            };
            let task = Task::new(ring, (0..count).map(through_origin).collect());
            let leading = |basis: Polynomials| {
                let mut monomials: Vec<_> =
                    minimal(&basis).iter().map(|g| g.leading_monomial().to_owned()).collect();
                monomials.sort();
                monomials
            };
            let expected = leading(engine.by_lazard(&task).unwrap());
            let by_mora = |own: &Engine| match own.by_mora(&task)? {
                Outcome::Basis(basis) => Ok(basis),
                Outcome::Isolated(members, highest) => own.cut_basis(&members, highest),
            };
            let methods: [&dyn Fn(&Engine) -> _; 2] = [&by_mora, &|own| own.by_cutting(&task)];
            for (method, compared) in
                methods.iter().zip(&mut compared).take(if order == orders[0] { 2 } else { 1 })
            {
                if let Some(basis) = engine.try_method("", 3_000_000, method).unwrap() {
                    assert_eq!(leading(basis), expected);
                    *compared += 1;
                }
            }
        }
        assert!(compared[0] > 100 && compared[1] > 5, "{compared:?}");
    }
}
