//! Takes an interpolation to where it runs best. QQ goes modulo primes, a number field into its
//! residue fields, and a small field into a larger one.

use std::collections::BTreeMap;

use itertools::Itertools;
use rand::SeedableRng;

use super::tower::Homomorphism;
use super::{Domain, Scalar, Splitting};
use crate::algebra::numbers::field::{Field, PrimeField, Rng, TabledField};
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::interpolation::{Interpolant, Setting};
use crate::algebra::polynomials::modular::{Image, align_image, candidate, primes_from};
use crate::algebra::polynomials::poly::{MonomialBuf, Poly, PolyRing, Polynomial};
use crate::algebra::polynomials::univariate::Extension;
use crate::algebra::{Control, IntoVec, Result};

type Found<F> = Option<Vec<Poly<F>>>;

pub struct Attempt<'a, J> {
    pub ring: &'a PolyRing<Domain>,
    pub job: &'a J,
    pub inputs: &'a [&'a Poly<Domain>],
    pub number: u64,
    pub control: &'a Control,
}

impl<J: Interpolant> Attempt<'_, J> {
    pub fn run(&self) -> Result<Found<Domain>> {
        let field = &self.ring.field;
        let is_tiny = self.terms() <= 12 && self.degree() <= 4;
        match field.foot() {
            Domain::Rationals if field.is_rationals() => self.through_primes(),
            Domain::Rationals if field.degree() <= Splitting::MAX_DEGREE && !is_tiny => {
                self.through_primes()
            }
            &Domain::Prime(prime) => self.over_finite_field(prime),
            _ => self.in_field(field, &Some, self.number),
        }
    }

    fn terms(&self) -> usize {
        self.inputs.iter().map(|f| f.len()).sum()
    }

    fn degree(&self) -> u64 {
        self.inputs.iter().map(|f| f.degree()).max().unwrap_or(0)
    }

    /// The results over `field`, if the coefficients have images there.
    fn over<G: Field>(
        &self,
        field: G,
        image: &dyn Fn(&Scalar) -> Option<G::Element>,
        earlier: Option<&[Poly<G>]>,
        seed: u64,
    ) -> Result<Found<G>> {
        let Some(inputs) = images(self.inputs, &field, image) else { return Ok(None) };
        let ring = &self.ring.with_field(field);
        let setting =
            Setting { ring, earlier, rng: Rng::seed_from_u64(seed), control: self.control };
        self.job.over(setting, &inputs.iter().into_vec())
    }

    /// The same for a run-time field, with the fast elements if it is a small prime field.
    fn in_field(
        &self,
        field: &Domain,
        image: &dyn Fn(Scalar) -> Option<Scalar>,
        seed: u64,
    ) -> Result<Found<Domain>> {
        let Domain::Prime(prime) = field else {
            return self.over(field.clone(), &|c| image(c.clone()), None, seed);
        };
        let found = self.over(*prime, &|c| Some(image(c.clone())?.residue()), None, seed)?;
        Ok(found.map(|found| found.into_iter().map(|f| f.into_map(Scalar::Residue)).into_vec()))
    }

    fn over_finite_field(&self, prime: PrimeField) -> Result<Found<Domain>> {
        let (field, control) = (&self.ring.field, self.control);
        // Enough points that few are unlucky.
        let least = ((self.degree() + 1).ilog2() + 4).max((self.terms().ilog2() + 4).clamp(10, 14));
        let wanted = if self.ring.variables == 1 {
            0.0
        } else {
            f64::from(least) + (self.number / 2 * 3) as f64
        };
        let bits = f64::from(prime.modulus()).log2() * field.degree() as f64;
        let degree = (wanted / bits).ceil().max(1.0) as usize;
        let tabled = (degree * field.degree() > 1)
            .then(|| TabledField::new(prime, (degree * field.degree()) as u32));
        if let Some(tabled) = tabled.flatten() {
            return self.over_tables(tabled, prime);
        }
        // A general extension is so much slower that more attempts without it are worth making.
        let has_some_points = bits >= f64::from((self.degree() + 1).ilog2() + 3).max(10.0);
        if degree == 1 || (has_some_points && self.number < 6) {
            return self.in_field(field, &Some, self.number);
        }
        let extension =
            Extension::of_degree(field, degree, &mut Rng::seed_from_u64(self.number), control)?;
        let larger = field.clone().extended(extension.minimal_polynomial().clone());
        let found = self.in_field(&larger, &|c| Some(larger.lift(c)), self.number)?;
        descend(found, &mut |c| Ok(larger.in_base(c)))
    }

    fn over_tables(&self, tabled: TabledField, prime: PrimeField) -> Result<Found<Domain>> {
        let (field, control) = (&self.ring.field, self.control);
        let map = embedding(field, &tabled, control)?;
        let found = self.over(tabled.clone(), &|c| map.image(field, c), None, self.number)?;
        let mut span = Span::of(&prime, map.basis.iter().map(|&b| tabled.coordinates(b)), control)?;
        descend(found, &mut |c| {
            let relation = span.relation(tabled.coordinates(tabled.neg(c)), control)?;
            Ok(relation.map(|own| {
                field.with_coordinates(&own.into_iter().map(Scalar::Residue).into_vec())
            }))
        })
    }

    fn through_primes(&self) -> Result<Found<Domain>> {
        let mut primes = primes_from(Rng::seed_from_u64(self.number));
        let Some(first) = primes.next() else { return Ok(None) };
        let Some(image) = self.modulo(first, None)? else { return Ok(None) };
        // Results are scaled to be whole, so residues that are all small are likely to be final.
        let is_small = |&c: &u32| first.centered(c).unsigned_abs() < first.modulus() >> 8;
        if self.number == 0
            && self.ring.field.is_rationals()
            && image.iter().flat_map(|f| f.coefficients()).all(is_small)
        {
            let whole =
                |f: Polynomial<u32>| f.into_map(|c| Scalar::Integer(first.centered(c).into()));
            return Ok(Some(image.into_iter().map(whole).into_vec()));
        }
        let replay =
            |prime| Ok(self.modulo(prime, Some(&image))?.and_then(|own| align_image(&image, &own)));
        let lifted = candidate(first, image.clone(), replay, &mut primes, self.control)?;
        Ok(lifted.map(|lifted| {
            lifted.into_iter().map(|f| self.gathered(f.into_map(Scalar::from))).into_vec()
        }))
    }

    /// Over a number field, the power of a further last variable tells the coordinates apart.
    fn modulo(
        &self,
        prime: PrimeField,
        earlier: Option<&[Polynomial<u32>]>,
    ) -> Result<Option<Image>> {
        let (field, seed) = (&self.ring.field, u64::from(prime.modulus()));
        if field.is_rationals() {
            let residue = |c: &Scalar| {
                field
                    .whole(c)
                    .map(|n| prime.residue(n))
                    .or_else(|| prime.rational(&c.as_rational()))
            };
            return self.over(prime, &residue, earlier, seed);
        }
        let Some(splitting) = Splitting::of(field, prime, self.control)? else { return Ok(None) };
        let mut results: Vec<BTreeMap<MonomialBuf, Vec<u32>>> = Vec::new();
        let mut offset = 0;
        for map in &splitting.maps {
            let coordinates =
                |c: &Scalar| map.target.coordinates(c).iter().map(Scalar::residue).into_vec();

            let Some(found) = self.in_field(&map.target, &|c| map.image(field, &c), seed)? else {
                return Ok(None);
            };
            // A gcd is as small as its least image.
            if found.is_empty() {
                return Ok(Some(Vec::new()));
            }
            results.resize_with(found.len(), BTreeMap::new);
            for (terms, f) in results.iter_mut().zip(&found) {
                for (c, monomial) in f.terms() {
                    let all =
                        terms.entry(monomial.to_owned()).or_insert_with(|| vec![0; field.degree()]);
                    all[offset..][..map.target.degree()].copy_from_slice(&coordinates(c));
                }
            }
            offset += map.target.degree();
        }

        let spread = |terms: BTreeMap<MonomialBuf, Vec<u32>>| {
            let mut f = Polynomial::zero(self.ring.variables + 1);
            for (monomial, images) in terms.into_iter().rev() {
                let coordinates =
                    splitting.weights.iter().map(|own| prime.inner_product(own, &images));
                for (index, c) in coordinates.enumerate().rev().filter(|&(_, c)| c != 0) {
                    f.push_exponents(c, monomial.exponents().iter().copied().chain([index as u32]));
                }
            }
            f
        };
        Ok(Some(results.into_iter().map(spread).into_vec()))
    }

    /// From the form that [`Attempt::modulo`] gives.
    fn gathered(&self, f: Poly<Domain>) -> Poly<Domain> {
        let (field, variables) = (&self.ring.field, self.ring.variables);
        if field.is_rationals() {
            return f;
        }
        let mut gathered = self.ring.zero();
        for (exponents, terms) in
            &f.terms().chunk_by(|(_, monomial)| &monomial.exponents()[..variables])
        {
            let mut coordinates = vec![field.foot().zero(); field.degree()];
            terms.for_each(|(c, monomial)| coordinates[monomial[variables] as usize] = c.clone());
            gathered
                .push_exponents(field.with_coordinates(&coordinates), exponents.iter().copied());
        }
        gathered
    }
}

