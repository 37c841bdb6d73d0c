//! Real roots of a polynomial whose coefficients are known only within bounds.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::algebra::geometry::roots::{Ball, Complex};
use crate::algebra::{Control, IntoVec, Result};

/// The bits of the offset that keeps simple numbers off the points of bisection.
const OFFSET_BITS: usize = 16;

/// It holds one root, which is simple, and its ends are none.
pub struct Bracket {
    pub ends: [Complex; 2],
    /// The sign at the lower end.
    below: Ordering,
}

/// Whole coefficients, and bounds on their errors.
#[derive(Clone)]
struct Sleeve([Vec<BigInt>; 2]);

/// Ascending, by Descartes's rule. `None` if `bits` are too few to tell, as they always are at a multiple root.
pub fn isolated(
    coefficients: &[Ball],
    bits: i64,
    control: &Control,
) -> Result<Option<Vec<Bracket>>> {
    let degree = coefficients.len() - 1;
    let Some(leading) = Some(&coefficients[degree]).filter(|own| own.accuracy() >= 2) else {
        return Ok(None);
    };
    let lower = coefficients[..degree].iter().zip((1..=degree as i64).rev());
    let reach = lower.map(|(own, gap)| {
        (own.center.upper().max(own.radius) + 2 - leading.center.lower()).max(0) / gap + 2
    });
    let reach = reach.max().unwrap_or(0) as usize;
    // With x = 2^(reach - OFFSET_BITS) * (2^(OFFSET_BITS + 2) * t - start), all roots have 0 < t < 1.
    let start = BigInt::from((1 << OFFSET_BITS) + (bits * 40_502 + 1) % (1 << OFFSET_BITS));
    let end = |index: &BigInt, depth: usize| {
        Complex::real(
            (index << (OFFSET_BITS + 2)) - (&start << depth),
            reach as i64 - (OFFSET_BITS + depth) as i64,
        )
    };
    let whole = Sleeve::new(coefficients, leading.center.lower() - 2 * bits)
        .scaled(&|power| reach * power + OFFSET_BITS * (degree - power))
        .shifted(Some(&-&start))
        .scaled(&|power| (OFFSET_BITS + 2) * power);
    let (mut open, mut found) = (vec![(whole, BigInt::ZERO, 0)], Vec::new());
    while let Some((sleeve, index, depth)) = open.pop() {
        control.spend((degree + 2).pow(2) * (100 + sleeve.0[0][degree].bits() as usize / 16))?;
        let signs = sleeve.clone().reversed().shifted(None).signs();
        let (Some(_), Some(below)) = (signs[0], signs[degree]) else { return Ok(None) };
        let changes = signs
            .windows(2)
            .map(|pair| if pair[0].is_none() { 2 } else { usize::from(pair[0] != pair[1]) });
        match changes.sum() {
            0usize => {}
            1 => {
                found.push(Bracket { ends: [end(&index, depth), end(&(&index + 1), depth)], below })
            }
            _ if depth > reach + bits as usize / 4 => return Ok(None),
            _ => {
                let left = sleeve.scaled(&|power| degree - power);
                open.push((left.clone().shifted(None), &index * 2 + 1, depth + 1));
                open.push((left, index * 2, depth + 1));
            }
        }
    }
    Ok(Some(found))
}

impl Bracket {
    /// Narrows it to so many bits, by secants for as long as those guess well. `coefficients` gives them to any precision.
    pub fn refine(
        &mut self,
        bits: i64,
        coefficients: &dyn Fn(i64) -> Result<Vec<Ball>>,
        control: &Control,
    ) -> Result<Ball> {
        let (mut precision, mut gain, mut balls) = (bits + 32, 2, Vec::new());
        loop {
            let width = &self.ends[1] - &self.ends[0];
            let missing = width.upper() + bits - self.ends[0].upper().max(0);
            if missing <= 0 {
                return Ok(Ball { center: self.ends[0].clone(), radius: width.upper() });
            } else if balls.is_empty() {
                balls = coefficients(precision)?;
            }
            control.spend(balls.len() * (3000 + 8 * precision as usize))?;
            gain = gain.min(missing + 2);
            let [low, high] = self.ends.each_ref().map(|end| value(&balls, end).center);
            let share = match &low - &high {
                fall if gain > 2 && !fall.is_zero() && !low.is_zero() => {
                    low.divided(&fall, gain + 8)
                }
                _ => Complex::real(1, -1),
            };
            let step = Complex::real(1, width.lower() - gain);
            let guess = (self.ends[0].clone() + &share * &width).rounded_at(step.exponent - 2);
            let mut is_unsure = false;
            for probe in [&guess - &step, guess.clone() + step.clone()] {
                if (&probe - &self.ends[0]).re.is_positive()
                    && (&self.ends[1] - &probe).re.is_positive()
                {
                    match value(&balls, &probe).sign() {
                        Some(sign) => self.ends[usize::from(sign != self.below)] = probe,
                        None => is_unsure = true,
                    }
                }
            }
            if is_unsure {
                (precision, balls) = (2 * precision, Vec::new());
            }
            let has_hit = (&self.ends[1] - &self.ends[0]).lower() <= step.exponent + 1;
            gain = if has_hit || gain == 2 { 2 * gain } else { (gain / 2).max(2) };
        }
    }
}

fn value(coefficients: &[Ball], at: &Complex) -> Ball {
    let at = Ball::exact(at.clone());
    let horner = |sum: Ball, own: &Ball| Ball::sum(vec![sum.times(&at), own.clone()]);
    coefficients.iter().rfold(Ball::exact(Complex::default()), horner)
}

impl Sleeve {
    /// In multiples of `2^unit`.
    fn new(coefficients: &[Ball], unit: i64) -> Self {
        let center = |Ball { center, .. }: &Ball| match center.exponent - unit {
            _ if center.re.is_zero() => BigInt::ZERO,
            shift @ 0.. => &center.re << shift,
            shift => &center.re >> -shift,
        };
        let error = |own: &Ball| (BigInt::from(1) << (own.radius - unit).max(0)) + 1;
        Self([
            coefficients.iter().map(center).into_vec(),
            coefficients.iter().map(error).into_vec(),
        ])
    }

    fn scaled(mut self, shift: &dyn Fn(usize) -> usize) -> Self {
        self.0
            .iter_mut()
            .flat_map(|own| own.iter_mut().enumerate())
            .for_each(|(power, c)| *c <<= shift(power));
        self
    }

    fn reversed(mut self) -> Self {
        self.0.iter_mut().for_each(|own| own.reverse());
        self
    }

    /// At the variable plus an offset, or plus one.
    fn shifted(mut self, offset: Option<&BigInt>) -> Self {
        for (own, offset) in self.0.iter_mut().zip([offset.cloned(), offset.map(BigInt::abs)]) {
            for power in
                (0..own.len() - 1).flat_map(|first| (first..own.len() - 1).rev()).into_vec()
            {
                let (lower, higher) = own.split_at_mut(power + 1);
                match &offset {
                    Some(offset) => lower[power] += &higher[0] * offset,
                    None => lower[power] += &higher[0],
                }
            }
        }
        self
    }

    fn signs(&self) -> Vec<Option<Ordering>> {
        let sign = |(c, error): (&BigInt, &BigInt)| {
            (c.magnitude() > error.magnitude()).then(|| c.cmp(&BigInt::ZERO))
        };
        self.0[0].iter().zip(&self.0[1]).map(sign).into_vec()
    }
}
