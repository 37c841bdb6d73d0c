//! Substitution, for variables and for parameters.

use std::cell::Cell;
use std::sync::Arc;

use super::declaration::{Builtin, RING, bindings, value};
use super::{Call, evaluation};
use crate::algebra::geometry::solve::Exact;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::algebra::{Control, IntoVec};
use crate::error::{Error, Locate, Result, fail};
use crate::eval::functions::DEFAULT_DIGITS;
use crate::render::Printer;
use crate::source::Span;
use crate::value::{CommonRing, Layout, NamedField, Ring, Value, Variable, digits_value};

pub const FUNCTIONS: &[Builtin] = &[Builtin {
    name: "subs",
    parameters: &[value("f"), bindings("x = value").repeated()],
    options: &[RING],
    summary: "Replaces variables all at once, in a polynomial, a rational function, a condition or a list, and under `sqrt` or `sin`. A parameter can be replaced by a constant. A solution gives all its coordinates, and a rational result from exact ones is exact.",
    example: "subs(x^2 - y, x = y, y = 1/t)",
    run: substitute,
}];

pub struct Given {
    pub variable: Variable,
    pub value: Value,
    span: Span,
}

#[derive(Default)]
struct Substitution {
    /// By position in the ring.
    variables: Vec<(usize, Fraction<Scalar>)>,
    parameters: Vec<(Variable, Scalar)>,
}

fn substitute(call: &mut Call) -> Result<Value> {
    if evaluation::is_needed(call) {
        return evaluation::evaluate(call);
    }
    let (mut ring, control) = (call.ring()?, call.control());
    let occurring = CommonRing::of([call.value(0)]).variables();
    let given = given(call, &ring, &occurring)?;
    let is_new_i = |own: &Variable| own.name() == "i" && !occurring.contains(own);
    let has_new_i =
        CommonRing::of(given.iter().map(|own| &own.value)).variables().iter().any(is_new_i);
    if has_new_i && !call.in_force().declares("i") {
        call.note("i is a variable here; the imaginary unit is sqrt(-1)")?;
    }
    if ring.field.square_roots().is_some() {
        for exact in given.iter().map(|given| given.value.with_exact_coordinates()) {
            ring = ring.over(
                exact.ring().map_or(Ok(ring.field.clone()), |own| ring.field.join(&own.field))?,
            );
        }
    }
    let digits = Cell::new(None);
    let substitution = |keeps_surds: bool| {
        let mut substitution = Substitution::default();
        for Given { variable, value, span } in
            given.iter().filter(|given| !(keeps_surds && given.surd(&ring).is_some()))
        {
            let mut own = digits.get();
            let is_exact = ring.field.square_roots().is_some();
            let value = if is_exact { value.with_exact_coordinates() } else { value.clone() };
            let image = ring.fraction(&value.with_plain_numbers(&mut own), control).at(*span)?;
            substitution.add(&ring, variable.clone(), image).at(*span)?;
            digits.set(own);
        }
        Ok::<_, Error>(substitution)
    };
    let surds = given.iter().filter_map(|given| given.surd(&ring)).into_vec();
    let others = substitution(true)?;
    let exact = match surds.is_empty() {
        true => None,
        false => at_surds(call, &ring, &surds, &others)?,
    };
    let value = match exact {
        Some(value) => value,
        None if surds.is_empty() => others.applied(call, &ring)?,
        None => substitution(false)?.applied(call, &ring)?,
    };
    call.digits = call.digits.into_iter().chain(digits.get()).min();
    others.specialize_assumptions(call, &ring)?;
    Ok(value)
}

/// Those of all the arguments.
pub fn bindings_of(call: &Call) -> Result<Vec<Given>> {
    let mut all: Vec<Given> = Vec::new();
    for argument in &call.arguments[1..] {
        for (variable, value) in argument.to(Value::to_bindings)? {
            if all.iter().any(|earlier| earlier.variable == variable) {
                return Err(Error::new(format!("{variable} is given two values")).at(argument.span));
            }
            all.push(Given { variable, value, span: argument.span });
        }
    }
    Ok(all)
}

/// The bindings, but for coordinates of variables that do not occur.
fn given(call: &Call, ring: &Ring, occurring: &[Variable]) -> Result<Vec<Given>> {
    let mut all = bindings_of(call)?;
    all.retain(|Given { variable, value, .. }| {
        let is_coordinate =
            matches!(value, Value::Record(record) if record.layout == Layout::Coordinate);
        !is_coordinate || ring.position(variable).is_none() || occurring.contains(variable)
    });
    Ok(all)
}

