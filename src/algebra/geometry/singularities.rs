//! Singular points, and what an ideal looks like near a point.
//!
//! If the generators are made homogeneous and the new variable ranks first, each element of a basis
//! leads with a term of its lowest form (Lazard). Where the degrees of the terms lie far apart, that
//! basis is mostly redundant, and Mora's algorithm is faster.
//!
//! Sources: Laz83, Mor82.

use itertools::{Either, Itertools};
use num_bigint::BigInt;

use crate::algebra::bases::groebner::{Algorithm, Engine, Task};
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::{Error, IntoVec, Result, tuning};

const MAX_MINORS: usize = 1_000_000;

impl Ideal {
    /// The ideal with the minors of its Jacobian matrix whose size is its codimension. Requires
    /// components of one dimension.
    pub fn singular_locus(&self, engine: &Engine) -> Result<Self> {
        let (basis, control) = (self.any_basis(engine)?, &engine.control);
        let ring = basis.ring();
        let mut generators = basis.polynomials().to_vec();
        let Some(size) = basis.size(control)? else {
            return Ok(Self::new(ring.clone(), generators));
        };
        let given =
            self.generators().iter().filter(|f| !f.is_zero()).map(|f| ring.sorted(f)).into_vec();
        let equations = if given.len() <= generators.len() { given } else { generators.clone() };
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
        let distinct = generators.into_iter().filter(|f| !f.is_zero()).unique();
        Ok(Self::new(self.ring().clone(), distinct.map(|f| self.ring().sorted(&f)).into_vec()))
    }

    /// The ideal of the lowest forms of all members.
    pub fn tangent_cone(&self, engine: &Engine) -> Result<Self> {
        let task = self.homogeneous_task()?;
        let by_lazard = |engine: &Engine| Ok(engine.basis(&task)?.basis);
        let by_mora = |engine: &Engine| engine.standard_basis(&task.ring, &task.generators);
        Ok(self.lowest_forms(&match engine.algorithm {
            Algorithm::Auto => engine
                .by_turns(
                    ["Lazard's homogenisation", "Mora's algorithm"],
                    tuning::LOCAL_TURN_WORK,
                    by_lazard,
                    by_mora,
                )?
                .into_inner(),
            _ => by_lazard(engine)?,
        }))
    }

    /// The generators made homogeneous, with a last variable that ranks first.
    fn homogeneous_task(&self) -> Result<Task<Domain>> {
        let (ring, count) = (self.ring(), self.ring().variables);
        let new_first = (0..=count).map(|variable| i64::from(variable == count)).into_vec();
        let ties = Order::Weighted(new_first, Box::new(Order::GREVLEX));
        let larger =
            ring.homogenized().with_order(Order::Weighted(vec![1; count + 1], Box::new(ties)));
        let homogeneous = self.generators().iter().map(|f| Ok(larger.sorted(&ring.homogenize(f)?)));
        Ok(Task::new(&larger, homogeneous.try_vec()?))
    }

    /// Those of a basis for [`Self::homogeneous_task`].
    fn lowest_forms(&self, basis: &[Poly<Domain>]) -> Self {
        let (ring, last) = (self.ring(), self.ring().variables);
        let lowest_form = |g: &Poly<Domain>| {
            let highest = g.leading_monomial()[last];
            let form = g.filter_map(|c, monomial| (monomial[last] == highest).then(|| c.clone()));
            ring.sorted(&ring.dehomogenize(&form))
        };
        Self::new(ring.clone(), basis.iter().map(lowest_form).into_vec())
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
        let (moved, origin) =
            (Self::new(ring.clone(), generators), vec![ring.field.zero(); point.len()]);
        // Powers of the variables cut off what is far away, but only the cone can show a curve.
        let by_cone =
            |engine: &Engine| moved.tangent_cone(engine)?.any_basis(engine)?.size(control);
        let by_powers = |engine: &Engine| moved.multiplicity_at(&origin, engine);
        Ok(
            match engine.by_turns(
                ["the tangent cone", "powers of the maximal ideal"],
                tuning::LOCAL_TURN_WORK,
                by_cone,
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

    #[test]
    fn the_cones_of_mora_and_lazard_agree() {
        let (mut rng, engine, mut compared) = (seeded(84), &Engine::default(), 0);
        let fields = [Domain::Rationals, Domain::prime(3u32.into()).unwrap()];
        for (field, count, _) in itertools::iproduct!(fields, 2..=3, 0..40) {
            let ring = &PolyRing::new(field, 3, Order::GREVLEX);
            let through_origin = |_| {
                random_over(&mut rng, ring, 3, 4)
                    .filter_map(|c, own| (own.degree() > 0).then(|| c.clone()))
            };
            let ideal = Ideal::new(ring.clone(), (0..count).map(through_origin).collect());
            let task = ideal.homogeneous_task().unwrap();
            let by_mora = |own: &Engine| own.standard_basis(&task.ring, &task.generators);
            let Some(mora) =
                engine.try_method("Mora's algorithm", tuning::LOCAL_TURN_WORK, by_mora).unwrap()
            else {
                continue;
            };
            compared += 1;
            let lazard = ideal.lowest_forms(&engine.basis(&task).unwrap().basis);
            assert_eq!(ideal.lowest_forms(&mora).equals(&lazard, engine), Ok(true));
        }
        assert!(compared > 120, "{compared}");
    }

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
