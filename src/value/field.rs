//! A field with names for its symbols: QQ, perhaps with square roots, or GF(p); then any roots of
//! polynomials or constants, then any parameters, and last any roots that depend on those.
//!
//! The integers, perhaps modulo n, stand where a field does. QQ does their arithmetic.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::Variable;
use crate::algebra::geometry::constants::Constant;
use crate::algebra::geometry::surds::{SquareRoots, SumOfRoots};
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::integer;
use crate::algebra::numbers::integer::perfect_power;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Order, PolyRing, Polynomial};
use crate::algebra::polynomials::univariate::{Univariate, UnivariateRing};
use crate::algebra::{Control, IntoVec};
use crate::error::{Error, Result, fail};

/// Alone between the brackets of a field, this letter is the root of -1.
pub const IMAGINARY_UNIT: &str = "i";

pub const INTEGERS: &str = "ZZ";

#[derive(Clone, Debug)]
pub struct NamedField {
    pub domain: Domain,
    /// As it is typed. Fields are equal when their names are.
    pub(super) name: Arc<str>,
    tower: Option<Arc<Tower>>,
    /// Those of a field that has nothing else.
    square_roots: Option<Arc<SquareRoots>>,
    /// Set if the last thing adjoined is an algebraic constant.
    pub(super) constants: Option<Arc<Constants>>,
    /// Set for the integers, to zero unless they are taken modulo a number.
    modulus: Option<Arc<BigInt>>,
}

#[derive(Debug)]
pub(super) struct Constants {
    /// The field below them all.
    pub foot: NamedField,
    pub all: Vec<Variable>,
    /// Those that came after the last step of the tower, and lie in it already.
    pub elements: Vec<(Variable, Scalar)>,
}

/// The field below, and the symbols adjoined to it.
#[derive(Debug)]
pub struct Tower {
    pub base: NamedField,
    pub symbols: Vec<Variable>,
}

impl NamedField {
    pub fn rationals() -> Self {
        Self::plain(Domain::Rationals, "QQ")
    }

    fn plain(domain: Domain, name: &str) -> Self {
        Self {
            domain,
            name: name.into(),
            tower: None,
            square_roots: None,
            constants: None,
            modulus: None,
        }
    }

    pub fn integers(modulus: BigInt) -> Self {
        let name =
            if modulus.is_zero() { INTEGERS.to_owned() } else { format!("{INTEGERS}({modulus})") };
        Self { modulus: Some(modulus.into()), ..Self::plain(Domain::Rationals, &name) }
    }

    pub fn is_integers(&self) -> bool {
        self.modulus.is_some()
    }

    /// The n of `ZZ(n)`.
    pub fn modulus(&self) -> Option<&BigInt> {
        self.modulus.as_deref().filter(|own| !own.is_zero())
    }

    /// Whether some whole number is zero in it.
    pub fn has_characteristic(&self) -> bool {
        self.modulus().is_some() || !self.domain.characteristic().is_zero()
    }

    /// The least field with the square roots of these numbers, none of which is zero.
    pub fn of_square_roots(numbers: impl IntoIterator<Item = BigInt>) -> Result<Self> {
        let roots = SquareRoots::of(numbers)?;
        if roots.radicands().is_empty() {
            return Ok(Self::rationals());
        }
        let name =
            format!("QQ({})", roots.radicands().iter().map(|n| format!("sqrt({n})")).join(", "));
        let field = Self::plain(roots.domain().clone(), &name);
        Ok(Self { square_roots: Some(Arc::new(roots)), ..field })
    }

    pub fn prime(modulus: &BigInt, control: &Control) -> Result<Self> {
        match Self::below_size(modulus, control)? {
            (field, 1) => Ok(field),
            _ => fail!(
                "GF(p) needs a prime, and {modulus} is a power of one; name a generator of that field, as in GF({modulus}, w)"
            ),
        }
    }

    /// The prime field of a field with so many elements, and the degree over it.
    pub fn below_size(size: &BigInt, control: &Control) -> Result<(Self, usize)> {
        // To test a number of ten thousand digits takes minutes.
        let candidate = BigUint::try_from(size).unwrap_or_default();
        let found = control.wait_for(move || {
            Domain::prime(candidate.clone()).map(|domain| (domain, 1)).or_else(|| {
                let (base, degree) = perfect_power(candidate);
                Some(((degree > 1).then(|| Domain::prime(base))??, degree))
            })
        })?;
        let Some((domain, degree)) = found else {
            fail!("GF(p) needs a prime, and {size} is not one, nor a power of one as in GF(9, w)")
        };
        let name = format!("GF({})", domain.characteristic());
        Ok((Self::plain(domain, &name), degree))
    }

