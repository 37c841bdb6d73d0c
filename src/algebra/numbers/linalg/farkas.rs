//! Exact linear programming, in the one form that cones need: Farkas's alternative.
//!
//! The simplex method starts from the unit vectors and follows Bland's rule, so it cannot cycle.
//! It holds the inverse of its basis times the determinant, which keeps every number an integer.
//!
//! Sources: Bla77.

use crate::algebra::numbers::integer::{Word, without_content};
use crate::algebra::{Control, IntoVec, Result};

/// The unit vectors count as generators too, and are numbered before the others.
pub enum Alternative<W> {
    /// A vector w with `w·g >= 0` for each generator, and `w·target < 0`.
    Separator(Vec<W>),
    /// `scale * target` is the sum of these non-negative multiples of generators.
    Combination { scale: W, multiples: Vec<(usize, W)> },
}

pub fn separate<W: Word>(
    generators: &[&[W]],
    target: &[W],
    control: &Control,
) -> Result<Option<Vec<W>>> {
    Ok(match alternative(generators, target, control)? {
        Alternative::Separator(separator) => Some(separator),
        Alternative::Combination { .. } => None,
    })
}

pub fn alternative<W: Word>(
    generators: &[&[W]],
    target: &[W],
    control: &Control,
) -> Result<Alternative<W>> {
    let dimension = target.len();
    // Each row of the inverse, with the number of its vector. The unit vectors come first.
    let mut rows: Vec<(usize, Vec<W>)> = (0..dimension).map(|k| (k, unit(k, dimension))).collect();
    let product = |row: &[W], number: usize| match number.checked_sub(dimension) {
        Some(generator) => W::dot(row, generators[generator]),
        None => Ok(row[number].clone()),
    };
    let mut determinant = W::one();
    loop {
        control.spend(dimension * (generators.len() + 3 * dimension))?;
        let Some(leaving) = first_negative(rows.iter().map(|(_, row)| W::dot(row, target)))? else {
            let multiples = rows.iter().map(|(number, row)| Ok((*number, W::dot(row, target)?)));
            return Ok(Alternative::Combination {
                scale: determinant,
                multiples: multiples.try_vec()?,
            });
        };
        let (_, pivot_row) = rows.remove(leaving);
        let products = (0..dimension + generators.len()).map(|number| product(&pivot_row, number));
        let Some(entering) = first_negative(products)? else {
            return Ok(Alternative::Separator(without_content(pivot_row)));
        };
        let pivot = product(&pivot_row, entering)?;
        for (_, row) in &mut rows {
            let factor = product(row, entering)?;
            if factor.is_zero() && -pivot.clone() == determinant {
                continue;
            }
            for (entry, from) in row.iter_mut().zip(&pivot_row) {
                *entry = W::cross(&factor, from, &pivot, entry)? / determinant.clone();
            }
        }
        let place = rows.partition_point(|&(number, _)| number < entering);
        rows.insert(place, (entering, pivot_row.into_iter().map(W::neg).collect()));
        determinant = -pivot;
    }
}

/// A vector of positive integers whose product with each generator is positive, if there is one.
pub fn interior_point<W: Word>(
    generators: &[&[W]],
    dimension: usize,
    control: &Control,
) -> Result<Option<Vec<W>>> {
    // With one more coordinate t > 0, the conditions become `w·g >= t` and `w >= t`.
    let raised: Vec<Vec<W>> = (0..dimension)
        .map(|k| unit(k, dimension))
        .chain(generators.iter().map(|generator| generator.to_vec()))
        .map(|vector: Vec<W>| vector.into_iter().chain([-W::one()]).collect())
        .collect();
    let target: Vec<W> = std::iter::repeat_n(W::zero(), dimension).chain([-W::one()]).collect();
    let found = separate(&raised.iter().map(Vec::as_slice).collect::<Vec<_>>(), &target, control)?;
    Ok(found.map(|point| without_content(point[..dimension].to_vec())))
}

fn unit<W: Word>(k: usize, dimension: usize) -> Vec<W> {
    (0..dimension).map(|i| if i == k { W::one() } else { W::zero() }).collect()
}

fn first_negative<W: Word>(values: impl Iterator<Item = Result<W>>) -> Result<Option<usize>> {
    for (index, value) in values.enumerate() {
        if value?.is_negative() {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use itertools::{Itertools, iproduct};
    use rand::RngExt;

    use super::*;
    use crate::algebra::testing::seeded;

    /// With entries up to 2, a certificate in three dimensions has entries up to 8.
    #[test]
    fn a_certificate_is_found_exactly_if_a_search_finds_one() {
        let mut rng = seeded(1);
        for count in (0..6).cycle().take(600) {
            let vectors =
                (0..=count).map(|_| [(); 3].map(|()| rng.random_range(-2..=2i64))).collect_vec();
            let (target, generators) =
                (&vectors[0], vectors[1..].iter().map(|v| &v[..]).collect_vec());
            let certifies = |w: &[i64]| {
                i64::dot(w, target).unwrap() < 0
                    && generators.iter().all(|g| i64::dot(w, g).unwrap() >= 0)
            };
            match separate(&generators, target, &Control::default()).unwrap() {
                Some(w) => assert!(certifies(&w) && w.iter().all(|&entry| entry >= 0)),
                None => {
                    assert!(!iproduct!(0..=8, 0..=8, 0..=8).any(|(a, b, c)| certifies(&[a, b, c])))
                }
            }
        }
    }
}
