//! Values as scripts that make them again without computing. `docs/files.md` has the format.

use std::io::{self, Write};

use itertools::Itertools;

use crate::algebra::bases::modules::Position;
use crate::algebra::{Control, Doubt, IntoVec, Ordered};
use crate::eval::spelling::undeclared_variables;
use crate::eval::{Binding, Scope};
use crate::render::{Notation, Printer, ring_order_text};
use crate::value::{
    Caveats, Closure, CommonRing, Condition, Coordinate, Element, Form, Grounds, Guesses, Hidden,
    OriginKind, Qualified, Restriction, Ring, Routine, Value, Variable,
};

/// A condition with more levels is saved as a flat list, since brackets have a limit.
const MAX_NESTING: usize = 50;
/// A coordinate of a system with more solutions is saved by its digits, as a rounded number.
const MAX_SAVED_DEGREE: usize = 100;

/// The `ring` statement that is in force.
pub fn ring_statement(scope: &Scope) -> String {
    let ring = scope.ring();
    let variables =
        if scope.has_declared_variables() { ring.to_string() } else { ring.field.to_string() };
    format!("ring {variables}, {}", ring_order_text(ring))
}

/// What is known of the scope in which an expression will be read.
#[derive(Clone, Copy, Default)]
pub struct Reader<'a> {
    /// The `ring` statements so far.
    epoch: usize,
    /// Given its names too, polynomials can be written as they are printed.
    scope: Option<&'a Scope>,
}

/// The [`rank`] of the `ring` statement.
pub const RANK_OF_RING: u8 = 4;

pub fn save(scope: &Scope, out: &mut dyn Write) -> io::Result<()> {
    let bindings = scope.all_bindings().into_iter().ordered_by_key(rank).into_vec();
    if let Some(own) = bindings.iter().find(|own| has_foreign(own.value)) {
        return Err(io::Error::other(format!(
            "{} holds a function from Python, which cannot be saved",
            own.name
        )));
    }
    let (earlier, current) = bindings.split_at(bindings.partition_point(|own| !own.is_current));
    let reader = Reader { scope: Some(scope), ..Reader::under_ring_of(scope) };
    let write = |bindings: &[Binding], out: &mut dyn Write| {
        bindings.iter().try_for_each(|own| writeln!(out, "{}", statement(own, reader)))
    };
    write(earlier, out)?;
    writeln!(out, "{}", ring_statement(scope))?;
    write(current, out)
}

impl Reader<'_> {
    /// What is written for it stays true whatever other names are defined.
    pub fn under_ring_of(scope: &Scope) -> Self {
        Self { epoch: scope.ring().origin.epoch, scope: None }
    }

    fn can_type(self, ring: &Ring) -> bool {
        self.scope.is_some_and(|scope| can_type(scope, ring))
    }
}

/// Its place in saved work. Values from before the last `ring` statement come before that. Functions
/// come last, since one may hide a built-in function that the values need.
pub fn rank(binding: &Binding) -> u8 {
    let kinds = [binding.value.as_routine().is_some(), definition(binding).is_some()];
    u8::from(binding.is_current) * (RANK_OF_RING + 1) + kinds.map(u8::from).iter().sum::<u8>()
}

/// The statement that defines a name again, at its [`rank`].
pub fn statement(binding: &Binding, reader: Reader) -> String {
    let reader = if binding.is_current { reader } else { Reader::default() };
    match definition(binding) {
        Some(closure) => [&closure.definition.comment, closure.text()].concat(),
        None => format!("{} = {}", binding.name, literal(binding.value, None, reader)),
    }
}

/// That of a function which its own text defines again.
fn definition<'a>(binding: &Binding<'a>) -> Option<&'a Closure> {
    let Value::Routine(routine) = binding.value else { return None };
    routine
        .as_closure()
        .filter(|own| routine.name() == Some(binding.name) && own.captured.is_empty())
}

/// Whether a function in it is not written in the language.
pub fn has_foreign(value: &Value) -> bool {
    value.has_routine(&|own| matches!(own, Routine::Foreign(_)))
}

/// Whether the polynomials of `ring` can be typed as they are printed.
fn can_type(scope: &Scope, ring: &Ring) -> bool {
    let is_free = ring
        .variables
        .iter()
        .chain(ring.field.symbols())
        .all(|variable| scope.value(variable.name()).is_none());
    let is_one_word = |variable: &Variable| {
        scope.declares(variable.name())
            || undeclared_variables(variable.name()).is_some_and(|parts| parts.len() == 1)
    };
    is_free
        && !ring.has_functions()
        && !ring.has_constants()
        && ring.variables.iter().all(is_one_word)
        && ring.origin == scope.ring().origin
        && ring.field == scope.ring().field
        && ring.relations == scope.ring().relations
        && ring.order() == scope.ring().order()
}

