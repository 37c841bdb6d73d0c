//! Hensel lifting in a plane: factors whose coefficients are power series in the second variable.

use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::interpolation::Plane;
use crate::algebra::polynomials::univariate::{Dense, Univariate, UnivariateRing};
use crate::algebra::{IntoVec, Result};

/// For each power of the second variable, a polynomial in the main one.
pub type Terms<F> = Vec<Dense<F>>;

/// A polynomial in two variables, to be factored near where the second is zero.
pub struct Series<'a, F: Field> {
    ring: UnivariateRing<'a, F>,
    /// Its rows are equally long.
    pub plane: Plane<F::Element>,
}

impl<'a, F: Field> Series<'a, F> {
    /// With the second variable measured from `start`.
    pub fn around(
        ring: UnivariateRing<'a, F>,
        mut plane: Plane<F::Element>,
        start: &F::Element,
    ) -> Result<Self> {
        shift(ring, &mut plane, start)?;
        Ok(Self { ring, plane })
    }

    /// The factors with these monic images, each with the whole leading coefficient, if they seem
    /// to be polynomials. The second variable is no longer measured from `start` in them.
    pub fn polynomial_factors(
        &self,
        images: &[Dense<F>],
        start: &F::Element,
    ) -> Result<Option<Vec<Plane<F::Element>>>> {
        let (ring, field) = (self.ring, self.ring.field);
        let Some(lifted) = self.lift(images, self.plane.len() + 1)? else { return Ok(None) };
        let polynomial = |monic: &Terms<F>| {
            let mut plane = vec![vec![field.zero(); monic[0].len()]; monic.len()];
            for (k, c) in self.leading() {
                plane[k..]
                    .iter_mut()
                    .zip(monic)
                    .for_each(|(sum, term)| field.add_multiple(sum, term, c));
            }
            while plane.pop_if(|row| row.iter().all(|c| field.is_zero(c))).is_some() {}
            let ends = plane.len() <= self.plane.len();
            ends.then(|| shift(ring, &mut plane, &field.neg(start)).map(|()| plane)).transpose()
        };
        lifted.iter().map(polynomial).collect()
    }

    /// The first terms of the monic factors with these images. `None` unless those are coprime,
    /// and the degree is kept at the point.
    pub fn lift(&self, images: &[Dense<F>], precision: usize) -> Result<Option<Vec<Terms<F>>>> {
        let (ring, field, degree) = (self.ring, self.ring.field, self.plane[0].len() - 1);
        if field.is_zero(&self.plane[0][degree])
            || images.iter().map(Univariate::degree).sum::<usize>() != degree
        {
            return Ok(None);
        }
        let Some(fractions) = self.partial_fractions(images)? else { return Ok(None) };
        let mut factors = images.iter().map(|image| vec![image.clone()]).into_vec();
        // Those of the first one, two, and so on, short of all.
        let mut products = vec![factors[0].clone()];
        for image in &images[1..images.len() - 1] {
            products.push(vec![ring.mul(&products[products.len() - 1][0], image)?]);
        }
        for (k, mut error) in self.monic(precision).into_iter().enumerate().skip(1) {
            // What the earlier terms alone give to each product.
            let inner = |(product, factor): (&Terms<F>, &Terms<F>)| {
                self.sum_of_products((1..k).map(|i| [&product[i], &factor[k - i]]))
            };
            let inner = products.iter().zip(&factors[1..]).map(inner).try_vec()?;
            let carried = inner
                .iter()
                .zip(&images[1..])
                .try_fold(Univariate::ZERO, |sum, (own, image)| {
                    ring.mul(&sum, image).map(|sum| ring.add(&sum, own))
                })?;
            field.add_multiple(&mut error, &carried, &field.neg(&field.one()));

            let terms =
                fractions.iter().map(Vec::as_slice).zip(error).filter(|(_, c)| !field.is_zero(c));
            let mut corrections = vec![field.zero(); degree];
            ring.control.spend(field.work(degree * degree, &images[0][0]))?;
            field.add_combination(&mut corrections, &terms.into_vec());
            let mut corrections = corrections.into_iter();
            for factor in &mut factors {
                factor.push(ring.polynomial(corrections.by_ref().take(factor[0].degree())));
            }
            products[0].push(factors[0][k].clone());
            for i in 1..products.len() {
                let (earlier, factor) = (&products[i - 1], &factors[i]);
                let outer =
                    self.sum_of_products([[&earlier[0], &factor[k]], [&earlier[k], &factor[0]]])?;
                products[i].push(ring.add(&outer, &inner[i - 1]));
            }
        }
        Ok(Some(factors))
    }

