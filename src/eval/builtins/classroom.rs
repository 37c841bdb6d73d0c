//! The algorithms of a first course, as textbooks state them.

use super::Call;
use super::declaration::{Builtin, ENGINE, Keyword, RING, explained, system, value};
use crate::algebra::domain::Domain;
use crate::algebra::groebner::textbook::{Criteria, Selection, Textbook};
use crate::algebra::groebner::{buchberger, cofactors};
use crate::algebra::poly::Poly;
use crate::error::{Error, Result, fail};
use crate::value::{Layout, Ring, Value};

const TEXTBOOK: &[Keyword] = &[
    Keyword::choice("select", &["first", "normal", "sugar"]),
    Keyword::choice("criteria", &["none", "coprime", "all"]),
];

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "explain",
        parameters: &[explained("call")],
        options: &[],
        summary: "The value of a call, after its steps. There are steps for `divide`, `spoly`, `buchberger`, `groebner`, `normal_form`, \
                  `is_groebner`, `solvable`, `dim`, `is_zero_dim`, `mult_table`, `eliminate`, `solve`, `real_solutions`, `est` and `design_ideal`.",
        example: "explain(groebner([x^2 - y, x*y - 1], lex))",
        run: |call| Ok(call.value(0).clone()),
    },
    Builtin {
        name: "divide",
        parameters: &[value("f"), value("divisors")],
        options: &[RING],
        summary: "The division algorithm, as `{quotients, remainder}`. It always takes the first divisor that fits.",
        example: "divide(x^2*y + x*y^2 + y^2, [x*y - 1, y^2 - 1], lex)",
        run: divide,
    },
    Builtin {
        name: "spoly",
        parameters: &[value("f"), value("g")],
        options: &[RING],
        summary: "The S-polynomial: both are made monic and raised to the lcm of their leading monomials, and subtracted.",
        example: "spoly(x^2 - y, x*y - 1)",
        run: s_polynomial,
    },
    Builtin {
        name: "buchberger",
        parameters: &[system("F")],
        options: &[TEXTBOOK, RING],
        summary: "The textbook run: F, then each new remainder, monic. By default it follows the 1970 paper's example, taking pairs by index \
                  (`first`) and skipping those that are `coprime`. `all` adds the paper's S1 and the chain criterion.",
        example: "buchberger([x^3 - 2x*y, x^2*y - 2y^2 + x], grlex)",
        run: textbook_run,
    },
    Builtin {
        name: "is_groebner",
        parameters: &[system("F")],
        options: &[RING],
        summary: "Whether F is a Gröbner basis, by Buchberger's criterion.",
        example: "is_groebner([x - z^2, y - z^3], lex); is_groebner([x - z^2, y - z^3], grlex)",
        run: |call| {
            let (ring, control) = (call.ring()?, call.control());
            let candidate = call.polynomials(0, &ring)?;
            let verdict = call.engine.is_basis(&ring.algebra, &candidate)?;
            if let Some(narrator) = call.narrator(&ring) {
                narrator.is_groebner(&candidate, control)?;
            }
            Ok(verdict.into())
        },
    },
    Builtin {
        name: "minimal_basis",
        parameters: &[system("G")],
        options: &[RING],
        summary: "The elements of a Gröbner basis whose leading monomials no other's divides: monic, and largest first.",
        example: "minimal_basis([x^2 + x*y, 2x*y, x^3, y^3])",
        run: minimal_basis,
    },
    Builtin {
        name: "interreduce",
        parameters: &[system("F")],
        options: &[RING],
        summary: "Divides each by the others until nothing changes. The result is monic, largest first, and need not be a Gröbner basis.",
        example: "interreduce([x + y, y - 1], lex)",
        run: |call| {
            let ring = call.ring()?;
            Ok(ring.values(call.engine.interreduced(&ring.algebra, &call.polynomials(0, &ring)?)?))
        },
    },
    Builtin {
        name: "lift",
        parameters: &[value("f"), system("F")],
        options: &[RING, ENGINE],
        summary: "Cofactors h with f the sum of `h[i]*F[i]`. So `lift(1, F)` is a proof that F has no solution.",
        example: "lift(1, [x*y - 1, x^2])",
        run: lift,
    },
];

