//! Exact division, window by window from the top.

use super::coefficients::{Arithmetic, Elements, Integers, with_integers};
use super::packing::{Extent, Key, Packing};
use super::window::{Terms, Window};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::term_sum::TermSum;
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::{Control, Result};

/// Why a division ended early.
enum Stop {
    Inexact,
    /// A coefficient of the quotient has this many bits, which is more than it was given.
    Outgrown(u64),
}

impl<F: Field> PolyRing<F> {
    /// `f / g` for a non-zero `g`, if that is a polynomial.
    pub fn exact_quotient(
        &self,
        f: &Poly<F>,
        g: &Poly<F>,
        control: &Control,
    ) -> Result<Option<Poly<F>>> {
        let field = &self.field;
        if g.len() == 1 || f.is_zero() {
            let (inverse, divisor) = (field.inverse(g.leading_coefficient()), g.leading_monomial());
            let divides = f.monomials().all(|monomial| divisor.divides(monomial));
            return Ok(divides.then(|| self.scale(&f.divided_by(divisor), &inverse)));
        }
        let ends = |h: &Poly<F>| [0, h.len() - 1].map(|term| h.monomial(term).to_owned());
        if !ends(g).iter().zip(ends(f)).all(|(divisor, multiple)| divisor.divides(&multiple)) {
            return Ok(None);
        }
        if !field.has_whole() || field.size().is_some() {
            return self.quotient_of_whole(f, g, control);
        }
        // By Gauss's lemma, a primitive polynomial leaves a whole quotient of a whole one.
        let (below, g) = self.split_content(g);
        let cleared = (!self.is_whole(f)).then(|| self.split_content(f));
        let (above, f) =
            cleared.as_ref().map_or((field.one(), f), |(content, f)| (content.clone(), f));
        let (quotient, scale) =
            (self.quotient_of_whole(f, &g, control)?, field.div(&above, &below));
        Ok(if field.is_one(&scale) { quotient } else { quotient.map(|q| self.scale(&q, &scale)) })
    }

    /// `f / g`, where that is known to be a polynomial.
    pub fn divide_exactly(&self, f: &Poly<F>, g: &Poly<F>, control: &Control) -> Result<Poly<F>> {
        Ok(self.exact_quotient(f, g, control)?.expect("the division is exact"))
    }

    fn quotient_of_whole(
        &self,
        f: &Poly<F>,
        g: &Poly<F>,
        control: &Control,
    ) -> Result<Option<Poly<F>>> {
        let extent = Extent::of(f);
        let Some(bounds) = extent.minus(&Extent::of(g)) else { return Ok(None) };
        let (&Order::Named(order), false) = (&self.order, self.order.is_local()) else {
            let graded = self.with_order(Order::GREVLEX);
            let quotient =
                graded.quotient_of_whole(&graded.sorted(f), &graded.sorted(g), control)?;
            return Ok(quotient.map(|q| self.sorted(&q)));
        };
        let Some(packing) = Packing::new(order, extent) else {
            return self.quotient_by_terms(f, g, &bounds, control);
        };

        let mut bits =
            self.bits([f]).zip(self.bits([g])).map(|(above, below)| match self.field.size() {
                Some(size) => [size.bits(), below],
                None => [above.saturating_sub(below) + 4, below],
            });
        let division = Division { ring: self, packing, bounds, f, g, control };
        if let Some(bits) = bits
            && let Some(quotient) = division.densely(bits)?
        {
            return Ok(Some(quotient));
        }
        loop {
            let outcome = match bits.and_then(|bits| Integers::new(bits, g.len())) {
                Some(integers) => with_integers!(integers => division.run(integers)?),
                None => division.run(Elements)?,
            };
            match outcome {
                Ok(quotient) => return Ok(Some(quotient)),
                Err(Stop::Inexact) => return Ok(None),
                Err(Stop::Outgrown(needed)) => {
                    bits.iter_mut().for_each(|bits| bits[0] = 2 * needed)
                }
            }
        }
    }

