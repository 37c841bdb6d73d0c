//! Fields with constants in them, over which functions do their work.
//!
//! An algebraic constant is a step of a tower, or else an element of the steps below it. A
//! transcendental one is a parameter at which nothing vanishes. Only ideals and modules stay over such a
//! field: a polynomial is *lowered*, so that its constants are variables again.

use std::borrow::Cow;
use std::sync::Arc;

use itertools::Itertools;

use super::common_ring::extend;
use super::field::Constants;
use super::{NamedField, Origin, Ring, Value, Variable};
use crate::algebra::geometry::constants::Constant;
use crate::algebra::geometry::solve::Embedding;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Flattening, Fraction, Scalar};
use crate::algebra::polynomials::poly::Order;
use crate::algebra::polynomials::univariate::UnivariateRing;
use crate::algebra::{Control, IntoVec};
use crate::error::{Result, fail};

/// One operation in a field of a higher degree is too long to go without an interrupt.
pub const MAX_FIELD_DEGREE: usize = 4096;

impl NamedField {
    pub fn has_constants(&self) -> bool {
        self.below_parameters().constants.is_some()
            || self.parameters().iter().any(|own| own.constant().is_some())
    }

    pub(super) fn algebraic_constants(&self) -> &[Variable] {
        self.below_parameters().constants.as_ref().map_or(&[], |own| &own.all)
    }

    pub(super) fn all_constants(&self) -> Vec<&Variable> {
        self.algebraic_constants()
            .iter()
            .chain(self.parameters())
            .filter(|own| own.constant().is_some())
            .into_vec()
    }

    pub fn below_parameters(&self) -> &Self {
        self.tower().filter(|_| self.domain.has_parameters()).map_or(self, |tower| &tower.base)
    }

    pub fn without_constants(&self) -> Self {
        let below = self.below_parameters();
        self.with_letters_over(below.constants.as_ref().map_or(below, |own| &own.foot))
    }

    pub fn without_transcendentals(&self) -> Self {
        self.with_letters_over(self.below_parameters())
    }

    fn with_letters_over(&self, base: &Self) -> Self {
        if !self.has_constants() {
            return self.clone();
        }
        let letters =
            self.parameters().iter().filter(|own| own.constant().is_none()).cloned().into_vec();
        match letters.is_empty() {
            true => base.clone(),
            false => {
                base.with_parameters(letters, &Control::of_thread()).expect("they were parameters")
            }
        }
    }

    pub fn with_constants(&self, constants: &[&Variable]) -> Result<Self> {
        let Some(first) = constants.iter().find(|own| !self.has_symbol(own.name())) else {
            return Ok(self.clone());
        };
        let (control, mut below) = (&Control::of_thread(), self.below_parameters().clone());
        if !below.has_numbers() {
            fail!("{first} is a complex number, and not an element of {self}");
        }
        let mut parameters = self.parameters().to_vec();
        for &own in constants {
            if number(own).is_algebraic() {
                below = below.with_algebraic(own, control)?;
            } else if !parameters.contains(own) {
                parameters.push(own.clone());
            }
        }
        match parameters.iter().filter(|own| own.constant().is_some()).into_vec()[..] {
            [] => {}
            [only] if number(only).is_transcendental() => {}
            ref all => fail!(
                "this function cannot tell which equations hold for {}; `approx` makes rounded numbers of them",
                all.iter().join(" and ")
            ),
        }
        if parameters.is_empty() { Ok(below) } else { below.with_parameters(parameters, control) }
    }

