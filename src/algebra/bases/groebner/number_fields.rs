//! Bases over a number field through primes.
//!
//! Modulo a prime the field is a product of finite fields, and one trace of F4 serves them all. The bases over
//! those give the coordinates of the coefficients modulo the prime, which are lifted as a basis over QQ is.

use rand::SeedableRng;

use super::f4::Mode;
use super::route::{self, Route};
use super::{Engine, Task};
use crate::algebra::numbers::field::{Field, PrimeField, Rng};
use crate::algebra::numbers::linalg::{Kernel, KernelField};
use crate::algebra::polynomials::domain::{Domain, Homomorphism, Scalar, Splitting};
use crate::algebra::polynomials::modular::{self, Coefficients, Image, Problem, primes_from};
use crate::algebra::polynomials::poly::{Poly, Polynomial};
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{Control, IntoVec, Result, parallel};

/// A field suits if one of so many primes does.
const PROBES: usize = 16;

/// Prime fields are the fastest, so of this many primes the one with the most residue fields is taken.
const CANDIDATES: usize = 3;

/// Its image has a polynomial for each element of the basis and each coordinate. Those keep their zeros.
struct NumberFieldProblem<'a> {
    task: &'a Task<Domain>,
    route: Route,
    engine: &'a Engine,
}

/// What a basis over one residue field is wanted by.
#[derive(Clone, Copy)]
enum Way<'a> {
    Run(Mode),
    Replay(&'a route::Trace),
}

#[derive(Default)]
struct Residues {
    /// Only its monomials count. A replay gives none.
    shape: Vec<Polynomial<()>>,
    trace: route::Trace,
    /// By element of the basis, by residue, and by term.
    values: Vec<Vec<Vec<u32>>>,
}

