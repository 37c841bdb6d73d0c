//! Bases over QQ through primes.
//!
//! Sources: Arn03, Tra88.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rustc_hash::FxHashSet;

use super::completion::{Buchberger, Tactics};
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

/// The same by Buchberger's algorithm, which skips modulo later primes the pairs that were useless modulo the first.
pub fn by_completion(
    task: &Task<Rationals>,
    primes: &mut impl Iterator<Item = PrimeField>,
    engine: &Engine,
) -> Result<Vec<Poly<Rationals>>> {
    modular::lift(
        &Completed(BasisProblem::new(task, Route::Direct, engine)),
        primes,
        &engine.control,
    )
}

struct Completed<'a>(BasisProblem<'a>);

pub struct BasisProblem<'a> {
    /// Its generators have integer coefficients.
    task: Task<Rationals>,
    route: Route,
    engine: &'a Engine,
    /// Set once a basis modulo a prime has been found.
    pub has_image: Arc<AtomicBool>,
}

impl<'a> BasisProblem<'a> {
    pub fn new(task: &Task<Rationals>, route: Route, engine: &'a Engine) -> Self {
        let generators = task.generators.iter().map(|f| task.ring.primitive(f)).into_vec();
        Self {
            task: Task { ring: task.ring.clone(), generators, eliminated: task.eliminated },
            route,
            engine,
            has_image: Arc::default(),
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

    pub(super) fn modulo(&self, field: PrimeField) -> Option<Task<PrimeField>> {
        let generators = self.task.generators.iter().zip(self.residues(field)?);
        let generators = generators.map(|(f, own)| f.map(|_| ()).with_coefficients(own)).into_vec();
        Some(Task {
            ring: self.task.ring.with_field(field),
            generators,
            eliminated: self.task.eliminated,
        })
    }

    fn run(&self, field: PrimeField, mode: Mode) -> Result<Option<route::Outcome<PrimeField>>> {
        let follow =
            |task| self.route.follow(&task, &Kernel::new(&field), mode, &self.engine.control);
        self.modulo(field).map(follow).transpose().inspect(|_| self.has_image.store(true, Relaxed))
    }
}

type Useless = FxHashSet<[usize; 2]>;

impl Completed<'_> {
    fn run(&self, field: PrimeField, useless: Useless) -> Result<Option<(Image, Useless)>> {
        let Some(task) = self.0.modulo(field) else { return Ok(None) };
        let mut completion = Buchberger::new(&task, Tactics::Lazy);
        completion.useless = useless;
        Ok(Some((completion.finish(&self.0.engine.control)?, completion.useless)))
    }
}

impl Problem for Completed<'_> {
    type Trace = (Image, Useless);

    fn learn(&self, field: PrimeField) -> Result<Option<(Image, Self::Trace)>> {
        Ok(self.run(field, Useless::default())?.map(|trace| (trace.0.clone(), trace)))
    }

    fn replay(
        &self,
        (first, useless): &Self::Trace,
        field: PrimeField,
    ) -> Result<Option<Coefficients>> {
        Ok(self
            .run(field, useless.clone())?
            .and_then(|(image, _)| modular::align_image(first, &image)))
    }

    fn solve(&self, field: PrimeField) -> Result<Option<Image>> {
        Ok(self.run(field, Useless::default())?.map(|(image, _)| image))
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
