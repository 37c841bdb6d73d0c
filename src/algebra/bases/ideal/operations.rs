//! Sums, products, intersections, quotients and saturations of ideals in one ring. Most are an
//! elimination of a new variable.
//!
//! Sources: CLO15.

use std::borrow::Borrow;
use std::sync::Arc;

use super::{Basis, Ideal};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::{IntoVec, Result};

/// The operations, with the ring whose order their results are in.
pub struct Operations<'a> {
    pub ring: &'a PolyRing<Domain>,
    pub engine: &'a Engine,
}

type Polynomials = Vec<Poly<Domain>>;

impl Operations<'_> {
    pub fn sum(&self, a: &Ideal, b: &Ideal) -> Result<Arc<Basis>> {
        self.basis([self.generators(a), self.generators(b)].concat())
    }

    pub fn product(&self, a: &Ideal, b: &Ideal) -> Result<Arc<Basis>> {
        self.basis(self.products(&self.generators(a), &self.generators(b))?)
    }

    pub fn power(&self, ideal: &Ideal, exponent: u64) -> Result<Arc<Basis>> {
        let generators = self.generators(ideal);
        let base = self.basis(generators.clone())?;
        match base.polynomials() {
            [] if exponent > 0 => Ok(base),
            [only] => self.basis(vec![self.ring.power(only, exponent, &self.engine.control)?]),
            _ => (0..exponent).try_fold(self.basis(vec![self.ring.one()])?, |power, _| {
                self.basis(self.products(power.polynomials(), &generators)?)
            }),
        }
    }

    pub fn intersection<'i>(
        &self,
        ideals: impl IntoIterator<Item = &'i Ideal>,
    ) -> Result<Arc<Basis>> {
        self.intersect_all(ideals.into_iter().map(Ok))
    }

    /// `I : J` is the intersection over the generators g of J of `(I ∩ (g)) / g`.
    pub fn quotient(&self, ideal: &Ideal, by: &Ideal) -> Result<Arc<Basis>> {
        let (ring, control) = (self.ring, &self.engine.control);
        self.intersect_all(self.generators(by).iter().map(|g| {
            let common = ideal.intersection(
                &Ideal::new(ring.clone(), vec![g.clone()]),
                &ring.order,
                self.engine,
            )?;
            let quotients = common.polynomials().iter().map(|f| ring.divide_exactly(f, g, control));
            Ok(Ideal::new(ring.clone(), quotients.try_vec()?))
        }))
    }

    /// `I : J^∞` is the intersection over the generators g of J of what is left of I when g is inverted.
    pub fn saturation(&self, ideal: &Ideal, by: &Ideal) -> Result<Arc<Basis>> {
        let saturated = |g| self.away_from(self.generators(ideal), g);
        self.intersect_all(self.generators(by).iter().map(saturated))
    }

    /// Whether `f` vanishes wherever the ideal does: whether inverting it leaves no zero.
    pub fn is_in_radical(&self, f: &Poly<Domain>, ideal: &Ideal) -> Result<bool> {
        let inverted = Ideal::new(self.larger(), self.inverting(&self.generators(ideal), f)?);
        Ok(inverted.any_basis(self.engine)?.is_unit())
    }

    /// The ideal of the closure of the zeros of `generators` at which `f` is not zero.
    pub fn away_from(&self, generators: Polynomials, f: &Poly<Domain>) -> Result<Ideal> {
        if f.is_constant() && !self.ring.is_integral {
            return Ok(Ideal::new(self.ring.clone(), generators));
        }
        Ok(Ideal::from_basis(Arc::new(self.eliminate_new(self.inverting(&generators, f)?)?)))
    }

    /// The monic polynomial of least degree, in a ring of one variable, that takes `f` into the ideal.
    pub fn minimal_polynomial(
        &self,
        f: &Poly<Domain>,
        ideal: &Ideal,
    ) -> Result<Option<Poly<Domain>>> {
        let larger = self.larger();
        let mut generators = self.raise_all(&self.generators(ideal));
        generators.push(larger.sub(&self.new_variable(), &self.raise(f)));
        let only_new =
            (0..larger.variables).map(|variable| variable == self.ring.variables).into_vec();
        let basis =
            Ideal::new(larger, generators).eliminate(&only_new, &Order::GREVLEX, self.engine)?;
        Ok(basis.polynomials().first().cloned())
    }

    /// The normal form g with `f*g = 1` modulo the ideal, if there is one.
    pub fn inverse(&self, f: &Poly<Domain>, ideal: &Ideal) -> Result<Option<Poly<Domain>>> {
        let (ring, control, count) = (self.ring, &self.engine.control, self.ring.variables);
        // With `t*f = 1` added and t ranked first, t reduces to the inverse if f has one.
        let places = (1..=count).chain([0]).map(Some).into_vec();
        let order = Order::two_blocks((1, Order::GREVLEX), (count, Order::GREVLEX));
        let larger = self.larger().with_order(order.clone());
        let generators = self.inverting(&self.generators(ideal), f)?;
        let generators = generators.iter().map(|g| larger.embed(g, &places)).into_vec();
        let localized = Ideal::new(larger.clone(), generators).basis(&order, self.engine)?;
        let t = localized.reducer(control)?.remainder(&larger.variable(0), control)?;
        if t.degree_in(0) > 0 {
            return Ok(None);
        }
        let back = [None].into_iter().chain((0..count).map(Some)).into_vec();
        let basis = ideal.basis(&ring.order, self.engine)?;
        let reducer = basis.reducer(control)?;
        let candidate = reducer.remainder(&ring.embed(&t, &back), control)?;
        let defect = ring.sub(&ring.mul(f, &candidate, control)?, &ring.one());
        Ok(reducer.reduces_to_zero(&defect, control)?.then_some(candidate))
    }

    /// The generators that are not zero, in this ring's order.
    fn generators(&self, ideal: &Ideal) -> Polynomials {
        ideal.generators.iter().filter(|f| !f.is_zero()).map(|f| self.ring.sorted(f)).into_vec()
    }

    fn basis(&self, generators: Polynomials) -> Result<Arc<Basis>> {
        Ideal::new(self.ring.clone(), generators).basis(&self.ring.order, self.engine)
    }

    fn products(&self, a: &[Poly<Domain>], b: &[Poly<Domain>]) -> Result<Polynomials> {
        itertools::iproduct!(a, b).map(|(f, g)| self.ring.mul(f, g, &self.engine.control)).try_vec()
    }

    fn intersect_all(
        &self,
        mut ideals: impl Iterator<Item = Result<impl Borrow<Ideal>>>,
    ) -> Result<Arc<Basis>> {
        let Some(first) = ideals.next().transpose()? else {
            return self.basis(vec![self.ring.one()]);
        };
        let mut common = None;
        for next in ideals {
            let so_far = common.as_ref().unwrap_or(first.borrow());
            common = Some(Ideal::from_basis(so_far.intersection(
                next?.borrow(),
                &self.ring.order,
                self.engine,
            )?));
        }
        common.as_ref().unwrap_or(first.borrow()).basis(&self.ring.order, self.engine)
    }

    /// The generators and `t*f - 1`.
    fn inverting(&self, generators: &Polynomials, f: &Poly<Domain>) -> Result<Polynomials> {
        let larger = self.larger();
        let product = larger.mul(&self.new_variable(), &self.raise(f), &self.engine.control)?;
        Ok([self.raise_all(generators), vec![larger.sub(&product, &larger.one())]].concat())
    }

    fn eliminate_new(&self, generators: Polynomials) -> Result<Basis> {
        let variables = self.ring.variables;
        let kept = (0..=variables).map(|variable| variable < variables).into_vec();
        Ideal::new(self.larger(), generators).eliminate(&kept, &self.ring.order, self.engine)
    }

    /// The ring with one more variable, t, placed last.
    fn larger(&self) -> PolyRing<Domain> {
        self.ring.with_variables(self.ring.variables + 1, Order::GREVLEX)
    }

    fn new_variable(&self) -> Poly<Domain> {
        self.larger().variable(self.ring.variables)
    }

    fn raise(&self, f: &Poly<Domain>) -> Poly<Domain> {
        self.larger().embed(f, &(0..self.ring.variables).map(Some).into_vec())
    }

    fn raise_all(&self, polynomials: &[Poly<Domain>]) -> Polynomials {
        polynomials.iter().map(|f| self.raise(f)).into_vec()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{domains, random_over, seeded};

    #[test]
    fn the_operations_obey_their_identities_over_every_field() {
        let mut rng = seeded(21);
        for (field, order) in itertools::iproduct!(domains(), [Order::GREVLEX, Order::LEX]) {
            let (ring, engine) = (&PolyRing::new(field, 2, order), &Engine::default());
            let operations = Operations { ring, engine };
            let [f, g, h] = [2, 2, 1].map(|terms| random_over(&mut rng, ring, terms, 2));
            let mul = |a, b| ring.mul(a, b, &engine.control).unwrap();
            let ideal = |generators: &[Poly<Domain>]| Ideal::new(ring.clone(), generators.to_vec());
            let within =
                |inner: &Basis, outer: &Ideal| outer.contains(inner.polynomials(), engine).unwrap();

            let (fh, gh) = (mul(&f, &h), mul(&g, &h));
            let principal = operations
                .intersection([
                    &ideal(std::slice::from_ref(&fh)),
                    &ideal(std::slice::from_ref(&gh)),
                ])
                .unwrap();
            let lcm = ring.lcm(&fh, &gh, &engine.control).unwrap();
            assert!(Ideal::from_basis(principal).equals(&ideal(&[lcm]), engine).unwrap());

            let (i, j) =
                (ideal(&[fh.clone(), mul(&gh, &h)]), ideal(&[h.clone(), ring.variable(0)]));
            let common = operations.intersection([&i, &j]).unwrap();
            assert!(within(&common, &i) && within(&common, &j));
            assert!(within(&operations.product(&i, &j).unwrap(), &Ideal::from_basis(common)));

            // The saturation is where repeated quotients come to rest.
            let quotient = Ideal::from_basis(operations.quotient(&i, &j).unwrap());
            assert!(within(&operations.product(&quotient, &j).unwrap(), &i));
            let limit = (0..8).fold(quotient, |ideal, _| {
                Ideal::from_basis(operations.quotient(&ideal, &j).unwrap())
            });
            assert!(
                limit
                    .equals(&Ideal::from_basis(operations.saturation(&i, &j).unwrap()), engine)
                    .unwrap()
            );
            assert!(operations.is_in_radical(&gh, &i).unwrap());
        }
    }
}
