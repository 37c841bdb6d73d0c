//! Real roots of polynomials in one variable as exact numbers, and simple fractions between them.

use std::cell::{OnceCell, RefCell};
use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::algebra::geometry::roots::{Ball, Interval, Root, bits_for, real_roots};
use crate::algebra::geometry::solve::scaled::{irreducible_factors, line, sparse, whole};
use crate::algebra::geometry::solve::{Algebraic, Coordinate, Values};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::{Control, IntoVec, Result, order_by_key};

/// Numbers that agree in so many bits are suspected of being equal.
const SUSPICIOUS_BITS: i64 = 64;

/// Its copies share what is learnt about it.
#[derive(Clone)]
pub struct RealNumber {
    /// Squarefree.
    polynomial: Rc<Integral>,
    /// Shared with the other roots.
    values: Rc<OnceCell<Values>>,
    root: Rc<RefCell<Interval>>,
}

impl RealNumber {
    /// Ascending. Requires a polynomial that is not zero.
    pub fn roots(f: &Integral, control: &Control) -> Result<Vec<Self>> {
        control.spend(2000 + f.len().pow(2) * (100 + f.height() as usize / 4))?;
        if f.degree() == 0 {
            return Ok(Vec::new());
        }
        let common = if f.degree() > 1 {
            gcd(f, &f.derivative(), control)?
        } else {
            Integral::new(vec![1.into()])
        };
        let squarefree = f.clone().primitive().exact_quotient(&common, control)?;
        let polynomial = Rc::new(squarefree.expect("a gcd divides"));
        let mut roots = real_roots(&polynomial, control)?;
        order_by_key(&mut roots, |root| root.ends().map(|end| end.to_rational()));
        let values = Rc::default();
        let number = |root| Self {
            polynomial: Rc::clone(&polynomial),
            values: Rc::clone(&values),
            root: Rc::new(RefCell::new(root)),
        };
        Ok(roots.into_iter().map(number).into_vec())
    }

    pub fn rational(number: &BigRational, control: &Control) -> Result<Self> {
        Ok(Self::roots(&Integral::new(vec![-number.numer(), number.denom().clone()]), control)?
            .remove(0))
    }

    pub fn polynomial(&self) -> &Integral {
        &self.polynomial
    }

    pub fn negated(&self) -> Self {
        let mirrored = self
            .polynomial
            .iter()
            .enumerate()
            .map(|(k, c)| if k % 2 == 1 { -c } else { c.clone() });
        let polynomial = Rc::new(Integral::new(mirrored.into_vec()));
        let root = Rc::new(RefCell::new(self.root.borrow().clone().mirrored()));
        Self { polynomial, values: Rc::default(), root }
    }

    /// They are equal, or the number lies strictly between them.
    pub fn bounds(&self) -> [BigRational; 2] {
        self.root.borrow().ends().map(|end| end.to_rational())
    }

    pub fn compare_to(&self, number: &BigRational, control: &Control) -> Result<Ordering> {
        let mut bits = 4;
        loop {
            match self.bounds() {
                [low, high] if low == high => return Ok(low.cmp(number)),
                [low, _] if low >= *number => return Ok(Ordering::Greater),
                [_, high] if high <= *number => return Ok(Ordering::Less),
                _ if bits == 4 && sign_at(&self.polynomial, number).is_eq() => {
                    return Ok(Ordering::Equal);
                }
                _ => bits *= 2,
            }
            self.enclosed(bits, control)?;
        }
    }

    pub fn compare(&self, other: &Self, control: &Control) -> Result<Ordering> {
        let (mut bits, mut common) = (4, None);
        while !Rc::ptr_eq(&self.root, &other.root) {
            let ([low, high], [other_low, other_high]) = (self.bounds(), other.bounds());
            if other_low == other_high {
                return self.compare_to(&other_low, control);
            } else if low == high {
                return other.compare_to(&low, control).map(Ordering::reverse);
            } else if high <= other_low || other_high <= low {
                return Ok(low.cmp(&other_low));
            }
            if bits >= SUSPICIOUS_BITS && common.is_none() {
                common = Some(gcd(&self.polynomial, &other.polynomial, control)?);
            }
            if common
                .as_ref()
                .is_some_and(|f| changes_sign(f, &[low.max(other_low), high.min(other_high)]))
            {
                break;
            }
            bits *= 2;
            self.enclosed(bits, control).and(other.enclosed(bits, control))?;
        }
        Ok(Ordering::Equal)
    }

    /// The irreducible polynomial that it is a root of.
    pub fn minimal(&self, control: &Control) -> Result<Integral> {
        for factor in irreducible_factors(&self.polynomial, control)? {
            if self.sign(&factor, control)?.is_eq() {
                return Ok(factor);
            }
        }
        unreachable!("a root of a product is a root of a factor")
    }

