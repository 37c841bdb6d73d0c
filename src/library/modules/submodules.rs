//! Submodules, and what the functions on ideals do with them.

use std::sync::Arc;

use itertools::Itertools;

use super::grading::Grading;
use crate::algebra::IntoVec;
use crate::algebra::bases::modules::{Position, Submodule, Vector};
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, Keyword, MODULE, RING, vector};
use crate::value::{NamedModule, Ring, Value, common_rank};

pub const FUNCTIONS: &[Builtin] = &[Builtin {
    name: "submodule",
    parameters: &[vector("vectors").repeated()],
    options: &[RING, MODULE],
    summary: "The submodule that these vectors, or lists of them, generate. It works with `groebner`, `normal_form`, `lift`, `intersect`, `quotient`, `saturate`, `+`, `==` and `in`. Its order breaks ties by position, or with `position = first` ranks by that first.",
    example: "M = submodule([[x, y], [y, 0]]); [0, y^2] in M; groebner(M)",
    run: |call| {
        let (ring, rank) = (call.ring()?, call.rank());
        let lists = (0..call.arguments.len()).map(|index| call.vectors(index, &ring, rank));
        let vectors: Vec<_> = lists.flatten_ok().try_collect()?;
        Ok(NamedModule::generated(&ring, rank, vectors, call.position()?)?.into())
    },
}];

impl Call<'_> {
    /// Whether the last argument has vectors where an ideal would have polynomials.
    pub fn is_on_modules(&self) -> Result<bool> {
        let is_on_modules = self.arguments.last().is_some_and(|last| last.value.has_vectors());
        if !is_on_modules && self.has_option(Keyword::POSITION.name) {
            fail!("`position` applies to submodules only");
        }
        Ok(is_on_modules)
    }

    /// The length of the vectors of the arguments.
    pub fn rank(&self) -> usize {
        common_rank(self.arguments.iter().map(|argument| &argument.value))
    }

    pub fn position(&self) -> Result<Position> {
        let own = self.arguments.iter().rev().find_map(|argument| argument.value.as_module());
        Ok(match self.option(Keyword::POSITION.name, Value::to_text)? {
            Some("first") => Position::First,
            Some(_) => Position::Last,
            None => own.map(|module| module.position).unwrap_or_default(),
        })
    }

    pub fn vectors(&self, index: usize, ring: &Ring, rank: usize) -> Result<Vec<Vector>> {
        self.argument(index, |value| ring.vectors(value, rank))
    }

    pub fn submodule(&self, index: usize, ring: &Ring, rank: usize) -> Result<Submodule> {
        let convert = |value| ring.submodule(value, rank);
        match self.value(index).as_module().is_some_and(|own| ring.keeps(own)) {
            true => self.arguments[index].to(convert),
            false => self.argument(index, convert),
        }
    }

    /// The vectors that an argument shows and their length. Polynomials are vectors of length 1, and a module shows its relations.
    pub fn shown_vectors(&self, index: usize, ring: &Ring) -> Result<(usize, Vec<Vector>)> {
        self.argument(index, |given| {
            let value = given.as_cokernel().map_or(given, |own| &own.relations);
            Ok(
                match value.width().filter(|_| value.has_vectors() || given.as_cokernel().is_some())
                {
                    Some(rank) => (rank, ring.vectors(value, rank)?),
                    None => (1, ring.polynomials(value)?.into_iter().map(|f| vec![f]).into_vec()),
                },
            )
        })
    }

    /// Whether the first argument is a module or a submodule, and no ideal.
    pub fn has_module(&self) -> bool {
        self.value(0).has_vectors() || self.value(0).as_cokernel().is_some()
    }

    pub fn module_basis(&self, ring: &Arc<Ring>, module: Submodule) -> Result<NamedModule> {
        let basis = module.basis(self.position()?, self.engine)?;
        Ok(NamedModule::with_basis(ring, module, self.position()?, &basis))
    }
}

pub fn groebner(call: &mut Call) -> Result<Value> {
    let (ring, argument) = (call.ring()?, &call.arguments[0]);
    let is_kept = argument.value.as_module().is_some_and(|own| ring.keeps(own));
    let is_provable = argument.caveats.is_proved() || (argument.is_provable() && is_kept);
    let basis = call.module_basis(&ring, call.submodule(0, &ring, call.rank())?)?;
    Ok(NamedModule { is_provable, ..basis }.into())
}

pub fn normal_form(call: &mut Call) -> Result<Value> {
    let (ring, rank) = (call.ring()?.chosen(), common_rank([call.value(1), call.value(0)]));
    let (module, position) = (call.submodule(1, &ring, rank)?, call.position()?);
    let reduce = |vector| module.normal_form(&vector, position, call.engine);
    let remainders = call.vectors(0, &ring, rank)?.into_iter().map(reduce).try_collect()?;
    let all = ring.vector_values(remainders, rank);
    Ok(if call.value(0).is_one_vector() { all.to_items()[0].clone() } else { all })
}

pub fn intersect(call: &mut Call) -> Result<Value> {
    let (ring, rank) = (call.ring()?, call.rank());
    let mut common = call.submodule(0, &ring, rank)?;
    for index in 1..call.arguments.len() {
        common = common.intersection(&call.submodule(index, &ring, rank)?, call.engine)?;
    }
    Ok(call.module_basis(&ring, common)?.into())
}

pub fn quotient(call: &mut Call) -> Result<Value> {
    let grading = Grading::usual(call.ring()?);
    let (ring, modules, module) =
        (&grading.ring, grading.modules(call.engine)?, grading.as_given(call, 0)?);
    match call.value(1).has_vectors() {
        true => call.basis_value(
            ring,
            Arc::new(modules.annihilator(&call.vectors(1, ring, module.rank)?, &module)?),
        ),
        false => Ok(call
            .module_basis(ring, modules.quotient(&module, &call.polynomials(1, ring)?)?)?
            .into()),
    }
}

pub fn saturation(call: &mut Call) -> Result<Value> {
    let grading = Grading::usual(call.ring()?);
    let (ring, module) = (&grading.ring, grading.as_given(call, 0)?);
    let saturation =
        grading.modules(call.engine)?.saturation(&module, &call.polynomials(1, ring)?)?;
    Ok(call.module_basis(ring, saturation)?.into())
}
