//! The loops of the transform.
//!
//! A polynomial modulo `x^(2n) - w^2` splits into its remainders modulo `x^n - w` and `x^n + w`,
//! down to single values. The way back is the transpose of this, with the same roots; it gives the
//! coefficients in reverse.

use super::roots::{PRIMES, power, product};
use crate::algebra::numbers::simd::{Job, Modulus, Multiplier, Simd};

/// A block of this many residues is transformed whole while it is in the nearest cache.
const BLOCK: usize = 4096;

/// Makes `first` its cyclic convolution with `second`, or with itself.
pub struct Cyclic<'a> {
    pub prime: u32,
    pub roots: &'a [u32],
    pub first: &'a mut [u32],
    pub second: Option<&'a mut [u32]>,
}

impl Job for Cyclic<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, simd: S) {
        let Self { prime, roots, first, mut second } = self;
        let (modulus, size) = (Modulus::new(simd, prime), first.len());
        let transform = Transform { simd, modulus, roots };
        for values in [Some(&mut *first), second.as_deref_mut()].into_iter().flatten() {
            transform.forward(values);
        }
        // Undoes the division by the radix, and the factor that the way back brings.
        let scale = product(roots[0], prime - (prime - 1) / size as u32, prime);
        let scale = Multiplier::new(simd, scale, prime);
        for at in (0..size).step_by(S::WIDTH) {
            let other = simd.load(&second.as_deref().unwrap_or(first)[at..]);
            let product = modulus.mul_over_radix(simd.load(&first[at..]), other);
            simd.store(modulus.mul(product, scale), &mut first[at..]);
        }
        transform.backward(first);
        first[1..].reverse();
    }
}

/// Divides `above` by `below` cyclically, value by value. It fails where `below` has a value of zero.
pub struct CyclicQuotient<'a> {
    pub prime: u32,
    pub roots: &'a [u32],
    pub above: &'a mut [u32],
    pub below: &'a mut [u32],
}

impl Job for CyclicQuotient<'_> {
    type Output = bool;

    /// Each lane inverts only the product of all its values (Montgomery's trick).
    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, simd: S) -> bool {
        let Self { prime, roots, above, below } = self;
        let (modulus, size, radix) = (Modulus::new(simd, prime), above.len(), roots[0]);
        let transform = Transform { simd, modulus, roots };
        for values in [&mut *above, &mut *below] {
            transform.forward(values);
        }
        let (mut running, mut lanes) = (simd.splat(radix), [1; 16]);
        for at in (0..size).step_by(S::WIDTH) {
            simd.store(modulus.mul_over_radix(simd.load(&above[at..]), running), &mut above[at..]);
            running = modulus.mul_over_radix(running, simd.load(&below[at..]));
        }
        simd.store(running, &mut lanes);
        if lanes.contains(&0) {
            return false;
        }
        let scale = product(radix, prime - (prime - 1) / size as u32, prime);
        running = simd.load(&lanes.map(|all| product(power(all, prime - 2, prime), scale, prime)));
        for at in (0..size / S::WIDTH).rev().map(|index| index * S::WIDTH) {
            simd.store(modulus.mul_over_radix(simd.load(&above[at..]), running), &mut above[at..]);
            running = modulus.mul_over_radix(running, simd.load(&below[at..]));
        }
        transform.backward(above);
        above[1..].reverse();
        true
    }
}

#[derive(Clone, Copy)]
struct Transform<'a, S: Simd> {
    simd: S,
    modulus: Modulus<S>,
    roots: &'a [u32],
}

