//! Finding equal values among many, without comparing all pairs.

use std::hash::BuildHasher;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::algebra::{IntoVec, Ordered};
use crate::error::Result;
use crate::library::call::Call;
use crate::render::{self, Printer};
use crate::value::{Calculator, CommonRing, Condition, Coordinate, Ring, Value};

/// Values that `==` tells apart, in buckets by how they print in their common ring.
pub struct Set<'c> {
    calculator: Calculator<'c>,
    /// `None` if there are only plain numbers.
    ring: Option<Arc<Ring>>,
    /// That of the ideals, if all lie over one field without parameters.
    ring_of_ideals: Option<Arc<Ring>>,
    /// Then one number can be written in several ways.
    has_constants: bool,
    buckets: FxHashMap<String, Vec<(Value, usize)>>,
}

/// The call rests on the caveats of all its elements already.
pub fn comparable(element: &Value) -> Value {
    element.bare(&mut Default::default()).with_plain_numbers(&mut None)
}

impl<'c> Set<'c> {
    pub fn new(call: &'c Call) -> Self {
        let values = call.arguments.iter().map(|argument| comparable(&argument.value)).into_vec();
        let common = CommonRing::of(&values);
        let ring = common.for_arithmetic();
        let has_constants = (ring.is_err() && values.iter().all(Value::has_irrationals))
            || common.constants().iter().any(|own| own.is_coefficient());
        let is_plain = |ring: &Arc<Ring>| {
            !ring.field.domain.has_parameters() && common.rings().all(|own| own.field == ring.field)
        };
        let has_ideals = common.ring_of_ideal().is_some()
            || values
                .iter()
                .flat_map(|own| own.to_list())
                .any(|own| own.iter().any(Value::is_ideal));
        Self {
            ring_of_ideals: has_ideals
                .then(|| call.calculator().ring(&values).ok())
                .flatten()
                .filter(is_plain),
            calculator: call.calculator(),
            ring: ring.ok().flatten(),
            has_constants,
            buckets: FxHashMap::default(),
        }
    }

    pub fn insert(&mut self, value: &Value, place: usize) {
        let plain = comparable(value);
        self.buckets.entry(self.key(&plain)).or_default().push((plain, place));
    }

    /// The place that an equal value was inserted with.
    pub fn find(&self, value: &Value) -> Result<Option<usize>> {
        self.calculator.control().check()?;
        let plain = comparable(value);
        for (other, place) in self.buckets.get(&self.key(&plain)).into_iter().flatten() {
            if open_condition(&plain).is_some() || self.calculator.are_equal(&plain, other)? {
                return Ok(Some(*place));
            }
        }
        Ok(None)
    }

    /// Equal ideals have one reduced basis.
    fn key_of_ideal(&self, ideal: &Value) -> Option<String> {
        let ring = self.ring_of_ideals.as_ref()?;
        let basis = self
            .calculator
            .in_ring(ring, |engine| Ok(ring.ideal(ideal)?.basis(ring.order(), engine)?));
        Some(FxBuildHasher.hash_one(basis.ok()?.polynomials()).to_string())
    }

    /// Equal values have equal keys. Over parameters all are compared, since that may assume something.
    fn key(&self, value: &Value) -> String {
        if let Some(condition) = open_condition(value) {
            return render::condition(condition, Printer::TEXT);
        }
        match (value, &self.ring) {
            (Value::List(items), _) => items.iter().map(|item| self.key(item)).join(","),
            (Value::Ideal(_), _) => self.key_of_ideal(value).unwrap_or_default(),
            _ if let Some(fields) = value.as_members() => {
                fields.iter().map(|(_, own)| self.key(own)).ordered().join(",")
            }
            _ if self.has_constants && value.is_arithmetic() => {
                let digits = value
                    .is_exact_number()
                    .then(|| Coordinate::of_number(value, Some(20), self.calculator.control()));
                format!("{:?}", digits.and_then(|own| own.ok()?.sort_key()))
            }
            (Value::Number(_), None) | (Value::Text(_), _) => Printer::TEXT.inline(value),
            (_, Some(ring)) if value.is_arithmetic() && !ring.field.domain.has_parameters() => {
                let fraction = ring.fraction(value, self.calculator.control());
                fraction
                    .map(|own| Printer::TEXT.inline(&ring.fraction_value(own)))
                    .unwrap_or_default()
            }
            _ => String::new(),
        }
    }
}

/// Such a one is known by what it says, and not by its truth value.
fn open_condition(value: &Value) -> Option<&Condition> {
    match value {
        Value::Condition(own) if own.constant().is_none() => Some(own),
        _ => None,
    }
}
