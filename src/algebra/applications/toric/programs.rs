//! Integer programs, by Gomory's group relaxation and its extensions.
//!
//! The variables that are positive at the optimum over the reals may at first be negative too.
//! A Gröbner basis for the cost solves what is left. Each variable that comes out negative then
//! gets its sign back by one step of project-and-lift, until none does.
//!
//! Sources: Gom65.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::completion::{LatticeBuchberger, Setting};
use super::lattice::{Echelon, Lattice, subtract_multiple};
use super::markov::{Lifting, leads};
use super::orthant::Orthant;
use super::vectors::{Arranged, Entry, has_one_sign, on_narrowest};
use crate::algebra::numbers::integer::Word;
use crate::algebra::numbers::linalg::{Alternative, alternative};
use crate::algebra::{Control, Gauge, IntoVec, Result};

type Vector = Vec<BigInt>;

#[derive(Debug, PartialEq, Eq)]
pub enum Optimum {
    Infeasible,
    Unbounded,
    At(Vector),
}

/// The optimum over the reals.
struct Relaxation {
    /// The coordinates that are zero there.
    tight: Vec<usize>,
    /// It is nowhere negative, and on the lattice a positive multiple of the cost.
    reduced_cost: Vector,
}

/// The least `cost * u` over the natural numbers with `matrix * u = target`.
pub fn integer_program(
    matrix: &[Vector],
    target: &[BigInt],
    cost: &[BigInt],
    control: &Control,
) -> Result<Optimum> {
    let width = cost.len();
    let extended = matrix
        .iter()
        .zip(target)
        .map(|(row, b)| row.iter().cloned().chain([-b]).into_vec())
        .into_vec();
    let Echelon { rows, .. } =
        Echelon::of(Lattice::kernel(&extended, width + 1, control)?.basis, [width], control)?;
    let Some(start) = rows.first().filter(|row| row[width].is_one()).map(|row| &row[..width])
    else {
        return Ok(Optimum::Infeasible);
    };
    let lattice = Lattice::kernel(matrix, width, control)?;
    let solve = |cost: &[BigInt]| {
        let relaxation = relaxation(matrix, &lattice, start, cost, control)?;
        relaxation.map(|own| lattice.cheapest(start, &own, control)).transpose()
    };
    Ok(match solve(cost)? {
        Some(point) => point.map_or(Optimum::Infeasible, Optimum::At),
        None if solve(&vec![BigInt::ZERO; width])?.flatten().is_some() => Optimum::Unbounded,
        None => Optimum::Infeasible,
    })
}

/// `None` if there is no optimum. A point u and a reduced cost r are optimal if both are feasible
/// and `r * u`, which is `cost * (u - start) + r * start`, is zero. These conditions are linear.
fn relaxation(
    matrix: &[Vector],
    lattice: &Lattice,
    start: &[BigInt],
    cost: &[BigInt],
    control: &Control,
) -> Result<Option<Relaxation>> {
    let (width, zeros) = (start.len(), &vec![BigInt::ZERO; start.len()][..]);
    let mut equations = Vec::new();
    for row in matrix {
        equations.push(([row, zeros].concat(), BigInt::dot(row, start)?));
    }
    for vector in &lattice.basis {
        equations.push(([zeros, vector].concat(), BigInt::dot(vector, cost)?));
    }
    equations.push(([cost, start].concat(), BigInt::dot(cost, start)?));
    // Each equation is two inequalities.
    let both = |entry: &BigInt| [entry.clone(), -entry];
    let columns = (0..2 * width)
        .map(|j| equations.iter().flat_map(|(row, _)| both(&row[j])).into_vec())
        .into_vec();
    let right = equations.iter().flat_map(|(_, right)| both(right)).into_vec();
    let Alternative::Combination { multiples, .. } =
        alternative(&columns.iter().map(Vec::as_slice).into_vec(), &right, control)?
    else {
        return Ok(None);
    };
    let mut unknowns = vec![BigInt::ZERO; 2 * width];
    for (number, multiple) in multiples.into_iter().filter(|(number, _)| *number >= right.len()) {
        unknowns[number - right.len()] = multiple;
    }
    let reduced_cost = unknowns.split_off(width);
    Ok(Some(Relaxation {
        tight: unknowns.iter().positions(Zero::is_zero).into_vec(),
        reduced_cost,
    }))
}

