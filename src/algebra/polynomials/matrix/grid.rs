//! A polynomial with known bounds, from its values on a grid and modulo primes. No chance is involved.
//!
//! The grid has the points 1, 2, 3, ... on each axis, and is cut off by the total degree.

use itertools::Itertools;

use crate::algebra::numbers::field::{Field, PRIME_BITS, PrimeField, from_residues};
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::modular::primes_from;
use crate::algebra::polynomials::poly::{Monomial, MonomialBuf, Poly, PolyRing};
use crate::algebra::polynomials::univariate::UnivariateRing;
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{Control, IntoVec, Ordered, Result};

/// The most points of the box around a grid.
const MAX_POINTS: usize = 1 << 26;

/// The greatest weight of a monomial of a polynomial that is not zero.
type Weight<'a> = &'a dyn Fn(&Poly<Domain>) -> Option<i64>;

/// What is known of the result beforehand.
pub struct Bounds<'a> {
    /// A bound on a weight of the result, from that of the inputs.
    pub highest: &'a dyn Fn(Weight) -> i64,
    /// Of its coefficients, if those of the inputs are taken for integers.
    pub bits: f64,
    /// For one value.
    pub work: usize,
}

pub struct Grid<'a> {
    ring: &'a PolyRing<Domain>,
    inputs: Vec<&'a Poly<Domain>>,
    /// The longest first.
    axes: Vec<Axis>,
    degree: usize,
    /// If the result is homogeneous, a variable that stays at 1.
    implied: Option<usize>,
    bits: f64,
    work: f64,
}

#[derive(Clone, Copy)]
struct Axis {
    variable: usize,
    length: usize,
    /// The distance of neighbours in the box.
    stride: usize,
}

/// A point, by its place in the box and the sum of its indices.
type Point = (usize, usize);

impl<'a> Grid<'a> {
    /// `None` if it would be too large. The coefficients are whole.
    pub fn new(
        ring: &'a PolyRing<Domain>,
        inputs: Vec<&'a Poly<Domain>>,
        bounds: &Bounds,
    ) -> Option<Self> {
        let highest = |weight: &dyn Fn(&Monomial) -> i64| {
            (bounds.highest)(&|f| f.monomials().map(weight).max())
        };
        let (degree, lowest) =
            (highest(&|m| m.degree() as i64), -highest(&|m| -(m.degree() as i64)));
        let variables = inputs.iter().flat_map(|f| f.support()).distinct().into_vec();
        if variables.len() > MAX_POINTS.ilog2() as usize {
            return None;
        }
        let length = |variable| highest(&|m| m[variable].into()).min(degree).max(0) as usize + 1;
        let mut lengths =
            variables.into_iter().map(|variable| (length(variable), variable)).ordered().into_vec();
        let implied = lengths.pop_if(|_| lowest == degree).map(|(_, variable)| variable);
        let (mut axes, mut size) = (Vec::new(), 1);
        for (length, variable) in lengths.into_iter().rev() {
            axes.push(Axis { variable, length, stride: size });
            size = size.checked_mul(length).filter(|&size| size <= MAX_POINTS)?;
        }
        let degree = usize::try_from(degree).ok().filter(|&degree| degree < 1 << 30)?;
        let mut grid = Self { ring, inputs, axes, degree, implied, bits: bounds.bits, work: 0.0 };
        let in_simplex: f64 =
            (1..=grid.axes.len()).map(|k| (degree + k) as f64 / k as f64).product();
        let terms: usize = grid.inputs.iter().map(|f| f.len()).sum();
        let each =
            bounds.work + terms / 2 + grid.axes.iter().map(|axis| 100 + axis.length).sum::<usize>();
        let primes =
            if grid.own_prime().is_some() { 1.0 } else { 1.0 + grid.bits.max(0.0) / PRIME_BITS };
        let fits = grid.inputs.iter().all(|f| f.degree() < MAX_POINTS as u64);
        grid.work = primes
            * (in_simplex.min(size as f64) * (each as f64 + primes) + 10.0 * terms as f64 + 5000.0);
        fits.then_some(grid)
    }

