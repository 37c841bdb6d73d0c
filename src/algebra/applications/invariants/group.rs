//! A finite group of matrices, which permutes the images of the variables.

use std::collections::hash_map::Entry;

use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Exponent, Monomial, MonomialBuf, Poly, PolyRing};
use crate::algebra::{Control, Error, Gauge, IntoVec, Ordered, Result};

const MAX_ORDER: usize = 1_000_000;
const TOO_LARGE: Error =
    Error::TooMany("elements in this group, which may not be finite", MAX_ORDER);

/// Row i has the coefficients of the image of variable i.
pub type Matrix = Vec<Vec<Scalar>>;

pub struct Group<'a> {
    pub ring: &'a PolyRing<Domain>,
    /// The images of the variables, which come first.
    forms: Vec<Vec<Scalar>>,
    /// For each generator, where it takes each form.
    permutations: Vec<Vec<u32>>,
    /// Each by the forms that are its rows.
    elements: Vec<Vec<u32>>,
}

impl<'a> Group<'a> {
    /// Requires invertible matrices with a row for each variable.
    pub fn generated(
        ring: &'a PolyRing<Domain>,
        generators: &[Matrix],
        control: &Control,
    ) -> Result<Self> {
        let (field, size) = (&ring.field, ring.variables);
        let unit = |own: usize| (0..size).map(|other| field.word((own == other).into())).into_vec();
        let (mut forms, identity) = ((0..size).map(unit).into_vec(), (0..size as u32).into_vec());
        for matrix in generators.iter().filter(|_| field.size().is_some()) {
            check_order(field, [matrix, &forms], control)?;
        }
        let mut numbers: FxHashMap<_, u32> = forms.iter().cloned().zip(0..).collect();
        let (mut permutations, mut elements) =
            (vec![Vec::new(); generators.len()], vec![identity.clone()]);
        let (mut known, mut traces, mut next) =
            (FxHashSet::from_iter([identity]), FxHashSet::default(), 0);
        while let Some(element) = elements.get(next).cloned() {
            next += 1;
            control.report(Gauge::Elements, elements.len());
            for (matrix, images) in generators.iter().zip(&mut permutations) {
                control.spend(200 * size)?;
                while element.iter().any(|&form| form as usize >= images.len()) {
                    let image = times(field, &forms[images.len()], matrix);
                    images.push(*numbers.entry(image).or_insert_with_key(|new| {
                        forms.push(new.clone());
                        forms.len() as u32 - 1
                    }));
                }
                let product = element.iter().map(|&form| images[form as usize]).into_vec();
                if !known.insert(product.clone()) {
                    continue;
                }
                let trace = (0..size).fold(field.zero(), |sum, own| {
                    field.add(&sum, &forms[product[own] as usize][own])
                });
                if traces.insert(trace.clone())
                    && !may_have_finite_order(field, &trace, size, control)?
                {
                    return Err(Error::Unsupported(
                        "expected a finite group, but a product of these matrices has infinite order",
                    ));
                } else if elements.len() == MAX_ORDER {
                    return Err(TOO_LARGE);
                }
                elements.push(product);
            }
        }
        Ok(Self { ring, forms, permutations, elements })
    }

    pub fn order(&self) -> usize {
        self.elements.len()
    }

    /// Whether the characteristic divides the order, so that there are no averages.
    pub fn is_modular(&self) -> bool {
        self.ring.field.is_zero(&self.ring.field.word(self.order() as i128))
    }

    pub fn matrices(&self) -> impl Iterator<Item = Matrix> {
        self.elements
            .iter()
            .map(|rows| rows.iter().map(|&own| self.forms[own as usize].clone()).into_vec())
    }

    /// Those of a variable under the generators.
    pub fn images(&self, variable: usize) -> impl Iterator<Item = Poly<Domain>> {
        self.permutations.iter().map(move |images| self.form(images[variable]))
    }

    /// The Reynolds operator. Requires a group that is not modular.
    pub fn average(&self, f: &Poly<Domain>, control: &Control) -> Result<Poly<Domain>> {
        let terms = f.terms().map(|(c, monomial)| {
            Ok(self.ring.scale(&self.average_of_monomial(monomial, control)?, c))
        });
        Ok(self.ring.sum(&terms.try_vec()?))
    }