impl Lattice {
    /// Among the vectors without negative entries that differ from `start` by one of the lattice.
    fn cheapest(
        &self,
        start: &[BigInt],
        relaxation: &Relaxation,
        control: &Control,
    ) -> Result<Option<Vector>> {
        let mut echelon =
            Echelon::of(self.basis.clone(), relaxation.tight.iter().copied(), control)?;
        if !echelon.rest.is_empty() {
            echelon = self.echelon(control)?;
        }
        let mut point = start.to_vec();
        for (row, &pivot) in echelon.rows.iter().zip(&echelon.pivots) {
            let times = Integer::div_floor(&point[pivot], &row[pivot]);
            subtract_multiple(&mut point, &times, row);
        }
        let orthant = Orthant::new(&echelon, self.width, control)?;
        on_narrowest!(W => {
            let arranged = Arranged::<W>::new(&echelon.pivots, self.width);
            let mut lifting = Lifting { arranged, orthant: &orthant, bounds: vec![BigInt::ZERO; self.width], control };
            let moves = lifting.arranged.extend(echelon.rows.iter().chain(&self.basis));
            moves.and_then(|()| lifting.optimize(point.clone(), echelon.pivots.len(), &relaxation.reduced_cost))
        })
    }
}

impl<W: Entry> Lifting<'_, W> {
    /// The moves and the point respect the signs of the first `count` coordinates.
    fn optimize(
        &mut self,
        mut point: Vector,
        mut count: usize,
        cost: &[BigInt],
    ) -> Result<Option<Vector>> {
        loop {
            self.control.report(Gauge::Coordinates, point.len() - count);
            let has_cost = |later: &[usize]| later.iter().any(|&column| !cost[column].is_zero());
            if has_cost(&self.arranged.columns[count..]) {
                self.arranged.choose_next(count, &|column| !cost[column].is_zero());
            } else {
                self.complete_for(cost, count)?;
                while self.improve(&mut point, count)? {}
                if !point.iter().any(Signed::is_negative) {
                    return Ok(Some(point));
                }
                self.arranged.choose_next(count, &|column| point[column].is_negative());
            }
            self.lift(count)?;
            if !self.raise(&mut point, count)? {
                return Ok(None);
            }
            count += 1;
        }
    }

    /// Makes the moves a Gröbner basis in which the dearer monomial leads.
    fn complete_for(&mut self, cost: &[BigInt], count: usize) -> Result<()> {
        let columns = &self.arranged.columns[..count];
        let (cost, unranked) =
            (W::Sum::vector(columns.iter().map(|&column| &cost[column]))?, vec![false; count]);
        let ranking = |vector: &[W]| {
            let change = cost.iter().zip(vector).try_fold(W::Sum::zero(), |sum, (c, entry)| {
                sum.plus(&c.times(&W::Sum::from(entry.clone()))?)
            })?;
            if change.is_zero() { leads(vector, &unranked) } else { Ok(Some(change.is_positive())) }
        };
        let bounds = columns.iter().map(|&column| &self.bounds[column]);
        let setting = Setting {
            weights: bounds
                .clone()
                .map(|weight| W::Sum::of(weight.clone().max(BigInt::one())))
                .try_vec()?,
            is_bounded: bounds.map(Signed::is_positive).into_vec(),
            ranking: &ranking,
            control: self.control,
        };
        self.arranged.vectors =
            LatticeBuchberger::basis(setting, std::mem::take(&mut self.arranged.vectors))?;
        Ok(())
    }

    /// After the lift of the coordinate at `place`, moves the point until that is not negative, if it can.
    fn raise(&self, point: &mut [BigInt], place: usize) -> Result<bool> {
        let column = self.arranged.columns[place];
        let is_ray = |vector: &&Vec<W>| !vector[place].is_zero() && has_one_sign(&vector[..=place]);
        if let Some(ray) =
            self.arranged.vectors.iter().find(is_ray).filter(|_| point[column].is_negative())
        {
            let step: BigInt = ray[place].clone().into();
            self.subtract(
                point,
                &(Integer::div_floor(&point[column], &step.abs()) * step.signum()),
                ray,
            );
        }
        while point[column].is_negative() && self.improve(point, place)? {}
        Ok(!point[column].is_negative())
    }

    /// Subtracts a move as often as that leaves the first `count` coordinates non-negative; false if none fits.
    fn improve(&self, point: &mut [BigInt], count: usize) -> Result<bool> {
        self.control.spend(100 * self.arranged.vectors.len())?;
        let times = |vector: &[W]| {
            let leading = vector[..count]
                .iter()
                .zip(&self.arranged.columns)
                .filter(|(entry, _)| entry.is_positive());
            let fits = leading.map(|(entry, &column)| {
                Some(&point[column] / entry.clone().into())
                    .filter(|times: &BigInt| !times.is_zero())
            });
            fits.collect::<Option<Vec<_>>>()?.into_iter().min()
        };
        let Some((times, vector)) =
            self.arranged.vectors.iter().find_map(|vector| Some((times(vector)?, vector)))
        else {
            return Ok(false);
        };
        self.subtract(point, &times, vector);
        Ok(true)
    }

    fn subtract(&self, point: &mut [BigInt], times: &BigInt, vector: &[W]) {
        for (entry, &column) in vector.iter().zip(&self.arranged.columns) {
            point[column] -= times * entry.clone().into();
        }
    }
}
