//! A submodule of a free module, or its basis, together with its ring.

use std::sync::Arc;

use itertools::Itertools;

use super::{Cokernel, Record, Ring, Value};
use crate::algebra::IntoVec;
use crate::algebra::bases::ideal::Basis;
use crate::algebra::bases::modules::{FreeModule, Position, Submodule, Vector};
use crate::error::{Result, fail};

#[derive(Debug)]
pub struct NamedModule {
    pub ring: Arc<Ring>,
    /// A basis keeps the module that it was computed from, as that of an ideal does.
    pub module: Submodule,
    pub position: Position,
    pub is_basis: bool,
    /// Whether the generators are beyond doubt, so that a proof of the basis leaves none.
    pub is_provable: bool,
    /// What it shows: a list of lists.
    pub vectors: Value,
}

impl NamedModule {
    pub fn generated(
        ring: &Arc<Ring>,
        rank: usize,
        vectors: Vec<Vector>,
        position: Position,
    ) -> Result<Self> {
        let (module, ring) = (ring.generated_module(rank, &vectors)?, ring.for_generated());
        let vectors = ring.vector_values(vectors, rank);
        Ok(Self { ring, module, position, is_basis: false, is_provable: false, vectors })
    }

    /// `basis` is that of `module` under the order of `ring` and `position`.
    pub fn with_basis(
        ring: &Arc<Ring>,
        module: Submodule,
        position: Position,
        basis: &Basis,
    ) -> Self {
        let mut vectors = basis.polynomials().iter().map(|g| module.free.decode(g)).into_vec();
        vectors.retain(|own| {
            ring.zeros().is_empty() || own.iter().any(|f| !ring.normal_form(f.clone()).is_zero())
        });
        let (ring, vectors) = (ring.chosen(), ring.vector_values(vectors, module.free.rank()));
        Self { ring, module, position, is_basis: true, is_provable: false, vectors }
    }

    /// As it is typed.
    pub fn position_name(&self) -> &'static str {
        match self.position {
            Position::Last => "last",
            Position::First => "first",
        }
    }
}

impl Cokernel {
    /// It has a column for each relation, and at least one.
    pub fn matrix(&self) -> Value {
        let mut columns = self.relations.to_items().iter().map(Value::to_items).into_vec();
        let rank = self.relations.width().unwrap_or(0);
        columns.extend(columns.is_empty().then(|| vec![Value::integer(0); rank].into()));
        (0..rank)
            .map(|row| columns.iter().filter_map(|own| own.get(row).cloned()).collect::<Value>())
            .collect()
    }
}

impl From<NamedModule> for Value {
    fn from(module: NamedModule) -> Self {
        Self::Module(Arc::new(module))
    }
}

impl Value {
    pub fn as_module(&self) -> Option<&NamedModule> {
        if let Self::Module(module) = self { Some(module) } else { None }
    }

    pub fn as_cokernel(&self) -> Option<&Cokernel> {
        if let Record::Cokernel(own) = self.as_record()? { Some(own) } else { None }
    }

    /// Whether [`Ring::vectors`] reads it as a single vector, and not as a list of them.
    pub fn is_one_vector(&self) -> bool {
        self.is_arithmetic()
            || matches!(self, Self::List(items) if !items.is_empty() && !self.has_vectors())
    }

    /// Whether it is a submodule, or a list of vectors that stands for one.
    pub fn has_vectors(&self) -> bool {
        match self {
            // A list without elements is the zero ideal, wherever it came from.
            Self::List(items) => items.first().is_some_and(Self::is_list),
            _ => self.as_module().is_some(),
        }
    }
}

impl Ring {
    pub fn vector_values(self: &Arc<Self>, vectors: Vec<Vector>, rank: usize) -> Value {
        match vectors.is_empty() {
            true => Value::without_rows(rank as u32),
            false => vectors.into_iter().map(|vector| self.values(vector)).collect(),
        }
    }

    /// The vectors of a submodule or of a list, or a single one. Each must have `rank` entries.
    pub fn vectors(&self, value: &Value, rank: usize) -> Result<Vec<Vector>> {
        let items = match value {
            _ if self.order().is_local() => {
                fail!("vectors and modules need a global order, and this one is local")
            }
            _ if value.has_vectors() => value.to_items().to_vec(),
            Value::List(items) if items.is_empty() => Vec::new(),
            Value::List(_) => vec![value.clone()],
            Value::Ideal(_) if rank == 1 => value.to_items().to_vec(),
            _ if rank == 1 && value.is_arithmetic() => vec![value.clone()],
            _ => return Err(value.mismatch("a vector such as [x, y], or a list of vectors")),
        };
        let vector = |(index, item): (usize, &Value)| {
            let which = if items.len() > 1 {
                format!("vector {}", index + 1)
            } else {
                "this vector".into()
            };
            if !item.is_list() && (rank != 1 || !item.is_arithmetic()) {
                return Err(item.mismatch(&format!("a list of {rank} entries as {which}")));
            }
            match self.polynomials(item)? {
                entries if entries.len() == rank => Ok(entries),
                entries => fail!(
                    "{which} has length {}, but the vectors of the module have length {rank}",
                    entries.len()
                ),
            }
        };
        items.iter().enumerate().map(vector).try_collect()
    }

    /// The submodule that a value generates among the vectors with `rank` entries. Bases that are
    /// known already come along if the ring is the same.
    pub fn submodule(&self, value: &Value, rank: usize) -> Result<Submodule> {
        let free = FreeModule::new(&self.algebra, rank);
        match value.as_module().filter(|own| self.keeps(own) && own.module.free.rank() == rank) {
            Some(own) => Ok(Submodule { free, ideal: Arc::clone(&own.module.ideal) }),
            None => Ok(self.generated_module(rank, &self.vectors(value, rank)?)?),
        }
    }

    /// Whether a module keeps its generators here, and not merely the ones that it shows.
    pub fn keeps(&self, module: &NamedModule) -> bool {
        self.has_elements_of(&module.ring) && !self.order().is_local()
    }
}

/// The length of the vectors among these values: that of the first module or list of vectors that has any.
pub fn common_rank<'a>(values: impl IntoIterator<Item = &'a Value>) -> usize {
    let values = values.into_iter().into_vec();
    let single = || {
        values.iter().find_map(|value| match value {
            Value::List(entries) => Some(entries.len()).filter(|&length| length > 0),
            _ => (value.is_arithmetic() || value.is_ideal()).then_some(1),
        })
    };
    values
        .iter()
        .filter_map(|value| value.width())
        .find(|&rank| rank > 0)
        .or_else(single)
        .unwrap_or(0)
}
