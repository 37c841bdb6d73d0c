//! A component of positive dimension, with free variables in which the others are rational if that can be had.

use itertools::Itertools;
use num_bigint::BigInt;
use rand::RngExt;

use super::{assume_defined, unlisted};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::components::Part;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};
use crate::algebra::polynomials::poly::{Order, Poly, SolvedSystem};
use crate::algebra::runtime::chance::{Chance, fixed_rng};
use crate::algebra::{Control, IntoVec, Result, tuning};

pub struct Family {
    pub free: Vec<usize>,
    /// Each coordinate in the free variables.
    pub point: Option<Vec<Fraction<Scalar>>>,
}

impl Family {
    /// Polynomials are preferred to fractions, which miss the solutions at their poles, and late
    /// variables are rather free than early ones.
    pub fn of(prime: &Part, engine: &Engine) -> Result<Self> {
        let (ring, control) = (prime.basis.ring(), &engine.control);
        let all = (0..ring.variables).into_vec();
        let solved = control.try_method(
            "substitution of solved variables",
            tuning::FREE_VARIABLES_WORK,
            |control| SolvedSystem::new(ring, prime.polynomials(), &all, control),
        )?;
        let family = match solved.filter(|solved| solved.rest.is_empty()) {
            Some(solved) => {
                let coordinate = |&v: &usize| {
                    Ok(ring.whole(solved.applied(ring, &ring.variable(v), control)?))
                };
                let point = all.iter().map(coordinate).try_vec()?;
                Self {
                    free: all.into_iter().filter(|&v| !solved.removes(v)).into_vec(),
                    point: Some(point),
                }
            }
            None => {
                let usual = prime.basis.leading_ideal().independent_set(control)?;
                match control
                    .try_method(
                        "a choice of free variables",
                        tuning::FREE_VARIABLES_WORK,
                        |control| with_one_point(prime, usual.clone(), control),
                    )?
                    .flatten()
                {
                    Some(free) => Self {
                        point: unlisted(engine, |own| rational_point(prime, &free, own))?,
                        free,
                    },
                    None => Self { free: usual, point: None },
                }
            }
        };
        let parts = family
            .point
            .iter()
            .flatten()
            .flat_map(|x| [x.numerator.clone(), x.denominator.clone()]);
        assume_defined(&parts.into_vec(), &ring.field, engine)?;
        Ok(family)
    }
}

/// Exchanges one variable at a time while that leaves fewer solutions at a random point, until one is left.
fn with_one_point(
    prime: &Part,
    mut free: Vec<usize>,
    control: &Control,
) -> Result<Option<Vec<usize>>> {
    let (ring, scout, mut rng) =
        (prime.basis.ring(), Engine::new(Chance::FIXED, control.clone()), fixed_rng());
    let mut count = |free: &[usize]| -> Result<Option<BigInt>> {
        let mut value = || ring.constant(ring.field.word(rng.random_range(2..1 << 20)));
        let values = free.iter().map(|&v| ring.sub(&ring.variable(v), &value()));
        let slice =
            Ideal::new(ring.clone(), prime.polynomials().iter().cloned().chain(values).into_vec());
        Ok(slice
            .any_basis(&scout)?
            .size(control)?
            .filter(|size| size.dimension == 0)
            .map(|size| size.degree))
    };
    let Some(mut least) = count(&free)? else { return Ok(None) };
    'exchange: while least > 1.into() {
        let bound = (0..ring.variables).rev().filter(|v| !free.contains(v)).into_vec();
        for (entering, leaving) in bound.into_iter().cartesian_product(0..free.len()) {
            let mut other = free.clone();
            other[leaving] = entering;
            other.sort_unstable();
            if let Some(fewer) = count(&other)?.filter(|own| *own < least) {
                (free, least) = (other, fewer);
                continue 'exchange;
            }
        }
        return Ok(None);
    }
    Ok(Some(free))
}

/// If the other variables are rational in the free ones, then in an order that ranks them first,
/// each leads an element in which it is linear, with only later ones beside it.
fn rational_point(
    prime: &Part,
    free: &[usize],
    engine: &Engine,
) -> Result<Option<Vec<Fraction<Scalar>>>> {
    let (ring, control) = (prime.basis.ring(), &engine.control);
    let is_free = (0..ring.variables).map(|v| free.contains(&v)).into_vec();
    let mut task = prime.ideal().elimination_task(&is_free, &Order::GREVLEX);
    let count = std::mem::take(&mut task.eliminated);
    let bound = is_free.iter().positions(|is_free| !is_free).into_vec();
    let places = bound.iter().chain(free).copied().map(Some).into_vec();
    let basis = engine.basis(&task)?.basis;
    let mut point = (0..ring.variables).map(|v| ring.whole(ring.variable(v))).into_vec();
    for (position, &variable) in bound.iter().enumerate().rev() {
        let leads = |g: &&Poly<Domain>| {
            let outer = &g.leading_monomial().exponents()[..count];
            outer[position] == 1 && outer.iter().sum::<u32>() == 1
        };
        let Some(g) = basis.iter().rfind(leads) else { return Ok(None) };
        let later =
            bound[position + 1..].iter().map(|&v| (v, &point[v].numerator, &point[v].denominator));
        let linear = ring.substitute(&ring.embed(g, &places), &later.into_vec(), control)?.0;
        let [rest, factor] = &ring.coefficients_in(&linear, variable)?[..] else { return Ok(None) };
        point[variable] = ring.fraction(&ring.neg(rest), factor, control)?;
    }
    Ok(Some(point))
}
