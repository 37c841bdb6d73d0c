//! The factors of a squarefree polynomial in one variable, over each kind of field.

use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Flattening, Scalar};
use crate::algebra::polynomials::poly::{Order, PolyRing};
use crate::algebra::polynomials::univariate::{
    Dense, Integral, UnivariateRing, factor_over_integers, split_cyclotomic,
};
use crate::algebra::{Control, IntoVec, Result};

impl UnivariateRing<'_, Domain> {
    /// Monic and irreducible. Requires a positive degree, and a field without parameters.
    pub(super) fn irreducible_factors(&self, f: &Dense<Domain>) -> Result<Vec<Dense<Domain>>> {
        match self.field {
            _ if f.degree() == 1 => Ok(vec![self.monic(f)]),
            Domain::Rationals => {
                let (mut factors, rest) =
                    split_cyclotomic(&Integral::cleared(&f.map(Scalar::rational)), self.control)?;
                if rest.degree() > 0 {
                    factors.extend(factor_over_integers(&rest, self.control)?);
                }
                Ok(factors.iter().map(|g| self.monic(&self.integers(g))).into_vec())
            }
            Domain::Prime(field) => {
                let factors = UnivariateRing::new(field, self.control)
                    .factors_up_to(&f.map(Scalar::residue), f.degree())?;
                Ok(factors.iter().map(|g| g.map(|&c| Scalar::Residue(c))).into_vec())
            }
            Domain::LargePrime(field) => {
                let factors = UnivariateRing::new(field, self.control)
                    .factors_up_to(&f.map(Scalar::large_residue), f.degree())?;
                Ok(factors.iter().map(|g| g.map(|c| c.clone().into())).into_vec())
            }
            field if field.size().is_some() => self.factors_up_to(f, f.degree()),
            _ => self.factors_by_norm(&self.monic(f)),
        }
    }

    /// Trager's method. The norm is the product of the conjugates, and lies over the field below.
    /// If it is squarefree, each of its factors has one factor of `f`; a shift makes it so.
    fn factors_by_norm(&self, f: &Dense<Domain>) -> Result<Vec<Dense<Domain>>> {
        let (field, control) = (self.field, self.control);
        let line = PolyRing::new(field.clone(), 1, Order::LEX);
        let flattening = Flattening::of(&line).expect("the field is an extension");
        let (plane, root) = (&flattening.flat, field.symbols().remove(0));
        let minimal = flattening.relation().expect("the field is an extension");
        for attempt in 0.. {
            let offset = field.mul(&field.word(attempt), &root);
            let shifted = self.shifted(f, &offset)?.to_sparse(&line, 0);
            let norm =
                plane.resultant(&minimal, &flattening.flatten(&shifted, control)?, 1, control)?;
            if !plane.gcd(&norm, &plane.derivative(&norm, 0), control)?.is_constant() {
                continue;
            }
            let (mut parts, mut rest, mut factors) =
                (plane.factor(&norm, control)?, shifted, Vec::new());
            parts.pop();
            for (part, _) in parts {
                let factor = line.gcd(&rest, &flattening.unflatten(&part), control)?;
                rest = line.divide_exactly(&rest, &factor, control)?;
                factors.push(factor);
            }
            let back = |g| self.shifted(&self.dense(g, 0)?, &field.neg(&offset));
            return factors.iter().chain([&rest]).map(back).try_vec();
        }
        unreachable!("all but finitely many shifts keep the conjugates apart")
    }
}

impl Domain {
    /// The distinct roots in this field of a squarefree polynomial of positive degree.
    pub fn roots(&self, f: &Dense<Domain>, control: &Control) -> Result<Vec<Scalar>> {
        let factors = UnivariateRing::new(self, control).irreducible_factors(f)?;
        Ok(factors.iter().filter(|g| g.degree() == 1).map(|g| self.neg(&g[0])).into_vec())
    }
}
