//! One JSON object for each value or error. Numbers are strings, so that none loses a digit.

use std::io::{self, Write};

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::json;

use super::caveats::{assumptions, nonnegative};
use super::inline::{generators, ring_order_text};
use super::steps::sentence;
use super::{Notation, Printer, in_memory, write_svg};
use crate::algebra::IntoVec;
use crate::error::{Error, Passage};
use crate::value::{Caveats, Explanation, Record, Step, Value};

pub fn write_value(
    result: &Value,
    explanation: Option<&Explanation>,
    out: &mut dyn Write,
) -> io::Result<()> {
    Ok(serde_json::to_writer(out, &Described(result, explanation))?)
}

pub fn write_error(error: &Error, out: &mut dyn Write) -> io::Result<()> {
    let (line, column) = error.position().unzip();
    let file = error.place().map(|(source, _)| &source.name);
    let mut fields =
        json!({ "message": error.message(), "file": file, "line": line, "column": column });
    let call = |call: &Passage| {
        let (file, line, column) = call.place();
        json!({ "name": call.name, "file": file, "line": line, "column": column, "omitted": call.omitted })
    };
    if !error.calls().is_empty() {
        fields["calls"] = error.calls().iter().map(call).collect();
    }
    writeln!(out, "{}", json!({ "error": fields }))
}

/// A value with its type, its caveats, its steps if it has any and, for an ideal, its ring.
struct Described<'a>(&'a Value, Option<&'a Explanation>);

/// A step, and the whole that it is part of.
struct Told<'a>(&'a Step, &'a Explanation);

struct Bare<'a>(&'a Value);

impl Serialize for Described<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut caveats, mut map) = (Caveats::NONE, serializer.serialize_map(None)?);
        let value = &self.0.bare(&mut caveats);
        map.serialize_entry("type", value.type_name())?;
        map.serialize_entry("value", &Bare(value))?;
        let is_basis = value.is_basis();
        let generated = value.as_cokernel().map_or(value, |own| &own.relations);
        if let Some(ring) =
            generated.ring().filter(|own| generated.is_generated() || !own.has_fractions())
        {
            map.serialize_entry("ring", &ring.to_string())?;
            if is_basis {
                map.serialize_entry("order", &ring_order_text(ring))?;
            }
        }
        if let Some(own) = value.as_cokernel() {
            map.serialize_entry("rank", &own.relations.width())?;
        } else if let Value::Module(module) = value {
            map.serialize_entry("rank", &module.module.free.rank())?;
            map.serialize_entry("position", module.position_name())?;
        }
        if is_basis || !caveats.is_proved() {
            map.serialize_entry("proved", &caveats.is_proved())?;
        }
        if caveats.is_generic {
            map.serialize_entry("assumes", "generic")?;
        } else if !caveats.assumptions.is_empty() {
            map.serialize_entry("assumes", &assumptions(&caveats, usize::MAX))?;
        }
        if !caveats.nonnegative.is_empty() {
            map.serialize_entry("nonnegative", &Bare(&Value::from_iter(nonnegative(&caveats))))?;
        }
        if let Some(digits) = caveats.rounded_to {
            map.serialize_entry("rounded", &digits)?;
        }
        if let Some(labels) = value.labels().filter(|own| own.has_names()) {
            map.serialize_entry("rows", &labels.rows)?;
            map.serialize_entry("columns", &labels.columns)?;
        }
        if let Some(explanation) = self.1 {
            map.serialize_entry(
                "steps",
                &explanation.steps.iter().map(|step| Told(step, explanation)).into_vec(),
            )?;
        }
        map.end()
    }
}

impl Serialize for Told<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Told(step, explanation) = *self;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("kind", step.kind)?;
        map.serialize_entry("level", &(step.level as u8))?;
        map.serialize_entry("text", &sentence(Notation::Text, explanation, step))?;
        step.data.iter().try_for_each(|(name, value)| map.serialize_entry(name, &Bare(value)))?;
        map.end()
    }
}

impl Serialize for Bare<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Value::Nothing => serializer.serialize_unit(),
            value @ (Value::Boolean(_) | Value::Condition(_)) if value.as_truth().is_some() => {
                serializer.serialize_bool(value.as_truth() == Some(true))
            }
            Value::Text(text) => serializer.serialize_str(text),
            Value::List(items) => serializer.collect_seq(items.entries().map(Bare)),
            Value::Module(module) => Bare(&module.vectors).serialize(serializer),
            Value::Ideal(ideal) => serializer.collect_seq(generators(ideal, Printer::TEXT)),
            Value::Picture(picture) => {
                serializer.serialize_str(&in_memory(|out| write_svg(picture, out)))
            }
            Value::Record(record) => {
                let mut map = serializer.serialize_map(None)?;
                let is_counted = matches!(**record, Record::Solution(_) | Record::Triangular(_));
                for (name, value) in &record.fields() {
                    // The one number that is not a string.
                    match value
                        .to_small::<u64>("")
                        .ok()
                        .filter(|_| is_counted && **name == *"multiplicity")
                    {
                        Some(multiplicity) => map.serialize_entry(&**name, &multiplicity)?,
                        None => map.serialize_entry(&**name, &Bare(value))?,
                    }
                }
                map.end()
            }
            other => serializer.serialize_str(&Printer::TEXT.inline(other)),
        }
    }
}