fn divide(call: &mut Call) -> Result<Value> {
    let (ring, control) = (call.ring()?, call.control());
    let (f, divisors) = (call.polynomial(0, &ring)?, call.polynomials(1, &ring)?);
    call.engine.assume_leading(&ring.field.domain, &divisors)?;
    let division = match call.narrator(&ring) {
        Some(narrator) => narrator.divide(&f, &divisors, control)?,
        None => ring.algebra.divide(&f, &divisors, control, |_| {})?,
    };
    Ok(Value::record(
        Layout::Plain,
        [
            ("quotients", ring.values(division.quotients)),
            ("remainder", ring.value(division.remainder)),
        ],
    ))
}

fn s_polynomial(call: &mut Call) -> Result<Value> {
    let (ring, control) = (call.ring()?, call.control());
    // Elements written as `F[1]` and `F[3]` keep those numbers.
    let indices = call.arguments[0]
        .index
        .zip(call.arguments[1].index)
        .filter(|(a, b)| a != b)
        .map_or([0, 1], Into::into);
    let pair = [nonzero(call, 0, &ring)?, nonzero(call, 1, &ring)?];
    call.engine.assume_leading(&ring.field.domain, &pair)?;
    Ok(ring.value(match call.narrator(&ring) {
        Some(narrator) => narrator.s_polynomial(pair, indices, control)?,
        None => ring.algebra.s_polynomial(&pair[0], &pair[1], control)?.polynomial,
    }))
}

pub fn nonzero(call: &Call, index: usize, ring: &Ring) -> Result<Poly<Domain>> {
    let f = Some(call.polynomial(index, ring)?).filter(|f| !f.is_zero());
    f.ok_or_else(|| {
        Error::new("expected a polynomial that is not zero").at(call.arguments[index].span)
    })
}

fn textbook_run(call: &mut Call) -> Result<Value> {
    let (ring, engine) = (call.ring()?, call.engine);
    let generators = call.polynomials(0, &ring)?;
    let selection = match call.option("select", Value::to_text)? {
        Some("normal") => Selection::Normal,
        Some("sugar") => Selection::Sugar,
        _ => Selection::First,
    };
    let criteria = match call.option("criteria", Value::to_text)? {
        Some("none") => Criteria::None,
        Some("all") => Criteria::All,
        _ => Criteria::Coprime,
    };
    Ok(ring.values(match call.narrator(&ring) {
        Some(narrator) => {
            narrator.buchberger(&generators, selection, criteria, engine, &engine.control)?
        }
        None => {
            let run = Textbook::new(&ring.algebra, &generators, selection, criteria);
            engine.complete(run, &engine.control, &mut |_| {})?
        }
    }))
}

fn minimal_basis(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let mut basis = call.polynomials(0, &ring)?;
    basis.retain(|g| !g.is_zero());
    let mut minimal: Vec<_> =
        buchberger::minimal(&basis).iter().map(|g| ring.algebra.monic(g)).collect();
    ring.algebra.sort_by_leading_monomial(&mut minimal);
    // Dropping elements of anything else would change the ideal.
    if !call.engine.is_basis(&ring.algebra, &basis)? {
        fail!(
            "expected a Gröbner basis in this order, and `explain(is_groebner(...))` shows why this is none; `buchberger` completes it"
        );
    }
    Ok(ring.values(minimal))
}

fn lift(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let (f, generators) = (call.polynomial(0, &ring)?, call.polynomials(1, &ring)?);
    // The engine is much faster at saying no. Cofactors need no support from it, since they prove themselves.
    let own = call.engine.apart();
    let is_member = call.ideal(1, &ring)?.contains(std::slice::from_ref(&f), &own)?;
    let found =
        if is_member { cofactors(&ring.algebra, &f, &generators, call.control())? } else { None };
    let Some(cofactors) = found else {
        call.engine.caveats().join(&own.into_caveats());
        let message =
            "expected a member of the ideal, and this is not one: its normal form is not zero";
        return Err(Error::new(message).at(call.arguments[0].span));
    };
    call.engine
        .assume_defined(&ring.field.domain, cofactors.iter().flat_map(|h| h.coefficients()))?;
    Ok(ring.values(cofactors))
}
