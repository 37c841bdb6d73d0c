//! Polynomials and rational functions. A basis may have millions of terms, so names are
//! spelt once.

use std::io::{self, Write};
use std::sync::OnceLock;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::numbers::{decimal, push_sum_of_roots};
use super::powers::Powers;
use super::{Notation, Printer};
use crate::algebra::IntoVec;
use crate::algebra::geometry::roots::Decimal;
use crate::algebra::geometry::surds::{SquareRoots, SumOfRoots};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};
use crate::algebra::polynomials::poly::{Monomial, Poly, PolyRing};
use crate::value::{NamedField, Ring, Variable};

/// Writes the polynomials of one ring.
pub struct PolynomialWriter<'a> {
    field: &'a Domain,
    square_roots: Option<&'a SquareRoots>,
    notation: Notation,
    decimals: Option<usize>,
    names: Vec<String>,
    /// Whether `x₁x₂` can only be read one way.
    has_short_names: bool,
    /// Made for the first long polynomial, in plain text.
    powers: OnceLock<Option<Powers>>,
    /// For the coefficients, if the field has symbols.
    symbols: Option<Box<(PolyRing<Domain>, PolynomialWriter<'a>)>>,
}

/// What a coefficient looks like, apart from its sign.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Look {
    /// Nothing was written.
    One,
    Integer,
    Other,
}

impl<'a> PolynomialWriter<'a> {
    pub fn new(ring: &'a Ring, printer: Printer) -> Self {
        let all = ring.variables.iter().chain(ring.field.symbols());
        Self::over(&ring.field, &ring.variables, printer.telling_apart(all))
    }

    fn over(field: &'a NamedField, variables: &[Variable], printer: Printer) -> Self {
        let names = variables.iter().map(|variable| printer.variable(variable)).into_vec();
        let has_short_names =
            variables.iter().all(|variable| variable.stem_and_index().0.chars().count() == 1);
        let symbols = field
            .domain
            .symbol_ring()
            .zip(field.tower().map(|tower| Self::over(&tower.base, &tower.symbols, printer)));
        Self {
            field: &field.domain,
            square_roots: field.square_roots(),
            notation: printer.notation,
            decimals: printer.decimals,
            names,
            has_short_names,
            powers: OnceLock::new(),
            symbols: symbols.map(Box::new),
        }
    }

    pub fn polynomial(&self, f: &Poly<Domain>) -> String {
        self.abridged(f, usize::MAX)
    }

    /// Writes a piece at a time, so that `out` can end it early.
    pub fn write(&self, f: &Poly<Domain>, out: &mut dyn Write) -> io::Result<()> {
        const PIECE: usize = 4096;
        self.prepare_for(f);
        let mut text = String::from(if f.is_zero() { "0" } else { "" });
        for (coefficient, monomial) in f.terms() {
            if text.len() > PIECE {
                // A term is a first one if nothing stands before it.
                let last = text.pop();
                out.write_all(text.as_bytes())?;
                text = last.into_iter().collect();
            }
            self.push_term(coefficient, monomial, &mut text);
        }
        out.write_all(text.as_bytes())
    }

    /// The terms that start within `room` bytes, and the number of the others.
    pub fn abridged(&self, f: &Poly<Domain>, room: usize) -> String {
        self.prepare_for(f);
        let mut out = String::with_capacity(room.min(24 * f.len()));
        for (index, (coefficient, monomial)) in f.terms().enumerate() {
            if out.len() > room && index + 1 < f.len() {
                return format!(
                    "{out} + {}",
                    self.notation.words(&format!("... ({} more terms)", f.len() - index))
                );
            }
            self.push_term(coefficient, monomial, &mut out);
        }
        if f.is_zero() {
            out.push('0');
        }
        out
    }

    /// A quotient of two polynomials whose coefficients have no denominators.
    pub fn fraction(&self, numerator: &Poly<Domain>, denominator: &Poly<Domain>) -> String {
        let mut out = String::new();
        self.push_fraction(numerator, denominator, &mut out);
        out
    }

