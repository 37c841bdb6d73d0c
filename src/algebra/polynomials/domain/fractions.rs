//! Rational functions in lowest terms, and the field of them that parameters make.

use num_bigint::{BigInt, BigUint};
use rand::RngExt;

use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::polynomials::gcd::GcdField;
use crate::algebra::polynomials::poly::{MonomialBuf, Poly, PolyRing, Polynomial};
use crate::algebra::runtime::stop;
use crate::algebra::{Control, IntoVec, Result};

/// The two parts are coprime, and the denominator is monic.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction<E> {
    pub numerator: Polynomial<E>,
    pub denominator: Polynomial<E>,
}

type Quotient<F> = Fraction<<F as Field>::Element>;

impl<F: Field> PolyRing<F> {
    pub fn whole(&self, f: Poly<F>) -> Quotient<F> {
        Fraction { numerator: f, denominator: self.one() }
    }

    /// Requires coprime parts, and a denominator that is not zero.
    pub fn coprime_fraction(&self, numerator: &Poly<F>, denominator: &Poly<F>) -> Quotient<F> {
        let inverse = self.field.inverse(denominator.leading_coefficient());
        Fraction {
            numerator: self.scale(numerator, &inverse),
            denominator: self.scale(denominator, &inverse),
        }
    }

    /// The numerator and denominator, scaled so that their coefficients have no denominators.
    pub fn cleared(&self, a: &Quotient<F>) -> (Poly<F>, Poly<F>) {
        let ((above, numerator), (below, denominator)) =
            (self.split_content(&a.numerator), self.split_content(&a.denominator));
        let (above, below) = self.field.ratio(&above, &below);
        (self.scale(&numerator, &above), self.scale(&denominator, &below))
    }
}

impl<F: GcdField> PolyRing<F> {
    /// Requires a denominator that is not zero.
    pub fn fraction(
        &self,
        numerator: &Poly<F>,
        denominator: &Poly<F>,
        control: &Control,
    ) -> Result<Quotient<F>> {
        let (_, numerator, denominator) = self.cancel(numerator, denominator, control)?;
        Ok(self.coprime_fraction(&numerator, &denominator))
    }

    pub fn add_fractions(
        &self,
        a: &Quotient<F>,
        b: &Quotient<F>,
        control: &Control,
    ) -> Result<Quotient<F>> {
        if a.denominator.is_constant() && b.denominator.is_constant() {
            return Ok(self.whole(self.add(&a.numerator, &b.numerator)));
        }
        if a.denominator == b.denominator {
            return self.fraction(&self.add(&a.numerator, &b.numerator), &a.denominator, control);
        }
        // Only the common factor of the denominators can cancel.
        let (common, rest_a, rest_b) = self.cancel(&a.denominator, &b.denominator, control)?;
        let sum = self.add(
            &self.mul(&a.numerator, &rest_b, control)?,
            &self.mul(&b.numerator, &rest_a, control)?,
        );
        let (_, numerator, common) = self.cancel(&sum, &common, control)?;
        Ok(self.coprime_fraction(
            &numerator,
            &self.mul(&self.mul(&rest_a, &rest_b, control)?, &common, control)?,
        ))
    }

    pub fn mul_fractions(
        &self,
        a: &Quotient<F>,
        b: &Quotient<F>,
        control: &Control,
    ) -> Result<Quotient<F>> {
        if a.denominator.is_constant() && b.denominator.is_constant() {
            return Ok(self.whole(self.mul(&a.numerator, &b.numerator, control)?));
        }
        let (_, above_a, below_b) = self.cancel(&a.numerator, &b.denominator, control)?;
        let (_, above_b, below_a) = self.cancel(&b.numerator, &a.denominator, control)?;
        Ok(self.coprime_fraction(
            &self.mul(&above_a, &above_b, control)?,
            &self.mul(&below_a, &below_b, control)?,
        ))
    }

    pub fn fraction_derivative(
        &self,
        a: &Quotient<F>,
        variable: usize,
        control: &Control,
    ) -> Result<Quotient<F>> {
        let (f, g) = (&a.numerator, &a.denominator);
        let numerator = self.sub(
            &self.mul(&self.derivative(f, variable), g, control)?,
            &self.mul(f, &self.derivative(g, variable), control)?,
        );
        self.fraction(&numerator, &self.mul(g, g, control)?, control)
    }

