//! Normal forms, standard monomials and multiplication tables.

use std::sync::Arc;

use itertools::Itertools;

use super::division::check_irreducible;
use super::{
    Answer, Fault, Marking, as_answer, other_order, polynomial, polynomials, shown, spelt, wrong,
};
use crate::algebra::bases::ideal::{Basis, Ideal};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::tuning;
use crate::error::Result;
use crate::library::call::Call;
use crate::value::{Grid, Record, Ring, Value};

pub fn normal_form(call: &mut Call, _: &Value, answer: &Answer) -> Marking {
    let (ring, basis) = call.basis(1)?;
    let (members, given, ideal) =
        (call.polynomials(0, &ring)?, polynomials(&ring, &answer.value)?, call.ideal(1, &ring)?);
    if members.len() != given.len() {
        wrong!("There should be one normal form for each polynomial, {} in all.", members.len());
    }
    for (f, form) in members.iter().zip(&given) {
        check_form(call, &ring, (&ideal, &basis), f, form, &spelt(&ring, form))?;
    }
    Ok("This is the normal form.".into())
}

/// `subject` starts the reason.
fn check_form(
    call: &Call,
    ring: &Arc<Ring>,
    (ideal, basis): (&Ideal, &Basis),
    f: &Poly<Domain>,
    form: &Poly<Domain>,
    subject: &str,
) -> Marking<()> {
    let control = call.control();
    let is_congruent =
        basis.reducer(control)?.remainder(&ring.algebra.sub(f, form), control)?.is_zero();
    let Err(fault) = check_irreducible(ring, form, basis.polynomials(), subject) else {
        return match is_congruent {
            true => Ok(()),
            false => wrong!(
                "{subject} does not differ from {} by a member of the ideal.",
                spelt(ring, f)
            ),
        };
    };
    let is_standard = |other: &Basis| {
        form.monomials()
            .all(|own| other.polynomials().iter().all(|g| !g.leading_monomial().divides(own)))
    };
    Err(fault.followed_by(&match is_congruent {
        true => under_other_order(call, ring, ideal, &is_standard)?,
        false => format!(" Nor does it differ from {} by a member of the ideal.", spelt(ring, f)),
    }))
}

/// An order whose basis takes long is not tried.
fn under_other_order(
    call: &Call,
    ring: &Ring,
    ideal: &Ideal,
    is_right: &dyn Fn(&Basis) -> bool,
) -> Result<String> {
    other_order(ring, |order| {
        let basis =
            call.engine.scout().try_method("another order", tuning::SIDE_BASIS_WORK, |engine| {
                ideal.basis(order, engine)
            })?;
        Ok(basis.is_some_and(|own| is_right(&own)))
    })
}

pub fn standard_monomials(call: &mut Call, own: &Value, answer: &Answer) -> Marking {
    let (own, given) = (own.to_items(), answer.value.to_items());
    let is_among = |all: &[Value], item: &Value| {
        all.iter().try_fold(false, |is_found, own| {
            Ok::<_, Fault>(is_found || as_answer(call.calculator().are_equal(own, item))?)
        })
    };
    let mut fault = None;
    for (index, item) in given.iter().enumerate() {
        if is_among(&given[..index], item)? {
            wrong!("{} is listed twice.", shown(item));
        } else if !is_among(&own, item)? {
            fault = fault.or(Some(format!("{} is no standard monomial: those are the monomials that no leading monomial of the ideal divides.", shown(item))));
        }
    }
    for item in own.iter() {
        if fault.is_none() && !is_among(&given, item)? {
            let degree =
                item.ring().map_or(Ok(0), |ring| ring.polynomial(item).map(|f| f.degree()))?;
            fault = Some(format!("These are standard, but one of degree {degree} is missing."));
        }
    }
    let Some(fault) = fault else { return Ok("These are the standard monomials.".into()) };
    // The ideal of a design is not at hand.
    let ring = call.ring().ok().filter(|_| {
        given.len() == own.len() && call.value(0).to_items().iter().any(Value::has_letters)
    });
    let hint = match ring.and_then(|ring| Some((polynomials(&ring, &answer.value).ok()?, ring))) {
        Some((monomials, ring)) => {
            let is_standard = |other: &Basis| {
                monomials.iter().all(|f| {
                    f.len() == 1
                        && other
                            .polynomials()
                            .iter()
                            .all(|g| !g.leading_monomial().divides(f.leading_monomial()))
                })
            };
            let ideal = call.ideal(0, &ring)?;
            under_other_order(call, &ring, &ideal, &is_standard)?
        }
        None => String::new(),
    };
    wrong!("{fault}{hint}")
}

/// Rows and columns are in the sequence of the answer's `basis`, or else of its first row if that has the monomials.
pub fn table(call: &mut Call, own: &Value, answer: &Answer) -> Marking {
    let Some(Record::Grid(Grid { basis: standard, .. })) = own.as_record() else {
        unreachable!("`mult_table` gives a grid")
    };
    let (ring, basis) = call.basis(0)?;
    let (ideal, ascending) =
        (call.ideal(0, &ring)?, polynomials(&ring, &standard.iter().cloned().collect())?);
    let field =
        |name| Some(answer.value.as_record()?.member(name)?.plain().with_plain_numbers(&mut None));
    let rows = field("table").unwrap_or_else(|| answer.value.clone()).to_items();
    if rows.len() != ascending.len()
        || rows.iter().any(|row| row.to_items().len() != ascending.len())
    {
        wrong!(
            "The table should have a row and a column for each standard monomial, and this one has another size."
        );
    }
    let is_rearranged = |own: &Vec<Poly<Domain>>| {
        own.len() == ascending.len() && ascending.iter().all(|f| own.contains(f))
    };
    let labels = match (field("basis"), rows.first()) {
        (Some(given), _) => match polynomials(&ring, &given)? {
            given if is_rearranged(&given) => given,
            _ => wrong!("Its basis is not that of the standard monomials."),
        },
        (None, Some(first)) => {
            Some(polynomials(&ring, first)?).filter(is_rearranged).unwrap_or(ascending)
        }
        (None, None) => ascending,
    };
    for (row, column) in (0..labels.len()).cartesian_product(0..labels.len()) {
        let (product, entry) = (
            ring.algebra.mul(&labels[row], &labels[column], call.control())?,
            polynomial(&ring, &rows[row].to_items()[column])?,
        );
        let subject =
            format!("In row {} and column {}, {}", row + 1, column + 1, spelt(&ring, &entry));
        check_form(call, &ring, (&ideal, &basis), &product, &entry, &subject)?;
    }
    Ok("Every product is right.".into())
}
