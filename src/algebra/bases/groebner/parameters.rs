//! Bases over parameters through points.

use super::f4::Mode;
use super::route::{self, Route};
use super::scaling::{Nested, Scaling};
use super::strategy::route_for;
use super::task::Answer;
use super::{Engine, Task};
use crate::algebra::numbers::field::{Field, PrimeField};
use crate::algebra::numbers::linalg::Kernel;
use crate::algebra::numbers::simd::Lanes;
use crate::algebra::polynomials::domain::{Domain, Flattening, Fraction, Scalar};
use crate::algebra::polynomials::modular::Image;
use crate::algebra::polynomials::parametric::{
    self, Batch, Foresee, MAX_DEGREE, Problem, value_at,
};
use crate::algebra::polynomials::poly::{Monomial, MonomialBuf, Order, Poly, PolyRing, Polynomial};
use crate::algebra::{IntoVec, Result, parallel};

impl Engine {
    /// The basis by F4, unless the field or the size of the answer rules that out. `symbols` is
    /// the ring of the parameters.
    pub(super) fn through_points(
        &self,
        task: &Task<Domain>,
        symbols: &PolyRing<Domain>,
        foresee: Foresee,
    ) -> Result<Option<Answer<Scalar>>> {
        if let Some(flattening) = Flattening::of(symbols).filter(|_| !self.certify) {
            return self.with_root_as_variable(task, &flattening, foresee);
        }
        let field = &task.ring.field;
        let (contents, primitive): (Vec<_>, Vec<_>) =
            task.generators.iter().map(|f| task.ring.split_content(f)).unzip();
        self.control.check()?;
        let generators =
            primitive.iter().map(|f| f.map(|c| field.in_symbols(c).numerator)).into_vec();
        let scaling = Scaling::of(symbols, task.ring.variables, &generators, &self.control)?;
        let simplified = generators.iter().map(|f| scaling.simplified(f)).into_vec();
        let coefficients = simplified.iter().flat_map(Polynomial::coefficients).cloned().into_vec();

        let ring = &scaling.ring;
        let (basis, proved) = if ring.variables == 0 {
            let numbers = simplified.iter().map(|f| f.map(|c| c.leading_coefficient().clone()));
            let plain = Task {
                ring: task.ring.with_field(ring.field.clone()),
                generators: numbers.into_vec(),
                eliminated: task.eliminated,
            };
            let answer = self.basis(&plain)?.map(|c| [ring.constant(c), ring.one()]);
            self.assume_nonzero(field, &contents)?;
            self.assume_factors(symbols, scaling.divisors(&generators))?;
            (answer.basis, answer.proved)
        } else {
            let is_low = coefficients.iter().all(|c| c.degree() <= MAX_DEGREE as u64);
            if self.certify || !is_low || !parametric::suits(&ring.field) {
                return Ok(None);
            }
            let (seed, route) = (self.chance.seed_for(&simplified), route_for(task));
            let problem = AtPoints {
                task,
                base: &ring.field,
                generators: simplified,
                coefficients,
                route,
                engine: self,
            };
            let Some(basis) =
                parametric::interpolate(&problem, ring, seed, foresee, &self.control)?
            else {
                return Ok(None);
            };
            self.caveats().is_generic = true;
            (basis, false)
        };
        let restored = |g| Ok(scaling.restored(g)?.into_map(|c| Scalar::Function(c.into())));
        Ok(Some(Answer { basis: parallel::try_map(basis, restored)?, proved }))
    }