    /// The lcm of the denominators, and the numerators over it.
    pub fn common_denominator<'a>(
        &self,
        fractions: impl Iterator<Item = &'a Quotient<F>> + Clone,
        control: &Control,
    ) -> Result<(Poly<F>, Vec<Poly<F>>)> {
        let common = fractions
            .clone()
            .try_fold(self.one(), |common, a| self.lcm(&common, &a.denominator, control))?;
        let numerators = fractions.map(|a| {
            self.mul(&a.numerator, &self.divide_exactly(&common, &a.denominator, control)?, control)
        });
        let numerators = numerators.try_vec()?;
        Ok((common, numerators))
    }

    /// The gcd, and the two polynomials without it. `g` is not zero.
    fn cancel(
        &self,
        f: &Poly<F>,
        g: &Poly<F>,
        control: &Control,
    ) -> Result<(Poly<F>, Poly<F>, Poly<F>)> {
        if g.is_constant() {
            return Ok((self.one(), f.clone(), g.clone()));
        }
        let common = self.gcd(f, g, control)?;
        let (f, g) =
            (self.divide_exactly(f, &common, control)?, self.divide_exactly(g, &common, control)?);
        Ok((common, f, g))
    }
}

/// The fractions of a polynomial ring.
///
/// Unlike any other field's, its operations can be interrupted or can overflow. One that fails
/// does not return: it [abandons](stop::abandon) the computation.
#[derive(Clone, Debug)]
pub struct FunctionField<F> {
    pub ring: PolyRing<F>,
}

impl<F: GcdField> FunctionField<F> {
    /// The same parameters over another field.
    pub fn over(&self, field: F) -> Self {
        Self { ring: self.ring.with_field(field) }
    }
}

fn settled<T>(operation: impl FnOnce(&Control) -> Result<T>) -> T {
    let outcome = match stop::CAN_UNWIND {
        true => Control::with_that_of_thread(operation),
        // To abandon would end the program, so a stop waits for the caller's next check.
        false => operation(&Control::default()),
    };
    outcome.unwrap_or_else(|failure| stop::abandon(failure))
}

impl<F: GcdField> Field for FunctionField<F> {
    type Element = Quotient<F>;

    fn characteristic(&self) -> BigUint {
        self.ring.field.characteristic()
    }

    fn size(&self) -> Option<BigUint> {
        None
    }

    fn random(&self, rng: &mut Rng) -> Quotient<F> {
        let mut term = || {
            (
                self.ring.field.random(rng),
                (0..self.ring.variables).map(|_| rng.random_range(0..8)).collect::<MonomialBuf>(),
            )
        };
        self.ring.whole(self.ring.collect([term(), term(), term()]))
    }

    fn zero(&self) -> Quotient<F> {
        self.ring.whole(self.ring.zero())
    }

    fn one(&self) -> Quotient<F> {
        self.ring.whole(self.ring.one())
    }

    fn integer(&self, n: &BigInt) -> Quotient<F> {
        self.ring.whole(self.ring.constant(self.ring.field.integer(n)))
    }

    fn is_zero(&self, a: &Quotient<F>) -> bool {
        a.numerator.is_zero()
    }

    fn is_one(&self, a: &Quotient<F>) -> bool {
        a.numerator == a.denominator
    }

    fn add(&self, a: &Quotient<F>, b: &Quotient<F>) -> Quotient<F> {
        settled(|control| self.ring.add_fractions(a, b, control))
    }

    fn neg(&self, a: &Quotient<F>) -> Quotient<F> {
        Fraction { numerator: self.ring.neg(&a.numerator), denominator: a.denominator.clone() }
    }

    fn mul(&self, a: &Quotient<F>, b: &Quotient<F>) -> Quotient<F> {
        settled(|control| self.ring.mul_fractions(a, b, control))
    }

    fn inverse(&self, a: &Quotient<F>) -> Quotient<F> {
        self.ring.coprime_fraction(&a.denominator, &a.numerator)
    }

    fn power(&self, base: &Quotient<F>, exponent: u64) -> Quotient<F> {
        settled(|control| {
            let power = |f| self.ring.power(f, exponent, control);
            Ok(Fraction {
                numerator: power(&base.numerator)?,
                denominator: power(&base.denominator)?,
            })
        })
    }

    fn ratio(&self, a: &Quotient<F>, b: &Quotient<F>) -> (Quotient<F>, Quotient<F>) {
        let (numerator, denominator) = self.ring.cleared(&self.div(a, b));
        (self.ring.whole(numerator), self.ring.whole(denominator))
    }

    fn content<'a>(
        &self,
        coefficients: impl Iterator<Item = &'a Quotient<F>> + Clone,
    ) -> Quotient<F> {
        if coefficients.clone().next().is_none() {
            return self.one();
        }
        settled(|control| {
            let ring = &self.ring;
            let (denominator, numerators) = ring.common_denominator(coefficients, control)?;
            let common = ring.primitive(&ring.gcd_of(&numerators, control)?);
            let scale = ring.field.content(numerators.iter().flat_map(|f| f.coefficients()));
            Ok(Fraction { numerator: ring.scale(&common, &scale), denominator })
        })
    }

    fn words(&self, a: &Quotient<F>) -> usize {
        [&a.numerator, &a.denominator]
            .iter()
            .flat_map(|f| f.coefficients())
            .map(|c| 16 + self.ring.field.words(c))
            .sum()
    }
}
