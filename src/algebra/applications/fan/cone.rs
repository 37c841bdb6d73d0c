//! The cone of the positive weights under which a basis keeps its leading terms.

use num_bigint::BigInt;

use crate::algebra::numbers::integer::{Word, widening, without_content};
use crate::algebra::numbers::linalg::{interior_point, separate};
use crate::algebra::polynomials::poly::Polynomial;
use crate::algebra::{Control, Error, IntoVec, Ordered, Result};

/// Weights with entries up to this size are tried before a larger one is accepted.
const SMALL_WEIGHT: i64 = 64;

pub struct Cone {
    /// Positive, and strictly inside.
    pub weight: Vec<i64>,
    /// Those that are not part of a coordinate hyperplane.
    pub facets: Vec<Facet>,
}

pub struct Facet {
    /// It points into the cone.
    pub normal: Vec<i64>,
    /// Positive, and on no other facet.
    pub point: Vec<i64>,
}

/// The vectors whose product with a positive weight must be positive for it to mark `basis` as it
/// is. None is implied by another alone.
pub fn inequalities<E>(basis: &[Polynomial<E>]) -> Vec<Vec<i64>> {
    let differences = basis.iter().flat_map(|g| {
        g.monomials().skip(1).map(|monomial| {
            let pairs = g.leading_monomial().pairs(monomial);
            without_content(pairs.map(|(a, b)| i64::from(a) - i64::from(b)).into_vec())
        })
    });
    let binding = differences.filter(|vector| vector.iter().any(|&entry| entry < 0));
    let mut kept: Vec<Vec<i64>> = Vec::new();
    for vector in binding.ordered_by_key(|vector| vector.iter().sum::<i64>()) {
        if !kept.iter().any(|lower| lower.iter().zip(&vector).all(|(a, b)| a <= b)) {
            kept.push(vector);
        }
    }
    kept
}

impl Cone {
    /// Requires leading terms that some monomial order picks.
    pub fn of<E>(basis: &[Polynomial<E>], variables: usize, control: &Control) -> Result<Self> {
        let inequalities = inequalities(basis);
        widening(Self::bounded_by::<i64>(&inequalities, variables, control), || {
            Self::bounded_by::<BigInt>(&inequalities, variables, control)
        })
    }

    fn bounded_by<W: Word>(
        inequalities: &[Vec<i64>],
        variables: usize,
        control: &Control,
    ) -> Result<Self> {
        let words = inequalities.iter().map(W::vector).try_vec()?;
        let mut normals = words.iter().map(Vec::as_slice).into_vec();
        let inside =
            interior_point(&normals, variables, control)?.expect("an order marks the basis");
        let weight = simplified(narrowed(inside)?, inequalities);
        let inside = W::vector(&weight)?;
        let mut facets = Vec::new();
        for index in (0..normals.len()).rev() {
            let normal = normals.remove(index);
            // This weight breaks only this inequality, so the way to it leaves through the facet.
            if let Some(outside) = separate(&normals, normal, control)? {
                let (above, below) = (W::dot(normal, &inside)?, W::dot(normal, &outside)?);
                let point =
                    outside.iter().zip(&inside).map(|(a, b)| W::cross(&above, a, &below, b));
                let point = narrowed(without_content(point.try_vec()?))?;
                facets.push(Facet { normal: inequalities[index].clone(), point });
                normals.insert(index, normal);
            }
        }
        Ok(Self { weight, facets })
    }
}

fn narrowed<W: Word>(weight: Vec<W>) -> Result<Vec<i64>> {
    let narrow =
        |entry: W| i64::try_from(entry.into()).map_err(|_| Error::TooLarge("a weight of this fan"));
    weight.into_iter().map(narrow).try_vec()
}

/// A small weight in about the same direction, if one is inside the cone too.
fn simplified(weight: Vec<i64>, inequalities: &[Vec<i64>]) -> Vec<i64> {
    let largest = weight.iter().copied().max().unwrap_or(1);
    let scaled = |size: i64| {
        let entry =
            |&entry: &i64| ((entry as f64 * size as f64 / largest as f64).round() as i64).max(1);
        weight.iter().map(entry).into_vec()
    };
    let is_inside = |weight: &Vec<i64>| {
        inequalities.iter().all(|normal| i64::dot(normal, weight).is_ok_and(i64::is_positive))
    };
    (1..largest.min(SMALL_WEIGHT)).map(scaled).find(is_inside).unwrap_or(weight)
}
