//! A stratum as finitely many points over each value of its free variables.

use std::cmp::{Ordering, Reverse};

use itertools::Itertools;
use num_rational::BigRational;

use super::number::RealNumber;
use super::strata::{Stratum, maximal_minors, regular_equations};
use super::whole::Whole;
use super::{Constraint, RealPoint};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::components::{Decomposer, Part};
use crate::algebra::numbers::integer::fraction;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing, SolvedSystem};
use crate::algebra::{Control, IntoVec, Ordered, Result};

pub struct Variety {
    pub ring: PolyRing<Domain>,
    /// In the sequence in which they get their values.
    pub free: Vec<usize>,
    /// Those of the stratum, without the variables that its equations could be solved for.
    pub conditions: Vec<Constraint>,
    pub wholes: Vec<Whole>,
    shape: Shape,
}

enum Shape {
    /// All variables are free.
    Space,
    /// One equation, and the variable that is not free.
    Hypersurface(Poly<Domain>, Whole, usize),
    /// A prime, in which the variables that were solved for are zero.
    General(Part),
}

/// The signs of the conditions at one point.
pub type Signs<'a> = Box<dyn FnMut(usize) -> Result<Ordering> + 'a>;

impl Variety {
    /// `first` is to get its value first. It must not be constant on the stratum.
    pub fn new(stratum: &Stratum, first: Option<usize>, engine: &Engine) -> Result<Self> {
        let (ring, control) = (stratum.part.basis.ring().clone(), &engine.control);
        let candidates = (0..ring.variables).filter(|&v| Some(v) != first).into_vec();
        let solved = SolvedSystem::new(&ring, stratum.part.polynomials(), &candidates, control)?;
        let condition = |own: &Constraint| {
            Ok(Constraint { polynomial: solved.applied(&ring, &own.polynomial, control)?, ..*own })
        };
        let conditions = stratum.conditions.iter().map(condition).try_vec()?;

        // Brown's rule: variables of high degree in many terms are projected last.
        let all = conditions.iter().map(|own| &own.polynomial).chain(&solved.rest).into_vec();
        let weight = |&v: &usize| {
            let terms =
                || all.iter().flat_map(|f| f.monomials()).filter(|monomial| monomial[v] > 0);
            let degree = terms().map(|monomial| monomial[v]).max();
            Reverse((
                Some(v) == first,
                degree,
                terms().map(|monomial| monomial.degree()).max(),
                terms().count(),
            ))
        };
        let mut free =
            (0..ring.variables).filter(|&v| !solved.removes(v)).ordered_by_key(weight).into_vec();
        let shape = match free.len() - stratum.part.size.dimension {
            0 => Shape::Space,
            1 => {
                let f = ring.gcd_of(&solved.rest, control)?;
                let bound =
                    free.iter().rev().copied().filter(|&v| f.degree_in(v) > 0 && Some(v) != first);
                let bound = bound
                    .min_by_key(|&v| f.degree_in(v))
                    .expect("the first variable is not constant");
                free.retain(|&v| v != bound);
                Shape::Hypersurface(f.clone(), Whole::new(&f), bound)
            }
            _ => {
                let removed = solved.values.iter().map(|&(v, _)| ring.variable(v));
                let prime = Decomposer::new(&ring, engine)
                    .generated(removed.chain(solved.rest.iter().cloned()).into_vec())?;
                let prime = prime.expect("the stratum is not empty");
                free = independent(&prime, &free, engine)?;
                Shape::General(prime)
            }
        };
        let wholes = conditions.iter().map(|own| Whole::new(&own.polynomial)).into_vec();
        Ok(Self { ring, free, conditions, wholes, shape })
    }

    /// The equations that give the free variables these values.
    pub fn fixing(&self, sample: &[BigRational]) -> Vec<Poly<Domain>> {
        let ring = &self.ring;
        self.free
            .iter()
            .zip(sample)
            .map(|(&v, value)| ring.sub(&ring.variable(v), &ring.constant(value.clone().into())))
            .into_vec()
    }