    fn prepare_for(&self, f: &Poly<Domain>) {
        const LONG: usize = 200;
        if self.notation == Notation::Text && f.len() >= LONG {
            let text = |variable: usize, exponent| {
                let mut text = format!("*{}", self.names[variable]);
                if exponent > 1 {
                    self.notation.push_exponent(exponent, &mut text);
                }
                text
            };
            self.powers.get_or_init(|| Powers::new(self.names.len(), text));
        }
    }

    fn push_term(&self, coefficient: &Scalar, monomial: &Monomial, out: &mut String) {
        let look = match (self.field, &self.symbols) {
            (Domain::Prime(field), _) => {
                let centered = field.centered(coefficient.residue());
                self.notation.push_sign(centered < 0, out);
                if centered.abs() != 1 {
                    out.push_str(itoa::Buffer::new().format(centered.abs()));
                }
                if centered.abs() == 1 { Look::One } else { Look::Integer }
            }
            (Domain::Rationals, _) => self.push_rational(&coefficient.as_rational(), out),
            (_, symbols) => {
                match (self.field.to_rational(coefficient), symbols.as_deref(), self.square_roots) {
                    (None, _, Some(roots)) => {
                        self.push_roots(&roots.sum(coefficient), monomial.is_one(), out)
                    }
                    (None, Some((ring, writer)), _) => writer.push_coefficient(
                        ring,
                        &self.field.in_symbols(coefficient),
                        monomial.is_one(),
                        out,
                    ),
                    (number, ..) => self.push_rational(&number.unwrap_or_default(), out),
                }
            }
        };
        if look == Look::One && monomial.is_one() {
            out.push('1');
        }
        let powers = self.powers.get().and_then(Option::as_ref).filter(|_| look != Look::One);
        if powers.and_then(|powers| powers.push(monomial, out)).is_none() {
            self.push_monomial(monomial, look, out);
        }
    }

    fn push_rational(&self, number: &BigRational, out: &mut String) -> Look {
        self.notation.push_sign(number.is_negative(), out);
        if number.is_integer() && number.numer().magnitude().is_one() {
            return Look::One;
        }
        if let Some(digits) = self.decimals {
            let size = Decimal::of_exact(&number.abs(), digits);
            out.push_str(&decimal(&size, self.notation));
            return Look::Other;
        }
        self.notation.push_fraction(number.numer().magnitude(), number.denom().magnitude(), out);
        if number.is_integer() { Look::Integer } else { Look::Other }
    }

    /// Without a monomial after it, a sum needs no brackets.
    fn push_roots(&self, sum: &SumOfRoots, stands_alone: bool, out: &mut String) -> Look {
        if stands_alone || sum.terms().len() == 1 {
            push_sum_of_roots(sum.terms(), self.notation, out);
        } else {
            let (is_negative, mut inner) = (sum.terms()[0].0.is_negative(), String::new());
            let terms = sum
                .terms()
                .iter()
                .map(|(c, n)| (if is_negative { -c } else { c.clone() }, n.clone()));
            push_sum_of_roots(&terms.into_vec(), self.notation, &mut inner);
            self.notation.push_sign(is_negative, out);
            out.extend(["(", &inner, ")"]);
        }
        Look::Other
    }

    /// An element of this writer's ring, as a coefficient in another. Without a monomial after it,
    /// a sum needs no brackets.
    fn push_coefficient(
        &self,
        ring: &PolyRing<Domain>,
        coefficient: &Fraction<Scalar>,
        stands_alone: bool,
        out: &mut String,
    ) -> Look {
        let f = &coefficient.numerator;
        if !coefficient.denominator.is_constant() {
            let (numerator, denominator) = ring.cleared(coefficient);
            self.push_fraction(&numerator, &denominator, out);
        } else if stands_alone || (f.len() == 1 && !f.is_constant()) {
            f.terms().for_each(|(scalar, monomial)| self.push_term(scalar, monomial, out));
        } else {
            let size = self.push_sign_of(f, out);
            out.push_str(&self.bracketed_if_sum(&size));
        }
        Look::Other
    }

