//! Euclid's algorithm with its cofactors, pseudo-division, and Wu's characteristic sets. Each can be watched.
//!
//! Sources: CLO15.

use super::{MonomialBuf, Poly, PolyRing};
use crate::algebra::numbers::field::Field;
use crate::algebra::{Control, IntoVec, Result};

/// `multiplier * f = quotient * g + remainder`.
pub struct PseudoDivision<F: Field> {
    pub multiplier: Poly<F>,
    pub quotient: Poly<F>,
    pub remainder: Poly<F>,
}

/// A remainder, and its cofactors for the two polynomials.
pub type Combination<F> = [Poly<F>; 3];

/// One round of Wu's method.
pub struct Round<'a, F: Field> {
    pub chain: &'a [Poly<F>],
    /// Each other polynomial, with its remainder by the chain.
    pub remainders: &'a [[Poly<F>; 2]],
}

impl<F: Field> PolyRing<F> {
    /// The monic gcd of two polynomials in one variable. `observe` sees each quotient, and the remainder that it leaves.
    pub fn extended_gcd(
        &self,
        [f, g]: [&Poly<F>; 2],
        control: &Control,
        observe: &mut dyn FnMut(&Poly<F>, &Combination<F>),
    ) -> Result<Combination<F>> {
        let mut last = [f.clone(), self.one(), self.zero()];
        let mut next = [g.clone(), self.zero(), self.one()];
        while !next[0].is_zero() {
            let quotient = self.divide(&last[0], &next[..1], control, |_| {})?.quotients.remove(0);
            for (own, below) in last.iter_mut().zip(&next) {
                *own = self.sub(own, &self.mul(&quotient, below, control)?);
            }
            observe(&quotient, &last);
            std::mem::swap(&mut last, &mut next);
        }
        let scale =
            last[0].coefficients().first().map_or(self.field.one(), |own| self.field.inverse(own));
        Ok(last.map(|own| self.scale(&own, &scale)))
    }

    /// With a power of the leading coefficient of g, which is not zero, for each degree from that of f down to that of g.
    /// `observe` sees each multiplier of g, and what is left after it.
    pub fn pseudo_divide(
        &self,
        [f, g]: [&Poly<F>; 2],
        variable: usize,
        control: &Control,
        observe: &mut dyn FnMut(&Poly<F>, &Poly<F>),
    ) -> Result<PseudoDivision<F>> {
        let (leading, degree) = (self.leading_in(g, variable), g.degree_in(variable));
        let count = if f.is_zero() {
            0
        } else {
            u64::from((f.degree_in(variable) + 1).saturating_sub(degree))
        };
        let (mut quotient, mut remainder, mut spare) = (self.zero(), f.clone(), count);
        while !remainder.is_zero() && remainder.degree_in(variable) >= degree {
            control.check()?;
            let mut shift = MonomialBuf::one(self.variables);
            shift[variable] = remainder.degree_in(variable) - degree;
            let part =
                self.mul_term(&self.leading_in(&remainder, variable), &self.field.one(), &shift)?;
            quotient = self.add(&self.mul(&quotient, &leading, control)?, &part);
            remainder =
                self.sub(&self.mul(&remainder, &leading, control)?, &self.mul(&part, g, control)?);
            spare -= 1;
            observe(&part, &remainder);
        }
        let rest = self.power(&leading, spare, control)?;
        Ok(PseudoDivision {
            multiplier: self.power(&leading, count, control)?,
            quotient: self.mul(&quotient, &rest, control)?,
            remainder: self.mul(&remainder, &rest, control)?,
        })
    }

    /// An ascending chain in the ideal, by which each generator has the pseudo-remainder zero. The last of the
    /// `variables` ranks highest. A member that has none of them is a chain by itself.
    pub fn characteristic_set(
        &self,
        generators: &[Poly<F>],
        variables: &[usize],
        control: &Control,
        observe: &mut dyn FnMut(Round<F>),
    ) -> Result<Vec<Poly<F>>> {
        let given =
            generators.iter().filter(|f| !f.is_zero()).map(|f| self.primitive(f)).into_vec();
        let main = |f: &Poly<F>| variables.iter().rposition(|&own| f.degree_in(own) > 0);
        let mut members = given.clone();
        loop {
            if let Some(free) = members.iter().find(|f| main(f).is_none()) {
                return Ok(vec![free.clone()]);
            }
            let mut chain: Vec<(usize, &Poly<F>)> = Vec::new();
            for &variable in variables {
                let is_reduced =
                    |f: &Poly<F>| chain.iter().all(|&(own, g)| f.degree_in(own) < g.degree_in(own));
                let candidates = members.iter().filter(|f| {
                    main(f).map(|own| variables[own]) == Some(variable) && is_reduced(f)
                });
                let least = candidates.min_by_key(|f| (f.degree_in(variable), f.len()));
                chain.extend(least.map(|f| (variable, f)));
            }
            let mut remainders = Vec::new();
            for f in members.iter().filter(|&f| chain.iter().all(|&(_, own)| own != f)) {
                let remainder =
                    chain.iter().rev().try_fold(f.clone(), |rest, &(variable, g)| {
                        self.pseudo_divide([&rest, g], variable, control, &mut |_, _| {})
                            .map(|own| self.primitive(&own.remainder))
                    })?;
                remainders.push([f.clone(), remainder]);
            }
            let chain = chain.into_iter().map(|(_, f)| f.clone()).into_vec();
            observe(Round { chain: &chain, remainders: &remainders });
            let new =
                remainders.into_iter().map(|[_, own]| own).filter(|own| !own.is_zero()).into_vec();
            if new.is_empty() {
                return Ok(chain);
            }
            members = given.clone();
            for f in chain.into_iter().chain(new) {
                if !members.contains(&f) {
                    members.push(f);
                }
            }
        }
    }
}
