//! The algorithms of a first course, as textbooks state them.

use std::sync::Arc;

use super::cofactors::lift;
use crate::algebra::IntoVec;
use crate::algebra::bases::groebner::buchberger;
use crate::algebra::bases::groebner::textbook::{Criteria, Rules, Selection, Textbook};
use crate::algebra::bases::modules::FreeModule;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{LocalDivision, Poly, PolyRing};
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{
    Builtin, ENGINE, Keyword, MODULE, RING, explained, system, value,
};
use crate::library::call::reach::require_global;
use crate::value::{Record, Ring, Value};

const TEXTBOOK: &[Keyword] = &[
    Keyword::choice("select", &["first", "rounds", "normal", "sugar"]),
    Keyword::value("monic"),
    Keyword::value("interreduce"),
    Keyword::choice("criteria", &["none", "coprime", "chain", "all"]),
];

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "explain",
        parameters: &[explained("call")],
        options: &[],
        summary: "The value of a call, after its steps. There are steps for the work of a first course: division, bases, membership, elimination, \
                  operations on ideals, resultants, factors, solving, proofs, components, designs and tables. \
                  [The tutorial](tutorial.md#checking-your-own-exercises) lists the functions.",
        example: "explain(spoly(x^2 - y, x*y - 1))",
        run: |call| Ok(call.value(0).clone()),
    },
    Builtin {
        name: "divide",
        parameters: &[value("f"), value("divisors")],
        options: &[RING, MODULE],
        summary: "The division algorithm, as `{quotients, remainder}`. It always takes the first divisor that fits. f and the divisors may be vectors. Under a local order it is Mora's, and divides f times a `unit`.",
        example: "divide(x^2*y + x*y^2 + y^2, [x*y - 1, y^2 - 1], lex)",
        run: divide,
    },
    Builtin {
        name: "spoly",
        parameters: &[value("f"), value("g")],
        options: &[RING, MODULE],
        summary: "The S-polynomial: both are made monic and raised to the lcm of their leading monomials, and subtracted. Of two vectors, the S-vector.",
        example: "spoly(x^2 - y, x*y - 1)",
        run: s_polynomial,
    },
    Builtin {
        name: "buchberger",
        parameters: &[system("F")],
        options: &[TEXTBOOK, RING],
        summary: "The textbook run: F, then each new remainder, monic. By default it follows the 1970 paper's example, taking pairs by index \
                  (`first`) and skipping those that are `coprime`. `rounds` finishes the pairs at hand before those with new elements, `chain` adds the chain criterion, and `all` the paper's S1 too. `monic = false` keeps each remainder as it is, and `interreduce = true` divides each element by the others whenever one is added.",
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
            let ((ring, generators), control) = (call.all_polynomials()?, call.control());
            call.tell(&ring, |narrator| narrator.interreduction(&generators, control))?;
            Ok(ring.values(call.engine.interreduced(&ring.algebra, &generators)?))
        },
    },
    Builtin {
        name: "lift",
        parameters: &[value("f"), system("F")],
        options: &[RING, ENGINE],
        summary: "Cofactors h with f the sum of `h[i]*F[i]`. So `lift(1, F)` is a proof that F has no solution. A list gives a matrix, with a row for each element. f and `F[i]` may be vectors.",
        example: "lift(1, [x*y - 1, x^2])",
        run: lift,
    },
    Builtin {
        name: "is_reduced",
        parameters: &[system("G")],
        options: &[RING],
        summary: "Whether G is a reduced Gröbner basis: a Gröbner basis of monic polynomials, in which no leading monomial divides a term of another element.",
        example: "is_reduced([x - y, y^2 - 1]); is_reduced([x - y^2, y^2 - 1], lex)",
        run: is_reduced,
    },
];

/// The polynomials of a call, or its vectors written as polynomials.
struct Operands {
    ring: Arc<Ring>,
    module: Option<FreeModule>,
}

impl Operands {
    /// They are vectors if the first argument is one.
    fn of(call: &Call) -> Result<Self> {
        let ring = call.ring()?;
        if !call.value(0).is_list() {
            call.is_on_modules()?;
            return Ok(Self { ring, module: None });
        }
        require_global("a division of vectors", &ring)?;
        let mut module = FreeModule::new(&ring.algebra, call.value(0).to_items().len());
        module.ring = module.ring.with_order(module.order(call.position()?));
        Ok(Self { ring, module: Some(module) })
    }

    fn algebra(&self) -> &PolyRing<Domain> {
        self.module.as_ref().map_or(&self.ring.algebra, |own| &own.ring)
    }

    fn all(&self, call: &Call, index: usize) -> Result<Vec<Poly<Domain>>> {
        match &self.module {
            Some(own) => Ok(own.encode_all(&call.vectors(index, &self.ring, own.rank())?)?),
            None => call.polynomials(index, &self.ring),
        }
    }

    fn one(&self, call: &Call, index: usize) -> Result<Poly<Domain>> {
        match &self.module {
            Some(_) if call.value(index).is_one_vector() => Ok(self.all(call, index)?.remove(0)),
            Some(_) => call
                .argument(index, |own| Err(own.mismatch("one polynomial, or one vector of them"))),
            None => call.polynomial(index, &self.ring),
        }
    }

    fn value(&self, f: Poly<Domain>) -> Value {
        match &self.module {
            Some(own) => self.ring.values(own.decode(&f)),
            None => self.ring.value(f),
        }
    }
}

