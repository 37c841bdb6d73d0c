//! Linear complementarity by Lemke's method, which solves linear and convex quadratic programs.
//!
//! An artificial unknown makes every slack non-negative. Whatever leaves the basis then lets its
//! partner in, until that unknown is zero. The lexicographic rule keeps this from cycling, and as in
//! [`super::farkas`], the inverse of the basis is held times its determinant.
//!
//! Sources: Lem65.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::algebra::numbers::integer::fraction;
use crate::algebra::{Control, Gauge, Result};

#[derive(Clone, Copy, PartialEq)]
enum Unknown {
    Slack(usize),
    Entry(usize),
    Artificial,
}

/// A vector `z >= 0` for which `matrix * z + offset >= 0` is orthogonal to z, if there is one.
/// Requires that `z * matrix * z` is never negative.
pub fn complementary(
    matrix: &[Vec<BigInt>],
    offset: &[BigInt],
    control: &Control,
) -> Result<Option<Vec<BigRational>>> {
    let size = offset.len();
    // The value of each unknown of the basis, and then its row of the inverse.
    let mut rows = vec![vec![BigInt::ZERO; size + 1]; size];
    for (index, row) in rows.iter_mut().enumerate() {
        (row[0], row[index + 1]) = (offset[index].clone(), BigInt::one());
    }
    let Some(first) = rows.iter().position_min().filter(|&row| offset[row].is_negative()) else {
        return Ok(Some(vec![BigRational::zero(); size]));
    };
    let lowest = rows[first].clone();
    rows[first].fill(BigInt::ZERO);
    for row in &mut rows {
        row.iter_mut().zip(&lowest).for_each(|(entry, other)| *entry -= other);
    }
    let mut basis = (0..size).map(Unknown::Slack).collect_vec();
    basis[first] = Unknown::Artificial;

    let (mut entering, mut determinant) = (Unknown::Entry(first), BigInt::one());
    for step in 1u64.. {
        control.report(Gauge::Steps, step);
        let column = rows.iter().map(|row| coefficient(&row[1..], entering, matrix)).collect_vec();
        let by_ratios = |&a: &usize, &b: &usize| {
            let ratios = |own: usize, other: usize| {
                let scale = &column[other];
                rows[own].iter().map(move |entry| entry * scale)
            };
            ratios(a, b).cmp(ratios(b, a))
        };
        let Some(leaving) = column.iter().positions(Signed::is_positive).min_by(by_ratios) else {
            return Ok(None);
        };
        let (pivot, pivot_row) = (&column[leaving], rows[leaving].clone());
        for (index, row) in rows.iter_mut().enumerate().filter(|(index, _)| *index != leaving) {
            control.spend(size * (50 + (pivot.bits() as usize / 64).pow(2)))?;
            for (entry, from) in row.iter_mut().zip(&pivot_row) {
                *entry = (&*entry * pivot - &column[index] * from) / &determinant;
            }
        }
        determinant = pivot.clone();
        entering = match std::mem::replace(&mut basis[leaving], entering) {
            Unknown::Slack(index) => Unknown::Entry(index),
            Unknown::Entry(index) => Unknown::Slack(index),
            Unknown::Artificial => break,
        };
        if rows[first][0].is_zero() {
            break;
        }
    }
    let mut solution = vec![BigRational::zero(); size];
    for (unknown, row) in basis.into_iter().zip(rows) {
        if let Unknown::Entry(index) = unknown {
            solution[index] = fraction(row[0].clone(), determinant.clone());
        }
    }
    Ok(Some(solution))
}

/// That of an unknown in a combination of the equations `slack - matrix * z - artificial = offset`.
fn coefficient(factors: &[BigInt], unknown: Unknown, matrix: &[Vec<BigInt>]) -> BigInt {
    match unknown {
        Unknown::Slack(index) => factors[index].clone(),
        Unknown::Entry(index) => {
            -factors.iter().zip(matrix).map(|(factor, row)| factor * &row[index]).sum::<BigInt>()
        }
        Unknown::Artificial => -factors.iter().sum::<BigInt>(),
    }
}