/// Whether it would read back as a plain number, as the element 3 of GF(7) would.
fn looks_rational(value: &Value) -> bool {
    let Value::Polynomial(own) = value else { return false };
    let is_rational = |c| own.ring.field.domain.to_rational(c).is_some();
    own.polynomial.is_constant() && own.polynomial.coefficients().iter().all(is_rational)
}

/// A script that prints `value`. Polynomials and ideals, which lie in `ring`, are written plainly.
pub fn write_value(given: &Value, ring: Option<&Ring>, out: &mut dyn Write) -> io::Result<()> {
    if has_foreign(given) {
        return Err(io::Error::other("a function from Python cannot be saved"));
    }
    let (mut grounds, mut caveats) = (Default::default(), Caveats::NONE);
    let (inner, value) = (given.peeled(&mut grounds), given.bare(&mut caveats));
    let is_typed = |item: &Value| item.is_arithmetic() && !looks_rational(item);
    let is_plain = |ring: &&Ring| {
        !ring.variables.is_empty()
            && !ring.has_constants()
            && ring.field == ring.field.without_transcendentals()
            && grounds.domain.is_empty()
            && value.as_module().is_none()
            && (ring.is_plain() || !value.is_ideal())
            && inner.to_items().iter().all(|item| is_typed(item) || value.is_ideal())
    };
    match ring.filter(is_plain) {
        Some(ring) => {
            let text = resting_on(&caveats, Printer::EXACT.inline(&value));
            writeln!(out, "ring {ring}, {}\n{text}", ring_order_text(ring))
        }
        None => writeln!(out, "{}", expression(given)),
    }
}

/// An expression that gives the value in any scope.
pub fn expression(value: &Value) -> String {
    literal(value, None, Reader::default())
}

/// What only a truth value rests on is found again when the condition is restored.
fn qualified(own: &Qualified, doubt: Option<Doubt>, reader: Reader) -> String {
    let Grounds { caveats, domain, .. } = &own.grounds;
    resting_on(
        caveats,
        within(domain, literal(&own.value, doubt.max(caveats.doubt), reader), reader),
    )
}

fn within(domain: &[Restriction], value: String, reader: Reader) -> String {
    let restrictions = domain.iter().map(|restriction| {
        let word = match restriction {
            Restriction::Divisor(_) => "divisor",
            Restriction::Pole(_) => "pole",
            Restriction::Function(_) => "function",
        };
        format!("\"{word}\", {}", literal(restriction.expression(), None, reader))
    });
    if domain.is_empty() {
        value
    } else {
        format!("restore(domain, {value}, {})", restrictions.format(", "))
    }
}

fn resting_on(caveats: &Caveats, bare: String) -> String {
    if caveats.is_empty() {
        return bare;
    }
    let doubt = caveats.doubt.map(|doubt| match doubt {
        Doubt::Trust => "trusted",
        Doubt::Chance => "unproved",
        Doubt::Declared => "declared",
    });
    let words = doubt.into_iter().chain(caveats.is_generic.then_some("generic")).map(quoted);
    let assumptions = caveats.assumptions.iter().map(|f| expression(&Value::Polynomial(f.clone())));
    let marks = words.chain(caveats.rounded_to.map(|digits| digits.to_string())).chain(assumptions);
    let signs = Value::from_iter(caveats.nonnegative.iter().cloned().map(Value::Polynomial));
    let marks = marks.chain((!caveats.nonnegative.is_empty()).then(|| expression(&signs)));
    format!("restore(caveats, {bare}, {})", marks.format(", "))
}

