//! Equations from which the variables that occur alone in a term of degree one are removed.

use itertools::Itertools;

use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::{Control, IntoVec, Result};

pub struct Solved {
    /// Each removed variable, with its value in the others.
    pub values: Vec<(usize, Poly<Domain>)>,
    /// What the others still have to satisfy.
    pub rest: Vec<Poly<Domain>>,
}

impl Solved {
    /// Removes those of the `candidates` that it can, the simplest equation and the first variable first.
    pub fn new(
        ring: &PolyRing<Domain>,
        equations: &[Poly<Domain>],
        candidates: &[usize],
        control: &Control,
    ) -> Result<Self> {
        let mut solved = Self { values: Vec::new(), rest: equations.to_vec() };
        loop {
            let pairs = candidates.iter().copied().cartesian_product(0..solved.rest.len());
            let stands_alone = |&(variable, index): &(usize, usize)| {
                let terms =
                    solved.rest[index].monomials().filter(|monomial| monomial[variable] > 0);
                terms.exactly_one().is_ok_and(|monomial| monomial.degree() == 1)
            };
            let Some((variable, index)) =
                pairs.filter(stands_alone).min_by_key(|&(_, index)| solved.rest[index].degree())
            else {
                return Ok(solved);
            };
            let f = solved.rest.remove(index);
            let scale = ring.field.inverse(ring.leading_in(&f, variable).leading_coefficient());
            let step = Self {
                values: vec![(
                    variable,
                    ring.sub(&ring.variable(variable), &ring.scale(&f, &scale)),
                )],
                rest: Vec::new(),
            };
            for g in solved.rest.iter_mut().chain(solved.values.iter_mut().map(|(_, value)| value))
            {
                *g = step.applied(ring, g, control)?;
            }
            solved.rest.retain(|g| !g.is_zero());
            solved.values.extend(step.values);
        }
    }

    pub fn removes(&self, variable: usize) -> bool {
        self.values.iter().any(|(own, _)| *own == variable)
    }

    /// `f` with the values in place.
    pub fn applied(
        &self,
        ring: &PolyRing<Domain>,
        f: &Poly<Domain>,
        control: &Control,
    ) -> Result<Poly<Domain>> {
        let (one, occurring) =
            (ring.one(), self.values.iter().filter(|(variable, _)| f.degree_in(*variable) > 0));
        match &occurring.map(|(variable, value)| (*variable, value, &one)).into_vec()[..] {
            [] => Ok(f.clone()),
            images => Ok(ring.substitute(f, images, control)?.0),
        }
    }
}
