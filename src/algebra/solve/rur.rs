//! A rational univariate representation of a radical zero-dimensional ideal over QQ.
//!
//! A linear form t joins as the last variable. It separates the solutions exactly if the lex basis is
//! `f(t)` with the degree of the quotient, and `x - v(t)` for the others. That basis is computed
//! modulo primes; what is lifted is `v*f'` modulo f, whose coefficients are far smaller than v's.

use num_bigint::BigInt;
use rand::RngExt;

use super::scaled::line;
use crate::algebra::chance::fixed_rng;
use crate::algebra::domain::Domain;
use crate::algebra::field::{Field, PrimeField, Rationals};
use crate::algebra::groebner::{BasisProblem, Engine, Route, Task};
use crate::algebra::ideal::{Basis, Ideal};
use crate::algebra::modular::{self, Coefficients, Image, Problem, align_image, random_primes};
use crate::algebra::poly::{Order, Poly, PolyRing};
use crate::algebra::univariate::{Dense, Modulus, UnivariateRing};
use crate::algebra::{Error, Result};

/// The most solutions that FGLM takes on.
pub const MAX_SOLUTIONS: usize = 20_000;

/// The solutions are `numerators[i](t) / polynomial'(t)` at the roots t of `polynomial`, which is
/// monic and squarefree. There, t is `Σ form[i] * x[i]`.
pub struct Rur {
    pub form: Vec<i64>,
    pub polynomial: Dense<Rationals>,
    pub numerators: Vec<Dense<Rationals>>,
}

/// The dimension of the quotient, which is finite.
pub fn solution_count(basis: &Basis, engine: &Engine) -> Result<usize> {
    let count = basis
        .size(&engine.control)?
        .map_or(Some(0), |size| usize::try_from(size.degree).ok().filter(|_| size.dimension == 0));
    count
        .filter(|&count| count <= MAX_SOLUTIONS)
        .ok_or(Error::TooMany("solutions, counted with multiplicity", MAX_SOLUTIONS))
}

/// A form that separates the zeros of a proper ideal, which shows that the ideal is radical; or
/// `None` if modulo a random prime it is not.
///
/// The basis keeps its leading monomials modulo the prime, so a form that separates there does over QQ.
pub fn separating_form(basis: &Basis, engine: &Engine) -> Result<Option<Vec<i64>>> {
    let (variables, count) = (basis.ring().variables, solution_count(basis, engine)?);
    let mut rng = fixed_rng();
    let mut form: Vec<i64> =
        (0..variables).map(|variable| i64::from(variable + 1 == variables)).collect();
    // Small coefficients give a short representation; with n^2 to choose from, most forms separate.
    let mut reach = 2 + (count as i64).isqrt() / 2;
    let mut primes = random_primes(engine.chance, &rational(basis.polynomials()));
    loop {
        let problem = RurProblem::new(basis.ring(), basis.polynomials(), &form, count, engine);
        let Some(field) = primes.next() else { return Ok(None) };
        let Some(lex) = problem.basis.image(field, engine.mode())? else { continue };
        let ring = UnivariateRing::new(&field, &engine.control);
        let minimal = ring.dense(&lex[lex.len() - 1], variables)?;
        if ring.gcd(&minimal, &ring.derivative(&minimal))?.degree() > 0 {
            return Ok(None);
        }
        if minimal.degree() == count {
            return Ok(Some(form));
        }
        form.iter_mut().for_each(|weight| *weight = rng.random_range(-reach..=reach));
        reach = reach.saturating_mul(2).min(1 << 40);
    }
}

impl Rur {
    /// Right with overwhelming probability. `form` separates the `count` zeros.
    pub fn lift(ideal: &Ideal, form: Vec<i64>, count: usize, engine: &Engine) -> Result<Self> {
        let problem = RurProblem::new(ideal.ring(), ideal.generators(), &form, count, engine);
        let lifted = modular::lift(
            &problem,
            &mut random_primes(engine.chance, &rational(ideal.generators())),
            &engine.control,
        )?;
        let ring = UnivariateRing::new(&Rationals, &engine.control);
        let mut numerators =
            lifted.into_iter().map(|f| ring.dense(&f, 0)).collect::<Result<Vec<_>>>()?;
        let polynomial = numerators.remove(0);
        Ok(Self { form, polynomial, numerators })
    }