    /// The terms of the leading coefficient in the main variable, by their powers.
    pub fn leading(&self) -> impl Iterator<Item = (usize, &F::Element)> {
        let coefficients = self.plane.iter().filter_map(|row| row.last()).enumerate();
        coefficients.filter(|(_, c)| !self.ring.field.is_zero(c))
    }

    /// The first terms of the quotient by the leading coefficient.
    fn monic(&self, precision: usize) -> Plane<F::Element> {
        let (field, width) = (self.ring.field, self.plane[0].len());
        let (inverse, mut rows) = (field.inverse(&self.plane[0][width - 1]), Plane::new());
        for k in 0..precision {
            let earlier = self.leading().skip(1).take_while(|&(i, _)| i <= k);
            let earlier =
                earlier.map(|(i, c)| (&rows[k - i][..], field.neg(&field.mul(c, &inverse))));
            let own = self.plane.get(k).map(|row| (&row[..], inverse.clone()));
            let mut row = vec![field.zero(); width];
            field.add_combination(&mut row, &earlier.chain(own).into_vec());
            rows.push(row);
        }
        rows
    }

    /// For each power of the main variable below the degree, the numerators over the images of
    /// its quotient by their product, one after another.
    fn partial_fractions(&self, images: &[Dense<F>]) -> Result<Option<Plane<F::Element>>> {
        let (ring, field, product) = (self.ring, self.ring.field, self.ring.product(images)?);
        ring.control.reserve((product.degree().pow(2) * size_of::<F::Element>()) as u64)?;
        let mut rows = vec![Vec::with_capacity(product.degree()); product.degree()];
        for image in images {
            let Some(inverse) = ring.inverse_mod(&ring.div_rem(&product, image)?.0, image)? else {
                return Ok(None);
            };
            let mut numerator = ring.padded(&inverse, image.degree());
            for row in &mut rows {
                ring.control.check()?;
                row.extend_from_slice(&numerator);
                numerator.rotate_right(1);
                let overflow = std::mem::replace(&mut numerator[0], field.zero());
                field.add_multiple(&mut numerator, image, &field.neg(&overflow));
            }
        }
        Ok(Some(rows))
    }

    fn sum_of_products<'p>(
        &self,
        pairs: impl IntoIterator<Item = [&'p Dense<F>; 2]>,
    ) -> Result<Dense<F>> {
        let (field, mut sum) = (self.ring.field, Vec::new());
        for [f, g] in pairs.into_iter().filter(|[f, g]| !f.is_zero() && !g.is_zero()) {
            let product = field.convolution(f, g, self.ring.control)?;
            sum.resize(sum.len().max(product.len()), field.zero());
            sum.iter_mut().zip(&product).for_each(|(sum, c)| *sum = field.add(sum, c));
        }
        Ok(self.ring.polynomial(sum))
    }
}

/// Adds `offset` to the second variable.
fn shift<F: Field>(
    ring: UnivariateRing<F>,
    plane: &mut Plane<F::Element>,
    offset: &F::Element,
) -> Result<()> {
    for start in (1..plane.len()).filter(|_| !ring.field.is_zero(offset)) {
        ring.control.check()?;
        for k in (start..plane.len()).rev() {
            let (lower, higher) = plane.split_at_mut(k);
            ring.field.add_multiple(&mut lower[k - 1], &higher[0], offset);
        }
    }
    Ok(())
}
