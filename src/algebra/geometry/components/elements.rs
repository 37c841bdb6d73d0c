//! Whether a generic fibre is one point, from the minimal polynomials of elements of its algebra.
//!
//! The algebra is a field if some minimal polynomial is irreducible and has its degree, and is none
//! if some minimal polynomial factors. Special fibres are far cheaper, and are asked first: if one
//! is a field, so is the generic one. Chance affects only the time.

use itertools::Itertools;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::fibre::Fibre;
use super::{Decomposer, Part, Polynomials};
use crate::algebra::bases::ideal::{Ideal, Operations};
use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::factor::Power;
use crate::algebra::polynomials::poly::{MonomialBuf, Order, Poly, PolyRing};
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{IntoVec, Result};

/// A small field may have no point that avoids the exceptions.
const POINTS_TRIED: usize = 10;

/// So many sums of two or three variables are tried before a form in all of them.
const SPARSE_FORMS_TRIED: usize = 30;

pub enum Verdict {
    Prime,
    /// The minimal polynomial of the element has these factors, in a new last variable.
    Splits(Poly<Domain>, Vec<Power<Domain>>),
    /// Some element is inseparable, so the algebra may hide nilpotents, or have no generator.
    Inseparable,
}

/// The search in the fibre of an ideal that is its closure.
pub struct Elements<'a> {
    decomposer: &'a Decomposer<'a>,
    part: &'a Part,
    /// They generate it, with its linear elements.
    equations: Polynomials,
    fibre: &'a Fibre,
    /// With a last variable for the element.
    larger: PolyRing<Domain>,
    rng: Rng,
}

impl<'a> Elements<'a> {
    pub fn new(
        decomposer: &'a Decomposer,
        part: &'a Part,
        equations: &[Poly<Domain>],
        fibre: &'a Fibre,
    ) -> Self {
        let linear = part.polynomials().iter().filter(|g| g.degree() == 1);
        let equations = equations.iter().chain(linear).distinct().cloned().into_vec();
        let ring = &decomposer.ring;
        let larger = PolyRing::new(ring.field.clone(), ring.variables + 1, Order::GREVLEX);
        Self { decomposer, part, equations, fibre, larger, rng: fixed_rng() }
    }