/// `None` unless every coefficient has an image.
fn images<G: Field>(
    polynomials: &[&Poly<Domain>],
    field: &G,
    image: &dyn Fn(&Scalar) -> Option<G::Element>,
) -> Option<Vec<Poly<G>>> {
    let mapped = |f: &&Poly<Domain>| {
        let coefficients: Vec<_> = f.coefficients().iter().map(image).collect::<Option<_>>()?;
        let has_zero = coefficients.iter().any(|c| field.is_zero(c));
        let f = f.map(|_| ()).with_coefficients(coefficients);
        Some(if has_zero { f.filter_map(|c, _| (!field.is_zero(c)).then(|| c.clone())) } else { f })
    };
    polynomials.iter().map(mapped).collect()
}

/// `None` unless every coefficient has a preimage.
fn descend<E>(
    found: Option<Vec<Polynomial<E>>>,
    preimage: &mut dyn FnMut(&E) -> Result<Option<Scalar>>,
) -> Result<Found<Domain>> {
    let Some(found) = found else { return Ok(None) };
    let descended = found.into_iter().map(|f| {
        let coefficients: Option<Vec<_>> =
            f.coefficients().iter().map(&mut *preimage).collect::<Result<_>>()?;
        Ok(coefficients.map(|coefficients| f.with_coefficients(coefficients)))
    });
    descended.collect()
}

/// Of a finite field in one that contains it.
fn embedding(
    field: &Domain,
    larger: &TabledField,
    control: &Control,
) -> Result<Homomorphism<TabledField>> {
    let Domain::Extension(extension) = field else {
        return Ok(Homomorphism::from_foot(larger.clone()));
    };
    let (below, minimal) =
        (embedding(extension.base(), larger, control)?, extension.minimal_polynomial());
    let linear = below.factors(extension.base(), minimal, 1, control)?.unwrap_or_default();
    Ok(below.extended(&larger.neg(&linear[0][0]), minimal.degree()))
}