/// An expression for `value`, which is part of one with this doubt.
fn literal(value: &Value, doubt: Option<Doubt>, reader: Reader) -> String {
    let list = |items: &mut dyn Iterator<Item = &Value>| {
        format!("[{}]", items.map(|item| literal(item, doubt, reader)).join(", "))
    };
    let strings =
        |names: &mut dyn Iterator<Item = &str>| format!("[{}]", names.map(quoted).join(", "));
    let in_ring = |kind: &str, ring: &Ring| {
        let is_earlier = ring.origin.epoch < reader.epoch;
        let module = value.as_module();
        // A basis that was only too large to check gets checked anew.
        let is_unproved = match doubt {
            Some(Doubt::Trust) => !value.is_provable(),
            doubt => doubt.is_some(),
        };
        let marks = [
            (ring.origin.kind == OriginKind::Declared, "declared"),
            (ring.origin.kind == OriginKind::Chosen, "chosen"),
            (is_earlier, "earlier"),
            (value.is_generated() && ring.variables.iter().any(Variable::is_pi), "pi"),
            (value.is_basis() && is_unproved, "unproved"),
            (value.is_basis() && ring.field.domain.has_parameters(), "listed"),
            (module.is_some_and(|own| own.is_basis), "basis"),
            (module.is_some_and(|own| own.position == Position::First), "first"),
        ];
        let marks = marks
            .into_iter()
            .filter(|&(applies, _)| applies)
            .map(|(_, mark)| format!(", \"{mark}\""))
            .join("");
        let text = match module.filter(|_| value.to_items().is_empty()) {
            Some(zero) => expression(&zero.vectors),
            None => Printer::EXACT.inline(value),
        };
        format!("restore({kind}, \"{}\", \"{text}\"{marks})", declaration(value, ring))
    };
    if let Some(ring) = shared_ring(value).filter(|own| !reader.can_type(own)) {
        return in_ring("values", ring);
    }
    match (value, value.ring()) {
        (Value::Ideal(_) | Value::Module(_), Some(ring)) => in_ring(value.type_name(), ring),
        (Value::Qualified(own), _) => qualified(own, doubt, reader),
        (Value::Equation(own), _) => {
            let [left, right] = own.sides.each_ref().map(|side| literal(side, doubt, reader));
            format!("restore(equation, {left}, {right})")
        }
        (_, Some(ring)) if looks_rational(value) || !reader.can_type(ring) => {
            in_ring("value", ring)
        }
        (Value::Order(_) | Value::Field(_), _) => {
            format!("restore(value, \"auto\", \"{}\")", Printer::EXACT.inline(value))
        }
        (Value::List(items), _) if items.is_empty() && items.width().is_some() => {
            format!("restore(empty, {})", items.width().unwrap_or(0))
        }
        (Value::List(items), _) => match value.labels() {
            None => list(&mut items.iter()),
            Some(labels) => {
                let [rows, columns] = [&labels.rows, &labels.columns]
                    .map(|names| strings(&mut names.iter().map(String::as_str)));
                let matrix = format!(
                    "labelled({}, rows = {rows}, columns = {columns})",
                    list(&mut items.iter())
                );
                match labels.guesses {
                    Guesses { lacks_header: false, lacks_labels: false } => matrix,
                    own => format!(
                        "restore(guesses, {matrix}, {}, {})",
                        own.lacks_header, own.lacks_labels
                    ),
                }
            }
        },
        (Value::Record(record), _) => {
            let (kind, fields) = (record.kind(), record.fields());
            let names = strings(&mut fields.iter().map(|(name, _)| &**name));
            let values = list(&mut fields.iter().map(|(_, value)| value));
            let record = format!("restore(record, \"{kind}\", {names}, {values})");
            match value.as_coordinate().and_then(hidden) {
                Some(number) => format!("restore(number, {record}, {number})"),
                None => record,
            }
        }
        (Value::Routine(routine), _) => {
            let Some(closure) = routine.as_closure() else {
                return format!(
                    "restore(routine, {}, [], [])",
                    quoted(routine.name().unwrap_or_default())
                );
            };
            let text = Value::Text([&closure.definition.comment, closure.text()].concat().into());
            let names = strings(&mut closure.captured.iter().map(|(name, _)| &**name));
            let values = list(&mut closure.captured.iter().map(|(_, value)| value));
            format!("restore(routine, {}, {names}, {values})", expression(&text))
        }
        (Value::Decimal(decimal), _) => {
            let (mantissa, exponent, digits, is_exact) = decimal.parts();
            format!("restore(decimal, {mantissa}, {exponent}, {digits}, {is_exact})")
        }
        (Value::Approximation(own), _) => {
            format!("restore(approx, {}, {})", literal(&own.value, doubt, reader), own.digits)
        }
        (Value::Picture(picture), _) => format!(
            "restore(picture, {})",
            quoted(&serde_json::to_string(&**picture).unwrap_or_default())
        ),
        (Value::Text(text), _) if text.contains('\n') => {
            format!("restore(lines, {})", text.split('\n').map(quoted).join(", "))
        }
        (Value::Condition(condition), _) if is_deeper(condition, MAX_NESTING) => {
            let mut parts = Vec::new();
            push_in_postfix(condition, doubt, reader, &mut parts);
            format!("restore(postfix, {})", parts.join(", "))
        }
        (Value::Condition(condition), _) => self::condition(condition, doubt, reader),
        (Value::Nothing, _) => "assert(true)".to_owned(),
        _ => Printer::EXACT.inline(value),
    }
}

