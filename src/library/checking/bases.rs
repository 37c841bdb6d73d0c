//! Bases, generators of ideals, and Buchberger's algorithm done by hand.

use std::sync::Arc;

use super::division::{check_irreducible, is_some_remainder};
use super::{
    Answer, Marking, are_proportional, other_order, polynomial, polynomials, spelt, wrong,
};
use crate::algebra::IntoVec;
use crate::algebra::bases::groebner::textbook::{Rules, Textbook, reducible_term};
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::library::call::Call;
use crate::value::{NamedIdeal, Ring, Value};

pub fn groebner(call: &mut Call, _: &Value, answer: &Answer) -> Marking {
    let (ring, items) = (call.ring()?, answer.value.to_items());
    if !items.is_empty() && items.iter().all(Value::is_list) {
        return steps(call, &ring, &items);
    }
    let basis = same_ideal(call, &ring, answer)?;
    check_criterion(call, &ring, &basis)?;
    match why_not_reduced(&ring, &basis) {
        Some(reason) if answer.must_be_reduced => {
            wrong!("This is a Gröbner basis of the ideal, but not the reduced one: {reason}.")
        }
        Some(reason) => {
            Ok(format!("This is a Gröbner basis of the ideal. It is not reduced: {reason}."))
        }
        None => Ok("This is the reduced Gröbner basis of the ideal.".into()),
    }
}

pub fn minimal(call: &mut Call, _: &Value, answer: &Answer) -> Marking {
    let ring = call.ring()?;
    let basis = same_ideal(call, &ring, answer)?;
    check_criterion(call, &ring, &basis)?;
    let leading = basis
        .iter()
        .map(|g| ring.algebra.collect(g.terms().take(1).map(|(c, own)| (c.clone(), own))))
        .into_vec();
    match why_not_reduced(&ring, &leading) {
        Some(reason) => {
            wrong!("This is a Gröbner basis of the ideal, but not a minimal one: {reason}.")
        }
        None => Ok("This is a minimal Gröbner basis of the ideal.".into()),
    }
}

pub fn interreduced(call: &mut Call, _: &Value, answer: &Answer) -> Marking {
    let ring = call.ring()?;
    let monic = same_ideal(call, &ring, answer)?.iter().map(|g| ring.algebra.monic(g)).into_vec();
    match why_not_reduced(&ring, &monic) {
        Some(reason) => wrong!("These generate the ideal, but {reason}."),
        None => Ok("These generate the ideal, and none divides a term of another.".into()),
    }
}

/// Of an ideal that a function has computed.
pub fn generators(call: &mut Call, own: &NamedIdeal, answer: &Answer) -> Marking {
    let ring = own.ring();
    let (ideal, given) =
        (ring.ideal(&Value::Ideal(own.clone()))?, polynomials(ring, &answer.value)?);
    if let Some(missed) = compare(call, ring, &ideal, &given)? {
        wrong!(
            "These lie in the ideal, but generate only a part of it: they miss a member of degree {}.",
            missed.degree()
        );
    }
    if answer.must_be_reduced {
        check_criterion(call, ring, &given)?;
        if let Some(reason) = why_not_reduced(ring, &given) {
            wrong!("This is a Gröbner basis of the ideal, but not the reduced one: {reason}.");
        }
    }
    Ok("These generate the ideal.".into())
}

/// The polynomials of the answer, if they generate the ideal of the first argument.
fn same_ideal(call: &mut Call, ring: &Arc<Ring>, answer: &Answer) -> Marking<Vec<Poly<Domain>>> {
    let (ideal, given) = (call.ideal(0, ring)?, polynomials(ring, &answer.value)?);
    match compare(call, ring, &ideal, &given)? {
        Some(missed) => wrong!(
            "These lie in the ideal, but generate only a part of it: the generator {} is no combination of them.",
            spelt(ring, &missed)
        ),
        None => Ok(given),
    }
}

/// The least generator that the `given` members of the ideal miss.
fn compare(
    call: &Call,
    ring: &Arc<Ring>,
    ideal: &Ideal,
    given: &[Poly<Domain>],
) -> Marking<Option<Poly<Domain>>> {
    let holds =
        |ideal: &Ideal, f: &Poly<Domain>| ideal.contains(&[ideal.ring().sorted(f)], call.engine);
    for (number, f) in (1..).zip(given) {
        if !holds(ideal, f)? {
            wrong!("Element {number}, {}, does not lie in the ideal.", spelt(ring, f));
        }
    }
    let generated = Ideal::new(ring.algebra.clone(), given.to_vec());
    for f in ideal.generators().iter().rev() {
        if !holds(&generated, f)? {
            return Ok(Some(ring.algebra.sorted(f)));
        }
    }
    Ok(None)
}