    pub fn coordinate(&self, digits: usize, control: &Control) -> Result<Coordinate> {
        let values = match self.values.get() {
            Some(known) => known,
            None => {
                let found = Values::new(&(*self.polynomial).clone().primitive(), control)?;
                self.values.get_or_init(|| found)
            }
        };
        let (mut root, mut bits) = (self.root.borrow().clone(), bits_for(digits));
        loop {
            bits *= 2;
            let ball = root.refine(&self.polynomial, bits, control)?;
            if let Some(coordinate) = values.identify(&ball, true, digits, bits, control)? {
                return Ok(coordinate
                    .being(Algebraic::of_root((*self.polynomial).clone(), Root::Real(root))));
            }
        }
    }

    /// That of `f` at this number.
    pub fn sign(&self, f: &Integral, control: &Control) -> Result<Ordering> {
        let (mut bits, mut common) = (16, None);
        loop {
            if let Some(sign) = self.enclosed(bits, control)?.apply(f, bits + 16, control)?.sign() {
                return Ok(sign);
            }
            let bounds = self.bounds();
            if bounds[0] == bounds[1] || f.is_zero() {
                return Ok(sign_at(f, &bounds[0]));
            }
            if bits >= SUSPICIOUS_BITS && common.is_none() {
                common = Some(gcd(&self.polynomial, f, control)?);
            }
            if common.as_ref().is_some_and(|f| changes_sign(f, &bounds)) {
                return Ok(Ordering::Equal);
            }
            bits *= 2;
        }
    }

    pub fn enclosed(&self, bits: i64, control: &Control) -> Result<Ball> {
        control.spend(self.polynomial.len() * (1000 + bits as usize))?;
        self.root.borrow_mut().refine(&self.polynomial, bits, control)
    }
}

/// Fractions just inside the gap between two numbers. `None` is an infinite end.
pub fn inner_bounds(
    ends: [Option<&RealNumber>; 2],
    control: &Control,
) -> Result<[Option<BigRational>; 2]> {
    gap_between(&|side, bits| {
        ends[side].map(|end| end.enclosed(bits, control).map(|_| end.bounds())).transpose()
    })
}

type Bounds = Option<[BigRational; 2]>;

/// The same for any two numbers, given their `bounds` on each side to any number of bits.
pub fn gap_between(
    bounds: &dyn Fn(usize, i64) -> Result<Bounds>,
) -> Result<[Option<BigRational>; 2]> {
    let mut bits = 8;
    loop {
        match [bounds(0, bits)?, bounds(1, bits)?] {
            [Some([outer_low, low]), Some([high, outer_high])]
                if (&high - &low) * BigInt::from(2) <= &outer_high - &outer_low =>
            {
                bits *= 2
            }
            [low, high] => return Ok([low.map(|[_, low]| low), high.map(|[high, _]| high)]),
        }
    }
}

/// The fraction with the least denominator strictly between the two, and of those the nearest to zero.
pub fn simplest_between(low: Option<&BigRational>, high: Option<&BigRational>) -> BigRational {
    let mut low = match (low, high) {
        (_, Some(high)) if !high.is_positive() => {
            return -simplest_between(Some(&-high), low.map(|low| -low).as_ref());
        }
        (Some(low), _) if !low.is_negative() => low.clone(),
        _ => return BigRational::zero(),
    };
    // The continued fractions of the two agree as far as `shared`.
    let (mut high, mut shared) = (high.cloned(), Vec::new());
    while let Some(top) = high.filter(|high| *high <= low.floor() + BigRational::one()) {
        let whole = low.floor();
        high = Some(&low - &whole).filter(|rest| !rest.is_zero()).map(|rest| rest.recip());
        low = (top - &whole).recip();
        shared.push(whole);
    }
    shared.into_iter().rfold(low.floor() + BigRational::one(), |tail, whole| whole + tail.recip())
}

/// Smaller for simpler fractions.
pub fn complexity(number: &BigRational) -> (BigInt, bool) {
    (number.numer().abs() + number.denom() * 2, number.is_negative())
}

fn sign_at(f: &Integral, number: &BigRational) -> Ordering {
    let (mut value, mut scale) = (BigInt::ZERO, BigInt::one());
    for c in f.iter().rev() {
        value = value * number.numer() + c * &scale;
        scale *= number.denom();
    }
    value.cmp(&BigInt::ZERO)
}

fn changes_sign(f: &Integral, [low, high]: &[BigRational; 2]) -> bool {
    let sign = sign_at(f, low);
    sign.is_ne() && sign == sign_at(f, high).reverse()
}

fn gcd(f: &Integral, g: &Integral, control: &Control) -> Result<Integral> {
    whole(&line(Domain::Rationals).gcd(&sparse(f), &sparse(g), control)?, control)
}
