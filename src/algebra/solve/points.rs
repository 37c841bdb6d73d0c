//! The solutions over the complex numbers, from a representation.

use itertools::Itertools;

use rayon::prelude::*;

use super::coordinate::{Coordinate, Values, bits_for};
use super::representation::Representation;
use crate::algebra::univariate::{Integral, UnivariateRing};

use super::scaled::Scaled;
use crate::algebra::field::{Field, Rationals};
use crate::algebra::groebner::Engine;
use crate::algebra::roots::{self, Root};
use crate::algebra::{Control, Result};

#[derive(Clone, Debug)]
pub struct Solution {
    pub multiplicity: u64,
    pub is_real: bool,
    pub point: Vec<Coordinate>,
}

/// The map from a root to its solution.
struct Parametrization {
    slope: Scaled,
    coordinates: Vec<(Scaled, Values)>,
    digits: usize,
}

impl Representation {
    /// A solution is real exactly if its root is, since each is a real function of the other.
    pub fn count_real(&self, control: &Control) -> Result<usize> {
        Ok(roots::real_roots(&Integral::cleared(&self.rur.polynomial), control)?.len())
    }

    /// The real ones first, and then by their coordinates in turn.
    pub fn solutions(
        &self,
        only_real: bool,
        digits: usize,
        engine: &Engine,
    ) -> Result<Vec<Solution>> {
        let control = &engine.control;
        let mut found = Vec::new();
        for (part, multiplicity) in &self.parts {
            let f = Integral::cleared(part);
            found.push((roots::isolate(&f, only_real, control)?, f, *multiplicity));
        }
        if found.iter().all(|(roots, ..)| roots.is_empty()) {
            return Ok(Vec::new());
        }
        let coordinates = self.rur.numerators.par_iter().zip(self.eliminants(engine)?);
        let coordinates = coordinates.map(|(numerator, eliminant)| {
            Ok((Scaled::new(numerator), Values::new(&eliminant, control)?))
        });
        let slope =
            Scaled::new(&UnivariateRing::new(&Rationals, control).derivative(&self.rur.polynomial));
        let map =
            Parametrization { slope, coordinates: coordinates.collect::<Result<_>>()?, digits };

        let mut solutions = Vec::new();
        for (roots, f, multiplicity) in found {
            let solve = |root: Root| {
                Ok(Solution {
                    multiplicity,
                    is_real: matches!(root, Root::Real(_)),
                    point: map.point(root, &f, control)?,
                })
            };
            solutions.extend(roots.into_par_iter().map(solve).collect::<Result<Vec<_>>>()?);
        }
        let upper = solutions.iter().filter(|solution| !solution.is_real);
        let lower = upper
            .map(|solution| Solution {
                point: solution.point.iter().map(Coordinate::conjugate).collect(),
                ..*solution
            })
            .collect_vec();
        solutions.extend(lower);
        solutions.sort_by_cached_key(|solution| {
            (
                !solution.is_real,
                solution
                    .point
                    .iter()
                    .map(|x| (x.re.to_rational(), x.im.to_rational()))
                    .collect_vec(),
            )
        });
        Ok(solutions)
    }
}

impl Parametrization {
    /// Raises the precision until every coordinate is settled.
    fn point(&self, mut root: Root, f: &Integral, control: &Control) -> Result<Vec<Coordinate>> {
        let is_real = matches!(root, Root::Real(_));
        let mut point = vec![None; self.coordinates.len()];
        let mut bits = 2 * bits_for(self.digits);
        while point.iter().any(Option::is_none) {
            let t = root.refine(f, bits, control)?;
            let slope = t.apply(&self.slope.integers, bits, control)?;
            let open =
                point.iter_mut().zip(&self.coordinates).filter(|(settled, _)| settled.is_none());
            for (settled, (numerator, values)) in
                open.take_while(|_| slope.accuracy() >= bits_for(self.digits))
            {
                let scale = Rationals.div(&numerator.constant, &self.slope.constant);
                let quotient = t
                    .apply(&numerator.integers, bits, control)?
                    .scaled(scale.numer())
                    .divided(&slope.scaled(scale.denom()), bits);
                *settled = quotient
                    .map(|x| values.identify(&x, is_real, self.digits, bits, control))
                    .transpose()?
                    .flatten();
            }
            bits += bits / 2;
        }
        Ok(point.into_iter().flatten().collect())
    }
}
