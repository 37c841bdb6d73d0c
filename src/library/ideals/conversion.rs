//! From one order to another, where there are finitely many zeros.

use std::sync::Arc;

use crate::algebra::IntoVec;
use crate::algebra::bases::ideal::Basis;
use crate::algebra::polynomials::poly::{NamedOrder, Order};
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, ENGINE, RING, system};
use crate::value::{NamedIdeal, Ring, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "fglm",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "The reduced basis of an ideal with finitely many zeros, as `groebner` gives it. Its steps convert I, if that is a basis, or else the grevlex basis, by linear algebra.",
        example: "fglm([x^2 - y, x*y - 1], lex)",
        run: |call| {
            let ring = call.ring()?;
            let basis = converted(call, &ring)?;
            Ok(Value::Ideal(NamedIdeal::from_basis(&ring, basis)))
        },
    },
    Builtin {
        name: "elimination_sequence",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "The polynomials of section 6 of the 1970 paper: for each k, the least member of I that has the k-th variable and no later one. They are solved one after the other, but may have zeros that I lacks.",
        example: "elimination_sequence([x^2 - y, x*y - 1])",
        run: |call| {
            let given = call.ring()?;
            let order = Order::Named(NamedOrder::InvLex);
            let ring = Ring::new(
                given.field.clone(),
                given.variables.clone(),
                order,
                given.origin.chosen(),
            )?;
            let basis = converted(call, &ring)?;
            let least = basis
                .polynomials()
                .iter()
                .rev()
                .distinct_by(|g| g.leading_monomial().support().last());
            let sequence = least.cloned().into_vec();
            call.narrator(&ring)
                .into_iter()
                .for_each(|own| own.successive(&sequence, basis.polynomials(), &ring));
            Ok(ring.values(sequence))
        },
    },
];

/// Tells how the first argument is converted to `ring`, if it is a basis that can be.
pub fn tell(call: &mut Call, ring: &Arc<Ring>) -> Result<bool> {
    let is_convertible =
        given_basis(call, ring).is_some_and(|(_, own)| own.leading_ideal().is_zero_dimensional());
    if is_convertible {
        converted(call, ring)?;
    }
    Ok(is_convertible)
}

/// The first argument, if it is a basis in the same variables under another order.
fn given_basis(call: &Call, ring: &Ring) -> Option<(Arc<Ring>, Basis)> {
    let Value::Ideal(given) = call.value(0) else { return None };
    let own = given.ring();
    let is_alike = own.field == ring.field
        && own.variables.len() == ring.variables.len()
        && own.variables.iter().all(|own| ring.position(own).is_some());
    let differs = own.order() != ring.order() || own.variables != ring.variables;
    let basis = given.basis().filter(|_| is_alike && differs)?;
    Some((Arc::clone(own), Basis::new(basis.ring().clone(), basis.polynomials().to_vec())))
}

fn converted(call: &mut Call, ring: &Arc<Ring>) -> Result<Arc<Basis>> {
    let (ideal, engine) = (call.ideal(0, &*call.ring()?)?, call.engine);
    let leading = ideal.any_basis(engine)?.leading_ideal();
    if !leading.is_zero_dimensional() && !leading.is_unit() {
        fail!(
            "expected finitely many zeros; `groebner` takes any ideal, and `sample_points` and `series` find points among infinitely many"
        );
    }
    let target = ideal.basis(ring.order(), engine)?;
    if call.wants_steps {
        let (from, source) = match given_basis(call, ring) {
            Some((from, source)) => (from, Arc::new(source)),
            None => {
                let graded = Ring::new(
                    ring.field.clone(),
                    ring.variables.clone(),
                    Order::GREVLEX,
                    ring.origin,
                )?;
                (graded, ideal.basis(&Order::GREVLEX, engine)?)
            }
        };
        call.tell(&from, |narrator| narrator.conversion(&source, &target, ring, &engine.control))?;
    }
    Ok(target)
}
