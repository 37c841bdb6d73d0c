//! How many real solutions a system has, as its parameters vary.
//!
//! The number changes only where a solution goes to infinity, where two meet, or where one crosses the
//! border of an inequality. Off those hypersurfaces, one count in each open cell tells all.
//!
//! Sources: LR07.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::formula::{Atoms, Factor, Formula};
use super::sample::Place;
use super::shadows::{Projection, ordered};
use super::tree::{Decomposition, Node};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::components::Decomposer;
use crate::algebra::geometry::real::{System, complexity};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::algebra::{Error, IntoVec, Result, order_by_key};

pub struct Counts {
    pub border: Vec<Factor>,
    /// By ascending count.
    pub regions: Vec<Region>,
}

pub struct Region {
    pub count: usize,
    pub condition: Formula,
    /// A value for each parameter.
    pub sample: Vec<BigRational>,
}

/// A system, and which of its variables are parameters.
struct Family<'a> {
    system: &'a System,
    is_parameter: &'a [bool],
    engine: &'a Engine,
}

impl System {
    /// Of all these cases, which have no solution in common. Conditions on the parameters alone restrict them.
    pub fn counts(cases: &[Self], parameters: &[usize], engine: &Engine) -> Result<Counts> {
        let (ring, control) = (cases[0].ring(), &engine.control);
        let is_parameter = &(0..ring.variables).map(|own| parameters.contains(&own)).into_vec();
        let families =
            cases.iter().map(|system| Family { system, is_parameter, engine }).into_vec();
        let (atoms, mut limits, mut border) = (Atoms::new(ring, control), Vec::new(), Vec::new());
        for family in &families {
            let own = family.limits(&atoms)?;
            border.extend(own.factors());
            limits.push(own);
            for f in family.discriminant_variety()? {
                border.extend(atoms.factors(&f)?.into_iter().map(|(own, _)| own));
            }
        }
        let limits = Formula::any(limits);
        let count_at = |sample: &[BigRational]| {
            families.iter().map(|own| own.count_at(parameters, sample)).sum::<Result<usize>>()
        };
        let order = ordered(parameters, &border)
            .into_iter()
            .chain(parameters.iter().copied())
            .distinct()
            .into_vec();
        let mut projection = Projection::new(order.clone(), true);
        border.iter().for_each(|own| _ = projection.insert(own));
        projection.close(&atoms, 0)?;
        let (walls, mut known) = (projection.levels.concat(), FxHashMap::default());
        let mut counted = FxHashMap::<Vec<BigRational>, usize>::default();
        let rows = Decomposition::new(
            &atoms,
            projection,
            order.len(),
            [&limits, &Formula::constant(true)],
        )?
        .sign_rows(&mut |root| {
            for path in
                root.labelled_paths().iter().filter(|own| own[own.len() - 1].label.get() == Some(1))
            {
                // Polynomials that only serve the formula cut a cell into parts with one count.
                let (cell, place) = (
                    path[path.len() - 1],
                    path.windows(2).map(|own| walls_below(own[0], own[1], &walls)).into_vec(),
                );
                let value = |variable| {
                    order
                        .iter()
                        .zip(&cell.point)
                        .find(|own| own.0 == variable)
                        .and_then(|own| Place::as_rational(own.1))
                };
                let sample = parameters.iter().filter_map(value).cloned().into_vec();
                let count = known.get(&place).map_or_else(|| count_at(&sample), |&own| Ok(own))?;
                known.insert(place, count);
                counted.insert(sample, count);
                cell.label.set(Some(count + 1));
            }
            Ok(())
        })?;
        let counts = counted.values().copied().sorted_unstable().dedup().into_vec();
        let conditions = counts.iter().map(|count| rows.formula(count + 1, control)).try_vec()?;
        border.extend(conditions.iter().flat_map(Formula::factors));
        let mut regions = Vec::new();
        for (count, condition) in counts.into_iter().zip(conditions) {
            let is_inside = |sample: &&Vec<BigRational>| {
                let mut point = vec![ring.field.zero(); ring.variables];
                parameters
                    .iter()
                    .zip(*sample)
                    .for_each(|(&variable, own)| point[variable] = own.clone().into());
                counted[*sample] == count
                    && border.iter().all(|f| !ring.field.is_zero(&ring.evaluate(f, &point)))
            };
            let size = |own: &&Vec<BigRational>| {
                (own.iter().map(|own| complexity(own).0).sum::<BigInt>(), (*own).clone())
            };
            let sample = counted
                .keys()
                .filter(is_inside)
                .min_by_key(size)
                .expect("an open cell has this count")
                .clone();

            regions.push(Region { count, condition, sample });
        }
        Ok(Counts { border: border.into_iter().distinct().into_vec(), regions })
    }
}

/// How many roots of the `walls` lie below an open cell in the stack over another.
fn walls_below(base: &Node, cell: &Node, walls: &[Factor]) -> usize {
    let below = base.above.iter().take_while_inclusive(|own| !std::ptr::eq(*own, cell));
    below.filter(|own| own.borders.iter().any(|own| walls.contains(&own.polynomial))).count()
}

