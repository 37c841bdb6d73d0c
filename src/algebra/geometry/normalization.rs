//! The integral closure of the quotient by a prime.
//!
//! Let J be the radical of the singular locus. The fractions that multiply J into itself are a larger
//! ring, unless the ring is normal (Grauert and Remmert). Each such ring is kept as an ideal over a
//! common denominator, so that only the radicals need its new variables.
//!
//! Sources: GLS10.

use std::sync::Arc;

use itertools::{Itertools, iproduct};

use super::components::Decomposer;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::bases::modules::{Modules, Presentation};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::{Error, Gauge, IntoVec, Result};

const DENOMINATORS_TRIED: usize = 4;

type Polynomials = Vec<Poly<Domain>>;

pub struct Normalization {
    /// It has a further variable for each fraction.
    pub ideal: Ideal,
    /// Numerators and denominators. With 1, they generate the closure as a module.
    pub fractions: Vec<[Poly<Domain>; 2]>,
}

/// The ring that 1 and some fractions generate as a module.
struct Overring {
    denominator: Poly<Domain>,
    numerators: Polynomials,
}

/// The quotient by a prime, under grevlex.
struct Integral<'a> {
    ring: &'a PolyRing<Domain>,
    modules: Modules<'a>,
    engine: &'a Engine,
}

impl Ideal {
    /// Requires a prime.
    pub fn normalization(&self, engine: &Engine) -> Result<Normalization> {
        let (basis, ring) =
            (self.basis(&Order::GREVLEX, engine)?, &self.ring().with_order(Order::GREVLEX));
        engine.caveats().is_generic |=
            self.generators().iter().any(|f| ring.field.involves_parameters(f));
        let domain = Integral {
            ring,
            modules: Modules { ring, zero: Self::from_basis(basis), engine },
            engine,
        };
        let singular =
            Decomposer::new(ring, engine).radical(&Arc::new(self.with_minors(self, engine)?))?;
        let singular = domain.generators(&singular)?;
        if singular.is_empty() {
            return Err(Error::Unsupported(
                "the normalisation needs a smooth point, and over this field there is none",
            ));
        }
        let (mut overring, mut test_ideal) =
            (Overring { denominator: ring.one(), numerators: Vec::new() }, singular.clone());
        let mut steps = 0..;
        while let Some(larger) = domain.endomorphisms(&overring, &test_ideal, &singular[0])? {
            engine.control.report(Gauge::Steps, steps.next().unwrap_or(0) + 1);
            (test_ideal, overring) = (domain.radical_in(&larger, &singular)?, larger);
        }
        let mut fractions = Vec::new();
        for numerator in &mut overring.numerators {
            let [above, below] = domain.simplest(numerator, &overring.denominator)?;
            *numerator = ring.scale(numerator, &ring.field.inverse(above.leading_coefficient()));
            fractions.push([ring.monic(&above), below]);
        }
        Ok(Normalization { ideal: domain.presented(&overring)?, fractions })
    }
}