    /// What `directly` finds with a part of the grid's work, or else the polynomial that has the
    /// `value` at each point, given those of the inputs.
    pub fn unless_direct(
        grid: Option<Self>,
        directly: impl FnOnce(&Control) -> Result<Poly<Domain>>,
        control: &Control,
        value: impl Fn(UnivariateRing<PrimeField>, &[u32]) -> Result<u32> + Sync,
    ) -> Result<Poly<Domain>> {
        let Some(grid) = grid else { return directly(control) };
        if let Some(found) = control.try_method(
            "elimination in place of interpolation",
            50_000 + (grid.work / 5.0) as u64,
            directly,
        )? {
            return Ok(found);
        }
        let (field, points) = (&grid.ring.field, grid.points());
        let image =
            |prime: PrimeField| grid.image(UnivariateRing::new(&prime, control), &points, &value);
        let coefficients: Vec<_> = match grid.own_prime() {
            Some(prime) => image(prime)?.into_iter().map(Scalar::Residue).into_vec(),
            None => {
                let integers = from_residues(
                    grid.bits,
                    &|prime| image(prime).map(Some),
                    &mut primes_from(fixed_rng()),
                    control,
                )?;
                integers.iter().flatten().map(|n| field.integer(n)).into_vec()
            }
        };
        let terms = coefficients.into_iter().zip(points).filter(|(c, _)| !field.is_zero(c));
        Ok(grid.ring.collect(terms.map(|(c, point)| (c, grid.monomial(point)))))
    }

    /// The field itself, if it has enough points.
    fn own_prime(&self) -> Option<PrimeField> {
        let Domain::Prime(prime) = self.ring.field else { return None };
        self.axes.iter().all(|axis| axis.length <= prime.modulus() as usize).then_some(prime)
    }

    fn points(&self) -> Vec<Point> {
        self.axes.iter().rev().fold(vec![(0, 0)], |points, axis| {
            let line = |(place, sum): Point| {
                (0..self.line_length(axis, sum)).map(move |k| (place + k * axis.stride, sum + k))
            };
            points.into_iter().flat_map(line).into_vec()
        })
    }

    fn line_length(&self, axis: &Axis, sum: usize) -> usize {
        axis.length.min(self.degree - sum + 1)
    }

    fn monomial(&self, (place, sum): Point) -> MonomialBuf {
        let mut monomial = MonomialBuf::one(self.ring.variables);
        self.axes.iter().for_each(|axis| monomial[axis.variable] = axis.index(place) as u32);
        self.implied.iter().for_each(|&variable| monomial[variable] = (self.degree - sum) as u32);
        monomial
    }

    /// The coefficient of the monomial of each point.
    fn image(
        &self,
        ring: UnivariateRing<PrimeField>,
        points: &[Point],
        value: impl Fn(UnivariateRing<PrimeField>, &[u32]) -> Result<u32>,
    ) -> Result<Vec<u32>> {
        let field = ring.field;
        let mut cells = self.values(ring, points, value)?;
        let longest = self.axes.first().map_or(1, |axis| axis.length);
        let mut weights = vec![1; longest];
        (1..longest).for_each(|k| weights[k] = field.div(&weights[k - 1], &(k as u32)));
        let alternating =
            (0..).zip(&weights).map(|(k, w)| if k % 2 == 0 { *w } else { field.neg(w) }).into_vec();
        // Divided differences on equally spaced points are a convolution.
        self.along_lines(&mut cells, points, |line| {
            let weighted = line.iter().zip(&weights).map(|(a, b)| field.mul(a, b)).into_vec();
            ring.mul_low(&weighted, &alternating, line.len())
        })?;
        self.along_lines(&mut cells, points, |mut line| {
            let mut higher = Vec::new();
            for k in (1..line.len()).rev() {
                ring.control.spend(field.work(line.len() - k, &1))?;
                line[k..].clone_into(&mut higher);
                field.add_multiple(&mut line[k - 1..], &higher, &field.neg(&(k as u32)));
            }
            Ok(line)
        })?;
        Ok(points.iter().map(|&(place, _)| cells[place]).into_vec())
    }

