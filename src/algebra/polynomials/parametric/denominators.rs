//! The common denominator of each polynomial, as a product of irreducible factors that they share.
//!
//! On a line, a denominator is known only up to a constant. So all lines pass through one anchor,
//! where it is taken to be 1 (Cuyt and Lee). On `anchor + t * (1, v)` its coefficient of `t^k` is
//! then a polynomial of degree k in v. Short factors are found first, and make the others shorter.
//!
//! Sources: CL11.

use itertools::{Itertools, izip};

use super::batch::{Batch, Point, random_point, sample};
use super::degree_bounds::{DegreeBounds, Section};
use super::line::{LineRestriction, SPARE, squarefree_part};
use super::lower_set::{Bound, LowerSet};
use super::{Family, RandomChoices, newton};
use crate::algebra::numbers::field::{Field, PrimeField, Rng};
use crate::algebra::numbers::simd::Lanes;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::modular::Image;
use crate::algebra::polynomials::poly::{MonomialBuf, Poly, PolyRing};
use crate::algebra::polynomials::univariate::{Dense, UnivariateRing};
use crate::algebra::{IntoVec, Ordered, Result, parallel};

pub struct Denominators<'a> {
    family: &'a Family<'a>,
    /// Primitive.
    pub factors: Vec<Poly<Domain>>,
    /// For each polynomial, the index and exponent of each factor that it has.
    pub powers: Vec<Vec<(usize, u64)>>,
    /// For each polynomial, what the factors leave of its denominator on the line along which all parameters move.
    unexplained: Vec<Dense<PrimeField>>,
}

/// A polynomial whose denominator has unknown factors.
struct Probe {
    index: usize,
    /// That of the product of those factors.
    degree: usize,
}

impl<'a> Denominators<'a> {
    /// `None` if the random choices were unlucky.
    pub fn find(
        family: &'a Family,
        degree_bounds: &mut DegreeBounds,
        choices: &mut RandomChoices,
    ) -> Result<Option<Self>> {
        let (ring, unexplained) = (family.ring, degree_bounds.sections[0].denominators.clone());
        let powers = vec![Vec::new(); unexplained.len()];
        let mut known = Self { family, factors: Vec::new(), powers, unexplained };
        for parameter in 0..ring.variables {
            known.divide_out(ring.variable(parameter), degree_bounds)?;
        }
        loop {
            let probes = known.probes(degree_bounds.prime)?;
            if probes.is_empty() {
                return Ok(Some(known));
            }
            let Some(products) = known.unknown_parts(&probes, degree_bounds, choices)? else {
                return Ok(None);
            };
            for product in products {
                for (factor, _) in ring.factor(&product, family.control)? {
                    if !known.divide_out(ring.primitive(&factor), degree_bounds)? {
                        return Ok(None);
                    }
                }
            }
        }
    }

    /// The products of the known factors of these polynomials' denominators.
    pub fn values(&self, batch: &Batch, wanted: impl Iterator<Item = usize>) -> Result<Vec<Lanes>> {
        let (field, factors) =
            (&batch.field, batch.values(&self.family.ring.field, &self.factors)?);
        let product = |index: usize| {
            let powers = self.powers[index].iter().map(|&(own, e)| field.power(&factors[own], e));
            powers.fold(field.one(), |product, power| field.mul(&product, &power))
        };
        Ok(wanted.map(product).into_vec())
    }

    /// Takes note of a factor, and says whether any denominator has it.
    fn divide_out(&mut self, factor: Poly<Domain>, degree_bounds: &DegreeBounds) -> Result<bool> {
        let Family { ring: symbols, control, .. } = *self.family;
        let (prime, degree) = (degree_bounds.prime, factor.degree() as usize);
        let ring = UnivariateRing::new(&prime, control);
        let mut line = LineRestriction::new(ring, &degree_bounds.anchor, &degree_bounds.direction);
        let value =
            |batch: &Batch| batch.values(&symbols.field, std::slice::from_ref(&factor)).map(Some);
        if !line.fill(degree + 1, &|points| sample(prime, points, control, value))? {
            return Ok(false);
        }
        let (image, mut occurs) = (line.polynomial(0)?, false);
        for (rest, powers) in izip!(&mut self.unexplained, &mut self.powers) {
            let mut exponent = 0;
            while image.degree() == degree
                && let (quotient, remainder) = ring.div_rem(rest, &image)?
                && remainder.is_zero()
            {
                (*rest, exponent, occurs) = (quotient, exponent + 1, true);
            }
            powers.extend((exponent > 0).then_some((self.factors.len(), exponent)));
        }
        self.factors.extend(occurs.then_some(factor));
        Ok(occurs)
    }

    /// Those with the shortest unknown parts, as far as these are coprime.
    fn probes(&self, prime: PrimeField) -> Result<Vec<Probe>> {
        let ring = UnivariateRing::new(&prime, self.family.control);
        let open = self.unexplained.iter().enumerate().rev().filter(|(_, rest)| rest.degree() > 0);
        let (mut probes, mut covered) = (Vec::new(), ring.one());
        for (index, rest) in open.ordered_by_key(|(_, rest)| rest.degree()) {
            if ring.gcd(rest, &covered)?.degree() == 0 {
                let part = squarefree_part(ring, rest)?;
                covered = ring.mul(&covered, &part)?;
                probes.push(Probe { index, degree: part.degree() });
            }
        }
        Ok(probes)
    }

