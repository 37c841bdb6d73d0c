//! Bases over QQ through primes.

use super::f4::Mode;
use super::route::{self, Route};
use super::{Engine, Task};
use crate::algebra::numbers::field::{Field, PrimeField, Rationals};
use crate::algebra::numbers::linalg::Kernel;
use crate::algebra::polynomials::modular::{self, Coefficients, Image, Problem};
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{IntoVec, Result};

/// The reduced basis, with overwhelming probability. Its leading monomials are certainly those of
/// polynomials in the ideal of the primitive generators modulo some prime.
pub fn basis(
    task: &Task<Rationals>,
    route: Route,
    primes: &mut impl Iterator<Item = PrimeField>,
    engine: &Engine,
) -> Result<Vec<Poly<Rationals>>> {
    modular::lift(&BasisProblem::new(task, route, engine), primes, &engine.control)
}

pub struct BasisProblem<'a> {
    /// Its generators have integer coefficients.
    task: Task<Rationals>,
    route: Route,
    engine: &'a Engine,
}

impl<'a> BasisProblem<'a> {
    pub fn new(task: &Task<Rationals>, route: Route, engine: &'a Engine) -> Self {
        let generators = task.generators.iter().map(|f| task.ring.primitive(f)).into_vec();
        Self {
            task: Task { ring: task.ring.clone(), generators, eliminated: task.eliminated },
            route,
            engine,
        }
    }

    /// The basis modulo one prime, if that suits the input.
    pub fn image(&self, field: PrimeField, mode: Mode) -> Result<Option<Image>> {
        Ok(self.run(field, mode)?.map(|outcome| outcome.basis))
    }

    /// `None` if the prime divides a coefficient, and so would change the shape of the input.
    fn residues(&self, field: PrimeField) -> Option<Coefficients> {
        let residues = |f: &Poly<Rationals>| {
            f.coefficients()
                .iter()
                .map(|c| Some(field.integer(c.numer())).filter(|&residue| residue != 0))
                .collect()
        };
        self.task.generators.iter().map(residues).collect()
    }

    fn run(&self, field: PrimeField, mode: Mode) -> Result<Option<route::Outcome<PrimeField>>> {
        let Some(residues) = self.residues(field) else { return Ok(None) };
        let generators = self
            .task
            .generators
            .iter()
            .zip(residues)
            .map(|(f, residues)| f.map(|_| ()).with_coefficients(residues));
        let task = Task {
            ring: self.task.ring.with_field(field),
            generators: generators.into_vec(),
            eliminated: self.task.eliminated,
        };
        self.route.follow(&task, &Kernel::new(&field), mode, &self.engine.control).map(Some)
    }
}

impl Problem for BasisProblem<'_> {
    type Trace = route::Trace;

    fn learn(&self, field: PrimeField) -> Result<Option<(Image, route::Trace)>> {
        Ok(self.run(field, Mode::Learning)?.map(|outcome| (outcome.basis, outcome.trace)))
    }

    fn replay(&self, trace: &route::Trace, field: PrimeField) -> Result<Option<Coefficients>> {
        let Some(residues) = self.residues(field) else { return Ok(None) };
        trace.replay(residues, &field, &self.engine.control)
    }

    fn solve(&self, field: PrimeField) -> Result<Option<Image>> {
        self.image(field, Mode::Sampled(self.engine.chance))
    }
}
