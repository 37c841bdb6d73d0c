//! Products of lists of coefficients over any field: through the integers where that is possible
//! and pays, and otherwise as at school.

use super::Field;
use crate::algebra::numbers::integer::{Kronecker, Whole};
use crate::algebra::{Control, IntoVec, Result, tuning};

/// The default of [`Field::convolution`].
pub fn convolution<F: Field>(
    field: &F,
    a: &[F::Element],
    b: &[F::Element],
    control: &Control,
) -> Result<Vec<F::Element>> {
    if a.len().min(b.len()) < tuning::CONVOLUTION_TERMS || !field.has_whole() {
        return schoolbook(field, a, b, control);
    }
    let Some((first, second)) = wholes(field, a).zip(wholes(field, b)) else {
        let ((a_content, a), (b_content, b)) = (split_content(field, a), split_content(field, b));
        let (product, content) =
            (convolution(field, &a, &b, control)?, field.mul(&a_content, &b_content));
        return product.iter().map(|c| control.check().map(|()| field.mul(c, &content))).try_vec();
    };
    let bits = [&first, &second].map(|list| list.iter().map(|n| n.bits()).max().unwrap_or(0));
    let layout = Kronecker { lengths: [a.len(), b.len()], bits, terms: a.len().min(b.len()) };
    let each = 30 + (1 + bits[0] as usize / 64) * (1 + bits[1] as usize / 64);
    if layout.work() > (a.len() * b.len()).saturating_mul(each) {
        return schoolbook(field, a, b, control);
    }
    if !layout.fits() {
        return by_halves(field, a, b, control);
    }
    let [first, second] = [first, second].map(|list| list.into_iter().enumerate());
    let mut sums = layout.convolve(first, (!std::ptr::eq(a, b)).then_some(second), control)?;
    (0..a.len() + b.len() - 1)
        .map(|place| control.check().map(|()| field.joined(sums.get(place))))
        .try_vec()
}

/// The first `length` terms of a product of power series.
pub fn series_product<F: Field>(
    field: &F,
    a: &[F::Element],
    b: &[F::Element],
    length: usize,
    control: &Control,
) -> Result<Vec<F::Element>> {
    let [a, b] = [a, b].map(|list| &list[..length.min(list.len())]);
    let mut product =
        if a.is_empty() || b.is_empty() { Vec::new() } else { field.convolution(a, b, control)? };
    product.resize(length, field.zero());
    Ok(product)
}

/// The first `length` terms of `1/a`, by Newton's iteration. The constant term is a unit.
pub fn series_inverse<F: Field>(
    field: &F,
    a: &[F::Element],
    length: usize,
    control: &Control,
) -> Result<Vec<F::Element>> {
    if length <= 1 {
        return Ok(vec![field.inverse(&a[0]); length]);
    }
    let mut inverse = series_inverse(field, a, length.div_ceil(2), control)?;
    let error = series_product(field, a, &inverse, length, control)?.split_off(inverse.len());
    let correction = series_product(field, &inverse, &error, error.len(), control)?;
    inverse.extend(correction.iter().map(|c| field.neg(c)));
    Ok(inverse)
}

/// From the products with the two halves of the longer list.
pub(super) fn by_halves<F: Field>(
    field: &F,
    a: &[F::Element],
    b: &[F::Element],
    control: &Control,
) -> Result<Vec<F::Element>> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let (low, high) = long.split_at(long.len() / 2);
    let mut product = field.convolution(short, low, control)?;
    product.resize(a.len() + b.len() - 1, field.zero());
    for (sum, term) in product[low.len()..].iter_mut().zip(field.convolution(short, high, control)?)
    {
        *sum = field.add(sum, &term);
    }
    Ok(product)
}

fn schoolbook<F: Field>(
    field: &F,
    a: &[F::Element],
    b: &[F::Element],
    control: &Control,
) -> Result<Vec<F::Element>> {
    let work = field.work(a.len().min(b.len()).div_ceil(2), &a[0]);
    let coefficient = |k: usize| {
        control.spend(work)?;
        let top = k.min(b.len() - 1);
        Ok(field.dot(a[k - top..].iter().zip(b[..=top].iter().rev())))
    };
    (0..a.len() + b.len() - 1).map(coefficient).try_vec()
}

fn wholes<'a, F: Field>(field: &F, list: &'a [F::Element]) -> Option<Vec<Whole<'a>>> {
    list.iter().map(|c| field.whole(c)).collect()
}

fn split_content<F: Field>(field: &F, list: &[F::Element]) -> (F::Element, Vec<F::Element>) {
    let content = field.content(list.iter().filter(|c| !field.is_zero(c)));
    let inverse = field.inverse(&content);
    (content, list.iter().map(|c| field.mul(c, &inverse)).collect())
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;

    use super::*;
    use crate::algebra::numbers::field::{Rationals, Residues};
    use crate::algebra::testing::{domains, prime_fields, random_integer, seeded};

    fn check<F: Field>(
        field: &F,
        mut random: impl FnMut() -> F::Element,
        lengths: &[(usize, usize)],
    ) {
        let control = &Control::default();
        for &(m, n) in lengths {
            let [a, b] = [m, n].map(|n| (0..n).map(|_| random()).collect::<Vec<_>>());
            let expected = schoolbook(field, &a, &b, control);
            assert_eq!(field.convolution(&a, &b, control), expected);
            assert_eq!(by_halves(field, &a, &b, control), expected);
            assert_eq!(field.convolution(&a, &a, control), schoolbook(field, &a, &a, control));
        }
    }

    #[test]
    fn fast_products_are_the_schoolbook_ones() {
        let mut rng = seeded(52);
        for field in prime_fields() {
            check(&field, || field.random(&mut rng), &[(1, 2), (5, 70), (70, 45), (600, 500)]);
        }
        for (bits, below) in [(3, 1), (30, 1), (31, 6), (64, 1), (700, 35)] {
            let random = || BigRational::new(random_integer(&mut rng, bits), below.into());
            check(&Rationals, random, &[(2, 9), (50, 40)]);
        }
        let large = Residues::new(num_bigint::BigUint::from(3u32).pow(100));
        check(&large, || large.random(&mut rng), &[(60, 70)]);
        for field in domains().iter().filter(|field| !field.has_parameters()) {
            check(field, || field.random(&mut rng), &[(30, 40)]);
        }
    }
}
