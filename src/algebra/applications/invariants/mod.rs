//! The invariants of a finite group whose order is not zero in the field.
//!
//! Invariants generate all others exactly if they generate the same ideal. So in each degree, the new
//! generators are the invariants of the quotient by those before (King).
//!
//! Sources: Kin13.

mod group;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::group::Group;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Basis, Ideal, RingMap};
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};
use crate::algebra::polynomials::matrix::characteristic_polynomial;
use crate::algebra::polynomials::poly::{
    DegreeLimit, DivisorIndex, HilbertSeries, MonomialBuf, MonomialIdeal, Order, Poly, PolyRing,
};
use crate::algebra::{Control, Gauge, IntoVec, Ordered, Result};

/// Monomials of one degree, each with its images under the generators of the group.
type Layer = Vec<(MonomialBuf, Vec<Poly<Domain>>)>;

impl Group<'_> {
    /// The fewest generators of the invariants, monic and by ascending degree.
    pub fn invariants(&self, engine: &Engine) -> Result<Vec<Poly<Domain>>> {
        let (ring, control) = (self.ring, &engine.control);
        let mut layer =
            vec![(MonomialBuf::one(ring.variables), self.images(0).map(|_| ring.one()).into_vec())];
        let (mut found, mut basis) = (Vec::new(), Arc::new(Basis::new(ring.clone(), Vec::new())));
        // Noether's bound.
        for degree in 1..=self.order() as u64 {
            control.report(Gauge::Degree, degree);
            layer = self.next_layer(&layer, &basis, control)?;
            if layer.is_empty() {
                break;
            }
            let new = self
                .fixed_classes(&layer, control)?
                .into_iter()
                .map(|own| Ok(ring.monic(&self.average(&ring.monomial(own), control)?)));
            let (before, mut new) = (found.len(), new.try_vec()?);
            ring.sort_by_leading_monomial(&mut new);
            found.extend(new);
            if found.len() > before || !basis.ring().limits.is_empty() {
                // Too few generators have a basis that goes far higher than is needed.
                let mut limited = ring.clone();
                limited.limits.extend(
                    (found.len() < ring.variables).then_some(DegreeLimit {
                        variables: 0..ring.variables,
                        degree: degree + 1,
                    }),
                );
                basis = Ideal::new(limited, found.clone()).basis(&ring.order, engine)?;
            }
            let product = found.iter().fold(1u64, |product, f| product.saturating_mul(f.degree()));
            if found.len() == ring.variables
                && product == self.order() as u64
                && basis.leading_ideal().is_zero_dimensional()
            {
                // The invariants are a polynomial ring.
                break;
            }
        }
        Ok(found)
    }

    /// The standard monomials of the next degree, with the normal forms of their images.
    fn next_layer(&self, layer: &Layer, basis: &Basis, control: &Control) -> Result<Layer> {
        let (ring, mut next) = (self.ring, Layer::new());
        let leading: DivisorIndex =
            basis.polynomials().iter().map(|g| g.leading_monomial()).collect();
        for (lower, images) in layer {
            for variable in lower.support().last().unwrap_or(0)..ring.variables {
                let monomial = lower.times_variable(variable)?;
                if !leading.has_divisor_of(&monomial) {
                    let products = images.iter().zip(self.images(variable));
                    next.push((
                        monomial,
                        products
                            .map(|(f, g)| basis.normal_form(&ring.mul(f, &g, control)?, control))
                            .try_vec()?,
                    ));
                }
            }
        }
        Ok(next.into_iter().ordered_by(|a, b| ring.order.compare(&a.0, &b.0)).into_vec())
    }

    /// Monomials whose averages are a basis of what the group fixes: a complement of all that it moves.
    fn fixed_classes<'l>(
        &self,
        layer: &'l Layer,
        control: &Control,
    ) -> Result<Vec<&'l MonomialBuf>> {
        let (ring, mut span) = (self.ring, Span::new(&self.ring.field));
        let places: FxHashMap<_, usize> = layer.iter().map(|own| &*own.0).rev().zip(0..).collect();
        control.reserve((layer.len() * size_of::<Scalar>()) as u64 * layer.len() as u64)?;
        for (monomial, image) in
            layer.iter().flat_map(|(own, images)| images.iter().map(move |image| (own, image)))
        {
            let moved = ring.sub(image, &ring.monomial(monomial));
            if span.rank() < layer.len() && !moved.is_zero() {
                let mut entries = vec![ring.field.zero(); layer.len()];
                moved.terms().for_each(|(c, own)| entries[places[own]] = c.clone());
                span.insert(entries, control)?;
            }
        }
        let pivots: FxHashSet<usize> = span.pivots().collect();
        Ok(layer
            .iter()
            .map(|own| &own.0)
            .filter(|&own| !pivots.contains(&places[&**own]))
            .into_vec())
    }

    /// The Hilbert series of the invariants, in a `line` of one variable over QQ.
    pub fn molien(&self, line: &PolyRing<Domain>, engine: &Engine) -> Result<Fraction<Scalar>> {
        let (field, control) = (&self.ring.field, &engine.control);
        if field.characteristic().bits() > 0 {
            return self.series_of_generators(line, engine);
        }
        let polynomials =
            self.matrices().map(|own| characteristic_polynomial(field, &own, control));
        let (own_line, share) =
            (line.with_field(field.clone()), field.inverse(&field.word(self.order() as i128)));
        let mut sum = own_line.whole(own_line.zero());
        for (polynomial, count) in polynomials.process_results(|all| all.counts())? {
            let terms = polynomial
                .iter()
                .rev()
                .cloned()
                .zip((0..).map(|power| MonomialBuf::from_iter([power])));
            let term = own_line.coprime_fraction(
                &own_line.constant(field.mul(&field.word(count as i128), &share)),
                &own_line.collect(terms),
            );
            sum = own_line.add_fractions(&sum, &term, control)?;
        }
        let rational = |f: &Poly<Domain>| {
            f.map(|c| field.to_rational(c).expect("it counts dimensions").into())
        };
        Ok(Fraction {
            numerator: rational(&sum.numerator),
            denominator: rational(&sum.denominator),
        })
    }

    /// Molien's formula would give the dimensions only modulo the characteristic.
    fn series_of_generators(
        &self,
        line: &PolyRing<Domain>,
        engine: &Engine,
    ) -> Result<Fraction<Scalar>> {
        let generators = self.invariants(engine)?;
        let degrees = generators.iter().map(|f| f.degree()).into_vec();
        let order = Order::Weighted(
            degrees.iter().map(|&own| own as i64).into_vec(),
            Box::new(Order::GREVLEX),
        );
        let relations =
            RingMap::new(&Ideal::new(self.ring.clone(), Vec::new()), &generators, order)
                .kernel(engine)?;
        let stretched =
            relations.polynomials().iter().map(|g| g.leading_monomial().stretched(&degrees));
        let leading = MonomialIdeal::new(degrees.len(), stretched.try_vec()?);
        HilbertSeries::of(&leading, &engine.control)?.as_fraction(
            &degrees,
            0,
            line,
            &engine.control,
        )
    }
}
