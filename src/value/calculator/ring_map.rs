//! The map that sends variables and parameters to values, all at once.

use std::sync::Arc;

use super::{Calculator, check_operand};
use crate::algebra::IntoVec;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Fraction};
use crate::algebra::polynomials::poly::Poly;
use crate::error::{AllOk, Result, fail};
use crate::value::{CommonRing, Ring, Value, Variable};

impl Calculator<'_> {
    /// Replaces the variables for which `image` has a value.
    pub fn replaced(
        &self,
        value: &Value,
        image: &mut dyn FnMut(&Variable) -> Result<Option<Value>>,
    ) -> Result<Value> {
        let mut images = Vec::new();
        for variable in CommonRing::of([value]).occurring() {
            images.extend(image(variable)?.map(|image| (variable, image)));
        }
        match common_ring(value, &images).for_arithmetic()?.filter(|_| !images.is_empty()) {
            Some(ring) => self.mapped(&ring, value, &images),
            None => Ok(value.clone()),
        }
    }

    /// The value and the images lie in `ring`, which has each letter as a variable or as a parameter.
    pub(super) fn mapped(
        &self,
        ring: &Arc<Ring>,
        value: &Value,
        images: &[(&Variable, Value)],
    ) -> Result<Value> {
        let (algebra, control) = (&ring.algebra, self.control());
        let (mut of_variables, mut of_parameters) = (Vec::new(), Vec::new());
        for &(letter, ref image) in images {
            check_operand(image)?;
            let image = ring.fraction(image, control)?;
            match ring.position(letter) {
                Some(position) => of_variables.push((position, image)),
                None if !ring.field.has_parameter(letter) => {
                    fail!("{letter} is not a variable or a parameter of the ring {ring}")
                }
                None if image.numerator.is_constant() && image.denominator.is_constant() => {
                    let constant = image.numerator.coefficients().first().cloned();
                    of_parameters.push((letter.clone(), constant.unwrap_or(algebra.field.zero())));
                }
                None => return self.mapped_without_parameters(value, images),
            }
        }
        let of_variables =
            of_variables.iter().map(|(v, own)| (*v, &own.numerator, &own.denominator));
        let of_variables = of_variables.into_vec();
        let image = |mut f: Poly<Domain>| -> Result<_> {
            if !of_parameters.is_empty() {
                let terms = f.terms().map(|(c, monomial)| {
                    Ok((ring.field.import(&ring.field, c, &of_parameters)?, monomial))
                });
                f = algebra.collect(terms.all_ok()?);
            }
            Ok(algebra.substitute(&f, &of_variables, control)?)
        };
        // Made monic, a denominator such as `a*x + 1` would seem undefined where a is zero.
        let fraction = ring.fraction(value, control)?;
        let (numerator, denominator) = match fraction {
            own if !of_parameters.is_empty() && !own.denominator.is_constant() => {
                algebra.cleared(&own)
            }
            Fraction { numerator, denominator } => (numerator, denominator),
        };
        let (above, below) = (image(numerator)?, image(denominator)?);
        if ring.has_constants() {
            // A factor that is zero must not cancel.
            let [top, bottom] = [above, below].map(|(f, g)| {
                self.quotient(&self.reduced(ring.value(f))?, &self.reduced(ring.value(g))?)
            });
            return self.quotient(&top?, &bottom?);
        }
        self.reduced(ring.quotient_value(
            &algebra.mul(&above.0, &below.1, control)?,
            &algebra.mul(&above.1, &below.0, control)?,
            control,
        )?)
    }

    /// Where the image of a parameter has variables in it, all parameters become variables.
    fn mapped_without_parameters(
        &self,
        value: &Value,
        images: &[(&Variable, Value)],
    ) -> Result<Value> {
        let flat = |value: &Value| value.in_own_ring(self.control());
        self.replaced(&flat(value)?, &mut |letter| {
            images.iter().find(|(own, _)| *own == letter).map(|(_, image)| flat(image)).transpose()
        })
    }
}

pub(super) fn common_ring<'v>(
    value: &'v Value,
    images: &'v [(&Variable, Value)],
) -> CommonRing<'v> {
    CommonRing::of([value].into_iter().chain(images.iter().map(|(_, image)| image)))
}