/// The first argument at quadratic irrationals, unless a coefficient of a result is irrational.
fn at_surds(
    call: &Call,
    ring: &Arc<Ring>,
    surds: &[(usize, &Exact, Option<usize>)],
    others: &Substitution,
) -> Result<Option<Value>> {
    let digits = surds.iter().filter_map(|&(.., digits)| digits).min().unwrap_or(DEFAULT_DIGITS);
    let radicands = surds.iter().map(|(_, exact, _)| exact.radicand.clone());
    let Ok(field) = NamedField::of_square_roots(radicands) else { return Ok(None) };
    let (wider, control) = (ring.over(field), call.control());
    let mut all = Substitution::default();
    for (position, exact, _) in surds {
        let value = wider.algebra.constant(wider.field.sum_of_roots(&exact.sum())?);
        all.variables.push((*position, wider.algebra.whole(value)));
    }
    for (position, image) in &others.variables {
        all.variables
            .push((*position, wider.fraction(&ring.fraction_value(image.clone()), control)?));
    }
    let exact = all.applied(call, &wider)?;
    let labels = exact.labels().cloned().unwrap_or_default();
    Ok(narrowed(&exact, ring, digits, control).map(|value| value.with_labels(labels)))
}

/// The value over QQ, with digits for irrational numbers.
fn narrowed(value: &Value, ring: &Arc<Ring>, digits: usize, control: &Control) -> Option<Value> {
    match (value, value.as_irrational()) {
        (Value::List(items), _) => {
            items.iter().map(|item| narrowed(item, ring, digits, control)).collect()
        }
        (_, Some(sum)) => Some(digits_value(&sum, digits)),
        _ => ring.fraction(value, control).ok().map(|fraction| ring.fraction_value(fraction)),
    }
}

impl Given {
    /// The position of the variable, its value and its digits, if that is a quadratic irrational over QQ.
    fn surd(&self, ring: &Ring) -> Option<(usize, &Exact, Option<usize>)> {
        let (exact, digits) = self.value.as_surd().filter(|_| ring.field.domain.is_rationals())?;
        Some((ring.position(&self.variable)?, exact, digits))
    }
}

impl Substitution {
    fn add(&mut self, ring: &Ring, variable: Variable, image: Fraction<Scalar>) -> Result<()> {
        let is_parameter = matches!(ring.field.domain, Domain::Functions(_))
            && ring.field.tower().is_some_and(|tower| tower.symbols.contains(&variable));
        match ring.position(&variable) {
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

    /// The first argument with the values in place.
    fn applied(&self, call: &Call, ring: &Arc<Ring>) -> Result<Value> {
        let (algebra, control) = (&ring.algebra, call.control());
        let images = self
            .variables
            .iter()
            .map(|(position, image)| (*position, &image.numerator, &image.denominator));
        let images = images.into_vec();
        call.each(0, |value| {
            let Fraction { numerator, denominator } = ring.fraction(value, control)?;
            let replaced = |f| -> Result<_> {
                Ok(algebra.substitute(&self.specialized(ring, f)?, &images, control)?)
            };
            let (above, below) = (replaced(numerator)?, replaced(denominator)?);
            ring.quotient_value(
                &algebra.mul(&above.0, &below.1, control)?,
                &algebra.mul(&above.1, &below.0, control)?,
                control,
            )
        })
    }

    /// What the first argument assumes of the parameters, it now assumes of their values.
    fn specialize_assumptions(&self, call: &mut Call, ring: &Ring) -> Result<()> {
        if self.parameters.is_empty() {
            return Ok(());
        }
        let line = Ring::without_variables(ring.field.clone(), Order::GREVLEX, ring.origin);
        for assumption in std::mem::take(&mut call.arguments[0].caveats.assumptions) {
            let polynomial = Value::Polynomial(assumption.clone());
            let value = line
                .scalar(&polynomial)
                .and_then(|c| ring.field.import(&ring.field, &c, &self.parameters));
            match value {
                Ok(value) if !ring.algebra.field.is_zero(&value) => {
                    call.engine.assume_nonzero(&ring.algebra.field, [&value])?;
                    continue;
                }
                Ok(_) => call.note(format!(
                    "these values make {} zero, which the first argument assumes it is not; substitute first, and then compute",
                    Printer::TEXT.inline(&polynomial)
                ))?,
                // It is of another field's parameters.
                Err(_) => {}
            }
            call.arguments[0].caveats.assumptions.push(assumption);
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
