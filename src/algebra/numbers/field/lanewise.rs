//! Rational functions modulo a prime, known by their values at 32 points side by side.
//!
//! One that vanishes at all the points is taken for zero. A point at which a divisor vanishes is
//! *lost*: its lane counts no longer, and the others go on.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use num_bigint::{BigInt, BigUint};

use super::{Field, PrimeField, Rng};
use crate::algebra::numbers::simd::{InstructionSet, Job, LANES, Lanes, Modulus, Simd};

/// Values are held times 2^32, in Montgomery's form.
#[derive(Clone, Debug)]
pub struct Lanewise {
    prime: PrimeField,
    /// A bit for each lane.
    lost: Arc<AtomicU32>,
}

impl Lanewise {
    /// The prime is odd.
    pub fn new(prime: PrimeField) -> Self {
        Self { prime, lost: Arc::default() }
    }

    pub fn prime(&self) -> PrimeField {
        self.prime
    }

    pub fn constant(&self, residue: u32) -> Lanes {
        Lanes([self.held(residue); LANES])
    }

    pub fn with_values(&self, residues: [u32; LANES]) -> Lanes {
        Lanes(residues.map(|residue| self.held(residue)))
    }

    pub fn values(&self, a: &Lanes) -> [u32; LANES] {
        self.mul(a, &Lanes([1; LANES])).0
    }

    pub fn is_lost(&self, lane: usize) -> bool {
        self.lost.load(Relaxed) >> lane & 1 == 1
    }

    fn held(&self, residue: u32) -> u32 {
        self.prime.reduce(u64::from(residue) << 32)
    }

    fn run(&self, operation: Operation) {
        InstructionSet::default().run((operation, self.prime));
    }
}

impl Field for Lanewise {
    type Element = Lanes;

    fn characteristic(&self) -> BigUint {
        self.prime.characteristic()
    }

    fn size(&self) -> Option<BigUint> {
        self.prime.size()
    }

    fn random(&self, rng: &mut Rng) -> Lanes {
        self.constant(self.prime.random(rng))
    }

    fn zero(&self) -> Lanes {
        Lanes::ZERO
    }

    fn one(&self) -> Lanes {
        self.constant(1)
    }

    fn integer(&self, n: &BigInt) -> Lanes {
        self.constant(self.prime.integer(n))
    }

    #[inline]
    fn is_zero(&self, a: &Lanes) -> bool {
        match self.lost.load(Relaxed) {
            0 => a.0[0] == 0 && *a == Lanes::ZERO,
            lost => a.support() & !lost == 0,
        }
    }

    fn add(&self, a: &Lanes, b: &Lanes) -> Lanes {
        Lanes(std::array::from_fn(|lane| self.prime.add(&a.0[lane], &b.0[lane])))
    }

    fn neg(&self, a: &Lanes) -> Lanes {
        Lanes(a.0.map(|value| self.prime.neg(&value)))
    }

    fn mul(&self, a: &Lanes, b: &Lanes) -> Lanes {
        let mut product = Lanes::ZERO;
        self.add_product(&mut product, a, b);
        product
    }

    fn inverse(&self, a: &Lanes) -> Lanes {
        self.lost.fetch_or(!a.support(), Relaxed);
        self.power(a, u64::from(self.prime.modulus()) - 2)
    }

    fn add_product(&self, sum: &mut Lanes, a: &Lanes, b: &Lanes) {
        self.add_multiple(std::slice::from_mut(sum), std::slice::from_ref(a), b);
    }

    fn add_multiple(&self, target: &mut [Lanes], source: &[Lanes], factor: &Lanes) {
        self.run(Operation { target, places: None, source, factor });
    }

    fn add_combination(&self, target: &mut [Lanes], terms: &[(&[Lanes], Lanes)]) {
        terms.iter().for_each(|(source, factor)| self.add_multiple(target, source, factor));
    }

    fn add_scattered(&self, target: &mut [Lanes], places: &[u32], source: &[Lanes], by: &Lanes) {
        self.run(Operation { target, places: Some(places), source, factor: by });
    }

    fn work(&self, count: usize, _: &Lanes) -> usize {
        10 + 8 * count
    }
}

/// Adds `source * factor` to the `target`: at these places, or else from its start.
struct Operation<'a> {
    target: &'a mut [Lanes],
    places: Option<&'a [u32]>,
    source: &'a [Lanes],
    factor: &'a Lanes,
}

impl Job for (Operation<'_>, PrimeField) {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, simd: S) {
        let (Operation { target, places, source, factor }, prime) = self;
        let modulus = Modulus::new(simd, prime.modulus());
        let length = places.map_or(target.len(), <[u32]>::len);
        for (index, a) in source.iter().take(length).enumerate() {
            let sum = &mut target[places.map_or(index, |places| places[index] as usize)].0;
            for at in (0..N).map(|register| register * S::WIDTH) {
                let (a, b) = (simd.load(&a.0[at..]), simd.load(&factor.0[at..]));
                let total = modulus.add(simd.load(&sum[at..]), modulus.mul_over_radix(a, b));
                simd.store(total, &mut sum[at..]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{prime_fields, seeded};

    #[test]
    fn each_lane_computes_as_the_prime_field_does_until_it_divides_by_zero() {
        let mut rng = seeded(70);
        for (prime, set) in itertools::iproduct!(
            prime_fields().into_iter().skip(1),
            InstructionSet::available().collect::<Vec<_>>()
        ) {
            let field = Lanewise::new(prime);
            let [a, b, c] = [(); 3].map(|()| std::array::from_fn(|_| prime.random(&mut rng)));
            let [first, second, third] = [a, b, c].map(|values| field.with_values(values));
            let (mut sums, factor) = ([Lanes::ZERO, field.neg(&first)], &field.inverse(&third));
            let (target, places) = (&mut sums[..], Some(&[1][..]));
            set.run((Operation { target, places, source: &[second], factor }, prime));
            assert!(field.is_zero(&sums[0]));
            for (lane, value) in field.values(&sums[1]).into_iter().enumerate() {
                assert_eq!(field.is_lost(lane), c[lane] == 0);
                if c[lane] != 0 {
                    assert_eq!(value, prime.sub(&prime.div(&b[lane], &c[lane]), &a[lane]));
                }
            }
        }
    }
}
