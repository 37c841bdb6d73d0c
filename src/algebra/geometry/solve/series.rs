//! The zeros near a smooth point, as Taylor polynomials in local coordinates.
//!
//! With the Jacobian at the point inverted once, each correction makes one more degree right.

use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Ideal, Operations};
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{IntoVec, Result};

pub enum Branch {
    /// One polynomial for each variable that is not free, in their sequence.
    Series(Vec<Poly<Domain>>),
    /// The generator with this index does not vanish at the point.
    Misses(usize),
    /// The Jacobian in the other variables has too low a rank.
    Singular,
    /// The equations also tie the free variables to each other.
    NotFree,
}

impl Ideal {
    pub fn branch(
        &self,
        point: &[Scalar],
        free: &[usize],
        degree: u64,
        engine: &Engine,
    ) -> Result<Branch> {
        let (ring, field, control) = (self.ring(), &self.ring().field, &engine.control);
        let at_point = |f: &Poly<Domain>| ring.evaluate(f, point);
        let mut values = self.generators().iter().map(at_point).enumerate();
        if let Some((index, value)) = values.find(|(_, value)| !field.is_zero(value)) {
            engine.assume_nonzero(field, [&value])?;
            return Ok(Branch::Misses(index));
        }
        // Reducing the Jacobian beside an identity matrix picks equations and inverts it on them.
        let (bound, count) = (
            (0..ring.variables).filter(|variable| !free.contains(variable)).into_vec(),
            self.generators().len(),
        );
        let (mut span, mut chosen) = (Span::new(field), Vec::new());
        for f in self.generators() {
            let gradient = bound.iter().map(|&variable| at_point(&ring.derivative(f, variable)));
            chosen.extend(span.insert(gradient.into_vec(), control)?.then(|| f.clone()));
        }
        if chosen.len() < bound.len() {
            return Ok(Branch::Singular);
        }
        engine.assume_nonzero(field, [&span.minor()])?;
        // Near the point, the chosen equations must imply the others.
        if count > chosen.len() {
            let chosen = Ideal::new(ring.clone(), chosen.clone());
            let rest = Operations { ring, engine }.quotient(&chosen, self)?;
            let values = rest.polynomials().iter().map(at_point);
            let values = values.filter(|value| !field.is_zero(value)).into_vec();
            if values.is_empty() {
                return Ok(Branch::NotFree);
            }
            engine.assume_some_nonzero(field, &values)?;
        }
        // The combination whose gradient is a unit vector.
        let equation = |place: usize| {
            let mut unit = vec![field.zero(); bound.len()];
            unit[place] = field.neg(&field.one());
            let weights = span.relation(unit, control)?.unwrap_or_default();
            Ok(ring.sum(&chosen.iter().zip(&weights).map(|(f, c)| ring.scale(f, c)).into_vec()))
        };
        let equations = (0..bound.len()).map(equation).try_vec()?;

        let one = ring.one();
        let replaced = |f: &Poly<Domain>, variables: &[usize], images: &[Poly<Domain>]| {
            let images = variables
                .iter()
                .zip(images)
                .map(|(&variable, image)| (variable, image, &one))
                .into_vec();
            Ok(ring.substitute(f, &images, control)?.0)
        };
        let offset =
            |variable: usize, by: Scalar| ring.add(&ring.variable(variable), &ring.constant(by));
        let centered =
            free.iter().map(|&variable| offset(variable, point[variable].clone())).into_vec();
        let equations = equations.iter().map(|f| replaced(f, free, &centered)).try_vec()?;
        let mut series =
            bound.iter().map(|&variable| ring.constant(point[variable].clone())).into_vec();
        for order in 1..=degree {
            let errors = equations.iter().map(|f| replaced(f, &bound, &series)).try_vec()?;
            if errors.iter().all(Poly::<Domain>::is_zero) {
                break;
            }
            for (value, error) in series.iter_mut().zip(errors) {
                *value = ring.sub(
                    value,
                    &error
                        .filter_map(|c, monomial| (monomial.degree() == order).then(|| c.clone())),
                );
            }
        }
        let back =
            free.iter().map(|&variable| offset(variable, field.neg(&point[variable]))).into_vec();
        series.iter().map(|f| replaced(f, free, &back)).try_vec().map(Branch::Series)
    }
}