    /// Whether a quick look shows that the ideal is prime.
    pub fn is_plainly_prime(&mut self) -> Result<bool> {
        for _ in 0..self.fibres_tried() {
            let element = self.random_element(0);
            if self.in_special_fibre(&element)?.is_some_and(|factors| self.is_generator(&factors)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Variables and sums of a few come first, since their factors make the sparsest equations.
    pub fn verdict(&mut self) -> Result<Verdict> {
        let (ring, t) = (&self.decomposer.ring, self.decomposer.ring.variables);
        let bound = self.bound_variables();
        let supports = (1..=3).flat_map(|size| bound.iter().rev().combinations(size));
        let mut sparse = supports.take(bound.len() + SPARSE_FORMS_TRIED).map(|support| {
            let term = |(&v, weight)| ring.scale(&ring.variable(v), &ring.field.word(weight));
            ring.sum(&support.into_iter().zip(1..).map(term).into_vec())
        });
        let mut round = bound.len();
        loop {
            let element = sparse.next().unwrap_or_else(|| {
                round += 1;
                self.random_element(round - 1)
            });
            let is_simple = |factors: &[Power<Domain>]| matches!(factors, [(_, 1)]);
            let mut special = None;
            for _ in 0..self.fibres_tried() {
                if special.is_none() {
                    special = self.in_special_fibre(&element)?;
                    special.take_if(|own| {
                        !is_simple(own) || self.larger.derivative(&own[0].0, t).is_zero()
                    });
                }
            }
            let factors = match special {
                Some(factors) => factors,
                None => self.minimal_factors(&self.equations, &element)?,
            };
            if self.is_generator(&factors) {
                break;
            } else if !is_simple(&factors) {
                return Ok(Verdict::Splits(element, factors));
            } else if self.larger.derivative(&factors[0].0, t).is_zero() {
                return Ok(Verdict::Inseparable);
            }
        }
        Ok(Verdict::Prime)
    }

    /// The ideal with the condition that the element is a root of one of the factors.
    pub fn restricted(
        &self,
        element: &Poly<Domain>,
        factors: &[Power<Domain>],
        index: usize,
    ) -> Result<Option<Part>> {
        let Decomposer { ring, engine } = self.decomposer;
        let (t, (factor, power)) = (ring.variables, &factors[index]);
        let mut others = factors.iter().map(|(other, _)| other).filter(|&other| other != factor);
        // To reduce a factor of a high degree costs far more than to invert a few short ones.
        let is_dominant = *power == 1
            && factor.degree() > 4 * (2 + others.clone().map(|other| other.degree()).sum::<u64>());
        let condition = match is_dominant {
            true => others.try_fold(self.larger.one(), |all, other| {
                self.larger.mul(&all, other, &engine.control)
            })?,
            false => factor.clone(),
        };
        let imposed =
            |ring: &PolyRing<Domain>, mut generators: Polynomials, condition| match is_dominant {
                true => Operations { ring, engine }.away_from(generators, &condition),
                false => {
                    generators.push(condition);
                    Ok(Ideal::new(ring.clone(), generators))
                }
            };
        if let Some(variable) = self.as_variable(element) {
            let places =
                (0..t).map(|own| Some(own).filter(|_| own != variable)).chain([Some(variable)]);
            let condition = ring.embed(&condition, &places.into_vec());
            return self.decomposer.part(&imposed(ring, self.equations.clone(), condition)?);
        }
        // Substituting would give a dense polynomial of a high degree in all variables.
        let ideal = imposed(&self.larger, self.with_element(&self.equations, element), condition)?;
        let kept = (0..=t).map(|variable| variable < t).into_vec();
        self.decomposer.with_basis(ideal.eliminate(&kept, &Order::GREVLEX, engine)?.into())
    }

    /// Over a small field, many special fibres split by chance.
    fn fibres_tried(&self) -> usize {
        if self.decomposer.ring.field.size().is_some_and(|size| size.bits() < 8) { 8 } else { 1 }
    }

    fn is_generator(&self, factors: &[Power<Domain>]) -> bool {
        matches!(factors, [(f, 1)] if self.fibre.degree == f.degree_in(self.decomposer.ring.variables).into())
    }

    /// Those that are neither free nor given by a linear equation.
    fn bound_variables(&self) -> Vec<usize> {
        let linear = self.part.polynomials().iter().filter(|g| g.degree() == 1);
        let solved = linear.filter_map(|g| g.leading_monomial().pure_power_of()).into_vec();
        (0..self.fibre.free.len())
            .filter(|&v| !self.fibre.free[v] && !solved.contains(&v))
            .into_vec()
    }

    /// A linear form. Over a finite field those can run out, so later ones gain terms of higher degrees.
    fn random_element(&mut self, round: usize) -> Poly<Domain> {
        let (ring, variables) = (&self.decomposer.ring, self.bound_variables());
        let mut monomials =
            variables.iter().map(|&v| MonomialBuf::variable(ring.variables, v)).into_vec();
        let extra = round.saturating_sub(variables.len() + 2);
        for _ in 0..extra {
            let mut monomial = MonomialBuf::one(ring.variables);
            (0..self.rng.random_range(2..=2 + extra))
                .for_each(|_| monomial[self.rng.random_range(0..ring.variables)] += 1);
            monomials.push(monomial);
        }
        let reach = 3 + 4 * round.saturating_sub(variables.len()).pow(2) + variables.len();
        ring.collect(
            monomials.into_iter().map(|monomial| (self.random_scalar(reach), monomial)).into_vec(),
        )
    }

    fn random_scalar(&mut self, reach: usize) -> Scalar {
        let field = &self.decomposer.ring.field;
        match field.characteristic().bits() {
            0 => field.word(
                self.rng.random_range(1..=reach as i128) * if self.rng.random() { 1 } else { -1 },
            ),
            _ => field.random(&mut self.rng),
        }
    }

    /// The factors of the minimal polynomial with values for the free variables. Over a finite
    /// field one stays free, since points rarely keep a polynomial irreducible there.
    fn in_special_fibre(&mut self, element: &Poly<Domain>) -> Result<Option<Vec<Power<Domain>>>> {
        let (ring, control) = (&self.decomposer.ring, self.decomposer.control());
        let free = self.fibre.free.iter().positions(|&is_free| is_free).filter(|&v| self.occurs(v));
        let mut free = free.into_vec();
        for attempt in 0..POINTS_TRIED {
            free.shuffle(&mut self.rng);
            let kept = if ring.field.size().is_some() { 1 + attempt / 4 } else { 0 };
            let Some(fixed @ [_, ..]) = free.get(kept..) else { break };
            let values =
                fixed.iter().map(|_| ring.constant(self.random_scalar(20 << attempt))).into_vec();
            let one = ring.one();
            let images = fixed.iter().zip(&values).map(|(&v, value)| (v, value, &one)).into_vec();
            let special = |polynomials: &[Poly<Domain>]| -> Result<Polynomials> {
                polynomials.iter().map(|f| Ok(ring.substitute(f, &images, control)?.0)).try_vec()
            };
            if special(&self.fibre.exceptions)?.iter().any(|h| h.is_zero()) {
                continue;
            }
            let generators = special(&self.equations)?;
            let element = special(std::slice::from_ref(element))?.remove(0);
            return self.minimal_factors(&generators, &element).map(Some);
        }
        Ok(None)
    }

    /// The factors of the minimal polynomial of an element over the free variables.
    fn minimal_factors(
        &self,
        generators: &[Poly<Domain>],
        element: &Poly<Domain>,
    ) -> Result<Vec<Power<Domain>>> {
        let (control, t) = (self.decomposer.control(), self.decomposer.ring.variables);
        let (mut generators, mut kept) =
            (self.with_element(generators, element), [&self.fibre.free[..], &[true]].concat());
        // Variables that do not occur are set to zero, since elimination is fastest in dimension zero.
        for variable in (0..t).filter(|&v| self.fibre.free[v]) {
            kept[variable] = generators.iter().any(|f| f.degree_in(variable) > 0);
            generators.extend((!kept[variable]).then(|| self.larger.variable(variable)));
        }
        let ideal = Ideal::new(self.larger.clone(), generators);
        let basis = ideal.eliminate(&kept, &Order::GREVLEX, self.decomposer.engine)?;
        let places = kept.iter().positions(|&is_kept| is_kept).map(Some).into_vec();
        let minimal =
            self.larger.embed(&basis.ring().gcd_of(basis.polynomials(), control)?, &places);
        let mut factors = self.larger.factor(&minimal, control)?;
        factors.retain(|(factor, _)| factor.degree_in(t) > 0);
        Ok(factors)
    }

    /// In the larger ring, whose last variable is the element.
    fn with_element(&self, generators: &[Poly<Domain>], element: &Poly<Domain>) -> Polynomials {
        let t = self.decomposer.ring.variables;
        let places = (0..t).map(Some).into_vec();
        let definition =
            self.larger.sub(&self.larger.embed(element, &places), &self.larger.variable(t));
        generators.iter().map(|f| self.larger.embed(f, &places)).chain([definition]).into_vec()
    }

    fn occurs(&self, variable: usize) -> bool {
        self.equations.iter().any(|f| f.degree_in(variable) > 0)
    }

    fn as_variable(&self, element: &Poly<Domain>) -> Option<usize> {
        element
            .support()
            .next()
            .filter(|&variable| *element == self.decomposer.ring.variable(variable))
    }
}