    /// `minimal` is monic and irreducible, and `text` spells it.
    pub fn extended(&self, root: Variable, minimal: Univariate<Scalar>, text: &str) -> Self {
        let written = format!("({root} | {text})");
        self.under(self.domain.clone().extended(minimal), vec![root], &written)
    }

    /// The field that adjoins `symbols` to this one, as `written`.
    pub(super) fn under(&self, domain: Domain, symbols: Vec<Variable>, written: &str) -> Self {
        let tower = Some(Arc::new(Tower { base: self.clone(), symbols }));
        Self { tower, ..Self::plain(domain, &format!("{self}{written}")) }
    }

    pub fn with_parameters(&self, parameters: Vec<Variable>, control: &Control) -> Result<Self> {
        if let Some(taken) = parameters.iter().find(|parameter| self.has_symbol(parameter.name())) {
            fail!("{taken} is a symbol of {self} already");
        } else if self.has_root_over_parameters() {
            fail!(
                "parameters come before the roots that depend on them, so {self} takes no more; declare them all first, as in QQ(a, b)(s | s^2 - a)"
            );
        }
        let (base, symbols) = match (&self.domain, self.tower()) {
            (Domain::Functions(_), Some(tower)) => {
                (tower.base.clone(), [&tower.symbols[..], &parameters].concat())
            }
            _ => (self.clone(), parameters),
        };
        let domain = base.domain.clone().with_parameters(symbols.len());
        let names: Vec<_> = symbols.iter().map(|own| own.spelling(control)).try_collect()?;
        let written = match names.join(", ") {
            only if only == IMAGINARY_UNIT && base.has_numbers() => format!("([{only}])"),
            all => format!("({all})"),
        };
        Ok(base.under(domain, symbols, &written))
    }

    /// Unless the field has other symbols too.
    pub fn square_roots(&self) -> Option<&SquareRoots> {
        self.square_roots.as_deref()
    }

    /// Whether it is QQ, perhaps with square roots and algebraic constants, so that its elements have digits.
    pub fn has_numbers(&self) -> bool {
        (self.domain.is_rationals() && !self.is_integers())
            || self.square_roots.is_some()
            || self.constants.is_some()
    }

    /// Whether all those numbers are real.
    pub fn is_real(&self) -> bool {
        self.has_numbers() && self.roots().iter().all(Constant::is_real)
    }

    pub(super) fn radicands(&self) -> &[BigInt] {
        match (self.tower(), self.square_roots()) {
            (Some(tower), _) => tower.base.radicands(),
            (_, roots) => roots.map_or(&[], SquareRoots::radicands),
        }
    }

    /// With further square roots at its foot.
    fn widened(&self, radicands: &[BigInt]) -> Result<Self> {
        let Some(Tower { base, symbols }) = self.tower() else {
            if !self.domain.characteristic().is_zero() {
                fail!("a square root is a complex number, and not an element of {self}");
            }
            return Self::of_square_roots(self.radicands().iter().chain(radicands).cloned());
        };
        let (wider, written) = (base.widened(radicands)?, &self.name[base.name.len()..]);
        let domain = match &self.domain {
            Domain::Functions(functions) => {
                Domain::Functions(Arc::new(functions.over(wider.domain.clone())))
            }
            _ => {
                let (line, control) =
                    (PolyRing::new(wider.domain.clone(), 1, Order::LEX), &Control::default());
                let minimal =
                    self.domain.minimal_polynomial().into_iter().flat_map(|own| own.iter());
                let minimal: Vec<_> = minimal.map(|c| wider.import(base, c, &[])).try_collect()?;
                let minimal = UnivariateRing::new(&wider.domain, control).polynomial(minimal);
                if line.factor(&minimal.to_sparse(&line, 0), control)?.len() > 1 {
                    fail!(
                        "square roots do not mix with {self} here: over {wider}, it is not clear which root {} is",
                        symbols[0]
                    );
                }
                wider.domain.clone().extended(minimal)
            }
        };
        Ok(wider.under(domain, symbols.clone(), written))
    }

    pub fn tower(&self) -> Option<&Tower> {
        self.tower.as_deref()
    }

    /// The names of the parameters and roots, the last adjoined first.
    pub fn symbols(&self) -> impl Iterator<Item = &Variable> {
        std::iter::successors(self.tower(), |tower| tower.base.tower())
            .flat_map(|tower| &tower.symbols)
    }

    pub fn has_symbol(&self, name: &str) -> bool {
        self.symbols().any(|symbol| symbol.name() == name)
            || self.algebraic_constants().iter().any(|own| own.name() == name)
    }

