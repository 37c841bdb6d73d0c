//! Zippel's sparse interpolation of a gcd from its images in one main variable.
//!
//! All other variables start at a random anchor and are freed one by one. The terms found so far
//! are assumed to be all there are, so each further value of the next variable costs as many images
//! as a coefficient has terms. Taken at the powers of one point, they give a Vandermonde system.

use itertools::Itertools;

use crate::algebra::field::{Field, Rng};
use crate::algebra::poly::{Monomial, MonomialBuf, Poly, PolyRing};
use crate::algebra::univariate::{Dense, UnivariateRing};
use crate::algebra::{Control, Result};

/// Its methods give `None` where the random choices turn out to be unlucky.
pub struct Interpolation<'a, F: Field> {
    ring: &'a PolyRing<F>,
    univariate: UnivariateRing<'a, F>,
    pair: [&'a Poly<F>; 2],
    main: usize,
    anchor: Vec<F::Element>,
    /// The monic gcd at the anchor.
    first_image: Dense<F>,
}

impl<'a, F: Field> Interpolation<'a, F> {
    pub fn start(
        ring: &'a PolyRing<F>,
        pair: [&'a Poly<F>; 2],
        main: usize,
        rng: &mut Rng,
        control: &'a Control,
    ) -> Result<Option<Self>> {
        let anchor = (0..ring.variables).map(|_| ring.field.random(rng)).collect_vec();
        let univariate = UnivariateRing::new(&ring.field, control);
        let mut this = Self { ring, univariate, pair, main, anchor, first_image: Dense::<F>::ZERO };
        let values = pair.map(|f| this.term_values(f, &this.anchor));
        Ok(this.image(&values[0], &values[1])?.map(|image| {
            this.first_image = image;
            this
        }))
    }

    /// An upper bound on the degree of the gcd in the main variable, and almost surely that degree.
    pub fn degree(&self) -> usize {
        self.first_image.degree()
    }

    /// The multiple of the gcd whose leading coefficient in the main variable is `leading`.
    pub fn run(&self, leading: &Poly<F>, rng: &mut Rng) -> Result<Option<Poly<F>>> {
        let scale = self.total(&self.term_values(leading, &self.anchor));
        let mut known =
            self.univariate.scale(&self.first_image, &scale).to_sparse(self.ring, self.main);
        let occurs = |&variable: &usize| {
            variable != self.main && self.pair.iter().all(|f| f.degree_in(variable) > 0)
        };
        for variable in (0..self.ring.variables).filter(occurs) {
            let Some(freed) = self.free(variable, &known, leading, rng)? else { return Ok(None) };
            known = freed;
        }
        Ok(Some(known).filter(|known| known.degree_in(self.main) as usize == self.degree()))
    }

    /// Newton interpolation in `variable`, until a further value changes nothing.
    fn free(
        &self,
        variable: usize,
        known: &Poly<F>,
        leading: &Poly<F>,
        rng: &mut Rng,
    ) -> Result<Option<Poly<F>>> {
        let (field, univariate) = (&self.ring.field, &self.univariate);
        let is_free = |other: usize| other < variable && known.degree_in(other) > 0;
        let step = (0..self.ring.variables)
            .map(|other| if is_free(other) { field.random(rng) } else { field.one() })
            .collect_vec();
        let mut point = (0..self.ring.variables)
            .map(|other| if is_free(other) { field.one() } else { self.anchor[other].clone() })
            .collect_vec();

        let mut coefficients =
            known.coefficients().iter().map(|c| univariate.polynomial([c.clone()])).collect_vec();
        let mut nodes = univariate.linear(&self.anchor[variable]);
        for _ in 0..=self.pair[0].degree_in(variable) + leading.degree_in(variable) {
            point[variable] = field.random(rng);
            let gap = univariate.evaluate(&nodes, &point[variable]);
            let Some(values) = self
                .coefficients_at(&point, &step, known, leading)?
                .filter(|_| !field.is_zero(&gap))
            else {
                break;
            };
            let (inverse_gap, mut is_settled) = (field.inverse(&gap), true);
            for (coefficient, value) in coefficients.iter_mut().zip(values) {
                let error = field.sub(&value, &univariate.evaluate(coefficient, &point[variable]));
                is_settled &= field.is_zero(&error);
                *coefficient = univariate
                    .add(coefficient, &univariate.scale(&nodes, &field.mul(&error, &inverse_gap)));
            }
            if is_settled {
                let parts = coefficients.iter().zip(known.monomials());
                let parts: Vec<_> = parts
                    .map(|(c, monomial)| {
                        self.ring.mul_term(
                            &c.to_sparse(self.ring, variable),
                            &field.one(),
                            monomial,
                        )
                    })
                    .try_collect()?;
                return Ok(Some(self.ring.sum(&parts)));
            }
            nodes = univariate.mul(&nodes, &univariate.linear(&point[variable]))?;
        }
        Ok(None)
    }

    /// The coefficients of the monomials of `known`, from images at `point * step^j` for j from 1.
    fn coefficients_at(
        &self,
        point: &[F::Element],
        step: &[F::Element],
        known: &Poly<F>,
        leading: &Poly<F>,
    ) -> Result<Option<Vec<F::Element>>> {
        let field = &self.ring.field;
        let groups =
            (0..known.len()).into_group_map_by(|&term| known.monomial(term)[self.main] as usize);
        let sources = [self.pair[0], self.pair[1], leading];
        let ratios = sources
            .map(|f| f.monomials().map(|monomial| self.value_of(monomial, step)).collect_vec());
        let mut values = sources.map(|f| self.term_values(f, point));
        let mut images = Vec::new();
        for _ in 0..groups.values().map(Vec::len).max().unwrap_or(0) {
            for (value, ratio) in values.iter_mut().flatten().zip(ratios.iter().flatten()) {
                *value = field.mul(value, ratio);
            }
            let Some(image) =
                self.image(&values[0], &values[1])?.filter(|image| image.degree() == self.degree())
            else {
                return Ok(None);
            };
            images.push(self.univariate.scale(&image, &self.total(&values[2])));
        }

        let mut coefficients = vec![field.zero(); known.len()];
        for (power, terms) in groups {
            let nodes =
                terms.iter().map(|&term| self.value_of(known.monomial(term), step)).collect_vec();
            let sums = images
                .iter()
                .map(|image| {
                    image.coefficients().get(power).cloned().unwrap_or_else(|| field.zero())
                })
                .collect_vec();
            let Some(solution) = self.solve_vandermonde(&nodes, &sums)? else { return Ok(None) };
            terms.into_iter().zip(solution).for_each(|(term, value)| coefficients[term] = value);
        }
        Ok(Some(coefficients))
    }

    /// The `c` with `Σ c[i] * nodes[i]^(j + 1) = sums[j]`: the residues of the sums' generating series.
    fn solve_vandermonde(
        &self,
        nodes: &[F::Element],
        sums: &[F::Element],
    ) -> Result<Option<Vec<F::Element>>> {
        let (field, univariate) = (&self.ring.field, &self.univariate);
        let master = nodes.iter().try_fold(univariate.one(), |product, node| {
            univariate.mul(&product, &univariate.linear(node))
        })?;
        let (numerator, derivative) =
            (univariate.numerator(sums, &master), univariate.derivative(&master));
        let residue = |node| {
            let slope = field.mul(node, &univariate.evaluate(&derivative, node));
            (!field.is_zero(&slope))
                .then(|| field.div(&univariate.evaluate(&numerator, node), &slope))
        };
        Ok(nodes.iter().map(residue).collect())
    }

    /// The monic gcd in the main variable, given the values of the pair's terms without it.
    fn image(&self, of_f: &[F::Element], of_g: &[F::Element]) -> Result<Option<Dense<F>>> {
        let specialize = |f: &Poly<F>, values: &[F::Element]| -> Result<_> {
            let powers = f.monomials().map(|monomial| monomial[self.main]);
            let image = self.univariate.sum_of_terms(values.iter().zip(powers))?;
            Ok((image.degree() == f.degree_in(self.main) as usize).then_some(image))
        };
        let images = specialize(self.pair[0], of_f)?.zip(specialize(self.pair[1], of_g)?);
        images.map(|(f, g)| self.univariate.gcd(&f, &g)).transpose()
    }

    fn term_values(&self, f: &Poly<F>, point: &[F::Element]) -> Vec<F::Element> {
        f.terms()
            .map(|(coefficient, monomial)| {
                self.ring.field.mul(coefficient, &self.value_of(monomial, point))
            })
            .collect()
    }

    /// The value of a monomial without its main variable.
    fn value_of(&self, monomial: &Monomial, point: &[F::Element]) -> F::Element {
        let mut rest: MonomialBuf = monomial.to_owned();
        rest[self.main] = 0;
        rest.evaluate(&self.ring.field, point)
    }

    fn total(&self, values: &[F::Element]) -> F::Element {
        values.iter().fold(self.ring.field.zero(), |sum, value| self.ring.field.add(&sum, value))
    }
}
