//! Two classical families of systems, in all the variables of a ring that has at least one.

use crate::algebra::IntoVec;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{MonomialBuf, Poly, PolyRing};

/// For each length below n, the cyclic sum of the products of so many neighbours; then the product
/// of all, less 1.
pub fn cyclic<F: Field>(ring: &PolyRing<F>) -> Vec<Poly<F>> {
    let n = ring.variables;
    let run = |start: usize, length: usize| -> MonomialBuf {
        (0..n).map(|v| u32::from((v + n - start) % n < length)).collect()
    };
    let sums = (1..n)
        .map(|length| ring.collect((0..n).map(|start| (ring.field.one(), run(start, length)))));
    sums.chain([ring.sub(&ring.monomial(&run(0, n)), &ring.one())]).into_vec()
}

/// With `u(i)` the variable `|i|`, and 0 past the last: `Σ u(i) = 1`, and `Σ u(i) u(m - i) = u(m)`
/// for each m but the last.
pub fn katsura<F: Field>(ring: &PolyRing<F>) -> Vec<Poly<F>> {
    let n = ring.variables as isize - 1;
    let term = |indices: &[isize]| {
        let mut monomial = MonomialBuf::one(ring.variables);
        indices.iter().for_each(|index| monomial[index.unsigned_abs()] += 1);
        (ring.field.one(), monomial)
    };
    let linear = ring.sub(&ring.collect((-n..=n).map(|i| term(&[i]))), &ring.one());
    let quadrics = (0..n).map(|m| {
        ring.sub(&ring.collect((m - n..=n).map(|i| term(&[i, m - i]))), &ring.variable(m as usize))
    });
    [linear].into_iter().chain(quadrics).into_vec()
}
