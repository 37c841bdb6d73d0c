//! The solutions of a system in any dimension and over parameters: a family for each component of
//! positive dimension, and the isolated points.
//!
//! Over parameters, the components of a basis remain a decomposition wherever that basis holds and
//! their own coefficients are defined, since the divisions that show this stay valid there. So what
//! the search for them assumed does not count.

mod cases;
mod chain;
mod family;
mod formulas;
mod linear;
mod region;
#[cfg(test)]
mod tests;
mod theorem;

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;

pub use self::cases::{Case, Event as CaseEvent, groebner_system};
pub use self::chain::Chain;
pub use self::family::Family;
pub use self::formulas::Formulas;
pub use self::theorem::{Generic, Theorem};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Basis, Ideal, Operations};
use crate::algebra::geometry::components::{Decomposer, Part};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{NamedOrder, Order, Poly};
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{IntoVec, Result, tuning};

pub struct Locus {
    /// The minimal primes, the largest dimension first.
    primes: Vec<Part>,
    /// `None` for the unit ideal.
    whole: Option<Part>,
}

/// The isolated solutions that one prime stands for.
pub struct Conjugates {
    /// Under lex, and so triangular.
    pub basis: Arc<Basis>,
    pub count: BigInt,
    pub multiplicity: BigInt,
}

impl Locus {
    pub fn of(ideal: &Ideal, engine: &Engine) -> Result<Self> {
        let decomposer = Decomposer::new(ideal.ring(), engine);
        if let Some(basis) = linear::basis(ideal, engine)? {
            let whole = decomposer.known(basis)?;
            return Ok(Self { primes: whole.iter().cloned().into_vec(), whole });
        }
        let whole = with_few_assumptions(ideal, engine)?;
        let primes = match &whole {
            None => Vec::new(),
            Some(whole) if whole.polynomials().iter().all(|g| g.degree() == 1) => {
                vec![whole.clone()]
            }
            Some(_) => {
                unlisted(engine, |own| Decomposer::new(ideal.ring(), own).minimal_primes(ideal))?
            }
        };
        if primes.first().is_some_and(|prime| prime.size.dimension > 0) {
            primes.iter().try_for_each(|prime| {
                assume_defined(prime.polynomials(), &ideal.ring().field, engine)
            })?;
        }
        Ok(Self { primes, whole })
    }

    /// Those of positive dimension, and those of points.
    pub fn primes(&self) -> (&[Part], &[Part]) {
        self.primes.split_at(self.primes.partition_point(|prime| prime.size.dimension > 0))
    }

    /// The ideal of the isolated points with their multiplicities, if there are any.
    pub fn isolated(&self, engine: &Engine) -> Result<Option<Ideal>> {
        let (families, points) = self.primes();
        let whole = self.whole.as_ref().filter(|_| !points.is_empty());
        whole.map(|whole| without(whole.ideal(), families, points, engine)).transpose()
    }

    /// What shows them has to assume that its own coefficients are defined.
    pub fn conjugates(&self, engine: &Engine) -> Result<Vec<Conjugates>> {
        let points = self.primes().1;
        unlisted(engine, |own| {
            let Some(isolated) = self.isolated(own)? else { return Ok(Vec::new()) };
            let length = |ideal: &Ideal| -> Result<BigInt> {
                Ok(ideal
                    .any_basis(own)?
                    .size(&own.control)?
                    .map(|size| size.degree)
                    .unwrap_or_default())
            };
            let is_radical =
                length(&isolated)? == points.iter().map(|prime| &prime.size.degree).sum();
            let conjugates = |(index, prime): (usize, &Part)| {
                let count = prime.size.degree.clone();
                let multiplicity = if is_radical {
                    1.into()
                } else {
                    let others = [&points[..index], &points[index + 1..]].concat();
                    let copy = Ideal::from_basis(isolated.any_basis(own)?);
                    length(&without(copy, &others, std::slice::from_ref(prime), own)?)? / &count
                };
                let basis = lex_basis(prime, own)?;
                let repeats = inseparable_degree(&basis);
                Ok(Conjugates {
                    basis,
                    count: count / &repeats,
                    multiplicity: multiplicity * repeats,
                })
            };
            points.iter().enumerate().map(conjugates).try_vec()
        })
    }
}

