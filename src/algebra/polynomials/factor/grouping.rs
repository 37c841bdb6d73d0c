//! Factors over a finite field, where the image at a point has more factors than the polynomial.
//!
//! They are lifted to power series along a line through the point. For a true factor g, `f*g'/g` is
//! a polynomial, so its high terms vanish; and it is the sum of `f*h'/h` over its pieces h. That is
//! a linear system, whose solutions tell the groups apart.

use std::ops::Range;

use itertools::Itertools;
use num_bigint::BigUint;

use super::lifting::lift;
use super::series::{Series, Terms};
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::interpolation::{
    HornerTree, Interpolant, Plane, Setting, random_unit,
};
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::polynomials::univariate::{Dense, Univariate, UnivariateRing};
use crate::algebra::{Control, IntoVec, Result};

/// The input is separable and primitive in the main variable. The results are its factors over the
/// field of this `size`, each with the whole leading coefficient, or nothing if it is irreducible.
pub struct FiniteFactors {
    pub size: BigUint,
    pub attempt: u64,
}

impl Interpolant for FiniteFactors {
    fn over<F: Field>(
        &self,
        setting: Setting<F>,
        inputs: &[&Poly<F>],
    ) -> Result<Option<Vec<Poly<F>>>> {
        let (Setting { ring, mut rng, control, .. }, f) = (setting, inputs[0]);
        let (field, univariate) = (&ring.field, UnivariateRing::new(&ring.field, control));
        let anchor = (0..ring.variables).map(|_| random_unit(field, &mut rng)).into_vec();
        let tree = HornerTree::new(field, f, &anchor, control)?;
        let image = univariate.polynomial(tree.at_anchor());
        if image.degree() < tree.degree_in(0)
            || univariate.gcd(&image, &univariate.derivative(&image))?.degree() > 0
        {
            return Ok(None);
        }
        let mut groups = univariate.factors_up_to(&image, image.degree())?;
        if groups.len() > 1 {
            // A line along an axis is cheap, but only a general one is sure to keep factors whole (Bertini).
            let series = if self.attempt == 0 || ring.variables == 2 {
                Series::around(univariate, tree.planes(&[field.one()], 1)?.remove(0), &anchor[1])?
            } else {
                let line = anchor
                    .iter()
                    .map(|start| univariate.polynomial([start.clone(), field.random(&mut rng)]));
                Series::around(
                    univariate,
                    restricted(univariate, f, &line.into_vec())?,
                    &field.zero(),
                )?
            };
            let spare = if self.attempt == 0 {
                3
            } else {
                series.plane.len() * self.attempt.div_ceil(4) as usize
            };
            groups = group(univariate, &series, &groups, spare)?;
        }
        if groups.len() == 1 {
            return Ok(Some(Vec::new()));
        }
        let Some(factors) = lift(univariate, &tree, &anchor, &groups, &mut rng)? else {
            return Ok(None);
        };
        if field.size().as_ref() == Some(&self.size) {
            return Ok(Some(factors));
        }
        self.orbits(ring, factors, control)
    }
}

impl FiniteFactors {
    /// A factor over the small field is the product of an orbit of the Frobenius map.
    fn orbits<F: Field>(
        &self,
        ring: &PolyRing<F>,
        mut parts: Vec<Poly<F>>,
        control: &Control,
    ) -> Result<Option<Vec<Poly<F>>>> {
        let (exponent, mut factors) = (u64::try_from(&self.size).unwrap_or(u64::MAX), Vec::new());
        while let Some(mut conjugate) = parts.pop() {
            let (mut product, leading) = (conjugate.clone(), ring.leading_in(&conjugate, 0));
            loop {
                conjugate = conjugate.map(|c| ring.field.power(c, exponent));
                let Some(index) = parts.iter().position(|part| *part == conjugate) else { break };
                let multiple = ring.mul(&product, &parts.swap_remove(index), control)?;
                let Some(quotient) = ring.exact_quotient(&multiple, &leading, control)? else {
                    return Ok(None);
                };
                product = quotient;
            }
            factors.push(product);
        }
        Ok(Some(factors))
    }
}

