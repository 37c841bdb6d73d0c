//! What linear and convex quadratic programming settle, in any number of variables.
//!
//! The linear constraints of a system cut out a polyhedron, which holds all its solutions. The
//! programs take variables that are not negative, so each free one is written as `y[i] - t`.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::{Constraint, Relation, System};
use crate::algebra::geometry::solve::scaled::with_whole_coefficients;
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::integer::fraction;
use crate::algebra::numbers::linalg::{complementary, is_semidefinite, separate};
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Monomial, Poly, Polynomial, SolvedSystem};
use crate::algebra::{Control, IntoVec, Result};

pub type Point = Vec<Scalar>;

pub struct Polyhedron<'a> {
    system: &'a System,
    control: &'a Control,
    /// The linear equations.
    solved: SolvedSystem<Domain>,
    /// The variables that those leave.
    free: Vec<usize>,
    faces: Vec<Face>,
    /// The linear polynomials that must not vanish.
    excluded: Vec<Poly<Domain>>,
    quadrics: Vec<Quadric>,
    /// Whether the system asks nothing else.
    pub is_whole_system: bool,
}

/// `slopes * (y, t) + constant` is not negative, and not zero either if it is strict.
#[derive(Clone)]
struct Face {
    slopes: Vec<BigInt>,
    constant: BigInt,
    is_strict: bool,
}

/// The polynomial is not positive, and not zero either if it is strict.
struct Quadric {
    polynomial: Poly<Domain>,
    is_strict: bool,
}

pub enum Verdict {
    Empty,
    SolvedBy(Point),
    Open,
}

/// Of a polynomial on the closure of a polyhedron.
pub enum Lowest {
    At(Point),
    Unbounded,
    NotConvex,
}

impl<'a> Polyhedron<'a> {
    pub fn of(system: &'a System, control: &'a Control) -> Result<Self> {
        let (ring, all) = (system.ring(), (0..system.ring().variables).into_vec());
        let (linear, mut equations): (Vec<_>, Vec<_>) =
            system.ideal.generators().iter().cloned().partition(|f| f.degree() <= 1);
        let solved = SolvedSystem::new(ring, &linear, &all, control)?;
        equations.extend_from_slice(&solved.rest);
        let mut own = Self {
            system,
            control,
            free: all.into_iter().filter(|&variable| !solved.removes(variable)).into_vec(),
            solved,
            faces: Vec::new(),
            excluded: Vec::new(),
            quadrics: Vec::new(),
            is_whole_system: true,
        };
        equations.iter().try_for_each(|f| own.add(f, Relation::Equal))?;
        for Constraint { polynomial, relation } in &system.conditions {
            own.add(polynomial, *relation)?;
        }
        Ok(own)
    }

    /// Whether the system has a solution. That is never open for a linear one.
    pub fn verdict(&self) -> Result<Verdict> {
        let ring = self.system.ring();
        let Some(point) = self.point()? else { return Ok(Verdict::Empty) };
        if self.is_whole_system {
            return Ok(Verdict::SolvedBy(point));
        }
        for Quadric { polynomial, is_strict } in &self.quadrics {
            let Lowest::At(point) = self.lowest(polynomial)? else { continue };
            let least = ring.evaluate(polynomial, &point).rational();
            if least > BigRational::zero() || (least.is_zero() && *is_strict) {
                return Ok(Verdict::Empty);
            } else if self.system.is_solved_by(&point) {
                return Ok(Verdict::SolvedBy(point));
            }
        }
        Ok(Verdict::Open)
    }

    pub fn point(&self) -> Result<Option<Point>> {
        let (ring, mut faces) = (self.system.ring(), self.faces.clone());
        loop {
            let Some(point) = self.point_within(&faces)? else { return Ok(None) };
            let vanishes = |f: &&Poly<Domain>| ring.field.is_zero(&ring.evaluate(f, &point));
            let Some(border) = self.excluded.iter().find(vanishes) else { return Ok(Some(point)) };
            // Any side that has points spans as much as the whole, so no choice is ever undone.
            faces.push(self.face(border, true));
            if self.point_within(&faces)?.is_none() {
                faces.pop();
                faces.push(self.face(&ring.neg(border), true));
            }
        }
    }

    /// By the conditions of Karush, Kuhn and Tucker. Requires that the polyhedron has a point.
    pub fn lowest(&self, f: &Poly<Domain>) -> Result<Lowest> {
        if f.degree() > 2 {
            return Ok(Lowest::NotConvex);
        }
        let ring = self.system.ring();
        let f = with_whole_coefficients(&self.solved.applied(ring, f, self.control)?);
        let (hessian, (slopes, _)) = (self.hessian(&f), self.linear_part(&f));
        if !is_semidefinite(hessian.clone(), self.control)? {
            let is_flat = self.faces.iter().all(|face| face.slopes.iter().all(Zero::is_zero));
            return Ok(if is_flat { Lowest::Unbounded } else { Lowest::NotConvex });
        }
        let size = self.free.len() + 1;
        let mut matrix = hessian.into_iter().map(shifted).into_vec();
        matrix
            .push((0..size).map(|k| -matrix.iter().map(|row| &row[k]).sum::<BigInt>()).into_vec());
        for (k, row) in matrix.iter_mut().enumerate() {
            row.extend(self.faces.iter().map(|face| -&face.slopes[k]));
        }
        let (mut offset, zeros) = (slopes, vec![BigInt::ZERO; self.faces.len()]);
        for face in &self.faces {
            matrix.push([&face.slopes[..], &zeros].concat());
            offset.push(face.constant.clone());
        }
        let solution = complementary(&matrix, &offset, self.control)?;
        Ok(solution.map_or(Lowest::Unbounded, |own| Lowest::At(self.completed(&own))))
    }

