//! How large a quotient or a module is in each degree.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::algebra::IntoVec;
use crate::algebra::polynomials::poly::{HilbertSeries, MonomialBuf, MonomialIdeal, Order};
use crate::algebra::polynomials::univariate::UnivariateRing;
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, ENGINE, RING, system, value};
use crate::library::modules::grading::{DEGREES, Grading};
use crate::library::modules::resolutions::note_shifts;
use crate::value::{NamedField, Ring, Value, Variable};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "hilbert_series",
        parameters: &[system("I")],
        options: &[DEGREES, RING, ENGINE],
        summary: "The Hilbert series of the leading ideal under a graded order, as a rational function in t over QQ. `degrees` weighs the variables. Here and in the next two, I may be a module.",
        example: "hilbert_series([x*z - y^2])",
        run: hilbert_series,
    },
    Builtin {
        name: "hilbert_function",
        parameters: &[system("I"), value("d")],
        options: &[RING, ENGINE],
        summary: "The number of standard monomials of degree d, under a graded order.",
        example: "hilbert_function([x*z - y^2], 0..3)",
        run: |call| {
            let (series, offset) = usual_series(call)?;
            if call.wants_steps && !call.has_module() {
                tell_counts(call)?;
            }
            call.each(1, |degree| {
                Ok(Value::integer(match degree.to_integer()? - offset {
                    negative if negative < BigInt::ZERO => BigInt::ZERO,
                    moved => series.value_at(Value::integer(moved).to_small("a degree")?),
                }))
            })
        },
    },
    Builtin {
        name: "hilbert_polynomial",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "The polynomial in t that `hilbert_function` becomes for large degrees.",
        example: "hilbert_polynomial([x*z - y^2])",
        run: |call| {
            let (series, offset) = usual_series(call)?;
            let coefficients = series.polynomial(offset, call.control())?;
            let line = rational_line(call)?;
            let dense = UnivariateRing::new(&line.algebra.field, call.control())
                .polynomial(coefficients.into_iter().map(Into::into));
            Ok(line.value(dense.to_sparse(&line.algebra, 0)))
        },
    },
];

/// With what must be added to its degrees.
fn series(call: &mut Call, grading: &Grading) -> Result<(HilbertSeries, i64)> {
    if grading.is_usual() && !call.has_module() {
        let leading = call.ideal(0, &grading.ring)?.graded_basis(call.engine)?.leading_ideal();
        return Ok((HilbertSeries::of(&leading, call.control())?, 0));
    }
    let module = grading.module(call, 0)?;
    note_shifts(call, &module)?;
    Ok((grading.modules(call.engine)?.hilbert_series(&module)?, module.offset()))
}

fn usual_series(call: &mut Call) -> Result<(HilbertSeries, i64)> {
    match Grading::of(call)? {
        usual if usual.is_usual() => series(call, &usual),
        _ => fail!("this needs variables of degree 1; `hilbert_series` takes any"),
    }
}

fn tell_counts(call: &mut Call) -> Result<()> {
    /// Those of all degrees up to one that is shown.
    const MAX_LISTED: usize = 2000;
    let (given, control) = (call.ring()?, call.control());
    let basis = call.ideal(0, &given)?.graded_basis(call.engine)?;
    let ring = Ring::new(
        given.field.clone(),
        given.variables.clone(),
        basis.ring().order.clone(),
        given.origin,
    )?;
    let (zero, mut degrees) =
        (MonomialIdeal::new(ring.variables.len(), Vec::<MonomialBuf>::new()), Vec::new());
    for degree in call.value(1).to_items().iter().filter_map(|own| own.to_small::<u64>("").ok()) {
        let all = zero.standard_monomials(ring.order(), degree, MAX_LISTED, control)?;
        degrees.push((
            degree,
            all.map(|all| all.into_iter().filter(|own| own.degree() == degree).into_vec()),
        ));
    }
    call.narrator(&ring)
        .into_iter()
        .for_each(|narrator| narrator.hilbert_function(&basis, &degrees));
    Ok(())
}

/// QQ[t], in which dimensions are counted over any field.
pub fn rational_line(call: &mut Call) -> Result<Arc<Ring>> {
    let ring = call.ring()?;
    if call.in_force().field.has_characteristic() {
        call.note(format!("this is over QQ, and arithmetic with polynomials over {} would reduce it; `ring auto` prevents that", ring.field))?;
    }
    Ring::new(
        NamedField::rationals(),
        vec![Variable::new("t")],
        Order::GREVLEX,
        ring.origin.chosen(),
    )
}

fn hilbert_series(call: &mut Call) -> Result<Value> {
    let grading = Grading::of(call)?;
    let ((series, offset), line) = (series(call, &grading)?, rational_line(call)?);
    Ok(line.fraction_value(series.as_fraction(
        &grading.degrees,
        offset,
        &line.algebra,
        call.control(),
    )?))
}
