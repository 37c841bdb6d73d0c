//! Divisions, S-polynomials, cofactors and common divisors.

use std::sync::Arc;

use super::{
    Answer, Fault, Marking, are_proportional, as_answer, other_order, part, polynomial,
    polynomials, shown, spelt, wrong,
};
use crate::algebra::IntoVec;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Monomial, Poly};
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::value::{Ring, Value, negative};

/// The polynomials that may turn up on the ways to divide one.
const MAX_STATES: usize = 4000;

pub fn division(call: &mut Call, _: &Value, answer: &Answer) -> Marking {
    let (ring, control) = (call.ring()?, call.control());
    let (algebra, f, divisors) =
        (&ring.algebra, call.polynomial(0, &ring)?, call.polynomials(1, &ring)?);
    if answer.value.is_arithmetic() {
        let remainder = polynomial(&ring, &answer.value)?;
        let hint = other_order(&ring, |order| {
            let other = algebra.with_order(order.clone());
            Ok(other
                .divide(&other.sorted(&f), &other.all_sorted(&divisors), control, |_| {})?
                .remainder
                == other.sorted(&remainder))
        })?;
        check_irreducible(&ring, &remainder, &divisors, "This")
            .map_err(|fault| fault.followed_by(&hint))?;
        return match is_some_remainder(call, &ring, &f, &divisors, &|own| *own == remainder)? {
            true => Ok("This is a remainder of the division.".into()),
            false => wrong!(
                "No choice of divisors leaves this remainder; with the quotients, the slip can be shown.{hint}"
            ),
        };
    }
    let (Some(quotients), Some(remainder)) =
        (part(&answer.value, "quotients", [0, 2]), part(&answer.value, "remainder", [1, 2]))
    else {
        wrong!("A division is written [quotients, remainder], or as its remainder alone.");
    };
    let (quotients, remainder) = (polynomials(&ring, &quotients)?, polynomial(&ring, &remainder)?);
    if quotients.len() != divisors.len() {
        wrong!("There should be {} quotients, one for each divisor.", divisors.len());
    }
    let products = quotients
        .iter()
        .zip(&divisors)
        .map(|(q, g)| algebra.mul(q, g, control))
        .collect::<std::result::Result<Vec<_>, _>>()?;
    let sum = algebra.add(&algebra.sum(&products), &remainder);
    if sum != f {
        let term = algebra.monomial(algebra.sub(&sum, &f).leading_monomial());
        wrong!(
            "The products and the remainder do not add up to the dividend: the coefficient of {} differs.",
            spelt(&ring, &term)
        );
    }
    check_irreducible(&ring, &remainder, &divisors, "The remainder")?;
    let is_above = |own: &Poly<Domain>| {
        !own.is_zero()
            && (f.is_zero()
                || ring.order().compare(own.leading_monomial(), f.leading_monomial()).is_gt())
    };
    match products.iter().position(is_above) {
        Some(index) => wrong!(
            "It adds up, but product {} has a higher leading monomial than the dividend, which no division gives.",
            index + 1
        ),
        None => Ok("It adds up, and the remainder cannot be divided further.".into()),
    }
}

/// `subject` starts the reason.
pub fn check_irreducible(
    ring: &Arc<Ring>,
    f: &Poly<Domain>,
    divisors: &[Poly<Domain>],
    subject: &str,
) -> Marking<()> {
    let Some((term, index)) =
        f.monomials().find_map(|own| Some((own, fitting(divisors, own).next()?)))
    else {
        return Ok(());
    };
    let [term, leading] = [term, divisors[index].leading_monomial()]
        .map(|own| spelt(ring, &ring.algebra.monomial(own)));
    wrong!(
        "{subject} can be divided further: it has the monomial {term}, a multiple of the leading monomial {leading}."
    )
}