    /// The real points over a sample, or none if the complex ones are infinitely many.
    pub fn fibre<'a>(
        &'a self,
        sample: &'a [BigRational],
        engine: &'a Engine,
    ) -> Result<Vec<Signs<'a>>> {
        let control = &engine.control;
        Ok(match &self.shape {
            Shape::Space => {
                vec![Box::new(|index: usize| self.wholes[index].sign(&self.free, sample, control))]
            }
            Shape::Hypersurface(_, f, bound) => {
                let signs = |root: RealNumber| -> Signs {
                    Box::new(move |index| {
                        root.sign(
                            &self.wholes[index].along(*bound, &self.free, sample, control)?,
                            control,
                        )
                    })
                };
                RealNumber::roots(&f.along(*bound, &self.free, sample, control)?, control)?
                    .into_iter()
                    .map(signs)
                    .into_vec()
            }
            Shape::General(prime) => {
                let slice = Ideal::new(
                    self.ring.clone(),
                    [prime.polynomials(), &self.fixing(sample)].concat(),
                );
                if !slice.any_basis(engine)?.leading_ideal().is_zero_dimensional() {
                    return Ok(Vec::new());
                }
                let signs = |mut point: RealPoint| -> Signs {
                    Box::new(move |index| point.sign(&self.conditions[index].polynomial, engine))
                };
                RealPoint::all(&slice, &[], engine)?.into_iter().map(signs).into_vec()
            }
        })
    }

    pub fn is_hypersurface(&self) -> bool {
        matches!(self.shape, Shape::Hypersurface(..))
    }

    /// Whether a hypersurface has a rational point over the sample that meets the conditions.
    pub fn has_rational_solution(&self, sample: &[BigRational], control: &Control) -> Result<bool> {
        let Shape::Hypersurface(_, f, bound) = &self.shape else { return Ok(false) };
        let variables = [&self.free[..], &[*bound]].concat();
        for root in RealNumber::roots(&f.along(*bound, &self.free, sample, control)?, control)? {
            let [constant, slope] = &root.minimal(control)?[..] else { continue };
            let point = [sample, &[fraction(-constant, slope.clone())]].concat();
            let signs = self.wholes.iter().map(|g| g.sign(&variables, &point, control));
            if signs.process_results(|signs| {
                signs.zip(&self.conditions).all(|(sign, own)| own.relation.admits(sign))
            })? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Polynomials in the free variables. Where none vanishes, the points are simple, and none goes to infinity.
    pub fn branching(&self, engine: &Engine) -> Result<Vec<Poly<Domain>>> {
        let (ring, control) = (&self.ring, &engine.control);
        Ok(match &self.shape {
            Shape::Space => Vec::new(),
            Shape::Hypersurface(f, _, bound) => {
                vec![ring.leading_in(f, *bound), ring.discriminant(f, *bound, control)?]
            }
            Shape::General(prime) => {
                let (rows, bound) = (
                    regular_equations(prime, control)?,
                    (0..ring.variables).filter(|v| !self.free.contains(v)).into_vec(),
                );
                let fibre = Decomposer::new(ring, engine).fibre(prime, self.is_free())?;
                let mut polynomials = fibre.expect("the free variables are independent").exceptions;
                for determinant in maximal_minors(ring, &rows.iter().into_vec(), &bound, control) {
                    polynomials.push(self.shadow(&determinant?, engine)?);
                }
                polynomials
            }
        })
    }

    /// A polynomial in the free variables that vanishes under the zeros of `g`, but not everywhere.
    pub fn shadow(&self, g: &Poly<Domain>, engine: &Engine) -> Result<Poly<Domain>> {
        let ring = &self.ring;
        match &self.shape {
            Shape::Hypersurface(f, _, bound) if g.degree_in(*bound) > 0 => {
                ring.resultant(f, g, *bound, &engine.control)
            }
            Shape::General(prime) if g.support().any(|v| !self.free.contains(&v)) => {
                let zeros = Ideal::new(
                    ring.clone(),
                    [prime.polynomials(), std::slice::from_ref(g)].concat(),
                );
                let basis = zeros.eliminate(&self.is_free(), &Order::GREVLEX, engine)?;
                let least =
                    basis.polynomials().last().expect("a condition does not vanish on the stratum");
                Ok(ring.embed(least, &self.free.iter().copied().ordered().map(Some).into_vec()))
            }
            _ => Ok(g.clone()),
        }
    }

    fn is_free(&self) -> Vec<bool> {
        (0..self.ring.variables).map(|v| self.free.contains(&v)).into_vec()
    }
}

/// A largest independent set that takes the earliest of these variables that it can. Variables are
/// independent exactly if the gradients keep their rank without them.
pub fn independent(prime: &Part, variables: &[usize], engine: &Engine) -> Result<Vec<usize>> {
    let (ring, control) = (prime.basis.ring(), &engine.control);
    let (rows, mut free) = (regular_equations(prime, control)?, Vec::new());
    for &variable in variables {
        let others = (0..ring.variables).filter(|v| *v != variable && !free.contains(v)).into_vec();
        for minor in maximal_minors(ring, &rows.iter().into_vec(), &others, control) {
            if !prime.basis.reducer(control)?.reduces_to_zero(&minor?, control)? {
                free.push(variable);
                break;
            }
        }
    }
    Ok(free)
}
