//! The arguments of a call as modules, under the degrees of its variables.
//!
//! A variable of degree d is replaced by its d-th power on the way in, and restored on the way out. So
//! the algebra knows only the usual degree.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use crate::algebra::IntoVec;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::modules::{Modules, Position, Presentation, Vector};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Exponent, Poly};
use crate::error::{AllOk, Error, Locate, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::Keyword;
use crate::library::call::reach::require_global;
use crate::value::{Cokernel, NamedModule, Record, Ring, Value};

pub const DEGREES: &[Keyword] = &[Keyword::value("degrees")];

pub struct Grading {
    pub ring: Arc<Ring>,
    pub degrees: Vec<u64>,
    /// Whether the call or one of its modules says so.
    is_given: bool,
}

impl Grading {
    /// For a question that does not depend on degrees.
    pub fn usual(ring: Arc<Ring>) -> Self {
        Self { degrees: vec![1; ring.variables.len()], ring, is_given: false }
    }

    /// That of the option `degrees`, or of the modules among the arguments.
    pub fn of(call: &Call) -> Result<Self> {
        let ring = call.ring()?;
        let mut given = call.option(DEGREES[0].name, |value| match value.to_list()? {
            all if all.len() == ring.variables.len() => all.iter().map(to_degree).try_collect(),
            all => fail!(
                "expected a degree for each of [{}], but found {}",
                ring.variables.iter().join(", "),
                all.len()
            ),
        })?;
        for argument in &call.arguments {
            let Some(own) = argument
                .value
                .as_cokernel()
                .filter(|own| own.degrees.is_some() || own.shifts.is_some())
            else {
                continue;
            };
            let degree = |variable| {
                let position = own.relations.ring().unwrap_or(&ring).position(variable);
                position
                    .and_then(|position| own.degrees.as_ref()?.get(position))
                    .map_or(Ok(1), |own| to_degree(&Value::integer(own.clone())))
            };
            let degrees: Vec<_> = ring.variables.iter().map(degree).try_collect()?;
            if *given.get_or_insert_with(|| degrees.clone()) != degrees {
                let message = format!(
                    "this module was made with the degrees {degrees:?} of the variables; give the same `degrees` wherever it is made and used"
                );
                return Err(Error::new(message).at(argument.span));
            }
        }
        Ok(match given {
            Some(degrees) => Self { ring, degrees, is_given: true },
            None => Self::usual(ring),
        })
    }

    pub fn is_usual(&self) -> bool {
        self.degrees.iter().all(|&own| own == 1)
    }

    pub fn stretched(&self, polynomials: &[Poly<Domain>]) -> Result<Vector> {
        let stretched = |f: &Poly<Domain>| {
            let terms =
                f.terms().map(|(c, monomial)| Ok((c.clone(), monomial.stretched(&self.degrees)?)));
            Ok(self.ring.algebra.collect(terms.all_ok()?))
        };
        if self.is_usual() {
            Ok(polynomials.to_vec())
        } else {
            polynomials.iter().map(stretched).collect()
        }
    }

    pub fn restored(&self, f: Poly<Domain>) -> Poly<Domain> {
        if self.is_usual() {
            f
        } else {
            self.ring
                .algebra
                .map_exponents(&f, |variable, e| e / self.degrees[variable] as Exponent)
        }
    }

    pub fn restored_vectors(&self, vectors: Vec<Vector>) -> Vec<Vector> {
        vectors
            .into_iter()
            .map(|own| own.into_iter().map(|f| self.restored(f)).into_vec())
            .into_vec()
    }

    pub fn modules<'a>(&'a self, engine: &'a Engine) -> Result<Modules<'a>> {
        Ok(Modules::new(&self.ring.algebra, self.stretched(self.ring.zeros())?, engine))
    }

    /// A module, or the quotient by an ideal or a submodule, with its relations as they are.
    pub fn as_given(&self, call: &Call, index: usize) -> Result<Presentation> {
        require_global("a module", &self.ring)?;
        let (rank, vectors) = call.shown_vectors(index, &self.ring)?;
        let modules = self.modules(call.engine)?;
        let module = modules
            .presentation(rank, vectors.iter().map(|own| self.stretched(own)).try_collect()?);
        let shifts = call.value(index).as_cokernel().and_then(|own| own.shifts.as_ref());
        let shifts = shifts.and_then(|all| {
            all.iter().map(|own| i32::try_from(own).ok().map(i64::from)).collect::<Option<Vec<_>>>()
        });
        let own = Presentation { shifts: shifts.filter(|own| own.len() == rank), ..module.clone() };
        Ok(if module.shifts.is_some() && own.degrees_of(&own.relations).is_some() {
            own
        } else {
            module
        })
    }

    /// The same with the elements of a basis as its relations, if only those are homogeneous.
    pub fn module(&self, call: &Call, index: usize) -> Result<Presentation> {
        let (module, modules) = (self.as_given(call, index)?, self.modules(call.engine)?);
        if module.shifts.is_some() || !modules.is_graded() {
            return Ok(module);
        }
        let graded = modules.submodule(&module)?.graded(call.engine)?;
        Ok(graded.map_or(module, |own| {
            modules.presentation(own.module().free.rank(), own.module().generators())
        }))
    }

    /// The same, which must be graded.
    pub fn graded(&self, call: &Call, index: usize) -> Result<Presentation> {
        Some(self.module(call, index)?)
            .filter(|own| own.shifts.is_some())
            .ok_or_else(|| self.not_homogeneous(call, index))
    }

    pub fn not_homogeneous(&self, call: &Call, index: usize) -> Error {
        let message = match call.value(index) {
            _ if self.modules(call.engine).is_ok_and(|own| !own.is_graded()) => format!("expected a graded ring, but the relations of {} are not homogeneous", self.ring),
            own if own.has_vectors() || own.as_cokernel().is_some() => "expected a homogeneous submodule, but no degrees of the positions make this one so".into(),
            _ if self.is_given => format!("expected an ideal that is homogeneous with the degrees {:?} of [{}]", self.degrees, self.ring.variables.iter().join(", ")),
            _ => "expected a homogeneous ideal, in which all terms of each generator have one degree; `degrees` weighs the variables, and `projective_closure` makes any ideal so".into(),
        };
        Error::new(message).at(call.arguments[index].span)
    }

    /// A matrix alone could stand for its cokernel, or for the submodule of its rows.
    pub fn named_module(&self, call: &Call, index: usize) -> Result<Presentation> {
        if call.value(index).is_list() && call.value(index).has_vectors() {
            return Err(Error::new("expected a module or an ideal; write cokernel(A) if the columns of this matrix are the relations, or submodule(A) if its rows are")).at(call.arguments[index].span);
        }
        self.module(call, index)
    }

    pub fn value(&self, Presentation { rank, relations, shifts }: Presentation) -> Result<Value> {
        if rank == 0 {
            return self.value(Presentation {
                rank: 1,
                relations: vec![vec![self.ring.algebra.one()]],
                shifts: None,
            });
        }
        let relations = NamedModule::generated(
            &self.ring.chosen(),
            rank,
            self.restored_vectors(relations),
            Position::Last,
        )?
        .into();
        let degrees = (shifts.is_some() && !self.is_usual())
            .then(|| self.degrees.iter().copied().map(BigInt::from).into_vec());
        let shifts = shifts
            .filter(|all| all.iter().any(|&own| own != 0))
            .map(|all| all.into_iter().map(BigInt::from).into_vec());
        Ok(Record::Cokernel(Cokernel { relations, degrees, shifts }).into())
    }
}

fn to_degree(value: &Value) -> Result<u64> {
    match value.to_small::<i32>("a degree from 1 up")? {
        ..=0 => fail!("expected a degree from 1 up"),
        degree => Ok(degree as u64),
    }
}