/// Whether this is a number field whose residue fields the kernel can often hold.
pub fn suits(field: &Domain, control: &Control) -> Result<bool> {
    if field.foot().is_rationals() && field.degree() <= Splitting::MAX_DEGREE {
        for prime in primes_from(fixed_rng()).take(PROBES) {
            if splitting(field, prime, control)?.is_some() {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// The reduced basis, with overwhelming probability. Requires that the field [`suits`].
pub fn basis(task: &Task<Domain>, route: Route, engine: &Engine) -> Result<Vec<Poly<Domain>>> {
    let (field, control) = (&task.ring.field, &engine.control.metered());
    let mut all = primes_from(Rng::seed_from_u64(engine.chance.seed_for(&task.generators)));
    let mut primes = std::iter::from_fn(|| {
        let mut best = (0, all.next()?);
        // A prime that does not suit would count as unlucky.
        for (tried, prime) in all.by_ref().enumerate() {
            let count =
                splitting(field, prime, control).ok().flatten().map_or(0, |own| own.maps.len());
            best = if count > best.0 { (count, prime) } else { best };
            let is_settled = count == field.degree() || best.0 > 0 && tried + 1 >= CANDIDATES;
            if is_settled || control.check().is_err() {
                break;
            }
        }
        Some(best.1)
    });
    let lifted =
        modular::lift(&NumberFieldProblem { task, route, engine }, &mut primes, &engine.control)?;
    let element = |parts: &[Polynomial<_>]| {
        let coefficient = |term: usize| {
            let coordinates =
                parts.iter().map(|own| Scalar::from(Clone::clone(&own.coefficients()[term])));
            field.with_coordinates(&coordinates.into_vec())
        };
        parts[0].map(|_| ()).with_coefficients((0..parts[0].len()).map(coefficient).into_vec())
    };
    Ok(parallel::map(lifted.chunks(field.degree()), element))
}

fn splitting(field: &Domain, prime: PrimeField, control: &Control) -> Result<Option<Splitting>> {
    let is_held = |map: &Homomorphism<Domain>| {
        map.target.degree() == 1 || map.target.as_galois_field().is_some()
    };
    Ok(Splitting::of(field, prime, control)?.filter(|own| own.maps.iter().all(is_held)))
}

impl NumberFieldProblem<'_> {
    /// The coordinates of the basis. A learning run is replayed over all residue fields but the first.
    fn coordinates(&self, prime: PrimeField, way: Way) -> Result<Option<(Coefficients, Residues)>> {
        let Some(splitting) = splitting(&self.task.ring.field, prime, &self.engine.control)? else {
            return Ok(None);
        };
        let Some(mut all) = self.residues(&splitting.maps[0], way)? else { return Ok(None) };
        for map in &splitting.maps[1..] {
            let is_learnt = matches!(way, Way::Run(Mode::Learning));
            let Some(own) =
                self.residues(map, if is_learnt { Way::Replay(&all.trace) } else { way })?
            else {
                return Ok(None);
            };
            if !own.shape.is_empty() && own.shape != all.shape
                || own.values.len() != all.values.len()
            {
                return Ok(None);
            }
            all.values.iter_mut().zip(own.values).for_each(|(all, own)| all.extend(own));
        }
        let mut coordinates = Vec::new();
        for residues in std::mem::take(&mut all.values) {
            for weights in &splitting.weights {
                let terms = residues.iter().map(Vec::as_slice).zip(weights.iter().copied());
                let mut sum = vec![0; residues[0].len()];
                prime.add_combination(&mut sum, &terms.into_vec());
                coordinates.push(sum);
            }
        }
        Ok(Some((coordinates, all)))
    }

    fn image(&self, prime: PrimeField, mode: Mode) -> Result<Option<(Image, route::Trace)>> {
        let Some((coordinates, all)) = self.coordinates(prime, Way::Run(mode))? else {
            return Ok(None);
        };
        let shapes = all
            .shape
            .iter()
            .flat_map(|own| std::iter::repeat_n(own, self.task.ring.field.degree()));
        let image =
            shapes.zip(coordinates).map(|(shape, own)| shape.clone().with_coefficients(own));
        Ok(Some((image.into_vec(), all.trace)))
    }

    /// `None` if a coefficient of the input has no image or vanishes, or a replay fails.
    fn residues(&self, map: &Homomorphism<Domain>, way: Way) -> Result<Option<Residues>> {
        let image =
            |c: &Scalar| map.image(&self.task.ring.field, c).filter(|own| !map.target.is_zero(own));
        let images = |f: &Poly<Domain>| {
            Some(
                f.map(|_| ())
                    .with_coefficients(f.coefficients().iter().map(image).collect::<Option<_>>()?),
            )
        };
        let Some(generators) = self.task.generators.iter().map(images).collect() else {
            return Ok(None);
        };
        let task = self.task.with_generators(generators);
        match (&map.target, map.target.as_galois_field()) {
            (&Domain::Prime(prime), _) => {
                self.follow(&task.over(prime, Scalar::residue), way, &|own| vec![own])
            }
            (_, Some(galois)) => self.follow(&task.over(galois, Scalar::residues), way, &|own| {
                let at = |index: usize| {
                    own.iter().map(|c| c.get(index).copied().unwrap_or(0)).into_vec()
                };
                (0..map.target.degree()).map(at).into_vec()
            }),
            _ => Ok(None),
        }
    }

    fn follow<F: KernelField>(
        &self,
        task: &Task<F>,
        way: Way,
        split: &dyn Fn(Vec<F::Element>) -> Vec<Vec<u32>>,
    ) -> Result<Option<Residues>> {
        let (field, control) = (&task.ring.field, &self.engine.control);
        let coefficients =
            |all: &[Poly<F>]| all.iter().map(|f| f.coefficients().to_vec()).into_vec();
        let values = |all: Vec<Vec<F::Element>>| all.into_iter().map(split).into_vec();
        Ok(match way {
            Way::Replay(trace) => (trace.replay(coefficients(&task.generators), field, control)?)
                .map(|own| Residues { values: values(own), ..Residues::default() }),
            Way::Run(mode) => {
                let route::Outcome { basis, trace, .. } =
                    self.route.follow(task, &Kernel::new(field), mode, control)?;
                let shape = basis.iter().map(|g| g.map(|_| ())).into_vec();
                Some(Residues { shape, trace, values: values(coefficients(&basis)) })
            }
        })
    }
}

impl Problem for NumberFieldProblem<'_> {
    type Trace = route::Trace;

    fn learn(&self, prime: PrimeField) -> Result<Option<(Image, route::Trace)>> {
        self.image(prime, Mode::Learning)
    }

    fn replay(&self, trace: &route::Trace, prime: PrimeField) -> Result<Option<Coefficients>> {
        Ok(self.coordinates(prime, Way::Replay(trace))?.map(|(coordinates, _)| coordinates))
    }

    fn solve(&self, prime: PrimeField) -> Result<Option<Image>> {
        Ok(self.image(prime, Mode::Sampled(self.engine.chance))?.map(|(image, _)| image))
    }
}