    fn along_lines(
        &self,
        cells: &mut [u32],
        points: &[Point],
        change: impl Fn(Vec<u32>) -> Result<Vec<u32>>,
    ) -> Result<()> {
        for axis in &self.axes {
            for &(start, sum) in points.iter().filter(|point| axis.index(point.0) == 0) {
                let places = (start..).step_by(axis.stride).take(self.line_length(axis, sum));
                let line = change(places.clone().map(|place| cells[place]).into_vec())?;
                places.zip(line).for_each(|(place, value)| cells[place] = value);
            }
        }
        Ok(())
    }

    /// The box of the values. The inputs are made polynomials on each line along the first axis.
    fn values(
        &self,
        ring: UnivariateRing<PrimeField>,
        points: &[Point],
        value: impl Fn(UnivariateRing<PrimeField>, &[u32]) -> Result<u32>,
    ) -> Result<Vec<u32>> {
        let (field, mut cells) = (ring.field, vec![0; points[points.len() - 1].0 + 1]);
        let power_on_line =
            |monomial: &Monomial| self.axes.first().map_or(0, |axis| monomial[axis.variable]);
        let powers = self
            .inputs
            .iter()
            .flat_map(|f| f.monomials().map(power_on_line))
            .sorted_unstable()
            .dedup()
            .into_vec();
        let residue = |c| self.ring.field.whole(c).map_or(0, |n| field.residue(n));
        let terms = self.inputs.iter().enumerate().flat_map(|(input, f)| {
            let row = |monomial| powers.partition_point(|&power| power < power_on_line(monomial));
            f.terms().map(move |(c, monomial)| (residue(c), monomial, row(monomial), input))
        });
        let (terms, mut rows) = (terms.into_vec(), Vec::new());
        let node = |axis: &Axis, place| field.reduce(axis.index(place) as u64 + 1);
        for &(place, _) in points {
            if self.axes.first().is_none_or(|axis| axis.index(place) == 0) {
                rows = vec![vec![0; self.inputs.len()]; powers.len()];
                for &(c, monomial, row, input) in &terms {
                    let others = self.axes.iter().skip(1).map(|axis| {
                        field.power(&node(axis, place), monomial[axis.variable].into())
                    });
                    rows[row][input] = field
                        .add(&rows[row][input], &others.fold(c, |c, power| field.mul(&c, &power)));
                }
            }
            let at = self.axes.first().map_or(1, |axis| node(axis, place));
            let factors = powers.iter().map(|&power| field.power(&at, power.into()));
            let mut inputs = vec![0; self.inputs.len()];
            ring.control.spend(field.work(rows.len() * inputs.len(), &at))?;
            field.add_combination(
                &mut inputs,
                &rows.iter().map(Vec::as_slice).zip(factors).into_vec(),
            );
            cells[place] = value(ring, &inputs)?;
        }
        Ok(cells)
    }
}

impl Axis {
    fn index(&self, place: usize) -> usize {
        place / self.stride % self.length
    }
}

/// A bound on the logarithm of the sum of the sizes of whole coefficients.
pub fn log_size(field: &Domain, coefficients: &[Scalar]) -> f64 {
    log_sum(coefficients.iter().filter_map(|c| field.whole(c)).map(|n| n.log_size()))
}

/// A bound on the logarithm of the length of a vector, from those of its entries. It is not negative.
pub fn log_norm(entries: impl Iterator<Item = f64> + Clone) -> f64 {
    (log_sum(entries.map(|log| 2.0 * log)) / 2.0).max(0.0)
}

fn log_sum(logs: impl Iterator<Item = f64> + Clone) -> f64 {
    let logs = logs.filter(|log| log.is_finite());
    let top = logs.clone().fold(0.0, f64::max);
    top + logs.map(|log| (log - top).exp2()).sum::<f64>().log2() + 1e-6
}
