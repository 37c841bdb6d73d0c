//! The ideal of a lattice as polynomials: its basis in any order, and its universal basis.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::completion::{LatticeBuchberger, Setting};
use super::conformal::ConformalSet;
use super::lattice::Lattice;
use super::vectors::{Entry, on_narrowest};
use crate::algebra::applications::fan::{self, MAX_CONES};
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::integer::{Word, widening};
use crate::algebra::numbers::linalg::interior_point;
use crate::algebra::polynomials::poly::{
    MAX_EXPONENT, MonomialBuf, Order, Poly, PolyRing, Reducer,
};
use crate::algebra::{Control, Error, IntoVec, Result, parallel, tuning};

impl Lattice {
    /// The reduced basis, largest leading monomial first. The ring has a variable for each coordinate.
    pub fn groebner_basis<F: Field>(
        &self,
        ring: &PolyRing<F>,
        control: &Control,
    ) -> Result<Vec<Poly<F>>> {
        let (moves, grading) = (self.markov_basis(control)?, self.boundedness(control)?.grading);
        binomials(
            ring,
            &on_narrowest!(W => reduced_basis::<W>(&moves, &grading, &ring.order, control))?,
        )
    }

    /// The lattice whose ideal has this reduced basis, if there is one.
    fn with_basis<F: Field>(
        ring: &PolyRing<F>,
        basis: &[Poly<F>],
        control: &Control,
    ) -> Result<Option<Self>> {
        let vector = |g: &Poly<F>| {
            let is_difference =
                g.len() == 2 && ring.field.is_one(&ring.field.neg(&g.coefficients()[1]));
            is_difference.then(|| {
                g.monomial(0).pairs(g.monomial(1)).map(|(a, b)| BigInt::from(a) - b).into_vec()
            })
        };
        let Some(vectors) = basis.iter().map(vector).collect() else { return Ok(None) };
        let lattice = Self::spanned_by(vectors, ring.variables, control)?;
        let generators = binomials(ring, &lattice.markov_basis(control)?)?;
        Ok(Reducer::new(ring, basis).reduces_all_to_zero(&generators, control)?.then_some(lattice))
    }

    /// The elements of the Graver basis that some reduced basis has.
    ///
    /// The Graver basis is a Gröbner basis for every weight. So a binomial is in the reduced one
    /// exactly if no element that fits its trailing monomial, or properly fits its leading one, has
    /// that part leading: a system of linear inequalities on the weight.
    fn universal_basis(&self, control: &Control) -> Result<Vec<Vec<BigInt>>> {
        let graver = self.graver_basis(control)?;
        let kept = widening(are_universal::<i64>(&graver, self.width, control), || {
            are_universal::<BigInt>(&graver, self.width, control)
        })?;
        Ok(graver
            .into_iter()
            .zip(kept)
            .filter_map(|(vector, is_kept)| is_kept.then_some(vector))
            .into_vec())
    }
}

/// The union of all reduced bases of the ideal with this reduced basis, if it is that of a lattice.
///
/// Either the fan or the Graver basis can be far larger than the other, so the two take turns.
pub fn universal_basis<F: Field>(
    ring: &PolyRing<F>,
    basis: &[Poly<F>],
    control: &Control,
) -> Result<Option<Vec<Poly<F>>>> {
    let Some(lattice) = Lattice::with_basis(ring, basis, control)? else { return Ok(None) };
    let mut budget = tuning::UNIVERSAL_TURN_WORK;
    loop {
        if let Some(vectors) = control
            .try_method("the Graver basis", budget, |control| lattice.universal_basis(control))?
        {
            return binomials(ring, &vectors).map(Some);
        }
        match control.try_method("the Gröbner fan", budget / 4, |control| {
            fan::groebner_fan(ring, basis, MAX_CONES, control)
        }) {
            Ok(Some(fan)) => return Ok(Some(fan::universal_basis(ring, &fan))),
            Ok(None) => budget = budget.saturating_mul(4),
            Err(Error::TooMany(..)) => budget = u64::MAX,
            Err(other) => return Err(other),
        }
    }
}

fn reduced_basis<W: Entry>(
    moves: &[Vec<BigInt>],
    grading: &[BigInt],
    order: &Order,
    control: &Control,
) -> Result<Vec<Vec<BigInt>>> {
    let ranking = |vector: &[W]| {
        let [positive, negative] = monomials(vector)?;
        Ok((positive != negative).then(|| order.compare(&positive, &negative).is_gt()))
    };
    let weights =
        grading.iter().map(|weight| W::Sum::of(weight.clone().max(BigInt::one()))).try_vec()?;
    let setting = Setting {
        weights,
        is_bounded: grading.iter().map(Signed::is_positive).into_vec(),
        ranking: &ranking,
        control,
    };
    let basis = LatticeBuchberger::reduced_basis(setting, moves.iter().map(W::vector).try_vec()?)?;
    Ok(basis.into_iter().map(|vector| vector.into_iter().map(W::into).into_vec()).into_vec())
}

fn are_universal<W: Entry>(
    graver: &[Vec<BigInt>],
    width: usize,
    control: &Control,
) -> Result<Vec<bool>> {
    // Vectors `2i` and `2i + 1` are opposite.
    let mut signed: Vec<Vec<W>> = Vec::new();
    for vector in graver {
        let vector = W::vector(vector)?;
        signed.extend([vector.iter().cloned().map(W::neg).into_vec(), vector]);
    }
    let mut leading = ConformalSet::new(width);
    for vector in &signed {
        leading.insert(vector.iter().map(|entry| entry.clone().max(W::zero())).into_vec());
    }
    let can_lead = |number: usize| {
        let (own, other) = (&leading.vectors[number], &leading.vectors[number ^ 1]);
        let mut positive = vec![&signed[number][..]];
        for monomial in [own, other] {
            leading.has_part(monomial, |part| {
                positive.extend((leading.vectors[part] != *own).then(|| &signed[part ^ 1][..]));
                false
            });
        }
        Ok(interior_point(&positive, width, control)?.is_some())
    };
    parallel::try_map(0..graver.len(), |index| Ok(can_lead(2 * index)? || can_lead(2 * index + 1)?))
}

/// Monic, and the largest first.
fn binomials<F: Field>(ring: &PolyRing<F>, vectors: &[Vec<BigInt>]) -> Result<Vec<Poly<F>>> {
    let binomial = |vector: &Vec<BigInt>| {
        let [positive, negative] = monomials(vector)?;
        Ok(ring.monic(&ring.sub(&ring.monomial(&positive), &ring.monomial(&negative))))
    };
    let mut binomials = vectors.iter().map(binomial).try_vec()?;
    ring.sort_by_leading_monomial(&mut binomials);
    Ok(binomials)
}

/// Of the positive and the negative part.
fn monomials<W: Word>(vector: &[W]) -> Result<[MonomialBuf; 2]> {
    let mut parts = [(); 2].map(|()| MonomialBuf::one(vector.len()));
    for (variable, entry) in vector.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
        let exponent = entry.abs().to_u32().filter(|&exponent| exponent <= MAX_EXPONENT);
        parts[usize::from(entry.is_negative())][variable] =
            exponent.ok_or(Error::ExponentOverflow)?;
    }
    Ok(parts)
}