fn failing_pair(call: &Call, ring: &Ring, basis: &[Poly<Domain>]) -> Marking<Option<[usize; 2]>> {
    if call.engine.is_basis(&ring.algebra, basis)? {
        return Ok(None);
    }
    let pair = Textbook::new(&ring.algebra, basis, Rules::PAPER)
        .first_failure(call.control(), &mut |_| {})?;
    Ok(pair.map(|own| own.map(|index| index + 1)))
}

fn check_criterion(call: &Call, ring: &Ring, basis: &[Poly<Domain>]) -> Marking<()> {
    let Some([first, second]) = failing_pair(call, ring, basis)? else { return Ok(()) };
    let hint = other_order(ring, |order| {
        let other = ring.algebra.with_order(order.clone());
        Ok(call.engine.scout().is_basis(&other, &other.all_sorted(basis))?)
    })?;
    wrong!(
        "These generate the ideal, but the S-polynomial of elements {first} and {second} does not reduce to 0 by them.{hint}"
    )
}

fn why_not_reduced(ring: &Arc<Ring>, basis: &[Poly<Domain>]) -> Option<String> {
    let fault = |(number, g): (usize, &Poly<Domain>)| match g.coefficients().first() {
        None => Some(format!("element {number} is 0")),
        Some(leading) => {
            (!ring.field.domain.is_one(leading)).then(|| format!("element {number} is not monic"))
        }
    };
    (1..).zip(basis).find_map(fault).or_else(|| {
        let (element, monomial, by) = reducible_term(basis)?;
        let monomial = spelt(ring, &ring.algebra.monomial(monomial));
        Some(format!(
            "the leading monomial of element {} divides {monomial} in element {}",
            by + 1,
            element + 1
        ))
    })
}

/// Each is `[i, j, r]`: the S-polynomial of those elements leaves r, which joins them unless it is 0.
fn steps(call: &mut Call, ring: &Arc<Ring>, steps: &[Value]) -> Marking {
    let (mut basis, control) = (call.polynomials(0, ring)?, call.control());
    for (number, step) in (1..).zip(steps) {
        let [first, second, remainder] = &step.to_items()[..] else {
            wrong!(
                "Step {number} should be [i, j, r]: the numbers of two elements, and the remainder of their S-polynomial."
            );
        };
        let element = |own: &Value| {
            basis.get(own.to_small::<usize>("").ok()?.checked_sub(1)?).filter(|g| !g.is_zero())
        };
        let (Some(f), Some(g)) = (element(first), element(second)) else {
            wrong!(
                "Step {number} names a pair that is not there: the elements so far have the numbers 1 to {}.",
                basis.len()
            );
        };
        let (s, remainder) =
            (ring.algebra.s_polynomial(f, g, control)?.polynomial, polynomial(ring, remainder)?);
        let start = format!(
            "{}Step {number}",
            ["", "Step 1 is right. ", &format!("Steps 1 to {} are right. ", number - 1)]
                [(number - 1).min(2)]
        );
        check_irreducible(
            ring,
            &remainder,
            &basis,
            &format!("{start} is not finished: its remainder"),
        )?;
        if !is_some_remainder(call, ring, &s, &basis, &|own| {
            are_proportional(ring, [own, &remainder])
        })? {
            let remark = match call
                .ideal(0, ring)?
                .contains(std::slice::from_ref(&remainder), call.engine)?
            {
                true => "",
                false => " It does not even lie in the ideal.",
            };
            wrong!(
                "{start} is wrong: no division of that S-polynomial leaves {} or a multiple of it.{remark}",
                spelt(ring, &remainder)
            );
        }
        basis.extend((!remainder.is_zero()).then_some(remainder));
    }
    match failing_pair(call, ring, &basis)? {
        Some([first, second]) => wrong!(
            "Every step is right, but the run is not over: the S-polynomial of elements {first} and {second} does not reduce to 0."
        ),
        None => Ok("Every step is right, and the elements are now a Gröbner basis.".into()),
    }
}
