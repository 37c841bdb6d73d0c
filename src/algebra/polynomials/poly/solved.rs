//! Elimination by substitution: an equation of degree one in a variable gives that in terms of the others.

use itertools::Itertools;

use super::{Poly, PolyRing};
use crate::algebra::numbers::field::Field;
use crate::algebra::{Control, Result};

/// The variable is `numerator / denominator`.
pub struct SolvedVariable<F: Field> {
    pub variable: usize,
    pub numerator: Poly<F>,
    pub denominator: Poly<F>,
}

/// Equations without the variables that occurred alone in a term of degree one.
pub struct SolvedSystem<F: Field> {
    /// Each removed variable, with its value in the others.
    pub values: Vec<(usize, Poly<F>)>,
    /// What the others still have to satisfy.
    pub rest: Vec<Poly<F>>,
}

impl<F: Field> SolvedVariable<F> {
    /// Requires the degree 1 in the variable.
    pub fn new(ring: &PolyRing<F>, equation: &Poly<F>, variable: usize) -> Self {
        let rest = equation.filter_map(|c, monomial| (monomial[variable] == 0).then(|| c.clone()));
        Self {
            variable,
            numerator: ring.neg(&rest),
            denominator: ring.leading_in(equation, variable),
        }
    }

    /// The same with the denominator 1. Requires that the variable's coefficient is constant.
    pub fn whole(ring: &PolyRing<F>, equation: &Poly<F>, variable: usize) -> Self {
        let Self { numerator, denominator, .. } = Self::new(ring, equation, variable);
        let scale = ring.field.inverse(denominator.leading_coefficient());
        Self { variable, numerator: ring.scale(&numerator, &scale), denominator: ring.one() }
    }

    /// Replaces `f` by the numerator of its value.
    pub fn put_into(&self, ring: &PolyRing<F>, f: &mut Poly<F>, control: &Control) -> Result<()> {
        if f.degree_in(self.variable) > 0 {
            let image = (self.variable, &self.numerator, &self.denominator);
            *f = ring.substitute(f, &[image], control)?.0;
        }
        Ok(())
    }

    /// The same for each equation. Those that become zero are dropped.
    pub fn eliminate_from(
        &self,
        ring: &PolyRing<F>,
        equations: &mut Vec<Poly<F>>,
        control: &Control,
    ) -> Result<()> {
        equations.iter_mut().try_for_each(|f| self.put_into(ring, f, control))?;
        equations.retain(|f| !f.is_zero());
        Ok(())
    }
}

impl<F: Field> SolvedSystem<F> {
    /// Removes those of the `candidates` that it can, the simplest equation and the first variable first.
    pub fn new(
        ring: &PolyRing<F>,
        equations: &[Poly<F>],
        candidates: &[usize],
        control: &Control,
    ) -> Result<Self> {
        let (mut values, mut rest) = (Vec::<(usize, Poly<F>)>::new(), equations.to_vec());
        loop {
            let pairs = candidates.iter().copied().cartesian_product(0..rest.len());
            let stands_alone = |&(variable, index): &(usize, usize)| {
                let terms = rest[index].monomials().filter(|monomial| monomial[variable] > 0);
                terms.exactly_one().is_ok_and(|monomial| monomial.degree() == 1)
            };
            let Some((variable, index)) =
                pairs.filter(stands_alone).min_by_key(|&(_, index)| rest[index].degree())
            else {
                return Ok(Self { values, rest });
            };
            let solved = SolvedVariable::whole(ring, &rest.remove(index), variable);
            solved.eliminate_from(ring, &mut rest, control)?;
            values.iter_mut().try_for_each(|(_, value)| solved.put_into(ring, value, control))?;
            values.push((variable, solved.numerator));
        }
    }

    pub fn removes(&self, variable: usize) -> bool {
        self.values.iter().any(|(own, _)| *own == variable)
    }

    /// `f` with the values in place.
    pub fn applied(&self, ring: &PolyRing<F>, f: &Poly<F>, control: &Control) -> Result<Poly<F>> {
        let one = ring.one();
        let occurring = self.values.iter().filter(|(variable, _)| f.degree_in(*variable) > 0);
        match &Vec::from_iter(occurring.map(|(variable, value)| (*variable, value, &one)))[..] {
            [] => Ok(f.clone()),
            images => Ok(ring.substitute(f, images, control)?.0),
        }
    }
}
