//! Singular points, and what an ideal looks like near a point.

use itertools::{Either, Itertools};
use num_bigint::BigInt;

use super::components::{Decomposer, Part};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Ideal, Operations};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{NamedOrder, Order, Poly, PolyRing};
use crate::algebra::{Error, IntoVec, Result, tuning};

const MAX_MINORS: usize = 1_000_000;

impl Ideal {
    /// The points at which the rank of the Jacobian matrix is less than the codimension of a component through them.
    pub fn singular_locus(&self, engine: &Engine) -> Result<Self> {
        let decomposer = Decomposer::new(self.ring(), engine);
        if decomposer.is_equidimensional(self)? {
            return self.with_minors(self, engine);
        }
        let (primes, operations) =
            (decomposer.minimal_primes(self)?, Operations { ring: self.ring(), engine });
        let loci = primes.chunk_by(|a, b| a.size.dimension == b.size.dimension).map(|alike| {
            let union = operations.intersection(&alike.iter().map(Part::ideal).into_vec())?;
            self.with_minors(&Self::from_basis(union), engine)
        });
        operations.intersection(&loci.try_vec()?).map(Self::from_basis)
    }

    /// The ideal of a `part` of its zeros, with the minors of its Jacobian matrix whose size is the codimension of that part.
    pub fn with_minors(&self, part: &Self, engine: &Engine) -> Result<Self> {
        let (basis, control) = (self.any_basis(engine)?, &engine.control);
        let (ring, of_part) = (basis.ring(), part.any_basis(engine)?);
        let mut generators = ring.all_sorted(of_part.polynomials());
        let Some(size) = of_part.size(control)? else {
            return Ok(Self::new(ring.clone(), generators));
        };
        let given =
            self.generators().iter().filter(|f| !f.is_zero()).map(|f| ring.sorted(f)).into_vec();
        let equations =
            if given.len() <= basis.polynomials().len() { &given } else { basis.polynomials() };
        let jacobian = equations.iter().map(|f| gradient(ring, f)).into_vec();
        let choices = |count: usize| (0..count).combinations(ring.variables - size.dimension);
        let (rows, columns) = (choices(equations.len()), choices(ring.variables));
        if rows.size_hint().0.saturating_mul(columns.size_hint().0) > MAX_MINORS {
            return Err(Error::TooMany("minors of the Jacobian matrix", MAX_MINORS));
        }
        for (rows, columns) in rows.cartesian_product(columns) {
            let row = |&row: &usize| {
                columns.iter().map(|&column| jacobian[row][column].clone()).into_vec()
            };
            generators.push(match rows.is_empty() {
                true => ring.one(),
                false => ring.determinant(&rows.iter().map(row).into_vec(), control)?,
            });
        }
        let distinct = generators.into_iter().filter(|f| !f.is_zero()).distinct();
        Ok(Self::new(self.ring().clone(), distinct.map(|f| self.ring().sorted(&f)).into_vec()))
    }

    /// The ideal of the lowest forms of all members.
    pub fn tangent_cone(&self, engine: &Engine) -> Result<Self> {
        let basis = self.at_origin().any_basis(engine)?;
        let lowest_form =
            |g: &Poly<Domain>| self.ring().sorted(&g.up_to(g.leading_monomial().degree()));
        Ok(Self::new(self.ring().clone(), basis.polynomials().iter().map(lowest_form).into_vec()))
    }

    /// The same generators in the local ring.
    fn at_origin(&self) -> Self {
        self.under(Order::Named(NamedOrder::NegGrevLex))
    }

