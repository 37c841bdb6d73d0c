//! Real plane curves, for drawing: where they run, and their points of interest.

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use rustc_hash::FxHashMap;

use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::real::Constraint;
use crate::algebra::geometry::solve::Embedding;
use crate::algebra::geometry::solve::scaled::with_whole_coefficients;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::runtime::chance::Chance;
use crate::algebra::{Control, Error, IntoVec, Ordered, Result, tuning};

/// The squares of the grid along each side.
const CELLS: usize = 300;
const MAX_DEGREE: u64 = 200;

type Point = [f64; 2];

/// The zeros of an irreducible polynomial in two variables over QQ, perhaps with real square roots.
pub struct Curve<'a> {
    ring: &'a PolyRing<Domain>,
    pub polynomial: Poly<Domain>,
}

/// A side of a square: its lower end, and the axis along which it runs.
type Edge = ([usize; 2], usize);

impl<'a> Curve<'a> {
    /// The components of the zeros of a polynomial that is not zero.
    pub fn components(
        ring: &'a PolyRing<Domain>,
        f: &Poly<Domain>,
        control: &Control,
    ) -> Result<Vec<Self>> {
        if f.degree() > MAX_DEGREE {
            return Err(Error::Unsupported(
                "the degree of this curve is too high to draw it: the limit is 200",
            ));
        }
        Ok(ring
            .factor(f, control)?
            .into_iter()
            .map(|(polynomial, _)| Self { ring, polynomial })
            .into_vec())
    }

    /// None if the curves are one.
    pub fn intersections(&self, other: &Self, engine: &Engine) -> Result<Vec<Point>> {
        let ideal = self.with(other.polynomial.clone(), &engine.control)?;
        ideal.proved_if_cheap(engine, |engine| real_points(&ideal, engine))
    }

    /// Points on the axes, and if they are quickly found, those where it turns or is singular.
    /// Every bounded piece of the curve has some of the latter.
    pub fn landmarks(&self, engine: &Engine) -> Result<Vec<Point>> {
        let mut points = Vec::new();
        for axis in 0..2 {
            points.extend(real_points(
                &self.with(self.ring.variable(axis), &engine.control)?,
                &engine.scout(),
            )?);
            let slope = self.ring.derivative(&self.polynomial, axis);
            let turning = engine.control.try_method(
                "the turning points",
                tuning::TURNING_POINTS_WORK,
                |control| {
                    real_points(
                        &self.with(slope, control)?,
                        &Engine::new(Chance::FIXED, control.clone()),
                    )
                },
            );
            points.extend(turning?.into_iter().flatten());
        }
        Ok(points)
    }

    /// Over QQ, with any square roots as further variables.
    fn with(&self, other: Poly<Domain>, control: &Control) -> Result<Ideal> {
        Ideal::new(self.ring.clone(), vec![self.polynomial.clone(), other])
            .with_roots_as_unknowns(control)
    }
}

/// Lines along the zeros of a polynomial over QQ, by marching squares on exact signs.
pub fn trace(
    ring: &PolyRing<Domain>,
    f: &Poly<Domain>,
    window: [[f64; 2]; 2],
    control: &Control,
) -> Result<Vec<Vec<Point>>> {
    let values = on_grid(ring, &ring.primitive(f), window, control)?;
    let value = |[i, j]: [usize; 2]| &values[j][i];
    let far_end = |(mut corner, axis): Edge| {
        corner[axis] += 1;
        corner
    };
    let is_crossed =
        |&edge: &Edge| value(edge.0).is_negative() != value(far_end(edge)).is_negative();
    let mut neighbours: FxHashMap<Edge, Vec<Edge>> = FxHashMap::default();
    for (i, j) in iproduct!(0..CELLS, 0..CELLS) {
        let sides = [([i, j], 0), ([i + 1, j], 1), ([i, j + 1], 0), ([i, j], 1)];
        for (a, b) in sides.into_iter().filter(is_crossed).tuples() {
            neighbours.entry(a).or_default().push(b);
            neighbours.entry(b).or_default().push(a);
        }
    }
    let crossing = |edge: Edge| {
        let (near, far) = (value(edge.0), value(far_end(edge)));
        let mut place = edge.0.map(|index| index as f64);
        place[edge.1] += (near * 1024i32 / (near - far)).to_f64().unwrap_or(0.0) / 1024.0;
        [0, 1].map(|axis| {
            window[axis][0] + place[axis] / CELLS as f64 * (window[axis][1] - window[axis][0])
        })
    };
    // Open lines first, so that each is followed from an end.
    let starts = neighbours.iter().map(|(&edge, others)| (others.len(), edge)).ordered().into_vec();
    let mut follow = |start: Edge| {
        let next = |&edge: &Edge| {
            let next = neighbours.get_mut(&edge)?.pop()?;
            neighbours.get_mut(&next)?.retain(|&other| other != edge);
            Some(next)
        };
        std::iter::successors(Some(start), next).map(crossing).into_vec()
    };
    Ok(starts.into_iter().map(|(_, start)| follow(start)).filter(|line| line.len() > 1).into_vec())
}

