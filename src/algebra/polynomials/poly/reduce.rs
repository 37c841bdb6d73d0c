//! Remainders modulo a list of polynomials, over any field or the integers.

use std::sync::{Mutex, PoisonError};

use super::Remainders;
use super::division::Division;
use super::monomial::Monomial;
use super::reduction::{Divisors, Reduction};
use super::ring::{Poly, PolyRing};
use crate::algebra::numbers::field::Field;
use crate::algebra::{Control, Result, parallel};

/// A basis may be kept for long, so it holds on to no more than this for each thread.
const KEPT_BYTES: usize = 8 << 20;

#[derive(Debug)]
pub struct Reducer<F: Field> {
    divisors: Divisors<F>,
    /// With what earlier remainders have found out.
    idle: Mutex<Vec<Reduction<F>>>,
    /// Terms of a higher degree are dropped. Under a local order, only this makes a reduction end.
    pub highest: u64,
}

/// One step adds `factor * shift * divisors[divisor]` to the dividend, which is `scale` times its size by then.
struct Step<'a, F: Field> {
    divisor: usize,
    scale: &'a F::Element,
    factor: &'a F::Element,
    shift: &'a Monomial,
}

type Observer<'a, F> = &'a mut dyn FnMut(Step<F>);

impl<F: Field> Reducer<F> {
    pub fn new<'a>(ring: &PolyRing<F>, divisors: impl IntoIterator<Item = &'a Poly<F>>) -> Self {
        let mut reducer =
            Self { divisors: Divisors::new(ring), idle: Mutex::default(), highest: u64::MAX };
        divisors.into_iter().filter(|g| !g.is_zero()).for_each(|g| reducer.push(g));
        reducer
    }

    /// Adds the primitive part of a non-zero polynomial as the next divisor.
    pub fn push(&mut self, divisor: &Poly<F>) {
        self.divisors.push(divisor, 0);
    }

    /// Stops using a divisor. The others keep their numbers.
    pub fn retire(&mut self, divisor: usize) {
        self.divisors.retire(divisor);
    }

    pub fn divisor(&self, divisor: usize) -> &Poly<F> {
        self.divisors.get(divisor)
    }

    /// A remainder of `f`: the normal form, if the divisors are a Gröbner basis.
    pub fn remainder(&self, f: &Poly<F>, control: &Control) -> Result<Poly<F>> {
        let ring = &self.divisors.ring;
        if ring.is_integral {
            return self.scaled_remainder(f, control);
        }
        let (content, primitive) = ring.split_content(f);
        let (scaled, scale) = self.observed_remainder(&primitive, control, None)?;
        Ok(ring.scale(&scaled, &ring.field.div(&content, &scale)))
    }

    /// The same remainder over a field, with a quotient for each divisor.
    pub fn divide(&self, f: &Poly<F>, control: &Control) -> Result<Division<F>> {
        let (ring, field) = (&self.divisors.ring, &self.divisors.ring.field);
        let (content, primitive) = ring.split_content(f);
        let mut quotients = vec![ring.zero(); self.divisors.len()];
        let mut record = |step: Step<F>| {
            let coefficient = field.div(&field.mul(step.factor, &content), step.scale);
            quotients[step.divisor].push(field.neg(&coefficient), step.shift);
        };
        let (scaled, scale) = self.observed_remainder(&primitive, control, Some(&mut record))?;
        Ok(Division { quotients, remainder: ring.scale(&scaled, &field.div(&content, &scale)) })
    }

    pub fn reduces_to_zero(&self, f: &Poly<F>, control: &Control) -> Result<bool> {
        let ring = &self.divisors.ring;
        let primitive = (!ring.is_integral).then(|| ring.primitive(f));
        Ok(self.scaled_remainder(primitive.as_ref().unwrap_or(f), control)?.is_zero())
    }

    pub fn reduces_all_to_zero(&self, polynomials: &[Poly<F>], control: &Control) -> Result<bool> {
        parallel::all(polynomials, |f| self.reduces_to_zero(f, control))
    }

    /// A remainder of `f` up to a constant factor.
    pub fn scaled_remainder(&self, f: &Poly<F>, control: &Control) -> Result<Poly<F>> {
        Ok(self.observed_remainder(f, control, None)?.0)
    }

    fn observed_remainder(
        &self,
        f: &Poly<F>,
        control: &Control,
        mut observe: Option<Observer<F>>,
    ) -> Result<(Poly<F>, F::Element)> {
        let (divisors, ring) = (&self.divisors, &self.divisors.ring);
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let (mut rest, mut total) =
            (idle().pop().unwrap_or_else(|| Reduction::new(ring)), ring.field.one());
        rest.highest = self.highest;
        rest.start(f, ring, control)?;
        while let Some(lead) = rest.lead(divisors, control)? {
            if lead.degree > self.highest {
                rest.drop_lead(&ring.field);
                continue;
            }
            let Some(divisor) = lead.divisor else {
                rest.pass(&ring.field);
                continue;
            };
            if ring.is_integral {
                rest.divide_lead(divisor, Remainders::Natural, divisors, control)?;
                continue;
            }
            let leading = divisors.get(divisor).leading_monomial();
            let shift = observe.is_some().then(|| rest.leading_monomial().without(leading));
            let [scale, factor] = rest.cancel(divisor, divisors, control)?;
            if !ring.field.is_one(&scale) {
                total = ring.field.mul(&total, &scale);
            }
            if let Some((observe, shift)) = observe.as_mut().zip(shift) {
                observe(Step { divisor, scale: &total, factor: &factor, shift: &shift });
            }
        }
        let remainder = rest.finish(ring, control)?;
        idle().extend((rest.bytes() <= KEPT_BYTES).then_some(rest));
        Ok((remainder, total))
    }
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;

    use super::*;
    use crate::algebra::polynomials::poly::Order;
    use crate::algebra::testing::{domains, orders, random_over, seeded};

    /// Stretched exponents and long weights make the packed monomials widen on the way.
    #[test]
    fn a_division_adds_up_and_leaves_nothing_to_reduce() {
        let (mut rng, control) = (seeded(34), &Control::default());
        let heavy = Order::Weighted(vec![1 << 30, 3, 1 << 29], Box::new(Order::LEX));
        for (field, order, stretch) in
            iproduct!(domains(), orders(3).into_iter().chain([heavy]), [1, 50, 20_000])
        {
            let ring = PolyRing::new(field, 3, order);
            let mut random = |terms, degree| {
                ring.map_exponents(&random_over(&mut rng, &ring, terms, degree), |_, e| e * stretch)
            };
            let divisors: Vec<_> = (0..2).map(|_| random(1, 2)).filter(|g| !g.is_zero()).collect();
            let reducer = Reducer::new(&ring, &divisors);
            for f in [random(3, 3), random(3, 3)] {
                let Division { quotients, remainder } = reducer.divide(&f, control).unwrap();
                let multiples = quotients.iter().enumerate();
                let multiples =
                    multiples.map(|(i, q)| ring.mul(q, reducer.divisor(i), control).unwrap());
                assert_eq!(multiples.fold(remainder.clone(), |sum, own| ring.add(&sum, &own)), f);
                assert_eq!(remainder, ring.sorted(&remainder));
                let mut pairs = iproduct!(&divisors, remainder.monomials().collect::<Vec<_>>());
                assert!(pairs.all(|(g, own)| !g.leading_monomial().divides(own)));
            }
        }
    }
}