impl Integral<'_> {
    /// Those of an ideal of the overring, which is given by its numerators and has `member` in it. `None` if they are no more.
    fn endomorphisms(
        &self,
        Overring { denominator, numerators }: &Overring,
        ideal: &[Poly<Domain>],
        member: &Poly<Domain>,
    ) -> Result<Option<Overring>> {
        let below = self.multiples(member, std::slice::from_ref(denominator))?.remove(0);
        let above = self.quotient(&self.multiples(&below, ideal)?, ideal)?;
        let known = [self.multiples(member, numerators)?, vec![below.clone()]].concat();
        if self.ideal(&known).contains(&above, self.engine)? {
            return Ok(None);
        }
        let simplest = self.quotient(std::slice::from_ref(&below), &above)?.remove(0);
        let all = self.quotient(&self.multiples(&simplest, &above)?, &[below])?;
        let needed = self.modules.needed(
            all.into_iter().map(|f| vec![f]).into_vec(),
            &self.cyclic(std::slice::from_ref(&simplest)),
        )?;
        Ok(Some(Overring { denominator: simplest, numerators: needed.concat() }))
    }

    /// The numerators of the radical of what these polynomials generate in the overring.
    fn radical_in(&self, overring: &Overring, polynomials: &[Poly<Domain>]) -> Result<Polynomials> {
        let (presented, count, control) =
            (self.presented(overring)?, self.ring.variables, &self.engine.control);
        let larger = presented.ring();
        let by_new_degree = Order::Weighted(
            (0..larger.variables).map(|own| i64::from(own >= count)).into_vec(),
            Box::new(Order::GREVLEX),
        );
        let basis = presented.basis(&by_new_degree, self.engine)?;
        let raised = |f| larger.embed(f, &(0..count).map(Some).into_vec());
        let generators =
            polynomials.iter().map(raised).chain(larger.all_sorted(basis.polynomials())).into_vec();
        let radical = Decomposer::new(larger, self.engine)
            .radical(&Arc::new(Ideal::new(larger.clone(), generators)))?;
        let (radical, back) = (radical.any_basis(self.engine)?, (0..count).map(Some).into_vec());
        let multipliers =
            [&overring.denominator].into_iter().chain(&overring.numerators).map(raised).into_vec();
        let numerator = |(f, g): (&Poly<Domain>, _)| {
            let product = basis.ring().sorted(&larger.mul(&larger.sorted(f), g, control)?);
            Ok(self.ring.embed(&basis.normal_form(&product, control)?, &back))
        };
        self.generators(
            &self.ideal(&iproduct!(radical.polynomials(), &multipliers).map(numerator).try_vec()?),
        )
    }

    /// The relations among the variables and the fractions: the linear ones, and one for each product of two fractions.
    fn presented(&self, Overring { denominator, numerators }: &Overring) -> Result<Ideal> {
        let (ring, control, count) = (self.ring, &self.engine.control, self.ring.variables);
        let larger = ring.with_variables(count + numerators.len(), Order::GREVLEX);
        let raised = |f: &Poly<Domain>| larger.embed(f, &(0..count).map(Some).into_vec());
        let fractions = [larger.one()]
            .into_iter()
            .chain((count..larger.variables).map(|own| larger.variable(own)))
            .into_vec();
        let combination = |row: &Polynomials| {
            let terms = row
                .iter()
                .zip(&fractions)
                .map(|(h, fraction)| larger.mul(&raised(h), fraction, control));
            Ok(larger.sum(&terms.try_vec()?))
        };
        let all = [std::slice::from_ref(denominator), numerators].concat();
        let linear = self.modules.image(
            &all.iter().map(|f| vec![f.clone()]).into_vec(),
            None,
            &self.cyclic(&[]),
        )?;
        let mut relations = linear.relations.iter().map(combination).try_vec()?;
        let pairs = (1..all.len()).combinations_with_replacement(2).into_vec();
        let products =
            pairs.iter().map(|pair| ring.mul(&all[pair[0]], &all[pair[1]], control)).try_vec()?;
        for (pair, row) in
            pairs.iter().zip(self.cofactors(&products, &self.multiples(denominator, &all)?)?)
        {
            relations.push(larger.sub(
                &larger.mul(&fractions[pair[0]], &fractions[pair[1]], control)?,
                &combination(&row)?,
            ));
        }
        relations.extend(self.modules.zero.generators().iter().map(raised));
        Ok(Ideal::new(larger, relations))
    }

    /// The same fraction with low degrees.
    fn simplest(
        &self,
        numerator: &Poly<Domain>,
        denominator: &Poly<Domain>,
    ) -> Result<[Poly<Domain>; 2]> {
        let (denominator, control) = (std::slice::from_ref(denominator), &self.engine.control);
        let mut all = self.quotient(denominator, std::slice::from_ref(numerator))?;
        all.truncate(DENOMINATORS_TRIED);
        let (rows, zero) = (
            self.cofactors(&self.multiples(numerator, &all)?, denominator)?,
            self.modules.zero.any_basis(self.engine)?,
        );
        let fractions = rows
            .iter()
            .zip(all)
            .map(|(row, below)| Ok([zero.normal_form(&row[0], control)?, below]))
            .try_vec()?;
        Ok(fractions
            .into_iter()
            .min_by_key(|[above, below]| {
                (above.degree() + below.degree(), above.len() + below.len())
            })
            .expect("a fraction has a denominator"))
    }

    fn cofactors(
        &self,
        members: &[Poly<Domain>],
        generators: &[Poly<Domain>],
    ) -> Result<Vec<Polynomials>> {
        if members.is_empty() {
            return Ok(Vec::new());
        }
        let rows =
            self.engine.cofactors(self.ring, members, self.ideal(generators).generators())?;
        rows.ok_or(Error::Unsupported(
            "a basis on the way was wrong by chance; `certify = true` rules that out",
        ))
    }

    fn quotient(&self, ideal: &[Poly<Domain>], by: &[Poly<Domain>]) -> Result<Polynomials> {
        self.generators(&self.modules.annihilator(&self.cyclic(by).relations, &self.cyclic(ideal))?)
    }

    fn multiples(&self, factor: &Poly<Domain>, all: &[Poly<Domain>]) -> Result<Polynomials> {
        all.iter().map(|f| self.ring.mul(factor, f, &self.engine.control)).try_vec()
    }

    /// The elements of its basis that are not zero here, from the smallest.
    fn generators(&self, ideal: &Ideal) -> Result<Polynomials> {
        let (zero, basis) =
            (self.modules.zero.any_basis(self.engine)?, ideal.basis(&Order::GREVLEX, self.engine)?);
        let is_new = |g: &&Poly<Domain>| {
            zero.polynomials().iter().all(|own| own.leading_monomial() != g.leading_monomial())
        };
        Ok(basis.polynomials().iter().rev().filter(is_new).cloned().into_vec())
    }

    fn ideal(&self, generators: &[Poly<Domain>]) -> Ideal {
        Ideal::new(self.ring.clone(), [generators, self.modules.zero.generators()].concat())
    }

    fn cyclic(&self, relations: &[Poly<Domain>]) -> Presentation {
        Presentation {
            rank: 1,
            relations: relations.iter().map(|f| vec![f.clone()]).into_vec(),
            shifts: None,
        }
    }
}
