//! Strong bases over the integers: a leading term of the basis divides that of each member.
//!
//! The integers modulo n are the integers with n as one more generator, so n is never factored. Any
//! constant in the ideal bounds all coefficients, and the basis over QQ shows early if there is one.
//!
//! Sources: EH21.

mod completion;
mod pairs;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use self::completion::StrongBasis;
use super::task::Answer;
use super::{Algorithm, Engine, Task};
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::integer::{gcd, lcm};
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing, Reducer};
use crate::algebra::{Control, Error, IntoVec, Result, tuning};

impl Engine {
    pub(super) fn strong_basis(&self, task: &Task<Domain>) -> Result<Answer<Scalar>> {
        let (ring, mut generators) = (&task.ring, task.generators.clone());
        let modulus = modulus(&generators);
        if let Some(field) = modulus.to_biguint().and_then(Domain::prime) {
            return self.control.step(
                "a basis over the prime field",
                &"the modulus is a prime",
                || self.modulo_prime(task, field),
            );
        } else if self.algorithm == Algorithm::F4 {
            return Err(Error::Unsupported("F4 works over fields, and not over the integers"));
        }
        let complete = |ring: &PolyRing<Domain>, generators: &[Poly<Domain>], control: &Control| {
            StrongBasis::of(ring, &ring.all_sorted(generators), false, control)?.reduced()
        };
        let directly = |control: &Control| complete(ring, &generators, control);
        if let Some(basis) = self.control.try_method(
            "gcds and S-polynomials",
            tuning::INTEGER_BASIS_WORK,
            directly,
        )? {
            return Ok(Answer::proved(task, basis));
        }
        if modulus == BigInt::ZERO && ring.limits.is_empty() {
            generators.extend(self.constant_member(task)?);
        }
        let control = &self.control;
        if ring.order.grading(ring.variables).is_some()
            || generators.iter().all(|f| f.is_homogeneous())
        {
            return Ok(Answer::proved(task, complete(ring, &generators, control)?));
        }
        let graded = complete(&ring.with_order(Order::GREVLEX), &generators, control)?;
        let basis = control.step(
            "the homogenised basis",
            &"degrees swell in the order that is wanted",
            || {
                ring.basis_by_homogenizing(&graded, |larger, homogeneous| {
                    complete(larger, &homogeneous, control)
                })
            },
        )?;
        let kept = basis.into_iter().filter(|g| task.keeps(g)).into_vec();
        Ok(Answer::proved(task, complete(ring, &kept, control)?))
    }

    fn modulo_prime(&self, task: &Task<Domain>, field: Domain) -> Result<Answer<Scalar>> {
        let (ring, prime) = (
            PolyRing { is_integral: false, ..task.ring.with_field(field.clone()) },
            BigInt::from(field.characteristic()),
        );
        let image = |f: &Poly<Domain>| {
            f.filter_map(|c, _| field.rational(&c.as_rational()).filter(|own| !field.is_zero(own)))
        };
        let answer = self.basis(&Task {
            eliminated: task.eliminated,
            ..Task::new(&ring, task.generators.iter().map(image).into_vec())
        })?;
        let natural = |c: Scalar| {
            Domain::Rationals.integer(&field.whole(&c).expect("the field is prime").into())
        };
        let mut answer = answer.map(natural);
        if !answer.basis.iter().any(|g| g.is_constant()) {
            answer.basis.push(task.ring.constant(task.ring.field.integer(&prime)));
        }
        Ok(answer)
    }

    /// The common denominator of the cofactors of 1 over QQ, if there are any.
    fn constant_member(&self, task: &Task<Domain>) -> Result<Option<Poly<Domain>>> {
        let ring = PolyRing::new(Domain::Rationals, task.ring.variables, Order::GREVLEX);
        let (generators, scout) = (ring.all_sorted(&task.generators), self.scout());
        if scout.basis(&Task::new(&ring, generators.clone()))?.basis != [ring.one()] {
            return Ok(None);
        }
        Ok(scout.cofactors(&ring, &[ring.one()], &generators)?.map(|rows| {
            let coefficients = rows.iter().flatten().flat_map(|h| h.coefficients());
            let common =
                coefficients.fold(BigInt::one(), |common, c| lcm(&common, c.as_rational().denom()));
            task.ring.constant(ring.field.integer(&common))
        }))
    }

    /// [`Engine::cofactors`] over the integers.
    pub(super) fn whole_cofactors(
        &self,
        ring: &PolyRing<Domain>,
        members: &[Poly<Domain>],
        generators: &[Poly<Domain>],
    ) -> Result<Option<Vec<Vec<Poly<Domain>>>>> {
        let (graded, control) = (ring.with_order(Order::GREVLEX), &self.control);
        let (members, generators) = (graded.all_sorted(members), graded.all_sorted(generators));
        let constant = generators.iter().position(|g| {
            !g.is_zero() && g.is_constant() && g.leading_coefficient().as_rational().is_positive()
        });
        // Multiples of a constant generator can all go to its own cofactor.
        let by_constant = Reducer::new(&graded, constant.map(|index| &generators[index]));
        let mut basis = StrongBasis::of(&graded, &generators, true, control)?;
        let row = |f: &Poly<Domain>| {
            let Some(mut row) = basis.cofactors(f, &|h| by_constant.remainder(&h, control))? else {
                return Ok(None);
            };
            if let Some(index) = constant {
                let sum = graded
                    .dot(&row.iter().zip(&generators).map(<[_; 2]>::from).into_vec(), control)?;
                row[index] = graded.add(
                    &row[index],
                    &graded.divide_exactly(&graded.sub(f, &sum), &generators[index], control)?,
                );
            }
            Ok(Some(ring.all_sorted(&row)))
        };
        Ok(members.iter().map(row).try_vec()?.into_iter().collect())
    }
}

/// The gcd of the constant generators.
fn modulus(generators: &[Poly<Domain>]) -> BigInt {
    let constants = generators.iter().filter(|f| f.is_constant()).flat_map(|f| f.coefficients());
    constants.fold(BigInt::ZERO, |common, c| gcd(&common, c.as_rational().numer()))
}
