//! The roots in the upper half-plane, by Aberth's simultaneous iteration.
//!
//! The real roots are known and the lower half is a mirror image, so only the upper points move. A
//! disc of radius `n*|f/f'|` around any point holds a root. When there are as many disjoint discs
//! above the axis as there are pairs of roots, each holds exactly one. The precision of each value
//! rises as far as cancellation demands.
//!
//! Sources: Abe73.

use itertools::Itertools;
use num_bigint::BigInt;

use super::ball::{Ball, Evaluator};
use super::complex::{Complex, NOTHING};
use super::interval::Interval;
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::{Control, IntoVec, Result, parallel};

/// The accuracy of a correction during the search.
const SEARCH_BITS: i64 = 40;

/// A disc with one root, and so far from the others that Newton's method stays with it.
#[derive(Clone, Debug)]
pub struct Disc {
    ball: Ball,
    /// `f/f'` at the centre, unless `f'` vanishes there.
    newton: Option<Complex>,
    evaluators: [Evaluator; 2],
}

pub fn upper_roots(f: &Integral, real: &mut [Interval], control: &Control) -> Result<Vec<Disc>> {
    if real.len() + 1 >= f.len() {
        return Ok(Vec::new());
    }
    let (slope, margin) = (f.derivative(), i64::from(f.len().ilog2()) + 5);
    let mut on_axis: Vec<_> = parallel::try_map(&mut *real, |root| root.refine(f, 60, control))?;
    let mut discs: Vec<_> =
        parallel::try_map(starting_points(f, &on_axis), |z| Disc::at(z, f, &slope, control))?;
    loop {
        let are_isolated =
            parallel::map(0..discs.len(), |index| is_isolated(&discs, index, margin));
        let moving = (0..discs.len()).filter(|&index| !are_isolated[index]).into_vec();
        if moving.is_empty() {
            return Ok(discs);
        }
        // A real root repels properly only if it is known far better than its distance.
        for (root, ball) in real.iter_mut().zip(&mut on_axis) {
            if moving
                .iter()
                .any(|&index| (&discs[index].ball.center - &ball.center).lower() < ball.radius + 40)
            {
                *ball = root.refine(f, 2 * ball.accuracy(), control)?;
            }
        }
        let step = |&index: &usize| {
            let mut disc = discs[index].clone();
            disc.move_to(aberth_step(&discs, index, &on_axis), f, &slope, SEARCH_BITS, control)
                .map(|()| disc)
        };
        let moved = parallel::try_map(&moving, step)?;
        moving.into_iter().zip(moved).for_each(|(index, disc)| discs[index] = disc);
    }
}

impl Disc {
    fn at(z: Complex, f: &Integral, slope: &Integral, control: &Control) -> Result<Self> {
        let mut disc = Self {
            ball: Ball::exact(Complex::default()),
            newton: None,
            evaluators: Default::default(),
        };
        disc.move_to(z, f, slope, SEARCH_BITS, control).map(|()| disc)
    }

    /// `bits` is the accuracy of the next correction.
    fn move_to(
        &mut self,
        center: Complex,
        f: &Integral,
        slope: &Integral,
        bits: i64,
        control: &Control,
    ) -> Result<()> {
        let value = self.evaluators[0].value(f, &center, bits, control)?.center;
        let slope = self.evaluators[1].value(slope, &center, bits, control)?.center;
        self.newton = (!slope.is_zero()).then(|| value.divided(&slope, bits));
        let radius = match &self.newton {
            Some(newton) if newton.is_zero() => NOTHING,
            Some(newton) => newton.upper() + i64::from(f.len().ilog2()) + 2,
            None => -NOTHING,
        };
        self.ball = Ball { center, radius };
        Ok(())
    }

    pub fn refine(&mut self, f: &Integral, bits: i64, control: &Control) -> Result<Ball> {
        let slope = f.derivative();
        while self.ball.accuracy() < bits
            && let Some(newton) = &self.newton
        {
            let accuracy = self.ball.accuracy();
            let next =
                (&self.ball.center - newton).with_bits((2 * accuracy).min(bits) + 2 * SEARCH_BITS);
            self.move_to(
                next,
                f,
                &slope,
                SEARCH_BITS + (2 * accuracy).min((bits - accuracy).max(0)),
                control,
            )?;
        }
        Ok(self.ball.clone())
    }
}