fn divide(call: &mut Call) -> Result<Value> {
    let (operands, control) = (Operands::of(call)?, call.control());
    let (Operands { ring, module }, algebra) = (&operands, operands.algebra());
    if module.is_some() && !call.value(1).has_vectors() && !call.value(1).to_items().is_empty() {
        call.argument(0, |own| {
            Err::<(), _>(own.mismatch("one polynomial, since the divisors are no vectors"))
        })?;
    }
    let (f, divisors) = (operands.one(call, 0)?, operands.all(call, 1)?);
    call.engine.assume_leading(&ring.field.domain, &divisors)?;
    if ring.order().is_local() {
        let LocalDivision { unit, quotients, remainder } = match call.narrator(ring) {
            Some(narrator) => narrator.local_division(&f, &divisors, control)?,
            None => algebra.divide_locally(&f, &divisors, control, &mut |_| {})?,
        };
        call.engine.assume_defined(
            &ring.field.domain,
            quotients.iter().chain([&unit]).flat_map(|own| own.coefficients()),
        )?;
        return Ok(Record::plain([
            ("unit", ring.value(unit)),
            ("quotients", ring.values(quotients)),
            ("remainder", ring.value(remainder)),
        ])
        .into());
    }
    let division = match call.narrator(ring) {
        Some(narrator) => narrator.on_vectors(module.clone()).divide(&f, &divisors, control)?,
        None => algebra.divide(&f, &divisors, control, |_| {})?,
    };
    let quotients = division
        .quotients
        .into_iter()
        .map(|own| module.as_ref().map(|module| module.scalar(&own)).unwrap_or(own));
    Ok(Record::plain([
        ("quotients", ring.values(quotients)),
        ("remainder", operands.value(division.remainder)),
    ])
    .into())
}

fn s_polynomial(call: &mut Call) -> Result<Value> {
    let (operands, control) = (Operands::of(call)?, call.control());
    let (Operands { ring, module }, algebra) = (&operands, operands.algebra());
    // Elements written as `F[1]` and `F[3]` keep those numbers.
    let indices = call.arguments[0]
        .index
        .zip(call.arguments[1].index)
        .filter(|(a, b)| a != b)
        .map_or([0, 1], Into::into);
    let pair = [operands.one(call, 0)?, operands.one(call, 1)?];
    if let Some(index) = pair.iter().position(|own| own.is_zero()) {
        let kind = if module.is_some() { "vector" } else { "polynomial" };
        return call.argument(index, |_| fail!("expected a {kind} that is not zero"));
    }
    call.engine.assume_leading(&ring.field.domain, &pair)?;
    Ok(operands.value(match call.narrator(ring) {
        Some(narrator) => {
            narrator.on_vectors(module.clone()).s_polynomial(pair, indices, control)?
        }
        None if module.as_ref().is_some_and(|own| own.lead_apart(&pair)) => algebra.zero(),
        None => algebra.s_polynomial(&pair[0], &pair[1], control)?.polynomial,
    }))
}

fn textbook_run(call: &mut Call) -> Result<Value> {
    let (ring, engine) = (call.ring()?, call.engine);
    let generators = call.polynomials(0, &ring)?;
    let selection = match call.option("select", Value::to_text)? {
        Some("normal") => Selection::Normal,
        Some("sugar") => Selection::Sugar,
        Some("rounds") => Selection::Rounds,
        _ => Selection::First,
    };
    let criteria = match call.option("criteria", Value::to_text)? {
        Some("none") => Criteria::None,
        Some("chain") => Criteria::Chain,
        Some("all") => Criteria::All,
        _ => Criteria::Coprime,
    };
    let is_monic = call.option("monic", Value::to_boolean)?.unwrap_or(true);
    let interreduces = call.option("interreduce", Value::to_boolean)?.unwrap_or(false);
    let rules = Rules { selection, criteria, is_monic, interreduces };
    Ok(ring.values(match call.narrator(&ring) {
        Some(narrator) => narrator.buchberger(&generators, rules, engine, &engine.control)?,
        None => {
            let run = Textbook::new(&ring.algebra, &generators, rules);
            engine.complete(run, &engine.control, &mut |_| {})?
        }
    }))
}

fn is_reduced(call: &mut Call) -> Result<Value> {
    let (ring, engine) = (call.ring()?, call.engine);
    let (basis, field) = (call.polynomials(0, &ring)?, &ring.field.domain);
    engine.assume_leading(field, &basis)?;
    call.tell(&ring, |narrator| narrator.is_reduced(&basis, &engine.control))?;
    for (index, g) in basis.iter().enumerate() {
        call.control().check()?;
        let others = basis.iter().enumerate().filter(|&(other, h)| other != index && !h.is_zero());
        let reducible = g.terms().filter(|(_, monomial)| {
            others.clone().any(|(_, h)| h.leading_monomial().divides(monomial))
        });
        let excess = g
            .coefficients()
            .first()
            .map_or(field.one(), |leading| field.sub(leading, &field.one()));
        let mut faults =
            reducible.map(|(c, _)| c).chain([&excess]).filter(|c| !field.is_zero(c)).peekable();
        if faults.peek().is_some() {
            engine.assume_some_nonzero(field, faults)?;
            return Ok(false.into());
        }
    }
    Ok(engine.is_basis(&ring.algebra, &basis)?.into())
}

fn minimal_basis(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let mut basis = call.polynomials(0, &ring)?;
    basis.retain(|g| !g.is_zero());
    let mut minimal = buchberger::minimal(&basis).iter().map(|g| ring.algebra.monic(g)).into_vec();
    ring.algebra.sort_by_leading_monomial(&mut minimal);
    // Dropping elements of anything else would change the ideal.
    if !call.engine.is_basis(&ring.algebra, &basis)? {
        fail!(
            "expected a Gröbner basis in this order, and `explain(is_groebner(...))` shows why this is none; `buchberger` completes it"
        );
    }
    Ok(ring.values(minimal))
}
