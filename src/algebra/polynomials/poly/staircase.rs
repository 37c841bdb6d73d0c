//! Monomial ideals, and the standard monomials under their staircases.

use super::divisor_tree::DivisorTree;
use super::divisors::DivisorIndex;
use super::monomial::{Exponent, Monomial, MonomialBuf};
use super::order::Order;
use crate::algebra::{Control, IntoVec, Result, order_by_key, tuning};

/// An ideal by its minimal generators.
#[derive(Clone, Debug)]
pub struct MonomialIdeal {
    variables: usize,
    generators: Vec<MonomialBuf>,
}

impl MonomialIdeal {
    pub fn new<M: AsRef<Monomial>>(
        variables: usize,
        generators: impl IntoIterator<Item = M>,
    ) -> Self {
        let generators: Vec<M> = generators.into_iter().into_vec();
        let minimal = minimal_members(&generators);
        Self {
            variables,
            generators: minimal.into_iter().map(|i| generators[i].as_ref().to_owned()).into_vec(),
        }
    }

    /// From minimal generators, and a monomial that none of them divides.
    pub(super) fn with_member(generators: &[&MonomialBuf], member: MonomialBuf) -> Self {
        let mut kept =
            generators.iter().filter(|own| !member.divides(own)).map(|&own| own.clone()).into_vec();
        let variables = member.exponents().len();
        kept.insert(kept.partition_point(|own| own.degree() <= member.degree()), member);
        Self { variables, generators: kept }
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn generators(&self) -> &[MonomialBuf] {
        &self.generators
    }

    pub fn is_unit(&self) -> bool {
        self.generators.iter().any(|generator| generator.is_one())
    }

    /// For each variable, the exponent of the generator that is a power of it alone.
    pub fn pure_powers(&self) -> Vec<Option<Exponent>> {
        let mut powers = vec![None; self.variables];
        for generator in &self.generators {
            if let Some(variable) = generator.pure_power_of() {
                powers[variable] = Some(generator[variable]);
            }
        }
        powers
    }

    /// Criterion 4.2 of the paper, for a proper ideal: every variable has a pure power.
    pub fn is_zero_dimensional(&self) -> bool {
        !self.is_unit() && self.pure_powers().iter().all(Option::is_some)
    }

    /// The monomials outside the ideal up to `max_degree`, ascending; `None` past `limit` of them.
    pub fn standard_monomials(
        &self,
        order: &Order,
        max_degree: u64,
        limit: usize,
        control: &Control,
    ) -> Result<Option<Vec<MonomialBuf>>> {
        let index: DivisorIndex = self.generators.iter().collect();
        let mut found =
            if self.is_unit() { Vec::new() } else { vec![MonomialBuf::one(self.variables)] };
        let mut next = 0;
        while let Some(parent) =
            found.get(next).filter(|parent| parent.degree() < max_degree).cloned()
        {
            control.spend(50 * self.variables)?;
            // Multiplying only by the last variable present or a later one reaches each monomial once.
            for variable in parent.support().last().unwrap_or(0)..self.variables {
                let child = parent.times_variable(variable)?;
                if !index.has_divisor_of(&child) {
                    found.push(child);
                }
            }
            if found.len() > limit {
                return Ok(None);
            }
            next += 1;
        }
        let sequence = order.descending(found.len(), |index| &found[index]);
        Ok(Some(sequence.into_iter().rev().map(|index| found[index].clone()).into_vec()))
    }
}

/// The indices of the monomials that no other divides, by ascending degree. Of equals, the first.
pub fn minimal_members<M: AsRef<Monomial>>(monomials: &[M]) -> Vec<usize> {
    let mut by_degree: Vec<usize> = (0..monomials.len()).into_vec();
    order_by_key(&mut by_degree, |&index| monomials[index].as_ref().degree());
    // The index takes a step for every 256 members, and the tree few steps only in few variables.
    if monomials.len() > 2000 && monomials[0].as_ref().exponents().len() <= 5 {
        let mut members = monomials.iter().map(AsRef::as_ref).zip(0..).into_vec();
        let tree = DivisorTree::new(&mut members);
        by_degree.retain(|&index| !tree.makes_redundant((monomials[index].as_ref(), index)));
        return by_degree;
    }
    if monomials.len() > tuning::UNINDEXED_MONOMIALS {
        let mut kept = DivisorIndex::default();
        by_degree.retain(|&index| {
            let monomial = monomials[index].as_ref();
            (!kept.has_divisor_of(monomial)).then(|| kept.push(monomial)).is_some()
        });
        return by_degree;
    }
    let mut kept: Vec<(u64, &Monomial)> = Vec::new();
    by_degree.retain(|&index| {
        let monomial = monomials[index].as_ref();
        let mask = monomial.mask();
        let is_minimal =
            !kept.iter().any(|(bits, divisor)| bits & !mask == 0 && divisor.divides(monomial));
        if is_minimal {
            kept.push((mask, monomial));
        }
        is_minimal
    });
    by_degree
}
