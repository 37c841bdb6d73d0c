//! Real surfaces and parametric curves in floating point, for drawing only.

use itertools::{Itertools, iproduct};
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Monomial, Poly, Polynomial};
use crate::algebra::{Control, IntoVec, Result};

/// The cubes of the grid along each side.
const CELLS: usize = 44;
/// Of the grid on which a surface is looked for.
const COARSE_CELLS: usize = 14;

pub type Point = [f64; 3];
/// The lowest and the highest value on each axis.
pub type Bounds = [[f64; 2]; 3];

/// A polynomial over QQ with its coefficients rounded.
pub struct Rounded(Polynomial<f64>);

/// A piece of a surface, with all coordinates counted from 0 to 1 across the bounds.
pub struct Facet {
    pub corners: [Point; 4],
    /// Not of length 1.
    pub normal: Point,
}

impl Rounded {
    pub fn of(f: &Poly<Domain>) -> Self {
        Self(f.map(|c| c.rational().to_f64().unwrap_or(f64::NAN)))
    }

    pub fn at(&self, point: &[f64]) -> f64 {
        let term = |(c, monomial): (&f64, &Monomial)| {
            monomial.support().fold(*c, |product, v| product * point[v].powi(monomial[v] as i32))
        };
        self.0.terms().map(term).sum()
    }

    /// Half the side of a cube around the origin that holds the zeros if they are bounded, and
    /// otherwise some of them. `None` if no change of sign is found.
    pub fn reach(&self, control: &Control) -> Result<Option<f64>> {
        let (mut first, mut enclosing) = (None, None);
        for half in (-12..=40).map(|step| 1.25f64.powi(step)) {
            let values = self.on_grid([[-half, half]; 3], COARSE_CELLS, control)?;
            let is_outer =
                |corner: &[usize; 3]| corner.iter().any(|&index| index % COARSE_CELLS == 0);
            let signs =
                || corners(COARSE_CELLS).zip(&values).map(|(corner, value)| (corner, *value > 0.0));
            if !signs().map(|(_, sign)| sign).all_equal() {
                first.get_or_insert(half);
                let is_cut = !signs()
                    .filter(|(corner, _)| is_outer(corner))
                    .map(|(_, sign)| sign)
                    .all_equal();
                enclosing = if is_cut { None } else { enclosing.or(Some(half)) };
            }
        }
        Ok(enclosing.map(|half| 1.05 * half).or(first.map(|half: f64| (2.0 * half).max(2.0))))
    }

    /// Surface nets: a corner in each cube that the surface meets, and a facet across each edge that it cuts.
    pub fn facets(&self, bounds: Bounds, control: &Control) -> Result<Vec<Facet>> {
        let values = self.on_grid(bounds, CELLS, control)?;
        let value = |[i, j, k]: [usize; 3]| values[(i * (CELLS + 1) + j) * (CELLS + 1) + k];
        let (mut crossings, mut around) =
            (FxHashMap::<[usize; 3], Vec<Point>>::default(), Vec::new());
        for (corner, axis) in
            iproduct!(corners(CELLS), 0..3).filter(|(corner, axis)| corner[*axis] < CELLS)
        {
            let mut far = corner;
            far[axis] += 1;
            if (value(corner) > 0.0) == (value(far) > 0.0)
                || !(value(corner) - value(far)).is_finite()
            {
                continue;
            }
            let mut crossing = corner.map(|index| index as f64);
            crossing[axis] += value(corner) / (value(corner) - value(far));
            let cubes = [[0, 0], [1, 0], [1, 1], [0, 1]].map(|back| {
                let mut cube = corner;
                (0..2).for_each(|side| {
                    cube[(axis + 1 + side) % 3] =
                        corner[(axis + 1 + side) % 3].wrapping_sub(back[side])
                });
                cube
            });
            cubes.iter().for_each(|&cube| crossings.entry(cube).or_default().push(crossing));
            around.push(cubes);
        }
        let middle = |points: &[Point]| {
            [0, 1, 2].map(|axis| {
                points.iter().map(|point| point[axis]).sum::<f64>() / points.len() as f64
            })
        };
        let facet = |cubes: [[usize; 3]; 4]| {
            let corners =
                cubes.map(|cube| middle(&crossings[&cube]).map(|index| index / CELLS as f64));
            let slope = |axis: usize| {
                let [below, above] = [-1e-4, 1e-4].map(|step| {
                    let mut place = middle(&corners);
                    place[axis] += step;
                    self.at(&within(bounds, place))
                });
                above - below
            };
            Facet { corners, normal: [0, 1, 2].map(slope) }
        };
        Ok(around.into_iter().map(facet).into_vec())
    }

    fn on_grid(&self, bounds: Bounds, cells: usize, control: &Control) -> Result<Vec<f64>> {
        let value = |corner: [usize; 3]| {
            control.check()?;
            Ok(self.at(&within(bounds, corner.map(|index| index as f64 / cells as f64))))
        };
        corners(cells).map(value).try_vec()
    }
}

fn corners(cells: usize) -> impl Iterator<Item = [usize; 3]> + Clone {
    iproduct!(0..=cells, 0..=cells, 0..=cells).map(Into::into)
}

fn within(bounds: Bounds, place: Point) -> Point {
    [0, 1, 2].map(|axis| bounds[axis][0] + place[axis] * (bounds[axis][1] - bounds[axis][0]))
}
