//! Numbers that are known exactly, and not merely by digits.
//!
//! A [`Constant`] is π, an algebraic number, or a root, cosine, sine or angle of other numbers. An
//! [`Expression`] is a rational function of constants. Digits come from discs that shrink on demand, and
//! they settle every sign but that of zero, for which [`vanishing`] has exact tests.

mod cosines;
mod minimal;
mod questions;
mod vanishing;

#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex, OnceLock};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use crate::algebra::geometry::roots::{Ball, Complex, angles};
use crate::algebra::geometry::solve::Algebraic;
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::polynomials::domain::{Domain, Flattening};
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::runtime::shared::locked;
use crate::algebra::{Control, Error, IntoVec, Result};

/// The precision of a first look at a number.
const FIRST_BITS: i64 = 96;
/// That at which a number is given up if it still seems to be zero, and no exact test applies.
const MAX_SEARCH_BITS: i64 = 1 << 13;

pub const UNDECIDED: Error = Error::Unsupported(
    "a number here is zero to hundreds of digits, and no exact test can confirm that it is zero; `approx` gives rounded numbers to go on with",
);

/// Never zero. Its copies share what is learnt about it.
#[derive(Clone)]
pub struct Constant(Arc<Node>);

struct Node {
    kind: Kind,
    /// The best disc so far.
    ball: Mutex<Option<Ball>>,
    minimal: OnceLock<Integral>,
}

pub enum Kind {
    Pi,
    /// With whether it is real.
    Algebraic(Algebraic, bool),
    /// The positive root, of this degree, of a positive number.
    Root(u32, Expression),
    /// That of this multiple of π.
    CosineOfPi(BigRational),
    /// That of a real number.
    Cosine(Expression),
    Sine(Expression),
    /// The one between 0 and π with this cosine and this sine.
    Angle([Expression; 2]),
}

/// A quotient of polynomials over QQ, in as many variables as there are atoms. Its denominator is not zero.
#[derive(Clone)]
pub struct Expression {
    atoms: Vec<Constant>,
    numerator: Poly<Domain>,
    denominator: Poly<Domain>,
}

impl From<Kind> for Constant {
    fn from(kind: Kind) -> Self {
        Self(Arc::new(Node { kind, ball: Mutex::default(), minimal: OnceLock::new() }))
    }
}

impl Constant {
    /// That of a number which is no square. If that is negative, its root is above the axis.
    pub fn square_root(number: &BigInt) -> Self {
        let minimal = Integral::new(vec![-number, 0.into(), 1.into()]);
        let root = Self::from(match number.is_negative() {
            true => {
                let guess = Complex { im: 1.into(), ..Complex::default() };
                Kind::Algebraic(Algebraic::nearest(minimal.clone(), &guess), false)
            }
            false => Kind::Root(2, Expression::rational(number.clone().into())),
        });
        root.0.minimal.get_or_init(|| minimal);
        root
    }

    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    pub fn is_real(&self) -> bool {
        !matches!(self.kind(), Kind::Algebraic(_, false))
    }

    /// Whether it is algebraic by its making. The others are not known to be.
    pub fn is_algebraic(&self) -> bool {
        match self.kind() {
            Kind::Algebraic(..) | Kind::CosineOfPi(_) => true,
            Kind::Root(_, radicand) => radicand.is_algebraic(),
            _ => false,
        }
    }

    /// Whether Lindemann's theorem shows that it is a root of no polynomial.
    pub fn is_transcendental(&self) -> bool {
        match self.kind() {
            Kind::Pi => true,
            Kind::Cosine(own) | Kind::Sine(own) | Kind::Angle([own, _]) => own.is_algebraic(),
            // A rational function of it is constant, and then algebraic, or else transcendental.
            Kind::Root(_, own) => matches!(&own.atoms[..], [only] if only.is_transcendental()),
            _ => false,
        }
    }

    /// With at least so many right bits.
    pub fn enclosed(&self, bits: i64, control: &Control) -> Result<Ball> {
        let (mut known, mut working) = (locked(&self.0.ball).clone(), bits + 16);
        loop {
            if let Some(Ball { center, radius }) = known.filter(|own| own.accuracy() >= bits) {
                // Far more bits than are wanted would only slow the arithmetic.
                let unit = center.lower() - bits - 8;
                return Ok(match radius < unit {
                    true => Ball { center: center.rounded_at(unit), radius: unit + 2 },
                    false => Ball { center, radius },
                });
            }
            known = Some(self.at_precision(working, control)?);
            // The sine of an unrecognised multiple of π would be zero after all.
            let is_doubtful = || !self.is_algebraic() && !self.is_transcendental();
            if working > MAX_SEARCH_BITS
                && known.as_ref().is_some_and(|own| own.accuracy() <= 0)
                && is_doubtful()
            {
                return Err(UNDECIDED);
            }
            locked(&self.0.ball).clone_from(&known);
            working *= 2;
        }
    }

