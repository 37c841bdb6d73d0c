//! Very dense products, as those of polynomials in one variable whose exponents are
//! the keys (Kronecker).

use super::Pair;
use super::coefficients::Integers;
use super::packing::{Key, Packing};
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::integer::Kronecker;
use crate::algebra::polynomials::poly::{Poly, PolyRing, Polynomial};
use crate::algebra::{Control, Result};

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
        let [Some(first), Some(second)] = pair.map(|f| length(packing.span(f))) else {
            return Ok(None);
        };
        let (products, lengths) = (pair[0].len() as u64 * pair[1].len() as u64, [first, second]);
        let (cells, layout) = (
            lengths[0] + lengths[1] - 1,
            bits.map(|bits| Kronecker { lengths, bits, terms: pair[0].len() }),
        );
        let pays = match layout {
            Some(layout) => (layout.work() as f64) < products as f64 * Integers::work(layout.bits),
            None => field.fast_length().is_some() && 20 * (cells as u64) < products,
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
}

/// The cells that a span of keys takes. `None` if they would fill gigabytes.
pub(super) fn length(span: Key) -> Option<usize> {
    (span < 1 << 28).then(|| span as usize + 1)
}

/// The lowest `count` coefficients of the polynomial in one variable.
pub(super) fn spread<E, T: Clone>(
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
