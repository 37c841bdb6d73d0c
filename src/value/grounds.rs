//! What a value rests on, and where it is defined. Both are parts of the value.
//!
//! An element of a list has its own, so `[1/x, x][2]` has none. An operator or a function takes them
//! off its operands, works on *bare* values, and puts them on its result.

use std::sync::Arc;

use super::{Caveats, Record, Value};

/// Its value has no grounds of its own, but the elements of that may.
#[derive(Clone, Debug)]
pub struct Qualified {
    pub value: Value,
    pub grounds: Grounds,
}

#[derive(Clone, Debug, Default)]
pub struct Grounds {
    pub caveats: Caveats,
    /// What only the truth value of a condition rests on: `a*x == x` is false unless a is 1.
    pub of_truth: Caveats,
    /// The value is defined where all of these hold. They count once it is in an equation or a condition.
    pub domain: Vec<Restriction>,
}

/// Each holds a polynomial that is no number.
#[derive(Clone, Debug)]
pub enum Restriction {
    /// Something was divided by this.
    Divisor(Value),
    /// This is the cosine under a tangent.
    Pole(Value),
    /// This function has cancelled, and must have a real value all the same.
    Function(Value),
}

impl Restriction {
    pub fn expression(&self) -> &Value {
        let (Self::Divisor(own) | Self::Pole(own) | Self::Function(own)) = self;
        own
    }

    /// What must not be zero, if it asks that.
    pub fn nonzero(&self) -> Option<&Value> {
        Some(self.expression()).filter(|_| !matches!(self, Self::Function(_)))
    }
}

impl PartialEq for Restriction {
    fn eq(&self, other: &Self) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other)
            && matches!(
                [self, other].map(Self::expression),
                [Value::Polynomial(own), Value::Polynomial(theirs)] if own == theirs
            )
    }
}

impl Grounds {
    pub fn is_empty(&self) -> bool {
        self.caveats.is_empty() && self.of_truth.is_empty() && self.domain.is_empty()
    }

    pub fn join(&mut self, other: &Self) {
        self.caveats.join(&other.caveats);
        self.of_truth.join(&other.of_truth);
        other.domain.iter().for_each(|restriction| self.restrict(restriction.clone()));
    }

    pub fn restrict(&mut self, restriction: Restriction) {
        if !self.domain.contains(&restriction) {
            self.domain.push(restriction);
        }
    }

    /// Records a division by this value, unless it can never be zero.
    pub fn divide_by(&mut self, divisor: &Value) {
        let numerator = match divisor {
            Value::Polynomial(own) => own.clone(),
            Value::Fraction(own) => own.part(&own.fraction.numerator),
            _ => return,
        };
        if !numerator.is_number() {
            self.restrict(Restriction::Divisor(Value::Polynomial(numerator)));
        }
    }

    fn has_divisors(&self) -> bool {
        self.domain.iter().any(|own| matches!(own, Restriction::Divisor(_)))
    }
}

impl From<Caveats> for Grounds {
    fn from(caveats: Caveats) -> Self {
        Self { caveats, ..Self::default() }
    }
}

impl Value {
    /// With these grounds beside those that it has.
    pub fn on(self, mut grounds: Grounds) -> Self {
        if grounds.is_empty() {
            return self;
        }
        let value = self.peeled(&mut grounds).clone();
        Self::Qualified(Arc::new(Qualified { value, grounds }))
    }

    #[inline]
    pub fn resting_on(self, caveats: &Caveats) -> Self {
        if caveats.is_empty() { self } else { self.on(caveats.clone().into()) }
    }

    /// Without its own grounds, which go to `grounds`. Its elements keep theirs.
    pub fn peeled(&self, grounds: &mut Grounds) -> &Self {
        let Self::Qualified(own) = self else { return self };
        grounds.join(&own.grounds);
        &own.value
    }

