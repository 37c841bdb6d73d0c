//! How an ideal comes apart into primes, and then into primary components.
//!
//! The steps split by factors, as one does by hand. Where that ends too soon, they take the primes from the engine.

use super::{Narrator, say, text};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Ideal, Operations};
use crate::algebra::geometry::components::{Component, Decomposer, Part};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{IntoVec, Result};
use crate::value::{Level, Value};

/// The least power of a generator of a prime that lies in its component is looked for so far.
const MAX_POWER: u64 = 32;

impl Narrator {
    pub fn splitting(&mut self, ideal: &Ideal, engine: &Engine) -> Result<()> {
        self.title("The components");
        say!(
            self,
            Line,
            "method",
            "Where a product vanishes, one of its factors does. So each factor of an equation opens a case."
        );
        let generators = self.generators_of(ideal);
        self.if_quick(engine, &|this, engine| {
            let primes = Decomposer::new(&this.ring.algebra, engine).minimal_primes(ideal)?;
            say!(
                this,
                Heading,
                "system",
                "The equations are $[{ideal}]$",
                ideal = this.polynomials(&generators)
            );
            this.case("", generators.clone(), &primes, engine)
        })
    }

    pub fn radical(&mut self) {
        say!(self, Heading, "result", "The radical is the intersection of these primes.");
    }

    pub fn primary_components(&mut self, components: &[Component], engine: &Engine) -> Result<()> {
        say!(
            self,
            Heading,
            "method",
            "Each prime has a primary component: an ideal that holds the equations and a power of each generator of the prime. Together they intersect in the ideal."
        );
        self.if_quick(engine, &|this, engine| {
            for Component { primary, prime } in components.iter().take(super::MAX_SHOWN) {
                say!(
                    this,
                    Heading,
                    "primary",
                    "The prime $[{prime}]$ has the component $[{primary}]$",
                    prime = this.part(prime),
                    primary = this.part(primary)
                );
                if primary != prime {
                    this.least_powers(primary, prime, engine)?;
                }
                let mut others = components.iter().filter(|own| own.prime != *prime);
                let Some(larger) = others.find(|own| {
                    prime.contains(own.prime.polynomials(), &engine.control) == Ok(true)
                }) else {
                    continue;
                };
                say!(
                    this,
                    Line,
                    "embedded",
                    "It is embedded: its zeros lie among those of $[{prime}]$.",
                    prime = this.part(&larger.prime)
                );
                this.need_for(primary, components, engine)?;
            }
            Ok(())
        })
    }

    fn least_powers(&mut self, primary: &Part, prime: &Part, engine: &Engine) -> Result<()> {
        let (ideal, control) = (primary.ideal(), &engine.control);
        for g in prime.polynomials() {
            for exponent in 1..=MAX_POWER {
                if primary.contains(&[ideal.ring().power(g, exponent, control)?], control)? {
                    say!(
                        self,
                        Line,
                        "power",
                        "It holds ${polynomial}$ to the power {exponent}.",
                        polynomial = self.polynomial(&self.ring.algebra.sorted(g)),
                        exponent = Value::integer(exponent)
                    );
                    break;
                }
            }
        }
        Ok(())
    }

    fn need_for(
        &mut self,
        primary: &Part,
        components: &[Component],
        engine: &Engine,
    ) -> Result<()> {
        let others = components
            .iter()
            .filter(|own| own.primary != *primary)
            .map(|own| own.primary.ideal())
            .into_vec();
        let common = Operations { ring: others[0].ring(), engine }.intersection(&others)?;
        let lacks = |g: &&Poly<Domain>| {
            primary.contains(std::slice::from_ref(g), &engine.control) == Ok(false)
        };
        if let Some(witness) = common.polynomials().iter().rfind(lacks) {
            say!(
                self,
                Line,
                "needed",
                "It is needed all the same, since ${polynomial}$ lies in every other component, but not in the ideal.",
                polynomial = self.polynomial(&self.ring.algebra.sorted(witness))
            );
        }
        Ok(())
    }

