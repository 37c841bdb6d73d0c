//! What a result rests on, in words.

use itertools::Itertools;

use super::Printer;
use super::polynomial::PolynomialWriter;
use crate::algebra::{Doubt, IntoVec, Ordered};
use crate::value::{Caveats, Element};

/// A note names so many assumptions, and cuts each after about so many bytes.
const SHOWN: usize = 8;
const ROOM: usize = 120;

/// A note for each kind of caveat. `is_inherited` says that a doubt is of an earlier statement.
pub fn caveat_notes(caveats: &Caveats, is_inherited: bool) -> Vec<String> {
    let doubt = caveats.doubt.map(|doubt| match doubt {
        Doubt::Trust => "this rests on a saved basis that is too large to check at once, so it is not proved; `certify = true` checks it",
        Doubt::Chance if is_inherited => "this rests on an earlier result that is almost certainly right, but not proved; `certify = true` in that earlier step proves it",
        Doubt::Chance => "this result is right with overwhelming probability, but not proved; `certify = true` proves it",
    });
    let rounding = caveats.rounded_to.map(|digits| {
        format!("this is computed from numbers rounded to {digits} digits, so it is not exact")
    });
    [doubt.map(String::from), parameter_note(caveats), rounding].into_iter().flatten().into_vec()
}

/// The assumptions as text, the simplest first, each cut after about `room` bytes.
pub fn assumptions(caveats: &Caveats, room: usize) -> Vec<String> {
    let ranked = caveats.assumptions.iter().map(|Element { ring, polynomial }| {
        let writer = PolynomialWriter::new(ring, Printer::TEXT);
        (polynomial.degree(), polynomial.len(), writer.abridged(polynomial, room))
    });
    ranked.ordered().map(|(.., text)| text).dedup().into_vec()
}

fn parameter_note(caveats: &Caveats) -> Option<String> {
    let all = assumptions(caveats, ROOM);
    let condition = match &all[..] {
        _ if caveats.is_generic => "; the exceptions are not listed".to_owned(),
        [] => return None,
        [only] => format!(": it assumes that {only} is not zero"),
        _ if all.len() <= SHOWN => {
            format!(": it assumes that none of these is zero: {}", all.join(", "))
        }
        _ => format!(
            ": it assumes that none of these is zero: {}, and {} more, which the json format lists",
            all[..SHOWN].join(", "),
            all.len() - SHOWN
        ),
    };
    Some(format!(
        "this holds for generic values of the parameters{condition}; `groebner_system` gives every case"
    ))
}