/// Whether a symmetric matrix has no negative eigenvalue, by elimination along the diagonal.
pub fn is_semidefinite(mut matrix: Vec<Vec<BigInt>>, control: &Control) -> Result<bool> {
    let mut previous = BigInt::one();
    while let Some(last) = matrix.pop() {
        let (pivot, others) = (&last[matrix.len()], &last[..matrix.len()]);
        if !pivot.is_positive() {
            if pivot.is_zero() && others.iter().all(Zero::is_zero) {
                continue;
            }
            return Ok(false);
        }
        for (index, (row, factor)) in matrix.iter_mut().zip(others).enumerate() {
            control.spend(index * (50 + (pivot.bits() as usize / 64).pow(2)))?;
            for (entry, from) in row[..=index].iter_mut().zip(others) {
                *entry = (&*entry * pivot - factor * from) / &previous;
            }
        }
        previous = pivot.clone();
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;
    use rand::RngExt;

    use super::*;
    use crate::algebra::numbers::field::Rng;
    use crate::algebra::numbers::integer::Word;
    use crate::algebra::numbers::linalg::separate;
    use crate::algebra::testing::seeded;

    fn random(rng: &mut Rng, rows: usize, columns: usize) -> Vec<Vec<BigInt>> {
        let mut row = |_| (0..columns).map(|_| rng.random_range(-2..=2).into()).collect();
        (0..rows).map(&mut row).collect()
    }

    fn square(size: usize, entry: impl Fn(usize, usize) -> BigInt) -> Vec<Vec<BigInt>> {
        (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect()
    }

    /// Such a problem has a solution exactly if its inequalities have one.
    #[test]
    fn a_solution_is_found_whenever_the_simplex_method_allows_one() {
        let (mut rng, control, mut verdicts) = (seeded(1), &Control::default(), [0, 0]);
        for (size, rank, _) in iproduct!(1..7, 0..3, 0..40) {
            let (vectors, any) = (random(&mut rng, size, rank), random(&mut rng, size + 1, size));
            let gram = |i: usize, j: usize| BigInt::dot(&vectors[i], &vectors[j]).unwrap();
            let matrix = square(size, |i, j| gram(i, j) + &any[i][j] - &any[j][i]);
            let offset = &any[size];
            let rows = (0..size).map(|i| [&matrix[i][..], &offset[i..=i]].concat()).collect_vec();
            let target = [vec![BigInt::ZERO; size], vec![-BigInt::one()]].concat();
            let feasible =
                separate(&rows.iter().map(|row| &row[..]).collect_vec(), &target, control);
            let solution = complementary(&matrix, offset, control).unwrap();
            assert_eq!(solution.is_some(), feasible.unwrap().is_some());
            verdicts[usize::from(solution.is_some())] += 1;
            for (z, i) in iproduct!(&solution, 0..size) {
                let slack = z.iter().zip(&matrix[i]).map(|(z, a)| z * a).sum::<BigRational>();
                assert!((slack + &offset[i]).min(z[i].clone()).is_zero());
            }
        }
        assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
    }

    #[test]
    fn a_matrix_is_semidefinite_if_its_principal_minors_are_not_negative() {
        let (mut rng, control) = (seeded(2), &Control::default());
        for (rank, _) in iproduct!(0..4, 0..200) {
            let (vectors, dent) = (random(&mut rng, 3, rank), rng.random_range(0..6));
            let a = square(3, |i, j| {
                BigInt::dot(&vectors[i], &vectors[j]).unwrap() - u8::from(i + j == dent)
            });
            let minor =
                |[i, j]: [usize; 2], [k, l]: [usize; 2]| &a[i][k] * &a[j][l] - &a[i][l] * &a[j][k];
            let cofactor = |k: usize| minor([1, 2], [(k + 1) % 3, (k + 2) % 3]);
            let mut minors = vec![(0..3).map(|k| &a[0][k] * cofactor(k)).sum()];
            minors.extend([[0, 1], [0, 2], [1, 2]].map(|pair| minor(pair, pair)));
            minors.extend((0..3).map(|k| a[k][k].clone()));
            assert_eq!(is_semidefinite(a, control), Ok(!minors.iter().any(Signed::is_negative)));
        }
    }
}
