//! Functions of the parameters along a line `anchor + t * direction`, where they have one variable.

use itertools::izip;

use super::batch::{Point, Source};
use crate::algebra::numbers::field::{Field, PrimeField, Rng};
use crate::algebra::polynomials::interpolation::random_unit;
use crate::algebra::polynomials::univariate::{Dense, UnivariateRing, Vandermonde};
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{IntoVec, Result};

/// The values beyond those that determine a fraction. They confirm it.
pub const SPARE: usize = 3;

pub struct LineRestriction<'a> {
    ring: UnivariateRing<'a, PrimeField>,
    anchor: &'a [u32],
    direction: &'a [u32],
    rng: Rng,
    nodes: Vec<u32>,
    /// By node, then by function.
    values: Vec<Vec<u32>>,
    system: Option<Vandermonde<'a, PrimeField>>,
}

impl<'a> LineRestriction<'a> {
    pub fn new(
        ring: UnivariateRing<'a, PrimeField>,
        anchor: &'a [u32],
        direction: &'a [u32],
    ) -> Self {
        let (nodes, values) = Default::default();
        Self { ring, anchor, direction, rng: fixed_rng(), nodes, values, system: None }
    }

    /// Takes values until it has `count` of them, and says whether it found so many.
    pub fn fill(&mut self, count: usize, source: Source) -> Result<bool> {
        let (field, mut failures) = (self.ring.field, 0);
        while self.nodes.len() < count {
            if failures > count || 2 * count > field.modulus() as usize {
                return Ok(false);
            }
            let drawn = std::iter::repeat_with(|| random_unit(field, &mut self.rng));
            let fresh = drawn.filter(|node| !self.nodes.contains(node)).distinct();
            let nodes = fresh.take(count - self.nodes.len()).into_vec();
            let samples = source(&nodes.iter().map(|node| self.point(node)).into_vec())?;
            failures += samples.iter().filter(|values| values.is_none()).count();
            for (node, values) in izip!(nodes, samples).filter_map(|(node, own)| Some((node, own?)))
            {
                self.nodes.push(node);
                self.values.push(values);
            }
        }
        self.system = Vandermonde::new(self.ring, self.nodes.clone())?;
        Ok(true)
    }

    pub fn functions(&self) -> usize {
        self.values.first().map_or(0, Vec::len)
    }

    /// A function, if it is a polynomial of a lower degree than there are values.
    pub fn polynomial(&self, function: usize) -> Result<Dense<PrimeField>> {
        self.system().interpolant(self.values.iter().map(|values| values[function]))
    }

    /// The numerator and denominator of a function, if the values suffice.
    pub fn fraction(&self, function: usize) -> Result<Option<[Dense<PrimeField>; 2]>> {
        self.ring.fraction_modulo(self.polynomial(function)?, self.system().master(), SPARE)
    }

    fn system(&self) -> &Vandermonde<'a, PrimeField> {
        self.system.as_ref().expect("the line is filled")
    }

    fn point(&self, node: &u32) -> Point {
        let mut point = self.anchor.to_vec();
        self.ring.field.add_multiple(&mut point, self.direction, node);
        point
    }
}

/// Each factor once, if the degree is below the characteristic.
pub fn squarefree_part(
    ring: UnivariateRing<PrimeField>,
    f: &Dense<PrimeField>,
) -> Result<Dense<PrimeField>> {
    Ok(ring.div_rem(f, &ring.gcd(f, &ring.derivative(f))?)?.0)
}
