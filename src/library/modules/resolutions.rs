//! Syzygies, free resolutions and Betti tables.

use std::num::NonZeroUsize;

use itertools::Itertools;
use num_bigint::BigInt;

use super::grading::{DEGREES, Grading};
use crate::algebra::IntoVec;
use crate::algebra::bases::modules::{Betti, Map, Presentation, Submodule};
use crate::error::{Error, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, ENGINE, Keyword, RING, system, variables};
use crate::library::polynomials::parts::homogenized_ideal;
use crate::value::{CommonRing, List, MAX_LIST_LENGTH, Record, Value, common_rank};

const LENGTH: &[Keyword] = &[Keyword::value("length")];

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "syzygies",
        parameters: &[system("F")],
        options: &[RING, ENGINE],
        summary: "Generators of the relations among polynomials or vectors: the vectors h for which the sum of `h[i]*F[i]` is zero. They are minimal if F is homogeneous.",
        example: "syzygies([x*y, x^2, y^2])",
        run: syzygies,
    },
    Builtin {
        name: "resolution",
        parameters: &[system("I")],
        options: &[DEGREES, LENGTH, RING, ENGINE],
        summary: "The matrices of a free resolution of a module, or of the quotient by an ideal or a submodule I. The columns of the first are generators of I, and those of each other are the relations among the columns before. It is minimal if I is homogeneous, with the `degrees` of the variables if those are given. `length` stops it early.",
        example: "resolution([x^2, x*y, y^2])",
        run: resolution,
    },
    Builtin {
        name: "betti",
        parameters: &[system("I")],
        options: &[DEGREES, LENGTH, RING, ENGINE],
        summary: "The Betti numbers of a graded module, or of the quotient by a homogeneous ideal or submodule I, as `{table, totals}`. Row j and column i, counted from 0, has the number of generators of degree i + j at step i of the minimal resolution.",
        example: "betti(minors([[a, b, c], [b, c, d]], 2)); betti([y^2 - x^3], degrees = [2, 3])",
        run: table,
    },
    Builtin {
        name: "regularity",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "The Castelnuovo-Mumford regularity of the quotient by a homogeneous I: the last row of its Betti table. That of a proper ideal itself is one more.",
        example: "regularity([x^2, y^3])",
        run: regularity,
    },
    Builtin {
        name: "minimal_generators",
        parameters: &[system("I")],
        options: &[DEGREES, RING, ENGINE],
        summary: "A shortest list of generators of a homogeneous ideal or submodule. They are among the given ones, if those are homogeneous.",
        example: "minimal_generators([x^2, x*y, x^3 + x*y^2, x^2 + x*y])",
        run: minimal_generators,
    },
    Builtin {
        name: "projective_closure",
        parameters: &[system("I"), variables("h")],
        options: &[RING, ENGINE],
        summary: "The ideal of all members of I, made homogeneous by the new variable h. To homogenise the generators alone would give too little. I may be a submodule.",
        example: "projective_closure([y - x^2, z - x^3], w)",
        run: projective_closure,
    },
];

fn syzygies(call: &mut Call) -> Result<Value> {
    let (grading, engine) = (Grading::usual(call.ring()?), call.engine);
    let (modules, are_vectors) = (grading.modules(engine)?, call.value(0).has_vectors());
    let Presentation { rank, relations: vectors, shifts } =
        generators(call, |call| grading.as_given(call, 0))?;
    if !grading.ring.has_fractions() {
        return Ok(grading.ring.vector_values(
            modules.syzygies(&vectors, &Presentation::free(rank, shifts))?,
            vectors.len(),
        ));
    }
    let module = grading.ring.generated_module(rank, &vectors)?;
    let relations = module.syzygies(engine)?;
    call.tell(&grading.ring, |narrator| {
        narrator.syzygies(&module, are_vectors, &relations, &engine.control)
    })?;
    Ok(grading.ring.vector_values(relations, vectors.len()))
}

/// For a function of generators, which the relations of a module must not pass for.
fn generators(
    call: &Call,
    read: impl FnOnce(&Call) -> Result<Presentation>,
) -> Result<Presentation> {
    match call.value(0).as_cokernel() {
        Some(_) => call.argument(0, |_| fail!("expected polynomials or vectors, but found a module; `.relations` are its relations")),
        None => read(call),
    }
}

/// The option `length`, or else one step more than a finite resolution has.
fn length(call: &Call, grading: &Grading) -> Result<usize> {
    let length = call.option(LENGTH[0].name, |own| {
        NonZeroUsize::new(own.to_small("a number of steps")?)
            .ok_or_else(|| Error::new("expected a number of steps from 1 up"))
    })?;
    Ok(length.map_or(
        if grading.ring.relations.is_some() {
            grading.ring.variables.len() + 2
        } else {
            usize::MAX
        },
        usize::from,
    ))
}

fn check_ended(call: &Call, steps: usize, length: usize) -> Result<()> {
    if steps == length && !call.has_option(LENGTH[0].name) {
        fail!(
            "this resolution has not ended after {steps} steps, and over a quotient ring it need not; `length = k` gives the first k"
        );
    }
    Ok(())
}

