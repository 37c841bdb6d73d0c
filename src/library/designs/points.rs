//! Designs, and the models that they identify.

use std::sync::Arc;

use super::factors::Factors;
use crate::algebra::applications::design::Design;
use crate::algebra::applications::design::order_ideals::{self, Verdict, is_order_ideal};
use crate::algebra::polynomials::poly::MonomialBuf;
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, CERTIFY, RING, value, variables};
use crate::value::{NamedIdeal, Ring, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "design_ideal",
        parameters: &[value("D")],
        options: &[RING, CERTIFY],
        summary: "The basis of all polynomials that vanish on the points D. See [designs](designs.md).",
        example: "design_ideal([[0, 0], [0, 2], [1, 1]], lex)",
        run: |call| {
            let ((ring, design), control) = (design(call)?, call.control());
            call.tell(&ring, |narrator| narrator.buchberger_moeller(&design, control))?;
            Ok(Value::Ideal(NamedIdeal::from_basis(&ring, Arc::new(design.ideal(call.engine)?))))
        },
    },
    Builtin {
        name: "est",
        parameters: &[value("D")],
        options: &[RING, CERTIFY],
        summary: "The standard monomials of that ideal: a model with as many terms as there are points, which they identify.",
        example: "est([[0, 0], [0, 2], [1, 1]], lex); est([[0, 0], [0, 2], [1, 1]], grlex)",
        run: |call| {
            let ((Factors { ring, .. }, points), engine) =
                (Factors::of_design(call, 0)?, call.engine);
            call.tell(&ring, |narrator| narrator.point_by_point(&points, engine))?;
            let design = Design::new(ring.algebra.clone(), points)?;
            Ok(ring.monomial_values(&design.estimable(call.engine)?))
        },
    },
    Builtin {
        name: "design_fan",
        parameters: &[value("D")],
        options: &[RING, CERTIFY],
        summary: "Each model that `est` gives under some order.",
        example: "design_fan([[1, 1], [2, 0], [0, 2], [-1, 0]])",
        run: |call| {
            let (ring, design) = design(call)?;
            Ok(models(&ring, &design.algebraic_fan(call.engine)?))
        },
    },
    Builtin {
        name: "statistical_fan",
        parameters: &[value("D")],
        options: &[RING],
        summary: "Each order ideal with as many monomials as there are points, whose Z-matrix is invertible.",
        example: "statistical_fan([[1, 1], [2, 0], [0, 2], [-1, 0]])",
        run: |call| {
            let ((ring, design), control) = (design(call)?, call.control());
            call.tell(&ring, |narrator| narrator.statistical_fan(&design, control))?;
            Ok(models(&ring, &design.statistical_fan(call.engine)?))
        },
    },
    Builtin {
        name: "has_minimal_fan",
        parameters: &[value("D")],
        options: &[RING, CERTIFY],
        summary: "Whether `est` is the same under every order.",
        example: "has_minimal_fan([[0, 0], [0, 1], [1, 0]])",
        run: |call| Ok(design(call)?.1.has_minimal_fan(call.engine)?.into()),
    },
    Builtin {
        name: "has_maximal_fan",
        parameters: &[value("D")],
        options: &[RING],
        summary: "Whether the points identify every order ideal with as many monomials.",
        example: "has_maximal_fan([[0, 0], [1, 2], [3, 1]])",
        run: |call| Ok(design(call)?.1.has_maximal_fan(call.engine)?.into()),
    },
    Builtin {
        name: "is_echelon",
        parameters: &[value("D")],
        options: &[RING],
        summary: "Whether the coordinates are natural numbers, and with each point all those below it belong to D.",
        example: "is_echelon([[0, 0], [0, 1], [1, 0]])",
        run: |call| Ok(design(call)?.1.is_echelon(call.engine)?.into()),
    },
    Builtin {
        name: "order_ideals",
        parameters: &[value("r"), variables("variables")],
        options: &[RING],
        summary: "All sets of r monomials in these variables that are closed under division.",
        example: "order_ideals(3, [x, y])",
        run: |call| {
            let size = call.argument(0, |value| value.to_small("a number of monomials"))?;
            let ring = call.ring_in_exactly(&call.argument(1, Value::to_variables)?)?;
            let all = order_ideals::list(
                ring.variables.len(),
                ring.order(),
                size,
                call.control(),
                |_, _| Ok(Verdict::Add),
            )?;
            Ok(models(&ring, &all))
        },
    },
    Builtin {
        name: "is_order_ideal",
        parameters: &[value("M")],
        options: &[RING],
        summary: "Whether the monomials M hold every divisor of each of them.",
        example: "is_order_ideal([1, x, y, x*y]); is_order_ideal([1, x, x*y])",
        run: |call| Ok(is_order_ideal(&monomials(call, 0, &*call.ring()?)?).into()),
    },
    Builtin {
        name: "corners",
        parameters: &[value("M")],
        options: &[RING],
        summary: "The minimal monomials outside the order ideal M. They generate the ideal whose standard monomials are M.",
        example: "corners([1, x, y, x^2])",
        run: |call| {
            let ring = call.ring()?;
            let model = monomials(call, 0, &ring)?;
            if !is_order_ideal(&model) {
                fail!("expected an order ideal: with each monomial, all its divisors");
            }
            Ok(ring.monomial_values(&order_ideals::corners(
                &model,
                ring.variables.len(),
                ring.order(),
            )?))
        },
    },
];

pub fn monomials(call: &Call, index: usize, ring: &Ring) -> Result<Vec<MonomialBuf>> {
    call.argument(index, |value| value.to_list()?.iter().map(|item| ring.monomial(item)).collect())
}

fn design(call: &mut Call) -> Result<(Arc<Ring>, Design)> {
    let (Factors { ring, .. }, points) = Factors::of_design(call, 0)?;
    let design = Design::new(ring.algebra.clone(), points)?;
    Ok((ring, design))
}

fn models(ring: &Arc<Ring>, models: &[Vec<MonomialBuf>]) -> Value {
    models.iter().map(|model| ring.monomial_values(model)).collect()
}