    /// For monomials that are too long to pack.
    pub(super) fn quotient_by_terms(
        &self,
        f: &Poly<F>,
        g: &Poly<F>,
        bounds: &Extent,
        control: &Control,
    ) -> Result<Option<Poly<F>>> {
        let (inverse, mut quotient) = (self.field.inverse(g.leading_coefficient()), self.zero());
        let mut rest = TermSum::from_polynomial(self, f, control)?;
        while let Some((coefficient, monomial)) = rest.pop_leading() {
            let shift = monomial.without(g.leading_monomial());
            if !g.leading_monomial().divides(&monomial) || !bounds.contains(&shift) {
                return Ok(None);
            }
            let factor = self.field.mul(&coefficient, &inverse);
            rest.add_multiple(g.terms().skip(1), &self.field.neg(&factor), &shift, control)?;
            quotient.push(factor, &shift);
        }
        Ok(Some(quotient))
    }
}

pub(super) struct Division<'a, F: Field> {
    pub ring: &'a PolyRing<F>,
    pub packing: Packing,
    /// The extent of the quotient. It is known in advance, which ends a hopeless division early.
    pub bounds: Extent,
    pub f: &'a Poly<F>,
    pub g: &'a Poly<F>,
    pub control: &'a Control,
}

impl<F: Field> Division<'_, F> {
    fn run<A: Arithmetic<F>>(&self, arithmetic: A) -> Result<std::result::Result<Poly<F>, Stop>> {
        let Self { ring, packing, f, g, control, .. } = self;
        let (field, inverse) = (&ring.field, ring.field.inverse(g.leading_coefficient()));
        let (mut tail, mut found) = (Terms::with_capacity(g.len()), Terms::with_capacity(0));
        for (height, c) in packing.heights(g).zip(g.coefficients()).skip(1) {
            tail.push_key(height);
            arithmetic.push(field, 1, c, &mut tail.limbs);
        }
        let (span, lowest) = (packing.span(g), packing.key(f.monomial(f.len() - 1)));
        let (mut window, mut monomial) = (Window::new(field, arithmetic), packing.scratch());
        let (mut quotient, mut end): (_, Key) =
            (ring.zero(), packing.key(f.leading_monomial()) + 1);
        let (step, is_whole) = (256.max(8 * f.len().isqrt()), field.has_whole());
        for first in (0..f.len()).step_by(step) {
            let terms = first..f.len().min(first + step);
            let start = packing.key(f.monomial(terms.end - 1));
            window.open(start..end, 64 * terms.len());
            window.add_all(&found, &tail, control)?;
            let mut within = tail.keys.len();
            for term in terms {
                let (own, mut is_reached) = (packing.key(f.monomial(term)), false);
                while !is_reached {
                    let (key, explained) = window.pop(own).unwrap_or_else(|| (own, field.zero()));
                    is_reached = key == own;
                    let wanted = if is_reached { &f.coefficients()[term] } else { &field.zero() };
                    if *wanted == explained {
                        continue;
                    }
                    packing.unpack(key, &mut monomial);
                    let shift = monomial.without(g.leading_monomial());
                    if key < lowest + span
                        || !g.leading_monomial().divides(&monomial)
                        || !self.bounds.contains(&shift)
                    {
                        return Ok(Err(Stop::Inexact));
                    }
                    let c = field.mul(&field.sub(wanted, &explained), &inverse);
                    let is_fraction = is_whole && field.whole(&c).is_none();
                    if is_fraction || !arithmetic.push(field, 0, &c, &mut found.limbs) {
                        return Ok(Err(field
                            .whole(&c)
                            .map_or(Stop::Inexact, |n| Stop::Outgrown(n.bits()))));
                    }
                    found.push_key(key - span);
                    within = tail.reaching(start, key - span, within);
                    window.add_row(&found, quotient.len(), &tail, 0..within, control)?;
                    quotient.push(c, &shift);
                }
            }
            control.spend(40 * step.min(f.len()))?;
            end = start;
        }
        Ok(Ok(quotient))
    }
}
