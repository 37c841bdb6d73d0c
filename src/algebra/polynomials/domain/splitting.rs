//! A number field modulo a prime: a product of finite fields, and the way back from them to its coordinates.

use super::Domain;
use super::tower::Homomorphism;
use crate::algebra::numbers::field::{Field, PrimeField};
use crate::algebra::numbers::linalg::Span;
use crate::algebra::{Control, IntoVec, Result};

pub struct Splitting {
    /// Onto the residue fields. The coordinates of an element's images, end to end, are its *residues*.
    pub maps: Vec<Homomorphism<Domain>>,
    /// For each coordinate, its weights on the residues.
    pub weights: Vec<Vec<u32>>,
}

impl Splitting {
    /// A number field of a higher degree has too many residue fields.
    pub const MAX_DEGREE: usize = 64;

    /// `None` if the prime divides a denominator or a discriminant of the field.
    pub fn of(field: &Domain, prime: PrimeField, control: &Control) -> Result<Option<Self>> {
        let Some(maps) = residue_fields(field, prime, control)? else { return Ok(None) };
        let degree = field.degree();
        let at_basis = |map: &Homomorphism<Domain>| {
            let images = map.basis.iter().map(|own| map.target.coordinates(own)).into_vec();
            let row = |index: usize| images.iter().map(|own| own[index].residue()).into_vec();
            (0..map.target.degree()).map(row).into_vec()
        };
        let mut span = Span::of(&prime, maps.iter().flat_map(at_basis), control)?;
        let weights = (0..degree).map(|coordinate| {
            let minus_unit = (0..degree).map(|own| prime.word(-i128::from(own == coordinate)));
            span.relation(minus_unit.into_vec(), control)
        });
        let weights: Option<Vec<_>> = weights.collect::<Result<_>>()?;
        Ok(weights.map(|weights| Self { maps, weights }))
    }
}

fn residue_fields(
    field: &Domain,
    prime: PrimeField,
    control: &Control,
) -> Result<Option<Vec<Homomorphism<Domain>>>> {
    let Domain::Extension(extension) = field else {
        return Ok(Some(vec![Homomorphism::from_foot(Domain::Prime(prime))]));
    };
    let Some(lower) = residue_fields(extension.base(), prime, control)? else { return Ok(None) };
    let (minimal, mut maps) = (extension.minimal_polynomial(), Vec::new());
    for below in lower {
        let Some(factors) = below.factors(extension.base(), minimal, minimal.degree(), control)?
        else {
            return Ok(None);
        };
        for factor in factors {
            maps.push(if factor.degree() == 1 {
                below.extended(&below.target.neg(&factor[0]), minimal.degree())
            } else {
                let target = below.target.clone().extended(factor);
                let (root, basis) = (
                    target.symbols().remove(0),
                    below.basis.iter().map(|b| target.lift(b.clone())).into_vec(),
                );
                Homomorphism { target, basis }.extended(&root, minimal.degree())
            });
        }
    }
    Ok(Some(maps))
}
