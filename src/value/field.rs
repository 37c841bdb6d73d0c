//! A field with names for its symbols: QQ or GF(p), perhaps extended by one root, and then perhaps
//! by parameters.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::Variable;
use crate::algebra::Control;
use crate::algebra::domain::{Domain, Scalar};
use crate::algebra::field::Field;
use crate::algebra::poly::Polynomial;
use crate::algebra::univariate::Univariate;
use crate::error::{Error, Result, fail};

#[derive(Clone, Debug)]
pub struct NamedField {
    pub domain: Domain,
    /// As it is typed. Fields are equal when their names are.
    name: Arc<str>,
    tower: Option<Arc<Tower>>,
}

/// The field below, and the symbols adjoined to it.
#[derive(Debug)]
pub struct Tower {
    pub base: NamedField,
    pub symbols: Vec<Variable>,
}

impl NamedField {
    pub fn rationals() -> Self {
        Self { domain: Domain::Rationals, name: "QQ".into(), tower: None }
    }

    pub fn prime(modulus: &BigInt, control: &Control) -> Result<Self> {
        // To test a number of ten thousand digits takes minutes.
        let candidate = BigUint::try_from(modulus).ok();
        match control.wait_for(|| candidate.and_then(Domain::prime))? {
            Some(domain) => Ok(Self { domain, name: format!("GF({modulus})").into(), tower: None }),
            None => fail!(
                "GF(p) needs a prime, and {modulus} is not one; a field of p^n elements is written like GF(2)(w | w^2 + w + 1)"
            ),
        }
    }

    /// `minimal` is monic and irreducible, and `text` spells it.
    pub fn extended(&self, root: Variable, minimal: Univariate<Scalar>, text: &str) -> Self {
        let name = format!("{self}({root} | {text})").into();
        Self {
            domain: self.domain.clone().extended(minimal),
            name,
            tower: Some(Arc::new(Tower { base: self.clone(), symbols: vec![root] })),
        }
    }

    pub fn with_parameters(&self, parameters: Vec<Variable>, control: &Control) -> Result<Self> {
        if let Some(taken) = parameters.iter().find(|parameter| self.has_symbol(parameter.name())) {
            fail!("{taken} is a symbol of {self} already");
        }
        let (base, symbols) = match (&self.domain, self.tower()) {
            (Domain::Functions(_), Some(tower)) => {
                (tower.base.clone(), [&tower.symbols[..], &parameters].concat())
            }
            _ => (self.clone(), parameters),
        };
        let (domain, name) = (
            base.domain.clone().with_parameters(symbols.len(), control),
            format!("{base}({})", symbols.iter().join(", ")),
        );
        Ok(Self { domain, name: name.into(), tower: Some(Arc::new(Tower { base, symbols })) })
    }

    pub fn tower(&self) -> Option<&Tower> {
        self.tower.as_deref()
    }

    pub fn has_symbol(&self, name: &str) -> bool {
        self.tower().is_some_and(|tower| {
            tower.symbols.iter().any(|symbol| symbol.name() == name) || tower.base.has_symbol(name)
        })
    }

    /// The parameter or root of this name.
    pub fn symbol(&self, name: &str) -> Option<Scalar> {
        let tower = self.tower()?;
        match tower.symbols.iter().position(|symbol| symbol.name() == name) {
            Some(index) => Some(self.domain.symbols().swap_remove(index)),
            None => tower.base.symbol(name).map(|scalar| self.domain.lift(scalar)),
        }
    }

    /// Whether the elements of `other` can be read in this field. Those of QQ can be read in any.
    pub fn accepts(&self, other: &Self) -> bool {
        match (&other.domain, self.tower(), other.tower()) {
            _ if self == other => true,
            (Domain::Rationals, ..) => true,
            (Domain::Functions(_), Some(own), Some(theirs)) => {
                matches!(self.domain, Domain::Functions(_))
                    && own.base.accepts(&theirs.base)
                    && theirs.symbols.iter().all(|symbol| own.symbols.contains(symbol))
            }
            (_, own, _) => own.is_some_and(|own| own.base.accepts(other)),
        }
    }

    /// The one of the two that accepts the other.
    pub fn join(&self, other: &Self) -> Result<Self> {
        match (self.accepts(other), other.accepts(self)) {
            (true, _) => Ok(self.clone()),
            (_, true) => Ok(other.clone()),
            _ => fail!("the fields {self} and {other} do not mix"),
        }
    }

    pub fn number(&self, number: &BigRational) -> Result<Scalar> {
        self.domain.rational(number).ok_or_else(|| {
            Error::new(format!("the denominator {} is zero in {self}", number.denom()))
        })
    }

    /// An element of a field that this one accepts, with each symbol of `replaced` taken to its value.
    pub fn import(
        &self,
        from: &Self,
        scalar: &Scalar,
        replaced: &[(Variable, Scalar)],
    ) -> Result<Scalar> {
        let Some(tower) = from.tower() else {
            return self.number(&from.domain.to_rational(scalar).unwrap_or_default());
        };
        let image = |symbol: &Variable| {
            replaced
                .iter()
                .find(|(name, _)| name == symbol)
                .map(|(_, value)| value.clone())
                .or_else(|| self.symbol(symbol.name()))
        };
        let (field, point) = (&self.domain, tower.symbols.iter().filter_map(image).collect_vec());
        let evaluate = |f: &Polynomial<Scalar>| {
            f.terms().try_fold(field.zero(), |sum, (c, monomial)| -> Result<_> {
                Ok(field.add(
                    &sum,
                    &field.mul(
                        &self.import(&tower.base, c, replaced)?,
                        &monomial.evaluate(field, &point),
                    ),
                ))
            })
        };
        let fraction = from.domain.in_symbols(scalar);
        let denominator = evaluate(&fraction.denominator)?;
        if field.is_zero(&denominator) {
            fail!("division by zero: the denominator of a coefficient vanishes");
        }
        Ok(field.div(&evaluate(&fraction.numerator)?, &denominator))
    }
}

impl PartialEq for NamedField {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl fmt::Display for NamedField {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.name)
    }
}
