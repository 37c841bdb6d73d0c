//! Points whose coordinates are roots of polynomials in the earlier ones, and exact signs at them.
//!
//! Enclosures show nearly everything. Only where they suggest a zero is that settled by algebra: a
//! gcd at a point is the subresultant of the least degree whose leading coefficient is not zero there.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

use itertools::Itertools;
use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::sleeve::{Bracket, isolated};
use crate::algebra::geometry::real::number::{RealNumber, gap_between, simplest_between};
use crate::algebra::geometry::real::whole::Whole;
use crate::algebra::geometry::roots::{Ball, Complex};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::{Control, IntoVec, Result};

/// A value that so many bits do not tell from zero is suspected of being it.
const SUSPICIOUS_BITS: i64 = 128;

/// A coordinate.
#[derive(Clone)]
pub enum Place {
    Rational(BigRational),
    Root(Rc<Root>),
}

pub struct Root {
    /// In its own variable and the earlier ones that are not rational. This is a simple root of it.
    polynomial: RefCell<Poly<Domain>>,
    enclosure: Enclosure,
}

enum Enclosure {
    /// The polynomial has no other variable.
    Number(RealNumber),
    /// With the coefficients of the polynomial that it was found for.
    Bracket(RefCell<Bracket>, Rc<[Poly<Domain>]>),
}

type Chains = FxHashMap<[Poly<Domain>; 2], Rc<[Poly<Domain>]>>;

/// A point gives values to the first variables of `order`, and the next one is the variable over it.
pub struct Samples<'a> {
    pub ring: &'a PolyRing<Domain>,
    pub order: &'a [usize],
    pub control: &'a Control,
    chains: RefCell<Chains>,
}

impl Place {
    pub fn as_rational(&self) -> Option<&BigRational> {
        if let Self::Rational(own) = self { Some(own) } else { None }
    }
}

impl<'a> Samples<'a> {
    pub fn new(ring: &'a PolyRing<Domain>, order: &'a [usize], control: &'a Control) -> Self {
        Self { ring, order, control, chains: RefCell::default() }
    }

    /// Requires whole coefficients, as all these functions do.
    pub fn sign(&self, f: &Poly<Domain>, point: &[Place]) -> Result<Ordering> {
        if f.is_constant() {
            return Ok(f
                .coefficients()
                .first()
                .map_or(Ordering::Equal, |own| own.as_rational().numer().cmp(&0.into())));
        }
        let (variables, values) = self.rational_part(point);
        if f.support().all(|own| variables.contains(&own)) {
            return Whole::new(f).sign(&variables, &values, self.control);
        }
        let (f, mut bits) = (self.specialized(f, point)?, SUSPICIOUS_BITS / 4);
        while !f.is_zero() {
            if let Some(sign) = self.value(&f, point, bits)?.sign() {
                return Ok(sign);
            } else if bits == SUSPICIOUS_BITS && self.vanishes(&f, point)? {
                break;
            }
            bits *= 4;
        }
        Ok(Ordering::Equal)
    }

    /// Without the highest powers of the variable over the point whose coefficients vanish there.
    pub fn truncated(&self, f: &Poly<Domain>, point: &[Place]) -> Result<Poly<Domain>> {
        let (variable, mut f) = (self.order[point.len()], f.clone());
        while !f.is_zero() && self.sign(&self.ring.leading_in(&f, variable), point)?.is_eq() {
            let degree = f.degree_in(variable);
            f = f.filter_map(|c, monomial| (monomial[variable] < degree).then(|| c.clone()));
        }
        Ok(f)
    }

    /// For a polynomial that vanishes on the whole line over the point, the first derivative that does not (Lazard's evaluation).
    pub fn residue(&self, f: &Poly<Domain>, point: &[Place]) -> Result<Poly<Domain>> {
        let (mut f, mut has_value) = (f.clone(), vec![false; self.ring.variables]);
        for (level, &variable) in self.order[..point.len()].iter().enumerate() {
            has_value[variable] = true;
            loop {
                let coefficients = self.ring.coefficients_over(&f, &has_value);
                let signs = coefficients.iter().map(|(_, own)| self.sign(own, &point[..=level]));
                if signs.process_results(|mut signs| signs.any(Ordering::is_ne))? {
                    break;
                }
                f = self.ring.derivative(&f, variable);
            }
        }
        self.truncated(&f, point)
    }