    pub fn parameters(&self) -> &[Variable] {
        self.tower().filter(|_| self.domain.has_parameters()).map_or(&[], |tower| &tower.symbols)
    }

    /// Then what a result assumes of those parameters is not listed.
    pub fn has_root_over_parameters(&self) -> bool {
        !self.domain.has_parameters() && self.domain.foot().has_parameters()
    }

    pub fn has_parameter(&self, letter: &Variable) -> bool {
        self.parameters().contains(letter)
    }

    /// The parameter or root of this name.
    pub fn symbol(&self, name: &str) -> Option<Scalar> {
        let mut elements = self.constants.iter().flat_map(|own| &own.elements);
        if let Some((_, element)) = elements.find(|(own, _)| own.name() == name) {
            return Some(element.clone());
        }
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
            _ if let Some(modulus) = other.modulus() => {
                let own =
                    self.modulus().cloned().unwrap_or_else(|| self.domain.characteristic().into());
                !own.is_zero() && (modulus % own).is_zero()
            }
            _ if self.has_constants() || other.has_constants() => {
                other.all_constants().iter().all(|own| self.has_symbol(own.name()))
                    && self.without_constants().accepts(&other.without_constants())
            }
            (Domain::Rationals, ..) => true,
            (Domain::Extension(_), None, None) => self
                .square_roots()
                .is_some_and(|own| other.radicands().iter().all(|n| own.root(n).is_some())),
            (Domain::Extension(_), Some(own), Some(theirs))
                if self.name[own.base.name.len()..] == other.name[theirs.base.name.len()..] =>
            {
                own.base.accepts(&theirs.base)
            }
            (Domain::Functions(_), Some(own), Some(theirs)) => {
                matches!(self.domain, Domain::Functions(_))
                    && own.base.accepts(&theirs.base)
                    && theirs.symbols.iter().all(|symbol| own.symbols.contains(symbol))
            }
            (_, own, _) => own.is_some_and(|own| own.base.accepts(other)),
        }
    }

    /// The one of the two that accepts the other, given the square roots of both.
    pub fn join(&self, other: &Self) -> Result<Self> {
        let pairs = [(self, other), (other, self)];
        // The integers must not turn into a field of fractions unasked.
        let is_lost = self.is_integers() && !other.has_characteristic() && !self.accepts(other);
        if is_lost || (other.modulus().is_some() && !self.accepts(other) && !other.accepts(self)) {
            fail!("{self} and {other} do not mix");
        } else if let Some((wider, _)) = pairs.iter().find(|(one, other)| one.accepts(other)) {
            return Ok((*wider).clone());
        } else if self.has_constants() || other.has_constants() {
            let plain = self.without_constants().join(&other.without_constants())?;
            return plain.with_constants(&[self.all_constants(), other.all_constants()].concat());
        }
        for (one, other) in pairs.into_iter().filter(|(_, other)| !other.radicands().is_empty()) {
            let wider = one.widened(other.radicands())?;
            if wider.accepts(other) {
                return Ok(wider);
            }
        }
        fail!("the fields {self} and {other} do not mix")
    }

    /// Requires a sum that is rational or lies in this field.
    pub fn sum_of_roots(&self, sum: &SumOfRoots) -> Result<Scalar> {
        match (self.tower(), self.square_roots().and_then(|roots| roots.element(sum)), sum.terms())
        {
            (Some(tower), ..) => Ok(self.domain.lift(tower.base.sum_of_roots(sum)?)),
            (_, Some(element), _) => Ok(element),
            (.., []) => Ok(self.domain.zero()),
            (.., [(number, radicand)]) if radicand.is_one() => self.number(number),
            _ => fail!("a square root in this is not an element of {self}"),
        }
    }

    pub fn number(&self, number: &BigRational) -> Result<Scalar> {
        if self.is_integers() && !number.is_integer() {
            let Some(modulus) = self.modulus() else {
                fail!("{number} is no integer, so it is not in {self}; QQ has fractions")
            };
            let Some(inverse) =
                integer::inverse(&(number.denom() % modulus).into_parts().1, modulus.magnitude())
            else {
                fail!("the denominator {} has no inverse in {self}", number.denom())
            };
            return Ok(self
                .domain
                .integer(&(number.numer() * BigInt::from(inverse)).mod_floor(modulus)));
        }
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
        if let Some(roots) = from.square_roots() {
            return self.sum_of_roots(&roots.sum(scalar));
        }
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
        let (field, point) = (&self.domain, tower.symbols.iter().filter_map(image).into_vec());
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