/// Whether a disc is `2^margin` radii from the axis and from the others, which are no nearer to it.
fn is_isolated(discs: &[Disc], index: usize, margin: i64) -> bool {
    let Ball { center, radius } = &discs[index].ball;
    let others = discs
        .iter()
        .enumerate()
        .filter(|&(other, _)| other != index)
        .map(|(_, disc)| (center - &disc.ball.center).lower());
    others.chain([center.imaginary_part().lower()]).all(|distance| distance > radius + margin)
}

/// Newton's step for `f` divided by the linear factors of all the other approximations.
fn aberth_step(discs: &[Disc], index: usize, on_axis: &[Ball]) -> Complex {
    let (z, one) = (&discs[index].ball.center, Complex::real(1, 0));
    let upper = discs
        .iter()
        .enumerate()
        .filter(|&(other, _)| other != index)
        .map(|(_, disc)| disc.ball.center.clone());
    let others = upper
        .chain(discs.iter().map(|disc| disc.ball.center.conjugate()))
        .chain(on_axis.iter().map(|ball| ball.center.clone()));
    let repulsion = others.map(|other| z - &other).try_fold(Complex::default(), |sum, gap| {
        (!gap.is_zero())
            .then(|| (sum + one.divided(&gap, SEARCH_BITS + 10)).with_bits(SEARCH_BITS + 20))
    });
    let correction = discs[index].newton.as_ref().zip(repulsion).and_then(|(newton, repulsion)| {
        let damping = &one - &(newton * &repulsion);
        (!damping.is_zero()).then(|| newton.divided(&damping, SEARCH_BITS))
    });
    // A slight turn, different for each point, breaks any symmetry that would trap the iteration.
    let turn = Complex { re: (1 << 30).into(), im: (1 + index % 61).into(), exponent: -30 };
    let correction = match correction {
        Some(correction) if correction.is_zero() => return z.clone(),
        Some(correction) => &correction * &turn,
        None => Complex {
            re: (1 + index).into(),
            im: (-1).into(),
            exponent: z.lower().max(z.exponent) - 30,
        },
    };
    let next = (z - &correction).rounded_at(correction.lower() - SEARCH_BITS);
    if next.im < BigInt::ZERO { next.conjugate() } else { next }
}

/// Points on the circles that the Newton polygon of the coefficients predicts, less the real roots.
fn starting_points(f: &Integral, on_axis: &[Ball]) -> Vec<Complex> {
    let mut hull: Vec<(f64, f64)> = Vec::new();
    for point in f
        .iter()
        .enumerate()
        .filter(|(_, c)| c.bits() > 0)
        .map(|(k, c)| (k as f64, Complex::real(c.clone(), 0).log2()))
    {
        while let [.., a, b] = hull[..]
            && (b.1 - a.1) * (point.0 - a.0) <= (point.1 - a.1) * (b.0 - a.0)
        {
            hull.pop();
        }
        hull.push(point);
    }
    let edges = hull.iter().zip(&hull[1..]);
    let mut radii = edges
        .flat_map(|(a, b)| std::iter::repeat_n((a.1 - b.1) / (b.0 - a.0), (b.0 - a.0) as usize))
        .into_vec();
    for size in on_axis.iter().filter(|ball| !ball.center.is_zero()).map(|ball| ball.center.log2())
    {
        if let Some(nearest) =
            radii.iter().position_min_by(|a, b| (*a - size).abs().total_cmp(&(*b - size).abs()))
        {
            radii.remove(nearest);
        }
    }
    const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;
    let point = |(index, radius): (usize, &f64)| {
        let angle =
            std::f64::consts::PI * (0.01 + 0.98 * (0.3 + index as f64 * GOLDEN_RATIO).fract());
        let [re, im] = [angle.cos(), angle.sin()]
            .map(|part| BigInt::from((part * (30.0 + radius - radius.floor()).exp2()) as i64));
        Complex { re, im, exponent: radius.floor() as i64 - 30 }
    };
    radii.iter().step_by(2).enumerate().map(point).into_vec()
}