impl Family<'_> {
    fn is_in_parameters(&self, f: &Poly<Domain>) -> bool {
        f.support().all(|own| self.is_parameter[own])
    }

    /// Its conditions on the parameters alone.
    fn limits(&self, atoms: &Atoms) -> Result<Formula> {
        let own =
            self.system.conditions.iter().filter(|own| self.is_in_parameters(&own.polynomial));
        Ok(Formula::all(
            own.map(|own| atoms.sign(&[&own.polynomial], own.relation.into())).try_vec()?,
        ))
    }

    fn count_at(&self, parameters: &[usize], sample: &[BigRational]) -> Result<usize> {
        let (system, ring) = (self.system, self.system.ring());
        let fixing = parameters.iter().zip(sample).map(|(&variable, own)| {
            ring.sub(&ring.variable(variable), &ring.constant(own.clone().into()))
        });
        let ideal =
            system.ideal_of(system.ideal.generators().iter().cloned().chain(fixing).into_vec());
        Ok(system.points_of(&ideal, self.engine)?.len())
    }

    /// Polynomials in the parameters. On a connected set that avoids their zeros, the count is constant.
    fn discriminant_variety(&self) -> Result<Vec<Poly<Domain>>> {
        let (ring, control, mut ideal) =
            (self.system.ring(), &self.engine.control, self.system.ideal.duplicate());
        let kept = self.is_parameter.iter().positions(|&own| own).map(Some).into_vec();
        if let Some(f) =
            ideal.eliminate(self.is_parameter, &Order::GREVLEX, self.engine)?.polynomials().last()
        {
            return Ok(vec![ring.embed(f, &kept)]);
        }
        let unknowns =
            self.is_parameter.iter().positions(|own| !own).map(|own| ring.variable(own)).into_vec();
        let mut eliminants = unknowns.iter().map(|own| self.eliminant(&ideal, own)).try_vec()?;
        let (mut degree, mut border) = self.fibre(&ideal)?;
        let (larger, last) = (self.system.with_new_variable().0, ring.variables);
        let (larger, lowered) = (larger.ring(), (0..last).map(Some).chain([None]).into_vec());
        if eliminants.iter().all(|own| degree != own.degree_in(last).into()) {
            // With the squarefree eliminants, the solutions are simple for general parameters (Seidenberg).
            let in_place = |(f, variable): (&Poly<Domain>, usize)| {
                ring.embed(f, &[&lowered[..last], &[Some(variable)]].concat())
            };
            let further =
                eliminants.iter().zip(self.is_parameter.iter().positions(|own| !own)).map(in_place);
            ideal =
                self.system.ideal_of(ideal.generators().iter().cloned().chain(further).into_vec());
            let simple = self.fibre(&ideal)?;
            degree = simple.0;
            border.extend(simple.1);
        }
        for condition in self
            .system
            .conditions
            .iter()
            .map(|own| &own.polynomial)
            .filter(|own| !self.is_in_parameters(own))
        {
            let known = unknowns
                .iter()
                .position(|own| *own == ring.primitive(condition))
                .map(|own| eliminants[own].clone());
            let coefficients = larger.coefficients_in(
                &known.map_or_else(|| self.eliminant(&ideal, condition), Ok)?,
                last,
            )?;
            border.extend(
                coefficients.iter().find(|own| !own.is_zero()).map(|own| ring.embed(own, &lowered)),
            );
        }
        // A discriminant also vanishes where its form takes one value at two solutions. Two forms seldom do that together.
        eliminants.retain(|own| degree == own.degree_in(last).into());
        for base in 2u32.. {
            if eliminants.len() >= unknowns.len().min(2) {
                break;
            }
            let form = unknowns.iter().fold(ring.zero(), |sum, own| {
                ring.add(&ring.scale(&sum, &ring.field.integer(&base.into())), own)
            });
            eliminants.extend(
                Some(self.eliminant(&ideal, &form)?)
                    .filter(|own| degree == own.degree_in(last).into()),
            );
        }
        order_by_key(&mut eliminants, |own| own.len());
        let mut common = larger.zero();
        for own in &eliminants {
            let next = larger.gcd(&common, &larger.discriminant(own, last, control)?, control)?;
            if std::mem::replace(&mut common, next) == common {
                break;
            }
        }
        border.extend((!common.is_zero()).then(|| ring.embed(&common, &lowered)));
        Ok(border)
    }

    /// The number of complex solutions for general parameters, and polynomials off whose zeros it stays the same.
    fn fibre(&self, ideal: &Ideal) -> Result<(BigInt, Vec<Poly<Domain>>)> {
        let decomposer = Decomposer::new(self.system.ring(), self.engine);
        let part = decomposer.part(ideal)?.expect("there are solutions for general parameters");
        let fibre = decomposer
            .fibre(&part, self.is_parameter.to_vec())?
            .expect("the parameters are independent");
        Ok((fibre.degree, fibre.exceptions))
    }

    /// The squarefree polynomial in the parameters and a further variable whose roots are the values of `f` at the solutions.
    fn eliminant(&self, ideal: &Ideal, f: &Poly<Domain>) -> Result<Poly<Domain>> {
        let (graph, control) = (self.system.on(ideal.duplicate()).graph(f), &self.engine.control);
        let (ring, kept) = (graph.ring(), [self.is_parameter, &[true]].concat());
        let places = kept.iter().positions(|&own| own).map(Some).into_vec();
        let basis = graph.ideal.eliminate(&kept, &Order::GREVLEX, self.engine)?;
        let common = ring.gcd_of(
            &basis.polynomials().iter().map(|own| ring.embed(own, &places)).into_vec(),
            control,
        )?;
        if common.is_zero() {
            return Err(Error::Unsupported(
                "for general values of the parameters, these equations have infinitely many complex solutions; `solve` gives the real ones as cells",
            ));
        }
        let parts = ring
            .squarefree_parts(&ring.primitive_in(&common, ring.variables - 1, control)?, control)?;
        parts.iter().try_fold(ring.one(), |product, (own, _)| {
            ring.mul(&product, &ring.primitive(own), control)
        })
    }
}
