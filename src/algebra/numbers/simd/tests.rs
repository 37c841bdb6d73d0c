use rand::RngExt;

use super::scalar::Scalar;
use super::{InstructionSet, Job, LANES, Simd};
use crate::algebra::runtime::chance::fixed_rng;

/// Every operation, on these lanes. Those that cross lanes are undone again, since they depend on the width.
#[derive(Clone, Copy)]
struct Operations([u32; LANES], [u32; LANES]);

impl Job for Operations {
    type Output = Vec<[u32; LANES]>;

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, simd: S) -> Self::Output {
        let mut results = vec![[0; LANES]; 20];
        for at in (0..LANES).step_by(S::WIDTH) {
            let (a, b) = (simd.load(&self.0[at..]), simd.load(&self.1[at..]));
            let (zipped, mut in_turn) = (simd.zip(a, b), [0; 2 * LANES]);
            simd.store(zipped[0], &mut in_turn);
            simd.store(zipped[1], &mut in_turn[S::WIDTH..]);
            let neighbours: [u32; LANES] = std::array::from_fn(|lane| lane as u32 ^ 3);
            let bound = simd.splat(0x7FFF_FFFF);
            let all = [
                simd.add(a, b),
                simd.sub(a, b),
                simd.min(a, b),
                simd.and(a, b),
                simd.xor(a, b),
                simd.dot_halves(a, b),
                simd.widen_bytes(a),
                simd.mul_wide(a, b),
                simd.add_wide(a, b),
                simd.shift_down(a),
                simd.shift_up(a),
                simd.blend(a, b),
                simd.mul_low(a, b),
                simd.permute(a, simd.load(&neighbours)),
                simd.non_negative(simd.sub(simd.and(a, bound), simd.and(b, bound)), bound),
                simd.unzip(zipped[0], zipped[1])[0],
                simd.unzip(zipped[0], zipped[1])[1],
            ];
            for (result, own) in results.iter_mut().zip(all) {
                simd.store(own, &mut result[at..]);
            }
            for lane in 0..S::WIDTH {
                results[17][at + lane] = simd.non_zero(a) >> lane & 1;
                results[18][at + lane] = in_turn[2 * lane];
                results[19][at + lane] = in_turn[2 * lane + 1];
            }
        }
        results
    }
}

#[test]
fn every_instruction_agrees_with_plain_arithmetic() {
    let mut rng = fixed_rng();
    let mut lane = |_| match rng.random_range(0..8) {
        special @ 0..5 => [0, 1, 1 << 31, 0x8000_8000, u32::MAX][special],
        _ => rng.random(),
    };
    for _ in 0..200 {
        let job = Operations(std::array::from_fn(&mut lane), std::array::from_fn(&mut lane));
        for set in InstructionSet::available() {
            assert_eq!(set.run(job), Scalar.run(job), "{}", set.name());
        }
    }
}