/// Finitely many solutions move continuously wherever a basis in any order holds. So the order with
/// the variables reversed is tried too, in case it divides by less.
fn with_few_assumptions(ideal: &Ideal, engine: &Engine) -> Result<Option<Part>> {
    let own = engine.apart();
    let whole = Decomposer::new(ideal.ring(), &own).part(ideal)?;
    let mut caveats = own.into_caveats();
    if whole.as_ref().is_some_and(|whole| whole.size.dimension == 0)
        && !caveats.assumptions.is_empty()
    {
        let other = engine.apart();
        let reversed = other.try_method(
            "a reversed order with fewer assumptions",
            tuning::FEWER_ASSUMPTIONS_WORK,
            |other| ideal.basis(&Order::Named(NamedOrder::B1970), other),
        )?;
        let other = other.into_caveats();
        if reversed.is_some()
            && !other.is_generic
            && other.assumptions.len() < caveats.assumptions.len()
        {
            caveats.assumptions = other.assumptions;
        }
    }
    engine.caveats().join(&caveats);
    Ok(whole)
}

fn lex_basis(prime: &Part, engine: &Engine) -> Result<Arc<Basis>> {
    let lex = prime.basis.ring().with_order(Order::LEX);
    let places = (0..lex.variables).map(Some).into_vec();
    match prime.basis.embedded(&lex, &places) {
        Some(same) => Ok(Arc::new(same)),
        None => prime.ideal().basis(&Order::LEX, engine),
    }
}

/// How often each zero of a maximal ideal is repeated, as that of `x^3 - a` is in characteristic 3.
/// Each element of the lex basis is a minimal polynomial, and such degrees multiply in a tower.
fn inseparable_degree(lex: &Basis) -> BigInt {
    let prime = u32::try_from(lex.ring().field.characteristic()).unwrap_or(0);
    let degree = |(variable, g): (usize, &Poly<Domain>)| {
        let mut step = g.terms().fold(0, |step, (_, monomial)| monomial[variable].gcd(&step));
        let mut power = BigInt::from(1);
        while prime > 0 && step > 0 && step % prime == 0 {
            (step, power) = (step / prime, power * prime);
        }
        power
    };
    lex.polynomials().iter().enumerate().map(degree).product()
}

/// Removes the components in the zeros of the `unwanted` primes, none of which lies in a `kept` one.
fn without(mut ideal: Ideal, unwanted: &[Part], kept: &[Part], engine: &Engine) -> Result<Ideal> {
    let (control, mut rng, mut inverted) = (&engine.control, fixed_rng(), Vec::new());
    let holds = |prime: &Part, f: &Poly<Domain>| prime.contains(std::slice::from_ref(f), control);
    for prime in unwanted {
        if inverted
            .iter()
            .map(|f| holds(prime, f))
            .process_results(|mut all| all.contains(&true))?
        {
            continue;
        }
        let (ring, members) = (prime.basis.ring(), prime.polynomials());
        let combinations = std::iter::repeat_with(|| {
            ring.sum(
                &members.iter().map(|g| ring.scale(g, &ring.field.random(&mut rng))).into_vec(),
            )
        });
        for f in members.iter().rev().cloned().chain(combinations) {
            control.check()?;
            if !f.is_zero()
                && !kept
                    .iter()
                    .map(|own| holds(own, &f))
                    .process_results(|mut all| all.contains(&true))?
            {
                ideal = Operations { ring, engine }.away_from(ideal.generators().to_vec(), &f)?;
                inverted.push(f);
                break;
            }
        }
    }
    Ok(ideal)
}

/// Runs a job whose doubts count, but not what it assumes of the parameters.
fn unlisted<T>(engine: &Engine, job: impl FnOnce(&Engine) -> Result<T>) -> Result<T> {
    let own = engine.apart();
    // Then no time goes into a list.
    own.caveats().is_generic = true;
    let result = job(&own)?;
    engine.caveats().add_doubt(own.into_caveats().doubt);
    Ok(result)
}

pub fn assume_defined(polynomials: &[Poly<Domain>], field: &Domain, engine: &Engine) -> Result<()> {
    engine.assume_defined(field, polynomials.iter().flat_map(|f| f.coefficients()))
}