    fn at_precision(&self, bits: i64, control: &Control) -> Result<Ball> {
        let within = |own: &Expression| {
            let ball = own.enclosed(bits + 32, &|ball| ball.radius < -bits - 4, control)?;
            Ok::<_, Error>(ball.center.to_rational())
        };
        let on_circle = |angle: BigRational, part: usize| {
            Ok(Ball::near(&angles::on_circle(&angle, bits as u64, control)?[part], 1 - bits))
        };
        match self.kind() {
            Kind::Pi => Ok(Ball::near(&angles::pi(bits as u64, control)?, -bits)),
            Kind::Algebraic(own, true) => Ok(own.enclosed(bits, control)?.real_part()),
            Kind::Algebraic(own, false) => own.enclosed(bits, control),
            Kind::Root(n, own) => {
                let (ball, n) = (own.with_bits(bits + 2, control)?.real_part(), *n);
                // A long root cannot be interrupted.
                match bits * i64::from(n) < 100_000 {
                    true => Ok(ball.root(n, bits)),
                    false => control.wait_for(move || ball.root(n, bits)),
                }
            }
            Kind::CosineOfPi(multiple) => {
                on_circle(Rationals.mul(&angles::pi(bits as u64 + 4, control)?, multiple), 0)
            }
            Kind::Cosine(own) => on_circle(within(own)?, 0),
            Kind::Sine(own) => on_circle(within(own)?, 1),
            Kind::Angle([cosine, sine]) => {
                let point =
                    [within(cosine)?, sine.with_bits(bits + 4, control)?.center.to_rational()];
                Ok(Ball::near(&angles::angle_of(&point, bits as u64, control)?, 2 - bits))
            }
        }
    }

    fn conjugate(&self) -> Self {
        match self.kind() {
            Kind::Algebraic(own, false) => Kind::Algebraic(own.conjugate(), false).into(),
            _ => self.clone(),
        }
    }

    fn as_algebraic(&self) -> Option<&Algebraic> {
        if let Kind::Algebraic(own, _) = self.kind() { Some(own) } else { None }
    }
}

impl std::fmt::Debug for Constant {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        locked(&self.0.ball).fmt(f)
    }
}

impl From<Constant> for Expression {
    fn from(constant: Constant) -> Self {
        Self::polynomial(vec![constant], ring(1).variable(0))
    }
}

impl Expression {
    pub fn rational(number: BigRational) -> Self {
        Self::polynomial(Vec::new(), ring(0).constant(number.into()))
    }

    /// A quotient in a ring over a tower of extensions of QQ. `constant` tells what a variable is, and
    /// after the variables, what each root is, from the last one back.
    pub fn new(
        own: &PolyRing<Domain>,
        parts: [&Poly<Domain>; 2],
        constant: &dyn Fn(usize) -> Constant,
        control: &Control,
    ) -> Result<Self> {
        if let Some(flattening) = Flattening::of(own) {
            let [above, below] = parts.map(|f| flattening.flatten(f, control));
            return Self::new(&flattening.flat, [&above?, &below?], constant, control);
        }
        let used = parts.iter().flat_map(|f| f.support()).distinct().into_vec();
        let places = (0..own.variables).map(|v| used.iter().position(|&own| own == v)).into_vec();
        let [numerator, denominator] = parts.map(|f| ring(used.len()).embed(f, &places));
        Ok(Self { atoms: used.into_iter().map(constant).into_vec(), numerator, denominator })
    }

    fn polynomial(atoms: Vec<Constant>, numerator: Poly<Domain>) -> Self {
        Self { denominator: ring(atoms.len()).one(), atoms, numerator }
    }

    /// Another polynomial in its atoms, without those that do not occur.
    fn with_polynomial(&self, f: &Poly<Domain>, control: &Control) -> Result<Self> {
        let ring = self.ring();
        Self::new(&ring, [f, &ring.one()], &|index| self.atoms[index].clone(), control)
    }

    pub fn is_algebraic(&self) -> bool {
        self.atoms.iter().all(Constant::is_algebraic)
    }

    /// Requires a number that is not zero.
    pub fn with_bits(&self, bits: i64, control: &Control) -> Result<Ball> {
        self.enclosed(bits + 16, &|ball| ball.accuracy() >= bits, control)
    }

    /// The first disc that is good enough, from a working precision up.
    fn enclosed(
        &self,
        mut bits: i64,
        is_enough: &dyn Fn(&Ball) -> bool,
        control: &Control,
    ) -> Result<Ball> {
        loop {
            match self.at_precision(bits, control)? {
                Some(ball) if is_enough(&ball) => return Ok(ball),
                _ => bits *= 2,
            }
        }
    }

    /// `None` if this working precision does not show that the denominator is not zero.
    fn at_precision(&self, bits: i64, control: &Control) -> Result<Option<Ball>> {
        control.spend((self.numerator.len() + self.denominator.len()) * bits as usize)?;
        let point = self.atoms.iter().map(|own| own.enclosed(bits, control)).try_vec()?;
        let value = |f: &Poly<Domain>| {
            let terms = f.terms().map(|(c, own)| (Ball::of_rational(&c.as_rational(), bits), own));
            Ball::of_terms(terms, &point)
        };
        Ok(match self.denominator == self.ring().one() {
            true => Some(value(&self.numerator)),
            false => value(&self.numerator).divided(&value(&self.denominator), bits),
        })
    }

    fn ring(&self) -> PolyRing<Domain> {
        ring(self.atoms.len())
    }
}

fn ring(variables: usize) -> PolyRing<Domain> {
    PolyRing::new(Domain::Rationals, variables, Order::GREVLEX)
}