/// Products of the monic `images`. Each true factor's image is a product of some of them, and with
/// enough `spare` terms, of exactly one.
fn group<F: Field>(
    ring: UnivariateRing<F>,
    series: &Series<F>,
    images: &[Dense<F>],
    spare: usize,
) -> Result<Vec<Dense<F>>> {
    let (field, width, height) = (ring.field, series.plane[0].len(), series.plane.len());
    let lifted = series.lift(images, height + spare)?.expect("the images are coprime");
    // In one list, with room for each power of the second variable.
    let length = width * (height + spare);
    let flat = |terms: &Terms<F>| terms.iter().flat_map(|term| ring.padded(term, width)).into_vec();
    let mut leading = vec![field.zero(); length];
    series.leading().for_each(|(k, c)| leading[k * width] = c.clone());
    let mut later = vec![leading];
    for factor in lifted[1..].iter().rev() {
        later.push(ring.mul_low(&later[later.len() - 1], &flat(factor), length)?);
    }

    // The values of each piece in a basis of the solutions.
    let mut values = vec![vec![field.zero(); images.len()]; images.len()];
    let (mut span, mut kept, mut earlier) =
        (Span::new(field), Vec::<usize>::new(), vec![field.one()]);
    for (index, (factor, later)) in lifted.iter().zip(later.iter().rev()).enumerate() {
        let derivative = flat(&factor.iter().map(|term| ring.derivative(term)).into_vec());
        let high = ring
            .mul_low(&ring.mul_low(&earlier, later, length)?, &derivative, length)?
            .split_off(width * height);
        match span.relation(high, ring.control)? {
            Some(relation) => {
                values[index][index] = field.one();
                kept.iter().zip(relation).for_each(|(&piece, c)| values[piece][index] = c);
            }
            None => kept.push(index),
        }
        earlier = ring.mul_low(&earlier, &flat(factor), length)?;
    }
    let mut groups: Vec<(Vec<F::Element>, Dense<F>)> = Vec::new();
    for (key, image) in values.into_iter().zip(images) {
        match groups.iter_mut().find(|(known, _)| *known == key) {
            Some((_, product)) => *product = ring.mul(product, image)?,
            None => groups.push((key, image.clone())),
        }
    }
    Ok(groups.into_iter().map(|(_, product)| product).into_vec())
}

/// `f` with each variable but the main one replaced by a polynomial in the second.
fn restricted<F: Field>(
    ring: UnivariateRing<F>,
    f: &Poly<F>,
    line: &[Dense<F>],
) -> Result<Plane<F::Element>> {
    /// The sum of some terms that agree before `variable`, without those earlier powers.
    fn sum<F: Field>(
        ring: UnivariateRing<F>,
        f: &Poly<F>,
        line: &[Dense<F>],
        variable: usize,
        terms: Range<usize>,
    ) -> Result<Dense<F>> {
        let Some(value) = line.get(variable) else {
            return Ok(ring.polynomial(f.coefficients()[terms].to_vec()));
        };
        let (mut total, mut start) = (Univariate::ZERO, terms.start);
        for power in (0..=f.monomial(start)[variable]).rev() {
            let count =
                (start..terms.end).take_while(|&term| f.monomial(term)[variable] == power).count();
            total = ring.mul(&total, value)?;
            if count > 0 {
                total = ring.add(&total, &sum(ring, f, line, variable + 1, start..start + count)?);
            }
            start += count;
        }
        Ok(total)
    }
    let (mut plane, width) = (Plane::new(), f.leading_monomial()[0] as usize + 1);
    for (main, terms) in &(0..f.len()).chunk_by(|&term| f.monomial(term)[0] as usize) {
        let terms = terms.into_vec();
        let own = sum(ring, f, line, 1, terms[0]..terms[0] + terms.len())?;
        plane.resize(plane.len().max(own.len()), vec![ring.field.zero(); width]);
        plane.iter_mut().zip(own.into_coefficients()).for_each(|(row, c)| row[main] = c);
    }
    Ok(plane)
}