    fn push_fraction(
        &self,
        numerator: &Poly<Domain>,
        denominator: &Poly<Domain>,
        out: &mut String,
    ) {
        let (numerator, below) = match self.as_power_of_difference(denominator) {
            Some((text, is_odd)) => {
                let sign = self.field.word(if is_odd { -1 } else { 1 });
                (self.push_sign_of(&numerator.map(|c| self.field.mul(c, &sign)), out), Some(text))
            }
            None => (self.push_sign_of(numerator, out), None),
        };
        let is_power = below.is_some();
        let below = below.unwrap_or_else(|| self.polynomial(denominator));
        let is_one_factor = denominator.len() == 1
            && self.field.is_one(denominator.leading_coefficient())
            && denominator.leading_monomial().pure_power_of().is_some();
        out.push_str(&match self.notation {
            Notation::Latex => format!("\\frac{{{}}}{{{below}}}", self.polynomial(&numerator)),
            _ if is_one_factor || is_power => {
                format!("{}/{below}", self.bracketed_if_sum(&numerator))
            }
            _ => format!("{}/({below})", self.bracketed_if_sum(&numerator)),
        });
    }

    /// `(t - 1)^d` stays a power of `1 - t`, as Hilbert series are written. The flag
    /// says whether that changes its sign.
    fn as_power_of_difference(&self, f: &Poly<Domain>) -> Option<(String, bool)> {
        let variable = f.support().exactly_one().ok()?;
        let (degree, mut binomial) = (f.degree_in(variable), BigInt::one());
        if degree < 2 || f.len() != degree as usize + 1 {
            return None;
        }
        for (k, c) in (0..).zip(f.coefficients()) {
            if *c != self.field.integer(&binomial) {
                return None;
            }
            binomial = -binomial * (degree - k) / (k + 1);
        }
        let mut text = format!("(1 {} {})", self.notation.minus(), self.names[variable]);
        self.notation.push_exponent(degree, &mut text);
        Some((text, degree % 2 == 1))
    }

    /// Writes the sign that `f` would start with, and gives `f` without it.
    fn push_sign_of(&self, f: &Poly<Domain>, out: &mut String) -> Poly<Domain> {
        let mut first = String::new();
        self.push_term(f.leading_coefficient(), f.leading_monomial(), &mut first);
        let is_negative = first.starts_with(self.notation.minus());
        self.notation.push_sign(is_negative, out);
        f.map(|c| if is_negative { self.field.neg(c) } else { c.clone() })
    }

    fn bracketed_if_sum(&self, f: &Poly<Domain>) -> String {
        let text = self.polynomial(f);
        if is_sum(&text) { format!("({text})") } else { text }
    }

    fn push_monomial(&self, monomial: &Monomial, coefficient: Look, out: &mut String) {
        let is_word = |name: &str| name.starts_with("\\mathit") || name.starts_with("\\textit");
        let is_latex = self.notation == Notation::Latex;
        let mut symbols = self.symbols.iter().filter(|_| is_latex).flat_map(|own| &own.1.names);
        let (mut is_first, mut follows_word) = (true, symbols.any(|own| is_word(own)));
        for (name, &exponent) in
            self.names.iter().zip(monomial.exponents()).filter(|&(_, &exponent)| exponent > 0)
        {
            match self.notation {
                _ if is_first && coefficient == Look::One => {}
                Notation::Text => out.push('*'),
                // Words side by side would be set as one.
                Notation::Latex
                    if (is_word(name) || follows_word) && (!is_first || self.symbols.is_some()) =>
                {
                    out.push_str(" \\, ")
                }
                Notation::Latex => out.push(' '),
                Notation::Pretty if is_first && coefficient == Look::Integer => {}
                // Two letters side by side could spell a name.
                Notation::Pretty
                    if !is_first && self.has_short_names && !out.ends_with(char::is_alphabetic) => {
                }
                Notation::Pretty => out.push('·'),
            }
            (is_first, follows_word) = (false, is_latex && is_word(name));
            out.push_str(name);
            if exponent > 1 {
                self.notation.push_exponent(exponent, out);
            }
        }
    }
}

/// Whether written mathematics has a sign outside all brackets, and so cannot be a factor as it is.
pub fn is_sum(text: &str) -> bool {
    let mut depth = 0;
    text.chars().any(|character| {
        depth +=
            i32::from(matches!(character, '(' | '{')) - i32::from(matches!(character, ')' | '}'));
        depth == 0 && matches!(character, '+' | '-' | '−')
    })
}