    /// For parameters over an extension. `flattening` is that of their ring.
    fn with_root_as_variable(
        &self,
        task: &Task<Domain>,
        flattening: &Flattening,
        foresee: Foresee,
    ) -> Result<Option<Answer<Scalar>>> {
        let (outer, control) = (&task.ring, &self.control);
        let (Some(symbols), Some(relation)) = (outer.field.symbol_ring(), flattening.relation())
        else {
            return Ok(None);
        };
        let (variables, base) = (outer.variables, flattening.flat.field.clone());
        let inner_symbols = symbols.with_field(base.clone());
        let order = Order::two_blocks((variables, outer.order.clone()), (1, Order::GREVLEX));
        let ring = outer.extended(base.with_parameters(symbols.variables), variables + 1, order);
        // A polynomial in the parameters and the root, times a monomial in the variables.
        let lowered = |flat: &Poly<Domain>, monomial: &Monomial| {
            ring.collect(flat.terms().map(|(c, own)| {
                let (parameters, root) = own.exponents().split_at(symbols.variables);
                let c = inner_symbols.whole(Polynomial::term(c.clone(), Monomial::new(parameters)));
                (
                    Scalar::Function(c.into()),
                    monomial.exponents().iter().chain(root).copied().collect::<MonomialBuf>(),
                )
            }))
        };
        let mut generators = vec![lowered(&relation, &MonomialBuf::one(variables))];
        for f in task.generators.iter().map(|f| outer.primitive(f)) {
            let term = |(c, monomial)| {
                Ok(lowered(
                    &flattening.flatten(&outer.field.in_symbols(c).numerator, control)?,
                    monomial,
                ))
            };
            generators.push(ring.sum(&f.terms().map(term).try_vec()?));
        }
        let (own, inner) = (self.apart(), Task { ring, generators, eliminated: task.eliminated });
        let Some(Answer { basis, proved }) = own.through_points(&inner, &inner_symbols, foresee)?
        else {
            return Ok(None);
        };
        self.caveats().is_generic |=
            task.generators.iter().any(|f| outer.field.involves_parameters(f));

        let root = outer.field.lift(symbols.field.symbols().remove(0));
        let raised = |g: &Poly<Domain>| {
            outer.collect(g.terms().map(|(c, monomial)| {
                let Fraction { numerator, denominator } = inner.ring.field.in_symbols(c);
                let [numerator, denominator] =
                    [numerator, denominator].map(|f| f.into_map(|c| symbols.field.lift(c)));
                let power = outer.field.power(&root, monomial[variables].into());
                let c = Scalar::Function(Fraction { numerator, denominator }.into());
                (outer.field.mul(&c, &power), Monomial::new(&monomial.exponents()[..variables]))
            }))
        };
        Ok(Some(Answer {
            basis: basis.iter().map(raised).filter(|g| !g.is_zero()).into_vec(),
            proved,
        }))
    }
}

struct AtPoints<'a> {
    /// Its generators do not count.
    task: &'a Task<Domain>,
    base: &'a Domain,
    generators: Vec<Nested>,
    /// Those of all generators, end to end.
    coefficients: Vec<Poly<Domain>>,
    route: Route,
    engine: &'a Engine,
}

impl AtPoints<'_> {
    /// `None` if a coefficient vanishes, which would change the shape of the input.
    fn run(
        &self,
        prime: PrimeField,
        point: &[u32],
        mode: Mode,
    ) -> Result<Option<route::Outcome<PrimeField>>> {
        let generators = self.generators.iter().map(|f| {
            let image = f.map(|c| value_at(self.base, c, prime, point).unwrap_or(0));
            (!image.coefficients().contains(&0)).then_some(image)
        });
        let Some(generators) = generators.collect() else { return Ok(None) };
        let task = Task {
            ring: self.task.ring.with_field(prime),
            generators,
            eliminated: self.task.eliminated,
        };
        self.route.follow(&task, &Kernel::new(&prime), mode, &self.engine.control).map(Some)
    }
}

