//! Complex conjugation in a field, which least squares needs to measure distances.
//!
//! Parameters count as real, and so does a root whose polynomial has a real one. Otherwise
//! conjugation is the automorphism s for which the trace of `a*s(a)` is positive for every a.

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::algebra::domain::{Domain, Scalar};
use crate::algebra::field::{Field, Rationals};
use crate::algebra::integer::cleared;
use crate::algebra::poly::{Order, Poly, PolyRing};
use crate::algebra::roots::real_roots;
use crate::algebra::univariate::{Univariate, UnivariateRing};
use crate::algebra::{Control, Error, Result};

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
            |image: &Scalar| Self { field, powers: powers(field, image, minimal.degree()) };
        // For roots of unity, the usual case, no search is needed.
        let inverse = field.inverse(&field.symbols()[0]);
        let lifted = minimal.map(|c| field.lift(c.clone()));
        let is_root =
            field.is_zero(&UnivariateRing::new(field, control).evaluate(&lifted, &inverse));
        if let Some(found) = is_root.then(|| with_image(&inverse)).filter(Self::is_positive) {
            return Ok(found);
        }
        roots_in(field, minimal, control)?
            .iter()
            .map(with_image)
            .find(Self::is_positive)
            .ok_or(UNDEFINED)
    }

    pub fn apply(&self, a: &Scalar) -> Scalar {
        if self.powers.is_empty() {
            return a.clone();
        }
        let coefficients = coordinates(a).iter().map(|c| self.field.lift(c.clone())).collect_vec();
        self.field.dot(coefficients.iter().zip(&self.powers))
    }

    /// Whether the trace form is symmetric and has positive pivots.
    fn is_positive(&self) -> bool {
        let (field, degree) = (self.field, self.powers.len());
        let basis = powers(field, &field.symbols()[0], degree);
        let trace = |a: Scalar| -> BigRational {
            let diagonal = basis
                .iter()
                .enumerate()
                .filter_map(|(k, power)| coordinates(&field.mul(&a, power)).get(k).cloned());
            diagonal.map(|c| c.rational().clone()).sum()
        };
        let row = |a: &Scalar| self.powers.iter().map(|b| trace(field.mul(a, b))).collect_vec();
        let mut form = basis.iter().map(row).collect_vec();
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
            let minimal =
                cleared(extension.minimal_polynomial().coefficients().iter().map(Scalar::rational));
            Ok(!real_roots(&minimal, control)?.is_empty())
        }
        _ => Ok(true),
    }
}

/// The roots of the minimal polynomial m in its own field, by Trager's method: with a the known
/// root, the sums `b + k*a` over all pairs of roots are the roots of a resultant, and each of its
/// factors with the degree of m belongs to one root b in the field.
fn roots_in(
    field: &Domain,
    minimal: &Univariate<Scalar>,
    control: &Control,
) -> Result<Vec<Scalar>> {
    let (plane, line) = (
        PolyRing::new(Domain::Rationals, 2, Order::LEX),
        PolyRing::new(field.clone(), 2, Order::LEX),
    );
    let (univariate, m) = (UnivariateRing::new(field, control), minimal.to_sparse(&plane, 0));
    let lifted = minimal.map(|c| field.lift(c.clone()));
    for k in 2i64.. {
        let k = plane.field.integer(&k.into());
        let other = plane.sub(&plane.variable(1), &plane.scale(&plane.variable(0), &k));
        let (shifted, _) = plane.substitute(&m, &[(0, &other, &plane.one())], control)?;
        let factors = plane.factor(&plane.resultant(&m, &shifted, 0, control)?, control)?;
        if factors.iter().any(|&(_, power)| power > 1) {
            continue;
        }
        let sum = line
            .add(&line.variable(1), &line.constant(field.mul(&field.lift(k), &field.symbols()[0])));
        let root = |factor: &Poly<Domain>| {
            let (at_sum, _) = line.substitute(
                &factor.map(|c| field.lift(c.clone())),
                &[(1, &sum, &line.one())],
                control,
            )?;
            Ok(field
                .neg(&univariate.gcd(&lifted, &univariate.dense(&at_sum, 1)?)?.coefficients()[0]))
        };
        let factors = factors.iter().map(|(factor, _)| factor);
        return factors
            .filter(|factor| factor.degree() == minimal.degree() as u64)
            .map(root)
            .collect();
    }
    unreachable!("all but finitely many k keep the sums apart")
}

fn powers(field: &Domain, base: &Scalar, count: usize) -> Vec<Scalar> {
    std::iter::successors(Some(field.one()), |power| Some(field.mul(power, base)))
        .take(count)
        .collect()
}

/// The coefficients of the powers of the root.
fn coordinates(a: &Scalar) -> &[Scalar] {
    match a {
        Scalar::Algebraic(element) => element.coefficients(),
        other => std::slice::from_ref(other),
    }
}