fn resolution(call: &mut Call) -> Result<Value> {
    let grading = Grading::of(call)?;
    let (ring, modules, length) =
        (&grading.ring, grading.modules(call.engine)?, length(call, &grading)?);
    let mut module = match call.has_option(DEGREES[0].name) {
        true => grading.graded(call, 0)?,
        false if ring.relations.is_some() => grading.module(call, 0)?,
        false => grading.as_given(call, 0)?,
    };
    if call.value(0).as_cokernel().is_some() {
        module = modules.pruned(module)?;
    }
    let (maps, zero) = (modules.resolution(&module, length)?, ring.value(ring.algebra.zero()));
    check_ended(call, maps.len(), length)?;
    let matrix = |Map { height, columns }: Map| {
        let (width, mut rows) = (columns.len(), vec![Vec::new(); height]);
        for (place, column) in (0..).zip(columns) {
            column.into_iter().for_each(|(row, f)| {
                rows[row as usize].push((place, ring.value(grading.restored(f))))
            });
        }
        rows.into_iter().map(|row| Value::List(List::sparse(width, row, &zero))).collect::<Value>()
    };
    Ok(maps.into_iter().map(matrix).collect())
}

/// With what must be added to its degrees.
fn betti(call: &mut Call, grading: &Grading) -> Result<(Betti, i64)> {
    let (ring, engine, length) = (&grading.ring, call.engine, length(call, grading)?);
    let (mut betti, offset) = if ring.has_fractions() && grading.is_usual() && !call.has_module() {
        // An ideal may know its basis.
        let graded = Submodule::of_ideal(&*call.ideal(0, ring)?).graded(engine)?;
        (graded.ok_or_else(|| grading.not_homogeneous(call, 0))?.betti(engine)?, 0)
    } else {
        let (module, modules) = (grading.graded(call, 0)?, grading.modules(engine)?);
        note_shifts(call, &module)?;
        match modules.graded(&module)?.filter(|_| ring.relations.is_none()) {
            Some(graded) => (graded.betti(engine)?, module.offset()),
            None => (modules.betti(&module, length)?, module.offset()),
        }
    };
    check_ended(call, betti.length().unwrap_or(0), length)?;
    betti.0.retain(|&(level, _), _| level <= length);
    Ok((betti, offset))
}

/// A module shows its own.
pub fn note_shifts(call: &mut Call, module: &Presentation) -> Result<()> {
    match module
        .shifts
        .as_ref()
        .filter(|all| call.value(0).has_vectors() && all.iter().any(|&own| own != 0))
    {
        Some(shifts) => call.note(format!(
            "the vectors are homogeneous once the positions have the degrees {}",
            shifts.iter().join(", ")
        )),
        None => Ok(()),
    }
}

fn regularity(call: &mut Call) -> Result<Value> {
    let grading = Grading::of(call)?;
    if !grading.is_usual() {
        fail!("the regularity needs variables of degree 1");
    }
    let (betti, offset) = betti(call, &grading)?;
    Ok(betti
        .regularity()
        .map_or(Value::MinusInfinity, |own| Value::integer(i128::from(own) + i128::from(offset))))
}

fn table(call: &mut Call) -> Result<Value> {
    let (betti, offset) = betti(call, &Grading::of(call)?)?;
    let (first, end) = (
        betti.degrees(0).next().map_or(0, |own| own as i64 + offset).min(0),
        betti.regularity().map_or(0, |last| last as i64 + offset + 1),
    );
    let (rows, columns) = (end.abs_diff(first), betti.length().map_or(0, |last| last + 1));
    if rows.saturating_mul(columns as u64) > MAX_LIST_LENGTH as u64 {
        fail!(
            "this table would have {rows} rows, which is too many; `regularity` and `resolution` still work"
        );
    }
    let count = |row: i64, level: usize| {
        u64::try_from(row + level as i64 - offset).map_or(0, |degree| betti.count(level, degree))
    };
    let row = |row| (0..columns).map(|level| BigInt::from(count(row, level))).into_vec();
    let total = |level| {
        betti.degrees(level).map(|degree| BigInt::from(betti.count(level, degree))).sum::<BigInt>()
    };
    let (table, totals) = ((first..end).map(row).into_vec(), (0..columns).map(total).into_vec());
    Ok(Record::Betti(crate::value::Betti {
        table,
        totals,
        first_row: (first < 0).then(|| first.into()),
    })
    .into())
}

fn minimal_generators(call: &mut Call) -> Result<Value> {
    let grading = Grading::of(call)?;
    let Presentation { rank, relations, shifts } =
        generators(call, |call| grading.graded(call, 0))?;
    let vectors = grading.restored_vectors(
        grading.modules(call.engine)?.needed(relations, &Presentation::free(rank, shifts))?,
    );
    Ok(match call.value(0).has_vectors() {
        true => grading.ring.vector_values(vectors, rank),
        false => grading.ring.values(vectors.into_iter().flatten()),
    })
}

fn projective_closure(call: &mut Call) -> Result<Value> {
    let ring = CommonRing::extended(&call.ring()?, call.argument(1, Value::to_variables)?)?;
    let position = call.variable(1, &ring)?;
    if CommonRing::of([call.value(0)]).occurring().contains(&&ring.variables[position]) {
        let message = format!(
            "expected a new variable, but {} occurs in the generators",
            ring.variables[position]
        );
        return Err(Error::new(message).at(call.arguments[1].span));
    }
    if !call.value(0).has_vectors() {
        return homogenized_ideal(call, &ring, position);
    }
    let closure =
        call.submodule(0, &ring, common_rank([call.value(0)]))?.closure(position, call.engine)?;
    Ok(call.module_basis(&ring, closure)?.into())
}
