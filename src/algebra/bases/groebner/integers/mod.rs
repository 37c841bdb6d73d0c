//! Strong bases over the integers: a leading term of the basis divides that of each member.
//!
//! The integers modulo n are the integers with n as one more generator, so n is never factored. A
//! constant in the ideal bounds all coefficients, and so do multiples of the elements of the basis over QQ.
//! Those are found first where they can be. They are checked, so nothing rests on that basis.
//!
//! Sources: EH21.

mod completion;
mod pairs;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use self::completion::StrongBasis;
use self::pairs::Pairs;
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
        let modulus = constant_of(&generators);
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
        if Pairs::weights(ring, &generators).is_none() {
            let graded = complete(&ring.with_order(Order::GREVLEX), &generators, control)?;
            generators = if constant_of(&graded) == BigInt::ZERO {
                self.whole_multiples(task, &graded)?
            } else {
                Vec::new()
            };
            generators.extend(graded);
        }
        Ok(Answer::proved(task, complete(ring, &generators, control)?))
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
            Domain::Rationals.integer(
                &BigInt::from(field.whole(&c).expect("the field is prime")).mod_floor(&prime),
            )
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

    /// For each element of the basis over QQ, the least multiple that lies in the ideal of a strong basis under grevlex.
    fn whole_multiples(
        &self,
        task: &Task<Domain>,
        graded: &[Poly<Domain>],
    ) -> Result<Vec<Poly<Domain>>> {
        let (ring, rational) = (
            task.ring.with_order(Order::GREVLEX),
            PolyRing { is_integral: false, ..task.ring.clone() },
        );
        let (reducer, mut multiples) = (Reducer::new(&ring, graded), Vec::new());
        for g in self.scout().basis(&Task::new(&rational, task.generators.clone()))?.basis {
            let mut multiple = ring.sorted(&ring.primitive(&g));
            let mut rest = reducer.remainder(&multiple, &self.control)?;
            while !rest.is_zero() {
                let (c, monomial) = (rest.leading_coefficient(), rest.leading_monomial());
                let divisors = graded.iter().filter(|own| own.leading_monomial().divides(monomial));
                let Some(least) =
                    divisors.map(|own| own.leading_coefficient()).min_by_key(|own| own.rational())
                else {
                    break;
                };
                let factor = ring.field.ratio(c, least).1;
                (multiple, rest) = (
                    ring.scale(&multiple, &factor),
                    reducer.remainder(&ring.scale(&rest, &factor), &self.control)?,
                );
            }
            multiples.extend(rest.is_zero().then_some(multiple));
        }
        Ok(multiples)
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
fn constant_of(generators: &[Poly<Domain>]) -> BigInt {
    let constants = generators.iter().filter(|f| f.is_constant()).flat_map(|f| f.coefficients());
    constants.fold(BigInt::ZERO, |common, c| gcd(&common, c.as_rational().numer()))
}