    /// The dimension of the local algebra at a point, unless it is infinite.
    pub fn local_multiplicity(&self, point: &[Scalar], engine: &Engine) -> Result<Option<BigInt>> {
        let (ring, control) = (self.ring(), &engine.control);
        let values = self.generators().iter().map(|f| ring.evaluate(f, point));
        let values = values.filter(|value| !ring.field.is_zero(value)).into_vec();
        if !values.is_empty() {
            engine.assume_some_nonzero(&ring.field, &values)?;
            return Ok(Some(BigInt::ZERO));
        }
        // By Krull's theorem, fewer equations than variables leave no point isolated.
        if self.generators().len() < ring.variables {
            return Ok(None);
        }
        let mut generators = self.generators().to_vec();
        for (variable, value) in point.iter().enumerate().filter(|(_, c)| !ring.field.is_zero(c)) {
            let image = ring.add(&ring.variable(variable), &ring.constant(value.clone()));
            for f in &mut generators {
                *f = ring.substitute(f, &[(variable, &image, &ring.one())], control)?.0;
            }
        }
        let (moved, origin) = (
            Self::new(ring.clone(), generators).under(Order::GREVLEX),
            vec![ring.field.zero(); point.len()],
        );
        // Powers of the variables cut off what is far away, but only a standard basis can show a curve.
        let by_basis = |engine: &Engine| moved.at_origin().any_basis(engine)?.size(control);
        let by_powers = |engine: &Engine| moved.multiplicity_at(&origin, engine);
        Ok(
            match engine.by_turns(
                ["a standard basis", "powers of the maximal ideal"],
                tuning::LOCAL_TURN_WORK,
                by_basis,
                by_powers,
            )? {
                Either::Left(size) => {
                    size.filter(|size| size.dimension == 0).map(|size| size.degree)
                }
                Either::Right(multiplicity) => Some(multiplicity.into()),
            },
        )
    }
}

pub fn gradient(ring: &PolyRing<Domain>, f: &Poly<Domain>) -> Vec<Poly<Domain>> {
    (0..ring.variables).map(|variable| ring.derivative(f, variable)).into_vec()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{domains, random_over, seeded};

    /// `x^a + y^b` has the Milnor number `(a - 1)(b - 1)`, whatever terms of high degree join it.
    #[test]
    fn higher_terms_leave_a_milnor_number_alone() {
        let (mut rng, engine) = (seeded(82), &Engine::default());
        let (ring, control) =
            (&PolyRing::new(Domain::Rationals, 2, Order::GREVLEX), &engine.control);
        for (a, b) in itertools::iproduct!(2..5, 2..6) {
            let power = |variable, exponent| {
                ring.power(&ring.variable(variable), exponent, control).unwrap()
            };
            let high = ring.mul(&power(0, 2), &power(1, b), control).unwrap();
            let tail = ring.mul(&high, &random_over(&mut rng, ring, 3, 2), control).unwrap();
            let ideal = Ideal::new(
                ring.clone(),
                gradient(ring, &ring.sum(&[power(0, a), power(1, b), tail])),
            );
            let origin = [ring.field.zero(), ring.field.zero()];
            assert_eq!(
                ideal.local_multiplicity(&origin, engine),
                Ok(Some(((a - 1) * (b - 1)).into()))
            );
        }
    }

    #[test]
    fn a_curve_that_passes_elsewhere_changes_no_multiplicity() {
        let (mut rng, engine) = (seeded(83), &Engine::default());
        for field in domains() {
            let ring = &PolyRing::new(field, 2, Order::LEX);
            let mul = |f: &_, g: &_| ring.mul(f, g, &engine.control).unwrap();
            let ([x, y], origin) =
                ([0, 1].map(|v| ring.variable(v)), [ring.field.zero(), ring.field.zero()]);
            let first = ring.add(&mul(&x, &x), &mul(&mul(&y, &y), &y));
            let second =
                ring.add(&mul(&x, &y), &mul(&mul(&first, &x), &random_over(&mut rng, ring, 1, 1)));
            let unit = ring.add(&ring.one(), &x);
            let multiplicity = |generators| {
                Ideal::new(ring.clone(), generators).local_multiplicity(&origin, engine)
            };
            assert_eq!(
                multiplicity(vec![mul(&first, &unit), mul(&second, &unit)]),
                Ok(Some(5.into()))
            );
            assert_eq!(multiplicity(vec![mul(&first, &x), mul(&second, &x)]), Ok(None));
            let ideal = Ideal::new(ring.clone(), vec![first, second]);
            assert_eq!(ideal.multiplicity_at(&origin, engine), Ok(5));
        }
    }
}
