//! The operators on submodules.

use super::{Calculator, identity};
use crate::algebra::bases::modules::Submodule;
use crate::error::{Result, fail};
use crate::value::{NamedModule, Value, common_rank};

impl Calculator<'_> {
    pub(super) fn sum_of_modules(&self, terms: &[Value]) -> Result<Value> {
        let (ring, rank) = (self.ring(terms)?, common_rank(terms));
        let position =
            terms.iter().find_map(Value::as_module).map(|own| own.position).unwrap_or_default();
        let add =
            |sum: Submodule, term| -> Result<_> { Ok(sum.sum(&ring.submodule(term, rank)?)?) };
        let sum = terms[1..].iter().try_fold(ring.submodule(&terms[0], rank)?, add)?;
        let basis = self.in_ring(&ring, |engine| Ok(sum.basis(position, engine)?))?;
        Ok(NamedModule::with_basis(&ring, sum, position, &basis).into())
    }

    pub(super) fn are_equal_modules(&self, left: &Value, right: &Value) -> Result<bool> {
        let (ring, rank) = (self.ring([left, right])?, common_rank([left, right]));
        let (left, right) = (ring.submodule(left, rank)?, ring.submodule(right, rank)?);
        self.in_ring(&ring, |engine| Ok(left.ideal.equals(&right.ideal, engine)?))
    }

    /// One of the two may be 0.
    pub(super) fn are_equal_cokernels(&self, left: &Value, right: &Value) -> Result<bool> {
        let is_zero = |value: &Value| match value.as_cokernel() {
            Some(own) => {
                self.is_in_module(&identity(own.relations.width().unwrap_or(0))?, &own.relations)
            }
            None if value.is_zero() => Ok(true),
            None => Err(value.mismatch("a module or 0 to compare a module with")),
        };
        let zeros = [is_zero(left)?, is_zero(right)?];
        let Some((a, b)) =
            left.as_cokernel().zip(right.as_cokernel()).filter(|_| zeros == [false; 2])
        else {
            return Ok(zeros == [true; 2]);
        };
        let is_alike = (&a.degrees, &a.shifts, a.relations.width())
            == (&b.degrees, &b.shifts, b.relations.width());
        if !(is_alike && self.are_equal_modules(&a.relations, &b.relations)?) {
            fail!(
                "whether these modules are isomorphic is not decided; compare their `.relations`, `annihilator` or `betti`"
            );
        }
        Ok(true)
    }

    pub(super) fn is_in_module(&self, member: &Value, container: &Value) -> Result<bool> {
        let (ring, rank) = (self.ring([container, member])?, common_rank([container, member]));
        let (module, members) = (ring.submodule(container, rank)?, ring.vectors(member, rank)?);
        self.in_ring(&ring, |engine| Ok(module.contains(&members, engine)?))
    }
}