    fn add(&mut self, f: &Poly<Domain>, relation: Relation) -> Result<()> {
        let ring = self.system.ring();
        if f.degree() > 2 {
            self.is_whole_system = false;
            return Ok(());
        }
        let f = self.solved.applied(ring, f, self.control)?;
        let not_negative = match relation {
            Relation::Equal => vec![ring.neg(&f), f.clone()],
            Relation::Less | Relation::AtMost => vec![ring.neg(&f)],
            Relation::Greater | Relation::AtLeast => vec![f.clone()],
            Relation::Unequal => Vec::new(),
        };
        if f.degree() == 2 {
            self.is_whole_system = false;
            let quadric = |g| Quadric { polynomial: ring.neg(g), is_strict: relation.is_strict() };
            self.quadrics.extend(not_negative.iter().map(quadric));
        } else if relation == Relation::Unequal {
            self.excluded.push(f);
        } else {
            for g in not_negative {
                self.faces.push(self.face(&g, relation.is_strict()));
            }
        }
        Ok(())
    }

    fn face(&self, f: &Poly<Domain>, is_strict: bool) -> Face {
        let (slopes, constant) = self.linear_part(&with_whole_coefficients(f));
        Face { slopes, constant, is_strict }
    }

    /// The slopes in y and t, and the constant.
    fn linear_part(&self, f: &Polynomial<BigInt>) -> (Vec<BigInt>, BigInt) {
        let (mut slopes, mut constant) = (vec![BigInt::ZERO; self.free.len()], BigInt::ZERO);
        for (c, monomial) in f.terms().filter(|(_, monomial)| monomial.degree() < 2) {
            match self.places(monomial).next() {
                Some(place) => slopes[place] = c.clone(),
                None => constant = c.clone(),
            }
        }
        (shifted(slopes), constant)
    }

    /// In the free variables.
    fn hessian(&self, f: &Polynomial<BigInt>) -> Vec<Vec<BigInt>> {
        let mut hessian = vec![vec![BigInt::ZERO; self.free.len()]; self.free.len()];
        for (c, monomial) in f.terms().filter(|(_, monomial)| monomial.degree() == 2) {
            let places = self.places(monomial).into_vec();
            let (i, j) = (places[0], places[places.len() - 1]);
            hessian[i][j] += c;
            hessian[j][i] += c;
        }
        hessian
    }

    /// Those of its variables among the free ones.
    fn places(&self, monomial: &Monomial) -> impl Iterator<Item = usize> {
        monomial.support().map(|variable| self.free.partition_point(|&own| own < variable))
    }

    /// After y and t come a common denominator and a margin for the strict faces, which has to be positive.
    fn point_within(&self, faces: &[Face]) -> Result<Option<Point>> {
        let row = |slopes: &[BigInt], constant: &BigInt, is_strict: bool| {
            [slopes, &[constant.clone(), -BigInt::from(is_strict)]].concat()
        };
        let zeros = vec![BigInt::ZERO; self.free.len() + 1];
        let mut rows = vec![row(&zeros, &1.into(), true)];
        // The simplex method goes by position, and a face that came later is likelier to bind.
        rows.extend(
            faces.iter().rev().map(|face| row(&face.slopes, &face.constant, face.is_strict)),
        );
        let found = separate(
            &rows.iter().map(Vec::as_slice).into_vec(),
            &row(&zeros, &BigInt::ZERO, true),
            self.control,
        )?;
        Ok(found.map(|found| {
            let value = |entry: &BigInt| fraction(entry.clone(), found[zeros.len()].clone());
            self.completed(&found.iter().map(value).into_vec())
        }))
    }

    /// The point for a vector that begins with y and t.
    fn completed(&self, vector: &[BigRational]) -> Point {
        let (ring, shift) = (self.system.ring(), &vector[self.free.len()]);
        let mut point = vec![ring.field.zero(); ring.variables];
        for (&variable, value) in self.free.iter().zip(vector) {
            point[variable] = (value - shift).into();
        }
        for (variable, value) in &self.solved.values {
            point[*variable] = ring.evaluate(value, &point);
        }
        point
    }
}

/// The coefficients of a linear form in y and t, from those in the free variables.
fn shifted(mut slopes: Vec<BigInt>) -> Vec<BigInt> {
    slopes.push(-slopes.iter().sum::<BigInt>());
    slopes
}
