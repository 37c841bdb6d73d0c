//! The polynomials in the parameters that a computation takes to be non-zero. Wherever none of them
//! vanishes, the same steps are valid with numbers for the parameters.
//!
//! Over a field without parameters, nothing here does anything.

use itertools::Itertools;

use super::Engine;
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::{Control, IntoVec, Result, order_by_key, tuning};

impl Engine {
    /// Assumes that each scalar is defined, and stays non-zero unless it is zero.
    pub fn assume_nonzero<'a>(
        &self,
        field: &Domain,
        scalars: impl IntoIterator<Item = &'a Scalar>,
    ) -> Result<()> {
        let Domain::Functions(functions) = field else { return Ok(()) };
        let mut parts = Vec::new();
        for Fraction { numerator, denominator } in
            scalars.into_iter().map(|own| field.in_symbols(own))
        {
            parts.extend([numerator, denominator]);
        }
        self.assume_factors(&functions.ring, parts)
    }

    /// Assumes that the denominators of the scalars are not zero.
    pub fn assume_defined<'a>(
        &self,
        field: &Domain,
        scalars: impl IntoIterator<Item = &'a Scalar>,
    ) -> Result<()> {
        let Domain::Functions(functions) = field else { return Ok(()) };
        let denominators = scalars.into_iter().map(|scalar| field.in_symbols(scalar).denominator);
        self.assume_factors(&functions.ring, denominators.into_vec())
    }

    /// Assumes that scalars which are not zero, such as the coefficients of a polynomial, do not
    /// all vanish at once.
    pub fn assume_some_nonzero<'a>(
        &self,
        field: &Domain,
        scalars: impl IntoIterator<Item = &'a Scalar>,
    ) -> Result<()> {
        let Domain::Functions(functions) = field else { return Ok(()) };
        let numerators = scalars.into_iter().map(|scalar| field.in_symbols(scalar).numerator);
        self.assume_no_common_zero(&functions.ring, numerators.into_vec())
    }

    fn assume_no_common_zero(
        &self,
        ring: &PolyRing<Domain>,
        numerators: Vec<Poly<Domain>>,
    ) -> Result<()> {
        // Only in one parameter are the common zeros those of the gcd.
        let has_one_parameter = numerators.iter().flat_map(|f| f.support()).all_equal();
        let witness = match has_one_parameter {
            true => Some(ring.gcd_of(&numerators, &self.control)?),
            false => numerators.into_iter().min_by_key(|f| (f.degree(), f.len())),
        };
        self.assume_factors(ring, Vec::from_iter(witness))
    }

    /// Assumes that the polynomials keep their leading monomials.
    pub fn assume_leading<'a>(
        &self,
        field: &Domain,
        polynomials: impl IntoIterator<Item = &'a Poly<Domain>>,
    ) -> Result<()> {
        self.assume_nonzero(field, polynomials.into_iter().filter_map(|f| f.coefficients().first()))
    }

    /// Assumes that `f` keeps its degree: the total one, or that in a variable.
    pub fn assume_degree(
        &self,
        field: &Domain,
        f: &Poly<Domain>,
        variable: Option<usize>,
    ) -> Result<()> {
        if !field.has_parameters() {
            return Ok(());
        }
        let degrees = f.terms().map(|(c, monomial)| {
            (variable.map_or_else(|| monomial.degree(), |variable| monomial[variable].into()), c)
        });
        let highest = degrees.max_set_by_key(|&(degree, _)| degree);
        self.assume_some_nonzero(field, highest.into_iter().map(|(_, c)| c))
    }

    /// Assumes that two coprime polynomials stay so. A common factor in some variable would make
    /// their resultant in it vanish.
    pub fn assume_coprime(
        &self,
        ring: &PolyRing<Domain>,
        f: &Poly<Domain>,
        g: &Poly<Domain>,
    ) -> Result<()> {
        if !ring.field.has_parameters() {
            return Ok(());
        }
        for (own, other) in [(f, g), (g, f)] {
            // Any polynomial is coprime to a constant that is not zero.
            if own.is_constant() && !own.is_zero() {
                return self.assume_leading(&ring.field, [own]);
            }
            if other.support().all(|variable| own.degree_in(variable) == 0) {
                self.assume_some_nonzero(&ring.field, own.coefficients())?;
            }
        }
        if !ring.field.involves_parameters(f) && !ring.field.involves_parameters(g) {
            return Ok(());
        }
        for variable in f.support().filter(|&variable| g.degree_in(variable) > 0) {
            let resultant = self.listing(|control| ring.resultant(f, g, variable, control))?;
            let coefficients = resultant.iter().flat_map(|resultant| resultant.coefficients());
            self.assume_some_nonzero(&ring.field, coefficients)?;
        }
        Ok(())
    }

    pub(super) fn assume_factors(
        &self,
        ring: &PolyRing<Domain>,
        polynomials: Vec<Poly<Domain>>,
    ) -> Result<()> {
        let polynomials = polynomials.into_iter().filter(|f| !f.is_constant());
        let mut polynomials = polynomials.map(|f| ring.monic(&f)).distinct().into_vec();
        // The factors of the short ones often divide the long ones.
        order_by_key(&mut polynomials, |f| (f.degree(), f.len()));
        for f in polynomials {
            let known = self.caveats().assumptions.clone();
            let factors = self.listing(|control| new_factors(ring, f, &known, control))?;
            factors.iter().flatten().for_each(|factor| self.caveats().assume(factor));
        }
        Ok(())
    }

    /// Runs a job that only serves the list. If it takes too long, the list stays incomplete.
    fn listing<T>(&self, job: impl FnOnce(&Control) -> Result<T>) -> Result<Option<T>> {
        let budget = match self.certify {
            true => u64::MAX,
            false if self.caveats().is_generic => return Ok(None),
            false => tuning::EXCEPTIONS_WORK,
        };
        let outcome = self.control.try_method("listing the exceptions", budget, job)?;
        self.caveats().is_generic |= outcome.is_none();
        Ok(outcome)
    }
}

/// The irreducible factors of `f` that are not among the `known`.
fn new_factors(
    ring: &PolyRing<Domain>,
    mut f: Poly<Domain>,
    known: &[Poly<Domain>],
    control: &Control,
) -> Result<Vec<Poly<Domain>>> {
    for factor in known {
        while let Some(quotient) = ring.exact_quotient(&f, factor, control)? {
            f = quotient;
        }
    }
    Ok(ring.factor(&f, control)?.into_iter().map(|(factor, _)| factor).into_vec())
}
