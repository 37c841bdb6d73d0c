//! Submodules, and what the functions on ideals do with them.

use std::sync::Arc;

use itertools::Itertools;

use super::Call;
use super::declaration::{Builtin, Keyword, MODULE, RING, generators};
use crate::algebra::modules::{FreeModule, Position, Submodule, Vector};
use crate::error::{Error, Result, fail};
use crate::value::{NamedModule, Ring, Value, common_rank};

pub const FUNCTIONS: &[Builtin] = &[Builtin {
    name: "submodule",
    parameters: &[generators("vectors").repeated()],
    options: &[RING, MODULE],
    summary: "The submodule that these vectors, or lists of them, generate. It works with `groebner`, `normal_form`, `lift`, `intersect`, `+`, `==` and `in`. Its order breaks ties by position, or with `position = first` ranks by that first.",
    example: "M = submodule([[x, y], [y, 0]]); [0, y^2] in M; groebner(M)",
    run: |call| {
        let (ring, rank) = (call.ring()?, call.rank());
        let lists = (0..call.arguments.len()).map(|index| call.vectors(index, &ring, rank));
        let vectors: Vec<_> = lists.flatten_ok().try_collect()?;
        let module = Submodule::new(FreeModule::new(&ring.algebra, rank), &vectors)?;
        Ok(NamedModule::generated(&ring, module, call.position()?).into())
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

    /// The submodule of the vectors that an argument shows, or of its polynomials as vectors of length 1.
    pub fn shown_vectors(&self, index: usize, ring: &Arc<Ring>) -> Result<Submodule> {
        let (rank, vectors) =
            match self.value(index).width().filter(|_| self.value(index).has_vectors()) {
                Some(rank) => (rank, self.vectors(index, ring, rank)?),
                None => (1, self.polynomials(index, ring)?.into_iter().map(|f| vec![f]).collect()),
            };
        Ok(Submodule::new(FreeModule::new(&ring.algebra, rank), &vectors)?)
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
    Ok(one_or_all(call.value(0), ring.vector_values(remainders, rank)))
}

pub fn intersect(call: &mut Call) -> Result<Value> {
    let (ring, rank) = (call.ring()?, call.rank());
    let mut common = call.submodule(0, &ring, rank)?;
    for index in 1..call.arguments.len() {
        common = common.intersection(&call.submodule(index, &ring, rank)?, call.engine)?;
    }
    Ok(call.module_basis(&ring, common)?.into())
}

pub fn lift(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let module = call.shown_vectors(1, &ring)?;
    let members = call.vectors(0, &ring, module.free.rank())?;
    // The engine is much faster at saying no. Cofactors need no support from it, since they prove themselves.
    let are_members = module.contains(&members, &call.engine.scout())?;
    let Some(rows) =
        are_members.then(|| module.cofactors(&members, call.engine)).transpose()?.flatten()
    else {
        let is_outside =
            |own: &Vector| module.contains(std::slice::from_ref(own), call.engine) == Ok(false);
        let which = match members.iter().position(is_outside).filter(|_| members.len() > 1) {
            Some(index) => format!("vector {}", index + 1),
            None => "this".to_owned(),
        };
        let message = format!(
            "expected a member of the submodule, and {which} is not one: its normal form is not zero"
        );
        return Err(Error::new(message).at(call.arguments[0].span));
    };
    call.engine
        .assume_defined(&ring.field.domain, rows.iter().flatten().flat_map(|h| h.coefficients()))?;
    Ok(one_or_all(call.value(0), ring.vector_values(rows, module.ideal.generators().len())))
}

/// A single vector has a single result.
fn one_or_all(given: &Value, results: Value) -> Value {
    match &results.to_items()[..] {
        [only] if !given.has_vectors() && !given.is_ideal() => only.clone(),
        _ => results,
    }
}
