//! Divisions in one variable: the extended gcd, pseudo-division, and Wu's method.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::resultants::{integers, main_variable};
use crate::algebra::IntoVec;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::euclidean::Combination;
use crate::algebra::polynomials::poly::{MonomialBuf, Poly};
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, Keyword, RING, system, value, variables};
use crate::value::{Record, Ring, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "extended_gcd",
        parameters: &[value("f"), value("g")],
        options: &[&[Keyword::choice("method", &["euclid", "sylvester"])], RING],
        summary: "The gcd of two polynomials in one variable, or of two whole numbers, as `{gcd, cofactors}` with `cofactors*[f, g]` the gcd. `method = sylvester` reads both from the echelon form of Sylvester's matrix.",
        example: "extended_gcd(x^3 - 1, x^2 - 1); extended_gcd(84, 30)",
        run: extended_gcd,
    },
    Builtin {
        name: "pseudo_divide",
        parameters: &[value("f"), value("g"), variables("x")],
        options: &[RING],
        summary: "Division in x without fractions, as `{quotient, remainder, multiplier}`: `multiplier*f` is `quotient*g + remainder`. The multiplier is the leading coefficient of g to the power deg f - deg g + 1, or 1 if f has the lower degree.",
        example: "pseudo_divide(x^2*y + 1, y*x - 1, x)",
        run: |call| {
            let (ring, control) = (call.ring()?, call.control());
            let pair = [&call.polynomial(0, &ring)?, &call.nonzero(1, &ring)?];
            let variable = main_variable(call, &ring, &pair)?;
            call.tell(&ring, |narrator| narrator.pseudo_division(pair, variable, control))?;
            let own = ring.algebra.pseudo_divide(pair, variable, control, &mut |_, _| {})?;
            let parts = [own.quotient, own.remainder, own.multiplier].map(|f| ring.value(f));
            Ok(Record::plain(["quotient", "remainder", "multiplier"].into_iter().zip(parts)).into())
        },
    },
    Builtin {
        name: "triangular_set",
        parameters: &[system("F"), variables("variables")],
        options: &[RING],
        summary: "Wu's characteristic set: members of the ideal, each with a later one of the variables than the one before, by which every element of F has the pseudo-remainder 0. \
                  Where none of their leading coefficients vanishes, they have the zeros of F. One that has none of the variables is the whole result.",
        example: "triangular_set([x^2 + y^2 - 4, x*y - 1], [x, y])",
        run: |call| {
            let (ring, control) = (call.ring()?, call.control());
            let (generators, variables) = (call.polynomials(0, &ring)?, call.variables(1, &ring)?);
            call.check_exact()?;
            // A remainder may vanish at special values.
            call.engine.caveats().is_generic |=
                generators.iter().any(|f| ring.field.domain.involves_parameters(f));
            let chain = match call.narrator(&ring) {
                Some(narrator) => ring.algebra.characteristic_set(
                    &generators,
                    &variables,
                    control,
                    &mut narrator.characteristic_set(&variables),
                ),
                None => {
                    ring.algebra.characteristic_set(&generators, &variables, control, &mut |_| {})
                }
            };
            Ok(ring.values(chain?))
        },
    },
];

