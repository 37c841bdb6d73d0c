//! The exact zero that some rational and some rounded coordinates stand for.

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::Representation;
use super::scaled::on_line;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::polynomials::univariate::{Dense, Univariate, UnivariateRing};
use crate::algebra::{Control, IntoVec, Result};

/// The real and the imaginary part.
type Complex = [BigRational; 2];

pub enum Known {
    Exactly(BigRational),
    /// To so many digits.
    Roughly(Complex, usize),
}

/// Each coordinate is a polynomial in a root.
pub struct AlgebraicPoint {
    /// The linear form whose value the root is: a variable, if one will do.
    pub form: Poly<Domain>,
    pub minimal: Univariate<Scalar>,
    pub coordinates: Vec<Univariate<Scalar>>,
}

impl AlgebraicPoint {
    /// `None` unless the exact coordinates leave finitely many zeros of an ideal over QQ, and those
    /// that agree with the digits are irrational and conjugate.
    pub fn near(ideal: &Ideal, known: &[Known], engine: &Engine) -> Result<Option<Self>> {
        let (ring, control) = (ideal.ring(), &engine.control);
        let fixed = known.iter().enumerate().filter_map(|(variable, own)| match own {
            Known::Exactly(value) => {
                Some(ring.sub(&ring.variable(variable), &ring.constant(value.clone().into())))
            }
            Known::Roughly(..) => None,
        });
        let slice =
            Ideal::new(ring.clone(), ideal.generators().iter().cloned().chain(fixed).into_vec());
        // The caller checks the point against the equations, so the search needs no proof.
        let scout = engine.scout();
        if !slice.any_basis(&scout)?.leading_ideal().is_zero_dimensional() {
            return Ok(None);
        }
        let rur = Representation::of(&slice, &scout)?.rur;
        let form = rur.form_in(ring);
        let (mut value, mut tolerance) = (Complex::default(), BigRational::zero());
        for (weight, monomial) in form.terms() {
            let (parts, error) = match monomial.support().next().map(|variable| &known[variable]) {
                Some(Known::Exactly(re)) => {
                    ([re.clone(), BigRational::zero()], BigRational::zero())
                }
                Some(Known::Roughly(parts, digits)) => (
                    parts.clone(),
                    size(parts) / BigRational::from_integer(10.into()).pow(*digits as i32 - 1),
                ),
                None => continue,
            };
            value.iter_mut().zip(parts).for_each(|(sum, part)| *sum += part * weight.rational());
            tolerance += error * weight.rational().abs();
        }
        let (line, dense) = (
            PolyRing::new(Domain::Rationals, 1, Order::GREVLEX),
            UnivariateRing::new(&Domain::Rationals, control),
        );
        let general = |f: &Dense<Rationals>| f.map(|c| Scalar::from(c.clone()));
        let factors = line
            .factor(&on_line(&rur.polynomial), control)?
            .iter()
            .map(|(f, _)| dense.dense(f, 0))
            .try_vec()?;
        // Newton's step says how far a root is.
        let is_near = |f: &Univariate<Scalar>| {
            size(&at(f, &value))
                <= size(&at(&dense.derivative(f), &value))
                    * &tolerance
                    * BigRational::from_integer(4.into())
        };
        let Some(minimal) =
            factors.into_iter().filter(is_near).exactly_one().ok().filter(|f| f.degree() > 1)
        else {
            return Ok(None);
        };
        let slope = dense.derivative(&general(&rur.polynomial));
        let Some(inverse) = dense.inverse_mod(&dense.rem(&slope, &minimal)?, &minimal)? else {
            return Ok(None);
        };
        let coordinate = |f| dense.mul_mod(&general(f), &inverse, &minimal);
        let point =
            Self { form, coordinates: rur.numerators.iter().map(coordinate).try_vec()?, minimal };
        let renamed =
            (0..ring.variables).map(|variable| point.in_coordinate(ring, variable, control));
        Ok(Some(renamed.filter_map(Result::transpose).next().transpose()?.unwrap_or(point)))
    }

    /// The same with a coordinate as the root, if that generates the others.
    fn in_coordinate(
        &self,
        ring: &PolyRing<Domain>,
        variable: usize,
        control: &Control,
    ) -> Result<Option<Self>> {
        let (field, degree) = (&ring.field, self.minimal.degree());
        let (dense, mut span) = (UnivariateRing::new(field, control), Span::new(field));
        let vector = |f: &Univariate<Scalar>| {
            f.coefficients().iter().cloned().pad_using(degree, |_| field.zero()).into_vec()
        };
        let mut power = dense.one();
        for _ in 0..degree {
            if !span.insert(vector(&power), control)? {
                return Ok(None);
            }
            power = dense.mul_mod(&power, &self.coordinates[variable], &self.minimal)?;
        }
        let mut relation = |f: &Univariate<Scalar>| {
            span.relation(vector(f), control).map(Option::unwrap_or_default)
        };
        let minimal = dense.polynomial(relation(&power)?.into_iter().chain([field.one()]));
        let coordinates = self
            .coordinates
            .iter()
            .map(|f| Ok(dense.polynomial(relation(f)?.iter().map(|c| field.neg(c)))));
        Ok(Some(Self {
            form: ring.variable(variable),
            minimal,
            coordinates: coordinates.try_vec()?,
        }))
    }
}

fn size([re, im]: &Complex) -> BigRational {
    re.abs() + im.abs()
}

fn at(f: &Univariate<Scalar>, [x, y]: &Complex) -> Complex {
    let horner =
        |[re, im]: Complex, c: &Scalar| [&re * x - &im * y + c.rational(), re * y + im * x];
    f.coefficients().iter().rev().fold(Complex::default(), horner)
}
