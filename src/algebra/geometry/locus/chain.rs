//! Systems over parameters that are linear but for one unknown.
//!
//! The others are then quotients of polynomials in that one. A basis would have to invert their
//! denominators, which can make it a thousand times as long.

use num_bigint::BigInt;

use crate::algebra::bases::groebner::{Algorithm, Engine};
use crate::algebra::bases::ideal::{Extent, Ideal};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Flattening};
use crate::algebra::polynomials::matrix::Echelon;
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::{Control, IntoVec, Ordered, Result, tuning};

/// Conjugate solutions.
pub struct Chain {
    /// One of degree 1 for each other unknown, and last an irreducible one in that unknown alone.
    pub equations: Vec<Poly<Domain>>,
    pub count: BigInt,
    pub multiplicity: BigInt,
}

impl Chain {
    /// All solutions, if the system has this shape and its basis does not come quickly.
    pub fn all(ideal: &Ideal, engine: &Engine) -> Result<Option<Vec<Self>>> {
        let (ring, count) = (ideal.ring(), ideal.ring().variables);
        let is_open = !engine.certify && engine.algorithm == Algorithm::Auto;
        let suits = count > 1
            && ideal.generators().len() == count
            && ring.field.characteristic().bits() == 0;
        let Some(flattening) = Flattening::of_parameters(ring).filter(|_| is_open && suits) else {
            return Ok(None);
        };
        let degree_beside = |f: &Poly<Domain>, last: usize| {
            f.monomials().map(|own| own.degree() - u64::from(own[last])).max()
        };
        let is_last = |&last: &usize| {
            ideal.generators().iter().filter(|f| degree_beside(f, last) > Some(1)).count() <= 1
        };
        let is_linear = ideal.generators().iter().all(|f| f.degree() <= 1);
        let Some(last) = (0..count).rev().find(is_last).filter(|_| !is_linear) else {
            return Ok(None);
        };
        let bases = |own: &Engine| ideal.any_basis(own).and_then(|_| ideal.basis(&Order::LEX, own));
        if engine
            .scout()
            .try_method("a basis in place of a triangular chain", tuning::CHAIN_BASIS_WORK, bases)?
            .is_some()
        {
            return Ok(None);
        }
        let sorted = ideal.generators().iter().ordered_by_key(|f| degree_beside(f, last));
        let flat = sorted.map(|f| flattening.flatten(f, &engine.control)).try_vec()?;
        let mut chains = Self::of(&flattening.flat, &flat, last, &engine.control)?;
        // Otherwise there are solutions at which the linear part is singular.
        let found = Extent::Points(chains.iter().map(|own| &own.count * &own.multiplicity).sum());
        if ideal.extent(engine)? != found {
            return Ok(None);
        }
        engine.caveats().is_generic = true;
        chains
            .iter_mut()
            .flat_map(|own| &mut own.equations)
            .for_each(|f| *f = flattening.unflatten(f));
        Ok(Some(chains))
    }

    /// The solutions at which all equations but the last determine the other unknowns. The parameters are further variables.
    fn of(
        ring: &PolyRing<Domain>,
        equations: &[Poly<Domain>],
        last: usize,
        control: &Control,
    ) -> Result<Vec<Self>> {
        let others = (0..equations.len()).filter(|&own| own != last).into_vec();
        let row = |f: &Poly<Domain>| {
            let rest =
                f.filter_map(|c, own| others.iter().all(|&v| own[v] == 0).then(|| c.clone()));
            others.iter().map(|&v| ring.derivative(f, v)).chain([ring.neg(&rest)]).into_vec()
        };
        let (linear, open) = equations.split_at(others.len());
        let Echelon { rows, pivots, minor } =
            ring.echelon(&linear.iter().map(row).into_vec(), control)?;
        if !pivots.into_iter().eq(0..others.len()) {
            return Ok(Vec::new());
        }
        let values =
            rows.iter().map(|row| ring.fraction(&row[others.len()], &minor, control)).try_vec()?;
        let images = others
            .iter()
            .zip(&values)
            .map(|(&v, own)| (v, &own.numerator, &own.denominator))
            .into_vec();
        let (eliminant, _) = ring.substitute(&open[0], &images, control)?;
        if eliminant.is_zero() {
            return Ok(Vec::new());
        }
        let solved = images.iter().map(|&(v, above, below)| {
            Ok(ring.sub(&ring.mul(below, &ring.variable(v), control)?, above))
        });
        let (solved, mut chains) = (solved.try_vec()?, Vec::new());
        for (factor, power) in ring.factor(&eliminant, control)? {
            let count = factor.degree_in(last);
            if count > 0 && ring.gcd(&factor, &minor, control)?.is_constant() {
                let equations =
                    solved.iter().chain([&factor]).map(|f| ring.primitive(f)).into_vec();
                chains.push(Self { equations, count: count.into(), multiplicity: power.into() });
            }
        }
        Ok(chains)
    }
}