    /// The real ones over a point, ascending, of a truncated polynomial that is not zero.
    pub fn roots(&self, f: &Poly<Domain>, point: &[Place]) -> Result<Vec<Rc<Root>>> {
        let (variable, (variables, values)) = (self.order[point.len()], self.rational_part(point));
        if f.degree_in(variable) == 0 {
            return Ok(Vec::new());
        }
        let root = |polynomial: &Poly<Domain>, enclosure| {
            Rc::new(Root { polynomial: polynomial.clone().into(), enclosure })
        };
        let is_plain = f.support().all(|own| own == variable || variables.contains(&own));
        let mut f = if is_plain { f.clone() } else { self.specialized(f, point)? };
        if is_plain || f.support().count() == 1 {
            let numbers = RealNumber::roots(
                &Whole::new(&f).along(variable, &variables, &values, self.control)?,
                self.control,
            )?;
            return Ok(numbers
                .into_iter()
                .map(|own| root(&self.sparse(own.polynomial(), variable), Enclosure::Number(own)))
                .into_vec());
        }
        let mut bits = SUSPICIOUS_BITS;
        loop {
            let coefficients: Rc<[_]> = self.ring.coefficients_in(&f, variable)?.into();
            if let Some(brackets) =
                isolated(&self.values(&coefficients, point, bits)?, bits, self.control)?
            {
                return Ok(brackets
                    .into_iter()
                    .map(|own| root(&f, Enclosure::Bracket(own.into(), Rc::clone(&coefficients))))
                    .into_vec());
            } else if bits == SUSPICIOUS_BITS {
                let repeated = self.gcd([&f, &self.ring.derivative(&f, variable)], point)?;
                if repeated.degree_in(variable) > 0 {
                    f = self.ring.primitive(
                        &self
                            .ring
                            .pseudo_divide([&f, &repeated], variable, self.control, &mut |_, _| {})?
                            .quotient,
                    );
                }
            }
            bits *= 2;
        }
    }

    /// Of two roots over one point. If they are equal, they keep the gcd of their polynomials.
    pub fn compare(&self, roots: [&Root; 2], point: &[Place]) -> Result<Ordering> {
        if let [Enclosure::Number(own), Enclosure::Number(other)] = roots.map(|own| &own.enclosure)
        {
            return own.compare(other, self.control);
        }
        let (mut bits, mut common) = (2, None);
        loop {
            let ([low, high], [other_low, other_high]) =
                (self.bounds(roots[0], point, bits)?, self.bounds(roots[1], point, bits)?);
            if high <= other_low || other_high <= low {
                return Ok(if high <= other_low { Ordering::Less } else { Ordering::Greater });
            } else if bits >= SUSPICIOUS_BITS / 4 && common.is_none() {
                common =
                    Some(self.gcd(
                        [&roots[0].polynomial.borrow(), &roots[1].polynomial.borrow()],
                        point,
                    )?);
            }
            if let Some(common) = &common
                && self.has_root(common, point, [low.max(other_low), high.min(other_high)])?
            {
                for root in roots.iter().filter(|own| !own.is_number()) {
                    root.polynomial.replace(common.clone());
                }
                return Ok(Ordering::Equal);
            }
            bits *= 4;
        }
    }

    /// A simple number between two roots over a point, or beyond one.
    pub fn between(&self, ends: [Option<&Root>; 2], point: &[Place]) -> Result<BigRational> {
        let [low, high] = gap_between(&|side, bits| {
            ends[side].map(|own| self.bounds(own, point, bits)).transpose()
        })?;
        Ok(simplest_between(low.as_ref(), high.as_ref()))
    }

    /// The point with its last coordinate as simple as it gets. Only such a point may be worked with.
    pub fn settled(&self, point: &[Place]) -> Result<Vec<Place>> {
        Ok(match point.split_last() {
            Some((Place::Root(root), earlier)) => {
                [earlier, &[self.simplest(root, earlier)?]].concat()
            }
            _ => point.to_vec(),
        })
    }

    /// With its least polynomial, if that has no other variable.
    fn simplest(&self, root: &Rc<Root>, point: &[Place]) -> Result<Place> {
        let Enclosure::Number(number) = &root.enclosure else {
            return Ok(Place::Root(Rc::clone(root)));
        };
        let minimal = if number.polynomial().degree() == 1 || point.is_empty() {
            number.polynomial().clone()
        } else {
            number.minimal(self.control)?
        };
        if let [constant, slope] = &minimal[..] {
            return Ok(Place::Rational(BigRational::new(-constant, slope.clone())));
        }
        root.polynomial.replace(self.sparse(&minimal, self.order[point.len()]));
        Ok(Place::Root(Rc::clone(root)))
    }

    /// They are equal, or the root lies strictly between them.
    pub fn bounds(&self, root: &Root, point: &[Place], bits: i64) -> Result<[BigRational; 2]> {
        self.enclosed(root, point, bits)?;
        Ok(match &root.enclosure {
            Enclosure::Number(own) => own.bounds(),
            Enclosure::Bracket(own, _) => own.borrow().ends.each_ref().map(Complex::to_rational),
        })
    }

    fn enclosed(&self, root: &Root, point: &[Place], bits: i64) -> Result<Ball> {
        match &root.enclosure {
            Enclosure::Number(own) => own.enclosed(bits, self.control),
            Enclosure::Bracket(own, coefficients) => own.borrow_mut().refine(
                bits,
                &|bits| self.values(coefficients, point, bits),
                self.control,
            ),
        }
    }

