//! A rational univariate representation of the zeros of a zero-dimensional ideal over QQ.
//!
//! A linear form t joins as the last variable. Modulo each prime, its action on the quotient gives
//! the polynomial f of its values, and each coordinate times f', whose coefficients are small.
//!
//! Sources: Rou99.

use num_bigint::BigInt;
use rand::{RngExt, SeedableRng};

use super::scaled::line;
use crate::algebra::bases::groebner::{
    Action, ActionTrace, BasisProblem, Engine, Mode, Points, Route, Task,
};
use crate::algebra::numbers::field::{Field, PrimeField, Rationals, Rng};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::modular::{
    self, Coefficients, Image, Problem, align_image, random_primes,
};
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::polynomials::univariate::{Dense, Modulus, UnivariateRing};
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{Error, IntoVec, Result};

/// A point is overlooked with a probability below 2 to the minus this.
const CONFIDENCE_BITS: u32 = 60;

pub(super) const UNCONFIRMED: Error = Error::Unsupported(
    "the primes drawn for this system were unlucky; a new start of gbsh, or any change to the system, draws others",
);

/// The solutions are `numerators[i](t) / polynomial'(t)` at the roots t of `polynomial`, which is
/// monic and squarefree. There, t is `Σ form[i] * x[i]`.
pub struct Rur {
    pub form: Vec<i64>,
    pub polynomial: Dense<Rationals>,
    pub numerators: Vec<Dense<Rationals>>,
}

/// Generators of a proper zero-dimensional ideal. If they are a basis, the quotient keeps its
/// dimension modulo each prime that is taken, so a form that shows it to be radical there is proved to.
pub struct System<'a> {
    variables: usize,
    generators: Vec<Poly<Rationals>>,
    engine: &'a Engine,
}

/// A linear form that separates the zeros.
pub struct Separation {
    pub form: Vec<i64>,
    pub distinct: usize,
    pub is_radical: bool,
}

impl<'a> System<'a> {
    pub fn new(ring: &PolyRing<Domain>, generators: &[Poly<Domain>], engine: &'a Engine) -> Self {
        let generators = generators.iter().map(|f| f.map(|c| c.rational())).into_vec();
        Self { variables: ring.variables, generators, engine }
    }

    /// `None` if some zero is multiple modulo a random prime, unless that `may_be_multiple`.
    pub fn separation(&self, may_be_multiple: bool) -> Result<Option<Separation>> {
        let mut form =
            (0..self.variables).map(|own| i64::from(own + 1 == self.variables)).into_vec();
        let (mut rng, mut primes, mut reach, mut count) = (fixed_rng(), self.primes(), 0, None);
        loop {
            let (prime, dimension, points) = self.points(&form, &mut primes)?;
            let distinct = points.polynomial.degree();
            if distinct == dimension {
                return Ok(Some(Separation { form, distinct, is_radical: true }));
            } else if points.has_multiple && !may_be_multiple {
                return Ok(None);
            } else if points.has_multiple && self.is_solved_by(&points, prime)? {
                let most = count.map_or_else(|| self.count(dimension, &mut primes), Ok)?;
                if distinct >= *count.insert(most) {
                    return Ok(Some(Separation { form, distinct, is_radical: false }));
                }
            }
            // Small coefficients give a short representation; with n^2 to choose from, most forms separate.
            reach = (2 * reach).clamp(2 + (dimension as i64).isqrt() / 2, 1 << 40);
            form.iter_mut().for_each(|weight| *weight = rng.random_range(-reach..=reach));
        }
    }

    /// Right with overwhelming probability.
    pub fn lift(&self, separation: &Separation) -> Result<Rur> {
        let (form, control) = (separation.form.clone(), &self.engine.control);
        let lifted = modular::lift(&self.with_form(&form), &mut self.primes(), control)?;
        let ring = UnivariateRing::new(&Rationals, control);
        let mut numerators = lifted.iter().map(|f| ring.dense(f, 0)).try_vec()?;
        let polynomial = numerators.remove(0);
        let is_whole = polynomial.degree() == separation.distinct;
        is_whole.then_some(Rur { form, polynomial, numerators }).ok_or(UNCONFIRMED)
    }

    /// That of a form modulo a prime, if the prime suits the generators.
    pub fn action(&self, form: &[i64], prime: PrimeField) -> Result<Option<Action>> {
        self.with_form(form).action(prime)
    }

    fn primes(&self) -> impl Iterator<Item = PrimeField> + use<> {
        random_primes(self.engine.chance, &self.generators)
    }

    /// The next prime that suits, the dimension of the quotient there, and what `form` shows.
    fn points(
        &self,
        form: &[i64],
        primes: &mut impl Iterator<Item = PrimeField>,
    ) -> Result<(PrimeField, usize, Points)> {
        for prime in primes {
            if let Some(action) = self.action(form, prime)?
                && let Some(points) = action.points(None, &self.engine.control)?
            {
                return Ok((prime, action.dimension, points));
            }
        }
        Err(UNCONFIRMED)
    }