    /// What is under a root comes before that, so that the degree of its step is low.
    fn with_algebraic(&self, constant: &Variable, control: &Control) -> Result<Self> {
        if self.has_symbol(constant.name()) {
            return Ok(self.clone());
        }
        let mut field = self.clone();
        if let Some(own) = constant.call().filter(|own| !own.function.takes_angle())
            && let Some(ring) = own.argument.ring()
        {
            field = field.join(&ring.field)?.with_constants(&own.argument.constants())?;
        }
        let minimal = number(constant).minimal_over(&field.domain, &field.roots(), control)?;
        let minimal = UnivariateRing::new(&field.domain, control).dense(&minimal, 0)?;
        if minimal.degree() * field.domain.degree() > MAX_FIELD_DEGREE {
            fail!(
                "the field of these numbers has too high a degree: the limit is {MAX_FIELD_DEGREE}"
            );
        }
        let (foot, all) = (
            field.without_constants(),
            [field.algebraic_constants(), std::slice::from_ref(constant)].concat(),
        );
        let names: Vec<_> = all.iter().map(|own| own.spelling(control)).try_collect()?;
        let mut elements = Vec::new();
        if minimal.degree() == 1 {
            elements.extend(field.constants.iter().flat_map(|own| own.elements.clone()));
            elements.push((constant.clone(), field.domain.neg(&minimal[0])));
        } else {
            field = field.under(field.domain.clone().extended(minimal), vec![constant.clone()], "");
        }
        field.name = format!("{foot}({})", names.join(", ")).into();
        field.constants = Some(Arc::new(Constants { foot, all, elements }));
        Ok(field)
    }

    /// Those of a field of numbers, from the last one back.
    pub fn roots(&self) -> Vec<Constant> {
        let constants = self.symbols().filter_map(|own| Some(own.constant()?.number.clone()));
        constants.chain(self.radicands().iter().rev().map(Constant::square_root)).into_vec()
    }

    /// Requires a field of numbers.
    pub fn embedding(&self, control: &Control) -> Result<Embedding> {
        let discs =
            self.symbols().filter_map(Variable::constant).map(|own| own.number.isolated(control));
        Ok(Embedding { discs: discs.try_vec()?, is_real: self.is_real() })
    }
}

impl Ring {
    pub(super) fn lowered(&self, fraction: Fraction<Scalar>) -> Value {
        let lower = || -> Result<_> {
            let (mut field, mut algebra, mut variables) =
                (&self.field, self.algebra.clone(), self.variables.clone());
            let mut parts = vec![fraction.numerator, fraction.denominator];
            while let Some(tower) = field.tower().filter(|_| field.has_constants()) {
                let flattening = Flattening::of(&algebra).expect("a tower has symbols");
                parts = flattening.flatten_all(&parts, &Control::default())?.1;
                variables.extend_from_slice(&tower.symbols);
                (field, algebra) = (&tower.base, flattening.flat);
            }
            let occurring =
                parts.iter().flat_map(|f| f.support()).filter(|&v| v >= self.variables.len());
            let constants =
                occurring.map(|v| variables[v].clone()).filter(|own| own.constant().is_some());
            let (own, order) = extend(self, constants.into_vec());
            let flat =
                Ring::new(field.without_constants(), variables, algebra.order, Origin::default())?;
            let ring = Ring::new(self.field.without_constants(), own, order, self.origin)?;
            let [above, below] = [0, 1].map(|part| ring.import(&flat, &parts[part]));
            Ok(ring.fraction_value(ring.algebra.coprime_fraction(&*above?, &*below?)))
        };
        lower().expect("symbols can be variables")
    }

    fn with_constants_first(&self) -> Option<Arc<Self>> {
        let is_letter = self
            .has_constants()
            .then(|| self.variables.iter().map(|own| !own.is_coefficient()).into_vec())?;
        let (constants, letters): (Vec<_>, Vec<_>) =
            self.variables.iter().cloned().partition(Variable::is_coefficient);
        let blocks = Order::two_blocks(
            (letters.len(), self.order().restricted(&is_letter)),
            (constants.len(), Order::GREVLEX),
        );
        let mut rows = blocks.rows(self.variables.len());
        rows.iter_mut().for_each(|row| row.rotate_right(constants.len()));
        let has_some = !constants.is_empty();
        Self::new(
            self.field.clone(),
            [constants, letters].concat(),
            Order::Matrix(rows),
            self.origin,
        )
        .ok()
        .filter(|_| has_some)
    }
}

impl Value {
    /// In the ring in which it is written: constants stand first in a term, and rank last.
    pub fn with_constants_first(&self) -> Cow<'_, Self> {
        let ring = self
            .ring()
            .filter(|_| self.is_arithmetic())
            .and_then(|ring| ring.with_constants_first());
        let moved = ring.and_then(|ring| {
            Some(ring.fraction_value(ring.fraction(self, &Control::default()).ok()?))
        });
        moved.map_or(Cow::Borrowed(self), Cow::Owned)
    }
}

fn number(constant: &Variable) -> &Constant {
    &constant.constant().expect("it is a constant").number
}
