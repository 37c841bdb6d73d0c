//! The gcd from its images in the main variable, each scaled by a known leading coefficient.
//!
//! Sources: Zip79.

use itertools::{Itertools, izip};

use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::polynomials::interpolation::{
    HornerTree, Interpolant, Progression, Setting, Skeletons, UnivariateInterpolation, random_unit,
    skeletons, with_every_power,
};
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::polynomials::univariate::{Dense, UnivariateRing};
use crate::algebra::{IntoVec, Result};

/// After so many unlucky values of one variable, something else is wrong.
const MAX_FAILURES: usize = 4;

/// The inputs are two polynomials, and a multiple of the leading coefficient of their gcd. The
/// result is the multiple of the gcd with that coefficient, or nothing if it lacks the main variable.
pub struct ScaledGcd {
    /// Of the two, in the main variable.
    pub degrees: [usize; 2],
    /// The variables that both have come first.
    pub shared: usize,
}

impl Interpolant for ScaledGcd {
    fn over<F: Field>(
        &self,
        setting: Setting<F>,
        inputs: &[&Poly<F>],
    ) -> Result<Option<Vec<Poly<F>>>> {
        let Setting { ring, earlier, mut rng, control } = setting;
        let anchor = (0..ring.variables).map(|_| random_unit(&ring.field, &mut rng)).into_vec();
        let trees =
            inputs.iter().map(|f| HornerTree::new(&ring.field, f, &anchor, control)).try_vec()?;
        let mut run =
            Run { job: self, ring: UnivariateRing::new(&ring.field, control), trees, rng };
        let [f, g, leading] = [0, 1, 2].map(|input| run.trees[input].at_anchor());
        let Some(first) = run.image(f, g, &leading[0])? else { return Ok(None) };
        if first.degree() == 0 {
            return Ok(Some(Vec::new()));
        }
        if self.shared == 1 {
            return Ok(Some(vec![first.to_sparse(ring, 0)]));
        }
        if let Some([expected]) = earlier.filter(|earlier| earlier.iter().all(|f| run.is_sparse(f)))
        {
            return Ok(run.all_at_once(expected)?.map(|gcd| vec![gcd]));
        }
        let mut known = with_every_power(&first, ring.variables);
        for (variable, start) in anchor.iter().enumerate().take(self.shared).skip(1) {
            let Some(freed) = run.free(variable, start, &known)? else { return Ok(None) };
            known = freed;
        }
        Ok(Some(vec![known]))
    }
}

/// Its methods give `None` where the random choices turn out to be unlucky.
struct Run<'a, F: Field> {
    job: &'a ScaledGcd,
    ring: UnivariateRing<'a, F>,
    trees: Vec<HornerTree<'a, F>>,
    rng: Rng,
}

impl<F: Field> Run<'_, F> {
    /// `known` is the result where `variable` is at `start`.
    fn free(
        &mut self,
        variable: usize,
        start: &F::Element,
        known: &Poly<F>,
    ) -> Result<Option<Poly<F>>> {
        let ring = self.ring;
        let found = skeletons(ring, std::slice::from_ref(known), variable, &mut self.rng)?;
        let Some(skeletons) = found else { return Ok(None) };
        let progressions =
            self.trees.iter().map(|tree| tree.progression(&skeletons.step)).into_vec();
        let [f, g, leading] = [0, 1, 2].map(|input| self.trees[input].degree_in(variable));
        let values = known.coefficients().to_vec();
        let mut line = UnivariateInterpolation::new(
            ring,
            f.min(g) + leading,
            start.clone(),
            values,
            &mut self.rng,
        );
        let mut failures = 0;
        while failures < MAX_FAILURES {
            let node = line.next_node(&mut self.rng);
            let values = self.trees.iter().map(|tree| tree.collapsed(variable, &node)).try_vec()?;
            let Some(values) = self.coefficients(&skeletons, &progressions, &values, known)? else {
                line.skip();
                failures += 1;
                continue;
            };
            if let Some(powers) = line.add(node, values, &mut self.rng)? {
                return Ok(Some(skeletons.each[0].extended(variable, &powers)));
            }
        }
        Ok(None)
    }

    /// Whether known monomials are found faster together than variable by variable.
    fn is_sparse(&self, expected: &Poly<F>) -> bool {
        let longest =
            expected.monomials().dedup_by_with_count(|a, b| a[0] == b[0]).map(|run| run.0).max();
        let values: u32 = expected.degrees().exponents()[1..].iter().sum();
        let [all, fewer] = [0, 1].map(|less| self.trees[0].values(self.job.shared - less).len());
        longest <= Some(8 * values as usize) || all < 2 * fewer
    }

    fn all_at_once(&mut self, expected: &Poly<F>) -> Result<Option<Poly<F>>> {
        let shared = self.job.shared;
        let found = skeletons(self.ring, std::slice::from_ref(expected), shared, &mut self.rng)?;
        let Some(skeletons) = found else { return Ok(None) };
        let progressions =
            self.trees.iter().map(|tree| tree.progression(&skeletons.step)).into_vec();
        let values = self.trees.iter().map(|tree| tree.values(shared)).into_vec();
        let Some(coefficients) = self.coefficients(&skeletons, &progressions, &values, expected)?
        else {
            return Ok(None);
        };
        let gcd = expected.clone().with_coefficients(coefficients);
        Ok(Some(gcd.filter_map(|c, _| (!self.ring.field.is_zero(c)).then(|| c.clone()))))
    }

    /// Those of the monomials of `known`, for these values of the terms of the inputs.
    fn coefficients(
        &self,
        skeletons: &Skeletons<F>,
        progressions: &[Progression<F>],
        values: &[impl AsRef<[F::Element]>],
        known: &Poly<F>,
    ) -> Result<Option<Vec<F::Element>>> {
        let images =
            |input: usize| progressions[input].images(values[input].as_ref(), skeletons.count);
        let mut gcds = Vec::new();
        for (f, g, leading) in izip!(images(0)?, images(1)?, images(2)?) {
            match self.image(f, g, &leading[0])? {
                Some(gcd) if gcd.degree() == known.leading_monomial()[0] as usize => {
                    gcds.push(gcd.into_coefficients())
                }
                _ => return Ok(None),
            }
        }
        skeletons.each[0].solve(&gcds)
    }

    /// Its degree bounds that of the true gcd, since one of the two keeps its own.
    fn image(
        &self,
        f: Vec<F::Element>,
        g: Vec<F::Element>,
        leading: &F::Element,
    ) -> Result<Option<Dense<F>>> {
        let (ring, [f, g]) = (self.ring, [f, g].map(|h| self.ring.polynomial(h)));
        let keeps_degree = f.degree() == self.job.degrees[0] || g.degree() == self.job.degrees[1];
        if !keeps_degree || ring.field.is_zero(leading) {
            return Ok(None);
        }
        Ok(Some(ring.scale(&ring.gcd(&f, &g)?, leading)))
    }
}
