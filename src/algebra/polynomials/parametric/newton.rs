//! Many polynomials on one lower set of monomials, from a value for each monomial.
//!
//! The monomial with the exponents e stands for the point `origin + e`. On such a grid, divided
//! differences along each axis in turn give Newton's form. The polynomials take the vector lanes.

use itertools::{Itertools, izip};

use super::batch::{Point, Source, random_point};
use super::line::LineRestriction;
use super::lower_set::LowerSet;
use crate::algebra::numbers::field::{Field, PrimeField, Rng};
use crate::algebra::numbers::linalg::Kernel;
use crate::algebra::numbers::simd::{LANES, Lanes};
use crate::algebra::polynomials::modular::Image;
use crate::algebra::polynomials::poly::Polynomial;
use crate::algebra::polynomials::univariate::UnivariateRing;
use crate::algebra::{Gauge, IntoVec, Result, parallel};

/// The points whose samples are held at once.
const WAVE: usize = 8 * LANES;

type Ring<'a> = UnivariateRing<'a, PrimeField>;

/// The polynomials that `source` samples, which have these total degrees at most. `None` if
/// their values at one more point show that they are not on the `set`.
pub fn interpolate(
    set: &LowerSet,
    degrees: &[usize],
    ring: Ring,
    source: Source,
    rng: &mut Rng,
) -> Result<Option<Image>> {
    let (field, control, variables) = (ring.field, ring.control, set.fibres.len());
    let [origin, witness, direction] = [(); 3].map(|()| random_point(*field, variables, rng));
    let highest = |degrees: &[usize]| degrees.iter().copied().max().unwrap_or(0);
    let lengths = degrees.chunks(LANES).map(|own| set.count_up_to(highest(own))).into_vec();
    control.reserve((lengths.iter().sum::<usize>() * size_of::<Lanes>()) as u64)?;
    let sampler = Sampler { ring, source, direction, degree: highest(degrees) };

    let on_grid = set.members.iter().map(|member| {
        izip!(&origin, member.exponents()).map(|(start, step)| field.add(start, step)).into_vec()
    });
    // Without variables there is only one point.
    let points = on_grid.chain((variables > 0).then(|| witness.clone()));
    let mut blocks = lengths.iter().map(|&length| Vec::with_capacity(length)).into_vec();
    let mut at_witness = Vec::new();
    for (done, wave) in (0..).step_by(WAVE).zip(&points.chunks(WAVE)) {
        control.report(Gauge::Points, done);
        let Some(mut samples) = sampler.values(&wave.into_vec())? else { return Ok(None) };
        for (index, (block, length)) in izip!(&mut blocks, &lengths).enumerate() {
            let wanted = samples.iter().take(length - block.len());
            block.extend(wanted.map(|values| lanes(&values[index * LANES..])));
        }
        at_witness = samples.pop().unwrap_or_default();
    }

    let (grid, kernel) = (Grid::new(set, *field, &origin), Kernel::new(field));
    parallel::try_map(&mut blocks, |block| grid.solve(block, &kernel, ring))?;
    let powers = set.members.iter().map(|member| member.evaluate(field, &witness)).into_vec();
    let agrees =
        |(block, values): (&Vec<Lanes>, &[u32])| kernel.combine(0, block, &powers) == lanes(values);
    if !blocks.iter().zip(at_witness.chunks(LANES)).all(agrees) {
        return Ok(None);
    }
    let polynomial = |index: usize| {
        let mut f = Polynomial::zero(variables);
        let coefficients = blocks[index / LANES].iter().map(|lanes| lanes.0[index % LANES]);
        let terms = coefficients.zip(&set.members).rev().filter(|&(c, _)| c != 0);
        terms.for_each(|(c, monomial)| f.push(c, monomial));
        f
    };
    Ok(Some(parallel::map(0..degrees.len(), polynomial)))
}

/// The first values, and zeros if they are few.
fn lanes(values: &[u32]) -> Lanes {
    let (mut lanes, count) = (Lanes::ZERO, values.len().min(LANES));
    lanes.0[..count].copy_from_slice(&values[..count]);
    lanes
}

/// A grid cannot do without a point. Where the source fails, a line through it gives the values.
struct Sampler<'a> {
    ring: Ring<'a>,
    source: Source<'a>,
    direction: Point,
    degree: usize,
}

impl Sampler<'_> {
    fn values(&self, points: &[Point]) -> Result<Option<Vec<Vec<u32>>>> {
        let batches: Vec<_> = parallel::try_map(points.chunks(LANES), self.source)?;
        let samples = batches.into_iter().flatten().zip(points);
        samples
            .map(|(values, point)| values.map_or_else(|| self.mend(point), |own| Ok(Some(own))))
            .collect()
    }

    fn mend(&self, point: &Point) -> Result<Option<Vec<u32>>> {
        let mut line = LineRestriction::new(self.ring, point, &self.direction);
        if !line.fill(self.degree + 1, self.source)? {
            return Ok(None);
        }
        let value = |function| Ok(self.ring.evaluate(&line.polynomial(function)?, &0));
        (0..line.functions()).map(value).try_vec().map(Some)
    }
}

struct Grid<'a> {
    set: &'a LowerSet,
    /// Row j takes the values at the first nodes to the divided difference of order j.
    differences: Vec<Vec<u32>>,
    /// For each axis, row k has the coefficients of the power k in Newton's products from k on.
    expansions: Vec<Vec<Vec<u32>>>,
}

impl<'a> Grid<'a> {
    fn new(set: &'a LowerSet, field: PrimeField, origin: &[u32]) -> Self {
        let lengths =
            set.fibres.iter().map(|fibres| fibres.iter().map(Vec::len).max().unwrap_or(1));
        let mut differences = vec![vec![1]];
        for order in 1..lengths.clone().max().unwrap_or(1) {
            let (mut row, inverse) = (vec![0; order + 1], field.inverse(&(order as u32)));
            field.add_multiple(&mut row[1..], &differences[order - 1], &inverse);
            field.add_multiple(&mut row, &differences[order - 1], &field.neg(&inverse));
            differences.push(row);
        }
        let expansion = |(length, start): (usize, &u32)| {
            let (mut rows, mut product) = (vec![Vec::new(); length], vec![1]);
            for step in 0..length as u32 {
                rows.iter_mut().zip(&product).for_each(|(row, &c)| row.push(c));
                let mut next = [&[0], &product[..]].concat();
                field.add_multiple(&mut next, &product, &field.neg(&field.add(start, &step)));
                product = next;
            }
            rows
        };
        Self { set, differences, expansions: lengths.zip(origin).map(expansion).into_vec() }
    }

    /// From the values at the first points to the coefficients of the first monomials.
    fn solve(&self, block: &mut [Lanes], kernel: &Kernel, ring: Ring) -> Result<()> {
        let mut along = |axis: usize, entry: &dyn Fn(&[Lanes], usize) -> Lanes| {
            let mut old = Vec::new();
            for fibre in &self.set.fibres[axis] {
                old.clear();
                old.extend(fibre.iter().map_while(|&index| block.get(index)));
                ring.control.spend(old.len() * (20 + 2 * old.len()))?;
                (0..old.len()).for_each(|place| block[fibre[place]] = entry(&old, place));
            }
            Ok(())
        };
        for axis in 0..self.expansions.len() {
            along(axis, &|values, j| kernel.combine(0, values, &self.differences[j]))?;
        }
        for (axis, rows) in self.expansions.iter().enumerate() {
            along(axis, &|differences, k| kernel.combine(0, &differences[k..], &rows[k]))?;
        }
        Ok(())
    }
}
