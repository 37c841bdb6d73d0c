//! Complex conjugation in a field, which least squares needs to measure distances.
//!
//! Parameters count as real, and so does a root whose polynomial has a real one. Otherwise
//! conjugation is the automorphism s for which the trace of `a*s(a)` is positive for every a.

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::algebra::geometry::roots::real_roots;
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::numbers::integer::cleared;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::univariate::{Integral, UnivariateRing};
use crate::algebra::{Control, Error, IntoVec, Result};

const UNDEFINED: Error = Error::Unsupported(
    "the model does not fit exactly, and least squares needs a field of real numbers, or an extension of QQ that holds their complex conjugates",
);

pub struct Conjugation<'a> {
    field: &'a Domain,
    /// The images of the powers of the root; none if the field is real.
    powers: Vec<Scalar>,
}

impl<'a> Conjugation<'a> {
    pub fn of(field: &'a Domain, control: &Control) -> Result<Self> {
        if is_real(field, control)? {
            return Ok(Self { field, powers: Vec::new() });
        }
        let Domain::Extension(extension) = field else { return Err(UNDEFINED) };
        if !extension.base().is_rationals() {
            return Err(UNDEFINED);
        }
        let minimal = extension.minimal_polynomial();
        let with_image =
            |image: &Scalar| Self { field, powers: field.powers(image, minimal.degree()) };
        // For roots of unity, the usual case, no search is needed.
        let inverse = field.inverse(&field.symbols()[0]);
        let lifted = minimal.map(|c| field.lift(c.clone()));
        let is_root =
            field.is_zero(&UnivariateRing::new(field, control).evaluate(&lifted, &inverse));
        if let Some(found) = is_root.then(|| with_image(&inverse)).filter(Self::is_positive) {
            return Ok(found);
        }
        field
            .roots(&lifted, control)?
            .iter()
            .map(with_image)
            .find(Self::is_positive)
            .ok_or(UNDEFINED)
    }

    pub fn apply(&self, a: &Scalar) -> Scalar {
        if self.powers.is_empty() {
            return a.clone();
        }
        let coefficients = coordinates(a).iter().map(|c| self.field.lift(c.clone())).into_vec();
        self.field.dot(coefficients.iter().zip(&self.powers))
    }

    /// Whether the trace form is symmetric and has positive pivots.
    fn is_positive(&self) -> bool {
        let (field, degree) = (self.field, self.powers.len());
        let basis = field.powers(&field.symbols()[0], degree);
        let trace = |a: Scalar| -> BigRational {
            let diagonal = basis
                .iter()
                .enumerate()
                .filter_map(|(k, power)| coordinates(&field.mul(&a, power)).get(k).cloned());
            diagonal.map(|c| c.rational()).sum()
        };
        let row = |a: &Scalar| self.powers.iter().map(|b| trace(field.mul(a, b))).into_vec();
        let mut form = basis.iter().map(row).into_vec();
        let is_symmetric = (0..degree).array_combinations().all(|[i, j]| form[i][j] == form[j][i]);
        is_symmetric
            && (0..degree).all(|k| {
                let (pivot_row, later) =
                    form[k..].split_first_mut().expect("k is below the degree");
                for row in later.iter_mut().filter(|_| pivot_row[k].is_positive()) {
                    let factor = -&row[k] / &pivot_row[k];
                    Rationals.add_multiple(row, pivot_row, &factor);
                }
                pivot_row[k].is_positive()
            })
    }
}

fn is_real(field: &Domain, control: &Control) -> Result<bool> {
    match field {
        _ if !field.characteristic().is_zero() => Ok(false),
        Domain::Functions(functions) => is_real(&functions.ring.field, control),
        Domain::Extension(extension) => {
            let (base, minimal) = (extension.base(), extension.minimal_polynomial());
            let has_real_root =
                match minimal.iter().map(|c| base.to_rational(c)).collect::<Option<Vec<_>>>() {
                    Some(rational) => {
                        !real_roots(&Integral::new(cleared(&rational)), control)?.is_empty()
                    }
                    None => minimal.degree() % 2 == 1,
                };
            Ok(has_real_root && is_real(base, control)?)
        }
        _ => Ok(true),
    }
}

/// The coefficients of the powers of the root.
fn coordinates(a: &Scalar) -> &[Scalar] {
    match a {
        Scalar::Algebraic(element) => element.coefficients(),
        other => std::slice::from_ref(other),
    }
}