/// Whether some choice of the divisor at each step leaves a remainder that `is_wanted`.
pub fn is_some_remainder(
    call: &Call,
    ring: &Ring,
    f: &Poly<Domain>,
    divisors: &[Poly<Domain>],
    is_wanted: &dyn Fn(&Poly<Domain>) -> bool,
) -> Result<bool> {
    let (algebra, control) = (&ring.algebra, call.control());
    call.engine.assume_leading(&algebra.field, divisors)?;
    if is_wanted(&algebra.divide(f, divisors, control, |_| {})?.remainder) {
        return Ok(true);
    } else if call.engine.is_basis(algebra, divisors)? {
        return Ok(false);
    }
    let (mut states, mut next) = (vec![f.clone()], 0);
    while let Some(own) = states.get(next).cloned() {
        control.check()?;
        next += 1;
        let Some((coefficient, monomial)) =
            own.terms().find(|(_, own)| fitting(divisors, own).next().is_some())
        else {
            if is_wanted(&own) {
                return Ok(true);
            }
            continue;
        };
        for g in fitting(divisors, monomial).map(|index| &divisors[index]) {
            let factor = algebra.field.div(coefficient, g.leading_coefficient());
            let rest = algebra
                .sub(&own, &algebra.mul_term(g, &factor, &monomial.without(g.leading_monomial()))?);
            states.extend((!states.contains(&rest)).then_some(rest));
        }
        if states.len() > MAX_STATES {
            fail!(
                "this division can go too many ways to try; take the first divisor that fits, or check it with its quotients"
            );
        }
    }
    Ok(false)
}

fn fitting<'a>(
    divisors: &'a [Poly<Domain>],
    monomial: &'a Monomial,
) -> impl Iterator<Item = usize> + 'a {
    (0..divisors.len()).filter(move |&own| {
        !divisors[own].is_zero() && divisors[own].leading_monomial().divides(monomial)
    })
}

pub fn s_polynomial(call: &mut Call, own: &Value, answer: &Answer) -> Marking {
    let (ring, control) = (call.ring()?, call.control());
    let (own, given) = (ring.polynomial(own)?, polynomial(&ring, &answer.value)?);
    if *own == given {
        return Ok("This is the S-polynomial.".into());
    } else if are_proportional(&ring, [&own, &given]) {
        return Ok(
            "This is the S-polynomial up to a constant factor, in which textbooks differ.".into()
        );
    }
    let pair = [call.polynomial(0, &ring)?, call.polynomial(1, &ring)?];
    let hint = other_order(&ring, |order| {
        let other = ring.algebra.with_order(order.clone());
        let s = other
            .s_polynomial(&other.sorted(&pair[0]), &other.sorted(&pair[1]), control)?
            .polynomial;
        Ok(are_proportional(&ring, [&ring.algebra.sorted(&s), &given]))
    })?;
    let lcm = pair[0].leading_monomial().lcm(pair[1].leading_monomial());
    if let Some(high) = given.monomials().find(|own| ring.order().compare(own, &lcm).is_ge()) {
        wrong!(
            "The leading terms cancel in an S-polynomial, so all its monomials are below their lcm. {} is not.{hint}",
            spelt(&ring, &ring.algebra.monomial(high))
        );
    } else if are_proportional(
        &ring,
        [&ring.algebra.divide(&own, &pair, control, |_| {})?.remainder, &given],
    ) {
        wrong!(
            "This is what is left after dividing the S-polynomial. The question asks for it before that."
        );
    }
    let difference = ring.algebra.sub(&own, &given);
    wrong!(
        "The coefficient of {} is wrong.{hint}",
        spelt(&ring, &ring.algebra.monomial(difference.leading_monomial()))
    )
}

/// Of polynomials or vectors.
pub fn cofactors(call: &mut Call, own: &Value, answer: &Answer) -> Marking {
    let is_single = own.width().is_none();
    let rows =
        |value: &Value| if is_single { vec![value.clone()] } else { value.to_items().to_vec() };
    let (members, given) = (rows(call.value(0)), rows(&answer.value));
    if members.len() != given.len() {
        wrong!("There should be a list of cofactors for each of the {} members.", members.len());
    }
    let generators = call.value(1).as_module().map_or(call.value(1), |own| &own.vectors).to_items();
    members
        .iter()
        .zip(&given)
        .try_for_each(|(member, row)| check_sum(call, member, row, &generators))?;
    Ok("The products add up as they should.".into())
}