/// Rectangles that make up the squares of the grid at whose lower left corners all constraints of one of the systems hold.
pub fn region(
    ring: &PolyRing<Domain>,
    systems: &[Vec<Constraint>],
    window: [[f64; 2]; 2],
    control: &Control,
) -> Result<Vec<[[f64; 2]; 2]>> {
    let mut inside = vec![[false; CELLS]; CELLS];
    for system in systems {
        let grids =
            system.iter().map(|own| on_grid(ring, &own.polynomial, window, control)).try_vec()?;
        for (j, i) in iproduct!(0..CELLS, 0..CELLS) {
            let holds = |(own, grid): (&Constraint, &Vec<Vec<BigInt>>)| {
                // The line of a denominator or a border has no width.
                grid[j][i].is_zero() && !own.polynomial.is_zero()
                    || own.relation.admits(grid[j][i].cmp(&BigInt::ZERO))
            };
            inside[j][i] |= system.iter().zip(&grids).all(holds);
        }
    }
    let place = |axis: usize, index: usize| {
        window[axis][0] + index as f64 / CELLS as f64 * (window[axis][1] - window[axis][0])
    };
    let runs = |cells: Vec<usize>| {
        cells
            .into_iter()
            .scan(0, |start, length| Some([std::mem::replace(start, *start + length), *start]))
            .into_vec()
    };
    let mut boxes = Vec::new();
    for rows in runs(inside.chunk_by(|a, b| a == b).map(<[_]>::len).into_vec()) {
        let row = &inside[rows[0]];
        let columns = runs(row.chunk_by(|a, b| a == b).map(<[_]>::len).into_vec())
            .into_iter()
            .filter(|own| row[own[0]]);
        boxes.extend(
            columns.map(|columns| [columns.map(|i| place(0, i)), rows.map(|j| place(1, j))]),
        );
    }
    Ok(boxes)
}

/// A positive multiple of the values at the corners of the squares, by rows.
fn on_grid(
    ring: &PolyRing<Domain>,
    f: &Poly<Domain>,
    window: [[f64; 2]; 2],
    control: &Control,
) -> Result<Vec<Vec<BigInt>>> {
    let exact = |number: f64| Scalar::from(BigRational::from_float(number).unwrap_or_default());
    let [x, y] = [0, 1].map(|axis| {
        let step = exact((window[axis][1] - window[axis][0]) / CELLS as f64);
        ring.add(&ring.scale(&ring.variable(axis), &step), &ring.constant(exact(window[axis][0])))
    });
    let scaled = with_whole_coefficients(
        &ring.substitute(f, &[(0, &x, &ring.one()), (1, &y, &ring.one())], control)?.0,
    );
    let row = |j: usize| {
        control.check()?;
        let mut in_x = vec![BigInt::ZERO; scaled.degree_in(0) as usize + 1];
        for (coefficient, monomial) in scaled.terms() {
            in_x[monomial[0] as usize] += coefficient * BigInt::from(j).pow(monomial[1]);
        }
        Ok((0..=CELLS)
            .map(|i| in_x.iter().rev().fold(BigInt::ZERO, |value, c| value * i + c))
            .into_vec())
    };
    (0..=CELLS).map(row).try_vec()
}

/// None unless the zeros are finitely many.
fn real_points(ideal: &Ideal, engine: &Engine) -> Result<Vec<Point>> {
    if !ideal.any_basis(engine)?.leading_ideal().is_zero_dimensional() {
        return Ok(Vec::new());
    }
    let solutions = ideal.solutions(&Embedding::default(), true, 15, engine)?;
    let solutions =
        solutions.into_iter().map(|own| own.at(&Embedding::default(), 2, &engine.control));
    let solutions = solutions.try_vec()?.into_iter().flatten().into_vec();
    let points = solutions.iter().map(|solution| {
        [0, 1].map(|axis| solution.point[axis].re.to_rational().to_f64().unwrap_or(f64::NAN))
    });
    Ok(points.filter(|point| point.iter().all(|coordinate| coordinate.abs() < 1e300)).into_vec())
}
