//! Sets of monomials that are closed under division.
//!
//! In ascending order, each initial part of an order ideal is one too. So a search that adds only
//! monomials larger than the last reaches each order ideal once.

use rustc_hash::FxHashSet;

use crate::algebra::polynomials::poly::{Monomial, MonomialBuf, Order};
use crate::algebra::{Control, Error, Gauge, IntoVec, Result, order_by};

/// The most monomials in a list of order ideals.
const MAX_MONOMIALS: usize = 5_000_000;

/// What becomes of a monomial that could be added.
#[derive(Clone, Copy)]
pub enum Verdict {
    Add,
    Skip,
    Stop,
}

pub fn is_order_ideal(monomials: &[MonomialBuf]) -> bool {
    let members = monomials.iter().cloned().collect();
    monomials.iter().all(|monomial| has_divisors_in(monomial, &members))
}

/// The minimal monomials outside an order ideal, ascending.
pub fn corners(
    monomials: &[MonomialBuf],
    variables: usize,
    order: &Order,
) -> Result<Vec<MonomialBuf>> {
    let members: FxHashSet<_> = monomials.iter().cloned().collect();
    let mut corners = vec![MonomialBuf::one(variables)];
    for monomial in monomials {
        corners.extend(addable_multiples(monomial, &members)?);
    }
    corners.retain(|corner| !members.contains(corner));
    order_by(&mut corners, |a, b| order.compare(a, b));
    corners.dedup();
    Ok(corners)
}

/// The order ideals of `size` monomials that `judge` lets grow. It gets the number of monomials
/// chosen so far, and the next one.
pub fn list(
    variables: usize,
    order: &Order,
    size: usize,
    control: &Control,
    judge: impl FnMut(usize, &Monomial) -> Result<Verdict>,
) -> Result<Vec<Vec<MonomialBuf>>> {
    const TOO_MANY: Error = Error::TooMany("monomials in these order ideals", MAX_MONOMIALS);
    if size > MAX_MONOMIALS {
        return Err(TOO_MANY);
    }
    let mut found = Vec::new();
    search(variables, size, control, judge, |chosen| {
        let mut model = chosen.to_vec();
        order_by(&mut model, |a, b| order.compare(a, b));
        found.push(model);
        if found.len() * size > MAX_MONOMIALS { Err(TOO_MANY) } else { Ok(()) }
    })?;
    Ok(found)
}

/// Like [`list`], but shows each to `visit`. Returns false if `judge` stopped the search.
pub fn search(
    variables: usize,
    size: usize,
    control: &Control,
    mut judge: impl FnMut(usize, &Monomial) -> Result<Verdict>,
    mut visit: impl FnMut(&[MonomialBuf]) -> Result<()>,
) -> Result<bool> {
    if size == 0 {
        return visit(&[]).map(|()| true);
    }
    let (mut chosen, mut members, mut count) = (Vec::new(), FxHashSet::default(), 0u64);
    // For each place, the monomials that have yet to stand there, descending.
    let mut choices = vec![vec![MonomialBuf::one(variables)]];
    while let Some(place) = choices.len().checked_sub(1) {
        control.check()?;
        for undone in chosen.drain(place..) {
            members.remove(&undone);
        }
        let Some(monomial) = choices[place].pop() else {
            choices.pop();
            continue;
        };
        match judge(place, &monomial)? {
            Verdict::Add => chosen.push(monomial.clone()),
            Verdict::Skip => continue,
            Verdict::Stop => return Ok(false),
        }
        if chosen.len() == size {
            count += 1;
            control.report(Gauge::Models, count);
            visit(&chosen)?;
            continue;
        }
        members.insert(monomial.clone());
        let mut next = [&choices[place][..], &addable_multiples(&monomial, &members)?].concat();
        // In lex, a monomial can always be followed by another, so the search has no dead ends.
        order_by(&mut next, |a, b| Order::LEX.compare(b, a));
        choices.push(next);
    }
    Ok(true)
}

/// `monomial` times each variable, where all other divisors of that are members.
fn addable_multiples(
    monomial: &Monomial,
    members: &FxHashSet<MonomialBuf>,
) -> Result<Vec<MonomialBuf>> {
    let multiples =
        (0..monomial.exponents().len()).map(|variable| monomial.times_variable(variable));
    multiples
        .filter(|multiple| multiple.iter().all(|multiple| has_divisors_in(multiple, members)))
        .try_vec()
}

fn has_divisors_in(monomial: &Monomial, members: &FxHashSet<MonomialBuf>) -> bool {
    monomial.support().all(|variable| {
        let mut divisor = monomial.to_owned();
        divisor[variable] -= 1;
        members.contains(&divisor)
    })
}
