//! The invariants of a finite group of matrices.

use std::sync::Arc;

use itertools::Itertools;

use crate::algebra::IntoVec;
use crate::algebra::applications::invariants::Group;
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::poly::Order;
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, ENGINE, RING, value};
use crate::library::ideals::hilbert::rational_line;
use crate::value::{CommonRing, List, OriginKind, Ring, Value, Variable, square_matrix};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "invariants",
        parameters: &[value("generators")],
        options: &[RING, ENGINE],
        summary: "The fewest polynomials that generate the invariants of the finite group of these matrices, by ascending degree. \
            A matrix A takes f(x) to f(A*x), where x is `vars`, the declared variables, or x1, x2, ...",
        example: "invariants([[[0, -1], [1, 0]]], vars = [x, y])",
        run: |call| {
            let ring = ring(call, 0, true)?;
            Ok(ring.values(group(call, 0, &ring)?.invariants(call.engine)?))
        },
    },
    Builtin {
        name: "molien",
        parameters: &[value("generators")],
        options: &[RING, ENGINE],
        summary: "The series in t whose coefficients count the independent invariants of each degree.",
        example: "molien([[[0, -1], [1, 0]]])",
        run: |call| {
            let (ring, line) = (ring(call, 0, false)?, rational_line(call)?);
            Ok(line.fraction_value(group(call, 0, &ring)?.molien(&line.algebra, call.engine)?))
        },
    },
    Builtin {
        name: "reynolds",
        parameters: &[value("f"), value("generators")],
        options: &[RING],
        summary: "The average of the images of f under the group, which is an invariant.",
        example: "reynolds(x^2, [[[0, -1], [1, 0]]], vars = [x, y])",
        run: |call| {
            let ring = ring(call, 1, true)?;
            let group = group(call, 1, &ring)?;
            call.each(0, |f| Ok(ring.value(group.average(&*ring.polynomial(f)?, call.control())?)))
        },
    },
];

/// One matrix alone will do.
fn matrices(value: &Value) -> Result<Vec<Vec<List>>> {
    let items = value.to_list().map_err(|_| value.mismatch("a list of matrices"))?;
    let all: Vec<_> = match items.first().map(Value::has_vectors) {
        Some(true) => items.iter().map(square_matrix).try_collect()?,
        Some(false) => vec![square_matrix(value)?],
        None => fail!("expected at least one matrix"),
    };
    if let Some(odd) = all.iter().position(|own| own.len() != all[0].len()) {
        fail!("matrix {} has {} rows, but the first has {}", odd + 1, all[odd].len(), all[0].len());
    }
    Ok(all)
}

/// That of the variables on which the matrices of an argument act. `is_seen` if those matter.
fn ring(call: &Call, index: usize, is_seen: bool) -> Result<Arc<Ring>> {
    let (size, ring) = (call.argument(index, matrices)?[0].len(), call.ring()?);
    if let Some(letter) = CommonRing::of([call.value(index)])
        .occurring()
        .into_iter()
        .find(|&own| ring.position(own).is_some())
    {
        return call.argument(index, |_| fail!("expected matrices of numbers, but {letter} occurs in these; a root is declared as in ring QQ(w | w^2 + w + 1)"));
    }
    let is_open = ring.origin.kind != OriginKind::Declared
        && call.choices.variables.is_none()
        && call.in_force().variables.is_empty();
    if ring.variables.len() == size {
        return Ok(ring);
    } else if !is_seen || (is_open && ring.variables.is_empty()) {
        let variables = (1..=size).map(|own| Variable::new(&format!("x{own}"))).into_vec();
        let order = Some(ring.order().clone()).filter(|_| is_seen).unwrap_or(Order::GREVLEX);
        return Ring::new(ring.field.clone(), variables, order, ring.origin);
    }
    fail!(
        "these matrices act on {size} variables, but there are [{}]; name them with `vars`",
        ring.variables.iter().join(", ")
    )
}

fn group<'a>(call: &Call, index: usize, ring: &'a Ring) -> Result<Group<'a>> {
    call.check_exact()?;
    call.argument(index, |value| {
        let (field, mut generators) = (&ring.field.domain, Vec::new());
        for (number, rows) in (1..).zip(matrices(value)?) {
            let rows: Vec<Vec<_>> = rows.iter().map(|row| row.iter().map(|entry| ring.scalar(entry)).try_collect()).try_collect()?;
            if Span::of(field, rows.iter().cloned(), call.control())?.rank() < rows.len() {
                fail!("matrix {number} is not invertible over {}, so it lies in no group", ring.field);
            }
            call.engine.caveats().is_generic |= rows.iter().flatten().any(|c| field.involves_parameters(&ring.algebra.constant(c.clone())));
            generators.push(rows);
        }
        let group = Group::generated(&ring.algebra, &generators, call.control())?;
        if group.is_modular() {
            fail!("the order {} of this group is zero in {}, so it has no averages; gbsh computes invariants only where the characteristic does not divide the order", group.order(), ring.field);
        }
        Ok(group)
    })
}
