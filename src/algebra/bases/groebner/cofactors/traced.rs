//! Cofactors from F4's trace: modulo a prime, and over QQ through primes.

use itertools::izip;

use super::Rows;
use crate::algebra::bases::groebner::f4::{Derivation, F4, Mode, Term};
use crate::algebra::numbers::field::{Field, PrimeField};
use crate::algebra::numbers::linalg::{Kernel, KernelField};
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::modular::{candidate, primes_from};
use crate::algebra::polynomials::poly::{MonomialBuf, Order, Poly, PolyRing, Polynomial};
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{Control, IntoVec, Result, parallel};

/// A polynomial that is no member modulo so many primes is taken to be none.
const REFUSALS: usize = 3;

/// Generators and then members, of which none is zero.
pub struct Inputs<'a> {
    pub ring: &'a PolyRing<Domain>,
    pub polynomials: Vec<Poly<Domain>>,
    pub generators: usize,
    pub control: &'a Control,
}

/// For each generator, the coefficients of the terms of a [`Derivation`].
type Cofactors<F> = Vec<Vec<<F as Field>::Element>>;

impl Inputs<'_> {
    /// `field` is the ring's own.
    pub fn over_prime_field<F: KernelField>(
        &self,
        field: &F,
        image: impl Fn(&Scalar) -> F::Element,
        scalar: impl Fn(F::Element) -> Scalar,
    ) -> Result<Option<Rows<Domain>>> {
        let polynomials = self.polynomials.iter().map(|f| f.map(&image)).into_vec();
        let Some((derivation, cofactors)) = self.learn(field, &polynomials)? else {
            return Ok(None);
        };
        let terms = derivation.terms();
        let of_generator = |own: Vec<F::Element>| {
            izip!(own, &terms).filter(|(c, _)| !field.is_zero(c)).map(|(c, term)| (scalar(c), term))
        };
        Ok(Some(self.rows(cofactors.into_iter().map(of_generator))))
    }

    /// Proved, by multiplying out.
    pub fn over_rationals(&self) -> Result<Option<Rows<Domain>>> {
        let (mut primes, mut refusals) = (primes_from(fixed_rng()), 0);
        while refusals < REFUSALS {
            let first = primes.next().expect("the primes do not end");
            let Some(residues) = self.residues(first) else { continue };
            let polynomials = izip!(&self.polynomials, residues)
                .map(|(f, own)| f.map(|_| ()).with_coefficients(own));
            let Some((derivation, cofactors)) = self.learn(&first, &polynomials.into_vec())? else {
                refusals += 1;
                continue;
            };
            if let Some(rows) = self.lifted(&derivation, (first, cofactors), &mut primes)?
                && self.is_certificate(&rows)?
            {
                return Ok(Some(rows));
            }
        }
        Ok(None)
    }

    fn learn<F: KernelField>(
        &self,
        field: &F,
        polynomials: &[Poly<F>],
    ) -> Result<Option<(Derivation, Cofactors<F>)>> {
        let (ring, control) =
            (&self.ring.with_field(field.clone()).with_order(Order::GREVLEX), self.control);
        let f4 = F4 { ring, kernel: &Kernel::new(field), mode: Mode::Learning, control };
        let Some(derivation) = f4.derivation(polynomials, self.generators)? else {
            return Ok(None);
        };
        let input = polynomials.iter().map(|f| f.coefficients().to_vec()).into_vec();
        Ok(derivation.cofactors(&input, field, control)?.map(|cofactors| (derivation, cofactors)))
    }

    /// `None` if the prime would change the shape of the input.
    fn residues(&self, prime: PrimeField) -> Option<Vec<Vec<u32>>> {
        let residue = |c: &Scalar| prime.rational(&c.as_rational()).filter(|&residue| residue != 0);
        self.polynomials.iter().map(|f| f.coefficients().iter().map(residue).collect()).collect()
    }

    fn lifted(
        &self,
        derivation: &Derivation,
        (first, start): (PrimeField, Cofactors<PrimeField>),
        primes: &mut impl Iterator<Item = PrimeField>,
    ) -> Result<Option<Rows<Domain>>> {
        // For lifting, the number of a term serves as its monomial.
        let numbered = |own: &Vec<u32>| {
            let mut f = Polynomial::zero(1);
            let terms = own.iter().zip(0..).filter(|&(&c, _)| c != 0);
            terms.for_each(|(&c, number)| f.push_exponents(c, std::iter::once(number)));
            f
        };
        let image = start.iter().map(numbered).into_vec();
        let replay = |prime| {
            let Some(input) = self.residues(prime) else { return Ok(None) };
            let aligned = |(expected, mut own): (&Polynomial<u32>, Vec<u32>)| {
                let take = |number: u32| own.get_mut(number as usize).map_or(0, std::mem::take);
                let values = expected.monomials().map(|number| number[0]).map(take).into_vec();
                own.iter().all(|&rest| rest == 0).then_some(values)
            };
            let cofactors = derivation.cofactors(&input, &prime, self.control)?;
            Ok(cofactors.and_then(|all| izip!(&image, all).map(aligned).collect()))
        };
        let lifted = candidate(first, image.clone(), replay, primes, self.control)?;
        let terms = derivation.terms();
        Ok(lifted.map(|lifted| {
            self.rows(lifted.iter().map(|f| {
                f.terms().map(|(c, number)| (c.clone().into(), &terms[number[0] as usize]))
            }))
        }))
    }

    /// From the terms of each generator.
    fn rows<'t>(
        &self,
        cofactors: impl Iterator<Item = impl Iterator<Item = (Scalar, &'t Term)>>,
    ) -> Rows<Domain> {
        let members = self.polynomials.len() - self.generators;
        let mut rows: Vec<Vec<Vec<(Scalar, &MonomialBuf)>>> =
            vec![vec![Vec::new(); self.generators]; members];
        for (generator, terms) in cofactors.enumerate() {
            terms.for_each(|(c, (member, monomial))| rows[*member][generator].push((c, monomial)));
        }
        rows.into_iter()
            .map(|row| row.into_iter().map(|terms| self.ring.collect(terms)).into_vec())
            .into_vec()
    }

    fn is_certificate(&self, rows: &Rows<Domain>) -> Result<bool> {
        let (ring, (generators, members)) = (self.ring, self.polynomials.split_at(self.generators));
        for (row, member) in izip!(rows, members) {
            // Sums of fractions would need a gcd for every term.
            let coefficients = row.iter().chain([member]).flat_map(Polynomial::coefficients);
            let scale = ring.field.inverse(&ring.field.content(coefficients));
            let products = parallel::try_map(row.iter().zip(generators), |(h, g)| {
                ring.mul(&ring.scale(h, &scale), g, self.control)
            });
            if ring.sum(&products?) != ring.scale(member, &scale) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
