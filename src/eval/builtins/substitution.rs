//! Substitution, for variables and for parameters.

use itertools::Itertools;

use super::Call;
use super::declaration::{Builtin, RING, bindings, value};
use crate::algebra::domain::{Domain, Fraction, Scalar};
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;
use crate::error::{Result, fail};
use crate::value::{Ring, Value, Variable};

pub const FUNCTIONS: &[Builtin] = &[Builtin {
    name: "subs",
    parameters: &[value("f"), bindings("x = value").repeated()],
    options: &[RING],
    summary: "Replaces variables all at once, in a polynomial, a rational function or a list. A parameter can be replaced by a constant.",
    example: "subs(x^2 - y, x = y, y = 1/t)",
    run: substitute,
}];

#[derive(Default)]
struct Substitution {
    /// By position in the ring.
    variables: Vec<(usize, Fraction<Scalar>)>,
    parameters: Vec<(Variable, Scalar)>,
}

fn substitute(call: &mut Call) -> Result<Value> {
    let (ring, control) = (call.ring()?, call.control());
    let mut substitution = Substitution::default();
    for argument in &call.arguments[1..] {
        argument.to(|bindings| {
            bindings.to_bindings()?.into_iter().try_for_each(|(variable, value)| {
                substitution.add(&ring, variable, ring.fraction(&value, control)?)
            })
        })?;
    }
    let images = substitution
        .variables
        .iter()
        .map(|(position, image)| (*position, &image.numerator, &image.denominator))
        .collect_vec();
    call.each(0, |value| {
        let Fraction { numerator, denominator } = ring.fraction(value, control)?;
        let replaced = |f| -> Result<_> {
            Ok(ring.algebra.substitute(&substitution.specialized(&ring, f)?, &images, control)?)
        };
        let (above, below) = (replaced(numerator)?, replaced(denominator)?);
        ring.quotient_value(
            &ring.algebra.mul(&above.0, &below.1, control)?,
            &ring.algebra.mul(&above.1, &below.0, control)?,
            control,
        )
    })
}

impl Substitution {
    fn add(&mut self, ring: &Ring, variable: Variable, image: Fraction<Scalar>) -> Result<()> {
        let position = ring.position(&variable);
        if self.variables.iter().any(|known| Some(known.0) == position)
            || self.parameters.iter().any(|known| known.0 == variable)
        {
            fail!("{variable} is given two values");
        }
        let is_parameter = matches!(ring.field.domain, Domain::Functions(_))
            && ring.field.tower().is_some_and(|tower| tower.symbols.contains(&variable));
        match position {
            Some(position) => self.variables.push((position, image)),
            None if !is_parameter => {
                fail!("{variable} is not a variable or a parameter of the ring {ring}")
            }
            None if image.numerator.is_constant() && image.denominator.is_constant() => {
                self.parameters.push((
                    variable,
                    image
                        .numerator
                        .coefficients()
                        .first()
                        .cloned()
                        .unwrap_or_else(|| ring.field.domain.zero()),
                ));
            }
            None => fail!(
                "{variable} is a parameter, so its value cannot have the ring's variables in it"
            ),
        }
        Ok(())
    }

    fn specialized(&self, ring: &Ring, f: Poly<Domain>) -> Result<Poly<Domain>> {
        if self.parameters.is_empty() {
            return Ok(f);
        }
        let terms = f.terms().map(|(c, monomial)| {
            Ok((ring.field.import(&ring.field, c, &self.parameters)?, monomial))
        });
        Ok(ring.algebra.collect(terms.collect::<Result<Vec<_>>>()?))
    }
}
