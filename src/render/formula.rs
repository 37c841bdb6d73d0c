//! Formulas as one writes them by hand: over one denominator, factored where that is no longer,
//! with a positive term first and a square root last.

use itertools::Itertools;

use super::polynomial::{PolynomialWriter, is_sum};
use super::{Notation, Printer};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Poly, Polynomial};
use crate::algebra::{Control, IntoVec, tuning};
use crate::value::{Function, Ring, Value};

/// Longer polynomials are not read for their factors.
const MAX_TERMS: usize = 60;

struct Writer<'a> {
    ring: &'a Ring,
    plain: PolynomialWriter<'a>,
    printer: Printer,
}

pub fn formula(value: &Value, printer: Printer) -> String {
    let value = &*value.with_constants_first();
    let ring =
        value.ring().filter(|ring| ring.field.domain.is_rationals() && value.is_arithmetic());
    let Some((ring, Ok(fraction))) =
        ring.map(|ring| (ring, ring.fraction(value, &Control::default())))
    else {
        return Printer { is_exact: true, ..printer }.inline(value);
    };
    let (numerator, denominator) = ring.algebra.cleared(&fraction);
    let (writer, minus) = (
        Writer { ring, plain: PolynomialWriter::new(ring, printer), printer },
        printer.notation.minus(),
    );
    let (above, below) = (writer.product(&numerator), writer.product(&denominator));
    let (sign, size) = signed(&above, minus);
    match printer.notation {
        _ if below == "1" => above,
        Notation::Latex => format!("{sign}\\frac{{{size}}}{{{below}}}"),
        _ if denominator.len() == 1 && is_one_factor(&denominator, ring) => {
            format!("{sign}{}/{below}", bracketed(size))
        }
        _ => format!("{sign}{}/({below})", bracketed(size)),
    }
}

/// The irreducible factors without fractions in them, or else the polynomial itself.
pub fn factors(ring: &Ring, f: &Poly<Domain>) -> Vec<(Poly<Domain>, u64)> {
    let attempt = || {
        Control::default()
            .attempt(tuning::PRINTED_FACTORS_WORK, |control| ring.algebra.factor(f, control))
            .ok()?
    };
    let factors =
        (f.len() <= MAX_TERMS).then(attempt).flatten().unwrap_or_else(|| vec![(f.clone(), 1)]);
    factors.into_iter().map(|(g, power)| (ring.algebra.primitive(&g), power)).into_vec()
}

impl Writer<'_> {
    fn product(&self, f: &Poly<Domain>) -> String {
        let (algebra, notation) = (&self.ring.algebra, self.printer.notation);
        let sums = if f.len() > 1 { factors(self.ring, f) } else { Vec::new() };
        let sums = sums.into_iter().filter(|(g, _)| g.len() > 1).into_vec();
        let leading = sums.iter().fold(algebra.field.one(), |product, (g, power)| {
            algebra.field.mul(&product, &algebra.field.power(g.leading_coefficient(), *power))
        });
        if f.is_zero() || sums.iter().map(|(g, _)| g.len()).sum::<usize>() > f.len() {
            return self.sum(f);
        }
        let content = if sums.iter().any(|(g, _)| !g.monomial_content().is_one()) {
            algebra.one().monomial_content()
        } else {
            f.monomial_content()
        };
        let term = self.term(&Polynomial::term(
            algebra.field.div(f.leading_coefficient(), &leading),
            &content,
        ));
        let (sign, size) = signed(&term, notation.minus());
        if size == "1" && matches!(sums[..], [(_, 1)]) {
            return self.sum(f);
        }
        let power = |(g, power): &(Poly<Domain>, u64)| {
            let mut text = bracketed(&self.sum(g));
            if *power > 1 {
                notation.push_exponent(*power as u32, &mut text);
            }
            text
        };
        let first = (size != "1" || sums.is_empty()).then(|| size.to_owned());
        format!("{sign}{}", first.into_iter().chain(sums.iter().map(power)).format(self.times()))
    }

    fn sum(&self, f: &Poly<Domain>) -> String {
        let minus = self.printer.notation.minus();
        let terms = match self.around_root(f) {
            Some((rest, root)) if rest.is_zero() => vec![root],
            Some((rest, root)) => vec![self.sum(&rest), root],
            None if f.is_zero() || f.len() > MAX_TERMS => return self.plain.polynomial(f),
            None => {
                let mut terms = f
                    .terms()
                    .map(|(c, monomial)| self.term(&Polynomial::term(c.clone(), monomial)))
                    .into_vec();
                let positive = terms.iter().position(|term| !term.starts_with(minus)).unwrap_or(0);
                terms[..=positive].rotate_right(1);
                terms
            }
        };
        terms.iter().fold(String::new(), |mut text, term| {
            self.printer.notation.push_sign(term.starts_with(minus), &mut text);
            text + term.strip_prefix(minus).unwrap_or(term)
        })
    }

    fn term(&self, term: &Poly<Domain>) -> String {
        self.around_root(term).map_or_else(|| self.plain.polynomial(term), |(_, root)| root)
    }

    /// The terms without the last square root, and the text of those with it.
    fn around_root(&self, f: &Poly<Domain>) -> Option<(Poly<Domain>, String)> {
        let roots = f
            .support()
            .filter_map(|position| Some((position, self.ring.variables[position].application()?)));
        let (position, root) = roots.filter(|(_, own)| own.function == Function::SQRT).last()?;
        let [rest, factor] =
            self.ring.algebra.coefficients_in(f, position).ok()?.try_into().ok()?;
        let (notation, algebra) = (self.printer.notation, &self.ring.algebra);
        let unit = factor.leading_coefficient().clone();
        let is_negative =
            self.plain.polynomial(&algebra.constant(unit)).starts_with(notation.minus());
        let size =
            bracketed(&self.product(&if is_negative { algebra.neg(&factor) } else { factor }));
        let root = notation.applied(Function::SQRT, &formula(&root.argument, self.printer));
        let text = if size == "1" { root } else { format!("{size}{}{root}", self.times()) };
        Some((rest, format!("{}{text}", if is_negative { notation.minus() } else { "" })))
    }

    fn times(&self) -> &'static str {
        if self.printer.notation == Notation::Latex { " " } else { self.printer.notation.times() }
    }
}

/// The sign of a product, and the product without it.
fn signed<'a>(text: &'a str, minus: &'a str) -> (&'a str, &'a str) {
    text.strip_prefix(minus).filter(|size| !is_sum(size)).map_or(("", text), |size| (minus, size))
}

fn bracketed(text: &str) -> String {
    if is_sum(text) { format!("({text})") } else { text.to_owned() }
}

fn is_one_factor(term: &Poly<Domain>, ring: &Ring) -> bool {
    term.is_constant()
        || (ring.algebra.field.is_one(term.leading_coefficient())
            && term.leading_monomial().pure_power_of().is_some())
}