    /// For computations on this representation.
    pub fn primes(&self, engine: &Engine) -> impl Iterator<Item = PrimeField> + use<> {
        let all = [&self.polynomial].into_iter().chain(&self.numerators);
        random_primes(
            engine.chance,
            &all.map(|f| f.to_sparse(&line(Rationals), 0)).collect::<Vec<_>>(),
        )
    }

    pub fn form_in<F: Field>(&self, ring: &PolyRing<F>) -> Poly<F> {
        linear_form(ring, &self.form)
    }
}

fn linear_form<F: Field>(ring: &PolyRing<F>, form: &[i64]) -> Poly<F> {
    let terms: Vec<_> = form
        .iter()
        .enumerate()
        .map(|(variable, &w)| {
            ring.scale(&ring.variable(variable), &ring.field.integer(&BigInt::from(w)))
        })
        .collect();
    ring.sum(&terms)
}

fn rational(polynomials: &[Poly<Domain>]) -> Vec<Poly<Rationals>> {
    polynomials.iter().map(|f| f.map(|c| c.rational())).collect()
}

struct RurProblem<'a> {
    basis: BasisProblem<'a>,
    variables: usize,
    count: usize,
    engine: &'a Engine,
}

struct Trace<'a> {
    basis: <BasisProblem<'a> as Problem>::Trace,
    lex: Image,
    result: Image,
}

impl<'a> RurProblem<'a> {
    fn new(
        ring: &PolyRing<Domain>,
        generators: &[Poly<Domain>],
        form: &[i64],
        count: usize,
        engine: &'a Engine,
    ) -> Self {
        let variables = ring.variables;
        let larger = PolyRing::new(Rationals, variables + 1, Order::LEX);
        let places: Vec<_> = (0..variables).map(Some).collect();
        let mut generators: Vec<_> =
            rational(generators).iter().map(|f| larger.embed(f, &places)).collect();
        generators.push(larger.sub(&linear_form(&larger, form), &larger.variable(variables)));
        let basis =
            BasisProblem::new(&Task::new(&larger, generators), Route::ThroughGrevlex, engine);
        Self { basis, variables, count, engine }
    }

    /// The polynomial and the numerators, if `lex` has the shape that it should.
    fn parametrize(&self, lex: &Image, field: PrimeField) -> Result<Option<Image>> {
        let (ring, t) = (UnivariateRing::new(&field, &self.engine.control), self.variables);
        let Some((last, others)) = lex
            .split_last()
            .filter(|(last, others)| others.len() == t && last.degree_in(t) as usize == self.count)
        else {
            return Ok(None);
        };
        let minimal = ring.dense(last, t)?;
        let minus_slope = ring.scale(&ring.derivative(&minimal), &field.neg(&1));
        let tail = |g: &Poly<PrimeField>| {
            ring.sum_of_terms(g.terms().skip(1).map(|(c, monomial)| (c, monomial[t])))
        };
        let modulus = Modulus::new(ring, &minimal);
        let numerators = others
            .iter()
            .map(|g| modulus.mul(&minus_slope, &tail(g)?))
            .collect::<Result<Vec<_>>>()?;
        Ok(Some(
            [&minimal]
                .into_iter()
                .chain(&numerators)
                .map(|f| f.to_sparse(&line(field), 0))
                .collect(),
        ))
    }
}

impl<'a> Problem for RurProblem<'a> {
    type Trace = Trace<'a>;

    fn learn(&self, field: PrimeField) -> Result<Option<(Image, Trace<'a>)>> {
        let Some((lex, basis)) = self.basis.learn(field)? else { return Ok(None) };
        Ok(self
            .parametrize(&lex, field)?
            .map(|result| (result.clone(), Trace { basis, lex, result })))
    }

    fn replay(&self, trace: &Trace, field: PrimeField) -> Result<Option<Coefficients>> {
        let Some(coefficients) = self.basis.replay(&trace.basis, field)? else { return Ok(None) };
        let lex = trace
            .lex
            .iter()
            .cloned()
            .zip(coefficients)
            .map(|(g, coefficients)| g.with_coefficients(coefficients))
            .collect();
        Ok(self.parametrize(&lex, field)?.and_then(|result| align_image(&trace.result, &result)))
    }

    fn solve(&self, field: PrimeField) -> Result<Option<Image>> {
        Ok(self.basis.solve(field)?.map(|lex| self.parametrize(&lex, field)).transpose()?.flatten())
    }
}