    /// Its images stay products of forms until each has been found once.
    fn average_of_monomial(&self, monomial: &Monomial, control: &Control) -> Result<Poly<Domain>> {
        let (ring, field) = (self.ring, &self.ring.field);
        let mut orbit: Vec<Vec<(u32, Exponent)>> =
            vec![monomial.support().map(|own| (own as u32, monomial[own])).into_vec()];
        let (mut known, mut next) = (FxHashSet::from_iter(orbit.clone()), 0);
        let (mut powers, mut products) = (FxHashMap::default(), Vec::new());
        while let Some(factors) = orbit.get(next).cloned() {
            next += 1;
            for images in &self.permutations {
                let image = factors
                    .iter()
                    .map(|&(form, power)| (images[form as usize], power))
                    .ordered()
                    .into_vec();
                orbit.extend(known.insert(image.clone()).then_some(image));
            }
            let mut product = ring.one();
            for factor @ (form, exponent) in factors {
                if let Entry::Vacant(place) = powers.entry(factor) {
                    place.insert(ring.power(&self.form(form), exponent.into(), control)?);
                }
                product = ring.mul(&product, &powers[&factor], control)?;
            }
            products.push(product);
            if products.len() == 256 {
                products = vec![ring.sum(&products)];
            }
        }
        Ok(ring.scale(&ring.sum(&products), &field.inverse(&field.word(orbit.len() as i128))))
    }

    fn form(&self, number: u32) -> Poly<Domain> {
        let variables =
            (0..self.ring.variables).map(|own| MonomialBuf::variable(self.ring.variables, own));
        self.ring.collect(self.forms[number as usize].iter().cloned().zip(variables))
    }
}

fn times(field: &Domain, row: &[Scalar], matrix: &Matrix) -> Vec<Scalar> {
    let mut product = vec![field.zero(); row.len()];
    let terms = matrix.iter().map(Vec::as_slice).zip(row.iter().cloned());
    field.add_combination(&mut product, &terms.filter(|(_, c)| !field.is_zero(c)).into_vec());
    product
}

/// Over a large finite field, most matrices alone have too many powers. Baby steps and giant steps show that at once.
fn check_order(field: &Domain, [matrix, identity]: [&Matrix; 2], control: &Control) -> Result<()> {
    let (mut power, mut first_powers) = (identity.clone(), FxHashSet::default());
    let (steps, mut factor) = (MAX_ORDER.isqrt(), matrix.clone());
    for step in 0..2 * steps {
        control.spend(200 * matrix.len().pow(2))?;
        if first_powers.contains(&power) {
            return Ok(());
        } else if step < steps {
            first_powers.insert(power.clone());
        } else if step == steps {
            factor = power.clone();
        }
        power = power.iter().map(|row| times(field, row, &factor)).into_vec();
    }
    Err(TOO_LARGE)
}

/// For a matrix that is not the identity. The trace of one of finite order is a sum of roots of unity.
fn may_have_finite_order(
    field: &Domain,
    trace: &Scalar,
    size: usize,
    control: &Control,
) -> Result<bool> {
    if let Domain::Functions(functions) = field {
        let (quotient, base) = (field.in_symbols(trace), &functions.ring.field);
        let constant =
            quotient.numerator.coefficients().first().cloned().unwrap_or_else(|| base.zero());
        return Ok(quotient.numerator.is_constant()
            && quotient.denominator.is_constant()
            && may_have_finite_order(base, &constant, size, control)?);
    } else if !field.foot().is_rationals() {
        return Ok(true);
    }
    let minimal =
        field.minimal_polynomial_of(trace, control)?.iter().map(Scalar::rational).into_vec();
    let degree = minimal.len() - 1;
    let (sum_of_conjugates, most) = (-minimal[degree - 1].numer(), BigInt::from(size * degree));
    Ok(minimal.iter().all(|c| c.is_integer())
        && -&most <= sum_of_conjugates
        && sum_of_conjugates < most)
}
