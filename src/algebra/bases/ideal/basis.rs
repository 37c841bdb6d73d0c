//! A reduced Gröbner basis, and what can be read off its leading monomials.
//!
//! Sources: Buc70.

use std::sync::OnceLock;

use crate::algebra::bases::groebner::buchberger::is_reduced_and_sorted;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{
    HilbertSeries, MonomialIdeal, Poly, PolyRing, Polynomial, Reducer, Size,
};
use crate::algebra::{Control, Result};

/// Reduced and monic, with the largest leading monomial first. Over the integers it is the reduced
/// strong basis, and under a local order a minimal standard basis.
#[derive(Debug)]
pub struct Basis {
    ring: PolyRing<Domain>,
    polynomials: Vec<Poly<Domain>>,
    reducer: OnceLock<Reducer<Domain>>,
}

impl Basis {
    pub fn new(ring: PolyRing<Domain>, polynomials: Vec<Poly<Domain>>) -> Self {
        Self { ring, polynomials, reducer: OnceLock::new() }
    }

    /// `None` unless the polynomials are monic, sorted and reduced. Their pairs are not checked.
    pub fn if_reduced(ring: PolyRing<Domain>, polynomials: Vec<Poly<Domain>>) -> Option<Self> {
        is_reduced_and_sorted(&ring, &polynomials).then(|| Self::new(ring, polynomials))
    }

    pub fn ring(&self) -> &PolyRing<Domain> {
        &self.ring
    }

    pub fn polynomials(&self) -> &[Poly<Domain>] {
        &self.polynomials
    }

    /// This basis in another ring (see [`PolyRing::embed`]). It stays a reduced basis if the
    /// leading terms stay the same.
    pub fn embedded(&self, ring: &PolyRing<Domain>, places: &[Option<usize>]) -> Option<Self> {
        let image = |g: &Poly<Domain>| {
            let leading = ring.embed(&self.ring.monomial(g.leading_monomial()), places);
            Some(ring.embed(g, places))
                .filter(|image| image.leading_monomial() == leading.leading_monomial())
        };
        let mut polynomials: Vec<_> = self.polynomials.iter().map(image).collect::<Option<_>>()?;
        ring.sort_by_leading_monomial(&mut polynomials);
        Some(Self::new(ring.clone(), polynomials))
    }

    /// Requires a global order, as does the next.
    pub fn normal_form(&self, f: &Poly<Domain>, control: &Control) -> Result<Poly<Domain>> {
        self.reducer(control)?.remainder(f, control)
    }

    /// Its remainders are normal forms.
    pub fn reducer(&self, control: &Control) -> Result<&Reducer<Domain>> {
        if let Some(known) = self.reducer.get() {
            return Ok(known);
        }
        let reducer = Reducer::new(&self.ring, &self.polynomials);
        control.check()?;
        Ok(self.reducer.get_or_init(|| reducer))
    }

    /// Criterion 4.1 of the paper: the equations have no common zero exactly if 1 is in the basis.
    pub fn is_unit(&self) -> bool {
        self.polynomials.iter().any(|g| {
            g.leading_monomial().is_one() && self.ring.field.is_one(g.leading_coefficient())
        })
    }

    pub fn leading_ideal(&self) -> MonomialIdeal {
        MonomialIdeal::new(
            self.ring.variables,
            self.polynomials.iter().map(Polynomial::leading_monomial),
        )
    }

    /// The size of the quotient by the leading ideal; `None` for the unit ideal.
    pub fn size(&self, control: &Control) -> Result<Option<Size>> {
        HilbertSeries::of(&self.leading_ideal(), control)?.size(control)
    }
}