    /// The number of distinct zeros, as the most values that any of some random forms takes.
    fn count(
        &self,
        dimension: usize,
        primes: &mut impl Iterator<Item = PrimeField>,
    ) -> Result<usize> {
        // Two of n points collide with a probability below n^2/2^30.
        let bits = 30u32.saturating_sub(dimension.pow(2).next_power_of_two().ilog2()).max(1);
        let mut rng = Rng::seed_from_u64(self.engine.chance.seed_for(dimension));
        (0..CONFIDENCE_BITS.div_ceil(bits)).try_fold(0, |most, _| {
            let form = (0..self.variables).map(|_| rng.random_range(1..1 << 40)).into_vec();
            Ok(self.points(&form, primes)?.2.polynomial.degree().max(most))
        })
    }

    fn is_solved_by(&self, points: &Points, prime: PrimeField) -> Result<bool> {
        let (ring, f) = (UnivariateRing::new(&prime, &self.engine.control), &points.polynomial);
        let Some(inverse) = ring.inverse_mod(&ring.derivative(f), f)? else { return Ok(false) };
        let modulus = Modulus::new(ring, f);
        let point = points.numerators.iter().map(|own| modulus.mul(own, &inverse)).try_vec()?;
        for generator in &self.generators {
            let mut sum = ring.polynomial([]);
            for (c, monomial) in generator.terms() {
                let Some(c) = prime.rational(c) else { return Ok(false) };
                let term = monomial.support().try_fold(ring.polynomial([c]), |product, own| {
                    modulus.mul(&product, &modulus.power(&point[own], &monomial[own].into())?)
                })?;
                sum = ring.add(&sum, &term);
            }
            if !sum.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn with_form(&self, form: &[i64]) -> RurProblem<'a> {
        let ring = PolyRing::new(Rationals, self.variables + 1, Order::GREVLEX);
        let places = (0..self.variables).map(Some).into_vec();
        let mut generators = self.generators.iter().map(|f| ring.embed(f, &places)).into_vec();
        generators.push(ring.sub(&linear_form(&ring, form), &ring.variable(self.variables)));
        let basis = BasisProblem::new(&Task::new(&ring, generators), Route::Direct, self.engine);
        RurProblem { ring, basis, engine: self.engine }
    }
}

impl Rur {
    /// For computations on this representation.
    pub fn primes(&self, engine: &Engine) -> impl Iterator<Item = PrimeField> + use<> {
        let all = [&self.polynomial].into_iter().chain(&self.numerators);
        random_primes(engine.chance, &all.map(|f| f.to_sparse(&line(Rationals), 0)).into_vec())
    }

    pub fn form_in<F: Field>(&self, ring: &PolyRing<F>) -> Poly<F> {
        linear_form(ring, &self.form)
    }
}

fn linear_form<F: Field>(ring: &PolyRing<F>, form: &[i64]) -> Poly<F> {
    let terms = form
        .iter()
        .enumerate()
        .map(|(variable, &w)| {
            ring.scale(&ring.variable(variable), &ring.field.integer(&BigInt::from(w)))
        })
        .into_vec();
    ring.sum(&terms)
}

struct RurProblem<'a> {
    ring: PolyRing<Rationals>,
    basis: BasisProblem<'a>,
    engine: &'a Engine,
}

struct Trace<'a> {
    basis: <BasisProblem<'a> as Problem>::Trace,
    action: ActionTrace,
    powers: usize,
    result: Image,
}

impl RurProblem<'_> {
    fn action(&self, prime: PrimeField) -> Result<Option<Action>> {
        let basis = self.basis.image(prime, self.engine.mode())?;
        basis.map(|basis| Ok(self.action_on(&basis, prime, Mode::Exhaustive)?.0)).transpose()
    }

    fn action_on(
        &self,
        basis: &Image,
        prime: PrimeField,
        mode: Mode,
    ) -> Result<(Action, Option<ActionTrace>)> {
        Action::of(&self.ring.with_field(prime), basis, mode, &self.engine.control)?
            .ok_or(UNCONFIRMED)
    }
}

/// The polynomial and the numerators.
fn image(points: Points, prime: PrimeField) -> Image {
    let all = [points.polynomial].into_iter().chain(points.numerators);
    all.map(|f| f.to_sparse(&line(prime), 0)).into_vec()
}

impl<'a> Problem for RurProblem<'a> {
    type Trace = Trace<'a>;

    fn learn(&self, prime: PrimeField) -> Result<Option<(Image, Trace<'a>)>> {
        let Some((basis_image, basis)) = self.basis.learn(prime)? else { return Ok(None) };
        let (own, action) = self.action_on(&basis_image, prime, Mode::Learning)?;
        Ok(own.points(None, &self.engine.control)?.zip(action).map(|(points, action)| {
            let (powers, result) = (points.powers, image(points, prime));
            (result.clone(), Trace { basis, action, powers, result })
        }))
    }

    fn replay(&self, trace: &Trace, prime: PrimeField) -> Result<Option<Coefficients>> {
        let control = &self.engine.control;
        let Some(basis) = self.basis.replay(&trace.basis, prime)? else { return Ok(None) };
        let Some(action) = trace.action.replay(basis, prime, control)? else { return Ok(None) };
        let points = action.points(Some(trace.powers), control)?;
        Ok(points.and_then(|points| align_image(&trace.result, &image(points, prime))))
    }

    fn solve(&self, prime: PrimeField) -> Result<Option<Image>> {
        let Some(action) = self.action(prime)? else { return Ok(None) };
        Ok(action.points(None, &self.engine.control)?.map(|points| image(points, prime)))
    }
}
