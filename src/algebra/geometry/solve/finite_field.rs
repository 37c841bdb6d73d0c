//! The zeros with coordinates in a finite field, by back-substitution in a lex basis or, over GF(2), by trying them all.

use num_bigint::BigUint;

use super::Equations;
use super::boolean::BooleanSystem;
use crate::algebra::bases::groebner::{Algorithm, Engine};
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::algebra::polynomials::univariate::{Dense, UnivariateRing};
use crate::algebra::{Control, Error, IntoVec, Result, order_by_key, tuning};

/// The most points, complete or partial, that are held at once.
const MAX_POINTS: usize = 1_000_000;

const TOO_MANY: Error =
    Error::TooMany("points, complete or partial, to go through one by one", MAX_POINTS);

pub struct FinitePoint {
    /// 1 at a point that is not isolated.
    pub multiplicity: u64,
    pub coordinates: Vec<Scalar>,
}

impl Equations {
    /// In any dimension, sorted by their coordinates.
    pub fn points_in_field(&self, engine: &Engine) -> Result<Vec<Vec<Scalar>>> {
        let ring = self.ideal.ring();
        let boolean = (ring.field.size() == Some(2u32.into())
            && engine.algorithm == Algorithm::Auto)
            .then(|| BooleanSystem::of(ring.variables, self.ideal.generators()));
        let mut points = match boolean.flatten() {
            Some(system) => self.boolean_points(&system, engine)?,
            None => self.points_by_basis(engine)?,
        };
        points.retain(|point| !ring.field.is_zero(&ring.evaluate(&self.denominator, point)));
        order_by_key(&mut points, |point| point.iter().map(|c| ring.field.sort_key(c)).into_vec());
        Ok(points)
    }

    /// The cost of trying every point is known, so the basis gets half as much first.
    fn boolean_points(&self, system: &BooleanSystem, engine: &Engine) -> Result<Vec<Vec<Scalar>>> {
        if system.work() > tuning::QUICK_SEARCH_WORK
            && let Some(points) =
                engine.try_method("a basis in place of a search", system.work() / 2, |own| {
                    self.points_by_basis(own)
                })?
        {
            return Ok(points);
        }
        let ring = self.ideal.ring();
        let coordinates = |point: u64| {
            (0..ring.variables).map(|v| ring.field.word((point >> v & 1).into())).into_vec()
        };
        let zeros = system.zeros(MAX_POINTS, &engine.control)?.ok_or(TOO_MANY)?;
        Ok(zeros.into_iter().map(coordinates).into_vec())
    }

    fn points_by_basis(&self, engine: &Engine) -> Result<Vec<Vec<Scalar>>> {
        let (ideal, ring, control) = (&self.ideal, self.ideal.ring(), &engine.control);
        let size = ring.field.size().and_then(|size| u64::try_from(size).ok());
        let basis = match size.filter(|&size| size <= tuning::TINY_FIELD_SIZE) {
            Some(size) => {
                let own = (0..ring.variables).map(|v| {
                    Ok(ring.sub(&ring.power(&ring.variable(v), size, control)?, &ring.variable(v)))
                });
                ideal.with_generators(own.try_vec()?).basis(&Order::LEX, engine)?
            }
            None => ideal.basis(&Order::LEX, engine)?,
        };
        // Coordinates not yet found stand at 1, where they leave a term's value alone.
        let mut points =
            if basis.is_unit() { Vec::new() } else { vec![vec![ring.field.one(); ring.variables]] };
        let univariate = UnivariateRing::new(&ring.field, control);
        for variable in (0..ring.variables).rev() {
            let equations = basis
                .polynomials()
                .iter()
                .filter(|g| g.leading_monomial().support().next() == Some(variable))
                .into_vec();
            let mut extended = Vec::new();
            for point in &points {
                let common = equations.iter().try_fold(Dense::<Domain>::ZERO, |common, g| {
                    univariate.gcd(&common, &univariate.specialize(g, variable, point)?)
                })?;
                for value in if common.is_zero() {
                    elements(&ring.field)?
                } else {
                    roots(&ring.field, &common, control)?
                } {
                    let mut next = point.clone();
                    next[variable] = value;
                    extended.push(next);
                }
                check_count(extended.len(), control)?;
            }
            points = extended;
        }
        Ok(points)
    }

    pub fn solutions_in_field(&self, engine: &Engine) -> Result<Vec<FinitePoint>> {
        let points = self.points_in_field(engine)?;
        let multiplicities = self.ideal.multiplicities(&points, engine)?;
        let pairs = multiplicities.into_iter().zip(points);
        Ok(pairs
            .map(|(multiplicity, coordinates)| FinitePoint { multiplicity, coordinates })
            .into_vec())
    }
}

impl Ideal {
    pub(super) fn with_generators(&self, further: Vec<Poly<Domain>>) -> Ideal {
        Ideal::new(self.ring().clone(), [self.generators(), &further].concat())
    }
}

fn check_count(count: usize, control: &Control) -> Result<()> {
    if count > MAX_POINTS { Err(TOO_MANY) } else { control.check() }
}

fn elements(field: &Domain) -> Result<Vec<Scalar>> {
    let size = field
        .size()
        .filter(|size| *size <= BigUint::from(MAX_POINTS))
        .and_then(|size| usize::try_from(size).ok());
    let size = size.ok_or(TOO_MANY)?;
    let p = usize::try_from(field.characteristic()).unwrap_or(size);
    // The digits of a number in base p are the coordinates of an element.
    let element = |number: usize| {
        let digits = (0..field.degree() as u32)
            .map(|place| field.foot().word((number / p.pow(place) % p) as i128));
        field.with_coordinates(&digits.into_vec())
    };
    Ok((0..size).map(element).into_vec())
}

fn roots(field: &Domain, f: &Dense<Domain>, control: &Control) -> Result<Vec<Scalar>> {
    Ok(match field {
        Domain::Prime(prime) => {
            let roots = UnivariateRing::new(prime, control).roots(&f.map(Scalar::residue))?;
            roots.into_iter().map(Scalar::Residue).into_vec()
        }
        Domain::LargePrime(prime) => {
            let roots = UnivariateRing::new(prime, control).roots(&f.map(Scalar::large_residue))?;
            roots.into_iter().map(Scalar::from).into_vec()
        }
        _ => UnivariateRing::new(field, control).roots(f)?,
    })
}