    /// `label` is such as `1.2.`, or empty for the whole system.
    fn case(
        &mut self,
        label: &str,
        equations: Vec<Poly<Domain>>,
        primes: &[Part],
        engine: &Engine,
    ) -> Result<()> {
        let (ring, control) = (self.algebra(), &engine.control);
        let ideal = Ideal::new(ring.clone(), equations.clone());
        let basis = ideal.basis(&ring.order, engine)?.polynomials().to_vec();
        if basis.len() != equations.len() || !basis.iter().all(|g| equations.contains(g)) {
            say!(
                self,
                Line,
                "basis",
                "The reduced basis is $[{basis}]$.",
                basis = self.polynomials(&basis)
            );
        }
        if basis.iter().any(|g| g.is_constant()) {
            say!(self, Line, "empty", "So there are no zeros here.");
            return Ok(());
        }
        for g in basis.iter().rev() {
            let factors = ring.factor(g, control)?;
            if matches!(factors[..], [(_, 1)]) {
                continue;
            }
            match g.len() {
                1 => say!(
                    self,
                    Line,
                    "monomial",
                    "${polynomial}$ vanishes only where a variable in it does.",
                    polynomial = self.polynomial(g)
                ),
                _ => say!(
                    self,
                    Line,
                    "factors",
                    "${polynomial} = {factors}$",
                    polynomial = self.polynomial(g),
                    factors = self.ring.factorization(Value::integer(1), factors.iter().cloned())
                ),
            }
            for (index, (factor, _)) in (1..).zip(&factors) {
                if !self.has_room_for(Level::Detail) {
                    self.shortened(factors.len() + 1 - index);
                    break;
                }
                let next = basis.iter().filter(|own| *own != g).chain([factor]).cloned().into_vec();
                let own =
                    if factors.len() == 1 { label.to_owned() } else { format!("{label}{index}.") };
                match factors.len() {
                    1 => say!(
                        self,
                        Line,
                        "root",
                        "So ${factor}$ vanishes, and takes its place.",
                        factor = self.polynomial(factor)
                    ),
                    _ => say!(
                        self,
                        Heading,
                        "branch",
                        "Case {label} ${factor} = 0$, which leaves $[{ideal}]$",
                        label = text(&own),
                        factor = self.polynomial(factor),
                        ideal = self.polynomials(&next)
                    ),
                }
                self.case(&own, next, primes, engine)?;
            }
            return Ok(());
        }
        self.last_case(&ideal, &basis, primes, engine)
    }

    /// No element of its `basis` has factors.
    fn last_case(
        &mut self,
        ideal: &Ideal,
        basis: &[Poly<Domain>],
        primes: &[Part],
        engine: &Engine,
    ) -> Result<()> {
        let own = Decomposer::new(&self.ring.algebra, engine).minimal_primes(ideal)?;
        let is_prime = matches!(&own[..], [only] if only.ideal().equals(ideal, engine)?);
        let is_plain = basis.iter().filter(|g| g.leading_monomial().degree() > 1).count() <= 1;
        match (is_prime, is_plain) {
            (true, true) => say!(
                self,
                Line,
                "prime",
                "This is prime: no equation has factors, and all but at most one just give the value of a variable."
            ),
            (true, false) => say!(
                self,
                Line,
                "prime",
                "No equation has factors. That alone does not make it prime, but gbsh's test with minimal polynomials shows that it is."
            ),
            (false, _) => say!(
                self,
                Line,
                "hidden",
                "No equation has factors, but a further member of the ideal does. gbsh finds it as a minimal polynomial, and splits by it."
            ),
        }
        for prime in &own {
            let within = primes
                .iter()
                .find(|other| prime.contains(other.polynomials(), &engine.control) == Ok(true));
            match within {
                Some(other) if other == prime => say!(
                    self,
                    Line,
                    "component",
                    "$[{prime}]$ is a component, of dimension {dimension}.",
                    prime = self.part(prime),
                    dimension = Value::integer(prime.size.dimension)
                ),
                Some(other) => say!(
                    self,
                    Line,
                    "covered",
                    "The zeros of $[{prime}]$ lie among those of $[{other}]$, so they are no new zeros.",
                    prime = self.part(prime),
                    other = self.part(other)
                ),
                None => engine.control.check()?,
            }
        }
        Ok(())
    }

    fn part(&self, part: &Part) -> Value {
        self.polynomials(&self.ring.algebra.all_sorted(part.polynomials()))
    }
}