impl<S: Simd> Transform<'_, S> {
    #[inline(always)]
    fn forward(self, values: &mut [u32]) {
        let (size, block) = (values.len(), values.len().min(BLOCK));
        for start in (0..size).step_by(block) {
            let mut width = size;
            while width > S::WIDTH {
                if start.is_multiple_of(width) {
                    self.level::<true>(&mut values[start..][..width.max(block)], start, width);
                }
                width /= 2;
            }
            for level in 1..=S::WIDTH.ilog2() {
                self.level_in_registers::<true>(&mut values[start..][..block], start, 1 << level);
            }
        }
    }

    #[inline(always)]
    fn backward(self, values: &mut [u32]) {
        let (size, block) = (values.len(), values.len().min(BLOCK));
        for end in (block..size + 1).step_by(block) {
            for level in (1..=S::WIDTH.ilog2()).rev() {
                self.level_in_registers::<false>(
                    &mut values[end - block..end],
                    end - block,
                    1 << level,
                );
            }
            let mut width = 2 * S::WIDTH;
            while end.is_multiple_of(width) && width <= size {
                let start = end - width.max(block);
                self.level::<false>(&mut values[start..end], start, width);
                width *= 2;
            }
        }
    }

    /// Splits or joins each run of `width` in `values`, which begin at the place `start`.
    #[inline(always)]
    fn level<const FORWARD: bool>(self, values: &mut [u32], start: usize, width: usize) {
        let simd = self.simd;
        for (run, &root) in values.chunks_exact_mut(width).zip(&self.roots[start / width..]) {
            let (root, (low, high)) = (simd.splat(root), run.split_at_mut(width / 2));
            for (low, high) in low.chunks_exact_mut(S::WIDTH).zip(high.chunks_exact_mut(S::WIDTH)) {
                let [a, b] = self.butterfly::<FORWARD>([simd.load(low), simd.load(high)], root);
                simd.store(a, low);
                simd.store(b, high);
            }
        }
    }

    /// The same for runs of which two registers hold several. Each level interleaves the two once
    /// more, which puts the halves of a run in different registers, and lane i in run `i % runs`.
    #[inline(always)]
    fn level_in_registers<const FORWARD: bool>(
        self,
        values: &mut [u32],
        start: usize,
        runs: usize,
    ) {
        const LANE_NUMBERS: [u32; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
        let simd = self.simd;
        let run_of_lane = simd.and(simd.load(&LANE_NUMBERS), simd.splat(runs as u32 - 1));
        for (index, pair) in (start / (2 * S::WIDTH)..).zip(values.chunks_exact_mut(2 * S::WIDTH)) {
            let roots = simd.permute(simd.load(&self.roots[index * runs..]), run_of_lane);
            let (a, b) = (simd.load(pair), simd.load(&pair[S::WIDTH..]));
            let [a, b] = if FORWARD {
                self.butterfly::<true>(simd.zip(a, b), roots)
            } else {
                let [a, b] = self.butterfly::<false>([a, b], roots);
                simd.unzip(a, b)
            };
            simd.store(a, pair);
            simd.store(b, &mut pair[S::WIDTH..]);
        }
    }

    #[inline(always)]
    fn butterfly<const FORWARD: bool>(
        self,
        [a, b]: [S::Register; 2],
        root: S::Register,
    ) -> [S::Register; 2] {
        let modulus = self.modulus;
        if FORWARD {
            let b = modulus.mul_over_radix(b, root);
            [modulus.add(a, b), modulus.sub(a, b)]
        } else {
            [modulus.add(a, b), modulus.mul_over_radix(modulus.sub(a, b), root)]
        }
    }
}

/// Turns residues modulo the ascending primes into digits in their mixed radix.
pub struct Garner<'a> {
    pub digits: &'a mut [Vec<u32>],
}

impl Job for Garner<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, simd: S) {
        const fn step(earlier: usize, later: usize) -> (usize, usize, u32) {
            (earlier, later, power(PRIMES[earlier], PRIMES[later] - 2, PRIMES[later]))
        }
        for (earlier, later, inverse) in const { [step(0, 1), step(0, 2), step(1, 2)] } {
            let Ok([known, open]) = self.digits.get_disjoint_mut([earlier, later]) else { return };
            let modulus = Modulus::new(simd, PRIMES[later]);
            let inverse = Multiplier::new(simd, inverse, PRIMES[later]);
            for (known, open) in known.chunks_exact(S::WIDTH).zip(open.chunks_exact_mut(S::WIDTH)) {
                simd.store(
                    modulus.mul(modulus.sub(simd.load(open), simd.load(known)), inverse),
                    open,
                );
            }
        }
    }
}
