//! Very dense products and quotients, as those of polynomials in one variable whose exponents are
//! the keys (Kronecker).

use super::Pair;
use super::coefficients::Integers;
use super::packing::{Extent, Key, Packing};
use crate::algebra::numbers::field::{
    Field, PRIME_BITS, PrimeField, from_residues, series_inverse, series_product,
};
use crate::algebra::numbers::integer::Kronecker;
use crate::algebra::polynomials::poly::{Poly, PolyRing, Polynomial};
use crate::algebra::{Control, IntoVec, Result};

impl<F: Field> PolyRing<F> {
    /// The product, unless all the products of terms are estimated to be faster. `bits` are those
    /// of the coefficients, if they are whole.
    pub(super) fn mul_densely(
        &self,
        pair: Pair<F>,
        packing: &Packing,
        bits: Option<[u64; 2]>,
        control: &Control,
    ) -> Result<Option<Poly<F>>> {
        let (field, is_square) = (&self.field, std::ptr::eq(pair[0], pair[1]));
        let (products, lengths) =
            (pair[0].len() * pair[1].len(), pair.map(|f| length(packing.span(f))));
        let (cells, layout) = (
            lengths[0] + lengths[1] - 1,
            bits.map(|bits| Kronecker { lengths, bits, terms: pair[0].len() }),
        );
        let pays = match layout {
            Some(layout) => (layout.work() as f64) < products as f64 * Integers::work(layout.bits),
            None => field.fast_length().is_some() && 20 * cells < products,
        };
        let gather = |sum: &mut dyn FnMut(usize) -> F::Element| {
            let (lowest, mut product, mut monomial) =
                (packing.lowest(pair), self.zero(), packing.scratch());
            for (height, c) in (0..cells)
                .rev()
                .map(|height| (height, sum(height)))
                .filter(|(_, c)| !field.is_zero(c))
            {
                control.check()?;
                packing.unpack(lowest + height as Key, &mut monomial);
                product.push(c, &monomial);
            }
            Ok(Some(product))
        };
        if let Some(layout) = layout.filter(|layout| pays && layout.fits()) {
            let [first, second] = pair.map(|f| {
                packing
                    .heights(f)
                    .zip(f.coefficients())
                    .filter_map(|(height, c)| Some((height as usize, field.whole(c)?)))
            });
            let mut sums = layout.convolve(first, (!is_square).then_some(second), control)?;
            return gather(&mut |height| field.joined(sums.get(height)));
        }
        // This is cut into several transforms, which is worth its memory only if few cells are empty.
        if !pays || (layout.is_some() && cells > 8 * (pair[0].len() + pair[1].len())) {
            return Ok(None);
        }
        control.reserve((2 * cells * size_of::<F::Element>()) as u64)?;
        let [first, second] = [0, 1]
            .map(|side| spread(pair[side], packing, lengths[side], field.zero(), Clone::clone));
        let mut sums =
            field.convolution(&first, if is_square { &first } else { &second }, control)?;
        gather(&mut |_| sums.pop().unwrap_or_else(|| field.zero()))
    }

    /// The quotient of whole polynomials as one of power series, checked by multiplying. `None` if
    /// that would be slow, or fails. `bits` are guessed for the quotient, and known for the divisor.
    pub(super) fn quotient_densely(
        &self,
        [f, g]: Pair<F>,
        packing: &Packing,
        bounds: &Extent,
        bits: [u64; 2],
        control: &Control,
    ) -> Result<Option<Poly<F>>> {
        let (field, span) = (&self.field, packing.span(g));
        let count = length(packing.span(f).saturating_sub(span));
        let primes = if field.size().is_some() {
            3.0
        } else {
            1.0 + 3.0 * (bits[0] as f64 / PRIME_BITS).floor()
        };
        let terms = f.len() as f64 * bounds.volume() / packing.extent().volume();
        let check = Kronecker { lengths: [count, length(span)], bits, terms: g.len() };
        let work = count as f64 * (60.0 + 150.0 * primes) + check.work() as f64;
        if count > 100 * f.len() || work > terms * g.len() as f64 * Integers::work(bits) {
            return Ok(None);
        }
        let modulo = |prime: PrimeField| {
            let residue = |c: &F::Element| field.whole(c).map_or(0, |n| prime.residue(n));
            let [above, below] = [f, g].map(|h| spread(h, packing, count, 0, residue));
            (below[0] != 0).then(|| series_quotient(&prime, &above, &below, control)).transpose()
        };
        let small_prime = u32::try_from(field.characteristic()).ok().and_then(PrimeField::new);
        let coefficients: Vec<_> = match (field.size(), small_prime) {
            (_, Some(prime)) => {
                modulo(prime)?.into_iter().flatten().map(|c| field.word(c.into())).into_vec()
            }
            (Some(_), None) => {
                let [above, below] =
                    [f, g].map(|h| spread(h, packing, count, field.zero(), Clone::clone));
                series_quotient(field, &above, &below, control)?
            }
            (None, _) => {
                let integers =
                    from_residues(bits[0] as f64, &modulo, &mut PrimeField::fastest(), control)?;
                integers.iter().flatten().map(|n| field.integer(n)).into_vec()
            }
        };
        let (mut quotient, mut monomial) = (self.zero(), packing.scratch());
        let lowest = packing.key(f.monomial(f.len() - 1)) + span;
        for (height, c) in
            coefficients.into_iter().enumerate().rev().filter(|(_, c)| !field.is_zero(c))
        {
            packing.unpack(lowest + height as Key, &mut monomial);
            let shift = monomial.without(g.leading_monomial());
            if !g.leading_monomial().divides(&monomial) || !bounds.contains(&shift) {
                return Ok(None);
            }
            quotient.push(c, &shift);
        }
        Ok((self.dot(&[[&quotient, g]], control)? == *f).then_some(quotient))
    }
}

fn length(span: Key) -> usize {
    span.min(u32::MAX.into()) as usize + 1
}

/// The lowest `count` coefficients of the polynomial in one variable.
fn spread<E, T: Clone>(
    f: &Polynomial<E>,
    packing: &Packing,
    count: usize,
    zero: T,
    image: impl Fn(&E) -> T,
) -> Vec<T> {
    let mut dense = vec![zero; count];
    for (height, c) in
        packing.heights(f).zip(f.coefficients()).filter(|&(height, _)| height < count as Key)
    {
        dense[height as usize] = image(c);
    }
    dense
}

fn series_quotient<F: Field>(
    field: &F,
    above: &[F::Element],
    below: &[F::Element],
    control: &Control,
) -> Result<Vec<F::Element>> {
    series_product(
        field,
        above,
        &series_inverse(field, below, above.len(), control)?,
        above.len(),
        control,
    )
}