fn extended_gcd(call: &mut Call) -> Result<Value> {
    call.check_exact()?;
    let (ring, control) = (call.ring()?, call.control());
    let pair = [&call.polynomial(0, &ring)?, &call.polynomial(1, &ring)?];
    let by_matrix = call.option("method", Value::to_text)? == Some("sylvester");
    let Ok(variable) = pair.iter().flat_map(|f| f.support()).distinct().at_most_one() else {
        fail!(
            "expected polynomials in one variable, since a gcd in several is no combination of them; the other letters can be parameters, as in QQ(y)"
        );
    };
    let [gcd, first, second] = match (integers(call), variable) {
        (Some(whole), _) if !by_matrix => {
            of_integers(call, &ring, [&whole[0], &whole[1]])?.map(Value::integer)
        }
        (_, Some(variable)) if by_matrix && pair.iter().all(|f| !f.is_constant()) => {
            by_echelon_form(call, &ring, pair, variable)?.map(|f| ring.value(f))
        }
        _ if by_matrix => fail!("Sylvester's matrix needs two polynomials that are not constant"),
        _ => {
            let mut remainders = pair.map(Clone::clone).to_vec();
            let mut steps = call.narrator(&ring).map(|narrator| narrator.extended_euclid(pair));
            let result = ring.algebra.extended_gcd(pair, control, &mut |quotient, row| {
                remainders.push(row[0].clone());
                steps.iter_mut().for_each(|tell| tell(quotient, row));
            })?;
            drop(steps);
            call.engine.assume_leading(&ring.field.domain, &remainders)?;
            result.map(|f| ring.value(f))
        }
    };
    Ok(Record::plain([("gcd", gcd), ("cofactors", Value::from_iter([first, second]))]).into())
}

fn of_integers(call: &mut Call, ring: &Arc<Ring>, [a, b]: [&BigInt; 2]) -> Result<[BigInt; 3]> {
    let (control, constant) =
        (call.control(), |own: &BigInt| ring.algebra.constant(ring.field.domain.integer(own)));
    let given = [a, b].map(constant);
    let mut steps = call.narrator(ring).map(|narrator| narrator.extended_euclid(given.each_ref()));
    let (mut last, mut next) = ([a.clone(), 1.into(), 0.into()], [b.clone(), 0.into(), 1.into()]);
    while !next[0].is_zero() {
        control.check()?;
        let quotient = last[0].div_floor(&next[0]);
        last.iter_mut().zip(&next).for_each(|(own, below)| *own -= &quotient * below);
        steps
            .iter_mut()
            .for_each(|tell| tell(&constant(&quotient), &last.each_ref().map(constant)));
        std::mem::swap(&mut last, &mut next);
    }
    Ok(if last[0].is_negative() { last.map(|own| -own) } else { last })
}

/// The rows of Sylvester's matrix span the combinations of low degree, of which the gcd is the least.
fn by_echelon_form(
    call: &mut Call,
    ring: &Arc<Ring>,
    pair: [&Poly<Domain>; 2],
    variable: usize,
) -> Result<Combination<Domain>> {
    let (algebra, control, degrees) =
        (&ring.algebra, call.control(), pair.map(|f| f.degree_in(variable)));
    call.engine.assume_leading(&algebra.field, pair)?;
    let mut rows = algebra.sylvester(pair, degrees, variable)?;
    let size = rows.len();
    for (index, row) in rows.iter_mut().enumerate() {
        row.resize(2 * size, algebra.zero());
        row[size + index] = algebra.one();
    }
    let echelon = algebra.echelon(&rows, control)?;
    call.engine.assume_some_nonzero(&algebra.field, echelon.minor.coefficients())?;
    let scale = algebra.field.inverse(echelon.minor.leading_coefficient());
    let form = echelon
        .rows
        .iter()
        .map(|row| row.iter().map(|own| algebra.scale(own, &scale)).into_vec())
        .into_vec();
    let row = &form[echelon.pivots.partition_point(|&own| own < size) - 1];
    let polynomial = |descending: &[Poly<Domain>]| {
        let power = |exponent| {
            (0..algebra.variables)
                .map(|own| if own == variable { exponent } else { 0 })
                .collect::<MonomialBuf>()
        };
        let terms = descending.iter().rev().zip(0..).filter(|(own, _)| !own.is_zero());
        algebra.collect(
            terms.map(|(own, exponent)| (own.leading_coefficient().clone(), power(exponent))),
        )
    };
    let middle = size + degrees[1] as usize;
    let result = [&row[..size], &row[size..middle], &row[middle..]].map(polynomial);
    call.tell(ring, |narrator| narrator.gcd_by_echelon_form(pair, variable, &form, &result))?;
    Ok(result)
}
