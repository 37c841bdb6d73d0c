//! Lazard's projection: polynomials in fewer variables, over whose regions of constant sign the zeros
//! of the given ones keep their shape (McCallum, Parusiński and Paunescu, 2019).
//!
//! Sources: MPP19.

use itertools::Itertools;

use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::{Control, IntoVec, Result};

/// Irreducible, and in the `kept` variables alone.
pub fn projected(
    ring: &PolyRing<Domain>,
    polynomials: &[Poly<Domain>],
    kept: &[usize],
    control: &Control,
) -> Result<Vec<Poly<Domain>>> {
    let (mut all, mut new) = (Vec::new(), polynomials.to_vec());
    loop {
        for f in new.drain(..).filter(|f| !f.is_constant()) {
            all.extend(ring.factor(&f, control)?.into_iter().map(|(factor, _)| factor));
        }
        all = all.into_iter().distinct().into_vec();
        let weight = |&v: &usize| all.iter().map(|f| u64::from(f.degree_in(v))).sum::<u64>();
        let left = all.iter().flat_map(|f| f.support()).filter(|v| !kept.contains(v));
        let Some(variable) = left.distinct().min_by_key(weight) else { return Ok(all) };
        let own = all.extract_if(.., |f| f.degree_in(variable) > 0).into_vec();
        for f in &own {
            let mut coefficients = ring.coefficients_in(f, variable)?;
            new.extend([coefficients.swap_remove(0), ring.leading_in(f, variable)]);
            if f.degree_in(variable) > 1 {
                new.push(ring.discriminant(f, variable, control)?);
            }
        }
        for [f, g] in own.iter().array_combinations() {
            new.push(ring.resultant(f, g, variable, control)?);
        }
    }
}
