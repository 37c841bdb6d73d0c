//! Primary components, from their primes.
//!
//! For a large k, the component of I at an associated prime P is the part of top dimension of
//! `I + (the k-th powers of the generators of P)`. If the components so far intersect in more than I,
//! and g is in the excess, the minimal primes of `I : g` are associated primes whose components are
//! missing or still too large. So no component is ever redundant.

use itertools::Itertools;
use num_bigint::BigInt;
use rand::RngExt;

use super::{Decomposer, Part};
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{Gauge, IntoVec, Ordered, Result, order_by};

pub struct Component {
    pub primary: Part,
    pub prime: Part,
}

impl Decomposer<'_> {
    /// The components of the highest dimension, from their primes.
    pub(super) fn top_components(
        &self,
        whole: &Part,
        mut primes: Vec<Part>,
    ) -> Result<Vec<Component>> {
        order_by(&mut primes, Part::compare);
        let mut missing =
            &whole.size.degree - primes.iter().map(|prime| &prime.size.degree).sum::<BigInt>();
        let component = |prime: Part| {
            let primary = self.isolated_component(whole, &prime, Some(&missing))?;
            missing -= &primary.size.degree - &prime.size.degree;
            Ok(Component { primary, prime })
        };
        primes.into_iter().map(component).try_vec()
    }

    /// Completes the `components` of the minimal primes, of which only those of the highest
    /// dimension need be right.
    pub(super) fn complete(&self, whole: &Part, components: &mut Vec<Component>) -> Result<()> {
        let (control, isolated) = (self.control(), components.len());
        let mut exponents = vec![Vec::new(); isolated];
        let mut changed = components.iter().map(|own| own.primary.clone()).into_vec();
        while let Some(common) = self.intersection(&changed)? {
            let Some(g) = self.excess(&common, whole)? else { break };
            let quotient = self
                .operations()
                .quotient(&whole.ideal(), &Ideal::new(self.ring.clone(), vec![g.clone()]))?;
            let primes = self.primes_of(&Ideal::from_basis(quotient), 0)?;
            changed = vec![common.clone()];
            for prime in primes {
                let index =
                    components.iter().position(|own| own.prime == prime).unwrap_or_else(|| {
                        components.push(Component { primary: prime.clone(), prime: prime.clone() });
                        exponents.push(vec![1; prime.polynomials().len()]);
                        components.len() - 1
                    });
                control.report(Gauge::Components, components.len());
                components[index].primary = match index < isolated {
                    true => self.isolated_component(whole, &prime, None)?,
                    false => self.embedded_component(whole, &prime, &mut exponents[index], g)?,
                };
                changed.push(components[index].primary.clone());
            }
        }
        Ok(())
    }

    /// The simplest element of the basis of `larger` that the `whole` ideal lacks.
    fn excess<'p>(&self, larger: &'p Part, whole: &Part) -> Result<Option<&'p Poly<Domain>>> {
        for g in larger.polynomials().iter().ordered_by_key(|g| (g.degree(), g.len())) {
            if larger != whole && self.lacks(whole, g)? {
                return Ok(Some(g));
            }
        }
        Ok(None)
    }

    /// By Nakayama's lemma, k is large enough once the degree stops growing. It can pass that of
    /// the prime by the `room` at most.
    fn isolated_component(
        &self,
        whole: &Part,
        prime: &Part,
        room: Option<&BigInt>,
    ) -> Result<Part> {
        let (mut current, mut exponent) = (prime.clone(), 2);
        while room.is_none_or(|room| current.size.degree <= *room) {
            let next =
                self.with_powers(whole, prime, &vec![exponent; prime.polynomials().len()])?;
            if next.size == current.size {
                break;
            }
            (current, exponent) = (next, higher(exponent));
        }
        if current == *prime { Ok(current) } else { self.hull(&current, prime) }
    }

    /// One that lacks `g`, for higher `exponents` of the prime's generators.
    fn embedded_component(
        &self,
        whole: &Part,
        prime: &Part,
        exponents: &mut [u64],
        g: &Poly<Domain>,
    ) -> Result<Part> {
        loop {
            self.raise_as_needed(whole, prime, exponents, g)?;
            let candidate = self.with_powers(whole, prime, exponents)?;
            if self.lacks(&candidate, g)?
                && let primary = self.hull(&candidate, prime)?
                && self.lacks(&primary, g)?
            {
                return Ok(primary);
            }
            exponents.iter_mut().for_each(|exponent| *exponent = higher(*exponent));
        }
    }

    /// Equal exponents would make a component far larger than it need be. So the powers join one
    /// by one, each as low as keeps `g` out. That is only guessed, with values for the free variables.
    fn raise_as_needed(
        &self,
        whole: &Part,
        prime: &Part,
        exponents: &mut [u64],
        g: &Poly<Domain>,
    ) -> Result<()> {
        let (ring, mut rng) = (&self.ring, fixed_rng());
        let fixed = |variable| {
            ring.sub(
                &ring.variable(variable),
                &ring.constant(ring.field.word(rng.random_range(1..20))),
            )
        };
        let values =
            self.free_variables(prime)?.into_iter().positions(|is_free| is_free).map(fixed);
        let Some(mut fibre) = self.sum(whole, &values.into_vec())? else { return Ok(()) };
        let reach = g.degree() + whole.polynomials().iter().map(|f| f.degree()).max().unwrap_or(0);
        for (f, exponent) in prime.polynomials().iter().zip(exponents) {
            let mut tried = *exponent;
            fibre = loop {
                match self.sum(&fibre, &[ring.power(f, tried, self.control())?])? {
                    Some(next) if self.lacks(&next, g)? => break next,
                    _ if tried > *exponent + reach => return Ok(()),
                    _ => tried = higher(tried),
                }
            };
            *exponent = tried;
        }
        Ok(())
    }

    fn lacks(&self, part: &Part, g: &Poly<Domain>) -> Result<bool> {
        Ok(!part.contains(std::slice::from_ref(g), self.control())?)
    }

    fn with_powers(&self, whole: &Part, prime: &Part, exponents: &[u64]) -> Result<Part> {
        let powers = prime
            .polynomials()
            .iter()
            .zip(exponents)
            .map(|(f, &e)| self.ring.power(f, e, self.control()));
        Ok(self.sum(whole, &powers.try_vec()?)?.expect("it lies in the prime"))
    }

    /// The primary component of an ideal whose radical is this prime.
    pub(super) fn hull(&self, part: &Part, prime: &Part) -> Result<Part> {
        let fibre = self.fibre(part, self.free_variables(prime)?)?;
        self.closure(part, &fibre.expect("the variables are independent on the prime"))
    }
}

fn higher(exponent: u64) -> u64 {
    exponent + 1 + exponent / 4
}