impl Problem for AtPoints<'_> {
    type Trace = route::Trace;

    fn learn(&self, prime: PrimeField, point: &[u32]) -> Result<Option<(Image, route::Trace)>> {
        Ok(self.run(prime, point, Mode::Learning)?.map(|outcome| (outcome.basis, outcome.trace)))
    }

    fn replay(&self, trace: &route::Trace, batch: &Batch) -> Result<Option<Vec<Vec<Lanes>>>> {
        let mut values = batch.values(self.base, &self.coefficients)?.into_iter();
        let input = self.generators.iter().map(|f| values.by_ref().take(f.len()).into_vec());
        trace.replay(input.into_vec(), &batch.field, batch.control)
    }

    fn solve(&self, prime: PrimeField, point: &[u32]) -> Result<Option<Image>> {
        Ok(self.run(prime, point, self.engine.mode())?.map(|outcome| outcome.basis))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Control;
    use crate::algebra::bases::groebner::{Algorithm, buchberger};
    use crate::algebra::testing::{domains, orders, random_over, seeded};

    /// The engine that ran F4, if its answer is that of Buchberger's algorithm.
    fn agreeing(task: &Task<Domain>) -> Engine {
        let mut engine = Engine::default();
        engine.algorithm = Algorithm::F4;
        let mut expected =
            buchberger::basis(&task.ring, &task.generators, &engine.control).unwrap();
        expected.retain(|g| task.keeps(g));
        assert_eq!(engine.basis(task).unwrap().basis, expected, "{task:?}");
        engine
    }

    #[test]
    fn interpolation_agrees_with_exact_arithmetic() {
        let mut rng = seeded(72);
        let bases = [Domain::Rationals, Domain::prime(32003u32.into()).unwrap()];
        let shapes = [(1, 2, 2), (2, 2, 2), (3, 2, 2), (2, 3, 2), (1, 3, 3), (2, 2, 3)];
        for (base, (parameters, variables, count)) in itertools::iproduct!(bases, shapes) {
            let field = base.with_parameters(parameters);
            for order in orders(variables) {
                let eliminated = usize::from(matches!(order, Order::Blocks(_)));
                let ring = PolyRing::new(field.clone(), variables, order);
                let generators = (0..count).map(|_| random_over(&mut rng, &ring, 2, 2)).collect();
                agreeing(&Task { eliminated, ..Task::new(&ring, generators) });
            }
        }
    }

    #[test]
    fn the_parameters_may_lie_over_an_extension() {
        let mut rng = seeded(73);
        let bases =
            domains().into_iter().filter(|base| base.degree() > 1 && base.foot().is_rationals());
        for (base, order) in itertools::iproduct!(bases, [Order::GREVLEX, Order::LEX]) {
            let (root, field) = (base.symbols().remove(0), base.with_parameters(1));
            let ring = PolyRing::new(field, 2, order);
            let generator = |variable| {
                let leading = ring.power(&ring.variable(variable), 2, &Control::default()).unwrap();
                let [plain, other] = [2, 1].map(|degree| random_over(&mut rng, &ring, 2, degree));
                ring.sum(&[leading, plain, ring.scale(&other, &ring.field.lift(root.clone()))])
            };
            agreeing(&Task::new(&ring, [0, 1].map(generator).into()));
        }
    }

    #[test]
    fn parameters_that_only_scale_are_not_interpolated() {
        let field = Domain::Rationals.with_parameters(2);
        let (ring, [a, b]) = (
            PolyRing::new(field.clone(), 2, Order::LEX),
            [0, 1].map(|own| field.symbols()[own].clone()),
        );
        let term = |c: &Scalar, exponents: [u32; 2]| {
            Polynomial::term(c.clone(), &exponents.into_iter().collect::<MonomialBuf>())
        };
        let first = ring.add(&term(&field.power(&a, 3), [2, 0]), &term(&b, [0, 1]));
        let second = ring.add(&term(&field.one(), [1, 3]), &term(&field.inverse(&b), [0, 0]));
        let caveats = agreeing(&Task::new(&ring, vec![first, second])).into_caveats();
        assert_eq!((caveats.assumptions.len(), caveats.is_generic), (2, false));
    }
}