    /// For each probe, the product of its unknown factors.
    fn unknown_parts(
        &self,
        probes: &[Probe],
        degree_bounds: &mut DegreeBounds,
        choices: &mut RandomChoices,
    ) -> Result<Option<Vec<Poly<Domain>>>> {
        let (prime, numerators) = (degree_bounds.prime, &degree_bounds.sections[0].degrees);
        let ring = UnivariateRing::new(&prime, self.family.control);
        let needed =
            |probe: &Probe| numerators[probe.index] + self.unexplained[probe.index].degree();
        let nodes = probes.iter().map(needed).max().unwrap_or(0) + 1 + SPARE;
        let lines = degree_bounds.grid(1, nodes, |section| {
            let mut degrees = probes.iter().map(|probe| self.unknown_degree(probe, section, ring));
            degrees.fold_ok(0, usize::max)
        })?;
        let image = |prime, _: Option<&Image>, rng: &mut Rng| {
            self.image(probes, (&lines, nodes), prime, rng)
        };
        choices.lift(self.family, prime, image)
    }

    fn unknown_degree(
        &self,
        probe: &Probe,
        section: &Section,
        ring: UnivariateRing<PrimeField>,
    ) -> Result<usize> {
        let bound = Bound { counted: section.moving.clone(), degree: 0 };
        let degree =
            |factor: usize| self.factors[factor].monomials().map(|m| bound.degree_of(m)).max();
        let known = self.powers[probe.index].iter().filter_map(|&(factor, _)| degree(factor));
        Ok(section.squarefree_degree(ring, probe.index)?.saturating_sub(known.sum()))
    }

    /// [`Denominators::unknown_parts`] modulo one prime, and monic.
    fn image(
        &self,
        probes: &[Probe],
        (lines, nodes): (&LowerSet, usize),
        prime: PrimeField,
        rng: &mut Rng,
    ) -> Result<Option<Image>> {
        let (symbols, control) = (&self.family.ring.with_field(prime), self.family.control);
        let (ring, anchor) =
            (UnivariateRing::new(&prime, control), random_point(prime, symbols.variables, rng));
        let source = |slopes: &[Point]| {
            parallel::try_map(slopes, |v| {
                self.on_line(probes, ring, [&anchor, &[&[1], &v[..]].concat()], nodes)
            })
        };
        let degrees = probes.iter().flat_map(|probe| 0..=probe.degree).into_vec();
        let Some(parts) = newton::interpolate(lines, &degrees, ring, &source, rng)? else {
            return Ok(None);
        };
        let mut parts = parts.iter();
        let whole = |probe: &Probe| {
            let terms = (0..=probe.degree as u32).zip(&mut parts).flat_map(|(k, part)| {
                part.terms().map(move |(&c, monomial)| {
                    let first = k.saturating_sub(monomial.degree() as u32);
                    (
                        c,
                        [first]
                            .iter()
                            .chain(monomial.exponents())
                            .copied()
                            .collect::<MonomialBuf>(),
                    )
                })
            });
            let around_anchor = symbols.collect(terms);
            Ok(symbols.monic(&translated(symbols, around_anchor, &anchor, ring)?))
        };
        probes.iter().map(whole).try_vec().map(Some)
    }

    /// The coefficients of each probe's unknown part on one line.
    fn on_line(
        &self,
        probes: &[Probe],
        ring: UnivariateRing<PrimeField>,
        [anchor, direction]: [&[u32]; 2],
        nodes: usize,
    ) -> Result<Option<Vec<u32>>> {
        let wanted = probes.iter().map(|probe| probe.index);
        let functions = |batch: &Batch| {
            let known = self.values(batch, wanted.clone())?;
            let mixtures = self.family.mixtures(batch, wanted.clone())?;
            Ok(mixtures
                .map(|own| izip!(own, known).map(|(a, b)| batch.field.mul(&a, &b)).into_vec()))
        };
        let mut line = LineRestriction::new(ring, anchor, direction);
        if !line.fill(nodes, &|points| sample(*ring.field, points, ring.control, functions))? {
            return Ok(None);
        }
        let mut coefficients = Vec::new();
        for (function, probe) in probes.iter().enumerate() {
            let Some([_, denominator]) = line.fraction(function)? else { return Ok(None) };
            let part = squarefree_part(ring, &denominator)?;
            if part.degree() != probe.degree || part[0] == 0 {
                return Ok(None);
            }
            coefficients.extend(ring.scale(&part, &ring.field.inverse(&part[0])).iter());
        }
        Ok(Some(coefficients))
    }
}

/// `f(x - anchor)`, a variable at a time.
fn translated(
    symbols: &PolyRing<PrimeField>,
    f: Poly<PrimeField>,
    anchor: &[u32],
    ring: UnivariateRing<PrimeField>,
) -> Result<Poly<PrimeField>> {
    anchor.iter().enumerate().try_fold(f, |f, (variable, &value)| {
        let image = symbols.sub(&symbols.variable(variable), &symbols.constant(value));
        Ok(symbols.substitute(&f, &[(variable, &image, &symbols.one())], ring.control)?.0)
    })
}
