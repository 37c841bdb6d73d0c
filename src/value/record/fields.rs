//! The fields of the records and parts that are no plain structs: how they are shown, read back and mapped.

use std::sync::Arc;

use super::{Bound, Fields, Kind, Provisos, Record, Solution, named};
use crate::algebra::IntoVec;
use crate::error::{AllOk, Result};
use crate::value::parts::{Map, Part, find};
use crate::value::{Coordinate, Exact, Members, Point, Value, Variable};

impl Kind for Fields {
    fn field(&self, name: &str) -> Option<Value> {
        find(self, name).cloned()
    }

    fn fields(&self) -> Fields {
        self.clone()
    }

    fn from_fields(fields: &Fields) -> Option<Self> {
        Some(fields.clone())
    }

    fn with_images(&self, image: Map) -> Result<Self> {
        self.iter().map(|(name, value)| Ok((Arc::clone(name), image(value)?))).all_ok()
    }
}

impl Kind for Members {
    fn field(&self, name: &str) -> Option<Value> {
        self.position(name).map(|index| self.values[index].clone())
    }

    fn fields(&self) -> Fields {
        self.iter().map(|(name, value)| (Arc::clone(name), value.clone())).into_vec()
    }

    fn from_fields(fields: &Fields) -> Option<Self> {
        Some(fields.clone().into())
    }

    fn with_images(&self, image: Map) -> Result<Self> {
        self.fields().with_images(image).map(Self::from)
    }
}

impl Kind for Coordinate {
    fn field(&self, name: &str) -> Option<Value> {
        match (name, self) {
            ("re", Self::Number { re: own, .. }) | ("im", Self::Number { im: own, .. }) => {
                Some(Value::Decimal(Arc::clone(own)))
            }
            ("re", Self::Residue(_)) | ("exact", _) => self.exact().cloned(),
            ("im", Self::Residue(_)) => Some(Value::integer(0)),
            _ => None,
        }
    }

    fn fields(&self) -> Fields {
        named(["re", "im", "exact"].into_iter().filter_map(|name| Some((name, self.field(name)?))))
    }

    fn from_fields(fields: &Fields) -> Option<Self> {
        Some(match ["re", "im", "exact"].map(|name| find(fields, name).cloned()) {
            [Some(Value::Decimal(re)), Some(Value::Decimal(im)), exact] => {
                Self::Number { re, im, exact: Exact::Known(exact.map(with_pi)), hidden: None }
            }
            [Some(_), _, exact] => Self::Residue(exact?),
            [None, _, exact] => Self::Formula(exact?),
        })
    }

    /// The image of a coordinate is another, or else the formula of one.
    fn with_images(&self, image: Map) -> Result<Self> {
        let image = image(&self.clone().into())?;
        Ok(image.as_coordinate().cloned().unwrap_or(Self::Formula(image)))
    }
}

/// Until format 3 of saved work, the π of an angle was a letter.
fn with_pi(exact: Value) -> Value {
    match &exact {
        Value::Polynomial(own) if own.ring.field.domain.is_rationals() && !own.is_number() => {
            Value::times_pi(own.polynomial.leading_coefficient().rational())
        }
        _ => exact,
    }
}

impl Kind for Point {
    fn field(&self, name: &str) -> Option<Value> {
        self.0.iter().find(|(own, _)| own.name() == name).map(|(_, own)| own.clone().into())
    }

    fn fields(&self) -> Fields {
        named(self.0.iter().map(|(variable, own)| (variable.name(), own.clone().into())))
    }

    fn from_fields(fields: &Fields) -> Option<Self> {
        // With parameters, an angle is given by its cosine and its sine.
        let variable = |name: &str| match name.strip_suffix(')').and_then(|own| own.split_once('('))
        {
            Some((_, angle)) => {
                Variable::new(angle).turn().ok()?.into_iter().find(|own| own.name() == name)
            }
            None => Some(Variable::new(name)),
        };
        let pairs =
            fields.iter().map(|(name, own)| variable(name).zip(own.as_coordinate().cloned()));
        pairs.collect::<Option<_>>().map(Self)
    }

    fn with_images(&self, image: Map) -> Result<Self> {
        let images = self.coordinates().map(|own| own.with_images(image));
        Ok(Self(self.variables().cloned().zip(images.all_ok()?).into_vec()))
    }
}

impl Part for Point {
    fn shown(&self) -> Option<Value> {
        Some(Record::Point(self.clone()).into())
    }

    fn read(value: Option<&Value>) -> Option<Self> {
        value?.as_point().cloned()
    }

    fn mapped(&self, image: Map) -> Result<Self> {
        self.with_images(image)
    }
}

impl Part for Solution {
    fn shown(&self) -> Option<Value> {
        Some(Record::Solution(self.clone()).into())
    }

    fn read(value: Option<&Value>) -> Option<Self> {
        if let Record::Solution(own) = value?.as_record()? { Some(own.clone()) } else { None }
    }

    fn mapped(&self, image: Map) -> Result<Self> {
        self.with_images(image)
    }
}

impl Part for Bound {
    fn shown(&self) -> Option<Value> {
        Some(self.into())
    }

    fn read(value: Option<&Value>) -> Option<Self> {
        match value? {
            Value::MinusInfinity => Some(Self::MinusInfinity),
            Value::Infinity => Some(Self::Infinity),
            other => other.as_coordinate().cloned().map(Self::At),
        }
    }

    fn mapped(&self, image: Map) -> Result<Self> {
        if let Self::At(own) = self {
            own.with_images(image).map(Self::At)
        } else {
            Ok(self.clone())
        }
    }
}

impl Part for Provisos {
    fn shown(&self) -> Option<Value> {
        self.0.shown().filter(|_| !self.0.is_empty())
    }

    fn read(value: Option<&Value>) -> Option<Self> {
        Option::read(value).map(|all| Self(all.unwrap_or_default()))
    }

    fn mapped(&self, image: Map) -> Result<Self> {
        self.0.mapped(image).map(Self)
    }
}