    fn values(
        &self,
        polynomials: &[Poly<Domain>],
        point: &[Place],
        bits: i64,
    ) -> Result<Vec<Ball>> {
        polynomials.iter().map(|f| self.value(f, point, bits)).try_vec()
    }

    /// Of a specialised polynomial.
    fn value(&self, f: &Poly<Domain>, point: &[Place], bits: i64) -> Result<Ball> {
        let mut balls = vec![Ball::exact(Complex::default()); self.ring.variables];
        for (level, (place, &variable)) in point.iter().zip(self.order).enumerate() {
            if let Place::Root(root) = place
                && f.degree_in(variable) > 0
            {
                balls[variable] = self.enclosed(root, &point[..level], bits)?;
            }
        }
        self.control.spend(f.len() * (500 + 4 * bits as usize))?;
        match f.support().exactly_one() {
            Ok(only) => balls[only].apply(&self.dense(f, only)?, bits + 16, self.control),
            Err(_) => Ok(Ball::of_terms(
                f.terms().map(|(c, own)| (Ball::of_rational(&c.as_rational(), bits), own)),
                &balls,
            )),
        }
    }

    /// Exactly, for a specialised polynomial.
    fn vanishes(&self, f: &Poly<Domain>, point: &[Place]) -> Result<bool> {
        let Some(level) = self.order[..point.len()].iter().rposition(|&own| f.degree_in(own) > 0)
        else {
            return Ok(f.is_zero());
        };
        let Place::Root(root) = &point[level] else {
            unreachable!("the rational coordinates are in place")
        };
        let (variable, base, own) =
            (self.order[level], &point[..level], root.polynomial.borrow().clone());
        if root.is_number() && f.support().count() == 1 {
            return Ok(self
                .dense(f, variable)?
                .exact_quotient(&self.dense(&own, variable)?.primitive(), self.control)?
                .is_some());
        }
        let rest =
            self.ring.pseudo_divide([f, &own], variable, self.control, &mut |_, _| {})?.remainder;
        let rest = self.truncated(&self.ring.primitive(&rest), base)?;
        Ok(rest.is_zero()
            || self.has_root(&self.gcd([&own, &rest], base)?, base, self.bounds(root, base, 2)?)?)
    }

    /// Of truncated polynomials, in the variable over the point.
    fn gcd(&self, pair: [&Poly<Domain>; 2], point: &[Place]) -> Result<Poly<Domain>> {
        let (variable, key) = (self.order[point.len()], pair.map(Poly::<Domain>::clone));
        if pair.iter().any(|f| f.degree_in(variable) == 0) {
            return Ok(self.ring.one());
        }
        let known = self.chains.borrow().get(&key).cloned();
        let chain = known.map_or_else(
            || self.ring.subresultants(pair, variable, self.control).map(Rc::from),
            Ok,
        )?;
        self.chains.borrow_mut().insert(key, Rc::clone(&chain));
        for member in chain.iter().rev().map(|own| self.ring.primitive(own)) {
            if self.sign(&self.ring.leading_in(&member, variable), point)?.is_ne() {
                return Ok(member);
            }
        }
        unreachable!("the chain begins with a truncated polynomial")
    }

    /// Between bounds that hold at most one, which is simple.
    fn has_root(
        &self,
        f: &Poly<Domain>,
        point: &[Place],
        bounds: [BigRational; 2],
    ) -> Result<bool> {
        let is_exact = bounds[0] == bounds[1];
        let [low, high] =
            bounds.map(|own| self.sign(f, &[point, &[Place::Rational(own)]].concat()));
        let (low, high) = (low?, high?);
        Ok(low.is_eq() == is_exact && low == high.reverse())
    }

    fn rational_part(&self, point: &[Place]) -> (Vec<usize>, Vec<BigRational>) {
        self.order
            .iter()
            .zip(point)
            .filter_map(|(&variable, own)| Some((variable, own.as_rational()?.clone())))
            .unzip()
    }

    /// A positive multiple, with the rational coordinates in place.
    fn specialized(&self, f: &Poly<Domain>, point: &[Place]) -> Result<Poly<Domain>> {
        let (variables, values) = self.rational_part(point);
        if variables.iter().all(|&own| f.degree_in(own) == 0) {
            return Ok(f.clone());
        }
        Whole::new(f).specialized(self.ring, &variables, &values, self.control)
    }

    fn dense(&self, f: &Poly<Domain>, variable: usize) -> Result<Integral> {
        Whole::new(f).along(variable, &[], &[], self.control)
    }

    fn sparse(&self, f: &Integral, variable: usize) -> Poly<Domain> {
        f.map(|c| self.ring.field.integer(c)).to_sparse(self.ring, variable)
    }
}

impl Root {
    /// Whether it is known without the earlier coordinates.
    pub fn is_number(&self) -> bool {
        matches!(self.enclosure, Enclosure::Number(_))
    }
}