pub fn bezout(call: &mut Call, own: &Value, answer: &Answer) -> Marking {
    let ring = call.ring()?;
    let pair = [call.value(0).clone(), call.value(1).clone()];
    let Some(gcd) = own.as_record().and_then(|own| own.member("gcd")) else {
        let resultant = call
            .operators()
            .product(own, &ring.values(polynomials(&ring, &pair.iter().cloned().collect())?))?;
        return check_sum(call, &resultant, &answer.value, &pair)
            .map(|()| "The products add up to the resultant.".into());
    };
    let is_whole =
        answer.value.to_items().iter().any(Value::is_list) || answer.value.as_record().is_some();
    let parts = part(&answer.value, "gcd", [0, 2])
        .zip(part(&answer.value, "cofactors", [1, 2]))
        .filter(|_| is_whole);
    let (claimed, row) = parts.unwrap_or_else(|| (gcd.clone(), answer.value.clone()));
    check_associate(call, &gcd, &claimed)?;
    if gcd.to_integer().is_ok()
        && pair.iter().all(|own| own.to_integer().is_ok())
        && row.to_items().iter().any(|own| own.to_integer().is_err())
    {
        wrong!("The cofactors of whole numbers are whole numbers.");
    }
    check_sum(call, &claimed, &row, &pair).map(|()| "The products add up to the gcd.".into())
}

pub fn up_to_a_constant(call: &mut Call, own: &Value, answer: &Answer) -> Marking {
    check_associate(call, own, &answer.value).map(|()| "This is it, up to a unit.".into())
}

/// Of a gcd or an lcm.
fn check_associate(call: &Call, own: &Value, given: &Value) -> Marking<()> {
    let ring = call.ring()?;
    if let (Value::Number(_), Ok(whole)) = (own, own.to_integer())
        && ring.variables.is_empty()
    {
        return match given.to_integer().is_ok_and(|given| given.magnitude() == whole.magnitude()) {
            true => Ok(()),
            false => wrong!("{} is not the value.", shown(given)),
        };
    }
    let (own, f) = (ring.polynomial(own)?, polynomial(&ring, given)?);
    let divides = |a: &Poly<Domain>, b: &Poly<Domain>| {
        ring.algebra
            .divide(b, std::slice::from_ref(a), call.control(), |_| {})
            .map(|own| own.remainder.is_zero())
    };
    match (divides(&f, &own)?, divides(&own, &f)?) {
        (true, true) => Ok(()),
        (true, false) => wrong!("{} lacks a factor.", shown(given)),
        _ => wrong!("{} has a factor too many.", shown(given)),
    }
}

fn check_sum(call: &Call, wanted: &Value, row: &Value, generators: &[Value]) -> Marking<()> {
    let (ring, with) = (call.ring()?, call.calculator());
    let row = polynomials(&ring, row)?;
    if row.len() != generators.len() {
        wrong!("There should be {} cofactors, one for each generator.", generators.len());
    }
    let in_ring = |own: &Value| {
        Ok::<_, Fault>(if own.is_list() {
            ring.values(polynomials(&ring, own)?)
        } else {
            ring.value(polynomial(&ring, own)?)
        })
    };
    let mut excess = negative(&in_ring(wanted)?)?;
    for (factor, generator) in row.into_iter().zip(generators) {
        excess = as_answer(
            with.sum(&[excess, with.product(&ring.value(factor), &in_ring(generator)?)?]),
        )?;
    }
    let faults = polynomials(&ring, &excess)?.into_iter().filter(|own| !own.is_zero()).into_vec();
    match faults.first() {
        Some(fault) => wrong!(
            "The products do not add up as they should: the coefficient of {} differs.",
            spelt(&ring, &ring.algebra.monomial(fault.leading_monomial()))
        ),
        None => Ok(()),
    }
}
