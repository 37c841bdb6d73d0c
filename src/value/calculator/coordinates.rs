//! The coordinates that the solvers find, as values with their formulas.

use std::sync::{Arc, OnceLock};

use num_traits::Signed;

use super::{Calculator, negative};
use crate::algebra::geometry::real::Angle;
use crate::algebra::geometry::solve;
use crate::algebra::{Control, IntoVec};
use crate::error::Result;
use crate::value::coordinate::Search;
use crate::value::{Coordinate, Exact, Hidden, Value};

/// Roots of one polynomial that are closer than this get no formulas.
const TELLING_BITS: i64 = 80;
/// With more independent square roots than this, a field is slower than a constant for each.
const MAX_RADICANDS: usize = 6;

impl From<&solve::Coordinate> for Coordinate {
    fn from(own: &solve::Coordinate) -> Self {
        let exact = match own.as_rational() {
            None if own.exact.is_some() || own.solvable.is_some() => {
                Exact::Later(Arc::new(Search {
                    coordinate: own.clone(),
                    run: formula,
                    found: OnceLock::new(),
                }))
            }
            rational => Exact::Known(rational.cloned().map(Value::from)),
        };
        let (re, im) = (Arc::new(own.re.clone()), Arc::new(own.im.clone()));
        Self::Number { re, im, exact, hidden: own.number.clone().map(Hidden::Algebraic) }
    }
}

/// An interrupt leaves it without one, and is noticed by whoever goes on.
fn formula(own: &solve::Coordinate) -> Option<Value> {
    if let Some(exact) = &own.exact {
        return Value::of_sum(&exact.sum()).ok();
    }
    let coefficients = own.solvable.as_ref()?.iter().cloned().map(Value::integer).into_vec();
    let number = Value::of_algebraic(own.number.as_ref()?, [&own.re, &own.im]).ok()?;
    Calculator::for_numbers(&Control::of_thread(), |with| {
        with.only_near(&number, &with.roots_by_formula(&coefficients).ok()?, TELLING_BITS)
            .ok()?
            .cloned()
    })
}

impl Coordinate {
    /// `turn` is its cosine and its sine.
    pub fn of_angle(
        angle: &Angle,
        turn: [&solve::Coordinate; 2],
        control: &Control,
    ) -> Result<Self> {
        let digits = angle.digits.parts().2;
        let own = Self::of_real_digits(angle.digits.clone());
        if let Some(multiple) = &angle.multiple {
            return Ok(own.being(Value::times_pi(multiple.clone())));
        }
        let mut parts = turn.map(|own| Value::from(Self::from(own)));
        as_numbers(&mut parts, &mut None);
        let [cosine, sine] = parts;
        let signed = |own: Value| {
            if angle.digits.parts().0.is_negative() { negative(&own) } else { Ok(own) }
        };
        Ok(own.being(signed(Value::angle([cosine, signed(sine)?], digits, control)?)?))
    }
}

/// [`Value::with_plain_numbers`] for bare values that are about to meet. Coordinates of one solution are
/// compared fastest as such, so if one of them has no formula, no formula is used.
pub(super) fn as_numbers(values: &mut [Value], digits: &mut Option<usize>) {
    let coordinates = || values.iter().filter_map(Value::as_coordinate);
    let radicands = || {
        let forms = values
            .iter()
            .filter_map(|own| own.as_coordinate().map_or(Some(own), Coordinate::exact));
        let fields = forms.filter_map(|own| own.ring()?.field.square_roots());
        itertools::Itertools::unique(fields.flat_map(|own| own.radicands())).count()
    };
    let lacks_formula = |own: &Coordinate| {
        own.exact().is_none()
            && matches!(own, Coordinate::Number { hidden: Some(Hidden::Algebraic(_)), .. })
    };
    let are_hidden = coordinates().next().is_some()
        && (coordinates().any(lacks_formula) || radicands() > MAX_RADICANDS);
    for own in values.iter_mut().filter(|own| !own.is_arithmetic()) {
        let hidden =
            own.as_coordinate().filter(|_| are_hidden).and_then(Coordinate::without_formula);
        *own = hidden.unwrap_or_else(|| own.with_plain_numbers(digits));
    }
}
