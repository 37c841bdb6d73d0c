//! Points of the parameter space, taken 32 at a time.

use crate::algebra::numbers::field::{Field, Lanewise, PrimeField, Rng};
use crate::algebra::numbers::simd::{LANES, Lanes};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{MonomialBuf, Poly};
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{Control, IntoVec, Result};

pub type Point = Vec<u32>;

/// For each point, the values of several functions; `None` where they could not be found.
pub type Samples = Vec<Option<Vec<u32>>>;

/// Gives the samples at any number of points.
pub type Source<'a> = &'a (dyn Fn(&[Point]) -> Result<Samples> + Sync);

pub struct Batch<'a> {
    pub field: Lanewise,
    parameters: Vec<Lanes>,
    pub control: &'a Control,
}

impl Batch<'_> {
    /// The values of polynomials whose coefficients are whole in `base`.
    pub fn values(&self, base: &Domain, polynomials: &[Poly<Domain>]) -> Result<Vec<Lanes>> {
        let (field, one) = (&self.field, MonomialBuf::one(self.parameters.len()));
        let degrees = polynomials.iter().fold(one, |highest, f| highest.lcm(&f.degrees()));
        let tables = self.parameters.iter().zip(degrees.exponents());
        let powers = tables.map(|(own, &degree)| field.powers(own, degree as usize + 1)).into_vec();
        let value = |f: &Poly<Domain>| {
            self.control.spend(30 * f.len() * (1 + powers.len()))?;
            let terms = f.terms().map(|(c, monomial)| {
                let c = field.prime().residue(base.whole(c).expect("the coefficient is whole"));
                let factors = monomial.support().map(|v| &powers[v][monomial[v] as usize]);
                factors.fold(field.constant(c), |product, power| field.mul(&product, power))
            });
            Ok(terms.fold(field.zero(), |sum, term| field.add(&sum, &term)))
        };
        polynomials.iter().map(value).try_vec()
    }
}

/// The samples of the functions that `compute` gives for a batch.
pub fn sample(
    prime: PrimeField,
    points: &[Point],
    control: &Control,
    compute: impl Fn(&Batch) -> Result<Option<Vec<Lanes>>>,
) -> Result<Samples> {
    let mut samples = Vec::with_capacity(points.len());
    for points in points.chunks(LANES) {
        // Lanes to spare get points in general position, so that zero is told from chance.
        let (field, mut rng) = (Lanewise::new(prime), fixed_rng());
        let parameter = |index: usize| {
            field.with_values(std::array::from_fn(|lane| {
                points.get(lane).map_or_else(|| prime.random(&mut rng), |point| point[index])
            }))
        };
        let parameters = (0..points[0].len()).map(parameter).into_vec();
        let batch = Batch { field, parameters, control };
        let functions = compute(&batch)?;
        let values = functions.map(|all| all.iter().map(|f| batch.field.values(f)).into_vec());
        samples.extend((0..points.len()).map(|lane| {
            let values = values.as_ref().filter(|_| !batch.field.is_lost(lane))?;
            Some(values.iter().map(|own| own[lane]).into_vec())
        }));
    }
    Ok(samples)
}

pub fn random_point(prime: PrimeField, parameters: usize, rng: &mut Rng) -> Point {
    (0..parameters).map(|_| prime.random(rng)).into_vec()
}

/// The value modulo a prime of a polynomial over QQ or that prime's field, if it has one.
pub fn value_at(base: &Domain, f: &Poly<Domain>, prime: PrimeField, point: &[u32]) -> Option<u32> {
    f.terms().try_fold(0, |sum, (c, monomial)| {
        let c =
            base.whole(c).map(|n| prime.residue(n)).or_else(|| prime.rational(&c.as_rational()))?;
        Some(prime.add(&sum, &prime.mul(&c, &monomial.evaluate(&prime, point))))
    })
}