    /// The same for an operand. A quotient that has no record of its divisors has its denominator.
    pub fn peeled_operand(&self, grounds: &mut Grounds) -> &Self {
        if let Self::Fraction(own) = self.plain()
            && !matches!(self, Self::Qualified(own) if own.grounds.has_divisors())
        {
            grounds.divide_by(&Value::Polynomial(own.part(&own.fraction.denominator)));
        }
        self.peeled(grounds)
    }

    /// To be looked at only: without its own grounds, and for an equation the difference of its sides.
    pub fn plain(&self) -> &Self {
        match self {
            Self::Qualified(own) => own.value.plain(),
            Self::Equation(own) => &own.difference,
            _ => self,
        }
    }

    /// Whether nothing in it has grounds, or is an equation.
    pub fn is_bare(&self) -> bool {
        match self {
            Self::Qualified(_) | Self::Equation(_) => false,
            Self::List(list) => list.is_bare(),
            Self::Record(_) => self.as_members().is_none_or(|own| own.values.is_bare()),
            Self::Bindings(bindings) => bindings.iter().all(|(_, value)| value.is_bare()),
            _ => true,
        }
    }

    /// Whether no part of it rests on an unproved step.
    pub fn is_proved(&self) -> bool {
        match self {
            Self::Qualified(own) => own.grounds.caveats.is_proved() && own.value.is_proved(),
            Self::List(list) => list.is_proved(),
            Self::Record(_) => self.as_members().is_none_or(|own| own.values.is_proved()),
            _ => true,
        }
    }

    /// Plain at every depth, for whatever takes conditions by their truth values and has no use for
    /// a domain. All that it rests on goes to `caveats`.
    pub fn bare(&self, caveats: &mut Caveats) -> Self {
        self.stripped(&mut |grounds| {
            caveats.join(&grounds.caveats);
            caveats.join(&grounds.of_truth);
        })
    }

    /// Plain at every depth, with all that was taken off in `grounds`.
    pub fn bare_on(&self, grounds: &mut Grounds) -> Self {
        self.stripped(&mut |own| grounds.join(own))
    }

    /// All that it rests on, as it is printed.
    pub fn caveats(&self) -> Caveats {
        let mut caveats = Caveats::NONE;
        self.bare(&mut caveats);
        caveats
    }

    /// That of all its elements.
    pub fn domain(&self) -> Vec<Restriction> {
        let mut grounds = Grounds::default();
        self.bare_on(&mut grounds);
        grounds.domain
    }

    /// As a name holds it: a quotient outside an equation or a condition is just its lowest terms.
    pub fn named(self) -> Self {
        match &self {
            Self::Qualified(own) => {
                let mut grounds = own.grounds.clone();
                if !own.value.is_statement() {
                    grounds.domain.retain(|own| !matches!(own, Restriction::Divisor(_)));
                }
                own.value.clone().named().on(grounds)
            }
            Self::List(_) | Self::Record(_) if !self.is_bare() => {
                self.with_parts(&mut |item| item.clone().named())
            }
            _ => self,
        }
    }

    /// Whether it is an equation or a condition.
    pub fn is_statement(&self) -> bool {
        matches!(self, Self::Equation(_) | Self::Condition(_))
    }

    /// With the images of the elements of a list, or of the fields of a plain record.
    fn with_parts(&self, image: &mut dyn FnMut(&Self) -> Self) -> Self {
        match (self, self.as_members()) {
            (Self::List(list), _) => list.mapped(image),
            (_, Some(members)) => Record::Plain(members.mapped(image)).into(),
            _ => self.clone(),
        }
    }

    fn stripped(&self, take: &mut dyn FnMut(&Grounds)) -> Self {
        match self {
            _ if self.is_bare() => self.clone(),
            Self::Qualified(own) => {
                take(&own.grounds);
                own.value.stripped(take)
            }
            Self::List(_) | Self::Record(_) => self.with_parts(&mut |item| item.stripped(take)),
            Self::Bindings(bindings) => Self::Bindings(
                bindings.iter().map(|(name, value)| (name.clone(), value.stripped(take))).collect(),
            ),
            _ => self.plain().clone(),
        }
    }
}