/// That of a list of bare polynomials, which is then named only once. Over QQ, numbers may be among them.
fn shared_ring(value: &Value) -> Option<&Ring> {
    let Value::List(items) = value else { return None };
    let ring = items
        .iter()
        .find_map(Value::ring)
        .filter(|own| !own.has_functions() && !own.has_constants())?;
    let lies_in_it = |item: &Value| match item {
        Value::Polynomial(Element { ring: own, .. }) => {
            own.has_elements_of(ring) && (own.order(), own.origin) == (ring.order(), ring.origin)
        }
        Value::Number(_) => ring.field.domain.is_rationals() && ring.has_fractions(),
        _ => false,
    };
    (items.len() > 1 && value.labels().is_none() && items.iter().all(lies_in_it)).then_some(ring)
}

/// The number behind the digits of a coordinate that has no formula, unless its polynomial is too long.
fn hidden(coordinate: &Coordinate) -> Option<String> {
    let (Coordinate::Number { hidden: Some(hidden), .. }, None) = (coordinate, coordinate.exact())
    else {
        return None;
    };
    let (number, control) = (coordinate.number()?, &Control::of_thread());
    let is_short =
        |own: &&Variable| own.constant().is_some_and(|own| own.degree_bound() <= MAX_SAVED_DEGREE);
    number.constants().iter().all(is_short).then_some(())?;
    let Some(own) =
        number.constants()[0].constant().filter(|_| matches!(hidden, Hidden::Algebraic(_)))
    else {
        return Some(expression(&number));
    };
    let guess =
        own.as_root_of(control).ok()??.1.each_ref().map(|part| expression(&part.clone().into()));
    Some(format!(
        "restore(root, [{}], {})",
        own.number.minimal(control).ok()?.iter().join(", "),
        guess.join(", ")
    ))
}

/// That of a ring in which a value of `ring` can be read. A function or a constant is no variable to declare.
fn declaration(value: &Value, ring: &Ring) -> String {
    let (variables, order) =
        match ring.has_functions() || (ring.has_constants() && !value.is_generated()) {
            true => (
                CommonRing::of([value])
                    .unfolded()
                    .variables()
                    .into_iter()
                    .filter(|own| own.is_letter() && !ring.field.has_symbol(own.name()))
                    .ordered()
                    .into_vec(),
                "grevlex".into(),
            ),
            false => (ring.variables.clone(), ring_order_text(ring)),
        };
    let field = ring.field.without_transcendentals();
    match &variables[..] {
        [] => format!("{field}, {order}"),
        _ if ring.relations.is_some() => format!("{ring}, {order}"),
        _ => format!("{field}[{}], {order}", variables.iter().join(", ")),
    }
}

fn condition(condition: &Condition, doubt: Option<Doubt>, reader: Reader) -> String {
    let parts = match &condition.form {
        Form::Comparison(relation, sides) => [quoted(Notation::Text.relation(*relation))]
            .into_iter()
            .chain(sides.iter().map(|side| literal(side, doubt, reader)))
            .chain((condition.truth.is_none() && !relation.is_inequality()).then(|| quoted("open")))
            .into_vec(),
        Form::Joined(junction, parts) => [quoted(junction.word())]
            .into_iter()
            .chain(parts.iter().map(|part| self::condition(part, doubt, reader)))
            .into_vec(),
    };
    within(&condition.domain, format!("restore(condition, {})", parts.join(", ")), reader)
}

fn is_deeper(condition: &Condition, levels: usize) -> bool {
    matches!(&condition.form, Form::Joined(_, parts) if levels == 0 || parts.iter().any(|own| is_deeper(own, levels - 1)))
}

fn push_in_postfix(whole: &Condition, doubt: Option<Doubt>, reader: Reader, out: &mut Vec<String>) {
    let Form::Joined(junction, parts) = &whole.form else {
        return out.push(condition(whole, doubt, reader));
    };
    parts.iter().for_each(|part| push_in_postfix(part, doubt, reader, out));
    out.push(format!("[{}, {}]", quoted(junction.word()), parts.len()));
}

fn quoted(text: &str) -> String {
    Printer::EXACT.inline(&Value::Text(text.into()))
}
