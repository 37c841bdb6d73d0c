//! The ring map that sends new variables to polynomials.

use std::sync::Arc;

use itertools::Itertools;

use crate::algebra::IntoVec;
use crate::algebra::bases::ideal::{Ideal, RingMap};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, ENGINE, RING, bindings, system, value};
use crate::value::{Choices, NamedIdeal, Ring, Value, Variable};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "preimage",
        parameters: &[system("I"), bindings("map")],
        options: &[RING, ENGINE],
        summary: "The polynomials in u, v, ... that the map `[u = f, v = g, ...]` takes into I. That of `[0]` is the ideal of the relations among f, g, ...",
        example: "preimage([0], [u = x^2, v = x*y, w = y^2])",
        run: |call| {
            let map = Substitution::of(call)?;
            let ideal = call.ideal(0, &map.target)?;
            Ok(Value::Ideal(NamedIdeal::from_basis(
                &map.source,
                Arc::new(map.modulo(&ideal).kernel(call.engine)?),
            )))
        },
    },
    Builtin {
        name: "express",
        parameters: &[value("f"), bindings("map")],
        options: &[RING, ENGINE],
        summary: "A list of one polynomial in u, v, ... that the map `[u = g, v = h, ...]` takes to f, or `[]` if there is none.",
        example: "express(x^4 + y^4, [s = x + y, p = x*y])",
        run: |call| {
            let map = Substitution::of(call)?;
            let f = call.polynomial(0, &map.target)?;
            Ok(map
                .source
                .values(map.modulo(&map.target.generated(Vec::new())).preimage(&f, call.engine)?))
        },
    },
];

/// The second argument.
struct Substitution {
    source: Arc<Ring>,
    target: Arc<Ring>,
    images: Vec<Poly<Domain>>,
}

impl Substitution {
    /// The order of the call is that of the source. The images take the place of the argument.
    fn of(call: &mut Call) -> Result<Self> {
        let (variables, images): (Vec<Variable>, Vec<Value>) =
            call.argument(1, |value| match value.to_bindings()? {
                all if all.is_empty() => fail!("expected a map such as [u = x^2, v = x*y]"),
                all => match all.iter().map(|own| &own.0).duplicates().next() {
                    Some(repeated) => fail!("{repeated} is given two images"),
                    None => Ok(all.into_iter().unzip()),
                },
            })?;
        let images = Value::from_iter(images)
            .bare(&mut call.grounds.get_mut().caveats)
            .with_plain_numbers(&mut call.digits);
        call.check_exact()?;
        let spec = call.choices.order.clone();
        (call.arguments[1].value, call.choices) =
            (images, Choices { order: None, ..call.choices.clone() });
        let target = call.ring()?;
        let (order, arranged) = match (spec, target.order()) {
            (Some(spec), _) => spec.arrange(&variables)?,
            (_, named @ Order::Named(_)) => (named.clone(), variables.clone()),
            _ => (Order::GREVLEX, variables.clone()),
        };
        if target.order().is_local() {
            fail!("a map needs a global order for its target too; declare that with `ring`");
        }
        let images = call.polynomials(1, &target)?;
        let images = arranged
            .iter()
            .filter_map(|own| {
                Some(images[variables.iter().position(|other| other == own)?].clone())
            })
            .into_vec();
        Ok(Self {
            source: Ring::new(target.field.clone(), arranged, order, target.origin.chosen())?,
            target,
            images,
        })
    }

    fn modulo(&self, ideal: &Ideal) -> RingMap {
        RingMap::new(ideal, &self.images, self.source.order().clone())
    }
}
