//! Syzygies, free resolutions and Betti tables.

use itertools::Itertools;
use num_bigint::BigInt;

use crate::algebra::IntoVec;
use crate::algebra::bases::modules::{Betti, Graded, Map, Submodule};
use crate::error::{Error, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, ENGINE, RING, system, variables};
use crate::library::polynomials::parts::homogenized_ideal;
use crate::value::{CommonRing, MAX_LIST_LENGTH, Record, Value, common_rank};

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
        options: &[RING, ENGINE],
        summary: "The matrices of a free resolution of the quotient by an ideal or a submodule I. The columns of the first are generators of I, and those of each other are the relations among the columns before. It is minimal if I is homogeneous.",
        example: "resolution([x^2, x*y, y^2])",
        run: resolution,
    },
    Builtin {
        name: "betti",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "The Betti numbers of the quotient by a homogeneous ideal or submodule I, as `{table, totals}`. Row j and column i, counted from 0, has the number of generators of degree i + j at step i of the minimal resolution.",
        example: "betti(minors([[a, b, c], [b, c, d]], 2))",
        run: |call| table(&betti(call)?),
    },
    Builtin {
        name: "regularity",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "The Castelnuovo-Mumford regularity of the quotient by a homogeneous I: the last row of its Betti table. That of a proper ideal itself is one more.",
        example: "regularity([x^2, y^3])",
        run: |call| Ok(betti(call)?.regularity().map_or(Value::MinusInfinity, Value::integer)),
    },
    Builtin {
        name: "minimal_generators",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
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
    let (ring, engine) = (call.ring()?, call.engine);
    let (module, are_vectors) = (call.shown_vectors(0, &ring)?, call.value(0).has_vectors());
    let relations = module.syzygies(engine)?;
    if let Some(narrator) = call.narrator(&ring) {
        narrator.syzygies(&module, are_vectors, &relations, &engine.control)?;
    }
    Ok(ring.vector_values(relations, module.ideal.generators().len()))
}

fn resolution(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let maps = call.shown_vectors(0, &ring)?.resolution(call.engine)?;
    let zero = ring.value(ring.algebra.zero());
    let matrix = |mut columns: Map| {
        call.control().check()?;
        let mut rows = vec![Vec::with_capacity(columns.len()); columns[0].len()];
        for (row, entry) in columns.iter_mut().flat_map(|column| column.drain(..).enumerate()) {
            rows[row].push(if entry.is_zero() { zero.clone() } else { ring.value(entry) });
        }
        Ok(rows.into_iter().map(Value::from_iter).collect::<Value>())
    };
    maps.into_iter().map(matrix).collect()
}

/// `module` is that of the first argument.
fn graded(call: &mut Call, module: &Submodule) -> Result<Graded> {
    module.graded(call.engine)?.ok_or_else(|| {
        let message = match call.value(0).has_vectors() {
            true => "expected a homogeneous submodule, but no degrees of the positions make this one so",
            false => "expected a homogeneous ideal, in which all terms of each generator have one degree; `projective_closure` makes one",
        };
        Error::new(message).at(call.arguments[0].span)
    })
}

fn betti(call: &mut Call) -> Result<Betti> {
    let ring = call.ring()?;
    let module = match call.is_on_modules()? {
        true => call.submodule(0, &ring, call.rank())?,
        false => Submodule::of_ideal(&*call.ideal(0, &ring)?),
    };
    let graded = graded(call, &module)?;
    let degrees = graded.degrees_of_positions();
    if degrees.iter().any(|&degree| degree > 0) {
        call.note(format!(
            "the vectors are homogeneous once the positions have the degrees {}",
            degrees.iter().join(", ")
        ))?;
    }
    Ok(graded.betti(call.engine)?)
}

fn table(betti: &Betti) -> Result<Value> {
    let (rows, columns) =
        (betti.regularity().map_or(0, |last| last + 1), betti.length().map_or(0, |last| last + 1));
    if rows.saturating_mul(columns as u64) > MAX_LIST_LENGTH as u64 {
        fail!(
            "this table would have {rows} rows, which is too many; `regularity` and `resolution` still work"
        );
    }
    let row = |row| {
        (0..columns).map(|level| BigInt::from(betti.count(level, row + level as u64))).into_vec()
    };
    let total = |level| {
        betti.degrees(level).map(|degree| BigInt::from(betti.count(level, degree))).sum::<BigInt>()
    };
    let (table, totals) = ((0..rows).map(row).into_vec(), (0..columns).map(total).into_vec());
    Ok(Record::Betti(crate::value::Betti { table, totals }).into())
}

fn minimal_generators(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let module = call.shown_vectors(0, &ring)?;
    let vectors = graded(call, &module)?.minimal(call.engine)?.module().generators();
    Ok(match call.value(0).has_vectors() {
        true => ring.vector_values(vectors, module.free.rank()),
        false => ring.values(vectors.into_iter().flatten()),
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
